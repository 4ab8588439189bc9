"""What blocks and signals are called, in the notation in force, and how large the blocks are."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

import sympy as sp

from ssteach.algebra.values import symbols_of
from ssteach.diagrams.figure import Part
from ssteach.diagrams.graph import Edge, Entry, Signal, SignalGraph
from ssteach.diagrams.lettering import FONT_SIZE, Label, set_label
from ssteach.text import formula as f
from ssteach.text import signals
from ssteach.text.formula import Formula
from ssteach.text.names import indexed, name, state_name
from ssteach.text.notation import Notation, current, use
from ssteach.text.terms import ONE, is_sum, power, split_sign
from ssteach.text.typeset import typeset

_WIDEST_LABEL = 170  # A longer gain gets a name, and a line in the legend.
_TALLEST_LABEL = 64
_LEGEND_LETTERS = ("g", "h", "kappa", "gamma", "eta", "chi")
_STEADY_WIDTH, _STEADY_HEIGHT = 66, 36


def block(label: Label) -> Part:
    """A block around a label, with slack for a viewer's wider fonts."""
    width = max(36, round(1.06 * label.width) + 16)
    # Plain labels get one height and simple fractions another, so that neighbours match.
    height = max(44 if f.is_tall(label.formula) else 32, label.height + 11)
    return Part(label, width + width % 2, height + height % 2)


class Labels:
    """The names and the blocks of one diagram.

    If it is `steady`, all blocks that hold a number have one size.
    """

    def __init__(
        self,
        graph: SignalGraph,
        discrete: bool,
        colors: Mapping[Entry, str],
        steady: bool,
    ) -> None:
        self.graph, self.discrete, self.steady = graph, discrete, steady
        self._colors = colors
        self._notation = current()
        self.integrator = _integrator(discrete)
        #: The gains too long for a block: each one's short name, and its formula.
        self.legend: dict[sp.Expr, tuple[Formula, Formula]] = {}

    def signal(self, signal: Signal, whole: bool = False) -> Label:
        """A signal's name, or with `whole` the name of the vector that it is part of."""
        count = {"input": self.graph.inputs, "output": self.graph.outputs}.get(signal.kind)
        number = None if whole or count == 1 else signal.number + 1
        return _signal_label(signal.kind, number, self.discrete, self._notation)

    def gain(self, edge: Edge, factor: int = 1) -> Part:
        """The block of an edge, whose signal a later junction takes with the sign `factor`.

        Where the edge enters a junction, its minus sign goes there, as a textbook has it. A held
        gain keeps its sign, so that nothing else changes when it passes through zero.
        """
        value = edge.gain if factor > 0 else -edge.gain
        outer = 1
        if not edge.held and len(self.graph.into(edge.target)) > 1 and looks_negative(value):
            value, outer = -value, -1
        if value is sp.S.One and not edge.held:
            return Part(None, sign=outer)
        if self.steady and value.is_number:
            part = Part(_fitted_label(value, self._notation), _STEADY_WIDTH, _STEADY_HEIGHT)
        else:
            part = block(self._label(value))
        color = self._colors.get(edge.entry) if edge.entry else None
        return Part(*part[:3], sign=outer, faint=value is sp.S.Zero, color=color)

    def value(self, value: sp.Expr) -> Label:
        """A value in full."""
        return _value_label(value, self._notation)

    def _label(self, value: sp.Expr) -> Label:
        label = self.value(value)
        if label.width <= _WIDEST_LABEL and label.height <= _TALLEST_LABEL:
            return label
        if value not in self.legend:
            self.legend[value] = indexed(self._free_letter(), len(self.legend) + 1), label.formula
        return set_label(self.legend[value][0])

    def _free_letter(self) -> str:
        symbols = symbols_of(edge.gain for edge in self.graph.edges)
        names = [state_name(), *(name(symbol.name) for symbol in symbols)]
        taken = {shown.base if isinstance(shown, f.Scripts) else shown for shown in names}
        return next((letter for letter in _LEGEND_LETTERS if name(letter) not in taken), "gain")


def looks_negative(value: sp.Expr) -> bool:
    """Whether a value reads better as the negative of something."""
    if value.is_Rational:
        return bool(value.p < 0)
    formula = _value_label(value, current()).formula
    if isinstance(formula, f.Fraction):
        formula = formula.numerator
    # The two roots of a quadratic are easiest to know as they are.
    surd = value.has(sp.I) or not all(part.exp.is_Integer for part in value.atoms(sp.Pow))
    if surd and is_sum(formula):
        return False
    return split_sign(formula)[0] and f.PLUS not in f.children(formula)


@lru_cache(maxsize=256)
def _value_label(value: sp.Expr, notation: Notation) -> Label:
    with use(notation):
        return set_label(typeset(value))


@lru_cache(maxsize=256)
def _fitted_label(value: sp.Expr, notation: Notation) -> Label:
    """The number as it is written elsewhere if that fits, or else with fewer digits."""
    for label in _ever_shorter(value, notation):
        scale = min(1.0, (_STEADY_WIDTH - 8) / label.width, (_STEADY_HEIGHT - 6) / label.height)
        if scale >= 0.8:
            break
    return label if scale == 1 else set_label(label.formula, int(10 * scale * FONT_SIZE) / 10)


def _ever_shorter(value: sp.Expr, notation: Notation) -> Iterator[Label]:
    for digits in (None, min(notation.digits, 4), min(notation.digits, 3)):
        chosen = replace(notation, numbers="decimals", digits=digits) if digits else notation
        label = _value_label(value, chosen)
        yield label
        if is_sum(label.formula) and (digits or label.rounded):
            yield set_label(_on_two_lines(f.children(label.formula)))


def _on_two_lines(items: tuple[Formula, ...]) -> Formula:
    """A complex number, with its imaginary part under its real part."""
    cut = max(place for place, item in enumerate(items) if item in (f.PLUS, f.MINUS))
    return f.Lines(((f.EMPTY, f.row(*items[:cut])), (f.EMPTY, f.row(*items[cut:]))))


@lru_cache(maxsize=256)
def _signal_label(kind: str, number: int | None, discrete: bool, notation: Notation) -> Label:
    letter = {"input": "u", "output": "y"}.get(kind, notation.state)
    shown = name(letter) if number is None else indexed(letter, number)
    return set_label(signals.signal(shown, int(kind == "rate"), discrete=discrete))


@lru_cache(maxsize=2)
def _integrator(discrete: bool) -> Part:
    formula = power(f.Name("z"), -1) if discrete else f.Fraction(ONE, f.Name("s"))
    return Part(set_label(formula), 42, 42)
