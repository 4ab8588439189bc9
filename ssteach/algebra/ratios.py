"""Ratios of polynomials in symbols, always in lowest terms."""

from collections.abc import Sequence
from typing import Any, Self, TypeAlias

from flint import fmpq_mpoly_ctx

from ssteach.algebra.elements import Arithmetic, Budget, Element

#: flint's polynomial in several variables. Variable 0 is kept free to stand for s or z.
Multinomial: TypeAlias = Any

_STEP_COST = 100
_GCD_COST_PER_TERM = 150


def multinomial_ring(symbol_count: int) -> Any:
    """Return flint's ring for this many symbols, and the one variable that is kept free."""
    return fmpq_mpoly_ctx.get(("x", symbol_count + 1), "lex")


class Ratio(Arithmetic):
    """top/bottom, with no common factor and with a monic bottom."""

    __slots__ = ("bottom", "budget", "top")

    def __init__(self, top: Multinomial, bottom: Multinomial, budget: Budget) -> None:
        self.top, self.bottom, self.budget = top, bottom, budget

    def of(self, top: Multinomial, bottom: Multinomial) -> Self:
        """Return top/bottom in lowest terms, on the same budget as this ratio."""
        if not bottom.is_constant():
            self.budget.spend(_GCD_COST_PER_TERM * (len(top) + len(bottom)))
            common = top.gcd(bottom)
            top, bottom = top / common, bottom / common
        lead = bottom.leading_coefficient()
        return type(self)(top / lead, bottom / lead, self.budget)

    def _times(self, first: Multinomial, second: Multinomial) -> Multinomial:
        self.budget.spend(_STEP_COST + len(first) * len(second))
        return first * second

    def __add__(self, other: Element) -> Element:
        if isinstance(other, int):
            return Ratio(self.top + other * self.bottom, self.bottom, self.budget)
        if not isinstance(other, Ratio):
            return NotImplemented
        if self.bottom == other.bottom:
            self.budget.spend(len(self.top) + len(other.top))
            return self.of(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        top = self._times(self.top, theirs) + self._times(other.top, mine)
        return self.of(top, self._times(self.bottom, theirs))

    def __mul__(self, other: Element) -> Element:
        if isinstance(other, int):
            return self.of(self.top * other, self.bottom)
        if not isinstance(other, Ratio):
            return NotImplemented
        # Cancelling crosswise first keeps the products small.
        left, right = self.of(self.top, other.bottom), self.of(other.top, self.bottom)
        top = self._times(left.top, right.top)
        if not top:
            return self * 0
        return Ratio(top, self._times(left.bottom, right.bottom), self.budget)

    def __neg__(self) -> Self:
        return type(self)(-self.top, self.bottom, self.budget)

    def __bool__(self) -> bool:
        return bool(self.top)

    def inverse(self) -> Self:
        """Return 1/self."""
        if not self.top:
            raise ZeroDivisionError
        lead = self.top.leading_coefficient()
        return type(self)(self.bottom / lead, self.top / lead, self.budget)


def gcd(first: Sequence[Ratio], second: Sequence[Ratio]) -> list[Ratio]:
    """Return the monic gcd of two polynomials; Euclid's remainders would swell far beyond it."""
    return _split(_join(first).gcd(_join(second)), first[0])


def factor(polynomial: Sequence[Ratio]) -> list[tuple[list[Ratio], int]]:
    """Return the monic irreducible factors of a polynomial, each with its multiplicity."""
    _, factors = _join(polynomial).factor()
    return [(_split(part, polynomial[0]), count) for part, count in factors if part.degrees()[0]]


def _join(polynomial: Sequence[Ratio]) -> Multinomial:
    """Clear the denominators, and write the coefficients as one multinomial."""
    ring = polynomial[0].top.context()
    common = ring.constant(1)
    for coefficient in polynomial:
        common *= coefficient.bottom / common.gcd(coefficient.bottom)
    joined = ring.constant(0)
    for coefficient in polynomial:
        coefficient.budget.spend(_GCD_COST_PER_TERM * len(coefficient.top) * len(common))
        joined = joined * ring.gen(0) + coefficient.top * (common / coefficient.bottom)
    return joined


def _split(joined: Multinomial, like: Ratio) -> list[Ratio]:
    terms: list[dict[tuple[int, ...], Any]] = [{} for _ in range(joined.degrees()[0] + 1)]
    for (power, *others), coefficient in joined.terms():
        terms[-1 - int(power)][(0, *others)] = coefficient
    coefficients = [joined.context().from_dict(term) for term in terms]
    return [like.of(coefficient, coefficients[0]) for coefficient in coefficients]
