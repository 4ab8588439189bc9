"""Factors that a numerator shares with its denominator, and what they mean."""

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.values import Assignment
from ssteach.derivations import factors
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show
from ssteach.derivations.inversion import roots_if_known
from ssteach.derivations.layout import Chain
from ssteach.derivations.opening import as_written, conditions, fraction
from ssteach.derivations.step import Prose
from ssteach.derivations.verification import function_value
from ssteach.derivations.written import Expression
from ssteach.errors import FormError
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import (
    TransferFunction,
    coefficients_of,
    lowest_terms,
    polynomials_of,
)
from ssteach.systems.transfer_matrix import Transfer, entries_of, map_entries
from ssteach.theory.hidden_modes import modes

_REASONS = {
    (False, True): "the input cannot reach {them} (uncontrollable)",
    (True, False): "the output cannot see {them} (unobservable)",
    (
        False,
        False,
    ): "the input cannot reach {them}, nor the output see {them} (uncontrollable and unobservable)",
}


def explain_cancellation(board: Board, model: StateSpace, near: Assignment) -> None:
    """Show what cancels in the G of a model, and why, if anything does."""
    G = model.transfer()
    lines = _cancelling_lines(board, G, near)
    if not lines:
        return
    why = (
        "The numerator and the denominator share a factor, so a mode of the model is missing from "
        "{G}."
    )
    if G.shape != (1, 1):
        why = (
            "In some entries the numerator and the denominator share a factor: that mode is not "
            "on the path from this input to this output."
        )
    board.step(
        "See what cancels",
        board.say(why),
        show(*lines),
        hidden_modes_remark(board, model)
        or board.say("But every mode is on some path, so the model has none to spare."),
    )


def hidden_modes_remark(board: Board, model: StateSpace) -> Prose | None:
    """Sentences that name each hidden mode and say how it is hidden, if there is one."""
    try:
        found = modes(model)
    except FormError:  # The eigenvalues have no formula.
        return board.say(
            "A mode is lost in this way if the input cannot reach it or the output cannot see it."
        )
    sentences = []
    for kind, reason in _REASONS.items():
        hidden = [
            w.value(one.eigenvalue) for one in found if (one.controllable, one.observable) == kind
        ]
        if hidden:
            subject = "The modes at {hidden} are" if len(hidden) > 1 else "The mode at {hidden} is"
            them = "them" if len(hidden) > 1 else "it"
            sentences.append(board.say(f"{subject} hidden: {reason}. ", hidden=hidden, them=them))
    if not sentences:
        return None
    closing = "A hidden mode is still in the model, although {G} does not show it."
    if any(one.stable is False and not (one.controllable and one.observable) for one in found):
        closing += " Here a hidden mode does not die away, so {G} alone is misleading."
    return Prose(tuple(part for one in [*sentences, board.say(closing)] for part in one.parts))


def cancel(board: Board, G: Transfer, near: Assignment) -> None:
    """Write the steps from a transfer function or matrix to the same in lowest terms."""
    given = [[as_written(board, one) for one in row] for row in G.rows]
    shown = given[0][0] if G.shape == (1, 1) else w.table(given)
    board.step(
        "Start from the transfer function",
        board.say(
            "A factor that stands both above and below costs a state in every model that keeps "
            "it, and does nothing for the output. We want {G} without any."
        ),
        show((board.G, shown)),
        conditions(board, G.conditions),
    )
    lines, lowest = _cancelling_lines(board, G, near), map_entries(lowest_terms, G)
    if lines:
        why = "Factor above and below, and strike out what they share."
        board.step("Cancel the common factors", board.say(why), show(*lines))
    else:
        why = "Factor above and below. They share nothing, so {G} is in lowest terms already."
        lines = [
            (_entry_name(board, G, place), _factored(board, one, near))
            for place, one in enumerate(entries_of(G))
        ]
        board.step("Look for common factors", board.say(why), show(*lines))
    products = [
        (
            w.product(w.polynomial(old.num, board.s), w.polynomial(new.den, board.s)),
            w.product(w.polynomial(new.num, board.s), w.polynomial(old.den, board.s)),
        )
        for old, new in zip(entries_of(G), entries_of(lowest), strict=True)
    ]
    board.step(
        "Check the result",
        board.say("Two fractions are equal if their cross products are, so this is still {G}."),
        show(*products),
        show((board.G, function_value(board, lowest))),
    )


def _entry_name(board: Board, G: Transfer, place: int) -> Expression:
    if G.shape == (1, 1):
        return board.G
    return w.Entry(board.G, *map(sp.Integer, divmod(place, G.shape[1])))


def _cancelling_lines(board: Board, G: Transfer, near: Assignment) -> list[Chain]:
    lines: list[Chain] = []
    for place, entry in enumerate(entries_of(G)):
        lowest = lowest_terms(entry)
        if lowest.order < entry.order:
            field = Field(coefficients_of(entry))
            common = field.values(polynomials.gcd(*polynomials_of(field, entry)))
            shared = _factors(board, common, near)
            top, bottom = (_factors(board, side, near) for side in (lowest.num, lowest.den))
            apart = w.over(w.times(top, shared), w.times(bottom, shared))
            lines.append(
                (_entry_name(board, G, place), apart, fraction(board, lowest.num, lowest.den))
            )
    return lines


def _factored(board: Board, G: TransferFunction, near: Assignment) -> Expression:
    return w.over(_factors(board, G.num, near), _factors(board, G.den, near))


def _factors(board: Board, coefficients: tuple[sp.Expr, ...], near: Assignment) -> Expression:
    """A polynomial in factors, or whole where they would be rounded or have no formula."""
    roots = roots_if_known(coefficients, near)
    if roots is None or any(
        root.open_sign is not None or root.value.has(sp.Float) for root in roots
    ):
        return w.polynomial(coefficients, board.s)
    return factors.factored(board, coefficients, roots)
