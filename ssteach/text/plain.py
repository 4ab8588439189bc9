"""Writing a formula as plain text, in a spelling that can be typed back in."""

import re
from itertools import zip_longest

from ssteach.text import formula as f
from ssteach.text.formula import Formula

_SIGNS = {"−": "-", "·": "*", "⋯": "...", "⋮": ":", "⋱": "...", "→": "->", "⇒": "=>", "′": "'"}
_SLASH = f.Operator("/")
_TIMES_TEN = f.Operator("×")


def write_plain(formula: Formula) -> str:  # noqa: C901 (one case for each kind of node)
    """The formula on one line, or one line for each of its Lines. Matrices are as in MATLAB.

    >>> write_plain(f.Fraction(f.Number("1"), f.row(f.Name("s"), f.PLUS, f.Number("2"))))
    '1/(s + 2)'
    """
    match formula:
        case f.Number(text) | f.Text(text):
            return text
        case f.Name(text, spelling):
            return spelling or text
        case f.Operator(text):
            return _SIGNS.get(text, text)
        case f.Space(width):
            return " " * max(1, round(2 * width))
        case f.Row(items):
            return "".join(_pieces(items))
        case f.Fraction(numerator, denominator):
            top = write_plain(numerator)
            return f"{f'({top})' if _is_compound(numerator) else top}/{_operand(denominator)}"
        case f.Root(radicand):
            return f"sqrt({write_plain(radicand)})"
        case f.Scripts():
            return _scripts(formula)
        case f.Accent(base, "bar"):
            return write_plain(base) + "\N{COMBINING MACRON}"
        case f.Accent(base, mark):
            return write_plain(base) + ("'" if mark == "dot" else "''")
        case f.Brackets(body, pair):
            return f"{pair[0]}{write_plain(body)}{pair[1]}"
        case f.Grid(rows):
            return f"[{'; '.join(', '.join(map(write_plain, entries)) for entries in rows)}]"
        case f.Lines(lines):
            return "\n".join(write_plain(f.row(*line)) for line in lines)
        case f.Colored(body):
            return write_plain(body)
    raise TypeError(f"{formula!r} is not a formula.")


def write_page(formula: Formula) -> str:
    """The formula for a terminal: as `write_plain`, but with a line for each row of a matrix."""
    return "\n".join(line.rstrip() for line in _block(formula))


def write_assignment(left: Formula, grid: f.Grid) -> str:
    """`left = [...]` as it would be typed, with a line for each row unless it is one column."""
    start = f"{write_plain(left)} {f.equals_sign(grid).text} "
    if len(grid.rows) < 2 or len(grid.rows[0]) < 2:
        cells = [write_plain(entry) for entry in f.children(grid)]
        if len(cells) == len(grid.rows):
            cells = list(map(_kept_whole, cells))
        return f"{start}[{('; ' if len(grid.rows) > 1 else _separator(cells)).join(cells)}]"
    indent = "\n" + " " * (len(start) + 1)
    return f"{start}[{indent.join(line[1:-1] for line in _grid_block(grid))}]"


def _kept_whole(cell: str) -> str:
    """An entry for a row that has no comma, where "2 k" would be read as two entries."""
    return f"({cell})" if re.search(r"[\w)] [\w(]", cell) else cell


def _separator(cells: list[str]) -> str:
    """Spaces part the entries of a row, unless some have spaces of their own."""
    return ",  " if any(" " in cell for cell in cells) else "  "


def _block(formula: Formula) -> list[str]:
    if isinstance(formula, f.Grid) and len(formula.rows) > 1:
        return _grid_block(formula)
    if isinstance(formula, f.Lines):
        return _lines_block(formula)
    if isinstance(formula, f.Row):
        pieces = _pieces(formula.items)
        blocks = []
        for gap, text, item in zip(pieces[::2], pieces[1::2], formula.items, strict=True):
            blocks += [[gap], _block(item) if isinstance(item, f.Grid | f.Lines) else [text]]
        return _side_by_side(blocks)
    return [write_plain(formula)]


def _lines_block(formula: f.Lines) -> list[str]:
    lefts = [_block(left) for left, _ in formula.lines]
    width = max((len(left[0]) for left in lefts), default=0)
    blocks = [
        _side_by_side([[line.rjust(width) for line in left], _block(f.Row((f.Text(""), *rest)))])
        for left, (_, right) in zip(lefts, formula.lines, strict=True)
        for rest in [right.items if isinstance(right, f.Row) else (right,)]
    ]
    gap = [""] * any(len(block) > 1 for block in blocks)
    return [line for block in blocks for line in (*gap, *block)][len(gap) :]


