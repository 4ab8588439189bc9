"""The resolvent (sI - A)^-1, and the adjugate and determinant that make it up."""

from functools import partial

import sympy as sp

from ssteach.algebra import matrices, values
from ssteach.algebra.adjugate import transfer_polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.functions import polynomial_expression
from ssteach.systems.state_space import StateSpace
from ssteach.theory.arguments import as_model
from ssteach.theory.tables import resolvent_latex


def adjugate_and_determinant(model: StateSpace) -> tuple[sp.ImmutableMatrix, sp.Expr]:
    """Return adj(sI - A) and det(sI - A), in z for a discrete model."""
    field, order = Field(model.A.flat()), model.order
    identity = matrices.identity(field, order)
    nothing = [[field.zero] * order] * order
    A = matrices.to_rows(field, model.A)
    nums, den = transfer_polynomials(field, A, identity, identity, nothing)
    field.budget.spend_on_output(sum(len(num) for row in nums for num in row) // 8)
    variable = values.s if model.dt is None else values.z
    entries = (polynomial_expression(field.values(num), variable) for row in nums for num in row)
    determinant = polynomial_expression(field.values(den), variable)
    return matrices.matrix_of(order, order, entries), determinant


def resolvent(model: object) -> sp.ImmutableMatrix:
    """Return (sI - A)^-1, with every entry over det(sI - A). In discrete time, (zI - A)^-1.

    >>> st.resolvent(st.ss([[0, 1], [-2, -3]], [0, 1], [1, 0]))[0, 0]
    (s + 3)/(s**2 + 3*s + 2)
    """
    adjugate, determinant = adjugate_and_determinant(as_model(model))
    inverse = matrices.matrix_of(
        adjugate.rows, adjugate.cols, (entry / determinant for entry in adjugate.flat())
    )
    # Set on this one object, since a subclass would spread to every product made with it.
    inverse._repr_latex_ = partial(resolvent_latex, adjugate, determinant)
    return inverse
