"""Independent judges. They use SymPy and mpmath directly, and none of the library's algebra."""

import json
import re
from pathlib import Path

import mpmath
import sympy as sp

POINTS = (sp.Rational(7, 3), sp.Rational(-13, 17) + 2 * sp.I, sp.Rational(3, 1009) + sp.I / 53)


def cases(name):
    return json.loads((Path(__file__).parent / "cases" / f"{name}.json").read_text("utf-8"))


def plain(text):
    """Read the plain spelling of the case files, in which every name is a symbol."""
    names = set(re.findall(r"(?<![\w.])[A-Za-z]\w*", text)) - {"sqrt"}
    symbols = {name: sp.Symbol(name) for name in names}
    return sp.sympify(text.replace("^", "**"), locals=symbols, rational=True)


def plain_matrix(rows):
    return sp.ImmutableMatrix([[plain(entry) for entry in row] for row in rows])


def number(value, values):
    """Evaluate at 80 digits, with each symbol given a fixed value that depends on its name."""
    value = sp.sympify(value)
    point = {
        symbol: values.get(symbol.name, sp.Rational(sum(map(ord, symbol.name)) ** 3 % 89 + 11, 37))
        for symbol in value.free_symbols
    }
    return mpmath.mpmathify(sp.sympify(value.xreplace(point)).evalf(80))


def numeric(matrix, values):
    return mpmath.matrix([[number(entry, values) for entry in row] for row in matrix.tolist()])


def response(model, point, values):
    """C (point I - A)^-1 B + D."""
    D = numeric(model.D, values)
    if not model.order:
        return D
    A, B, C = (numeric(matrix, values) for matrix in (model.A, model.B, model.C))
    return C * (number(point, {}) * mpmath.eye(model.order) - A) ** -1 * B + D


def realizes(model, expression, **values):
    """Whether a model has this expression (or matrix) in s or z as its transfer function."""
    expected = sp.Matrix([[expression]]) if not hasattr(expression, "rows") else expression
    if expected.shape != model.D.shape:
        return False
    with mpmath.workdps(80):
        for point in POINTS:
            wanted = numeric(expected, {**values, "s": point, "z": point})
            error = mpmath.norm(response(model, point, values) - wanted, 1)
            if error > 1e-20 * mpmath.norm(wanted, 1) + 1e-60:
                return False
    return True


def same(first, second, **values):
    """Whether two values, or two matrices, agree to 20 digits at a generic point."""
    first, second = (sp.Matrix([[x]]) if not hasattr(x, "rows") else x for x in (first, second))
    if first.shape != second.shape:
        return False
    with mpmath.workdps(80):
        pairs = [(number(a, values), number(b, values)) for a, b in zip(first, second, strict=True)]
        size = max((abs(b) for _, b in pairs), default=0)
        return all(abs(a - b) <= 1e-20 * size + 1e-60 for a, b in pairs)


def joins(T, first, second, **values):
    """Whether x = T x̄ turns the first model into the second."""
    if not first.order:
        return same(first.D, second.D, **values)
    with mpmath.workdps(80):
        T = numeric(T, values)
        A, B, C = (numeric(M, values) for M in (first.A, first.B, first.C))
        found = (T**-1 * A * T, T**-1 * B, C * T)
        wanted = [numeric(M, values) for M in (second.A, second.B, second.C)]
        return same(first.D, second.D, **values) and all(
            mpmath.norm(a - b, 1) <= 1e-18 * (mpmath.norm(b, 1) + 1)
            for a, b in zip(found, wanted, strict=True)
        )
