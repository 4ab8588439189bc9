"""Linear algebra on lists of rows of field elements.

A list of rows cannot show the width of a matrix that has none, so callers treat order 0 apart.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import sympy as sp
from flint import fmpq, fmpq_mat

from ssteach.algebra.elements import Element
from ssteach.algebra.field import Field
from ssteach.algebra.polynomials import Polynomial, all_of_type, from_flint

Vector: TypeAlias = list[Element]
Rows: TypeAlias = list[Vector]


def entries(*matrices: sp.MatrixBase) -> list[sp.Expr]:
    """Return all the entries of some SymPy matrices, row by row."""
    return [entry for matrix in matrices for entry in matrix.flat()]


def matrix_of(rows: int, columns: int, values: Iterable[sp.Expr]) -> sp.ImmutableMatrix:
    """Return a SymPy matrix of values that are given row by row."""
    return sp.ImmutableMatrix(rows, columns, list(values))


def to_rows(field: Field, matrix: sp.MatrixBase) -> Rows:
    """Return the elements of a SymPy matrix."""
    return [field.elements(row) for row in matrix.tolist()]


def to_matrix(field: Field, rows: Rows, columns: int) -> sp.ImmutableMatrix:
    """Return the SymPy matrix of some elements."""
    return matrix_of(len(rows), columns, field.values(entry for row in rows for entry in row))


def identity(field: Field, size: int) -> Rows:
    """Return the identity matrix."""
    return [[field.one if i == j else field.zero for j in range(size)] for i in range(size)]


def transpose(rows: Sequence[Vector]) -> Rows:
    """Return the transpose."""
    return [list(column) for column in zip(*rows, strict=True)]


def add(first: Rows, second: Rows, factor: Element = 1) -> Rows:
    """Return first + factor * second."""
    return [combine(a, b, factor) for a, b in zip(first, second, strict=True)]


def combine(first: Vector, second: Vector, factor: Element) -> Vector:
    """Return first + factor * second."""
    return [a + b * factor if b else a for a, b in zip(first, second, strict=True)]


def dot(first: Vector, second: Vector) -> Element:
    """Return the sum of the products of two vectors that are not empty."""
    products = [a * b for a, b in zip(first, second, strict=True) if a and b]
    return sum(products[1:], products[0]) if products else first[0] * 0


def apply(rows: Rows, vector: Vector) -> Vector:
    """Return a matrix times a column."""
    return [dot(row, vector) for row in rows]


def multiply(first: Rows, second: Rows) -> Rows:
    """Return the product."""
    if first and second and second[0] and all_of_type(fmpq, *first, *second):
        return (fmpq_mat(first) * fmpq_mat(second)).tolist()
    columns = transpose(second)
    return [apply(columns, row) for row in first]


def reduce_rows(rows: Rows) -> tuple[Rows, list[int]]:
    """Return the rows of the reduced echelon form that are not zero, and their pivots' columns."""
    if rows and rows[0] and all_of_type(fmpq, *rows):
        echelon, count = fmpq_mat(rows).rref()
        done: Rows = echelon.tolist()[:count]
        return done, [next(j for j, entry in enumerate(row) if entry) for row in done]
    waiting, done, pivots = list(rows), [], []
    for column in range(len(rows[0]) if rows else 0):
        found = next((i for i, row in enumerate(waiting) if row[column]), None)
        if found is not None:
            row = waiting.pop(found)
            inverse = 1 / row[column]
            pivot = [entry * inverse if entry else entry for entry in row]
            waiting = [_eliminate(other, pivot, column) for other in waiting]
            done = [*(_eliminate(other, pivot, column) for other in done), pivot]
            pivots.append(column)
    return done, pivots


def _eliminate(row: Vector, pivot: Vector, column: int) -> Vector:
    return combine(row, pivot, -row[column]) if row[column] else row


def rank(rows: Rows) -> int:
    """Return the rank."""
    return len(reduce_rows(rows)[1])


def independent(vectors: Sequence[Vector]) -> list[int]:
    """Return the places of the vectors that are no combination of those before them."""
    return reduce_rows(transpose(vectors))[1]


def extension(basis: Sequence[Vector], candidates: Sequence[Vector]) -> list[Vector]:
    """Return the first candidates that extend the span of a basis to take them all in."""
    chosen = independent([*basis, *candidates])
    return [candidates[index - len(basis)] for index in chosen if index >= len(basis)]


def null_space(field: Field, rows: Rows, columns: int) -> list[Vector]:
    """Return a basis of the vectors that a matrix sends to zero."""
    echelon, pivots = reduce_rows(rows)
    basis = []
    for free in sorted(set(range(columns)) - set(pivots)):
        vector = [field.zero] * columns
        vector[free] = field.one
        for row, pivot in zip(echelon, pivots, strict=True):
            vector[pivot] = -row[free]
        basis.append(vector)
    return basis


def solve(square: Rows, right: Rows) -> Rows | None:
    """Return the X with square X = right, or None if the matrix is singular."""
    size = len(square)
    echelon, pivots = reduce_rows([a + b for a, b in zip(square, right, strict=True)])
    return [row[size:] for row in echelon] if pivots == list(range(size)) else None


def characteristic_polynomial(field: Field, rows: Rows) -> Polynomial:
    """Return det(sI - A), by Berkowitz's method, which never divides."""
    if rows and all_of_type(fmpq, *rows):
        return from_flint(fmpq_mat(rows).charpoly())
    polynomial = [field.one]
    for size, row in enumerate(rows):
        corner = [above[:size] for above in rows[:size]]
        column = [above[size] for above in rows[:size]]
        weights = [field.one, -row[size]]
        for step in range(size):
            if not any(column) or not any(row[:size]):
                break
            weights.append(-dot(row[:size], column))
            column = apply(corner, column) if step < size - 1 else column
        weights += [field.zero] * (size + 2 - len(weights))
        polynomial = [
            dot(weights[max(0, k - size) : k + 1], polynomial[k::-1]) for k in range(size + 2)
        ]
    return polynomial
