"""The four fields under the square roots: exact or rounded, with or without symbols."""

from collections.abc import Sequence
from decimal import Decimal
from math import log2
from typing import Any

import sympy as sp
from flint import fmpq
from mpmath.libmp import from_rational, prec_to_dps

from ssteach.algebra.elements import Budget, Element
from ssteach.algebra.inexact import Inexact, InexactRatio, Precision, nudge, without_noise
from ssteach.algebra.ratios import Multinomial, Ratio, multinomial_ring


def digits_of(number: sp.Float) -> int:
    """Return how many digits of a Float can be trusted."""
    return int(prec_to_dps(number._prec))


def rounded(top: int, bottom: int, digits: int) -> sp.Expr:
    """Return top/bottom as a Float that claims this many digits; zero stays exact."""
    bits = round((digits + 1) * log2(10))
    return sp.Float._new(from_rational(top, bottom, bits, "n"), bits) if top else sp.S.Zero


def _rational_value(number: Any) -> sp.Expr:
    return sp.Rational.from_coprime_ints(int(number.p), int(number.q))


def _rational_root(number: Any) -> Any:
    return number.sqrt() if number >= 0 and number.p.is_square() and number.q.is_square() else None


class Rationals:
    """Exact numbers. The other grounds have the same methods."""

    def rational(self, top: int, bottom: int) -> Element:
        """Return the element top/bottom."""
        return fmpq(top, bottom)

    def value(self, element: Element) -> sp.Expr:
        """Return an element as a SymPy value."""
        return _rational_value(element)

    def square_root(self, element: Element) -> Element | None:
        """Return a square root of either sign, if there is an exact one."""
        return _rational_root(element)


