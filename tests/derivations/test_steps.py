"""Which steps are taken, what they say, and how the notation reaches them."""

import re

import pytest
import sympy as sp

import ssteach as st
from tests.derivations.prover import prove

G = "(s+5)/(s^3+2s^2+4s+3)"
MODEL = st.ss([[0, 1], [-2, -3]], [0, 1], [1, 0])


def titles(derivation):
    return [step.title for step in derivation.steps]


def step_of(derivation, title):
    return derivation.steps[titles(derivation).index(title)]


@pytest.mark.parametrize(
    ("word", "needed", "needless"),
    [
        ("monic", "1/(2s+1)", "1/(s+2)"),
        ("feedthrough", "s/(s+1)", "1/(s+1)"),
        ("negative powers", "1/(1+z^-1)", "1/(z+1)"),
    ],
)
def test_a_step_is_there_only_if_it_applies(word, needed, needless):
    assert word in " ".join(titles(st.derive(needed)))
    for form in st.FORMS:
        assert word not in str(st.derive(needless, form))


def test_the_controllable_route_has_this_systems_numbers_and_two_figures():
    derivation = st.derive(G, "CCF")
    states = step_of(derivation, "Write the state equations").latex
    assert r"\dot{x}_{1} &= \dot{v} = x_{2}" in states
    assert "-3 x_{1} - 4 x_{2} - 2 x_{3} + u" in states
    assert [step.title for step in derivation.steps if step.figure] == [
        "Split it into two blocks in series",
        "Collect the matrices",
    ]


def test_a_repeated_pole_uses_the_derivative_formula():
    latex = step_of(st.derive("(s+3)/((s+1)(s+2)^3)", "jordan"), "Find the coefficients").latex
    assert r"\frac{1}{2} \lim_{s \to -2} \frac{d^{2}}{d s^{2}} [(s + 2)^{3} G(s)]" in latex


def test_an_equation_goes_straight_to_phase_variables_unless_it_has_an_input_derivative():
    assert titles(st.derive(st.ode("y'' + 3y' + 2y = u"), "phase-variable"))[:3] == [
        "Start from the equation",
        "Choose the states",
        "Write the state equations",
    ]
    derivation = st.derive(st.ode("y' + y = u"), "phase-variable")
    assert step_of(derivation, "Write the state equation").latex.count("y &= x_{1}") == 1
    assert titles(derivation)[-3] == "Take the Laplace transform"
    markov = st.derive(st.ode("y'' + 3y' + 2y = u' + u"), "markov")
    assert r"\dot{u}" in step_of(markov, "Try the obvious states").text


def test_cancellation_and_the_initial_state_appear_only_where_they_belong():
    assert "See what cancels" in titles(st.derive(st.realize("(s+1)/(s^2+3s+2)")))
    assert "See what cancels" not in titles(st.derive(MODEL))
    assert "x(0)" not in st.latex(st.derive(MODEL))
    assert r"C \Phi(s) x(0)" in st.latex(st.derive(MODEL, initial_state=True))
    assert r"z C \Phi(z) x[0]" in st.latex(st.derive(st.realize("1/z"), initial_state=True))


@pytest.mark.parametrize("form", [*st.FORMS, None])
def test_discrete_time_has_no_calculus(form):
    system = st.tf("(z+3)/(z^2-0.75z+0.125)")
    derivation = st.derive(system if form else st.realize(system), form)
    assert not re.search(r"integra|Laplace|derivative|differenti|\(s\)", str(derivation))
    assert r"\dot" not in st.latex(derivation)


def test_rounded_lines_use_the_approximate_sign_and_exact_ones_do_not():
    factored = step_of(st.derive("1/(s^3+s+1)", "modal"), "Factor the denominator")
    assert r"G(s) = \frac{1}{s^{3} + s + 1} \approx \frac{1}{(s + 0.6823)" in factored.latex
    assert "numerically" in factored.text
    assert "approx" not in st.latex(st.derive(G, "modal"))


