"""Roots that have no short closed form, to as many digits as later steps will need."""

from collections.abc import Sequence
from math import ceil, e, log10
from typing import Any

import sympy as sp
from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly

from ssteach.algebra.grounds import digits_of, rounded
from ssteach.algebra.values import is_real
from ssteach.errors import InputError

_BASE_DIGITS = 30
_FEWEST_DIGITS = 12


def digits_for(values: Sequence[sp.Expr], degree: int) -> int:
    """Return enough digits that what is computed from roots still resolves these values.

    Long coefficients allow close roots and large residues, which cost digits once on the way to
    partial fractions and again on the way back.
    """
    bits = max(
        (
            max(abs(number.p), number.q).bit_length()
            for value in values
            for number in ([value] if value.is_Rational else value.atoms(sp.Rational))
        ),
        default=0,
    )
    return _BASE_DIGITS + degree + 2 * ceil(bits * log10(2))


def numeric_roots(coefficients: Sequence[sp.Expr], digits: int) -> list[tuple[sp.Expr, sp.Expr]]:
    """Return the real and imaginary parts of the roots, which must be simple and not zero."""
    floats = [digits_of(number) for value in coefficients for number in value.atoms(sp.Float)]
    digits = min(floats, default=digits)
    roots, lost = _solve(coefficients, digits)
    if floats:
        # Rounded coefficients fix a root less well the nearer it is to the others.
        return [_parts(root, digits - loss) for root, loss in zip(roots, lost, strict=True)]
    if 2 * max(lost) > digits - _BASE_DIGITS:
        digits += 2 * max(lost)
        roots, _ = _solve(coefficients, digits)
    return [_parts(root, digits) for root in roots]


def _solve(coefficients: Sequence[sp.Expr], digits: int) -> tuple[list[Any], list[int]]:
    """Return the roots, and the digits by which each is less sure than the coefficients."""
    parts = [rational_parts(value, 3 * digits) for value in reversed(coefficients)]
    if is_real(coefficients):
        with ctx.workdps(digits + 5):
            found: Any = fmpq_poly([real for real, _ in parts]).complex_roots()
        roots = [root for root, count in found for _ in range(count)]
    else:
        roots = _complex_roots(parts, digits)
    with ctx.workdps(digits + 5):
        sizes = acb_poly([abs(acb(*part)) for part in parts])
        lost = []
        for root in roots:
            spread = abs(root)
            for other in roots:
                spread *= 1 if other is root else abs(root - other).mid()
            if not spread > 0:
                raise InputError("The roots lie too close together for the limit on digits.")
            condition = abs(sizes(abs(root))) / spread
            lost.append(max(0, ceil(float(condition.log()) * log10(e))))
    return roots, lost


def _complex_roots(parts: Sequence[tuple[fmpq, fmpq]], digits: int) -> list[Any]:
    with ctx.workdps(4 * digits):
        polynomial = acb_poly([acb(*part) for part in parts])
        try:
            return list(polynomial.roots(tol=arb(10) ** (-2 * digits), maxprec=64 * digits))
        except ValueError:
            raise InputError("The roots lie too close together for the limit on digits.") from None


def rational_parts(value: sp.Expr, digits: int) -> tuple[fmpq, fmpq]:
    """Return the real and imaginary parts of a number; irrational ones to this many digits."""
    if value.is_Rational:
        return fmpq(value.p, value.q), fmpq(0)
    real, imaginary = map(sp.Rational, value.evalf(digits).as_real_imag())
    return fmpq(real.p, real.q), fmpq(imaginary.p, imaginary.q)


def ball_value(ball: Any, digits: int) -> sp.Expr:
    """Return the middle of one of flint's real intervals as a Float."""
    mantissa, exponent = map(int, ball.mid().man_exp())
    return rounded(mantissa << max(exponent, 0), 1 << max(-exponent, 0), digits)


def _parts(root: Any, digits: int) -> tuple[sp.Expr, sp.Expr]:
    """Round a root. A part that is lost in the other's last digits is zero: it lies on an axis."""
    halves = root.real, root.imag
    sizes = [_magnitude(half) for half in halves]
    if digits <= _FEWEST_DIGITS:
        raise InputError("The roots lie too close together for the limit on digits.")
    real, imaginary = (
        ball_value(half, digits - int(max(sizes) - size))
        if max(sizes) - size < digits - _FEWEST_DIGITS
        else sp.S.Zero
        for half, size in zip(halves, sizes, strict=True)
    )
    return real, imaginary


def _magnitude(ball: Any) -> float:
    mantissa, exponent = map(int, ball.mid().man_exp())
    return (mantissa.bit_length() + exponent) * log10(2) if mantissa else -float("inf")
