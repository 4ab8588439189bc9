"""Marking a question that fixes the states, so that just one model is right."""

from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

import sympy as sp

from ssteach.derivations.step import Prose
from ssteach.exercises import remarks
from ssteach.exercises.answers import Answer, tables_of
from ssteach.exercises.feedback import Feedback, Mistake, right, wrong
from ssteach.exercises.realizations import mark_realization
from ssteach.exercises.rounding.balls import Point, intervals, may_equal
from ssteach.exercises.rounding.decimals import Box, is_wide
from ssteach.exercises.structure import Model
from ssteach.exercises.wording import INVERSE_OF_T, count, letter, listed, new_state, say, together
from ssteach.systems.state_space import StateSpace
from ssteach.text.formula import Formula
from ssteach.theory.companion import Place

#: A model, and the T of x = T x̄.
Change: TypeAlias = tuple[StateSpace, sp.MatrixBase]
#: A mistake, advice on it, and the matrices that it would give in place of the right ones.
_Slip = tuple[Mistake, str, dict[str, sp.MatrixBase]]


def mark_entries(wanted: StateSpace, answer: Answer, change: Change | None = None) -> Feedback:
    """Mark a model entry by entry, against a diagram's or against what a change of states gives."""
    given = answer.system
    assert isinstance(given, StateSpace)
    if given.shape != wanted.shape:
        return mark_realization(wanted.transfer(), answer, None, smallest=False)
    if given.order != wanted.order:
        why = "A change of states keeps their number" if change else "Each integrator has one"
        text = f"Your model has {count(given.order, 'state')}. {why}, so count them again."
        return wrong("shape", say(text))
    what = "in the new states" if change else "that the diagram shows"
    if given == wanted:
        return right(say(f"This is the model {what}."))
    for box in (answer.decimals.by_the_rule(), *answer.decimals.allowances()):
        if not answer.decimals.are_as_written(box) and _is_within(answer, box, wanted):
            remark = remarks.rounded() if is_wide(box) else None
            return right(together(say(f"This is the model {what}."), remark))
    return _explained(wanted, answer, change)


def _explained(wanted: StateSpace, answer: Answer, change: Change | None) -> Feedback:
    model = _balls(answer, answer.decimals.by_the_rule())
    places = _differing(model, wanted)
    where = listed(map(letter, dict.fromkeys(name for name, _, _ in places)))
    fillings: dict[str, Formula | Prose] = {
        "where": where,
        "inverse": INVERSE_OF_T,
        "new": new_state(),
    }
    # Marked as any realization, it shows whether only the states are at fault.
    loosely = mark_realization(wanted.transfer(), answer, None, smallest=False)
    if not places:
        return remarks.too_loose() if loosely else loosely
    for mistake, advice, matrices in (
        _slips_in_changing(*change) if change else _slips_in_reading(wanted)
    ):
        if _accounts_for(matrices, model, places) and (mistake == "other" or not loosely):
            return wrong("other-form" if loosely else mistake, say(advice, **fillings))
    if loosely:
        states = (
            "those that {x} = {T}{new} defines" if change else "those of the diagram, as numbered"
        )
        text = f"This has the right transfer function, but its states are not {states}."
        return wrong("other-form", say(text + " Look at {where}.", **fillings))
    short = answer.decimals.with_short_ones()
    if short and _is_within(answer, short, wanted):
        return remarks.too_short()
    name, row, column = places[0]
    line = {"A": f"row {row + 1} of ", "D": ""}.get(name, f"entry {row + column + 1} of ")
    text = (
        "One entry is wrong: look at" if len(places) == 1 else "Some entries are wrong: begin with"
    )
    more = loosely._passage.blocks if loosely.mistake == "other" else ()
    return wrong("other", say(f"{text} {line}{{{name}}}."), *more)


def _accounts_for(matrices: dict[str, sp.MatrixBase], model: Model, places: list[Place]) -> bool:
    """Whether every wrong entry is what a slip would have put there."""
    point = Point()
    return all(
        name in matrices and may_equal(model.ball((name, i, j)), point(matrices[name][i, j]))
        for name, i, j in places
    )


def _is_within(answer: Answer, box: Box, wanted: StateSpace) -> bool:
    return not _differing(_balls(answer, box), wanted)


def _balls(answer: Answer, box: Box) -> Model:
    return Model.at(answer.tables, Point(intervals(box)))


def _differing(model: Model, wanted: StateSpace) -> list[Place]:
    point = Point()
    return [
        (name, i, j)
        for name, rows in tables_of(wanted).items()
        for i, j in product(range(len(rows)), range(len(rows[0])))
        if not may_equal(model.ball((name, i, j)), point(rows[i][j]))
    ]


def _common_slips(wanted: dict[str, sp.MatrixBase], feedthrough: str) -> Iterator[_Slip]:
    A, B, C, D = (wanted[name] for name in "ABCD")
    yield "feedthrough", f"{{D}} is missing. {feedthrough}", {"D": D * 0}
    yield "transposed", "{A} is transposed. Each row is the equation of one state.", {"A": A.T}
    yield "transposed", "{B} and {C} have changed places.", {"B": C.T, "C": B.T}


def _negated(wanted: dict[str, sp.MatrixBase]) -> dict[str, sp.MatrixBase]:
    return {name: -matrix for name, matrix in wanted.items()}


def _slips_in_reading(model: StateSpace) -> Iterator[_Slip]:
    A, B, C = model.A, model.B, model.C
    wanted = {"A": A, "B": B, "C": C, "D": model.D}
    yield from _common_slips(wanted, "Look for a path from {u} to {y} that passes no integrator.")
    signs = (
        "Check the signs in {where}. An entry is the gain on its path, times the sign with which "
        "that path enters the sum."
    )
    yield "sign", signs, _negated(wanted)
    backwards = (
        "The entries in {where} are in the opposite order. See which state each path starts from, "
        "and which it leads to."
    )
    for edge in (0, -1):
        in_row, in_column = A.as_mutable(), A.as_mutable()
        in_row[edge, :], in_column[:, edge] = A[edge, ::-1], A[::-1, edge]
        for reversed_A in (in_row, in_column, A[::-1, ::-1]):
            yield "reversed", backwards, {"A": reversed_A, "B": B[::-1, :], "C": C[:, ::-1]}


def _slips_in_changing(old: StateSpace, T: sp.MatrixBase) -> Iterator[_Slip]:
    def through(left: sp.MatrixBase, right: sp.MatrixBase) -> dict[str, sp.MatrixBase]:
        return {"A": left * old.A * right, "B": left * old.B, "C": old.C * right, "D": old.D}

    inverse, identity = T.adjugate() / T.det(), sp.eye(T.rows)
    wanted = through(inverse, T)
    yield from _common_slips(wanted, "A change of states leaves the path from {u} to {y} alone.")
    how = " Put {x} = {T}{new} into both equations, and see where each factor lands."
    yield "other", "In {where}, {T} and {inverse} have changed places." + how, through(T, inverse)
    yield "other", "You have left {where} unchanged." + how, through(identity, identity)
    test = " Its product with {T} must be the identity."
    yield "transposed", "Your {inverse} is transposed." + test, through(inverse.T, T)
    yield "transposed", "You used the transpose of {T} as its inverse." + test, through(T.T, T)
    yield "sign", "Check the signs in {where}, and those in {inverse}." + test, _negated(wanted)
