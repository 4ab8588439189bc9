"""Changing the states, hidden modes, and sampling."""

import mpmath
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as some

import ssteach as st
from tests.oracles import joins, numeric, plain, realizes, same
from tests.theory.systems import invertible, matrices, models, moved, s, sparse_models

any_model = some.one_of(models(), sparse_models)


def krylov_rank(A, B):
    return sp.Matrix.hstack(*(A**k * B for k in range(A.rows))).rank()


@given(any_model)
def test_model_to_G_keeps_the_determinant(model):
    G = st.tf(model)
    assert realizes(model, G.expr)
    assert list(G[0, 0].den) == model.A.charpoly().all_coeffs()
    assert same(st.resolvent(model) * (s * sp.eye(model.order) - model.A), sp.eye(model.order))


@given(any_model, some.data())
def test_similarity_after_a_random_T(model, data):
    T = data.draw(invertible(model.order))
    other = moved(model, T)
    assert st.transform(model, T) == other
    found = st.similarity(model, other)
    assert moved(model, found) == other
    assert found == T or st.minimal(model) != model


@given(any_model)
def test_rank_tests(model):
    A, B, C, n = model.A, model.B, model.C, model.order
    assert st.controllability_matrix(model) == sp.Matrix.hstack(*(A**k * B for k in range(n)))
    assert st.observability_matrix(model) == sp.Matrix.vstack(*(C * A**k for k in range(n)))
    assert st.is_controllable(model) == (krylov_rank(A, B) == n)
    assert st.is_observable(model) == (krylov_rank(A.T, C.T) == n)


@given(some.lists(some.integers(0, 2), min_size=4, max_size=4).filter(any), some.data())
def test_planted_hidden_modes(sizes, data):
    """Distinct eigenvalues, with B and C nonzero exactly where a mode is reached and seen."""
    parts = [part for part, size in enumerate(sizes) for _ in range(size)]
    n = len(parts)
    poles = data.draw(some.permutations(range(-6, 2)))[:n]
    reached, seen = [int(part < 2) for part in parts], [int(part % 2 == 0) for part in parts]
    model = moved(st.ss(sp.diag(*poles), reached, seen, 3), data.draw(invertible(n)))

    expected = zip(poles, map(bool, reached), map(bool, seen), (p < 0 for p in poles), strict=True)
    assert st.modes(model) == sorted(expected, reverse=True)
    assert list(st.kalman(model).sizes) == sizes
    smallest = st.minimal(model)
    assert smallest.order == sizes[0]
    assert realizes(smallest, 3 + sum(1 / (s - p) for p in poles[: sizes[0]]))


@given(sparse_models)
def test_kalman_has_its_zero_blocks(model):
    parts = st.kalman(model)
    assert moved(model, parts.T) == parts.model
    part = [index for index, size in enumerate(parts.sizes) for _ in range(size)]
    for i, row in enumerate(part):
        assert row < 2 or not any(parts.model.B[i, :])
        assert row % 2 == 0 or not any(parts.model.C[:, i])
        for j, column in enumerate(part):
            if (row >= 2 > column) or (row % 2 == 0 and column % 2):
                assert parts.model.A[i, j] == 0
    hankel = st.observability_matrix(model) * st.controllability_matrix(model)
    assert parts.sizes[0] == st.minimal(model).order == hankel.rank()


@pytest.mark.parametrize("form", st.FORMS)
@settings(max_examples=25)
@given(model=any_model)
def test_a_realized_model_is_similar_to_it(form, model):
    try:
        result = st.realize(model, form)
    except st.FormError:
        assert form not in ("jordan", "modal")
        minimal_siso = model.shape == (1, 1) and st.minimal(model) == model
        assert not minimal_siso or (form == "diagonal" and not model.A.is_diagonalizable())
        return
    assert joins(st.similarity(model, result), model, result)
    if model.shape == (1, 1) and st.is_controllable(model):
        assert result == st.realize(st.tf(model), form)


@pytest.mark.parametrize("form", ["jordan", "modal"])
@settings(max_examples=8)
@given(T=invertible(7), B=matrices(7, 2))
def test_several_blocks_for_one_eigenvalue(form, T, B):
    J = sp.diag(*(sp.Matrix.jordan_block(*block) for block in ((1, 0), (3, -2), (2, -2), (1, -2))))
    model = moved(st.ss(J, B, B.T, sp.zeros(2)), T)
    result = st.realize(model, form)
    assert result.A == J
    assert st.tf(result) == st.tf(model)


