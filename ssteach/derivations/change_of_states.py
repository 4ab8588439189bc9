"""Changing the states of a model: finding T, and what x = T x̄ does to the matrices."""

from dataclasses import dataclass

import sympy as sp

from ssteach.algebra import values
from ssteach.algebra.blocks import Block
from ssteach.algebra.field import Field
from ssteach.algebra.roots import find_roots
from ssteach.algebra.values import Assignment
from ssteach.derivations import factors
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show, show_abreast
from ssteach.derivations.layout import Chain
from ssteach.derivations.models import (
    matrices_of,
    model_equations,
    named_matrices,
    pencil,
    rank_test,
    start_from_model,
    transfer_formula,
)
from ssteach.derivations.verification import check, function_value
from ssteach.derivations.written import BAR, Expression, Label
from ssteach.diagrams.block_diagram import diagram
from ssteach.errors import InputError
from ssteach.systems.state_space import StateSpace
from ssteach.theory.forms import Form
from ssteach.theory.hidden_modes import is_controllable, is_observable

_LARGEST_INVERTED = 6
_LARGEST_MULTIPLIED = 3


@dataclass(frozen=True)
class Side:
    """A model before or after the change, with the letter of its states and its matrices' mark."""

    model: StateSpace
    letter: str
    mark: str


def change_states(
    board: Board,
    given: StateSpace,
    model: StateSpace,
    T: sp.ImmutableMatrix,
    form: Form | None,
    near: Assignment,
) -> None:
    """Write the steps from one model to a similar one. With a form, they also find T."""
    old, new = Side(given, board.state, ""), Side(model, board.state + BAR, BAR)
    goal = "We want the same system, described by other states."
    if form is not None:
        goal = "We look for new states in which it has the form we want."
    start_from_model(board, given, goal, model.conditions)
    if given.order == 0:
        why = "A model with no states has none to change, and is in every form already."
        board.step("Keep the model", board.say(why), named_matrices(board, model, BAR))
    else:
        if form is None:
            _introduce(board, old, new, T)
        elif form.family == "parallel":
            find_eigenvectors(board, old, new, T, near)
        else:
            _match_target(board, old, new, T)
        substitute(board, old, new, T)
        board.step(
            "Write the new model",
            board.say("These are the same dynamics, seen through the new states."),
            model_equations(board, model, new.letter),
            None if form is None else board.say("The diagram leaves the bars off."),
            figure=None if form is None else diagram(model, form.name),
        )
        _cancels(board, given)
    check(board, model, given.transfer(), BAR)


def _law(board: Board, old: Side, new: Side) -> Chain:
    x, x_new = (board.signal(side.letter, vector=True) for side in (old, new))
    return x, w.times(board.matrix("T"), x_new)


def _introduce(board: Board, old: Side, new: Side, T: sp.ImmutableMatrix) -> None:
    board.step(
        "Define the new states",
        board.say(
            "{T} gives the old states in terms of the new ones. It has an inverse, so either set "
            "can be worked out from the other, and nothing is lost.",
            T=board.matrix("T"),
        ),
        show_abreast(_law(board, old, new), (board.matrix("T"), w.values(T))),
    )


def find_eigenvectors(
    board: Board, old: Side, new: Side, T: sp.ImmutableMatrix, near: Assignment
) -> None:
    """Find the eigenvalues, and then the columns of T."""
    den, n = old.model.transfer().den, old.model.order
    roots = find_roots(den, near)
    A, blocks = board.matrix("A", old.mark), new.model.A
    chain = [
        w.det(pencil(board, old.mark)),
        w.polynomial(den, board.s),
        factors.factored(board, den, roots),
    ]
    if any(root.is_complex for root in roots):
        chain.append(factors.linear_factors(board, roots))
    board.step(
        "Find the eigenvalues",
        board.say(
            "In this form each state belongs to one eigenvalue of {it}: a root of the "
            "characteristic polynomial. A change of states cannot move those.",
            it=A,
        ),
        show(chain),
        factors.rounding_remark(board, den, roots),
    )
    letter = board.fresh("v", "t", "e")
    columns = [Label(f"{letter}_{j + 1}", commutative=False) for j in range(n)]
    entries = blocks.tolist()
    lines = [
        (
            w.times(w.total(A, w.term(-entries[j][j], board.matrix("I"))), columns[j]),
            w.total(*(w.term(entries[i][j], columns[i]) for i in range(n) if i != j)),
        )
        for j in range(n)
    ]
    why = (
        "With {law}, each column of {T} is the direction in which one new state moves the old "
        "ones. For that state to move on its own, {it} must only stretch the direction: it must "
        "be an eigenvector."
    )
    paired = {j for j in range(n - 1) if entries[j + 1][j] is not sp.S.Zero}
    if paired:
        why += " A complex pair has two real columns instead, which {it} turns into each other."
    if any(
        entries[i][j] is not sp.S.Zero and not (i in paired and j == i + 1)
        for j in range(n)
        for i in range(j)
    ):
        why += (
            " Where a repeated eigenvalue has too few eigenvectors, a chain of further columns "
            "leads back to one."
        )
    scaling = "Solve these for the columns."
    if old.model.inputs == 1 and set(new.model.B) <= {0, 1}:
        scaling += (
            " Their scale is free, and is chosen so that the new {B} holds only zeros and ones."
        )
    board.step(
        "Find the eigenvectors",
        board.say(why, law=tuple(_law(board, old, new)), T=board.matrix("T"), it=A),
        show_abreast(*lines),
        board.say(scaling),
        show((board.matrix("T"), w.table([columns]), w.values(T))),
    )


