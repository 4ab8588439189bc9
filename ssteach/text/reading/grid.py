"""Rows of entries that are not read yet, and the errors that say which entry or size is wrong."""

from dataclasses import dataclass, replace
from typing import Literal

from ssteach.errors import InputError
from ssteach.text.reading.source import Source


class ShapeError(InputError):
    """Rows differ in length, or the sizes of some matrices do not fit together."""


class EntryError(InputError):
    """One entry of a matrix cannot be read. Rows and columns count from 0."""

    matrix: str
    row: int
    column: int


@dataclass(frozen=True)
class Grid:
    """One way to take some input as a matrix. An entry is a `Source`, or whatever a list held."""

    rows: list[list[object]]
    columns: int
    # A flat list may stand as a row or as a column, and a scalar D fills any shape.
    kind: Literal["scalar", "flat", "fixed"] = "fixed"
    doubt: int = 0  # the likeliest reading of a text has the least
    commas: Literal["decimal", "separator"] | None = None  # what those between digits are
    fault: InputError | None = None  # why this reading is no matrix at all

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and of columns."""
        return len(self.rows), self.columns

    def transposed(self) -> "Grid":
        """Exchange rows and columns."""
        if self.fault:
            return self
        rows = [[row[column] for row in self.rows] for column in range(self.columns)]
        return replace(self, rows=rows, columns=len(self.rows), kind="fixed")

    def texts(self) -> list[list[str]]:
        """Give each entry as text."""
        return [[c.text if isinstance(c, Source) else str(c) for c in row] for row in self.rows]

    def spelled(self) -> str:
        """Write the matrix so that it has this one reading only."""
        rows = ([_unmistakable(text) for text in row] for row in self.texts())
        return "[" + "; ".join(", ".join(row) for row in rows) + "]"


def _unmistakable(entry: str) -> str:
    entry = entry.replace(",", ".")
    return f"({entry})" if " " in entry else entry


def ragged(lengths: list[int], name: str) -> str | None:
    """Say which row has another length than the first, if one has."""
    for index, length in enumerate(lengths):
        if length != lengths[0]:
            return (
                f"{name} has ragged rows: row 1 has {lengths[0]} "
                f"{'entry' if lengths[0] == 1 else 'entries'}, but row {index + 1} has {length}."
            )
    return None
