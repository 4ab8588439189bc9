"""Marking a model that is meant to realize G."""

from contextlib import suppress
from typing import NamedTuple

from ssteach.algebra.values import sample_point
from ssteach.derivations.step import Prose
from ssteach.errors import FormError, InputError
from ssteach.exercises import remarks
from ssteach.exercises.answers import Answer, tables_of
from ssteach.exercises.feedback import Feedback, right, wrong
from ssteach.exercises.layouts import called, layout
from ssteach.exercises.rounding.balls import Point, intervals
from ssteach.exercises.rounding.decimals import Box, is_wide
from ssteach.exercises.rounding.rule import Verdict, judge_model
from ssteach.exercises.slips import advice, repairs
from ssteach.exercises.slips.differences import differences
from ssteach.exercises.slips.in_model import Suspect
from ssteach.exercises.slips.probe import Matrices, Probe
from ssteach.exercises.structure import Model, demands_of, forms_of, structure
from ssteach.exercises.wording import count, letter, listed, say, together
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import Transfer
from ssteach.theory.forms import Form
from ssteach.theory.kalman import minimal
from ssteach.theory.realization import realize

_MOST_STATES_TO_SEARCH = 30  # for a slip, since each guess solves with the whole of A


class _Judged(NamedTuple):
    """What the rounding rule makes of an answer, with one choice of intervals."""

    verdict: Verdict
    model: Model
    is_in_form: bool
    box: Box

    @property
    def merit(self) -> tuple[bool, bool]:
        is_right = self.verdict is Verdict.RIGHT
        return is_right, is_right and self.is_in_form


def mark_realization(G: Transfer, answer: Answer, form: Form | None, *, smallest: bool) -> Feedback:
    """Mark a model. `smallest` asks for a minimal one, where otherwise that is only remarked on."""
    given = answer.system
    assert isinstance(given, StateSpace)
    if given.shape != G.shape:
        return _wrong_shape(G, answer)
    # Values at a few points settle most wrong answers, before any symbolic work is done on them.
    truth, written = Probe.of(G), Model.at(tables_of(given), Point())
    is_ruled_out = given.exact and G.exact and truth.rules_out(Matrices.of(written))
    is_exact = not is_ruled_out and G.equivalent(given)
    if is_exact and (form is None or structure(written, form, G) is not None):
        return _accepted(G, written, form, None, smallest)

    best = _judge(G, answer, form, answer.decimals.by_the_rule(), truth)
    for box in answer.decimals.allowances():
        if not all(best.merit):
            best = max(best, _judge(G, answer, form, box, truth), key=lambda judged: judged.merit)
    if all(best.merit):
        remark = remarks.rounded() if is_wide(best.box) else None
        return _accepted(G, best.model, form, remark, smallest)
    is_certain = is_exact or best.verdict is Verdict.RIGHT
    if form and not best.is_in_form and (is_certain or best.verdict is Verdict.LOOSE):
        return _other_form(G, best.model, form, is_certain=is_certain)
    if best.verdict is Verdict.LOOSE:
        return remarks.too_loose()
    return _explained(G, answer, form, best.model, truth)


def _judge(G: Transfer, answer: Answer, form: Form | None, box: Box, truth: Probe) -> _Judged:
    """Apply the rounding rule, with the entries that a form fixes held to what it demands."""
    model = Model.at(answer.tables, Point(intervals(box)))
    demands = structure(model, form, G) if form else {}
    if answer.decimals.are_as_written(box) or truth.rules_out(Matrices.of(model)):
        verdict = Verdict.WRONG
    elif form and demands is not None:
        verdict = judge_model(model.pinned(demands), G, box, in_a_form=True)
    else:
        verdict = judge_model(model.tables, G, box, in_a_form=any(forms_of(model, G)))
    return _Judged(verdict, model, demands is not None, box)


