"""Writing a model on the board: as equations, as matrices, and as a diagram."""

from collections.abc import Sequence
from typing import Literal

import sympy as sp

from ssteach.algebra import matrices
from ssteach.algebra.adjugate import transfer_polynomials
from ssteach.algebra.field import Field
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, count_of, show, show_abreast
from ssteach.derivations.layout import Chain
from ssteach.derivations.opening import conditions
from ssteach.derivations.step import Display
from ssteach.derivations.written import Expression, Label
from ssteach.systems.state_space import StateSpace
from ssteach.text.notation import current
from ssteach.theory.hidden_modes import controllability_matrix, observability_matrix


def matrices_of(model: StateSpace) -> list[sp.ImmutableMatrix]:
    """A, B, C and D."""
    return [model.A, model.B, model.C, model.D]


def has_feedthrough(model: StateSpace) -> bool:
    """Whether D has an entry that is not zero."""
    return any(entry is not sp.S.Zero for entry in model.D.flat())


def named_matrices(board: Board, model: StateSpace, mark: str = "") -> Display:
    """A = ..., B = ..., C = ... and D = ..., or all four packed into one."""
    names, numbers = board.matrices(mark), [w.values(one) for one in matrices_of(model)]
    if model.order == 0:
        return show((names[3], numbers[3]))
    if current().layout == "packed":
        return show((w.Packed(*names), w.Packed(*numbers)))
    return show_abreast(*zip(names, numbers, strict=True))


def model_equations(board: Board, model: StateSpace, letter: str | None = None) -> Display:
    """The model with its states written out, in the chosen layout."""
    A, B, C, D = (w.values(one) for one in matrices_of(model))
    names = board.states(model.order, letter)
    x, rate = board.stack(names), board.stack(names, 1)
    inputs, outputs = ports(board, "u", model.inputs), ports(board, "y", model.outputs)
    if current().layout == "packed":
        left, right = w.column([*rate, *outputs]), w.column([*x, *inputs])
        return show((left, w.times(w.Packed(A, B, C, D), right)))
    u, y = (one[0] if len(one) == 1 else w.column(one) for one in (inputs, outputs))
    return show(
        (rate, w.total(w.times(A, x), w.times(B, u))),
        (y, w.total(w.times(C, x), w.times(D, u))),
    )


def ports(board: Board, letter: str, count: int) -> list[Expression]:
    """The inputs or the outputs, one by one. A lone one has no index."""
    return [board.signal(one) for one in (board.states(count, letter) if count > 1 else [letter])]


def scalar_equations(board: Board, model: StateSpace, names: Sequence[str]) -> list[Chain]:
    """One equation for each state and each output."""
    things = [*map(board.signal, names), *ports(board, "u", model.inputs)]
    lefts = [*(board.signal(one, 1) for one in names), *ports(board, "y", model.outputs)]
    rows = zip(
        model.A.tolist() + model.C.tolist(), model.B.tolist() + model.D.tolist(), strict=True
    )
    return [
        (left, w.combination(first + second, things))
        for left, (first, second) in zip(lefts, rows, strict=True)
    ]


def pencil(board: Board, mark: str = "", point: Expression | None = None) -> Expression:
    """sI − A, or the same at another point."""
    scaled = w.times(board.s if point is None else point, board.matrix("I"))
    return w.total(scaled, w.minus(board.matrix("A", mark)))


def through_adjugate(
    board: Board, A: sp.MatrixBase, left: sp.MatrixBase, right: sp.MatrixBase
) -> sp.ImmutableMatrix:
    """left adj(sI − A) right, as a matrix of polynomials."""
    field = Field(matrices.entries(A, left, right))
    rows, B, C = (matrices.to_rows(field, one) for one in (A, right, left))
    nums, _ = transfer_polynomials(field, rows, B, C, [[field.zero] * right.cols] * left.rows)
    return w.table([w.polynomial(field.values(num), board.s) for num in row] for row in nums)


def determinant(board: Board, A: sp.MatrixBase) -> Expression:
    """det(sI − A), as a polynomial."""
    field = Field(A.flat())
    found = matrices.characteristic_polynomial(field, matrices.to_rows(field, A))
    return w.polynomial(field.values(found), board.s)


def transfer_formula(board: Board, mark: str = "") -> Expression:
    """C (sI − A)^-1 B + D."""
    _, B, C, D = board.matrices(mark)
    return w.total(w.times(C, w.raised(pencil(board, mark), -1), B), D)


def start_from_model(
    board: Board, model: StateSpace, goal: str, assumed: Sequence[sp.Basic]
) -> None:
    """Say what is given and what is wanted."""
    first, second = (tuple(chain) for chain in board.general_model())
    given = "The model {first}, {second} has {states}, {inputs} and {outputs}. "
    board.step(
        "Start from the model",
        board.say(
            (given if model.order else "The model has no states, so it is only {law}. ") + goal,
            first=first,
            second=second,
            law=(board.y(), w.times(board.matrix("D"), board.u())),
            states=count_of(model.order, "state"),
            inputs=count_of(model.inputs, "input"),
            outputs=count_of(model.outputs, "output"),
        ),
        named_matrices(board, model),
        conditions(board, assumed),
    )


def rank_test(board: Board, model: StateSpace, kind: Literal["c", "o"], mark: str = "") -> Chain:
    """The controllability or the observability matrix: its name, its blocks and its value."""
    A, B, C, _ = board.matrices(mark)
    powers = [w.raised(A, power) for power in range(model.order)]
    if kind == "c":
        blocks, found = (
            w.table([[w.times(one, B) for one in powers]]),
            controllability_matrix(model),
        )
    else:
        blocks, found = w.column(w.times(C, one) for one in powers), observability_matrix(model)
    return Label({"c": "𝒞", "o": "𝒪"}[kind] + mark, commutative=False), blocks, w.values(found)
