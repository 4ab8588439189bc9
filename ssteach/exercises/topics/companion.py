"""Problems whose answers are read off the coefficients: companion forms and equations."""

from fractions import Fraction

from ssteach.exercises.chance import Chance
from ssteach.exercises.topics.drafts import (
    Draft,
    Number,
    Recipe,
    are_coprime,
    are_telling,
    function,
    largest,
    numerator,
    with_roots,
)
from ssteach.systems.transfer_function import Written

_EQUATION = Written(equation=("y", "u"))
_QUARTERS = [Fraction(k, 4) for k in (-3, -2, -1, 1, 2, 3)]


def _denominator(chance: Chance, order: int, level: int, most: int = 9) -> list[Number]:
    """The coefficients after the leading 1: after level 1 one may be negative, or 0."""
    a: list[Number] = list(chance.distinct(range(2, most + 1), order))
    negative, missing = chance.distinct(range(order), 2)
    if chance.between(1, 4) < level:
        a[negative] *= -1
    if level == 3 and order > 3:
        a[missing] = 0
    return a


def canonical(form: str) -> Recipe:
    """Second order; then third order and not monic; then a feedthrough too, up to fourth order."""

    def draw(chance: Chance, level: int) -> Draft | None:
        order = chance.between(3, 4) if level == 3 else level + 1
        a = _denominator(chance, order, level)
        raw = [chance.nonzero(9) for _ in range(order)]
        raw[0] = abs(raw[0])
        if level > 1 and chance.between(0, 1):
            raw[chance.between(0, order - 2)] = 0
        d = chance.between(2, 3) if level == 3 else 0
        lead = chance.between(2, 4) if level > 1 else 1
        b = [top - d * bottom for top, bottom in zip(raw, a, strict=True)]
        if not (are_telling(b) and are_telling(raw) and are_coprime(b, [1, *a])):
            return None
        return Draft(function([d, *raw], [1, *a], lead=lead), form=form)

    return draw


def phase_variable(chance: Chance, level: int, written: Written | None = None) -> Draft:
    """A constant numerator, over second order, then third and fourth that are not monic."""
    a = _denominator(chance, level + 1, level, most=16 if level == 1 else 9)
    lead = chance.between(2, 5) if level > 1 else 1
    gain = chance.between(2, 15 if level == 1 else 9)
    return Draft(function([gain], [1, *a], lead=lead, written=written), form="phase-variable")


def markov(chance: Chance, level: int, written: Written | None = None) -> Draft | None:
    """Second order; then third; then third, not monic and with a feedthrough."""
    order = 2 if level == 1 else 3
    a = _denominator(chance, order, level, most=9 if level == 1 else 6)
    d = chance.between(2, 3) if level == 3 else 0
    h = [chance.between(1, 4), *(chance.nonzero(12) for _ in range(order - 1))]
    den, series = [1, *a], [d, *h]
    num = [sum(series[k - i] * den[i] for i in range(k + 1)) for k in range(order + 1)]
    lead = chance.between(2, 3) if level == 3 else 1
    if largest(num) > 20 or not (num[-1] and are_telling(h) and are_coprime(num, den)):
        return None
    return Draft(function(num, den, lead=lead, written=written), form="markov")


def equation(chance: Chance, level: int) -> Draft | None:
    """Second order; then third and not monic; then with derivatives of the input."""
    if level == 3:
        return markov(chance, 2, _EQUATION)
    return phase_variable(chance, level, _EQUATION)


def discrete(chance: Chance, level: int) -> Draft | None:
    """A function of z; then one of z^-1, or a difference equation; then poles from one of z^-1."""
    if level == 3:
        poles = chance.distinct([*_QUARTERS, Fraction(1)], 2)
        den = with_roots(poles)
        residues = [chance.nonzero(6) for _ in poles]
        terms = [([k], with_roots([pole])) for k, pole in zip(residues, poles, strict=True)]
        num = numerator(den, terms, chance.pick((2, 4, 8)))
        if not (are_telling(poles) and are_telling(residues)) or any(
            x.denominator > 2 for x in num
        ):
            return None
        return Draft(function(num, den, dt=True, written=Written(True)), form="diagonal")
    form = chance.pick(("controllable", "observable"))
    if level == 1:
        den = with_roots(chance.distinct(_QUARTERS, 2))
        num, written = [chance.between(1, 9), chance.nonzero(9)], Written()
        b = num
    else:
        # The numerator stops short of the last delay, so multiplying through leaves it a factor z.
        den = [1, *chance.distinct(_QUARTERS, 3)]
        num = [chance.pick((0, 2, 4)), chance.between(1, 9), chance.nonzero(9), 0]
        written = Written(True, chance.pick((None, ("y", "u"))))
        b = [top - num[0] * bottom for top, bottom in zip(num[1:], den[1:], strict=True)]
    if not (all(den) and are_telling(den) and are_telling(b) and are_coprime(num, den)):
        return None
    return Draft(function(num, den, dt=True, written=written), form=form)
