"""Drawing gain and phase against frequency."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, MultipleLocator

from ssteach.responses import canvas
from ssteach.responses.arrays import Reals, seconds_per_sample
from ssteach.responses.frequency import frequency_grid, frequency_response, frequency_span
from ssteach.responses.marks import Marks, pole_zero_marks
from ssteach.responses.traces import numbered
from ssteach.systems.transfer_matrix import Transfer, entries_of

_PHASE_STEPS = (5, 15, 30, 45, 90)
_MOST_TICKS = 6
_LEAST_RANGE = 10  # decibels or degrees, so that a flat curve is not blown up into its noise


def draw_bode(axes: list[Axes], G: Transfer, omega: Reals | None, label: str | None) -> list[Axes]:
    """Draw a curve for each entry of G, and return the Axes of the gain and of the phase."""
    together = len(axes) == 1
    gain, phase = axes[0], _second_scale(axes[0]) if together else axes[1]
    omega = _suitable_frequencies(G) if omega is None else omega
    outputs, inputs = G.shape
    for i, j in np.ndindex(G.shape):
        name = f"{numbered('y', i, outputs)} from {numbered('u', j, inputs)}"
        name = name if outputs * inputs > 1 else ""
        decibels, degrees = frequency_response(G[i, j], omega)
        if np.isneginf(decibels).all():
            name = f"{name or 'G'} is zero"
        (line,) = gain.semilogx(omega, decibels, label=canvas.legend_entry(label, name or None))
        phase.semilogx(omega, degrees, "--" if together else "-", color=line.get_color())

    for panel in (gain, phase):
        panel.update_datalim([(omega[0], 0), (omega[-1], 0)], updatey=False)
        _fit(panel)
    gain.yaxis.set_major_locator(MaxNLocator(_MOST_TICKS, steps=[1, 2, 4, 10]))
    phase.yaxis.set_major_locator(MultipleLocator(_phase_step(np.ptp(phase.get_ylim()))))
    if G.dt is not None:
        _mark_nyquist([gain] if together else [gain, phase], math.pi / seconds_per_sample(G.dt))
    gain.set(ylabel="gain (dB)", title=gain.get_title() or "Bode plot")
    phase.set_ylabel("phase (degrees, dashed)" if together else "phase (degrees)")
    axes[-1].set_xlabel(f"frequency ω (rad/{'sample' if G.dt is True else 's'})")
    canvas.show_legend(gain)
    return [gain, phase]


def _suitable_frequencies(G: Transfer) -> Reals:
    each = [pole_zero_marks(entry) for entry in entries_of(G)]
    marks = Marks(
        tuple(pole for one in each for pole in one.poles),
        tuple(zero for one in each for zero in one.zeros),
    )
    return frequency_grid(*frequency_span(marks, G.dt), marks, G.dt)


def _second_scale(gain: Axes) -> Axes:
    """Return the twin that holds the phase, which an earlier plot may have made."""
    siblings: list[Axes] = gain.get_shared_x_axes().get_siblings(gain)
    for other in siblings:
        if other.get_gid() == "phase" and other.get_subplotspec() == gain.get_subplotspec():
            return other
    twin = gain.twinx()
    twin.set_gid("phase")
    return twin


def _fit(panel: Axes) -> None:
    panel.set_xmargin(0)
    panel.autoscale()
    low, high = panel.get_ylim()
    if high - low < _LEAST_RANGE:
        panel.set_ylim((low + high - _LEAST_RANGE) / 2, (low + high + _LEAST_RANGE) / 2)
    panel.grid(alpha=0.1, which="minor", axis="x")


def _phase_step(extent: float) -> float:
    rough = extent / _MOST_TICKS
    return next((step for step in _PHASE_STEPS if step >= rough), 180 * math.ceil(rough / 180))


def _mark_nyquist(panels: list[Axes], nyquist: float) -> None:
    name = f"Nyquist {nyquist}"
    low, high = panels[0].get_xlim()
    if not low <= nyquist <= high * 1.01:  # The curve stops just short of a zero at -1.
        return
    for panel in panels:
        if canvas.draw_once(panel, name):
            words = f"Nyquist frequency, {nyquist:.4g}" if panel is panels[0] else None
            panel.axvline(nyquist, color=canvas.GUIDE, linestyle=":", label=words, gid=name)
        panel.set_xlim(low, max(high, 1.15 * nyquist))
