"""Two forms of one system, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import ipywidgets as w
import sympy as sp
from traitlets import Instance, Tuple, observe, validate

from ssteach.errors import SsteachError
from ssteach.systems.display import matrix_formula
from ssteach.systems.state_space import StateSpace
from ssteach.text import formula as f
from ssteach.text.formula import Formula
from ssteach.text.names import state_name
from ssteach.theory.forms import get_form
from ssteach.theory.similarity import similarity
from ssteach.widgets.bench import Bench
from ssteach.widgets.chart_svg import charts_html
from ssteach.widgets.charts import Chart
from ssteach.widgets.diagram_view import DiagramBox
from ssteach.widgets.equations import Boxed, Room, boxes_html, function_box, model_box
from ssteach.widgets.form_selector import FormSelector
from ssteach.widgets.frame import Readable
from ssteach.widgets.look import Tone, live, row, sentence, styled
from ssteach.widgets.plotting import Plotter
from ssteach.widgets.realizing import Shown, cause_of
from ssteach.widgets.snapshots import comparison_still
from ssteach.widgets.stills import Still


def compare(
    system: object,
    first: str | None = "controllable",
    second: str | None = "observable",
    *,
    mode: str = "coefficients",
    ranges: Mapping[Any, Sequence[object]] | None = None,
    values: Mapping[Any, object] | None = None,
    large: bool = False,
) -> "Comparison":
    """Show two forms side by side: the T that joins them, their one output, and their states.

    A form of None is a model as it is given. The other options are those of `st.explore`.

    >>> st.compare("1/(s^2+3s+2)", "controllable", "diagonal").T.tolist()
    [[1, -1], [-1, 2]]
    """
    forms = [None if form is None else get_form(form).name for form in (first, second)]
    return Comparison(system, forms, mode, ranges, values, large)


def _states_of(side: str) -> Formula:
    letter = state_name()
    return f.Scripts(letter if isinstance(letter, f.Name) else f.Brackets(letter), f.Text(side))


class _Column(w.VBox):
    """One of the two forms. Its diagram needs more width, and is shown below both columns."""

    def __init__(self, label: str) -> None:
        self.selector = FormSelector()
        self.selector._list.description = label
        self.picture = w.HTML()
        self.plotter, self.diagram = Plotter(), DiagramBox()
        super().__init__([self.selector, self.picture], _dom_classes=["st-column"])


class Comparison(Bench):
    """What `st.compare` returns. All of these can be observed, and the first three set.

    Attributes:
        system: The system that the controls hold, with numbers.
        first, second: The chosen forms.
        models: The two models on the screen.
        T: The matrix with st.transform(models[0], T) == models[1], or None if there is none.
    """

    first = Readable()
    second = Readable()
    models = Tuple(read_only=True)
    T = Instance(sp.MatrixBase, read_only=True, allow_none=True)

    def __init__(
        self,
        system: object,
        forms: Sequence[str | None],
        mode: str,
        ranges: Mapping[Any, Sequence[object]] | None,
        values: Mapping[Any, object] | None,
        large: bool,
    ) -> None:
        super().__init__("st-compare", system, mode, ranges, values, large)
        self._columns = {"first": _Column("First form"), "second": _Column("Second form")}
        for column in self._columns.values():
            column.selector.observe(self._form_chosen, "value")
        self._summary, self._output, self._drawings = w.HTML(), w.HTML(), w.HTML()
        self._diagrams = w.Checkbox(description="Diagrams", indent=False)
        self._diagrams.observe(lambda _change: self._redraw(), "value")
        fit = w.Button(description="Fit axes", tooltip="Fit the plots to the present system")
        fit.on_click(lambda _button: self._redraw(replaced=True))
        side = w.VBox([self._slot, self._message, row(self._diagrams, fit), self._output])
        stage = w.VBox([self._summary, styled(row(*self._columns.values()), "st-bench")])
        self._hold(
            styled(row(styled(side, "st-side"), styled(stage, "st-stage")), "st-bench"),
            styled(self._drawings, "st-drawings"),
        )
        with self._quietly():
            self.first, self.second = forms
        self._follow(replaced=True)

    def _redraw(self, replaced: bool = False) -> None:
        system = self._drawn
        assert system is not None
        is_model = isinstance(system, StateSpace)
        if not is_model and None in (self.first, self.second):
            self.first, self.second = self.first, self.second  # Their validators replace None.
        with self._writing(), self._quietly():
            self._pair = [self._realized(getattr(self, side)) for side in self._columns]
            T = self._join(*self._pair)
            if replaced:
                self._room = Room()
                for column in self._columns.values():
                    column.plotter = Plotter()
            output, *states = self._charts()
            function, link, *models = self._boxes()
            self._summary.value = live(boxes_html(function, link))
            self._output.value = live(charts_html([output]))
            sides = zip(self._columns, self._pair, models, states, strict=True)
            for side, shown, box, chart in sides:
                column = self._columns[side]
                column.selector._display(getattr(self, side), is_model, shown.excuse)
                column.picture.value = live(boxes_html(box) + charts_html([chart]))
            self._drawings.value = live(self._drawings_html()) if self._diagrams.value else ""
        with self.hold_trait_notifications():
            self.set_trait("models", tuple(shown.model for shown in self._pair))
            self.set_trait("T", T)

    def _join(self, first: Shown, second: Shown) -> sp.ImmutableMatrix | None:
        """Find T, and keep the words and the formula that tell of it."""
        try:
            T = similarity(first.model, second.model)
        except SsteachError as error:
            self._link: tuple[str, Formula | None] = cause_of(error), None
            return None
        words = "T times the states of the second model gives the states of the first."
        self._link = words, f.equation(f.Name("T"), matrix_formula(T)) if T.rows else None
        return T

    def _boxes(self) -> list[Boxed]:
        """Return G, T and the two models, which have one height so that their plots stand level."""
        boxes = [function_box(self._pair[0]), self._link_box(), *map(model_box, self._pair)]
        function, link, *models = self._room.around(boxes, [one.kind for one in self._pair])
        height = max(box.height for box in models)
        return [function, link, *(box._replace(height=height) for box in models)]

    def _link_box(self) -> Boxed:
        words, change = self._link
        order = min(max(shown.model.order for shown in self._pair), 8)
        width, height = 11 + 3 * order, max(0.4 + 1.7 * order, 4.6)
        if change is None:
            tone: Tone = "warning" if order else "info"
            link: Formula | str = sentence(words if order else "There are no states.", tone)
        else:
            first, second = (_states_of(side) for side in self._columns)
            meaning = f.equation(first, f.row(f.Name("T"), second))
            link = f.row(meaning, f.COMMA, f.Space(1), change)
        return Boxed(link, width, height)

    def _drawings_html(self) -> str:
        sides = zip(self._columns.values(), self._pair, strict=True)
        return "".join(column.diagram.html(shown) for column, shown in sides)

    def _charts(self) -> list[Chart]:
        """Return the outputs of both on one pair of axes, and then the states of each."""
        outputs, states, curves = [], [], []
        for style, (side, column) in enumerate(self._columns.items()):
            outputs += column.plotter.charts("output", self._pair[style])
            states += column.plotter.charts("states", self._pair[style])
            several = len(outputs[-1].curves) > 1
            curves += [
                curve._replace(name=f"{curve.name}, {side}" if several else side, style=style)
                for curve in outputs[-1].curves
            ]
        return [replace(outputs[0], title="Same output", curves=curves), *states]

    @validate("first", "second")
    def _named(self, proposal: Any) -> str | None:
        return self._form_name(proposal.value)

    @observe("first", "second")
    def _form_changed(self, change: Any) -> None:
        if not self._syncing:
            self._columns[change.name].plotter.refit_states()
            self._redraw()

    def _form_chosen(self, change: Any) -> None:
        if not self._syncing:
            side = "first" if change.owner is self._columns["first"].selector else "second"
            setattr(self, side, change.new)

    def _still(self) -> Still:
        knobs = self._controls._knobs.in_use
        return comparison_still(self._pair, knobs, self._link, self._charts())
