"""Responses against SciPy's, and against closed forms where SciPy's own floats give out."""

import math
import pickle
import subprocess
import sys

import mpmath
import numpy as np
import pytest
import sympy as sp
from numpy.testing import assert_allclose
from scipy import integrate, signal, special, stats

import ssteach as st
from ssteach.responses import motion

pytestmark = pytest.mark.filterwarnings("error")

THIRD = "(s+5)/(s^3+2s^2+4s+3)"
T = np.linspace(0, 6, 61)


@pytest.fixture(params=["floats", "digits"])
def arithmetic(request, monkeypatch):
    """Run a test on each of the two routes, and on that one alone."""
    if request.param == "digits":
        monkeypatch.setattr(motion, "_float_motion", lambda *_: None)
    else:
        monkeypatch.delattr(motion, "precise_motion")


def random_matrices(seed, inputs=1, outputs=1):
    chance = np.random.default_rng(seed)
    n = 1 + seed % 5
    shapes = (n, n), (n, inputs), (outputs, n), (outputs, inputs)
    return [chance.integers(1, 9, shape) * chance.choice([-1, 1], shape) / 10 for shape in shapes]


def assert_close(found, expected, tolerance=1e-9):
    assert np.shape(found) == np.shape(expected)
    assert_allclose(found, expected, rtol=0, atol=tolerance * np.abs(expected).max())


@pytest.mark.usefixtures("arithmetic")
@pytest.mark.parametrize("seed", range(8))
class TestAgainstScipy:
    def test_step_impulse_and_initial(self, seed):
        matrices = random_matrices(seed)
        model, x0 = st.ss(*matrices), np.arange(1, len(matrices[0]) + 1)
        assert_close(st.step(model, T).y, signal.step(matrices, T=T)[1])
        assert_close(st.impulse(model, T).y, signal.impulse(matrices, T=T)[1])
        _, y, x = signal.lsim(matrices, 0, T, x0.astype(float))
        response = st.initial(model, x0, T)
        assert_close(response.y, y)
        assert_close(response.x, x.reshape(len(T), -1))

    def test_any_input_with_several_inputs_and_outputs(self, seed):
        matrices = random_matrices(seed, 2, 3)
        u, x0 = np.random.default_rng(seed).normal(size=(len(T), 2)), np.ones(len(matrices[0]))
        _, y, x = signal.lsim(matrices, u, T, x0)
        response = st.simulate(st.ss(*matrices), u, T, x0)
        assert_close(response.y, y)
        assert_close(response.x, x.reshape(len(T), -1))

    def test_discrete(self, seed):
        matrices = random_matrices(seed, 2, 3)
        model, theirs, t = st.ss(*matrices, dt=0.1), (*matrices, 0.1), 0.1 * np.arange(20)
        assert_close(st.step(model, t).y, np.stack(signal.dstep(theirs, n=20)[1], axis=-1))
        assert_close(st.impulse(model, t).y, np.stack(signal.dimpulse(theirs, n=20)[1], axis=-1))
        u, x0 = np.random.default_rng(seed).normal(size=(20, 2)), np.ones(len(matrices[0]))
        _, y, x = signal.dlsim(theirs, u, x0=x0)
        response = st.simulate(model, u, t, x0)
        assert_close(response.y, y)
        assert_close(response.x, x)


