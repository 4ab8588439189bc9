"""On random models: the graph is G, the figure is clean, and its wires say what the model says."""

import numpy as np
import pytest

import ssteach as st
from ssteach.diagrams.arrangement import arrange
from ssteach.diagrams.graph import INPUT, OUTPUT, rate, signal_graph, state
from ssteach.diagrams.steady import companion_entries
from ssteach.theory.forms import get_form
from tests.diagrams.samples import random_function, random_model
from tests.diagrams.verdict import assert_shows, number

POINT = 0.37 + 1.21j
LAYOUTS = {"companion": "chain", "parallel": "parallel", "series": "cascade"}


def reduced(graph):
    """The gain from input to output at POINT, by taking out one signal after another."""
    gains = {(edge.source, edge.target): number(edge.gain) for edge in graph.edges}
    gains |= {(rate(k), state(k)): 1 / POINT for k in range(graph.order)}
    for signal in sorted({end for ends in gains for end in ends} - {INPUT, OUTPUT}):
        loop = gains.pop((signal, signal), 0)
        arriving = {a: gains.pop((a, b)) for a, b in list(gains) if b == signal}
        leaving = {b: gains.pop((a, b)) for a, b in list(gains) if a == signal}
        for source, first in arriving.items():
            for target, second in leaving.items():
                gains[source, target] = gains.get((source, target), 0) + first * second / (1 - loop)
    return gains.get((INPUT, OUTPUT), 0)


@pytest.mark.parametrize("steady", [False, True])
@pytest.mark.parametrize("form", st.FORMS)
def test_the_graph_of_every_form_reduces_to_g(form, steady):
    for order in range(1, 9):
        G = random_function(form, order, seed=0)
        arrangement = arrange(signal_graph(st.realize(G, form)), get_form(form), None, steady)
        num, den = (np.polyval([number(c) for c in p], POINT) for p in (G.num, G.den))
        assert arrangement.layout == LAYOUTS[get_form(form).family]
        assert reduced(arrangement.graph) == pytest.approx(num / den, rel=1e-7)


@pytest.mark.parametrize("order", range(1, 9))
@pytest.mark.parametrize("form", st.FORMS)
def test_every_form_is_drawn_cleanly_and_truly(form, order):
    for seed in range(2):
        model = st.realize(random_function(form, order, seed), form)
        picture = assert_shows(st.diagram(model, form if seed else None), model)
        assert not {"0", "1"} & {label.text for label in picture.blocks.values()}
    assert_shows(st.diagram(model, form, steady=True), model)


@pytest.mark.parametrize("seed", range(80))
def test_any_model_is_drawn_as_it_is_whatever_the_form_says(seed):
    model = random_model(seed)
    form = [None, *st.FORMS][seed % 11]
    assert_shows(st.diagram(model, form, vector=False, steady=seed % 4 == 3), model)


@pytest.mark.parametrize(
    "form", [name for name in st.FORMS if get_form(name).family == "companion"]
)
def test_a_steady_companion_form_holds_every_coefficient(form):
    for order in range(1, 11):
        functions = [st.tf(num, [2] * (order + 1)) for num in ([3], [3] * (order + 1))]
        slots = {entry for G in functions for entry in get_form(form).slots(G)}
        assert set(companion_entries(form, order)) == slots
