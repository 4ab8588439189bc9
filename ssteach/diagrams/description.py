"""A diagram in words, for those who cannot see it."""

from ssteach.diagrams.arrangement import Arrangement
from ssteach.diagrams.graph import Edge, Signal, SignalGraph
from ssteach.diagrams.labels import Labels


def title_of(graph: SignalGraph, form_title: str | None, discrete: bool) -> str:
    kind = "discrete-time model" if discrete else "model"
    title = f"Block diagram of a {kind} of order {graph.order}"
    return f"{title}: {form_title}" if form_title else title


def outline_of(arrangement: Arrangement, discrete: bool) -> str:
    """What kind of figure it is, with none of its values."""
    graph = arrangement.graph
    stores = _counted(graph.order, "delay" if discrete else "integrator")
    ports = f"{_counted(graph.inputs, 'input')} and {_counted(graph.outputs, 'output')}"
    if arrangement.layout == "vector":
        return f"A vector diagram with the matrices as blocks, for {stores}, {ports}."
    return f"Gains and sums join {stores}, {ports}."


def description_of(arrangement: Arrangement, graph: SignalGraph, labels: Labels) -> str:
    """How the figure is arranged, and the equation of each sum in the model's own `graph`."""
    how = {
        "chain": " The states form one chain.",
        "parallel": f" They form {_counted(len(arrangement.branches), 'parallel branch')}.",
        "cascade": f" They form {_counted(len(arrangement.chains), 'section')} in series.",
        "general": " The states stand in rows." if graph.order else "",
    }
    outline = outline_of(arrangement, labels.discrete)
    if arrangement.layout not in how:
        return outline
    targets = [
        *(Signal("rate", number) for number in range(graph.order)),
        *(Signal("output", number) for number in range(graph.outputs)),
    ]
    equations = "; ".join(_equation(graph, labels, target) for target in targets)
    return f"{outline}{how[arrangement.layout]} {equations}."


def _equation(graph: SignalGraph, labels: Labels, target: Signal) -> str:
    edges = list(graph.into(target).values())
    terms = " + ".join(_term(labels, edge) for edge in edges).replace("+ -", "- ")
    rounded = any(labels.value(edge.gain).rounded for edge in edges)
    return f"{labels.signal(target).text} {'≈' if rounded else '='} {terms or 0}"


def _term(labels: Labels, edge: Edge) -> str:
    gain, source = labels.value(edge.gain), labels.signal(edge.source).text
    if gain.text in ("1", "-1"):
        return gain.text[:-1] + source
    return f"({gain.text}) {source}" if " " in gain.text else f"{gain.text} {source}"


def _counted(count: int, noun: str) -> str:
    ending = "" if count == 1 else "es" if noun.endswith("ch") else "s"
    return f"{count} {noun}{ending}"
