"""Marking a question that fixes the states, so that just one model is right."""

from collections.abc import Iterator
from itertools import product

import sympy as sp

from ssteach.exercises import remarks
from ssteach.exercises.answers import Answer, tables_of
from ssteach.exercises.feedback import Feedback, Mistake, right, wrong
from ssteach.exercises.realizations import mark_realization
from ssteach.exercises.rounding.balls import Point, intervals, may_equal
from ssteach.exercises.rounding.decimals import Box
from ssteach.exercises.structure import Model
from ssteach.exercises.wording import new_state, INVERSE_OF_T, count, letter, listed, say, together
from ssteach.systems.state_space import StateSpace
from ssteach.theory.companion import Place

#: A mistake, advice on it, and the matrices that it would give in place of the right ones.
_Slip = tuple[Mistake, str, dict[str, sp.MatrixBase]]


def mark_entries(
    wanted: StateSpace, answer: Answer, change: tuple[StateSpace, sp.MatrixBase] | None = None
) -> Feedback:
    """Mark a model entry by entry. `change` is the model and the T that the wanted one came from."""
    given = answer.system
    assert isinstance(given, StateSpace)
    if given.shape != wanted.shape:
        return mark_realization(wanted.transfer(), answer, None, smallest=False)
    if given.order != wanted.order:
        why = (
            "A change of states keeps their number"
            if change
            else "Each integrator's output is a state"
        )
        return wrong(
            "shape",
            say(f"Your model has {count(given.order, 'state')}. {why}, so count them again."),
        )
    opening = say(
        "These are the matrices in the new states."
        if change
        else "This is the model that the diagram shows."
    )
    if given == wanted:
        return right(opening)
    rule = answer.decimals.by_the_rule()
    if any(
        not _differing(_balls(answer, box), wanted) for box in (rule, *answer.decimals.allowances())
    ):
        return right(together(opening, remarks.rounded()))

    model = _balls(answer, rule)
    places = _differing(model, wanted)
    where = listed(map(letter, dict.fromkeys(name for name, _, _ in places)))
    fillings = {"where": where, "inverse": INVERSE_OF_T, "new": new_state()}
    slips = _slips_in_changing(*change) if change else _slips_in_reading(wanted)
    realization = mark_realization(wanted.transfer(), answer, None, smallest=False)
    for mistake, advice, matrices in slips:
        if all(
            name in matrices and may_equal(model.ball((name, i, j)), Point()(matrices[name][i, j]))
            for name, i, j in places
        ):
            if mistake == "other" or not realization:
                return wrong("other-form" if realization else mistake, say(advice, **fillings))
    if realization:
        states = (
            "those that {x} = {T}{new} defines"
            if change
            else "those of the diagram, in its numbering"
        )
        text = f"This has the right transfer function, but its states are not {states}. Look at {{where}}."
        return wrong("other-form", say(text, **fillings))
    short = answer.decimals.with_short_ones()
    if short and not _differing(_balls(answer, short), wanted):
        return remarks.too_short()
    name, row, column = places[0]
    line = (
        f"entry {row + column + 1} of "
        if name in "BC" and wanted.shape == (1, 1)
        else f"row {row + 1} of " * (name != "D")
    )
    pointer = say(
        f"{'One entry is' if len(places) == 1 else 'Some entries are'} wrong: begin with {line}{{{name}}}."
    )
    if realization.mistake == "other":
        return wrong("other", pointer, *realization._passage.blocks)
    return wrong(
        realization.mistake if realization.mistake in ("reversed", "transposed") else "other",
        pointer,
    )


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


def _common_slips(wanted: dict[str, sp.MatrixBase], sign: str, feedthrough: str) -> Iterator[_Slip]:
    A, B, C, D = (wanted[name] for name in "ABCD")
    yield "feedthrough", feedthrough, {"D": D * 0}
    yield (
        "transposed",
        "{A} is transposed. Each of its rows is the equation of one state.",
        {"A": A.T},
    )
    if B.shape == C.T.shape:
        yield "transposed", "{B} and {C} have changed places.", {"B": C.T, "C": B.T}
    yield "sign", sign, {name: -matrix for name, matrix in wanted.items()}


def _slips_in_reading(wanted: StateSpace) -> Iterator[_Slip]:
    A, B, C, D = wanted.A, wanted.B, wanted.C, wanted.D
    yield from _common_slips(
        {"A": A, "B": B, "C": C, "D": D},
        "Check the signs in {where}. An entry is the gain on its path, times the sign with which that path enters the sum.",
        "{D} is missing. Look for a path from {u} to {y} that passes no integrator.",
    )
    backwards = "The entries in {where} are in the opposite order. See which state each path starts from or leads to."
    for reversed_A in (A[:, ::-1], A[::-1, :], A[::-1, ::-1]):
        yield "reversed", backwards, {"A": reversed_A, "B": B[::-1, :], "C": C[:, ::-1]}


def _slips_in_changing(old: StateSpace, T: sp.MatrixBase) -> Iterator[_Slip]:
    def through(left: sp.MatrixBase, right: sp.MatrixBase) -> dict[str, sp.MatrixBase]:
        return {"A": left * old.A * right, "B": left * old.B, "C": old.C * right}

    inverse, adjugate = T.adjugate() / T.det(), T.adjugate()
    substitute = "Put {x} = {T}{new} into both equations, and see on which side each factor lands."
    yield from _common_slips(
        {**through(inverse, T), "D": old.D},
        "Check the signs in {where}, and those in {inverse}: its product with {T} must be the identity.",
        "{D} is missing. A change of states does not touch the path straight from {u} to {y}.",
    )
    yield (
        "other",
        f"In {{where}}, {{T}} and {{inverse}} have changed places. {substitute}",
        through(T, inverse),
    )
    yield (
        "other",
        f"You have left {{where}} unchanged. {substitute}",
        {"A": old.A, "B": old.B, "C": old.C},
    )
    yield (
        "transposed",
        "Your {inverse} is transposed: the adjugate is the transpose of the cofactors.",
        through(adjugate.T / T.det(), T),
    )
    yield "transposed", "You used the transpose of {T} where its inverse belongs.", through(T.T, T)
