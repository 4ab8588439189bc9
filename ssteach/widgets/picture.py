"""A page on which matplotlib draws the picture of a still. Lengths are in pixels, y down."""

import io
import textwrap
from collections.abc import Callable, Sequence
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle
from matplotlib.transforms import Affine2D
from PIL import Image

from ssteach.diagrams.block_diagram import BlockDiagram
from ssteach.diagrams.colors import printed_color
from ssteach.responses.marks import Marks
from ssteach.text.formula import Formula
from ssteach.widgets.chart_svg import DASHES, MOST_SAMPLES
from ssteach.widgets.charts import Chart
from ssteach.widgets.lettering import Setting, set_formula
from ssteach.widgets.look import color
from ssteach.widgets.plotting import MAP_ASPECT

MUTED, RULE = "#555555", "#d8d8d8"
_SCALE = 1.25  # dots to a pixel
_POINT = 72 / 96
_TALLEST = 2400  # The page is drawn at this height, and then cut to what it holds.
_COLORS = 96
_UNSTABLE = "#faedee"
_SERIF = ["STIXGeneral", "DejaVu Sans"]
_FORMULA_SIZE = 18.0


def draw_page(width: int, fill: Callable[["Page"], float]) -> bytes:
    """Return a small PNG of a page. `fill` draws on it, and gives the height that it used."""
    # The reader's own style, such as a dark background, must not reach the picture.
    with matplotlib.style.context(["default", {"font.size": 9, "text.parse_math": False}]):
        page = Page(width)
        height = min(fill(page), _TALLEST)
        canvas = FigureCanvasAgg(page.figure)
        canvas.draw()
    dots = np.asarray(canvas.buffer_rgba())[: round(height * _SCALE), :, :3]
    image = Image.fromarray(dots)
    for part, corner in page.pasted:
        image.paste(part, corner)
    return _compact(image)


def _compact(image: Image.Image) -> bytes:
    """A palette makes the file a third of the size, and notebooks are kept in version control."""
    file = io.BytesIO()
    reduced = image.convert("RGB").quantize(_COLORS, Image.Quantize.FASTOCTREE)
    # The octree averages white with what is near it, which would tint the paper.
    palette = np.array(reduced.getpalette()).reshape(-1, 3)
    palette[palette.min(axis=1) > 245] = 255
    reduced.putpalette(palette.ravel().tolist())
    reduced.save(file, "PNG", optimize=True)
    return file.getvalue()


