"""From a model to its transfer function."""

from itertools import count

import sympy as sp

from ssteach.algebra import matrices, polynomials
from ssteach.algebra.blocks import Block
from ssteach.algebra.field import Field
from ssteach.algebra.values import Assignment
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show
from ssteach.derivations.cancellation import explain_cancellation
from ssteach.derivations.inversion import LARGEST_ADJUGATE, invert
from ssteach.derivations.models import has_feedthrough, pencil, start_from_model, through_adjugate
from ssteach.derivations.verification import function_value
from ssteach.derivations.written import Expression
from ssteach.systems.state_space import StateSpace, blocks_of, values_of


def to_function(
    board: Board, model: StateSpace, initial_state: sp.ImmutableMatrix | bool, near: Assignment
) -> None:
    """Write the steps from a model to G, and to the initial state's part if that is asked for."""
    goal = "We want its transfer function {G}" + ", so the states must be eliminated" * bool(
        model.order
    )
    start_from_model(board, model, f"{goal}.", model.conditions)
    if model.order == 0:
        _constant(board, model)
        return
    Phi = board.function_of_s(board.fresh("Phi", "Psi", "R"), matrix=True)
    _transform(board, Phi, with_start=initial_state is not False)
    invert(board, model, Phi, near)
    _multiply(board, model, Phi)
    explain_cancellation(board, model, near)
    if initial_state is not False:
        _free_response(board, model, Phi, initial_state)
    _spot_check(board, model)


def _constant(board: Board, model: StateSpace) -> None:
    D = board.matrix("D")
    board.step(
        board.pick("Take the Laplace transform", "Take the z-transform"),
        board.say("A constant factor passes through the transform unchanged."),
        show((board.Y, w.times(D, board.U))),
    )
    board.step(
        "Check the result",
        board.say("With no states there are no poles, and the transfer function is {D} itself."),
        show((board.G, D, function_value(board, model.transfer()))),
    )


def _start_term(board: Board) -> Expression:
    """What the initial state adds to the transformed state equation."""
    return w.times(board.s if board.discrete else sp.S.One, board.initial(board.state, vector=True))


def _transform(board: Board, Phi: Expression, *, with_start: bool) -> None:
    A, B, C, D = board.matrices()
    s, U, X = board.s, board.U, board.transform(board.state, vector=True)
    start = _start_term(board) if with_start else sp.S.Zero
    left = w.total(w.times(s, X), w.minus(start))
    why = "Transform both equations, entry by entry: {rate} becomes {left}."
    if not with_start:
        why = "A transfer function describes a system that starts from rest. " + why
    board.step(
        board.pick("Take the Laplace transform", "Take the z-transform"),
        board.say(why, rate=board.signal(board.state, 1, vector=True), left=left),
        show(
            (left, w.total(w.times(A, X), w.times(B, U))),
            (board.Y, w.total(w.times(C, X), w.times(D, U))),
        ),
    )
    lead, at_start = (
        (board.s if board.discrete else sp.S.One),
        board.initial(board.state, vector=True),
    )
    free = [
        w.times(lead, *front, Phi, at_start) if with_start else sp.S.Zero for front in ([], [C])
    ]
    G = w.total(w.times(C, Phi, B), D)
    board.step(
        "Solve for the states",
        board.say(
            "Bring the terms in {X} together. A matrix cannot be taken from the number {s}, so "
            "write {scaled} with the identity matrix {I}, and then multiply by the inverse, which "
            "is called the resolvent {Phi}.",
            scaled=(w.times(s, X), w.times(s, board.matrix("I"), X)),
            Phi=Phi,
        ),
        show(
            (w.times(pencil(board), X), w.total(w.times(B, U), start)),
            (Phi, w.raised(pencil(board), -1)),
            (X, w.total(w.times(Phi, B, U), free[0])),
        ),
        board.say(
            "Put this into the output equation. What multiplies {U} is the transfer function."
        ),
        show((board.Y, w.total(w.times(G, U), free[1])), (board.G, G)),
    )