def test_repeated_pairs_with_two_blocks_and_rounded_eigenvalues():
    core = st.realize("1/((s^3+s+1)(s^2+2))").A
    model = st.ss(sp.diag(core, core), sp.eye(10)[:, 4::5], sp.ones(1, 10), [[0, 0]])
    for form in ("diagonal", "modal"):
        result = st.realize(model, form)
        assert realizes(result, st.tf(model).expr)
        assert not any(result.A.upper_triangular(1 + (form == "modal")))


@pytest.mark.parametrize("form", ["controllable", "controllable-top"])
def test_an_uncontrollable_model_has_no_controllable_form(form):
    model = st.ss([[-1, 0], [0, -7]], [1, 0], [1, 1])
    with pytest.raises(st.FormError, match=r"mode at -7 is uncontrollable.*st\.minimal"):
        st.realize(model, form)
    assert st.realize(model, "observable") == st.realize(st.tf(model), "observable")


@pytest.mark.parametrize(
    ("second", "says"),
    [
        (("[-1 0; 0 -3]", "[1; 0]", "[1 0]"), "different eigenvalues"),
        (("[-1 0; 0 -2]", "[1; 1]", "[1 0]"), "first is uncontrollable.*second is controllable"),
        (("[-1 0; 0 -2]", "[2; 0]", "[1 0]"), "transfer functions differ"),
        (("[-1 0; 0 -2]", "[1; 0]", "[1 0]", 1), "feedthrough"),
        (("-1", "1", "1"), "order 2 and the second order 1"),
    ],
)
def test_why_models_are_not_similar(second, says):
    with pytest.raises(st.NotSimilarError, match=says):
        st.similarity(st.ss("[-1 0; 0 -2]", "[1; 0]", "[1 0]"), st.ss(*second))


def test_hidden_modes_that_differ_only_in_their_chains():
    first, second = (
        st.ss([[-1, 0, 0], [0, 2, c], [0, 0, 2]], [1, 0, 0], [1, 0, 0]) for c in (0, 1)
    )
    with pytest.raises(st.NotSimilarError, match="coupled"):
        st.similarity(first, second)


@pytest.mark.parametrize(("T", "says"), [([[1, 2], [2, 4]], "singular"), ([[1]], "2×2.*1×1")])
def test_bad_T(T, says):
    with pytest.raises(st.InputError, match=says):
        st.transform(st.realize("1/s^2"), T)


@pytest.mark.parametrize("second", ["observable", "jordan", "modal", "cascade"])
@pytest.mark.parametrize("G", ["(s+7)/(s^3+2s^2+3s+4)", "1/(m s^2+b s+k)", "K/((s+a)(s^3+s+1))"])
def test_similarity_with_symbols_and_rounded_poles(G, second):
    near = {"m": 2, "b": 1, "k": 3}
    old, new = (st.realize(G, form, near=near) for form in ("diagonal", second))
    T = st.similarity(old, new)
    assert joins(T, old, new, **near)
    assert st.transform(old, T) == new


def test_one_copy_of_a_repeated_pole_is_hidden():
    modes = st.modes(st.realize("(s+1)/(s+1)^3"))
    assert [(mode.eigenvalue, mode.observable) for mode in modes] == [(-1, True)] * 2 + [
        (-1, False)
    ]


@pytest.mark.parametrize(
    ("G", "stable"),
    [
        ("1/(s^4+3s^2+1)", [False] * 4),
        ("1/(z^4+z^3+z^2+z+1)", [False] * 4),
        ("1/((z-0.999)(z+1))", [True, False]),
        ("1/(s^2+1e-30 s+1)", [True, True]),
        ("1/((s+1)(s+a))", [True, None]),
    ],
)
def test_stability_at_the_boundary(G, stable):
    assert [mode.stable for mode in st.modes(G)] == stable


