"""A response over time: its numbers, and how it shows itself."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ssteach.responses.arrays import Numbers, Reals
from ssteach.responses.traces import Trace, output_traces, state_traces, time_letter
from ssteach.systems.sample_time import SampleTime

if TYPE_CHECKING:
    from ssteach.responses.time_plot import TimePlot

_DIGITS = 4
_MOST_LINES = 12


class Response:
    """What `st.step`, `st.impulse`, `st.initial` and `st.simulate` return. It shows as a plot.

    >>> st.step("4/(s^2+2s+4)")
    Step response: 501 samples, t from 0 to 8
    y starts at 0, ends at 0.9997, and stays between 0 and 1.163
    """

    #: The times; the sample numbers, where the sample time is left unsaid.
    t: Reals
    #: The outputs: (samples,) for one, else (samples, outputs). A step or an impulse on each of
    #: several inputs gives (samples, outputs, inputs).
    y: Numbers
    #: The states: (samples, states), or (samples, states, inputs) likewise. Those of a transfer
    #: function are the states of its controllable form.
    x: Numbers
    #: The weight of δ(t) in each output, which y leaves out. It has the shape of y[0].
    delta: Numbers

    def __init__(
        self, title: str, t: Reals, y: Numbers, x: Numbers, delta: Numbers, dt: SampleTime
    ) -> None:
        """Take y, x and delta with a last axis for the inputs, however many there are."""
        self._title, self._dt = title, dt
        self._y, self._x, self._delta = y, x, delta
        if y.shape[2] == 1:
            y, x, delta = y[..., 0], x[..., 0], delta[..., 0]
            if y.shape[1] == 1:
                y, delta = y[..., 0], delta[..., 0]
        self.t, self.y, self.x, self.delta = t, y, x, delta

    def plot(self, ax: Any = None, *, states: bool = False, label: str | None = None) -> Any:
        """Draw the outputs, and the states on request. Return the Axes, or an array of several.

        Each output gets a panel, and the states share one. `ax` is one Axes for everything, or one
        for each panel. `label` names this response in the legend, beside others on the same Axes.

        >>> ax = st.step("1/(s+1)").plot(label="slow")
        >>> len(st.step("3/(s+3)").plot(ax, label="fast").get_legend().get_texts())
        2
        """
        return self._time_plot(states).draw(ax, label)

    def _time_plot(self, states: bool) -> TimePlot:
        from ssteach.responses.time_plot import TimePlot  # This loads matplotlib.

        panels = output_traces(self._y, self._delta)
        if states and self._x.shape[1]:
            panels.append(state_traces(self._x))
        return TimePlot(self._title, self.t, panels, self._dt)

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        png, size = self._time_plot(states=False).png()
        return png, {**size, "alt": repr(self)}

    def __repr__(self) -> str:
        count = f"{len(self.t)} sample{'s' * (len(self.t) > 1)}"
        span = f"{time_letter(self._dt)} from {self.t[0]:.6g} to {self.t[-1]:.6g}"
        lines = [_summary(trace) for row in output_traces(self._y, self._delta) for trace in row]
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 1 :] = [f"and {len(lines) - _MOST_LINES + 1} more"]
        return "\n".join([f"{self._title}: {count}, {span}", *lines])


def _summary(trace: Trace) -> str:
    finite = trace.values[np.isfinite(trace.values)]
    peak = abs(finite).max(initial=0)

    def shown(value: float) -> str:
        # Digits far below the peak are noise, which would differ from one machine to the next.
        places = 2 * _DIGITS - math.floor(math.log10(peak)) if peak else 0
        return f"{round(float(value), places) + 0.0:.{_DIGITS}g}"

    if len(finite) < len(trace.values):
        course = "grows past the limit of floating point"
    else:
        course = (
            f"starts at {shown(finite[0])}, ends at {shown(finite[-1])}, "
            f"and stays between {shown(finite.min())} and {shown(finite.max())}"
        )
    impulse = f", after an impulse of weight {trace.delta:.{_DIGITS}g}" if trace.delta else ""
    return f"{trace.name} {course}{impulse}"
