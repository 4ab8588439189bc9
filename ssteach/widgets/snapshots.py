"""The stills of the widgets that show pictures: a drawing, and the same numbers as text."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ssteach.diagrams.block_diagram import BlockDiagram
from ssteach.diagrams.colors import printed_color
from ssteach.systems.display import to_text
from ssteach.text.formula import Formula
from ssteach.text.names import name
from ssteach.text.plain import write_page
from ssteach.theory.forms import get_form
from ssteach.widgets.charts import Chart, bounds
from ssteach.widgets.equations import colored_model, transfer_formula
from ssteach.widgets.knobs import Knob
from ssteach.widgets.look import color
from ssteach.widgets.realizing import Shown, is_tall, steady_diagram
from ssteach.widgets.stills import Still

if TYPE_CHECKING:
    from ssteach.widgets.picture import Page

_WIDTH, _SIDE, _MARGIN = 900, 220, 8
_MOST_SLIDERS = 17


def diagram_still(shown: Shown) -> Still:
    """Return the still of a diagram alone."""
    from ssteach.widgets.picture import draw_page  # This loads matplotlib.

    drawn = steady_diagram(shown)
    width = min(drawn.width, _WIDTH)
    png = draw_page(width, lambda page: page.diagram(0, 0, width, 1000, drawn))
    return Still(f"{drawn.title}\n{to_text(shown.model)}", png=png)


def explorer_still(
    shown: Shown, knobs: Sequence[Knob], panels: Sequence[str], charts: Sequence[Chart]
) -> Still:
    """Return the still of an explorer."""
    from ssteach.widgets.picture import draw_page

    verdicts = [words for words, _ in shown.verdicts]

    def fill(page: "Page") -> float:
        x, width = _SIDE, _WIDTH - _SIDE
        y = _MARGIN + page.text(x + 12, _MARGIN, _title(shown), weight="bold")
        y += page.paragraph(x + 12, y, width - 20, shown.excuse)
        if "equations" in panels:
            y += page.formulas(x, y, width, [transfer_formula(shown), colored_model(shown)])
        drawn = steady_diagram(shown) if "diagram" in panels else None
        return max(y + _figures(page, y, drawn, charts), _side(page, knobs, verdicts)) + _MARGIN

    lines = [to_text(shown.G), _title(shown), shown.excuse, to_text(shown.model)]
    lines += [", ".join(verdicts), _settings(knobs), *map(_summary, charts)]
    return Still("\n".join(filter(None, lines)), png=draw_page(_WIDTH, fill))


def comparison_still(
    pair: Sequence[Shown],
    knobs: Sequence[Knob],
    link: tuple[str, Formula | None],
    charts: Sequence[Chart],
) -> Still:
    """Return the still of two forms. The charts are the output, and then the states of each."""
    from ssteach.widgets.picture import draw_page

    words, change = link

    def fill(page: "Page") -> float:
        x, width = _SIDE, _WIDTH - _SIDE
        y = _MARGIN + page.formulas(x, _MARGIN, width, [transfer_formula(pair[0])])
        y += page.paragraph(x + 12, y, width - 20, words)
        y += page.formulas(x, y, width, [change]) if change else 0
        top = max(y, _side(page, knobs, [])) + _MARGIN
        ends = []
        for left, shown in zip((0, _WIDTH / 2), pair, strict=True):
            y = top + page.text(left + 12, top, _title(shown), weight="bold")
            y += page.paragraph(left + 12, y, _WIDTH / 2 - 20, shown.excuse)
            ends.append(y + page.formulas(left, y, _WIDTH / 2, [colored_model(shown)]))
        return max(ends) + page.charts(0, max(ends), _WIDTH, [charts[1], charts[0], charts[2]])

    lines = [to_text(pair[0].G), _settings(knobs)]
    for shown, states in zip(pair, charts[1:], strict=True):
        lines += [_title(shown), shown.excuse, to_text(shown.model), _summary(states)]
    lines += [words, write_page(change) if change else "", _summary(charts[0])]
    return Still("\n".join(filter(None, lines)), png=draw_page(_WIDTH, fill))


def _title(shown: Shown) -> str:
    return "The model as given" if shown.form is None else get_form(shown.form).title


def _figures(page: "Page", y: float, drawn: BlockDiagram | None, charts: Sequence[Chart]) -> float:
    x, width = _SIDE, _WIDTH - _SIDE
    if drawn is None:
        return page.charts(x, y, width, charts)
    if is_tall(drawn) and charts:
        used = page.diagram(x, y, 370, max(390, 0.6 * drawn.height), drawn)
        return max(used, page.charts(x + 370, y, width - 370, charts))
    used = page.diagram(x, y, width, max(240, 0.6 * drawn.height), drawn)
    return used + page.charts(x, y + used, width, charts)


def _side(page: "Page", knobs: Sequence[Knob], verdicts: Sequence[str]) -> float:
    """Draw the sliders, so that a reader sees what running the cell would let them move."""
    y = _MARGIN + page.text(_MARGIN, _MARGIN, "Run the cell to move these.", 13, color="#555555")
    for knob in knobs[:_MOST_SLIDERS]:
        ink = "#333333" if knob.dial.color is None else printed_color(color(knob.dial.color))
        slider = knob.slider
        at = 56 + 100 * (slider.value - slider.min) / (slider.max - slider.min)
        page.label(_MARGIN, y + 19, name(knob.dial.name), ink)
        page.line([(56, y + 14), (156, y + 14)], 4, color="#d8d8d8", solid_capstyle="round")
        page.line([(at, y + 14)], 0, color=ink, marker="o", markersize=10)
        page.text(170, y + 5, knob.box.value if len(knob.box.value) < 8 else "…", 13)
        y += 28
    y += _MARGIN
    for words in verdicts:
        y += page.text(_MARGIN, y, words, 13)
    return y


def _settings(knobs: Sequence[Knob]) -> str:
    settings = ", ".join(f"{knob.dial.name} = {knob.box.value}" for knob in knobs)
    return settings and f"Sliders: {settings}"


def _summary(chart: Chart) -> str:
    """Few digits, and none of the noise of floats, so that every machine writes the same."""
    if chart.marks is not None:
        sides = zip(("Poles", "Zeros"), chart.marks, strict=True)
        return "\n".join(
            f"{side}: " + ", ".join(_place(mark.place) for mark in marks for _ in range(mark.count))
            for side, marks in sides
            if marks
        )
    noise = 1e-6 * (chart.y.high - chart.y.low)
    parts = []
    for curve in chart.curves:
        if np.isfinite(curve.y).all():
            numbers = (*bounds([curve.y], None), float(curve.y[-1]))
            # Rounding twice keeps a tie, such as 0.125 with noise, from falling either way.
            low, high, last = (f"{float(f'{x:.7g}') if abs(x) > noise else 0:.3g}" for x in numbers)
            parts.append(f"{curve.name} lies between {low} and {high} and ends at {last}")
    return f"{chart.title}: {chart.remark or '; '.join(parts)}"


def _place(root: complex) -> str:
    return f"{root.real + 0:.4g}" + (f"{root.imag:+.4g}j" if root.imag else "")
