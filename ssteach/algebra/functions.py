"""Rational functions of s or z: arithmetic in lowest terms, and comparing two of them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, Self

import mpmath
import sympy as sp

from ssteach.algebra import polynomials, values
from ssteach.algebra.elements import Arithmetic, Element
from ssteach.algebra.field import Field
from ssteach.algebra.polynomials import Polynomial

#: The coefficients of a numerator and a denominator.
Pair = tuple[Sequence[sp.Expr], Sequence[sp.Expr]]

_TWELVE_DIGITS = 5e-12


class RationalFunction(Arithmetic):
    """num/den in lowest terms, as an element that linear algebra can work on."""

    __slots__ = ("den", "num")

    def __init__(self, num: Polynomial, den: Polynomial) -> None:
        self.num, self.den = polynomials.cancel(num, den)

    def __add__(self, other: Element) -> Self:
        top = polynomials.multiply(self.num, other.den)
        top = polynomials.add(top, polynomials.multiply(other.num, self.den))
        return type(self)(top, polynomials.multiply(self.den, other.den))

    def __mul__(self, other: Element) -> Self:
        if isinstance(other, int):
            return type(self)(polynomials.scale(self.num, other), self.den)
        top = polynomials.multiply(self.num, other.num)
        return type(self)(top, polynomials.multiply(self.den, other.den))

    def __neg__(self) -> Self:
        return self * -1

    def __bool__(self) -> bool:
        return bool(self.num)

    def inverse(self) -> Self:
        """Return 1/self."""
        return type(self)(self.den, self.num)


def polynomial_expression(coefficients: Sequence[sp.Expr], variable: sp.Expr) -> sp.Expr:
    """Return the SymPy sum for some coefficients, highest power first."""
    return sp.Add(*(value * variable**power for power, value in enumerate(coefficients[::-1])))


def same_function(first: Pair, second: Pair) -> bool:
    """Say whether two ratios are one function; to 12 digits where either is inexact."""
    parts = (*first, *second)
    everything = [value for part in parts for value in part]
    field = Field(everything)
    num, den, other_num, other_den = (polynomials.trim(field.elements(part)) for part in parts)
    left, right = polynomials.multiply(num, other_den), polynomials.multiply(other_num, den)
    if not polynomials.subtract(left, right):
        return True
    if field.exact:
        return False
    for trial in (1, 2):
        point = values.sample_point(values.symbols_of(everything), trial)
        with mpmath.workdps(30):
            numbers = [
                [mpmath.mpmathify(values.substitute(value, point).evalf(30)) for value in part]
                for part in parts
            ]
            if not _agree(*numbers):
                return False
    return True


def _agree(num: list[Any], den: list[Any], other_num: list[Any], other_den: list[Any]) -> bool:
    """Compare the cross products with the size of their terms, at the scale of each pole."""
    difference = polynomials.subtract(
        polynomials.multiply(num, other_den), polynomials.multiply(other_num, den)
    )
    for radius in _scales(den) + _scales(other_den) or [1]:
        sizes = [
            mpmath.polyval([abs(entry) for entry in part], radius)
            for part in (difference, num, other_den, other_num, den)
        ]
        if sizes[0] > _TWELVE_DIGITS * (sizes[1] * sizes[2] + sizes[3] * sizes[4]):
            return False
    return True


def _scales(polynomial: list[Any]) -> list[Any]:
    """Return rough sizes of the roots, from the ratios of neighbouring coefficients."""
    present = [(index, abs(entry)) for index, entry in enumerate(polynomial) if entry]
    return [mpmath.root(b / a, j - i) for (i, a), (j, b) in pairwise(present)]
