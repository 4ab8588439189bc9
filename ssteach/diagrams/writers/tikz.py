"""TikZ, with the labels left to LaTeX so that they match the document's own mathematics."""

from ssteach.diagrams.colors import printed_color
from ssteach.diagrams.figure import RADIUS, Block
from ssteach.diagrams.lettering import FONT_SIZE, Label
from ssteach.diagrams.shapes import (
    FAINT_OPACITY,
    LINE_WIDTH,
    THICK_WIDTH,
    TINT_OPACITY,
    Line,
    Shapes,
)
from ssteach.text.formula import Formula, Lines, is_tall, row
from ssteach.text.latex import write_latex

# Points to a pixel. It leaves room for 10 pt Computer Modern, which is wider than Times.
_UNIT = 0.62
_POINTS = 10
_SURE_WIDTH = 70  # A longer label may outgrow its slack, so LaTeX is told to shrink it to fit.
_CURVE = " .. controls ({},{:g}) and ({},{:g}) .. ({},{})"
_FAINT = f"opacity={FAINT_OPACITY}"


def write_tikz(shapes: Shapes) -> str:
    """A tikzpicture that needs the packages tikz and amsmath."""
    options = [
        f"x={_UNIT}pt, y=-{_UNIT}pt, line width={LINE_WIDTH * _UNIT:.2f}pt",
        "line cap=round, line join=round",
        rf"every node/.style={{inner sep=0pt, font=\fontsize{{{_POINTS}}}{{12}}\selectfont}}",
    ]
    commands = [
        rf"\useasboundingbox (0,0) rectangle ({shapes.width},{shapes.height});",
        *(
            rf"\draw[thin, dashed, rounded corners=4pt, {_FAINT}] ({a},{b}) rectangle ({c},{d});"
            for a, b, c, d in shapes.frames
        ),
        *map(_line, shapes.lines),
        *(
            rf"\fill{f'[{_FAINT}]' if faint else ''} "
            + "".join(f"({x},{y}) -- " for x, y in corners)
            + "cycle;"
            for corners, faint in shapes.arrowheads
        ),
        *(rf"\fill ({x},{y}) circle[radius={radius}];" for x, y, radius in shapes.dots),
        *(rf"\draw ({x},{y}) circle[radius={RADIUS}];" for x, y in shapes.circles),
        *(command for block in shapes.blocks for command in _block(block)),
        *(_node(label, x, y, []) for x, y, label in shapes.captions),
    ]
    opening = "\\begin{tikzpicture}[" + ",\n    ".join(options) + "]"
    return "\n  ".join([opening, *commands]) + "\n\\end{tikzpicture}"


def write_tikz_document(shapes: Shapes) -> str:
    """A document of one page, the size of the picture. It needs no class beyond LaTeX's own."""
    width, height = (f"{length * _UNIT + 1:.0f}pt" for length in (shapes.width, shapes.height))
    lines = [
        "% To use the figure in another document, copy its tikzpicture.",
        r"\documentclass{article}",
        rf"\usepackage[paperwidth={width}, paperheight={height}, margin=0pt]{{geometry}}",
        r"\usepackage{amsmath}",
        r"\usepackage{tikz}",
        r"\pagestyle{empty}",
        r"\begin{document}",
        r"\noindent",
        write_tikz(shapes),
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


def _line(line: Line) -> str:
    path = "({},{})".format(*line.steps[0])
    for step in line.steps[1:]:
        path += (" -- ({},{})" if len(step) == 2 else _CURVE).format(*step)
    options = [_FAINT] * line.faint
    if line.thick:
        options.append(f"line width={THICK_WIDTH * _UNIT:.2f}pt, line cap=butt")
    return rf"\draw{_bracketed(options)} {path};"


def _block(block: Block) -> list[str]:
    part, (left, top, right, bottom) = block.part, block.bounds
    assert part.label is not None
    options = [_FAINT] * part.faint
    tint = []
    if part.color:
        red, green, blue = bytes.fromhex(printed_color(part.color)[1:])
        color = f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"
        options.append(f"color={color}")
        tint = [f"fill={color}, fill opacity={TINT_OPACITY}"]
    outline = rf"\draw{_bracketed(options + tint)} ({left},{top}) rectangle ({right},{bottom});"
    return [outline, _node(part.label, block.x, block.y, options)]


def _node(label: Label, x: int, y: int, options: list[str]) -> str:
    if label.size != FONT_SIZE:
        options = [*options, f"scale={label.size / FONT_SIZE:.2f}"]
    if isinstance(label.formula, Lines):
        lines = r"\\".join(_maths(row(*line)) for line in label.formula.lines)
        return rf"\node{_bracketed(options)} at ({x},{y}) {{\shortstack[l]{{{lines}}}}};"
    text = _maths(label.formula)
    if label.width > _SURE_WIDTH:
        slack = min(0.04 * label.width + 6, 12)  # No more than the page's margin allows.
        most = f"{(label.width + slack) * _UNIT * FONT_SIZE / label.size:.0f}pt"
        text = rf"\resizebox{{\ifdim\width>{most} {most}\else\width\fi}}{{!}}{{{text}}}"
    # The baseline is where the other formats have it, so names in a row stay level.
    place = f"({x},{y + label.baseline:.1f})"
    return rf"\node{_bracketed(['anchor=base', *options])} at {place} {{{text}}};"


def _maths(formula: Formula) -> str:
    code = write_latex(formula)
    return rf"$\displaystyle {code}$" if is_tall(formula) else f"${code}$"


def _bracketed(options: list[str]) -> str:
    return f"[{', '.join(options)}]" if options else ""
