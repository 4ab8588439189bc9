"""The rank tests, and which modes the inputs reach and the outputs see."""

from typing import NamedTuple

import sympy as sp

from ssteach.algebra import matrices, values
from ssteach.algebra.field import Field
from ssteach.algebra.roots import Root, block_order, find_roots
from ssteach.systems.sample_time import SampleTime
from ssteach.systems.state_space import blocks_of
from ssteach.theory.arguments import as_model
from ssteach.theory.kalman import kalman
from ssteach.theory.subspaces import dual, krylov, reaches_every_state
from ssteach.theory.tables import modes_latex


class Mode(NamedTuple):
    """One copy of an eigenvalue."""

    eigenvalue: sp.Expr
    controllable: bool
    observable: bool
    #: Whether the mode dies away, which one on the boundary does not. None if symbols decide it.
    stable: bool | None


class Modes(list[Mode]):
    """A list of modes that shows as a table in a notebook."""

    def _repr_latex_(self) -> str:
        return modes_latex(self)


def controllability_matrix(model: object) -> sp.ImmutableMatrix:
    """Return [B, AB, ..., A^(n-1) B].

    >>> st.controllability_matrix(st.ss([[0, 1], [-2, -3]], [0, 1], [1, 0])).tolist()
    [[0, 1], [1, -3]]
    """
    A, B, _, _ = blocks_of(as_model(model))
    return krylov(A, B).matrix()


def observability_matrix(model: object) -> sp.ImmutableMatrix:
    """Return [C; CA; ...; C A^(n-1)].

    >>> st.observability_matrix(st.ss([[0, 1], [-2, -3]], [0, 1], [1, 1])).tolist()
    [[1, 1], [-2, -2]]
    """
    return controllability_matrix(dual(as_model(model))).T


def is_controllable(model: object) -> bool:
    """Say whether the controllability matrix has full rank, for generic values of any symbols.

    >>> st.is_controllable(st.realize("(s+1)/(s^2+3s+2)", "observable"))
    False
    """
    return reaches_every_state(as_model(model))


def is_observable(model: object) -> bool:
    """Say whether the observability matrix has full rank, for generic values of any symbols.

    >>> st.is_observable(st.realize("(s+1)/(s^2+3s+2)", "observable"))
    True
    """
    return reaches_every_state(dual(as_model(model)))


def modes(model: object) -> Modes:
    """Return every copy of every eigenvalue, and whether it is controllable, observable, stable.

    >>> st.modes(st.realize("(s-1)/(s^2+s-2)"))[0]
    Mode(eigenvalue=1, controllable=True, observable=False, stable=False)
    """
    parts = kalman(model)
    found: list[tuple[Root, bool, bool]] = []
    start = 0
    for index, size in enumerate(parts.sizes):
        block = parts.model.A[start : start + size, start : start + size]
        field = Field(block.flat())
        polynomial = matrices.characteristic_polynomial(field, matrices.to_rows(field, block))
        for root in find_roots(field.values(polynomial)):
            found += [(root, index < 2, index % 2 == 0)] * root.multiplicity
        start += size
    found.sort(key=lambda mode: block_order(mode[0]))
    dt = parts.model.dt
    return Modes(
        Mode(root.value, reached, seen, is_stable(root, dt)) for root, reached, seen in found
    )


def is_stable(root: Root, dt: SampleTime) -> bool | None:
    """Say whether a root lies strictly inside the stable region; None if symbols decide it."""
    # Both roots of s^2 + as + b are stable when a and b are positive, be they real or not.
    quadratic = root.quadratic if dt is None and root.place is None else None
    if quadratic and values.is_real(quadratic) and all(values.sign(x) == 1 for x in quadratic):
        return True
    if root.open_sign is not None:
        return None
    margin = root.real
    if dt is not None:
        field = Field([root.real, root.imag])
        real, imag = field.elements([root.real, root.imag])
        margin = field.value(real * real + imag * imag - 1)
    sign = values.sign(margin)
    return None if sign is None else sign < 0