@pytest.mark.usefixtures("arithmetic")
class TestTimes:
    def test_uneven_times(self):
        t = np.concatenate([[0], np.geomspace(1e-4, 20, 300)])
        assert_close(st.step("1/(s+1)^2", t).y, 1 - (1 + t) * np.exp(-t))
        assert_close(st.simulate("1/(s+1)", t, t).y, t - 1 + np.exp(-t))

    def test_uneven_times_against_an_integrator(self):
        A, B, C, D = random_matrices(2)
        t = np.array([1, 1.1, 1.7, 1.75, 3, 4])
        u = np.array([0, 2, -1, 0.5, 0.5, 3])
        solved = integrate.solve_ivp(
            lambda time, x: A @ x + B[:, 0] * np.interp(time, t, u),
            (1, 4),
            [1.0, 0, 2],
            t_eval=t,
            rtol=1e-11,
            atol=1e-11,
        )
        assert_close(st.simulate((A, B, C, D), u, t, [1, 0, 2]).x, solved.y.T, 1e-7)

    @pytest.mark.parametrize("t", [[1, 2, 3], [2], [0], [-1, 0, 1], [-2, -1, 1], [-2, -1]])
    def test_the_step_comes_at_time_zero_whatever_is_reported(self, t):
        t = np.array(t)
        assert_close(st.step("(s+2)/(s+1)", t).y, (2 - np.exp(-t)) * (t >= 0))
        assert_close(st.impulse("1/(s+1)", t).y, np.exp(-t) * (t >= 0))
        assert_close(st.impulse("z/(z-0.5)", t).y, 0.5**t * (t >= 0))

    def test_samples_may_be_skipped(self):
        k = np.array([0, 1, 5, 6, 40])
        assert_close(st.step(st.tf("0.1/(z-0.9)", dt=0.2), 0.2 * k).y, 1 - 0.9**k)

    def test_samples_at_an_even_stride(self):
        k = 7 * np.arange(9)
        assert_close(st.step("0.1/(z-0.9)", k).y, 1 - 0.9**k)

    def test_complex_signals(self):
        assert_close(st.impulse("1/(s+1-2j)", T).y, np.exp((-1 + 2j) * T))
        assert_close(st.simulate("1/s", 1j, T).y, 1j * T)

    def test_a_gain(self):
        response = st.simulate("3", np.sin(T), T)
        assert_close(response.y, 3 * np.sin(T))
        assert response.x.shape == (len(T), 0)


@pytest.mark.parametrize("form", st.FORMS)
def test_every_form_gives_the_same_real_output(form):
    response = st.step(st.realize(THIRD, form), T)
    assert response.y.dtype == float
    assert np.iscomplexobj(response.x) == (form in ("diagonal", "jordan"))
    assert_close(response.y, signal.step(([1, 5], [1, 2, 4, 3]), T=T)[1])


def test_the_states_of_a_diagonal_form_are_its_modes():
    x = st.impulse(st.realize("1/(s^2+2s+5)", "diagonal"), T).x
    assert_close(x, np.exp(np.outer(T, [-1 + 2j, -1 - 2j])))


