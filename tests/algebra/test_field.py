"""Field arithmetic against SymPy's evaluation, and its test for zero."""

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as some

from ssteach.algebra.values import canonical, equal, is_exact, is_zero, to_complex
from ssteach.errors import InputError
from tests.oracles import same

a, b = sp.symbols("a b")
root = sp.sqrt
ATOMS = [sp.Rational(2, 3), sp.I, root(2), root(6), root(3), root(1 + root(2)), sp.pi, a, b]
ATOMS += [root(a), root(a + b), sp.exp(-a), sp.exp(a / 2), sp.pi.evalf(50)]
expressions = some.recursive(
    some.sampled_from(ATOMS),
    lambda inner: some.one_of(
        some.builds(lambda x, y: x - 2 * y, inner, inner),
        some.builds(lambda x, y: x * y, inner, inner),
        some.builds(lambda x: 1 / (x + 17), inner),
    ),
    max_leaves=6,
)


@given(expressions)
def test_canonical_keeps_the_value(value):
    assert same(canonical(value), value)
    assert equal(canonical(value), value)


@pytest.mark.parametrize(
    "zero",
    [
        root(3 + 2 * root(2)) - 1 - root(2),
        root(5 - 2 * root(6)) + root(2) - root(3),
        1 / (root(2) + root(3)) - root(3) + root(2),
        root(a / b) - root(a * b) / b,
        (sp.exp(-a) + 1) * (sp.exp(-a) - 1) - sp.exp(-2 * a) + 1,
        a - sp.Symbol("a", positive=True),
        sp.Symbol("a_1") - sp.Symbol("a1"),
        sp.cos(1) ** 2 + sp.sin(1) ** 2 - 1,
        (sp.cbrt(2) + 1) * (sp.cbrt(4) - sp.cbrt(2) + 1) - 3,
        sp.cos(a) ** 2 + sp.sin(a) ** 2 - 1,
    ],
)
def test_hidden_zeros(zero):
    assert is_zero(zero)
    assert not is_zero(zero + sp.Rational(1, 10**25))


def test_a_root_of_a_square_is_not_taken_for_the_symbol():
    assert not equal(root(a**2), a)


def test_small_rounded_numbers_are_not_zero():
    tiny = sp.Float("1e-200", 40)
    assert not is_zero(tiny * sp.I)
    assert not is_exact([canonical(tiny * a)])


def test_a_hidden_division_by_zero():
    with pytest.raises(InputError, match="zero"):
        canonical(1 / (root(3 + 2 * root(2)) - 1 - root(2)))


@pytest.mark.parametrize(
    "value",
    [root(2) * sp.I, -root(11) * sp.I / 2 - 1, -sp.I, 3 * root(2), root(6) + root(2) * sp.I],
    ids=str,
)
def test_values_are_built_as_sympy_builds_them(value):
    assert canonical(value) == value


def test_floats_of_values_survive_cancellation():
    assert to_complex(root(10**20 + 1) - 10**10) == pytest.approx(5e-11, rel=1e-14)
    assert to_complex(root(10**20 + 1) - 10**10 + sp.I).real == pytest.approx(5e-11, rel=1e-14)


def test_huge_powers_are_refused():
    with pytest.raises(InputError, match="limit"):
        canonical(sp.exp(a / 997) / (sp.exp(a / 991) + sp.exp(999 * a)))
