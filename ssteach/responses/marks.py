"""Poles and zeros as points in the plane, with how often each occurs and cancels."""

import cmath
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

import sympy as sp

from ssteach.algebra import values
from ssteach.algebra.roots import find_roots
from ssteach.errors import InputError
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import Transfer
from ssteach.theory.kalman import minimal

#: Where a root lies: inside the stable region, on its boundary, or outside.
Side: TypeAlias = Literal["inside", "boundary", "outside"]
_Polynomial: TypeAlias = tuple[sp.Expr, ...]

_ON_THE_CIRCLE = 1e-15  # What rounding to a float does to the size of a root.


@dataclass(frozen=True)
class Mark:
    """A root. Its counts are exact, and only its place is rounded."""

    place: complex
    count: int
    #: How many of the copies cancel.
    cancelled: int
    side: Side

    @property
    def remaining(self) -> int:
        """How many copies are left in the minimal system."""
        return self.count - self.cancelled

    def rate(self, discrete: bool) -> complex:
        """Return the r of e^(rt); in discrete time, per sample, and not for a root at 0."""
        rate = cmath.log(self.place) if discrete else self.place
        return complex(0, rate.imag) if self.side == "boundary" else rate


class Marks(NamedTuple):
    """The distinct poles and zeros. With several inputs or outputs, no zeros are given."""

    poles: tuple[Mark, ...]
    zeros: tuple[Mark, ...]


def pole_zero_marks(system: StateSpace | Transfer) -> Marks:
    """Return the poles and zeros of a system that has no symbols.

    >>> pole_zero_marks(st.tf("(s+1)/(s+1)^3")).poles
    (Mark(place=(-1+0j), count=3, cancelled=1, side='inside'),)
    """
    G = _transfer(system)
    if not isinstance(G, TransferFunction):
        return Marks(pole_marks(system), ())
    kept, discrete = lowest_terms(G), G.dt is not None
    return Marks(_marks(G.den, kept.den, discrete), _marks(G.num, kept.num, discrete))


def pole_marks(system: StateSpace | Transfer) -> tuple[Mark, ...]:
    """Return only the poles, which saves finding the zeros."""
    G = _transfer(system)
    kept = lowest_terms(G) if isinstance(G, TransferFunction) else _transfer(minimal(system))
    return _marks(G.den, kept.den, G.dt is not None)


def _transfer(system: StateSpace | Transfer) -> Transfer:
    values.require_numbers(system.symbols, "Placing the poles")
    return system.transfer() if isinstance(system, StateSpace) else system


# The pole map, the time span and the Bode plot of one frame all ask for the same roots.
@lru_cache(maxsize=16)
def _marks(whole: _Polynomial, kept: _Polynomial, discrete: bool) -> tuple[Mark, ...]:
    roots = _located(whole)
    cancelled = [0] * len(roots)
    if len(kept) < len(whole):
        cancelled = [count for _, count in roots]
        for place, count in _located(kept):
            # Each is one of the roots, so nearness only finds which, and decides nothing.
            free = (index for index, left in enumerate(cancelled) if left >= count)
            cancelled[min(free, key=lambda index: abs(roots[index][0] - place))] -= count
    return tuple(
        Mark(place, count, gone, _side(place, discrete))
        for (place, count), gone in zip(roots, cancelled, strict=True)
    )


def _located(coefficients: _Polynomial) -> list[tuple[complex, int]]:
    roots = [
        (complex(values.to_complex(r.real).real, values.to_complex(r.imag).real), r.multiplicity)
        for r in find_roots(coefficients)
    ]
    if not all(cmath.isfinite(place) for place, _ in roots):
        raise InputError("A pole or a zero is past the limit of floating point.")
    return roots


def _side(place: complex, discrete: bool) -> Side:
    margin = abs(place) - 1 if discrete else place.real
    if abs(margin) <= (_ON_THE_CIRCLE if discrete else 0):
        return "boundary"
    return "inside" if margin < 0 else "outside"
