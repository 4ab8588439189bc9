"""Values as balls, which are numbers with a rigorous bound on their error."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import pairwise
from operator import add, mul

import sympy as sp
from flint import acb, acb_mat, arb, fmpq

from ssteach.algebra.elements import Element
from ssteach.algebra.survey import name_key
from ssteach.exercises.chance import Chance
from ssteach.exercises.rounding.affine import Affine
from ssteach.exercises.rounding.decimals import Box

#: The working precision of marking.
BITS = 256
#: The library's rounded values have 30 digits or more, of which some may be lost on the way here.
_INEXACT = 1e-22
_SMOOTH: dict[type, tuple[Callable[[acb], acb], Callable[[acb], acb]]] = {
    sp.exp: (acb.exp, acb.exp),
    sp.sin: (acb.sin, acb.cos),
    sp.cos: (acb.cos, lambda x: -x.sin()),
}


def exactly(number: Fraction) -> arb:
    """Return the ball of a fraction."""
    return arb(fmpq(number.numerator, number.denominator))


def intervals(box: Box) -> dict[sp.Symbol, acb]:
    """Return a ball for each decimal that covers its whole interval."""
    return {
        symbol: acb(exactly(centre) + arb(0, exactly(radius).upper()))
        for symbol, (centre, radius) in box.items()
    }


class Point:
    """Gives values to decimals, and to any other symbol a generic one that its name decides."""

    def __init__(self, decimals: Mapping[sp.Symbol, Element] | None = None, trial: int = 0) -> None:
        self._decimals = decimals or {}
        self._trial = trial

    def __call__(self, value: sp.Expr) -> Element:
        """Return a ball, or an Affine if the value holds a decimal that was given as one."""
        if value.is_Rational:
            return acb(value.p) if value.q == 1 else acb(fmpq(value.p, value.q))
        if value.is_Symbol:
            known = self._decimals.get(value)
            return self(_generic(name_key(value), self._trial)) if known is None else known
        if value.is_Float:
            negative, mantissa, exponent, _ = value._mpf_
            return acb(arb((int(-mantissa if negative else mantissa), exponent)) * arb(1, _INEXACT))
        if value is sp.I:
            return acb(0, 1)
        if value.is_Add or value.is_Mul:
            return reduce(add if value.is_Add else mul, map(self, value.args))
        if value.is_Pow and value.exp.is_Rational:
            return self._power(self(value.base), value.exp)
        if type(value) in _SMOOTH:
            return _through(self(value.args[0]), *_SMOOTH[type(value)])
        return self._by_sympy(value)

    def _power(self, base: Element, exponent: sp.Rational) -> Element:
        if exponent.q == 1:
            return base**exponent.p
        p, q = exponent.p, exponent.q
        return _through(base, lambda x: x.root(q) ** p, lambda x: x.root(q) ** (p - q) * p / q)

    def _by_sympy(self, value: sp.Expr) -> acb:
        """Evaluate what is rare, such as a logarithm. A decimal inside is taken as written."""
        point = {}
        for symbol in value.free_symbols:
            number = self(symbol)
            centre = number.centre if isinstance(number, Affine) else number
            point[symbol] = sp.Float(centre.real.mid().str(60, radius=False), 60)
        real, imag = value.xreplace(point).evalf(40).as_real_imag()
        if not (real.is_Number and imag.is_Number and real.is_finite and imag.is_finite):
            return acb(arb.nan())
        return acb(self(real).real, self(imag).real)

    def each(self, values: Iterable[sp.Expr]) -> list[Element]:
        """Evaluate some values."""
        return [self(value) for value in values]

    def matrix(self, matrix: sp.MatrixBase) -> acb_mat:
        """Evaluate a matrix."""
        return acb_mat(matrix.rows, matrix.cols, self.each(matrix.flat()))


@lru_cache(maxsize=512)
def _generic(name: str, trial: int) -> sp.Rational:
    return sp.Rational(Chance(f"{name}/{trial}").between(5 * 10**8, 2 * 10**9), 10**9 + 7)


def _through(x: Element, function: Callable[[acb], acb], slope: Callable[[acb], acb]) -> Element:
    return x.through(function, slope) if isinstance(x, Affine) else function(x)


def alike(first: Iterable[acb], second: Iterable[acb]) -> bool:
    """Whether two lists of balls may hold the same numbers."""
    ours, theirs = list(first), list(second)
    return len(ours) == len(theirs) and all(map(may_equal, ours, theirs))


def may_equal(first: acb, second: acb | int) -> bool:
    """Whether two balls may be one number. A ball that has no bound is like nothing."""
    difference = first - second
    return bool(difference.is_finite() and difference.contains(0))


def horner(coefficients: Sequence[Element], point: Element) -> Element:
    """Evaluate a polynomial, highest power first."""
    total = point * 0
    for coefficient in coefficients:
        total = total * point + coefficient
    return total


def root_sizes(polynomial: Sequence[acb]) -> list[arb]:
    """Return rough sizes of the roots, smallest first, from ratios of neighbouring coefficients."""
    present = [(index, abs(x).mid()) for index, x in enumerate(polynomial) if not x.contains(0)]
    sizes = [(b / a).root(j - i).mid() for (i, a), (j, b) in pairwise(present)]
    return sorted(sizes) or [arb(1)]
