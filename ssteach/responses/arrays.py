"""Reading the times, frequencies and input signals that users give."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from ssteach.algebra import values
from ssteach.errors import InputError
from ssteach.systems.sample_time import SampleTime

Reals: TypeAlias = NDArray[np.float64]
#: Floats, or complex numbers.
Numbers: TypeAlias = NDArray[Any]

_OFF_THE_GRID = 1e-6  # of a sample


def seconds_per_sample(dt: SampleTime) -> float:
    """Return the sample time. Where it is left unsaid, time is counted in samples."""
    return float(dt or 1)


def read_numbers(given: object, name: str, example: str) -> Numbers:
    """Return a new array of finite floats, or of complex numbers if any of them is."""
    try:
        array = np.asarray(given)
        if array.dtype == object:
            array = np.array([_number(entry, name) for entry in array.flat]).reshape(array.shape)
    except InputError:
        raise
    except (TypeError, ValueError, OverflowError):  # ragged, or not numbers
        array = None
    if array is None or array.dtype.kind not in "biufc":
        raise InputError(f"{name} must be numbers, as in {name}={example}.")
    if np.ma.is_masked(given) or not np.isfinite(array).all():
        raise InputError(f"{name} has an entry that is missing, infinite or not a number.")
    if array.dtype.kind == "c" and array.imag.any():
        return array.astype(complex)
    return array.real.astype(float)


def _number(entry: Any, name: str) -> complex:
    if isinstance(entry, sp.Expr):
        values.require_numbers([entry], f"The argument {name}")
    return complex(entry)


def read_axis(given: object, name: str, example: str) -> Reals:
    """Return one real number, or a row of them that increases."""
    axis = read_numbers(given, name, example)
    if axis.dtype.kind == "c" or not axis.size or axis.size != max(axis.shape, default=1):
        raise InputError(f"{name} must be one row of real numbers, as in {name}={example}.")
    if axis.ndim:
        axis = axis.ravel()
        backwards = np.flatnonzero(axis[1:] <= axis[:-1])
        if backwards.size:
            before, after = axis[backwards[0] : backwards[0] + 2]
            raise InputError(f"{name} must increase, but {before:g} is followed by {after:g}.")
    return axis


def sample_numbers(t: Reals, dt: SampleTime) -> Reals:
    """Return which samples some times are, and refuse a time that falls between two."""
    period = seconds_per_sample(dt)
    numbers = np.rint(t / period)
    between = abs(t / period - numbers) > _OFF_THE_GRID + 1e-14 * abs(numbers)
    between[1:] |= numbers[1:] == numbers[:-1]
    if between.any():
        raise InputError(
            f"A discrete system has values only at multiples of its sample time, {period:g}, and "
            f"t = {t[between][0]:g} is not one. Use t={period:g} * np.arange(50), or give only "
            "the last time."
        )
    return numbers


def read_input(u: object, t: Reals, inputs: int) -> Numbers:
    """Return an input with a row for each time: from samples, constants or functions of time."""
    if callable(u) and not isinstance(u, sp.Expr):
        u = _sampled(u, t)
    elif isinstance(u, list | tuple) and len(u) == inputs and any(map(callable, u)):
        return np.hstack([read_input(part, t, 1) for part in u])
    elif isinstance(u, str) or (isinstance(u, sp.Expr) and "t" in map(str, u.free_symbols)):
        raise InputError("Give a formula for u as a function, as in u=lambda t: np.sin(2 * t).")
    samples = read_numbers(u, "u", "np.sin(t)")
    count = len(t)
    if samples.shape in ((), (inputs,), (1, inputs), (count, inputs)):
        return np.broadcast_to(samples, (count, inputs))
    if samples.shape == (inputs, count) or (inputs == 1 and samples.shape == (count,)):
        return samples.T.reshape(count, inputs)
    needed = (count,) if inputs == 1 else (count, inputs)
    raise InputError(
        f"There are {count} times and {inputs} input{'s' * (inputs > 1)}, so u needs the shape "
        f"{needed}, but it has {samples.shape}. A constant or a function of time also serves."
    )


def _sampled(function: Callable[[float], object], t: Reals) -> Numbers:
    # One time a call, so that `math.sin` and `1 if t > 2 else 0` work.
    samples = read_numbers([function(time) for time in t.tolist()], "u", "lambda t: np.sin(t)")
    return samples.reshape(len(t), math.prod(samples.shape[1:]))
