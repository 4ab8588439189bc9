"""What other programs print, and whole models as text."""

import control
import numpy as np
import pytest
import scipy.signal
import sympy as sp

import ssteach as st
from tests.reading.plain import plainly

THIRD = ([1, 5], [1, 2, 4, 3])
MODEL = ([[0, 1], [-2, -3]], [[0], [1]], [[1, 0]], [[0]])

MATLAB = """>> G = tf([1 5], [1 2 4 3])

G =
 
          s + 5
  ---------------------
  s^3 + 2 s^2 + 4 s + 3
 
Continuous-time transfer function.
Model Properties
"""  # noqa: W293
OCTAVE = """
Transfer function 'G' from input 'u1' to output ...

              s + 5
 y1:  ---------------------
      s^3 + 2 s^2 + 4 s + 3

Continuous-time model.
"""
WRAPPED = """Transfer function:
s + 5
-----------
s^3 + 2 s^2

        + 4 s + 3
"""


@pytest.mark.parametrize(
    "typed",
    [
        MATLAB,
        MATLAB.split("\n", 2)[2],
        MATLAB.replace("\n", "\r\n").replace(" ", "\u00a0"),
        OCTAVE,
        WRAPPED,
        "s + 5\n---\ns³ + 2s² + 4s + 3",
        "s + 5\n\n——————\n\ns³ + 2s² + 4s + 3",
        "s + 5\n__________\ns³ + 2s² + 4s + 3",
        "              s + 5\nG(s) = ------------------\n       s^3+2s^2+4s+3",
        "Y(s)       s + 5\n---- = -------------\nU(s)   s^3+2s^2+4s+3",
        sp.pretty(plainly("(s+5)/(s^3+2*s^2+4*s+3)"), use_unicode=True),
        sp.pretty(plainly("(s+5)/(s^3+2*s^2+4*s+3)"), use_unicode=False),
        sp.latex(plainly("(s+5)/(s^3+2*s^2+4*s+3)")),
        (
            'sys =\n\n  From input "u" to output "y":\n    s + 5\n  -----\n  (s+1) (s^2 + s + 3)'
            "\n\nName: plant\nContinuous-time zero/pole/gain model."
        ),
    ],
)
def test_stacked(typed):
    assert st.tf(typed) == st.tf(*THIRD)


@pytest.mark.parametrize(
    ("typed", "means"),
    [
        ("      1       2\n3 + ----- - -----\n    s + 1   s + 2", "3+1/(s+1)-2/(s+2)"),
        ("1\n-\ns", "1/s"),
        ("1     2\n- + -----\ns   s + 1", "1/s+2/(s+1)"),
        ("G(s) = s + 2\n       -----\n       s + 1.", "(s+2)/(s+1)"),
        ("  -2\n  --\n  -s", "2/s"),
        (" - s + 1\n---------\n- s^2 - 2", "(s-1)/(s^2+2)"),
        ("G =\n\n  - s + 1\n  -------\n   s + 2\n", "(1-s)/(s+2)"),
        ("   2\n-------\ns   + 1", "2/(s+1)"),
        ("  2\n ---\n s s\n", "2/s^2"),
        ("G =\n\n  2 s + 1\n\nContinuous-time transfer function.", "2s+1"),
        ("G =\n\n  5\n\nStatic gain.", "5"),
        ("  1.5e-05 s\n  ---------\n  s + 1e+04", "0.000015s/(s+10000)"),
        (sp.pretty(plainly("1/(s+1)^2 + s^2/(s^3+2)")), "1/(s+1)^2 + s^2/(s^3+2)"),
    ],
)
def test_layouts(typed, means):
    assert st.tf(typed) == st.tf(means)


@pytest.mark.parametrize(
    "typed",
    [
        "1       2\n      ----- + -----\n      s + 1   s + 2",  # the first line lost its indent
        "    1\n---------\n      1\ns + -----\n    s + 1",
        "1\n---\ns + 1\n2 s",
        "s + 1\n------",
    ],
)
def test_a_layout_that_is_not_clear_is_refused(typed):
    with pytest.raises(st.InputError):
        st.tf(typed)


@pytest.mark.parametrize(
    ("footer", "dt"),
    [
        ("Sample time: 0.1 seconds\nDiscrete-time transfer function.", 0.1),
        ("Sample time: unspecified\nDiscrete-time transfer function.", True),
        ("Sampling time: 0.25 s\nDiscrete-time model.", 0.25),
        ("dt = 0.5", 0.5),
    ],
)
def test_the_sample_time_is_kept(footer, dt):
    assert st.tf(f"  z + 1\n  -------\n  z - 0.5\n\n{footer}\n") == st.tf([1, 1], [1, -0.5], dt)


def test_printed_transfer_matrices():
    expected = st.tf([["1/(s+1)", "2/(s+2)"], ["3", "1/s"]])
    matlab = (
        "G =\n\n  From input 1 to output...\n         1\n   1:  -----\n       s + 1\n \n"
        "   2:  3\n \n"
        "  From input 2 to output...\n         2\n   1:  -----\n       s + 2\n \n"
        "       1\n   2:  -\n       s\n \nContinuous-time transfer function.\n"
    )
    octave = matlab.replace("From", "Transfer function 'G' from").replace("G =", "")
    assert (
        st.tf(matlab) == st.tf(octave.replace("  1:", " y1:").replace("  2:", " y2:")) == expected
    )


