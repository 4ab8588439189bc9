"""Every widget's output reads well with no kernel, and is the same on every run."""

import base64
import io

import matplotlib.style
import numpy as np
import pytest
from PIL import Image

import ssteach as st
from ssteach.text import formula as f
from ssteach.widgets.picture import draw_page

G = "(s+5)/(s^3+2s^2+4s+37)"
VIEW = "application/vnd.jupyter.widget-view+json"
WIDGETS = {
    "explore": (lambda: st.explore(G, panels="all"), "image/png", "-37"),
    "model": (lambda: st.explore(st.ss([[-37]], [[1, 2]], [1], dt=0.1)), "image/png", "-37"),
    "gain": (lambda: st.explore("37", panels="all"), "image/png", "37"),
    "compare": (lambda: st.compare(G, "ccf", "modal"), "image/png", "-37"),
    "view": (lambda: st.DiagramView(G), "image/png", "-37"),
    "sliders": (lambda: st.CoefficientSliders(G), "text/latex", "a0 = 37"),
    "selector": (lambda: st.FormSelector("modal"), "text/markdown", "modal"),
    "walkthrough": (lambda: st.walkthrough(G, "ccf"), "text/markdown", "37"),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", WIDGETS)
def test_a_still_is_small_repeatable_and_has_its_numbers_in_text(name):
    make, kind, text = WIDGETS[name]
    first = make()._repr_mimebundle_()
    with matplotlib.style.context("dark_background"):
        second = make()._repr_mimebundle_()
    assert first.pop(VIEW) != second.pop(VIEW)
    assert first == second
    assert text in first["text/plain"]
    assert 0 < len(first[kind]) < 70_000


def test_a_still_keeps_the_notation_that_its_widget_was_made_in():
    with st.notation(function="H", layout="packed"):
        explorer = st.explore("1/(s+1)", panels=["equations"])
    bundle = explorer._repr_mimebundle_()
    assert bundle["text/plain"].startswith("H(s) = 1/(s + 1)")
    assert Image.open(io.BytesIO(base64.b64decode(bundle["image/png"]))).width > 900


def test_the_dot_of_a_derivative_reaches_the_picture():
    def ink(formula):
        png = draw_page(100, lambda page: page.formulas(0, 0, 100, [formula]))
        return (np.asarray(Image.open(io.BytesIO(png)).convert("L")) < 128).sum()

    assert ink(f.Accent(f.Name("x"), "dot")) >= ink(f.Name("x")) + 4
