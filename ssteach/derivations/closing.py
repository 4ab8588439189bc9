"""The steps that end a realization: the matrices, their pattern, and the diagram."""

import sympy as sp

from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show, show_abreast
from ssteach.derivations.models import model_equations
from ssteach.derivations.opening import split
from ssteach.derivations.written import Expression, Label
from ssteach.diagrams.block_diagram import diagram
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.text.notation import current
from ssteach.theory.companion import Slot
from ssteach.theory.forms import Form

_LARGEST_PATTERN = 6
_WHAT_TO_SEE = {
    "companion": "",
    "parallel": (
        "The values of the poles go on the diagonal of {A}, block by block, and the weights into "
        "{C}."
    ),
    "series": (
        "A section is driven only by those before it, so {A} is zero above its diagonal blocks."
    ),
}


def collect(board: Board, model: StateSpace, form: Form, remark: str = "") -> None:
    """Write the state and output equations as matrices, and draw them."""
    board.step(
        "Collect the matrices",
        board.say(
            "Each equation is a row. The coefficients of the states make {A} and {C}, and those of "
            "the input make {B} and {D}." + (remark and f" {remark}")
        ),
        model_equations(board, model),
        board.say(
            "In the diagram the states are the outputs of {blocks}, and each state equation says "
            "what to add up in front of them.",
            blocks=board.pick("integrators", "delays"),
        ),
        figure=diagram(model, form.name),
    )


def what_to_see(form: Form, order: int) -> str:
    """A remark on the matrices of a form."""
    return _WHAT_TO_SEE[form.family] if order > 1 else ""


def pattern(board: Board, G: TransferFunction, form: Form, model: StateSpace) -> None:
    """Show where each coefficient went, in the course's order of indices."""
    n, notation = G.order, current()
    assert form.pattern is not None
    slots = form.pattern(G)
    has_markov = any(slot.kind == "h" for slot in slots.values())
    is_general = any(symbol.name[0] in "ab" and symbol.name[-1].isdigit() for symbol in G.symbols)
    if n > _LARGEST_PATTERN or has_markov or is_general:
        return
    top, bottom = ("beta", "alpha") if any(map(board.is_taken, "ab")) else "ba"
    top, bottom = board.fresh(top), board.fresh(bottom)
    a, b = (
        [Label(f"{letter}_{notation.coefficient_index(power, n)}") for power in range(n + 1)]
        for letter in (bottom, top)
    )
    parts = split(G, board.G)
    # With descending indices the b are those of the whole numerator, and b_0 is the feedthrough.
    whole = notation.index == "descending" and parts.d != 0
    count = n + 1 if whole else sum(slot.kind == "b" for slot in slots.values())
    d = b[n] if whole else Label(board.fresh("d")) if parts.d != 0 else sp.S.Zero
    num = G.num if whole else parts.num

    def entry(slot: Slot | None) -> Expression:
        if slot is None or slot.kind in ("one", "d"):
            return sp.S.Zero if slot is None else d if slot.kind == "d" else sp.S.One
        if slot.kind == "a":
            return w.minus(a[slot.index])
        return w.total(b[slot.index], w.minus(w.times(a[slot.index], d)) if whole else sp.S.Zero)

    general = w.over(
        w.polynomial(b[:count][::-1], board.s), w.polynomial([sp.S.One, *a[:n][::-1]], board.s)
    )
    letters = [
        w.table(
            [entry(slots.get((name, i, j))) for j in range(matrix.cols)] for i in range(matrix.rows)
        )
        for name, matrix in zip("ABCD", (model.A, model.B, model.C, model.D), strict=True)
    ]
    numbers = [(a[power], w.value(G.den[n - power])) for power in reversed(range(n))]
    gains = [(b[power], w.value(num[-1 - power])) for power in reversed(range(count))]
    board.step(
        "See the pattern",
        board.say(
            "Nothing above depended on the particular coefficients. Give them names, and the "
            "matrices can be written down at sight next time. Mind the minus signs in {A}."
        ),
        show((board.G, general if whole else w.total(d, general))),
        show_abreast(*numbers, *gains, *[(d, w.value(parts.d))] * (parts.d != 0 and not whole)),
        show((w.Packed(*board.matrices()), w.Packed(*letters)))
        if notation.layout == "packed"
        else show_abreast(*zip(board.matrices(), letters, strict=True)),
    )
