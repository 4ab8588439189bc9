"""Making systems of whatever a user passes for one."""

from collections.abc import Sequence
from dataclasses import replace

import sympy as sp

from ssteach.errors import InputError
from ssteach.systems import foreign
from ssteach.systems.assembly import (
    AnySystem,
    from_ratios,
    from_text,
    model_from,
    retimed,
    transfer_from_lists,
)
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer, TransferMatrix, transfer_from_rows
from ssteach.text.reading.coefficients import has_variable
from ssteach.text.reading.expressions import plain_text
from ssteach.text.reading.from_sympy import sympy_ratio
from ssteach.text.reading.grid import Grid
from ssteach.text.reading.matrices import entry_error, grids_of, is_list
from ssteach.text.reading.rational import Ratio
from ssteach.text.reading.systems import read_system_text
from ssteach.text.reading.values import described, is_number, read_value
from ssteach.text.reading.vocabulary import PLAIN, Vocabulary

_NAME = "The transfer matrix"


def as_system(
    thing: object, vocabulary: Vocabulary = PLAIN, letter: str | None = None, dt: object = None
) -> AnySystem:
    """Return the system that text, lists, SymPy or another library's object stands for.

    A tuple is (num, den) or (A, B, C, D). `letter` names the variable, where it is not s or z.

    >>> as_system("1/(s+1)") == as_system(([1], [1, 1]))
    True
    """
    if isinstance(thing, TransferFunction | TransferMatrix | StateSpace):
        return thing if dt is None else retimed(thing, dt)
    return retimed(_read(thing, vocabulary, letter, dt), dt)


def _read(thing: object, vocabulary: Vocabulary, letter: str | None, dt: object) -> AnySystem:
    """Read a system, and use `dt` for lists, which do not tell s from z."""
    if isinstance(thing, str):
        text = read_system_text(thing, vocabulary, letter)
        return from_text(text if text.dt is not None else replace(text, dt=dt))
    if (system := foreign.converted(thing)) is not None:
        return system
    system = _from_parts(thing, vocabulary, dt) if isinstance(thing, tuple | list) else None
    if system is not None:
        return system
    if is_list(thing) or isinstance(thing, sp.MatrixExpr):
        return _from_entries(grids_of(thing, _NAME)[0], vocabulary, letter, dt)
    if isinstance(thing, sp.Basic):
        return from_ratios([[sympy_ratio(thing, letter)]])
    if is_number(thing):
        return from_ratios([[Ratio((read_value(thing),), (sp.S.One,))]])
    raise InputError(
        f"A system is needed, but this is {described(thing)}. Give text such as '1/(s+1)', "
        "or make one with st.tf, st.ss or st.ode."
    )


def _from_parts(parts: Sequence[object], vocabulary: Vocabulary, dt: object) -> AnySystem | None:
    """Read (num, den), (A, B, C, D) or (A, B, C, D, dt); a list must start with a matrix."""
    if len(parts) in (4, 5) and _is_table(parts[0]):
        A, B, C, D, own = (*parts, None)[:5]
        return model_from(A, B, C, D, vocabulary, dt if own is None else own)
    if (
        not isinstance(parts, tuple)
        or len(parts) not in (2, 3, 4)
        or any(map(_holds_function, parts))
    ):
        return None
    if len(parts) == 2:
        return transfer_from_lists(parts[0], parts[1], vocabulary, dt)
    if len(parts) == 3 and not is_list(parts[2]):
        raise InputError(
            "A tuple of three is ambiguous: it may be (zeros, poles, gain) or (num, den, dt). "
            "Use scipy.signal.ZerosPolesGain(*it), or st.tf(num, den, dt)."
        )
    A, B, C, D = (*parts, 0)[:4]
    return model_from(A, B, C, D, vocabulary, dt)


def _is_table(thing: object) -> bool:
    if isinstance(thing, list | tuple):
        return any(map(is_list, thing))
    return is_list(thing) and len(getattr(thing, "shape", ())) == 2


def _holds_function(entries: object) -> bool:
    """Tell a row of a transfer matrix from a list of coefficients."""
    if not isinstance(entries, list | tuple):
        return False
    return any(map(_is_function, entries))


def _is_function(entry: object) -> bool:
    if isinstance(entry, str):
        return has_variable(plain_text(entry), PLAIN.with_names(["S", "Z", "Ts"]))
    if isinstance(entry, sp.Basic):
        return any(str(symbol) in ("s", "z") for symbol in entry.free_symbols)
    return hasattr(entry, "den") or hasattr(entry, "A")


def _from_entries(grid: Grid, vocabulary: Vocabulary, letter: str | None, dt: object) -> Transfer:
    def entry(thing: object, row: int, column: int) -> TransferFunction:
        try:
            if isinstance(thing, list):
                raise InputError("This is a list. Write a pair of lists as a tuple, (num, den).")
            system = as_system(thing, vocabulary, letter, dt)
            function = system.transfer() if isinstance(system, StateSpace) else system
            if not isinstance(function, TransferFunction):
                raise InputError("An entry must have one input and one output.")
        except InputError as cause:
            raise entry_error(grid, _NAME, row, column, cause) from None
        return function

    rows = [[entry(x, i, j) for j, x in enumerate(row)] for i, row in enumerate(grid.rows)]
    if grid.kind == "flat" and all(len(G.num) == len(G.den) == 1 for G in rows[0]):
        raise InputError(
            "This is one list of coefficients. Give the numerator and the denominator, as in "
            "st.tf([1, 5], [1, 2, 4]), or a transfer matrix as a list of rows."
        )
    return transfer_from_rows(rows)
