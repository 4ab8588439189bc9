"""Choosing a form."""

from collections.abc import Iterable
from html import escape
from typing import Any

import ipywidgets as w
from traitlets import observe, validate

from ssteach.errors import FormError, InputError
from ssteach.theory.forms import FORMS, get_form
from ssteach.widgets.frame import Frame, Readable
from ssteach.widgets.look import row, sentence
from ssteach.widgets.stills import Still

_AS_GIVEN = "as given", "The model with its own states, as it stands in the boxes."


class FormSelector(Frame):
    """A list of the forms, with a line on what the chosen one is good for.

    Args:
        value: The form to start with, by any of its names.
        forms: The forms to offer, if not all.
        large: A larger size, for a projector.

    Attributes:
        value: The form's name, as in `st.FORMS`. It can be set, observed and linked.

    >>> selector = st.FormSelector()
    >>> selector.value = "OCF"
    >>> selector.value
    'observable'
    """

    value = Readable()

    def __init__(
        self, value: str | None = None, *, forms: Iterable[str] | None = None, large: bool = False
    ) -> None:
        if not (forms is None or isinstance(forms, Iterable)):
            raise InputError('Give forms as a list of names, such as ["diagonal", "jordan"].')
        offered = FORMS if forms is None else [forms] if isinstance(forms, str) else forms
        self._forms = [get_form(form).name for form in offered]
        if not self._forms:
            raise InputError("forms is empty. Name at least one form, or leave it out.")
        first = self._forms[0] if value is None else get_form(value).name
        super().__init__("st-selector", large=large)
        self._as_given, self._excuse = False, ""
        self._list = w.Dropdown(description="Form")
        self._line = w.HTML(_dom_classes=["st-grow", "st-purpose"])
        self._list.observe(self._chosen, "value")
        self.value = first
        self._hold(row(self._list, self._line))

    @validate("value")
    def _named(self, proposal: Any) -> str | None:
        if proposal.value is None and not self._as_given:
            raise FormError(f"Name a form. The forms are {', '.join(FORMS)}.")
        return None if proposal.value is None else get_form(proposal.value).name

    def _chosen(self, change: Any) -> None:
        if not self._syncing:
            self.value = None if change.new == _AS_GIVEN[0] else change.new

    @observe("value")
    def _refresh(self, _change: object = None) -> None:
        names = [_AS_GIVEN[0]] * self._as_given + self._forms
        options = tuple(dict.fromkeys([*names, self.value or _AS_GIVEN[0]]))
        with self._quietly():
            if options != self._list.options:
                self._list.options = options
            self._list.value = self.value or _AS_GIVEN[0]
        self._line.value = sentence(self._excuse, "warning") or escape(self._purpose)

    def _display(self, form: str | None, as_given: bool, excuse: str) -> None:
        """Show a form, and why it does not apply. `as_given` offers None, for a model as it is."""
        if (form, as_given, excuse) != (self.value, self._as_given, self._excuse):
            self._as_given, self._excuse = as_given, excuse
            self.value = form
            self._refresh()

    @property
    def _purpose(self) -> str:
        return _AS_GIVEN[1] if self.value is None else get_form(self.value).purpose

    def _still(self) -> Still:
        text = f"Form: {self._list.value}. {self._purpose}"
        return Still(text, markdown=text, latex=rf"\text{{Form: {self._list.value}}}")
