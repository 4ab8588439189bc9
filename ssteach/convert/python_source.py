"""Writing a system as Python source that makes it again."""

from collections.abc import Iterable

import sympy as sp
from mpmath.libmp import repr_dps, to_str

from ssteach.convert.literals import function_name, short_decimal
from ssteach.errors import InputError
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer
from ssteach.text.plain import write_plain
from ssteach.text.reading.values import read_value
from ssteach.text.typeset import typeset

_CONSTANTS = {sp.I: "sp.I", sp.pi: "sp.pi", sp.E: "sp.E"}


def python_expression(system: StateSpace | Transfer) -> str:
    """Return a call that makes the system, with each value in its simplest exact spelling."""
    timing = [] if system.dt is None else [f"dt={system.dt!r}"]
    if isinstance(system, StateSpace):
        matrices = map(_matrix, (system.A, system.B, system.C, system.D))
        return f"st.ss({_on_lines([*matrices, *timing])})"
    if isinstance(system, TransferFunction):
        return f"st.tf({', '.join([_row(system.written_num), _row(system.written_den), *timing])})"
    rows = (f"[{', '.join(map(python_expression, row))}]" for row in system.rows)
    return f"st.tf([{_on_lines(rows)}])"


def _on_lines(items: Iterable[str]) -> str:
    return "\n" + "".join(f"    {item},\n" for item in items)


def _matrix(matrix: sp.ImmutableMatrix) -> str:
    return "[]" if 0 in matrix.shape else f"[{', '.join(map(_row, matrix.tolist()))}]"


def _row(entries: Iterable[sp.Expr]) -> str:
    return f"[{', '.join(map(_value, entries))}]"


def _value(value: sp.Expr) -> str:
    if value.is_Integer:
        return str(value)
    if value.is_Rational:
        decimal = short_decimal(value)
        return decimal if decimal and read_value(float(decimal)) == value else repr(str(value))
    if not value.has(sp.Float):
        for text in (write_plain(typeset(value)), str(value)):
            if _reads_as(text, value):
                return repr(text)
    return _constructor(value)


def _reads_as(text: str, value: sp.Expr) -> bool:
    try:
        return bool(read_value(text) == value)
    except InputError:
        return False


def _constructor(value: sp.Expr) -> str:
    """Return SymPy calls that build a value. A symbol's name stays inside a string."""
    if value in _CONSTANTS:
        return _CONSTANTS[value]
    if value.is_Rational:
        return str(value) if value.is_Integer else f"sp.Rational({value.p}, {value.q})"
    if value.is_Float:
        return f"sp.Float('{to_str(value._mpf_, repr_dps(value._prec))}', precision={value._prec})"
    if value.is_Symbol:
        known = sorted(value._assumptions_orig.items())
        facts = "".join(
            f", {fact}={truth}"
            for fact, truth in known
            if fact.isidentifier() and fact != "commutative"
        )
        return f"sp.Symbol({value.name!r}{facts})"
    arithmetic = value.is_Add or value.is_Mul or value.is_Pow
    name = type(value).__name__ if arithmetic else function_name(value, "Python")
    return f"sp.{name}({', '.join(map(_constructor, value.args))})"
