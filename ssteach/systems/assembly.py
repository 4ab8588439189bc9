"""Turning what was read into a system, with its sample time."""

from typing import TypeAlias, TypeVar, cast

import numpy as np
import sympy as sp

from ssteach.errors import InputError
from ssteach.systems.sample_time import common_sample_time, read_sample_time
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import (
    TransferFunction,
    Written,
    is_constant,
    with_sample_time,
)
from ssteach.systems.transfer_matrix import Transfer, entries_of, map_entries, transfer_from_rows
from ssteach.text.reading.coefficients import from_lists
from ssteach.text.reading.functions import Rows
from ssteach.text.reading.grid import ShapeError
from ssteach.text.reading.matrices import check_length, is_list
from ssteach.text.reading.model_text import ModelText
from ssteach.text.reading.models import read_matrices
from ssteach.text.reading.rational import Ratio
from ssteach.text.reading.systems import SystemText
from ssteach.text.reading.vocabulary import PLAIN, Vocabulary

AnySystem: TypeAlias = Transfer | StateSpace
Kind = TypeVar("Kind", bound=AnySystem)


def from_text(text: SystemText) -> AnySystem:
    """Make the system that a text gave."""
    if isinstance(model := text.content, ModelText):
        return model_from(model.A, model.B, model.C, model.D, text.vocabulary, text.dt)
    return from_ratios(model, text.dt)


def from_ratios(rows: Rows, dt: object = None) -> Transfer:
    """Make transfer functions. With z in them they are discrete, even if `dt` is None."""
    time = read_sample_time(dt)
    names = {ratio.variable.name for row in rows for ratio in row if ratio.variable is not None}
    if len(names) > 1:
        raise InputError(
            "The entries have both s and z, but a system is either continuous (s) or discrete (z)."
        )
    if "s" in names and time is not None:
        raise _continuous_error()
    if "z" in names:
        time = time or True

    def function(ratio: Ratio) -> TransferFunction:
        written = Written(ratio.inverse_powers, ratio.equation)
        return TransferFunction(
            ratio.num, ratio.den, time, written=written, variable=ratio.variable
        )

    return transfer_from_rows([[function(ratio) for ratio in row] for row in rows])


def model_from(
    A: object, B: object, C: object, D: object, vocabulary: Vocabulary = PLAIN, dt: object = None
) -> StateSpace:
    """Make a model of four matrices in any spelling."""
    A, B, C, D = read_matrices(A, B, C, D, vocabulary)
    return StateSpace(A, B, C, D, read_sample_time(dt))


def transfer_from_lists(
    num: object,
    den: object,
    vocabulary: Vocabulary = PLAIN,
    dt: object = None,
    *,
    inverse: bool = False,
) -> Transfer:
    """Make a transfer function of two lists.

    As in SciPy, the numerator may have a row for each output. As in python-control, both may be
    tables of lists, by output and then by input.
    """
    is_column = _levels(den) == 2 or (isinstance(num, sp.MatrixBase) and num.cols == 1)
    tops, bottoms = _table(num, has_outputs=not is_column), _table(den, has_outputs=False)
    if _levels(num) == _levels(den) == 2 and min(_lengths(den)) > 1:
        tops, bottoms = _table(num, has_outputs=True), _table(den, has_outputs=True)
    if [len(row) for row in bottoms] == [1]:
        bottoms = [bottoms[0] * len(row) for row in tops]
    if (sizes := [len(row) for row in tops]) != (others := [len(row) for row in bottoms]):
        raise ShapeError(
            f"The sizes do not fit: the rows of numerators have {sizes} entries, "
            f"but those of denominators have {others}."
        )
    rows = [
        [
            from_lists(top, bottom, vocabulary, inverse=inverse)
            for top, bottom in zip(*pair, strict=True)
        ]
        for pair in zip(tops, bottoms, strict=True)
    ]
    return from_ratios(rows, dt)


def _rows(thing: object) -> list[object]:
    if is_list(thing):
        check_length(len(thing), "A list of coefficients")
    if isinstance(thing, sp.MatrixBase):
        return list(thing.tolist())
    if isinstance(thing, np.matrix):
        return list(np.asarray(thing))
    return list(thing) if is_list(thing) else []


def _lengths(table: object) -> tuple[int, int]:
    rows = _rows(table)
    return len(rows), max(len(_rows(row)) for row in rows)


def _levels(thing: object, most: int = 3) -> int:
    """Count how deeply lists are nested."""
    if not most or not is_list(thing):
        return 0
    return 1 + max((_levels(part, most - 1) for part in _rows(thing)), default=0)


def _table(thing: object, *, has_outputs: bool) -> list[list[object]]:
    levels = _levels(thing)
    if levels == 3:
        return [_rows(row) for row in _rows(thing)]
    return [[row] for row in _rows(thing)] if levels == 2 and has_outputs else [[thing]]


def retimed(system: Kind, dt: object) -> Kind:
    """Give a system the sample time of a keyword, unless it has another."""
    time = read_sample_time(dt)
    if time is None:
        return system
    if isinstance(system, StateSpace):
        if system.dt is None and system.order:
            raise _continuous_error()
        time = common_sample_time([system.dt or True, time])
        return cast(
            Kind, StateSpace(system.A, system.B, system.C, system.D, time, system.conditions)
        )
    transfer = cast(Transfer, system)
    if transfer.dt is None and not all(map(is_constant, entries_of(transfer))):
        raise _continuous_error()
    joint = common_sample_time([transfer.dt or True, time])
    return cast(Kind, map_entries(lambda entry: with_sample_time(entry, joint), transfer))


def _continuous_error() -> InputError:
    return InputError(
        "The system is in continuous time, so it cannot have a sample time dt. Write it in z, "
        "or sample it with st.discretize(system, dt)."
    )
