"""Slips in placing entries, found by undoing each one and seeing whether G comes out.

That works in any basis, with any order of blocks, and for several inputs and outputs.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations, pairwise, product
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
    yield Repair("transposed", "A", replace(model, A=A.transpose()))
    yield Repair("transposed", "BC", exchanged)
    yield Repair("transposed", "ABC", replace(exchanged, A=A.transpose()))
    if D.nrows() == D.ncols() > 1:
        yield Repair("transposed", "BC", replace(exchanged, D=D))
        yield Repair("transposed", "D", replace(model, D=D.transpose()))
        for name in "BC" * (A.nrows() == D.nrows()):
            yield Repair("transposed", name, _with(model, name, getattr(model, name).transpose()))


def repairs_of_A(model: Matrices, lead: acb) -> Iterator[Repair]:
    """Undo a slip made in all of A, in its diagonal, or in a line or a section of coefficients."""
    A, order = model.A, model.A.nrows()
    everything = list(product(range(order), range(order)))
    lines = list(_coefficient_lines(model))
    sections = [
        [(end - 1, start), (end - 1, end - 1)] for start, end in _sections(A) if end - start == 2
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
    A, B, C, D = (matrix.tolist() for matrix in model)
    rows = [left + right for left, right in zip(A + C, B + D, strict=True)]
    order, sections = len(A), _sections(model.A)
    for chosen in [*([section] for section in sections), sections]:
        mended = [list(row) for row in rows]
        for start, end in chosen:
            # A signal that enters the section shows how much of its input each later row takes.
            driven = rows[end - 1]
            sources = [j for j in (*range(start), order) if not driven[j].contains(0)]
            for source, i, j in product(sources[:1], range(end, order + 1), range(start, end)):
                mended[i][j] += rows[i][source] / driven[source] * driven[j]
        *states, output = (row[:-1] for row in mended)
        yield Repair("feedthrough", "AC", replace(model, A=acb_mat(states), C=acb_mat([output])))


def _sections(A: acb_mat) -> list[tuple[int, int]]:
    """Where each block on the diagonal of a block lower triangular A starts and ends."""
    rows = A.tolist()
    cuts = range(len(rows) + 1)
    return list(
        pairwise(k for k in cuts if all(x.contains(0) for row in rows[:k] for x in row[k:]))
    )


def first_repair(repairs: Iterable[Repair], works: Callable[[Matrices], bool]) -> Repair | None:
    """Return the first repair that works."""
    return next((repair for repair in repairs if works(repair.model)), None)


def _with(model: Matrices, name: str, matrix: acb_mat) -> Matrices:
    return replace(model, **{name: matrix})


def _with_states_in(model: Matrices, name: str, order: list[int]) -> Matrices:
    rows = (model.B if name == "B" else model.C.transpose()).tolist()
    moved = acb_mat([rows[state] for state in order])
    return _with(model, name, moved if name == "B" else moved.transpose())


def _widths(model: Matrices) -> list[int]:
    """The states that a block may have: one, or one for each input or output."""
    return [x for x in sorted({1, model.D.nrows(), model.D.ncols()}) if model.A.nrows() % x == 0]


def _coefficient_lines(model: Matrices) -> Iterator[tuple[_Cells, int]]:
    """Yield the cells of an edge of A, if the rest is zeros and ones as in a companion form."""
    A, order = model.A, model.A.nrows()
    others = {
        cell
        for cell in product(range(order), range(order))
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
