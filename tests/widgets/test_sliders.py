"""The sliders hold exact values, and lose nothing to bad input."""

from fractions import Fraction

import ipywidgets as w
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as some

import ssteach as st
from ssteach.widgets.ranges import Range, range_for
from tests.widgets.screen import complaints, control, controls, slider_names, words

THIRD = "(s+5)/(s^3+2s^2+4s+3)"


def test_a_slider_for_each_coefficient_in_either_notation():
    ascending = st.CoefficientSliders(THIRD)
    with st.notation(index="descending", function="H"):
        descending = st.CoefficientSliders(THIRD)
    assert slider_names(ascending) == ["b₂", "b₁", "b₀", "a₂", "a₁", "a₀"]
    assert slider_names(descending) == ["b₁", "b₂", "b₃", "a₁", "a₂", "a₃"]
    control(descending, "a₁").value = control(ascending, "a₂").value = 7
    assert ascending.value == descending.value == st.tf([1, 5], [1, 7, 4, 3])
    control(descending, "Order").value = 2
    assert slider_names(descending) == ["b₁", "b₂", "a₁", "a₂"]
    assert "H" in words(descending).split()


def test_sliding_in_floats_lands_on_a_true_double_pole():
    sliders = st.CoefficientSliders("1/(s^2+3s+1)")
    slider = control(sliders, "a₁")
    for _ in range(10):
        slider.value -= slider.step
    assert slider.value != 2
    assert sliders.value.poles() == [-1, -1]


@pytest.mark.parametrize(
    "start", ["1/3", "9.81", "-7/3", "0.00042", "123456.789", "sqrt(2)", "2e-16"]
)
def test_the_starting_value_is_held_and_found_again(start):
    G = st.tf([1], [1, start])
    sliders = st.CoefficientSliders(G)
    slider = control(sliders, "a₀")
    assert sliders.value == G
    assert slider.min < slider.value < slider.max
    first = slider.value
    slider.value = slider.max
    assert sliders.value != G
    slider.value = first
    assert sliders.value == G


def test_a_hand_finds_a_third_again_but_it_does_not_take_a_round_number_over():
    sliders = st.CoefficientSliders("1/(s^2+2.00001s+1/3)")
    control(sliders, "a₀").value = 1
    control(sliders, "a₁").value = 2
    assert sliders.value.den == (1, 2, 1)
    control(sliders, "a₀").value = 0.34
    assert sliders.value.den[2] == sp.Rational(1, 3)


@given(some.integers(-999, 999), some.integers(-12, 12), some.booleans())
def test_a_range_stops_on_the_value_and_on_zero(digits, exponent, discrete):
    value = digits * Fraction(10) ** exponent
    found = range_for(value, discrete=discrete)
    assert found.holds(value) and found.holds(Fraction(0))
    assert found.low < value < found.high


def test_a_wanted_range_grows_only_to_hold_the_value():
    wanted = Range(Fraction(0), Fraction(4), Fraction(1, 2))
    assert range_for(Fraction(3), wanted) == wanted
    assert range_for(Fraction(-6, 5), wanted) == (Fraction(-3, 2), 4, Fraction(1, 2))


def test_ranges_can_be_set_by_any_spelling():
    sliders = st.CoefficientSliders("1/(s^2+2 zeta s+k)", ranges={"ζ": (0, 2), "k": (1, 9, 0.5)})
    k, zeta = controls(sliders, w.FloatSlider)
    assert (k.min, k.max, k.step, zeta.min, zeta.max) == (1, 9, 0.5, 0, 2)
    assert control(st.CoefficientSliders(THIRD, ranges={"a_1": (3, 5)}), "a₁").min == 3


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"ranges": {"a9": (0, 1)}}, "no slider a9"),
        ({"ranges": {"a1": (2, 1)}}, "low below high"),
        ({"ranges": {"a1": (0, 1, 0)}}, "positive step"),
        ({"ranges": [(0, 1)]}, "dictionary"),
        ({"values": {"m": 1}}, "no symbol m"),
        ({"mode": "fast"}, "mode must be"),
        ({"large": "yes"}, "True or False"),
    ],
)
def test_a_bad_option_names_its_cause(options, cause):
    with pytest.raises(st.InputError, match=cause):
        st.CoefficientSliders(THIRD, **options)


