"""The responses to a step, an impulse, an initial state and any input."""

from collections.abc import Sequence

import numpy as np
import sympy as sp

from ssteach.algebra import values
from ssteach.errors import InputError
from ssteach.responses.arrays import Numbers, Reals, read_axis, read_input, sample_numbers
from ssteach.responses.marks import pole_marks
from ssteach.responses.motion import motion
from ssteach.responses.response import Response
from ssteach.responses.spans import time_grid, time_span
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_matrix import Transfer
from ssteach.text.reading.matrices import read_matrix
from ssteach.theory.arguments import as_model
from ssteach.theory.kalman import minimal

_ROUNDING = 1e-9  # An imaginary part this far below a signal's peak is left by rounding.


def step(system: object, t: object = None, *, input: int | None = None) -> Response:
    """Return the response, from rest, to a unit step at time 0.

    `t` is the times to report, or only the last; by default it suits the poles. With several
    inputs each is stepped in turn, unless `input` picks one, counting from 0.

    >>> st.step("1/(s+1)", [0, 1, 2]).y.round(4)
    array([0.    , 0.6321, 0.8647])
    """
    given, model = _numeric(system, "A step response")
    chosen, times = _chosen_inputs(input, model), _times(t, given)
    rest, clock = [sp.S.Zero] * model.order, _clock(times, model)
    runs = [_from_time_zero(model, rest, np.eye(model.inputs)[j], clock) for j in chosen]
    return _response("Step response", model, times, runs)


def impulse(system: object, t: object = None, *, input: int | None = None) -> Response:
    """Return the response, from rest, to δ(t); in discrete time, to a pulse of height 1.

    `t` and `input` are as in `st.step`. In continuous time a feedthrough passes the impulse on,
    as D δ(t). No sample can hold that, so its weight is in `.delta`, and the plot shows an arrow.

    >>> response = st.impulse("(2s+3)/(s+1)", [0, 1])
    >>> response.y.round(4), float(response.delta)
    (array([1.    , 0.3679]), 2.0)
    """
    given, model = _numeric(system, "An impulse response")
    chosen, times = _chosen_inputs(input, model), _times(t, given)
    clock, discrete = _clock(times, model), model.dt is not None
    runs, weights = [], []
    for j in chosen:
        # The impulse puts the state at B: at once, or in discrete time one sample later.
        x, y = _from_time_zero(model, list(model.B[:, j]), np.zeros(model.inputs), clock - discrete)
        direct = _real_if_possible(np.array([[values.to_complex(d) for d in model.D[:, j]]]))
        if discrete:
            y = np.where(clock[:, None] == 0, direct, y)
        runs.append((x, y))
        weights.append(np.zeros_like(direct) if discrete else direct)
    return _response("Impulse response", model, times, runs, weights)


def initial(model: object, x0: object, t: object = None) -> Response:
    """Return the response to the state x0 at time 0, with no input. `t` is as in `st.step`.

    >>> st.initial(st.ss([[0, 1], [-1, 0]], [0, 1], [1, 0]), [1, 0], [0, 1]).x.round(4)
    array([[ 1.    ,  0.    ],
           [ 0.5403, -0.8415]])
    """
    given, realized = _numeric(model, "The response to an initial state")
    start, times = _state(x0, given), _times(t, given, hidden=True)
    if times[0] < 0:
        raise InputError(f"x0 is the state at time 0, so t cannot start at {times[0]:g}.")
    run = _from_time_zero(realized, start, np.zeros(realized.inputs), _clock(times, realized))
    return _response("Response to the initial state", realized, times, [run])


def simulate(system: object, u: object, t: object, x0: object = None) -> Response:
    """Return the response to an input, from the state x0 at the first time, or else from rest.

    `u` is a constant, a function of time, or samples with a row for each time. In continuous time
    it is taken at the times `t`, which may be uneven, and joined by straight lines.

    >>> st.simulate("1/s", lambda t: 2 * t, [0, 1, 3]).y.round(4)
    array([0., 1., 9.])
    """
    given, model = _numeric(system, "A simulation")
    if t is None:
        raise InputError("A simulation needs its times, as in t=np.linspace(0, 10, 501).")
    start = [sp.S.Zero] * model.order if x0 is None else _state(x0, given)
    times = _times(t, given)
    clock = _clock(times, model)
    if model.dt is not None and (np.diff(clock) != 1).any():
        raise InputError(
            "A discrete system takes an input at every sample, so t must list them all, as in "
            f"t={float(model.dt):g} * np.arange(50)."
        )
    run = _motion(model, start, read_input(u, times, model.inputs), clock)
    return _response("Response", model, times, [run])


