"""Writing a formula as MathML, which a browser sets with no help from the page.

Chromium stretches brackets and root signs only with a maths font, which many machines lack, so
everything that must grow is drawn with CSS borders.
"""

from html import escape

from ssteach.text import formula as f
from ssteach.text.formula import Formula

_LINE = "0.06em solid"
_MATH = (
    "font-family:'STIX Two Text',Cambria,'Times New Roman','Liberation Serif',serif;"
    "print-color-adjust:exact;forced-color-adjust:preserve-parent-color"
)
_SIDES = f"border-left:{_LINE};border-right:{_LINE};margin:0 0.15em"
_SERIFS = "linear-gradient(to right,currentColor 0.3em,#0000 0 calc(100% - 0.3em),currentColor 0)"
_TALL = {
    "[]": f"border:{_LINE};border-image:{_SERIFS} 1;margin:0 0.15em;padding:0.05em 0.1em",
    "()": f"{_SIDES};padding:0.1em 0.2em;border-radius:0.45em/50%",
}
# The dots of text fonts vanish on a projector, and ẋ must never look like x.
_INK = "background:currentColor;margin:0 0.04em 0.13em"
_DOT = f'<mspace width="0.16em" height="0.16em" style="{_INK};border-radius:50%"></mspace>'
_ACCENTS = {
    "dot": _DOT,
    "ddot": 2 * _DOT,
    "bar": f'<mspace width="0.45em" height="0.07em" style="{_INK}"></mspace>',
}
_STROKE = "#0000 calc(50% - 0.04em),currentColor 0 calc(50% + 0.04em),#0000 0"
_TALL_ROOT = (
    f"padding-left:0.6em;background:linear-gradient(to top right,{_STROKE}) 0 100%/0.25em 40% "
    f"no-repeat,linear-gradient(to top left,{_STROKE}) 0.25em 0/0.35em 100% no-repeat"
)
_UNSPACED = frozenset("/⋮⋱′")


def write_mathml(formula: Formula, *, block: bool = False) -> str:
    """The formula as a <math> element, centred on a line of its own if `block`.

    >>> "<mn>2</mn>" in write_mathml(f.Number("2"))
    True
    """
    display = ' display="block"' if block else ""
    return f'<math{display} displaystyle="true" style="{_MATH}">{_write(formula)}</math>'


def write_inline_mathml(formula: Formula) -> str:
    """The formula as a <math> element that fits in a line of prose."""
    return f'<math style="{_MATH};font-size:1.1em">{_write(formula)}</math>'


def _write(formula: Formula) -> str:  # noqa: C901 (one case for each kind of node)
    match formula:
        case f.Number(text):
            return f"<mn>{escape(text)}</mn>"
        case f.Row(items):
            return f"<mrow>{_row(items)}</mrow>"
        case f.Name(text):
            # A plain <mi> asks for the mathematical italic letters, which only maths fonts have.
            return f'<mi mathvariant="normal" style="font-style:italic">{escape(text)}</mi>'
        case f.Operator(text):
            spacing = ' lspace="0" rspace="0"' if text in _UNSPACED else ""
            return f"<mo{spacing}>{escape(text)}</mo>"
        case f.Colored(body, color):
            return f'<mrow style="color:{escape(color.partition(";")[0])}">{_write(body)}</mrow>'
        case f.Fraction(numerator, denominator):
            padded = '<mrow style="padding:0.1em">{}</mrow>'.format
            return f"<mfrac>{padded(_write(numerator))}{padded(_write(denominator))}</mfrac>"
        case f.Scripts():
            return _scripts(formula)
        case f.Grid():
            return _grid(formula)
        case f.Brackets(body, pair):
            if f.is_tall(body):
                return f'<mrow style="{_TALL[pair]}">{_write(body)}</mrow>'
            return f"<mrow><mtext>{pair[0]}</mtext>{_write(body)}<mtext>{pair[1]}</mtext></mrow>"
        case f.Text(text):
            return f"<mtext>{escape(text).replace(' ', '&#160;')}</mtext>"
        case f.Space(width):
            return f'<mspace width="{width:g}em"></mspace>'
        case f.Root(radicand):
            return _root(radicand)
        case f.Accent(base, mark):
            above = f'<mrow aria-label="{mark}" style="padding-left:0.14em">{_ACCENTS[mark]}</mrow>'
            return f'<mover accent="true">{_write(base)}{above}</mover>'
        case f.Lines(lines):
            return f'<mtable displaystyle="true">{"".join(_line(*line) for line in lines)}</mtable>'


def _row(items: tuple[Formula, ...]) -> str:
    parts = []
    before: Formula | None = None
    for item in items:
        if item == f.MINUS and (before is None or isinstance(before, f.Operator | f.Space)):
            parts.append('<mo form="prefix">−</mo>')
        else:
            if _needs_gap(before, item):
                parts.append('<mspace width="0.12em"></mspace>')
            parts.append(_write(item))
        before = item
    return "".join(parts)


def _needs_gap(before: Formula | None, item: Formula) -> bool:
    if before is None or isinstance(before, f.Operator) or isinstance(item, f.Operator):
        return False
    return not (isinstance(item, f.Brackets) and item.tight)


def _root(radicand: Formula) -> str:
    covered = f'<mrow style="border-top:{_LINE};padding:0.12em 0.1em 0">{_write(radicand)}</mrow>'
    if f.is_tall(radicand):
        return f'<mrow aria-label="square root" style="{_TALL_ROOT}">{covered}</mrow>'
    return f"<mrow><mtext>√</mtext>{covered}</mrow>"


def _scripts(scripts: f.Scripts) -> str:
    base = _write(scripts.base)
    if scripts.sub is None:
        return base if scripts.sup is None else f"<msup>{base}{_write(scripts.sup)}</msup>"
    if scripts.sup is not None:
        return f"<msubsup>{base}{_write(scripts.sub)}{_write(scripts.sup)}</msubsup>"
    tag = "munder" if scripts.base == f.Text("lim") else "msub"
    return f"<{tag}>{base}{_write(scripts.sub)}</{tag}>"


def _line(left: Formula, right: Formula) -> str:
    # The empty row makes a leading sign an infix one. Chromium aligns blocks only by -webkit-.
    cell = '<mtd style="padding:0.3em 0;text-align:{0};text-align:-webkit-{0}">{1}</mtd>'.format
    continued = _write(f.Row((f.Space(0), right)))
    return f"<mtr>{cell('right', _write(left))}{cell('left', continued)}</mtr>"


def _grid(grid: f.Grid) -> str:
    above, left = grid.rules or (0, 0)
    rows = []
    for i, entries in enumerate(grid.rows):
        cells = []
        for j, entry in enumerate(entries):
            style = "padding:0.2em 0.4em"
            if above and i == above:
                style += f";border-top:{_LINE}"
            if left and j == left:
                style += f";border-left:{_LINE}"
            cells.append(f'<mtd style="{style}">{_write(entry)}</mtd>')
        rows.append(f"<mtr>{''.join(cells)}</mtr>")
    large = "true" if f.has_large_fraction(grid) else "false"
    table = f'<mtable displaystyle="{large}">{"".join(rows)}</mtable>'
    return f'<mrow style="{_TALL["[]"]}">{table}</mrow>'
