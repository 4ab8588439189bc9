"""Turns what a user passes for a system into the kind that a function works on."""

from ssteach.errors import FormError
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_matrix import Transfer
from ssteach.theory import companion


def require_proper(G: Transfer) -> None:
    """Refuse a G that no model realizes."""
    for i, row in enumerate(G.rows):
        for j, entry in enumerate(row):
            if not entry.proper:
                name = "G" if G.shape == (1, 1) else f"G[{i}, {j}]"
                need = "derivatives" if G.dt is None else "future values"
                raise FormError(
                    f"{name} is improper: its numerator has degree {len(entry.num) - 1} and its "
                    f"denominator only {entry.order}. The output would need {need} of the input, "
                    "so no state-space model realizes it. Lower the degree of the numerator, or "
                    "add poles."
                )


def as_model(thing: object) -> StateSpace:
    """Return a model as it is, and anything else in controllable form."""
    system = as_system(thing)
    if isinstance(system, StateSpace):
        return system
    require_proper(system)
    return companion.build(companion.controllable(system), system)
