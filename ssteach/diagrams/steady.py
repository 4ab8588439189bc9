"""Which gains keep their place, at 0 and at 1 too, while a slider moves them."""

from collections.abc import Sequence
from functools import lru_cache

import sympy as sp

from ssteach.diagrams.graph import Edge, Entry, SignalGraph, rate, signal_graph, state
from ssteach.diagrams.patterns import Chain
from ssteach.systems.transfer_function import TransferFunction
from ssteach.theory.realization import realize


@lru_cache(maxsize=64)
def companion_entries(form: str, order: int) -> tuple[Entry, ...]:
    """The entries of a companion form that depend on G, whatever the degree of its numerator."""
    den = tuple(sp.Integer(power + 1) for power in range(order + 1))
    full = tuple(sp.Rational(power + 2, 2 * power + 3) for power in range(order + 1))
    models = [realize(TransferFunction(num, den), form) for num in (full, full[:1])]
    edges = [edge for model in models for edge in signal_graph(model).edges]
    return tuple(sorted({edge.entry for edge in edges if edge.entry and not edge.is_wire}))


def parallel_entries(graph: SignalGraph) -> list[Entry]:
    """The poles, the couplings within pairs, the residues and the feedthrough."""
    entries: list[Entry] = [("D", 0, 0)]
    for number in range(graph.order):
        entries += [("A", number, number), ("C", 0, number)]
        if graph.edge(state(number), rate(number + 1)):
            entries += [("A", number, number + 1), ("A", number + 1, number)]
    return entries


def hold_sections(graph: SignalGraph, sections: Sequence[Chain]) -> SignalGraph:
    """Hold the gain and all that each section's poles and zeros decide."""
    edges = {(edge.source, edge.target): edge for edge in graph.edges}
    moving = [(source, sections[0].source) for source in graph.into(sections[0].source)]
    for section in sections:
        states = [state(number) for number in section.states]
        moving += [(source, rate(section.states[0])) for source in states]
        # The numerator is monic, so its leading term is a plain wire.
        terms = [section.source, *states]
        leading = next(i for i, term in enumerate(terms) if graph.edge(term, section.target))
        moving += [(source, section.target) for source in terms[leading + 1 :]]
    for ends in moving:
        edges[ends] = edges.get(ends, Edge(*ends, sp.S.Zero))._replace(held=True)
    return graph.with_edges(edges.values())