@pytest.mark.parametrize("show", [str, repr])
@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        (control.tf(*THIRD), st.tf(*THIRD)),
        (control.tf([-1, 0], [2, 0, -1e-6], 0.1), st.tf("-z/(2z^2-1e-6)", dt=0.1)),
        (control.tf([1], [1, 0], True), st.tf("1/z")),
        (control.tf(2, 1), st.tf(2)),
        (control.zpk([-1], [-1 + 1j, -1 - 1j], 3, display_format="zpk"), st.tf([3, 3], [1, 2, 2])),
        (control.tf([[[1], [2]]], [[[1, 1], [1, 0]]]), st.tf([["1/(s+1)", "2/s"]])),
        (control.tf([[[1]], [[2]]], [[[1, 1]], [[1, 0]]], 2), st.tf([["1/(z+1)"], ["2/z"]], dt=2)),
        (control.ss(*MODEL), st.ss(*MODEL)),
        (control.ss(*MODEL, 0.1), st.ss(*MODEL, 0.1)),
        (control.ss([], [], [], [[2, 3]]), st.ss([], [], [], [[2, 3]])),
        (scipy.signal.lti(*THIRD), st.tf(*THIRD)),
        (scipy.signal.dlti([1], [0.5], 2, dt=0.1), st.tf([2, -2], [1, -0.5], 0.1)),
        (scipy.signal.StateSpace(*MODEL), st.ss(*MODEL)),
    ],
    ids=lambda system: type(system).__name__,
)
def test_what_python_libraries_print(show, theirs, ours):
    read = st.ss if hasattr(ours, "A") else st.tf
    assert read(show(theirs)) == ours


DISPLAY = """sys =

  A =
       x1  x2
   x1   0   1
   x2  -2  -3

  B =
       u1
   x1   0
   x2   1

  C =
       x1  x2
   y1   1   0

  D =
       u1
   y1   0

Continuous-time state-space model.
"""


@pytest.mark.parametrize(
    "typed",
    [
        "A = [0 1; -2 -3]; B = [0; 1]; C = [1 0]; D = 0;",
        "A=[0,1;-2,-3],B=[0;1],C=[1,0],D=0",
        "A = [0 1; -2 -3] B = [0 1]' C = [1 0]",
        "A = 0 1; -2 -3\nB = 0; 1\nC = 1 0",
        "A: [0 1; -2 -3]\nB: [0; 1]\nC: [1 0]\nD: 0",
        "a =\n  0  1\n -2 -3\n\nb =\n  0\n  1\n\nc =\n  1  0\n\nd = 0\n",
        "k = 2; b = 3;\nA = [0 1; -k -b];  % plant\nB = [0; 1]; C = [1 0]; D = 0;\nss(A,B,C,D)",
        "k = 2; b = 3;\nA = [0 1; -k -b]; B = [0; 1]; C = [1 0];",
        "A = [0 1; -2 -3]; b = [0; 1]; c = [1 0]; d = 0",
        "ss([0 1; -2 -3], [0; 1], [1 0], 0)",
        "([[0, 1], [-2, -3]], [[0], [1]], [[1, 0]], [[0]])",
        str(tuple(map(np.array, MODEL))),
        "A = np.array([[0, 1],\n [-2, -3]])\nB = np.array([[0], [1]])\nC = np.array([[1, 0]])",
        "x' = [0 1; -2 -3] x + [0; 1] u, y = [1 0] x",
        "dx/dt = [0 1; -2 -3]*x(t) + [0; 1]*u(t)\ny(t) = [1 0]*x(t) + 0*u(t)",
        "ẋ = Ax + Bu, y = Cx, where A = [0 1; -2 -3], B = [0; 1] and C = [1 0].",
        (
            r"\begin{bmatrix}\dot x_1\\\dot x_2\end{bmatrix} = "
            r"\begin{bmatrix}0&1\\-2&-3\end{bmatrix}"
            r"\begin{bmatrix}x_1\\x_2\end{bmatrix} + \begin{bmatrix}0\\1\end{bmatrix}u, \quad "
            r"y = \begin{bmatrix}1&0\end{bmatrix}\mathbf{x}"
        ),
        (
            r"A = \begin{bmatrix}0&1\\-2&-3\end{bmatrix} \quad B = \begin{bmatrix}0\\1\end{bmatrix}"
            r"\quad C = \begin{bmatrix}1&0\end{bmatrix}"
        ),
        r"\left[\begin{array}{cc|c}0&1&0\\-2&-3&1\\\hline 1&0&0\end{array}\right]",
        DISPLAY,
        DISPLAY[6:].lower().replace("  a =", "G.a =").replace("  b =", "G.b ="),
    ],
)
def test_whole_model(typed):
    assert st.ss(typed) == st.ss(*MODEL)


def test_a_model_keeps_its_sample_time():
    assert st.ss(DISPLAY.replace("Continuous", "Sample time: 2 seconds\nDiscrete")).dt == 2
    assert st.ss("x[k+1] = [0 1; -2 -3] x[k] + [0; 1] u[k]; y[k] = [1 0] x[k]").dt is True


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ("A = [0 1; -2 -3]; B = [0; 1]", "no C"),
        ("A = 1; B = 1; C = 1; A = 2", "twice"),
        ("[0 1; -2 -3]", "A, B and C"),
        ("A = [0 1; -2 -3]", "A, B and C"),
        ("ss(1, 2)", "arguments"),
        ("x' = [1] x + [1] u; y = [1] x + 2 v", "input"),
        ("x' = [0 1; 2 3] [x2; x1] + [0; 1] u; y = [1 0] [x1; x2]", "states"),
        (DISPLAY + "Input delays (seconds): 2", "delay"),
        ("A = 1; B = 1; C = 1; E = 2", "E"),
    ],
)
def test_a_model_that_is_refused(typed, says):
    with pytest.raises(st.InputError, match=says):
        st.ss(typed)
