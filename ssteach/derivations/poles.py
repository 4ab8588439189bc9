"""The steps that find the poles, and short names for those whose formulas are unwieldy."""

from collections.abc import Sequence
from dataclasses import replace

import sympy as sp

from ssteach.algebra import polynomials, values
from ssteach.algebra.field import Field
from ssteach.algebra.roots import Root
from ssteach.derivations import factors
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show, show_abreast
from ssteach.derivations.layout import Chain
from ssteach.derivations.opening import Split
from ssteach.derivations.written import Label

SIGMA, OMEGA = Label("sigma"), Label("omega")


def find_poles(board: Board, parts: Split, poles: Sequence[Root]) -> tuple[Split, list[Root]]:
    """Factor the denominator. Give it and its poles back as the later steps should write them."""
    has_pairs = values.is_real(parts.den) and any(pole.is_complex for pole in poles)
    named, lone = _name_lone_poles(board, poles, has_pairs)
    if parts.order > (2 if has_pairs else 1):
        _factor(board, parts, named, lone, has_pairs)
    if has_pairs:
        named = _complete_the_square(board, named)
    if named == list(poles):
        return parts, named
    field = Field(pole.value for pole in named)
    den = [field.one]
    for pole in named:
        factor = polynomials.power([field.one, -field.element(pole.value)], pole.multiplicity)
        den = polynomials.multiply(den, factor)
    return replace(parts, den=field.values(den)), named


def is_unwieldy(pole: Root) -> bool:
    """Whether the pole has a square root of symbols, which would soon fill every line."""
    powers = pole.value.atoms(sp.Pow)
    return any(power.free_symbols and not power.exp.is_Integer for power in powers)


def _name_lone_poles(
    board: Board, poles: Sequence[Root], has_pairs: bool
) -> tuple[list[Root], list[Chain]]:
    places = [
        i for i, one in enumerate(poles) if is_unwieldy(one) and not (has_pairs and one.is_complex)
    ]
    named, definitions = list(poles), list[Chain]()
    letter = board.fresh("p", "lambda") if places else ""
    for index, place in enumerate(places, 1):
        name = Label(f"{letter}{index}")
        definitions.append((name, w.value(poles[place].value)))
        named[place] = Root(name, poles[place].multiplicity, name, sp.S.Zero)
    return named, definitions


def _factor(
    board: Board, parts: Split, poles: Sequence[Root], definitions: Sequence[Chain], has_pairs: bool
) -> None:
    top = w.polynomial(parts.num, board.s)
    why = "Each pole will get a branch of its own, so we need the roots of the denominator."
    if has_pairs:
        why += " A quadratic whose roots are complex stays whole for now."
    if definitions:
        why += " Those from the quadratic formula are long, so we give them names."
    whole, apart = w.polynomial(parts.den, board.s), factors.factored(board, parts.den, poles)
    board.step(
        "Factor the denominator",
        board.say(why),
        show((parts.name, w.over(top, whole), w.over(top, apart))),
        show_abreast(*definitions) if definitions else None,
        factors.rounding_remark(board, parts.den, poles),
    )


def _complete_the_square(board: Board, poles: Sequence[Root]) -> list[Root]:
    pairs = [place for place, pole in enumerate(poles) if pole.is_complex and not pole.lower]
    long = [place for place in pairs if is_unwieldy(poles[place])]
    letters = [board.fresh("sigma", "alpha"), board.fresh("omega", "Omega", "nu")] if long else []
    named, lines, definitions = list(poles), list[Chain](), list[Chain]()
    for place in pairs:
        pair = poles[place]
        if place in long:
            index = str(long.index(place) + 1) if len(long) > 1 else ""
            real, imag = (Label(letter + index) for letter in letters)
            real = pair.real if pair.real.is_Atom else real
            given = ((real, pair.real), (imag, pair.imag))
            definitions += [(name, w.value(part)) for name, part in given if name != part]
            named[place : place + 2] = (
                Root(real + sign * sp.I * imag, pair.multiplicity, real, sign * imag, sign < 0)
                for sign in (1, -1)
            )
        lines.append(
            (
                w.polynomial(factors.quadratic(pair), board.s),
                factors.completed_square(board, named[place]),
                w.times(*(w.linear(board.s, one.value) for one in named[place : place + 2])),
            )
        )
    board.step(
        "Complete the square",
        board.say(
            "Written as {square}, a quadratic shows its complex roots: {upper} and {lower}.",
            square=w.total(w.raised(w.total(board.s, w.minus(SIGMA)), 2), w.raised(OMEGA, 2)),
            upper=w.total(SIGMA, w.times(sp.I, OMEGA)),
            lower=w.total(SIGMA, w.minus(w.times(sp.I, OMEGA))),
        ),
        show(*lines),
        board.say("We keep these names, because their values are long.") if long else None,
        show_abreast(*definitions) if long else None,
    )
    return named
