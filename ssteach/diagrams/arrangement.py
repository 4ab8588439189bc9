"""Choosing the layout for a graph, and drawing it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ssteach.diagrams import steady
from ssteach.diagrams.figure import Figure
from ssteach.diagrams.graph import Entry, SignalGraph
from ssteach.diagrams.labels import Labels
from ssteach.diagrams.layouts.chain import lay_out_chain
from ssteach.diagrams.layouts.general import lay_out_general
from ssteach.diagrams.layouts.parallel import lay_out_parallel
from ssteach.diagrams.layouts.series import lay_out_cascade
from ssteach.diagrams.layouts.vector import lay_out_vector
from ssteach.diagrams.notes import section_caption, write_legend
from ssteach.diagrams.patterns import (
    Branch,
    Chain,
    find_branches,
    find_chain,
    find_sections,
    section_states,
)
from ssteach.diagrams.pen import Pen
from ssteach.errors import InputError
from ssteach.theory.forms import Form

Layout = Literal["chain", "parallel", "cascade", "general", "vector"]

# What can still be read on a page, and what is drawn at all.
_READABLE_ORDER = 10
_READABLE_GENERAL_ORDER = 8
_READABLE_GAINS = 64
_MOST_GAINS = 1000


@dataclass(frozen=True)
class Arrangement:
    """A layout, the graph as that layout draws it, and the pattern that it found there."""

    layout: Layout
    graph: SignalGraph
    chains: list[Chain] = field(default_factory=list)
    branches: list[Branch] = field(default_factory=list)


def arrange(graph: SignalGraph, form: Form | None, vector: bool | None, hold: bool) -> Arrangement:
    """The layout of the form if the graph fits it, or else the first that does."""
    large = max(graph.order, graph.inputs, graph.outputs) > _READABLE_ORDER
    if vector or (vector is None and large):
        return Arrangement("vector", graph)
    if graph.is_siso and (found := _as_form(graph, form, hold) or _by_pattern(graph)):
        return found
    crowded = graph.order > _READABLE_GENERAL_ORDER or len(graph.edges) > _READABLE_GAINS
    if vector is None and crowded:
        return Arrangement("vector", graph)
    if len(graph.edges) > _MOST_GAINS:
        raise InputError(
            f"This model has {len(graph.edges)} gains, and the limit for drawing each one is "
            f"{_MOST_GAINS}. Leave out vector=False to get the vector diagram."
        )
    return Arrangement("general", graph)


def _as_form(graph: SignalGraph, form: Form | None, hold: bool) -> Arrangement | None:
    if form is None or not graph.order:
        return None
    if form.family == "companion":
        entries = steady.companion_entries(form.name, graph.order) if hold else ()
        return _as_chain(graph.holding(entries))
    if form.family == "parallel":
        return _as_parallel(graph.holding(steady.parallel_entries(graph) if hold else ()))
    if hold:
        graph = graph.holding([("B", section_states(graph)[0][0], 0)])
    found = _as_cascade(graph)
    if found and hold:
        return Arrangement("cascade", steady.hold_sections(found.graph, found.chains), found.chains)
    return found


def _by_pattern(graph: SignalGraph) -> Arrangement | None:
    return _as_chain(graph) or _as_parallel(graph) or _as_cascade(graph)


def _as_chain(graph: SignalGraph) -> Arrangement | None:
    chain = find_chain(graph)
    return Arrangement("chain", graph, [chain]) if chain else None


def _as_parallel(graph: SignalGraph) -> Arrangement | None:
    branches = find_branches(graph)
    return Arrangement("parallel", graph, branches=branches) if branches else None


def _as_cascade(graph: SignalGraph) -> Arrangement | None:
    found = find_sections(graph)
    return Arrangement("cascade", *found) if found else None


def draw(
    arrangement: Arrangement, discrete: bool, colors: Mapping[Entry, str], hold: bool
) -> tuple[Figure, Labels]:
    """The figure of an arrangement, and the labels that it was drawn with."""
    pen, labels = Pen(), Labels(arrangement.graph, discrete, colors, hold)
    match arrangement.layout:
        case "chain":
            lay_out_chain(pen, labels, arrangement.chains[0])
        case "parallel":
            lay_out_parallel(pen, labels, arrangement.branches)
        case "cascade":
            captions = [section_caption(labels, section) for section in arrangement.chains]
            lay_out_cascade(pen, labels, arrangement.chains, captions)
        case "general":
            lay_out_general(pen, labels)
        case "vector":
            lay_out_vector(pen, labels)
    write_legend(pen, labels)
    return pen.figure, labels
