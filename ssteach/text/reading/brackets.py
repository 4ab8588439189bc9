"""Brackets: whether they pair up, and what stands outside them."""

import re

from ssteach.errors import MAX_BRACKET_DEPTH
from ssteach.text.reading.source import Source

_PAIRS = {"(": ")", "[": "]", "{": "}"}
_BRACKET = re.compile(r"[()\[\]{}]")

HIDDEN = "\0"


def check_brackets(source: Source) -> None:
    """Refuse brackets that do not pair up, or that are nested past the limit."""
    opened: list[re.Match[str]] = []
    for bracket in _BRACKET.finditer(source.text):
        if bracket[0] in _PAIRS:
            opened.append(bracket)
            if len(opened) > MAX_BRACKET_DEPTH:
                raise source.group(bracket).error(
                    f"The brackets are nested past the limit of {MAX_BRACKET_DEPTH} levels."
                )
        elif not opened:
            raise source.group(bracket).error(f"The bracket {bracket[0]} was never opened.")
        elif _PAIRS[first := opened.pop()[0]] != bracket[0]:
            raise source.group(bracket).error(
                f"The bracket {first} is closed by {bracket[0]}, where {_PAIRS[first]} is needed."
            )
    if opened:
        last = opened[-1]
        raise source.group(last).error(
            f"The bracket {last[0]} is never closed. Add {_PAIRS[last[0]]} where it ends."
        )


def outline(text: str) -> str:
    """Hide what is inside brackets, so that a regular expression sees only the outer level.

    >>> outline("f(a, b), [c]").replace(HIDDEN, "?")
    'f(????), [?]'
    """
    parts, depth, start = [], 0, 0
    for bracket in _BRACKET.finditer(text):
        if bracket[0] in _PAIRS:
            depth += 1
            if depth == 1:
                parts.append(text[start : bracket.end()])
                start = bracket.end()
        elif depth:
            depth -= 1
            if depth == 0:
                parts.append(HIDDEN * (bracket.start() - start))
                start = bracket.start()
    return "".join(parts) + (HIDDEN * (len(text) - start) if depth else text[start:])


def split_outside(source: Source, separator: str) -> list[Source]:
    """Cut at every match of a regular expression that is outside brackets, and trim the parts."""
    parts, start = [], 0
    for match in re.finditer(separator, outline(source.text)):
        parts.append(source[start : match.start()].strip())
        start = match.end()
    return [*parts, source[start:].strip()]


def is_enclosed(source: Source, openers: str = "([{") -> bool:
    """Tell whether one pair of brackets holds all of a text."""
    text = source.text
    return len(text) > 1 and text[0] in openers and not outline(text)[1:-1].strip(HIDDEN)
