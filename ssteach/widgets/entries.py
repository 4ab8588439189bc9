"""An editor for the entries of a model or of a transfer matrix."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import product
from typing import Any

import ipywidgets as w
import sympy as sp

from ssteach.algebra.survey import name_key
from ssteach.convert.constructors import tf
from ssteach.errors import InputError, SsteachError
from ssteach.systems.display import fraction_formula, to_latex, to_text
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import TransferMatrix
from ssteach.text.notation import Notation, use
from ssteach.text.plain import write_plain
from ssteach.text.reading.values import read_value
from ssteach.theory.companion import Place
from ssteach.widgets.controls import SystemControls
from ssteach.widgets.dials import Dial, Group, System, symbol_dials
from ssteach.widgets.frame import discard
from ssteach.widgets.knobs import Knob, ValueBox, value_text
from ssteach.widgets.look import row, show
from ssteach.widgets.orders import model_of_order
from ssteach.widgets.stills import Still

_MOST_BOXES = 170  # Order 12. Past that the slider and its box still reach every entry.


class EntryEditor(SystemControls):
    """A box for each entry, a slider for the chosen one, and a slider for each symbol."""

    def __init__(
        self,
        system: System,
        ranges: Mapping[Any, Sequence[object]] | None = None,
        values: Mapping[Any, object] | None = None,
    ) -> None:
        super().__init__(ranges, values, large=False)
        self._boxes: dict[Place, ValueBox] = {}
        self._places: list[Place] = []
        self._grid = w.GridBox(_dom_classes=["st-entries"])
        self._chooser = w.Dropdown(description="Slide entry")
        self._chooser.observe(self._entry_chosen, "value")
        self._start_from(system)
        self._require_names([_name(place) for place in self._places])
        self._hold(
            self._grid, self._chooser, self._knobs, row(self._order, self._reset), self._message
        )

    def _kind(self, system: System) -> System:
        return system

    def _arrange(self, numeric: System, refit: bool) -> None:
        system = self._template
        if (places := _places(system)) != self._places:
            self._places = places
            self._build_grid()
        for place, box in self._boxes.items():
            box.value = _text(system, place)
            box.flag(False)
        self._size_columns()
        show(self._order, isinstance(system, StateSpace))
        self._offer_sliders(self._chooser.value, refit)

    def _build_grid(self) -> None:
        before = self._grid.children
        places = self._places if len(self._places) <= _MOST_BOXES else []
        self._boxes = {place: ValueBox(_name(place)) for place in places}
        children = []
        for letter in dict.fromkeys(letter for letter, _, _ in places):
            boxes = [box for place, box in self._boxes.items() if place[0] == letter]
            children.append(w.GridBox(boxes, _dom_classes=[f"st-matrix-{letter}"]))
        for place, box in self._boxes.items():
            box.observe(partial(self._typed, place), "value")
        self._grid.children = children
        for child in before:
            discard(child)

    def _size_columns(self) -> None:
        """Share the width by the longest text of each column. C lines up with A, and D with B."""
        sides: dict[bool, dict[int, int]] = {}
        for (letter, _, j), box in self._boxes.items():
            columns = sides.setdefault(letter in "BD", {})
            columns[j] = max(columns.get(j, 4), min(len(box.value), 14))
        letters = dict.fromkeys(letter for letter, _, _ in self._boxes)
        for letter, matrix in zip(letters, self._grid.children, strict=True):
            matrix.layout.grid_template_columns = _shares(sides[letter in "BD"].values())
        totals = (sum(columns.values()) for columns in sides.values())
        self._grid.layout.grid_template_columns = _shares(totals) or None

    def _offer_sliders(self, wanted: Place | None, refit: bool = False) -> None:
        system = self._template
        groups = list(symbol_dials(system, self._symbol_values).groups)
        movable = [p for p in self._places if p[0] != "G" and not _entry(system, p).free_symbols]
        options = tuple((_name(place), place) for place in movable)
        if options != self._chooser.options:
            self._chooser.options = options
        show(self._chooser, bool(movable))
        if movable:
            ranged = (place for place in movable if _name(place) in self._ranges)
            self._chooser.value = place = wanted if wanted in movable else next(ranged, movable[0])
            meaning = f"row {place[1] + 1}, column {place[2] + 1} of {place[0]}"
            groups.insert(0, Group("", [Dial(_name(place), _entry(system, place), meaning)]))
        self._knobs.load(groups, self._ranges, system.dt is not None, refit)

    def _entry_chosen(self, change: Any) -> None:
        if not self._syncing:
            with self._writing(), self._quietly():
                self._offer_sliders(change.new)

    def _typed(self, place: Place, change: Any) -> None:
        if self._syncing:
            return
        try:
            system = _with_entry(self._template, place, change.new)
            numeric = self._numeric(system, self._symbol_values)
        except SsteachError as error:
            self._boxes[place].flag(True)
            self._say(f"{_name(place)}: {error}")
            return
        self._boxes[place].flag(False)
        self._template = system
        with self._writing(), self._quietly():
            self._offer_sliders(place)
        self._remember_symbols()
        self._publish(numeric)

    def _remember_symbols(self) -> None:
        knobs = self._knobs.in_use[self._chooser.value is not None :]
        self._symbol_values |= {name_key(knob.dial.name): knob.exact for knob in knobs}

    def _turned(self, knob: Knob) -> None:
        place = self._chooser.value
        if place is not None and knob is self._knobs.in_use[0]:
            self._template = _with_entry(self._template, place, knob.exact)
            if box := self._boxes.get(place):
                with self._quietly():
                    box.value = value_text(knob.exact)
                box.flag(False)
        self._remember_symbols()
        try:
            numeric = self._numeric(self._template, self._symbol_values)
        except SsteachError as error:
            self._say(str(error))
        else:
            self._publish(numeric)

    def _of_order(self, order: int) -> System:
        if not isinstance(self._template, StateSpace):
            raise InputError("To change the order of a transfer matrix, edit its entries.")
        return model_of_order(self._template, order)

    def _still(self) -> Still:
        return Still(to_text(self.value), latex=to_latex(self.value))


def _shares(sizes: Iterable[int]) -> str:
    return " ".join(f"{size}fr" for size in sizes)


def _places(system: System) -> list[Place]:
    if isinstance(system, StateSpace):
        shapes = {letter: getattr(system, letter).shape for letter in "ABCD"}
    else:
        shapes = {"G": system.shape}
    return [
        (letter, i, j)
        for letter, (rows, columns) in shapes.items()
        for i, j in product(range(rows), range(columns))
    ]


def _name(place: Place) -> str:
    letter, i, j = place
    return f"{letter}{i + 1}{j + 1}" if max(i, j) < 9 else f"{letter}({i + 1},{j + 1})"


def _entry(system: System, place: Place) -> sp.Expr:
    return getattr(system, place[0])[place[1:]]


def _text(system: System, place: Place) -> str:
    if isinstance(system, StateSpace):
        return value_text(_entry(system, place))
    with use(Notation(digits=10)):
        return write_plain(fraction_formula(system[place[1:]], elide=False))


def _with_entry(system: System, place: Place, given: object) -> System:
    letter, i, j = place
    if not isinstance(system, StateSpace):
        entry = tf(given, dt=system.dt)
        if not isinstance(entry, TransferFunction):
            raise InputError("An entry is one transfer function, such as 1/(s+1).")
        rows = [list(entries) for entries in system.rows]
        rows[i][j] = entry
        return TransferMatrix(rows)
    value = read_value(given)
    if {"s", "z"} & {symbol.name for symbol in value.free_symbols}:
        raise InputError("The entries of a model are constants, so they cannot hold s or z.")
    matrices = {name: getattr(system, name) for name in "ABCD"}
    matrices[letter] = changed = matrices[letter].as_mutable()
    changed[i, j] = value
    return StateSpace(**matrices, dt=system.dt)
