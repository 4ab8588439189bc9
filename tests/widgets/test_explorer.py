"""The explorer shows the right things, and does no needless work."""

import gc
import re

import ipywidgets as w
import numpy as np
import pytest
from scipy import signal

import ssteach as st
from ssteach.widgets import diagram_view, plotting, stage
from ssteach.widgets.presets import PRESETS
from tests.oracles import realizes
from tests.widgets import screen
from tests.widgets.screen import badges, chart, complaints, control, markup, ticks, words

THIRD = "(s+5)/(s^3+2s^2+4s+3)"
HIDDEN = st.ss([[-1, 0], [0, -2]], [1, 0], [1, 1])


def shown_matrices(widget):
    return [m.real.tolist() for m in screen.matrices(screen.formulas(markup(widget))[-1])]


def test_everything_follows_a_slider_and_the_form():
    e = st.explore(THIRD, panels="all")
    control(e, "a₀").value = 2.5
    control(e, "Form").value = "observable"
    A, B, C = [[-2, 1, 0], [-4, 0, 1], [-2.5, 0, 0]], [[0], [1], [5]], [[1, 0, 0]]
    assert (e.form, e.model, shown_matrices(e)) == ("observable", st.ss(A, B, C), [A, B, C, [[0]]])
    assert "x3' = -2.5 x1 + 5 u" in screen.diagram_words(e)

    ((t, y),) = screen.curves(chart(e, "Step response"))
    t = np.linspace(0, t[-1], len(t))
    _, outputs, states = signal.lsim((A, B, C, 0), np.ones_like(t), t)
    np.testing.assert_allclose(y, outputs, atol=0.02)
    drawn = [x for _, x in screen.curves(chart(e, "States"))]
    np.testing.assert_allclose(drawn, states.T, atol=0.03)

    plane = chart(e, "Poles and zeros")
    poles = np.sort_complex(screen.marks(plane, "path").round(4))
    np.testing.assert_allclose(poles, np.sort_complex(np.roots([1, 2, 4, 2.5])), atol=0.02)
    np.testing.assert_allclose(screen.marks(plane, "circle"), [-5], atol=0.02)


def test_the_bode_panel_agrees_with_scipy():
    e = st.explore("(s+5)/(s^2+s+4)", panels=["bode"])
    for title, which in (("Gain, dB", 1), ("Phase, degrees", 2)):
        source = re.sub(
            r'(dy="1.2em">)([\d.]+)', lambda m: f"{m[1]}{np.log10(float(m[2]))}", chart(e, title)
        )
        ((exponents, drawn),) = screen.curves(source)
        expected = signal.bode(([1, 5], [1, 1, 4]), 10**exponents)[which]
        np.testing.assert_allclose(drawn, expected, atol=1)


def test_a_discrete_response_is_drawn_as_samples():
    ((k, y),) = screen.curves(chart(st.explore("0.5/(z-0.5)"), "Step response"))
    np.testing.assert_allclose(k, np.arange(len(k)), atol=0.02)
    np.testing.assert_allclose(y, 1 - 0.5 ** np.arange(len(k)), atol=0.01)


@pytest.mark.parametrize("form", ["controllable", "controllable-top", "ocf", "observable-dual"])
def test_one_colour_follows_each_coefficient(form):
    e = st.explore("(11s^2+12s+13)/(s^3+14s^2+15s+16)", form)
    equations, drawing = (
        re.search(p, markup(e), re.DOTALL)[0] for p in ("st-fitted.*?st-drawing", "<desc>.*?</svg>")
    )
    tints = set()
    for knob in screen.controls(e, w.HBox):
        if tint := next((c[-1] for c in knob._dom_classes if c.startswith("st-color")), None):
            number = rf"--st-{tint},[^>]*>(?:<[^>]*>|−)*(\d+)"
            value = knob.children[1].value
            assert re.findall(number, equations) == [value, value]
            assert re.findall(number, drawing) == [value]
            tints.add(tint)
    assert len(tints) == 6


