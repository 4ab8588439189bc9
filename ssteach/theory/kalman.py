"""The Kalman decomposition, and the minimal system that is its first part."""

from dataclasses import dataclass
from typing import NamedTuple, overload

import sympy as sp

from ssteach.algebra import matrices
from ssteach.algebra.blocks import Block
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace, blocks_of
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import TransferMatrix, map_entries
from ssteach.theory.arguments import as_model
from ssteach.theory.subspaces import is_minimal, reachable_basis
from ssteach.theory.tables import decomposition_latex, decomposition_text


class Sizes(NamedTuple):
    """How many states each part of the Kalman decomposition has, in the order of the states."""

    controllable_observable: int
    controllable_unobservable: int
    uncontrollable_observable: int
    uncontrollable_unobservable: int


@dataclass(frozen=True)
class KalmanDecomposition:
    """A model with its states sorted into four parts, and the T of x = T x̄ that sorts them."""

    model: StateSpace
    T: sp.ImmutableMatrix
    sizes: Sizes

    def __repr__(self) -> str:
        return decomposition_text(self.model, self.T, self.sizes)

    def _repr_latex_(self) -> str:
        return decomposition_latex(self.model, self.T, self.sizes)


def kalman(model: object) -> KalmanDecomposition:
    """Sort the states by whether the inputs reach them and the outputs see them.

    The parts come in this order: both, controllable only, observable only, neither.

    >>> parts = st.kalman(st.realize("(s+1)/(s^2+3s+2)"))
    >>> tuple(parts.sizes), parts.model.C
    ((1, 1, 0, 0), Matrix([[1, 0]]))
    """
    given = as_model(model)
    order = given.order
    if is_minimal(given):
        return KalmanDecomposition(given, sp.ImmutableMatrix(sp.eye(order)), Sizes(order, 0, 0, 0))
    A, B, C, _ = blocks_of(given)
    field = A.field
    reached, seen = reachable_basis(A, B), reachable_basis(A.T, C.T)
    unseen = matrices.null_space(field, seen, order)
    both_tests = seen + matrices.null_space(field, reached, order)
    # Leading ones, completed from the last states back, keep a companion form's entries whole.
    reached_unseen, _ = matrices.reduce_rows(matrices.null_space(field, both_tests, order))
    parts = [
        matrices.extension(reached_unseen, reached[::-1])[::-1],
        reached_unseen,
        [],
        matrices.extension(reached_unseen, unseen),
    ]
    parts[2] = matrices.extension(parts[0] + parts[1] + parts[3], matrices.identity(field, order))
    T = Block.from_columns(field, [vector for part in parts for vector in part], order)
    moved = T.solve((A @ T).beside(B))
    assert moved is not None
    result = StateSpace(
        moved[:, :order].matrix(),
        moved[:, order:].matrix(),
        (C @ T).matrix(),
        given.D,
        given.dt,
        given.conditions,
    )
    return KalmanDecomposition(result, T.matrix(), Sizes(*map(len, parts)))


@overload
def minimal(system: StateSpace) -> StateSpace: ...
@overload
def minimal(system: TransferFunction) -> TransferFunction: ...
@overload
def minimal(system: object) -> StateSpace | TransferFunction | TransferMatrix: ...
def minimal(system: object) -> StateSpace | TransferFunction | TransferMatrix:
    """Return a G with its common factors cancelled, or a model without its hidden modes.

    >>> st.minimal("(s+1)/(s^2+3s+2)").den
    (1, 2)
    """
    given = as_system(system)
    if not isinstance(given, StateSpace):
        return map_entries(lowest_terms, given)
    parts = kalman(given)
    model, kept = parts.model, slice(parts.sizes.controllable_observable)
    if kept.stop == given.order:
        return given
    A, B, C = model.A[kept, kept], model.B[kept, :], model.C[:, kept]
    return StateSpace(A, B, C, model.D, model.dt, given.conditions)
