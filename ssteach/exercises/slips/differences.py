"""When no slip fits: the function that an answer does give, and where it parts from G."""

from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from flint import acb

from ssteach.algebra.polynomials import pad
from ssteach.derivations.step import Prose
from ssteach.errors import InputError
from ssteach.exercises.answers import Answer, as_transfer
from ssteach.exercises.feedback import Feedback, wrong
from ssteach.exercises.rounding.balls import Point, alike, intervals, may_equal
from ssteach.exercises.slips.probe import Matrices, Probe
from ssteach.exercises.structure import Model
from ssteach.exercises.wording import listed, say, terms, together, variable
from ssteach.systems.display import fraction_formula, transfer_matrix_formula
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import Transfer
from ssteach.text.formula import Formula
from ssteach.text.notation import current, use
from ssteach.text.typeset import typeset

_NOT_BY_ROUNDING = (
    "Rounding does not account for the difference: no numbers that round to yours give {G}."
)
_MISSING_POWER = "A power that is missing still has a coefficient, which is 0."
_SHARP = 0.03  # a relative width of a ball
_NEAR = 0.01  # a relative error that rounding along the way may account for


def differences(answer: Answer, G: Transfer, truth: Probe, values: Probe) -> Feedback:
    """Show what an answer gives, and name the terms that differ without giving their values."""
    is_model = isinstance(answer.system, StateSpace)
    if isinstance(G, TransferFunction):
        how = _wrong_power(G, truth, values) or _coefficients(answer, G)
    else:
        how = _entries(G, truth, values)
    notes = together(how, _strangers(answer, G), _nearness(answer, truth, values))
    opening = "Your model realizes this function:" if is_model else "Multiplied out, your answer is"
    with suppress(InputError):  # Its function may be past the limit on symbolic work.
        return wrong("other", say(opening), _shown(answer), notes)
    return wrong("other", say("Your answer gives another function than {G}."), notes)


def _shown(answer: Answer) -> Formula:
    H = as_transfer(answer.system)
    is_rounded = answer.decimals.look_rounded()
    with use(replace(current(), numbers="decimals") if is_rounded else current()):
        if isinstance(H, TransferFunction):
            return fraction_formula(H, monic=True)
        return transfer_matrix_formula(H)


def _wrong_power(G: TransferFunction, truth: Probe, values: Probe) -> Prose | None:
    ratios = [x[0] / y[0] for x, y in zip(values.values, truth.values, strict=True)]
    if not all(_is_sharp([ratio]) for ratio in ratios):
        return None
    if not any(alike(ratios, (s**k for s in truth.points)) for k in (1, -1, 2, -2, 3, -3)):
        return None
    how = (
        "Multiply above and below by the same power of {s} before you read off coefficients."
        if G.written.inverse_powers
        else _MISSING_POWER
    )
    return say(f"That is {{G}} times a power of {{s}}. {how}", s=variable(G))


def _coefficients(answer: Answer, G: TransferFunction) -> Prose:
    num, den = _polynomials(answer)
    target = G if len(den) == len(G.den) else lowest_terms(G)
    is_model = isinstance(answer.system, StateSpace)
    if len(den) != len(target.den):
        why = (
            f", one for each state, and that of {{G}} has degree {G.order}."
            if is_model
            else ", but the determinant has one degree for each state. Only a factor of the whole "
            "numerator can cancel."
        )
        return say(f"Its denominator has degree {len(den) - 1}{why}")
    true_num, true_den = Point().each(target.num), Point().each(target.den)
    below, above = _differing(den, true_den), _differing(num, true_num)
    for part, given, true in (("denominator", den, true_den), ("numerator", num, true_num)):
        present = [[x for x in balls if not x.contains(0)] for balls in (given, true)]
        if alike(*present) and _differing(given, true):
            text = (
                f"Its {part} has the right numbers, but not all at the right powers of {{s}}. "
                f"{_MISSING_POWER}"
            )
            return say(text, s=variable(G))
    if below:
        source = "{A}" if is_model else "the determinant"
        text = f"Its denominator differs from that of {{G}} in {{below}}, so look at {source}."
        if above:
            text += " The numerator differs too, in {above}."
        elif _is_sharp(num):
            text += " The numerator is right."
        return say(text, below=terms(G, below), above=terms(G, above))
    if not above:
        return say(_NOT_BY_ROUNDING)
    opening = "Its denominator is right, but its" if _is_sharp(den) else "Its"
    if len(above) > 1 and _is_multiple(num, true_num):
        return say(f"{opening} numerator is that of {{G}} times a constant, so look at the gain.")
    source = ("" if is_model else "the adjugate, ") + "{B}, {C} and {D}"
    text = f"{opening} numerator differs from that of {{G}} in {{above}}, so look at {source}."
    return say(text, above=terms(G, above))


