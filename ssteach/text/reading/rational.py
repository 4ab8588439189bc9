"""Multiplying a tree out into one fraction, without cancelling and without adding a factor."""

from dataclasses import dataclass
from functools import reduce

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.polynomials import Polynomial
from ssteach.errors import MAX_ORDER, InputError
from ssteach.text.reading import tree
from ssteach.text.reading.folding import Folder, order_error
from ssteach.text.reading.source import NOWHERE, Place
from ssteach.text.reading.tree import Node


@dataclass(frozen=True)
class Ratio:
    """A transfer function as it was read: descending coefficients, and how they were written."""

    num: tuple[sp.Expr, ...]
    den: tuple[sp.Expr, ...]
    variable: sp.Symbol | None = None  # None where nothing tells s from z
    inverse_powers: bool = False
    equation: tuple[str, str] | None = None  # the letters of the output and the input


@dataclass(slots=True)
class _Fraction:
    """num * lifted / den, where `lifted` is what inner fractions brought up from below the bar.

    The user did not write that factor there, so it alone may cancel against another denominator.
    That clears inner fractions by their least common denominator: G/(1+G) gains no order.
    """

    num: Polynomial
    den: Polynomial
    lifted: Polynomial


def value_of(node: Node) -> sp.Expr:
    """Work out a tree that holds neither the variable nor a signal."""
    if isinstance(node, tree.Constant) and (node.value.is_Rational or node.value.is_Symbol):
        return node.value
    expansion = Expansion(node)
    fraction = expansion.fraction()
    return expansion.field.value(fraction.num[0] / fraction.den[0]) if fraction.num else sp.S.Zero


def ratio_of(node: Node, variable: sp.Symbol | None) -> Ratio:
    """Multiply a tree out into a numerator and a denominator."""
    expansion = Expansion(node)
    num, den = expansion.coefficients(expansion.fraction())
    is_z = variable is not None and variable.name == "z"
    return Ratio(num, den, variable, is_z and expansion.has_only_inverse_powers())


def quotient(top: Ratio, bottom: Ratio) -> Ratio:
    """Divide one ratio by another, as if they had been written above and below a bar."""
    return _joined(top, bottom, divides=True)


def product(first: Ratio, second: Ratio) -> Ratio:
    """Multiply two ratios."""
    return _joined(first, second, divides=False)


def _joined(first: Ratio, second: Ratio, *, divides: bool) -> Ratio:
    variables = [side.variable for side in (first, second) if side.variable is not None]
    if len({variable.name for variable in variables}) > 1:
        raise InputError(
            "There are both s and z, but a system is either continuous (s) or discrete (z)."
        )
    node = tree.Product(NOWHERE, [(False, _node(first)), (divides, _node(second))])
    return ratio_of(node, next(iter(variables), None))


def _node(ratio: Ratio) -> Node:
    return tree.Product(NOWHERE, [(False, _polynomial(ratio.num)), (True, _polynomial(ratio.den))])


def _polynomial(coefficients: tuple[sp.Expr, ...]) -> Node:
    terms: list[tuple[bool, Node]] = [(False, tree.Constant(NOWHERE, sp.S.Zero))]
    for degree, value in enumerate(reversed(coefficients)):
        if value != 0:
            exponent = tree.Constant(NOWHERE, sp.Integer(degree))
            power = tree.Power(NOWHERE, tree.Variable(NOWHERE), exponent)
            factors = [(False, tree.Constant(NOWHERE, value)), (False, power)]
            terms.append((False, tree.Product(NOWHERE, factors)))  # type: ignore[arg-type]
    return tree.Sum(NOWHERE, terms)


