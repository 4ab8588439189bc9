"""Systems as values: equality, hashing, pickling, substitution and evaluation."""

import copy
import pickle

import numpy as np
import pytest
import sympy as sp

import ssteach as st

SYSTEMS = [
    lambda: st.tf("(s+5)/(2s^2+4s+3)"),
    lambda: st.tf("z^-1/(1-0.5z^-1)", dt=0.1),
    lambda: st.ode("m y'' + k y = u"),
    lambda: st.tf([["1/(s+1)", "2/s"]]),
    lambda: st.realize("1/(s^3+s+1)", "diagonal"),
    lambda: st.realize("1/(m s^2+b s+k)", "modal", near={"m": 1, "b": 1, "k": 1}),
    lambda: st.realize("2"),
]


@pytest.mark.parametrize("make", SYSTEMS)
def test_copies_are_equal_and_look_alike(make):
    system = make()
    for other in (make(), pickle.loads(pickle.dumps(system)), copy.deepcopy(system)):
        assert other == system
        assert hash(other) == hash(system)
        assert repr(other) == repr(system)
    assert sum(other() == system for other in SYSTEMS) == 1
    with pytest.raises(AttributeError, match="cannot be changed"):
        system.dt = 1


def test_equality_is_of_coefficients_and_sample_time():
    assert st.tf("2/(2s+2)") == st.tf("1/(s+1)")
    assert st.tf("(s+2)/(s^2+3s+2)") != st.tf("1/(s+1)")
    assert len({st.tf([1], [1, 1], dt=dt) for dt in (None, True, 1, 1.0, 0.1)}) == 4
    assert st.tf("1/s") != "1/s"


def test_symbols_match_by_name_and_come_back_as_given():
    m, s = sp.Symbol("m", positive=True), sp.Symbol("s", real=True)
    G = st.tf(1 / (m * s + 1))
    assert len({G, st.tf("1/(m s+1)")}) == 1
    assert G.expr.free_symbols == {m, s}
    assert (G * st.tf("m/s")).symbols == st.realize(G, "jordan").symbols == (m,)


def test_equivalence():
    G = st.tf("(s+2)/(s^2+3s+2)")
    assert G.equivalent("1/(s+1)")
    assert G.equivalent(st.realize(G, "jordan"))
    assert not G.equivalent("1/(z+1)")
    assert not G.equivalent("1/(s+1.0000000000000001)")
    assert not G.equivalent([["1/(s+1)", "0"]])


@pytest.mark.parametrize("gain", ["1", "K"])
def test_equivalence_to_twelve_digits_where_inexact(gain):
    sampled = st.discretize("1/(s+1)", 0.1) * gain
    assert sampled.equivalent(f"0.0951625819640*{gain}/(z-0.904837418036)")
    assert not sampled.equivalent(f"0.09516258*{gain}/(z-0.90483742)")


def test_subs():
    G = st.tf("1/(m s^2+b s+k)")
    assert G.subs(m=0.5, b="1/3").subs({sp.Symbol("k"): "2a"}) == st.tf("2/(s^2+(2/3)s+4a)")
    assert G.subs(m=0) == st.tf("1/(b s+k)")
    assert G.subs(m="k", k="m") == st.tf("1/(k s^2+b s+m)")
    assert st.tf("1/(tau s+1)").subs(τ=2) == st.tf("1/(2s+1)")


@pytest.mark.parametrize(
    ("values", "says"),
    [({"m": 0}, "m = 0.*zero"), ({"mass": 1}, "no symbol mass"), ({"s": 1}, "G.2j.")],
)
def test_subs_refusals(values, says):
    with pytest.raises(st.InputError, match=says):
        st.realize("1/(m s+1)").subs(values)


def test_evaluation():
    G = st.tf("(s+5)/(s^3+2s^2+4s+3)")
    points = np.array([[2j, 0.5], [-3, 1 + 1j]])
    assert np.allclose(G(points), np.polyval([1, 5], points) / np.polyval([1, 2, 4, 3], points))
    assert G(2j) == st.realize(G)(2j) == pytest.approx(-1 - 0.4j)
    assert G(0) == sp.Rational(5, 3)
    assert G(2 * sp.I) == -1 - 2 * sp.I / 5
    assert st.tf([["1/s", "k"]])(2) == sp.Matrix([[sp.S.Half, sp.Symbol("k")]])
    assert st.tf("s/(s^2+2s)")(0) == sp.S.Half
    with pytest.raises(st.InputError, match="pole at -1"):
        G(-1)


def test_to_numpy():
    assert [M.shape for M in st.realize("2").to_numpy()] == [(0, 0), (0, 1), (1, 0), (1, 1)]
    assert st.realize("1/(s^2+1)", "diagonal").to_numpy()[0].tolist() == [[1j, 0], [0, -1j]]
    assert st.realize("1/(s^2+1)", "modal").to_numpy()[0].dtype == float
    with pytest.raises(st.InputError, match="values for k, m"):
        st.realize("1/(m s+k)").to_numpy()


def test_a_symbol_for_every_coefficient_is_within_the_limit():
    symbols = sp.symbols("a:101")
    assert st.tf([1], symbols).den[-1] == symbols[-1] / symbols[0]
