"""The state-space model."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, Self

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from ssteach.algebra import matrices, values
from ssteach.algebra.adjugate import transfer_polynomials
from ssteach.algebra.blocks import Block
from ssteach.algebra.field import Field
from ssteach.algebra.values import Assignment
from ssteach.errors import MAX_ORDER, InputError
from ssteach.systems.base import System
from ssteach.systems.root_list import root_list
from ssteach.systems.sample_time import SampleTime
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer, transfer_from_rows


class StateSpace(System):
    """dx/dt = Ax + Bu and y = Cx + Du, with x[k+1] in discrete time. Make one with `st.ss`.

    >>> model = st.ss([[0, 1], [-2, -3]], [0, 1], [1, 0])
    >>> model.order, model.poles()
    (2, [-1, -2])
    """

    A: sp.ImmutableMatrix
    B: sp.ImmutableMatrix
    C: sp.ImmutableMatrix
    D: sp.ImmutableMatrix
    _assumed: tuple[sp.Basic, ...]

    def __init__(
        self,
        A: sp.ImmutableMatrix,
        B: sp.ImmutableMatrix,
        C: sp.ImmutableMatrix,
        D: sp.ImmutableMatrix,
        dt: SampleTime = None,
        assumed: Iterable[sp.Basic] = (),
    ) -> None:
        if not all(isinstance(matrix, sp.MatrixBase) for matrix in (A, B, C, D)):
            raise InputError("Make a model with st.ss(A, B, C, D).")
        _check_sizes(A, B, C, D)
        A, B, C, D = map(sp.ImmutableMatrix, (A, B, C, D))
        self.__dict__.update(A=A, B=B, C=C, D=D, dt=dt, _assumed=tuple(dict.fromkeys(assumed)))

    @property
    def order(self) -> int:
        """The number of states."""
        return int(self.A.rows)

    @property
    def inputs(self) -> int:
        """The number of inputs."""
        return int(self.D.cols)

    @property
    def outputs(self) -> int:
        """The number of outputs."""
        return int(self.D.rows)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of outputs and of inputs."""
        return self.outputs, self.inputs

    @cached_property
    def conditions(self) -> tuple[sp.Basic, ...]:
        """What the symbols must satisfy, as SymPy relations such as Ne(m, 0)."""
        needed = [*values.nonzero_conditions(self._values()), *self._assumed]
        # Of two about the same sides, the later says more: b^2 < 4km rather than b^2 ≠ 4km.
        return tuple({frozenset(relation.args): relation for relation in needed}.values())

    def transfer(self) -> Transfer:
        """Return C (sI - A)^-1 B + D over det(sI - A), as `st.tf` does."""
        return self._transfer

    @cached_property
    def _transfer(self) -> Transfer:
        A, B, C, D = blocks_of(self)
        nums, den = transfer_polynomials(A.field, A.rows, B.rows, C.rows, D.rows)
        below = A.field.values(den)
        return transfer_from_rows(
            [[TransferFunction(A.field.values(num), below, self.dt) for num in row] for row in nums]
        )

    def poles(self) -> list[sp.Expr]:
        """Return the eigenvalues of A, repeats included."""
        return root_list(self.transfer().den)

    def zeros(self) -> list[sp.Expr]:
        """Return the zeros of the transfer function, with nothing cancelled."""
        return self.transfer().zeros()

    def to_numpy(self) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any], NDArray[Any]]:
        """Return A, B, C and D as arrays of floats, or all complex if any entry is."""
        values.require_numbers(self.symbols, "A NumPy array")
        real = values.is_real(self._values())
        arrays = []
        for part, matrix in zip(self._parts(), (self.A, self.B, self.C, self.D), strict=True):
            array = np.array(list(map(values.to_complex, part)), complex).reshape(matrix.shape)
            if not np.isfinite(array).all():
                raise InputError("An entry of the model is past the limit of floating point.")
            arrays.append(array.real.copy() if real else array)
        A, B, C, D = arrays
        return A, B, C, D

    def _parts(self) -> tuple[tuple[sp.Expr, ...], ...]:
        return self._flat

    @cached_property
    def _flat(self) -> tuple[tuple[sp.Expr, ...], ...]:
        return tuple(tuple(matrix.flat()) for matrix in (self.A, self.B, self.C, self.D))

    def _substituted(self, assignment: Assignment) -> Self:
        A, B, C, D = (
            matrices.matrix_of(
                matrix.rows, matrix.cols, (values.substitute(x, assignment) for x in part)
            )
            for part, matrix in zip(self._parts(), (self.A, self.B, self.C, self.D), strict=True)
        )
        still_open = []
        for relation in self._assumed:
            left, right = (values.substitute(side, assignment) for side in relation.args)
            if (left - right).free_symbols:
                still_open.append(relation.func(left, right, evaluate=False))
        return type(self)(A, B, C, D, self.dt, still_open)

    def __reduce__(self) -> tuple[Any, ...]:
        relations = [(relation.rel_op, *relation.args) for relation in self._assumed]
        return _restore, (self.A, self.B, self.C, self.D, self.dt, relations)


def _restore(A: Any, B: Any, C: Any, D: Any, dt: SampleTime, relations: Any) -> StateSpace:
    """Unpickle. Stored files name this function, so its place and arguments are fixed."""
    assumed = [sp.Rel(left, right, sign, evaluate=False) for sign, left, right in relations]
    return StateSpace(A, B, C, D, dt, assumed)


def values_of(*models: StateSpace) -> list[sp.Expr]:
    """Return all the entries of some models."""
    return [value for model in models for value in model._values()]


def blocks_of(model: StateSpace, field: Field | None = None) -> tuple[Block, Block, Block, Block]:
    """Return A, B, C and D over a field that holds them; by default the smallest."""
    field = field or Field(values_of(model))
    A, B, C, D = (Block.of(field, matrix) for matrix in (model.A, model.B, model.C, model.D))
    return A, B, C, D


def _check_sizes(A: sp.MatrixBase, B: sp.MatrixBase, C: sp.MatrixBase, D: sp.MatrixBase) -> None:
    a, b, c, d = (f"{matrix.rows}×{matrix.cols}" for matrix in (A, B, C, D))
    problem = None
    if A.rows != A.cols:
        problem = f"A must be square, but it is {a}"
    elif B.rows != A.rows:
        problem = f"A is {a}, so B needs {A.rows} rows, one for each state, but B is {b}"
    elif C.cols != A.rows:
        problem = f"A is {a}, so C needs {A.rows} columns, one for each state, but C is {c}"
    elif D.shape != (C.rows, B.cols):
        problem = f"B is {b} and C is {c}, so D must be {C.rows}×{B.cols}, but it is {d}"
    elif 0 in D.shape:
        problem = f"a model needs an input and an output, but B is {b} and C is {c}"
    if problem:
        raise InputError(f"The sizes do not fit: {problem}.")
    if A.rows > MAX_ORDER:
        raise InputError(f"The order would be {A.rows}, past the limit of {MAX_ORDER}.")
