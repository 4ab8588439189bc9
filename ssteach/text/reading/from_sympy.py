"""SymPy expressions as trees, so that they meet the same rules and limits as text."""

from fractions import Fraction

import sympy as sp
from mpmath.libmp import prec_to_dps, to_rational

from ssteach.algebra.floats import DOUBLE_BITS, meant_by
from ssteach.errors import MAX_BRACKET_DEPTH, MAX_DIGITS, InputError
from ssteach.text.reading import tree
from ssteach.text.reading.folding import digits_error, not_rational
from ssteach.text.reading.rational import Ratio, ratio_of, value_of
from ssteach.text.reading.source import NOWHERE

NOT_FINITE = "NaN and infinity are not allowed: every number must be finite."

_USERS_DIGITS = 20  # a longer Float is one of the library's own rounded values
_DEEPEST = 5 * MAX_BRACKET_DEPTH


def sympy_value(expression: sp.Expr) -> sp.Expr:
    """Read an expression as a coefficient or a matrix entry."""
    node = _tree(expression, None, 0)
    return node.value if isinstance(node, tree.Constant) and node.value.is_Float else value_of(node)


def sympy_ratio(expression: sp.Expr, letter: str | None = None) -> Ratio:
    """Read an expression as a function of its symbol named `letter`, by default s or z."""
    if isinstance(expression, sp.Lambda):
        raise InputError("A SymPy Lambda is not a formula. Give its .expr.")
    named = {getattr(symbol, "name", ""): symbol for symbol in expression.free_symbols}
    if "s" in named and "z" in named:
        raise InputError(
            "The expression has both s and z, but a system is either continuous (s) or "
            "discrete (z). If one of them is a parameter, rename it."
        )
    variable = next((named[name] for name in (letter, *"szSZ") if name in named), None)
    node = _tree(expression, variable, 0)
    if variable is not None and variable.name not in ("s", "z"):
        variable = sp.Symbol("z" if variable.name in ("Z", "q") else "s")
    return ratio_of(node, variable)


def _tree(expression: sp.Basic, variable: sp.Symbol | None, level: int) -> tree.Node:
    if level > _DEEPEST:
        raise InputError(f"The expression is nested past the limit of {MAX_BRACKET_DEPTH} levels.")
    if isinstance(expression, sp.Poly | sp.UnevaluatedExpr):
        inside = expression.as_expr() if isinstance(expression, sp.Poly) else expression.args[0]
        return _tree(inside, variable, level + 1)
    if not isinstance(expression, sp.Expr) or not expression.is_commutative:
        raise InputError(f"A SymPy {type(expression).__name__} is not a number or a formula.")
    if expression.is_Symbol:
        return _symbol(expression, variable)
    if not isinstance(expression, sp.Add | sp.Mul | sp.Pow | sp.exp):
        return tree.Constant(NOWHERE, _constant(expression))
    parts = []
    for argument in expression.args:
        parts.append(_tree(argument, variable, level + 1))
    if isinstance(expression, sp.exp):
        return tree.Call(NOWHERE, "exp", parts[0])
    if expression.is_Pow:
        return tree.Power(NOWHERE, *parts)
    kind = tree.Sum if expression.is_Add else tree.Product
    return kind(NOWHERE, [(False, part) for part in parts])


def _symbol(symbol: sp.Symbol, variable: sp.Symbol | None) -> tree.Node:
    if variable is not None and symbol.name == variable.name:
        return tree.Variable(NOWHERE)
    if symbol.name in ("s", "z"):
        raise InputError(
            f"{symbol.name} is the variable of a transfer function, and cannot be part of a "
            "coefficient or a matrix entry. If it is a parameter, rename it."
        )
    return tree.Constant(NOWHERE, symbol)


def _constant(expression: sp.Expr) -> sp.Expr:
    """Read a number, or a function of parameters such as cos(theta)."""
    if expression.is_Rational:
        return expression
    if expression.is_Float:
        return _float(expression)
    if expression.has(sp.nan, sp.zoo, sp.oo, -sp.oo):
        raise InputError(NOT_FINITE)
    if not all(symbol.is_Symbol for symbol in expression.free_symbols):
        raise InputError(f"{expression} is not a plain symbol. Use sympy.Symbol for a parameter.")
    if any(symbol.name in ("s", "z") for symbol in expression.free_symbols):
        raise not_rational(NOWHERE, is_delay=False)
    return expression.xreplace({number: _float(number) for number in expression.atoms(sp.Float)})


def _float(number: sp.Float) -> sp.Expr:
    _, _, exponent, bits = number._mpf_
    if abs(exponent + bits) > 3 * MAX_DIGITS:
        raise digits_error(NOWHERE)
    if prec_to_dps(number._prec) > _USERS_DIGITS and bits:
        return number
    stored = Fraction(*map(int, to_rational(number._mpf_)))
    meant = meant_by(stored, min(number._prec, DOUBLE_BITS))
    return sp.Rational(meant.numerator, meant.denominator)
