"""How a list of modes, a Kalman decomposition and a resolvent show in a notebook."""

from collections.abc import Sequence

import sympy as sp

from ssteach.systems.display import matrix_formula, to_latex
from ssteach.systems.state_space import StateSpace
from ssteach.text.formula import Fraction, is_rounded, row
from ssteach.text.latex import write_latex
from ssteach.text.names import name
from ssteach.text.plain import write_assignment
from ssteach.text.terms import ONE
from ssteach.text.typeset import typeset

_ANSWERS = {True: r"\text{yes}", False: r"\textbf{no}", None: r"\text{it depends}"}
_PARTS = (
    "controllable and observable",
    "controllable but unobservable",
    "observable but uncontrollable",
    "uncontrollable and unobservable",
)


def modes_latex(modes: Sequence[tuple[sp.Expr, bool, bool, bool | None]]) -> str:
    """Return a table with a row for each mode."""
    heading = (
        rf"\text{{{word}}}" for word in ("eigenvalue", "controllable", "observable", "stable")
    )
    rows = []
    for eigenvalue, *answers in modes:
        formula = typeset(eigenvalue)
        value = (r"\approx " if is_rounded(formula) else "") + write_latex(formula)
        rows.append(" & ".join([value, *(_ANSWERS[answer] for answer in answers)]))
    body = r" \\[4pt] ".join(rows)
    table = rf"{' & '.join(heading)} \\ \hline {body}"
    return rf"$\displaystyle \begin{{array}}{{r|ccc}} {table} \end{{array}}$"


def _legend(sizes: Sequence[int]) -> list[str]:
    lines, last = [], 0
    for part, size in zip(_PARTS, sizes, strict=True):
        if size:
            states = f"state {last + 1}" if size == 1 else f"states {last + 1} to {last + size}"
            lines.append(f"{states}: {part}")
        last += size
    return lines


def decomposition_text(model: StateSpace, T: sp.ImmutableMatrix, sizes: Sequence[int]) -> str:
    """Return the sorted model, its T, and which states belong to which part."""
    change = [write_assignment(name("T"), matrix_formula(T))] if model.order else []
    return "\n".join([repr(model), *change, *_legend(sizes)])


def decomposition_latex(model: StateSpace, T: sp.ImmutableMatrix, sizes: Sequence[int]) -> str:
    """Return the same as LaTeX."""
    lines = [rf"\text{{{line}}}" for line in _legend(sizes)]
    change = typeset(T)
    sign = r"\approx" if is_rounded(change) else "="
    legend = r" \\ ".join(lines)
    below = rf"T {sign} {write_latex(change)} \qquad \begin{{array}}{{l}} {legend} \end{{array}}"
    return rf"$\displaystyle \begin{{array}}{{l}} {to_latex(model)} \\[8pt] {below} \end{{array}}$"


def resolvent_latex(adjugate: sp.ImmutableMatrix, determinant: sp.Expr) -> str:
    """Return one over the determinant, times the adjugate."""
    product = row(Fraction(ONE, typeset(determinant)), matrix_formula(adjugate))
    sign = r"\approx " if is_rounded(product) else ""
    return rf"$\displaystyle {sign}{write_latex(product)}$"
