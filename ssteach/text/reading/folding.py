"""The pass before expansion: it settles exponents, roots and functions, and checks the limits."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from math import comb, log10, prod

import sympy as sp

from ssteach.errors import MAX_DIGITS, MAX_ORDER, MAX_TERMS, InputError
from ssteach.text.reading import tree
from ssteach.text.reading.source import Place
from ssteach.text.reading.tree import Node

_ROUNDED_DIGITS = 40
_LONGEST_RADICAND = 200  # digits; SymPy tries to factor what stands under a root
_LARGEST_ARGUMENT = 1000
_RATE_STEPS = 300
_LARGEST_RATE = 20
_HIGHEST_DEGREE = 1000  # in a parameter
_LEAST_DIGITS = 0.3  # of a factor such as 1 or k, so that its exponent is bounded too


@dataclass(slots=True)
class _Size:
    """An estimate of how large a polynomial is once it is multiplied out."""

    digits: float = 0
    terms: int = 1
    degree: int = 0
    degrees: Counter[object] = field(default_factory=Counter)  # in each symbol

    def capped(self) -> "_Size":
        if self.terms > MAX_TERMS:
            monomials = comb(self.degree + len(self.degrees), self.degree)
            self.terms = min(self.terms, monomials, prod(d + 1 for d in self.degrees.values()))
        return self

    def multiply(self, other: "_Size") -> None:
        self.digits += other.digits
        self.terms *= other.terms
        self.degree += other.degree
        self.degrees.update(other.degrees)

    def add(self, other: "_Size") -> None:
        self.digits = max(self.digits, other.digits)
        self.terms += other.terms
        self.degree = max(self.degree, other.degree)
        for symbol, degree in other.degrees.items():
            self.degrees[symbol] = max(self.degrees[symbol], degree)

    def power(self, exponent: int) -> "_Size":
        degrees = Counter({symbol: degree * exponent for symbol, degree in self.degrees.items()})
        digits = (self.digits + log10(self.terms)) * exponent
        terms = comb(self.terms + exponent - 1, exponent)
        return _Size(digits, terms, self.degree * exponent, degrees)


@dataclass(slots=True)
class _Folded:
    node: Node
    top: _Size
    bottom: _Size


def order_error(place: Place) -> InputError:
    """Make the error for a degree that is too high."""
    return place.error(f"The order would be past the limit of {MAX_ORDER}.")


def digits_error(place: Place) -> InputError:
    """Make the error for a number that is too long."""
    return place.error(f"A number would be past the limit of {MAX_DIGITS:,} digits.")


class Folder:
    """Rewrites a tree so that only sums, products and whole powers are left."""

    def __init__(self, value_of: Callable[[Node], sp.Expr]) -> None:
        self._value_of = value_of

    def fold(self, node: Node) -> Node:
        """Return the folded tree, or refuse one whose expansion would be past a limit."""
        return self._fold(node).node

    def _fold(self, node: Node) -> _Folded:
        match node:
            case tree.Sum():
                folded = self._sum(node)
            case tree.Product():
                folded = self._product(node)
            case tree.Power():
                folded = self._power(node)
            case tree.Call():
                folded = _leaf(self._call(node))
            case _:
                folded = _leaf(node)
        if max(folded.top.digits, folded.bottom.digits) > MAX_DIGITS:
            raise digits_error(node.place)
        if max(folded.top.degree, folded.bottom.degree) > _HIGHEST_DEGREE:
            raise node.place.error(f"The degree would be past the limit of {_HIGHEST_DEGREE:,}.")
        if max(folded.top.capped().terms, folded.bottom.capped().terms) > MAX_TERMS:
            raise node.place.error(
                f"Multiplied out, this would be past the limit of {MAX_TERMS:,} terms. "
                "Give some of the symbols values."
            )
        return folded

    def _sum(self, node: tree.Sum) -> _Folded:
        top, bottom, terms = _Size(terms=0), _Size(), []
        for subtracted, term in node.terms:
            part = self._fold(term)
            terms.append((subtracted, part.node))
            top.add(part.top)
            # What the denominators share is unknown as yet. The field's own budget covers that.
            digits = bottom.digits + part.bottom.digits
            bottom = max(bottom, part.bottom, key=lambda size: size.terms)
            bottom.digits = digits
        return _Folded(tree.Sum(node.place, terms), top, bottom)

    def _product(self, node: tree.Product) -> _Folded:
        top, bottom, factors = _Size(), _Size(), []
        for divides, factor in node.factors:
            part = self._fold(factor)
            factors.append((divides, part.node))
            top.multiply(part.bottom if divides else part.top)
            bottom.multiply(part.top if divides else part.bottom)
        return _Folded(tree.Product(node.place, factors), top, bottom)

    def _power(self, node: tree.Power) -> _Folded:
        if tree.holds(node.exponent, tree.Variable):
            raise not_rational(node.place, is_delay=isinstance(node.base, tree.Constant))
        exponent = self._value_of(node.exponent)
        if not exponent.is_Rational:
            raise node.exponent.place.error(
                "This power is not rational: an exponent must be a plain number."
            )
        if abs(exponent) > MAX_ORDER and tree.holds(node.base, tree.Variable):
            raise order_error(node.place)
        if abs(exponent) > MAX_DIGITS / _LEAST_DIGITS:
            raise digits_error(node.place)
        if exponent.q == 1:
            base = self._fold(node.base)
        else:
            base, exponent = self._root(node, exponent)
        top, bottom = (base.top, base.bottom) if exponent >= 0 else (base.bottom, base.top)
        power = tree.Power(node.place, base.node, tree.Constant(node.exponent.place, exponent))
        return _Folded(power, top.power(abs(exponent.p)), bottom.power(abs(exponent.p)))

    def _root(self, node: tree.Power, exponent: sp.Rational) -> tuple[_Folded, sp.Integer]:
        """Split a fractional power into a constant and the whole power that it is raised to."""
        if tree.holds(node.base, tree.Variable):
            raise not_rational(node.place, is_delay=False)
        base = self._value_of(node.base)
        if _digits(base) > _LONGEST_RADICAND:
            raise node.place.error(f"The limit under a root is {_LONGEST_RADICAND} digits.")
        if exponent.q <= 12:
            root, whole = base ** sp.Rational(1, exponent.q), sp.Integer(exponent.p)
        elif base.is_number and base != 0:
            root, whole = _rounded(base) ** _rounded(exponent), sp.S.One
        else:
            raise node.place.error("The limit for a root of a symbol is the 12th root.")
        if exponent.q % 2 and base.is_negative:
            raise node.place.error(
                "An odd root of a negative number is ambiguous: it may be the real root or the "
                "principal one. Put the minus sign in front of the root."
            )
        return _leaf(tree.Constant(node.place, root)), whole

    def _call(self, node: tree.Call) -> Node:
        if tree.holds(node.argument, tree.Variable):
            raise not_rational(node.place, is_delay=node.function == "exp")
        argument = self._value_of(node.argument)
        numbers = [argument] if argument.is_number else argument.atoms(sp.Number)
        if node.function != "log" and any(abs(_rounded(n)) > _LARGEST_ARGUMENT for n in numbers):
            raise node.place.error(f"The limit for the argument is {_LARGEST_ARGUMENT}.")
        if node.function == "exp" and not _has_round_rates(argument):
            argument = _rounded(argument)
        value = getattr(sp, node.function)(argument)
        if value.has(sp.zoo, sp.nan, sp.oo):
            raise node.place.error("This is infinite: every number must be finite.")
        return tree.Constant(node.place, value)


def _has_round_rates(argument: sp.Expr) -> bool:
    """Tell an exponential that can stay exact. The field works in powers of the smallest one."""
    rates = (term.as_coeff_Mul(rational=True)[0] for term in sp.Add.make_args(argument))
    return all(_RATE_STEPS % rate.q == 0 and abs(rate) <= _LARGEST_RATE for rate in rates)


def _rounded(number: sp.Expr) -> sp.Expr:
    return number.evalf(_ROUNDED_DIGITS)


def _digits(value: sp.Expr) -> float:
    if value.is_Rational:
        return log10(max(abs(value.p), value.q))
    if value.is_Float:
        _, _, exponent, bits = value._mpf_
        return min(abs(int(exponent + bits)), 4 * MAX_DIGITS) * log10(2)
    return max(map(_digits, value.atoms(sp.Number)), default=0)


def _leaf(node: Node) -> _Folded:
    is_constant = isinstance(node, tree.Constant)
    value = node.value if isinstance(node, tree.Constant) else sp.S.One
    size = _Size(max(_digits(value), _LEAST_DIGITS))
    if not (is_constant and (value.is_Number or value is sp.I)):
        size.degree = size.degrees[value] = 1
    return _Folded(node, size, _Size())


def not_rational(place: Place, *, is_delay: bool) -> InputError:
    """Make the error for s in an exponent, under a root or inside a function."""
    if is_delay:
        return place.error(
            "This is a delay, which is not rational: no model with finitely many states has one. "
            "Approximate it, as exp(-Ts) by (2 - Ts)/(2 + Ts), or use z^-1 in discrete time."
        )
    return place.error(
        "This is not rational: a transfer function must be one polynomial over another, "
        "with whole powers of s or z."
    )