def test_symbolic_work_that_would_explode_is_refused():
    A = sp.Matrix(12, 12, lambda i, j: sp.Symbol(f"a{i}x{j}"))
    with pytest.raises(st.InputError, match=r"limit.*values"):
        st.tf(st.ss(A, [1] * 12, [1] * 12))


@given(models())
def test_zero_order_hold(model):
    n, sampled = model.order, st.discretize(model, 0.25)
    joined = model.A.row_join(model.B).col_join(sp.zeros(model.inputs, n + model.inputs))
    with mpmath.workdps(80):
        expected = sp.Matrix(mpmath.expm(numeric(joined, {}) / 4).tolist())
    assert same(sampled.A.row_join(sampled.B), expected[:n, :])
    assert (sampled.C, sampled.D, sampled.dt) == (model.C, model.D, 0.25)


@pytest.mark.parametrize("dt", ["1e-6", "0.1", "5"])
@pytest.mark.parametrize(
    "G", ["1/(s+1)^5", "1/(s^2(s+2)(s+2.0001))", "(s+3)/(s^2+2s+5)^2", "1/((s+1)(s+20)(s+30))"]
)
def test_sampling_moves_each_pole_and_keeps_repeats(G, dt):
    sampled = st.discretize(G, float(dt))
    assert not sampled.exact
    left = sampled.poles()
    for pole in st.tf(G).poles():
        left.remove(next(p for p in left if same(p, sp.exp(pole * plain(dt)))))
    assert len(set(sampled.poles())) == len(set(st.tf(G).poles()))
    assert realizes(st.realize(sampled, "modal"), sampled.expr)


def test_sampling_at_the_period_of_an_oscillation_hides_it():
    assert not st.is_controllable(st.discretize(st.realize("1/(s^2+pi^2)"), 1))


@pytest.mark.parametrize(
    ("G", "dt", "says"),
    [
        ("1/(s+a)", 1, "values for a"),
        ("1/z", 1, "already"),
        ("1/s", 0, "positive"),
        ("1/s", -1, "positive"),
    ],
)
def test_sampling_refusals(G, dt, says):
    with pytest.raises(st.InputError, match=says):
        st.discretize(G, dt)


def test_positive_parameters_settle_stability():
    m, b, k = sp.symbols("m b k", positive=True)
    assert [mode.stable for mode in st.modes(1 / (m * s**2 + b * s + k))] == [True, True]


def test_a_decomposition_prints_its_parts():
    assert repr(st.kalman("(s+1)/(s^2+3s+2)")).endswith("state 2: controllable but unobservable")


@pytest.mark.parametrize("form", ["markov", "modal", "cascade"])
@pytest.mark.parametrize(
    "G",
    [
        "(s+0.6)(s^3-16s^2+10s+6)/((s+26)^2(s^3-16s^2+10s+6))",
        "(s-30)(s^3-s^2+20s-0.22)/((s-30)(s^3-s^2+20s-0.22)^2)",
    ],
)
def test_a_cancellation_survives_several_inexact_steps(G, form):
    model = st.realize(st.discretize(G, 0.5), form)
    assert st.minimal(model).order == st.minimal(G).order


def test_modes_of_a_model_with_symbols_and_rounded_poles():
    model = st.realize("(s^2+21s+14)/((s+a)^2(s^3-14s^2-0.22s-27))", "modal")
    assert [mode.eigenvalue for mode in st.modes(model)][1:3] == [-sp.Symbol("a")] * 2
    other = st.realize(model, "observable-dual")
    assert joins(st.similarity(model, other), model, other)


def test_the_resolvent_shows_as_adjugate_over_determinant():
    found = st.resolvent(st.ss("[0 1; -a2 -a1]", [0, 1], [1, 0]))
    assert r"\frac{1}{s^{2} + a_{1} s + a_{2}}" in found._repr_latex_()
    assert "s + a_{1} & 1" in found._repr_latex_()
    assert r"\frac{1}{s^{2} + a_{1} s + a_{2}}" not in (2 * found)._repr_latex_()


def test_a_cancellation_leaves_whole_numbers_whole():
    model = st.minimal(st.realize("(s+2)/((s+2)(s^3+3s+7))"))
    assert realizes(model, 1 / (s**3 + 3 * s + 7))
    assert all(entry.is_Integer for matrix in (model.A, model.B, model.C) for entry in matrix)