class Ratios:
    """Exact ratios of polynomials in the generators: symbols, and constants such as pi."""

    def __init__(self, generators: Sequence[sp.Expr], budget: Budget) -> None:
        self._generators = generators
        self._budget = budget
        self._ring = multinomial_ring(len(generators))
        self._one = self._ring.constant(1)

    def rational(self, top: int, bottom: int) -> Element:
        """Return the element top/bottom."""
        return Ratio(self._ring.constant(fmpq(top, bottom)), self._one, self._budget)

    def generator(self, index: int) -> Element:
        """Return the element for one of the generators."""
        return Ratio(self._ring.gen(index + 1), self._one, self._budget)

    def value(self, element: Element) -> sp.Expr:
        """Return an element as an expanded numerator over a factored denominator."""
        if element.bottom.is_one():
            return self.multinomial(element.top)
        self._budget.spend_on_output((len(element.bottom) - 1) * len(self._generators))
        scale, factors = element.bottom.factor()
        top = element.top / scale
        content = _content(top)
        below = [self.multinomial(part) ** -count for part, count in factors]
        return sp.Mul(_rational_value(content), self.multinomial(top / content), *below)

    def multinomial(self, multinomial: Multinomial) -> sp.Expr:
        """Return a multinomial as a SymPy sum."""
        self._budget.spend_on_output(len(multinomial))
        return sp.Add(
            *(_rational_value(number) * self.monomial(p) for p, number in multinomial.terms())
        )

    def monomial(self, powers: Sequence[int]) -> sp.Expr:
        """Return the product of the generators to these powers."""
        pairs = zip(self._generators, powers[1:], strict=True)
        return sp.Mul(*(generator ** int(power) for generator, power in pairs if power))

    def square_root(self, element: Element) -> Element | None:
        """Return a square root of either sign, if there is an exact one."""
        scale, factors = (element.top * element.bottom).factor_squarefree()
        root = _rational_root(scale)
        if root is None or any(count % 2 for _, count in factors):
            return None
        top = self._one * root
        for part, count in factors:
            top *= part ** (count // 2)
        return element.of(top, element.bottom)


def _content(multinomial: Multinomial) -> Any:
    """Return what leaves coprime integer coefficients, not all negative, when divided out."""
    coefficients = multinomial.coeffs()
    content = fmpq(0)
    for coefficient in coefficients:
        content = content.gcd(coefficient)
    return -content if max(coefficients) < 0 else content


def _float_and_shadow(number: sp.Float) -> tuple[int, int, int]:
    """Return the numerators of a Float and of its shadow, and their common denominator."""
    negative, mantissa, exponent, _ = number._mpf_
    top = (-1) ** negative * int(mantissa) << max(exponent, 0)
    unit = 10 ** (digits_of(number) + 6)
    return top * unit, top * (unit + nudge(int(mantissa))), unit << max(-exponent, 0)


class RoundedNumbers:
    """Real numbers known to a number of digits."""

    def __init__(self, digits: int) -> None:
        self._digits = digits
        self._precision = Precision(digits)

    def rational(self, top: int, bottom: int) -> Element:
        """Return the element top/bottom."""
        return self._pair(top, top, bottom)

    def float(self, number: sp.Float) -> Element:
        """Return the element for a Float, uncertain in its last digit."""
        return self._pair(*_float_and_shadow(number))

    def _pair(self, top: int, shadow_top: int, bottom: int) -> Inexact:
        precision, below = self._precision, Decimal(bottom)
        value = precision.fine.divide(Decimal(top), below)
        return Inexact(value, precision.coarse.divide(Decimal(shadow_top), below), precision)

    def value(self, element: Element) -> sp.Expr:
        """Return a Float with the digits that are sure, or a Rational if nothing was rounded."""
        top, bottom = element.value.as_integer_ratio()
        error = self._precision.fine.subtract(element.value, element.shadow)
        if error:
            return rounded(
                top, bottom, min(self._digits, element.value.adjusted() - error.adjusted())
            )
        if len(element.value.as_tuple().digits) < self._digits:
            return sp.Rational(top, bottom)
        return rounded(top, bottom, self._digits)

    def square_root(self, element: Element) -> Element | None:
        """Return None: nothing rounded is known to be a square."""
        return None


class RoundedRatios:
    """Ratios of polynomials in symbols, with coefficients known to a number of digits."""

    def __init__(self, generators: Sequence[sp.Expr], budget: Budget, digits: int) -> None:
        self._exact = Ratios(generators, budget)
        self._digits = digits

    def rational(self, top: int, bottom: int) -> Element:
        """Return the element top/bottom."""
        return InexactRatio(*[self._exact.rational(top, bottom)] * 2)

    def generator(self, index: int) -> Element:
        """Return the element for one of the generators."""
        return InexactRatio(*[self._exact.generator(index)] * 2)

    def float(self, number: sp.Float) -> Element:
        """Return the element for a Float, uncertain in its last digit."""
        *tops, bottom = _float_and_shadow(number)
        return InexactRatio(*(self._exact.rational(top, bottom) for top in tops))

    def value(self, element: Element) -> sp.Expr:
        """Return an element with each coefficient rounded to the digits that are sure."""
        value, shadow = element.value, element.shadow
        if (value.top, value.bottom) == (shadow.top, shadow.bottom):
            return self._exact.value(value)
        # A factor that is common only up to rounding escapes the gcd, but not division.
        quotient, remainder = divmod(value.top, value.bottom)
        shadow_quotient, shadow_remainder = divmod(shadow.top, shadow.bottom)
        if not without_noise(remainder, shadow_remainder)[0]:
            return self._multinomial(*without_noise(quotient, shadow_quotient))
        top = self._multinomial(value.top, shadow.top)
        return top / self._multinomial(value.bottom, shadow.bottom)

    def _multinomial(self, value: Multinomial, shadow: Multinomial) -> sp.Expr:
        terms = []
        for (powers, number), other in zip(value.terms(), shadow.coeffs(), strict=True):
            coefficient = _rational_value(number)
            if number != other:
                sure = int(abs(number / (number - other)).floor().bit_length() / log2(10))
                coefficient = rounded(int(number.p), int(number.q), min(self._digits, sure))
            terms.append(coefficient * self._exact.monomial(powers))
        return sp.Add(*terms)

    square_root = RoundedNumbers.square_root