class Page:
    """Each method draws from a top left corner, and returns the height that it used."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.figure = Figure(figsize=(width / 96, _TALLEST / 96), dpi=96 * _SCALE)
        self.pasted: list[tuple[Image.Image, tuple[int, int]]] = []
        down = Affine2D().scale(1 / width, -1 / _TALLEST).translate(0, 1)
        self._place = down + self.figure.transFigure

    def text(self, x: float, y: float, words: str, size: float = 14, **style: Any) -> float:
        """Write a line of words."""
        self.figure.text(x, y + size, words, transform=self._place, size=size * _POINT, **style)
        return 1.6 * size

    def paragraph(self, x: float, y: float, width: float, words: str) -> float:
        """Write words on as many lines as they need."""
        lines = textwrap.wrap(words, int(width / 7))
        return sum(self.text(x, y + 20 * row, line, 12.5) for row, line in enumerate(lines))

    def line(self, points: Sequence[tuple[float, float]], width: float, **style: Any) -> None:
        """Draw a line through some points."""
        x, y = zip(*points, strict=True)
        self.figure.add_artist(
            Line2D(x, y, linewidth=width * _POINT, transform=self._place, **style)
        )

    def formulas(self, x: float, y: float, width: float, formulas: Sequence[Formula]) -> float:
        """Set formulas side by side, or below one another if they would be too small."""
        settings = [set_formula(formula, _FORMULA_SIZE) for formula in formulas]
        share = (width - 24 * len(settings)) / sum(setting.width for setting in settings)
        if share < 0.85 and len(formulas) > 1:
            top = y
            for formula in formulas:
                y += self.formulas(x, y, width, [formula])
            return y - top
        if share < 1:
            settings = [set_formula(formula, _FORMULA_SIZE * share) for formula in formulas]
        height = max(setting.height for setting in settings)
        gap = (width - sum(setting.width for setting in settings)) / len(settings)
        x += gap / 2
        for setting in settings:
            base = y + 6 + (height - setting.height) / 2 + setting.ascent
            self._write(x, base, setting)
            x += setting.width + gap
        return height + 14

    def label(self, x: float, baseline: float, formula: Formula, ink: str) -> None:
        """Set a short formula on a baseline."""
        self._write(x, baseline, set_formula(formula, _FORMULA_SIZE, ink))

    def _write(self, x: float, baseline: float, setting: Setting) -> None:
        for run, ink in setting.runs:
            style = {"fontstyle": "italic" if run.italic else "normal", "family": _SERIF}
            top = baseline + run.y - run.size
            self.text(x + run.x, top, run.text, run.size, color=printed_color(ink), **style)
        for stroke, ink in setting.strokes:
            points = [(x + a, baseline + b) for a, b in stroke.points]
            # The dot of a derivative is a very short stroke, which snapping would wipe out.
            pen = {"snap": False, "solid_capstyle": "round"}
            self.line(points, stroke.width, color=printed_color(ink), **pen)

    def diagram(
        self, x: float, y: float, width: float, tallest: float, drawn: BlockDiagram
    ) -> float:
        """Draw a block diagram, centred, and shrunk if it must be."""
        scale = max(min(1, width / drawn.width, tallest / drawn.height), 0.2)
        image = Image.open(io.BytesIO(drawn.png(96 * _SCALE * scale)))
        left = x + max(width - scale * drawn.width, 0) / 2
        self.pasted.append((image, (round(left * _SCALE), round(y * _SCALE))))
        return scale * drawn.height

    def charts(self, x: float, y: float, width: float, charts: Sequence[Chart]) -> float:
        """Draw charts, as many to a row as fit."""
        across, plot, pitch = max(1, int(width // 290)), 135, 190
        rows = [charts[first : first + across] for first in range(0, len(charts), across)]
        for number, row in enumerate(rows):
            fixed = {i: MAP_ASPECT * plot + 60 for i, c in enumerate(row) if c.marks is not None}
            rest = (width - sum(fixed.values())) / max(len(row) - len(fixed), 1)
            left = x + (rest / 2 if len(fixed) == len(row) else 0)
            for place, chart in enumerate(row):
                size, top = fixed.get(place, rest), y + number * pitch + 26
                box = (left + 46) / self.width, 1 - (top + plot) / _TALLEST
                axes = self.figure.add_axes((*box, (size - 60) / self.width, plot / _TALLEST))
                _draw_chart(axes, chart)
                left += size
        return len(rows) * pitch


def _draw_chart(axes: Axes, chart: Chart) -> None:
    axes.set_title(chart.title, loc="left", size=10, weight="bold", pad=4)
    for axis, scale in ((axes.xaxis, chart.x), (axes.yaxis, chart.y)):
        ticks = scale.ticks()
        axis.set_ticks([tick for tick, _ in ticks], [label for _, label in ticks])
    axes.tick_params(length=0, colors=MUTED)
    axes.grid(color=RULE, linewidth=0.6)
    axes.spines[:].set(color=MUTED, linewidth=0.6)
    for curve in chart.curves:
        pen: dict[str, Any] = {"color": "black", "linewidth": 1.7}
        if curve.style is not None:
            dashes = [length / 2 for length in DASHES[curve.style % len(DASHES)]]
            pen |= {"color": printed_color(color(curve.style)), "label": curve.name}
            pen |= {"dashes": dashes} if dashes else {}
        if chart.discrete and len(curve.x) <= MOST_SAMPLES:
            pen |= {"drawstyle": "steps-post", "linewidth": 0.6, "marker": "o", "markersize": 3}
        span = chart.y.high - chart.y.low
        axes.plot(curve.x, curve.y.clip(chart.y.low - span, chart.y.high + span), **pen)
    if any(curve.style is not None for curve in chart.curves):
        compact = {
            "handlelength": 1.3,
            "columnspacing": 0.7,
            "handletextpad": 0.3,
            "borderpad": 0.2,
        }
        axes.legend(ncols=4, fontsize=8, edgecolor="none", loc="best", **compact)
    if chart.marks is not None:
        _draw_map(axes, chart, chart.marks)
    corner: dict[str, Any] = {"transform": axes.transAxes, "color": MUTED}
    axes.text(0.985, 0.04, chart.x_label, ha="right", style="italic", **corner)
    axes.text(0.5, 0.85, chart.remark[:44], ha="center", **corner)
    axes.set(xlim=chart.x[:2], ylim=chart.y[:2], axisbelow=True)


def _draw_map(axes: Axes, chart: Chart, marks: Marks) -> None:
    if chart.discrete:
        axes.set_facecolor(_UNSTABLE)
        axes.add_patch(Circle((0, 0), 1, facecolor="white", edgecolor=MUTED, zorder=0))
    else:
        axes.axvspan(0, chart.x.high, color=_UNSTABLE, zorder=0)
        axes.axvline(0, color=MUTED, linewidth=1)
    for roots, marker, lift in ((marks.zeros, "o", -12), (marks.poles, "x", 5)):
        for root in roots:
            place = root.place.real, root.place.imag
            ink = printed_color(chart.tints.get((marker == "o", root.place)))
            axes.plot(*place, marker, color=ink, fillstyle="none", markersize=8, mew=1.7)
            if root.count > 1:
                axes.annotate(str(root.count), place, (6, lift), textcoords="offset points")
