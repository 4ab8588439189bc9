"""The signal graph of a model: which signal feeds which, through what gain."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

import sympy as sp

from ssteach.systems.state_space import StateSpace

#: A place in the matrices, such as ("A", 2, 0). Rows and columns count from 0.
Entry = tuple[str, int, int]


class Signal(NamedTuple):
    """A node. An integrator, or a delay, turns each rate into the state of the same number.

    A link is the signal that enters one section of a cascade.
    """

    kind: Literal["input", "rate", "state", "link", "output"]
    number: int


class Edge(NamedTuple):
    """One term of the sum that makes `target`. A held edge is drawn even if it is 0 or 1."""

    source: Signal
    target: Signal
    gain: sp.Expr
    entry: Entry | None = None
    held: bool = False

    @property
    def is_wire(self) -> bool:
        return self.gain is sp.S.One and not self.held


INPUT = Signal("input", 0)
OUTPUT = Signal("output", 0)


def state(number: int) -> Signal:
    return Signal("state", number)


def rate(number: int) -> Signal:
    return Signal("rate", number)


class SignalGraph:
    """Signals and the edges between them, with no word on where they are drawn."""

    def __init__(self, order: int, inputs: int, outputs: int, edges: Iterable[Edge]) -> None:
        self.order, self.inputs, self.outputs = order, inputs, outputs
        self.edges = tuple(edges)
        self._into: dict[Signal, dict[Signal, Edge]] = defaultdict(dict)
        for edge in self.edges:
            self._into[edge.target][edge.source] = edge

    @property
    def is_siso(self) -> bool:
        return self.inputs == self.outputs == 1

    def into(self, target: Signal) -> Mapping[Signal, Edge]:
        """The edges that end at a signal, by their sources."""
        return self._into[target]

    def edge(self, source: Signal, target: Signal) -> Edge | None:
        return self._into[target].get(source)

    def with_edges(self, edges: Iterable[Edge]) -> "SignalGraph":
        return SignalGraph(self.order, self.inputs, self.outputs, edges)

    def holding(self, entries: Iterable[Entry]) -> "SignalGraph":
        """The same graph, with a held edge for each of these entries."""
        edges = {edge.entry: edge for edge in self.edges}
        for entry in entries:
            gain = edges[entry].gain if entry in edges else sp.S.Zero
            edges[entry] = Edge(*_ends(entry), gain, entry, held=True)
        return self.with_edges(edges.values())


def signal_graph(model: StateSpace) -> SignalGraph:
    """The graph with one edge for each entry of the matrices that is not zero."""
    edges = [
        Edge(*_ends((name, row, column)), _with_exact_unit(gain), (name, row, column))
        for name, matrix in zip("ABCD", (model.A, model.B, model.C, model.D), strict=True)
        for (row, column), gain in sorted(matrix.todok().items())
        if gain
    ]
    return SignalGraph(model.order, model.inputs, model.outputs, edges)


def _with_exact_unit(gain: sp.Expr) -> sp.Expr:
    """An inexact model's ±1 is a Float, and should no more have a block than an exact one."""
    if gain.is_Float and abs(float(gain)) == 1:
        return sp.Integer(float(gain))
    return gain


def _ends(entry: Entry) -> tuple[Signal, Signal]:
    name, row, column = entry
    source = Signal("state" if name in "AC" else "input", column)
    return source, Signal("rate" if name in "AB" else "output", row)
