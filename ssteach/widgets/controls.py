"""What the sliders of a transfer function and the editor of a model have in common."""

from abc import abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import ipywidgets as w
import sympy as sp
from traitlets import validate

from ssteach.algebra.survey import name_key
from ssteach.errors import InputError, SsteachError
from ssteach.systems.assignments import read_assignment
from ssteach.systems.building import as_system
from ssteach.systems.sample_time import SampleTime
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import with_sample_time
from ssteach.systems.transfer_matrix import map_entries
from ssteach.theory.arguments import require_proper
from ssteach.widgets.dials import Factored, System, starting_values
from ssteach.widgets.equations import numbers_for
from ssteach.widgets.frame import Frame, Readable
from ssteach.widgets.knobs import Knob, Knobs
from ssteach.widgets.look import sentence
from ssteach.widgets.ranges import range_for, read_ranges

_ORDERS = range(1, 11)


class SystemControls(Frame):
    """Controls whose `value` is a system with numbers, made from one that may have symbols."""

    value = Readable()

    def __init__(
        self,
        ranges: Mapping[Any, Sequence[object]] | None,
        values: Mapping[Any, object] | None,
        large: bool,
    ) -> None:
        self._ranges, self._first_values = read_ranges(ranges), read_assignment(values)
        if any(value.free_symbols for value in self._first_values.values()):
            raise InputError('values must be numbers, such as {"m": 1, "k": 4}.')
        super().__init__("st-controls", "st-card", large=large)
        self._symbol_values: dict[str, sp.Expr] = {}
        self._first: System
        self._template: System
        self._knobs = Knobs(self._turned, self._say)
        self._message = w.HTML()
        self._order = w.Dropdown(description="Order", options=_ORDERS)
        self._reset = w.Button(description="Reset", tooltip="Go back to the starting system")
        self._order.observe(self._order_chosen, "value")
        self._reset.on_click(lambda _button: self.reset())
        self._published: System | None = None
        #: Called after each good value, with whether it is a leap that no drag could make.
        self._on_publish: Callable[[bool], None] = lambda _replaced: None

    def reset(self) -> None:
        """Go back to the starting system."""
        self._symbol_values = self._values_at_start()
        self._replace(self._first)

    @property
    def _sliding(self) -> bool:
        """Whether the controls have moved since a whole system was put in them."""
        return self.value is not self._loaded and self.value != self._loaded

    def _start_from(self, system: System) -> None:
        """Take a system as the one that Reset goes back to, or raise and change nothing."""
        self._numeric(system, self._values_at_start())
        self._first = system
        self.reset()

    def _values_at_start(self) -> dict[str, sp.Expr]:
        """A symbol whose range leaves out the usual 1 starts in the middle of it."""
        values = {}
        for key, wanted in self._ranges.items():
            if not wanted.low <= 1 <= wanted.high:
                middle = range_for(wanted.low, wanted).nearest((wanted.low + wanted.high) / 2)
                values[key] = sp.Rational(middle)
        return values | dict(self._first_values)

    def _move_to(self, system: System) -> None:
        """Move the controls to a system, or raise and change nothing."""
        before = self.value
        # A link sends a value straight back, and that must not turn symbols into numbers.
        if system == before and not self._message.value:
            self._publish(before)
        else:
            numeric = self._load(system, refit=False)
            self._publish(numeric, (numeric.order, numeric.dt) != (before.order, before.dt))

    def _require_names(self, sliders: Collection[str]) -> None:
        """Refuse a range or a value that is for nothing, since that is surely a slip."""
        symbols = [symbol.name for symbol in self._template.symbols]
        for given, known, what in (
            (self._ranges, [*symbols, *sliders], "slider"),
            (self._first_values, symbols, "symbol"),
        ):
            if unknown := sorted(given.keys() - set(map(name_key, known))):
                others = f"The {what}s are {', '.join(known)}." if known else "There are none."
                raise InputError(f"There is no {what} {unknown[0]}. {others}")

    def _retime(self, dt: SampleTime) -> None:
        """Keep the coefficients, in another time base."""
        system = self._template
        if isinstance(system, StateSpace):
            self._attempt(lambda: StateSpace(system.A, system.B, system.C, system.D, dt))
        else:
            self._attempt(lambda: map_entries(lambda G: with_sample_time(G, dt), system))

    def _attempt(self, make: Callable[[], System]) -> None:
        try:
            self._replace(make())
        except SsteachError as error:
            self._say(str(error))

    def _replace(self, system: System) -> None:
        self._publish(self._load(system, refit=True), replaced=True)

    def _load(self, system: System, refit: bool) -> System:
        """Set the controls to a system and return it with numbers, or raise and change nothing."""
        numeric = self._numeric(system, self._symbol_values)
        self._symbol_values |= starting_values(system, self._symbol_values)
        self._template, self._loaded = system, numeric
        with self._writing(), numbers_for(system), self._quietly():
            self._arrange(numeric, refit)
        self._say("")
        return numeric

    @staticmethod
    def _numeric(system: System, values: Mapping[str, sp.Expr]) -> System:
        numeric = system.subs(starting_values(system, values)) if system.symbols else system
        if not isinstance(numeric, StateSpace):
            require_proper(numeric)
        return numeric

    def _publish(self, numeric: System, replaced: bool = False) -> None:
        self._say("")
        with self._quietly():
            if numeric.order not in self._order.options:
                self._order.options = sorted({*_ORDERS, numeric.order})
            self._order.value = numeric.order
        for knob in self._knobs.in_use:
            replaced, knob.jumped = replaced or knob.jumped, False
        self._published = numeric
        self.value = numeric
        self._on_publish(replaced)

    @validate("value")
    def _accept(self, proposal: Any) -> System | None:
        if proposal.value is not self._published:
            try:
                self._move_to(self._kind(as_system(proposal.value)))
            except SsteachError as error:
                self._say(str(error))
        return self._published

    def _factored(self) -> Factored | None:
        """Return G as a product, if the controls move its roots."""
        return None

    def _say(self, problem: str) -> None:
        self._message.value = sentence(problem)

    def _order_chosen(self, change: Any) -> None:
        if not self._syncing:
            self._attempt(lambda: self._of_order(change.new))

    @abstractmethod
    def _kind(self, system: System) -> System:
        """Return a system as the kind that these controls are for, or raise."""

    @abstractmethod
    def _arrange(self, numeric: System, refit: bool) -> None:
        """Show the controls of the template."""

    @abstractmethod
    def _turned(self, knob: Knob) -> None:
        """Publish the system that the controls now make, or say why there is none."""

    @abstractmethod
    def _of_order(self, order: int) -> System:
        """Return the present system with another order."""
