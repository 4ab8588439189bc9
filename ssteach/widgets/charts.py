"""A plot as plain data, and axes that hold still while a curve moves within them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ssteach.responses.arrays import Reals
from ssteach.responses.marks import Marks

HUGE = 1e100  # An axis reaches no further, and a curve beyond it is said to overflow.
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_ROOM = 0.2  # of the span, left beyond a curve, so that it can move a while before it leaves
_LOST = 1 / 25  # A curve this much smaller than a stretched axis can no longer be seen.


class Axis(NamedTuple):
    """Two ends and the gap between ticks. A logarithmic axis holds the exponents."""

    low: float
    high: float
    gap: float
    logarithmic: bool = False

    def ticks(self) -> list[tuple[float, str]]:
        """Return each tick and its label."""
        first, last = math.ceil(self.low / self.gap - 1e-9), math.floor(self.high / self.gap + 1e-9)
        return [(n * self.gap, self._label(n * self.gap)) for n in range(first, last + 1)]

    def _label(self, tick: float) -> str:
        mantissa, _, exponent = f"{10**tick if self.logarithmic else tick:.4g}".partition("e")
        if not exponent:
            return mantissa.replace("-", "−")
        if self.logarithmic:
            return "10" + str(int(exponent)).translate(_SUPERSCRIPTS)
        return f"{mantissa}e{int(exponent)}".replace("-", "−")  # The margin has room for no more.

    def share(self, values: Reals | float) -> Reals:
        """Return how far along the axis some values lie, from 0 to 1."""
        return np.asarray((values - self.low) / (self.high - self.low))


class Curve(NamedTuple):
    """A named curve. Its style picks a colour and a dash; with none it is plain ink."""

    name: str
    x: Reals
    y: Reals
    style: int | None = None


@dataclass(frozen=True)
class Chart:
    """One pair of axes and what is drawn on them."""

    title: str
    x: Axis
    y: Axis
    x_label: str
    curves: Sequence[Curve] = ()
    #: Whether the system is discrete: curves are then samples, and a pole map has a circle.
    discrete: bool = False
    marks: Marks | None = None
    remark: str = ""
    #: The CSS colour of a mark, by whether it is a zero and by its place.
    tints: Mapping[tuple[bool, complex], str] = field(default_factory=dict)


def round_gap(span: float, most: int = 5) -> float:
    """Return the smallest round gap that cuts a span into at most so many parts.

    >>> round_gap(8), round_gap(0.3)
    (2.0, 0.1)
    """
    power = 10.0 ** math.floor(math.log10(span / most))
    return next(d * power for d in (1, 2, 5, 10, 20) if d * power * most >= span * (1 - 1e-9))


def axis_around(low: float, high: float, unit: float | None = None) -> Axis:
    """Return an axis with room beyond two values. With a `unit`, ticks are at multiples of it."""
    span = high - low if high - low > 1 / HUGE else 1
    low, high = low - span * (_ROOM if low else 0.04), high + span * (_ROOM if high else 0.04)
    if high - low < span:
        low, high = low - span, high + span
    if unit is None:
        return Axis(low, high, round_gap(high - low, 6))
    low, high = low - unit / 4, high + unit / 4
    return Axis(low, high, unit * 2 ** max(0, math.ceil(math.log2((high - low) / unit / 5))))


def bounds(arrays: Sequence[Reals], include: float | None = 0.0) -> tuple[float, float]:
    """Return the least and the greatest of the values that an axis can reach."""
    values = np.concatenate([*arrays, [] if include is None else [include]])
    values = values[abs(values) < HUGE]
    return (float(values.min()), float(values.max())) if values.size else (0.0, 0.0)


@dataclass
class HeldAxis:
    """An axis that changes only when the curve leaves it, or was lost after stretching it."""

    unit: float | None = None
    _first: tuple[float, float] | None = field(default=None, init=False)
    _reach: tuple[float, float] = field(default=(0, 0), init=False)
    _axis: Axis = field(default=Axis(0, 0, 1), init=False)

    def around(self, low: float, high: float) -> Axis:
        """Return the axis for a curve between two values."""
        if self._first is None or self._first == (0, 0) != (low, high):
            self._first = reach = (low, high)
        elif low < self._axis.low or high > self._axis.high:
            # Half as far again, or a steady drag would move the axis at every other step.
            more = (max(high, self._reach[1]) - min(low, self._reach[0])) / 3
            reach = (
                low - more if low < self._axis.low else self._reach[0],
                high + more if high > self._axis.high else self._reach[1],
            )
        else:
            reach = (min(low, self._first[0]), max(high, self._first[1]))
            if reach[1] - reach[0] >= _LOST * (self._reach[1] - self._reach[0]):
                return self._axis
        self._reach, self._axis = reach, axis_around(*reach, self.unit)
        return self._axis
