"""Leaving out the middle of what is too large to read."""

from collections.abc import Sequence
from typing import TypeVar

from ssteach.text.formula import DOTS, Formula, Operator

MOST_ENTRIES = 10
MOST_TERMS = 11
VERTICAL_DOTS = Operator("⋮")
DIAGONAL_DOTS = Operator("⋱")

_Item = TypeVar("_Item")


def kept(count: int, most: int | None) -> list[int | None]:
    """Which of `count` places are shown when only `most` fit. None stands for the dots."""
    if most is None or count <= most:
        return list(range(count))
    return [0, 1, 2, None, count - 2, count - 1]


def elided(items: Sequence[_Item], most: int | None, dots: _Item) -> list[_Item]:
    """The first and the last few items with `dots` between, or all of them if they fit."""
    return [dots if place is None else items[place] for place in kept(len(items), most)]


def dots_at(row: int | None, column: int | None) -> Formula:
    """The dots for a place in a matrix whose row, column or both are left out."""
    if row is None:
        return DIAGONAL_DOTS if column is None else VERTICAL_DOTS
    return DOTS
