"""A small immutable tree for mathematics, from which LaTeX, plain text and MathML are written.

The tree says how a formula looks and nothing about what it means. Every string in it is text:
each writer escapes it.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias


@dataclass(frozen=True, slots=True)
class Number:
    """Digits with no sign, and whether they only approximate the value they stand for."""

    text: str
    rounded: bool = False


@dataclass(frozen=True, slots=True)
class Name:
    """A variable, set in italics. Greek letters are Unicode.

    `spelling` is what plain text shows instead, so that "zeta" reads back as the same symbol.
    """

    text: str
    spelling: str | None = None


@dataclass(frozen=True, slots=True)
class Text:
    """Upright words, such as "det" or "sample time"."""

    text: str


@dataclass(frozen=True, slots=True)
class Operator:
    """A sign such as + − = ≈ ≠ · × / , ⋯. First in its row, + or − is a prefix."""

    text: str


@dataclass(frozen=True, slots=True)
class Space:
    """A gap, in ems."""

    width: float = 1.0


@dataclass(frozen=True, slots=True)
class Row:
    """Formulas side by side. Neighbours with no operator between them are multiplied."""

    items: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    """One formula over another."""

    numerator: Formula
    denominator: Formula


@dataclass(frozen=True, slots=True)
class Root:
    """A square root."""

    radicand: Formula


@dataclass(frozen=True, slots=True)
class Scripts:
    """A base with a subscript, a superscript or both. `spelling` is as in a Name."""

    base: Formula
    sub: Formula | None = None
    sup: Formula | None = None
    spelling: str | None = None


@dataclass(frozen=True, slots=True)
class Accent:
    """A mark above a name."""

    base: Formula
    mark: Literal["dot", "ddot", "bar"]


@dataclass(frozen=True, slots=True)
class Brackets:
    """A formula between brackets. `tight` ones hold an argument, as in G(s) and x[k]."""

    body: Formula
    pair: Literal["()", "[]"] = "()"
    tight: bool = False


@dataclass(frozen=True, slots=True)
class Grid:
    """A matrix in square brackets. `rules` draws lines after so many rows and columns."""

    rows: tuple[tuple[Formula, ...], ...]
    rules: tuple[int, int] | None = None


@dataclass(frozen=True, slots=True)
class Lines:
    """Lines below one another, each a left and a right part, aligned where the two meet."""

    lines: tuple[tuple[Formula, Formula], ...]


@dataclass(frozen=True, slots=True)
class Colored:
    """A formula in a CSS colour. LaTeX keeps only colours spelled #rrggbb."""

    body: Formula
    color: str


Formula: TypeAlias = (
    Number
    | Name
    | Text
    | Operator
    | Space
    | Row
    | Fraction
    | Root
    | Scripts
    | Accent
    | Brackets
    | Grid
    | Lines
    | Colored
)

EMPTY = Row(())
PLUS = Operator("+")
MINUS = Operator("−")
EQUALS = Operator("=")
ABOUT = Operator("≈")
DOT = Operator("·")
COMMA = Operator(",")
DOTS = Operator("⋯")
EULER = Name("e", "exp")
RELATIONS = frozenset("=≈≠<>≤≥→⇒")


def row(*items: Formula) -> Formula:
    """Put formulas side by side, merging rows into one."""
    flat: list[Formula] = []
    for item in items:
        if isinstance(item, Row):
            flat.extend(item.items)
        else:
            flat.append(item)
    return flat[0] if len(flat) == 1 else Row(tuple(flat))


def joined(items: Iterable[Formula], separator: Formula = COMMA) -> Formula:
    """Put `separator` between the items."""
    return row(*[part for item in items for part in (separator, item)][1:])


def children(formula: Formula) -> tuple[Formula, ...]:
    """The formulas directly inside this one."""
    match formula:
        case Number() | Name() | Operator() | Text() | Space():
            return ()
        case Row(items):
            return items
        case Fraction(numerator, denominator):
            return numerator, denominator
        case Scripts(base, sub, sup):
            return tuple(part for part in (base, sub, sup) if part is not None)
        case Root(inner) | Accent(inner) | Brackets(inner) | Colored(inner):
            return (inner,)
        case Grid(rows):
            return tuple(entry for entries in rows for entry in entries)
        case Lines(lines):
            return tuple(part for line in lines for part in line)


def is_rounded(formula: Formula) -> bool:
    """Whether any number in the formula was rounded."""
    if isinstance(formula, Number):
        return formula.rounded
    return any(map(is_rounded, children(formula)))


def is_tall(formula: Formula) -> bool:
    """Whether the formula is higher than a line of text, so that brackets must grow."""
    return isinstance(formula, Fraction | Grid | Lines) or any(map(is_tall, children(formula)))


def is_number_fraction(formula: Formula) -> bool:
    """Whether this is a short fraction such as 4/3 or √3/2, which may be set small."""
    if not (isinstance(formula, Fraction) and isinstance(formula.denominator, Number)):
        return False
    top = formula.numerator
    parts = top.items if isinstance(top, Row) else (top,)
    return all(isinstance(x.radicand if isinstance(x, Root) else x, Number) for x in parts)


def has_large_fraction(formula: Formula) -> bool:
    """Whether the formula holds a fraction that would be hard to read if set small."""
    if isinstance(formula, Fraction):
        return not is_number_fraction(formula)
    return any(map(has_large_fraction, children(formula)))


def equals_sign(*sides: Formula) -> Operator:
    """The sign that may stand between these sides: ≈ if a number was rounded, or else =."""
    return ABOUT if any(map(is_rounded, sides)) else EQUALS


def equation(left: Formula, right: Formula) -> Formula:
    """`left = right`, or `left ≈ right` if a number was rounded."""
    return row(left, equals_sign(left, right), right)
