"""How far a slider reaches, and in what steps."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import ceil, floor, log10
from typing import Any, NamedTuple

import sympy as sp

from ssteach.algebra.survey import name_key
from ssteach.errors import InputError
from ssteach.text.reading.values import read_value

_STEPS = 100  # about as many as a hand can tell apart on a short track
_FINEST = 100  # how many times finer a step may get, so as to land on the starting value
#: A slider works in floats, so a value beyond these sizes is held at the end or at zero.
LARGEST, _SMALLEST = Fraction(10) ** 200, Fraction(1, 10**200)


class Range(NamedTuple):
    """The ends of a slider and its step, which a user may leave open."""

    low: Fraction
    high: Fraction
    step: Fraction | None = None

    def holds(self, value: Fraction) -> bool:
        """Say whether the slider can stop exactly on a value."""
        on_step = self.step is None or (value - self.low) % self.step == 0
        return self.low <= value <= self.high and on_step

    def nearest(self, value: Fraction) -> Fraction:
        """Return the stop that is nearest to a value."""
        assert self.step is not None
        return self.low + round((value - self.low) / self.step) * self.step


def range_for(value: Fraction, wanted: Range | None = None, *, discrete: bool = False) -> Range:
    """Return a range with a step that holds a value, and is as `wanted` where that allows.

    >>> [float(end) for end in range_for(Fraction("9.81"))]
    [-10.0, 20.0, 0.01]
    """
    if wanted is None:
        high = _reach(abs(value), discrete)
        low = -high if discrete else -high / 2
        if value < 0:
            low, high = -high, -low
        usual = max(high, -low) / _STEPS
        return Range(low, high, _step(usual, value - low))
    low, high, step = wanted
    if step is None:
        span = max(high, value) - min(low, value)
        step = _step(next(_round_numbers(span / _STEPS)), value - low, high - low)
    if value < low:
        low -= ceil((low - value) / step) * step
    if value > high:
        high = low + ceil((value - low) / step) * step
    return Range(low, high, step)


def _reach(size: Fraction, discrete: bool) -> Fraction:
    """Far enough to double the value, and to pass 1, where so much happens."""
    if discrete and size <= Fraction(3, 2) and not 0 < size < Fraction(1, 50):
        return Fraction(2)
    if size < _SMALLEST:
        return Fraction(10)
    least = 10 if size >= 1 and not discrete else 2 if size >= Fraction(1, 10) else 0
    candidates = _round_numbers(5 * size)
    above = next(candidates)
    while (smaller := next(candidates)) >= 2 * size:
        above = smaller
    return max(above, Fraction(least))


def _step(usual: Fraction, *distances: Fraction) -> Fraction:
    """The largest round step, up to the usual one, that divides these distances."""
    for step in _round_numbers(usual):
        if step * _FINEST < usual:
            break
        if all(distance % step == 0 for distance in distances):
            return step
    return usual


def _round_numbers(most: Fraction) -> Iterator[Fraction]:
    """Yield 1, 2 and 5 times the powers of ten, from `most` downwards."""
    power = Fraction(10) ** (floor(log10(most.numerator) - log10(most.denominator)) + 1)
    while True:
        yield from (digit * power for digit in (5, 2, 1) if digit * power <= most)
        power /= 10


def real_part(value: sp.Expr) -> Fraction:
    """Return where a slider stands for a number: on its real part, to 15 digits if irrational."""
    real = value if value.is_Rational else sp.re(value)
    if not real.is_Rational:
        real = sp.Rational(str(real.evalf(15)))
    return max(-LARGEST, min(LARGEST, Fraction(real.p, real.q)))


def read_ranges(given: Mapping[Any, Sequence[object]] | None) -> dict[str, Range]:
    """Return a user's ranges by the keys of their sliders."""
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        raise InputError('Give ranges as a dictionary, such as {"a1": (0, 4), "k": (1, 9, 0.5)}.')
    return {slider_key(name): _read_range(name, ends) for name, ends in given.items()}


def slider_key(name: object) -> str:
    """Return what the spellings of a slider's name share: a1, a_1 and a₁, or ζ and zeta."""
    text = str(name)
    return name_key(text if text.isascii() else str(read_value(text)))


def _read_range(name: object, ends: object) -> Range:
    if isinstance(ends, tuple | list) and len(ends) in (2, 3):
        numbers = [read_value(end) for end in ends]
        if all(number.is_number and number.is_real for number in numbers):
            found = Range(*map(real_part, numbers))
            span = found.high - found.low
            if span > _SMALLEST and (found.step is None or _SMALLEST < found.step <= span):
                return found
    raise InputError(
        f"The range of {name} must be (low, high) or (low, high, step), with low below high and "
        f"a positive step that fits between them, not {ends!r:.60}."
    )
