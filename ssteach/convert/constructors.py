"""The three ways to make a system: tf, ss and ode."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeAlias

import sympy as sp

from ssteach.errors import InputError
from ssteach.systems.assembly import from_text, model_from, retimed, transfer_from_lists
from ssteach.systems.building import as_system
from ssteach.systems.sample_time import read_sample_time
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, is_constant
from ssteach.systems.transfer_matrix import entries_of
from ssteach.text.reading.expressions import plain_text
from ssteach.text.reading.matrices import is_list
from ssteach.text.reading.names import spelled_out
from ssteach.text.reading.source import shortened
from ssteach.text.reading.systems import read_equation_text
from ssteach.text.reading.values import described
from ssteach.text.reading.vocabulary import Vocabulary
from ssteach.theory.realization import realize

Names: TypeAlias = str | Iterable[str | sp.Symbol] | None


def tf(
    num: object,
    den: object = None,
    dt: object = None,
    *,
    variable: str | sp.Symbol | None = None,
    symbols: Names = None,
) -> Any:
    """Make a transfer function, or a TransferMatrix for several inputs or outputs.

    Give text, a SymPy expression, a model, another library's system, or a list of rows of these;
    or give `num` and `den` as coefficients from the highest power down. Nothing is cancelled.

    `dt` is True or a sample time for discrete time; z in a formula implies it. With
    `variable="z^-1"`, the lists are in rising powers of z^-1, as a filter's are. `symbols` names
    further words that are one symbol, where letters in a row would be a product.

    >>> st.tf("(s+5)/(s^2+2s+4)") == st.tf([1, 5], [1, 2, 4])
    True
    >>> st.tf([1], [1, -0.5], variable="z^-1").num
    (1, 0)
    >>> st.tf("1/(mass s + b)", symbols="mass").den
    (1, b/mass)
    """
    vocabulary = Vocabulary.of(symbols)
    letter, inverse = _read_variable(variable, "[a-z]" if den is None else "[szpq]")
    dt = read_sample_time(dt) or letter in ("z", "q") or None
    if letter == "s" and dt:
        raise InputError("variable='s' means continuous time, so there can be no sample time dt.")
    if den is not None:
        return transfer_from_lists(num, den, vocabulary, dt, inverse=inverse)
    system = as_system(num, vocabulary, letter, dt)
    return system.transfer() if isinstance(system, StateSpace) else system


def _read_variable(variable: object, letters: str) -> tuple[str | None, bool]:
    """Return the variable's letter, and whether lists are in its inverse powers."""
    if variable is None:
        return None, False
    text = plain_text(str(variable)).text
    match = re.fullmatch(
        rf"({letters})|([zq])(?:\^|\*\*)-1|1/([zq])", re.sub(r"[\s(){}]", "", text)
    )
    if not match:
        raise InputError(f"variable= is 's', 'z' or 'z^-1', and not {shortened(repr(variable))}.")
    return match[1] or match[2] or match[3], not match[1]


def ss(
    A: object,
    B: object = None,
    C: object = None,
    D: object = 0,
    dt: object = None,
    *,
    symbols: Names = None,
) -> StateSpace:
    """Make a state-space model.

    Each matrix is a list, an array, a SymPy matrix or pasted text. A flat list for B or C, and a
    scalar D, take the shape that fits. One argument alone is a whole model, as text or from
    another library, or a transfer function, which is realized in controllable form.
    `dt` and `symbols` are as in `tf`.

    >>> model = st.ss("[0 1; -k/m -b/m]", [0, "1/m"], [1, 0])
    >>> st.tf(model) == st.tf("1/(ms^2+bs+k)")
    True
    """
    vocabulary = Vocabulary.of(symbols)
    if B is not None and C is not None:
        return model_from(A, B, C, D, vocabulary, dt)
    if B is not None or C is not None or not (isinstance(D, int) and D == 0):
        raise InputError(
            "A model needs A, B and C, as in st.ss(A, B, C, D). For a numerator and a "
            "denominator, use st.ss(st.tf(num, den))."
        )
    system = as_system(A, vocabulary, None, dt)
    if isinstance(system, StateSpace):
        return system
    is_gain = system.shape != (1, 1) and all(map(is_constant, entries_of(system)))
    if is_gain and (isinstance(A, str) or is_list(A)):
        raise InputError("This is one matrix, but a model needs A, B and C: st.ss(A, B, C, D).")
    return realize(system)


def ode(
    equation: str | sp.Basic,
    dt: object = None,
    *,
    output: str | None = None,
    input: str | None = None,
    symbols: Names = None,
) -> TransferFunction:
    """Make the transfer function of a linear differential or difference equation.

    The output is y and the input u. Other letters work where their roles are clear, and `output`
    and `input` name them where they are not. `dt` and `symbols` are as in `tf`.

    >>> st.ode("m y'' + b y' + k y = u") == st.tf("1/(ms^2+bs+k)")
    True
    >>> st.ode("y[k] = 0.9y[k-1] + 0.1u[k]", dt=0.5).poles()
    [9/10]
    """
    vocabulary = Vocabulary.of(symbols)
    if isinstance(equation, sp.Equality | sp.Expr):
        equation, vocabulary = _as_text(equation, vocabulary)
    if not isinstance(equation, str):
        raise InputError(
            f'An equation such as "y\' + 2y = u" is needed, but this is {described(equation)}.'
        )
    names = [None if name is None else _signal_name(name) for name in (output, input)]
    vocabulary = vocabulary.with_names(name for name in names if name and len(name) > 1)
    function = retimed(from_text(read_equation_text(equation, vocabulary, *names)), dt)
    assert isinstance(function, TransferFunction)
    return function


def _signal_name(name: object) -> str:
    return spelled_out(re.sub(r"[{}⟨⟩]|[(\[][a-z][)\]]", "", plain_text(str(name)).text).strip())


def _as_text(equation: sp.Basic, vocabulary: Vocabulary) -> tuple[str, Vocabulary]:
    """Print a SymPy equation for the reader, which gives its symbols back as they are."""
    sides = equation.args if isinstance(equation, sp.Equality) else (equation, sp.S.Zero)
    signals = [call.func.__name__ for call in equation.atoms(sp.core.function.AppliedUndef)]
    vocabulary = vocabulary.with_names([*equation.free_symbols, *signals])
    vocabulary = replace(vocabulary, known={"I": sp.I, "E": sp.E, **vocabulary.known})
    return " = ".join(map(str, sides)), vocabulary