def _numeric(system: object, purpose: str) -> tuple[StateSpace | Transfer, StateSpace]:
    """Return a system as it was given, and as a model."""
    given = as_system(system)
    model = as_model(given)
    values.require_numbers(given.symbols, purpose)
    return given, model


def _chosen_inputs(input: object, model: StateSpace) -> Sequence[int]:
    if input is None:
        return range(model.inputs)
    if isinstance(input, int | np.integer) and 0 <= input < model.inputs:
        return [int(input)]
    raise InputError(f"input counts from 0 to {model.inputs - 1}, so it cannot be {input!r:.60}.")


def _times(t: object, system: StateSpace | Transfer, *, hidden: bool = False) -> Reals:
    given = None if t is None else read_axis(t, "t", "np.linspace(0, 10, 501)")
    if given is not None and given.ndim:
        return given
    poles = pole_marks(system)
    end = time_span(poles, system.dt, hidden=hidden) if given is None else float(given)
    if end <= 0:
        raise InputError(f"One number for t is the last time, so it must be positive, not {end:g}.")
    return time_grid(end, poles, system.dt)


def _clock(times: Reals, model: StateSpace) -> Reals:
    return times if model.dt is None else sample_numbers(times, model.dt)


def _state(x0: object, system: StateSpace | Transfer) -> list[sp.Expr]:
    if not isinstance(system, StateSpace):
        raise InputError(
            "An initial state needs a model, since each realization of a transfer function has "
            'other states. Choose one, as in st.realize(G, "phase-variable").'
        )
    if not system.order and isinstance(x0, list | tuple | np.ndarray) and not len(x0):
        return []
    if isinstance(x0, int | float) and x0 == 0:
        return [sp.S.Zero] * system.order
    entries = list(read_matrix(x0, "x0", (system.order, 1)))
    names = [symbol.name for symbol in values.symbols_of(entries)]
    if names:
        raise InputError(f"x0 needs values in place of {', '.join(names)}.")
    return entries


def _from_time_zero(
    model: StateSpace, x0: Sequence[sp.Expr], level: Reals, clock: Reals
) -> tuple[Numbers, Numbers]:
    """Return x and y under a constant input from time 0. Before then, all is at rest."""
    later = clock[clock > 0]
    x, y = _motion(model, x0, np.tile(level, (len(later) + 1, 1)), np.concatenate([[0], later]))
    if clock[0] == 0:
        return x, y
    skipped, before = int(0 not in clock), ((int((clock < 0).sum()), 0), (0, 0))
    return np.pad(x[skipped:], before), np.pad(y[skipped:], before)


def _motion(
    model: StateSpace, x0: Sequence[sp.Expr], u: Numbers, clock: Reals
) -> tuple[Numbers, Numbers]:
    x, y = motion(model, x0, u, clock)
    if np.isnan(y).any():
        # A hidden mode has outgrown every precision. With x0 as one more input, the minimal
        # model drops that mode and keeps the start.
        start, direct = sp.ImmutableMatrix(model.order, 1, x0), sp.zeros(model.outputs, 1)
        A, B, C, D = model.A, model.B if u.any() else 0 * model.B, model.C, model.D
        kept = minimal(StateSpace(A, B.row_join(start), C, D.row_join(direct), model.dt))
        if kept.order < model.order:
            smaller = StateSpace(kept.A, kept.B[:, :-1], kept.C, D, model.dt)
            y = motion(smaller, list(kept.B[:, -1]), u, clock)[1]
    return x, y


def _response(
    title: str,
    model: StateSpace,
    t: Reals,
    runs: Sequence[tuple[Numbers, Numbers]],
    weights: Sequence[Numbers] = (),
) -> Response:
    """Join the runs, one for each input, along a last axis."""
    x, y = (_real_if_possible(np.stack(part, axis=-1)) for part in zip(*runs, strict=True))
    delta = np.stack(weights, axis=-1)[0] if weights else np.zeros(y.shape[1:])
    return Response(title, t, y, x, delta, model.dt)


def _real_if_possible(signals: Numbers) -> Numbers:
    """Drop imaginary parts that only rounding made, as in y of a real G in diagonal form."""
    if not np.iscomplexobj(signals):
        return signals
    finite = np.where(np.isfinite(signals), signals, 0)
    if (abs(finite.imag) <= _ROUNDING * abs(finite.real).max(axis=0)).all():
        return signals.real.copy()
    return signals
