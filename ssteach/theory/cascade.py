"""The cascade form: real sections of first and second order, in series."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.matrices import matrix_of
from ssteach.algebra.numeric_roots import digits_for
from ssteach.algebra.roots import Root, find_roots
from ssteach.algebra.values import Assignment
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, coefficients_of
from ssteach.theory import companion
from ssteach.theory.spectrum import conditions_of, require_real, require_settled


@dataclass(frozen=True)
class Section:
    """A monic ratio, and its roots. One complex root stands for its pair."""

    function: TransferFunction
    poles: tuple[Root, ...]
    zeros: tuple[Root, ...]


def sections(G: TransferFunction, near: Assignment | None = None) -> list[Section]:
    """Return the sections, from the input on. Times the gain G.num[0], their product is G."""
    require_real(coefficients_of(G), "cascade")
    digits = digits_for(coefficients_of(G), G.order)
    poles, zeros = (find_roots(part, near, digits) for part in (G.den, G.num))
    require_settled(poles, "cascade")
    require_settled(zeros, "cascade", "zeros")
    return [
        Section(TransferFunction(_product(top), _product(bottom), G.dt), tuple(bottom), tuple(top))
        for bottom, top in _pair_up(_each_copy(poles), _each_copy(zeros))
    ]


def _each_copy(roots: Sequence[Root]) -> list[Root]:
    return [root for root in roots if not root.lower for _ in range(root.multiplicity)]


def _degree(roots: Sequence[Root]) -> int:
    return sum(1 + root.is_complex for root in roots)


def _pair_up(poles: Sequence[Root], zeros: Sequence[Root]) -> list[tuple[list[Root], list[Root]]]:
    groups: list[tuple[list[Root], list[Root]]] = [([pole], []) for pole in poles]
    for zero in sorted(zeros, key=lambda root: not root.is_complex):
        room = [_degree(bottom) - _degree(top) for bottom, top in groups]
        fitting = [index for index, left in enumerate(room) if left >= _degree([zero])]
        if not fitting:
            fitting = [index for index, left in enumerate(room) if left]
            groups[fitting[0]][0].extend(groups.pop(fitting[1])[0])
        groups[fitting[0]][1].append(zero)
    return groups


def _product(roots: Sequence[Root]) -> tuple[sp.Expr, ...]:
    if len(roots) == 1 and roots[0].is_complex and roots[0].quadratic:
        return roots[0].quadratic
    field = Field(part for root in roots for part in (root.real, root.imag))
    product = [field.one]
    for root in roots:
        real, imag = field.elements((root.real, root.imag))
        rest = [real * -2, real * real + imag * imag] if root.is_complex else [-real]
        product = polynomials.multiply(product, [field.one, *rest])
    return field.values(product)


def cascade(G: TransferFunction, near: Assignment) -> StateSpace:
    """Return the sections in controllable form, each one driving the next."""
    found, order = sections(G, near), G.order
    # Each row weighs the states and then u. A section's feedthrough is 0 or 1, so the signal
    # between sections only ever copies entries, and no rounded number is rounded again.
    signal = [sp.S.Zero] * order + [G.num[0]]
    rows: list[list[sp.Expr]] = []
    for section in found:
        slots = companion.controllable(section.function)
        entry = {
            slot: block[0][0]
            for slot, block in companion.slot_values(section.function, set(slots.values())).items()
        }
        start, size = len(rows), section.function.order
        rows += [[sp.S.Zero] * (order + 1) for _ in range(size - 1)] + [list(signal)]
        if entry[companion.Slot("d")] is sp.S.Zero:
            signal = [sp.S.Zero] * (order + 1)
        for (name, i, j), slot in slots.items():
            if name in "AC":
                (rows[start + i] if name == "A" else signal)[start + j] = entry[slot]
    return StateSpace(
        matrix_of(order, order, (value for row in rows for value in row[:-1])),
        matrix_of(order, 1, (row[-1] for row in rows)),
        matrix_of(1, order, signal[:-1]),
        matrix_of(1, 1, signal[-1:]),
        G.dt,
        conditions_of([root for section in found for root in section.poles + section.zeros]),
    )
