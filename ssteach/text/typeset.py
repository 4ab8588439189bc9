"""From a value to its formula: the one place that decides how a value looks."""

from collections.abc import Mapping, Sequence

import sympy as sp

from ssteach.text import numbers
from ssteach.text.formula import (
    EULER,
    MINUS,
    Formula,
    Fraction,
    Grid,
    Name,
    Number,
    Operator,
    Root,
    Scripts,
    Text,
    equation,
    joined,
    row,
)
from ssteach.text.names import name
from ssteach.text.notation import Notation, current
from ssteach.text.terms import ONE, ZERO, add, call, is_sum, multiply, power, scaled, split_sign

_IMAGINARY_UNIT = Name("j")
_CONSTANTS: dict[sp.Basic, Formula] = {
    sp.I: _IMAGINARY_UNIT,
    sp.pi: Name("π", "pi"),
    sp.oo: Text("∞"),
}
_RELATIONS = {"!=": "≠", "<": "<", ">": ">", "<=": "≤", ">=": "≥"}
_VARIABLES = ("s", "z")
_CIRCUIT_ORDER = {"R": "C0", "L": "C1", "C": "C2"}  # Everyone writes RC and LC.
_WORKING_DIGITS = 30


def typeset(value: sp.Basic | sp.MatrixBase | int) -> Formula:
    """The formula of a value, a matrix of values or a relation, in the notation in force.

    >>> from ssteach.text.plain import write_plain
    >>> write_plain(typeset(sp.Rational(-1, 2) + 3 * sp.I))
    '-1/2 + 3j'
    """
    notation = current()
    if isinstance(value, int):
        return _signed(value < 0, numbers.rational(abs(value), 1, notation))
    if isinstance(value, sp.MatrixBase):
        return Grid(tuple(tuple(_value(x, notation) for x in line) for line in value.tolist()))
    if isinstance(value, sp.core.relational.Relational):
        left, right = _value(value.lhs, notation), _value(value.rhs, notation)
        if value.rel_op == "==":
            return equation(left, right)
        return row(left, Operator(_RELATIONS[value.rel_op]), right)
    return _value(value, notation)


def polynomial_terms(
    coefficients: Sequence[sp.Expr],
    variable: Formula,
    *,
    highest: int | None = None,
    colors: Mapping[int, str] | None = None,
) -> list[Formula]:
    """The terms of a polynomial whose powers fall from `highest` (by default, down to 0).

    `colors` maps a power to its coefficient's colour. A coloured 0 or 1 keeps its place.
    """
    notation = current()
    first = len(coefficients) - 1 if highest is None else highest
    terms = []
    for place, coefficient in enumerate(coefficients):
        exponent = first - place
        color = colors.get(exponent) if colors else None
        if color is not None or not coefficient.is_Number or coefficient:
            thing = power(variable, exponent) if exponent else None
            terms.append(scaled(_value(coefficient, notation), thing, color))
    return terms


def _signed(negative: bool, size: Formula) -> Formula:
    return row(MINUS, size) if negative else size


def _value(value: sp.Basic, notation: Notation) -> Formula:
    if value.is_Rational:
        return _signed(value.p < 0, numbers.rational(abs(value.p), value.q, notation))
    if value.is_Symbol:
        return name(value.name)
    if value.is_Float:
        return _rounded(value, notation)
    if (parts := _plain_parts(value)) is not None:
        return _complex_decimals(parts, notation)
    if value is not sp.I and _wants_decimals(value, notation):
        return _complex_decimals(value.as_real_imag(), notation)
    if value in _CONSTANTS:
        return _CONSTANTS[value]
    if value.is_Add:
        return _sum(value, notation)
    if value.is_Mul or (value.is_Pow and value.exp.is_Rational and value.exp.p < 0):
        return _product(value, notation)
    if value.is_Pow or isinstance(value, sp.exp) or value is sp.E:
        base, exponent = value.args if value.is_Pow else value.as_base_exp()
        return _power(base, exponent, notation)
    if value.args:
        arguments = joined(_value(argument, notation) for argument in value.args)
        return call(Text(type(value).__name__), arguments)
    return Text(str(value))


def _rounded(value: sp.Float, notation: Notation) -> Formula:
    negative, mantissa, exponent, _ = value._mpf_
    if not mantissa:
        return ZERO
    top, bottom = int(mantissa) << max(exponent, 0), 1 << max(-exponent, 0)
    return _signed(bool(negative), numbers.decimal(top, bottom, notation, inexact=True))


def _wants_decimals(value: sp.Basic, notation: Notation) -> bool:
    """Whether this is a number whose closed form is unwanted, inexact or too long."""
    if not (value.is_number and value.is_finite):
        return False
    if notation.numbers == "decimals" or value.has(sp.Float):
        return True
    return not all(numbers.is_short(part.p, part.q) for part in value.atoms(sp.Rational))


def _plain_parts(value: sp.Basic) -> tuple[sp.Expr, sp.Expr] | None:
    """The parts of a rounded a + jb, which SymPy's own methods are slow to find."""
    is_pair = value.is_Add and len(value.args) == 2 and value.args[0].is_Float
    real, rest = value.args if is_pair else (sp.S.Zero, value)
    if rest.is_Mul and rest.args[0].is_Float and rest.args[1:] == (sp.I,):
        return real, rest.args[0]
    return None


