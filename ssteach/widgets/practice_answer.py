"""Where a student types an answer: a grid of entries, or one box for pasted text."""

from collections.abc import Callable
from itertools import accumulate, product
from typing import Any

import ipywidgets as w

from ssteach.exercises.wording import count, letter, variable
from ssteach.systems.base import System
from ssteach.text import formula as f
from ssteach.text.mathml import write_mathml
from ssteach.text.terms import call
from ssteach.widgets.look import row, show, styled

# The grid starts the same for every problem, so that its size gives nothing away.
_FIRST_ORDER = 1
_MOST_STATES = 10  # A larger model is easier to paste.
_MODEL_EXAMPLE = "A = [0 1; -2 -3]\nB = [0; 1]\nC = [1 0]\nD = 0"


class AnswerBox(w.VBox):
    """Holds what was typed until it is told to ask anew. `submit` is called on Enter."""

    def __init__(self, submit: Callable[[], None]) -> None:
        super().__init__(_dom_classes=["st-answer"])
        self._submit = submit
        self._cells: dict[tuple[str, int, int], w.Text] = {}
        self._shape, self._wants_model = (1, 1), True
        self.order = _FIRST_ORDER

        self.mode = w.ToggleButtons(options=["Grid", "Text"], description="Your answer")
        self.fewer = w.Button(description="−", tooltip="One state fewer")
        self.more = w.Button(description="+", tooltip="One state more")
        self.text = w.Textarea(
            rows=4, description="Your answer as text", _dom_classes=["st-unlabelled", "st-pasted"]
        )
        self._count = w.HTML(_dom_classes=["st-order-count"])
        self._note = w.HTML(_dom_classes=["st-muted"])
        self._sizer = row(self.fewer, self._count, self.more)
        self._labels = {name: w.HTML(_dom_classes=["st-blank-name"]) for name in "ABCDG"}
        self._grids = {name: w.GridBox(_dom_classes=["st-boxes"]) for name in "ABCDG"}
        self._matrices = {
            name: w.HBox([self._labels[name], self._grids[name]], _dom_classes=["st-blank"])
            for name in "ABCDG"
        }
        self._sheet = styled(row(*self._matrices.values()), "st-blanks")
        self.children = (row(self.mode, self._sizer, self._note), self._sheet, self.text)

        self.mode.observe(lambda _: self._arrange(), "value")
        self.fewer.on_click(lambda _: self.resize(self.order - 1))
        self.more.on_click(lambda _: self.resize(self.order + 1))

    @property
    def spare(self) -> list[w.Text]:
        """Every cell, with those that a smaller grid keeps out of sight."""
        return list(self._cells.values())

    def ask(self, question: System, *, wants_model: bool, keep: bool = False) -> None:
        """Get ready for a question's answer. Unless told to `keep` it, clear what was typed."""
        self._shape, self._wants_model = question.shape, wants_model
        if not keep:
            self.order = _FIRST_ORDER
            for box in (self.text, *self._cells.values()):
                box.value = ""
        for name, label in self._labels.items():
            shown = call(letter("G"), variable(question)) if name == "G" else f.Name(name)
            label.value = write_mathml(f.row(shown, f.EQUALS))
        example = (
            "(2s + 1)/(s^2 + 3s + 2)" if question.shape == (1, 1) else "[1/(s + 1); 2/(s + 3)]"
        )
        self.text.placeholder = (
            _MODEL_EXAMPLE
            if wants_model
            else example.replace("s", "s" if question.dt is None else "z")
        )
        self._arrange()

    def resize(self, order: int) -> None:
        """Show so many states. Entries that go out of sight come back when the grid grows."""
        self.order = min(max(order, 0), _MOST_STATES)
        self._arrange()

    def cell(self, name: str, i: int, j: int) -> w.Text:
        """Return the box of an entry. Those of G are its numerators and denominators, by turns."""
        if (name, i, j) not in self._cells:
            if name == "G":
                part = ("numerator", "denominator")[i % 2]
                label, hint = f"G row {i // 2 + 1} column {j + 1} {part}", part
            else:
                label, part, hint = f"{name} row {i + 1} column {j + 1}", "box", "0"
            box = w.Text(
                description=label, placeholder=hint, _dom_classes=["st-unlabelled", f"st-{part}"]
            )
            box.on_msg(self._on_message)
            self._cells[name, i, j] = box
        return self._cells[name, i, j]

    def typed(self) -> object:
        """Return the answer as `st.check` takes it; None if nothing has been typed."""
        if self.mode.value == "Text":
            return self.text.value.strip() or None
        tables = {
            name: [
                [self.cell(name, i, j).value.strip() for j in range(columns)] for i in range(rows)
            ]
            for name, (rows, columns) in self._sizes().items()
        }
        if not any(text for rows in tables.values() for line in rows for text in line):
            return None
        if self._wants_model:
            return tuple([[x or "0" for x in line] for line in rows] for rows in tables.values())
        pairs = zip(tables["G"][::2], tables["G"][1::2], strict=True)
        rows = [list(map(_fraction, tops, bottoms)) for tops, bottoms in pairs]
        return rows[0][0] if self._shape == (1, 1) else rows

    def _sizes(self) -> dict[str, tuple[int, int]]:
        (outputs, inputs), order = self._shape, self.order
        if not self._wants_model:
            return {"G": (2 * outputs, inputs)}
        return {
            "A": (order, order),
            "B": (order, inputs),
            "C": (outputs, order),
            "D": (outputs, inputs),
        }

    def _arrange(self) -> None:
        is_grid, sizes = self.mode.value == "Grid", self._sizes()
        for name, grid in self._grids.items():
            rows, columns = sizes.get(name, (0, 0))
            grid.children = [self.cell(name, i, j) for i, j in product(range(rows), range(columns))]
            grid.layout.grid_template_columns = f"repeat({columns or 1}, auto)"
            show(self._matrices[name], bool(rows * columns))
        self._grids["G"]._dom_classes = ["st-boxes", *["st-lone"] * (self._shape == (1, 1))]
        self._count.value = count(self.order, "state")
        if not is_grid:
            self._note.value = "Paste from MATLAB, Python or LaTeX, or type."
        elif self._wants_model:
            self._note.value = "An empty entry is 0. Fractions such as -1/3 are fine."
        else:
            self._note.value = "Write powers with ^. Factors need not be multiplied out."
        show(self._sheet, is_grid)
        show(self._sizer, is_grid and self._wants_model)
        show(self.text, not is_grid)

    def _on_message(self, _box: w.Text, content: dict[str, Any], _buffers: object) -> None:
        if content.get("event") == "submit":
            self._submit()


def _fraction(top: str, bottom: str) -> str:
    """Join two boxes into one text, unless a bracket is left open and would swallow the bar."""
    for part in (top, bottom):
        depths = [0, *accumulate((x in "([{") - (x in ")]}") for x in part)]
        if min(depths) or depths[-1]:
            return part  # The reader then points at the bracket, in the text as it was typed.
    return f"({top or 0})/({bottom})" if bottom else top or "0"
