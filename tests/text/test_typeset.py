"""How single values look, and that what is shown is the value."""

from operator import add, mul, sub, truediv
from random import Random
from xml.etree import ElementTree

import pytest
import sympy as sp

import ssteach as st
from ssteach.text import formula as f
from ssteach.text.latex import write_latex
from ssteach.text.mathml import write_mathml
from ssteach.text.plain import write_plain
from ssteach.text.reading.values import read_value
from ssteach.text.typeset import typeset
from tests.oracles import number, plain, same
from tests.text.latex_reader import read

NUMBERS = {"a": sp.S(13) / 10, "b": sp.S(7) / 9, "zeta": sp.S(2) / 7, "omega_n": sp.S(29) / 11}


@pytest.mark.parametrize(
    ("value", "latex"),
    [
        ("-1/2", r"-\frac{1}{2}"),
        ("9.81", "9.81"),
        ("1/10^7", r"1 \times 10^{-7}"),
        ("-1-2j", "-1 - 2 j"),
        ("-1/2+sqrt(3)*1j/2", r"-\frac{1}{2} + \frac{\sqrt{3}}{2} j"),
        ("2*zeta*omega_n", r"2 \zeta \omega_{n}"),
        ("1/(C*R)", r"\frac{1}{R C}"),
        ("Kp*R1^2", r"R_{1}^{2} K_{p}"),
        ("sqrt(1-zeta^2)", r"\sqrt{1 - \zeta^{2}}"),
        ("4+2*s+s^2*m", "m s^{2} + 2 s + 4"),
        ("(-b+sqrt(b^2-4*k))/a", r"\frac{-b + \sqrt{b^{2} - 4 k}}{a}"),
    ],
)
def test_values_look_as_in_a_textbook(value, latex):
    assert st.latex(plain(value)) == latex


@pytest.mark.parametrize(
    ("value", "choices", "shown", "rounded"),
    [
        (sp.Rational(123456789, 987654321), {}, "0.1250", True),
        (sp.Rational(12345678, 100), {}, "123456.78", False),
        (sp.Integer(10**15), {}, "1e15", False),
        (sp.Integer(10**15 + 1), {}, "1.000e15", True),
        (sp.Float("1.00001", 30), {}, "1.000", True),
        (sp.Float("9.99999", 30), {}, "10.00", True),
        (sp.Float("-0.25", 30) - sp.Float("123.456", 30) * sp.I, {}, "-0.25 - 123.5j", True),
        (sp.Float("2.5e30", 30) * sp.I, {}, "2.5e30 j", True),
        (sp.Float("0.5", 30), {}, "0.5", True),
        (sp.Rational(2, 3), {"numbers": "decimals", "digits": 2}, "0.67", True),
        (sp.Rational(1, 4), {"numbers": "decimals"}, "0.25", False),
        (sp.Rational(1, 8), {"numbers": "decimals", "digits": 2}, "0.13", True),
        (sp.Rational(37037, 3), {"numbers": "decimals", "digits": 2}, "12346", True),
        (sp.sqrt(2) + sp.I / 2, {"numbers": "decimals"}, "1.414 + 0.5j", True),
        (sp.sqrt(2) * sp.Symbol("k") / 2, {"numbers": "decimals"}, "0.7071 k", True),
    ],
)
def test_only_rounded_numbers_are_marked(value, choices, shown, rounded):
    with st.notation(**choices):
        formula = typeset(value)
    assert (write_plain(formula), f.is_rounded(formula)) == (shown, rounded)


def test_a_number_with_thousands_of_digits_is_shown_short():
    assert write_plain(typeset(sp.Rational(10**6000, 3))) == "3.333e5999"


def random_value(random, depth):
    if not depth:
        fraction = sp.Rational(random.randint(-9, 9) or 1, random.choice([1, 1, 2, 3, 100]))
        return random.choice([fraction, fraction, sp.I, sp.sqrt(2), *map(sp.Symbol, NUMBERS)])
    a, b = (random_value(random, random.randrange(depth)) for _ in range(2))
    if random.random() < 0.15:
        b = sp.sqrt(1 + sp.Symbol("a") / 3)
    return random.choice([add, sub, mul, truediv, lambda a, b: -a * b**2])(a, b or 1)


@pytest.mark.parametrize("numbers", ["fractions", "decimals"])
def test_the_latex_of_a_random_value_reads_as_that_value(numbers):
    random = Random(1)
    with st.notation(numbers=numbers, digits=14):
        for _ in range(250):
            value = random_value(random, 4)
            expected = complex(number(value, NUMBERS))
            assert read(write_latex(typeset(value)), **NUMBERS) == pytest.approx(expected), value


def test_the_plain_text_of_a_random_value_reads_back():
    random = Random(2)
    for _ in range(120):
        value = random_value(random, 4)
        formula = typeset(value)
        if not f.is_rounded(formula):
            assert same(read_value(write_plain(formula)), value), write_plain(formula)


def test_mathml_is_well_formed_and_needs_no_maths_font():
    x = sp.Symbol("x")
    matrix = sp.Matrix([[sp.sqrt(1 / x + 1), (x + sp.S.Half) ** 2], [-1, 0]])
    tags = {node.tag for node in ElementTree.fromstring(write_mathml(typeset(matrix))).iter()}
    assert {"mtable", "mfrac", "msup"} <= tags
    assert "[" not in write_mathml(typeset(matrix)) and "msqrt" not in tags


@pytest.mark.parametrize("name", ["<script>x</script>", r"\input{f}", 'a"&b', "$x$%", "[a](b)"])
def test_a_symbols_name_stays_text(name):
    formula = typeset(sp.Symbol(name))
    (node,) = ElementTree.fromstring(write_mathml(formula))
    assert (node.tag, node.text) == ("mi", name)
    latex = write_latex(formula).replace(r"\$", "").replace(r"\%", "")
    assert not any(part in latex for part in ("<s", r"\input", "$", "%", "]("))


def test_a_colour_cannot_add_other_styles_or_commands():
    formula = f.Colored(f.Number("1"), 'red;position:fixed"><b>')
    assert ElementTree.fromstring(write_mathml(formula))[0].get("style") == "color:red"
    assert write_latex(formula) == "1"
    assert write_latex(f.Colored(f.Number("1"), "#ff0010")) == r"{\color[RGB]{255,0,16} 1}"
