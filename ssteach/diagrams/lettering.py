"""Setting a formula as runs of text and pen strokes, which any writer can draw.

Lengths are in pixels and y grows downwards, here and in every layout.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from ssteach.diagrams.font_metrics import text_height, text_width
from ssteach.text import formula as f
from ssteach.text.formula import Formula
from ssteach.text.plain import write_plain

FONT_SIZE = 18.0
_AXIS = 0.25  # The height of a minus sign and of a fraction's bar, in ems.
_DEPTH = 0.2
_SCRIPT = 0.72
_IN_FRACTION = 0.9
_DESCENDERS = frozenset("fgjpqyβγζημξρφχψ()[],")
_SPACED = frozenset("+−×±·") | f.RELATIONS


class Run(NamedTuple):
    """Text in one style, from the left end of its baseline."""

    x: float
    y: float
    text: str
    size: float
    italic: bool
    width: float


class Stroke(NamedTuple):
    """A line through some points, such as a fraction's bar or a root sign."""

    points: tuple[tuple[float, float], ...]
    width: float


@dataclass(frozen=True, eq=False)
class Label:
    """A set formula. Its runs and strokes are placed about its centre."""

    formula: Formula
    size: float
    width: int
    height: int
    runs: tuple[Run, ...]
    strokes: tuple[Stroke, ...]
    baseline: float

    @cached_property
    def text(self) -> str:
        return write_plain(self.formula).replace("\n", " ")

    @cached_property
    def rounded(self) -> bool:
        return f.is_rounded(self.formula)


@dataclass(slots=True)
class _Box:
    width: float = 0.0
    ascent: float = 0.0
    descent: float = 0.0
    runs: list[Run] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)

    def put(self, other: _Box, x: float, y: float = 0.0) -> _Box:
        self.runs += [Run(run.x + x, run.y + y, *run[2:]) for run in other.runs]
        self.strokes += [
            Stroke(tuple((a + x, b + y) for a, b in points), width)
            for points, width in other.strokes
        ]
        self.width = max(self.width, x + other.width)
        self.ascent = max(self.ascent, other.ascent - y)
        self.descent = max(self.descent, other.descent + y)
        return self

    def draw(self, size: float, *points: tuple[float, float]) -> None:
        self.strokes.append(Stroke(points, 0.055 * size))


@lru_cache(maxsize=256)
def set_label(formula: Formula, size: float = FONT_SIZE) -> Label:
    """Set a formula at a font size."""
    box = _set(formula, size)
    # Plain labels share one baseline, whichever letters they have.
    ascent, descent = max(box.ascent, 0.72 * size), max(box.descent, 0.06 * size)
    baseline = (ascent - descent) / 2
    centred = _Box().put(box, -box.width / 2, baseline)
    width, height = math.ceil(box.width), math.ceil(ascent + descent)
    return Label(formula, size, width, height, (*centred.runs,), (*centred.strokes,), baseline)


