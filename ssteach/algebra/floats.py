"""What a float means: the short number that it was meant to be."""

import math
from collections.abc import Iterator
from decimal import Context, Decimal
from fractions import Fraction

DOUBLE_BITS = 53
_SINGLE_BITS = 24
_SLACK = 8  # units in the last place: what a few roundings, as in numpy.poly, leave behind


def meant_by(stored: Fraction | float, bits: int = DOUBLE_BITS) -> Fraction:
    """Return the number that a finite binary float with so many significant bits stands for.

    That is the shortest decimal within 8 units in the float's last place, or a fraction with
    small terms where that is shorter still.

    >>> meant_by(0.1), meant_by(1 / 3), meant_by(0.1 + 0.2)
    (Fraction(1, 10), Fraction(1, 3), Fraction(3, 10))
    """
    exact = Fraction(stored)
    if exact <= 0:
        return -meant_by(-stored, bits) if exact else exact
    # Below single precision, 8 units would reach the digits that people type.
    slack = _SLACK if bits >= _SINGLE_BITS else Fraction(1, 2)
    subnormal_place = Fraction(math.ulp(0.0) if isinstance(stored, float) else 0)
    tolerance = slack * max(_last_place(exact, bits), subnormal_place)
    decimal, digits = _shortest_decimal(exact, tolerance)
    # Some fraction with as many digits as the float always fits, so "small" stays well short.
    longest = min(digits - 1, math.floor(bits * math.log10(2) * 0.7))
    for fraction in _convergents(exact):
        if max(fraction.numerator, fraction.denominator) >= 10**longest:
            break
        if len(f"{fraction.numerator}{fraction.denominator}") > longest:
            break
        if abs(fraction - exact) <= tolerance:
            return fraction
    return decimal


def _last_place(exact: Fraction, bits: int) -> Fraction:
    exponent = exact.numerator.bit_length() - exact.denominator.bit_length()
    return Fraction(2) ** (exponent + 1 - bits)


def _shortest_decimal(exact: Fraction, tolerance: Fraction) -> tuple[Fraction, int]:
    top, bottom = Decimal(exact.numerator), Decimal(exact.denominator)
    digits = 1
    while abs((rounded := Fraction(Context(prec=digits).divide(top, bottom))) - exact) > tolerance:
        digits += 1
    return rounded, digits


def _convergents(exact: Fraction) -> Iterator[Fraction]:
    """Yield the best fractions for a number, in order of the size of their terms."""
    top, bottom = exact.numerator, exact.denominator
    p, previous_p, q, previous_q = 1, 0, 0, 1
    while bottom:
        whole, rest = divmod(top, bottom)
        top, bottom = bottom, rest
        p, previous_p, q, previous_q = whole * p + previous_p, p, whole * q + previous_q, q
        yield Fraction(p, q)
