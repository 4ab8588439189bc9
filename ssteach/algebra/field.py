"""The smallest field that holds some SymPy values, with fast arithmetic and a true test for zero.

Every algorithm in the library is written once, on elements, and so serves fractions, square roots,
complex numbers, symbols and rounded numbers alike.
"""

from collections.abc import Iterable
from functools import reduce
from operator import add, mul
from typing import Any

import sympy as sp

from ssteach.algebra import grounds, surds
from ssteach.algebra.elements import Budget, Element
from ssteach.algebra.surds import Radical, Surd
from ssteach.algebra.survey import (
    Family,
    Survey,
    by_name,
    family_powers,
    independent_radicands,
    is_tower_power,
)
from ssteach.errors import InputError

# flint's gcd takes memory in step with the degree, and ends the process when that runs out.
_MAX_EXPONENT = 5_000


class Field:
    """Turns SymPy values into elements and back. What comes back is in one canonical shape.

    >>> root = sp.sqrt(2)
    >>> field = Field([root])
    >>> field.value(1 / (field.element(root) + 1))
    -1 + sqrt(2)
    """

    def __init__(self, values: Iterable[sp.Expr]) -> None:
        survey = Survey(values)
        self.digits = survey.digits
        self.exact = not survey.digits
        self.budget = Budget(len(survey.families))
        self.tower: list[Radical] = []
        self._families = survey.families
        self._generators = self._choose_ground(survey)
        self._known: dict[sp.Expr, Element] = {}
        self.zero, self.one = self.integer(0), self.integer(1)
        self.j = self._adjoin(-self.one, sp.I) if survey.complex else None
        self._integer_roots = {
            number: self._adjoin(self.integer(number), integer_root(sp.Integer(number)))
            for number in independent_radicands(survey.integer_radicands if self.exact else ())
        }

    def _choose_ground(self, survey: Survey) -> dict[Family, int]:
        kept = [key for key in survey.families if self.exact or not (key[0] ** key[1]).is_number]
        kept.sort(key=lambda key: (getattr(key[0], "name", None) or str(key[0]), str(key[1])))
        own = {sp.Symbol(name): symbol for name, symbol in survey.symbols.items()}
        generators = [
            (base ** (exponent / survey.families[base, exponent])).xreplace(own)
            for base, exponent in kept
        ]
        self.ground: Any
        if self.exact:
            self.ground = grounds.Ratios(generators, self.budget) if kept else grounds.Rationals()
        elif kept:
            self.ground = grounds.RoundedRatios(generators, self.budget, self.digits)
        else:
            self.ground = grounds.RoundedNumbers(self.digits)
        return {family: index for index, family in enumerate(kept)}

    def integer(self, number: int) -> Element:
        """Return the element for an integer."""
        return self.ground.rational(number, 1)

    def element(self, value: sp.Expr) -> Element:
        """Return the element for a value that is built from what the field was made for."""
        if value.is_Rational:
            return self.ground.rational(value.p, value.q)
        if value.is_Float:
            return self.ground.float(value)
        if value not in self._known:
            try:
                self._known[value] = self._build(value)
            except ZeroDivisionError:
                raise InputError(f"The denominator of {value} is zero.") from None
        return self._known[value]

    def elements(self, values: Iterable[sp.Expr]) -> list[Element]:
        """Return the elements for some values."""
        return [self.element(value) for value in values]

    def _build(self, value: sp.Expr) -> Element:
        if value is sp.I:
            return self.j
        if value.is_Add or value.is_Mul:
            return reduce(add if value.is_Add else mul, self.elements(value.args))
        if value.is_Pow and value.exp.is_Integer:
            return _power(self.element(value.base), int(value.exp))
        if value.is_number and not self.exact:
            real, imaginary = self.elements(value.evalf(self.digits).as_real_imag())
            return real + imaginary * self.j if imaginary else real
        if isinstance(value, sp.sin):  # a root, so that sin^2 + cos^2 = 1 holds
            return self._adjoin(self.one - self.element(sp.cos(*value.args)) ** 2, value)
        if is_tower_power(value):
            radicand = value.base ** sp.Rational(2, value.exp.q)
            return _power(self._root(radicand), value.exp.p)
        factors = (
            _power(
                self.ground.generator(self._generators[family]), int(power * self._families[family])
            )
            for family, power in family_powers(value)
        )
        return reduce(mul, factors)

    def _root(self, radicand: sp.Expr) -> Element:
        """Return the principal square root, and adjoin it if the field lacks it."""
        if radicand.is_Integer and radicand > 0:
            root, rest = self.one, int(radicand)
            for number, number_root in self._integer_roots.items():
                while rest % number == 0:
                    root, rest = root * number_root, rest // number
            return root
        square, value = self.element(radicand), sp.sqrt(radicand)
        if not square:
            return square
        for radical in self.tower:
            if radical.value.is_Pow and not radical.square - square:
                return Surd(self.zero, self.one, radical)
        # Whether sqrt(-k) is j sqrt(k), or sqrt(k^2) is k, depends on k's sign: keep them apart.
        whole = radicand.is_number or radicand.has(sp.I)
        tower = self.tower if whole else self.tower[self.j is not None :]
        root = surds.square_root(square, tower, self.ground.square_root)
        if root is None or not (radicand.is_number or isinstance(root, Surd)):
            return self._adjoin(square, value)
        return root if _same_sign(self.value(root), value) else -root

    def _adjoin(self, square: Element, value: sp.Expr) -> Element:
        # One root only doubles the work; it is with several that it grows exponentially.
        self.tower.append(
            Radical(len(self.tower), square, value, self.budget if self.tower else None)
        )
        return Surd(self.zero, self.one, self.tower[-1])

    def value(self, element: Element) -> sp.Expr:
        """Return the SymPy value of an element."""
        if not isinstance(element, Surd):
            return self.ground.value(element) if element else sp.S.Zero
        if isinstance(self.ground, grounds.RoundedNumbers):
            return complex_value(self.value(element.plain), self.value(element.multiple))
        terms = tuple(self._term(part, roots) for part, roots in surds.terms(element))
        if len(terms) == 2 and terms[0].is_Rational and not terms[1].is_Add:
            return sp.Add._from_args(terms, is_commutative=True)  # already in SymPy's order
        return sp.Add(*terms) if len(terms) > 1 else terms[0]

    def values(self, elements: Iterable[Element]) -> tuple[sp.Expr, ...]:
        """Return the SymPy values of some elements."""
        return tuple(self.value(element) for element in elements)

    def _term(self, coefficient: Element, radicals: tuple[Radical, ...]) -> sp.Expr:
        if not radicals:
            return self.ground.value(coefficient)
        if isinstance(self.ground, grounds.Rationals) and (quick := _quick_product(radicals)):
            number = self.ground.value(coefficient)
            factors = quick if number is sp.S.One else (number, *quick)
            return sp.Mul._from_args(factors, is_commutative=True)
        roots = []
        for radical in radicals:
            # 1/sqrt(b^2 - 4km) reads better than sqrt(b^2 - 4km)/(b^2 - 4km).
            if self.exact and not radical.value.is_number and surds.height(radical.square) < 0:
                lowered = coefficient * radical.square
                if _size(lowered) < _size(coefficient):
                    coefficient = lowered
                    roots.append(1 / radical.value)
                    continue
            roots.append(radical.value)
        return sp.Mul(self.ground.value(coefficient), *roots)

    def conjugate(self, element: Element) -> Element:
        """Return the complex conjugate, taking symbols and their roots as real."""
        return element if self.j is None else surds.flip(element, self.tower[0])

    def parts(self, element: Element) -> tuple[Element, Element]:
        """Return the real and imaginary parts, taking symbols and their roots as real."""
        if self.j is None or not isinstance(element, Surd):
            return element, self.zero
        if element.radical is self.tower[0]:
            return element.plain, element.multiple
        plain, multiple = self.parts(element.plain), self.parts(element.multiple)
        real, imaginary = map(element.radical.element, plain, multiple)
        return real, imaginary


