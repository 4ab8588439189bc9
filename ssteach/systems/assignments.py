"""Reads the values that a user gives for symbols."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

from ssteach.algebra.survey import name_key
from ssteach.algebra.values import Assignment
from ssteach.errors import InputError
from ssteach.text.reading.values import read_value


def read_assignment(given: Mapping[Any, object] | None) -> Assignment:
    """Return values by name, from a mapping whose keys are names or symbols."""
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        raise InputError('Give values for symbols as a dictionary, such as {"m": 1, "k": 4}.')
    assignment = {}
    for key, thing in given.items():
        name, value = _name(key), read_value(thing)
        if {name, *(symbol.name for symbol in value.free_symbols)} & {"s", "z"}:
            raise InputError(
                "s and z are the variables of a transfer function, so they can neither take a "
                "value nor be part of one here. To evaluate G at a point, call it, as in G(2j)."
            )
        assignment[name_key(name)] = value
    return assignment


def _name(key: object) -> str:
    if isinstance(key, str):
        # Reading gives τ and tau the same name.
        key = key if key.isascii() else read_value(key)
    if isinstance(key, str | sp.Symbol):
        return str(getattr(key, "name", key))
    raise InputError(f"{key} is not a symbol or the name of one, so it cannot take a value.")
