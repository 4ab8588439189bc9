"""The routes to the controllable and observable forms, and to their mirror images."""

from collections.abc import Sequence

import sympy as sp

from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show, show_abreast
from ssteach.derivations.layout import Chain
from ssteach.derivations.opening import Split, rule, signal_sum
from ssteach.derivations.printing import formula_of
from ssteach.derivations.written import Expression
from ssteach.diagrams.block_diagram import series_diagram

_DEEPEST_NEST = 5


def controllable(board: Board, parts: Split, names: Sequence[str]) -> None:
    """Two blocks in series, with the inner signal and its derivatives as the states."""
    s, n = board.s, parts.order
    inner = board.fresh("v", "w", "xi")
    V, v = board.transform(inner), board.signal(inner)
    den, num = w.polynomial(parts.den, s), w.polynomial(parts.num, s)
    first = w.over(sp.S.One, den)
    direct = w.term(parts.d, board.U)
    after = w.total(board.Y, w.term(-parts.d, board.U))
    board.step(
        "Split it into two blocks in series",
        board.say(
            "{rest} divides by its denominator and multiplies by its numerator. Do the two in that "
            "order, and call the signal between them {V}. The first block then holds all the "
            "dynamics, and the second only combines what the first provides.",
            rest=parts.name,
            V=V,
        ),
        show_abreast((V, w.times(first, board.U)), (board.Y, w.total(w.times(num, V), direct))),
        figure=series_diagram(
            [formula_of(first), formula_of(num)],
            [formula_of(signal) for signal in (board.U, V, after)],
            title="Two blocks in series",
            description="The input passes through one over the denominator, then the numerator.",
        ),
    )
    board.step(
        "Write the first block in the time domain",
        board.say("Cross-multiply, and transform back. {rule}", rule=rule(board)),
        show((w.times(den, V), board.U), (signal_sum(board, parts.den, inner), board.u())),
    )
    choose_chain(board, names, inner)
    lower = [-a for a in parts.den[:0:-1]]
    chain_rates(board, names, inner, lower, board.u())
    in_v = w.combination(parts.num[::-1], (board.signal(inner, step) for step in range(n)))
    in_x = w.combination(parts.num[::-1], map(board.signal, names))
    direct = w.term(parts.d, board.u())
    board.step(
        "Write the output with the states",
        board.say(
            "In the time domain the second block is a weighted sum of {it}. We have a name for "
            "every term in it, so nothing more has to be {done}.",
            it=board.say(
                "{v}" + (n > 1) * board.pick(" and its derivatives", " and its later samples"), v=v
            ),
            done=board.pick("differentiated", "stored"),
        ),
        show((board.y(), w.total(in_v, direct), w.total(in_x, direct))),
    )


def choose_chain(board: Board, names: Sequence[str], letter: str) -> None:
    """Name a signal and its derivatives as the states."""
    n = len(names)
    why = (
        "To carry this equation forward from any moment, we need to know {all} at that moment, "
        "and the input from then on. "
    )
    if board.discrete:
        why = (
            "To carry this equation forward from any sample, we need to know {all}, and the input "
            "from then on. "
        )
    why += (
        "That is just what states are for, so we take these."
        if n > 1
        else "That is just what a state is for."
    )
    known = [board.signal(letter, step) for step in range(n)]
    board.step(
        "Choose the states" if n > 1 else "Choose the state",
        board.say(why, all=known),
        show_abreast(*zip(map(board.signal, names), known, strict=True)),
    )


def chain_rates(
    board: Board, names: Sequence[str], letter: str, weights: Sequence[sp.Expr], drive: Expression
) -> None:
    """The state equations of a chain, whose top derivative is a weighted sum and a drive."""
    n = len(names)
    lines: list[Chain] = [
        (board.signal(names[i], 1), board.signal(letter, i + 1), board.signal(names[i + 1]))
        for i in range(n - 1)
    ]
    in_signal = w.combination(weights, (board.signal(letter, step) for step in range(n)))
    in_states = w.combination(weights, map(board.signal, names))
    top = board.signal(letter, n)
    lines.append(
        (board.signal(names[-1], 1), top, w.total(in_signal, drive), w.total(in_states, drive))
    )
    if letter == "y":
        lines.append((board.y(), board.signal(names[0])))
    passing = board.pick(
        "The derivative of each state but the last is simply the next state. For the last, solve",
        "One sample later, each state but the last is simply the next state. For the last, solve",
    )
    board.step(
        "Write the state equations" if n > 1 else "Write the state equation",
        board.say((passing if n > 1 else "Solve") + " the equation for {top}.", top=top),
        show(*lines),
    )


