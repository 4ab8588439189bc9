"""A widget built around a system that the user can change."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import ipywidgets as w
from traitlets import validate

from ssteach.errors import SsteachError
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.theory.forms import get_form
from ssteach.widgets.controls import SystemControls
from ssteach.widgets.dials import System
from ssteach.widgets.entries import EntryEditor
from ssteach.widgets.equations import numbers_for
from ssteach.widgets.frame import Frame, Readable, discard
from ssteach.widgets.look import sentence
from ssteach.widgets.realizing import Shown, shown_in
from ssteach.widgets.sliders import BareSliders, read_mode


class Bench(Frame):
    """Holds sliders for a transfer function or an editor for anything else, and redraws."""

    system = Readable()

    def __init__(
        self,
        kind: str,
        system: object,
        mode: str,
        ranges: Mapping[Any, Sequence[object]] | None,
        values: Mapping[Any, object] | None,
        large: bool,
    ) -> None:
        self._mode = read_mode(mode)
        given = as_system(system)
        self._controls = self._make_controls(given, ranges, values)
        super().__init__(kind, large=large)
        self._slot = w.VBox([self._controls])
        self._message = w.HTML()
        self._drawn: System | None = None

    def _make_controls(
        self,
        system: System,
        ranges: Mapping[Any, Sequence[object]] | None = None,
        values: Mapping[Any, object] | None = None,
    ) -> SystemControls:
        controls: SystemControls
        if isinstance(system, TransferFunction):
            controls = BareSliders(system, mode=self._mode, ranges=ranges, values=values)
        else:
            controls = EntryEditor(system, ranges, values)
        controls._on_publish = self._follow
        return controls

    def _follow(self, replaced: bool) -> None:
        """Draw the controls' system, and only then let observers know of it."""
        system = self._controls.value
        self._message.value = ""
        self._drawn = system
        self._redraw(replaced)
        self.system = system

    def _take(self, given: object, *, as_start: bool) -> None:
        """Load any system, or say why not and keep the picture. Reset may come back to it."""
        try:
            self._switch(as_system(given), as_start)
        except SsteachError as error:
            self._message.value = sentence(str(error))

    def _switch(self, system: System, as_start: bool) -> None:
        before = self._controls
        if isinstance(system, TransferFunction) != isinstance(before, BareSliders):
            with super()._writing():
                self._controls = self._make_controls(system)
            self._slot.children = [self._controls]
            discard(before)
            self._follow(replaced=True)
        elif as_start:
            before._start_from(system)
        else:
            before._move_to(system)

    def _realized(self, form: str | None) -> Shown:
        return replace(shown_in(self._controls.value, form), factored=self._controls._factored())

    def _form_name(self, form: Any) -> str | None:
        """Return a form's name. None, for a model as given, falls back where there is no model."""
        if form is None:
            return None if isinstance(self._controls.value, StateSpace) else "controllable"
        return get_form(form).name

    @validate("system")
    def _accept(self, proposal: Any) -> System | None:
        if proposal.value is not self._drawn:
            self._take(proposal.value, as_start=False)
        return self._drawn

    @contextmanager
    def _writing(self) -> Iterator[None]:
        with super()._writing(), numbers_for(self._controls.value, self._controls._sliding):
            yield

    @abstractmethod
    def _redraw(self, replaced: bool = False) -> None:
        """Show `_drawn`. Axes hold still unless the system was `replaced` as a whole."""
