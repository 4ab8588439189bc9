"""Systems as a textbook prints them, in the notation in force."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias

import sympy as sp

from ssteach.text import formula as f
from ssteach.text.elision import MOST_ENTRIES, MOST_TERMS, dots_at, elided, kept
from ssteach.text.formula import Formula
from ssteach.text.latex import write_latex
from ssteach.text.names import capital, name, state_name
from ssteach.text.notation import current
from ssteach.text.plain import write_assignment, write_page, write_plain
from ssteach.text.reading.names import stays_whole
from ssteach.text.signals import signal
from ssteach.text.terms import ONE, add, call, scaled
from ssteach.text.typeset import polynomial_terms, typeset

if TYPE_CHECKING:
    from typing_extensions import TypeIs

    from ssteach.systems.state_space import StateSpace
    from ssteach.systems.transfer_function import TransferFunction
    from ssteach.systems.transfer_matrix import TransferMatrix

    System: TypeAlias = TransferFunction | TransferMatrix | StateSpace

EntryColors: TypeAlias = Mapping[tuple[str, int, int], str]
_MOST_ENTRIES_IN_TEXT = 24


def to_latex(system: System, *, elide: bool = True) -> str:
    """The system as LaTeX, without dollar signs."""
    return write_latex(system_formula(system, elide=elide))


def to_text(system: System, *, elide: bool = True) -> str:
    """The system for a terminal. Unless it was rounded or elided, it can be typed back in."""
    if _is_model(system):
        lines = _model_text(system, _MOST_ENTRIES_IN_TEXT if elide else None)
    elif _is_function(system):
        lines = [write_plain(function_formula(system, elide=False))]
        if system.written.equation is not None:
            lines.append(f"from {write_plain(equation_formula(system, elide=False))}")
    else:
        entries = transfer_matrix_formula(system, elide=False)
        lines = [write_assignment(_function_name(system), entries)]
    lines += map(write_plain, notes(system))
    # Typed text takes "mass" for a product of four symbols, unless it is declared.
    names = [symbol.name for symbol in system.symbols]
    if whole := [one for one in names if one.isidentifier() and not stays_whole(one)]:
        lines.append(f"symbols {', '.join(whole)}")
    return "\n".join(lines)


def system_formula(system: System, *, elide: bool = True) -> Formula:
    """Any system, with the equation it came from, its sample time and its conditions."""
    if _is_model(system):
        main = model_formula(system, elide=elide)
    elif not _is_function(system):
        main = f.equation(_function_name(system), transfer_matrix_formula(system, elide=elide))
    elif system.written.equation is None:
        main = function_formula(system, elide=elide)
    else:
        variable = _variable(system)
        output, source = (call(name(capital(x)), variable) for x in system.written.equation)
        ratio = f.row(_function_name(system), f.EQUALS, f.Fraction(output, source))
        function = f.equation(ratio, fraction_formula(system, elide=elide))
        main = f.Lines(((f.EMPTY, equation_formula(system, elide=elide)), (f.EMPTY, function)))
    remarks = notes(system)
    if not remarks:
        return main
    return f.row(main, f.Space(2), f.joined(remarks, f.row(f.COMMA, f.Space(1))))


def notes(system: System) -> list[Formula]:
    """The sample time, and what must hold of the symbols."""
    remarks: list[Formula] = []
    if isinstance(system.dt, float):
        remarks.append(f.Text(f"sample time {system.dt!r}".removesuffix(".0")))
    if system.conditions:
        remarks.append(
            f.row(
                f.Text("where "),
                f.joined(map(typeset, system.conditions), f.row(f.COMMA, f.Space(0.4))),
            )
        )
    return remarks


def function_formula(
    function: TransferFunction,
    *,
    monic: bool = False,
    num_colors: Mapping[int, str] | None = None,
    den_colors: Mapping[int, str] | None = None,
    elide: bool = True,
) -> Formula:
    """G(s) = num/den, with the arguments of `fraction_formula`."""
    fraction = fraction_formula(
        function, monic=monic, num_colors=num_colors, den_colors=den_colors, elide=elide
    )
    return f.equation(_function_name(function), fraction)


def fraction_formula(
    function: TransferFunction,
    *,
    monic: bool = False,
    num_colors: Mapping[int, str] | None = None,
    den_colors: Mapping[int, str] | None = None,
    elide: bool = True,
) -> Formula:
    """num/den as it was written, or `monic` in falling powers. Colours are keyed by power of s."""
    num, den = (
        (function.num, function.den) if monic else (function.written_num, function.written_den)
    )
    shift = max(len(num), len(den)) - 1 if function.written.inverse_powers and not monic else 0

    def side(coefficients: Sequence[sp.Expr], colors: Mapping[int, str] | None) -> Formula:
        shifted = {power - shift: color for power, color in (colors or {}).items()}
        padded = [sp.S.Zero] * (max(colors or [0]) + 1 - len(coefficients)) + list(coefficients)
        highest = len(padded) - 1 - shift
        terms = polynomial_terms(padded, _variable(function), highest=highest, colors=shifted)
        return add(elided(terms, MOST_TERMS if elide else None, f.DOTS))

    above, below = side(num, num_colors), side(den, den_colors)
    return above if below == ONE else f.Fraction(above, below)


def equation_formula(function: TransferFunction, *, elide: bool = True) -> Formula:
    """The differential or difference equation of a transfer function."""
    num, den = function.written_num, function.written_den
    shift = max(len(num), len(den)) - 1 if function.written.inverse_powers else 0
    discrete = function.dt is not None
    sides = []
    for coefficients, letter in zip((den, num), function.written.equation or "yu", strict=True):
        highest = len(coefficients) - 1 - shift
        terms = [
            scaled(typeset(value), signal(name(letter), highest - place, discrete=discrete))
            for place, value in enumerate(coefficients)
            if not value.is_zero
        ]
        sides.append(add(elided(terms, MOST_TERMS if elide else None, f.DOTS)))
    return f.equation(*sides)


def transfer_matrix_formula(matrix: TransferMatrix, *, elide: bool = True) -> f.Grid:
    """The entries of a transfer matrix."""
    rows, columns = (kept(size, MOST_ENTRIES if elide else None) for size in matrix.shape)
    return f.Grid(
        tuple(
            tuple(
                dots_at(i, j)
                if i is None or j is None
                else fraction_formula(matrix.rows[i][j], elide=elide)
                for j in columns
            )
            for i in rows
        )
    )


def matrix_formula(
    matrix: sp.MatrixBase,
    colors: Mapping[tuple[int, int], str] | None = None,
    *,
    most: int | None = MOST_ENTRIES,
) -> f.Grid:
    """A matrix, with its middle left out past `most` rows or columns."""
    entries = matrix.tolist()

    def entry(i: int | None, j: int | None) -> Formula:
        if i is None or j is None:
            return dots_at(i, j)
        shown = typeset(entries[i][j])
        return f.Colored(shown, colors[i, j]) if colors and (i, j) in colors else shown

    rows, columns = (kept(size, most) for size in matrix.shape)
    return f.Grid(tuple(tuple(entry(i, j) for j in columns) for i in rows))


def model_formula(
    model: StateSpace, *, colors: EntryColors | None = None, elide: bool = True
) -> Formula:
    """A model in the chosen layout. Colours are keyed by matrix, row and column: ("A", 0, 1)."""
    A, B, C, D = _grids(model, colors or {}, MOST_ENTRIES if elide else None)
    rate, state, source, output = _signals(model)
    if model.order == 0:
        return f.row(f.equation(output, f.row(D, source)), f.Space(1), f.Text("(no states)"))
    if current().layout == "packed":
        left, right = f.Grid(((rate,), (output,))), f.Grid(((state,), (source,)))
        return f.equation(left, f.row(packed(A, B, C, D), right))
    return f.Lines(
        tuple(
            (left, f.row(f.equals_sign(first, second), first, state, f.PLUS, second, source))
            for left, first, second in ((rate, A, B), (output, C, D))
        )
    )


def packed(A: f.Grid, B: f.Grid, C: f.Grid, D: f.Grid) -> f.Grid:
    """Four matrices in one, with rules between them."""
    rows = zip(A.rows + C.rows, B.rows + D.rows, strict=True)
    return f.Grid(tuple(left + right for left, right in rows), (len(A.rows), len(A.rows)))


def _grids(model: StateSpace, colors: EntryColors, most: int | None) -> list[f.Grid]:
    return [
        matrix_formula(
            matrix, {(i, j): c for (key, i, j), c in colors.items() if key == letter}, most=most
        )
        for letter, matrix in zip("ABCD", (model.A, model.B, model.C, model.D), strict=True)
    ]


def _signals(model: StateSpace) -> list[Formula]:
    """The rate of the state, the state, the input and the output."""
    wanted = ((state_name(), 1), (state_name(), 0), (f.Name("u"), 0), (f.Name("y"), 0))
    return [signal(letter, steps, discrete=model.dt is not None) for letter, steps in wanted]


def _model_text(model: StateSpace, most: int | None) -> list[str]:
    rate, state, source, output = map(write_plain, _signals(model))
    grids = _grids(model, {}, most)
    if model.order == 0:
        return [f"{output} = D {source}", write_assignment(f.Name("D"), grids[3])]
    heading = f"{rate} = A {state} + B {source},  {output} = C {state} + D {source}"
    if current().layout == "packed":
        whole = packed(*grids)
        return [heading, f"[A | B; C | D] {f.equals_sign(whole).text}", write_page(whole)]
    return [heading, *map(write_assignment, map(f.Name, "ABCD"), grids)]


def _variable(system: System) -> Formula:
    return f.Name("s" if system.dt is None else "z")


def _function_name(system: System) -> Formula:
    return call(name(current().function), _variable(system))


# The value types import this module, so it tells them apart by what they hold.
def _is_model(system: System) -> TypeIs[StateSpace]:
    return hasattr(system, "A")


def _is_function(system: System) -> TypeIs[TransferFunction]:
    return hasattr(system, "written_num")
