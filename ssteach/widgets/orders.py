"""A system of another order that is still much like the one on the screen."""

from collections.abc import Sequence
from itertools import count
from math import floor

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.matrices import matrix_of
from ssteach.algebra.roots import find_roots
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.widgets.ranges import real_part


def function_of_order(G: TransferFunction, order: int) -> TransferFunction:
    """Return G with fast poles added or taken away, so that a stable G stays stable.

    >>> function_of_order(st.tf("1/(s+1)"), 2).den
    (1, 3, 2)
    """
    den: Sequence[sp.Expr] = G.den
    while len(den) - 1 < order:
        pole = sp.S.Zero if G.dt is not None else _pole_beyond(den, G.num)
        field = Field(den)
        factor = field.elements([sp.S.One, -pole])
        den = field.values(polynomials.multiply(field.elements(den), factor))
    while len(den) - 1 > order:
        den = _without_fastest(den, discrete=G.dt is not None)
    room = order + (len(G.num) == len(G.den))
    return TransferFunction(G.num[-max(room, 1) :], den, G.dt, variable=G.variable)


def _pole_beyond(den: Sequence[sp.Expr], num: Sequence[sp.Expr]) -> sp.Expr:
    leftmost = max((-real_part(root.real) for root in find_roots(den)), default=0)
    zeros = [root.value for root in find_roots(num)]
    return next(sp.Integer(-n) for n in count(max(floor(leftmost), 0) + 1) if -n not in zeros)


def _without_fastest(den: Sequence[sp.Expr], discrete: bool) -> Sequence[sp.Expr]:
    field = Field(den)
    polynomial = field.elements(den)
    if rational := [root.value for root in find_roots(den) if root.value.is_Rational]:
        fastest = min(rational, key=abs) if discrete else min(rational)
        return field.values(polynomials.divide(polynomial, field.elements([sp.S.One, -fastest]))[0])
    # The roots of a derivative lie among those of the polynomial (Gauss and Lucas).
    return field.values(polynomials.monic(polynomials.derivative(polynomial)))


def model_of_order(model: StateSpace, order: int) -> StateSpace:
    """Return a model with its last states cut off, or with stable ones beside its own."""

    def resized(matrix: sp.ImmutableMatrix, rows: int, columns: int) -> sp.ImmutableMatrix:
        def entry(i: int, j: int) -> sp.Expr:
            if i < matrix.rows and j < matrix.cols:
                return matrix[i, j]
            if matrix is not model.A:
                return sp.S.One
            pole = sp.Integer(-i - 1) if model.dt is None else sp.Rational(i % 9 + 1, 10)
            return pole if i == j else sp.S.Zero

        return matrix_of(rows, columns, (entry(i, j) for i in range(rows) for j in range(columns)))

    A, B = resized(model.A, order, order), resized(model.B, order, model.inputs)
    return StateSpace(A, B, resized(model.C, model.outputs, order), model.D, model.dt)