def printable(text: str) -> str:
    """The text with a space for each control character, most of which XML cannot hold."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _set(formula: Formula, size: float) -> _Box:
    match formula:
        case f.Number(text) | f.Text(text) | f.Operator(text):
            return _text(text, size, italic=False)
        case f.Name(text):
            return _text(text, size, italic=not "Α" <= text[:1] <= "Ω")
        case f.Space(width):
            return _Box(width * size)
        case f.Row(items):
            return _row(items, size)
        case f.Fraction(numerator, denominator):
            return _fraction(numerator, denominator, size)
        case f.Root(radicand):
            return _root(_set(radicand, size), size)
        case f.Scripts():
            return _scripts(formula, size)
        case f.Accent(base, mark):
            return _accent(_set(base, size), mark, size)
        case f.Brackets(body, pair):
            return _brackets(_set(body, size), pair, size)
        case f.Lines(lines):
            return _lines([_set(f.row(*line), size) for line in lines], size)
        case f.Colored(body):
            return _set(body, size)
    raise TypeError(f"A label cannot hold a {type(formula).__name__}.")


def _text(text: str, size: float, italic: bool) -> _Box:
    text = printable(text)
    width = text_width(text, italic) * size
    descent = 0.0 if _DESCENDERS.isdisjoint(text) else _DEPTH * size
    lead = 0.12 * size if italic and text.startswith(("f", "j")) else 0.0  # Their tails reach back.
    slant = 0.14 if italic and text.endswith("f") else 0.04 if italic else 0.0
    run = Run(lead, 0.0, text, size, italic, width)
    return _Box(lead + width + slant * size, text_height(text) * size, descent, [run])


def _row(items: tuple[Formula, ...], size: float) -> _Box:
    box = _Box()
    for place, item in enumerate(items):
        infix = place > 0 and not isinstance(items[place - 1], f.Operator)
        spaced = infix and isinstance(item, f.Operator) and item.text in _SPACED
        gap = 0.17 * size if spaced else 0.0
        box.put(_set(item, size), box.width + gap)
        box.width += 0.2 * size if item == f.COMMA else gap
    return box


def _lines(lines: list[_Box], size: float) -> _Box:
    box = _Box()
    for place, line in enumerate(lines):
        box.put(line, 0.0, box.descent + line.ascent + 0.22 * size if place else 0.0)
    return box


def _fraction(numerator: Formula, denominator: Formula, size: float) -> _Box:
    inner = size * _IN_FRACTION
    top, bottom = _set(numerator, inner), _set(denominator, inner)
    width = max(top.width, bottom.width) + 0.36 * size
    bar, gap = -_AXIS * size, 0.17 * size
    box = _Box(width)
    box.put(top, (width - top.width) / 2, bar - gap - max(top.descent, 0.05 * size))
    box.put(bottom, (width - bottom.width) / 2, bar + gap + max(bottom.ascent, 0.62 * inner))
    box.draw(size, (0.08 * size, bar), (width - 0.08 * size, bar))
    return box


def _root(body: _Box, size: float) -> _Box:
    top, foot = -max(body.ascent, 0.6 * size) - 0.16 * size, body.descent + 0.06 * size
    hook = foot - 0.42 * size
    box = _Box(ascent=0.04 * size - top, descent=foot).put(body, 0.66 * size)
    box.width += 0.14 * size
    sign = [(0.06, hook + 0.07 * size), (0.17, hook), (0.34, foot), (0.6, top)]
    box.draw(size, *((x * size, y) for x, y in sign), (box.width - 0.06 * size, top))
    return box


def _scripts(scripts: f.Scripts, size: float) -> _Box:
    box = _set(scripts.base, size)
    right, raised = box.width, max(0.38 * size, box.ascent - 0.36 * size)
    if scripts.sub is not None:
        lowered = 0.2 if scripts.sup is None else 0.3
        box.put(_set(scripts.sub, _SCRIPT * size), right - 0.02 * size, lowered * size)
    if scripts.sup is not None:
        power = _set(scripts.sup, _SCRIPT * size)
        box.put(power, right + 0.02 * size, -max(raised, power.descent + 0.3 * size))
    return box


def _accent(box: _Box, mark: str, size: float) -> _Box:
    middle, y = box.width / 2 + 0.06 * size, -box.ascent - 0.16 * size
    if mark == "bar":
        box.draw(size, (middle - 0.2 * size, y), (middle + 0.2 * size, y))
    for shift in {"dot": (0.0,), "ddot": (-0.1, 0.1)}.get(mark, ()):
        x = middle + shift * size
        box.strokes.append(Stroke(((x - 0.1, y), (x + 0.1, y)), 0.12 * size))
    box.ascent += 0.24 * size
    return box


def _brackets(body: _Box, pair: str, size: float) -> _Box:
    if body.ascent + body.descent < 1.3 * size:
        box = _text(pair[0], size, italic=False)
        box.put(body, box.width)
        return box.put(_text(pair[1], size, italic=False), box.width)
    top, foot = -body.ascent - 0.05 * size, body.descent + 0.05 * size
    box = _Box(body.width + 0.8 * size, -top, foot).put(body, 0.4 * size)
    if pair == "()":
        shape = [((step / 6 - 1) ** 2, step / 12) for step in range(13)]
    else:
        shape = [(1, 0), (0, 0), (0, 1), (1, 1)]
    left = [((0.1 + 0.24 * inward) * size, top + down * (foot - top)) for inward, down in shape]
    box.draw(size, *left)
    box.draw(size, *((box.width - x, y) for x, y in left))
    return box
