from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import ssteach as st

ROW = r"\begin{bmatrix} 1 & \frac{1}{2} \end{bmatrix}"


@pytest.mark.parametrize(
    ("thing", "latex"),
    [
        (0.5, r"\frac{1}{2}"),
        (Fraction(-1, 3), r"-\frac{1}{3}"),
        (1 + 2j, "1 + 2 j"),
        ([[1, 0.5]], ROW),
        (np.array([[1, 0.5]]), ROW),
        (sp.Matrix([[1, sp.S.Half]]), ROW),
        ("1/(s+1)", r"G(s) = \frac{1}{s + 1}"),
        (1 / (1 + st.s), r"\frac{1}{s + 1}"),
        (sp.Ne(sp.Symbol("m"), 0), r"m \neq 0"),
        (sp.prod(sp.symbols("B A", commutative=False)), "B A"),
    ],
)
def test_values_matrices_and_systems(thing, latex):
    assert st.latex(thing) == latex


def test_the_higher_layers_give_their_own():
    derivation = st.derive("1/(s+1)")
    step = derivation.steps[0]
    assert step.title in st.latex(step) and step.latex in st.latex(step)
    assert all(one.title in st.latex(derivation) for one in derivation.steps)
    assert st.latex(step.equations[0]) == r"G(s) = \frac{Y(s)}{U(s)}"
    assert st.latex(st.diagram("1/(s+1)")).startswith(r"\begin{tikzpicture}")
    assert st.latex(st.modes("1/(s+1)")).startswith(r"\begin{array}")


def test_a_list_of_functions_is_a_matrix():
    assert r"\frac{2}{s}" in st.latex([["1/(s+1)", "2/s"]])


@pytest.mark.parametrize("thing", [None, object(), "1/(s+", {"a": 1}])
def test_anything_else_is_refused(thing):
    with pytest.raises(st.InputError):
        st.latex(thing)
