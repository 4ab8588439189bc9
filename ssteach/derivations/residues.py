"""The partial fractions of G, with each coefficient from its limit or derivative formula."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import factorial

import sympy as sp

from ssteach.algebra import polynomials, values
from ssteach.algebra.field import Field
from ssteach.algebra.fractions import partial_fractions
from ssteach.algebra.roots import Root
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show
from ssteach.derivations.factors import linear_factors, quadratic
from ssteach.derivations.layout import Chain
from ssteach.derivations.opening import Split
from ssteach.derivations.written import Expression, Label

_LARGEST_WORKED = 6  # Past this order the lines between a formula and its value are left out.


@dataclass(frozen=True)
class Term:
    """name/(s − pole)^power, where the name stands for the coefficient."""

    pole: Root
    power: int
    name: Expression
    coefficient: sp.Expr

    def fraction(self, board: Board, top: Expression) -> Expression:
        """Something over this term's denominator."""
        return w.over(top, w.raised(w.linear(board.s, self.pole.value), self.power))

    def with_value(self, board: Board) -> Expression:
        """The term with its coefficient's value."""
        return self.fraction(board, w.value(self.coefficient))


def terms_of(board: Board, parts: Split, poles: Sequence[Root]) -> list[Term]:
    """The terms, pole by pole and from the highest power down, as the states are."""
    letter = board.fresh(*(["r", "c"] if board.discrete else ["k", "r", "c"]))
    terms: list[Term] = []
    for found in partial_fractions(parts.num, parts.den, poles):
        for place, coefficient in enumerate(found.coefficients):
            name = Label(f"{letter}_{len(terms) + 1}")
            terms.append(Term(found.pole, found.pole.multiplicity - place, name, coefficient))
    return terms


def expand(board: Board, parts: Split, poles: Sequence[Root], terms: Sequence[Term]) -> None:
    """Write the partial fractions with unknown coefficients, and then find those."""
    repeated = any(pole.multiplicity > 1 for pole in poles)
    why = "A sum of simple fractions is easy to realize one fraction at a time. "
    why += (
        "A repeated pole gets a fraction for each power, up to the number of times it occurs."
        if repeated
        else "Each pole gets one, with a coefficient that we have yet to find."
    )
    board.step(
        "Expand in partial fractions",
        board.say(why),
        show((parts.name, w.total(*(one.fraction(board, one.name) for one in terms)))),
    )
    why = (
        "To find a coefficient, multiply by its denominator and let {s} go to its pole: every "
        "other term then vanishes. That is the same as covering up the factor in {rest}."
    )
    if repeated:
        why += (
            " At a repeated pole this gives only the coefficient of the highest power. Each "
            "derivative before the limit uncovers the next, and its factorial must be divided out."
        )
    is_real = values.is_real([*parts.num, *parts.den])
    lines = []
    for place, one in enumerate(terms):
        if one.pole.lower and is_real:
            mirror = sp.conjugate(terms[place - one.pole.multiplicity].name, evaluate=False)
            lines.append((one.name, mirror, w.value(one.coefficient)))
        else:
            lines.append(tuple(_coefficient(board, parts, poles, one)))
    if is_real and any(pole.lower for pole in poles):
        why += " Conjugate poles have conjugate coefficients, marked with a star."
    board.step(
        "Find the coefficients",
        board.say(why, rest=parts.name),
        show(*lines),
        board.say("Put them back into the sum."),
        show((parts.name, w.total(*(one.with_value(board) for one in terms)))),
    )


def _coefficient(board: Board, parts: Split, poles: Sequence[Root], term: Term) -> Chain:
    s, pole = board.s, term.pole
    count = pole.multiplicity - term.power
    scale = w.over(sp.S.One, sp.Integer(factorial(count)))

    def limit(expression: Expression, derivatives: int) -> Expression:
        if derivatives:
            expression = sp.Derivative(expression, (s, derivatives), evaluate=False)
        return w.times(scale, sp.Limit(expression, s, w.value(pole.value)))

    uncovered = w.times(linear_factors(board, [pole]), parts.name)
    chain = [term.name, limit(uncovered, count)]
    if parts.order <= _LARGEST_WORKED:
        others = _other_factors(parts, poles, pole)

        def rest(power: int) -> Expression:
            return w.times(*(w.raised(w.polynomial(one, s), m * power) for one, m in others))

        chain.append(limit(w.over(w.polynomial(parts.num, s), rest(1)), count))
        if count == 0:
            bottom = w.product(*(w.raised(_at(one, pole), m) for one, m in others))
            chain.append(w.over(_at(parts.num, pole), bottom))
        elif count * (parts.order - pole.multiplicity) <= _LARGEST_WORKED:
            top = w.polynomial(_derivative_numerator(parts, pole, count), s)
            chain.append(limit(w.over(top, rest(count + 1)), 0))
    return [*chain, w.value(term.coefficient)]


def _other_factors(
    parts: Split, poles: Sequence[Root], pole: Root
) -> list[tuple[Sequence[sp.Expr], int]]:
    """What is left of the denominator without this pole. Other pairs stay real quadratics."""
    is_real = values.is_real(parts.den)
    found: list[tuple[Sequence[sp.Expr], int]] = []
    for place, one in enumerate(poles):
        mirror = poles[place + (-1 if one.lower else 1)] if is_real and one.is_complex else pole
        if one is not pole and mirror is pole:
            found.append(((sp.S.One, -one.value), one.multiplicity))
        elif one is not pole and not one.lower:
            found.append((quadratic(one), one.multiplicity))
    return found


def _at(coefficients: Sequence[sp.Expr], pole: Root) -> Expression:
    field = Field([*coefficients, pole.value])
    found = polynomials.evaluate(field.elements(coefficients), field.element(pole.value))
    return w.value(field.value(found))


def _derivative_numerator(parts: Split, pole: Root, count: int) -> tuple[sp.Expr, ...]:
    """P in d^count/ds^count (num/rest) = P/rest^(count + 1), by the quotient rule."""
    field = Field([*parts.num, *parts.den, pole.value])
    covered = polynomials.power([field.one, -field.element(pole.value)], pole.multiplicity)
    rest = polynomials.divide(field.elements(parts.den), covered)[0]
    top = polynomials.trim(field.elements(parts.num))
    for done in range(count):
        top = polynomials.subtract(
            polynomials.multiply(polynomials.derivative(top), rest),
            polynomials.scale(
                polynomials.multiply(top, polynomials.derivative(rest)), field.integer(done + 1)
            ),
        )
    return field.values(top)
