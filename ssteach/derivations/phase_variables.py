"""The routes that take the output and its derivatives as the states."""

from collections.abc import Sequence

import sympy as sp

from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show
from ssteach.derivations.companion import chain_rates, choose_chain
from ssteach.derivations.layout import Chain
from ssteach.derivations.opening import signal_sum
from ssteach.derivations.written import Expression, Label
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction


def phase_variables(board: Board, G: TransferFunction) -> None:
    """For a constant numerator, where the equation has no derivative of the input."""
    names = board.states(G.order)
    choose_chain(board, names, "y")
    chain_rates(board, names, "y", [-a for a in G.den[:0:-1]], w.term(G.num[0], board.u()))


def explain_detour(board: Board, G: TransferFunction) -> None:
    """Say why the phase variables must be those of an inner signal."""
    board.step(
        "See why the output will not do",
        board.say(
            "Phase variables are one signal and its {later}. The output would serve if the "
            "numerator were a constant. Here its equation holds {bad}, which a state equation may "
            "not, so we will use an inner signal instead, and arrive at the controllable form.",
            later=board.pick("derivatives", "later samples"),
            bad=board.u(len(G.num) - 1),
        ),
        show((signal_sum(board, G.den, "y"), signal_sum(board, G.num, "u"))),
    )


def markov(
    board: Board,
    num: Sequence[sp.Expr],
    den: Sequence[sp.Expr],
    names: Sequence[str],
    model: StateSpace,
) -> None:
    """For an equation with derivatives of the input, which are subtracted from the states.

    With several inputs or outputs, `num` holds the names of matrices, and each state is a block.
    """
    n, size, is_scalar = len(names), model.outputs, model.shape == (1, 1)
    lower = [-a for a in den[:0:-1]]
    _first_attempt(board, num, lower)

    letter = board.fresh("h", "beta", "m")
    blocks = [model.D, *(model.B[i * size : (i + 1) * size, :] for i in range(n))]
    numbers = [w.value(one[0, 0]) if is_scalar else w.values(one) for one in blocks]
    h: list[Expression] = [Label(f"{letter}_{i}", commutative=is_scalar) for i in range(n + 1)]
    if len(num) <= n:
        h[0] = sp.S.Zero
    final = numbers if is_scalar else h

    def input_terms(count: int, steps: int) -> list[Expression]:
        return [w.times(h[i], board.u(steps - i)) for i in range(count)]

    def without_input(first: Expression, terms: Sequence[Expression]) -> Expression:
        return w.total(first, *map(w.minus, terms))

    definitions: list[Chain] = [
        (board.signal(names[0]), without_input(board.y(), input_terms(1, 0)))
    ]
    definitions += [
        (
            board.signal(names[i]),
            without_input(board.signal(names[i - 1], 1), [w.times(h[i], board.u())]),
            without_input(board.y(i), input_terms(i + 1, i)),
        )
        for i in range(1, n)
    ]
    board.step(
        "Subtract multiples of the input",
        board.say(
            "Keep the idea, but take a multiple of {u} out {where}. We do not know the multiples "
            "yet: we will choose them so that the unwanted terms go.",
            where=board.pick("before each differentiation", "before each step ahead"),
        ),
        show(*definitions),
    )

    given = [sp.S.Zero] * (n + 1 - len(num)) + list(num)

    def leftover(j: int, known: Sequence[Expression], count: int) -> Expression:
        """The j-th coefficient of the input, less what the first `count` multiples take away."""
        taken = (w.term(-den[j - i], known[i]) for i in reversed(range(count)))
        return w.total(w.value(given[j]), *taken)

    in_states = w.combination(lower, map(board.signal, names))
    inputs = [w.times(leftover(j, h, min(j + 1, n)), board.u(n - j)) for j in range(n + 1)]
    board.step(
        "Put them into the equation",
        board.say(
            "Each of those lines gives {it} in terms of a state and the input, and one more {move} "
            "of the last line gives {top}. Substitute them all, and collect the input's terms.",
            it=board.say("{y} or " + board.pick("a derivative of it", "a later sample of it"))
            if n > 1
            else board.y(),
            move=board.pick("derivative", "step"),
            top=board.y(n),
        ),
        show((board.signal(names[-1], 1), w.total(in_states, *inputs))),
    )

    board.step(
        "Choose the multiples",
        board.say(
            "Make the coefficient of every {bad} zero, from the highest down. Each condition "
            "gives one new multiple. What remains in front of {u} itself we call {last}.",
            bad=board.pick("derivative of the input", "future input"),
            last=h[n],
        ),
        show(
            *(
                (h[j], *filter(None, (leftover(j, h, j), leftover(j, final, j))), numbers[j])
                for j in range(n + 1)
                if h[j] != 0
            )
        ),
    )
    ahead = [*map(board.signal, names[1:]), in_states]
    rates = [
        (board.signal(names[i], 1), w.total(ahead[i], w.times(final[i + 1], board.u())))
        for i in range(n)
    ]
    board.step(
        "Write the state equations" if n > 1 else "Write the state equation",
        board.say(
            "Only {u} itself is left. Read the definitions of the states backwards to get the "
            "other equations. The multiples are called the Markov parameters: they are also the "
            "coefficients of the transfer function as a series in {inverse}.",
            inverse=w.raised(board.s, -1),
        ),
        show(*rates, (board.y(), w.total(board.signal(names[0]), w.times(final[0], board.u())))),
    )


def _first_attempt(board: Board, num: Sequence[sp.Expr], lower: Sequence[sp.Expr]) -> None:
    n = len(lower)
    known = [board.y(step) for step in range(n)]
    board.step(
        "Try the obvious states",
        board.say(
            "With {known} as the {states}, the last state equation would be the one below. It "
            "holds {bad}, but a model may use only the present input {u}.",
            known=known,
            states="states" if n > 1 else "state",
            bad=[
                board.u(step)
                for step, b in zip(range(len(num) - 1, 0, -1), num, strict=False)
                if b != 0
            ],
        ),
        show((board.y(n), w.total(w.combination(lower, known), signal_sum(board, num, "u")))),
    )
