"""A seeded walk over every control: whatever is on the screen realizes the present G."""

import random

import ipywidgets as w
import numpy as np
import pytest

import ssteach as st
from tests.oracles import realizes
from tests.widgets import screen

SYSTEMS = [
    *("1/s", "0", "7", "0/(s+1)", "1/(s^2+1)^2", "(s+1)^2/(s+1)^3", "1/(s-1000)", "K/(Ts+1)"),
    *("1/(s+2j)", "1/(s^2+sqrt(2)s+pi)", "z/(z-1)^2", "1/(z+30)", "1e-30/(s+1e30)"),
    *("y'' + y = u'", "[1/(s+1), 2/s]", "[1/(s+1); a/(s+2)]", "(a s + 1)/(b s + 1)"),
    *(
        "A = [0 1; -k 0], B = [0; 1], C = [1 0], D = 0",
        "A = [-1 0; 0 -1], B = [1 0; 0 1], C = [1 1]",
    ),
    *("", "1/(s+", "s^2/(s+1)", "1/0", "<script>", "1/(s+z)", "exp(-s)"),
]
VALUES = ["0", "1", "-1", "2", "1/3", "1000", "-250", "1e-9", "2j", "sqrt(2)", "", "-", "k", "1/0"]
POINT = 0.37 + 1.21j


def move(widget, chance):
    """Do one thing that a user could."""
    kind = chance.choice(
        [w.FloatSlider] * 4 + [w.Dropdown] * 3 + [w.Text] * 2 + [w.Checkbox, w.Button]
    )
    one = chance.choice(screen.controls(widget, kind) or screen.controls(widget, w.Dropdown))
    if isinstance(one, w.FloatSlider):
        stop = one.min + one.step * chance.randrange(round((one.max - one.min) / one.step) + 1)
        one.value = chance.choice([stop, stop, 0, 1, 2, one.min, one.max])
    elif isinstance(one, w.Dropdown):
        one.index = chance.randrange(5 if one.description == "Order" else len(one.options))
    elif isinstance(one, w.Text):
        one.value = text = chance.choice(SYSTEMS if one.description == "System" else VALUES)
        assert one.value == text, "What the user typed must stay."
    elif isinstance(one, w.Checkbox):
        one.value = not one.value
    else:
        one._click_handlers.callbacks[0](one)  # click() would swallow an exception.


def assert_on_screen(formula, model):
    """To the four digits that are shown."""
    if 0 < model.order <= 8:
        for shown, true in zip(screen.matrices(formula), model.to_numpy(), strict=True):
            np.testing.assert_allclose(shown, true, rtol=1e-3)


def assert_function_on_screen(formula, G):
    if G.shape == (1, 1) and 0 < G.order <= 8:
        num, den = (np.array(side, complex) for side in (G.num, G.den))
        size, below = np.polyval(abs(num), abs(POINT)), np.polyval(den, POINT)
        true = np.polyval(num, POINT) / below
        slack = 1e-3 * (size + abs(true) * np.polyval(abs(den), abs(POINT))) / abs(below)
        assert abs(screen.function_at(formula, POINT) - true) <= slack


def check_explorer(explorer):
    G, model = st.tf(explorer.system), explorer.model
    assert realizes(model, G.expr)
    assert model.dt == G.dt
    if "equations" in explorer.panels:
        function, equations = screen.formulas(screen.markup(explorer))
        assert_function_on_screen(function, G)
        assert_on_screen(equations, model)
    if "diagram" in explorer.panels:
        assert screen.controls(explorer, st.DiagramView)[0].value == model
    page = screen.markup(explorer)
    wanted = sum(
        {"poles": 1, "output": 1, "states": 1, "bode": 2}.get(p, 0) for p in explorer.panels
    )
    assert page.count("st-axes") == wanted or "st-remark" in page
    assert "<script" not in page
    assert not {"nan", "inf", "-inf"} & set(page.replace('"', " ").replace("%", " ").split())


def check_comparison(comparison):
    G = st.tf(comparison.system)
    function, *_, first, second = screen.formulas(screen.markup(comparison))
    assert_function_on_screen(function, G)
    for formula, model in zip((first, second), comparison.models, strict=True):
        assert realizes(model, G.expr)
        assert_on_screen(formula, model)
    if comparison.T is None:
        assert "st-reason" in screen.markup(comparison)
    elif comparison.T.rows:
        T = np.array(comparison.T, complex)
        (A, B, _, _), (A2, B2, _, _) = (model.to_numpy() for model in comparison.models)
        assert (abs(A @ T - T @ A2) <= 1e-9 * (abs(A) @ abs(T) + abs(T) @ abs(A2))).all()
        assert (abs(B - T @ B2) <= 1e-9 * (abs(T) @ abs(B2))).all()


def wander(widget, check, seed, moves):
    chance = random.Random(seed)
    for _ in range(moves):
        move(widget, chance)
        check(widget)
    widget.close()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(4))
def test_the_explorer_always_shows_a_realization_of_its_system(seed):
    wander(
        st.explore(panels="all", mode=("coefficients", "roots")[seed % 2]), check_explorer, seed, 60
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("system", ["(s+1)/(s^2+3s+2)", "A = [-1 0; 0 -2], B = [1; 0], C = [1 1]"])
def test_a_comparison_always_shows_two_realizations_and_a_true_T(system):
    wander(st.compare(system), check_comparison, 0, 40)
