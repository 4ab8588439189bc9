"""Changing the states by x = T x̄, and finding the T between two models."""

from random import Random

import sympy as sp

from ssteach.algebra import matrices, surds
from ssteach.algebra.blocks import Block
from ssteach.algebra.field import Field
from ssteach.algebra.values import equal
from ssteach.errors import InputError, NotSimilarError
from ssteach.systems.sample_time import describe_sample_time
from ssteach.systems.state_space import StateSpace, blocks_of, values_of
from ssteach.text.reading.matrices import read_matrix
from ssteach.theory.arguments import as_model
from ssteach.theory.subspaces import dual, is_minimal, krylov, reachable_basis, reaches_every_state

_Triple = tuple[Block, Block, Block]

# The equations for T are dense, so their cost grows with the cube of this.
_MAX_UNKNOWNS = 900


def transform(model: object, T: object) -> StateSpace:
    """Return the model in the states x̄ of x = T x̄, which is (T^-1 A T, T^-1 B, C T, D).

    python-control's T is the inverse of this one.

    >>> st.transform(st.ss([[0, 1], [-2, -3]], [0, 1], [1, 0]), [[1, 1], [-1, -2]]).A.tolist()
    [[-1, 0], [0, -2]]
    """
    given = as_model(model)
    order = given.order
    matrix = T if isinstance(T, sp.MatrixBase) and not T.rows else read_matrix(T)
    if matrix.shape != (order, order):
        raise InputError(
            f"The sizes do not fit: the model has {order} states, so T must be {order}×{order}, "
            f"but it is {matrix.rows}×{matrix.cols}."
        )
    field = Field([*values_of(given), *matrix.flat()])
    A, B, C, _ = blocks_of(given, field)
    change = Block.of(field, matrix)
    moved = change.solve((A @ change).beside(B))
    if moved is None:
        raise InputError(
            f"T is singular: its rank is {matrices.rank(change.rows)}, not {order}, so the new "
            "states could not express every old one. Choose a T with independent columns."
        )
    new = moved[:, :order].matrix(), moved[:, order:].matrix(), (C @ change).matrix()
    return StateSpace(*new, given.D, given.dt, given.conditions)


def similarity(first: object, second: object) -> sp.ImmutableMatrix:
    """Return a T with transform(first, T) == second, or raise a NotSimilarError that says why not.

    Between minimal models there is only one.

    >>> G = st.tf("1/(s^2+3s+2)")
    >>> st.similarity(st.realize(G), st.realize(G, "diagonal")).tolist()
    [[1, -1], [-1, 2]]
    """
    old, new = as_model(first), as_model(second)
    _require_same_outside(old, new)
    if old == new or not old.order:
        return sp.ImmutableMatrix(sp.eye(old.order))
    field = Field(values_of(old, new))
    mine, theirs = blocks_of(old, field)[:3], blocks_of(new, field)[:3]
    # T follows from either rank test; the one with the least to solve for is used.
    if _effort(dual(old)) < _effort(new):
        found = _intertwine(_transposed(theirs), _transposed(mine))
        T = None if found is None else found.T
    else:
        T = _intertwine(mine, theirs)
    if T is None:
        raise NotSimilarError(_why_not(old, new))
    return T.matrix()


def _transposed(triple: _Triple) -> _Triple:
    return triple[0].T, triple[2].T, triple[1].T


def _rank(model: StateSpace) -> int:
    A, B, _, _ = blocks_of(model)
    return len(reachable_basis(A, B))


def _effort(model: StateSpace) -> tuple[int, int, int]:
    """Rank the work of inverting a model's controllability matrix."""
    A, B, _, _ = blocks_of(model)
    entries = [entry for row in A.rows + B.rows for entry in row]
    radicals = {root for x in entries for _, roots in surds.terms(x) for root in roots}
    unreached = 0 if reaches_every_state(model) else model.order - _rank(model)
    return unreached, len(radicals), sum(not x.is_Rational for x in model.A.flat() + model.B.flat())


