"""Finding chains, parallel branches and sections in a graph with one input and one output.

Each finder accounts for every edge or gives None, so no layout can leave one out.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import sympy as sp

from ssteach.diagrams.graph import INPUT, OUTPUT, Edge, Signal, SignalGraph, rate, state


class Chain(NamedTuple):
    """Integrators in a line from `source` to `target`, with `states` in the order of the flow.

    Feedback is gathered from every state into the first, or else scattered from the last into
    every one. Likewise the target gathers the states, or else the source is scattered into them.
    """

    source: Signal
    target: Signal
    states: tuple[int, ...]
    gathers_feedback: bool = True
    gathers_output: bool = True


#: One state, or a cross-coupled pair.
Stage = tuple[int, ...]
#: Stages of one size in the order of the flow, as in a Jordan block.
Branch = tuple[Stage, ...]


def find_chain(graph: SignalGraph) -> Chain | None:
    """The chain of a companion form, whichever way its states are numbered."""
    if not graph.order:
        return None
    forward = tuple(range(graph.order))
    found = [chain for states in (forward[::-1], forward) if (chain := _chain(graph, states))]
    return min(found, key=lambda chain: _gains_between(graph, chain), default=None)


def _gains_between(graph: SignalGraph, chain: Chain) -> int:
    return sum(not graph.into(rate(b))[state(a)].is_wire for a, b in pairwise(chain.states))


def _chain(graph: SignalGraph, states: tuple[int, ...]) -> Chain | None:
    first, last = states[0], states[-1]
    links = set(pairwise(states))
    couplings = {(e.source.number, e.target.number) for e in _between_states(graph)}
    fed = {number for number in states if graph.edge(INPUT, rate(number))}
    read = {number for number in states if graph.edge(state(number), OUTPUT)}
    if not (links <= couplings and fed and read and graph.into(rate(first))):
        return None
    gathers_feedback = all(target == first for _, target in couplings - links)
    if not gathers_feedback and any(source != last for source, _ in couplings - links):
        return None
    if fed != {first} and read != {last}:
        return None
    return Chain(INPUT, OUTPUT, states, gathers_feedback, gathers_output=fed == {first})


def _between_states(graph: SignalGraph) -> list[Edge]:
    return [e for e in graph.edges if e.source.kind == "state" and e.target.kind == "rate"]


def find_branches(graph: SignalGraph) -> list[Branch] | None:
    """The blocks of a diagonal, Jordan or real Jordan matrix."""
    couplings = {(e.source.number, e.target.number) for e in _between_states(graph)}
    branches: list[list[Stage]] = []
    number = 0
    while number < graph.order:
        paired = {(number, number + 1), (number + 1, number)} <= couplings
        stage = (number, number + 1) if paired else (number,)
        couplings -= {(source, target) for source in stage for target in stage}
        head = branches[-1][0] if branches else ()
        links = set(zip(stage, head, strict=False))
        if len(head) == len(stage) and links <= couplings:
            couplings -= links
            branches[-1].insert(0, stage)
        else:
            branches.append([stage])
        number += len(stage)
    fed = {number for number in range(graph.order) if graph.edge(INPUT, rate(number))}
    heads = {number for branch in branches for number in branch[0]}
    if couplings or not fed or not fed <= heads or not graph.into(OUTPUT):
        return None
    return [tuple(branch) for branch in branches]


def find_sections(graph: SignalGraph) -> tuple[SignalGraph, list[Chain]] | None:
    """The sections of a cascade, and an equal graph that has a link signal before each.

    The matrices repeat a section's input in its output wherever it has feedthrough. Taking the
    repeats out gives back the sections in series.
    """
    groups = section_states(graph)
    links = [Signal("link", place) for place in range(len(groups))]
    joints = pairwise([*links, OUTPUT])
    chains = [Chain(*ends, group) for ends, group in zip(joints, groups, strict=True)]
    edges: list[Edge] = []
    before: dict[Signal, sp.Expr] = {}
    previous: set[Signal] = {INPUT}
    for place, target in enumerate([*links, OUTPUT]):
        group = groups[place] if place < len(groups) else ()
        own = {state(number) for number in group}
        arriving = graph.into(rate(group[0]) if group else OUTPUT).values()
        outer = [edge for edge in arriving if edge.source not in own]
        repeated = {edge.source: edge.gain for edge in outer if edge.source not in previous}
        if repeated and repeated != before:
            return None
        edges += [edge._replace(target=target) for edge in outer if edge.source in previous]
        if repeated:
            edges.append(Edge(links[place - 1], target, sp.S.One))
        if group:
            edges.append(Edge(target, rate(group[0]), sp.S.One))
            edges += [edge for edge in arriving if edge.source in own]
            edges += [edge for number in group[1:] for edge in graph.into(rate(number)).values()]
        before, previous = {edge.source: edge.gain for edge in outer}, own
    split = graph.with_edges(edges)
    connected = all(split.into(signal) for signal in [*links, OUTPUT])
    return (split, chains) if groups and connected else None


def section_states(graph: SignalGraph) -> Sequence[tuple[int, ...]]:
    """The states of each section, if the graph is a cascade, in the order of the flow."""
    groups: list[tuple[int, ...]] = []
    number = 0
    while number < graph.order:
        second_order = set(graph.into(rate(number))) == {state(number + 1)}
        groups.append((number + 1, number) if second_order else (number,))
        number += len(groups[-1])
    return groups


def find_runs(graph: SignalGraph) -> list[list[int]]:
    """All the states, in runs in which each is fed only by itself and the one before.

    A motor's current, speed and angle are such a run, and a textbook draws them in one line.
    """
    runs = {number: [number] for number in range(graph.order)}
    for number in range(graph.order):
        match [source for source in graph.into(rate(number)) if source != state(number)]:
            case [Signal("state", before)]:
                leading = next((run for run in runs.values() if run[-1] == before), None)
                if leading is not None and leading[0] != number:
                    leading += runs.pop(number)
    return sorted(runs.values(), key=min)
