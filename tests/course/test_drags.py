"""Whatever a page says to drag can be dragged there, and then shows what the page says."""

import re
from itertools import pairwise

import ipywidgets as w
import pytest
import sympy as sp
from sympy import I, Rational

import ssteach as st
from ssteach.widgets.knobs import Knob
from tests.course.notebooks import LESSONS, LIVE_WIDGET, PAGES, cells, evaluate, named, run


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def pages_with_drags():
    """Each widget's cell that follows an instruction to drag, with that instruction."""
    return {
        name: found
        for name in PAGES
        if (
            found := [
                (words, code)
                for words, code in pairwise(cells(name))
                if LIVE_WIDGET.search(code.source)
                and re.search(r"[Dd]rag\W+(\$|it (from|to))", words.source)
            ]
        )
    }


class Hand:
    """A student at one widget, made afresh from its cell."""

    def __init__(self, start, index=0):
        words, code = pages_with_drags()[named(start)][index]
        self.widget = evaluate(code.source, dict(run(named(start))[1]))
        numbers = re.findall(r"−?\d+(?:\.\d+)?", words.source)
        self.quoted = {float(number.replace("−", "-")) for number in numbers}

    def drag(self, name, value, *, quoted=True):
        assert value in self.quoted or not quoted
        parts = list(descendants(self.widget))
        for part in parts:
            if (
                isinstance(part, w.Dropdown)
                and part.description == "Slide entry"
                and name[0] in "ABCD"
            ):
                part.label = name
        (slider,) = (
            x.slider
            for x in descendants(self.widget)
            if isinstance(x, Knob) and x.dial.name == name
        )
        steps = (value - slider.min) / slider.step
        assert slider.min <= value <= slider.max and steps == pytest.approx(round(steps), abs=1e-6)
        assert slider.value != value
        slider.value = value
        return self.widget


def test_a_heavier_mass_settles_in_the_same_place():
    model = Hand("01").drag("m", 4).model
    assert model == st.ss([[0, 1], ["-5/4", "-2/4"]], [0, "1/4"], [1, 0])
    assert st.tf(model).expr.subs(st.s, 0) == Rational(1, 5)


def test_a_stronger_damper_shifts_only_the_other_models_second_state():
    models = Hand("01", 1).drag("a1", 4).models
    rest = [list(-model.A.inv() * model.B) for model in models]
    assert rest == [[Rational(1, 5), 0], [Rational(1, 5), Rational(4, 5)]]


def test_c_moves_the_zero_and_a_moves_the_poles():
    hand = Hand("02")
    before = st.tf(hand.widget.model)
    after = st.tf(hand.drag("C11", 2).model)
    assert (before.zeros(), after.zeros(), after.poles()) == ([-5], [-2], before.poles())
    assert st.tf(hand.drag("A31", -8).model).poles() == [-2, 2 * I, -2 * I]


def test_phase_variables_reach_the_edge_of_stability():
    hand = Hand("03")
    assert list(hand.drag("b0", 4).model.B) == [0, 0, 4]
    assert hand.drag("a0", 6).system == st.tf("4/((s + 2)(s^2 + 3))")


@pytest.mark.parametrize("place", [("04", 0), ("demos", 2)])
def test_the_first_markov_parameter_follows_the_slider(place):
    hand = Hand(*place)
    assert list(hand.drag("b1", 0, quoted=False).model.B) == [0, 5]
    explorer = hand.drag("b1", -2)
    assert list(explorer.model.B) == [-2, 9] and explorer.system.zeros() == [Rational(5, 2)]


def test_the_numerator_leaves_the_controllable_states_alone():
    hand = Hand("05")
    before, after = hand.widget.model, hand.drag("b1", 4).model
    assert (after.A, after.B, list(after.C)) == (before.A, before.B, [2, 4])
    assert st.step(before).y.max() < 1.1 < 1.5 < st.step(after).y.max()
    assert hand.drag("a1", 0.5).model.A[1, 1] == Rational(-1, 2)


def test_the_numerator_drives_the_observable_states():
    assert [list(model.B) for model in Hand("06").drag("b1", 4).models] == [[0, 1], [4, 2]]


