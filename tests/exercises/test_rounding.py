"""The rounding rule: what it accepts, what it refuses, and that its bounds hold."""

import random
from decimal import Decimal
from fractions import Fraction

import control
import numpy as np
import pytest
import scipy.optimize
import scipy.signal
import sympy as sp
from flint import acb, arb, ctx

import ssteach as st
from ssteach.exercises.rounding.affine import Affine
from ssteach.exercises.rounding.search import bounded_least_squares
from tests.exercises.planting import matrices, rounded
from tests.oracles import cases

THIRD = "1/(3s+1)"
IRRATIONAL = st.tf("(s+5)/(s^3+2s^2+3s+4)")


@pytest.mark.parametrize(
    "third",
    [
        0.333,
        "0.333",
        "0,333",
        "3.33e-1",
        Decimal("0.333"),
        sp.Float(0.333),
        np.float64(0.3333),
        ".33333",
        "0.667/2",
    ],
)
def test_a_decimal_stands_for_its_interval_with_a_remark(third):
    feedback = st.check(THIRD, ("-1/3", 1, [third], 0), "controllable")
    assert feedback.correct and "rounded" in feedback.message


@pytest.mark.parametrize("third", ["1/3", Fraction(1, 3), 1 / 3, np.float32(1 / 3)])
def test_an_exact_entry_gets_no_remark(third):
    feedback = st.check(THIRD, ("-1/3", 1, [third], 0))
    assert feedback.correct and "rounded" not in feedback.message


@pytest.mark.parametrize("entry", [0.334, 0.332, "0.3330", 0.3334, "333/1000", Fraction(333, 1000)])
def test_a_wrong_last_digit_or_a_near_fraction_fails(entry):
    assert st.check(THIRD, ("-1/3", 1, [entry], 0)).mistake == "other"


@pytest.mark.parametrize(
    ("pole", "mistake"), [(-9.2, "other"), ("-9.01", "other"), ("-9.00", None), (-9.0, None)]
)
def test_near_a_whole_number(pole, mistake):
    assert st.check("1/(s+9)", (pole, 1, 1, 0)).mistake == mistake


@pytest.mark.parametrize("entry", [0.33, "0.33", "0.3"])
def test_a_short_decimal_is_taken_as_written_and_asked_to_be_longer(entry):
    assert st.check(THIRD, ("-1/3", 1, entry, 0)).mistake == "too-rounded"


def test_a_tiny_entry_is_not_taken_for_zero():
    assert not st.check("1/(s+1)", (-1, 1, 1, "1e-100"))


@pytest.mark.parametrize("entry", ["0.187", "0.188"])
def test_a_tie_may_be_rounded_either_way(entry):
    assert st.check("(3/16)/(s+1)", (-1, 1, entry, 0))


def test_trailing_zeros_count_in_text_and_are_allowed_for_in_floats():
    G = "1.5004/(s+1/3)"
    assert st.check(G, ("-0.333", 1, "1.50", 0))
    assert not st.check(G, ("-0.333", 1, "1.5", 0))
    assert st.check(G, (-0.333, 1, 1.50, 0))
    assert not st.check(G, ("-1/3", 1, 1.5, 0))


@pytest.mark.parametrize("build", [st.ss, control.ss, scipy.signal.StateSpace])
def test_decimals_in_a_model_that_is_already_built(build):
    assert st.check(THIRD, build(-0.333, 1, 0.333, 0))
    assert not st.check(THIRD, build(-0.333, 1, 0.335, 0))


def test_a_fixed_one_cannot_make_up_for_a_wrong_coefficient():
    answer = ("[0 1.00; -2.009 -3]", [0, 1], [1, 0], 0)
    assert not st.check("1/(s^2+3s+2)", answer, "controllable")


def test_each_entry_near_enough_is_not_enough():
    # Each coefficient alone can be reached, but the same pole would have to be at both ends.
    assert not st.check("1/(s^2+2.009s+0.991)", ("[-1.00 1; 0 -1.00]", [0, 1], [1, 0], 0))


@pytest.mark.parametrize("form", ["diagonal", "jordan", "modal", "cascade"])
@pytest.mark.parametrize("digits", [3, 4, 9])
def test_irrational_poles_rounded(form, digits):
    answer = rounded(matrices(st.realize(IRRATIONAL, form)), digits)
    assert st.check(IRRATIONAL, answer, form) and st.check(IRRATIONAL, answer)
    assert st.check(IRRATIONAL, answer, "controllable").mistake == "other-form"
    assert not st.check("(s+5.2)/(s^3+2s^2+3s+4)", answer, form)


