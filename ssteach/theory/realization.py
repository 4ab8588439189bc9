"""Realizing a transfer function, a transfer matrix or a model in a chosen form."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

from ssteach.algebra.values import Assignment
from ssteach.errors import FormError, NotSimilarError
from ssteach.systems.assignments import read_assignment
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import Transfer, map_entries
from ssteach.theory import companion, parallel
from ssteach.theory.arguments import as_model, require_proper
from ssteach.theory.eigenvectors import decouple
from ssteach.theory.forms import Form, get_form
from ssteach.theory.hidden_modes import modes
from ssteach.theory.kalman import minimal
from ssteach.theory.similarity import similarity
from ssteach.theory.spectrum import spoken
from ssteach.theory.subspaces import is_minimal


def realize(
    system: object, form: str = "controllable", near: Mapping[Any, object] | None = None
) -> StateSpace:
    """Return a model in one of `st.FORMS`. Nothing is cancelled.

    For a model this is a change of states, so the result is similar to it. Where the layout
    depends on the signs of symbols, `near` gives typical values; the result keeps the symbols.

    >>> st.realize("6/(s^3+6s^2+11s+6)", "diagonal").C
    Matrix([[3, -6, 3]])
    >>> st.realize("1/(s^2+2 zeta s+1)", "modal", near={"zeta": 0.5}).A[0, 1]
    sqrt(1 - zeta**2)
    """
    chosen, given, typical = get_form(form), as_system(system), read_assignment(near)
    if not isinstance(given, StateSpace):
        return _from_transfer(given, chosen, typical)
    if given.shape == (1, 1) and is_minimal(given):
        # Every realization of the same order is then similar, so T need not be found.
        try:
            return _from_transfer(given.transfer(), chosen, typical)
        except FormError:
            if chosen.name != "diagonal":  # whose error for a model speaks of eigenvectors
                raise
    return change_of_states(given, chosen.name, typical)[0]


def change_of_states(
    model: StateSpace, form: str, near: Mapping[Any, object] | None = None
) -> tuple[StateSpace, sp.ImmutableMatrix]:
    """Return a model in a form, and the T of x = T x̄ that takes it there."""
    chosen, typical = get_form(form), read_assignment(near)
    G = model.transfer()
    # A complex diagonal model of a real G has a modal form too, which only its G leads to.
    if chosen.family == "parallel" and not (chosen.name == "modal" and _is_complex_siso(model)):
        return decouple(model, chosen.name, typical)
    target = _from_transfer(G, chosen, typical) if _fits_whole(model, chosen) else None
    target = target or _from_transfer(map_entries(lowest_terms, G), chosen, typical)
    try:
        return target, similarity(model, target)
    except NotSimilarError:
        raise FormError(_why_out_of_reach(model, target, chosen)) from None


def _is_complex_siso(model: StateSpace) -> bool:
    return model.shape == (1, 1) and any(M.has(sp.I) for M in (model.A, model.B, model.C))


def _fits_whole(model: StateSpace, form: Form) -> bool:
    """Say whether the form has one state, and not a block of them, for each root of det(sI - A)."""
    if form.pattern is None or not model.order:
        return True
    return companion.block_width(form.pattern(model.transfer()), model.shape) == 1


def _from_transfer(G: Transfer, form: Form, near: Assignment) -> StateSpace:
    require_proper(G)
    if isinstance(G, TransferFunction):
        return form.build(G, near)
    if form.pattern is not None:
        return companion.build(form.pattern(G), G)
    if form.name == "diagonal":
        return parallel.gilbert(G, near)
    if form.family == "parallel":
        return decouple(minimal(as_model(G)), form.name, near)[0]
    raise FormError(
        f"The {form.name} form is for one input and one output, but this transfer matrix is "
        f'{G.shape[0]}×{G.shape[1]}. Use "controllable", "observable" or "modal", or realize '
        "one entry, such as G[0, 0]."
    )


def _why_out_of_reach(model: StateSpace, target: StateSpace, form: Form) -> str:
    opening = f"No change of states brings this model to the {form.name} form"
    from_G = f'st.realize(st.tf(model), "{form.name}")'
    try:
        found = modes(model)
    except FormError:  # The eigenvalues have no formula, so they cannot be named.
        found = None
    hidden = {
        word: list(dict.fromkeys(spoken(m.eigenvalue) for m in found or () if not getattr(m, word)))
        for word in ("controllable", "observable")
    }
    reasons = [
        f"the mode at {names[0]} is un{word}"
        if len(names) == 1
        else f"the modes at {', '.join(names)} are un{word}"
        for word, names in hidden.items()
        if names
    ]
    if reasons or not is_minimal(model):
        return (
            f"{opening}: {' and '.join(reasons) or 'it has uncontrollable or unobservable modes'}. "
            "A change of states cannot alter how a mode is hidden. Remove it with "
            f"st.minimal(model), or realize the transfer function instead, with {from_G}."
        )
    return (
        f"{opening}: for a {model.outputs}×{model.inputs} transfer matrix that form has "
        f"{target.order} states, and the model has {model.order}. Realize the transfer matrix "
        f"instead, with {from_G}."
    )
