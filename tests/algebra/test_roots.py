"""Roots: exact where a short formula exists, and with the right multiplicities always."""

import pytest
import sympy as sp

import ssteach as st
from tests.oracles import same

s, a, w = sp.symbols("s a w")
j, root = sp.I, sp.sqrt


def poles(polynomial):
    return st.tf([1], sp.Poly(sp.expand(polynomial), s).all_coeffs()).poles()


@pytest.mark.parametrize(
    "expected",
    [
        [-1] * 5,
        [-1, sp.Rational(-10005, 10000)],
        [root(2), 1, -root(2), -3, j, -j, 2 * j, -2 * j, -1 + j, -1 - j],
        [root(3), root(2), root(2), -1],
        [1 + root(2), 1, -root(2), root(2) / 2 + j * root(2) / 2, root(2) / 2 - j * root(2) / 2],
        [-1, 2 + j, 2 + j, -3 * j],
        [1, -sp.pi, -2 * sp.pi],
        [-1, -a, -a, -a + j * w, -a - j * w],
    ],
    ids=str,
)
def test_exact_roots_in_block_order(expected):
    assert poles(sp.prod(s - pole for pole in expected)) == expected


@pytest.mark.parametrize(
    "polynomial",
    [s**3 + 2 * s**2 + 3 * s + 4, s**3 + j * s + 1, s**2 + j, s**3 + sp.pi * s + root(2)],
)
def test_rounded_roots_rebuild_their_polynomial(polynomial):
    found = poles(polynomial**2)
    assert len(set(found)) == sp.degree(polynomial, s)
    assert same(sp.prod(s - pole for pole in found), polynomial**2)


def test_rounded_roots_on_an_axis_are_exactly_on_it():
    assert [sp.re(pole) for pole in poles(s**4 + 3 * s**2 + 1)] == [0] * 4
    assert [sp.im(pole) for pole in poles(s**3 - 3 * s + 1)] == [0] * 3


def test_equal_real_parts_are_ordered_by_frequency():
    found = poles(
        ((s + sp.Rational(1, 3)) ** 2 + 1) * (s**4 + 3 * s**2 + 1).subs(s, s + sp.S(1) / 3)
    )
    assert [round(float(sp.im(pole)), 3) for pole in found] == [0.618, -0.618, 1, -1, 1.618, -1.618]


def test_rounded_roots_print_briefly():
    assert repr(poles(s**3 - 3 * s + 1)) == "[1.53208888624, 0.347296355334, -1.87938524157]"
