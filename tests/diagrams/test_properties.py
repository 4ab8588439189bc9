"""On random models: the graph is G, the figure is clean, and its wires say what the model says."""

from functools import cache

import numpy as np
import pytest
import sympy as sp

import ssteach as st
from ssteach.diagrams.arrangement import arrange
from ssteach.diagrams.graph import INPUT, OUTPUT, rate, signal_graph, state
from ssteach.text.reading.values import read_value
from ssteach.theory.forms import get_form
from tests.diagrams.inspection import Circuit, Picture, faults
from tests.diagrams.samples import random_function, random_model

POINT = 0.37 + 1.21j
LAYOUTS = {"companion": "chain", "parallel": "parallel", "series": "cascade"}


def number(value):
    value = sp.S(value)
    return complex(value.xreplace({x: 0.3 + ord(x.name[0]) / 77 for x in value.free_symbols}))


@cache
def read_number(text):
    return number(read_value(text))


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


def names(letter, count):
    return [letter] if count == 1 and letter != "x" else [f"{letter}{k + 1}" for k in range(count)]


def assert_shows(diagram, model):
    picture = Picture(diagram)
    assert faults(picture) == []
    equations = Circuit(picture, read_number).equations()
    rows = names("x", model.order) + names("y", model.outputs)
    columns = names("x", model.order) + names("u", model.inputs)
    assert sorted(equations) == sorted(rows)
    drawn = [[equations[row].get(column, 0) for column in columns] for row in rows]
    packed = model.A.row_join(model.B).col_join(model.C.row_join(model.D))
    rounded = any(label.rounded for _, label in [*picture.captions, *picture.blocks.items()])
    wanted = [[number(entry) for entry in row] for row in packed.tolist()]
    np.testing.assert_allclose(drawn, wanted, rtol=6e-3 if rounded else 1e-12)
    return picture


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
