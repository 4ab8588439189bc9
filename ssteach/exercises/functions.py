"""Marking a transfer function that is meant to be a model's."""

from flint import acb

from ssteach.exercises import remarks
from ssteach.exercises.answers import Answer
from ssteach.exercises.feedback import Feedback, right, wrong
from ssteach.exercises.rounding.balls import Point, intervals
from ssteach.exercises.rounding.decimals import Box, is_wide
from ssteach.exercises.rounding.rule import Verdict, judge_function
from ssteach.exercises.slips import coefficients
from ssteach.exercises.slips.differences import differences
from ssteach.exercises.slips.in_function import slip_in_function
from ssteach.exercises.slips.probe import Probe, function_of
from ssteach.exercises.wording import count, say, together
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import Transfer


def mark_function(model: StateSpace, answer: Answer) -> Feedback:
    """Mark a transfer function or matrix. Any equal expression is right."""
    G = model.transfer()
    fits = answer.system.shape == G.shape
    if fits and G.equivalent(answer.system):
        return _accepted(G, is_rounded=False)
    truth, rule = Probe.of(G), answer.decimals.by_the_rule()
    function = function_of(answer.ratios, Point(intervals(rule)))
    values = Probe(truth.points, function)
    if not fits:
        found = slip_in_function(model, values, answer.system.shape)
        return _wrong_shape(G, answer) if found is None else found

    verdict = _judge(answer, G, rule, truth)
    if verdict is Verdict.RIGHT:
        return _accepted(G, is_rounded=is_wide(rule))
    for box in answer.decimals.allowances():
        if _judge(answer, G, box, truth) is Verdict.RIGHT:
            return _accepted(G, is_rounded=is_wide(box))
    if verdict is Verdict.LOOSE:
        return remarks.too_loose()
    if (
        truth.is_far_from(function)
        and (found := slip_in_function(model, values, G.shape)) is not None
    ):
        return found
    short = answer.decimals.with_short_ones()
    if short and _judge(answer, G, short, truth) is Verdict.RIGHT:
        return remarks.too_short()
    found = _wrong_signs(answer, G)
    return differences(answer, G, truth, values) if found is None else found


def _judge(answer: Answer, G: Transfer, box: Box, truth: Probe) -> Verdict:
    function = function_of(answer.ratios, Point(intervals(box)))
    if answer.decimals.are_as_written(box) or truth.rules_out(function):
        return Verdict.WRONG
    return judge_function(answer.ratios, G, box)


def _accepted(G: Transfer, *, is_rounded: bool) -> Feedback:
    is_function = isinstance(G, TransferFunction)
    hidden = isinstance(G, TransferFunction) and lowest_terms(G).order < G.order
    return right(
        together(
            say(f"This is the model's transfer {'function' if is_function else 'matrix'}."),
            say("A factor of the determinant cancels in it, so the model is not minimal.")
            if hidden
            else None,
            remarks.rounded() if is_rounded else None,
        )
    )


def _wrong_signs(answer: Answer, G: Transfer) -> Feedback | None:
    """Find coefficients that are right but for their signs."""
    if not isinstance(G, TransferFunction):
        return None
    point = Point(intervals(answer.decimals.by_the_rule()))
    num, den = map(point.each, answer.ratios[0])
    if len(den) != len(G.den) or len(num) > len(den):
        return None
    d, *raw = [acb(0)] * (len(den) - len(num)) + [x / den[0] for x in num]
    (true,) = coefficients.splits_of(G)
    whole = coefficients.Split(true.a, true.raw, acb(0), acb(1))
    slips = coefficients.entry_by_entry(whole, [x / den[0] for x in den[1:]], raw, d - true.d)
    if not slips:
        return None
    part, source = (
        ("denominator", "the determinant") if "den" in slips else ("numerator", "the adjugate")
    )
    return wrong(
        "sign",
        say(
            f"The {part} has the right numbers, but not all the right signs. Go over the signs in "
            f"{source}."
        ),
    )


def _wrong_shape(G: Transfer, answer: Answer) -> Feedback:
    (outputs, inputs), (rows, columns) = G.shape, answer.system.shape
    return wrong(
        "shape",
        say(
            f"The model has {count(outputs, 'output')} and {count(inputs, 'input')}, but your "
            f"answer is {rows}×{columns}. {{G}} has a row for each output and a column for each "
            "input."
        ),
    )
