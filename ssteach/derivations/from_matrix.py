"""From a transfer matrix to a model: in blocks, by Gilbert's method, or by its eigenvectors."""

from collections.abc import Sequence
from itertools import groupby

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.blocks import Block
from ssteach.algebra.field import Field
from ssteach.algebra.values import Assignment
from ssteach.derivations import closing, companion, factors, phase_variables
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, count_of, show, show_abreast
from ssteach.derivations.change_of_states import Side, find_eigenvectors, substitute
from ssteach.derivations.layout import Chain
from ssteach.derivations.models import (
    has_feedthrough,
    named_matrices,
    scalar_equations,
    transfer_formula,
)
from ssteach.derivations.opening import Split, as_written, conditions, rule, split
from ssteach.derivations.verification import check, function_value
from ssteach.derivations.written import Expression, Label
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import TransferMatrix, map_entries, over_common_denominator
from ssteach.theory.arguments import as_model
from ssteach.theory.eigenvectors import decouple
from ssteach.theory.forms import Form
from ssteach.theory.kalman import minimal
from ssteach.theory.parallel import poles_of


def realize_matrix(
    board: Board, G: TransferMatrix, form: Form, model: StateSpace, near: Assignment
) -> None:
    """Write the steps that lead from a transfer matrix to this model of it."""
    start_from_matrix(board, G, model.conditions)
    if model.order == 0:
        board.step(
            "Do without states",
            board.say("Every entry is a constant, so nothing is remembered, and only {D} is left."),
            named_matrices(board, model),
        )
    elif form.family == "companion":
        _in_blocks(board, G, form, model)
    elif form.name == "diagonal":
        _gilbert(board, G, form, model, near)
    else:
        _by_eigenvectors(board, G, form, near)
    check(board, model, G)


def start_from_matrix(board: Board, G: TransferMatrix, assumed: Sequence[sp.Basic]) -> None:
    """Say what is given."""
    board.step(
        "Start from the transfer matrix",
        board.say(
            "The system has {inputs} and {outputs}, and {law}. Each column belongs to an input, "
            "and each row to an output.",
            inputs=count_of(board.inputs, "input"),
            outputs=count_of(board.outputs, "output"),
            law=(board.Y, w.times(board.G, board.U)),
        ),
        show((board.G, w.table([as_written(board, one) for one in row] for row in G.rows))),
        conditions(board, assumed),
    )


def _common_denominator(
    board: Board, G: TransferMatrix, model: StateSpace, *, whole: bool
) -> Split:
    """G = D + N(s)/den, or N(s)/den if it is to stay `whole`, with N as named matrices."""
    field, nums, den = over_common_denominator(G)
    below, has_D = field.values(den), has_feedthrough(model)
    tops = [
        [field.values(polynomials.pad(num, len(den), field.zero)) for num in row] for row in nums
    ]
    if not whole:
        tops = [[split(TransferFunction(top, below), board.G).num for top in row] for row in tops]
    letter, count = board.fresh("N", "M", "P"), len(tops[0][0])
    names: list[Expression] = []
    lines: list[Chain] = []
    for place in range(count):
        matrix = sp.ImmutableMatrix([[top[place] for top in row] for row in tops])
        if all(entry is sp.S.Zero for entry in matrix):
            names.append(sp.S.Zero)
        else:
            names.append(Label(f"{letter}_{count - 1 - place}", commutative=False))
            lines.append((names[-1], w.values(matrix)))
    scale = w.over(sp.S.One, w.polynomial(below, board.s))
    entries = w.times(scale, w.table([w.polynomial(top, board.s) for top in row] for row in tops))
    named = w.times(scale, w.polynomial(names, board.s))
    why = (
        "Put every entry over the least common denominator. The numerator is then one polynomial "
        "in {s} with matrices as coefficients, and we can go on as with one input and one output."
    )
    d, rest = sp.S.Zero, board.G
    if has_D and not whole:
        d, rest = board.matrix("D"), board.function_of_s(f"{board.function}_0", matrix=True)
        why = (
            "First split off the feedthrough {D}, which is what {G} tends to for large {s}. " + why
        )
        lines.insert(0, (d, w.values(model.D)))
    board.step(
        "Find a common denominator",
        board.say(why),
        show((rest, *[w.total(board.G, w.minus(d))] * (d != 0), entries, named)),
        show_abreast(*lines) if lines else None,
    )
    return Split(d, tuple(names), below, rest)


