"""Cutting the rows of a pasted matrix into entries, in every way that could be meant."""

import re
from collections.abc import Callable, Iterator
from typing import Literal

from ssteach.errors import InputError
from ssteach.text.reading.brackets import is_enclosed, outline, split_outside
from ssteach.text.reading.grid import Grid, ShapeError, ragged
from ssteach.text.reading.numbers import NUMBER, AmbiguousNumberError
from ssteach.text.reading.source import Source

# MATLAB's rule: "1 - 2" is one entry, and "1 -2" is two.
_SPACE = r"(?<![-+*/^,\s])(?<!sqrt)(?<!\\frac)\s+(?![\s*/^,]|[-+]\s|\.[*/^])"
_DECIMAL_COMMA = r"(?<=[0-9]),(?=[0-9])"
_THOUSANDS = r"-?[1-9][0-9]{0,2}"
_SURELY_DECIMAL = re.compile(r"-?(?:0,[0-9]+|[0-9]+,(?![0-9]{3}$)[0-9]+)")
THOUSANDS_SPACE = r"(?<=[0-9]) (?=[0-9]{3}(?![0-9]))"
_OTHER_COMMA = r"(?<![0-9]),|,(?![0-9])"
_PADDED_COMPLEX = re.compile(rf"(-?[0-9]+\.[0-9]*(?:e[-+][0-9]+)?) *([-+]) *({NUMBER}) *j")


def readings(lines: list[Source], name: str, *, bracketed: bool) -> Iterator[Grid]:
    """Yield the ways to cut these rows. Some may be the same, and some ragged."""
    lines = [_without_padding(line) for line in lines]
    outlines = [outline(line.text) for line in lines]
    if all("\t" in text for text in outlines) and _is_spreadsheet(outlines):
        lines = [line.sub(THOUSANDS_SPACE, "") for line in lines]
        outlines = [outline(line.text) for line in lines]

    def cut(split: Callable[[Source], list[Source]]) -> list[list[Source]]:
        return [split(line) for line in lines]

    has_tabs = any("\t" in text for text in outlines)
    tight_commas = any(re.search(_DECIMAL_COMMA, text) for text in outlines)
    has_other_commas = any(re.search(_OTHER_COMMA, text) for text in outlines)
    commas: Literal["separator"] | None = "separator" if tight_commas else None
    # In 0,05 the comma cannot be a separator, since nobody writes 05.
    if not any(re.search(r"[0-9],0[0-9]", text) for text in outlines):
        marked = cut(_at_commas)
        has_signs = any(re.search(r"[^-+*/^,\s]\s+[-+]\S", text) for text in outlines)
        base = 2 * (tight_commas and (has_tabs or _commas_look_decimal(outlines)))
        yield grid_of(marked, name, base, commas)
        yield grid_of(
            cut(lambda line: _split(line, f",|{_SPACE}")), name, base + 1 - has_signs, commas
        )
    if has_tabs:
        yield grid_of(cut(_at_tabs), name, -1, "decimal" if tight_commas else None)
    elif tight_commas:
        rows = cut(lambda line: _split(line, f"{_OTHER_COMMA}|{_SPACE}"))
        doubt = int(bracketed or len(rows[0]) > 1) + int(len(rows[0]) > 1 and has_other_commas)
        is_number = not bracketed and len(rows) == len(rows[0]) == 1
        yield grid_of(rows, name, -1 if is_number else doubt, "decimal")
    if not any(re.search(r",|\t|\s[-+]\S|^[01]\s", text) for text in outlines):
        yield grid_of([[line] for line in lines], name, 2, None)


def _is_spreadsheet(outlines: list[str]) -> bool:
    """Tell rows in which a space can only group thousands, since tabs part the entries."""
    has_spaces = any(" " in re.sub(THOUSANDS_SPACE, "", text) for text in outlines)
    return not has_spaces and len({text.count("\t") for text in outlines}) == 1


def _commas_look_decimal(outlines: list[str]) -> bool:
    """Tell [0,5 1] and [1,5 2,5], where spaces part the entries, from a slip such as [1,2 3]."""
    if any(re.search(_OTHER_COMMA, text) for text in outlines):
        return False
    spaced = [text for text in outlines if "," in text and re.search(_SPACE, text)]
    return any(text.count(",") > 1 or re.search(r"(?<![0-9])0,", text) for text in spaced)


def grid_of(
    rows: list[list[Source]], name: str, doubt: int, commas: Literal["decimal", "separator"] | None
) -> Grid:
    """Make a grid, with a fault if the rows are ragged."""
    fault: InputError | None = None
    if message := ragged([len(row) for row in rows], name):
        odd = next(row for row in rows if len(row) != len(rows[0]))
        if any(re.search("[A-Za-z]", cell.text) for row in rows for cell in row):
            message += " If an entry has spaces in it, put commas between the entries."
        fault = ShapeError(str(odd[0].joined(*odd).error(message)))
    rows = [[_without_braces(cell) for cell in row] for row in rows]
    if commas == "decimal" and not fault:
        rows, fault = _with_one_convention(rows)
    entries: list[list[object]] = [list(row) for row in rows]
    return Grid(entries, len(rows[0]), "fixed", doubt, commas, fault)


def _with_one_convention(rows: list[list[Source]]) -> tuple[list[list[Source]], InputError | None]:
    """Beside 0,5 the entry 1,250 is a decimal, and 1.250 may be a thousand and a quarter."""
    cells = [cell for row in rows for cell in row]
    if not any(_SURELY_DECIMAL.fullmatch(cell.text) for cell in cells):
        return rows, None
    for cell in cells:
        if re.fullmatch(rf"{_THOUSANDS}\.[0-9]{{3}}", cell.text):
            error = cell.error(
                f"{cell.text} is ambiguous, because other entries have decimal commas. "
                f"Write {cell.text.replace('.', '')}, or use decimal points throughout."
            )
            return rows, AmbiguousNumberError(str(error))
    doubtful = re.compile(rf"{_THOUSANDS},[0-9]{{3}}")
    return [
        [c.sub(",", ".") if doubtful.fullmatch(c.text) else c for c in row] for row in rows
    ], None


def _split(line: Source, separator: str) -> list[Source]:
    cells = split_outside(line, separator)
    return cells[:-1] if len(cells) > 1 and not cells[-1].text else cells


def _at_commas(line: Source) -> list[Source]:
    return _split(line, "," if "," in outline(line.text).rstrip(", ") else f",|{_SPACE}")


def _at_tabs(line: Source) -> list[Source]:
    return split_outside(line, "\t")


def _without_braces(cell: Source) -> Source:
    return cell[1:-1].strip() if is_enclosed(cell, "{") else cell


def _without_padding(line: Source) -> Source:
    """Close up NumPy's 1. +2.j, which MATLAB's rule would take for two entries."""
    if "j" not in line.text or _PADDED_COMPLEX.sub("", line.text).strip(" ,\n"):
        return line
    return line.sub(_PADDED_COMPLEX, lambda match: line.group(match).sub(" ", ""))