def _match_target(board: Board, old: Side, new: Side, T: sp.ImmutableMatrix) -> None:
    """Write the wanted form down from G, and find the T that joins the two."""
    board.step(
        "Write down the form we want",
        board.say(
            "A change of states leaves the transfer function as it is. So work that out, and "
            "realize it in the form we want: these must be the new matrices."
        ),
        show((board.G, transfer_formula(board), function_value(board, old.model.transfer()))),
        named_matrices(board, new.model, BAR),
    )
    name, law = board.matrix("T"), tuple(_law(board, old, new))
    (A, B, C, _), (A_new, B_new, C_new, _) = board.matrices(), board.matrices(BAR)
    needs = [
        (w.times(A, name), w.times(name, A_new)),
        (B, w.times(name, B_new)),
        (w.times(C, name), C_new),
    ]
    why = "For {law} to turn one model into the other, {T} must satisfy three equations."
    opening = (board.say(why, law=law, T=name), show_abreast(*needs))
    if board.inputs == 1 and is_controllable(old.model):
        first, second = (rank_test(board, side.model, "c", side.mark) for side in (old, new))
        how = (
            "The first two give {next} and so on. Side by side, those columns are the two "
            "controllability matrices, and {T} takes one to the other."
        )
        following = w.times(A, B), w.times(name, A_new, B_new)
        found = w.times(first[0], w.raised(second[0], -1))
    elif board.outputs == 1 and is_observable(old.model):
        first, second = (rank_test(board, side.model, "o", side.mark) for side in (old, new))
        how = (
            "The first and the last give {next} and so on. Below one another, those rows are the "
            "two observability matrices, and {T} takes one to the other."
        )
        following = w.times(C, A, name), w.times(C_new, A_new)
        found = w.times(w.raised(first[0], -1), second[0])
    else:
        how = (
            "They are linear in the entries of {T}. Solve them, and take a solution that has an "
            "inverse."
        )
        board.step("Find T", *opening, board.say(how, T=name), show((name, w.values(T))))
        return
    board.step(
        "Find T",
        *opening,
        board.say(how, T=name, next=following),
        show(first, second, (name, found, w.values(T))),
    )


def substitute(board: Board, old: Side, new: Side, T: sp.ImmutableMatrix) -> None:
    """Put x = T x̄ into the model, and work out the new matrices."""
    name, u = board.matrix("T"), board.u()
    inverse = w.raised(name, -1)
    A, B, C, D = board.matrices(old.mark)
    x, rate = (board.signal(new.letter, steps, vector=True) for steps in (0, 1))
    board.step(
        "Substitute the new states",
        board.say(
            "{T} is constant, so {law} also gives {rates}. Put both into the model, and multiply "
            "the state equation by {inverse} from the left.",
            T=name,
            law=tuple(_law(board, old, new)),
            rates=(board.signal(old.letter, 1, vector=True), w.times(name, rate)),
            inverse=inverse,
        ),
        show(
            (w.times(name, rate), w.total(w.times(A, name, x), w.times(B, u))),
            (rate, w.total(w.times(inverse, A, name, x), w.times(inverse, B, u))),
            (board.y(), w.total(w.times(C, name, x), w.times(D, u))),
        ),
    )
    undone = _inverse(T)
    middles: list[list[Expression]] = [[], [], [], []]
    if undone is not None and T.rows <= _LARGEST_MULTIPLIED:
        given, there = [w.values(one) for one in matrices_of(old.model)], w.values(T)
        middles[:3] = [
            [w.times(undone, given[0], there)],
            [w.times(undone, given[1])],
            [w.times(given[2], there)],
        ]
    formulas = [w.times(inverse, A, name), w.times(inverse, B), w.times(C, name), D]
    rows = zip(board.matrices(new.mark), formulas, middles, matrices_of(new.model), strict=True)
    board.step(
        "Work out the new matrices",
        board.say("That is a model again. Read off its four matrices, and multiply them out."),
        None if undone is None else show((inverse, undone)),
        show(
            *((left, formula, *middle, w.values(result)) for left, formula, middle, result in rows)
        ),
    )


def _inverse(T: sp.ImmutableMatrix) -> Expression | None:
    """T^-1, if it is worth showing."""
    if T.rows > _LARGEST_INVERTED or (T.rows > _LARGEST_MULTIPLIED and values.symbols_of(T.flat())):
        return None
    try:
        field = Field(T.flat())
        found = Block.of(field, T).solve(Block.identity(field, T.rows))
        return None if found is None else w.values(found.matrix())
    except InputError:  # Past the limit on symbolic work. The new matrices do not need it.
        return None


def _cancels(board: Board, given: StateSpace) -> None:
    T = board.matrix("T")
    inverse = w.raised(T, -1)
    _, B, C, D = board.matrices()
    resolvent = w.raised(pencil(board), -1)
    board.step(
        "See T cancel in the transfer function",
        board.say(
            "The input and the output were not touched, so the transfer function must stay the "
            "same. It does: inverting a product reverses its order, and then each {T} meets its "
            "inverse.",
            T=T,
        ),
        show((pencil(board, BAR), w.times(inverse, pencil(board), T))),
        show(
            (
                transfer_formula(board, BAR),
                w.total(w.times(C, T, inverse, resolvent, T, inverse, B), D),
                transfer_formula(board),
                board.G,
                function_value(board, given.transfer()),
            )
        ),
    )
