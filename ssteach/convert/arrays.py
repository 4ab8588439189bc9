"""Converters on NumPy arrays, which take and return what those of scipy.signal do."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from ssteach.algebra import values
from ssteach.errors import InputError
from ssteach.systems.assembly import model_from, transfer_from_lists
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_matrix import Transfer, over_common_denominator
from ssteach.text.reading.matrices import grids_of
from ssteach.theory.realization import realize

Array: TypeAlias = NDArray[Any]


def tf2ss(
    num: object, den: object, form: str = "controllable-top"
) -> tuple[Array, Array, Array, Array]:
    """Return A, B, C and D as arrays, as `scipy.signal.tf2ss` does, but in any of `st.FORMS`.

    `num` may have a row for each output. Unlike SciPy's, a constant gets no dummy state.

    >>> A, B, C, D = st.tf2ss([1, 3], [1, 3, 2])
    >>> A.tolist(), C.tolist()
    ([[-3.0, -2.0], [1.0, 0.0]], [[1.0, 3.0]])
    """
    G = transfer_from_lists(num, den)
    _require_numbers(G, "tf2ss", "st.realize")
    A, B, C, D = realize(G, form).to_numpy()
    # SciPy joins A to an identity matrix of doubles, and divides the rest by den[0].
    mixed = _precision(num, den)
    return _cast(A, _precision(den, 1.0)), _cast(B, _precision()), _cast(C, mixed), _cast(D, mixed)


def ss2tf(A: object, B: object, C: object, D: object, input: int = 0) -> tuple[Array, Array]:
    """Return num, with a row for each output, and den, as `scipy.signal.ss2tf` does.

    `input` picks the input, counting from 0. A coefficient that should be zero is exactly zero.

    >>> st.ss2tf([[0, 1], [-2, -3]], [[0], [1]], [[1, 0]], 0)
    (array([[0., 0., 1.]]), array([1., 3., 2.]))
    """
    model = model_from(*_filled_in(A, B, C, D))
    count = model.inputs
    if not (isinstance(input, int | np.integer) and -count <= int(input) < count):
        raise InputError(
            f"The model does not have the input {input!r:.60}: they count from 0 to {count - 1}."
        )
    column = int(input) % count
    chosen = StateSpace(model.A, model.B[:, column], model.C, model.D[:, column])
    _require_numbers(chosen, "ss2tf", "st.tf(st.ss(A, B, C, D))")
    num, den = single_input_arrays(chosen.transfer(), padded=True)
    return _cast(num, _precision(A, B, C, D)), _cast(den, np.finfo(_precision(A)).dtype)


def single_input_arrays(G: Transfer, *, padded: bool) -> tuple[Array, Array]:
    """Return a row for each output's numerator, and their one denominator.

    The rows are equally long: if `padded`, at least as long as the denominator.
    """
    field, nums, den = over_common_denominator(G)
    rows = [field.values(num) for (num,) in nums]
    width = max(*map(len, rows), len(den) if padded else 1)
    top = [coefficient_array([sp.S.Zero] * (width - len(row)) + list(row)) for row in rows]
    return np.array(top), coefficient_array(field.values(den))


def coefficient_array(coefficients: Sequence[sp.Expr]) -> Array:
    """Return numbers as floats, or as complex numbers if any of them is."""
    array = np.array([values.to_complex(value) for value in coefficients])
    vanished = (
        not x and value is not sp.S.Zero for x, value in zip(array, coefficients, strict=True)
    )
    if not np.isfinite(array).all() or any(vanished):
        raise InputError("A coefficient is past the limit of floating point. Scale the system.")
    return array if array.imag.any() else array.real.copy()


def _require_numbers(system: StateSpace | Transfer, function: str, symbolic: str) -> None:
    if system.symbols:
        names = ", ".join(symbol.name for symbol in system.symbols)
        raise InputError(
            f"{function} returns arrays of numbers, so it needs values for {names}. "
            f"To keep the symbols, use {symbolic}."
        )


def _filled_in(A: object, B: object, C: object, D: object) -> tuple[object, object, object, object]:
    """Put zeros for a matrix that is None, with the sizes that the others imply."""
    if A is not None and B is not None and C is not None:
        return A, B, C, 0 if D is None else D
    a, b, c, d = (
        (0, 0) if matrix is None else grids_of(matrix, name)[0].shape
        for name, matrix in zip("ABCD", (A, B, C, D), strict=True)
    )
    states, inputs, outputs = a[0] or b[0] or c[1], b[1] or d[1], c[0] or d[0]
    if not inputs or not outputs:
        raise InputError("Too many of A, B, C and D are None to tell the sizes. Give all four.")
    return (
        sp.zeros(states, states) if A is None else A,
        sp.zeros(states, inputs) if B is None else B,
        sp.zeros(outputs, states) if C is None else C,
        sp.zeros(outputs, inputs) if D is None else D,
    )


def _precision(*arguments: Any) -> np.dtype[Any]:
    """Return the type that NumPy's arithmetic on some arguments would give: a double by default."""
    kinds = []
    for argument in arguments:
        try:
            kind = np.asarray(argument).dtype
        except (TypeError, ValueError):  # such as rows of different lengths
            kind = np.dtype(float)
        kinds.append(kind if kind.char in "fFD" else np.dtype(float))
    return np.result_type(*kinds or [np.dtype(float)])


def _cast(array: Array, kind: np.dtype[Any]) -> Array:
    """Give an array a type, widened where that could not hold it."""
    if array.imag.any():
        kind = np.result_type(kind, np.complex64)
    if abs(array).max(initial=0) > float(np.finfo(kind).max):
        kind = np.result_type(kind, float)
    return (array if kind.kind == "c" else array.real).astype(kind)
