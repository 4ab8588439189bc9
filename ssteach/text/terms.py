"""Putting formulas together as sums, products and powers, with the brackets that they need."""

from collections.abc import Iterable

from ssteach.text.formula import (
    DOT,
    MINUS,
    PLUS,
    Brackets,
    Colored,
    Formula,
    Fraction,
    Number,
    Operator,
    Root,
    Row,
    Scripts,
    row,
)

ZERO = Number("0")
ONE = Number("1")


def split_sign(formula: Formula) -> tuple[bool, Formula]:
    """Whether the formula starts with a minus, and what follows it."""
    if isinstance(formula, Row) and formula.items[:1] == (MINUS,):
        return True, row(*formula.items[1:])
    return False, formula


def is_sum(formula: Formula) -> bool:
    """Whether the formula has several terms."""
    if isinstance(formula, Colored):
        return is_sum(formula.body)
    return isinstance(formula, Row) and any(item in (PLUS, MINUS) for item in formula.items[1:])


def add(terms: Iterable[Formula]) -> Formula:
    """The terms in this order, with "− 2" for "+ −2"."""
    items: list[Formula] = []
    for term in terms:
        if items and not split_sign(term)[0]:
            items.append(PLUS)
        items.append(term)
    return row(*items) if items else ZERO


def factor(formula: Formula) -> Formula:
    """The formula, in brackets if it is a sum or has a sign."""
    return Brackets(formula) if is_sum(formula) or split_sign(formula)[0] else formula


def multiply(factors: Iterable[Formula]) -> Formula:
    """The factors in this order. A dot parts those that would run together, as in 2·3."""
    parts = list(factors)
    if len(parts) <= 1:
        return parts[0] if parts else ONE
    items = [Brackets(parts[0]) if is_sum(parts[0]) else parts[0]]
    for part in map(factor, parts[1:]):
        if _starts_with_number(part):
            items.append(DOT)
        items.append(part)
    return row(*items)


def _starts_with_number(formula: Formula) -> bool:
    match formula:
        case Row((first, *_)) | Scripts(first) | Colored(first):
            return _starts_with_number(first)
    return isinstance(formula, Number | Fraction)


def scaled(coefficient: Formula, thing: Formula | None, color: str | None = None) -> Formula:
    """A coefficient times a thing, with its sign in front. A 1 is left out unless coloured."""
    if is_sum(coefficient):
        negative, size = False, coefficient if thing is None else Brackets(coefficient)
    else:
        negative, size = split_sign(coefficient)
    if color is not None:
        size = Colored(factor(size), color)
    if thing is not None:
        size = factor(thing) if size == ONE else multiply([size, thing])
    return row(MINUS, size) if negative else size


def power(base: Formula, exponent: Formula | int) -> Formula:
    """The base, in brackets if it needs them, with the exponent above."""
    if isinstance(exponent, int):
        if exponent == 1:
            return base
        size = Number(str(abs(exponent)))
        exponent = row(MINUS, size) if exponent < 0 else size
    if isinstance(base, Scripts) and base.sup is None:
        return Scripts(base.base, base.sub, exponent, base.spelling)
    if isinstance(base, Row | Fraction | Root | Scripts | Operator):
        base = Brackets(base)
    return Scripts(base, sup=exponent)


def call(function: Formula, argument: Formula) -> Formula:
    """A function with its argument, as in G(s)."""
    return row(function, Brackets(argument, tight=True))
