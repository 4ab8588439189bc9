"""A transfer function or a transfer matrix as text, with its label."""

import re
from dataclasses import replace
from typing import TypeAlias

import sympy as sp

from ssteach.algebra.values import equal
from ssteach.errors import InputError
from ssteach.text.reading.brackets import HIDDEN, is_enclosed, outline
from ssteach.text.reading.coefficients import from_lists, has_variable
from ssteach.text.reading.expressions import read_ratio, tokens_of, trimmed
from ssteach.text.reading.grammar import parse
from ssteach.text.reading.grid import Grid
from ssteach.text.reading.matrices import entry_error, likeliest
from ssteach.text.reading.names import LETTER
from ssteach.text.reading.pasted import pasted_grids
from ssteach.text.reading.rational import Ratio, quotient
from ssteach.text.reading.source import Source
from ssteach.text.reading.statements import Statement
from ssteach.text.reading.vocabulary import Vocabulary, variable_in

Rows: TypeAlias = list[list[Ratio]]

_ARGUMENT = re.compile(r"[(\[] *([szSZpqx]|[jJ] *[wω])(?: *\^ *[({]? *-1 *[)}]?)? *[)\]]")
_LABEL_NAME = rf"(?![szSZ]\b)(?:Δ ?)?{LETTER}[\w.]*"
_LABEL = re.compile(rf"{_LABEL_NAME}@?(?: */ *{_LABEL_NAME}@?)?")
_LISTS = re.compile(rf"(\[{HIDDEN}*\]|[^\[\]/,]+?)\s*[/,]\s*(\[{HIDDEN}*\])")
_SEPARATOR = re.compile(r";|,(?![0-9])|(?<![0-9]),|\] *\n *\[")
_SPACED_PRODUCT = re.compile(rf"(?:^|[-+ ])[\w.]+ {LETTER}")
_NAME = "The transfer matrix"


def is_label(side: Source) -> bool:
    """Tell G, G(s), Y(s)/U(s) and their like."""
    text = _ARGUMENT.sub("@", side.text).replace("}{", "/").replace("\\frac", "")
    return bool(_LABEL.fullmatch(re.sub(r"[(){}⟨⟩]", "", text).replace(" @", "@").strip()))


def formulas_of(statement: Statement) -> tuple[list[Source], str | None]:
    """Return the sides that are not labels, and the letter of the variable in the labels."""
    *labels, last = statement.sides
    formulas = [side for side in labels if not is_label(side)]
    if not (formulas and is_label(last) and _ARGUMENT.search(last.text)):
        formulas.append(last)
    letter = None
    for side in statement.sides:
        if side not in formulas and (argument := _ARGUMENT.search(side.text)):
            if len(argument[1]) > 1:
                raise side.error("This is a frequency response. Write it with s in place of jω.")
            letter = argument[1].lower()
    return formulas, letter


def read_function(statement: Statement, vocabulary: Vocabulary, letter: str | None) -> Rows:
    """Read the formula of a statement. If it has several, they must agree."""
    (first, *others), label = formulas_of(statement)
    is_labelled = len(statement.sides) > 1
    rows = read_formula(first, vocabulary, label or letter, is_labelled=is_labelled)
    for other in others:
        again = read_formula(other, vocabulary, label or letter, is_labelled=True)
        if len(rows[0]) * len(rows) != 1 or not _agree(rows[0][0], again[0][0]):
            raise other.error("The sides of this equals sign differ. Give one formula.")
    return rows


def _agree(first: Ratio, second: Ratio) -> bool:
    if not any(second.num):
        return not any(first.num)
    ratio = quotient(first, second)
    return len(ratio.num) == len(ratio.den) and all(map(equal, ratio.num, ratio.den))


def read_formula(
    source: Source, vocabulary: Vocabulary, letter: str | None, *, is_labelled: bool
) -> Rows:
    """Read an expression, two lists of coefficients, or a matrix of expressions."""
    source = trimmed(source)
    if is_enclosed(source, "(") and _LISTS.fullmatch(outline(source.text[1:-1].strip())):
        source = source[1:-1].strip()
    lists = _LISTS.fullmatch(outline(source.text))
    if lists and not has_variable(source, vocabulary, letter) and _has_entries(source):
        ratio = from_lists(source.group(lists, 1), source.group(lists, 2), vocabulary)
        variable = None if letter is None else sp.Symbol("z" if letter in "zq" else "s")
        return [[replace(ratio, variable=variable)]]
    if not _is_matrix(source):
        return [[read_ratio(source, vocabulary, letter)]]
    grid = _grid(source, vocabulary, letter)
    rows = [
        [_entry(grid, i, j, vocabulary, letter) for j in range(grid.columns)]
        for i in range(len(grid.rows))
    ]
    is_constant = all(entry.variable is None for row in rows for entry in row)
    if grid.kind == "flat" and grid.columns > 1 and is_constant and not is_labelled:
        raise source.error(
            "This is one list of coefficients. Give the numerator and the denominator, "
            "as in [1 5]/[1 2 4]."
        )
    return rows


def _has_entries(source: Source) -> bool:
    """Tell [1 5]/[1 2] from [a+b]/[a-b], where the brackets only group."""
    return "," in source.text or bool(re.search(r"[\w.)]\s+[-+]?[\w.(]", source.text))


def _is_matrix(source: Source) -> bool:
    shape = outline(source.text)
    if is_enclosed(source, "[") or re.fullmatch(r"(?:\w+\.)?\w*(?:Matrix|array)\(\x00*\)", shape):
        return True
    if re.fullmatch(r"\[\x00*\](?:\s*\n\s*\[\x00*\])+", shape):
        return "," in source.text
    # After a factor, square brackets usually only group, as in K[s + 1].
    last = re.search(r"(?<![/^])\[(\x00*)\]$", shape)
    return bool(last and _SEPARATOR.search(outline(source.group(last, 1).strip().text)))


def _grid(source: Source, vocabulary: Vocabulary, letter: str | None) -> Grid:
    quiet = replace(vocabulary, on_decimal=None)

    def check(cell: Source) -> object:
        tokens = tokens_of(cell, quiet)
        return parse(tokens, quiet, variable_in(tokens, quiet, letter))

    first, *others = pasted_grids(source, _NAME)
    # In [2 s + 1], the space is as likely to be a product as to part two entries.
    others = [replace(grid, doubt=first.doubt) if _has_products(grid) else grid for grid in others]
    likely = [grid for grid in (first, *others) if not grid.fault and grid.doubt <= first.doubt + 1]
    if not likely or 0 in likely[0].shape:
        raise first.fault or source.error("The transfer matrix is empty.")
    return likeliest(likely, _NAME, check)


def _has_products(grid: Grid) -> bool:
    return grid.columns == 1 and any(_SPACED_PRODUCT.search(row[0]) for row in grid.texts())


def _entry(grid: Grid, row: int, column: int, vocabulary: Vocabulary, letter: str | None) -> Ratio:
    cell = grid.rows[row][column]
    assert isinstance(cell, Source)
    try:
        return read_ratio(cell, vocabulary, letter)
    except InputError as cause:
        raise entry_error(grid, _NAME, row, column, cause) from None
