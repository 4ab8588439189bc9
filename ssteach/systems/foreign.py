"""Systems of python-control, SciPy and sympy.physics.control, known without importing those."""

from typing import Any

import numpy as np
import sympy as sp

from ssteach.errors import InputError
from ssteach.systems.assembly import AnySystem, from_ratios, model_from, transfer_from_lists
from ssteach.text.reading.coefficients import from_roots
from ssteach.text.reading.from_sympy import sympy_ratio
from ssteach.text.reading.rational import Ratio
from ssteach.text.reading.vocabulary import PLAIN


def converted(thing: Any) -> AnySystem | None:
    """Return another library's system as ours, or None if this is not one."""
    for library, convert in (
        ("control.", _from_control),
        ("scipy.signal.", _from_scipy),
        ("sympy.physics.control.", _from_sympy),
    ):
        ancestors = type(thing).__mro__
        if kinds := {
            kind.__name__ for kind in ancestors if str(kind.__module__).startswith(library)
        }:
            return convert(thing, kinds)
    return None


def _from_control(system: Any, kinds: set[str]) -> AnySystem:
    if "StateSpace" in kinds:
        return model_from(system.A, system.B, system.C, system.D, dt=system.dt)
    if "TransferFunction" in kinds:
        return transfer_from_lists(system.num, system.den, dt=system.dt)
    raise InputError(
        f"A python-control {type(system).__name__} is not a transfer function or a linear model. "
        "Linearize a nonlinear system first, with control.linearize."
    )


def _from_scipy(system: Any, kinds: set[str]) -> AnySystem:
    if "StateSpace" in kinds:
        return model_from(system.A, system.B, system.C, system.D, dt=system.dt)
    if "TransferFunction" in kinds:
        return transfer_from_lists(system.num, system.den, dt=system.dt)
    if "ZerosPolesGain" in kinds:
        rows = np.atleast_2d(system.zeros)  # one for each output
        gains = np.resize(system.gain, len(rows))
        column = [[from_roots(z, system.poles, k, PLAIN)] for z, k in zip(rows, gains, strict=True)]
        return from_ratios(column, system.dt)
    raise InputError(f"A SciPy {type(system).__name__} is not a linear system.")


def _from_sympy(system: Any, kinds: set[str]) -> AnySystem:
    if getattr(system, "is_StateSpace_object", False) or any(k.startswith("MIMO") for k in kinds):
        system = system.doit()
    dt = getattr(system, "sampling_time", None)
    if hasattr(system, "state_matrix"):
        matrices = (system.state_matrix, system.input_matrix, system.output_matrix)
        return model_from(*matrices, system.feedforward_matrix, dt=dt)
    rows = system.args[0] if type(system).__name__ == "TransferFunctionMatrix" else [[system]]
    return from_ratios([[_ratio(entry, bool(dt)) for entry in row] for row in rows], dt)


def _ratio(function: Any, is_discrete: bool) -> Ratio:
    ratio = sympy_ratio(_expression(function), function.var.name)
    if is_discrete or function.var.name == "z":
        own = function.var if function.var.name == "z" else sp.Symbol("z")
        return Ratio(ratio.num, ratio.den, own, ratio.inverse_powers)
    return ratio


def _expression(function: Any) -> sp.Expr:
    """Write out a connection unevaluated: SymPy's doit() would add or cancel factors."""
    kind = type(function).__name__
    if kind in ("Series", "Parallel"):
        join = sp.Mul if kind == "Series" else sp.Add
        return join(*map(_expression, function.args), evaluate=False)
    if kind == "Feedback":
        top, back = _expression(function.sys1), _expression(function.sys2)
        bottom = sp.Add(1, sp.Mul(-function.sign, top, back, evaluate=False), evaluate=False)
    else:
        top, bottom = function.num, function.den
    return sp.Mul(top, sp.Pow(bottom, -1, evaluate=False), evaluate=False)
