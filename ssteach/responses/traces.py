"""The real, named curves that make up a response."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ssteach.responses.arrays import Numbers, Reals
from ssteach.systems.sample_time import SampleTime
from ssteach.text.names import state_name
from ssteach.text.plain import write_plain

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Trace(NamedTuple):
    """One curve, named as plain text, such as "Re y₂ from u₁"."""

    name: str
    #: The signal that it is a part of, such as "y₂".
    signal: str
    values: Reals
    #: The weight of an impulse at time 0.
    delta: float = 0
    imaginary: bool = False


def time_letter(dt: SampleTime) -> str:
    """Return k where time is counted in samples, and otherwise t."""
    return "k" if dt is True else "t"


def numbered(letter: str, index: int, count: int) -> str:
    """Return the name of one of some signals, such as y₂; an only one needs no number."""
    return letter if count == 1 else letter + str(index + 1).translate(_SUBSCRIPTS)


def output_traces(y: Numbers, delta: Numbers) -> list[list[Trace]]:
    """Return the curves of each output, from y as (samples, outputs, inputs)."""
    count = y.shape[1]
    return [list(_traces(numbered("y", i, count), y[:, i], delta[i])) for i in range(count)]


def state_traces(x: Numbers) -> list[Trace]:
    """Return the curves of all the states, from x as (samples, states, inputs)."""
    symbol, (_, count, inputs) = state_name(), x.shape
    letter = getattr(symbol, "text", None) or write_plain(symbol)
    return [
        trace
        for i in range(count)
        for trace in _traces(numbered(letter, i, count), x[:, i], np.zeros(inputs))
    ]


def _traces(signal: str, columns: Numbers, deltas: Numbers) -> Iterator[Trace]:
    for j, (values, delta) in enumerate(zip(columns.T, deltas, strict=True)):
        name = f"{signal} from {numbered('u', j, len(deltas))}" if len(deltas) > 1 else signal
        if values.imag.any() or delta.imag:
            yield Trace(f"Re {name}", signal, values.real, float(delta.real))
            yield Trace(f"Im {name}", signal, values.imag, float(delta.imag), imaginary=True)
        else:
            yield Trace(name, signal, values.real, float(delta.real))