@pytest.mark.parametrize("place", [("07", 0), ("demos", 4)])
def test_a_zero_silences_each_mode_in_turn(place):
    hand = Hand(*place)
    assert list(hand.widget.model.C) == [2, -1]
    assert list(hand.drag("z1", -2, quoted=False).model.C) == [1, 0]
    assert list(hand.drag("z1", -1).model.C) == [0, 1]


@pytest.mark.parametrize("place", [("08", 0), ("demos", 5)])
def test_residues_grow_until_the_poles_meet(place):
    hand = Hand(*place)
    for pole, residue in [(-1.5, 2), (-1.1, 10), (-1.02, 50)]:
        assert list(hand.drag("p2", pole, quoted=place[0] == "08").model.C) == [residue, -residue]
    assert hand.drag("p2", -1).model.A.tolist() == [[-1, 1], [0, -1]]


@pytest.mark.parametrize(("place", "omega"), [(("09", 0), 3), (("demos", 6), 4)])
def test_decay_and_frequency_have_their_own_entries(place, omega):
    hand = Hand(*place)
    before = hand.widget.model.A
    assert before + sp.eye(2) == hand.drag("sigma1", 0).model.A
    assert hand.drag("omega1", omega).model.A.tolist() == [[0, omega], [-omega, 0]]


@pytest.mark.parametrize("place", [("10", 0), ("demos", 8)])
def test_a_negative_discrete_pole_zigzags_and_then_grows(place):
    hand = Hand(*place)
    assert list(st.step(hand.drag("p1", -0.5).model, range(5)).y) == [0, 1, 0.5, 0.75, 0.625]
    assert not st.modes(hand.drag("p1", -1.1).model)[0].stable


def test_the_change_of_states_grows_and_fails_at_each_cancellation():
    hand = Hand("11")
    sizes = [abs(hand.drag("b0", b0, quoted=False).T).norm(1) for b0 in (2.5, 2.2, 2.05)]
    assert sizes == sorted(sizes)
    assert hand.drag("b0", 2).T is None
    assert hand.drag("b0", 1.5, quoted=False).T is not None
    assert hand.drag("b0", 1).T is None


def test_a_cut_wire_hides_a_mode_in_either_way():
    hand = Hand("12")
    unreached = hand.drag("B21", 0).model
    hand.drag("B21", 1)
    unseen = hand.drag("C12", 0).model
    for model, verdict in [(unreached, (False, True)), (unseen, (True, False))]:
        assert st.tf(model).equivalent("1/(s + 1)")
        assert (st.is_controllable(model), st.is_observable(model)) == verdict


def test_one_state_is_enough_only_where_the_rank_drops():
    hand = Hand("13")
    assert hand.widget.model.order == 1
    assert hand.drag("k", 1.1, quoted=False).model.order == 2
    assert hand.drag("k", 2).model.A.tolist() == [[-1, 0], [0, -1]]


@pytest.mark.parametrize("place", [("14", 0), ("demos", 9)])
def test_a_tiny_error_scatters_a_fourfold_pole(place):
    hand = Hand(*place)
    poles = hand.drag("epsilon", 0.000005, quoted=False).system.poles()
    assert all(0.045 < abs(complex(pole) - 0.9) < 0.05 for pole in poles)
    assert all(mode.stable for mode in st.modes(hand.drag("epsilon", 0.000095, quoted=False).model))
    assert 1 in hand.drag("epsilon", 0.0001, quoted=False).system.poles()


def test_the_demos_of_the_spring_and_of_a_coefficient():
    assert Hand("demos", 0).drag("b", 0).model.A.tolist() == [[0, 1], [-5, 0]]
    assert Hand("demos", 1).drag("a1", 0.5).system == st.tf("1/(s^2 + 0.5s + 5)")
    assert list(Hand("demos", 3).drag("a0", 8).model.A[2, :]) == [-8, -4, -2]


def test_the_demo_hides_an_unstable_mode():
    mode = st.modes(Hand("demos", 7).drag("z1", 1).model)[0]
    assert (mode.eigenvalue, mode.controllable, mode.observable) == (1, True, False)


def test_no_instruction_to_drag_is_left_out_above():
    counts = {name: len(found) for name, found in pages_with_drags().items()}
    assert counts == {**dict.fromkeys(LESSONS, 1), named("01"): 2, "demos": 10}
