"""Affine arithmetic on balls: a quantity as a linear function of the rounding errors.

Plain intervals forget that one decimal enters a determinant many times, and so grow too wide to
decide anything. Here a quantity is centre + slope·δ, to within `rest`, for every δ whose entries
lie between -1 and 1. All bounds are rigorous, because they are computed in ball arithmetic.
"""

from collections.abc import Callable

from flint import acb, acb_mat, arb

from ssteach.algebra.elements import Arithmetic, Element

_ZERO = arb(0)


class Affine(Arithmetic):
    """centre + slope·δ ± rest, where |slope·δ| is at most `spread`. A constant has no slope."""

    __slots__ = ("centre", "rest", "slope", "spread")

    def __init__(
        self, centre: acb, slope: acb_mat | None = None, spread: arb = _ZERO, rest: arb = _ZERO
    ) -> None:
        self.centre, self.slope, self.spread, self.rest = centre, slope, spread, rest

    @staticmethod
    def unknown(centre: acb, radius: arb, index: int, count: int) -> "Affine":
        """The number centre + radius δ[index], where δ has `count` entries."""
        slope = acb_mat(1, count)
        slope[0, index] = radius
        return Affine(centre, slope, radius)

    def __bool__(self) -> bool:
        return self.slope is not None or not self.centre.is_zero()

    def __neg__(self) -> "Affine":
        slope = None if self.slope is None else -self.slope
        return Affine(-self.centre, slope, self.spread, self.rest)

    def __add__(self, other: Element) -> "Affine":
        if type(other) is not Affine:
            return Affine(self.centre + other, self.slope, self.spread, self.rest)
        if other.slope is None:
            return Affine(self.centre + other.centre, self.slope, self.spread, self.rest)
        if self.slope is None:
            return Affine(self.centre + other.centre, other.slope, other.spread, other.rest)
        spread, rest = self.spread + other.spread, self.rest + other.rest
        return Affine(self.centre + other.centre, self.slope + other.slope, spread, rest)

    def __mul__(self, other: Element) -> "Affine":
        if type(other) is not Affine:
            return self._scaled(acb(other))
        if other.slope is None:
            return self._scaled(other.centre)
        if self.slope is None:
            return other._scaled(self.centre)
        mine, theirs = abs(self.centre), abs(other.centre)
        second_order = (self.spread + self.rest) * (other.spread + other.rest)
        return Affine(
            self.centre * other.centre,
            self.slope * other.centre + other.slope * self.centre,
            mine * other.spread + theirs * self.spread,
            mine * other.rest + theirs * self.rest + second_order,
        )

    def _scaled(self, factor: acb) -> "Affine":
        if self.slope is None or factor.is_zero():
            return Affine(self.centre * factor)
        size = abs(factor)
        return Affine(
            self.centre * factor, self.slope * factor, self.spread * size, self.rest * size
        )

    def inverse(self) -> "Affine":
        """Return 1/self."""
        return self.through(lambda x: 1 / x, lambda x: -1 / (x * x))

    def through(self, function: Callable[[acb], acb], derivative: Callable[[acb], acb]) -> "Affine":
        """Apply a function. By the mean value theorem, its error is in the derivative's range."""
        if self.slope is None:
            return Affine(function(self.centre))
        reach, gain = self.spread + self.rest, derivative(self.centre)
        around = arb(0, reach.upper())
        is_real = self.centre.imag.is_zero() and all(x.imag.is_zero() for x in self.slope.entries())
        bend = abs(derivative(self.centre + acb(around, 0 if is_real else around)) - gain).upper()
        return Affine(
            function(self.centre),
            self.slope * gain,
            abs(gain) * self.spread,
            abs(gain) * self.rest + bend * reach,
        )

    def reach(self) -> arb:
        """How far the quantity can be from its centre."""
        slopes = () if self.slope is None else self.slope.entries()
        return sum(map(abs, slopes), self.rest)