def test_one_colour_follows_each_pole_when_the_sliders_move_roots():
    e = st.explore("1/((s+1)(s+2)(s^2+2s+10))", "modal", mode="roots")
    control(e, "p₁").value = -3  # It passes p₂, so its state is now the second.
    control(e, "ω₁").value = -4
    function, model = screen.formulas(markup(e))
    assert screen.function_at(function, 1) == pytest.approx(1 / (4 * 3 * 20))
    tinted = [(row.get("style"), row) for row in model.iter("mrow")]
    found = [(ink[15], screen.value_of(row)) for ink, row in tinted if "--st-" in (ink or "")]
    p1, p2, pair = (knob._dom_classes[1][-1] for knob in e._controls._knobs.in_use[1:4])
    assert found == [(p2, -2), (p1, -3), (pair, -1), (pair, 4), (pair, -4), (pair, -1)]


@pytest.mark.parametrize("text", ["2j", "-3", "1-2j", "-1/3", "sqrt(2)", "1e-9", "0"])
@pytest.mark.parametrize("name", ["K", "z1", "p1", "sigma1", "omega1"])
def test_the_factored_G_is_true_whatever_is_typed(name, text):
    e = st.explore("(s+3)/((s+1)(s^2+2s+5))", mode="roots", panels=["equations"])
    control(e, f"value of {name}").value = text
    shown = screen.function_at(screen.formulas(markup(e))[0], 0.5)
    assert shown == pytest.approx(complex(e.system.expr.subs(st.s, 0.5)), rel=1e-3, abs=0)


def test_the_feedthrough_is_split_off_G():
    function = screen.formulas(markup(st.explore("(2s^2+3s+7)/(s^2+4s+5)")))[0]
    whole, rest = (screen.value_of(part, s=1) for part in function.iter("mfrac"))
    assert (whole, rest) == pytest.approx((12 / 10, 12 / 10 - 2))


def test_a_form_that_stops_applying_gives_way_and_returns():
    e = st.explore("1/(s^2+2.5s+1)", "diagonal")
    control(e, "a₁").value = 2
    assert (e.form, e.model) == ("diagonal", st.ss([[-1, 1], [0, -1]], [0, 1], [1, 0]))
    assert "repeated" in words(e) and "jordan" in words(e)
    control(e, "a₁").value = 2.5
    assert e.model.A.is_diagonal() and "repeated" not in words(e)


@pytest.mark.parametrize(
    ("system", "form", "expected"),
    [
        (THIRD, "modal", "stable, controllable, observable, minimal"),
        ("(s-1)/(s^2-1)", "ccf", "unstable, controllable, unobservable, not minimal"),
        ("(s+1)/(s^2+s)", "ocf", "pole on the axis, uncontrollable, observable, not minimal"),
        ("1/(z+1)", "ccf", "pole on the circle, controllable, observable, minimal"),
        ("1/(z-0.5)", "ccf", "stable, controllable, observable, minimal"),
        ("0/(s+1)", "ccf", "stable, controllable, unobservable, not minimal"),
        (HIDDEN, None, "stable, uncontrollable, observable, not minimal"),
        ("[1/(s+1), 1/(s+2)]", "ccf", "stable, controllable, unobservable, not minimal"),
    ],
)
def test_badges(system, form, expected):
    assert ", ".join(badges(st.explore(system, form))) == expected


def test_the_entries_of_a_model_can_be_typed_and_slid():
    e = st.explore(HIDDEN)
    assert e.model == HIDDEN and "uncontrollable" in words(e)
    control(e, "B21").value = "1/2"
    assert e.model == st.realize("(1.5s+2.5)/(s^2+3s+2)")
    control(e, "B₂₁").value = 2
    assert (e.system.B[1], control(e, "B21").value) == (2, "2")
    control(e, "A11").value = "-k"
    control(e, "k").value = 4
    control(e, "C11").value = "s"
    e.form = None
    assert e.model == st.ss([[-4, 0], [0, -2]], [1, 2], [1, 1])
    assert "C11" in complaints(e)[0]
    control(e, "Reset").click()
    assert (e.system, complaints(e)) == (HIDDEN, [])


