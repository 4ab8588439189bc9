"""SVG with real text, and with no ids, so that any number can share a page."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from html import escape

from ssteach.diagrams.figure import RADIUS, Block
from ssteach.diagrams.lettering import FONT_SIZE, Label, Run
from ssteach.diagrams.shapes import (
    FAINT_OPACITY,
    LINE_WIDTH,
    THICK_WIDTH,
    TINT_OPACITY,
    Line,
    Shapes,
)

# All of these have the widths of Times.
_FONTS = "'Times New Roman',Times,'Liberation Serif',Tinos,STIXGeneral,'Nimbus Roman',serif"
_LETTERS = f'fill="currentColor" font-family="{_FONTS}" font-size="{FONT_SIZE:g}"'
_PEN = 'fill="none" stroke="currentColor" stroke-linecap="round" stroke-linejoin="round"'
_FAINT = f' opacity="{FAINT_OPACITY}"'


def write_svg(shapes: Shapes, title: str, description: str, *, inline: bool) -> str:
    """A file is black on white. Inline, it has the colour of the text and shrinks to its box."""
    width, height = shapes.width, shapes.height
    size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    look = 'style="max-width:100%;height:auto"' if inline else 'color="#000"'
    paper = "" if inline else f'<rect width="{width}" height="{height}" fill="#fff"/>'
    arrowheads = (
        (f"M{a} {b}L{c} {d}L{e} {f}Z", _FAINT if faint else "")
        for ((a, b), (c, d), (e, f)), faint in shapes.arrowheads
    )
    # A browser spends its time by the node, and a line break between two elements is one too.
    return ("" if inline else "\n").join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img" {look} {_LETTERS}>',
            f"<title>{escape(title, quote=False)}</title>",
            f"<desc>{escape(description, quote=False)}</desc>{paper}",
            f'<g {_PEN} stroke-width="{LINE_WIDTH}">',
            *(
                f'<rect x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" '
                f'rx="6" stroke-width="1" stroke-dasharray="4 5"{_FAINT}/>'
                for left, top, right, bottom in shapes.frames
            ),
            *_paths(map(_line, shapes.lines), merged=inline),
            *(f'<circle cx="{x}" cy="{y}" r="{RADIUS}"/>' for x, y in shapes.circles),
            "</g>",
            *_paths(arrowheads, merged=inline),
            *(f'<circle cx="{x}" cy="{y}" r="{radius}"/>' for x, y, radius in shapes.dots),
            *map(_block, shapes.blocks),
            *(_label(label, x, y) for x, y, label in shapes.captions),
            "</svg>\n",
        ]
    )


def _paths(outlines: Iterable[tuple[str, str]], *, merged: bool) -> list[str]:
    """A file keeps each outline apart, to be edited. A slider needs one element for each style."""
    if merged:
        by_style: dict[str, str] = defaultdict(str)
        for outline, style in outlines:
            by_style[style] += outline
        outlines = [(outline, style) for style, outline in by_style.items()]
    return [f'<path d="{outline}"{style}/>' for outline, style in outlines]


def _line(line: Line) -> tuple[str, str]:
    """Return a wire's outline and its style."""
    path = "".join(
        f"L{step[0]} {step[1]}" if len(step) == 2 else "C" + " ".join(f"{n:g}" for n in step)
        for step in line.steps
    )
    thick = f' stroke-width="{THICK_WIDTH}" stroke-linecap="butt"' if line.thick else ""
    return f"M{path[1:]}", thick + (_FAINT if line.faint else "")


def _block(block: Block) -> str:
    part, (left, top, _, _) = block.part, block.bounds
    assert part.label is not None
    # A style, because an attribute cannot hold var(); and the fill again, for old viewers.
    color = f' style="color:{escape(part.color)}" fill="currentColor"' if part.color else ""
    fill = f'fill-opacity="{TINT_OPACITY}"' if part.color else 'fill="none"'
    return (
        f"<g{color}{_FAINT if part.faint else ''}>"
        f'<rect x="{left}" y="{top}" width="{part.width}" height="{part.height}" {fill} '
        f'stroke="currentColor" stroke-width="{LINE_WIDTH}"/>'
        f"{_label(part.label, block.x, block.y)}</g>"
    )


@lru_cache(maxsize=256)  # Under a slider, most labels stay as and where they are.
def _label(label: Label, x: int, y: int) -> str:
    if len(label.runs) == 1:
        text = _run("text", label.runs[0], x, y)
    else:
        text = f"<text>{''.join(_run('tspan', run, x, y) for run in label.runs)}</text>"
    for points, width in label.strokes:
        path = "L".join(f"{x + a:.1f} {y + b:.1f}" for a, b in points)
        text += f'<path d="M{path}" {_PEN} stroke-width="{width:.1f}"/>'
    return text


def _run(tag: str, run: Run, x: int, y: int) -> str:
    """Each run is centred on its own place, and a long one is held to its width in any font."""
    style = "" if run.size == FONT_SIZE else f' font-size="{run.size:.1f}"'
    if run.italic:
        style += ' font-style="italic"'
    if len(run.text) > 1:
        style += f' textLength="{run.width:.1f}" lengthAdjust="spacingAndGlyphs"'
    place = f'x="{x + run.x + run.width / 2:.1f}" y="{y + run.y:.1f}" text-anchor="middle"'
    return f"<{tag} {place}{style}>{escape(run.text, quote=False)}</{tag}>"
