"""A matrix as text: MATLAB, Python, printed NumPy, LaTeX, or cells from a spreadsheet."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ssteach.errors import MAX_ORDER
from ssteach.text.reading import cells
from ssteach.text.reading.brackets import check_brackets, is_enclosed, outline, split_outside
from ssteach.text.reading.grid import Grid
from ssteach.text.reading.names import LETTER
from ssteach.text.reading.numbers import AmbiguousNumberError
from ssteach.text.reading.printed import rows_of_display, without_comments
from ssteach.text.reading.source import Source

_LABEL = re.compile(rf"{LETTER}[\w.{{}}]*(?:\([sz]\))?\s*:?=|[A-Da-d]:")
_CALL = re.compile(r"(?:\w+\.)*(\w+) *\((\x00*)\)")
_WRAPPERS = re.compile(r"(?:as)?array|(?:as)?mat(?:rix)?|\w*Matrix|sym|vpa|double")
_TRANSPOSE = re.compile(r"(?<=[\])]) *(\.?'|\.T|\^ *T|\^\{T\}|\^\(T\))$")
_SCALED = re.compile(r"([^\[\n;,]*[^\[\n;,/^*\s])[ *]*(\[\x00*\])")
_NOT_A_NUMBER = re.compile(r"(?<![^\t,;])(?:\([0-9][0-9.,]*\)|n/a|N/A)(?![^\t,;])")
_MATLAB_SCALE = re.compile(r"(?:Common scale factor is *)?(1(?:\.0*)?e[-+][0-9]+) *\*?\s*\n")


def pasted_grids(source: Source, name: str) -> list[Grid]:
    """List the readings of a matrix in plain text, the likeliest first."""
    source = without_comments(source).sub("[⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠]", " ")
    source = source.sub(r"\bnp\.(?:float|int|complex)[0-9]+(?=\()", "")
    check_brackets(source)
    if label := _LABEL.match(source.strip().text):
        source = source.strip()[label.end() :]
    if dots := re.search(r"\.\.\.|[⋮⋱⋯]", source.text):
        raise source.group(dots).error(f"{name} has entries left out here. Paste all of them.")
    if not source.text.strip():
        raise source.error(f"{name} is empty text. For a matrix with no entries, write [].")
    distinct: dict[str, Grid] = {}
    for grid in sorted(_grids(source, name), key=lambda grid: grid.doubt):
        distinct.setdefault(repr(grid.texts()), grid)
    grids = list(distinct.values())
    if isinstance(grids[0].fault, AmbiguousNumberError):
        raise grids[0].fault
    return grids


def _grids(whole: Source, name: str) -> list[Grid]:
    source = whole.strip()
    source = source[: len(source.text.rstrip(" \n;,."))]
    shape = outline(source.text)
    if quoted := re.fullmatch(r"""(['"])([^'"]*[\[;][^'"]*)\1""", source.text):
        return _grids(source.group(quoted, 2), name)
    if (mark := _TRANSPOSE.search(shape)) and not _TRANSPOSE.search(shape, 0, mark.start()):
        if mark[1] == "'" and re.search(r"(?<![A-Za-z_])[ij](?![A-Za-z_])", source.text):
            raise source.group(mark).error(
                "A prime is ambiguous on complex entries, because MATLAB's also conjugates them. "
                "Write .' to transpose only, or type the entries in their places."
            )
        return [grid.transposed() for grid in _grids(source[: mark.start()], name)]
    if (call := _CALL.fullmatch(shape)) and (made := _called(call[1], source.group(call, 2), name)):
        return made
    if scale := _MATLAB_SCALE.match(shape):
        return _scaled(source.group(scale, 1), source[scale.end() :], name)
    if scale := _SCALED.fullmatch(shape):
        return _scaled(source.group(scale, 1), source.group(scale, 2), name)
    if is_enclosed(source):
        return list(_bracketed(source, name))
    if rows := _nested_rows(source, "["):  # each row in brackets of its own, and none around them
        return list(cells.readings(rows, name, bracketed=True))
    return list(_bare(whole, name))


def _called(function: str, inside: Source, name: str) -> list[Grid] | None:
    arguments = [a for a in split_outside(inside, ",") if a.text and "=" not in outline(a.text)]
    if _WRAPPERS.fullmatch(function) and arguments:
        return (
            _grids(arguments[-1], name)
            if len(arguments) == 1 or arguments[-1].text == "[]"
            else None
        )
    zero, one = inside.joined("0"), inside.joined("1")
    if function == "diag":
        diagonal = [cell for row in _grids(inside, name)[0].rows for cell in row]
        size = _size(inside.joined(str(len(diagonal))))
        rows = [[diagonal[i] if i == j else zero for j in range(size)] for i in range(size)]
        return [Grid(rows, size)]
    if function not in ("zeros", "ones", "eye", "identity"):
        return None
    sizes = [_size(size) for size in inside.strip("([ ])").split(",")]
    height, width = sizes[0], sizes[-1]
    on_diagonal, elsewhere = {"zeros": (zero, zero), "ones": (one, one)}.get(function, (one, zero))
    return [
        Grid(
            [[on_diagonal if i == j else elsewhere for j in range(width)] for i in range(height)],
            width,
        )
    ]


def _size(source: Source) -> int:
    if not re.fullmatch(r" *[0-9]{1,9} *", source.text):
        raise source.error("A size must be a whole number.")
    if int(source.text) > MAX_ORDER:
        raise source.error(f"The size is past the limit of {MAX_ORDER}.")
    return int(source.text)


def _scaled(factor: Source, matrix: Source, name: str) -> list[Grid]:
    if factor.text in "+-":
        factor = factor.joined(factor, "1")

    def times(cell: object) -> object:
        assert isinstance(cell, Source)
        return cell.joined("(", factor, ")*(", cell, ")")

    if _MATLAB_SCALE.match(matrix.text.lstrip()):
        raise matrix.error("A matrix can have only one scale factor.")
    return [
        replace(grid, rows=[[times(cell) for cell in row] for row in grid.rows])
        for grid in _grids(matrix, name)
    ]


def _with_quotes_as_braces(source: Source) -> Source:
    def braced(match: re.Match[str]) -> Source:
        return source.joined("{", source.group(match, 2), "}")

    return source.sub(r"""(['"])([^'"\n]*)\1""", braced)


def _bracketed(source: Source, name: str) -> Iterator[Grid]:
    inside = _with_quotes_as_braces(source[1:-1].strip())
    if not inside.text.strip("[] \n"):
        yield Grid([], 0)
    elif rows := _nested_rows(inside, source.text[0]):
        yield from cells.readings(rows, name, bracketed=True)
    elif is_enclosed(inside, "["):
        yield from _bracketed(inside, name)
    else:
        lines = [line for line in split_outside(inside, r"[;\n]") if line.text]
        for grid in cells.readings(lines or [inside], name, bracketed=True):
            yield replace(grid, kind="flat") if len(lines) == 1 else grid
        if len(lines) > 1 and ";" not in inside.text:  # a long flat list that was wrapped
            for grid in cells.readings([inside.sub("\n", " ")], name, bracketed=True):
                yield replace(grid, kind="flat", doubt=grid.doubt + 2)


def _nested_rows(inside: Source, outer: str) -> list[Source] | None:
    """Return the rows of [[0, 1], [2, 3]], ((0, 1), (2, 3)) or {{0, 1}, {2, 3}}."""
    shape = outline(inside.text)
    groups = list(re.finditer(r"[(\[{](\x00*)[)\]}]", shape))
    if not groups or re.sub(r"[\x00()\[\]{}\s,;]", "", shape):
        return None
    rows = [inside.group(group, 1).strip() for group in groups]
    openers = {group[0][0] for group in groups}
    if any(";" in outline(row.text) for row in rows):
        return None
    has_lists = any("," in outline(row.text) for row in rows)
    if openers == {"["} or (openers == {"("} and has_lists) or openers == {"{"} == {outer}:
        return [row.sub("\n", " ") for row in rows]
    return None


def _bare(source: Source, name: str) -> Iterator[Grid]:
    """Read rows that have no brackets around them."""
    lines = rows_of_display(_with_quotes_as_braces(source))
    if not lines:
        raise source.error(f"{name} has no entries. For a matrix with none, write [].")
    for line in lines:
        if (odd := _NOT_A_NUMBER.search(line.text)) and odd[0] != source.text.strip():
            raise line.group(odd).error(
                f"{odd[0]} is ambiguous in a table: a spreadsheet writes (2) for -2, and n/a for a "
                "missing value. Write the number plainly, or put the matrix in square brackets."
            )
    rows = [row for line in lines for row in split_outside(line, ";") if row.text]
    has_semicolons = len(rows) > len(lines)
    is_table = has_semicolons and len(lines) > 1
    lines = [line.strip(" ;") for line in lines]
    for grid in cells.readings(rows if has_semicolons else lines, name, bracketed=False):
        if len(rows) == 1:
            yield replace(grid, kind="flat" if grid.columns > 1 else "scalar")
        else:
            yield replace(grid, doubt=grid.doubt + 2 * is_table)
    if has_semicolons:  # as in a CSV file from where the comma marks decimals
        table = [split_outside(line.sub(cells.THOUSANDS_SPACE, ""), ";") for line in lines]
        has_commas = "," in source.text
        yield cells.grid_of(table, name, -1 if is_table else 2, "decimal" if has_commas else None)