class TestWhereFloatsFail:
    @pytest.mark.parametrize("form", ["controllable", "observable", "jordan"])
    def test_forty_equal_lags(self, form):
        response = st.step(st.realize("1/(s+1)^40", form))
        assert_close(response.y, special.gammainc(40, response.t))
        assert response.y[-1] > 0.999

    @pytest.mark.parametrize("form", ["controllable", "diagonal"])
    def test_forty_distinct_lags(self, form):
        G = f"{math.factorial(40)}/({''.join(f'(s+{k})' for k in range(1, 41))})"
        t = np.linspace(0, 10, 41)
        assert_close(st.step(st.realize(G, form), t).y, (1 - np.exp(-t)) ** 40)

    @pytest.mark.parametrize("power", [-40, -6, 9, 40])
    def test_any_time_scale(self, power):
        response = st.step(f"1e{10 * power}/(s+1e{power})^10")
        assert_close(response.y, special.gammainc(10, response.t * 10.0**power))
        assert response.y[-1] > 0.999

    @pytest.mark.parametrize("fast", [10**4, 10**9, 10**30])
    def test_stiff(self, fast):
        expected = 1 - (np.exp(-T) - np.exp(-T * float(fast)) / float(fast)) / (1 - 1 / fast)
        assert_close(st.step(f"{fast}/((s+1)(s+{fast}))", T).y, expected)

    @pytest.mark.parametrize("gap", ["1e-12", "1e-90"])
    def test_residues_that_cancel(self, gap):
        model = st.realize(f"1/((s+1)(s+1+{gap}))", "diagonal")
        assert_close(st.impulse(model, T).y, T * np.exp(-T))

    def test_sampled_poles_that_crowd_together(self):
        k = np.arange(0, 2000, 50)
        expected = stats.binom.sf(7, k, 0.01)
        assert_close(st.step("1e-16/(z-0.99)^8", k).y, expected)

    def test_a_sampled_system_meets_the_continuous_one(self):
        t = np.linspace(0, 20, 21)
        assert_close(st.step(st.discretize("1/(s+1)^8", 0.001), t).y, special.gammainc(8, t))

    @pytest.mark.parametrize("t", [np.linspace(0, 60, 13), np.array([0, 1e4, 2e4])])
    @pytest.mark.parametrize("form", ["controllable", "observable"])
    def test_a_hidden_unstable_mode_stays_hidden(self, form, t):
        model = st.realize("(s-3)/((s-3)(s+0.1))", form)
        assert_close(st.step(model, t).y, 10 * (1 - np.exp(-t / 10)))

    def test_a_start_on_the_stable_eigenvector(self):
        t = np.linspace(0, 80, 9)
        model = st.ss([[0, 1], [2, -1]], [0, 1], [1, 0])
        assert_close(st.initial(model, [1, -2], t).y, np.exp(-2 * t))

    def test_a_very_long_step(self):
        assert_close(st.step("1/(s+1)", [0, 1e200]).y, [0, 1])
        with mpmath.workdps(40):
            assert_close(st.step("1/(s^2+1)", [0, 1e20]).y, [0, float(1 - mpmath.cos(1e20))])

    def test_overflow_is_infinite_and_quiet(self):
        response = st.step("-5/(s-5)", [0, 1, 100, 1000])
        assert_allclose(response.y, [0, 1 - math.exp(5), 1 - math.exp(500), -np.inf])
        assert "limit of floating point" in repr(response)


class TestShapes:
    @pytest.mark.parametrize(
        ("inputs", "outputs", "y", "x"),
        [(1, 1, (), (3,)), (1, 2, (2,), (3,)), (2, 1, (1, 2), (3, 2)), (2, 4, (4, 2), (3, 2))],
    )
    def test_step(self, inputs, outputs, y, x):
        response = st.step(st.ss(*random_matrices(2, inputs, outputs)), T)
        assert (response.t.shape, response.y.shape, response.x.shape) == ((61,), (61, *y), (61, *x))

    def test_one_input_of_a_transfer_matrix(self):
        assert_close(st.step([["1/(s+1)", "2/s"]], T, input=1).y, 2 * T)

    def test_feedthrough_is_kept_apart(self):
        response = st.impulse([["(2s+3)/(s+1)", "1/s"]], T)
        assert response.delta.tolist() == [[2, 0]]
        assert_close(response.y[:, 0, 0], np.exp(-T))
        assert "impulse of weight 2" in repr(response)
        assert st.impulse("z/(z-0.5)").delta == 0

    @pytest.mark.parametrize(
        "u",
        [
            [2, 3],
            np.tile([2, 3], (61, 1)),
            np.tile([[2], [3]], 61),
            lambda t: [2, 3],
            [lambda t: 2 if t >= 0 else 0, 3],
            [sp.Integer(2), sp.sqrt(9)],
        ],
    )
    def test_ways_to_give_an_input(self, u):
        assert_close(st.simulate([["1/s", "10"]], u, T).y, 2 * T + 30)

    def test_a_response_owns_its_times_and_pickles(self):
        t = T.copy()
        response = st.step(THIRD, t)
        t[:] = 0
        assert_close(pickle.loads(pickle.dumps(response)).t, T)


