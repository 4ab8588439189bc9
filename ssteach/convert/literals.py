"""What MATLAB and Python source have in common: short decimals, and the functions both know."""

import sympy as sp

from ssteach.errors import InputError

#: They have the same names and meanings in SymPy and MATLAB.
FUNCTIONS = frozenset(
    ["exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan", "sign"]
)
_SHORT = 15  # digits, which a double always keeps


def short_decimal(number: sp.Rational) -> str | None:
    """Return a fraction as a decimal, if a short one is exactly equal to it.

    >>> short_decimal(sp.Rational(1001, 50)), short_decimal(sp.Rational(1, 3))
    ('20.02', None)
    """
    text = f"{float(number):.{_SHORT}g}"
    return text if "inf" not in text and sp.Rational(text) == number else None


def function_name(call: sp.Expr, language: str) -> str:
    """Return the name of a known function. Any other name could run as code."""
    name = type(call).__name__
    if name in FUNCTIONS | {"Abs"} and type(call) is getattr(sp, name):
        return name
    raise InputError(
        f"The function {name!r:.60} cannot be written for {language}. Put a symbol in its place, "
        "or give values with .subs."
    )
