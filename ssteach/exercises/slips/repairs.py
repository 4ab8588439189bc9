"""Slips in placing entries, found by undoing each one and seeing whether G comes out.

That works in any basis, with any order of blocks, and for several inputs and outputs.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, product
from typing import NamedTuple, TypeAlias

from flint import acb, acb_mat

from ssteach.exercises.feedback import Mistake
from ssteach.exercises.rounding.balls import may_equal
from ssteach.exercises.slips.probe import Matrices

_Cells: TypeAlias = list[tuple[int, int]]
_MOST_SINGLE_ENTRIES = 64


class Repair(NamedTuple):
    """A model with one slip undone."""

    mistake: Mistake
    #: The letters of the matrices that were changed.
    where: str
    model: Matrices


def transpositions(model: Matrices) -> Iterator[Repair]:
    """Undo a transposed A, exchanged B and C, or both, which transposes a transfer matrix."""
    A, B, C, D = model
    exchanged = Matrices(A, C.transpose(), B.transpose(), D.transpose())
    yield Repair("transposed", "A", model._replace(A=A.transpose()))
    yield Repair("transposed", "BC", exchanged)
    yield Repair("transposed", "ABC", exchanged._replace(A=A.transpose()))
    if D.nrows() == D.ncols() > 1:
        yield Repair("transposed", "BC", exchanged._replace(D=D))
        yield Repair("transposed", "D", model._replace(D=D.transpose()))
        for name in "BC" * (A.nrows() == D.nrows()):
            yield Repair("transposed", name, _with(model, name, getattr(model, name).transpose()))


def repairs_of_A(model: Matrices, lead: acb) -> Iterator[Repair]:
    """Undo a slip made in all of A, in its diagonal, or in a line or a section of coefficients."""
    A, order = model.A, model.A.nrows()
    everything = list(product(range(order), repeat=2))
    lines = list(_coefficient_lines(model))
    sections = [
        [(i + 1, i), (i + 1, i + 1)]
        for i in range(order - 1)
        if A[i, i].contains(0) and may_equal(A[i, i + 1], 1)
    ]
    diagonal = [(i, i) for i in range(order)]
    below = [section[0] for section in sections]
    groups = [everything, diagonal, diagonal + below, *sections, *(cells for cells, _ in lines)]
    groups.append([(i, j) for i, j in everything if j <= i])
    for cells in groups:
        yield Repair("sign", "A", _with(model, "A", _scaled(A, cells, acb(-1))))
    for cells, width in [*lines, *((section, 1) for section in sections)]:
        yield Repair("reversed", "A", _with(model, "A", _reversed(A, cells, width)))
    for cells in groups * (not may_equal(lead, 1)):
        yield Repair("not-monic", "A", _with(model, "A", _scaled(A, cells, 1 / lead)))


def repairs_of_B_or_C(model: Matrices, lead: acb) -> Iterator[Repair]:
    """Undo a slip made in all of B or all of C."""
    for name in "CB":
        matrix = getattr(model, name)
        yield Repair("sign", name, _with(model, name, -matrix))
        yield Repair("not-monic", name, _with(model, name, matrix * (1 / lead)))
        for width in _widths(model):
            order = _reversed_order(model.A.nrows(), width)
            yield Repair("reversed", name, _with_states_in(model, name, order))


def single_signs(model: Matrices) -> Iterator[Repair]:
    """Undo the wrong sign of one entry."""
    for name in "ABCD":
        matrix = getattr(model, name)
        cells = product(range(matrix.nrows()), range(matrix.ncols()))
        present = [cell for cell in cells if not matrix[cell].contains(0)]
        for cell in present[:_MOST_SINGLE_ENTRIES]:
            yield Repair("sign", name, _with(model, name, _scaled(matrix, [cell], acb(-1))))


def reorderings(model: Matrices) -> Iterator[Repair]:
    """Undo residues that stand at one another's poles: reversed, shifted round, or two swapped."""
    states = list(range(model.A.nrows()))
    orders = [states[::-1], states[1:] + states[:1], states[-1:] + states[:-1]]
    for i, j in combinations(states[:8], 2):
        orders.append([{i: j, j: i}.get(state, state) for state in states])
    for name, order in product("CB", orders):
        yield Repair("residue", name, _with_states_in(model, name, order))


def of_sections(model: Matrices) -> Iterator[Repair]:
    """Undo a cascade in which a section's numerator was used with its feedthrough still in it."""
    order = model.A.nrows()
    rows = [
        a + b
        for a, b in zip(
            model.A.tolist() + model.C.tolist(), model.B.tolist() + model.D.tolist(), strict=True
        )
    ]
    sections, start = [], 0
    while start < order:
        end = start + 1 + (start + 1 < order and not rows[start][start + 1].contains(0))
        sections.append((start, end))
        start = end
    for chosen in [*([section] for section in sections), sections]:
        mended = [list(row) for row in rows]
        for start, end in chosen:
            # What passes straight through the section shows in the columns of the signals before it.
            source = next(
                (j for j in (*range(start), order) if not rows[end - 1][j].contains(0)), None
            )
            for i, j in (
                product(range(end, order + 1), range(start, end)) if source is not None else ()
            ):
                mended[i][j] += rows[i][source] / rows[end - 1][source] * rows[end - 1][j]
        A, C = acb_mat([row[:-1] for row in mended[:-1]]), acb_mat([mended[-1][:-1]])
        yield Repair("feedthrough", "AC", model._replace(A=A, C=C))


def first_repair(repairs: Iterable[Repair], works: Callable[[Matrices], bool]) -> Repair | None:
    """Return the first repair that works."""
    return next((repair for repair in repairs if works(repair.model)), None)


def _with(model: Matrices, name: str, matrix: acb_mat) -> Matrices:
    return model._replace(**{name: matrix})


def _with_states_in(model: Matrices, name: str, order: list[int]) -> Matrices:
    rows = (model.B if name == "B" else model.C.transpose()).tolist()
    moved = acb_mat([rows[state] for state in order])
    return _with(model, name, moved if name == "B" else moved.transpose())


def _widths(model: Matrices) -> list[int]:
    """The states that a block may have: one, or one for each input or output."""
    return [x for x in sorted({1, model.D.nrows(), model.D.ncols()}) if model.A.nrows() % x == 0]


def _coefficient_lines(model: Matrices) -> Iterator[tuple[_Cells, int]]:
    """Yield the cells of an edge of A, if all else in A is zeros and ones, as in a companion form."""
    A, order = model.A, model.A.nrows()
    others = {
        cell
        for cell in product(range(order), repeat=2)
        if not (A[cell].contains(0) or may_equal(A[cell], 1))
    }
    for width in _widths(model):
        for edge in (order - width, 0):
            row = [(edge + k % width, k) for k in range(order)]
            yield from ((x, width) for x in (row, [(j, i) for i, j in row]) if others <= set(x))


def _reversed_order(count: int, width: int) -> list[int]:
    return [start + k for start in range(count - width, -1, -width) for k in range(width)]


def _scaled(matrix: acb_mat, cells: _Cells, factor: acb) -> acb_mat:
    changed = acb_mat(matrix)
    for cell in cells:
        changed[cell] = matrix[cell] * factor
    return changed


def _reversed(matrix: acb_mat, cells: _Cells, width: int) -> acb_mat:
    changed = acb_mat(matrix)
    for cell, source in zip(cells, _reversed_order(len(cells), width), strict=True):
        changed[cell] = matrix[cells[source]]
    return changed
