"""From a transfer function or an equation to a model in any form."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ssteach.algebra.values import Assignment
from ssteach.derivations import closing, companion, opening, phase_variables
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show
from ssteach.derivations.models import named_matrices, scalar_equations
from ssteach.derivations.opening import Split
from ssteach.derivations.parallel import parallel
from ssteach.derivations.series import cascade
from ssteach.derivations.verification import check
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.theory.cascade import sections
from ssteach.theory.forms import Form
from ssteach.theory.parallel import poles_of


@dataclass(frozen=True)
class _Task:
    board: Board
    G: TransferFunction
    model: StateSpace
    near: Assignment

    def prepared(self) -> Split:
        opening.to_monic_function(self.board, self.G)
        return opening.split_feedthrough(self.board, self.G)


def realize_function(
    board: Board, G: TransferFunction, form: Form, model: StateSpace, near: Assignment
) -> None:
    """Write the steps that lead from G to this model of it."""
    opening.start(board, G, model.conditions)
    if G.order == 0:
        _constant(board, G, model)
    else:
        _ROUTES[form.name](_Task(board, G, model, near))
        closing.collect(board, model, form, closing.what_to_see(form, G.order))
        if G.written.equation is not None and _stays_in_time(G, form):
            opening.transform_equation(board, G, "To check the model, we need {G}. ")
        if form.family == "companion":
            closing.pattern(board, G, form, model)
    check(board, model, G)


def _stays_in_time(G: TransferFunction, form: Form) -> bool:
    """Whether the route leads from an equation to the model without any transform."""
    return form.name == "markov" or (form.name == "phase-variable" and len(G.num) == 1)


def _constant(board: Board, G: TransferFunction, model: StateSpace) -> None:
    board.step(
        "Do without states",
        board.say(
            "The output is a fixed multiple of the input, so the system remembers nothing. In "
            "every form {A}, {B} and {C} are empty, and only {D} is left."
        ),
        show((board.y(), w.term(G.num[0], board.u()))),
        named_matrices(board, model),
    )


def _companion(
    route: Callable[[Board, Split, Sequence[str]], None], *, backwards: bool = False
) -> Callable[[_Task], None]:
    def write(task: _Task) -> None:
        board, parts = task.board, task.prepared()
        names = board.states(parts.order)
        if not backwards or parts.order == 1:
            route(board, parts, names)
            return
        first = board.states(parts.order, board.fresh("w", "xi", "q"))
        route(board, parts, first)
        companion.number_backwards(board, first, names, scalar_equations(board, task.model, names))

    return write


def _phase_variable(task: _Task) -> None:
    board, G = task.board, task.G
    if len(G.num) == 1:
        opening.to_monic_equation(board, G)
        phase_variables.phase_variables(board, G)
        return
    opening.to_monic_function(board, G)
    phase_variables.explain_detour(board, G)
    companion.controllable(board, opening.split_feedthrough(board, G), board.states(G.order))


def _markov(task: _Task) -> None:
    board, G = task.board, task.G
    opening.to_monic_equation(board, G)
    if len(G.num) == 1:
        phase_variables.phase_variables(board, G)
    else:
        phase_variables.markov(board, G.num, G.den, board.states(G.order), task.model)


def _parallel(*, real: bool) -> Callable[[_Task], None]:
    def write(task: _Task) -> None:
        parallel(task.board, task.prepared(), poles_of(task.G, task.near), real=real)

    return write


def _cascade(task: _Task) -> None:
    opening.to_monic_function(task.board, task.G)
    cascade(task.board, task.G, sections(task.G, task.near), task.model)


_ROUTES: dict[str, Callable[[_Task], None]] = {
    "controllable": _companion(companion.controllable),
    "controllable-top": _companion(companion.controllable, backwards=True),
    "observable": _companion(companion.observable),
    "observable-dual": _companion(companion.observable, backwards=True),
    "markov": _markov,
    "phase-variable": _phase_variable,
    "diagonal": _parallel(real=False),
    "jordan": _parallel(real=False),
    "modal": _parallel(real=True),
    "cascade": _cascade,
}
