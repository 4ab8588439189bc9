"""G and the model, coloured, in boxes whose size does not depend on the numbers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ssteach.systems.display import (
    fraction_formula,
    function_formula,
    model_formula,
    notes,
    system_formula,
)
from ssteach.systems.state_space import StateSpace, values_of
from ssteach.systems.transfer_function import TransferFunction, coefficients_of
from ssteach.systems.transfer_matrix import entries_of
from ssteach.text import formula as f
from ssteach.text.elision import MOST_ENTRIES
from ssteach.text.formula import Formula
from ssteach.text.mathml import write_mathml
from ssteach.text.names import name
from ssteach.text.notation import NotationChange, current, use
from ssteach.text.terms import call, scaled
from ssteach.text.typeset import typeset
from ssteach.theory.companion import Slot, slot_values
from ssteach.theory.forms import get_form
from ssteach.widgets.dials import Factored, System, coefficient_color
from ssteach.widgets.extents import NARROWEST_CELL, extent
from ssteach.widgets.knobs import is_decimal
from ssteach.widgets.look import color
from ssteach.widgets.realizing import Shown

_UNDER_THE_NAME = f.Space(1.9)
_ROW = 1.5
_LEGIBLE = 0.95  # The share of the font that a box makes room for.
_STRETCH = 1.45  # No box grows by more, or the plots would leave the screen.
_SQUEEZE = 0.7  # Boxes shrink to this share of their width before the row wraps.


def numbers_for(system: System, sliding: bool = False) -> NotationChange:
    """Write decimals, in a with block, for a system made of them: 2.1 and not 21/10.

    While `sliding`, whole numbers count as decimals too, or the picture would flicker at each.
    """
    if isinstance(system, StateSpace):
        values = values_of(system)
    else:
        values = coefficients_of(*entries_of(system))
    parts = [value for value in values if value.is_Rational and value.q > 1]
    if all(map(is_decimal, parts)):
        decimals = sliding or bool(parts)
    else:
        decimals = any(value.q % 5 == 0 for value in parts if is_decimal(value))
    return use(replace(current(), numbers="decimals") if decimals else current())


def _colors(letter: str, count: int) -> dict[int, str]:
    return {power: color(coefficient_color(letter, power)) for power in range(count)}


def colored_function(G: TransferFunction, factored: Factored | None) -> Formula:
    """Return G with each coefficient, or each root, in its colour and in its place even at 0."""
    if factored is not None:
        return f.equation(call(name(current().function), f.Name(G.variable.name)), factored.formula)
    above, below = _colors("b", max(len(G.num), G.order)), _colors("a", G.order)
    return function_formula(G, monic=True, num_colors=above, den_colors=below)


def transfer_formula(shown: Shown) -> Formula:
    """Return G. Where the matrices hold what is left after the feedthrough, that is added."""
    G = shown.G
    if not isinstance(G, TransferFunction):
        return system_formula(G)
    formula = colored_function(G, shown.factored)
    lines = [formula]
    if shown.factored is not None and G.order > 1:
        lines.append(f.equation(_UNDER_THE_NAME, fraction_formula(G, monic=True)))
    elif len(G.num) == len(G.den) > 1 and _holds_coefficients(shown):
        slots = [Slot("b", power) for power in reversed(range(G.order))]
        found = slot_values(G, set(slots))
        rest = TransferFunction([found[slot][0][0] for slot in slots], G.den, G.dt)
        fraction = fraction_formula(
            rest, num_colors=_colors("b", G.order), den_colors=_colors("a", G.order)
        )
        direct = scaled(typeset(G.num[0]), None, _colors("b", G.order + 1)[G.order])
        lines.append(f.equation(_UNDER_THE_NAME, f.row(direct, f.PLUS, fraction)))
    lines += notes(G)
    return formula if len(lines) == 1 else f.Lines(tuple((f.EMPTY, line) for line in lines))


def _holds_coefficients(shown: Shown) -> bool:
    return not shown.factored and bool(shown.form and get_form(shown.form).family == "companion")


def colored_model(shown: Shown) -> Formula:
    """Return the state equations, with each coefficient of G in its colour."""
    return model_formula(shown.model, colors=shown.colors)


class Boxed(NamedTuple):
    """HTML, or a formula, and the ems that it may take whatever its numbers are."""

    content: Formula | str
    width: float
    height: float


def function_box(shown: Shown) -> Boxed:
    """Return G, in a box that suits its order."""
    G = shown.G
    outputs, inputs = G.shape
    biproper = isinstance(G, TransferFunction) and len(G.num) > G.order > 0
    split = G.order > 1 if shown.factored else biproper and _holds_coefficients(shown)
    height = (6.4 if split else 3.2) * outputs + 1.4 * isinstance(G.dt, float)
    return Boxed(
        transfer_formula(shown),
        4.5 + (3.8 if shown.factored else 3.1) * min(G.order, 8) * inputs,
        height,
    )


def model_box(shown: Shown) -> Boxed:
    """Return the model, in a box that suits its size and its form."""
    model = shown.model
    order = min(model.order, MOST_ENTRIES)
    # Sliders make any pole complex, so those forms always have room for that.
    cell = {"diagonal": 5.5, "jordan": 5.5, "modal": 3.8}.get(shown.form or "", 3.0)
    width = 7 + cell * order + NARROWEST_CELL * model.inputs + 5 * (model.dt is not None)
    rows = order + model.outputs
    return Boxed(colored_model(shown), width, max(1 + _ROW * rows, 3 + rows))


class Room:
    """Makes boxes large enough for their first formulas, and holds that size through a drag."""

    def __init__(self) -> None:
        self._first: list[Boxed] = []
        self._chosen_for: object = None

    def around(self, boxes: Sequence[Boxed], kind: object) -> list[Boxed]:
        """Return the boxes in the sizes that were chosen for this kind of content."""
        if kind != self._chosen_for:
            self._chosen_for, self._first = kind, [_stretched(box) for box in boxes]
        return [
            Boxed(box.content, max(box.width, first.width), max(box.height, first.height))
            for box, first in zip(boxes, self._first, strict=True)
        ]


def _stretched(box: Boxed) -> Boxed:
    if isinstance(box.content, str):
        return box
    width, height = (
        min(max(_LEGIBLE * needed, usual), _STRETCH * usual)
        for needed, usual in zip(_needs(box.content), (box.width, box.height), strict=True)
    )
    return Boxed(box.content, width, height)


def _needs(formula: Formula) -> tuple[float, float]:
    across, down = extent(formula)
    return 1.06 * across + 1, down  # for the gaps between terms, and a margin


def boxes_html(*boxes: Boxed) -> str:
    """Return boxes in a row that wraps. A formula that needs more room gets a smaller font."""
    total, parts = sum(box.width for box in boxes), []
    for content, width, height in boxes:
        size = f"flex:{width:.1f} 1 {_SQUEEZE * width:.2f}em;min-height:{height:.1f}em"
        if isinstance(content, str):
            parts.append(f'<div class="st-reason" style="{size}">{content}</div>')
            continue
        across, down = _needs(content)
        # In a row a box has its share of the width, and once the row wraps it has all. A container
        # query on each box would say the same, but costs the browser a third more at every move.
        wrapped = f"({_SQUEEZE * total:.2f}em - 100cqw)*99"
        share = f"max({100 * width / total / across:.2f}cqw,{wrapped})"
        font = f"--st-font:min({height / down:.2f}em,{100 / across:.2f}cqw,{share})"
        parts.append(f'<div class="st-fitted" style="{size};{font}">{write_mathml(content)}</div>')
    return f'<div class="st-equations">{"".join(parts)}</div>'
