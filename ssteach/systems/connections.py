"""Series, parallel and feedback, for whatever may stand on either side of the operator.

Models and plain gains join into a model. With a transfer function among them, the result is one.
"""

from functools import reduce

import sympy as sp

from ssteach.errors import MAX_ORDER, InputError
from ssteach.systems import joined_functions, joined_models
from ssteach.systems.building import as_system
from ssteach.systems.evaluation import as_transfer
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, is_constant
from ssteach.systems.transfer_matrix import Transfer, entries_of, transfer_from_rows

AnySystem = Transfer | StateSpace

_ZERO = TransferFunction([sp.S.Zero], [sp.S.One])


def series(second: object, first: object) -> AnySystem:
    """Return second * first: the input goes through `first`, as in a product of matrices."""
    left, right = as_system(second), as_system(first)
    left, right = _widened(left, right.shape[0]), _widened(right, left.shape[1])
    if left.shape[1] != right.shape[0]:
        raise _misfit(
            "in series, the left one needs an input for each output of the right", left, right
        )
    if models := _as_models(left, right):
        return joined_models.series(models[0], models[1])
    return joined_functions.series(as_transfer(left), as_transfer(right))


def parallel(first: object, second: object) -> AnySystem:
    """Return first + second."""
    left, right = as_system(first), as_system(second)
    if left.shape != right.shape:
        raise _misfit("in parallel, both need the same inputs and outputs", left, right)
    if models := _as_models(left, right):
        return joined_models.parallel(models[0], models[1])
    return joined_functions.parallel(as_transfer(left), as_transfer(right))


def feedback(forward: object, back: object, sign: int) -> AnySystem:
    """Return the closed loop in which `sign` times the output of `back` is added to the input."""
    if sign not in (1, -1):
        raise InputError(f"The sign of the feedback must be -1 or 1, not {sign!r}.")
    plant = as_system(forward)
    sensor = _widened(as_system(back), plant.shape[0])
    if sensor.shape != plant.shape[::-1]:
        raise _misfit("in a loop, each needs an input for each output of the other", plant, sensor)
    closed: AnySystem | None
    if models := _as_models(plant, sensor):
        closed = joined_models.feedback(models[0], models[1], int(sign))
    else:
        closed = joined_functions.feedback(as_transfer(plant), as_transfer(sensor), int(sign))
    if closed is None:
        raise InputError(
            "The loop has no solution: the gain straight around it is exactly 1, which makes the "
            "denominator zero. Change a gain or the sign."
        )
    return closed


def reciprocal(thing: object) -> TransferFunction:
    """Return 1/G."""
    G = as_transfer(thing)
    if not isinstance(G, TransferFunction):
        raise InputError("Only a system with one input and one output can be divided by.")
    return TransferFunction(G.written_den, G.written_num, G.dt, variable=G.variable)


def power(system: AnySystem, exponent: int) -> AnySystem:
    """Return a system in series with itself."""
    if not isinstance(exponent, int) or abs(exponent) > MAX_ORDER:
        raise InputError(f"The power must be a whole number, within the limit of {MAX_ORDER}.")
    factor = reciprocal(system) if exponent < 0 else system
    one = _widened(TransferFunction([sp.S.One], [sp.S.One], system.dt), system.shape[0])
    return reduce(series, [factor] * abs(exponent), one)


def _widened(system: AnySystem, size: int) -> AnySystem:
    """Let a single transfer function act on each of several signals."""
    if not isinstance(system, TransferFunction):
        return system
    return transfer_from_rows(
        [[system if i == j else _ZERO for j in range(size)] for i in range(size)]
    )


def _as_models(*systems: AnySystem) -> list[StateSpace]:
    """Return the systems as models, if one is and the others are plain gains."""
    dt = [system.dt for system in systems if isinstance(system, StateSpace)]
    models = []
    for system in systems if dt else ():
        if isinstance(system, StateSpace):
            models.append(system)
        elif all(map(is_constant, entries_of(system))):
            gain = sp.ImmutableMatrix([[entry.num[0] for entry in row] for row in system.rows])
            empty = sp.zeros(0, 0), sp.zeros(0, gain.cols), sp.zeros(gain.rows, 0)
            models.append(StateSpace(*empty, gain, system.dt or dt[0]))
        else:
            return []
    return models


def _misfit(rule: str, left: AnySystem, right: AnySystem) -> InputError:
    first, second = (f"{system.shape[0]}×{system.shape[1]}" for system in (left, right))
    return InputError(
        f"The sizes do not fit: {rule}, but they are {first} and {second} (outputs × inputs)."
    )
