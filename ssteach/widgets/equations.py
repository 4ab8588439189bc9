"""G and the model, coloured, in boxes whose size does not depend on the numbers."""

from dataclasses import replace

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
from ssteach.text.notation import NotationChange, current, use
from ssteach.text.terms import scaled
from ssteach.text.typeset import typeset
from ssteach.theory.companion import Slot, slot_values
from ssteach.theory.forms import get_form
from ssteach.widgets.dials import System, coefficient_color
from ssteach.widgets.knobs import is_decimal
from ssteach.widgets.look import color
from ssteach.widgets.realizing import Shown

_NARROWEST_CELL = 2.5  # ems, as in style.css: room for -2.5, so that columns stay put
_ROW = 1.45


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


def colored_function(G: TransferFunction) -> Formula:
    """Return G with each coefficient in its colour, and in its place even at 0 or 1."""
    above, below = _colors("b", max(len(G.num), G.order)), _colors("a", G.order)
    return function_formula(G, monic=True, num_colors=above, den_colors=below)


def transfer_formula(shown: Shown) -> Formula:
    """Return G. Where the matrices hold what is left after the feedthrough, that is added."""
    G = shown.G
    if not isinstance(G, TransferFunction):
        return system_formula(G)
    formula = colored_function(G)
    lines = [formula]
    if len(G.num) == len(G.den) > 1 and shown.form and get_form(shown.form).family == "companion":
        slots = [Slot("b", power) for power in reversed(range(G.order))]
        found = slot_values(G, set(slots))
        rest = TransferFunction([found[slot][0][0] for slot in slots], G.den, G.dt)
        fraction = fraction_formula(
            rest, num_colors=_colors("b", G.order), den_colors=_colors("a", G.order)
        )
        direct = scaled(typeset(G.num[0]), None, _colors("b", G.order + 1)[G.order])
        lines.append(f.equation(f.Space(2.2), f.row(direct, f.PLUS, fraction)))
    lines += notes(G)
    return formula if len(lines) == 1 else f.Lines(tuple((f.EMPTY, line) for line in lines))


def colored_model(shown: Shown) -> Formula:
    """Return the state equations, with each coefficient of G in its colour."""
    return model_formula(shown.model, colors=shown.colors)


def equations_html(shown: Shown) -> str:
    """Return G beside the model."""
    return f'<div class="st-equations">{function_html(shown)}{model_html(shown)}</div>'


def function_html(shown: Shown) -> str:
    """Return G, in a box that suits its order."""
    G = shown.G
    width = 5 + 3.3 * min(G.order, 8) * G.shape[1]
    height = 2.8 * G.shape[0] * (2 if G.shape == (1, 1) and len(G[0, 0].num) > G.order else 1)
    return fitted(transfer_formula(shown), width, height + 1.4 * isinstance(G.dt, float))


def model_html(shown: Shown) -> str:
    """Return the model, in a box that suits its size and its form."""
    model = shown.model
    order = min(model.order, MOST_ENTRIES)
    # Sliders make any pole complex, so these forms always have room for that.
    cell = {"diagonal": 5.0, "jordan": 5.0, "modal": 3.6}.get(shown.form or "", 3.0)
    width = 7 + cell * order + _NARROWEST_CELL * model.inputs + 3 * (model.dt is not None)
    return fitted(colored_model(shown), width, 0.9 + _ROW * (order + model.outputs))


def fitted(formula: Formula, width: float, height: float) -> str:
    """Return a box of so many ems. A formula that needs more gets a smaller font, not more room."""
    needed_width, needed_height = extent(formula)
    box = f"flex:{width:.0f} 1 {width:.0f}em;min-height:{height:.1f}em"
    font = f"--st-w:{needed_width:.1f};--st-h:{needed_height:.1f}"
    return f'<div class="st-fitted" style="{box};{font}">{write_mathml(formula)}</div>'


def extent(formula: Formula) -> tuple[float, float]:
    """Estimate the width and the height of a formula in a browser, in ems."""
    match formula:
        case f.Number(text) | f.Name(text) | f.Text(text):
            return 0.52 * len(text) - 0.25 * text.count("."), 1.1
        case f.Operator():
            return 1.05, 1.1
        case f.Space(width):
            return width, 0
        case f.Grid(rows):
            return _table_extent([[extent(entry) for entry in row] for row in rows], matrix=True)
        case f.Lines(lines):
            return _table_extent([[extent(part) for part in line] for line in lines], matrix=False)
    sizes = [extent(part) for part in f.children(formula)] or [(0, 0)]
    widths, heights = zip(*sizes, strict=True)
    if isinstance(formula, f.Fraction):
        return max(widths) + 0.4, 1.5 if f.is_number_fraction(formula) else sum(heights) + 0.4
    if isinstance(formula, f.Scripts):
        return widths[0] + 0.75 * max(widths[1:], default=0), heights[0] + 0.1
    extra = 0.75 if isinstance(formula, f.Root | f.Brackets) else 0
    return sum(widths) + extra, max(heights)


def _table_extent(cells: list[list[tuple[float, float]]], matrix: bool) -> tuple[float, float]:
    columns = [max(width for width, _ in column) for column in zip(*cells, strict=True)]
    height = sum(max(height for _, height in row) + 0.3 for row in cells)
    if matrix:
        return sum(max(width + 0.5, _NARROWEST_CELL) for width in columns) + 0.8, height + 0.2
    return sum(columns), height + 0.2
