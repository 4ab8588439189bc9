"""The decimals in an answer, and the interval that each one stands for."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

import numpy as np
import sympy as sp

from ssteach.algebra.floats import meant_by
from ssteach.text.reading.numbers import NUMBER, DecimalLiteral

#: A decimal with fewer significant digits is taken as written.
FEWEST_DIGITS = 3
#: Digits past these come from floating-point arithmetic, whose last ones are not to be trusted.
_TRUSTED_DIGITS = 12
_FLOAT_ERROR = Fraction(5, 10**_TRUSTED_DIGITS)
_THREE_DIGITS = 100
_PLAIN_NUMBER = re.compile(rf"-?{NUMBER}")
_LONGEST_FLOAT = 20  # a longer SymPy Float is one of the library's own values

#: The centre and the radius of each decimal's interval, by the symbol that stands in for it.
Box: TypeAlias = Mapping[sp.Symbol, tuple[Fraction, Fraction]]


@dataclass(frozen=True)
class _Typed:
    value: Fraction
    digits: int
    last_place: Fraction
    #: Whether it came by way of a float or a built system, neither of which keeps 1.50's zero.
    may_have_lost_zeros: bool

    def radius(self, digits: int) -> Fraction:
        """Half a unit in the last place, had it been written with so many digits."""
        half = self.last_place / 2 / 10 ** (digits - self.digits)
        return max(half, abs(self.value) * _FLOAT_ERROR)


class Decimals:
    """Hands out a symbol for each decimal that is read, and remembers how it was written."""

    def __init__(self) -> None:
        self._typed: dict[sp.Symbol, _Typed] = {}

    def typed(self, literal: DecimalLiteral) -> sp.Expr:
        """Stand in for a decimal in text."""
        value, unit = (Fraction(x.p, x.q) for x in (literal.value, literal.last_place))
        return self._symbol(_Typed(value, literal.digits, unit, False))

    def given(self, thing: object) -> object:
        """Stand in for a float, those in a SymPy expression, or text that is one plain number."""
        if isinstance(thing, str) and _PLAIN_NUMBER.fullmatch(thing):
            is_whole = thing.lstrip("-").isdigit()
            return int(thing) if is_whole else self.given(Decimal(thing))
        if isinstance(thing, sp.Basic):
            floats = (x for x in thing.atoms(sp.Float) if x._prec <= 4 * _LONGEST_FLOAT)
            return thing.xreplace({x: self.given(float(x)) for x in sorted(floats)})
        if isinstance(thing, Decimal):
            return self._decimal(thing, Fraction(thing), False)
        if isinstance(thing, complex | np.complexfloating):
            return self.given(thing.real) + self.given(thing.imag) * sp.I
        if isinstance(thing, float | np.floating):
            shown = Decimal(str(thing))
            is_long = len(shown.as_tuple().digits) > _TRUSTED_DIGITS
            return self._decimal(
                shown, meant_by(float(thing)) if is_long else Fraction(shown), True
            )
        return thing

    def built(self, value: sp.Expr) -> sp.Expr:
        """Stand in for the numbers of a system that is already built, where 0.333 is 333/1000."""
        if value.is_Add or value.is_Mul:
            return value.func(*map(self.built, value.args))
        if not value.is_Rational:
            return value
        places = _decimal_places(value.q)
        if places is None:
            return value
        shown = Decimal(f"{value.p * 10**places // value.q}e-{places}")
        if places == 0:  # A whole number shows no decimals, so it is never rounded by itself.
            return self._symbol(
                _Typed(Fraction(value.p), 0, Fraction(10) ** (shown.adjusted() + 1), True)
            )
        return self._decimal(shown, Fraction(shown), True)

    def whole(self, value: sp.Expr) -> sp.Expr:
        """Stand in for a long whole number, which is taken as written but may have been rounded."""
        if not (value.is_Integer and abs(value) >= _THREE_DIGITS):
            return value
        return self._symbol(_Typed(Fraction(value.p), 0, Fraction(1), False))

    def _decimal(self, shown: Decimal, value: Fraction, may_have_lost_zeros: bool) -> sp.Expr:
        _, digits, exponent = shown.as_tuple()
        return self._symbol(
            _Typed(value, len(digits), Fraction(10) ** int(exponent), may_have_lost_zeros)
        )

    def _symbol(self, typed: _Typed) -> sp.Expr:
        if not typed.value:
            return sp.S.Zero
        # No text can spell this name, so it is never one of the student's own.
        symbol = sp.Symbol(f"#{len(self._typed)}")
        self._typed[symbol] = typed
        return symbol

    def by_the_rule(self) -> Box:
        """A decimal with enough digits stands for its rounding interval, any other for itself."""
        return {
            symbol: (x.value, x.radius(x.digits) if x.digits >= FEWEST_DIGITS else Fraction(0))
            for symbol, x in self._typed.items()
        }

    def allowances(self) -> Iterator[Box]:
        """Yield other intervals that the student may have meant, for when the rule's fail."""
        box, typed = dict(self.by_the_rule()), self._typed.items()
        lengths = [x.digits for _, x in typed if x.digits >= FEWEST_DIGITS]
        largest = max([Fraction(1), *(abs(x.value) for _, x in typed)])
        # Among computed floats, 3.1e-17 is zero.
        noise = {
            symbol: (Fraction(0), Fraction(0))
            for symbol, x in typed
            if x.digits > _TRUSTED_DIGITS and abs(x.value) < largest * _FLOAT_ERROR
        }
        # Among rounded floats, 1.5 may have been typed as 1.50. A 1 is most likely just that.
        padded = {
            symbol: (x.value, x.radius(min(lengths)))
            for symbol, x in typed
            if lengths and x.may_have_lost_zeros and x.digits < min(lengths) and abs(x.value) != 1
        }
        # Beside 0.333333, 12.5 is likely exact, and need not make the intervals too loose.
        narrowed = {
            symbol: (x.value, x.radius(max(lengths)))
            for symbol, x in typed
            if lengths
            and (symbol in padded or x.digits >= FEWEST_DIGITS)
            and x.digits < max(lengths)
        }
        if noise:
            yield box | noise
        if narrowed and narrowed != padded:
            yield box | narrowed | noise
        if padded:
            yield box | padded | noise

    def are_as_written(self, box: Box) -> bool:
        """Whether some intervals leave every decimal just as it was written."""
        return all(box[symbol] == (x.value, Fraction(0)) for symbol, x in self._typed.items())

    def look_rounded(self) -> bool:
        """Whether any decimal is more than a way to write a half, a quarter or a tenth."""
        return any(x.digits > 1 and (4 * x.value).denominator > 1 for x in self._typed.values())

    def with_short_ones(self) -> Box | None:
        """The intervals if 0.33 stood for one too, and 1230 among rounded numbers; else None."""
        short = {}
        for symbol, x in self._typed.items():
            if x.value.denominator > 1 and x.digits < FEWEST_DIGITS:
                short[symbol] = (x.value, x.radius(x.digits))
            elif x.value.denominator == 1 and abs(x.value) >= _THREE_DIGITS and self.look_rounded():
                digits = str(abs(x.value))
                zeros = len(digits) - max(len(digits.rstrip("0")), FEWEST_DIGITS)
                short[symbol] = (x.value, Fraction(10**zeros, 2))
        return {**self.by_the_rule(), **short} if short else None


def is_wide(box: Box) -> bool:
    """Whether any interval is wider than floating point alone would make it."""
    return any(radius > abs(centre) * _FLOAT_ERROR for centre, radius in box.values())


def _decimal_places(denominator: int) -> int | None:
    """How many decimals a fraction in lowest terms has; None if they never end."""
    twos = (denominator & -denominator).bit_length() - 1
    fives = round(math.log(denominator >> twos, 5))
    return max(twos, fives) if 5**fives << twos == denominator else None
