"""Questions about single values, which are SymPy expressions in the shape that a Field gives."""

import cmath
from collections.abc import Iterable, Mapping
from math import prod
from random import Random

import sympy as sp

from ssteach.algebra.field import Field
from ssteach.algebra.grounds import digits_of
from ssteach.algebra.survey import name_key
from ssteach.errors import InputError

s = sp.Symbol("s")
z = sp.Symbol("z")

#: Values for symbols, by `name_key`.
Assignment = Mapping[str, sp.Expr]


def canonical(value: sp.Expr) -> sp.Expr:
    """Return a value in the one shape that equal values share.

    >>> canonical(1 / (1 + sp.I))
    1/2 - I/2
    """
    if value.is_Rational or value.is_Symbol or (value.is_Float and not value.is_zero):
        return value
    field = Field([value])
    return field.value(field.element(value))


def is_zero(value: sp.Expr) -> bool:
    """Say whether a value is zero, however it is written."""
    return not Field([value]).element(value)


def equal(first: sp.Expr, second: sp.Expr) -> bool:
    """Say whether two values are equal; rounded ones are, if only rounding parts them."""
    if first.is_Rational and second.is_Rational:
        return bool(first == second)
    if first == second:
        return True
    field = Field([first, second])
    return not field.element(first) - field.element(second)


def fingerprint(value: sp.Expr) -> object:
    """Return something hashable that equal values share."""
    if value.free_symbols:
        return frozenset(map(name_key, value.free_symbols))
    return to_complex(value)


def is_exact(values: Iterable[sp.Expr]) -> bool:
    """Say whether none of the values was rounded."""
    return not any(not value.is_Rational and value.has(sp.Float) for value in values)


def unrounded(value: sp.Expr) -> sp.Expr:
    """Replace each rounded number that matches a far shorter fraction in all its digits."""
    fractions = {
        number: sp.Rational(number).limit_denominator(10 ** (digits_of(number) // 3))
        for number in value.atoms(sp.Float)
    }
    return value.xreplace({old: new for old, new in fractions.items() if equal(old, new)})


def is_real(values: Iterable[sp.Expr]) -> bool:
    """Say whether none of the values has an imaginary part."""
    return not any(not value.is_Rational and value.has(sp.I) for value in values)


def symbols_of(values: Iterable[sp.Expr]) -> tuple[sp.Symbol, ...]:
    """Return the symbols in some values, one for each name, in the order of their names."""
    found = {
        name_key(symbol): symbol
        for value in values
        if not value.is_Number
        for symbol in value.free_symbols
    }
    return tuple(found[name] for name in sorted(found))


def require_numbers(values: Iterable[sp.Expr], purpose: str) -> None:
    """Raise an error that lists any symbols, for a purpose such as "A step response"."""
    names = [symbol.name for symbol in symbols_of(values)]
    if names:
        raise InputError(
            f"{purpose[0].upper()}{purpose[1:]} needs values for {', '.join(names)}. "
            f"Give them with .subs({example_assignment(names)})."
        )


def example_assignment(names: Iterable[str]) -> str:
    """Return keyword arguments to show in an error, such as "b=2, k=3"."""
    return ", ".join(f"{name}={number}" for number, name in enumerate(names, start=2))


def substitute(value: sp.Expr, assignment: Assignment) -> sp.Expr:
    """Replace symbols by name, all at once."""
    keys = {symbol: name_key(symbol) for symbol in value.free_symbols}
    present = {symbol: assignment[key] for symbol, key in keys.items() if key in assignment}
    if not present:
        return value
    result = value.xreplace(present)
    if result.has(sp.zoo, sp.nan):
        given = ", ".join(sorted(f"{old} = {new}" for old, new in present.items()))
        raise InputError(f"With {given}, the denominator of {value} is zero.")
    return canonical(result)


def to_complex(value: sp.Expr) -> complex:
    """Return a number as a Python complex; one that is too large for that becomes infinite."""
    if value.is_Rational and value.p.bit_length() < 1000:
        return complex(value.p / value.q)
    if value.is_Number:
        return complex(float(value))
    if value is sp.I:
        return 1j
    # Roots of quadratics and rounded complex numbers, which evalf is slow to take apart.
    if value.is_Pow and value.exp is sp.S.Half and value.base.is_Integer:
        quick = cmath.sqrt(to_complex(value.base))
    elif value.is_Mul:
        quick = prod(map(to_complex, value.args))
    elif value.is_Add:
        terms = list(map(to_complex, value.args))
        parts = [term.real for term in terms], [term.imag for term in terms]
        cancels = any(4 * abs(sum(part)) < sum(map(abs, part)) for part in parts)
        quick = 0 if cancels else sum(terms)
    else:
        quick = 0
    if 1e-100 < abs(quick) < 1e100:
        return complex(quick)
    return complex(value.evalf(25, maxn=2000))


def sign(value: sp.Expr) -> int | None:
    """Return the sign of a real value, or None where it depends on the values of its symbols."""
    if value is sp.S.Zero:
        return 0
    if value.is_number:
        return 1 if (to_complex(value).real or value.evalf(15, maxn=2000)) > 0 else -1
    # A generic real symbol is not zero, so its square is positive.
    generic = {
        symbol: sp.Dummy(real=True, nonzero=True)
        for symbol in value.free_symbols
        if not (symbol.is_positive or symbol.is_negative)
    }
    value = value.xreplace(generic)
    return 1 if value.is_positive else -1 if value.is_negative else None


def nonzero_conditions(values: Iterable[sp.Expr]) -> list[sp.Basic]:
    """Return what must not vanish for the values to be finite, as relations such as Ne(m, 0)."""
    bases = {
        factor
        for value in values
        if not value.is_Number
        for power in value.atoms(sp.Pow)
        if power.exp.is_negative
        for factor in symbolic_factors(power.base)
    }
    return [not_zero(base) for base in sorted(bases, key=sp.default_sort_key) if not sign(base)]


def symbolic_factors(value: sp.Expr) -> list[sp.Expr]:
    """Return the evident factors of a value's numerator that have symbols, without their powers."""
    if value.is_Symbol:
        return [value]
    factors = sp.Mul.make_args(sp.factor_terms(sp.numer(value)))
    return [factor.base if factor.is_Pow else factor for factor in factors if factor.free_symbols]


def not_zero(value: sp.Expr) -> sp.Basic:
    """Return value ≠ 0 as a textbook would write it: b^2 ≠ 4km, rather than b^2 - 4km ≠ 0."""
    return sp.Ne(*sorted(sides(value), key=_written_first), evaluate=False)


def _written_first(side: sp.Expr) -> tuple[bool, int, str]:
    return bool(side.is_number), sp.count_ops(side), str(side)


def sides(value: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """Return left and right, with left - right = value and no minus sign in either."""
    terms = sp.Add.make_args(value)
    right = [-term for term in terms if term.as_coeff_Mul()[0] < 0]
    return sp.Add(*(term for term in terms if term.as_coeff_Mul()[0] > 0)), sp.Add(*right)


def sample_point(symbols: Iterable[sp.Symbol], trial: int = 0) -> Assignment:
    """Return positive values with no pattern among them, the same on every run."""
    chance = Random(trial)
    return {name_key(symbol): sp.Rational(chance.randrange(500, 2000), 997) for symbol in symbols}
