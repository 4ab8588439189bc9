"""Reading a matrix from a list, an array, a SymPy matrix or text."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeGuard

import numpy as np
import sympy as sp

from ssteach.errors import MAX_ORDER, InputError
from ssteach.text.reading.expressions import constant_tree, plain_text, read_constant
from ssteach.text.reading.grid import EntryError, Grid, ShapeError, ragged
from ssteach.text.reading.numbers import AmbiguousNumberError
from ssteach.text.reading.pasted import pasted_grids
from ssteach.text.reading.source import Source, shortened
from ssteach.text.reading.values import read_value
from ssteach.text.reading.vocabulary import PLAIN, Vocabulary

_LONGEST_LIST = 10 * MAX_ORDER  # leaves room for leading zeros


def read_matrix(
    thing: object,
    name: str = "The matrix",
    shape: tuple[int | None, int | None] = (None, None),
    vocabulary: Vocabulary = PLAIN,
) -> sp.ImmutableMatrix:
    """Read a matrix of values. What is known of its `shape` turns a flat list, and is checked.

    >>> read_matrix("[0 1; -k/m -b/m]")
    Matrix([
    [   0,    1],
    [-k/m, -b/m]])
    >>> read_matrix([1, 0.5], "x0", (2, 1)).shape
    (2, 1)
    """
    grids = grids_of(thing, name)
    fitting = [
        grid
        for grid in with_turned(grids)
        if all(wanted in (None, size) for wanted, size in zip(shape, grid.shape, strict=True))
    ]
    if not fitting:
        counts = (
            f"{n} {what}"
            for n, what in zip(shape, ("rows", "columns"), strict=True)
            if n is not None
        )
        needed = " and ".join(counts).replace("1 rows", "1 row").replace("1 columns", "1 column")
        raise grids[0].fault or ShapeError(f"{name} is {size_of(grids[0])}, but needs {needed}.")
    return matrix_of(likeliest(fitting, name, checker(vocabulary)), name, vocabulary)


def read_coefficients(thing: object, name: str, vocabulary: Vocabulary = PLAIN) -> list[sp.Expr]:
    """Read a list of values, which may be given as a row or as a column."""
    grids = grids_of(thing, name, longest=_LONGEST_LIST)
    fitting = [grid for grid in grids if not grid.fault and 1 in grid.shape and 0 not in grid.shape]
    if not fitting:
        problem = "is empty" if 0 in grids[0].shape else f"is {size_of(grids[0])}"
        raise grids[0].fault or ShapeError(f"{name} {problem}, but must be a list of coefficients.")
    # No size tells the number 1,5 from the list 1,5; but no list of coefficients starts with 0.
    if fitting[0].commas == "decimal" and re.fullmatch(r"-?[1-9].*", fitting[0].texts()[0][0]):
        fitting = [replace(grid, doubt=0) if grid.kind == "scalar" else grid for grid in fitting]
    grid = likeliest(fitting, name, checker(vocabulary))
    return [value for row in _values(grid, name, vocabulary) for value in row]


def size_of(grid: Grid) -> str:
    """Quote a size, as 2x3."""
    return "x".join(map(str, grid.shape))


def grids_of(thing: object, name: str, longest: int = 2 * MAX_ORDER) -> list[Grid]:
    """List the ways to take something as a matrix, the likeliest first. Only text has several."""
    if isinstance(thing, str):
        return pasted_grids(plain_text(thing), name)
    if isinstance(thing, Source):
        return pasted_grids(thing, name)
    if isinstance(thing, sp.MatrixExpr) and not isinstance(thing, sp.MatrixBase):
        raise InputError(f"{name} is a SymPy {type(thing).__name__}. Use its .as_explicit().")
    is_array = is_list(thing) or hasattr(thing, "toarray")
    shape = getattr(thing, "shape", None) if is_array else None
    if isinstance(shape, tuple) and len(shape) == 2:
        check_length(max(shape), name, longest)
        return [Grid([list(row) for row in _rows_of_array(thing)], shape[1])]
    if not is_list(thing):
        return [Grid([[thing]], 1, "scalar")]
    check_length(len(thing), name, longest)
    items = list(thing)
    if not any(map(is_list, items)):
        return [Grid([items], len(items), "flat") if items else Grid([], 0)]
    if not all(map(is_list, items)):
        raise ShapeError(f"{name} has ragged rows: it mixes lists with single entries.")
    if message := ragged([len(row) for row in items], name):
        raise ShapeError(message)
    check_length(len(items[0]), name, longest)
    return [Grid([list(row) for row in items], len(items[0]))]


def is_list(thing: object) -> TypeGuard[Sequence[Any]]:
    """Tell a list, a tuple or an array from a single entry."""
    if isinstance(thing, Sequence | sp.Tuple | sp.MatrixBase | sp.NDimArray):
        return not isinstance(thing, str | bytes | bytearray)
    return not isinstance(thing, sp.Basic) and hasattr(thing, "__array__") and np.ndim(thing) > 0


def _rows_of_array(array: Any) -> Iterable[Iterable[object]]:
    if isinstance(array, sp.MatrixBase | sp.NDimArray):
        return array.tolist()  # type: ignore[no-any-return]
    if hasattr(array, "toarray"):  # SciPy's sparse matrices
        array = array.toarray()
    if np.any(getattr(array, "_mask", False)):
        raise InputError("A masked array has entries without a value. Fill them first.")
    return np.asarray(array)


def check_length(length: int, name: str, longest: int = _LONGEST_LIST) -> None:
    """Refuse a list that is far too long, before anything is made of it."""
    if length > longest:
        raise InputError(f"{name} is {length:,} entries long: the limit is order {MAX_ORDER}.")


def with_turned(grids: list[Grid]) -> list[Grid]:
    """Leave out what is ragged, and add each flat list as a column."""
    sound = [grid for grid in grids if not grid.fault]
    flat = (grid for grid in sound if grid.kind == "flat" and grid.columns > 1)
    return sound + [replace(grid.transposed(), doubt=grid.doubt + 1) for grid in flat]


def checker(vocabulary: Vocabulary) -> Callable[[Source], object]:
    """Return what raises an error for text that cannot be an entry."""
    quiet = replace(vocabulary, on_decimal=None)
    return lambda cell: constant_tree(cell, quiet)


def readable(grids: list[Grid], check: Callable[[Source], object]) -> list[Grid]:
    """Keep the readings whose entries all parse; if none does, the first, for its error."""
    if len(grids) == 1:
        return grids
    return [grid for grid in grids if _parses(grid, check)] or grids[:1]


def _parses(grid: Grid, check: Callable[[Source], object]) -> bool:
    try:
        for row in grid.rows:
            for cell in row:
                if isinstance(cell, Source) and not cell.text.isdigit():
                    check(cell)
    except InputError as error:
        return isinstance(error, AmbiguousNumberError)
    return True


def likeliest(grids: list[Grid], name: str, check: Callable[[Source], object]) -> Grid:
    """Choose among readings that all fit, or refuse if two are equally likely."""
    first, *others = sorted(readable(grids, check), key=lambda grid: grid.doubt)
    if others and others[0].doubt == first.doubt:
        raise two_readings(name, first, others[0])
    return first


def two_readings(name: str, first: Grid, second: Grid) -> InputError:
    """Make the error for a matrix that can be cut into entries in two ways."""
    ways = [grid.spelled() for grid in (first, second)]
    shown = "".join(f"\n    {way if len(way) < 200 else shortened(way)}" for way in ways)
    return InputError(
        f"{name} is ambiguous: it may be {size_of(first)} or {size_of(second)}. "
        f"Write one of these:{shown}"
    )


def matrix_of(grid: Grid, name: str, vocabulary: Vocabulary = PLAIN) -> sp.ImmutableMatrix:
    """Read every entry of a grid."""
    entries = [value for row in _values(grid, name, vocabulary) for value in row]
    return sp.ImmutableMatrix(*grid.shape, entries)


def _values(grid: Grid, name: str, vocabulary: Vocabulary) -> list[list[sp.Expr]]:
    def entry(cell: object, row: int, column: int) -> sp.Expr:
        try:
            if isinstance(cell, Source):
                return read_constant(cell, vocabulary)
            return read_value(cell, vocabulary)
        except InputError as cause:
            raise entry_error(grid, name, row, column, cause) from None

    return [[entry(cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(grid.rows)]


def entry_error(grid: Grid, name: str, row: int, column: int, cause: InputError) -> EntryError:
    """Say which entry an error is about."""
    where = {
        "scalar": name,
        "flat": f"{name}, entry {column + 1}",
        "fixed": f"{name}, row {row + 1}, column {column + 1}",
    }[grid.kind]
    error = EntryError(f"{where}: {cause}")
    error.matrix, error.row, error.column = name, row, column
    return error
