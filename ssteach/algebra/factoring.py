"""Exact factoring, which is what decides the multiplicity of every root."""

from flint import fmpq

from ssteach.algebra import polynomials, ratios, surds
from ssteach.algebra.field import Field
from ssteach.algebra.polynomials import Polynomial

Factors = list[tuple[Polynomial, int]]

# Each square root doubles the degree of the norm. Past this, roots are found numerically.
_MAX_NORM_DEGREE = 128


def factor(field: Field, polynomial: Polynomial) -> Factors:
    """Return monic, coprime factors with no repeated roots, and their multiplicities.

    Exact factors are irreducible. Rounded ones are split only by multiplicity.
    """
    if len(polynomial) <= 1:
        return []
    if field.exact and _height(polynomial) < 0:
        return _factor_in_ground(polynomial)
    rest, at_origin = polynomials.monic(polynomial), 0
    while not rest[-1]:
        rest, at_origin = rest[:-1], at_origin + 1
    factors = [([field.one, field.zero], at_origin)] if at_origin else []
    for part, count in _square_free(rest):
        pieces = _split_over_tower(field, part) if field.exact else [part]
        factors += [(piece, count) for piece in pieces]
    return factors


def _height(polynomial: Polynomial) -> int:
    return max(map(surds.height, polynomial))


def _factor_in_ground(polynomial: Polynomial) -> Factors:
    if not isinstance(polynomial[0], fmpq):
        return ratios.factor(polynomial)
    _, factors = polynomials.to_flint(polynomial).factor()
    return [(polynomials.monic(polynomials.from_flint(part)), count) for part, count in factors]


def _square_free(polynomial: Polynomial) -> Factors:
    """Group the roots by multiplicity, by Yun's method."""
    rest, slope = polynomials.cancel(polynomial, polynomials.derivative(polynomial))
    factors = []
    for count in range(1, len(polynomial)):
        if len(rest) == 1:
            break
        slope = polynomials.subtract(slope, polynomials.derivative(rest))
        part = polynomials.gcd(rest, slope)
        rest, slope = polynomials.divide(rest, part)[0], polynomials.divide(slope, part)[0]
        if len(part) > 1:
            factors.append((part, count))
    return factors


def _split_over_tower(field: Field, polynomial: Polynomial) -> list[Polynomial]:
    """Split a polynomial with square roots in it by factoring its norm, as Trager does."""
    pieces = [polynomial]
    # The norm cannot tell conjugate factors apart until a shift has made them differ.
    roots = [radical.element(field.zero, field.one) for radical in field.tower]
    shifts = [
        sum((root * (index + 1) ** step for index, root in enumerate(roots, 1)), field.zero)
        for step in (0, 2)
    ]
    for shift in (field.zero, *shifts):
        pieces = [
            polynomials.shift(part, -shift)
            for piece in pieces
            for part in _split_by_norm(field, polynomials.shift(piece, shift))
        ]
    return pieces


def _split_by_norm(field: Field, polynomial: Polynomial) -> list[Polynomial]:
    if len(polynomial) <= 2:
        return [polynomial]
    norm = polynomial
    while (top := _height(norm)) >= 0:
        if 2 * (len(norm) - 1) > _MAX_NORM_DEGREE:
            return [polynomial]
        norm = polynomials.multiply(norm, [surds.flip(entry, field.tower[top]) for entry in norm])
    parts = (polynomials.gcd(part, polynomial) for part, _ in _factor_in_ground(norm))
    return [part for part in parts if len(part) > 1]
