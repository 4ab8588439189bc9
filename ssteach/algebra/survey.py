"""Finds what a field must contain to hold some values."""

from collections.abc import Iterable
from math import gcd, isqrt, lcm

import sympy as sp

from ssteach.algebra.grounds import digits_of
from ssteach.errors import InputError

#: A base and an exponent. Rational powers of it are powers of one generator.
Family = tuple[sp.Expr, sp.Expr]

_DEFAULT_DIGITS = 40


class Survey:
    """The ingredients of some values."""

    def __init__(self, values: Iterable[sp.Expr]) -> None:
        self.complex = False
        #: How many digits the best rounded number has, or 0 when all are exact.
        self.digits = 0
        self.integer_radicands: set[int] = set()
        #: For each family, the denominator that makes all its exponents whole.
        self.families: dict[Family, int] = {}
        #: One symbol for each name: the user's own, where it carries assumptions.
        self.symbols: dict[str, sp.Symbol] = {}
        for value in values:
            if not value.is_Rational:
                self._visit(value)

    def _visit(self, value: sp.Expr) -> None:
        if value.is_Rational:
            return
        if value.is_Float:
            self.digits = max(self.digits, digits_of(value))
        elif value is sp.I:
            self.complex = True
        elif value.is_Add or value.is_Mul:
            for part in value.args:
                self._visit(part)
        elif is_tower_power(value):
            if value.base.is_Integer and value.base > 0:
                self.integer_radicands.add(int(value.base))
            self._visit(value.base)
        elif value in (sp.nan, sp.zoo, sp.oo, -sp.oo):
            raise InputError("A value is infinite or not a number: something was divided by zero.")
        elif value.is_number and not _is_transcendental(value):
            # Relations between cube roots or cosines are not tracked, so their zeros would be lost.
            self.digits = max(self.digits, _DEFAULT_DIGITS)
            self.complex = self.complex or value.evalf().has(sp.I)
        elif isinstance(value, sp.sin):
            self._visit(sp.cos(*value.args))
        else:
            self._visit_generators(value)

    def _visit_generators(self, value: sp.Expr) -> None:
        for symbol in value.free_symbols:
            known = self.symbols.get(name_key(symbol))
            if known is None or (_is_plain(known) and not _is_plain(symbol)):
                self.symbols[name_key(symbol)] = symbol
        for family, power in family_powers(value):
            self.families[family] = lcm(self.families.get(family, 1), power.q)


def is_tower_power(value: sp.Expr) -> bool:
    """Say whether a value is a power that products and square roots can reach."""
    return bool(value.is_Pow and value.exp.is_Rational and value.exp.q.bit_count() == 1)


def _is_transcendental(number: sp.Expr) -> bool:
    return number in (sp.pi, sp.E) or (isinstance(number, sp.exp) and number.exp.is_Rational)


def family_powers(value: sp.Expr) -> list[tuple[Family, sp.Rational]]:
    """Split a symbol, an exponential or another function into powers of families."""
    base, exponent = by_name(value).as_base_exp()
    terms = (term.as_coeff_Mul(rational=True) for term in sp.Add.make_args(exponent.expand()))
    return [((base, rest), power) for power, rest in terms]


def name_key(symbol: sp.Symbol | str) -> str:
    """Return what a symbol is matched by. a1 and a_1 are printed alike, so they are one symbol."""
    return str(getattr(symbol, "name", symbol)).replace("_", "")


def _is_plain(symbol: sp.Symbol) -> bool:
    return bool(symbol == sp.Symbol(symbol.name))


def by_name(value: sp.Expr) -> sp.Expr:
    """Replace each symbol with the plain one of the same name."""
    return value.xreplace({symbol: sp.Symbol(name_key(symbol)) for symbol in value.free_symbols})


def independent_radicands(radicands: Iterable[int]) -> list[int]:
    """Return coprime integers, none a square, whose products give all the radicands."""
    coprime: list[int] = []
    waiting = sorted(radicands)
    while waiting:
        number = waiting.pop()
        sharing = next((other for other in coprime if gcd(number, other) > 1), None)
        if sharing:
            coprime.remove(sharing)
            common = gcd(number, sharing)
            waiting += [common, number // common, sharing // common]
        elif isqrt(number) ** 2 != number:
            coprime.append(number)
        elif number > 1:
            waiting.append(isqrt(number))
    return sorted(coprime)
