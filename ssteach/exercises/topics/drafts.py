"""What a topic draws, and the pieces that several topics build it from."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Literal, TypeAlias

import sympy as sp
from flint import fmpq, fmpq_poly

from ssteach.exercises.chance import Chance
from ssteach.systems.assembly import AnySystem
from ssteach.systems.sample_time import SampleTime
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, Written

Number: TypeAlias = int | Fraction
Numbers: TypeAlias = Sequence[Number]
#: What is asked for: a model of G, the G of a model, the model after x = T x̄, a minimal model, or
#: the model that a diagram shows.
Goal: TypeAlias = Literal["realize", "function", "transform", "minimal", "diagram"]


@dataclass(frozen=True)
class Draft:
    """A question, before it is put into words."""

    given: AnySystem
    goal: Goal = "realize"
    form: str | None = None
    T: sp.ImmutableMatrix | None = None


#: Draws a question of a level, or None if the numbers turned out unsuitable and it must draw again.
Recipe: TypeAlias = Callable[[Chance, int], Draft | None]


def function(
    num: Numbers,
    den: Numbers,
    *,
    lead: int = 1,
    dt: SampleTime = None,
    written: Written | None = None,
) -> TransferFunction:
    """Return num/den, with both multiplied by `lead`."""
    top, bottom = ([sp.Rational(x * lead) for x in part] for part in (num, den))
    return TransferFunction(top, bottom, dt, written=written or Written())


def model(
    A: Sequence[Numbers], B: Sequence[Numbers], C: Sequence[Numbers], d: Number = 0
) -> StateSpace:
    """Return a model whose D has one value throughout."""
    D = [[d] * len(B[0]) for _ in C]
    return StateSpace(*map(sp.ImmutableMatrix, (A, B, C, D)))


def product(*factors: Numbers) -> list[Number]:
    """Multiply polynomials."""
    return _listed(reduce(fmpq_poly.__mul__, map(_polynomial, factors), fmpq_poly([1])))


def with_roots(roots: Iterable[Number]) -> list[Number]:
    """Return the monic polynomial that has these roots."""
    return product(*([1, -root] for root in roots))


def with_pair(sigma: int, omega: int) -> list[Number]:
    """Return (s - σ)² + ω²."""
    return [1, -2 * sigma, sigma**2 + omega**2]


def numerator(
    den: Numbers, terms: Iterable[tuple[Numbers, Numbers]], d: Number = 0
) -> list[Number]:
    """Return the numerator over `den` of d plus some fractions, whose denominators divide it."""
    whole = _polynomial(den)
    parts = (_polynomial(top) * (whole // _polynomial(bottom)) for top, bottom in terms)
    return _listed(sum(parts, whole * _polynomial([d])))


def are_coprime(num: Numbers, den: Numbers) -> bool:
    """Whether nothing cancels."""
    return bool(_polynomial(num).gcd(_polynomial(den)).degree() == 0)


def largest(*lists: Iterable[Number | sp.Expr]) -> Fraction:
    """Return the largest size of any number."""
    return max(abs(Fraction(x.numerator, x.denominator)) for numbers in lists for x in numbers)


def are_telling(numbers: Numbers) -> bool:
    """Whether no two have the same size, so that one slip cannot pass for another or for none."""
    return len({abs(x) for x in numbers}) == len(numbers)


def _polynomial(coefficients: Numbers) -> fmpq_poly:
    return fmpq_poly([fmpq(x.numerator, x.denominator) for x in reversed(coefficients)])


def _listed(polynomial: fmpq_poly) -> list[Number]:
    return [Fraction(int(x.p), int(x.q)) for x in reversed(polynomial.coeffs())] or [0]
