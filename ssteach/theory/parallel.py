"""The forms that follow from partial fractions: diagonal, Jordan and modal."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from ssteach.algebra import matrices, polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.fractions import partial_fractions
from ssteach.algebra.numeric_roots import digits_for
from ssteach.algebra.roots import Root, find_roots
from ssteach.algebra.values import Assignment, canonical
from ssteach.systems.sample_time import SampleTime
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, coefficients_of, lowest_terms
from ssteach.systems.transfer_matrix import Transfer, map_entries, over_common_denominator
from ssteach.theory.spectrum import conditions_of, require_real, require_settled, require_simple


@dataclass(frozen=True)
class Branch:
    """One block of A, with its rows of B and its columns of C."""

    pole: Root
    #: Whether the block is the real one for a complex pair, with two states for each copy.
    paired: bool
    B_rows: Sequence[Sequence[sp.Expr]]
    C_columns: Sequence[Sequence[sp.Expr]]


def assemble(branches: Sequence[Branch], D: sp.ImmutableMatrix, dt: SampleTime) -> StateSpace:
    """Return the model with these branches side by side."""
    order = sum(len(branch.B_rows) for branch in branches)
    A = [[sp.S.Zero] * order for _ in range(order)]
    start = 0
    for branch in branches:
        pole, step, end = branch.pole, 1 + branch.paired, start + len(branch.B_rows)
        for i in range(start, end):
            A[i][i] = pole.real if branch.paired else pole.value
            if i + step < end:
                A[i][i + step] = sp.S.One
            if branch.paired and (i - start) % 2:
                A[i - 1][i], A[i][i - 1] = pole.imag, _negated(pole.imag)
        start = end
    B = [value for branch in branches for row in branch.B_rows for value in row]
    columns = [column for branch in branches for column in branch.C_columns]
    return StateSpace(
        matrices.matrix_of(order, order, (value for row in A for value in row)),
        matrices.matrix_of(order, D.cols, B),
        matrices.matrix_of(D.rows, order, (column[i] for i in range(D.rows) for column in columns)),
        D,
        dt,
        conditions_of([branch.pole for branch in branches]),
    )


def _negated(value: sp.Expr) -> sp.Expr:
    return canonical(-value) if value.free_symbols else -value


def poles_of(G: Transfer, near: Assignment | None = None) -> list[Root]:
    """Return the distinct poles, with digits enough to resolve the numerators too."""
    everything = coefficients_of(*(entry for row in G.rows for entry in row))
    return find_roots(G.den, near, digits_for(everything, G.order))


def feedthrough(G: Transfer) -> sp.ImmutableMatrix:
    """Return the value of a proper G at infinity."""
    entries = (entry for row in G.rows for entry in row)
    return matrices.matrix_of(
        *G.shape, (g.num[0] if len(g.num) == len(g.den) else sp.S.Zero for g in entries)
    )


def _chain(pole: Root, paired: bool, gains: Sequence[sp.Expr]) -> Branch:
    B_rows = [[sp.S.Zero]] * (len(gains) - 1) + [[sp.S.One]]
    return Branch(pole, paired, B_rows, [[gain] for gain in gains])


def _jordan(G: TransferFunction, poles: Sequence[Root]) -> StateSpace:
    found = partial_fractions(G.num, G.den, poles)
    branches = [_chain(terms.pole, False, terms.coefficients) for terms in found]
    return assemble(branches, feedthrough(G), G.dt)


def jordan(G: TransferFunction, near: Assignment) -> StateSpace:
    """Return the Jordan form: a chain of states for each pole."""
    return _jordan(G, poles_of(G, near))


def diagonal(G: TransferFunction, near: Assignment) -> StateSpace:
    """Return the diagonal form: one state for each pole."""
    poles = poles_of(G, near)
    require_simple(poles)
    return _jordan(G, poles)


def modal(G: TransferFunction, near: Assignment) -> StateSpace:
    """Return the real Jordan form."""
    require_real(coefficients_of(G), "modal")
    poles = poles_of(G, near)
    require_settled(poles, "modal")
    branches = []
    for terms in partial_fractions(G.num, G.den, [pole for pole in poles if not pole.lower]):
        gains = terms.elements
        if terms.pole.is_complex:
            # k/(s - σ - jω) and its conjugate are what a block gives with C = [-2 Im k, 2 Re k].
            parts = map(terms.field.parts, gains)
            gains = [gain for real, imag in parts for gain in (imag * -2, real * 2)]
        branches.append(_chain(terms.pole, terms.pole.is_complex, terms.field.values(gains)))
    return assemble(branches, feedthrough(G), G.dt)


def gilbert(G: Transfer, near: Assignment) -> StateSpace:
    """Return a minimal diagonal model of a matrix: each pole as often as its residue's rank."""
    G = map_entries(lowest_terms, G)
    poles = poles_of(G, near)
    require_simple(poles)
    common, nums, den = over_common_denominator(G)
    tops = [[common.values(num) for num in row] for row in nums]
    slope = common.values(polynomials.derivative(den))
    branches = []
    for pole in poles:
        field = Field([pole.value, *slope, *(x for row in tops for top in row for x in top)])
        point = field.element(pole.value)
        scale = 1 / polynomials.evaluate(field.elements(slope), point)
        residue = [
            [polynomials.evaluate(field.elements(top), point) * scale for top in row]
            for row in tops
        ]
        for B_row, pivot in zip(*matrices.reduce_rows(residue), strict=True):
            C_column = field.values(row[pivot] for row in residue)
            branches.append(Branch(pole, False, [field.values(B_row)], [C_column]))
    return assemble(branches, feedthrough(G), G.dt)
