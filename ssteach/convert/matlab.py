"""Writing a system as text for MATLAB's Control System Toolbox and Octave's control package."""

import re
from collections.abc import Iterable, Sequence

import sympy as sp
from sympy.printing.str import StrPrinter

from ssteach.algebra import values
from ssteach.algebra.survey import name_key
from ssteach.convert.arrays import coefficient_array
from ssteach.convert.literals import FUNCTIONS, function_name, short_decimal
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_matrix import Transfer
from ssteach.text.reading.names import spelled_out

# What a parameter may not be called: the keywords of both languages, and what the text calls.
_RESERVED = FUNCTIONS | {
    *("abs", "pi", "sqrt", "ss", "tf", "zeros", "varargin", "nargin", "nargout"),
    *("break", "case", "catch", "classdef", "continue", "do", "else", "elseif", "end", "for"),
    *("function", "global", "if", "otherwise", "parfor", "persistent", "return", "spmd"),
    *("switch", "try", "until", "unwind_protect", "unwind_protect_cleanup", "while"),
}
_LONGEST_NAME = 50  # MATLAB reads 63 characters.
_LARGEST_WHOLE = 2**53


def matlab_script(system: StateSpace | Transfer) -> str:
    """Return statements that make the system, or a function of its symbols that does."""
    names = _parameter_names(system.symbols)
    printer = _Printer(names)
    timing = [] if system.dt is None else ["-1" if system.dt is True else repr(system.dt)]
    if not isinstance(system, StateSpace):
        call = f"tf({', '.join([*printer.coefficients(system), *timing])})"
        return _function("G", names.values(), call) if names else f"G = {call};"
    matrices = {"A": system.A, "B": system.B, "C": system.C, "D": system.D}
    if names:
        # No variables A to D, which a symbol such as a capacitance may be called too.
        arguments = [printer.matrix(matrix, "; ") for matrix in matrices.values()] + timing
        return _function(
            "sys", names.values(), "ss( ...\n    " + ", ...\n    ".join(arguments) + ")"
        )
    lines = [
        f"{name} = " + printer.matrix(matrix, "; " if matrix.cols == 1 else ";\n     ") + ";"
        for name, matrix in matrices.items()
    ]
    return "\n".join([*lines, f"sys = ss({', '.join([*matrices, *timing])});"])


def _function(result: str, parameters: Iterable[str], call: str) -> str:
    """As parameters, names such as gamma, i and quit cannot fall back on MATLAB's own meanings."""
    names = list(parameters)
    example = ", ".join(str(number) for number in range(2, len(names) + 2))
    return (
        f"% Give it values, as in: {result} = make_{result}({example})\n"
        f"make_{result} = @({', '.join(names)}) {call};"
    )


def _parameter_names(symbols: Sequence[sp.Symbol]) -> dict[str, str]:
    """Return a distinct, harmless identifier for each symbol, by the key that it is matched by."""
    names: dict[str, str] = {}
    for symbol in symbols:
        base = re.sub(r"\W+", "_", spelled_out(symbol.name), flags=re.ASCII).strip("_")
        base = base[:_LONGEST_NAME]
        # Octave has many keywords that start with "end".
        if not base[:1].isalpha() or base in _RESERVED or base.startswith("end"):
            base = f"p_{base}"
        name, copies = base, 1
        while name in names.values():
            copies += 1
            name = f"{base}_{copies}"
        names[name_key(symbol)] = name
    return names


class _Printer(StrPrinter):  # type: ignore[misc]
    """SymPy's own syntax is MATLAB's, but for powers and a few constants."""

    def __init__(self, names: dict[str, str]) -> None:
        super().__init__()
        self._names = names

    def coefficients(self, G: Transfer) -> list[str]:
        """Return the numerators and the denominators, in cells where there are several."""
        tables = (
            [[self._row(entry.written_num) for entry in row] for row in G.rows],
            [[self._row(entry.written_den) for entry in row] for row in G.rows],
        )
        cells = ["; ".join(", ".join(row) for row in table) for table in tables]
        return cells if G.shape == (1, 1) else ["{" + cell + "}" for cell in cells]

    def matrix(self, matrix: sp.ImmutableMatrix, between_rows: str) -> str:
        """Return a matrix; an empty one keeps its size."""
        if 0 in matrix.shape:
            return f"zeros({matrix.rows}, {matrix.cols})"
        return f"[{between_rows.join(', '.join(map(self._entry, row)) for row in matrix.tolist())}]"

    def _row(self, entries: Sequence[sp.Expr]) -> str:
        return f"[{', '.join(map(self._entry, entries))}]"

    def _entry(self, value: sp.Expr) -> str:
        if value.is_Rational and (text := short_decimal(value)):
            return text
        numbers = value.atoms(sp.Rational)
        long = {x for x in numbers if max(abs(x.p), x.q) > _LARGEST_WHOLE}
        if value.is_number and (long or not values.is_exact([value])):
            number = coefficient_array([value])[0]
            imaginary = f"{float(number.imag):+}i" if number.imag else ""
            return f"{float(number.real)}{imaginary}"
        rounded = value.xreplace({x: sp.Float(x, 20) for x in long})
        return str(self.doprint(rounded)).replace("**", "^")

    def _print(self, expr: sp.Basic, **settings: object) -> str:
        if expr.is_Symbol:
            return self._names[name_key(expr)]
        if expr.is_Float:
            return repr(float(coefficient_array([expr])[0]))
        if expr is sp.I or expr is sp.E:
            return "1i" if expr is sp.I else "exp(1)"
        if expr.is_Rational or expr is sp.pi or expr.is_Add or expr.is_Mul or expr.is_Pow:
            return str(super()._print(expr, **settings))
        return f"{function_name(expr, 'MATLAB').lower()}({self._print(expr.args[0])})"
