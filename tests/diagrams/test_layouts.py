"""Which layout a model gets, and what its blocks say."""

from dataclasses import replace

import pytest
import sympy as sp

import ssteach as st
from ssteach.diagrams.block_diagram import series_diagram
from ssteach.diagrams.figure import Caption
from ssteach.diagrams.lettering import set_label
from ssteach.text.formula import PLUS, Name
from ssteach.text.typeset import typeset
from tests.diagrams.inspection import Circuit, Picture, faults
from tests.diagrams.verdict import assert_shows, number, read_number


def gains(diagram):
    texts = [label.text for label in Picture(diagram).blocks.values()]
    return sorted(text for text in texts if text not in ("1/s", "z^-1"))


def captions(diagram):
    return [label.text for _, label in Picture(diagram).captions]


@pytest.mark.parametrize(
    "form", ["controllable", "controllable-top", "observable", "observable-dual"]
)
def test_a_companion_form_shows_the_coefficients_of_g_on_opposite_sides(form):
    diagram = st.diagram("(b2 s^2 + b1 s + b0)/(s^3 + a2 s^2 + a1 s + a0)", form)
    heights = {block.part.label.text: block.y for block in diagram._shapes.blocks}
    assert gains(diagram) == ["a0", "a1", "a2", "b0", "b1", "b2"]
    assert heights["b1"] == heights["b2"] < heights["1/s"] < heights["a0"] == heights["a2"]
    assert not Picture(diagram).hops


@pytest.mark.parametrize(
    ("form", "words"),
    [
        ("markov", "one chain"),
        ("jordan", "3 parallel branches"),
        ("modal", "2 parallel branches"),
        ("cascade", "3 sections in series"),
    ],
)
def test_the_matrices_decide_when_the_form_is_absent_or_does_not_fit(form, words):
    model = st.realize("(s+7)(s^2+1)/((s+2)^2 (s^2+2s+5))", form)
    for given in (form, None, "observable", "diagonal", "series"):
        assert words in st.diagram(model, given).description


def test_the_form_decides_between_layouts_that_both_fit():
    model = st.realize("1/(s+2)^2", "jordan")
    assert "parallel" in st.diagram(st.realize("3/(s+2)"), "diagonal").description
    assert "chain" in st.diagram(st.realize("3/(s+2)")).description
    assert_shows(st.diagram(model, "controllable"), model)


def test_each_section_is_captioned_with_its_own_function():
    diagram = st.diagram("7 s (s^2+4)/((s+3)(s^2+2s+5))", "cascade")
    sections = [st.tf(text) for text in captions(diagram) if "/" in text]
    assert sections == [st.tf("s/(s + 3)"), st.tf("(s^2 + 4)/(s^2 + 2s + 5)")]
    assert "7" in gains(diagram)


def test_an_inexact_one_has_no_block_and_rounding_is_admitted():
    diagram = st.diagram("1/(s^3+s^2+3)", "cascade")
    assert gains(diagram) == ["0.8637", "1.610", "1.864"]
    assert "Gains are rounded." in captions(diagram)
    assert "Gains are rounded." not in captions(st.diagram("1/(s+1/3)"))


def test_states_that_only_feed_each_other_share_a_row():
    motor = st.ss("[0 1 0; 0 -b/J K/J; 0 -K/L -R/L]", "[0; 0; 1/L]", "[1 0 0]")
    picture = assert_shows(st.diagram(motor), motor)
    assert len({box[1] for box, label in picture.blocks.items() if label.text == "1/s"}) == 1
    assert not picture.hops


@pytest.mark.parametrize("text", ["0", "1", "-1", "5", "1/s", "0/(s+1)", "(s+1)/(s+1)", "z^-3"])
@pytest.mark.parametrize("form", ["controllable", "observable", "jordan", "cascade"])
def test_degenerate_systems(text, form):
    for steady in (False, True):
        assert_shows(st.diagram(text, form, steady=steady), st.realize(text, form))


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("(c s + g)/((s + a)(s^2 + b s + k))", "diagonal"),
        ("(b s^5 + c s^3 + d)/(s^6 + e s^5 + f s^4 + g s^3 + h s^2 + k s + m)", "markov"),
        ("(b s^7 + c s^6 + d)/(m s^7 + a s^6 + f s^5 + g s^4 + h s^3 + k s^2 + n s + p)", "markov"),
    ],
)
def test_long_gains_go_to_a_legend_under_names_that_are_free(text, form):
    diagram = st.diagram(text, form)
    assert_shows(diagram, st.realize(text, form))
    assert diagram.width < 1500
    assert not any(gain.startswith("g") and gain[1:].isdigit() for gain in gains(diagram))
    assert any(" = " in caption for caption in captions(diagram))


def test_the_notation_is_followed():
    with st.notation(state="q", numbers="decimals", digits=3):
        diagram = st.diagram("1/(z + 2/3)")
    assert gains(diagram) == ["0.667"]
    assert {"u[k]", "q1[k]", "q1[k + 1]", "y[k]"} <= set(captions(diagram))
    assert gains(st.diagram("1/(z + 2/3)")) == ["2/3"]