def observable(board: Board, parts: Split, names: Sequence[str]) -> None:
    """Nested integrals, with the output of each as a state."""
    s, n, U = board.s, parts.order, board.U
    den, num = w.polynomial(parts.den, s), w.polynomial(parts.num, s)
    if parts.d == 0:
        W, naming, why = board.Y, None, "Clear the fraction in {ratio}."
    else:
        W = board.transform(board.fresh("w", "v", "xi"))
        naming = show((W, w.total(board.Y, w.term(-parts.d, U))))
        why = "Call {W} the part of the output that the states must produce, and clear the "
        why += "fraction in {ratio}."
    board.step(
        "Cross-multiply",
        board.say(why, W=W, ratio=(W, w.times(parts.name, U))),
        naming,
        show((w.times(den, W), w.times(num, U))),
    )

    def drives(output: Expression, source: Expression) -> list[Expression]:
        pairs = zip(parts.num, parts.den[1:], strict=True)
        return [w.total(w.term(b, source), w.term(-a, output)) for b, a in pairs]

    def through(count: int, signal: Expression) -> Expression:
        block = w.raised(s, -count) if board.discrete else w.over(sp.S.One, w.raised(s, count))
        return w.times(block, signal)

    one, block = through(1, sp.S.One), board.pick("integrator", "delay")
    board.step(
        "Divide by the highest power",
        board.say(
            board.pick(
                "A model is built from integrators, and a factor {one} integrates. ",
                "A model is built from delays, and a factor {one} delays by one sample. ",
            )
            + "So divide by {power}, leave {W} alone on the left, and collect equal powers.",
            one=one,
            power=w.raised(s, n),
            W=W,
        ),
        show((W, w.total(*(through(i, drive) for i, drive in enumerate(drives(W, U), 1))))),
    )
    if 1 < n <= _DEEPEST_NEST:
        nested: Expression = sp.S.Zero
        for drive in reversed(drives(W, U)):
            nested = through(1, w.total(drive, nested))
        board.step(
            board.pick("Nest the integrals", "Nest the delays"),
            board.say(
                "Take out one factor {one} at a time. Then all the terms share one row of "
                "{block}s, and each joins it at its own place.",
                one=one,
                block=block,
            ),
            show((W, nested)),
        )
    X = [*map(board.transform, names), sp.S.Zero]
    feeds = [w.total(drive, X[i + 1]) for i, drive in enumerate(drives(X[0], U))]
    why = (
        "The output of each {block} is a state. Number them from the outside in, so that the "
        "first is {W} itself."
    )
    if n == 1:
        why = "The output of the {block} is the state, and that is {W} itself."
    elif n > _DEEPEST_NEST:
        why = "Take out one factor {one} at a time, so that the {block}s nest. " + why
    board.step(
        "Choose the states" if n > 1 else "Choose the state",
        board.say(why, block=block, W=W, one=one),
        show(*((X[i], *[W] * (i == 0), through(1, feed)) for i, feed in enumerate(feeds))),
    )
    x = [*map(board.signal, names), sp.S.Zero]
    lines: list[Chain] = [
        (board.signal(names[i], 1), w.total(w.term(-a, x[0]), x[i + 1], w.term(b, board.u())))
        for i, (b, a) in enumerate(zip(parts.num, parts.den[1:], strict=True))
    ]
    board.step(
        "Write the state equations" if n > 1 else "Write the state equation",
        board.say(
            "Multiply by {s}, and transform back. {rule} The output follows from {first}.",
            rule=rule(board),
            first=(X[0], w.total(board.Y, w.term(-parts.d, U))),
        ),
        show(*lines, (board.y(), w.total(x[0], w.term(parts.d, board.u())))),
    )


def number_backwards(
    board: Board, old: Sequence[str], new: Sequence[str], lines: Sequence[Chain]
) -> None:
    """Rename the states, and write their equations again."""
    board.step(
        "Number the states backwards",
        board.say(
            "The order of the states is ours to choose, and this form lists them the other way "
            "round. The equations are the same ones with new names, and the last comes first."
        ),
        show_abreast(*zip(map(board.signal, new), map(board.signal, reversed(old)), strict=True)),
        show(*lines),
    )
