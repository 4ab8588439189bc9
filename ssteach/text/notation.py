"""The notation of the course: its letters, its order of indices, and how it writes numbers."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, fields, replace
from types import TracebackType
from typing import Any, Literal, SupportsIndex

from ssteach.errors import InputError

_MAX_DIGITS = 25  # Inexact values carry 30.
_MAX_NAME_LENGTH = 40
_CHOICES = {
    "index": ("ascending", "descending"),
    "layout": ("equations", "packed"),
    "numbers": ("fractions", "decimals"),
}


@dataclass(frozen=True, slots=True)
class Notation:
    """One value for every choice. It is hashable, so it can be part of a cache's key."""

    state: str = "x"
    function: str = "G"
    index: Literal["ascending", "descending"] = "ascending"
    layout: Literal["equations", "packed"] = "equations"
    numbers: Literal["fractions", "decimals"] = "fractions"
    digits: int = 4

    def coefficient_index(self, power: int, order: int) -> int:
        """The index of the coefficient that stands beside s^power in a system of this order."""
        return power if self.index == "ascending" else order - power


# One for the process, not a context variable: a choice made in one cell must hold in the next
# and in widgets' callbacks, which a kernel may run in other contexts.
_current = Notation()


def current() -> Notation:
    """The notation in force."""
    return _current


def use(chosen: Notation) -> NotationChange:
    """Put a whole notation in force, until the end of the with block if there is one."""
    global _current
    previous, _current = _current, chosen
    return NotationChange(previous, chosen)


@dataclass(frozen=True, slots=True)
class NotationChange:
    """A change that is already in force, and that a with block undoes at its end."""

    previous: Notation
    chosen: Notation

    def __enter__(self) -> Notation:
        use(self.chosen)
        return self.chosen

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        use(self.previous)

    def __repr__(self) -> str:
        choices = (f"{one.name}={getattr(self.chosen, one.name)!r}" for one in fields(Notation))
        return f"notation({', '.join(choices)})"


def notation(
    *,
    state: str | None = None,
    function: str | None = None,
    index: str | None = None,
    layout: str | None = None,
    numbers: str | None = None,
    digits: int | None = None,
) -> NotationChange:
    """Choose how models, derivations, diagrams and widgets are written.

    The choice holds from now on or, in a with block, until the block ends. What is not named
    stays as it is.

    Args:
        state: The letter of the states: "x" at first. "xi" and "ξ" both give the Greek letter.
        function: The letter of the transfer function: "G" at first.
        index: "ascending" puts a_i beside s^i; "descending" writes s^n + a_1 s^(n-1) + ... + a_n.
        layout: A model as two "equations", or as one "packed" matrix.
        numbers: "fractions" or "decimals".
        digits: The significant digits of a number that is rounded: 4 at first.

    >>> with st.notation(function="H", numbers="decimals", digits=3):
    ...     print(st.tf("1/(s + 2/3)"))
    H(s) ≈ 1/(s + 0.667)
    """
    changes: dict[str, Any] = {}
    for keyword, letter in (("state", state), ("function", function)):
        if letter is not None:
            changes[keyword] = _checked_letter(keyword, letter)
    for keyword, choice in (("index", index), ("layout", layout), ("numbers", numbers)):
        if choice is not None:
            changes[keyword] = _checked_choice(keyword, choice)
    if digits is not None:
        changes["digits"] = _checked_digits(digits)
    return use(replace(_current, **changes))


def _checked_letter(keyword: str, letter: object) -> str:
    name = letter.strip() if isinstance(letter, str) else ""
    if not (0 < len(name) <= _MAX_NAME_LENGTH and name.isprintable()):
        example = "q" if keyword == "state" else "H"
        raise InputError(
            f'{keyword} must be a letter or a short name, such as "{example}", not {letter!r:.60}.'
        )
    if name in (("u", "y") if keyword == "state" else ("U", "Y")):
        port = "input" if name in "uU" else "output"
        raise InputError(f"{keyword} cannot be {name}, which is the {port}. Choose another letter.")
    return name


def _checked_choice(keyword: str, choice: object) -> str:
    first, second = _CHOICES[keyword]
    word = choice.strip().lower() if isinstance(choice, str) else None
    for option in (first, second):
        if word in (option, option.removesuffix("s")):
            return option
    raise InputError(f'{keyword} must be "{first}" or "{second}", not {choice!r:.60}.')


def _checked_digits(digits: object) -> int:
    if isinstance(digits, SupportsIndex) and not isinstance(digits, bool):
        with suppress(TypeError):  # An array offers an index, and may then refuse it.
            if 1 <= (count := digits.__index__()) <= _MAX_DIGITS:
                return count
    raise InputError(f"digits must be a whole number from 1 to {_MAX_DIGITS}, not {digits!r:.60}.")
