"""Whatever ssteach writes for a system reads back as that system."""

import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as some

import ssteach as st
from ssteach.systems.display import equation_formula
from ssteach.text.latex import write_latex
from ssteach.text.plain import write_plain

NAMES = "m k K T a1 a_12 R2 Kp K_d wn omega_n zeta tau lambda Omega E I N e z_2 x_eq Cd mass"

fractions = some.fractions(-20, 20, max_denominator=12).map(sp.Rational)
decimals = some.builds(
    lambda n, e: n * sp.Integer(10) ** e, some.integers(-99, 99), some.integers(-9, 14)
)
symbols = some.sampled_from(sp.symbols(NAMES))
values = some.one_of(
    some.integers(-3, 3).map(sp.Integer),
    fractions,
    decimals,
    symbols,
    some.builds(lambda c, x, y: c * x * y, fractions, symbols, symbols),
    some.builds(lambda c, x, y: c + x / y, fractions, symbols, symbols),
    some.builds(
        lambda c, d, x: c + d * x,
        fractions,
        fractions,
        some.sampled_from([sp.I, sp.sqrt(3), sp.pi, sp.E, sp.sqrt(2) * sp.I]),
    ),
    some.builds(lambda x, y: sp.sqrt(x) * sp.exp(-y), symbols, symbols),
)
sample_times = some.sampled_from([None, None, True, 0.1, 1.0, 2.5e-5])
notations = some.fixed_dictionaries(
    {
        "state": some.sampled_from("xqz"),
        "function": some.sampled_from("GHCT"),
        "layout": some.sampled_from(["equations", "packed"]),
    }
)


@some.composite
def functions(draw, dt):
    num = draw(some.lists(values, min_size=1, max_size=3))
    den = [draw(symbols | some.integers(1, 4)), *draw(some.lists(values, max_size=3))]
    return st.tf(num, den, dt, variable="z^-1" if dt and draw(some.booleans()) else None)


@some.composite
def systems(draw):
    dt, kind = draw(sample_times), draw(some.sampled_from(["function", "matrix", "model"]))
    if kind == "function":
        return draw(functions(dt))
    order, inputs, outputs = draw(some.integers(0, 3)), *(draw(some.integers(1, 2)) for _ in "uy")
    if kind == "matrix":
        return st.tf([[draw(functions(dt)) for _ in range(inputs)] for _ in range(outputs)])
    sizes = [(order, order), (order, inputs), (outputs, order), (outputs, inputs)]
    return st.ss(*(sp.Matrix(r, c, [draw(values) for _ in range(r * c)]) for r, c in sizes), dt)


def read_like(system, text):
    return (st.ss if hasattr(system, "A") else st.tf)(text)


@settings(max_examples=40)
@given(systems(), notations)
def test_every_style_reads_back(system, notation):
    with st.notation(**notation):
        texts = [str(system), repr(system), st.latex(system), system._repr_latex_()]
    for text in [*texts, st.to_matlab(system)]:
        if "≈" not in text and r"\approx" not in text:
            assert read_like(system, text) == system, text


@settings(max_examples=20)
@given(some.lists(fractions, min_size=1, max_size=5), some.lists(values, max_size=5), sample_times)
def test_the_equation_reads_back(num, den, dt):
    G = st.tf([1, *num], [2, *den], dt)
    assume(not (dt and sp.Symbol("k") in G.symbols))  # k would be the index too
    for write in (write_plain, write_latex):
        again = st.ode(write(equation_formula(G)), dt, symbols=G.symbols)
        if "≈" not in str(G):
            assert again == G
            assert st.tf(str(again)) == st.tf(st.latex(again)) == G


def test_what_was_rounded_reads_back_as_its_digits():
    with st.notation(numbers="decimals", digits=3):
        G = st.tf([1 / 3], [1, "12345678901/7"])
        assert st.tf(str(G)) == st.tf(st.latex(G)) == st.tf("0.333/(s + 1.76e9)")