@pytest.mark.parametrize(("text", "value"), [("1000", 1000), ("-1/7", sp.Rational(-1, 7))])
def test_a_typed_value_is_exact_and_may_lie_beyond_the_range(text, value):
    sliders = st.CoefficientSliders(THIRD)
    control(sliders, "value of a0").value = text
    assert sliders.value.den[-1] == value
    assert control(sliders, "a₀").value == float(value)


def test_half_typed_text_stays_until_the_next_good_value():
    sliders = st.CoefficientSliders(THIRD)
    box = control(sliders, "value of a0")
    box.value = "2/"
    assert (box.value, sliders.value, len(complaints(sliders))) == ("2/", st.tf(THIRD), 1)
    box.value = "2/5"
    assert (sliders.value.den[-1], complaints(sliders)) == (sp.Rational(2, 5), [])


def test_symbols_get_the_sliders():
    sliders = st.CoefficientSliders("1/(m s^2 + b s + k)", values={"k": 4})
    assert slider_names(sliders) == ["b", "k", "m"]
    control(sliders, "m").value = 2
    assert sliders.value == st.tf([1], [2, 1, 4])
    control(sliders, "m").value = 0
    assert sliders.value == st.tf([1], [1, 4])
    control(sliders, "Reset").click()
    assert sliders.value == st.tf([1], [1, 1, 4])


def test_a_symbol_starts_within_its_range():
    assert st.CoefficientSliders("1/(s+k)", ranges={"k": (100, 300)}).value.den == (1, 200)


def test_symbols_do_not_start_where_roots_meet():
    G = st.CoefficientSliders("(s+a)/((s+b)(s+c))").value
    assert len({*G.poles(), *G.zeros()}) == 3


def test_a_value_that_makes_G_improper_is_refused_in_place():
    sliders = st.CoefficientSliders("(s+2)/(T s + 1)")
    before = sliders.value
    control(sliders, "T").value = 0
    assert "improper" in complaints(sliders)[0]
    assert (sliders.value, control(sliders, "T").value) == (before, 0)
    control(sliders, "T").value = 2
    assert (sliders.value, complaints(sliders)) == (st.tf("(s+2)/(2s+1)"), [])


def test_the_second_mode_moves_poles_zeros_and_gain():
    sliders = st.CoefficientSliders("2(s+5)/((s+1)(s^2+2s+5))", mode="roots")
    assert slider_names(sliders) == ["K", "z₁", "p₁", "σ₁", "ω₁"]
    for name, value in (("K", 0), ("z₁", -3), ("p₁", -0.5), ("ω₁", 0), ("K", 4)):
        control(sliders, name).value = value
    assert sliders.value == st.tf("4(s+3)/((s+0.5)(s+1)^2)")


def test_rounded_roots_change_nothing_until_one_of_them_moves():
    G = st.tf("1/(s^3+2s^2+3s+4)")
    sliders = st.CoefficientSliders(G)
    control(sliders, "Move").value = "roots"
    assert (sliders.mode, sliders.value) == ("roots", G)
    control(sliders, "K").value = 2
    assert sliders.value == 2 * G


@pytest.mark.parametrize("text", [THIRD, "1/(s^2+s+1)", "(z+0.2)/(z^2-z+0.5)", "(s+3)/(s+1)"])
def test_every_order_keeps_a_stable_system_stable(text):
    sliders = st.CoefficientSliders(text)
    for order in (6, 4, 1):
        control(sliders, "Order").value = order
        G = sliders.value
        assert (G.order, G.proper) == (order, True)
        assert all(abs(complex(p)) < 1 if G.dt else complex(p).real < 0 for p in G.poles())
    sliders.reset()
    assert sliders.value == st.tf(text)


def test_value_takes_text_and_tells_observers_once():
    sliders, seen = st.CoefficientSliders(THIRD), []
    sliders.observe(lambda change: seen.append(change.new), "value")
    sliders.value = "2/(s+30)"
    sliders.value = "2/(s+30)"
    assert seen == [st.tf([2], [1, 30])]
    assert [slider.value for slider in controls(sliders, w.FloatSlider)] == [2, 30]


@pytest.mark.parametrize("bad", ["1/(s+", "s^2/(s+1)", "1/0", None, [["1/s", "2/s"]]])
def test_a_bad_value_keeps_the_last_good_one(bad):
    sliders = st.CoefficientSliders(THIRD)
    sliders.value = bad
    assert (sliders.value, len(complaints(sliders))) == (st.tf(THIRD), 1)
