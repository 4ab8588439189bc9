"""The explorer's panels, and the buttons that choose among them."""

from collections.abc import Callable, Iterable

import ipywidgets as w

from ssteach.errors import InputError

LABELS = {
    "equations": "Equations",
    "diagram": "Diagram",
    "poles": "Poles",
    "output": "Output",
    "states": "States",
    "bode": "Bode",
}
USUAL = ("equations", "diagram", "poles", "output")
PLOTS = ("poles", "output", "states", "bode")
_ALIASES = {
    "matrices": "equations",
    "poles and zeros": "poles",
    "zeros": "poles",
    "step": "output",
}


def read_panels(given: object) -> tuple[str, ...]:
    """Return the names of some panels, in the order in which they are shown.

    >>> read_panels(["Bode", "step"])
    ('output', 'bode')
    """
    names = [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
    chosen = set()
    for name in names:
        word = str(name).strip().lower()
        if word != "all" and _ALIASES.get(word, word) not in LABELS:
            raise InputError(f"There is no panel {name!r:.60}. They are {', '.join(LABELS)}.")
        chosen |= set(LABELS) if word == "all" else {_ALIASES.get(word, word)}
    return tuple(panel for panel in LABELS if panel in chosen)


class PanelChooser(w.Box):
    """A checkbox for each panel. Calls `chosen` with the names of those that are ticked."""

    def __init__(self, chosen: Callable[[tuple[str, ...]], None]) -> None:
        self._boxes = {
            name: w.Checkbox(description=label, indent=False) for name, label in LABELS.items()
        }
        super().__init__(list(self._boxes.values()), _dom_classes=["st-panels"])
        self._chosen, self._setting = chosen, False
        for box in self.children:
            box.observe(self._ticked, "value")

    def tick(self, panels: tuple[str, ...]) -> None:
        """Tick these and no others."""
        self._setting = True
        for name, box in self._boxes.items():
            box.value = name in panels
        self._setting = False

    def _ticked(self, _change: object) -> None:
        if not self._setting:
            self._chosen(tuple(name for name, box in self._boxes.items() if box.value))
