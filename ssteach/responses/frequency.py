"""The frequency response, from the poles and zeros, so that its phase needs no unwrapping."""

import cmath
import math
from typing import NamedTuple

import numpy as np
import sympy as sp

from ssteach.algebra.values import to_complex
from ssteach.responses.arrays import Reals, seconds_per_sample
from ssteach.responses.marks import Marks, pole_zero_marks
from ssteach.systems.sample_time import SampleTime
from ssteach.systems.transfer_function import TransferFunction

_SHARP = 0.1  # A resonance with less damping gets points of its own.
_AROUND_A_PEAK = np.array([0.1, 0.25, 0.5, 1, 2, 4, 8, 16])  # in half-widths
_NARROWEST = 1e-3  # The half-width that an undamped root is drawn with.


class Bode(NamedTuple):
    """Gain and phase. Where G is zero or infinite, so is the gain, and the phase is NaN."""

    decibels: Reals
    degrees: Reals


def frequency_response(G: TransferFunction, omega: Reals) -> Bode:
    """Return G at jω, or at e^(jω dt) in discrete time, for ω in radians per unit of time.

    The phase starts at -90° for each integrator, and a negative gain adds ±180°.

    >>> import numpy as np
    >>> frequency_response(st.tf("1/s^3"), np.array([10.0]))
    Bode(decibels=array([-60.]), degrees=array([-270.]))
    """
    poles, zeros = pole_zero_marks(G)
    if G.num[0] is sp.S.Zero:
        return Bode(np.full(omega.shape, -np.inf), np.full(omega.shape, np.nan))
    size, start = _polar(G.num[0])
    logarithm, phase = np.full(omega.shape, size), np.zeros(omega.shape)
    angle = omega * seconds_per_sample(G.dt)
    point = 1j * omega if G.dt is None else np.exp(1j * angle)
    if G.dt is not None:
        point[abs(angle - math.pi) < 1e-15] = -1  # so that a zero there is met exactly
    with np.errstate(all="ignore"):
        for sign, marks in ((1, zeros), (-1, poles)):
            for mark in filter(lambda mark: mark.remaining, marks):
                power, root = sign * mark.remaining, mark.place
                logarithm += power * np.log10(abs(point - root))
                # Each factor is written so that its angle never crosses the cut at 180°.
                if mark.side == "outside":
                    start += power * cmath.phase(complex(-root.real, 0 - root.imag))
                    phase += power * np.angle(1 - point / root)
                elif G.dt is None:
                    phase += power * np.angle(point - root)
                else:
                    phase += power * (angle + np.angle((point - root) / point))
    degrees = np.degrees(phase) + math.fmod(round(math.degrees(start), 9), 360)
    return Bode(20 * logarithm, np.where(np.isfinite(logarithm), degrees, np.nan))


def _polar(gain: sp.Expr) -> tuple[float, float]:
    """Return the common logarithm of a gain's size, and its angle."""
    number = to_complex(gain)
    if 1e-300 < abs(number) < 1e300:
        return math.log10(abs(number)), cmath.phase(number)
    logarithm = complex(sp.log(gain.evalf(20)).evalf(20))
    return logarithm.real / math.log(10), logarithm.imag


def frequency_span(marks: Marks, dt: SampleTime) -> tuple[float, float]:
    """Return whole decades around every corner; in discrete time, up to the Nyquist frequency."""
    corners = [abs(rate) for rate in _rates(marks, dt) if rate]
    if dt is not None:
        nyquist = math.pi / seconds_per_sample(dt)
        return _decade(min([*corners, nyquist / 10]), -1), nyquist
    return _decade(min(corners, default=1), -1), _decade(max(corners, default=1), 1)


def _decade(corner: float, direction: int) -> float:
    exponent = direction * math.ceil(direction * math.log10(corner) + 1 - 1e-9)
    return 10.0 ** min(max(exponent, -300), 300)


def frequency_grid(
    low: float, high: float, marks: Marks, dt: SampleTime, count: int = 400
) -> Reals:
    """Return `count` frequencies on a logarithmic scale, and more at each sharp peak or notch."""
    groups, avoided = [np.geomspace(low, high, count)], []
    for rate in _rates(marks, dt):
        if abs(rate.real) < _SHARP * rate.imag:
            offsets = (abs(rate.real) or _NARROWEST * rate.imag) * _AROUND_A_PEAK
            groups += [rate.imag - offsets, rate.imag + offsets]
            if rate.real:
                groups.append(np.array([rate.imag]))
            else:
                avoided.append(rate.imag)
    omega = np.unique(np.concatenate(groups))
    keep = (low <= omega) & (omega <= high)
    # At an undamped root itself the gain is infinite, or whatever rounding makes of that.
    for centre in avoided:
        keep &= abs(omega - centre) > 0.05 * _NARROWEST * centre
    return omega[keep]


def _rates(marks: Marks, dt: SampleTime) -> list[complex]:
    """Return the roots that do not cancel, in the s plane."""
    return [
        mark.rate(dt is not None) / seconds_per_sample(dt)
        for mark in (*marks.poles, *marks.zeros)
        if mark.remaining and mark.place
    ]