def test_the_entries_of_a_transfer_matrix_can_be_typed():
    e = st.explore("[1/(s+1), 2/s]")
    control(e, "G12").value = "3/(s+2)"
    assert realizes(e.model, st.tf([["1/(s+1)", "3/(s+2)"]]).expr)


@pytest.mark.parametrize("bad", ["(s+1)/(s^2+", "s^2/(s+1)", "1/0", "A = [1 2], B = [1], C = [1]"])
def test_bad_text_keeps_the_picture_until_the_next_good_value(bad):
    e = st.explore(THIRD)
    before = screen.diagram_words(e), shown_matrices(e)
    control(e, "System").value = bad
    assert (screen.diagram_words(e), shown_matrices(e)) == before
    assert (control(e, "System").value, e.system, len(complaints(e))) == (bad, st.tf(THIRD), 1)
    control(e, "System").value = "y' + 2y = 3u"
    assert (e.model, complaints(e)) == (st.ss([[-2]], [1], [3]), [])


def test_an_improper_start_is_an_error():
    with pytest.raises(st.FormError, match="improper"):
        st.explore("s^2/(s+1)")


def test_traits_take_text_and_aliases_and_observers_see_the_new_model():
    e, seen = st.explore(HIDDEN, None), []
    e.observe(lambda _change: seen.append(e.model), "system")
    e.system = "2/(z-0.5)"
    assert seen == [st.ss([[0.5]], [1], [2], dt=True)]
    assert (e.form, control(e, "Time").value) == ("controllable", "discrete")
    e.form = "Real Jordan"
    assert e.form == control(e, "Form").value == "modal"


def test_every_preset_loads():
    e = st.explore()
    for label in PRESETS:
        control(e, "Preset").value = label
        assert not complaints(e) and "st-remark" not in markup(e)
        assert e.model.order == st.tf(PRESETS[label]).order


def test_time_switches_with_the_same_coefficients_and_remembers_the_sample_time():
    e = st.explore(st.tf("1/(z+k)", dt=0.1), values={"k": 0.3})
    control(e, "Time").value = "continuous"
    assert e.system == st.tf("1/(s+0.3)")
    control(e, "Time").value = "discrete"
    assert (e.system, screen.slider_names(e)) == (st.tf("1/(z+0.3)", dt=0.1), ["k"])


@pytest.mark.parametrize("system", ["(0.5z+1/3)/(z^3+2z+4)", HIDDEN, "[1/(s+1); 2/(s+3)]"])
def test_the_python_that_is_copied_out_makes_the_model_on_the_screen(system):
    e, names = st.explore(system, "modal"), {}
    control(e, "Copy as").value = "Python"
    exec(control(e, "Code").value, names)
    assert names["model"] == e.model


def test_matlab_and_latex_follow_the_sliders():
    e = st.explore("1/(s+2)")
    control(e, "Copy as").value = "MATLAB"
    control(e, "a₀").value = 2.5
    assert "tf([1], [1, 2.5])" in control(e, "Code").value
    control(e, "Copy as").value = "LaTeX"
    assert r"\frac{1}{s + 2.5}" in control(e, "Code").value


def test_axes_hold_still_until_the_curve_leaves_them():
    e = st.explore("4/(s+2)")

    def axes():
        return [ticks(chart(e, title)) for title in ("Step response", "Poles and zeros")]

    first = axes()
    for name, value in (("b₀", 4.2), ("b₀", 0), ("b₀", 0.1), ("a₀", 1)):
        control(e, name).value = value
        assert axes() == first
    control(e, "b₀").value = 10
    assert axes()[0][0] == first[0][0] and axes()[1] == first[1]
    assert screen.curves(chart(e, "Step response"))[0][1].max() == pytest.approx(9.8, abs=0.2)


@pytest.mark.parametrize(
    ("system", "form", "name"),
    [(THIRD, "modal", "a₀"), ("(s^2+1)/(s^2+3s+2)", "controllable", "b₂")],
)
@pytest.mark.parametrize("make", [st.explore, st.compare])
def test_boxes_keep_their_height_as_fractions_or_a_feedthrough_go(make, system, form, name):
    widget, height = make(system, form), re.compile(r"height:[\d.]+em")
    heights = height.findall(markup(widget))
    for value in (0, 0.1, 1):
        control(widget, name).value = value
        assert height.findall(markup(widget)) == heights
    assert len(heights) >= 3


