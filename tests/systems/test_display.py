"""How systems show themselves in a notebook and in a terminal."""

import pytest
import sympy as sp

import ssteach as st
from ssteach.systems import display
from ssteach.text.latex import write_latex


@pytest.mark.parametrize(
    ("typed", "latex"),
    [
        ("(5+s)/(3+4s+2s^2)", r"G(s) = \frac{s + 5}{2 s^{2} + 4 s + 3}"),
        ("10/(s+1)(s-2)", r"G(s) = \frac{10}{s^{2} - s - 2}"),
        ("K/(tau s+1)", r"G(s) = \frac{K}{\tau s + 1}"),
        ("1/(s^2+(a-b)s+2j)", r"G(s) = \frac{1}{s^{2} + (a - b) s + 2 j}"),
        ("z^-1/(1-2z^-2)", r"G(z) = \frac{z^{-1}}{1 - 2 z^{-2}}"),
        ("-2", "G(s) = -2"),
        ("1/(s+123456789/987654321)", r"G(s) \approx \frac{1}{s + 0.1250}"),
    ],
)
def test_a_function_is_shown_as_it_was_written(typed, latex):
    assert st.tf(typed)._repr_latex_() == rf"$\displaystyle {latex}$"


def test_an_equation_is_remembered_with_its_letters():
    latex = st.latex(st.ode("m x'' + k x = f"))
    assert r"m \ddot{x} + k x = f" in latex and r"\frac{X(s)}{F(s)}" in latex
    assert "y[k] - 2 y[k - 1] = u[k]" in st.latex(st.ode("y[k] = 2y[k-1] + u[k]"))


def test_a_model_is_two_equations_or_one_packed_matrix():
    model = st.ss([[-2]], [3], [4], 5)
    assert st.latex(model) == (
        r"\begin{aligned} \dot{x} &= \begin{bmatrix} -2 \end{bmatrix} x + "
        r"\begin{bmatrix} 3 \end{bmatrix} u \\[6pt] y &= \begin{bmatrix} 4 \end{bmatrix} x + "
        r"\begin{bmatrix} 5 \end{bmatrix} u \end{aligned}"
    )
    with st.notation(layout="packed", state="q"):
        latex = st.latex(model)
    assert r"{c|c} -2 & 3 \\ \hline 4 & 5" in latex and r"\dot{q}" in latex


def test_sample_time_conditions_and_order_zero_are_shown():
    discrete = st.latex(st.realize(st.tf("1/(z+1)", dt=0.25)))
    assert "x[k + 1]" in discrete and "sample time 0.25" in discrete
    assert r"m \neq 0" in st.latex(st.realize("1/(ms+1)"))
    assert "no states" in st.latex(st.realize("2"))


def test_a_large_model_is_elided_in_display_but_never_in_latex():
    model = st.realize(st.tf([1], [1, *range(101, 131)]))
    assert r"\ddots" in model._repr_latex_() and "..." in repr(model)
    assert "dots" not in st.latex(model)
    assert all(f"-{entry}" in st.latex(model) for entry in range(101, 131))
    assert all(str(entry) in st.latex(st.tf(model)) for entry in range(101, 131))


def test_coloured_coefficients_keep_their_places():
    colors = {2: "#010000", 1: "#020000", 0: "#030000"}
    formula = display.fraction_formula(st.tf("(s-5)/s^3"), num_colors=colors)
    assert write_latex(formula) == (
        r"\frac{{\color[RGB]{1,0,0} 0} s^{2} + {\color[RGB]{2,0,0} 1} s - {\color[RGB]{3,0,0} 5}}"
        r"{s^{3}}"
    )
    model = display.model_formula(st.realize("1/(s^2+3s+2)"), colors={("A", 1, 0): "#010000"})
    assert r"{\color[RGB]{1,0,0} -2} & -3" in write_latex(model)


FUNCTIONS = [
    *map(st.tf, ["(s/2+5)/(3s^3+2s^2-s)", "1/(ms^2+bs+k)", "(z^-1-z^-3)/(1+2z^-1)", "0", "-2"]),
    *map(st.tf, ["(1+2j)s/(s^2+(a-b)s-pi)", "wn^2/(s^2+2 zeta wn s+wn^2)", "1e-7/(s+1e15)"]),
    st.tf("K s/(2s^2+sqrt(2)s+1/3)"),
    st.tf([sp.E, sp.exp(2)], [1, sp.exp(-1), sp.exp(-sp.Symbol("a") / 2)]),
    st.tf([1], [1, 0.5], dt=0.1),
    st.tf([2], [1], dt=True),
    st.tf(1 / (sp.Symbol("mass") * st.s + sp.Symbol("Cd"))),
    st.ode("m x'' + k x = f"),
    st.ode("y[k] = 0.9y[k-1] + 0.1u[k]"),
    st.tf([["2s/(s+1)"], ["3s/(s+2)"]]),
    st.tf([["1/(z+1)", "2/z"], ["0", "k m"]], dt=0.5),
]
MODELS = [
    *map(st.realize, FUNCTIONS),
    st.realize("1/(ms^2+bs+k)", "modal", near={"m": 1, "b": 1, "k": 1}),
    st.realize("1/(s^2+s+1)", "diagonal"),
    st.ss([["2k"]], [["3m"]], [["a+b"]], [["-a b"]]),
]


@pytest.mark.parametrize("choices", [{}, {"layout": "packed", "state": "q", "function": "H"}])
def test_what_is_printed_reads_back_as_the_same_system(choices):
    with st.notation(**choices):
        for G in FUNCTIONS:
            assert st.tf(str(G)) == G
        for model in MODELS:
            assert st.ss(str(model)) == model
