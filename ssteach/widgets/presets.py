"""Systems that each make one point, for the explorer's list."""

from collections.abc import Mapping

from ssteach.errors import InputError
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.theory.arguments import require_proper

THIRD_ORDER = "(s+5)/(s^3+2s^2+4s+3)"
PRESETS = {
    "Third order": THIRD_ORDER,
    "First-order lag": "1/(s+1)",
    "Mass on a spring": "1/(m s^2 + b s + k)",
    "Damping and frequency": "omega_n^2/(s^2 + 2 zeta omega_n s + omega_n^2)",
    "Three real poles": "6/((s+1)(s+2)(s+3))",
    "Repeated pole": "(s+3)/((s+1)^2 (s+2))",
    "Cancellation": "(s+1)/(s^2+3s+2)",
    "Feedthrough": "(2s^2+3s+4)/(s^2+3s+2)",
    "Zero in the right half-plane": "(2-s)/(s^2+3s+2)",
    "Undamped oscillator": "4/(s^2+4)",
    "Double integrator": "1/s^2",
    "Inverted pendulum": "1/(s^2-1)",
    "Discrete resonator": "(0.2z+0.1)/(z^2-1.4z+0.7)",
    "Moving average": "(1 + z^-1 + z^-2 + z^-3)/4",
    "Model with a hidden mode": "A = [-1 0; 0 -2], B = [1; 0], C = [1 1], D = 0",
}


def read_presets(given: Mapping[str, object] | None) -> dict[str, object]:
    """Return systems by their labels. A bad one fails now, and not in front of the class."""
    if given is None:
        return dict(PRESETS)
    if not isinstance(given, Mapping):
        raise InputError('Give presets as a dictionary, such as {"Lag": "1/(s+1)"}.')
    for thing in given.values():
        if not isinstance(system := as_system(thing), StateSpace):
            require_proper(system)
    return {str(label): thing for label, thing in given.items()}