def test_a_rounded_repeated_pole():
    G = "1/(3s+1)^3"
    assert st.check(G, rounded(matrices(st.realize(G, "jordan")), 3), "jordan")


def test_poles_that_round_alike_need_more_digits():
    G = "1/((s+1)(s+1.0003))"
    model = matrices(st.realize(G, "diagonal"))
    assert st.check(G, rounded(model, 3), "diagonal").mistake == "too-rounded"
    assert st.check(G, rounded(model, 9), "diagonal")


@pytest.mark.parametrize("as_floats", [False, True])
def test_an_ill_conditioned_basis_needs_more_digits(as_floats):
    model = matrices(st.transform(st.realize(IRRATIONAL), "[10 11 0; 11 12.1 1; 1 1.17 4]"))

    def answer(digits):
        text = rounded(model, digits)
        return tuple(np.array(x, dtype=float) for x in text) if as_floats else text

    assert [st.check(IRRATIONAL, answer(x)).mistake for x in (3, 5, 10)] == [
        "too-rounded",
        "too-rounded",
        None,
    ]
    assert not st.check("(s+6)/(s^3+2s^2+3s+4)", answer(3))
    assert not st.check("(s+6)/(s^3+2s^2+3s+4)", answer(10))


def test_floating_point_noise_from_numpy():
    A, B, C, D = scipy.signal.tf2ss([1, 5], [1, 2, 3, 4])
    V = np.linalg.eig(A)[1]
    answer = (np.linalg.inv(V) @ A @ V, np.linalg.solve(V, B), C @ V, D)
    assert st.check(IRRATIONAL, answer, "diagonal").message == "This realizes G in diagonal form."
    assert "diagonal" in st.check(IRRATIONAL, answer, "modal").message


def test_decimals_beside_symbols():
    assert st.check("k/(3s+a)", ("-0.333a", 1, "0.333k", 0))
    assert not st.check("k/(3s+a)", ("-0.333k", 1, "0.333a", 0))
    assert not st.check("k/(3s+a)", ("-0.333a", 1, "0.336k", 0))


def test_a_sampled_system():
    G = st.discretize("1/(s^2+3s+2)", 0.1)
    assert st.check(G, ("[0.905 0; 0 0.819]", [1, 1], [0.0952, -0.0906], 0), "diagonal")
    assert not st.check(G, ("[0.906 0; 0 0.819]", [1, 1], [0.0952, -0.0906], 0), "diagonal")


@pytest.mark.parametrize("form", ["diagonal", "controllable", "observable"])
def test_a_transfer_matrix_rounded(form):
    G = st.tf([["12.8/(16.7s+1)", "-18.9/(21s+1)"], ["6.6/(10.9s+1)", "-19.4/(14.4s+1)"]])
    answer = rounded(matrices(st.realize(G, form)), 4)
    assert st.check(G, answer, form)
    assert not st.check(G * "1.01", answer, form)


def test_a_badly_scaled_system_of_order_16_in_floats():
    (case,) = (x for x in cases("hard")["cases"] if x["id"] == "order16-badly-scaled")
    G = st.tf(case["num"], case["den"])
    A, B, C, D = st.realize(G).to_numpy()
    assert st.check(G, (A, B, C, D), "controllable")
    A[-1, 0] *= -1  # the smallest entry, 24 powers of ten below the largest
    assert not st.check(G, (A, B, C, D), "controllable")


@pytest.mark.parametrize(
    ("text", "mistake"),
    [
        ("0.333/(s^2+s+0.200)", None),
        ("0.333/((s+0.276)(s+0.724))", None),
        ("0.745/(s+0.276) - 0.745/(s+0.724)", None),
        ("0.333/((s+0.277)(s+0.724))", "other"),
        ("0.33/(s^2+s+0.2)", "too-rounded"),
        (([0.333], [1, 1, 0.2]), None),
        (0.333 / (st.s**2 + st.s + 0.2), None),
        (st.tf("0.333/(s^2+s+0.2)"), None),
    ],
)
def test_a_rounded_transfer_function(text, mistake):
    assert st.check(st.ss("[0 1; -1/5 -1]", [0, 1], ["1/3", 0]), text).mistake == mistake


