"""PNG and PDF, drawn by matplotlib with the fonts that come with it."""

import io
from collections.abc import Iterator
from typing import Any

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyBboxPatch, PathPatch, Polygon, Rectangle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from ssteach.diagrams.colors import printed_color
from ssteach.diagrams.figure import RADIUS
from ssteach.diagrams.lettering import Label
from ssteach.diagrams.shapes import (
    FAINT_OPACITY,
    LINE_WIDTH,
    THICK_WIDTH,
    TINT_OPACITY,
    Shapes,
    Step,
)

_PIXELS_PER_INCH = 96
_POINT = 72 / _PIXELS_PER_INCH  # Points to a pixel.
_MOST_PIXELS = 40e6
_LONGEST_SIDE = 30_000
_FONTS = ["STIXGeneral", "DejaVu Sans"]
# The reader's own style, such as a dark background or usetex, must not reach the figure.
_STYLE: list[Any] = ["default", {"pdf.fonttype": 42, "text.hinting": "none", "path.snap": False}]


def write_png(shapes: Shapes, title: str, dpi: float) -> bytes:
    """A PNG. One that would not fit in memory gets fewer dots to the inch."""
    width, height = shapes.width, shapes.height
    scale = min((_MOST_PIXELS / (width * height)) ** 0.5, _LONGEST_SIDE / max(width, height))
    metadata = {"Title": title, "Software": None}
    return _write(shapes, "png", min(dpi, scale * _PIXELS_PER_INCH), metadata)


def write_pdf(shapes: Shapes, title: str) -> bytes:
    """A PDF with its text as text, and with no date, so that it is the same each time."""
    return _write(shapes, "pdf", 72, {"Title": title, "CreationDate": None})


def _write(shapes: Shapes, kind: str, dpi: float, metadata: dict[str, str | None]) -> bytes:
    with matplotlib.style.context(_STYLE):
        page = Figure(figsize=(shapes.width / _PIXELS_PER_INCH, shapes.height / _PIXELS_PER_INCH))
        downwards = Affine2D().scale(1 / shapes.width, -1 / shapes.height).translate(0, 1)
        to_page = downwards + page.transFigure
        for artist in _artists(shapes):
            artist.set_transform(to_page)
            page.add_artist(artist)
        file = io.BytesIO()
        page.savefig(file, format=kind, dpi=dpi, metadata=metadata)
    return file.getvalue()


def _artists(shapes: Shapes) -> Iterator[Artist]:
    for left, top, right, bottom in shapes.frames:
        size = right - left, bottom - top
        style = "round,pad=0,rounding_size=6"
        yield FancyBboxPatch((left, top), *size, style, ls=(0, (4, 5)), **_pen(1, faint=True))
    for steps, faint, thick in shapes.lines:
        pen = _pen(THICK_WIDTH if thick else LINE_WIDTH, faint=faint)
        yield PathPatch(_path(steps), **pen | ({"capstyle": "butt"} if thick else {}))
    for corners, faint in shapes.arrowheads:
        yield Polygon(corners, color="black", linewidth=0, alpha=_opacity(faint))
    for x, y, radius in shapes.dots:
        yield Circle((x, y), radius, color="black", linewidth=0)
    for centre in shapes.circles:
        yield Circle(centre, RADIUS, **_pen(LINE_WIDTH))
    for block in shapes.blocks:
        part, color = block.part, printed_color(block.part.color)
        box = block.bounds[:2], part.width, part.height
        if part.color:
            yield Rectangle(*box, color=color, linewidth=0, alpha=TINT_OPACITY)
        pen = _pen(LINE_WIDTH, color, part.faint) | {"joinstyle": "miter"}
        yield Rectangle(*box, **pen)
        assert part.label is not None
        yield from _label(part.label, block.x, block.y, color, part.faint)
    for x, y, label in shapes.captions:
        yield from _label(label, x, y, "black", faint=False)


def _opacity(faint: bool) -> float:
    return FAINT_OPACITY if faint else 1.0


def _pen(width: float, color: str = "black", faint: bool = False) -> dict[str, Any]:
    return {
        "fill": False,
        "edgecolor": color,
        "linewidth": width * _POINT,
        "alpha": _opacity(faint),
        "capstyle": "round",
        "joinstyle": "round",
    }


def _path(steps: list[Step]) -> Path:
    points = [step[at : at + 2] for step in steps for at in range(0, len(step), 2)]
    kinds = [[Path.LINETO] if len(step) == 2 else [Path.CURVE4] * 3 for step in steps[1:]]
    return Path(points, [Path.MOVETO, *(code for codes in kinds for code in codes)])


def _label(label: Label, x: int, y: int, color: str, faint: bool) -> Iterator[Artist]:
    for run in label.runs:
        yield Text(
            x + run.x + run.width / 2,
            y + run.y,
            run.text,
            color=color,
            alpha=_opacity(faint),
            horizontalalignment="center",
            fontfamily=_FONTS,
            fontsize=run.size * _POINT,
            fontstyle="italic" if run.italic else "normal",
            parse_math=False,
        )
    for points, width in label.strokes:
        yield PathPatch(Path([(x + a, y + b) for a, b in points]), **_pen(width, color, faint))
