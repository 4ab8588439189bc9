"""The charts of a system, with axes that are remembered from one move to the next."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ssteach.errors import SsteachError
from ssteach.responses.arrays import Reals, seconds_per_sample
from ssteach.responses.frequency import frequency_grid, frequency_response, frequency_span
from ssteach.responses.marks import Mark
from ssteach.responses.simulation import step
from ssteach.responses.spans import time_grid, time_span
from ssteach.responses.traces import Trace, numbered, output_traces, state_traces, time_letter
from ssteach.systems.sample_time import SampleTime
from ssteach.widgets.charts import HUGE, Axis, Chart, Curve, HeldAxis, bounds, round_gap
from ssteach.widgets.realizing import Shown, nearest

MAP_ASPECT = 1.4  # The width of a pole map over its height, as in style.css.
_TITLES = {
    "poles": "Poles and zeros",
    "output": "Step response",
    "states": "States",
    "bode": "Bode",
}
_POINTS = 160  # Enough for a smooth curve, unless it rings.
_POINTS_PER_CYCLE = 16
_DEEPEST = 200  # decibels below the peak that an axis follows


class Plotter:
    """Makes charts. A new one fits its axes afresh."""

    def __init__(self) -> None:
        self._axes: dict[str, HeldAxis] = defaultdict(HeldAxis)
        self._axes |= {"gain": HeldAxis(unit=10), "phase": HeldAxis(unit=45)}
        self._end: float | None = None
        self._band: tuple[float, float] | None = None
        self._map: tuple[Axis, Axis] | None = None
        self._first_map: tuple[Axis, Axis] | None = None
        self._latest: tuple[Shown, Reals, list[Trace], list[Trace]] | None = None

    def refit_states(self) -> None:
        """Fit the axis of the states afresh, as another form needs."""
        self._axes.pop("states", None)

    def charts(self, panel: str, shown: Shown) -> list[Chart]:
        """Return the charts of a panel. Where there is nothing to draw, an empty one says why."""
        try:
            with np.errstate(all="ignore"):
                if panel == "poles":
                    return [self._poles(shown)]
                return self._bode(shown) if panel == "bode" else [self._in_time(panel, shown)]
        except SsteachError as error:
            remark = str(error)
        except ArithmeticError:
            remark = "The numbers are too large or too small to plot."
        return [Chart(_TITLES[panel], Axis(0, 1, 1), Axis(0, 1, 1), "", remark=remark)]

    def _poles(self, shown: Shown) -> Chart:
        marks, discrete = shown.marks, shown.model.dt is not None
        places = [mark.place for mark in (*marks.poles, *marks.zeros)]
        places = [place for place in places if abs(place) < HUGE]
        remark = "Some lie too far out to draw." * (len(places) < len(marks.poles + marks.zeros))
        fit = _map_around([*places, *((-1, 1, 1j) if discrete else (0,))])
        if self._map is None or self._first_map is None:
            self._map = self._first_map = fit
        elif not _within(places, *self._map):
            x, y = self._map
            self._map = _map_around([*places, 0.9 * x.low, 0.9 * x.high, 0.8j * y.high], room=0.2)
        elif 25 * max(fit[1].high, self._first_map[1].high) < self._map[1].high:
            self._map = self._first_map if _within(places, *self._first_map) else fit
        title = _TITLES["poles"] if shown.model.shape == (1, 1) else "Poles"
        tints: dict[tuple[bool, complex], str] = {}
        if roots := shown.factored:
            tints |= {(False, m.place): nearest(roots.poles, m.place)[1] for m in marks.poles}
            tints |= {(True, m.place): nearest(roots.zeros, m.place)[1] for m in marks.zeros}
        return Chart(title, *self._map, "Re", (), discrete, marks, remark, tints)

    def _in_time(self, panel: str, shown: Shown) -> Chart:
        if self._latest is None or self._latest[0] is not shown:
            self._latest = shown, *self._simulate(shown)
        _, t, outputs, states = self._latest
        traces, dt = outputs if panel == "output" else states, shown.model.dt
        plain = panel == "output" and len(traces) == 1
        curves = [
            Curve(trace.name, t, trace.values, None if plain else place)
            for place, trace in enumerate(traces)
        ]
        values = [trace.values for trace in traces]
        remark = "" if traces else "A plain gain has no states."
        assert self._end is not None
        cut_short = _overflow_time(shown.marks.poles, dt) < self._end
        if cut_short or not all(abs(curve).max() < HUGE for curve in values):
            remark = "The response grows too large to plot."
        gap = round_gap(self._end, 6)
        x = Axis(0, self._end, max(gap, 1) if dt is True else gap)
        y = self._axes[panel].around(*bounds(values))
        return Chart(_TITLES[panel], x, y, time_letter(dt), curves, dt is not None, remark=remark)

    def _simulate(self, shown: Shown) -> tuple[Reals, list[Trace], list[Trace]]:
        model, poles = shown.model, shown.marks.poles
        if self._end is None:
            self._end = time_span(poles, model.dt, hidden=True, steps=400)
        t = _times(min(self._end, _overflow_time(poles, model.dt)), poles, model.dt)
        response = step(model, t)
        y = response.y.reshape(len(t), *model.shape)
        x = response.x.reshape(len(t), model.order, model.inputs)
        outputs = [one for traces in output_traces(y, np.zeros(model.shape)) for one in traces]
        return t, outputs, state_traces(x)

    def _bode(self, shown: Shown) -> list[Chart]:
        G, marks = shown.G, shown.marks
        if self._band is None:
            self._band = frequency_span(marks, G.dt)
        omega = frequency_grid(*self._band, marks, G.dt, _POINTS)
        low, high = map(math.log10, self._band)
        x = Axis(low, high, math.ceil((high - low) / 4), logarithmic=True)
        gains: list[Curve] = []
        phases: list[Curve] = []
        for i, j in np.ndindex(*G.shape):
            name = f"{numbered('y', i, G.shape[0])} from {numbered('u', j, G.shape[1])}"
            name, style = ("G", None) if G.shape == (1, 1) else (name, len(gains))
            decibels, degrees = frequency_response(G[i, j], omega)
            gains.append(Curve(name, np.log10(omega), decibels, style))
            phases.append(Curve(name, np.log10(omega), degrees, style))
        least, most = bounds([curve.y for curve in gains], None)
        gain = self._axes["gain"].around(max(least, most - _DEEPEST), most)
        phase = self._axes["phase"].around(*bounds([curve.y for curve in phases], None))
        silent = not any(np.isfinite(curve.y).any() for curve in gains)
        return [
            Chart(
                "Gain, dB", x, gain, "ω", gains, remark="A gain of zero has no decibels." * silent
            ),
            Chart("Phase, degrees", x, phase, "ω", phases, remark="Zero has no phase." * silent),
        ]


def _overflow_time(poles: Sequence[Mark], dt: SampleTime) -> float:
    """Past this nothing can be drawn, and the simulation would stall on ever more digits."""
    rates = [pole.rate(dt is not None).real for pole in poles if pole.remaining and pole.place]
    growth = max(rates, default=0) / seconds_per_sample(dt)
    return math.log(HUGE) / growth if growth > 0 else math.inf


def _times(end: float, poles: Sequence[Mark], dt: SampleTime) -> Reals:
    """As few times as follow the curve, since each is sent to the browser at every move."""
    if dt is not None:
        return time_grid(max(end, seconds_per_sample(dt)), poles, dt)
    cycles = max((abs(pole.place.imag) for pole in poles), default=0) * end / math.tau
    return np.linspace(0, end, int(min(max(_POINTS, _POINTS_PER_CYCLE * cycles), 4000)) + 1)


def _within(places: Sequence[complex], x: Axis, y: Axis) -> bool:
    return all(x.low <= p.real <= x.high and y.low <= p.imag <= y.high for p in places)


def _map_around(places: Sequence[complex], room: float = 0.12) -> tuple[Axis, Axis]:
    """Axes of one scale, so that a circle is round and an angle shows the damping."""
    left, right = min(p.real for p in places), max(p.real for p in places)
    width = max(right - left, 2 * MAP_ASPECT * max(abs(p.imag) for p in places))
    width = (width if width > 1 / HUGE else 2) * (1 + 2 * room)
    if left < 0 and right == 0:  # Leave room to become unstable.
        width, right = width * 1.15, width * 0.15
    middle, top = (left + right) / 2, width / MAP_ASPECT / 2
    gap = round_gap(width, 5)
    return Axis(middle - width / 2, middle + width / 2, gap), Axis(-top, top, gap)