class Expansion:
    """One tree, checked against the limits, and the field that its numbers need."""

    def __init__(self, node: Node) -> None:
        self._root = Folder(value_of).fold(node)
        leaves = (part for part in tree.walk(self._root) if isinstance(part, tree.Constant))
        self.field = Field(leaf.value for leaf in leaves)
        self._one = [self.field.one]

    def fraction(self, signal: str | None = None) -> _Fraction:
        """Multiply out, with the named signal set to one and any other to zero."""
        return self._expand(self._root, signal)

    def quotient(self, top: _Fraction, bottom: _Fraction) -> _Fraction:
        """Divide one fraction by another."""
        place = self._root.place
        return self._multiply(top, self._reciprocal(bottom, place), place)

    def coefficients(self, fraction: _Fraction) -> tuple[tuple[sp.Expr, ...], tuple[sp.Expr, ...]]:
        """Return the numerator and the denominator as values."""
        num = self._times(fraction.num, fraction.lifted, self._root.place)
        return self.field.values(num) or (sp.S.Zero,), self.field.values(fraction.den)

    def has_only_inverse_powers(self) -> bool:
        """Tell whether the variable appears only as in z^-1, and the signals only as in y[k-1]."""
        inverse = others = 0
        for node in tree.walk(self._root):
            if isinstance(node, tree.Power) and isinstance(node.base, tree.Variable):
                exponent = _exponent(node)
                inverse += exponent < 0
                others -= exponent <= 0
            elif isinstance(node, tree.Signal):
                inverse += node.order < 0
                others += node.order > 0
            others += isinstance(node, tree.Variable)
        return inverse > 0 and others == 0

    def _expand(self, node: Node, signal: str | None) -> _Fraction:
        variable = _Fraction([self.field.one, self.field.zero], self._one, self._one)
        match node:
            case tree.Constant():
                num = polynomials.trim([self.field.element(node.value)])
                return _Fraction(num, self._one, self._one)
            case tree.Signal() if node.name == signal:
                return self._power(variable, node.order, node.place)
            case tree.Signal():
                return _Fraction([], self._one, self._one)
            case tree.Power():
                return self._power(self._expand(node.base, signal), _exponent(node), node.place)
            case tree.Sum():
                return self._sum(node, signal)
            case tree.Product():
                return self._product(node, signal)
        return variable

    def _sum(self, node: tree.Sum, signal: str | None) -> _Fraction:
        if len(node.terms) == 1:
            negated, term = node.terms[0]
            part = self._expand(term, signal)
            return _Fraction([-x for x in part.num], part.den, part.lifted) if negated else part
        num: Polynomial = []
        den = self._one
        for subtracted, term in node.terms:
            part = self._expand(term, signal)
            other_num, other_den = self._times(part.num, part.lifted, node.place), part.den
            if len(other_den) == 1 and other_den is not self._one:
                other_num, other_den = polynomials.scale(other_num, 1 / other_den[0]), self._one
            mine, theirs = self._without_common(*sorted((other_den, den), key=len))
            if len(den) >= len(other_den):
                mine, theirs = theirs, mine
            combine = polynomials.subtract if subtracted else polynomials.add
            num = combine(
                self._times(num, theirs, node.place), self._times(other_num, mine, node.place)
            )
            den = self._times(den, theirs, node.place)
        return _Fraction(num, den, self._one)

    def _product(self, node: tree.Product, signal: str | None) -> _Fraction:
        parts = []
        for divides, factor in node.factors:
            part = self._expand(factor, signal)
            parts.append(self._reciprocal(part, factor.place) if divides else part)
        return reduce(lambda first, second: self._multiply(first, second, node.place), parts)

    def _multiply(self, first: _Fraction, second: _Fraction, place: Place) -> _Fraction:
        first_lifted, second_den = self._without_common(first.lifted, second.den)
        second_lifted, first_den = self._without_common(second.lifted, first.den)
        return _Fraction(
            self._times(first.num, second.num, place),
            self._times(first_den, second_den, place),
            self._times(first_lifted, second_lifted, place),
        )

    def _reciprocal(self, fraction: _Fraction, place: Place) -> _Fraction:
        if not fraction.num:
            raise place.error("The denominator is zero.")
        den = self._times(fraction.num, fraction.lifted, place)
        if len(fraction.den) == 1:
            return _Fraction(fraction.den, den, self._one)
        return _Fraction(self._one, den, fraction.den)

    def _power(self, base: _Fraction, exponent: int, place: Place) -> _Fraction:
        if exponent < 0:
            base, exponent = self._reciprocal(base, place), -exponent
        parts = (base.num, base.den, base.lifted)
        if (max(map(len, parts)) - 1) * exponent > MAX_ORDER:
            raise order_error(place)
        return _Fraction(*(self._raised(part, exponent, place) for part in parts))

    def _raised(self, base: Polynomial, exponent: int, place: Place) -> Polynomial:
        if exponent == 0 or base is self._one:
            return self._one
        if base and not any(base[1:]):
            return [base[0] ** exponent] + [self.field.zero] * ((len(base) - 1) * exponent)
        half = self._raised(base, exponent // 2, place)
        square = self._times(half, half, place)
        return self._times(square, base, place) if exponent % 2 else square

    def _times(self, first: Polynomial, second: Polynomial, place: Place) -> Polynomial:
        if first is self._one or second is self._one:
            return second if first is self._one else first
        if len(first) + len(second) - 2 > MAX_ORDER:
            raise order_error(place)
        return polynomials.multiply(first, second)

    def _without_common(
        self, first: Polynomial, second: Polynomial
    ) -> tuple[Polynomial, Polynomial]:
        """Divide both by their common factor, scaled so that all of the first would leave 1."""
        if len(first) == 1 or len(second) == 1:
            return first, second
        common = polynomials.gcd(first, second)
        if len(common) == 1:
            return first, second
        common = polynomials.scale(common, first[0])
        return polynomials.divide(first, common)[0], polynomials.divide(second, common)[0]


def _exponent(power: tree.Power) -> int:
    assert isinstance(power.exponent, tree.Constant), "folding leaves only whole exponents"
    return int(power.exponent.value)
