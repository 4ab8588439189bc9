"""SymPy expressions that stay as they were written on the board.

They are ordinary unevaluated sums, products and powers, so `.doit()` works them out. A value with
parts of its own is wrapped in UnevaluatedExpr, which tells the printer to set it as any value is.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import sympy as sp

Expression: TypeAlias = sp.Expr

# The assumptions keep these apart from a user's own t and k.
TIME = sp.Symbol("t", nonnegative=True, finite=True)
SAMPLE = sp.Symbol("k", integer=True, nonnegative=True)
FIRST_SAMPLE = sp.UnevaluatedExpr(0)
BAR = "\N{COMBINING MACRON}"

rank = sp.Function("rank")
det = sp.Function("det")
adj = sp.Function("adj", commutative=False)


class Label(sp.Symbol):  # type: ignore[misc]
    """A name that the derivation brings in, which no symbol of the user's can equal."""


def value(number: sp.Expr | int) -> Expression:
    """A value, to be shown as values are."""
    if isinstance(number, int) or (number.is_Float and (abs(number) - 1).is_zero):
        return sp.Integer(int(number))
    return number if number.is_Atom else sp.UnevaluatedExpr(number)


def values(matrix: sp.MatrixBase) -> sp.ImmutableMatrix:
    """A matrix of values."""
    return table([value(entry) for entry in entries] for entries in matrix.tolist())


def table(rows: Iterable[Iterable[Expression]]) -> sp.ImmutableMatrix:
    """A matrix of written entries."""
    return sp.ImmutableMatrix([list(entries) for entries in rows])


def column(entries: Iterable[Expression]) -> sp.ImmutableMatrix:
    """A column of written entries."""
    return table([entry] for entry in entries)


def total(*terms: Expression) -> Expression:
    """The sum of the terms that are not 0, in this order."""
    if any(term.is_Matrix for term in terms):
        return sp.MatAdd(*terms) if len(terms) > 1 else terms[0]
    flat = [part for term in terms for part in sp.Add.make_args(term) if part is not sp.S.Zero]
    return sp.Add(*flat, evaluate=False)


def times(*factors: Expression) -> Expression:
    """The product of the factors that are not 1, in this order."""
    if any(factor is sp.S.Zero for factor in factors):
        return sp.S.Zero
    kept = [factor for factor in factors if factor is not sp.S.One]
    if len(kept) > 1 and any(factor.is_Matrix for factor in kept):
        return sp.MatMul(*kept)
    return sp.Mul(*kept, evaluate=False)


def product(*factors: Expression) -> Expression:
    """The product with every factor shown, 0 and 1 too, so that each can be traced."""
    shown = (sp.UnevaluatedExpr(one) if one is sp.S.NegativeOne else one for one in factors)
    return sp.Mul(*shown, evaluate=False)


def term(coefficient: sp.Expr | int, *factors: Expression) -> Expression:
    """A value times some written factors."""
    return times(value(coefficient), *factors)


def combination(coefficients: Iterable[sp.Expr], things: Iterable[Expression]) -> Expression:
    """The sum of each value times its thing."""
    return total(*(term(c, thing) for c, thing in zip(coefficients, things, strict=True)))


def minus(expression: Expression) -> Expression:
    """The expression with a minus sign in front."""
    return times(sp.S.NegativeOne, expression)


def over(top: Expression, bottom: Expression) -> Expression:
    """A fraction."""
    if bottom is sp.S.One:
        return top
    return sp.Mul(top, sp.Pow(bottom, -1, evaluate=False), evaluate=False)


def raised(base: Expression, exponent: int) -> Expression:
    """A power. A negative one stays a power, and is not shown as a fraction."""
    if exponent in (0, 1):
        return base if exponent else sp.S.One
    if base.is_Matrix and exponent == -1:
        return sp.Inverse(base)
    shown = sp.UnevaluatedExpr(exponent) if exponent < 0 else sp.Integer(exponent)
    return sp.Pow(base, shown, evaluate=False)


def polynomial(coefficients: Sequence[sp.Expr], base: Expression, shift: int = 0) -> Expression:
    """The polynomial with these values as coefficients, highest first, over base^shift."""
    powers = range(len(coefficients) - 1 - shift, -1 - shift, -1)
    return combination(coefficients, (raised(base, power) for power in powers))


def linear(variable: sp.Symbol, root: sp.Expr) -> Expression:
    """s − root."""
    return total(variable, value(-root))


class Packed(sp.MatrixExpr):  # type: ignore[misc]
    """A, B, C and D as one matrix with rules between them: four matrices, or their four names."""

    @property
    def shape(self) -> tuple[int, int]:
        """The rows and columns that are shown."""
        A, _, _, D = self.args
        return (A.rows + D.rows, A.cols + D.cols) if A.is_Matrix else (2, 2)

    def _entry(self, i: int, j: int, **hints: object) -> Expression:
        blocks = [part if part.is_Matrix else table([[part]]) for part in self.args]
        return sp.BlockMatrix([blocks[:2], blocks[2:]])[i, j]


class Entry(sp.Expr):  # type: ignore[misc]
    """One entry of a named matrix function: G(s), a row and a column, counted from 0."""

    is_commutative = True
