"""The states and outputs of a model over time, right however badly the model is scaled.

Floats are tried first, together with a twin whose entries are slightly disturbed. Where the two
disagree, rounding matters, and the work is done again from the exact entries with more digits.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import sympy as sp
from scipy.linalg import expm
from scipy.linalg.lapack import dgebal, zgebal
from threadpoolctl import ThreadpoolController

from ssteach.algebra.values import to_complex
from ssteach.responses.arrays import Numbers, Reals
from ssteach.responses.precise import precise_motion
from ssteach.systems.state_space import StateSpace, values_of

_DISTURBANCE = 1e-13  # A thousand roundings, so the error is about a thousandth of the twin's.
_TOLERANCE = 1e-7
_STIFFEST = 1e7  # The norm of A times the span. Past it, both twins may lose a slow mode alike.
_WIDEST = 1e100  # Entries past this, or below its inverse, could overflow or vanish unnoticed.
_STEPS_AT_ONCE = 256
# OpenBLAS shares out even the tiny solve inside expm, and where the cores are busy or rationed,
# waiting for its threads takes a hundred times as long as the work.
_BLAS = ThreadpoolController().select(user_api="blas")


def motion(
    model: StateSpace, x0: Sequence[sp.Expr], u: Numbers, t: Reals
) -> tuple[Numbers, Numbers]:
    """Return x and y, with a row for each time, from the state x0 at the first.

    In continuous time u runs straight from each row to the next. In discrete time it is held, and
    t counts samples. A value too large for a float is infinite, and one that is lost is NaN.
    """
    with np.errstate(all="ignore"), _BLAS.limit(limits=1):
        steps = _steps(t)
        signals = _float_motion(model, x0, u, steps)
        if signals is None:
            signals = precise_motion(model, x0, u, steps)
    return signals[:, : model.order], signals[:, model.order :]


def _steps(t: Reals) -> Reals:
    """Return the gaps between times, all the same where only rounding makes them differ."""
    steps = t[1:] - t[:-1]
    if len(steps) > 1 and np.ptp(steps) <= 4 * np.spacing(max(-t[0], t[-1])) < 1e-6 * steps[0]:
        steps[:] = (t[-1] - t[0]) / len(steps)
    return steps


def _float_motion(
    model: StateSpace, x0: Sequence[sp.Expr], u: Numbers, steps: Reals
) -> Numbers | None:
    """Return x beside y, or None if floats are not enough."""
    twins = _twins([*values_of(model), *x0])
    if twins is None:
        return None
    n, m, p = model.order, model.inputs, model.outputs
    parts, used = [], 0
    for rows, columns in ((n, n), (n, m), (p, n), (p, m), (1, n)):
        parts.append(twins[:, used : used + rows * columns].reshape(2, rows, columns))
        used += rows * columns
    A, B, C, D, start = parts

    x = np.zeros((2, len(u), n), np.result_type(twins, u))
    if n:
        scale = _balancing(A[0])
        A, B = A * (scale / scale[:, None]), B / scale[:, None]
        if model.dt is None and abs(A).max() * steps.sum() > _STIFFEST:
            return None
        x[:, :1] = start / scale
        _advance(x, A, B, u, steps, discrete=model.dt is not None)
        x *= scale
    signals = np.concatenate([x, x @ _turned(C) + u @ _turned(D)], axis=2)
    peaks = abs(signals[0]).max(axis=0)
    agree = abs(signals[0] - signals[1]) <= _TOLERANCE * peaks
    return signals[0].copy() if agree.all() and np.isfinite(peaks).all() else None


def _twins(entries: Sequence[sp.Expr]) -> Numbers | None:
    """Return a row of the entries as floats, and a disturbed row; None if they do not fit."""
    nonzero = [index for index, entry in enumerate(entries) if entry is not sp.S.Zero]
    numbers = [to_complex(entries[index]) for index in nonzero]
    if not all(1 / _WIDEST < max(abs(z.real), abs(z.imag)) < _WIDEST for z in numbers):
        return None
    row = np.zeros(len(entries), complex)
    row[nonzero] = numbers
    return (row if row.imag.any() else row.real) * _disturbances(len(entries))


@lru_cache(maxsize=16)
def _disturbances(count: int) -> Reals:
    return 1 + _DISTURBANCE * np.outer([0, 1], np.random.default_rng(0).standard_normal(count))


def _balancing(A: Numbers) -> Numbers:
    """Return a power of two for each state, such that the rows and columns of A match in size."""
    balance = zgebal if np.iscomplexobj(A) else dgebal
    return np.asarray(balance(A, scale=1, permute=0)[3])


def _advance(
    x: Numbers, A: Numbers, B: Numbers, u: Numbers, steps: Reals, *, discrete: bool
) -> None:
    """Fill in the rows of x after the first, for both twins."""
    n = A.shape[-1]
    drive = u[:-1] if discrete else np.concatenate([u[:-1], u[1:] - u[:-1]], axis=1)
    transitions = _powers if discrete else _exponentials
    if len(steps) and (steps == steps[0]).all():
        transition = _turned(transitions(A, B, steps[:1])[0])
        x[:, 1:] = drive @ transition[:, n:]
        # Each round doubles how far back a row has gathered what the earlier rows pass on.
        power, reach = transition[:, :n], 1
        while reach < len(u):
            x[:, reach:] += x[:, :-reach] @ power
            power, reach = power @ power, 2 * reach
        return
    for first in range(0, len(steps), _STEPS_AT_ONCE):
        distinct, kinds = np.unique(steps[first : first + _STEPS_AT_ONCE], return_inverse=True)
        known = _turned(transitions(A, B, distinct))
        for k, kind in enumerate(kinds, first):
            x[:, k + 1] = (x[:, k, None] @ known[kind, :, :n])[:, 0] + drive[k] @ known[kind, :, n:]


def _exponentials(A: Numbers, B: Numbers, steps: Reals) -> Numbers:
    """Return, for each step and twin, what takes [x; u; the rise of u] to the next x."""
    n, m = B.shape[1:]
    lengths = steps[:, None, None, None]
    # The result is linear in B, so its size is kept out of the exponential's choice of scaling.
    size = abs(B).max() or 1.0
    generator = np.zeros((len(steps), 2, n + 2 * m, n + 2 * m), A.dtype)
    generator[..., :n, :n] = A * lengths
    generator[..., :n, n : n + m] = B / size
    generator[..., n : n + m, n + m :] = np.eye(m)
    result: Numbers = expm(generator)[..., :n, :]
    result[..., n:] *= size * lengths
    return result


def _powers(A: Numbers, B: Numbers, steps: Reals) -> Numbers:
    """Return, for each number of samples and each twin, what takes [x; u] to the next x."""
    n, m = B.shape[1:]
    held = np.zeros((2, n + m, n + m), A.dtype)
    held[:, :n, :n], held[:, :n, n:], held[:, n:, n:] = A, B, np.eye(m)
    return np.array([np.linalg.matrix_power(held, int(count))[:, :n] for count in steps])


def _turned(matrices: Numbers) -> Numbers:
    return np.ascontiguousarray(matrices.swapaxes(-1, -2))
