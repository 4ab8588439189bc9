"""The route to the cascade form: small sections, each feeding the next."""

from collections.abc import Sequence

from ssteach.derivations import factors
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show, show_abreast
from ssteach.derivations.layout import Chain
from ssteach.derivations.models import scalar_equations
from ssteach.derivations.opening import fraction, rule, split
from ssteach.derivations.printing import formula_of
from ssteach.derivations.written import Expression
from ssteach.diagrams.block_diagram import BlockDiagram, series_diagram
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.theory.cascade import Section

_MOST_DRAWN = 6
_MOST_WORKED = 4


def cascade(
    board: Board, G: TransferFunction, sections: Sequence[Section], model: StateSpace
) -> None:
    """Factor, pair into sections, realize each, and join them."""
    gain = G.num[0]
    if sum(len(one.poles) for one in sections) > 1:
        _factor(board, G, sections)
    inner = board.fresh("w", "v", "xi")
    # What enters each section, and last what leaves them all.
    links = [*(f"{inner}_{i}" for i in range(len(sections))), "y"]
    if gain == 1:
        links[0] = "u"
    _pair(board, G, sections, links)

    names, start = board.states(G.order), 0
    feeds: list[Chain] = [] if gain == 1 else [(board.signal(links[0]), w.term(gain, board.u()))]
    displays = []
    for place, section in enumerate(sections):
        own = names[start : start + section.function.order]
        start += len(own)
        lines = _section_equations(board, section.function, own, *links[place : place + 2])
        displays.append(show_abreast(*lines))
    several = len(sections) > 1
    board.step(
        "Realize each section" if several else "Realize the section",
        board.say(
            "In a section, take as a state its input divided by its denominator"
            + (
                ", and with a quadratic also {s} times that"
                * any(one.function.order > 1 for one in sections)
            )
            + ". Cross-multiplying gives the state equation, and the numerator says how to "
            "combine the output. {rule}",
            rule=rule(board),
        ),
        show_abreast(*_definitions(board, sections, names, links)),
        *displays[:_MOST_WORKED],
        board.say("The other sections go the same way.") if len(displays) > _MOST_WORKED else None,
    )
    if several or feeds:
        why = "Each section's input is the output of the one before. " * several
        board.step(
            "Feed each section into the next" if several else "Put the gain back",
            board.say(why + "Substitute, until only the states and {u} are left on the right."),
            show(*feeds, *scalar_equations(board, model, names)),
        )


def _factor(board: Board, G: TransferFunction, sections: Sequence[Section]) -> None:
    zeros = list(dict.fromkeys(root for one in sections for root in one.zeros))
    poles = list(dict.fromkeys(root for one in sections for root in one.poles))
    top = w.term(G.num[0], factors.real_factors(board, zeros))
    why = "Blocks in series multiply, so we write {G} as a product."
    if any(root.is_complex for root in poles + zeros):
        why += " A pair of complex roots stays together as a quadratic, to keep every number real."
    board.step(
        "Factor above and below",
        board.say(why),
        show(
            (
                board.G,
                fraction(board, G.num, G.den),
                w.over(top, factors.real_factors(board, poles)),
            )
        ),
        factors.rounding_remark(board, [*G.num, *G.den], poles + zeros),
    )


def _pair(
    board: Board, G: TransferFunction, sections: Sequence[Section], links: Sequence[str]
) -> None:
    ratios = [fraction(board, one.function.num, one.function.den) for one in sections]
    gain = w.value(G.num[0])
    signals = [board.transform(one) for one in links]
    lines: list[Chain] = [
        (signals[i + 1], w.times(one, signals[i])) for i, one in enumerate(ratios)
    ]
    blocks = list(ratios)
    why = (
        "Give each real pole, or complex pair, a section of its own."
        if len(sections) > 1
        else "One section is enough here."
    )
    if len(sections) > 1 and len(G.num) > 1:
        why += " Share out the zeros so that no section has more of them than poles."
    if any(len(one.poles) > 1 for one in sections):
        why += " A pair of complex zeros needs two poles, so two real ones are joined for it."
    if links[0] != "u":
        why += " The gain {gain} goes first."
        lines.insert(0, (signals[0], w.times(gain, board.U)))
        blocks, signals = [gain, *blocks], [board.U, *signals]
    board.step(
        "Group the factors into sections",
        board.say(why, gain=gain),
        show((board.G, w.times(gain, *ratios))),
        show_abreast(*lines),
        figure=_figure(blocks, signals),
    )


def _figure(blocks: Sequence[Expression], signals: Sequence[Expression]) -> BlockDiagram | None:
    if len(blocks) > _MOST_DRAWN:
        return None
    return series_diagram(
        list(map(formula_of, blocks)),
        list(map(formula_of, signals)),
        title="The sections in series",
        description="The input passes through the blocks one after another.",
    )


def _definitions(
    board: Board, sections: Sequence[Section], names: Sequence[str], links: Sequence[str]
) -> list[Chain]:
    states = map(board.transform, names)
    return [
        (
            next(states),
            w.times(
                w.over(w.raised(board.s, power), w.polynomial(one.function.den, board.s)),
                board.transform(link),
            ),
        )
        for one, link in zip(sections, links, strict=False)
        for power in range(one.function.order)
    ]


def _section_equations(
    board: Board, function: TransferFunction, names: Sequence[str], source: str, output: str
) -> list[Chain]:
    parts, x, drive = split(function, board.G), list(map(board.signal, names)), board.signal(source)
    last = w.total(w.combination((-a for a in parts.den[:0:-1]), x), drive)
    rates = zip((board.signal(one, 1) for one in names), [*x[1:], last], strict=True)
    out = w.total(w.combination(parts.num[::-1], x), w.term(parts.d, drive))
    return [*rates, (board.signal(output), out)]