def test_symbolic_poles_get_short_names_and_their_condition():
    derivation = st.derive("1/(s^2+2 zeta s+1)", "modal", near={"zeta": 0.5})
    assert r"\omega = \sqrt{1 - \zeta^{2}}" in step_of(derivation, "Complete the square").latex
    assert r"\zeta^{2} < 1" in derivation.steps[0].text


def test_new_names_avoid_the_users_symbols():
    latex = st.latex(st.derive("v/((s+k)(s+C))", "diagonal"))
    assert "r_{1}" in latex and "k_{1}" not in latex and r"\mathbf{C}" in latex
    assert "W(s)" in st.latex(st.derive("v/(s+1)"))


@pytest.mark.parametrize(
    ("form", "state"),
    list(zip([*st.FORMS, None, "minimal"], ["v", "w", "q", "xi"] * 3, strict=True)),
)
def test_the_notation_reaches_every_step(form, state):
    system = st.tf("(s^2+1)/(s^2+3s+2)")
    system = st.realize(system) if form in (None, "minimal") else system
    with st.notation(state=state, function="H", index="descending", layout="packed"):
        derivation = st.derive(system, form)
        prove(system, derivation)
    latex = " ".join(step.latex + step.text for step in derivation.steps)
    assert not re.search(r"(?<![a-zA-Z\\])[xXG](?![a-zA-Z])", latex)
    assert "H(s)" in latex and r"\hline" in latex
    assert "x1" not in "".join(step.figure.svg for step in derivation.steps if step.figure)


def test_the_index_order_names_the_coefficients():
    assert "-a_{0} & -a_{1} & -a_{2}" in step_of(st.derive(G), "See the pattern").latex
    with st.notation(index="descending"):
        pattern = step_of(st.derive("(s^2+1)/(s^2+2s+10)"), "See the pattern").latex
    assert r"\frac{b_{0} s^{2} + b_{1} s + b_{2}}{s^{2} + a_{1} s + a_{2}}" in pattern
    assert "b_{2} - a_{2} b_{0} & b_{1} - a_{1} b_{0}" in pattern


def test_a_large_system_is_elided_but_keeps_its_equations():
    derivation = st.derive(st.tf([1], [1, *range(2, 42)]))
    states = step_of(derivation, "Write the state equations")
    assert r"\vdots" in states.latex and len(states.equations) > 40
    assert max(len(step.latex) for step in derivation.steps) < 1500


def test_equations_are_ordinary_sympy_objects():
    _, factoring = step_of(
        st.derive("1/(s^2+3s+2)", "diagonal"), "Factor the denominator"
    ).equations
    assert isinstance(factoring, sp.Eq)
    assert factoring.rhs.doit() == 1 / ((st.s + 1) * (st.s + 2))


@pytest.mark.parametrize(
    ("system", "options", "error", "says"),
    [
        ("s^2/(s+1)", {}, st.FormError, "improper"),
        ("1/(s+1)^2", {"form": "diagonal"}, st.FormError, "jordan"),
        (G, {"form": "jordon"}, st.FormError, 'Did you mean "jordan"'),
        (st.ss([[1]], [0], [1]), {"form": "controllable"}, st.FormError, "uncontrollable"),
        (G, {"initial_state": True}, st.InputError, "Give a model"),
        (MODEL, {"initial_state": [1, 2, 3]}, st.InputError, "needs 2 values"),
        (MODEL, {"initial_state": ["s", 1]}, st.InputError, "s"),
        (MODEL, {"T": [[1, 1], [1, 1]]}, st.InputError, "singular"),
        (MODEL, {"T": [[1, 0], [0, 1]], "form": "jordan"}, st.InputError, "not both"),
        (G, {"T": [[1]]}, st.InputError, "st.realize"),
    ],
)
def test_what_cannot_be_derived_says_why(system, options, error, says):
    with pytest.raises(error, match=says):
        st.derive(system, **options)