def reaches(answer, G):
    """The least largest error, in half units of the last place, that gives G, as SciPy finds it."""
    cells = [Decimal(x) for matrix in answer[:3] for row in matrix for x in row]
    centre = np.array([float(x) for x in cells])
    radius = np.array(
        [0.5 * 10.0 ** x.as_tuple().exponent * (len(x.as_tuple().digits) > 2) for x in cells]
    )
    n = len(answer[0])
    wanted = np.array([*G.den[1:], *[0] * (n - len(G.num)), *G.num], dtype=float)

    def error(offsets):
        A, B, C = np.split(centre + radius * offsets, [n * n, n * n + n])
        den = np.poly(A.reshape(n, n))
        return np.r_[den[1:], (np.poly(A.reshape(n, n) - np.outer(B, C)) - den)[1:]] - wanted

    slopes = np.array([(error(x) - error(-x)) / 2 for x in np.eye(len(cells))]).T
    scale = np.abs(slopes).sum(axis=1).max()
    ones, eye = np.ones((len(cells), 1)), np.eye(len(cells))
    found = scipy.optimize.linprog(
        np.r_[0 * centre, 1],
        A_ub=np.block([[eye, -ones], [-eye, -ones]]),
        b_ub=np.zeros(2 * len(cells)),
        A_eq=np.c_[slopes / scale, np.zeros(2 * n)],
        b_eq=-error(0 * centre) / scale,
        bounds=(None, None),
    )
    return found.fun if found.success else np.inf


def test_the_verdict_agrees_with_linear_programming():
    chance, verdicts = random.Random(1), []
    for seed in range(60):
        problem = st.problem("controllable", 1 + seed % 2, seed)
        n = problem.given.order
        T = sp.Matrix(n, n, lambda i, j: sp.Rational(chance.randint(-30, 30) + 70 * (i == j), 71))
        model = matrices(st.transform(problem.answer, T))
        assert st.check(problem.given, rounded(model, 3)).mistake in (None, "too-rounded")
        answer = rounded(model, 6)
        assert st.check(problem.given, answer)
        row = answer[0][chance.randrange(n)]
        cell = Decimal(row[0])
        row[0] = str(cell + chance.randint(1, 8) * Decimal(1).scaleb(cell.as_tuple().exponent))
        needed = reaches(answer, problem.given)
        if abs(needed - 1) > 0.02:
            verdicts.append(needed < 1)
            assert st.check(problem.given, answer).mistake == (None if needed < 1 else "other")
    assert min(verdicts.count(True), verdicts.count(False)) >= 10


def test_affine_bounds_hold_at_every_point():
    chance = random.Random(2)

    def formula(x, y, through):
        return (x * y - x * x * 3 + 1) * through(y * y + x) / (y + 5) ** 2

    with ctx.workprec(128):
        for _ in range(100):
            centres = [acb(chance.uniform(0.5, 2)) for _ in "xy"]
            radius = arb(chance.choice([1e-6, 1e-3, 0.1]))
            unknowns = [Affine.unknown(x, radius, index, 2) for index, x in enumerate(centres)]
            bound = formula(*unknowns, lambda x: x.through(acb.exp, acb.exp))
            offsets = [chance.choice([-1, 1, chance.uniform(-1, 1)]) for _ in "xy"]
            value = formula(
                *(x + radius * d for x, d in zip(centres, offsets, strict=True)), acb.exp
            )
            line = bound.centre + bound.slope[0, 0] * offsets[0] + bound.slope[0, 1] * offsets[1]
            assert abs(value - line) < bound.rest < 1e4 * radius**2 * (1 + abs(value))


def test_bounded_least_squares_agrees_with_scipy():
    chance = np.random.default_rng(3)
    for _ in range(100):
        matrix = chance.normal(size=chance.integers(1, 9, 2))
        target, bound = 3 * chance.normal(size=len(matrix)), np.ones(matrix.shape[1])
        ours = bounded_least_squares(matrix, target, -bound, bound)
        theirs = scipy.optimize.lsq_linear(matrix, target, (-1, 1), method="bvls").x
        assert np.abs(ours).max() <= 1
        assert (
            np.linalg.norm(matrix @ ours - target)
            <= np.linalg.norm(matrix @ theirs - target) + 1e-9
        )
