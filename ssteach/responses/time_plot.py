"""The figure of a response over time."""

from dataclasses import dataclass
from io import BytesIO
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ssteach.responses import canvas
from ssteach.responses.arrays import Reals
from ssteach.responses.traces import Trace
from ssteach.systems.sample_time import SampleTime

_MOST_STEMS = 80
_MARKERS = "osD^v"
_LARGEST = 1e300  # matplotlib's own arithmetic on the limits overflows soon after.
_PIXELS_PER_INCH = 100
_SHARPNESS = 2


@dataclass(frozen=True)
class TimePlot:
    """Panels of curves over the same times."""

    title: str
    t: Reals
    panels: list[list[Trace]]
    dt: SampleTime

    def draw(self, ax: Any, label: str | None) -> Any:
        """Draw on a user's Axes, or on a new pyplot figure."""
        count = len(self.panels)
        if ax is None:
            axes = canvas.stack(canvas.new_figure(canvas.stack_size(count)), count)
        else:
            axes = canvas.given_axes(ax, count)
        self._draw_on(axes, label)
        return canvas.returned(axes)

    def png(self) -> tuple[bytes, dict[str, int]]:
        """Return the figure as a PNG, and the width to show it at. pyplot never learns of it."""
        width, height = canvas.stack_size(len(self.panels))
        figure, buffer = Figure((width, height), layout="constrained"), BytesIO()
        self._draw_on(canvas.stack(figure, len(self.panels)), None)
        dpi = _PIXELS_PER_INCH * _SHARPNESS
        figure.savefig(buffer, format="png", dpi=dpi, metadata={"Software": None})
        return buffer.getvalue(), {"width": round(width * _PIXELS_PER_INCH)}

    def _draw_on(self, axes: list[Axes], label: str | None) -> None:
        panels = self.panels
        if len(axes) < len(panels):
            panels = [[trace for panel in panels for trace in panel]]
        for ax, traces in zip(axes, panels, strict=True):
            self._draw_panel(ax, traces, label)
        if not axes[0].get_title():
            axes[0].set_title(self.title)
        if not axes[-1].get_xlabel():
            axes[-1].set_xlabel("sample k" if self.dt is True else "time t")
        if self.dt is True:
            axes[-1].xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))

    def _draw_panel(self, ax: Axes, traces: list[Trace], label: str | None) -> None:
        color = None
        for index, trace in enumerate(traces):
            name = trace.name.replace("$", r"\$") if len(traces) > 1 else None
            style = self._style(trace, index) | {"label": canvas.legend_entry(label, name)}
            color = self._draw_trace(
                ax, trace, style | {"color": color if trace.imaginary else None}
            )
        if canvas.draw_once(ax, "zero"):
            ax.axhline(0, color=canvas.GUIDE, linewidth=0.8, zorder=1, gid="zero")
        if self.dt is None:
            ax.margins(x=0.02 if any(trace.delta for trace in traces) else 0)
        if not ax.get_ylabel():
            ax.set_ylabel(_quantity(traces), parse_math=False)
        canvas.show_legend(ax)

    def _style(self, trace: Trace, index: int) -> dict[str, Any]:
        if self.dt is None and len(self.t) > 1:
            return {"linestyle": "--" if trace.imaginary else "-"}
        # Samples often coincide, so each curve's marker leaves the one beneath it in sight.
        return {
            "linestyle": "none",
            "marker": _MARKERS[index % len(_MARKERS)],
            "markersize": 5.5 if len(self.t) <= _MOST_STEMS else 2,
            "fillstyle": "none" if index else "full",
        }

    def _draw_trace(self, ax: Axes, trace: Trace, style: dict[str, Any]) -> Any:
        shown = np.where(abs(trace.values) < _LARGEST, trace.values, np.nan)
        (line,) = ax.plot(self.t, shown, zorder=3, **style)
        color = line.get_color()
        if self.dt is not None and len(self.t) <= _MOST_STEMS:
            ax.vlines(self.t, 0, shown, colors=color, linewidth=1, alpha=0.4)
        if trace.delta and self.t[0] <= 0 <= self.t[-1]:
            _draw_impulse(ax, trace.delta, color)
        if np.isnan(shown).any() and canvas.draw_once(ax, "overflow"):
            ax.update_datalim([(self.t[-1], 0)])
            words = "too large to draw from here on"
            start = self.t[np.isnan(shown).argmax()]
            ax.axvspan(
                start, self.t[-1], color=canvas.GUIDE, alpha=0.15, label=words, gid="overflow"
            )
        return color


def _quantity(traces: list[Trace]) -> str:
    signals = list(dict.fromkeys(trace.signal for trace in traces))
    if len(signals) == 1:
        return signals[0]
    return ", ".join(dict.fromkeys(signal.rstrip("₀₁₂₃₄₅₆₇₈₉") for signal in signals))


def _draw_impulse(ax: Axes, weight: float, color: Any) -> None:
    """Draw an arrow as tall as the weight, as textbooks do."""
    arrow = {"arrowstyle": "-|>", "color": color, "linewidth": 2, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (0, weight), (0, 0), arrowprops=arrow)
    factor = {1.0: "", -1.0: "−"}.get(weight, f"{weight:.4g} ".replace("-", "−"))
    ax.annotate(
        f"{factor}δ(t)",
        (0, weight),
        (7, 0),
        textcoords="offset points",
        verticalalignment="top" if weight > 0 else "bottom",
        color=color,
        bbox={"facecolor": ax.get_facecolor(), "edgecolor": "none", "alpha": 0.8, "pad": 1},
        zorder=4,
    )
    ax.update_datalim([(0, weight)])
    ax.autoscale_view()