@pytest.mark.parametrize(
    ("system", "vector", "letters"),
    [
        ("1/(s+2)^11", None, "ABC"),
        ((sp.ones(8, 8), sp.ones(8, 1), sp.ones(1, 8), 3), None, "ABCD"),
        ("z/(z+2)", True, "ABCD"),
        ("1/s", True, "BC"),
        ("4", True, "D"),
    ],
)
def test_the_vector_diagram(system, vector, letters):
    diagram = st.diagram(system, vector=vector)
    assert [gain for gain in gains(diagram) if len(gain) == 1] == list(letters)
    assert faults(Picture(diagram)) == []


def test_the_vector_diagram_is_wired_as_the_state_equations():
    model = st.ss(*sp.symbols("A B C D"))
    picture = Picture(st.diagram(model, vector=True))
    A, B, C, D = map(read_number, "ABCD")
    wanted = {"x": {"x": A, "u": B}, "y": {"x": C, "u": D}}
    assert Circuit(picture, read_number).equations() == wanted


def test_every_gain_is_drawn_on_request_up_to_a_limit():
    assert_shows(st.diagram("1/(s+2)^11", vector=False), st.realize("1/(s+2)^11"))
    with pytest.raises(st.InputError, match="limit"):
        st.diagram((sp.ones(40, 40), sp.ones(40, 1), sp.ones(1, 40), 0), vector=False)


def places(diagram):
    shapes = diagram._shapes
    blocks = [block.bounds for block in shapes.blocks]
    return shapes.width, shapes.height, blocks, shapes.circles, shapes.dots


@pytest.mark.parametrize("form", st.FORMS)
def test_a_steady_layout_holds_still_through_zero_one_and_long_numbers(form):
    texts = ["2 (s + {0})/((s + {0})(s + 3000)(s + 4000))", "{0} (s + 2)/((s + 3)(s + 4)(s + 5))"]
    if form not in ("diagonal", "jordan", "modal", "cascade"):
        texts.append("({0} s^3 + {0} s^2 + {0} s + 2)/(s^3 + {0} s^2 + {0} s + {0})")
    for text in texts:
        values = ["2", "1", "(-1)", "(22/7)", "(-1234.5678)", "1e-9"] + ["0"] * (text != texts[1])
        drawn = [places(st.diagram(text.format(value), form, steady=True)) for value in values]
        assert all(one == drawn[0] for one in drawn)


def test_a_steady_zero_is_faint_and_complex_gains_fit():
    diagram = st.diagram("1/(s^3+s^2+3)", "diagonal", steady=True)
    assert [b.part.label.text for b in diagram._shapes.blocks if b.part.faint] == ["0"]
    assert places(diagram) == places(st.diagram("1/((s+1)(s+2)(s+3))", "diagonal", steady=True))
    assert min(block.part.label.size for block in diagram._shapes.blocks) >= 14


@pytest.mark.parametrize("form", st.FORMS)
def test_a_colour_lands_on_the_block_of_its_entry(form):
    model = st.realize("3 (s + 7)/((s + 2)(s^2 + 6s + 34))", form)
    entries = {
        (name, *place): value
        for name in "ABCD"
        for place, value in getattr(model, name).todok().items()
    }
    colors = {entry: f"#{place:06x}" for place, entry in enumerate(entries)}
    values = {colors[entry]: number(value) for entry, value in entries.items()}
    parts = [block.part for block in st.diagram(model, form, colors=colors)._shapes.blocks]
    for part in parts:
        if part.label.text != "1/s":
            assert abs(read_number(part.label.text)) == pytest.approx(abs(values[part.color]))


@pytest.mark.parametrize("count", [1, 2, 12])
def test_blocks_in_series(count):
    blocks = [typeset(1 / (st.s**2 + 3 * st.s + k)) for k in range(1, count + 1)]
    diagram = series_diagram(blocks, [Name("u"), *[None] * (count - 1), Name("y")])
    picture = Picture(diagram)
    assert faults(picture) == []
    assert diagram.width < 1100
    total = sp.prod(1 / sp.S(4 + k) for k in range(1, count + 1))
    circuit = Circuit(picture, lambda text: st.tf(text).expr.subs(st.s, 1))
    assert circuit.equations() == {"y": {"u": total}}


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        (lambda s: {"dots": s.dots[1:]}, "dot is missing"),
        (lambda s: {"arrowheads": s.arrowheads[1:]}, "no arrowhead"),
        (lambda s: {"width": s.width - 12}, "edge"),
        (lambda s: {"captions": [Caption(*s.dots[0][:2], s.captions[0].label)]}, "on a block or"),
        (lambda s: {"blocks": [s.blocks[0]._replace(x=s.dots[0].x, y=s.dots[0].y)]}, "through"),
        (
            lambda s: {"lines": [x._replace(steps=[p[-2:] for p in x.steps]) for x in s.lines]},
            "no hop",
        ),
    ],
)
def test_the_inspection_finds_a_damaged_figure(damage, complaint):
    diagram = st.diagram("1/(s^2+4s+13)", "modal")
    diagram._shapes = replace(diagram._shapes, **damage(diagram._shapes))
    with pytest.raises(AssertionError, match=complaint):
        assert not (found := faults(Picture(diagram))), "; ".join(found)


def test_the_inspection_finds_a_wrong_sign():
    model = st.realize("1/(s+2)")
    diagram = st.diagram(model)
    diagram._shapes.captions = [
        caption._replace(label=set_label(PLUS)) if caption.label.text == "-" else caption
        for caption in diagram._shapes.captions
    ]
    with pytest.raises(AssertionError, match="Not equal"):
        assert_shows(diagram, model)
