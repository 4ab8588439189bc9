"""Reading an answer twice: as it is written, and with a symbol standing in for each decimal."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
import sympy as sp

from ssteach.errors import InputError
from ssteach.exercises.rounding.decimals import Decimals
from ssteach.systems.assembly import AnySystem, model_from
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_matrix import Transfer, entries_of
from ssteach.text.reading.vocabulary import Vocabulary

#: A, B, C and D by their letters, each a list of rows.
Tables: TypeAlias = dict[str, list[list[sp.Expr]]]
#: The numerator and the denominator of each entry of a transfer matrix, row by row.
Ratios: TypeAlias = list[tuple[Sequence[sp.Expr], Sequence[sp.Expr]]]

_DEEPEST = 4  # a table of lists of coefficients, in a pair


@dataclass(frozen=True)
class Answer:
    """What a student gave. `system` takes every number as it is written."""

    system: AnySystem
    _given: object
    _read: Callable[[object, Vocabulary], AnySystem]
    _vocabulary: Vocabulary

    @cached_property
    def _loose(self) -> tuple[AnySystem, Callable[[sp.Expr], sp.Expr], Decimals]:
        if isinstance(
            self._given, str | Sequence | Mapping | np.ndarray | sp.Basic | sp.MatrixBase | float
        ):
            decimals = Decimals()
            # A symbol may not stand everywhere that a number may, as in a power or a sample time.
            with suppress(InputError):
                vocabulary = replace(self._vocabulary, on_decimal=decimals.typed)
                system = self._read(_with_stand_ins(self._given, decimals), vocabulary)
                if type(system) is type(self.system) and system.shape == self.system.shape:
                    return system, decimals.whole, decimals
        decimals = Decimals()
        return self.system, decimals.built, decimals

    @cached_property
    def tables(self) -> Tables:
        """The matrices of a model, with the stand-ins."""
        model, change, _ = self._loose
        assert isinstance(model, StateSpace)
        return {
            name: [list(map(change, row)) for row in rows]
            for name, rows in tables_of(model).items()
        }

    @cached_property
    def ratios(self) -> Ratios:
        """The coefficients of a transfer function or matrix, with the stand-ins."""
        G, change, _ = self._loose
        assert not isinstance(G, StateSpace)
        return [
            (list(map(change, g.written_num)), list(map(change, g.written_den)))
            for g in entries_of(G)
        ]

    @property
    def decimals(self) -> Decimals:
        """What each stand-in stands for."""
        _ = self.tables if isinstance(self.system, StateSpace) else self.ratios
        return self._loose[2]


def tables_of(model: StateSpace) -> Tables:
    """Return the matrices of a model as lists."""
    return {name: getattr(model, name).tolist() for name in "ABCD"}


def read_answer(given: object, question: AnySystem, *, wants_model: bool) -> Answer:
    """Read an answer with the question's symbols and, unless it tells its own, its time base."""
    vocabulary = Vocabulary.of([x for x in question.symbols if x.name.isidentifier()])

    def read(thing: object, names: Vocabulary) -> AnySystem:
        if isinstance(thing, Mapping) and {"A", "B", "C"} <= set(thing) <= set("ABCD"):
            return model_from(
                thing["A"], thing["B"], thing["C"], thing.get("D"), names, question.dt
            )
        if wants_model and isinstance(thing, tuple | list) and len(thing) in (3, 4):
            A, B, C, D = (*thing, 0)[:4]
            return model_from(A, B, C, D, names, question.dt)
        if question.dt is not None:
            with suppress(InputError):
                return as_system(thing, names, dt=question.dt)
        return as_system(thing, names)

    return Answer(read(given, vocabulary), given, read, vocabulary)


def as_transfer(system: AnySystem) -> Transfer:
    """Return the transfer function or matrix of a system."""
    return system.transfer() if isinstance(system, StateSpace) else system


def is_placeholder(given: object, depth: int = 0) -> bool:
    """Whether an answer is None or empty, or still has `...` somewhere in it."""
    if isinstance(given, str):
        return given.strip() in ("...", "…") or (depth == 0 and not given.strip())
    if isinstance(given, Mapping):
        given = list(given.values())
    if isinstance(given, tuple | list) and depth < _DEEPEST:
        if depth == 0 and given and all(part is None for part in given[:3]):
            return True
        return any(is_placeholder(part, depth + 1) for part in given)
    return given is Ellipsis or (given is None and depth == 0)


def _with_stand_ins(thing: object, decimals: Decimals) -> object:
    if isinstance(thing, Mapping):
        return {key: _with_stand_ins(part, decimals) for key, part in thing.items()}
    if isinstance(thing, tuple | list):
        parts = [_with_stand_ins(part, decimals) for part in thing]
        return tuple(parts) if isinstance(thing, tuple) else parts
    if isinstance(thing, sp.MatrixBase):
        return sp.ImmutableMatrix(*thing.shape, list(map(decimals.given, thing.flat())))
    if isinstance(thing, np.ndarray):
        if thing.ndim == 0:
            return decimals.given(thing[()])
        return (
            [_with_stand_ins(part, decimals) for part in np.asarray(thing)] if thing.size else thing
        )
    return decimals.given(thing)
