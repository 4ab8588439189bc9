"""Reading one number or symbolic value, whatever type it comes in."""

import math
import numbers
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np
import sympy as sp

from ssteach.algebra.floats import DOUBLE_BITS, meant_by
from ssteach.algebra.survey import name_key
from ssteach.errors import MAX_DIGITS, InputError
from ssteach.text.reading.expressions import plain_text, read_constant
from ssteach.text.reading.folding import digits_error
from ssteach.text.reading.from_sympy import NOT_FINITE, sympy_value
from ssteach.text.reading.source import NOWHERE
from ssteach.text.reading.vocabulary import PLAIN, Vocabulary

_TOO_LONG = 10**MAX_DIGITS


def read_value(thing: object, vocabulary: Vocabulary = PLAIN) -> sp.Expr:
    """Read a Python, NumPy or SymPy number, a SymPy expression or text as an exact value.

    >>> read_value(0.1), read_value("2 zeta wn"), read_value(1.5j)
    (1/10, 2*wn*zeta, 3*I/2)
    """
    if isinstance(thing, bool | np.bool_):
        raise InputError(f"{thing} is not a number. Write 1 or 0.")
    if isinstance(thing, numbers.Rational):  # int, Fraction, and those of NumPy and SymPy
        return _rational(int(thing.numerator), int(thing.denominator))
    if isinstance(thing, sp.Basic):
        return sympy_value(thing)
    if isinstance(thing, str):
        return read_constant(plain_text(thing), vocabulary)
    if isinstance(thing, Decimal):
        return _decimal(thing)
    if isinstance(thing, numbers.Real):
        return _float(thing)
    if isinstance(thing, numbers.Complex):
        return _float(thing.real) + _float(thing.imag) * sp.I
    if isinstance(thing, np.ndarray) and thing.size == 1 and thing.dtype != object:
        return read_value(thing.flat[0] if _is_given(thing) else None, vocabulary)
    raise InputError(f"A number, a symbol or text is needed, but this is {described(thing)}.")


def own_symbols(values: Iterable[sp.Basic]) -> dict[sp.Symbol, sp.Symbol]:
    """Map symbols that share a name to one of them: the user's own, if it has assumptions."""
    symbols = {symbol for value in values if not value.is_Number for symbol in value.free_symbols}
    ranked = sorted(symbols, key=lambda symbol: (symbol != sp.Symbol(symbol.name), symbol.name))
    chosen = {name_key(symbol): symbol for symbol in ranked}
    return {old: new for old in symbols if (new := chosen[name_key(old)]) != old}


def is_number(thing: object) -> bool:
    """Tell a Python or NumPy number."""
    return isinstance(thing, numbers.Number) or (isinstance(thing, np.ndarray) and not thing.ndim)


def described(thing: object) -> str:
    """Name the type of something that cannot be read."""
    return "None" if thing is None else f"of type {type(thing).__name__}"


def _is_given(array: np.ndarray[Any, Any]) -> bool:
    return not np.any(getattr(array, "mask", False))


def _rational(top: int, bottom: int) -> sp.Expr:
    if max(abs(top), bottom) >= _TOO_LONG:
        raise digits_error(NOWHERE)
    return sp.Integer(top) if bottom == 1 else sp.Rational(top, bottom)


def _decimal(number: Decimal) -> sp.Expr:
    if not number.is_finite():
        raise InputError(NOT_FINITE)
    if abs(number.adjusted()) > MAX_DIGITS:
        raise digits_error(NOWHERE)
    return _rational(*number.as_integer_ratio())


def _float(number: Any) -> sp.Expr:
    stored = float(number)
    if not math.isfinite(stored):
        raise InputError(NOT_FINITE)
    bits = np.finfo(number).nmant + 1 if isinstance(number, np.floating) else DOUBLE_BITS
    return _rational(*meant_by(stored, min(int(bits), DOUBLE_BITS)).as_integer_ratio())
