"""Polynomials as lists of field elements, highest power first. The zero polynomial is []."""

from collections.abc import Sequence
from typing import TypeAlias

from flint import fmpq, fmpq_poly

from ssteach.algebra import ratios
from ssteach.algebra.elements import Element

Polynomial: TypeAlias = list[Element]
Coefficients: TypeAlias = Sequence[Element]


def trim(coefficients: Coefficients) -> Polynomial:
    """Drop leading zeros."""
    first = next((index for index, entry in enumerate(coefficients) if entry), len(coefficients))
    return list(coefficients[first:])


def pad(polynomial: Coefficients, length: int, zero: Element) -> Polynomial:
    """Add leading zeros up to a length."""
    return [zero] * (length - len(polynomial)) + list(polynomial)


def add(first: Coefficients, second: Coefficients) -> Polynomial:
    """Return the sum."""
    short, long = sorted((first, second), key=len)
    extra = len(long) - len(short)
    return trim([*long[:extra], *(a + b for a, b in zip(long[extra:], short, strict=True))])


def subtract(first: Coefficients, second: Coefficients) -> Polynomial:
    """Return the difference."""
    return add(first, [-entry for entry in second])


def scale(polynomial: Coefficients, factor: Element) -> Polynomial:
    """Multiply every coefficient by an element."""
    return trim([entry * factor for entry in polynomial])


def multiply(first: Coefficients, second: Coefficients) -> Polynomial:
    """Return the product."""
    if not first or not second:
        return []
    if all_of_type(fmpq, first, second):
        return from_flint(to_flint(first) * to_flint(second))
    product = [first[0] * 0] * (len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second):
            if a and b:
                product[i + j] += a * b
    return trim(product)


def power(polynomial: Coefficients, exponent: int) -> Polynomial:
    """Return a whole power, from 0 for a polynomial that is not zero."""
    result = list(polynomial) if exponent else [polynomial[0] ** 0]
    for _ in range(exponent - 1):
        result = multiply(result, polynomial)
    return result


def divide(dividend: Coefficients, divisor: Coefficients) -> tuple[Polynomial, Polynomial]:
    """Return the quotient and the remainder."""
    rest, inverse = list(dividend), 1 / divisor[0]
    quotient = []
    for index in range(len(dividend) - len(divisor) + 1):
        term = rest[index] * inverse
        quotient.append(term)
        if term:
            for offset in range(1, len(divisor)):
                rest[index + offset] -= term * divisor[offset]
    return trim(quotient), trim(rest[len(quotient) :])


def monic(polynomial: Coefficients) -> Polynomial:
    """Divide by the leading coefficient."""
    return [entry / polynomial[0] for entry in polynomial]


def gcd(first: Coefficients, second: Coefficients) -> Polynomial:
    """Return the monic greatest common divisor."""
    if all_of_type(fmpq, first, second):
        return from_flint(to_flint(first).gcd(to_flint(second)))
    while second:
        if first and all_of_type(ratios.Ratio, first, second):
            return ratios.gcd(first, second)
        first, second = second, monic(divide(first, second)[1])
    return monic(first)


def lcm(first: Coefficients, second: Coefficients) -> Polynomial:
    """Return the monic least common multiple."""
    return monic(multiply(first, divide(second, gcd(first, second))[0]))


def cancel(num: Coefficients, den: Coefficients) -> tuple[Polynomial, Polynomial]:
    """Divide both by what they have in common."""
    common = gcd(num, den)
    return divide(num, common)[0], divide(den, common)[0]


def derivative(polynomial: Coefficients) -> Polynomial:
    """Return the derivative."""
    degree = len(polynomial) - 1
    return [entry * (degree - index) for index, entry in enumerate(polynomial[:-1])]


def evaluate(polynomial: Coefficients, point: Element) -> Element:
    """Return the value at a point."""
    return taylor(polynomial, point, 1)[0]


def taylor(polynomial: Coefficients, point: Element, count: int) -> list[Element]:
    """Return the first coefficients of the expansion in powers of (s - point), lowest first."""
    rest, found = list(polynomial), []
    for _ in range(count):
        for index in range(1, len(rest)):
            rest[index] += rest[index - 1] * point
        found.append(rest.pop() if rest else point * 0)
    return found


def shift(polynomial: Coefficients, offset: Element) -> Polynomial:
    """Return p(s + offset)."""
    return taylor(polynomial, offset, len(polynomial))[::-1]


def series_quotient(top: Coefficients, bottom: Coefficients) -> list[Element]:
    """Divide two power series, first term first, to as many terms as the top has."""
    quotient: list[Element] = []
    for term in top:
        known = (a * b for a, b in zip(bottom[1:], reversed(quotient), strict=False))
        quotient.append((term - sum(known, term * 0)) / bottom[0])
    return quotient


def all_of_type(kind: type, *sequences: Coefficients) -> bool:
    """Say whether every element is of one type, for which there may be a faster way."""
    return all(type(entry) is kind for sequence in sequences for entry in sequence)


def to_flint(polynomial: Coefficients) -> fmpq_poly:
    """Return a polynomial with rational coefficients as flint's."""
    return fmpq_poly(list(polynomial[::-1]))


def from_flint(polynomial: fmpq_poly) -> Polynomial:
    """Return flint's polynomial as a list."""
    return list(polynomial.coeffs()[::-1])
