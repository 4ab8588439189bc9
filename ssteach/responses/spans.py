"""How long a response should run, and how finely, judged by the poles."""

import math
from collections.abc import Sequence

import numpy as np

from ssteach.responses.arrays import Reals, seconds_per_sample
from ssteach.responses.marks import Mark
from ssteach.systems.sample_time import SampleTime

_USUAL_STEPS = 500
_MOST_STEPS = 20_000
_STEPS_PER_CYCLE = 10  # With fewer, a sine no longer looks like one.
_UNDAMPED_CYCLES = 5
_GROWING_CYCLES = 20
_GROWTH = 4  # e^4 is plainly unstable, and still lets the start be seen.
_PLAIN_SPAN = 10.0  # Where no pole sets a scale; and the fewest samples in discrete time.
_ROUND_NUMBERS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)

#: Poles in the s plane, and how often each occurs.
_Rates = list[tuple[complex, int]]


def time_span(
    poles: Sequence[Mark], dt: SampleTime, *, hidden: bool = False, steps: int = _MOST_STEPS
) -> float:
    """Return a round time by which a response has settled, or has shown that it will not.

    Cancelled poles count only if `hidden` is set or there are no others. A ringing that `steps`
    could not follow to its end is shown for a few cycles.

    >>> time_span([Mark(-1, count=1, cancelled=0, side="inside")], None)
    8.0
    """
    hidden = hidden or not any(pole.remaining for pole in poles)
    counted = [(pole, pole.count if hidden else pole.remaining) for pole in poles]
    rates = [(pole.rate(dt is not None), n) for pole, n in counted if n and pole.place]
    if dt is None:
        return _round_up(_span(rates, steps))
    delays = sum(count for pole, count in counted if not pole.place)
    samples = max((_span(rates, steps) if rates else 2) + delays, _PLAIN_SPAN)
    return math.ceil(_round_up(samples)) * seconds_per_sample(dt)


def time_grid(end: float, poles: Sequence[Mark], dt: SampleTime) -> Reals:
    """Return evenly spaced times from 0 to the end, close enough to follow the fastest pole."""
    if dt is not None:
        period = seconds_per_sample(dt)
        last = math.floor(end / period * (1 + 1e-12))
        # An odd stride keeps the alternation that a pole near -1 causes.
        stride = math.ceil(last / _MOST_STEPS) | 1
        return np.arange(last // stride + 1, dtype=np.float64) * (stride * period)
    # More points would not show a transient that is over within the shortest step.
    seen = (pole.place for pole in poles if -pole.place.real * end < 5 * _MOST_STEPS)
    fastest = max(map(abs, seen), default=0)
    steps = _round_up(min(max(5 * fastest * end, _USUAL_STEPS), _MOST_STEPS))
    return np.linspace(0, end, round(steps) + 1)


def _span(rates: _Rates, steps: int) -> float:
    growing = [rate for rate, _ in rates if rate.real > 0]
    if growing:
        rate = max(growing, key=lambda rate: rate.real)
        return min(_GROWTH / rate.real, _cycles(rate, _GROWING_CYCLES))
    spans, fading = [], []
    for rate, count in rates:
        if rate.real and _settling([-1 / rate.real]) <= _cycles(rate, steps / _STEPS_PER_CYCLE):
            fading.append((rate, count))
            spans.append(_settling([-1 / rate.real] * count))
        elif rate.imag:
            spans.append(_cycles(rate, _UNDAMPED_CYCLES * count))
    if fading:
        spans.append(_settling([(-1 / rate).real for rate, count in fading for _ in range(count)]))
    return max(spans, default=_PLAIN_SPAN)


def _settling(lags: Sequence[float]) -> float:
    """Return when lags in series have settled: their mean delay, its spread, and the last tail."""
    return sum(lags) + 3 * math.hypot(*lags) + 3 * max(lags)


def _cycles(rate: complex, count: float) -> float:
    return count * math.tau / abs(rate.imag) if rate.imag else math.inf


def _round_up(number: float) -> float:
    number = min(max(number, 1e-300), 1e300)
    exponent = math.floor(math.log10(number))
    candidates = (float(f"{digits}e{exponent}") for digits in _ROUND_NUMBERS)
    return next(value for value in candidates if value >= number * (1 - 1e-9))
