"""Matrices as lists, arrays and pasted text, and how their sizes are made to fit."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
import sympy as sp

import ssteach as st
from ssteach.text.reading.grid import EntryError, ShapeError
from ssteach.text.reading.matrices import read_matrix
from ssteach.text.reading.models import fit_grids
from tests.reading.plain import TYPED, matrix

WHOLE = [[0, 1], [-2, -3]]
HALVES = [["0.5", 1], ["-2.25", -3]]
COMPLEX = [["1+2j", "3.25"], ["-1j", "-1-0.5j"]]
SPRING = [[0, 1], ["-k/m", "-b/m"]]
DAMPED = [[0, 1], ["-wn^2", "-2*zeta*wn"]]

PASTED = [
    *(
        (typed, WHOLE)
        for typed in [
            "A = [0 1\n     -2 -3];",
            "[0 1;\r\n -2 -3;]",
            "[ 0 , 1 ; -2 , -3 ].",
            "[0,1;-2,-3]",
            "0 1; -2 -3",
            "[0\t1; -2  -3] % plant",
            "[0 1; ...\n -2 -3]",
            "[0 -2; 1 -3]'",
            "-[0 -1; 2 3]",
            "0.5*[0 2; -4 -6]",
            "［０，１；－２，－３］",
            "(0 1; -2 -3)",
            "((0, 1), (-2, -3))",
            "{{0, 1}, {-2, -3}}",
            "[[0, 1],\n [-2, -3],\n]",
            "[(0, 1), (-2, -3)]",
            "[['0', '1'], ['-2', '-3']]",
            "[0 1]\n[-2 -3]",
            "array([[ 0.,  1.],\n       [-2., -3.]], dtype=float32)",
            "A = np.array([[0, -2], [1, -3]]).T",
            "np.matrix('0 1; -2 -3')",
            "[[np.float64(0.0), np.int64(1)], [-2, -3]]",
            "Matrix([\n[ 0,  1],\n[-2, -3]])",
            "⎡0   1 ⎤\n⎢      ⎥\n⎣-2  -3⎦",
            "[[ 0.e+00  1.e+00]\n [-2.e+00 -3.e+00]]",
            "0,1\n-2,-3\n",
            "\ufeff0, 1\r-2, -3",
            '"0","1"\n"-2","-3"',
            "0;1\n-2;-3",
            "sep=;\n0;1;\n-2;-3;\n;;",
            "\t0\t1\t\n\t-2\t-3\t\n\t\t\t\n",
            ",0,1\n,-2,-3\n,,\n",
            "\tx1\tx2\nx1\t0\t1\nx2\t-2\t-3",
            "  A = \n       x1  x2\n   x1   0   1\n   x2  -2  -3\n",
            "A = 2×2\n\n     0     1\n    -2    -3",
            "ans =\n\n   1.0e-03 *\n\n    0    1000\n   -2000   -3000\n",
            "A =\n\n  Column 1\n\n  0\n -2\n\n  Column 2\n\n  1\n -3\n",
            "| 0 | 1 |\n| -2 | -3 |",
            r"$\mathbf{A} = \begin{pmatrix}0&1\\-2&-3\\\end{pmatrix}$",
            "\\left[\\begin{array}{rr}\n 0 & 1 \\\\[2pt]\n -2 & -3\n\\end{array}\\right]",
            r"\left(\begin{matrix}0 & -2\\1 & -3\end{matrix}\right)^\top",
            r"\frac{1}{2}\begin{bmatrix} 0 & 2 \\ -4 & -6 \end{bmatrix}",
            "\begin{bmatrix} 0 & 1 \\ -2 & -3 \\end{bmatrix}",  # without the r prefix
        ]
    ),
    *(
        (typed, HALVES)
        for typed in [
            "[0,5 1; -2,25 -3]",
            "[0,5, 1; -2,25, -3]",
            "0,5\t1\n-2,25\t-3",
            "0,5;1\r\n-2,25;-3\r\n",
            '"0,5",1\n"-2,25",-3',
            "5,00E-01\t1,00E+00\n-2,25E+00\t-3,00E+00",
            "[[ 0.5   1.  ]\n [-2.25 -3.  ]]",
            "[1/2 1; -9 / 4 -3]",
            "[½ +1; -2¼ -3]",
            r"\begin{bmatrix} 0{,}5 & 1 \\ -\frac{9}{4} & -3 \end{bmatrix}",
        ]
    ),
    (str(np.array([[1 + 2j, 3.25], [-1j, -1 - 0.5j]])), COMPLEX),
    (repr(np.array([[1 + 2j, 3.25], [-1j, -1 - 0.5j]])), COMPLEX),
    (str([[1 + 2j, 3.25], [-1j, -1 - 0.5j]]), COMPLEX),
    ("   1.0000 + 2.0000i   3.2500 + 0.0000i\n        0 - 1.0000i  -1.0000 - 0.5000i", COMPLEX),
    ("[1 -2j; 3 4]", [[1, "-2j"], [3, 4]]),
    ("[0, 1; -k / m, - b/m]", SPRING),
    ("(1/m)[0 m; -k -b]", SPRING),
    ("[0, 1; -wn^2, -2 zeta wn]", DAMPED),
    ("0\t1\n-wn²\t-2 zeta wn", DAMPED),
    ("[0 1; -wn^2 (-2 zeta wn)]", DAMPED),
    ("[[0, 1], [-wn**2, -2*zeta*wn]]", DAMPED),
    ("[a -b; c - d S]", [["a", "-b"], ["c-d", "S"]]),
    ("x1 x2\nx3 x4", [["x1", "x2"], ["x3", "x4"]]),
    ("[sqrt(2) (1); np.sqrt(3) pi]", [["sqrt(2)", 1], ["sqrt(3)", "pi"]]),
    ("[1 Ts; 0 dt]", [[1, "Ts"], [0, "dt"]]),
    ("1\u00a0000,5\t1\n2\t3 000", [["1000.5", 1], [2, 3000]]),
    ("0,5;1 500,5\n1,250;2", [["0.5", "1500.5"], ["1.25", 2]]),
    ("0,500\t1,000\n-1,250\t2,000", [["0.5", 1], ["-1.25", 2]]),
    ("eye(2)", [[1, 0], [0, 1]]),
    ("np.zeros((2, 2))", [[0, 0], [0, 0]]),
    ("diag([-1 -2])", [[-1, 0], [0, -2]]),
    ("Diagonal Matrix\n\n  -1   0\n   0  -2\n", [[-1, 0], [0, -2]]),
]


@pytest.mark.parametrize(
    ("typed", "means"), [(case["typed"], case["means"]) for case in TYPED["matrix"]] + PASTED
)
def test_pasted(typed, means):
    assert matrix(means) == st.ss(typed, [0, 1], [1, 0]).A


@pytest.mark.parametrize("show", [str, repr, lambda array: str(array.tolist())])
@pytest.mark.parametrize("scale", [1, 2**-5, 1e9, 1 + 0.5j])
def test_numpy_wraps_long_rows(show, scale):
    quarters = np.random.default_rng(0).integers(-99, 99, (14, 14))
    exact = sp.Matrix(quarters) / 4 * sp.nsimplify(scale, rational=True)
    assert read_matrix(show(quarters / 4 * scale)) == exact.expand()
    assert read_matrix(show(quarters[0] / 4 * scale), shape=(1, 14)) == exact[0, :].expand()


@pytest.mark.parametrize(
    "given",
    [
        ((0, 1), (-2, -3)),
        [["0", 1.0], [Fraction(-2), Decimal(-3)]],
        [np.array([0, 1]), range(-2, -4, -1)],
        np.array(WHOLE, np.int8),
        np.array(WHOLE, np.float32),
        np.array(WHOLE, complex),
        np.array(WHOLE, str),
        np.array(WHOLE, object),
        np.array(WHOLE).view(np.matrix),
        sp.Matrix(WHOLE) * 1.0,
        sp.Array(WHOLE),
        sp.SparseMatrix(WHOLE),
        scipy.sparse.csr_array(np.array(WHOLE)),
    ],
    ids=lambda given: type(given).__name__,
)
def test_containers(given):
    assert sp.Matrix(WHOLE) == st.ss(given, [0, 1], [1, 0]).A


@pytest.mark.parametrize("B", [[0, 1], np.array([0, 1]), "[0 1]", "0,1", "0\n1", "0\t1", "[0;1]"])
@pytest.mark.parametrize("C", [(1, 0), [[1, 0]], "1,0", "1;0", "[1. 0.]"])
def test_flat_lists_take_the_shape_that_fits(B, C):
    model = st.ss(WHOLE, B, C)
    assert (model.B.tolist(), model.C.tolist()) == ([[0], [1]], [[1, 0]])


@pytest.mark.parametrize(
    ("D", "expected"), [(0, [0, 0]), (None, [0, 0]), ("[]", [0, 0]), (2, [2, 2]), ([3, 4], [3, 4])]
)
def test_d_takes_the_shape_that_fits(D, expected):
    assert st.ss(WHOLE, np.eye(2), [1, 0], D).D.tolist() == [expected]
    assert st.ss(WHOLE, [0, 1], np.eye(2), D).D.T.tolist() == [expected]


def test_one_state():
    assert st.ss(-1, 2, 3, 4) == st.ss([[-1]], [[2]], [[3]], [[4]]) == st.ss("-1", "[2]", [3], "4")
    assert st.ss(-1, [1, 2], [3, 4, 5]).shape == (3, 2)
    assert st.ss("-0,5", "1,5", "2,5", "0,25") == st.ss(-0.5, 1.5, 2.5, 0.25)
    assert matrix([["-2*k"]]) == st.ss("-2 k", "1", "1").A


def test_no_states():
    assert st.ss([], [], [], 2) == st.ss("[]", "[]", "[[]]", "2") == st.ss(2)
    assert st.ss([], [], [], [[1, 2]]).B.shape == (0, 2)
    assert st.ss(np.zeros((0, 0)), np.zeros((0, 2)), np.zeros((3, 0))).shape == (3, 2)


def test_the_sizes_choose_between_two_readings():
    assert matrix([["1/2"], ["3/2"]]) == st.ss(WHOLE, "0,5\n1,5", [1, 0], [[0]]).B
    assert matrix([[0, 5], [1, 5]]) == st.ss(WHOLE, "0,5\n1,5", [1, 0], [[0, 0]]).B
    assert matrix([[1, "1/2"]]) == st.ss(WHOLE, [0, 1], "[1 0,5]").C
    assert matrix([[1, 0, 5]]) == st.ss(np.eye(3), [0, 0, 1], "[1 0,5]").C
    assert matrix([[1, "2*k"]]) == st.ss(WHOLE, [0, 1], "[1, 2 k]").C
    assert matrix([[1, 2, "k"]]) == st.ss(np.eye(3), [0, 0, 1], "[1, 2 k]").C
    assert matrix([["2*k"], ["3*m"]]) == st.ss(WHOLE, "[2 k; 3 m]", [1, 0], "[0]").B


def test_the_commas_of_a_tell_those_of_b():
    assert st.ss("0,5\t1\n2\t3", "0,5\n1,5", "1\t0").inputs == 1
    assert st.ss("[0,5 1; 2 3]", "[0,5; 1,5]", "[1 0]").inputs == 1
    assert st.ss("0,1\n2,3", "0,5\n1,5", "1,0").inputs == 2


def test_two_readings_that_fit_are_both_shown():
    with pytest.raises(st.InputError, match="ambiguous") as refusal:
        st.ss(WHOLE, "0,5\n1,5", [1, 0])
    shown = {st.ss(WHOLE, way, [1, 0]).B for way in str(refusal.value).splitlines()[-2:]}
    assert {tuple(B) for B in shown} == {(0, 5, 1, 5), (sp.Rational(1, 2), sp.Rational(3, 2))}


@pytest.mark.parametrize(
    ("matrices", "says"),
    [
        (("[0 1; -2]", [0, 1], [1, 0]), "ragged rows: row 1 has 2 entries, but row 2 has 1"),
        (("[a b; c]", [0, 1], [1, 0]), "ragged"),
        (([[0, 1], [-2]], [0, 1], [1, 0]), "ragged"),
        (([[0, 1], -2], [0, 1], [1, 0]), "ragged"),
        ((WHOLE, "[0 k; 1]", [1, 0]), "ragged"),
        (("[0 1 2; 3 4 5]", [0, 1], [1, 0]), "square, but it is 2x3"),
        ((WHOLE, [0, 0, 1], [1, 0]), "A is 2x2 and B is 3x1"),
        ((WHOLE, [[0, 1]], [1, 0]), "A is 2x2 and B is 1x2"),
        ((WHOLE, 1, [1, 0]), "B is 1x1"),
        ((WHOLE, [], [1, 0]), "B is 0x0"),
        ((WHOLE, [0, 1], "[1; 0]"), "A is 2x2 and C is 2x1"),
        ((WHOLE, [0, 1], [1, 0], [0, 0]), "D must be 1x1, but it is 1x2"),
    ],
)
def test_sizes_that_do_not_fit_are_quoted(matrices, says):
    with pytest.raises(ShapeError, match=says):
        st.ss(*matrices)


@pytest.mark.parametrize(
    ("A", "says"),
    [
        ("[0 1; -2 -3", "bracket"),
        ("[0 1; NaN 3]", "NaN"),
        ([[0, 1], [np.inf, 3]], "infinity"),
        ([[0, 1], [None, 3]], "None"),
        ("[0 1; s 3]", "variable"),
        (sp.Matrix([[0, 1], [st.z, 3]]), "variable"),
        ("0\t1\n\t3", "empty"),
        ("0,1\n,3", "empty"),
        ("1,000\t1\n2\t3", "ambiguous"),
        ("0\t1\n#DIV/0!\t3", "character"),
        (str(np.zeros((40, 40))), "left out"),
        (np.zeros((2, 2, 2)), "number"),
        (np.ma.masked_equal(WHOLE, 1), "masked"),
        (np.broadcast_to(0, (10**5, 10**5)), "limit"),
        ("0,5\t1\n2\t-3.000", "ambiguous"),
        ("0.5\t1\n(2.25)\t3", "ambiguous"),
        ("0,1\nn/a,3", "missing value"),
        ("about 0.5\t1\n2\t3", "about"),
        ("eye(101)", "limit"),
        ("", "empty"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusal(A, says):
    with pytest.raises(st.InputError, match=says):
        st.ss(A, [0, 1], [1, 0])


def test_an_error_names_its_entry():
    with pytest.raises(EntryError, match="A, row 2, column 1") as refusal:
        st.ss("[0 1; 2? 3]", [0, 1], [1, 0])
    assert (refusal.value.matrix, refusal.value.row, refusal.value.column) == ("A", 1, 0)


def test_entries_as_text():
    A, B, _, D = fit_grids("0,333\t1,50\n2,31e-3\t-1/3", "[0 1]", [1, 0])
    assert A.texts() == [["0,333", "1,50"], ["2,31e-3", "-1/3"]]
    assert (B.texts(), D.texts()) == ([["0"], ["1"]], [["0"]])