def _complex_decimals(parts: Sequence[sp.Expr], notation: Notation) -> Formula:
    terms = []
    for part, unit in zip(parts, (None, _IMAGINARY_UNIT), strict=True):
        number = part if part.is_Number else part.evalf(_WORKING_DIGITS)
        if number:
            terms.append(scaled(_value(number, notation), unit))
    return add(terms)


def _sum(value: sp.Add, notation: Notation) -> Formula:
    ranked = sorted(((_term_rank(term), term) for term in value.args), key=lambda pair: pair[0])
    terms = [_value(term, notation) for _, term in ranked]
    # 1 − ζ² reads better than −ζ² + 1, but powers of s and the parts of a root keep their order.
    for place, (rank, _) in enumerate(ranked):
        if rank[0] == ranked[0][0][0] and not split_sign(terms[place])[0]:
            terms.insert(0, terms.pop(place))
            break
    return add(terms)


def _term_rank(term: sp.Expr) -> tuple[tuple[float, bool, bool], float, list[tuple[int, str]], str]:
    """Falling powers of s; then real before imaginary and plain before roots; then by degree."""
    in_variable = degree = 0.0
    has_root = False
    letters = []
    parts = sp.Mul.make_args(term)
    for part in parts:
        base, exponent = part.as_base_exp()
        if base.is_Symbol and exponent.is_Integer:
            if base.name in _VARIABLES:
                in_variable += exponent.p
            degree += exponent.p
            letters += [_factor_rank(base)] * min(abs(exponent.p), 9)
        has_root |= part.is_Pow and not exponent.is_Integer
    tie = "" if letters and all(part.is_Atom for part in parts) else sp.srepr(term)
    return (-in_variable, sp.I in parts, has_root), -degree, sorted(letters), tie


def _factor_rank(part: sp.Expr) -> tuple[int, str]:
    """Numbers, j, capitals, Greek, other letters, s, and last the roots and the sums."""
    if part.is_number:
        return (1 if part is sp.I else 0), ""
    base, exponent = part.as_base_exp()
    if not (base.is_Symbol and exponent.is_Integer):
        return (6 if exponent.is_Integer else 7), ""
    if base.name in _VARIABLES:
        return 5, base.name
    shown = name(base.name)
    letter = shown.base if isinstance(shown, Scripts) else shown
    first = letter.text[:1] if isinstance(letter, Name) else ""
    if not first.isascii():
        return 3, first + base.name
    return (2 if first.isupper() else 4), _CIRCUIT_ORDER.get(first, first) + base.name


def _has_both_signs(value: sp.Add) -> bool:
    """Whether this is a difference that may be written either way round."""
    if any(symbol.name in _VARIABLES for symbol in value.free_symbols):
        return False
    return len({term.as_coeff_Mul()[0] < 0 for term in value.args}) == 2


def _product(value: sp.Expr, notation: Notation) -> Formula:
    coefficient, rest = value.as_coeff_Mul()
    parts = sorted(sp.Mul.make_args(rest), key=_factor_rank)
    if notation.numbers == "decimals":
        real = [part for part in parts if part.is_number and part.is_real]
        parts = [part for part in parts if part not in real]
        if real:
            coefficient = sp.Mul(coefficient, *real).evalf(_WORKING_DIGITS)
    differences = [part for part in parts if part.is_Add and _has_both_signs(part)]
    if coefficient < 0 and differences and sp.I not in parts:
        # (b − a)/c reads better than −(a − b)/c.
        coefficient, parts[parts.index(differences[0])] = -coefficient, -differences[0]
    above: list[Formula] = []
    below: list[Formula] = []
    size = abs(coefficient)
    if size.is_Rational and numbers.stays_fraction(size.p, size.q, notation):
        above += [Number(str(size.p))] * (size.p != 1)
        below += [Number(str(size.q))] * (size.q != 1)
    else:
        above.append(_value(size, notation))
    for part in parts:
        if part.is_Pow and part.exp.is_Rational and part.exp.p < 0:
            below.append(_power(part.base, -part.exp, notation))
        elif part is not sp.I:
            above.append(_value(part, notation))
    if sp.I in parts and not below:
        leading = sum(part.is_number for part in parts) - 1 + (size != 1)
        above.insert(leading, _IMAGINARY_UNIT)
    product = Fraction(multiply(above), multiply(below)) if below else multiply(above)
    if sp.I in parts and below:
        product = row(product, _IMAGINARY_UNIT)
    if coefficient < 0:
        return scaled(row(MINUS, ONE), product) if is_sum(product) else row(MINUS, product)
    return product


def _power(base: sp.Expr, exponent: sp.Expr, notation: Notation) -> Formula:
    if base is sp.E and exponent.is_Integer and exponent.p > 0:
        return call(Text("exp"), Number(str(exponent)))  # e and e² would be taken for a symbol.
    shown = EULER if base is sp.E else _value(base, notation)
    if exponent.is_Integer:
        return power(shown, int(exponent))
    if exponent == sp.S.Half:
        return Root(shown)
    if exponent.is_Rational:
        slashed = row(Number(str(exponent.p)), Operator("/"), Number(str(exponent.q)))
        return power(shown, slashed)
    return power(shown, _value(exponent, notation))
