"""The walkthrough and the comparison."""

import numpy as np
import pytest
import sympy as sp

import ssteach as st
from tests.widgets import screen
from tests.widgets.screen import control, markup, words

SECOND = "1/(s^2+3s+2)"


def test_a_walkthrough_reveals_one_step_at_a_time():
    walk = st.walkthrough(SECOND, "diagonal")
    titles = [f"{n}. {step.title}" for n, step in enumerate(st.derive(SECOND, "diagonal").steps, 1)]
    count = len(titles)
    path = [*(("Next", min(n, count)) for n in range(2, count + 2)), ("Back", count - 1)]
    for button, expected in path:
        control(walk, button).click()
        assert walk.step == expected
        assert [title for title in titles if title in words(walk)] == titles[:expected]
    walk.step = -3
    assert walk.step == 1


def test_a_walkthrough_takes_a_model_or_a_derivation():
    model = st.ss([[0, 1], [-2, -3]], [0, 1], [1, 0])
    assert st.walkthrough(model).derivation.result == st.tf(SECOND)
    derivation = st.derive(model, "diagonal")
    assert st.walkthrough(derivation).derivation is derivation
    with pytest.raises(st.InputError, match="already made"):
        st.walkthrough(derivation, "modal")
    with pytest.raises(st.FormError, match="repeated"):
        st.walkthrough("1/(s+1)^2", "diagonal")


def test_a_comparison_shows_T_one_output_and_different_states():
    pair = st.compare(SECOND, "ccf", "diagonal")
    assert sp.Matrix([[1, -1], [-1, 2]]) == pair.T
    assert screen.matrices(screen.formulas(markup(pair))[1])[0].tolist() == [[1, -1], [-1, 2]]
    (t, first), (_, second) = screen.curves(screen.chart(pair, "Same output"))
    for y in (first, second):
        np.testing.assert_allclose(y, 0.5 - np.exp(-t) + 0.5 * np.exp(-2 * t), atol=0.005)
    states = [screen.curves(one) for one in markup(pair).split("<b>States</b>")[1:]]
    finals = [[x[-1] for _, x in curves] for curves in states]
    np.testing.assert_allclose(finals, [[0.5, 0], [1, 0.5]], atol=0.01)


def test_a_comparison_says_why_there_is_no_T_and_finds_it_again():
    pair = st.compare("(s+1)/(s^2+3s+2)")
    assert pair.T is None and "uncontrollable" in words(pair)
    control(pair, "b₀").value = 3
    control(pair, "Second form").value = "markov"
    first, second = pair.models
    assert (pair.second, second) == ("markov", st.realize("(s+3)/(s^2+3s+2)", "markov"))
    assert (first.A * pair.T, first.B) == (pair.T * second.A, pair.T * second.B)


def test_a_comparison_draws_diagrams_only_on_request():
    pair = st.compare(SECOND)
    assert "<desc>" not in markup(pair)
    control(pair, "Diagrams").value = True
    assert markup(pair).count("<desc>") == 2
