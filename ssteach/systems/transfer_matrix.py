"""The transfer matrix of a system with several inputs or outputs."""

from collections.abc import Callable, Sequence
from functools import cached_property, reduce
from typing import Any, NoReturn, Self, TypeAlias

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.polynomials import Polynomial
from ssteach.algebra.values import Assignment
from ssteach.errors import InputError
from ssteach.systems.base import System
from ssteach.systems.root_list import root_list
from ssteach.systems.sample_time import SampleTime, common_sample_time
from ssteach.systems.transfer_function import (
    TransferFunction,
    coefficients_of,
    is_constant,
    polynomials_of,
    with_sample_time,
)


class TransferMatrix(System):
    """Transfer functions from each input (a column) to each output (a row). Make one with `st.tf`.

    >>> G = st.tf([["1/(s+1)", "2/s"]])
    >>> G.shape, G[0, 1].den
    ((1, 2), (1, 0))
    """

    rows: tuple[tuple[TransferFunction, ...], ...]

    def __init__(self, rows: Sequence[Sequence[TransferFunction]]) -> None:
        widths = [len(row) for row in rows]
        if not any(widths):
            raise InputError("The transfer matrix is empty. It needs at least one entry.")
        if len(set(widths)) > 1:
            raise InputError(
                f"The rows of the transfer matrix are ragged: their lengths are {widths}. "
                "Each needs one entry for every input."
            )
        if not all(isinstance(entry, TransferFunction) for row in rows for entry in row):
            raise InputError("Make a transfer matrix with st.tf(rows).")
        dt = shared_sample_time([entry for row in rows for entry in row])
        timed = tuple(tuple(with_sample_time(entry, dt) for entry in row) for row in rows)
        self.__dict__.update(rows=timed, dt=dt)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of outputs and of inputs."""
        return len(self.rows), len(self.rows[0])

    def __getitem__(self, place: tuple[int, int]) -> TransferFunction:
        try:
            row, column = place
            return self.rows[row.__index__()][column.__index__()]
        except (AttributeError, IndexError, TypeError, ValueError):
            raise IndexError(
                "Pick an entry as G[output, input], counting from 0. "
                f"This G is {self.shape[0]}×{self.shape[1]}."
            ) from None

    @property
    def variable(self) -> sp.Symbol:
        """The symbol s, or z in discrete time."""
        return self.rows[0][0].variable

    @property
    def proper(self) -> bool:
        """Whether every entry is proper."""
        return all(entry.proper for entry in entries_of(self))

    @cached_property
    def expr(self) -> sp.ImmutableMatrix:
        """The matrix as a SymPy matrix."""
        return sp.ImmutableMatrix([[entry.expr for entry in row] for row in self.rows])

    @cached_property
    def den(self) -> tuple[sp.Expr, ...]:
        """The monic least common denominator of the entries."""
        field, _, den = over_common_denominator(self)
        return field.values(den)

    @property
    def order(self) -> int:
        """The degree of the least common denominator. A minimal model may need more states."""
        return len(self.den) - 1

    def poles(self) -> list[sp.Expr]:
        """Return the roots of the least common denominator, repeats included."""
        return root_list(self.den)

    def zeros(self) -> NoReturn:
        """Refuse: the zeros of a matrix are not those of its entries."""
        raise InputError(
            "Zeros are given for one input and one output. Pick an entry, as in G[0, 0].zeros()."
        )

    def _parts(self) -> tuple[tuple[sp.Expr, ...], ...]:
        return tuple(part for entry in entries_of(self) for part in entry._parts())

    def _values(self) -> list[sp.Expr]:
        return [value for entry in entries_of(self) for value in entry._values()]

    def _substituted(self, assignment: Assignment) -> Self:
        return type(self)([[entry._substituted(assignment) for entry in row] for row in self.rows])

    def __reduce__(self) -> tuple[Any, ...]:
        return TransferMatrix, (self.rows,)


Transfer: TypeAlias = TransferFunction | TransferMatrix


def transfer_from_rows(rows: Sequence[Sequence[TransferFunction]]) -> Transfer:
    """Return a TransferMatrix, or the one entry where there is no other."""
    return rows[0][0] if len(rows) == 1 and len(rows[0]) == 1 else TransferMatrix(rows)


def entries_of(transfer: Transfer) -> list[TransferFunction]:
    """Return all the entries, row by row."""
    return [entry for row in transfer.rows for entry in row]


def map_entries(
    change: Callable[[TransferFunction], TransferFunction], transfer: Transfer
) -> Transfer:
    """Apply a change to every entry."""
    return transfer_from_rows([[change(entry) for entry in row] for row in transfer.rows])


def shared_sample_time(functions: Sequence[TransferFunction]) -> SampleTime:
    """Return the sample time of some functions. A plain gain goes along with the others."""
    return common_sample_time(G.dt for G in functions if G.dt is not None or not is_constant(G))


def over_common_denominator(transfer: Transfer) -> tuple[Field, list[list[Polynomial]], Polynomial]:
    """Return a field, and in it the numerators over the monic least common denominator."""
    field = Field(coefficients_of(*entries_of(transfer)))
    pairs = [[polynomials_of(field, entry) for entry in row] for row in transfer.rows]
    if len({entry.den for entry in entries_of(transfer)}) == 1:
        return field, [[num for num, _ in row] for row in pairs], pairs[0][0][1]
    common = reduce(polynomials.lcm, (den for row in pairs for _, den in row))
    nums = [
        [polynomials.multiply(num, polynomials.divide(common, den)[0]) for num, den in row]
        for row in pairs
    ]
    return field, nums, common
