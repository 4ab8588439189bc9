"""Fitting A, B, C and D together."""

from dataclasses import replace
from itertools import product
from typing import TypeAlias

import sympy as sp

from ssteach.errors import MAX_ORDER, InputError
from ssteach.text.reading.grid import Grid, ShapeError
from ssteach.text.reading.matrices import (
    checker,
    grids_of,
    matrix_of,
    readable,
    size_of,
    two_readings,
    with_turned,
)
from ssteach.text.reading.values import own_symbols
from ssteach.text.reading.vocabulary import PLAIN, Vocabulary

Four: TypeAlias = tuple[Grid, ...]


def read_matrices(
    A: object, B: object, C: object, D: object = 0, vocabulary: Vocabulary = PLAIN
) -> list[sp.ImmutableMatrix]:
    """Read the four matrices of a model, each in the shape that fits the others.

    >>> [matrix.shape for matrix in read_matrices("0 1; -2 -3", [0, 1], [1, 0])]
    [(2, 2), (2, 1), (1, 2), (1, 1)]
    """
    grids = fit_grids(A, B, C, D, vocabulary)
    matrices = [matrix_of(grid, name, vocabulary) for grid, name in zip(grids, "ABCD", strict=True)]
    same = own_symbols(value for matrix in matrices for value in matrix.flat())
    return [matrix.xreplace(same) for matrix in matrices] if same else matrices


def fit_grids(
    A: object, B: object, C: object, D: object = 0, vocabulary: Vocabulary = PLAIN
) -> Four:
    """Cut four matrices into entries so that their sizes fit, without reading the entries."""
    given = (A, B, C, 0 if D is None else D)
    readings = [grids_of(thing, name) for thing, name in zip(given, "ABCD", strict=True)]
    check = checker(vocabulary)
    choices = [
        readable(with_turned(grids), check) if grids[1:] else with_turned(grids)
        for grids in readings
    ]
    fitting = [fitted for four in product(*choices) if (fitted := _fitted(*four))]
    if not fitting:
        # A reading with an entry that does not parse may be the one that fits; its error says more.
        fours = product(*map(with_turned, readings))
        fitting = sorted((fitted for four in fours if (fitted := _fitted(*four))), key=_doubt)[:1]
    if not fitting:
        raise _misfit(readings)
    first, *others = sorted(fitting, key=_doubt)
    if others and _doubt(others[0]) == _doubt(first):
        for name, one, other in zip("ABCD", first, others[0], strict=True):
            if one.texts() != other.texts():
                raise two_readings(name, one, other)
    if len(first[0].rows) > MAX_ORDER:
        raise InputError(f"A is {size_of(first[0])}, past the limit of order {MAX_ORDER}.")
    return first


def _doubt(four: Four) -> int:
    """Whoever uses commas one way in A is likely to do the same in the others."""
    habit = four[0].commas
    changes = sum(grid.commas not in (None, habit) for grid in four) if habit else 0
    return sum(grid.doubt for grid in four) + 2 * changes


def _fitted(A: Grid, B: Grid, C: Grid, D: Grid) -> Four | None:
    order = len(A.rows)
    if 0 in A.shape:
        return _without_states(B, C, D)
    if not order == A.columns == len(B.rows) == C.columns or 0 in (B.columns, len(C.rows)):
        return None
    D = _filled(D, len(C.rows), B.columns)
    return (A, B, C, D) if D.shape == (len(C.rows), B.columns) else None


def _without_states(B: Grid, C: Grid, D: Grid) -> Four | None:
    if 0 not in B.shape or 0 not in C.shape:
        return None
    D = _filled(D, len(C.rows) or 1, B.columns or 1)
    return Grid([], 0), Grid([], D.columns), Grid([[] for _ in D.rows], 0), D


def _filled(D: Grid, outputs: int, inputs: int) -> Grid:
    if D.kind != "scalar" and 0 not in D.shape:
        return D
    entry = D.rows[0][0] if D.kind == "scalar" else 0
    return replace(D, rows=[[entry] * inputs for _ in range(outputs)], columns=inputs)


def _misfit(readings: list[list[Grid]]) -> InputError:
    for grids in readings:
        if grids[0].fault and not any(grid.doubt < 2 for grid in with_turned(grids)):
            return grids[0].fault
    A, B, C, D = (with_turned(grids)[0] for grids in readings)
    B = B.transposed() if B.kind == "flat" else B
    A = next((grid for grid in with_turned(readings[0]) if len(grid.rows) == grid.columns), A)
    order = len(A.rows)
    if order != A.columns:
        return ShapeError(f"A must be square, but it is {size_of(A)}.")
    columns = [grid for grid in with_turned(readings[1]) if len(grid.rows) == order]
    if not columns or (order and not B.columns):
        return ShapeError(
            f"The sizes do not fit: A is {size_of(A)} and B is {size_of(B)}, "
            f"but B needs {_count(order, 'row')}, one for each state."
        )
    rows = [grid for grid in with_turned(readings[2]) if grid.columns == order]
    if not rows or (order and not C.rows):
        return ShapeError(
            f"The sizes do not fit: A is {size_of(A)} and C is {size_of(C)}, "
            f"but C needs {_count(order, 'column')}, one for each state."
        )
    return ShapeError(
        f"The sizes do not fit: B is {size_of(columns[0])} and C is {size_of(rows[0])}, "
        f"so D must be {len(rows[0].rows)}x{columns[0].columns}, but it is {size_of(D)}."
    )


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