def _intertwine(first: _Triple, second: _Triple) -> Block | None:
    """Return an invertible T with A1 T = T A2, B1 = T B2 and C1 T = C2, or None."""
    (A1, B1, C1), (A2, B2, C2) = first, second
    field, order = A1.field, A1.height
    # T maps the columns of one controllability matrix to those of the other.
    sources, targets = krylov(A2, B2).T.rows, krylov(A1, B1).T.rows
    echelon, pivots = matrices.reduce_rows([a + b for a, b in zip(sources, targets, strict=True)])
    if pivots and pivots[-1] >= order:
        return None
    images = dict(zip(pivots, (row[order:] for row in echelon), strict=True))
    columns = [images.get(index, [field.zero] * order) for index in range(order)]
    known = Block.from_columns(field, columns, order)
    # What is left open is X W, where the rows of W vanish on every reachable state.
    W = Block(field, matrices.null_space(field, [row[:order] for row in echelon], order), order)
    for T in _completions(known, W, A1, C1, A2, C2) if W.height else [known]:
        if A1 @ T - T @ A2 or C1 @ T - C2:
            return None
        if _is_invertible(T):
            return T
    return None


def _is_invertible(T: Block) -> bool:
    matrix = T.matrix()
    zeros = sp.zeros(T.height, T.height)
    return reaches_every_state(StateSpace(zeros, matrix, zeros, zeros))


def _completions(known: Block, W: Block, A1: Block, C1: Block, A2: Block, C2: Block) -> list[Block]:
    """Return solutions T = known + X W. If any is invertible, almost surely one of these is."""
    field, order = known.field, known.height
    unknowns = order * W.height
    if unknowns > _MAX_UNKNOWNS:
        raise InputError(
            f"Finding T between models with this many hidden modes takes {unknowns} unknowns, "
            f"past the limit of {_MAX_UNKNOWNS}. Compare st.minimal of each instead."
        )

    def candidate(weights: matrices.Vector) -> Block:
        rows = [weights[start : start + W.height] for start in range(0, unknowns, W.height)]
        return Block(field, rows, W.height) @ W

    def flat(*blocks: Block) -> matrices.Vector:
        return [entry for block in blocks for row in block.rows for entry in row]

    units = map(candidate, matrices.identity(field, unknowns))
    columns = [flat(A1 @ T - T @ A2, C1 @ T) for T in units]
    columns.append(flat(A1 @ known - known @ A2, C1 @ known - C2))
    *free, particular = matrices.null_space(field, matrices.transpose(columns), unknowns + 1) or [
        []
    ]
    if not particular or not particular[-1]:
        return []
    chance, found = Random(0), []
    for spread in (0, 1, 1, 1, 1, 2, 2, 3, 5, 10, 10**3, 10**6, 10**9) if free else (0,):
        weights = particular
        for direction in free:
            weights = matrices.combine(weights, direction, chance.randint(-spread, spread))
        found.append(known + candidate(weights))
    return found


def _require_same_outside(old: StateSpace, new: StateSpace) -> None:
    """Raise if the models differ in something that no change of states alters."""
    problem = None
    if (old.dt is None) != (new.dt is None) or (
        old.dt is not True and new.dt is not True and old.dt != new.dt
    ):
        problem = (
            f"the first is in {describe_sample_time(old.dt)} and the second in "
            f"{describe_sample_time(new.dt)}"
        )
    elif old.shape != new.shape:
        problem = (
            f"their sizes differ, {old.outputs}×{old.inputs} and {new.outputs}×{new.inputs} "
            "(outputs × inputs)"
        )
    elif old.order != new.order:
        problem = f"the first has order {old.order} and the second order {new.order}"
    elif not all(map(equal, old.D.flat(), new.D.flat())):
        problem = "their feedthrough D differs, and so do their transfer functions"
    if problem:
        raise NotSimilarError(f"No change of states joins these models: {problem}.")


def _why_not(old: StateSpace, new: StateSpace) -> str:
    opening = "No change of states joins these models"
    if not old.equivalent(new):
        return f"{opening}: their transfer functions differ, and a change of states keeps G."
    advice = "Both realize the same G, so st.minimal of each are similar."
    if not all(map(equal, old.transfer().den, new.transfer().den)):
        return f"{opening}: their hidden modes have different eigenvalues. {advice}"
    for word, pair in (("controllable", (old, new)), ("observable", (dual(old), dual(new)))):
        ranks = [_rank(model) for model in pair]
        if ranks[0] != ranks[1]:
            states = [
                f"is {word}"
                if rank == old.order
                else f"is un{word}, with rank {rank} of {old.order}"
                for rank in ranks
            ]
            return (
                f"{opening}: the first {states[0]}, but the second {states[1]}, and no T changes "
                f"which modes are hidden. {advice}"
            )
    if old.transfer() == new.transfer() and not is_minimal(old):
        return (
            f"{opening}: their hidden modes are coupled to each other or to the rest in different "
            f"ways. {advice}"
        )
    return f"{opening}: their transfer functions agree to 12 digits, but not exactly."
