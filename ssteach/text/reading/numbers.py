"""Numbers as they are typed: decimal points, decimal commas and exponents."""

import re
from dataclasses import dataclass
from decimal import Decimal

import sympy as sp

from ssteach.errors import MAX_DIGITS, InputError
from ssteach.text.reading.source import Piece, Place, Source

NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"

_GROUPED = re.compile(r"(?<![\w.])[0-9]+(?:[.,][0-9]+)+")
_THOUSANDS = r"[1-9][0-9]{0,2}"


class AmbiguousNumberError(InputError):
    """A number such as 1,000. It is no reason to prefer another way of cutting up a matrix."""


@dataclass(frozen=True)
class DecimalLiteral:
    """A number that was typed with a point or an exponent, such as 1.50 or 2.31e-3."""

    value: sp.Rational
    digits: int  # significant ones, trailing zeros included
    last_place: sp.Rational  # what one unit of the last digit is worth
    span: tuple[int, int]  # in the text as it was typed


def exact_number(place: Place) -> sp.Rational:
    """Read a number exactly: 0.1 is 1/10."""
    mantissa, _, exponent = place.text.lower().partition("e")
    size = exponent.lstrip("+-0")
    if len(size) > len(str(MAX_DIGITS)) or len(mantissa) + int(size or 0) > MAX_DIGITS:
        raise place.error(f"This number is past the limit of {MAX_DIGITS:,} digits.")
    return sp.Rational(*Decimal(place.text).as_integer_ratio())


def decimal_literal(place: Place) -> DecimalLiteral | None:
    """Describe how precisely a number was typed; None for a plain integer."""
    if place.text.isdigit():
        return None
    value = exact_number(place)
    _, digits, exponent = Decimal(place.text).as_tuple()
    return DecimalLiteral(value, len(digits), sp.Integer(10) ** exponent, place.typed_span)


def with_decimal_points(source: Source) -> Source:
    """Turn 0,5 into 0.5, and 1,000,000 into 1000000, in text where no comma parts a list."""
    if "," not in source.text:
        return source
    return source.sub(_GROUPED, lambda match: _regrouped(source.group(match)))


def _regrouped(number: Source) -> Piece:
    text = number.text
    if re.fullmatch(rf"{_THOUSANDS},[0-9]{{3}}", text):
        error = number.error(
            f"{text} is ambiguous: the comma may mark decimals or thousands. "
            f"Write {text.replace(',', '.')} or {text.replace(',', '')}."
        )
        raise AmbiguousNumberError(str(error))
    if re.fullmatch(rf"{_THOUSANDS}(,[0-9]{{3}})+(\.[0-9]+)?", text):
        return number.sub(",", "")
    if re.fullmatch(rf"([0-9]+|{_THOUSANDS}(\.[0-9]{{3}})+),[0-9]+", text):
        return number.sub(r"\.", "").sub(",", ".")
    return number