class TestSpan:
    @pytest.mark.parametrize(
        "G",
        [
            THIRD,
            "1/(1000s+1)",
            "1e6/(s+1e6)",
            "1e6/((s+1)(s+1e6))",
            "1/(s^2+0.02s+1)",
            "1/(s^2+s+1)^4",
            "(s+0.0001)/((s+0.0001)(s+1))",
            "1/(z-0.5)",
            "1/(z+0.9)",
            "1e-6/(z-0.999999)",
            "1/(z^2-z+0.9)",
        ],
    )
    def test_a_stable_response_settles_and_fills_the_plot(self, G):
        G = st.tf(G)
        response, final = st.step(G), float(G(0 if G.dt is None else 1))
        error = abs(response.y - final) / abs(response.y - final).max()
        assert error[-len(error) // 10 :].max() < 0.01
        assert error[len(error) // 5 :].max() > 0.02
        assert len(response.t) <= 20_001

    @pytest.mark.parametrize("G", ["1/(s-0.001)", "1/((s-200)(s+1))", "1/(z-1.1)", "1/(s^2-s+9)"])
    def test_growth_shows_without_hiding_the_start(self, G):
        y = abs(st.impulse(G).y)
        assert 5 < y.max() / y[: len(y) // 4].max() < 500

    @pytest.mark.parametrize("G", ["1/(s^2+1e4)", "1/(s^2+1e-9s+1)", "1/(z^2-1.9z+1)"])
    def test_an_undamped_response_shows_a_few_cycles(self, G):
        crossings = np.count_nonzero(np.diff(st.impulse(G).y > 0))
        assert 8 <= crossings <= 16

    @pytest.mark.parametrize("G", ["2", "0", "1/s", "1/s^5", "1/(z-1)"])
    def test_where_no_pole_sets_a_scale(self, G):
        assert st.step(G).t[-1] == 10

    def test_a_delay_is_waited_for(self):
        assert st.step("1/z^30").y[-2:].tolist() == [1, 1]

    def test_a_hidden_mode_counts_for_an_initial_state(self):
        model = st.ss([[-1, 0], [0, -0.01]], [1, 0], [1, 1])
        assert st.step(model).t[-1] < 20 < 500 < st.initial(model, [1, 1]).t[-1]

    def test_one_number_is_the_last_time(self):
        assert st.step(THIRD, 3).t[-1] == 3
        assert_close(st.step(st.tf("1/z", dt=0.1), 0.3).t, [0, 0.1, 0.2, 0.3])


MODEL = ([[0, 1], [-2, -3]], [0, 1], [1, 0], 0)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: st.step("k/(s+a)"), "values for a, k"),
        (lambda: st.step("s^2/(s+1)"), "improper"),
        (lambda: st.step(THIRD, [0, 2, 1]), "2 is followed by 1"),
        (lambda: st.step(THIRD, [0, np.nan]), "not a number"),
        (lambda: st.step(THIRD, []), "one row"),
        (lambda: st.step(THIRD, np.ones((2, 2))), "one row"),
        (lambda: st.step(THIRD, "soon"), "must be numbers"),
        (lambda: st.step(THIRD, -1), "positive"),
        (lambda: st.step(THIRD, input=1), "from 0 to 0"),
        (lambda: st.step("1/z", [0, 0.5]), "0.5 is not one"),
        (lambda: st.step("1/z", [0, 1e-9]), "1e-09 is not one"),
        (lambda: st.simulate("1/z", 1, [0, 2]), "every sample"),
        (lambda: st.simulate(THIRD, [1, 2], T), r"\(61,\)"),
        (lambda: st.simulate(THIRD, "sin(t)", T), "lambda"),
        (lambda: st.simulate(THIRD, lambda t: None, T), "must be numbers"),
        (lambda: st.simulate(THIRD, 1, None), "needs its times"),
        (lambda: st.initial(THIRD, [1, 0, 0]), "needs a model"),
        (lambda: st.initial(MODEL, [1, 0, 0]), "2 rows"),
        (lambda: st.initial(MODEL, ["a", 0]), "values"),
        (lambda: st.initial(MODEL, [1, 0], [-1, 0]), "time 0"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises((st.InputError, st.FormError), match=words):
        call()


def test_the_numbers_need_neither_matplotlib_nor_scipy_signal():
    script = (
        "import sys, ssteach as st; st.tf2ss(1, [1, 1]); st.to_matlab('1/s');"
        "assert 'scipy' not in sys.modules;"
        "import ssteach.responses.frequency; repr(st.step('1/(s+1)'));"
        "assert not {'matplotlib', 'scipy.signal'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
