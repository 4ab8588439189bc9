"""`derive`: choosing the route from what is given to what is asked for."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

from ssteach.algebra.values import Assignment, symbols_of
from ssteach.derivations.board import Board, System
from ssteach.derivations.cancellation import cancel
from ssteach.derivations.change_of_states import change_states
from ssteach.derivations.derivation import Derivation
from ssteach.derivations.from_function import realize_function
from ssteach.derivations.from_matrix import realize_matrix
from ssteach.derivations.reduction import reduce
from ssteach.derivations.to_function import to_function
from ssteach.errors import InputError
from ssteach.systems.assignments import read_assignment
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.text.reading.matrices import read_matrix
from ssteach.theory.forms import Form, get_form
from ssteach.theory.kalman import minimal
from ssteach.theory.realization import change_of_states, realize
from ssteach.theory.similarity import transform


def derive(
    system: object,
    form: str | None = None,
    near: Mapping[Any, object] | None = None,
    *,
    initial_state: object = False,
    T: object = None,
) -> Derivation:
    """Work a conversion out step by step, with this system's own values.

    Args:
        system: A transfer function, an equation, a transfer matrix or a model.
        form: One of `st.FORMS`, or "minimal". Without one, a model goes to its transfer function
            and anything else to the controllable form.
        near: Typical values for symbols, where their signs decide the layout.
        initial_state: From a model to G, also show the response to the initial state: True for
            any state, or the state's values.
        T: Change a model's states by x = T x̄.

    >>> [step.title for step in st.derive("1/(s+2)", "diagonal").steps]
    ['Start from the transfer function', 'Choose the state', ..., 'Check the result']
    >>> st.derive(st.ss([[0, 1], [-2, -3]], [0, 1], [1, 0])).result
    G(s) = 1/(s^2 + 3 s + 2)
    """
    given, typical = as_system(system), read_assignment(near)
    wants_start = initial_state is not False and initial_state is not None
    if wants_start and not (isinstance(given, StateSpace) and form is None and T is None):
        raise InputError(
            "initial_state belongs to the route from a model to its transfer function. "
            "Give a model, with no form and no T."
        )
    if T is not None:
        return _transformed(given, form, T)
    if isinstance(form, str) and form.strip().casefold() == "minimal":
        return _minimal(given, typical)
    if not isinstance(given, StateSpace):
        return _realized(given, get_form("controllable" if form is None else form), typical)
    if form is not None:
        return _in_form(given, get_form(form), typical)
    start = initial_state is True or (wants_start and _read_state(given, initial_state))
    board = Board(given, () if isinstance(start, bool) else symbols_of(start.flat()))
    to_function(board, given, start, typical)
    what = "function" if given.shape == (1, 1) else "matrix"
    return Derivation(
        f"From the model to its transfer {what}", tuple(board.steps), given.transfer()
    )


def _realized(G: System, form: Form, near: Assignment) -> Derivation:
    assert not isinstance(G, StateSpace)
    model, board = realize(G, form.name, near), Board(G)
    if isinstance(G, TransferFunction):
        realize_function(board, G, form, model, near)
        what = "transfer function" if G.written.equation is None else "equation"
    else:
        realize_matrix(board, G, form, model, near)
        what = "transfer matrix"
    return Derivation(f"{form.title}, from the {what}", tuple(board.steps), model)


def _in_form(given: StateSpace, form: Form, near: Assignment) -> Derivation:
    model = realize(given, form.name, near)
    board = Board(given)
    change_states(board, given, model, change_of_states(given, form.name, near)[1], form, near)
    return Derivation(f"{form.title}, by a change of states", tuple(board.steps), model)


def _transformed(given: System, form: str | None, T: object) -> Derivation:
    if form is not None:
        raise InputError("Give a form or a T, not both: for a form, the derivation finds T itself.")
    if not isinstance(given, StateSpace):
        raise InputError("T changes the states of a model. Make one first, with st.realize(G).")
    model = transform(given, T)
    matrix = read_matrix(T) if given.order else sp.ImmutableMatrix(0, 0, [])
    board = Board(given, symbols_of(matrix.flat()))
    change_states(board, given, model, matrix, None, {})
    return Derivation("A change of states", tuple(board.steps), model)


def _minimal(given: System, near: Assignment) -> Derivation:
    board = Board(given)
    if isinstance(given, StateSpace):
        model = minimal(given)
        reduce(board, given, model)
        return Derivation("Hidden modes, and a minimal model", tuple(board.steps), model)
    cancel(board, given, near)
    return Derivation("Cancelling common factors", tuple(board.steps), minimal(given))


def _read_state(model: StateSpace, thing: object) -> sp.ImmutableMatrix:
    state = read_matrix(thing)
    if state.shape not in ((model.order, 1), (1, model.order)):
        raise InputError(
            f"The sizes do not fit: the model has {model.order} states, so initial_state needs "
            f"{model.order} values, but it is {state.rows}×{state.cols}."
        )
    return state.reshape(model.order, 1)