def _is_sharp(balls: list[acb]) -> bool:
    """Whether rounding leaves these numbers so narrow that to overlap is to agree."""
    size = max(abs(x).mid() for x in balls)
    return all(x.rad() <= (size * _SHARP).mid() for x in balls)


def _is_multiple(given: list[acb], right: list[acb]) -> bool:
    right = pad(right, len(given), acb(0))
    if len(right) > len(given) or not _is_sharp(given) or all(x.contains(0) for x in given):
        return False
    pairs = list(zip(given, right, strict=True))
    return all(may_equal(a * d, b * c) for (a, b), (c, d) in combinations(pairs, 2))


def _polynomials(answer: Answer) -> tuple[list[acb], list[acb]]:
    """Return the answer's numerator and monic denominator, in balls that cover its rounding."""
    point = Point(intervals(answer.decimals.by_the_rule()))
    if not isinstance(answer.system, StateSpace):
        num, den = map(point.each, answer.ratios[0])
        return [x / den[0] for x in num], [acb(1), *(x / den[0] for x in den[1:])]
    model = Matrices.of(Model.at(answer.tables, point))
    b, den = model.polynomials() if answer.system.order else ([], [acb(1)])
    return [x + model.D[0, 0] * y for x, y in zip([acb(0), *b], den, strict=True)], den


def _differing(given: list[acb], right: list[acb]) -> list[int]:
    length = max(len(given), len(right))
    pairs = zip(pad(given, length, acb(0))[::-1], pad(right, length, acb(0))[::-1], strict=True)
    return [power for power, pair in enumerate(pairs) if not may_equal(*pair)]


def _entries(G: Transfer, truth: Probe, values: Probe) -> Prose:
    columns = zip(zip(*truth.values, strict=True), zip(*values.values, strict=True), strict=True)
    differing = [
        divmod(index, G.shape[1]) for index, pair in enumerate(columns) if not alike(*pair)
    ]
    if not differing:
        return say(_NOT_BY_ROUNDING)
    if len(differing) == len(truth.values[0]):
        return say("Every entry differs from that of {G}, so begin with the denominator.")
    places = listed(f"from input {j + 1} to output {i + 1}" for i, j in differing[:4])
    return say(
        "It differs from {G} {places}"
        + (", and in more entries." if differing[4:] else ", and is right elsewhere."),
        places=places,
    )


def _strangers(answer: Answer, G: Transfer) -> Prose | None:
    own = {symbol.name.replace("_", "") for symbol in G.symbols}
    extra = [x for x in answer.system.symbols if x.name.replace("_", "") not in own]
    if not extra:
        return None
    return say(
        "Your answer has {names} in it, which {G} has not.", names=listed(map(typeset, extra[:6]))
    )


def _nearness(answer: Answer, truth: Probe, values: Probe) -> Prose | None:
    pairs = (
        pair
        for both in zip(truth.values, values.values, strict=True)
        for pair in zip(*both, strict=True)
    )
    is_near = all(abs(x - y).mid() <= (abs(x) * _NEAR).mid() for x, y in pairs)
    if not (is_near and answer.decimals.look_rounded()):
        return None
    return say(
        "It is close. If you rounded along the way, keep fractions or more digits until the end."
    )
