"""The Jordan and modal forms of any model, by its eigenvectors and their chains."""

from collections.abc import Callable, Sequence
from functools import cache

import sympy as sp

from ssteach.algebra import matrices, polynomials
from ssteach.algebra.adjugate import adjugate_terms
from ssteach.algebra.blocks import Block
from ssteach.algebra.field import Field
from ssteach.algebra.matrices import Vector
from ssteach.algebra.numeric_roots import digits_for
from ssteach.algebra.polynomials import Polynomial
from ssteach.algebra.roots import Root, find_roots
from ssteach.algebra.values import Assignment
from ssteach.errors import FormError
from ssteach.systems.state_space import StateSpace, values_of
from ssteach.theory.parallel import Branch, assemble
from ssteach.theory.spectrum import require_real, require_settled, spoken

#: Gives a column of adj(sI - A), as the coefficients of each entry.
_AdjugateColumn = Callable[[int], list[tuple[sp.Expr, ...]]]


def decouple(
    model: StateSpace, form: str, near: Assignment
) -> tuple[StateSpace, sp.ImmutableMatrix]:
    """Return the model in diagonal, Jordan or modal form, and the T of x = T x̄."""
    real = form == "modal"
    if real:
        require_real(values_of(model), form)
    field = Field(model.A.flat())
    A = Block.of(field, model.A)
    determinant = matrices.characteristic_polynomial(field, A.rows)
    poles = find_roots(field.values(determinant), near, digits_for(values_of(model), model.order))
    if real:
        require_settled(poles, form)
    right, left = _adjugate_columns(A, determinant), _adjugate_columns(A.T, determinant)

    branches: list[Branch] = []
    columns: list[tuple[sp.Expr, ...]] = []
    for pole in poles:
        if real and pole.lower:
            continue
        V, B, lengths = _eigenspace(model, pole, right, left)
        if form == "diagonal" and max(lengths) > 1:
            raise FormError(
                f"A cannot be made diagonal: the repeated eigenvalue {spoken(pole.value)} occurs "
                f"{pole.multiplicity} times, but its eigenvectors span only {len(lengths)} "
                'of those dimensions. Use the form "jordan".'
            )
        paired = real and pole.is_complex
        if paired:
            V, B = _real_pairs(V, B)
        C = Block.of(V.field, model.C) @ V
        B_rows, C_columns = ([V.field.values(row) for row in M.rows] for M in (B, C.T))
        start = 0
        for length in lengths:
            end = start + length * (1 + paired)
            branches.append(Branch(pole, paired, B_rows[start:end], C_columns[start:end]))
            start = end
        columns += map(V.field.values, V.T.rows)
    order = model.order
    T = matrices.matrix_of(order, order, (column[i] for i in range(order) for column in columns))
    return assemble(branches, model.D, model.dt), T


def _eigenspace(
    model: StateSpace, pole: Root, right: _AdjugateColumn, left: _AdjugateColumn
) -> tuple[Block, Block, list[int]]:
    """Return one eigenvalue's columns of T, its rows of the new B, and its chains' lengths."""
    field, order = Field([*values_of(model), pole.value]), model.order
    point, B = field.element(pole.value), Block.of(field, model.B)
    if pole.multiplicity == 1:
        chains = [[_eigenvector(field, point, right, order)]]
        W = Block(field, [_eigenvector(field, point, left, order)], order)
    else:
        N = Block.of(field, model.A) - Block.identity(field, order) * point
        chains, power = _chains(N, pole.multiplicity)
        W = Block(field, matrices.null_space(field, power.T.rows, order), order)
    V = Block.from_columns(field, [vector for chain in chains for vector in chain], order)
    # W vanishes on every other eigenspace, so this needs no inverse of the whole T, in which
    # the square roots of all the eigenvalues would meet.
    share = (W @ V).solve(W @ B)
    assert share is not None
    if len(chains) == 1 and B.width == 1 and share.rows[-1][0]:
        # The chain that grows from B's own part in this eigenspace makes B = [0; ...; 0; 1].
        weights, size = share.T.rows[0], pole.multiplicity
        shifted = [weights[size - 1 - k :] + [field.zero] * (size - 1 - k) for k in range(size)]
        V = V @ Block.from_columns(field, shifted, size)
        share = Block.identity(field, size)[:, -1:]
    return V, share, [len(chain) for chain in chains]


def _adjugate_columns(A: Block, determinant: Polynomial) -> _AdjugateColumn:
    @cache
    def column(index: int) -> list[tuple[sp.Expr, ...]]:
        unit = Block.identity(A.field, A.height)[:, index : index + 1]
        terms = adjugate_terms(A.rows, unit.rows, determinant)
        return [A.field.values(term[i][0] for term in terms) for i in range(A.height)]

    return column


def _eigenvector(field: Field, point: object, column: _AdjugateColumn, order: int) -> Vector:
    """At a simple eigenvalue, every column of the adjugate that is not zero is an eigenvector."""
    for index in range(order):
        vector = [polynomials.evaluate(field.elements(entry), point) for entry in column(index)]
        if any(vector):
            scale = 1 / next(entry for entry in vector if entry)
            return [entry * scale for entry in vector]
    raise FormError("The eigenvalues lie too close together for the limit on digits.")


def _chains(N: Block, multiplicity: int) -> tuple[list[list[Vector]], Block]:
    """Return the Jordan chains of N = A - λI, longest first, and the power of N that ends them."""
    field, order = N.field, N.height
    power = N
    kernels: list[Sequence[Vector]] = [[], matrices.null_space(field, N.rows, order)]
    while len(kernels[-1]) < multiplicity:
        if len(kernels[-1]) == len(kernels[-2]):
            raise FormError("The eigenvalues lie too close together for the limit on digits.")
        power = power @ N
        kernels.append(matrices.null_space(field, power.rows, order))
    chains: list[list[Vector]] = []
    for depth in range(len(kernels) - 1, 0, -1):
        for chain in chains:
            chain.insert(0, matrices.apply(N.rows, chain[0]))
        taken = [*kernels[depth - 1], *(chain[0] for chain in chains)]
        chains += [[top] for top in matrices.extension(taken, kernels[depth])]
    return chains, power


def _real_pairs(V: Block, B: Block) -> tuple[Block, Block]:
    """Replace a complex eigenspace and its conjugate with real columns, two for each one."""
    field = V.field
    columns, rows = [], []
    for vector, row in zip(V.T.rows, B.rows, strict=True):
        # These are the parts of 2j V and of B/2j, so that a 1 in B becomes [0; 1].
        real, imag = matrices.transpose([list(field.parts(entry)) for entry in vector])
        columns += [[entry * -2 for entry in imag], [entry * 2 for entry in real]]
        real, imag = matrices.transpose([list(field.parts(entry)) for entry in row])
        rows += [imag, real]
    return Block.from_columns(field, columns, V.height), Block(field, rows, B.width)
