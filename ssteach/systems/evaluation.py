"""The value of a system's transfer function at a point, and whether two systems share one."""

from typing import Any

import numpy as np
import sympy as sp

from ssteach.algebra import polynomials, values
from ssteach.algebra.field import Field
from ssteach.algebra.functions import same_function
from ssteach.errors import InputError
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, coefficients_of, polynomials_of
from ssteach.systems.transfer_matrix import Transfer, entries_of, shared_sample_time
from ssteach.text.reading.values import read_value


def as_transfer(thing: object) -> Transfer:
    """Return the transfer function or matrix of anything that stands for a system."""
    system = as_system(thing)
    return system.transfer() if isinstance(system, StateSpace) else system


def equivalent(first: object, second: object) -> bool:
    """Say whether two systems have the same transfer function in the same time base."""
    G, H = as_transfer(first), as_transfer(second)
    if G.shape != H.shape:
        return False
    try:
        shared_sample_time(entries_of(G) + entries_of(H))
    except InputError:
        return False
    pairs = zip(entries_of(G), entries_of(H), strict=True)
    return all(same_function((g.num, g.den), (h.num, h.den)) for g, h in pairs)


def evaluate(system: object, point: object) -> Any:
    """Return G at a point or an array of points. The arithmetic is exact, whatever comes out."""
    G = as_transfer(system)
    if isinstance(point, list | tuple | np.ndarray):
        values.require_numbers(G.symbols, "Evaluating G on an array")
        points = np.asarray(point)
        if points.dtype.kind not in "iufc":
            raise InputError("To evaluate G at several points, give an array of numbers.")
        found = np.array([evaluate(G, complex(entry)) for entry in points.flat])
        return found.reshape(points.shape + found.shape[1:])
    at = point if isinstance(point, sp.Symbol) else read_value(point)
    rows = [[_value_at(entry, at) for entry in row] for row in G.rows]
    if isinstance(point, float | complex | np.inexact) and not G.symbols:
        array = np.array([[values.to_complex(value) for value in row] for row in rows])
        array = array if np.iscomplexobj(point) or array.imag.any() else array.real
        return array.item() if G.shape == (1, 1) else array
    return rows[0][0] if G.shape == (1, 1) else sp.ImmutableMatrix(rows)


def _value_at(G: TransferFunction, point: sp.Expr) -> sp.Expr:
    field = Field([*coefficients_of(G), point])
    at, (num, den) = field.element(point), polynomials_of(field, G)
    if not polynomials.evaluate(den, at):
        num, den = polynomials.cancel(num, den)
    below = polynomials.evaluate(den, at)
    if not below:
        raise InputError(f"G has a pole at {point}, so it has no value there.")
    return field.value(polynomials.evaluate(num, at) / below)
