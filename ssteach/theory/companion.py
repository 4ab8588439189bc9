"""The forms whose entries are the coefficients of G, or follow from them by long division."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.matrices import matrix_of
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer, over_common_denominator

#: A matrix's letter, a row and a column.
Place: TypeAlias = tuple[str, int, int]


@dataclass(frozen=True)
class Slot:
    """What an entry holds: -a[index], b[index], the Markov parameter h[index], d, or a fixed 1.

    a and b are indexed by the power of s that they multiply, and h by the power of 1/s.
    """

    kind: Literal["a", "b", "h", "d", "one"]
    index: int = 0


#: The entries of a form that are not always zero.
Pattern: TypeAlias = dict[Place, Slot]
PatternOf: TypeAlias = Callable[[Transfer], Pattern]

_ONE = Slot("one")


def _pattern(order: int, B: dict[int, Slot], C: dict[int, Slot]) -> Pattern:
    """Return a chain of integrators with the denominator in the last row of A."""
    pattern: Pattern = {("D", 0, 0): Slot("d")}
    if order:
        pattern |= {("A", i, i + 1): _ONE for i in range(order - 1)}
        pattern |= {("A", order - 1, j): Slot("a", j) for j in range(order)}
        pattern |= {("B", i, 0): slot for i, slot in B.items()}
        pattern |= {("C", 0, j): slot for j, slot in C.items()}
    return pattern


def _backwards(pattern: Pattern, order: int) -> Pattern:
    """Number the states the other way round."""
    last = order - 1
    return {
        (name, last - i if name in "AB" else i, last - j if name in "AC" else j): slot
        for (name, i, j), slot in pattern.items()
    }


def controllable(G: Transfer) -> Pattern:
    """Return the pattern with the denominator in the last row and the numerator in C."""
    return _pattern(G.order, {G.order - 1: _ONE}, {j: Slot("b", j) for j in range(G.order)})


def controllable_top(G: Transfer) -> Pattern:
    """Return the pattern with the denominator in the first row."""
    return _backwards(controllable(G), G.order)


def observable_dual(G: Transfer) -> Pattern:
    """Return the transpose of `controllable`."""
    dual = {"A": "A", "B": "C", "C": "B", "D": "D"}
    return {(dual[name], j, i): slot for (name, i, j), slot in controllable(G).items()}


def observable(G: Transfer) -> Pattern:
    """Return the pattern with the denominator in the first column and the numerator in B."""
    return _backwards(observable_dual(G), G.order)


def markov(G: Transfer) -> Pattern:
    """Return the pattern with the Markov parameters in B."""
    return _pattern(G.order, {i: Slot("h", i + 1) for i in range(G.order)}, {0: _ONE})


def phase_variable(G: Transfer) -> Pattern:
    """Return the pattern whose states are y and its derivatives, where the numerator allows."""
    if isinstance(G, TransferFunction) and len(G.num) == 1:
        return _pattern(G.order, {G.order - 1: Slot("b", 0)}, {0: _ONE})
    return controllable(G)


def slot_values(G: Transfer, slots: set[Slot]) -> dict[Slot, list[list[sp.Expr]]]:
    """Return the values of some slots: a matrix for b, h and d, and a 1×1 one for the others."""
    field, nums, den = over_common_denominator(G)
    order = len(den) - 1
    # For each entry: d, then the numerator that is left; or d, then h1, h2, ...
    split = [[polynomials.pad(num, order + 1, field.zero) for num in row] for row in nums]
    if any(slot.kind == "h" for slot in slots):
        split = [[polynomials.series_quotient(num, den) for num in row] for row in split]
    else:
        split = [
            [[d, *(n - d * a for n, a in zip(rest, den[1:], strict=True))] for d, *rest in row]
            for row in split
        ]
    found = {_ONE: [[sp.S.One]]}
    for slot in slots - {_ONE}:
        if slot.kind == "a":
            found[slot] = [[field.value(-den[order - slot.index])]]
        else:
            position = order - slot.index if slot.kind == "b" else slot.index
            found[slot] = [[field.value(terms[position]) for terms in row] for row in split]
    return found


def block_width(pattern: Pattern, shape: tuple[int, int]) -> int:
    """Return the states in each block: one for each input if B is fixed, else for each output."""
    fixed_B = any(name == "B" and slot == _ONE for (name, _, _), slot in pattern.items())
    return shape[1] if fixed_B else shape[0]


def build(pattern: Pattern, G: Transfer) -> StateSpace:
    """Fill a pattern. With several inputs or outputs each entry becomes a block."""
    outputs, inputs = G.shape
    width = block_width(pattern, G.shape)
    size = G.order * width
    shapes = {"A": (size, size), "B": (size, inputs), "C": (outputs, size), "D": (outputs, inputs)}
    flat = {name: [sp.S.Zero] * (rows * columns) for name, (rows, columns) in shapes.items()}
    blocks = slot_values(G, set(pattern.values()))
    for (name, i, j), slot in pattern.items():
        block = blocks[slot]
        if slot.kind in ("a", "one"):
            cells = [(k, k, block[0][0]) for k in range(width)]
        else:
            cells = [(r, c, value) for r, row in enumerate(block) for c, value in enumerate(row)]
        for r, c, value in cells:
            flat[name][(i * width + r) * shapes[name][1] + j * width + c] = value
    A, B, C, D = (matrix_of(*shapes[name], flat[name]) for name in "ABCD")
    return StateSpace(A, B, C, D, G.dt)
