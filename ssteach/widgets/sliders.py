"""Sliders for a transfer function."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as w
from traitlets import Unicode, observe, validate

from ssteach.algebra.survey import name_key
from ssteach.errors import InputError, SsteachError
from ssteach.systems.building import as_system
from ssteach.systems.display import to_latex, to_text
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.theory.arguments import require_proper
from ssteach.widgets.controls import SystemControls
from ssteach.widgets.dials import Dials, Factored, System, coefficient_dials, symbol_dials
from ssteach.widgets.equations import colored_function, numbers_for
from ssteach.widgets.knobs import Knob
from ssteach.widgets.look import live, maths, row
from ssteach.widgets.orders import function_of_order
from ssteach.widgets.root_dials import root_dials
from ssteach.widgets.stills import Still

_MODES = {"coefficients": "coefficients", "symbols": "coefficients"}
_MODES |= dict.fromkeys(("roots", "poles", "zpk", "poles and zeros"), "roots")


def read_mode(mode: object) -> str:
    """Return "coefficients" or "roots"."""
    if isinstance(mode, str) and (known := _MODES.get(mode.strip().lower())):
        return known
    raise InputError(f'mode must be "coefficients" or "roots", not {mode!r:.60}.')


class CoefficientSliders(SystemControls):
    """A slider for each coefficient of G, or for each symbol. Values are exact decimals.

    Args:
        G: The transfer function to start from.
        mode: "coefficients", or "roots" to move the poles, the zeros and the gain.
        ranges: (low, high) or (low, high, step) by a slider's name, as in {"a1": (0, 4)}.
        values: Where the sliders of symbols start, as in {"m": 2}.
        large: A larger size, for a projector.

    Attributes:
        value: The transfer function, with numbers. It can be set, observed and linked.

    >>> sliders = st.CoefficientSliders("1/(m s^2 + b s + k)", values={"b": 2})
    >>> sliders.value.poles()
    [-1, -1]
    """

    mode = Unicode("coefficients")

    def __init__(
        self,
        G: object = "1/(s^2+3s+2)",
        *,
        mode: str = "coefficients",
        ranges: Mapping[Any, Sequence[object]] | None = None,
        values: Mapping[Any, object] | None = None,
        large: bool = False,
    ) -> None:
        system, mode = self._kind(as_system(G)), read_mode(mode)
        super().__init__(ranges, values, large)
        self._dials: Dials
        self._chooser = w.Dropdown(description="Move")
        self._chooser.observe(self._mode_chosen, "value")
        self._formula = w.HTML()
        with self._quietly():
            self.mode = mode
        self._start_from(system)
        both = (coefficient_dials(self.value), root_dials(self.value)) if ranges else ()
        self._require_names([dial.name for dials in both for dial in dials.all])
        self._assemble()

    def _assemble(self) -> None:
        self._hold(self._formula, *self._controls())
        self._on_publish = self._show_formula
        self._show_formula()

    def _controls(self) -> list[w.Widget]:
        return [self._chooser, self._knobs, row(self._order, self._reset), self._message]

    def _show_formula(self, _replaced: bool = False) -> None:
        with self._writing(), numbers_for(self.value, self._sliding):
            self._formula.value = live(maths(colored_function(self.value, self._factored())))

    def _kind(self, system: System) -> TransferFunction:
        G = system.transfer() if isinstance(system, StateSpace) else system
        if not isinstance(G, TransferFunction):
            raise InputError(
                "The sliders are for one input and one output. Pick an entry, such as G[0, 0], "
                "or use st.explore."
            )
        return G

    @property
    def _moves_symbols(self) -> bool:
        return self.mode == "coefficients" and bool(self._template.symbols)

    def _arrange(self, numeric: System, refit: bool) -> None:
        assert isinstance(numeric, TransferFunction)
        if self._moves_symbols:
            self._dials = symbol_dials(self._template, self._symbol_values)
        else:
            self._dials = (root_dials if self.mode == "roots" else coefficient_dials)(numeric)
        self._knobs.load(self._dials.groups, self._ranges, numeric.dt is not None, refit)
        self._label_modes()

    def _label_modes(self) -> None:
        first = "symbols" if self._template.symbols else "coefficients"
        options = ((first, "coefficients"), ("poles, zeros and gain", "roots"))
        with self._quietly():
            if self._chooser.options != options:
                self._chooser.options = options
            self._chooser.value = self.mode

    def _turned(self, knob: Knob) -> None:
        try:
            G = self._dials.build(self._knobs.values)
            assert isinstance(G, TransferFunction)
            require_proper(G)
        except SsteachError as error:
            self._say(str(error))
            return
        if self._moves_symbols:
            self._symbol_values |= {name_key(k.dial.name): k.exact for k in self._knobs.in_use}
        else:
            self._template = G
            self._label_modes()
        self._publish(G)

    def _factored(self) -> Factored | None:
        return self._dials.factor(self._knobs.values) if self._dials.factor else None

    def _of_order(self, order: int) -> TransferFunction:
        return function_of_order(self.value, order)

    @validate("mode")
    def _read_mode(self, proposal: Any) -> str:
        return read_mode(proposal.value)

    def _mode_chosen(self, change: Any) -> None:
        if not self._syncing:
            self.mode = change.new

    @observe("mode")
    def _mode_changed(self, _change: object) -> None:
        if not self._syncing:
            self._publish(self._load(self._template, refit=True))

    def _still(self) -> Still:
        knobs = self._knobs.in_use
        settings = ", ".join(f"{knob.dial.name} = {knob.box.value}" for knob in knobs)
        with numbers_for(self.value):
            return Still(f"{to_text(self.value)}\nSliders: {settings}", latex=to_latex(self.value))


class BareSliders(CoefficientSliders):
    """The sliders without their own formula, for a widget that shows G itself."""

    def _assemble(self) -> None:
        self._hold(*self._controls())

    @property
    def spare(self) -> list[w.Widget]:
        """The widgets that are kept but not shown."""
        return [self._formula]
