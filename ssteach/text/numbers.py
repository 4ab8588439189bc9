"""How a real number looks: as a fraction, as an exact decimal, or rounded."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_UP, Context, Decimal, Inexact
from functools import lru_cache

from ssteach.text.formula import MINUS, Formula, Fraction, Number, Operator, Row, Scripts, row
from ssteach.text.notation import Notation

_LONGEST_EXACT = 10  # Significant digits of an integer or a decimal that is shown whole.
_LARGEST_INTEGER: int = 10**_LONGEST_EXACT
_LARGEST_PART = 10**5  # Of a fraction; beyond it nobody can judge the size at a glance.
_LARGEST_PRODUCT = 10**8
_PLAIN_EXPONENTS = range(-4, _LONGEST_EXACT)
_TIMES = Operator("×")


def is_short(numerator: int, denominator: int) -> bool:
    """Whether a fraction is easier to read than its decimals."""
    numerator = abs(numerator)
    if denominator == 1:
        return numerator < _LARGEST_INTEGER
    return max(numerator, denominator) < _LARGEST_PART and (
        numerator * denominator < _LARGEST_PRODUCT
    )


def stays_fraction(numerator: int, denominator: int, notation: Notation) -> bool:
    """Whether this rational is written with whole numbers only."""
    if denominator != 1:
        if notation.numbers == "decimals":
            return False
        if denominator % 100 == 0 and _LARGEST_INTEGER % denominator == 0:
            return False  # Whoever has 981/100 typed 9.81.
    return is_short(numerator, denominator)


def rational(numerator: int, denominator: int, notation: Notation) -> Formula:
    """A rational that is not negative."""
    if not stays_fraction(numerator, denominator, notation):
        return decimal(numerator, denominator, notation)
    if denominator == 1:
        return Number(str(numerator))
    return Fraction(Number(str(numerator)), Number(str(denominator)))


def decimal(
    numerator: int, denominator: int, notation: Notation, *, inexact: bool = False
) -> Formula:
    """A rational that is not negative in decimals, rounded if it must be or is `inexact`."""
    top, bottom = Decimal(numerator), Decimal(denominator)
    whole = _context(_LONGEST_EXACT)
    value = whole.divide(top, bottom)
    if not inexact and notation.numbers == "fractions" and _is_quotient(value, top, bottom):
        return _digits(value.normalize(whole), rounded=False)
    # Digits before the point are never rounded away: 12345.6 is not shown as 12350.
    before_point = value.adjusted() + 1
    digits = max(notation.digits, before_point if before_point <= 6 else 0)
    context = _context(digits)
    value = context.divide(top, bottom)
    if not inexact and _is_quotient(value, top, bottom):
        return _digits(value.normalize(context), rounded=False)
    if value == _context(max(digits, 20)).divide(top, bottom):
        return _digits(value.normalize(context), rounded=True)
    # Trailing zeros stay, so that 1.00001 does not pass for 1.
    return _digits(context.quantize(value, Decimal((0, (1,), value.adjusted() - digits + 1))), True)


@lru_cache(maxsize=128)
def _context(digits: int) -> Context:
    return Context(digits, ROUND_HALF_UP, MIN_EMIN, MAX_EMAX, traps=[])


def _is_quotient(value: Decimal, top: Decimal, bottom: Decimal) -> bool:
    context = _context(bottom.adjusted() + 40).copy()
    return context.multiply(value, bottom) == top and not context.flags[Inexact]


def _digits(value: Decimal, rounded: bool) -> Formula:
    exponent = value.adjusted()
    padded = rounded and exponent >= max(6, len(value.as_tuple().digits))
    if not value or (exponent in _PLAIN_EXPONENTS and not padded):
        return Number(format(value, "f"), rounded)
    mantissa = format(value, "e").partition("e")[0]
    size = Number(str(abs(exponent)))
    power = Scripts(Number("10"), sup=row(MINUS, size) if exponent < 0 else size)
    return Row((Number(mantissa, rounded), _TIMES, power))
