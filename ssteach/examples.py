"""Physical systems for lessons and experiments. A parameter that is not given stays a symbol.

>>> st.tf(st.examples.mass_spring_damper(m=1, b=3, k=2)).poles()
[-1, -2]
"""

from collections.abc import Sequence

import sympy as sp

from ssteach.algebra import values
from ssteach.errors import InputError
from ssteach.systems.state_space import StateSpace
from ssteach.text.reading.values import read_value

__all__ = ["cart_pendulum", "dc_motor", "mass_spring_damper", "rlc_circuit"]

_Rows = Sequence[Sequence[sp.Expr | int]]


def mass_spring_damper(*, m: object = None, b: object = None, k: object = None) -> StateSpace:
    """Return a mass on a spring and a damper, pushed by a force: m y'' + b y' + k y = u.

    The states are the position and the velocity, and the output is the position.

    >>> st.examples.mass_spring_damper(m=2).A.tolist()
    [[0, 1], [-k/2, -b/2]]
    """
    mass, damping, stiffness = _divisor("m", m), _parameter("b", b), _parameter("k", k)
    A = [[0, 1], [-stiffness / mass, -damping / mass]]
    return _model(A, [0, 1 / mass], measured=[0])


def rlc_circuit(*, R: object = None, L: object = None, C: object = None) -> StateSpace:
    """Return a resistor, a coil and a capacitor in series, driven by a voltage.

    The states are the capacitor's voltage v, which is the output, and the current i:
    C v' = i and L i' = u - R i - v.

    >>> st.examples.rlc_circuit().A.tolist()
    [[0, 1/C], [-1/L, -R/L]]
    """
    resistance, inductance, capacitance = _parameter("R", R), _divisor("L", L), _divisor("C", C)
    A = [[0, 1 / capacitance], [-1 / inductance, -resistance / inductance]]
    return _model(A, [0, 1 / inductance], measured=[0])


def dc_motor(
    *,
    J: object = None,
    b: object = None,
    K: object = None,
    R: object = None,
    L: object = None,
    output: str = "speed",
) -> StateSpace:
    """Return a DC motor that is driven by its armature voltage.

    The states are the speed ω and the current i: J ω' = K i - b ω and L i' = u - R i - K ω. In SI
    units K is both the torque constant and the back-emf constant. With `output="angle"` the shaft's
    angle is the output, and comes first among three states.

    >>> st.tf(st.examples.dc_motor(J=0.01, b=0.1, K=0.01, R=1, L=0.5)).den
    (1, 12, 1001/50)
    """
    _check_output(output, ["speed", "angle"])
    inertia, friction, constant = _divisor("J", J), _parameter("b", b), _parameter("K", K)
    resistance, inductance = _parameter("R", R), _divisor("L", L)
    A = [
        [-friction / inertia, constant / inertia],
        [-constant / inductance, -resistance / inductance],
    ]
    B = [0, 1 / inductance]
    if output == "angle":
        A, B = [[0, 1, 0], *([0, *row] for row in A)], [0, *B]
    return _model(A, B, measured=[0])


def cart_pendulum(
    *, M: object = None, m: object = None, l: object = None, g: object = None, output: str = "both"
) -> StateSpace:
    """Return a pendulum balanced on a cart that a force pushes, linearized about upright.

    The cart has mass M. The bob is a point of mass m on a light rod of length l, g is gravity, and
    nothing rubs. The states are the cart's position p, p', the angle θ and θ', where θ leans the
    way that p grows: (M + m) p'' + m l θ'' = u and p'' + l θ'' = g θ. The output is "position",
    "angle" or "both".

    >>> st.examples.cart_pendulum(M=1, m=1, l=5, g=10).poles()
    [2, 0, 0, -2]
    """
    measured = {"both": [0, 2], "position": [0], "angle": [2]}
    _check_output(output, list(measured))
    cart, bob = _divisor("M", M), _parameter("m", m)
    length, gravity = _divisor("l", l), _parameter("g", g)
    A = [
        [0, 1, 0, 0],
        [0, 0, -bob * gravity / cart, 0],
        [0, 0, 0, 1],
        [0, 0, (cart + bob) * gravity / (cart * length), 0],
    ]
    return _model(A, [0, 1 / cart, 0, -1 / (cart * length)], measured[output])


def _parameter(name: str, given: object) -> sp.Expr:
    try:
        return sp.Symbol(name) if given is None else read_value(given)
    except InputError as error:
        raise InputError(f"The value of {name} cannot be read. {error}") from None


def _divisor(name: str, given: object) -> sp.Expr:
    value = _parameter(name, given)
    if values.is_zero(value):
        raise InputError(f"The state equations divide by {name}, so it cannot be 0.")
    return value


def _check_output(output: object, choices: list[str]) -> None:
    if not (isinstance(output, str) and output in choices):
        listed = " or ".join(f'"{choice}"' for choice in choices)
        raise InputError(f"output must be {listed}, not {output!r:.60}.")


def _model(A: _Rows, B: Sequence[sp.Expr | int], measured: list[int]) -> StateSpace:
    """Return a model with one input, whose outputs are some of its states."""
    square, column = (sp.ImmutableMatrix(rows).applyfunc(values.canonical) for rows in (A, B))
    return StateSpace(square, column, sp.eye(len(A))[measured, :], sp.zeros(len(measured), 1))
