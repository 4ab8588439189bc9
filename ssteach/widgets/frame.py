"""What every widget of the library is: a box with the shared look, a notation and a still."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ipywidgets as w
from traitlets import Bool, TraitType, observe

from ssteach.errors import InputError
from ssteach.text.notation import current, use
from ssteach.widgets.look import STYLE
from ssteach.widgets.stills import Still


class Readable(TraitType[Any, Any]):
    """A trait that takes anything, None too, and leaves it to its owner's validator to read."""

    default_value = None

    def validate(self, _owner: object, value: object) -> object:
        return value


class Frame(w.VBox):
    """A subclass calls `_hold` with its children, writes `_still`, and draws within `_writing`.

    Attributes:
        large: Whether everything is larger, for a projector.
    """

    large = Bool(False)

    def __init__(self, *classes: str, large: bool = False) -> None:
        if not isinstance(large, bool):
            raise InputError(f"large must be True or False, not {large!r:.60}.")
        super().__init__(_dom_classes=["ssteach", *classes])
        self._notation = current()
        self._sheet = w.HTML(STYLE, _dom_classes=["st-sheet"])
        #: True while the kernel sets controls, whose observers must not take that for a user.
        self._syncing = False
        self.large = large

    def _hold(self, *children: w.Widget) -> None:
        """Show these children."""
        self.children = (*children, self._sheet)

    def _still(self) -> Still:
        """Return the present state, for a reader with no kernel."""
        raise NotImplementedError

    @contextmanager
    def _writing(self) -> Iterator[None]:
        """Put in force the notation that held when the widget was made."""
        with use(self._notation):
            yield

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        before, self._syncing = self._syncing, True
        try:
            yield
        finally:
            self._syncing = before

    @observe("large")
    def _resize(self, change: Any) -> None:
        (self.add_class if change.new else self.remove_class)("st-large")

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Any:
        with self._writing():
            return {**super()._repr_mimebundle_(), **self._still().bundle()}

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    def close(self) -> None:
        """Close this widget and all within it, so that the kernel and the page let go of them."""
        _discard_parts(self)
        super().close()


def discard(widget: w.Widget) -> None:
    """Close a widget with its children, its layout and its style, which would live for ever."""
    _discard_parts(widget)
    w.Widget.close(widget)


def _discard_parts(widget: w.Widget) -> None:
    """A box may also keep widgets out of sight, which it lists as `spare`."""
    parts = [getattr(widget, name, None) for name in ("layout", "style")]
    for part in (*getattr(widget, "children", ()), *getattr(widget, "spare", ()), *parts):
        if isinstance(part, w.Widget):
            discard(part)
