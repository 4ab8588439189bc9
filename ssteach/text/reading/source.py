"""Text that remembers where each of its characters was typed, so that errors can point there."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ssteach.errors import MAX_CHARACTERS, InputError

_QUOTE_WIDTH = 72
_LINE_END = re.compile("[\n\r\u2028\u2029\x85]")

Piece: TypeAlias = "str | Source"


@dataclass(frozen=True, slots=True)
class Source:
    """A rewritten stretch of what was typed; `origins[i]` is where `text[i]` came from."""

    text: str
    origins: Sequence[int]
    typed: str

    @staticmethod
    def of(typed: str) -> "Source":
        """Start from text as it was typed."""
        if len(typed) > MAX_CHARACTERS:
            raise InputError(
                f"The text has {len(typed):,} characters, and the limit is {MAX_CHARACTERS:,}. "
                "Pass the numbers as lists or arrays."
            )
        return Source(typed, range(len(typed)), typed)

    def __getitem__(self, span: slice) -> "Source":
        return Source(self.text[span], self.origins[span], self.typed)

    def group(self, match: re.Match[str], name: int | str = 0) -> "Source":
        """Return the part that a group of a match on this text covers."""
        return self[match.start(name) : match.end(name)]

    def strip(self, characters: str | None = None) -> "Source":
        """Trim both ends, as `str.strip` does."""
        start = len(self.text) - len(self.text.lstrip(characters))
        return self[start : len(self.text.rstrip(characters))]

    def split(self, separator: str) -> list["Source"]:
        """Cut at every match of a regular expression."""
        parts, start = [], 0
        for match in re.finditer(separator, self.text):
            parts.append(self[start : match.start()])
            start = match.end()
        return [*parts, self[start:]]

    def joined(self, *pieces: Piece) -> "Source":
        """Put pieces in a row. New text points to where the piece before it ends."""
        origins: list[int] = []
        texts = []
        for piece in pieces:
            if isinstance(piece, str):
                last = origins[-1] if origins else next(iter(self.origins), 0)
                origins += [last] * len(piece)
                texts.append(piece)
            else:
                origins += piece.origins
                texts.append(piece.text)
        return Source("".join(texts), origins, self.typed)

    def sub(
        self, pattern: str | re.Pattern[str], new: str | Callable[[re.Match[str]], Piece]
    ) -> "Source":
        """Replace every match of a regular expression, by plain text or by a function's result."""
        pieces: list[Piece] = []
        start = 0
        for match in re.finditer(pattern, self.text):
            piece = new if isinstance(new, str) else new(match)
            if isinstance(piece, str):
                origin = self.origins[min(match.start(), len(self.text) - 1)]
                piece = Source(piece, [origin] * len(piece), self.typed)
            pieces += [self[start : match.start()], piece]
            start = match.end()
        return self.joined(*pieces, self[start:]) if pieces else self

    def place(self, start: int = 0, end: int | None = None) -> "Place":
        """Name a stretch of this text, by default all of it."""
        return Place(self, start, len(self.text) if end is None else end)

    def error(self, message: str) -> InputError:
        """Make an error that points at all of this text."""
        return self.place().error(message)


@dataclass(slots=True)
class Place:
    """A stretch of a source."""

    source: Source
    start: int
    end: int

    @property
    def text(self) -> str:
        """The stretch, as rewritten."""
        return self.source.text[self.start : self.end]

    @property
    def typed_span(self) -> tuple[int, int]:
        """Where the stretch starts and ends in the text as it was typed."""
        origins = self.source.origins
        if inside := origins[self.start : self.end]:
            return min(inside), max(inside) + 1
        end = origins[-1] + 1 if origins else 0
        return end, end + 1

    def to(self, last: "Place") -> "Place":
        """Return the stretch from this place to the end of a later one."""
        return Place(self.source, self.start, last.end)

    def error(self, message: str) -> InputError:
        """Make an error that quotes the line as it was typed, and underlines this place."""
        typed = self.source.typed
        if not typed.strip():
            return InputError(message)
        start, end = self.typed_span
        line_start = max((m.end() for m in _LINE_END.finditer(typed, 0, start)), default=0)
        line_end = found.start() if (found := _LINE_END.search(typed, start)) else len(typed)
        left = max(line_start, min(start - _QUOTE_WIDTH // 2, line_end - _QUOTE_WIDTH))
        right = min(line_end, left + _QUOTE_WIDTH)
        before = ("..." if left > line_start else "") + _printable(typed[left:start])
        after = _printable(typed[start:right]) + ("..." if right < line_end else "")
        underline = "^" * max(1, min(end, right) - start)
        return InputError(f"{message}\n    {before}{after}\n    {' ' * len(before)}{underline}")


NOWHERE = Source("", (), "").place()  # for input that was not text


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def shortened(text: str) -> str:
    """Cut text down to a length that fits in a sentence."""
    text = _printable(" ".join(text.split()))
    return text if len(text) <= _QUOTE_WIDTH else text[: _QUOTE_WIDTH - 3] + "..."