def _explained(
    G: Transfer, answer: Answer, form: Form | None, model: Model, truth: Probe
) -> Feedback:
    """Say what is wrong with a model that does not realize G."""
    suspect = Suspect(model, G, form, truth) if model.order <= _MOST_STATES_TO_SEARCH else None
    if suspect and (found := suspect.plain_slip()) is not None:
        return found
    if short := answer.decimals.with_short_ones():
        verdict = _judge(G, answer, form, short, truth).verdict
        if verdict is Verdict.RIGHT or (
            verdict is Verdict.LOOSE and answer.decimals.look_rounded()
        ):
            return remarks.too_short()
    if suspect and (found := suspect.partial_slip()) is not None:
        return found
    return differences(answer, G, truth, Probe(truth.points, Matrices.of(model)))


def _accepted(
    G: Transfer, model: Model, form: Form | None, remark: Prose | None, smallest: bool
) -> Feedback:
    opening = say(f"This realizes {{G}}{f' in {called(form)}' if form else ''}.")
    fewest = _fewest_states(G)
    if fewest is None or model.order <= fewest:
        return right(together(opening, say("It is minimal.") if smallest else None, remark))
    if smallest:
        return wrong(
            "other-form",
            say(
                "This realizes {G}, but it is not minimal: it still has a mode that is "
                "uncontrollable or unobservable. Look for a factor that cancels in its function."
            ),
        )
    extra = say(
        f"It is not minimal: it has {count(model.order, 'state')}, where {{G}} needs "
        f"{count(fewest, 'state')}."
    )
    return right(together(opening, extra, remark))


def _fewest_states(G: Transfer) -> int | None:
    with suppress(InputError):  # The work may be past the limit, and this is only for a remark.
        if isinstance(G, TransferFunction):
            return lowest_terms(G).order
        return minimal(realize(G.subs(sample_point(G.symbols)))).order
    return None


def _other_form(G: Transfer, model: Model, form: Form, *, is_certain: bool = True) -> Feedback:
    opening = "This realizes {G}, but" if is_certain else "This may realize {G}, but"
    other = next(forms_of(model, G), None)
    if other:
        found = say(
            f"{opening} it is in {called(other)}, and the question asks for {called(form)}."
        )
    else:
        found = together(say(f"{opening} it is not in {called(form)}."), _misfits(G, model, form))
    return wrong("other-form", together(found, layout(form, G)))


def _misfits(G: Transfer, model: Model, form: Form) -> Prose | None:
    demands = (demands_of(model, form, G) if form.family != "series" else None) or {}
    names = sorted(
        {place[0] for place, demand in demands.items() if not model.meets(place, demand)}
    )
    return say("Look at {names}.", names=listed(map(letter, names))) if names else None


def _wrong_shape(G: Transfer, answer: Answer) -> Feedback:
    (outputs, inputs), (rows, columns) = G.shape, answer.system.shape
    if (rows, columns) == (inputs, outputs):
        model = Model.at(answer.tables, Point(intervals(answer.decimals.by_the_rule())))
        exchanges = (x for x in repairs.transpositions(Matrices.of(model)) if "BC" in x.where)
        if found := repairs.first_repair(exchanges, Probe.of(G).matches):
            return advice.on_transposing(G, None, found.where)
    text = (
        f"{{G}} has {count(inputs, 'input')} and {count(outputs, 'output')}, but your {{B}} has "
        f"{count(columns, 'column')} and your {{C}} has {count(rows, 'row')}. "
        "{B} needs a column for each input, and {C} a row for each output."
    )
    return wrong("shape", say(text))


def require_possible(G: Transfer, form: Form) -> None:
    """Refuse a question that has no right answer, such as a diagonal form for a repeated pole."""
    if form.family != "companion":
        with suppress(InputError):
            try:
                realize(minimal(G.subs(sample_point(G.symbols))), form.name)
            except FormError as error:
                raise FormError(f"The question has no right answer. {error}") from None
