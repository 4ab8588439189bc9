"""The vector diagram, with the matrices as blocks and thick wires for vectors."""

from ssteach.diagrams.figure import RADIUS, Part
from ssteach.diagrams.graph import INPUT, OUTPUT, rate, state
from ssteach.diagrams.labels import Labels
from ssteach.diagrams.lettering import set_label
from ssteach.diagrams.pen import REACH, RUN, Lead, Pen, start
from ssteach.text.formula import Name, Space, row

_LANE = 66
_STRIDE = 40


def lay_out_vector(pen: Pen, labels: Labels) -> None:
    """Draw the state equations as they stand. Where A or D is zero, its path is left out."""
    graph = labels.graph
    present = {edge.entry[0] for edge in graph.edges if edge.entry}
    inputs, states, outputs = graph.inputs > 1, graph.order > 1, graph.outputs > 1

    def through(lead: Lead, letter: str, x: int, thick: tuple[bool, bool]) -> Lead:
        lead.thick = thick[0]
        lead = pen.through(lead, Part(set_label(Name(letter), 20.0), 48, 42), x, lead.y)
        lead.thick = thick[1]
        return lead

    def join(leads: list[Lead | None], x: int, thick: bool) -> Lead:
        total = pen.join(leads, x, 0)
        total.thick = thick
        return total

    lead = pen.source(labels.signal(INPUT, whole=True), 0, 0)
    if not graph.order:
        lead = through(lead, "D", _STRIDE, (inputs, outputs))
        pen.sink(lead, labels.signal(OUTPUT, whole=True), lead.x + _STRIDE)
        return
    integrator = labels.integrator
    if states and integrator.label:
        identity = set_label(row(integrator.label.formula, Space(0.1), Name("I")))
        integrator = integrator._replace(label=identity, width=54)
    rate_label, state_label = labels.signal(rate(0), True), labels.signal(state(0), True)
    lead = through(lead, "B", _STRIDE + 16, (inputs, states))
    first_sum = lead.x + (REACH + 10 if "A" in present else 0)
    middle = first_sum + RADIUS + rate_label.width + 34 + integrator.width // 2
    point = middle + integrator.width // 2 + state_label.width + 32
    feedback = direct = None
    if "A" in present:
        feedback = through(start(point, 0).upright(_LANE), "A", middle, (states, states))
        feedback.across(first_sum)
    lead = pen.name(join([lead, feedback], first_sum, states), rate_label, before=14)
    lead = pen.through(lead, integrator, middle, 0)
    lead = through(pen.name(lead, state_label, before=14), "C", point + 56, (states, outputs))
    if "D" in present:
        direct = through(start(0, 0).upright(-_LANE), "D", middle, (inputs, outputs))
        lead = join([lead, direct.across(lead.x + REACH + 10)], lead.x + REACH + 10, outputs)
    pen.sink(lead, labels.signal(OUTPUT, whole=True), lead.x + RUN + 16)
