"""The worked solution for reading a model off its diagram."""

from ssteach.derivations.board import Board, count_of, show
from ssteach.derivations.derivation import Derivation
from ssteach.derivations.models import named_matrices, scalar_equations
from ssteach.systems.state_space import StateSpace
from ssteach.text.formula import Formula


def state_equations(model: StateSpace) -> list[Formula]:
    """Return an equation for each state, and then one for the output."""
    board = Board(model)
    chains = scalar_equations(board, model, board.states(model.order))
    return [show(chain).formula for chain in chains]


def read_out(model: StateSpace) -> Derivation:
    """Go from the diagram of a model to its matrices."""
    board = Board(model)
    *states, output = scalar_equations(board, model, board.states(model.order))
    board.step(
        "Write an equation for each integrator",
        board.say(
            "The diagram has {count}. The output of each is a state, so what enters it is that "
            "state's derivative: the sum of the paths that lead there, each times its gain.",
            count=count_of(model.order, "integrator"),
        ),
        show(*states),
    )
    board.step("Write the output", board.say("Add up the paths that end at {y}."), show(output))
    board.step(
        "Collect the matrices",
        board.say("Each equation is a row, with a 0 for every signal that is not in it."),
        named_matrices(board, model),
    )
    return Derivation("From the diagram to the model", tuple(board.steps), model)
