"""The last step of every realization: from the model back to G."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import sympy as sp

from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show
from ssteach.derivations.models import (
    determinant,
    has_feedthrough,
    pencil,
    through_adjugate,
    transfer_formula,
)
from ssteach.derivations.opening import fraction
from ssteach.derivations.written import Expression
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import TransferMatrix

_LARGEST_WORKED = 12  # Past this order, (sI − A)^-1 B would be all dots.


def function_value(board: Board, G: TransferFunction | TransferMatrix) -> Expression:
    """G with monic denominators, as a fraction or a matrix of them."""
    if isinstance(G, TransferFunction):
        return fraction(board, G.num, G.den)
    return w.table(
        [sp.S.Zero if one.num == (0,) else function_value(board, one) for one in entries]
        for entries in G.rows
    )


def check(
    board: Board, model: StateSpace, G: TransferFunction | TransferMatrix, mark: str = ""
) -> None:
    """Work out the model's transfer function, and show that it is G."""
    if not model.transfer().equivalent(G):
        raise RuntimeError("The derived model does not realize G. This is a fault in ssteach.")
    _, B, _, D = board.matrices(mark)
    found, title = function_value(board, G), "Check the result"
    if model.order == 0:
        why = "With no states, the transfer function of a model is just {it}."
        board.step(title, board.say(why, it=D), show((D, w.values(model.D), found, board.G)))
        return
    formula = transfer_formula(board, mark)
    why = "Transforming the model's equations shows that its transfer function is {formula}. "
    if model.order > _LARGEST_WORKED:
        why += "Worked out, that is {G} again."
        board.step(title, board.say(why, formula=formula), show((formula, found, board.G)))
        return
    scale, responses = _state_responses(board, model)
    outputs = w.times(scale, w.values(model.C), responses)
    if has_feedthrough(model):
        outputs = w.total(outputs, w.values(model.D))
    board.step(
        title,
        board.say(why + "Work that out, and {G} comes back.", formula=formula),
        show((w.times(w.raised(pencil(board, mark), -1), B), w.times(scale, responses))),
        show((formula, outputs, found, board.G)),
    )


def _state_responses(board: Board, model: StateSpace) -> tuple[Expression, Expression]:
    """(sI − A)^-1 B as a factor and a matrix, each state over the poles that can reach it."""
    sources = _sources(model.A)

    @cache
    def numerators(states: tuple[int, ...]) -> list[list[Expression]]:
        A, B = model.A.extract(states, states), model.B.extract(states, range(model.inputs))
        return list(through_adjugate(board, A, sp.eye(len(states)), B).tolist())

    @cache
    def denominator(states: tuple[int, ...]) -> Expression:
        return determinant(board, model.A.extract(states, states))

    tops, bottoms = [], []
    for state, upstream in enumerate(sources):
        tops.append(numerators(upstream)[upstream.index(state)])
        loops = dict.fromkeys(tuple(j for j in sources[i] if i in sources[j]) for i in upstream)
        factors = Counter(map(denominator, loops))
        bottoms.append(w.times(*(w.raised(one, count) for one, count in factors.items())))
    if len(set(bottoms)) == 1:
        return w.over(sp.S.One, bottoms[0]), w.table(tops)
    return sp.S.One, w.table(
        [top if top is sp.S.Zero else w.over(top, bottom) for top in row]
        for row, bottom in zip(tops, bottoms, strict=True)
    )


def _sources(A: sp.MatrixBase) -> Sequence[tuple[int, ...]]:
    """For each state, itself and the states that drive it, directly or through others."""
    reach = [
        {j for j, entry in enumerate(row) if i == j or entry is not sp.S.Zero}
        for i, row in enumerate(A.tolist())
    ]
    for middle, further in enumerate(reach):
        for found in reach:
            if middle in found:
                found.update(further)
    return [tuple(sorted(found)) for found in reach]