def _grid_block(grid: f.Grid) -> list[str]:
    cells = [[write_plain(entry) for entry in entries] for entries in grid.rows]
    if grid.rules is not None:
        cells = [list(map(_kept_whole, line)) for line in cells]
    widths = [max(map(len, column)) for column in zip_longest(*cells, fillvalue="")]
    above, left = grid.rules or (0, 0)
    separator = _separator([cell for line in cells for cell in line])
    lines = []
    for line in cells:
        padded = [cell.rjust(width) for cell, width in zip(line, widths, strict=True)]
        halves = filter(None, (padded[:left], padded[left:]))
        lines.append(" | ".join(separator.join(half) for half in halves))
    if 0 < above < len(lines):
        lines.insert(above, "".join("+" if mark == "|" else "-" for mark in lines[0]))
    return [f"[{line}]" for line in lines]


def _side_by_side(blocks: list[list[str]]) -> list[str]:
    height = max(map(len, blocks), default=1)
    lines = [""] * height
    for block in blocks:
        width, top = max(map(len, block)), (height - 1) // 2 - (len(block) - 1) // 2
        for place in range(height):
            lines[place] += (block[place - top] if 0 <= place - top < len(block) else "").ljust(
                width
            )
    return lines


def _pieces(items: tuple[Formula, ...]) -> list[str]:
    """For each item, the gap before it and its text."""
    pieces = []
    for place, item in enumerate(items):
        text = write_plain(item)
        before = items[place - 1] if place else None
        after = items[place + 1] if place + 1 < len(items) else None
        if item == _TIMES_TEN and isinstance(after, f.Scripts):
            pieces += ["", "e"]
        elif before == _TIMES_TEN and isinstance(item, f.Scripts) and item.sup is not None:
            pieces += ["", write_plain(item.sup)]
        else:
            if isinstance(_uncolored(item), f.Fraction) and _is_factor(after):
                text = f"({text})"
            pieces += [_gap(items, place), text]
    return pieces


def _uncolored(formula: Formula) -> Formula:
    return formula.body if isinstance(formula, f.Colored) else formula


def _is_factor(formula: Formula | None) -> bool:
    """Whether this, standing after something, multiplies it."""
    if isinstance(formula, f.Operator):
        return formula == f.DOT
    return formula is not None and not isinstance(formula, f.Space | f.Text)


def _gap(items: tuple[Formula, ...], place: int) -> str:
    if place == 0:
        return ""
    before, item = items[place - 1], items[place]
    is_prefix = place == 1 or isinstance(items[place - 2], f.Operator | f.Space)
    glued = (
        (before == f.MINUS and is_prefix)
        or item in (f.COMMA, f.Operator("′"))
        or _SLASH in (before, item)
        or isinstance(before, f.Space)
        or (isinstance(before, f.Text) and before.text.endswith(" "))
        or isinstance(item, f.Space)
        or (isinstance(item, f.Brackets) and (item.tight or isinstance(before, f.Brackets)))
        or (item == f.Name("j") and isinstance(before, f.Number))
    )
    return "" if glued else " "


def _is_compound(formula: Formula) -> bool:
    """Whether a numerator needs brackets: a plain product such as 2 k does not."""
    formula = _uncolored(formula)
    if isinstance(formula, f.Row):
        return any(item in (f.PLUS, f.MINUS, _SLASH) for item in formula.items[1:]) or f.is_tall(
            formula
        )
    return isinstance(formula, f.Fraction)


def _operand(formula: Formula) -> str:
    text = write_plain(formula)
    match formula:
        case f.Row((_, f.Brackets(tight=True))):
            return text
    return f"({text})" if isinstance(_uncolored(formula), f.Row | f.Fraction) else text


def _scripts(scripts: f.Scripts) -> str:
    base = scripts.base
    if base == f.EULER and scripts.sup is not None:
        return f"exp({write_plain(scripts.sup)})"
    if scripts.spelling is not None:
        text = scripts.spelling
    elif isinstance(scripts.sub, f.Number) and isinstance(base, f.Accent) and base.mark != "bar":
        text = write_plain(f.Accent(f.Scripts(base.base, scripts.sub), base.mark))
    elif isinstance(scripts.sub, f.Number):
        text = write_plain(base) + scripts.sub.text
    else:
        text = write_plain(base) + ("" if scripts.sub is None else f"_{_operand(scripts.sub)}")
    match scripts.sup:
        case None:
            return text
        case f.Row((f.MINUS, f.Number(digits))):
            return f"{text}^-{digits}"
    return f"{text}^{_operand(scripts.sup)}"
