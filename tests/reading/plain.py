"""An oracle that owes nothing to the reader: SymPy's own parser, on text that the tests wrote."""

import json
import re
from pathlib import Path

import sympy as sp

TYPED = json.loads((Path(__file__).parents[1] / "cases" / "typed.json").read_text("utf-8"))


def plainly(text):
    """Every name is a symbol, 1j is the imaginary unit, and decimals are exact."""
    text = str(text).replace("lambda", "lamda")
    names = set(re.findall(r"(?<![\w.])[A-Za-z]\w*", text)) - {"sqrt", "pi", "exp", "cos", "sin"}
    symbols = {name: sp.Symbol(name.replace("lamda", "lambda")) for name in names}
    return sp.sympify(text, locals=symbols, rational=True)


def assert_function(G, means):
    """G is this function, with these names, and has the order that `means` shows."""
    expected = plainly(means)
    variable = sp.Symbol("z" if sp.Symbol("z") in expected.free_symbols else "s")
    assert sp.expand(sp.numer(sp.together(G.expr - expected))) == 0, G
    assert G.order == sp.degree(sp.denom(sp.together(expected)), variable), G
    if variable in expected.free_symbols:
        assert (G.dt is None) == (variable.name == "s")


def matrix(rows):
    return sp.Matrix([[plainly(entry) for entry in row] for row in rows])
