"""Every form has its pattern and realizes its G, on random systems."""

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as some

import ssteach as st
from tests.oracles import number, plain, realizes, same
from tests.theory.systems import NEAR, function, ratios, s


def unit(order, index):
    return sp.eye(order)[:, index]


def has_companion_pattern(model, form, constant_numerator):
    A, B, C, n = model.A, model.B, model.C, model.order
    if form.startswith("observable"):
        A, B, C = A.T, C.T, B.T
    if form in ("controllable-top", "observable"):
        A, B, C = A[::-1, ::-1], B[::-1, :], C[:, ::-1]
    chain = A[:-1, :] == sp.eye(n)[1:, :]
    if form == "markov":
        return chain and unit(n, 0) == C.T
    if form == "phase-variable" and constant_numerator:
        return chain and unit(n, 0) == C.T and not any(B[:-1, :])
    return chain and unit(n, n - 1) == B


def blocks(model):
    """Cut A after each 1 in B."""
    assert set(model.B) <= {0, 1}
    ends = [i + 1 for i, entry in enumerate(model.B) if entry == 1]
    found = [model.A[i:j, i:j] for i, j in zip([0, *ends], ends, strict=False)]
    assert sp.diag(*found) == model.A
    return found


def check_parallel_pattern(model, form):
    places = []
    for block in blocks(model):
        n, paired = block.rows, block.rows > 1 and block[1, 0] != 0
        real, imag = block[0, 0], block[0, 1] if paired else 0
        core = sp.Matrix([[real, imag], [-imag, real]]) if paired else block[:1, :1]
        above = sp.Matrix(n, n, lambda i, j, step=core.rows: int(j == i + step))
        assert same(block, sp.diag(*[core] * (n // core.rows)) + above, **NEAR)
        assert form == "modal" or not paired
        assert form != "diagonal" or n == 1
        assert not paired or number(imag, NEAR) > 0
        pole = complex(number(real + sp.I * imag, NEAR))
        places.append((pole.imag != 0, -round(pole.real, 12), abs(pole.imag), -pole.imag))
    if not model.A.free_symbols:
        assert places == sorted(set(places))


def check_cascade_pattern(model):
    A, n = model.A, model.order
    above = [(i, j) for i in range(n) for j in range(i + 1, n) if A[i, j] != 0]
    assert all(j == i + 1 and A[i, :] == unit(n, j).T and model.B[i] == 0 for i, j in above)
    assert not any((j, j + 1) in above for _, j in above)


@pytest.mark.parametrize("form", st.FORMS)
@settings(max_examples=35)
@given(ratio=ratios(), dt=some.sampled_from([None, True, 0.1]))
def test_form_has_its_pattern_and_realizes_G(form, ratio, dt):
    num, den = ratio
    G = function(ratio, dt)
    if form == "diagonal" and sp.expand(sp.resultant(den, den.diff(s), s)) == 0 and G.order:
        with pytest.raises(st.FormError, match="jordan"):
            st.realize(G, form)
        return
    model = st.realize(G, form, near=NEAR)
    assert (model.order, model.dt) == (sp.degree(den, s), dt)
    assert realizes(model, num / den, **NEAR)
    assert st.tf(model).equivalent(G)
    assert st.tf(model) == G or not model.exact
    if form in ("modal", "cascade"):
        assert not any(matrix.has(sp.I) for matrix in (model.A, model.B, model.C))
    if not model.order:
        return
    if form == "cascade":
        check_cascade_pattern(model)
    elif form in ("diagonal", "jordan", "modal"):
        check_parallel_pattern(model, form)
    else:
        assert has_companion_pattern(model, form, not num.has(s))


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("CCF", "controllable"),
        ("Reachable", "controllable-top"),
        ("ocf", "observable"),
        ("Observable_Dual", "observable-dual"),
        ("Real Jordan form", "modal"),
        ("modified canonical form", "modal"),
        ("series", "cascade"),
        ("phase variables", "phase-variable"),
    ],
)
def test_other_names(name, form):
    G = "2/((s+1)(s^2+2s+5))"
    assert st.realize(G, name) == st.realize(G, form)


@pytest.mark.parametrize(
    ("system", "form", "says"),
    [
        ("1/(s+1)", "controlable", 'Did you mean "controllable"'),
        ("1/(s+1)", None, "There is no form"),
        ("s^2/(s+1)", "modal", "improper"),
        ([["1/s", "s"]], "observable", r"G\[0, 1\] is improper"),
        ("1/(s+3/2)^2", "diagonal", "pole at -3/2 is repeated.*jordan"),
        ("1/(m s^2+b s+k)", "modal", 'typical values.*near={"b": ..., "k": ..., "m": ...}'),
        ("(s^2+a)/(s+1)^2", "cascade", "two zeros"),
        ("1/(s^3+a s+1)", "jordan", r"values.*\(s-p1\)\(s-p2\)\(s-p3\)"),
        ("1/(s+2j)", "modal", "complex.*jordan"),
    ],
)
def test_refusals(system, form, says):
    with pytest.raises(st.FormError, match=says):
        st.realize(system, form)


@pytest.mark.parametrize(
    ("values", "paired", "condition"),
    [
        ({"m": 1, "b": 1, "k": 1}, True, "b**2 < 4*k*m"),
        ({"m": 1, "b": 5, "k": 1}, False, "b**2 > 4*k*m"),
    ],
)
def test_typical_values_choose_the_layout(values, paired, condition):
    model = st.realize("1/(m s^2+b s+k)", "modal", near=values)
    assert (model.A[1, 0] != 0) == paired
    assert {str(relation) for relation in model.conditions} == {"Ne(m, 0)", condition}
    assert realizes(model, plain("1/(m*s^2+b*s+k)"), **values)
    assert model.subs(values) == st.realize(st.tf("1/(m s^2+b s+k)").subs(values), "modal")


def test_a_symbolic_diagonal_form_says_that_its_poles_must_differ():
    assert "Ne(b**2, 4*k*m)" in map(str, st.realize("1/(m s^2+b s+k)", "diagonal").conditions)


def test_positive_symbols_need_no_typical_values():
    m, k = sp.symbols("m k", positive=True)
    assert st.realize(1 / (m * s**2 + k), "modal").A[0, 1] == sp.sqrt(k / m)


@pytest.mark.parametrize("form", ["jordan", "modal", "cascade"])
@pytest.mark.parametrize(
    "den",
    [
        (s + 1) ** 5 + sp.Rational(1, 10**20),
        s**8 - 2 * (100 * s - 1) ** 2,
        (s**3 + s + 1) * (s**3 + s + 1 + sp.Rational(1, 10**15)),
        sp.prod(s + i for i in range(1, 21)) + s**19 / 2**23,
        (s**3 + 2 * s + 1) ** 3,
        sp.prod(s**2 + s + i for i in range(1, 9)),
    ],
    ids=["cluster", "Mignotte", "twins", "Wilkinson", "repeated", "many surds"],
)
def test_awkward_roots(den, form):
    G = function((s + 3, sp.expand(den)))
    model = st.realize(G, form)
    assert realizes(model, (s + 3) / den)
    assert st.tf(model) == G
    assert len(set(st.tf(model).poles())) == len(set(G.poles()))


def test_cascade_joins_two_real_poles_only_when_no_pair_is_free():
    model = st.realize("(s^2+1)(s^2+4)(s+5)/((s+1)(s+2)(s+3)(s^2+2s+2))", "cascade")
    sections = [model.A[i:j, i:j].charpoly(s).as_expr() for i, j in ((0, 2), (2, 3), (3, 5))]
    assert sections == [s**2 + 3 * s + 2, s + 3, s**2 + 2 * s + 2]
    assert list(model.C) == [4 - 2, -3, 5 - 3, 1 - 2, -2]


@pytest.mark.parametrize("form", [form for form in st.FORMS if form != "cascade"])
@pytest.mark.parametrize(
    ("rows", "degree"),
    [
        ([["1/(s+1)", "2/(s+1)"], ["3/(s+1)", "s/(s+1)"]], 2),
        ([["1/(s+1)", "2/(s+1)"], ["2/(s+1)", "4/(s+1)"]], 1),
        ([["1/(s^2+s+1)", "k/s", "2"]], 3),
        ([["1/(s^3+s+1)"], ["s/(s^3+s+1)"]], 3),
        ([["1", "2"]], 0),
    ],
)
def test_transfer_matrices(rows, degree, form):
    model = st.realize(rows, form)
    assert realizes(model, sp.Matrix([[plain(entry) for entry in row] for row in rows]))
    assert st.minimal(model).order == degree
    assert model.order == degree or form not in ("diagonal", "jordan", "modal")


def test_symbols_with_complex_coefficients():
    assert realizes(st.realize("1/(s^2+(1+j)s+k)", "jordan"), plain("1/(s^2+(1+1j)*s+k)"))


def test_each_condition_is_stated_once():
    conditions = st.realize("1/(L C s^2+R C s+1)", "jordan").conditions
    assert list(map(str, conditions)) == ["Ne(C, 0)", "Ne(L, 0)", "Ne(4*L, C*R**2)"]
