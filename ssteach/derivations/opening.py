"""The first steps from a transfer function, which every form shares."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.values import equal
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, count_of, show, show_abreast
from ssteach.derivations.layout import Chain
from ssteach.derivations.step import Prose
from ssteach.derivations.written import Expression
from ssteach.systems.transfer_function import TransferFunction
from ssteach.text.names import name
from ssteach.text.typeset import typeset


@dataclass(frozen=True)
class Split:
    """G = d + num/den, with den monic and num padded to one coefficient fewer than den."""

    d: sp.Expr
    num: tuple[sp.Expr, ...]
    den: tuple[sp.Expr, ...]
    #: What num/den is called on the board.
    name: Expression

    @property
    def order(self) -> int:
        """The degree of the denominator."""
        return len(self.den) - 1


def split(G: TransferFunction, called: Expression) -> Split:
    """Divide the numerator by the denominator."""
    field = Field([*G.num, *G.den])
    quotient, rest = polynomials.divide(field.elements(G.num), field.elements(G.den))
    d = field.value(quotient[0]) if quotient else sp.S.Zero
    return Split(d, field.values(polynomials.pad(rest, G.order, field.zero)), G.den, called)


def fraction(
    board: Board, num: Sequence[sp.Expr], den: Sequence[sp.Expr], shift: int = 0
) -> Expression:
    """One polynomial over another."""
    return w.over(w.polynomial(num, board.s, shift), w.polynomial(den, board.s, shift))


def as_written(board: Board, G: TransferFunction) -> Expression:
    """G as the user wrote it."""
    return fraction(board, G.written_num, G.written_den, _delays(G))


def equation(board: Board, num: Sequence[sp.Expr], den: Sequence[sp.Expr], shift: int = 0) -> Chain:
    """The differential or difference equation of num/den, so many samples ago."""
    return signal_sum(board, den, "y", shift), signal_sum(board, num, "u", shift)


def signal_sum(
    board: Board, coefficients: Sequence[sp.Expr], letter: str, shift: int = 0
) -> Expression:
    """What a polynomial in s does to a signal, in the time domain."""
    steps = range(len(coefficients) - 1 - shift, -1 - shift, -1)
    return w.combination(coefficients, (board.signal(letter, step) for step in steps))


def conditions(board: Board, relations: Sequence[sp.Basic]) -> Prose | None:
    """A sentence on what the symbols must satisfy, if anything."""
    if not relations:
        return None
    return board.say("We assume that {it}.", it=[typeset(relation) for relation in relations])


def start(board: Board, G: TransferFunction, model_conditions: Sequence[sp.Basic]) -> None:
    """Say what is given and what is wanted."""
    states = count_of(G.order, "state")
    goal = "We want a model {first}, {second} with the same input and output. "
    first, second = (tuple(chain) for chain in board.general_model())
    assumed = conditions(board, model_conditions)
    if G.written.equation is None:
        why = "The denominator has degree {n}, so the model will have {states}."
        board.step(
            "Start from the transfer function",
            board.say(goal + why, first=first, second=second, n=G.order, states=states),
            show((board.G, w.over(board.Y, board.U), as_written(board, G))),
            assumed,
        )
        return
    why = "The equation has order {n}, so the model will have {states}."
    output, source = G.written.equation
    if (output, source) != ("y", "u"):
        why += " We write {y} for its output {output}, and {u} for its input {source}."
    board.step(
        "Start from the equation",
        board.say(
            goal + why,
            first=first,
            second=second,
            n=G.order,
            states=states,
            output=name(output),
            source=name(source),
        ),
        show(equation(board, G.written_num, G.written_den, _delays(G))),
        assumed,
    )


def transform_equation(board: Board, G: TransferFunction, purpose: str = "") -> None:
    """From the equation that was given to its transfer function."""
    s, shift = board.s, _delays(G)
    left, right = (w.polynomial(side, s, shift) for side in (G.written_den, G.written_num))
    board.step(
        board.pick("Take the Laplace transform", "Take the z-transform"),
        board.say(
            purpose
            + board.pick(
                "With the system at rest at the start, each derivative becomes a factor {s}. ",
                "With the system at rest at the start, each sample ahead becomes a factor {s}, "
                "and each sample of delay a factor {delay}. ",
            )
            + "The transfer function is the ratio of {Y} to {U}.",
            delay=w.raised(s, -1),
        ),
        show(
            (w.times(left, board.Y), w.times(right, board.U)),
            (board.G, w.over(board.Y, board.U), as_written(board, G)),
        ),
    )


def to_monic_function(board: Board, G: TransferFunction) -> None:
    """From what was given to a G in positive powers whose denominator starts with 1."""
    s, shift = board.s, _delays(G)
    if G.written.equation is not None:
        transform_equation(board, G)
    positive = fraction(board, G.written_num, G.written_den)
    if shift:
        board.step(
            "Clear the negative powers",
            board.say(
                "Multiply above and below by {power}. The function stays the same, and both parts "
                "become polynomials in {s}.",
                power=w.raised(s, shift),
            ),
            show((board.G, as_written(board, G), positive)),
        )
    if not equal(G.written_den[0], sp.S.One):
        board.step(
            "Make the denominator monic",
            board.say(
                "Divide above and below by the leading coefficient, {lead}. With a 1 in front of "
                "the highest power of {s}, the other coefficients can be used as they stand.",
                lead=w.value(G.written_den[0]),
            ),
            show((board.G, positive, fraction(board, G.num, G.den))),
        )


def to_monic_equation(board: Board, G: TransferFunction) -> None:
    """From what was given to an equation with no delays whose highest term has a 1."""
    monic = equation(board, G.num, G.den)
    if G.written.equation is None:
        to_monic_function(board, G)
        left, right = (w.polynomial(side, board.s) for side in (G.den, G.num))
        board.step(
            board.pick("Write the differential equation", "Write the difference equation"),
            board.say("Cross-multiply, and go back to the time domain. {rule}", rule=rule(board)),
            show((w.times(left, board.Y), w.times(right, board.U)), monic),
        )
        return
    if _delays(G):
        board.step(
            "Shift the equation forward",
            board.say(
                "The equation holds at every sample, so we may write it {later} later. Then no "
                "term looks into the past.",
                later=count_of(_delays(G), "sample"),
            ),
            show(equation(board, G.written_num, G.written_den)),
        )
    if not equal(G.written_den[0], sp.S.One):
        board.step(
            "Make the equation monic",
            board.say(
                "Divide by the leading coefficient, {lead}, so that {top} has a 1 in front.",
                lead=w.value(G.written_den[0]),
                top=board.y(G.order),
            ),
            show(monic),
        )


def rule(board: Board) -> Prose:
    """The one rule of the transform that is needed to go back to the time domain."""
    return board.say(
        board.pick(
            "Starting from rest, each factor {s} becomes one derivative.",
            "Starting from rest, each factor {s} becomes one sample ahead.",
        )
    )


def split_feedthrough(board: Board, G: TransferFunction) -> Split:
    """Take the constant out of G, in a step of its own if there is one."""
    if len(G.num) < len(G.den) or G.num == (0,):
        return split(G, board.G)
    parts = split(G, board.function_of_s(f"{board.function}_0"))
    top, bottom = w.polynomial(parts.num, board.s), w.polynomial(G.den, board.s)
    rest = w.over(top, bottom)
    regrouped = w.over(w.total(w.product(w.value(parts.d), bottom), top), bottom)
    board.step(
        "Split off the feedthrough",
        board.say(
            "The numerator has the same degree as the denominator, so part of the input reaches "
            "the output at once, past the states. Divide: the quotient will be {D}, and the "
            "states have only the remainder {rest} to produce.",
            rest=parts.name,
        ),
        show((board.G, fraction(board, G.num, G.den), regrouped, w.total(w.value(parts.d), rest))),
        show_abreast((board.matrix("D"), w.value(parts.d)), (parts.name, rest)),
    )
    return parts


def _delays(G: TransferFunction) -> int:
    return max(len(G.written_num), len(G.written_den)) - 1 if G.written.inverse_powers else 0
