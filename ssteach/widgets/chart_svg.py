"""A chart as HTML. Places are percentages, so it fills any box and its text keeps its size."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape

import numpy as np

from ssteach.responses.arrays import Reals
from ssteach.responses.marks import Mark, Marks
from ssteach.widgets.charts import Axis, Chart, Curve
from ssteach.widgets.look import color

#: Dashes tell curves apart where colours cannot.
DASHES = ((), (7, 4), (2, 3), (9, 3, 2, 3), (12, 5))
MOST_SAMPLES = 120  # More dots than this run together.
_SIDE = 2000  # of the square that curves are drawn in
_MOST_POINTS = 600
_MOST_NAMES = 16
_TITLE_LINE = 24  # letters


def charts_html(charts: Sequence[Chart]) -> str:
    """Return some charts in rows that wrap. Gain and phase stay together."""
    rows = (
        "".join(_chart(chart) for chart in charts if chart.x.logarithmic == bode)
        for bode in (False, True)
    )
    return "".join(f'<div class="st-charts">{row}</div>' for row in rows if row)


def _chart(chart: Chart) -> str:
    curves = "".join(_curve(curve, chart) for curve in chart.curves)
    under, over = ("", "") if chart.marks is None else _pole_map(chart, chart.marks)
    remark = f'<div class="st-remark">{escape(chart.remark)}</div>' if chart.remark else ""
    inner = f'<svg viewBox="0 0 {_SIDE} {_SIDE}" preserveAspectRatio="none">{under}{curves}</svg>'
    # A long legend goes below, where it can wrap and move nothing.
    legend = _legend(chart)
    short = len(chart.title) + sum(len(curve.name) + 3 for curve in chart.curves) <= _TITLE_LINE
    beside, below = (legend, "") if short else ("", f'<div class="st-legend">{legend}</div>')
    kind = " st-map" * (chart.marks is not None)
    return (
        f'<div class="st-chart{kind}">'
        f'<div class="st-title"><b>{chart.title}</b>{beside}</div><div class="st-axes">'
        f'<svg role="img" aria-label="{chart.title}">{_axes(chart.x, chart.y, chart.x_label)}'
        f"{inner}{over}</svg>{remark}</div>{below}</div>"
    )


@lru_cache(maxsize=16)
def _axes(x: Axis, y: Axis, x_label: str) -> str:
    across = [(100 * float(x.share(tick)), label) for tick, label in x.ticks()]
    down = [(100 - 100 * float(y.share(tick)), label) for tick, label in y.ticks()]
    rules = {False: "", True: ""}
    for at, label in across:
        rules[label == "0"] += f"M{at:.1f} 0V100"
    for at, label in down:
        rules[label == "0"] += f"M0 {at:.1f}H100"
    return (
        '<svg viewBox="0 0 100 100" preserveAspectRatio="none">'
        f'<path class="st-grid" d="{rules[False]}"/>'
        f'<path class="st-frame" d="M0 0H100V100H0Z{rules[True]}"/></svg><g text-anchor="middle">'
        + "".join(f'<text x="{at:.1f}%" y="100%" dy="1.2em">{s}</text>' for at, s in across)
        + '</g><g text-anchor="end">'
        + "".join(f'<text x="-5" y="{at:.1f}%" dy=".35em">{s}</text>' for at, s in down)
        + f'<text x="100%" y="100%" dx="-4" dy="-5" font-style="italic">{x_label}</text></g>'
    )


def _pen(style: int | None) -> str:
    if style is None:
        return ""
    dashes = " ".join(map(str, DASHES[style % len(DASHES)]))
    return f' style="color:{color(style)}"' + (f' stroke-dasharray="{dashes}"' if dashes else "")


def _legend(chart: Chart) -> str:
    named = [curve for curve in chart.curves if curve.style is not None]
    entries = "".join(
        f'<span><svg><path class="st-curve" d="M0 5H99"{_pen(curve.style)}/></svg>'
        f"{escape(curve.name)}</span>"
        for curve in named[:_MOST_NAMES]
    )
    return entries + "…" * (len(named) > _MOST_NAMES)


def _curve(curve: Curve, chart: Chart) -> str:
    across, up = _thinned(chart.x.share(curve.x), chart.y.share(curve.y))
    known = ~np.isnan(up)
    x = np.rint(_SIDE * across[known]).astype(int)
    y = np.rint(_SIDE * (1 - up[known].clip(-2, 3))).astype(int)
    if not len(x):
        return ""
    points = tuple(np.column_stack([x, y]).ravel().tolist())
    pen = _pen(curve.style)
    if not chart.discrete or len(x) > MOST_SAMPLES:
        return f'<path class="st-curve" d="M{("%d %d " * len(x)) % points}"{pen}/>'
    # A line of no length with round ends is a dot, which stays round however the box stretches.
    dots = f'<path class="st-curve st-dots" d="{("M%d %dh0" * len(x)) % points}"{pen}/>'
    held = "M%d %d" % points[:2] + ("H%dV%d" * (len(x) - 1)) % points[2:]  # noqa: UP031
    return f'<path class="st-curve st-held" d="{held}"{pen}/>{dots}'


def _thinned(x: Reals, y: Reals) -> tuple[Reals, Reals]:
    """Of very many points keep the highest and the lowest of each stretch, so no peak is lost."""
    if len(x) <= _MOST_POINTS:
        return x, y
    size = -(-2 * len(x) // _MOST_POINTS)
    stretches = y[: len(y) // size * size].reshape(-1, size)
    starts = size * np.arange(len(stretches))
    ends = [0, len(x) - 1]
    kept = np.unique(
        [*starts + stretches.argmin(axis=1), *starts + stretches.argmax(axis=1), *ends]
    )
    return x[kept], y[kept]


def _pole_map(chart: Chart, marks: Marks) -> tuple[str, str]:
    """Return the unstable region, shaded, and the marks that go over it."""
    x, y = _SIDE * float(chart.x.share(0)), _SIDE / 2
    if chart.discrete:
        a, b = _SIDE / (chart.x.high - chart.x.low), _SIDE / (chart.y.high - chart.y.low)
        arcs = f"a{a:.0f} {b:.0f} 0 0 0 {{:.0f}} 0".format
        edge = f"M{x - a:.0f} {y:.0f}{arcs(2 * a)}{arcs(-2 * a)}"
        region = f"M0 0H{_SIDE}V{_SIDE}H0Z{edge}"
    else:
        edge = f"M{x:.0f} 0V{_SIDE}"
        region = f"{edge}H{_SIDE}V0Z"
    under = f'<path class="st-shade" d="{region}"/><path class="st-edge" d="{edge}"/>'
    return under, "".join((*_marks(chart, marks.zeros, True), *_marks(chart, marks.poles, False)))


def _marks(chart: Chart, marks: Sequence[Mark], zeros: bool) -> Iterator[str]:
    shape = '<circle r=".45em"/>' if zeros else '<path d="M-5-5L5 5M5-5L-5 5"/>'
    for mark in marks:
        x, y = float(chart.x.share(mark.place.real)), float(chart.y.share(mark.place.imag))
        if 0 <= x <= 1 and 0 <= y <= 1:
            lift = "1.3em" if zeros else "-.6em"
            count = f'<text x=".55em" y="{lift}">{mark.count}</text>' * (mark.count > 1)
            tone = " st-outside" * (not zeros and mark.side == "outside")
            where = f'x="{100 * x:.1f}%" y="{100 - 100 * y:.1f}%"'
            tint = chart.tints.get((zeros, mark.place))
            ink = f' style="color:{tint}"' if tint else ""
            yield f'<svg{ink} class="st-mark{tone}" {where}>{shape}{count}</svg>'
