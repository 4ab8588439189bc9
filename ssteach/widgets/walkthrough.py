"""A derivation, revealed one step at a time."""

from collections.abc import Mapping
from html import escape
from typing import Any

import ipywidgets as w
from traitlets import CInt, observe, validate

from ssteach.derivations.derivation import Derivation
from ssteach.derivations.routes import derive
from ssteach.errors import InputError
from ssteach.widgets.frame import Frame
from ssteach.widgets.look import row
from ssteach.widgets.stills import Still


def walkthrough(
    system: object,
    form: str | None = None,
    *,
    near: Mapping[Any, object] | None = None,
    initial_state: bool = False,
    T: object = None,
    large: bool = False,
) -> "Walkthrough":
    """Step forward and back through a derivation.

    Give a `Derivation`, or the arguments of `st.derive`. `large` is for a projector.

    >>> steps = st.walkthrough("1/(s^2+3s+2)", "diagonal")
    >>> steps.step += 1
    >>> steps.derivation.steps[steps.step - 1].title
    'Factor the denominator'
    """
    if not isinstance(system, Derivation):
        return Walkthrough(derive(system, form, near=near, initial_state=initial_state, T=T), large)
    if initial_state or any(option is not None for option in (form, near, T)):
        raise InputError("This derivation is already made. Give its options to st.derive.")
    return Walkthrough(system, large)


class Walkthrough(Frame):
    """What `st.walkthrough` returns.

    Attributes:
        derivation: The derivation.
        step: The number of the last step on view, from 1. It can be set, observed and linked.
    """

    step = CInt(1)

    def __init__(self, derivation: Derivation, large: bool) -> None:
        super().__init__("st-walkthrough", large=large)
        self.derivation = derivation
        self._heading = w.HTML(_dom_classes=["st-grow"])
        self._board = w.HTML()
        self._back = w.Button(description="Back", tooltip="Take the last step away")
        self._next = w.Button(description="Next", tooltip="Reveal a step", button_style="primary")
        self._whole = w.Checkbox(description="Keep every step open", indent=False)
        self._back.on_click(lambda _button: setattr(self, "step", self.step - 1))
        self._next.on_click(lambda _button: setattr(self, "step", self.step + 1))
        self._whole.observe(self._reveal, "value")
        # The buttons stand above the steps, so that they stay under the hand.
        self._hold(row(self._back, self._next, self._heading, self._whole), self._board)
        self._reveal()

    @validate("step")
    def _within(self, proposal: Any) -> int:
        return max(1, min(int(proposal.value), len(self.derivation.steps)))

    @observe("step")
    def _reveal(self, _change: object = None) -> None:
        steps, blocks = self.derivation.steps, []
        for number, step in enumerate(steps[: self.step], 1):
            if number == self.step:
                blocks.append(f'<div class="st-now">{step.html(number)}</div>')
            else:
                # Each step starts from the one before it, so that one stays open.
                state = " open" * (self._whole.value or number == self.step - 1)
                summary = f"<summary>{number}. {escape(step.title)}</summary>"
                blocks.append(f"<details{state}>{summary}{step.html(number)}</details>")
        self._board.value = "".join(blocks)
        self._heading.value = (
            f"<b>{escape(self.derivation.title)}</b> "
            f'<span class="st-muted" role="status">Step {self.step} of {len(steps)}</span>'
        )
        # A disabled button would lose the keyboard's focus, so one with nowhere to go only fades.
        for button, end in ((self._back, 1), (self._next, len(steps))):
            button._dom_classes = ("st-spent",) * (self.step == end)

    def _still(self) -> Still:
        """The steps on view. A reader with no Next button can unfold the others."""
        steps = list(enumerate(self.derivation.steps, 1))
        shown, rest = steps[: self.step], steps[self.step :]
        place = f"Step {self.step} of {len(steps)}"
        blocks = [f"**{self.derivation.title}** · {place}", *(s.markdown(n) for n, s in shown)]
        if rest:
            folded = "<details><summary>The remaining steps</summary>"
            blocks += [folded, *(step.markdown(number) for number, step in rest), "</details>"]
        lines = [f"{self.derivation.title}. {place}", *(step.plain(n) for n, step in shown)]
        return Still("\n\n".join(lines), "\n\n".join(blocks), shown[-1][1].latex)
