"""The selector and the diagram, alone and linked to the sliders."""

import re

import ipywidgets as w
import pytest

import ssteach as st
from ssteach.theory.forms import get_form
from tests.widgets.screen import complaints, control, diagram_words, markup, slider_names, words


def test_the_selector_offers_every_form_with_its_purpose():
    selector = st.FormSelector()
    assert control(selector, "Form").options == st.FORMS
    for form in st.FORMS:
        control(selector, "Form").value = form
        assert selector.value == form
        assert get_form(form).purpose in words(selector)


def test_the_selector_takes_aliases_and_refuses_what_is_no_form():
    selector = st.FormSelector("Real Jordan form", forms=["ccf", "modal"])
    assert control(selector, "Form").options == ("controllable", "modal")
    selector.value = "OCF"
    for bad in ("diagnal", None):
        with pytest.raises(st.FormError):
            selector.value = bad
    assert selector.value == control(selector, "Form").value == "observable"


@pytest.mark.parametrize("form", ["controllable", "observable"])
def test_a_gain_keeps_its_place_through_zero_and_one(form):
    view = st.DiagramView(st.realize("(2s+3)/(s^2+4s+5)", form), form)
    layouts = set()
    for gain in (2, 1, 0.5, 0, -1):
        view.value = st.realize(st.tf([gain, 3], [1, gain, 5]), form)
        layouts.add(tuple(re.findall(r'<rect x="\d+" y="\d+"|viewBox="[^"]*"', markup(view))))
    assert len(layouts) == 1


def test_the_view_draws_any_model_as_it_is_and_keeps_it_through_bad_input():
    model = st.ss([[-1, "k"], [3, -4]], [[1, 0], [0, 1]], [[1, 1]])
    view = st.DiagramView(model)
    view.value = "1/(s+"
    assert (view.value, len(complaints(view))) == (model, 1)
    assert diagram_words(view) == st.diagram(model).description
    view.value = st.ss([[-7]], [1], [2])
    assert "-7 x1" in diagram_words(view) and not complaints(view)


def test_the_three_work_together():
    sliders, selector = st.CoefficientSliders("1/(s^2+3s+2)"), st.FormSelector()
    view = st.DiagramView(sliders.value)
    w.dlink((sliders, "value"), (view, "value"))
    w.link((selector, "value"), (view, "form"))
    selector.value = "diagonal"
    control(sliders, "b₀").value = 4
    assert view.value == st.ss([[-1, 0], [0, -2]], [1, 1], [4, -4])
    control(sliders, "a₀").value = 2.25
    assert view.value.A[0, 1] == 1 and "Showing the jordan form" in words(view)
    view.form = "ocf"
    assert selector.value == "observable"


def test_a_link_in_both_directions_keeps_symbols_and_follows_either_end():
    sliders, explorer = st.CoefficientSliders("1/(s+k)"), st.explore()
    w.link((sliders, "value"), (explorer, "system"))
    control(sliders, "k").value = 3
    assert (explorer.system, slider_names(sliders)) == (st.tf("1/(s+3)"), ["k"])
    control(explorer, "b₀").value = 2
    assert sliders.value == st.tf("2/(s+3)")
