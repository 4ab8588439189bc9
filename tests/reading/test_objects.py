"""Lists, floats, SymPy expressions and other libraries' systems."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import control
import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as some
from scipy import signal
from sympy.physics import control as physics

import ssteach as st
from ssteach.systems.building import as_system
from ssteach.text.reading.values import read_value
from ssteach.text.reading.vocabulary import Vocabulary
from tests.reading.plain import assert_function, plainly

s, z = st.s, st.z
MODEL = ([[0, 1], [-2, -3]], [[0], [1]], [[1, 0]], [[0]])


@pytest.mark.parametrize(
    ("number", "means"),
    [
        (0.1, "1/10"),
        (0.1 + 0.2, "3/10"),
        (1 / 3, "1/3"),
        (-22 / 7, "-22/7"),
        (1 / 9.81, "100/981"),
        (0.333, "333/1000"),
        (0.333333333333, "333333333333/10^12"),
        (2e-16, "2/10^16"),
        (1e300, "10^300"),
        (5e-324, "5/10^324"),
        (-0.0, "0"),
        (1 + 1e-13, "1+1/10^13"),
        (0.1 - 2j / 3, "1/10-2j/3"),
        (np.float32(0.1), "1/10"),
        (np.float32(1 / 3), "1/3"),
        (np.float32(2.0001), "20001/10000"),
        (np.float16(0.123), "123/1000"),
        (np.complex64(0.1 + 0.7j), "1/10+7j/10"),
        (np.longdouble(0.1), "1/10"),
        (np.array(0.1, np.float32), "1/10"),
        (np.uint64(2**64 - 1), "2^64-1"),
        (np.int8(-128), "-128"),
        (Fraction(1, 7), "1/7"),
        (Decimal("0.30000000000000004"), "30000000000000004/10^17"),
        (sp.Float(0.1), "1/10"),
        (sp.Float(1 / 3, 17), "1/3"),
        (sp.Float("0.123", 3), "123/1000"),
        (0.5 * sp.sqrt(2), "sqrt(2)/2"),
        (sp.Symbol("k") ** 2.0 * 0.1, "k^2/10"),
    ],
    ids=str,
)
def test_what_a_number_means(number, means):
    assert read_value(number) == plainly(means)


@given(some.floats(allow_nan=False, allow_infinity=False))
def test_a_float_moves_at_most_eight_units(number):
    meant = read_value(number)
    unit = Fraction(np.spacing(abs(number) / 2)) * 2 or Fraction(5e-324)
    assert abs(Fraction(meant.p, meant.q) - Fraction(number)) <= 8 * unit


@given(some.integers(-(10**9), 10**9), some.integers(-40, 40))
def test_a_short_decimal_comes_back(digits, exponent):
    assert read_value(float(f"{digits}e{exponent}")) == digits * sp.Integer(10) ** exponent


@given(some.integers(-9_999, 9_999), some.integers(1, 9_999))
def test_a_small_fraction_comes_back(top, bottom):
    assert read_value(top / bottom) == sp.Rational(top, bottom)


def test_rounding_neither_splits_nor_joins_poles():
    assert st.tf([1], np.poly([-0.7] * 3)).poles() == [sp.Rational(-7, 10)] * 3
    assert st.tf([1], np.poly([-2, -2.0001])).poles() == [-2, sp.Rational(-20001, 10000)]


def test_numpy_integers_neither_overflow_nor_truncate():
    assert st.tf(np.array([1]), np.array([2, 3])).den == (1, sp.Rational(3, 2))
    model = st.ss(np.diag(np.array([100, 100], np.int8)), [1, 1], [1, 1])
    assert st.tf(model).den == (1, -200, 10_000)


def test_the_librarys_own_rounded_values_stay():
    root = sp.sqrt(2).evalf(30)
    assert read_value(root) is root
    assert not st.tf(1 / (s + root)).exact
    model = st.realize("1/(s^3+2s^2+3s+4)", "diagonal")
    again = st.ss(model.A, model.B, model.C, model.D)
    assert again == model and not again.exact


@pytest.mark.parametrize(
    ("num", "den"),
    [
        ([1, 5], [1, 2, 4]),
        ((0, 0, 1, 5), (0, 1, 2, 4)),
        (["1", "10/2"], ["1", "2,0", 4.0]),
        ("1 5", "[1, 2, 4]"),
        ("s+5", "s²+2s+4"),
        ([1, 5], "s^2 + 2 s + 4"),
        (s + 5, sp.Poly(s**2 + 2 * s + 4, s)),
        (np.array([[1, 5]]), np.array([1, 2, 4])),
        (np.array([[1], [5]]), np.array([[1], [2], [4]])),
        (sp.Matrix([1, 5]), sp.Matrix([[1, 2, 4]])),
        (np.poly1d([1, 5]), np.poly1d([1, 2, 4])),
        (np.polynomial.Polynomial([5, 1]), np.polynomial.Polynomial([4, 2, 1])),
        ([[[1, 5]]], [[[1, 2, 4]]]),
    ],
    ids=lambda value: type(value).__name__,
)
def test_numerator_and_denominator(num, den):
    assert_function(st.tf(num, den), "(s+5)/(s^2+2*s+4)")
    assert as_system((num, den)) == st.tf(num, den)


def test_lists_in_discrete_time():
    assert_function(st.tf(1, [1, -0.5], dt=True), "1/(z-1/2)")
    assert_function(st.tf([1], [1, -0.5], variable="z"), "1/(z-1/2)")
    assert_function(st.tf([1], [1, -0.5], variable="z^-1"), "z/(z-1/2)")
    assert_function(st.tf([0, 0, 1], [1, -0.5], variable="z⁻¹"), "1/(z*(z-1/2))")
    assert_function(st.tf([1, 0, 0], [1, -0.5, 0], variable="z**-1"), "z/(z-1/2)")
    assert_function(st.tf([1, 2, 3], 1, variable="z^-1"), "(z^2+2*z+3)/z^2")
    G = st.tf([1], [2, -1], 0.1, variable="z^-1")
    assert G.dt == 0.1 and G.written.inverse_powers and G.written_den == (2, -1)


def test_the_sample_time_keyword():
    assert st.tf("1/z", dt=0.5).dt == st.tf(st.tf("1/z"), dt=0.5).dt == st.tf("2", dt=0.5).dt == 0.5
    assert st.tf("1/z\nsample time 0.5", dt=True).dt == st.ss("1/z", dt=0.5).dt == 0.5
    assert st.tf([["1/z", 2]], dt=0.5)[0, 1].dt == st.ss(MODEL, dt=0.5).dt == 0.5
    assert st.tf([1], [1, 1], dt=0).dt is None


def test_several_inputs_and_outputs():
    expected = sp.Matrix([[1 / (s + 1), 2 / s]])
    assert st.tf([["1/(s+1)", 2 / s]]).expr == st.tf(expected).expr == expected
    assert st.tf([[st.tf([1], [1, 1]), control.tf(2, [1, 0])]]).expr == expected
    assert st.tf([[([1], [1, 1]), (2, [1, 0])]]).expr == expected
    assert st.tf([[[1], [2]]], [[[1, 1], [1, 0]]]).expr == expected
    assert st.tf((["1/(s+1)"], ["2/s"])).expr == expected.T
    assert st.tf([[1, 0], [0, 2]], [1, 1]).expr == sp.Matrix([s, 2]) / (s + 1)
    assert st.tf([st.tf("1/s")] * 4).shape == (1, 4)
    assert st.tf([["1/s"]]) == st.tf("1/s")


def test_sympy_keeps_its_symbols_and_cancels_nothing():
    own, k = sp.Symbol("s", complex=True), sp.Symbol("k_spring", positive=True)
    G = st.tf((own + 1) / (k * own**2 - k))
    assert G.order == 2 and G.expr.free_symbols == {own, k}
    assert st.tf(sp.Mul(s + 1, 1 / (s + 1), evaluate=False)).order == 1
    assert st.tf(1 / (s + 1) + 1 / (s + 1) ** 2).order == 2
    assert st.tf(1 / (s + 1) / (1 + 1 / (s + 1))).den == (1, 2)
    assert st.tf(z**-1 / (1 - 0.5 / z)) == st.tf([1], [1, -0.5], True)
    assert st.ss(sp.Matrix([[-k]]), [k], ["k_spring"]).symbols == (k,)
    assert st.tf(1 / (sp.Symbol("p") + 1), variable="p") == st.tf("1/(s+1)")
    assert st.tf(sp.cos(k) / (s + sp.E)).num == (sp.cos(k),)


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        (control.tf([0.1], [2, 1]), st.tf("0.1/(2s+1)")),
        (control.tf([1], [1, 1], 1), st.tf("1/(z+1)", dt=1.0)),
        (control.tf([1], [1, 1], True), st.tf("1/(z+1)")),
        (control.tf([[[1]], [[1, 0]]], [[[1, 1]], [[1, 2]]]), st.tf([["1/(s+1)"], ["s/(s+2)"]])),
        (control.ss(*MODEL, 0.1), st.ss(*MODEL, 0.1)),
        (control.ss([], [], [], [[1, 2]]), st.ss([], [], [], [[1, 2]])),
        (signal.lti([1], [1, 1]), st.tf("1/(s+1)")),
        (signal.dlti([1], [1, 1]), st.tf("1/(z+1)")),
        (signal.lti([[1, 0], [1, 2]], [1, 1]), st.tf([["s/(s+1)"], ["(s+2)/(s+1)"]])),
        (signal.lti([], [-0.7] * 3, 2), st.tf("2/(s+0.7)^3")),
        (signal.dlti([1], [0.1 + 0.2j, 0.1 - 0.2j], 2, dt=3), st.tf("2(z-1)/(z^2-.2z+.05)", dt=3)),
        (signal.lti([[1], [2]], [-1], [3, 4]), st.tf([["3(s-1)/(s+1)"], ["4(s-2)/(s+1)"]])),
        (signal.dlti(*MODEL, dt=0.5), st.ss(*MODEL, 0.5)),
        (physics.TransferFunction(s + 1, 2 * s + 2, s), st.tf("(s+1)/(s+1)/2")),
        (physics.TransferFunction(1, z - 0.5, z), st.tf("1/(z-0.5)")),
        (physics.TransferFunction(1, sp.Symbol("p") + 1, sp.Symbol("p")), st.tf("1/(s+1)")),
        (physics.StateSpace(*map(sp.Matrix, MODEL)), st.ss(*MODEL)),
        (physics.PIDController(1, 2, 3, 0, s), st.tf("1 + 2/s + 3s")),
    ],
    ids=lambda system: type(system).__name__,
)
def test_other_libraries(theirs, ours):
    assert as_system(theirs) == ours


def test_sympys_connections_gain_no_factor():
    G, H = physics.TransferFunction(1, s + 1, s), physics.TransferFunction(2, s, s)
    assert_function(st.tf(physics.Series(G, H)), "2/(s*(s+1))")
    assert_function(st.tf(physics.Parallel(G, G)), "2/(s+1)")
    assert_function(st.tf(physics.Feedback(G, H)), "s/(s^2+s+2)")
    assert_function(st.tf(physics.Feedback(G, H, 1)), "s/(s^2+s-2)")
    row = physics.TransferFunctionMatrix([[G, physics.Series(G, H)]])
    assert st.tf(row) == st.tf([["1/(s+1)", "2/s(s+1)"]])


def test_each_constructor_converts():
    assert_function(st.tf(st.ss(*MODEL)), "1/(s^2+3*s+2)")
    assert st.ss("1/(s^2+3s+2)") == st.ss(control.tf(1, [1, 3, 2])) == st.ss(*MODEL)
    assert as_system(MODEL) == as_system(list(MODEL)) == as_system(MODEL[:3]) == st.ss(*MODEL)
    assert as_system((*MODEL, 0.1)) == st.ss(*MODEL, dt=0.1)
    assert as_system(("0 1; -2 -3", "0 1", "1 0", "0")) == st.ss(*MODEL)


def test_reading_imports_no_other_library():
    check = (
        "import sys, ssteach as st; st.tf('1/s'); st.ss(1, 1, 1); st.tf([[st.s, 1]]);"
        "assert not {'scipy', 'control', 'sympy.physics.control'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0


@pytest.mark.parametrize(
    ("call", "says"),
    [
        (lambda: st.tf([1], [0, 0]), "zero"),
        (lambda: st.tf([1], []), "empty"),
        (lambda: st.tf("1,5", "1,2,4"), "ambiguous"),
        (lambda: st.tf([1], "[1,250 2,500]"), "ambiguous"),
        (lambda: st.ss(MODEL[0], "1,250\t2\n3,500\t4", [1, 0]), "ambiguous"),
        (lambda: st.tf([1], [1, np.nan]), "NaN"),
        (lambda: st.tf([1], [1, complex("inf")]), "infinity"),
        (lambda: st.tf([1], [1, "s"]), "variable"),
        (lambda: st.tf([1], [1, None]), "entry 2"),
        (lambda: st.tf([True], [1]), "not a number"),
        (lambda: st.tf([1], [1] * 102), "limit"),
        (lambda: st.tf([1], range(10**6)), "limit"),
        (lambda: st.tf([10**5000], [1]), "limit"),
        (lambda: st.tf([Decimal("1e999999")], [1]), "limit"),
        (lambda: st.tf([1, 2, 3]), "denominator"),
        (lambda: st.tf([]), "empty"),
        (lambda: st.tf([[1, 2], [3]]), "ragged"),
        (lambda: st.ss(st.tf("1/s"), [1], [1]), "TransferFunction"),
        (lambda: st.tf([[]]), "empty"),
        (lambda: st.tf([["1/s", "2"], ["3"]]), "ragged"),
        (lambda: st.tf([["1/s", "1/z"]]), "sample times|both"),
        (lambda: st.tf([["1/s", "1/(s"]]), "row 1, column 2.*bracket"),
        (lambda: st.tf(None), "system is needed"),
        (lambda: st.tf(b"1/s"), "bytes"),
        (lambda: st.tf(lambda s: 1 / s), "function"),
        (lambda: st.tf(([], [-1], 2)), "ambiguous"),
        (lambda: st.tf("s", "z"), "both"),
        (lambda: st.tf("1/s", dt=0.1), "continuous"),
        (lambda: st.tf("1/s", variable="z"), "continuous"),
        (lambda: st.tf("1/z", variable="s"), "both"),
        (lambda: st.tf(st.tf("1/z", dt=1), dt=2), "differ"),
        (lambda: st.tf([1], [1], dt=-1), "positive"),
        (lambda: st.tf([1], [1], dt=np.array([1, 2])), "number"),
        (lambda: st.tf([1], [1], variable="z^2"), "variable="),
        (lambda: st.tf([1], [1], variable="w"), "variable="),
        (lambda: st.tf("1/s", symbols=["a b"]), "symbols="),
        (lambda: st.tf(sp.exp(-s) / s), "delay"),
        (lambda: st.tf(sp.sqrt(s)), "rational"),
        (lambda: st.tf(sp.sin(s)), "rational"),
        (lambda: st.tf(s / z), "both"),
        (lambda: st.tf(s / sp.S.Zero), "infinity"),
        (lambda: st.tf(1 / (s + 1) ** 10**6), "limit"),
        (lambda: st.tf(sp.Eq(s, 1)), "not a number or a formula"),
        (lambda: st.tf(control.frd([1, 2], [1, 2])), "not a transfer function"),
        (lambda: st.ss([1], [1, 1]), "st.tf"),
        (lambda: st.ss(MODEL[0]), "A, B and C"),
        (lambda: st.ode(3), "equation"),
    ],
)
def test_refusal(call, says):
    with pytest.raises(st.InputError, match=says):
        call()


def test_decimals_are_found_with_their_places():
    typed = "G(s) = 0,333/(s² + 1.50s + 2 + 2.31e−3)"
    literals = []
    as_system(typed, Vocabulary(on_decimal=lambda number: literals.append(number) or number.value))
    found = [(typed[slice(*x.span)], x.digits, x.last_place) for x in literals]
    assert found == [
        ("0,333", 3, sp.Rational(1, 1000)),
        ("1.50", 3, sp.Rational(1, 100)),
        ("2.31e−3", 3, sp.Rational(1, 100_000)),
    ]


def test_each_decimal_can_be_given_another_value():
    upper = Vocabulary(on_decimal=lambda number: number.value + number.last_place / 2)
    assert as_system("0.33/(s+2)", upper) == st.tf("0.335/(s+2)")
    assert as_system("A = -0.5; B = 1; C = 1.0", upper) == st.ss(-0.55, 1, 1.05)