def _in_blocks(board: Board, G: TransferMatrix, form: Form, model: StateSpace) -> None:
    parts = _common_denominator(board, G, model, whole=form.name == "markov")
    n = parts.order
    names = board.states(n, board.fresh("w", "xi", "q"))
    board.in_blocks = True
    if form.name == "markov":
        lead = next((i for i, one in enumerate(parts.num) if one != 0), n)
        phase_variables.markov(board, parts.num[lead:], parts.den, names, model)
    elif form.name.startswith("observable"):
        companion.observable(board, parts, names)
    else:
        companion.controllable(board, parts, names)
    backwards = form.name in ("controllable-top", "observable-dual")
    stacked = board.stack(names[::-1] if backwards else names)
    board.in_blocks = False
    board.step(
        "Stack the blocks",
        board.say(
            "Each of those states is a block of {width}. Set them below one another"
            + ", the last one first," * (backwards and n > 1)
            + " to get {all} in all. This may be more than the system needs.",
            width=count_of(model.order // n, "signal"),
            all=count_of(model.order, "state"),
        ),
        show((board.stack(board.states(model.order)), stacked)),
    )
    closing.collect(board, model, form)


def _gilbert(
    board: Board, G: TransferMatrix, form: Form, model: StateSpace, near: Assignment
) -> None:
    poles = poles_of(map_entries(lowest_terms, G), near)
    residue, left, right = board.fresh("R", "K"), board.matrix("C"), board.matrix("B")
    sizes = [len(list(run)) for _, run in groupby(model.A.diagonal())]
    D = board.matrix("D") if has_feedthrough(model) else sp.S.Zero
    fractions, limits, products, start = [], [], [], 0
    for index, (pole, size) in enumerate(zip(poles, sizes, strict=True), 1):
        R, factor = Label(f"{residue}_{index}", commutative=False), w.linear(board.s, pole.value)
        C, B = model.C[:, start : start + size], model.B[start : start + size, :]
        field = Field([*C.flat(), *B.flat()])
        product = w.values((Block.of(field, C) @ Block.of(field, B)).matrix())
        fractions.append(w.over(R, factor))
        limits.append(
            (R, sp.Limit(w.times(factor, board.G), board.s, w.value(pole.value)), product)
        )
        products.append((R, w.times(w.values(C), w.values(B))))
        start += size
    board.step(
        "Expand in partial fractions",
        board.say(
            "No entry has a repeated pole, so each pole gives one fraction, with a matrix on top. "
            "Find it entry by entry: multiply by the factor, and let {s} go to the pole."
        ),
        show((board.G, w.total(*fractions, D))),
        show(*limits, *[(D, w.values(model.D))] * (D != 0)),
        factors.rounding_remark(board, G.den, poles),
    )
    board.step(
        "Split each matrix by its rank",
        board.say(
            "Write each matrix as columns times rows, with as few as its rank allows. Each row "
            "mixes the inputs for one state, and will be a row of {right}. Each column spreads "
            "that state over the outputs, and will be a column of {left}. This is Gilbert's "
            "method, and no model has fewer states.",
            left=left,
            right=right,
        ),
        show(*products),
    )
    board.step(
        "Write the state equations",
        board.say(
            "Each state is its mix of the inputs, divided by {s} minus its pole. Cross-multiply, "
            "and transform back. {rule}",
            rule=rule(board),
        ),
        show(*scalar_equations(board, model, board.states(model.order))),
    )
    closing.collect(board, model, form)


def _by_eigenvectors(board: Board, G: TransferMatrix, form: Form, near: Assignment) -> None:
    blocks = as_model(G)
    _common_denominator(board, G, blocks, whole=False)
    board.step(
        "Write down a first model",
        board.say(
            "The block controllable form can be read straight off those coefficients: the "
            "denominator fills the last rows of {first}, and the numerator's matrices stand side "
            "by side in {second}.",
            first=board.matrix("A", "_1"),
            second=board.matrix("C", "_1"),
        ),
        named_matrices(board, blocks, "_1"),
    )
    old = Side(minimal(blocks), board.fresh("w", "xi", "q"), "_1")
    if old.model.order < blocks.order:
        old = Side(old.model, old.letter, "_2")
        board.step(
            "Remove the hidden states",
            board.say(
                "The rank tests show that the outputs cannot see {hidden} of that model. Without "
                "them, the transfer matrix is the same.",
                hidden=count_of(blocks.order - old.model.order, "state"),
            ),
            named_matrices(board, old.model, old.mark),
            show((transfer_formula(board, old.mark), function_value(board, G))),
        )
    model, T = decouple(old.model, form.name, near)
    new = Side(model, board.state, "")
    find_eigenvectors(board, old, new, T, near)
    substitute(board, old, new, T)
    closing.collect(board, model, form)