@pytest.mark.parametrize(
    ("plots", "beside"),
    [
        (["poles", "output", "states", "bode"], ["Poles and zeros", "Step response"]),
        (["output", "bode"], ["Step response"]),
        (["bode"], ["Gain, dB", "Phase, degrees"]),
    ],
)
def test_at_most_two_charts_stand_beside_a_tall_diagram(plots, beside):
    page = markup(st.explore(THIRD, "modal", panels=["diagram", *plots]))
    assert re.findall("<b>(.*?)</b>", page.split('class="st-plots"')[1]) == beside
    assert page.count("st-axes") == len(plots) + 1


def test_axes_come_back_after_an_unstable_excursion():
    e = st.explore("4/(s+2)")
    first = ticks(chart(e, "Step response"))
    control(e, "a₀").value = -5
    control(e, "a₀").value = 2
    assert ticks(chart(e, "Step response")) == first


def test_an_overflow_is_said_in_place():
    e = st.explore("1/(s+0.01)", ranges={"a0": (-5, 5)})
    control(e, "a₀").value = -5
    assert "too large" in chart(e, "Step response")


@pytest.mark.parametrize("system", ["1/(s+1e400)", "1/(z-1e200)"])
def test_numbers_past_the_range_of_floats_still_give_a_model(system):
    e = st.explore(system, "modal", mode="roots", panels="all")
    assert e.model == st.realize(system, "modal")
    assert "st-remark" in markup(e)


def test_hidden_panels_cost_nothing(monkeypatch):
    e = st.explore(THIRD)
    for panel in ("Equations", "Diagram", "Output"):
        control(e, panel).value = False
    assert e.panels == ("poles",)
    with monkeypatch.context() as patch:
        patch.delattr(plotting, "step")
        patch.delattr(plotting, "frequency_response")
        patch.delattr(diagram_view, "steady_diagram")
        patch.delattr(stage, "boxes_html")
        control(e, "a₀").value = 1
    e.panels = ["equations"]
    assert shown_matrices(e)[0][2] == [-1, -4, -2]


def test_a_move_sends_only_what_changed(monkeypatch):
    e, sent = st.explore(THIRD), []
    slider = control(e, "a₀")
    monkeypatch.setattr(w.Widget, "_send", lambda one, message, buffers=None: sent.append(one))
    slider.set_state({"value": 3.1})
    others = [type(one).__name__ for one in sent if one is not slider]
    assert others == ["HTML", "ValueBox"]


def test_no_widget_is_left_behind():
    live = w.widgets.widget._instances
    gc.collect()
    before = set(live)
    e, counts = st.explore(THIRD), []
    for _ in range(3):
        for system in (HIDDEN, "1/(s+1)^5", "[1/s, 2/s]", HIDDEN, "1/(s+k)"):
            e.system = system
            control(e, "Reset").click()
        counts.append(len(live))
    assert len(set(counts)) == 1
    e.close()
    assert set(live) <= before


def test_two_explorers_keep_their_own_notation_and_state():
    with st.notation(state="q", function="H"):
        first = st.explore(THIRD)
    second = st.explore(THIRD)
    before = markup(second)
    control(first, "a₀").value = 2.5
    first.system = HIDDEN
    assert "q1'" in screen.diagram_words(first) and "H" in words(first).split()
    assert markup(second) == before
    assert str(st.tf("1/(s+1/2)")) == "G(s) = 1/(s + 1/2)"


def test_observers_run_in_the_notation_of_the_notebook():
    seen = []
    with st.notation(function="H"):
        widgets = {"model": st.explore("1/(s+1)"), "models": st.compare("1/(s+1)")}
    for trait, widget in widgets.items():
        for name in (trait, "system"):
            widget.observe(lambda _change: seen.append(str(st.tf("1/(s+1/2)"))), name)
        control(widget, "a₀").value = 2.5
    assert seen == ["G(s) = 1/(s + 1/2)"] * 4
