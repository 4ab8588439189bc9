"""Sampling a continuous system behind a zero-order hold."""

from math import ceil, log10
from typing import Any, overload

import sympy as sp
from flint import acb, acb_mat, ctx

from ssteach.algebra import matrices, values
from ssteach.algebra.field import complex_value
from ssteach.algebra.grounds import digits_of
from ssteach.algebra.numeric_roots import ball_value, digits_for, rational_parts
from ssteach.algebra.roots import find_roots
from ssteach.errors import InputError
from ssteach.systems.building import as_system
from ssteach.systems.sample_time import describe_sample_time, read_sample_time
from ssteach.systems.state_space import StateSpace, values_of
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import TransferMatrix, map_entries
from ssteach.text.reading.values import read_value
from ssteach.theory.arguments import as_model, require_proper

# Modes that shrink by more than this many digits in one sample are not told from zero.
_MAX_DECAY_DIGITS = 300
_MAX_GROWTH = 700
# A sampled system is where further inexact steps start, and each of those costs some digits.
_SPARE_DIGITS = 30


@overload
def discretize(system: StateSpace, dt: object) -> StateSpace: ...
@overload
def discretize(system: TransferFunction, dt: object) -> TransferFunction: ...
@overload
def discretize(system: object, dt: object) -> StateSpace | TransferFunction | TransferMatrix: ...
def discretize(system: object, dt: object) -> StateSpace | TransferFunction | TransferMatrix:
    """Return the system as seen every dt seconds, with its input held in between.

    The result is inexact. A pole p moves to e^(p dt), and a repeated pole stays repeated.

    >>> [round(float(pole), 4) for pole in st.discretize("1/(s+1)^2", 0.1).poles()]
    [0.9048, 0.9048]
    """
    given, seconds = as_system(system), read_sample_time(dt)
    if given.dt is not None:
        raise InputError(
            f"The system is already in {describe_sample_time(given.dt)}. "
            "Only a continuous system can be sampled."
        )
    if seconds is None or seconds is True:
        raise InputError(f"Sampling needs a positive sample time, such as dt=0.1, not {dt!r}.")
    values.require_numbers(given.symbols, "Sampling")
    step = read_value(dt)
    if isinstance(given, StateSpace):
        return _hold(given, step, seconds)
    require_proper(given)
    return map_entries(lambda G: _hold(as_model(G), step, seconds).transfer()[0, 0], given)


def _hold(model: StateSpace, step: sp.Expr, seconds: float) -> StateSpace:
    """Take A and B from the exponential of [A, B; 0, 0] times the step."""
    order, size = model.order, model.order + model.inputs
    digits = _digits(model, step, seconds)
    joined = model.A.row_join(model.B).tolist() + [[sp.S.Zero] * size] * model.inputs
    if not model.exact:
        digits = min(digits_of(x) for value in values_of(model) for x in value.atoms(sp.Float)) - 2

    def exponential(working: int) -> Any:
        with ctx.workdps(working):
            balls = [[acb(*rational_parts(x, working)) for x in row] for row in joined]
            return (acb_mat(balls) * acb(*rational_parts(step, working))).exp()

    # Two precisions differ by the rounding of irrational entries, which the balls do not cover.
    coarse, fine = exponential(3 * digits), exponential(4 * digits)

    def entry(i: int, j: int) -> sp.Expr:
        parts = (
            (getattr(coarse[i, j], part), getattr(fine[i, j], part)) for part in ("real", "imag")
        )
        with ctx.workdps(4 * digits):
            real, imag = (_settled(rough, better, digits) for rough, better in parts)
        return complex_value(real, imag)

    A = matrices.matrix_of(order, order, (entry(i, j) for i in range(order) for j in range(order)))
    B = matrices.matrix_of(
        order, model.inputs, (entry(i, j) for i in range(order) for j in range(order, size))
    )
    return StateSpace(A, B, model.C, model.D, seconds)


def _settled(rough: Any, better: Any, digits: int) -> sp.Expr:
    """Return what two precisions agree on, and zero where they agree on nothing, as for sin(π)."""
    error = abs(rough - better).upper()
    if not abs(better) > error * 10**digits or abs(better) * 10 ** (20 * _MAX_DECAY_DIGITS) < 1:
        return sp.S.Zero
    return ball_value(better, digits)


def _digits(model: StateSpace, step: sp.Expr, seconds: float) -> int:
    """Return digits enough to keep the sampled poles apart: they crowd towards 1 and towards 0."""
    roots = find_roots(model.transfer().den)
    poles = [(values.to_complex(root.value) * seconds, root.multiplicity) for root in roots]
    if any(not pole.real < _MAX_GROWTH for pole, _ in poles):
        raise InputError(
            "An unstable mode would grow past the limit of floating point within one sample. "
            "Use a shorter sample time."
        )
    crowding = max(
        (sum(count * max(0, -log10(abs(p - q))) for q, count in poles if q != p) for p, _ in poles),
        default=0,
    )
    decay = sum(count * abs(pole.real) for pole, count in poles) / 2.3
    shortness = model.order * max(0, -log10(seconds))
    extra = (
        _SPARE_DIGITS + 2 * crowding + shortness + min((2 + model.order) * decay, _MAX_DECAY_DIGITS)
    )
    return digits_for([*values_of(model), step], model.order) + ceil(extra)
