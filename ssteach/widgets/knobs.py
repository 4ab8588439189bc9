"""Sliders with a box beside each, which between them hold exact values."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import isfinite
from typing import Any

import ipywidgets as w
import sympy as sp
from traitlets import CUnicode

from ssteach.algebra.floats import meant_by
from ssteach.algebra.survey import name_key
from ssteach.algebra.values import canonical
from ssteach.errors import InputError, SsteachError
from ssteach.text import formula as f
from ssteach.text.mathml import write_mathml
from ssteach.text.names import name
from ssteach.text.notation import Notation, use
from ssteach.text.plain import write_plain
from ssteach.text.reading.values import read_value
from ssteach.text.typeset import typeset
from ssteach.widgets.dials import Dial, Group
from ssteach.widgets.extents import extent
from ssteach.widgets.look import color_class
from ssteach.widgets.ranges import Range, range_for, real_part

_SUBSCRIPTS = str.maketrans("0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ")
_AS_FRACTIONS = Notation(digits=10)
_AS_DECIMALS = replace(_AS_FRACTIONS, numbers="decimals")
_OFF_STEP = Fraction(1, 10**6)  # of a step: far more than a browser's rounding


def is_decimal(value: sp.Expr) -> bool:
    """Say whether a value is a decimal short enough to be read whole."""
    return bool(value.is_Rational and 10**12 % value.q == 0)


def value_text(value: sp.Expr) -> str:
    """Return a value as one would type it.

    >>> [value_text(sp.Rational(1, n)) for n in (2, 3)]
    ['0.5', '1/3']
    """
    with use(_AS_DECIMALS if is_decimal(value) else _AS_FRACTIONS):
        return write_plain(typeset(value))


def label_of(spelling: str) -> str:
    """Return a name with its Greek letters and, where Unicode has them, its subscripts.

    >>> [label_of(spelling) for spelling in ("a2", "omega_n", "K_d")]
    ['a₂', 'ωₙ', 'Kd']
    """
    match name(spelling):
        case f.Scripts(f.Name(base), f.Number(index) | f.Name(index)):
            lowered = all(ord(letter) in _SUBSCRIPTS for letter in index)
            return base + (index.translate(_SUBSCRIPTS) if lowered else index)
        case f.Name(text):
            return text
    return spelling


class ValueBox(w.Text):
    """A box for one value, which takes effect on Enter."""

    value = CUnicode().tag(sync=True)

    def __init__(self, description: str = "") -> None:
        super().__init__(description=description, continuous_update=False)
        self.flag(False)

    def flag(self, unreadable: bool) -> None:
        """Mark the text as not in force, or take the mark away."""
        self._dom_classes = ("st-value", "st-unlabelled", *["st-unreadable"] * unreadable)


class Knob(w.HBox):
    """One slider and its box. Calls `changed` with the knob, or `refused` with a sentence."""

    def __init__(self, changed: Callable[["Knob"], None], refused: Callable[[str], None]) -> None:
        self.slider = w.FloatSlider(readout=False)
        self.box = ValueBox()
        super().__init__([self.slider, self.box])
        self._changed, self._refused = changed, refused
        self.dial = Dial("", sp.S.Zero, "")
        self.exact: sp.Expr = sp.S.Zero
        #: Whether a value has been put beyond the range since this was last cleared.
        self.jumped = False
        self._range = Range(Fraction(0), Fraction(0))
        self._wanted: Range | None = None
        self._discrete = self._setting = False
        # A value between two stops, such as 1/3, takes the nearer over unless that is round.
        self._between: sp.Expr = sp.S.Zero
        self.slider.observe(self._slid, "value")
        self.box.observe(self._typed, "value")

    def load(self, dial: Dial, wanted: Range | None, discrete: bool, refit: bool) -> None:
        """Stand for this dial. The range stays if it can, unless `refit`."""
        refit |= (dial.name, wanted, discrete) != (self.dial.name, self._wanted, self._discrete)
        self.dial, self._wanted, self._discrete = dial, wanted, discrete
        tint = [] if dial.color is None else [color_class(dial.color)]
        self._dom_classes = ("st-knob", *tint)
        with self.slider.hold_sync(), self.box.hold_sync():
            self.slider.description, self.slider.tooltip = label_of(dial.name), dial.meaning
            self.box.description = f"value of {dial.name}"
            self._write(dial.value)
        self._place(dial.value, refit)

    def _place(self, value: sp.Expr, refit: bool = False) -> None:
        position = real_part(value)
        self.exact = self._between = value
        if refit or not self._range.holds(position):
            self.jumped |= not refit and not self._range.low <= position <= self._range.high
            self._range = range_for(position, self._wanted, discrete=self._discrete)
        low, high, step = (float(number or 0) for number in self._range)
        slider, self._setting = self.slider, True
        with slider.hold_sync():
            # Two views take a new range one after the other. Until both have, neither may report
            # its value, or each would round the other's to its own steps without end.
            slider.continuous_update = (low, high, step) == (slider.min, slider.max, slider.step)
            slider.min = min(low, slider.min)  # At no moment may the ends cross.
            slider.max, slider.min, slider.step, slider.value = high, low, step, float(position)
        slider.continuous_update, self._setting = True, False

    def _write(self, value: sp.Expr) -> None:
        self._setting = True
        self.box.value = value_text(value)
        self.box.flag(False)
        self._setting = False

    def _slid(self, change: Any) -> None:
        if self._setting or not isfinite(change.new):
            return
        assert self._range.step is not None
        position, between = Fraction(change.new), real_part(self._between)
        stop = self._range.nearest(position)
        on_stop = abs(position - stop) < _OFF_STEP * self._range.step
        is_round = stop % (5 * self._range.step) == 0 or self._wanted is not None
        taken = on_stop and not is_round and stop == self._range.nearest(between)
        if taken or change.new == float(between):
            self.exact = self._between
        else:
            self.exact = sp.Rational(stop if on_stop else meant_by(change.new))
            if not self._between.is_real:
                self.exact = canonical(self.exact + sp.im(self._between) * sp.I)
        self._changed(self)
        # Last, so that it goes out with the picture and costs the browser no frame of its own.
        self._write(self.exact)

    def _typed(self, change: Any) -> None:
        if self._setting:
            return
        try:
            value = read_value(change.new)
            if value.free_symbols:
                raise InputError("A number is needed here, such as 2.5 or 1/3.")
        except SsteachError as error:
            self.box.flag(True)
            self._refused(f"{self.dial.name}: {error}")
        else:
            self.box.flag(False)
            self._place(value)
            self._changed(self)


def _heading(group: Group) -> str:
    """A long formula goes below its title, and shrinks to the width of the card."""
    title = f"<span>{group.title}</span>"
    if group.formula is None:
        return title
    font = f"font-size:clamp(0.6em,{85 / extent(group.formula)[0]:.1f}cqw,1em)"
    return f'{title}<div style="{font}">{write_mathml(group.formula)}</div>'


class Knobs(w.VBox):
    """Knobs under headings. Those not needed are kept for later, so none is ever left behind."""

    def __init__(self, changed: Callable[[Knob], None], refused: Callable[[str], None]) -> None:
        super().__init__(_dom_classes=["st-knobs"])
        self._callbacks = changed, refused
        self._knobs: list[Knob] = []
        self._headings: list[w.HTML] = []
        self.in_use: list[Knob] = []

    @property
    def spare(self) -> list[w.Widget]:
        """The widgets that are kept but not shown."""
        return [one for one in (*self._knobs, *self._headings) if one not in self.children]

    @property
    def values(self) -> list[sp.Expr]:
        """The value of each dial."""
        return [knob.exact for knob in self.in_use]

    def load(
        self, groups: Sequence[Group], ranges: Mapping[str, Range], discrete: bool, refit: bool
    ) -> None:
        """Show a knob for each dial."""
        children, self.in_use = [], []
        for place, group in enumerate(group for group in groups if group.dials):
            if place == len(self._headings):
                self._headings.append(w.HTML(_dom_classes=["st-heading"]))
            self._headings[place].value = _heading(group)
            children.append(self._headings[place])
            for dial in group.dials:
                if len(self.in_use) == len(self._knobs):
                    self._knobs.append(Knob(*self._callbacks))
                knob = self._knobs[len(self.in_use)]
                knob.load(dial, ranges.get(name_key(dial.name)), discrete, refit)
                self.in_use.append(knob)
                children.append(knob)
        self.children = children
