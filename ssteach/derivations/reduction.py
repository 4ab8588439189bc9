"""From a model to a minimal one: the rank tests, the hidden modes, and what remains."""

from typing import Literal

import sympy as sp

from ssteach.derivations import written as w
from ssteach.derivations.board import Board, count_of, show, show_abreast
from ssteach.derivations.cancellation import hidden_modes_remark
from ssteach.derivations.models import (
    determinant,
    named_matrices,
    pencil,
    rank_test,
    start_from_model,
    transfer_formula,
)
from ssteach.derivations.verification import check, function_value
from ssteach.derivations.written import BAR
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import lowest_terms
from ssteach.systems.transfer_matrix import map_entries
from ssteach.theory.kalman import KalmanDecomposition, kalman

_KEPT = "_1"


def reduce(board: Board, model: StateSpace, result: StateSpace) -> None:
    """Write the steps from a model to `result`, which is its minimal part."""
    goal = "We ask whether fewer states would give the same transfer function."
    start_from_model(board, model, goal, model.conditions)
    parts = kalman(model)
    both, unseen, unreached, _ = parts.sizes
    if model.order:
        _test(board, model, "c", both + unseen)
        _test(board, model, "o", both + unreached)
    if result.order == model.order:
        why = (
            "No mode is hidden, so no model with fewer states has this transfer function. The "
            "model is minimal as it is."
        )
        board.step("Keep the model", board.say(why), named_matrices(board, model))
        check(board, model, model.transfer())
        return
    _sort(board, model, parts)
    G = model.transfer()
    lowest = map_entries(lowest_terms, G)
    board.step(
        "Keep what remains",
        board.say(
            "Only {kept} both driven by the input and seen at the output. Strike out the rows and "
            "columns of the others: they take no part in the transfer function."
            if both
            else (
                "No state is both driven by the input and seen at the output, so only {D} remains."
            ),
            kept="the first state is" if both == 1 else f"the first {count_of(both, 'state')} are",
        ),
        named_matrices(board, result, _KEPT),
        board.say("In the transfer function of the given model, the hidden modes cancel."),
        show(
            (board.G, transfer_formula(board), *(function_value(board, one) for one in (G, lowest)))
        ),
    )
    check(board, result, lowest, _KEPT)


def _test(board: Board, model: StateSpace, kind: Literal["c", "o"], rank: int) -> None:
    chain, n = rank_test(board, model, kind), model.order
    if kind == "c":
        word, verb = "controllable", "the input cannot reach"
        why = (
            "The input pushes the state along the columns of {B}, and {A} turns each push into "
            "further directions. The columns of this matrix span all that the input can reach."
        )
    else:
        word, verb = "observable", "the output cannot see"
        why = (
            "The output shows {C} times the state, and as time goes on {A} brings further "
            "combinations into view. The rows of this matrix span all that the output can see."
        )
    verdict = f"That is the number of states, so the model is {word}."
    if rank < n:
        verdict = (
            f"That is less than the number of states, {n}. The model is not {word}: {verb} "
            f"{count_of(n - rank, 'direction')}."
        )
    board.step(
        f"Test whether it is {word}",
        board.say(why),
        show(chain, (w.rank(chain[0]), sp.Integer(rank))),
        board.say(verdict),
    )


def _sort(board: Board, model: StateSpace, parts: KalmanDecomposition) -> None:
    """Change the states so that the hidden ones stand apart, and name their modes."""
    T, (A, B, C, _) = board.matrix("T"), board.matrices()
    inverse, moved = w.raised(T, -1), parts.model
    kinds = (
        "reached and seen",
        "reached but not seen",
        "seen but not reached",
        "neither reached nor seen",
    )
    sizes = zip(parts.sizes, kinds, strict=True)
    x, x_new = (board.signal(letter, vector=True) for letter in (board.state, board.state + BAR))
    formulas = (w.times(inverse, A, T), w.times(inverse, B), w.times(C, T))
    board.step(
        "Sort the states",
        board.say(
            "Change to new states, {law}, with directions from the two tests as the columns of "
            "{T}. In order, they are: {kinds}. The zeros in the new matrices then show what is "
            "cut off.",
            law=(x, w.times(T, x_new)),
            T=T,
            kinds="; ".join(f"{count_of(size, 'state')} {kind}" for size, kind in sizes if size),
        ),
        show((T, w.values(parts.T))),
        show_abreast(
            *zip(
                board.matrices(BAR),
                formulas,
                map(w.values, (moved.A, moved.B, moved.C)),
                strict=False,
            )
        ),
    )
    kept = parts.sizes.controllable_observable
    hidden = moved.A[kept:, kept:]
    block = board.matrix("A", "_2")
    board.step(
        "Name the hidden modes",
        board.say(
            "The hidden states have the lower right block of the new {A} to themselves, and their "
            "modes are its eigenvalues."
        ),
        show_abreast(
            (block, w.values(hidden)),
            (w.det(pencil(board, "_2")), determinant(board, hidden)),
        ),
        hidden_modes_remark(board, model),
    )