def _multiply(board: Board, model: StateSpace, Phi: Expression) -> None:
    _, B, C, D = board.matrices()
    G = model.transfer()
    den = w.polynomial(G.den, board.s)
    scale = w.over(sp.S.One, den)
    tops = through_adjugate(board, model.A, model.C, model.B)
    has_D = has_feedthrough(model)
    chain = [board.G, w.total(w.times(C, Phi, B), D)]
    displays = []
    if model.order <= 2 * LARGEST_ADJUGATE:
        columns = through_adjugate(board, model.A, sp.eye(model.order), model.B)
        displays.append(show((w.times(Phi, B), w.times(scale, columns))))
        product = w.times(scale, w.values(model.C), columns)
        chain.append(w.total(product, w.values(model.D)) if has_D else product)
    if has_D and model.shape == (1, 1):
        chain.append(w.total(w.over(tops[0, 0], den), w.value(model.D[0, 0])))
    if model.shape == (1, 1):
        chain.append(function_value(board, G))
    else:
        entries = w.table([w.polynomial(one.num, board.s) for one in row] for row in G.rows)
        chain.append(w.times(scale, entries))
    why = (
        "Keep the determinant in front, and multiply from the right: first by {B}, and then by {C}."
    )
    if has_D:
        why += " Then add {D}, over the same denominator."
    if model.shape != (1, 1):
        why += " The result has a column for each input and a row for each output."
    board.step("Multiply out", board.say(why), *displays, show(chain))


def _free_response(
    board: Board, model: StateSpace, Phi: Expression, start: sp.ImmutableMatrix | bool
) -> None:
    x0, C = board.initial(board.state, vector=True), board.matrix("C")
    lead = board.s if board.discrete else sp.S.One
    scale = w.over(lead, w.polynomial(model.transfer().den, board.s))
    if isinstance(start, bool):
        shown = w.column(board.initial(one) for one in board.states(model.order))
        found = w.times(
            scale, through_adjugate(board, model.A, model.C, sp.eye(model.order)), shown
        )
    else:
        shown, tops = w.values(start), through_adjugate(board, model.A, model.C, start)
        found = w.times(scale, tops[0, 0] if model.outputs == 1 else tops)
    free = w.times(lead, C, Phi, x0)
    board.step(
        "Add the part of the initial state",
        board.say(
            "The other term of {Y} is the response to the initial state alone. It has the same "
            "denominator as {G}, but it does not depend on the input, so it is no part of {G}."
        ),
        show((x0, shown), (free, found), (board.Y, w.total(w.times(board.G, board.U), free))),
    )


def _spot_check(board: Board, model: StateSpace) -> None:
    """Evaluate both the model and G at one point, with no polynomial in between."""
    field = Field(values_of(model))
    A, B, C, D = blocks_of(model, field)
    G = model.transfer()
    den = field.elements(G.den)
    point = next(x for x in count(1) if polynomials.evaluate(den, field.integer(x)))
    at = field.integer(point)
    shifted = Block.identity(field, model.order) * at - A
    states = shifted.solve(B)
    assert states is not None
    direct = matrices.add((C @ states).rows, D.rows)
    tops = [[polynomials.evaluate(field.elements(one.num), at) for one in row] for row in G.rows]
    bottom = polynomials.evaluate(den, at)
    if any(
        x * bottom - top
        for pair in zip(direct, tops, strict=True)
        for x, top in zip(*pair, strict=True)
    ):
        raise RuntimeError("The derived G does not fit the model. This is a fault in ssteach.")
    result, top = (
        w.values(matrices.to_matrix(field, rows, model.inputs)) for rows in (direct, tops)
    )
    divisor = w.value(field.value(bottom))
    if model.shape == (1, 1):
        result, ratio = result[0, 0], w.over(top[0, 0], divisor)
    else:
        ratio = w.times(w.over(sp.S.One, divisor), top)
    number, solved = sp.Integer(point), w.values(states.matrix())
    resolvent = w.raised(pencil(board, point=number), -1)
    _, B_name, C_name, D_name = board.matrices()
    board.step(
        "Check the result",
        board.say(
            "Try one value that is not a pole, {point}. There the model needs no polynomials, and "
            "it must agree with {G}.",
            point=(board.s, number),
        ),
        show(
            (
                w.times(resolvent, B_name),
                w.times(w.raised(w.values(shifted.matrix()), -1), w.values(model.B)),
                solved,
            ),
            (
                w.total(w.times(C_name, resolvent, B_name), D_name),
                w.total(w.times(w.values(model.C), solved), w.values(model.D)),
                result,
            ),
            (board.G.func(number), ratio, result),
        ),
    )