def _power(element: Element, exponent: int) -> Element:
    if abs(exponent) > _MAX_EXPONENT:
        raise InputError(
            f"The values need a power of {abs(exponent)}, past the limit of {_MAX_EXPONENT}. "
            "Use smaller exponents, or write exponentials of numbers as decimals."
        )
    return element**exponent


def integer_root(number: sp.Integer) -> sp.Expr:
    """Return the root of an integer that has no square factor, without SymPy's search for one."""
    return sp.Pow(number, sp.S.Half, evaluate=False)


def complex_value(real: sp.Expr, imaginary: sp.Expr) -> sp.Expr:
    """Return real + j imaginary for two plain numbers, without SymPy's slow checks on Floats."""
    if not imaginary.is_Float:
        return real + imaginary * sp.I
    term = sp.Mul._from_args((imaginary, sp.I), is_commutative=True)
    return term if real is sp.S.Zero else sp.Add._from_args((real, term), is_commutative=True)


def _quick_product(radicals: tuple[Radical, ...]) -> tuple[sp.Expr, ...]:
    """Return j and one integer's root in SymPy's order, or () where SymPy must multiply them."""
    factors = tuple(radical.value for radical in radicals)
    roots = factors[1:] if factors[:1] == (sp.I,) else factors
    plain = len(roots) <= 1 and all(root.is_Pow and root.base.is_Integer for root in roots)
    return factors if plain else ()


def _size(ratio: Element) -> int:
    return int(ratio.top.total_degree() + ratio.bottom.total_degree())


def _same_sign(first: sp.Expr, second: sp.Expr) -> bool:
    """Say whether two values with equal squares are equal, where all symbols are positive."""
    ratio = by_name(first) / by_name(second)
    symbols = sorted(ratio.free_symbols, key=str)
    point = {symbol: sp.Rational(101 + 37 * index**2, 211) for index, symbol in enumerate(symbols)}
    return complex(ratio.evalf(30, subs=point)).real > 0
