"""The states that the inputs reach and that the outputs see."""

from ssteach.algebra import matrices, polynomials, values
from ssteach.algebra.blocks import Block
from ssteach.algebra.field import Field
from ssteach.algebra.matrices import Vector
from ssteach.errors import InputError
from ssteach.systems.state_space import StateSpace, blocks_of
from ssteach.systems.transfer_function import TransferFunction, coefficients_of, polynomials_of


def krylov(A: Block, B: Block) -> Block:
    """Return [B, AB, ..., A^(n-1) B]."""
    found, latest = B[:, : B.width * bool(A.height)], B
    for _ in range(A.height - 1):
        latest = A @ latest
        found = found.beside(latest)
    return found


def reachable_basis(A: Block, B: Block) -> list[Vector]:
    """Return a basis, in echelon form, of the span of B, AB, A^2 B and so on."""
    basis, _ = matrices.reduce_rows(krylov(A, B).T.rows)
    return basis


def dual(model: StateSpace) -> StateSpace:
    """Return the transposed model, whose inputs reach what this one's outputs see."""
    return StateSpace(model.A.T, model.C.T, model.B.T, model.D.T, model.dt)


def nothing_cancels(model: StateSpace) -> bool:
    """Say whether the model has one input and one output, and a G in lowest terms.

    Such a model is minimal. A gcd shows that far sooner than two ranks do.
    """
    if model.shape != (1, 1):
        return False
    G = model.transfer()
    assert isinstance(G, TransferFunction)
    return len(polynomials.gcd(*polynomials_of(Field(coefficients_of(G)), G))) == 1


def reaches_every_state(model: StateSpace) -> bool:
    """Say whether a model is controllable, for generic values of its symbols."""
    if model.symbols:
        # Full rank at one point proves it for almost all, and spares the symbolic elimination.
        try:
            if reaches_every_state(model.subs(values.sample_point(model.symbols))):
                return True
        except InputError:
            pass  # The point made a denominator zero.
    if nothing_cancels(model):
        return True
    A, B, _, _ = blocks_of(model)
    return len(reachable_basis(A, B)) == model.order


def is_minimal(model: StateSpace) -> bool:
    """Say whether a model is both controllable and observable."""
    if model.shape == (1, 1) and not model.symbols:
        return nothing_cancels(model)
    return reaches_every_state(model) and reaches_every_state(dual(model))
