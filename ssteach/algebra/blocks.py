"""Matrices of field elements that know their shape, for formulas in whole matrices."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import sympy as sp

from ssteach.algebra import matrices
from ssteach.algebra.elements import Element
from ssteach.algebra.field import Field
from ssteach.algebra.matrices import Rows, Vector


@dataclass(frozen=True, eq=False)
class Block:
    """A matrix that may have no rows or no columns, as those of a model with no states do."""

    field: Field
    rows: Rows
    width: int

    @classmethod
    def of(cls, field: Field, matrix: sp.MatrixBase) -> Self:
        """Return the block for a SymPy matrix."""
        return cls(field, matrices.to_rows(field, matrix), matrix.cols)

    @classmethod
    def from_columns(cls, field: Field, columns: Sequence[Vector], height: int) -> "Block":
        """Return the block with these columns."""
        return cls(field, list(columns), height).T

    @classmethod
    def zeros(cls, field: Field, height: int, width: int) -> Self:
        """Return a block of zeros."""
        return cls(field, [[field.zero] * width for _ in range(height)], width)

    @classmethod
    def identity(cls, field: Field, size: int) -> Self:
        """Return the identity."""
        return cls(field, matrices.identity(field, size), size)

    @property
    def height(self) -> int:
        """The number of rows."""
        return len(self.rows)

    @property
    def T(self) -> "Block":
        """The transpose."""
        rows = matrices.transpose(self.rows) or [[] for _ in range(self.width)]
        return Block(self.field, rows, self.height)

    def __matmul__(self, other: "Block") -> "Block":
        if not self.width:
            return Block.zeros(self.field, self.height, other.width)
        return Block(self.field, matrices.multiply(self.rows, other.rows), other.width)

    def __add__(self, other: "Block") -> "Block":
        return Block(self.field, matrices.add(self.rows, other.rows), self.width)

    def __sub__(self, other: "Block") -> "Block":
        return Block(self.field, matrices.add(self.rows, other.rows, -1), self.width)

    def __mul__(self, factor: Element) -> "Block":
        return Block(self.field, [[x * factor for x in row] for row in self.rows], self.width)

    def __bool__(self) -> bool:
        return any(any(row) for row in self.rows)

    def __getitem__(self, part: tuple[slice, slice]) -> "Block":
        rows = [row[part[1]] for row in self.rows[part[0]]]
        return Block(self.field, rows, len(range(self.width)[part[1]]))

    def beside(self, other: "Block") -> "Block":
        """Return [self, other]."""
        rows = [left + right for left, right in zip(self.rows, other.rows, strict=True)]
        return Block(self.field, rows, self.width + other.width)

    def above(self, other: "Block") -> "Block":
        """Return [self; other]."""
        return Block(self.field, self.rows + other.rows, self.width)

    def solve(self, right: "Block") -> "Block | None":
        """Return self^-1 right, or None if self is singular."""
        rows = matrices.solve(self.rows, right.rows)
        return None if rows is None else Block(self.field, rows, right.width)

    def matrix(self) -> sp.ImmutableMatrix:
        """Return the SymPy matrix."""
        return matrices.to_matrix(self.field, self.rows, self.width)
