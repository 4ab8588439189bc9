"""The routes to the diagonal, Jordan and modal forms: a branch for each partial fraction."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.roots import Root
from ssteach.derivations import factors, residues
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show, show_abreast
from ssteach.derivations.layout import Chain
from ssteach.derivations.opening import Split, rule
from ssteach.derivations.poles import OMEGA, SIGMA, find_poles
from ssteach.derivations.residues import Term
from ssteach.derivations.written import Expression


@dataclass(frozen=True)
class Branch:
    """A state: top/bottom times the input, with its weight in the output."""

    weight: sp.Expr
    top: Expression
    bottom: Expression
    #: (s − centre) times this state is a sum of other states, each given by its distance from
    #: this one and its weight, and perhaps the input.
    centre: sp.Expr
    neighbours: dict[int, sp.Expr]
    driven: bool


def parallel(board: Board, parts: Split, poles: Sequence[Root], *, real: bool) -> None:
    """Factor, expand and give each term its states. If `real`, complex pairs are joined."""
    parts, poles = find_poles(board, parts, poles)
    terms = residues.terms_of(board, parts, poles)
    if parts.order > 1:
        residues.expand(board, parts, poles, terms)
    branches: list[Branch] = []
    for term in terms:
        if not (real and term.pole.is_complex):
            branches.append(_simple_branch(board, term))
        elif not term.pole.lower:
            branches += _pair_of_branches(board, term)
    joined = real and any(pole.is_complex for pole in poles)
    if joined:
        _join_conjugates(board, terms)
    _choose_states(board, parts, branches, joined=joined)
    _time_domain(board, branches, parts.d, joined=joined, repeated=len(poles) < parts.order)


def _simple_branch(board: Board, term: Term) -> Branch:
    bottom = w.raised(w.linear(board.s, term.pole.value), term.power)
    last = term.power == 1
    return Branch(
        term.coefficient, sp.S.One, bottom, term.pole.value, {} if last else {1: sp.S.One}, last
    )


def _pair_of_branches(board: Board, term: Term) -> list[Branch]:
    """The imaginary and the real part of 1/(s − p)^r = (s − σ + jω)^r / ((s − σ)² + ω²)^r."""
    pair, power = term.pole, term.power
    field = Field([term.coefficient, pair.imag])
    real, imag = field.parts(field.element(term.coefficient))
    omega = field.element(pair.imag)
    binomial = [omega**i * (comb(power, i) * (-1) ** (i // 2)) for i in range(power + 1)]
    sine, cosine = (
        w.polynomial(
            field.values(one if i % 2 == parity else field.zero for i, one in enumerate(binomial)),
            w.linear(board.s, pair.real),
        )
        for parity in (1, 0)
    )
    bottom = w.raised(factors.completed_square(board, pair), power)
    onward = {} if power == 1 else {2: sp.S.One}
    return [
        Branch(field.value(-imag - imag), sine, bottom, pair.real, {1: pair.imag} | onward, False),
        Branch(
            field.value(real + real),
            cosine,
            bottom,
            pair.real,
            {-1: -pair.imag} | onward,
            power == 1,
        ),
    ]


def _join_conjugates(board: Board, terms: Sequence[Term]) -> None:
    lines = []
    for place, term in enumerate(terms):
        if term.pole.is_complex and not term.pole.lower:
            mirror = terms[place + term.pole.multiplicity]
            branches = _pair_of_branches(board, term)
            joined = w.over(w.polynomial(_joined_numerator(term), board.s), branches[0].bottom)
            apart = w.total(*(w.term(one.weight, w.over(one.top, one.bottom)) for one in branches))
            lines.append((w.total(term.with_value(board), mirror.with_value(board)), joined, apart))
    why = (
        "Added together, a complex term and its conjugate make one real fraction. Write its "
        "numerator as so much of {omega} and so much of {shifted}"
    )
    why += board.pick(
        ", as you would to find a damped sine and cosine in a table of transforms.", "."
    )
    if any(term.pole.is_complex and term.power > 1 for term in terms):
        why += " For a higher power, use the imaginary and the real part of that power of {both}."
    shifted = w.total(board.s, w.minus(SIGMA))
    board.step(
        "Join each complex term with its conjugate",
        board.say(why, omega=OMEGA, shifted=shifted, both=w.total(shifted, w.times(sp.I, OMEGA))),
        *map(show, lines[:4]),
        board.say("The other pairs go the same way.") if len(lines) > 4 else None,
    )


def _joined_numerator(term: Term) -> tuple[sp.Expr, ...]:
    field = Field([term.coefficient, term.pole.value])
    mirror = [field.one, -field.conjugate(field.element(term.pole.value))]
    half = polynomials.scale(polynomials.power(mirror, term.power), field.element(term.coefficient))
    return field.values(field.parts(one)[0] * 2 for one in half)


def _choose_states(board: Board, parts: Split, branches: Sequence[Branch], *, joined: bool) -> None:
    X = [board.transform(one) for one in board.states(parts.order)]
    why = (
        "Give each fraction a state: the input passed through that fraction, without its "
        "coefficient. The output is then a weighted sum of the states."
    )
    if parts.order == 1:
        why = (
            "There is one pole, so {rest} is already a simple fraction. Let the state be the "
            "input passed through it, without its coefficient."
        )
    if joined:
        why += " A complex pair has two fractions, and so two states."
    output = w.combination((one.weight for one in branches), X)
    board.step(
        "Choose the states" if parts.order > 1 else "Choose the state",
        board.say(why, rest=parts.name),
        show_abreast(
            *(
                (state, w.times(w.over(one.top, one.bottom), board.U))
                for state, one in zip(X, branches, strict=True)
            )
        ),
        show((board.Y, w.total(output, w.term(parts.d, board.U)))),
    )


def _time_domain(
    board: Board, branches: Sequence[Branch], d: sp.Expr, *, joined: bool, repeated: bool
) -> None:
    names = board.states(len(branches))
    X, x = list(map(board.transform, names)), list(map(board.signal, names))
    lines: list[Chain] = []
    in_time: list[Chain] = []
    for i, branch in enumerate(branches):
        others = (w.term(weight, X[i + step]) for step, weight in branch.neighbours.items())
        feed = w.total(*others, board.U if branch.driven else sp.S.Zero)
        lines.append((w.times(w.linear(board.s, branch.centre), X[i]), feed))
        weights = sorted({0: branch.centre, **branch.neighbours}.items())
        rate = (w.term(weight, x[i + step]) for step, weight in weights)
        drive = board.u() if branch.driven else sp.S.Zero
        in_time.append((board.signal(names[i], 1), w.total(*rate, drive)))
    output = w.combination((branch.weight for branch in branches), x)
    why = (
        "Multiply each definition by {s} minus its pole."
        if len(names) > 1
        else "Clear the fraction."
    )
    if joined:
        why = (
            "Multiply each definition by {s} minus the real part of its pole, and look for the "
            "other states in the result. The two states of a pair drive each other."
        )
    if repeated:
        why += " At a repeated pole this lowers the power by one, so the states form a chain."
    board.step(
        "Write the state equations" if len(names) > 1 else "Write the state equation",
        board.say(why),
        show(*lines),
        board.say("Now transform back. {rule}", rule=rule(board)),
        show(*in_time, (board.y(), w.total(output, w.term(d, board.u())))),
    )
