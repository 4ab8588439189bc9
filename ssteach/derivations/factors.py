"""Polynomials written as products of their factors."""

from collections.abc import Iterable, Sequence

import sympy as sp

from ssteach.algebra import values
from ssteach.algebra.field import Field
from ssteach.algebra.roots import Root
from ssteach.derivations import written as w
from ssteach.derivations.board import Board
from ssteach.derivations.step import Prose
from ssteach.derivations.written import Expression


def quadratic(pair: Root) -> tuple[sp.Expr, ...]:
    """The coefficients of the real quadratic that has this complex root."""
    field = Field([pair.real, pair.imag])
    real, imag = field.elements([pair.real, pair.imag])
    return field.values([field.one, -real - real, real * real + imag * imag])


def completed_square(board: Board, pair: Root) -> Expression:
    """(s − σ)² + ω²."""
    frequency = w.value(pair.imag)
    square = frequency if pair.imag == 1 else w.raised(frequency, 2)
    return w.total(w.raised(w.linear(board.s, pair.real), 2), square)


def linear_factors(board: Board, roots: Iterable[Root]) -> Expression:
    """The product of (s − p) for each root."""
    return w.times(*(w.raised(w.linear(board.s, one.value), one.multiplicity) for one in roots))


def real_factors(board: Board, roots: Iterable[Root]) -> Expression:
    """The same product, with each complex pair as one quadratic."""
    return w.times(
        *(
            w.raised(
                w.polynomial(quadratic(one), board.s)
                if one.is_complex
                else w.linear(board.s, one.value),
                one.multiplicity,
            )
            for one in roots
            if not one.lower
        )
    )


def factored(board: Board, coefficients: Sequence[sp.Expr], roots: Sequence[Root]) -> Expression:
    """A polynomial as its leading coefficient times its factors, real ones if it is real."""
    factors = real_factors if values.is_real(coefficients) else linear_factors
    return w.term(coefficients[0], factors(board, roots))


def rounding_remark(
    board: Board, coefficients: Sequence[sp.Expr], roots: Sequence[Root]
) -> Prose | None:
    """A sentence on roots that had to be found numerically, if there are any."""
    if not values.is_exact(coefficients) or values.is_exact(one.value for one in roots):
        return None
    return board.say(
        "The rounded roots have no short formula, so they were found numerically. The work "
        "carries many more digits than are shown."
    )
