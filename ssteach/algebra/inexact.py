"""Arithmetic on rounded numbers that can still tell zero from small.

Every computation runs twice: on the values, and on shadows that were nudged in their last digits.
A result on which the two runs do not agree is rounding noise, and becomes exactly zero. Unlike a
tolerance this has no scale, so 1e-40 stays while the noise left by 1e20 - 1e20 goes. It is the
idea of stochastic arithmetic (J. Vignes, 1993), with two samples and many spare digits.
"""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from typing import Any, Self

from ssteach.algebra.elements import Arithmetic, Element
from ssteach.algebra.ratios import Multinomial, Ratio
from ssteach.errors import InputError

#: A result on which the runs share fewer digits than this is noise.
_AGREEMENT = 8

#: A multinomial in each of the two runs.
_Both = tuple[Multinomial, Multinomial]


def nudge(mantissa: int) -> int:
    """Return a number of millionths, about 1 to 10 either way, that depends only on the digits.

    Equal numbers get equal shadows, so they stay equal, and every run gives the same result.
    """
    scrambled = (mantissa % (2**61 - 1)) * 0x9E3779B97F4A7C15 % 2**64 >> 32
    return (1_000_000 + scrambled % 9_000_000) * (1 if scrambled >> 31 else -1)


class Precision:
    """The working precision of one field."""

    def __init__(self, digits: int) -> None:
        # The shadows round differently, so that rounding shows as disagreement too.
        self.fine = Context(prec=2 * digits + 24, Emin=MIN_EMIN, Emax=MAX_EMAX)
        self.coarse = Context(prec=2 * digits + 20, Emin=MIN_EMIN, Emax=MAX_EMAX)
        self.zero = Inexact(Decimal(0), Decimal(0), self)


class Inexact(Arithmetic):
    """A real number and its shadow."""

    __slots__ = ("precision", "shadow", "value")

    def __init__(self, value: Decimal, shadow: Decimal, precision: Precision) -> None:
        self.value, self.shadow, self.precision = value, shadow, precision

    def __add__(self, other: Element) -> Element:
        if type(other) is not Inexact:
            return self + self._integer(other) if isinstance(other, int) else NotImplemented
        precision = self.precision
        value = precision.fine.add(self.value, other.value)
        shadow = precision.coarse.add(self.shadow, other.shadow)
        error = precision.fine.subtract(value, shadow)
        if not value or (error and value.adjusted() - error.adjusted() < _AGREEMENT):
            if value and self.value.adjusted() - error.adjusted() < 2 * _AGREEMENT:
                raise InputError(
                    "Rounding has used up this system's digits, so a zero cannot be told from a "
                    "small number within that limit. Start again from the exact system, and take "
                    "fewer inexact steps."
                )
            return precision.zero
        return Inexact(value, shadow, precision)

    def __mul__(self, other: Element) -> Element:
        if type(other) is not Inexact:
            return self * self._integer(other) if isinstance(other, int) else NotImplemented
        precision = self.precision
        return Inexact(
            precision.fine.multiply(self.value, other.value),
            precision.coarse.multiply(self.shadow, other.shadow),
            precision,
        )

    def __truediv__(self, other: Element) -> Element:
        if type(other) is not Inexact:
            return self / self._integer(other) if isinstance(other, int) else NotImplemented
        if not other:
            raise ZeroDivisionError
        precision = self.precision
        return Inexact(
            precision.fine.divide(self.value, other.value),
            precision.coarse.divide(self.shadow, other.shadow),
            precision,
        )

    def __neg__(self) -> Self:
        return type(self)(self.value.copy_negate(), self.shadow.copy_negate(), self.precision)

    def __bool__(self) -> bool:
        return bool(self.value)

    def inverse(self) -> Element:
        """Return 1/self."""
        return self._integer(1) / self

    def _integer(self, number: int) -> "Inexact":
        return Inexact(Decimal(number), Decimal(number), self.precision)


class InexactRatio(Arithmetic):
    """A ratio with symbols and rounded coefficients, and its shadow, which has the same terms."""

    __slots__ = ("shadow", "value")

    def __init__(self, value: Ratio, shadow: Ratio) -> None:
        self.value, self.shadow = value, shadow

    def _of(self, tops: _Both, bottoms: _Both) -> Self:
        tops, bottoms = self._cancelled(without_noise(*tops), without_noise(*bottoms))
        leads = [bottom.leading_coefficient() for bottom in bottoms]
        value, shadow = (
            Ratio(top / lead, bottom / lead, self.value.budget)
            for top, bottom, lead in zip(tops, bottoms, leads, strict=True)
        )
        return type(self)(value, shadow)

    def _cancelled(self, first: _Both, second: _Both) -> tuple[_Both, _Both]:
        """Cancel only what cancels in both runs, so that their terms still correspond."""
        for part in (first[0], second[0]):
            bits = max((number.height_bits() for number in part.coeffs()), default=0)
            self.value.budget.spend(len(part) * (300 + int(bits)))
        common, in_shadow = first[0].gcd(second[0]), first[1].gcd(second[1])
        if common.monoms() != in_shadow.monoms():
            return first, second
        return (
            (first[0] / common, first[1] / in_shadow),
            (second[0] / common, second[1] / in_shadow),
        )

    @property
    def _tops(self) -> _Both:
        return self.value.top, self.shadow.top

    @property
    def _bottoms(self) -> _Both:
        return self.value.bottom, self.shadow.bottom

    def __add__(self, other: Element) -> Element:
        if isinstance(other, int):
            other = self._of(_times(self._bottoms, (other, other)), self._bottoms)
        if not isinstance(other, InexactRatio):
            return NotImplemented
        mine, theirs = self._cancelled(self._bottoms, other._bottoms)
        left, right = _times(self._tops, theirs), _times(other._tops, mine)
        return self._of((left[0] + right[0], left[1] + right[1]), _times(self._bottoms, theirs))

    def __mul__(self, other: Element) -> Element:
        if isinstance(other, int):
            return self._of(_times(self._tops, (other, other)), self._bottoms)
        if not isinstance(other, InexactRatio):
            return NotImplemented
        return self._of(_times(self._tops, other._tops), _times(self._bottoms, other._bottoms))

    def __neg__(self) -> Self:
        return type(self)(-self.value, -self.shadow)

    def __bool__(self) -> bool:
        return bool(self.value)

    def inverse(self) -> Self:
        """Return 1/self."""
        return type(self)(self.value.inverse(), self.shadow.inverse())


def _times(first: _Both, second: _Both) -> _Both:
    return first[0] * second[0], first[1] * second[1]


def without_noise(value: Multinomial, shadow: Multinomial) -> _Both:
    """Drop the terms on whose coefficients a multinomial and its shadow do not agree."""
    shadows: dict[Any, Any] = shadow.to_dict()
    kept = {
        powers: coefficient
        for powers, coefficient in value.terms()
        if abs(coefficient) > 10**_AGREEMENT * abs(coefficient - shadows.get(powers, 0))
    }
    if len(kept) == len(value) == len(shadow):
        return value, shadow
    ring = value.context()
    return ring.from_dict(kept), ring.from_dict({powers: shadows[powers] for powers in kept})
