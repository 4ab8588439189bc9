"""A block diagram that follows a changing model."""

from typing import Any

import ipywidgets as w
from traitlets import observe, validate

from ssteach.diagrams.block_diagram import BlockDiagram
from ssteach.errors import SsteachError
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.theory.forms import get_form
from ssteach.widgets.dials import System
from ssteach.widgets.equations import numbers_for
from ssteach.widgets.frame import Frame, Readable
from ssteach.widgets.look import live, sentence
from ssteach.widgets.realizing import Shown, is_tall, shown_in, steady_diagram
from ssteach.widgets.snapshots import diagram_still
from ssteach.widgets.stills import Still

_SMALLEST_SCALE = 0.6
_PIXELS_TO_EM = 14


class DiagramView(Frame):
    """The block diagram of a model, redrawn whenever `value` or `form` is set.

    Args:
        model: A model, which is drawn as it is, or a transfer function, which is realized first.
        form: The form whose layout to follow. A gain of that form keeps its place at 0 and at 1.
        large: A larger size, for a projector.

    Attributes:
        value: The model. It can be set, observed and linked, and so can `form`.

    >>> view = st.DiagramView("1/(s^2+3s+2)")
    >>> view.form = "diagonal"
    >>> view.value.C
    Matrix([[1, -1]])
    """

    value = Readable()
    form = Readable()

    def __init__(self, model: object, form: str | None = None, *, large: bool = False) -> None:
        name = None if form is None else get_form(form).name
        first = _shown(as_system(model), name)
        super().__init__("st-diagram", large=large)
        self._picture, self._message = w.HTML(), w.HTML()
        self._show(first, name)
        self._hold(self._picture, self._message)

    def _show(self, shown: Shown, form: str | None) -> None:
        """Draw a model, and only then let observers know of it."""
        self._draw(shown)
        with self._quietly():
            self.form = form
        self.value = shown.model

    def _draw(self, shown: Shown) -> None:
        with self._writing(), numbers_for(shown.system):
            self._picture.value = live(_drawing(steady_diagram(shown)))
        self._shown = shown
        self._message.value = sentence(shown.excuse, "warning")

    @validate("value")
    def _accept(self, proposal: Any) -> StateSpace:
        if proposal.value is not self._shown.model:
            try:
                self._draw(_shown(as_system(proposal.value), self.form))
            except SsteachError as error:
                self._message.value = sentence(str(error))
        return self._shown.model

    @validate("form")
    def _named(self, proposal: Any) -> str | None:
        return None if proposal.value is None else get_form(proposal.value).name

    @observe("form")
    def _form_changed(self, change: Any) -> None:
        if not self._syncing:
            self._show(_shown(self._shown.system, change.new), change.new)

    def _still(self) -> Still:
        with numbers_for(self._shown.system):
            return diagram_still(self._shown)


def _shown(system: System, form: str | None) -> Shown:
    if isinstance(system, StateSpace):
        return Shown(system, system, form)
    return shown_in(system, form)


class DiagramBox:
    """Draws diagrams in a box that is chosen once for a form and an order.

    What a drag does to a diagram, such as parting a pair of poles, then changes only its scale.
    """

    def __init__(self) -> None:
        self.is_tall = False
        self._height = 0.0
        self._chosen_for: object = None

    def html(self, shown: Shown) -> str:
        """Return the diagram of a model in its box."""
        drawn = steady_diagram(shown)
        if shown.kind != self._chosen_for:
            self._chosen_for = shown.kind
            self.is_tall, self._height = is_tall(drawn), _box_height(drawn)
        return f'<div class="st-boxed" style="height:{self._height:.1f}em">{_drawing(drawn)}</div>'


def _box_height(drawn: BlockDiagram) -> float:
    """Return a height in ems that fits a laptop's screen, unless the labels would get too small."""
    natural = drawn.height / _PIXELS_TO_EM
    if is_tall(drawn):
        return max(27.5, _SMALLEST_SCALE * natural)
    usual = min(17.5, 1.15 * natural, 55 * drawn.height / drawn.width)
    return max(usual, _SMALLEST_SCALE * natural)


def _drawing(drawn: BlockDiagram) -> str:
    size = f"--st-w:calc({drawn.width / _PIXELS_TO_EM:.1f}*var(--st-size))"
    return f'<div class="st-drawing" style="{size}">{drawn.inline_svg}</div>'
