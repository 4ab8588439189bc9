"""An expression as it was written, before anything is multiplied out."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

import sympy as sp

from ssteach.text.reading.source import Place


@dataclass(slots=True, eq=False)
class Constant:
    """A number or a parameter."""

    place: Place
    value: sp.Expr


@dataclass(slots=True, eq=False)
class Variable:
    """The s or z of a transfer function."""

    place: Place


@dataclass(slots=True, eq=False)
class Signal:
    """The input or output of an equation; `order` counts derivatives, or samples ahead."""

    place: Place
    name: str
    order: int


@dataclass(slots=True, eq=False)
class Sum:
    """Terms, each with whether it is subtracted."""

    place: Place
    terms: list[tuple[bool, "Node"]]


@dataclass(slots=True, eq=False)
class Product:
    """Factors from left to right, each with whether it divides."""

    place: Place
    factors: list[tuple[bool, "Node"]]


@dataclass(slots=True, eq=False)
class Power:
    """A power or a root."""

    place: Place
    base: "Node"
    exponent: "Node"


@dataclass(slots=True, eq=False)
class Call:
    """A function such as exp or cos, by SymPy's name for it."""

    place: Place
    function: str
    argument: "Node"


Node: TypeAlias = Constant | Variable | Signal | Sum | Product | Power | Call


def children(node: Node) -> list[Node]:
    """List the parts of a node."""
    match node:
        case Sum(terms=parts) | Product(factors=parts):
            return [part for _, part in parts]
        case Power():
            return [node.base, node.exponent]
        case Call():
            return [node.argument]
    return []


def walk(node: Node) -> Iterator[Node]:
    """Yield a node and everything below it, from left to right."""
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        waiting += reversed(children(node))


def depth(node: Node) -> int:
    """Count the levels of a tree."""
    level, count = [node], 0
    while level:
        level, count = [child for parent in level for child in children(parent)], count + 1
    return count


def holds(node: Node, kind: type[Node]) -> bool:
    """Tell whether a node is, or contains, one of a kind."""
    return any(isinstance(part, kind) for part in walk(node))
