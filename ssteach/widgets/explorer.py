"""The explorer: controls, equations, diagram and plots, wired together."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import ipywidgets as w
from traitlets import Instance, observe, validate

from ssteach.systems.sample_time import SampleTime
from ssteach.systems.state_space import StateSpace
from ssteach.theory.forms import get_form
from ssteach.widgets.bench import Bench
from ssteach.widgets.copying import Copier
from ssteach.widgets.form_selector import FormSelector
from ssteach.widgets.frame import Readable
from ssteach.widgets.look import badge, row, show, styled
from ssteach.widgets.panels import USUAL, PanelChooser, read_panels
from ssteach.widgets.presets import THIRD_ORDER, read_presets
from ssteach.widgets.realizing import Shown
from ssteach.widgets.snapshots import explorer_still
from ssteach.widgets.stage import Stage
from ssteach.widgets.stills import Still

_NO_PRESET = "Presets"


def explore(
    system: object = THIRD_ORDER,
    form: str | None = "controllable",
    *,
    panels: Iterable[str] = USUAL,
    mode: str = "coefficients",
    ranges: Mapping[Any, Sequence[object]] | None = None,
    values: Mapping[Any, object] | None = None,
    presets: Mapping[str, object] | None = None,
    large: bool = False,
) -> "Explorer":
    """Show a system's equations, diagram and plots, with controls that they all follow.

    Args:
        system: A transfer function gets sliders. A model or a transfer matrix gets boxes.
        form: The form to start in. None shows a model as it is given.
        panels: Any of "equations", "diagram", "poles", "output", "states" and "bode".
        mode: "coefficients", or "roots" to move the poles, the zeros and the gain.
        ranges: (low, high) or (low, high, step) by a slider's name, as in {"a1": (0, 4)}.
        values: Where the sliders of symbols start, as in {"m": 2}.
        presets: Systems by their labels, in place of the usual list.
        large: A larger size, for a projector.

    >>> explorer = st.explore("1/(s^2+3s+2)")
    >>> explorer.form = "diagonal"
    >>> explorer.model.C
    Matrix([[1, -1]])
    """
    name = None if form is None else get_form(form).name
    chosen, examples = read_panels(panels), read_presets(presets)
    return Explorer(system, name, chosen, mode, ranges, values, examples, large)


class Explorer(Bench):
    """What `st.explore` returns. All of these can be observed, and all but `model` set.

    Attributes:
        system: The transfer function or the model that the controls hold, with numbers.
        form: The chosen form. Where it does not apply, `model` is in its nearest relative.
        model: The model on the screen.
        panels: The names of the panels on view.
    """

    form = Readable()
    model = Instance(StateSpace, read_only=True, allow_none=True)
    panels = Readable()

    def __init__(
        self,
        system: object,
        form: str | None,
        panels: tuple[str, ...],
        mode: str,
        ranges: Mapping[Any, Sequence[object]] | None,
        values: Mapping[Any, object] | None,
        presets: Mapping[str, object],
        large: bool,
    ) -> None:
        super().__init__("st-explorer", system, mode, ranges, values, large)
        self._presets = presets
        self._shown: Shown
        self._sample_time: SampleTime = True
        self._hold(styled(row(self._make_side(), self._make_stage()), "st-bench"))
        with self._quietly():
            self.form, self.panels = form, panels
        self._follow(replaced=True)

    def _make_sources(self) -> list[w.Widget]:
        self._typed = w.Text(
            description="System",
            placeholder="Type a system, such as 1/(s^2+s+1)",
            continuous_update=False,
            _dom_classes=["st-unlabelled", "st-typed"],
        )
        self._preset = w.Dropdown(description="Preset", options=[_NO_PRESET, *self._presets])
        show(self._preset, bool(self._presets))
        self._time = w.Dropdown(description="Time", options=["continuous", "discrete"])
        self._typed.observe(self._text_entered, "value")
        self._typed.on_msg(self._enter_pressed)
        self._preset.observe(self._preset_chosen, "value")
        self._time.observe(self._time_chosen, "value")
        lists = row(styled(self._preset, "st-unlabelled", "st-presets"), self._time)
        styled(self._time, "st-unlabelled")
        return [self._typed, self._message, lists]

    def _make_side(self) -> w.Widget:
        self._badges = w.HTML(_dom_classes=["st-badges"])
        self._chooser = PanelChooser(lambda panels: setattr(self, "panels", panels))
        self._copier = Copier()
        self._copier.language.observe(lambda _change: self._write_code(), "value")
        fit = w.Button(description="Fit axes", tooltip="Fit the plots to the present system")
        fit.on_click(lambda _button: self._redraw(replaced=True))
        tools = row(self._copier.language, fit)
        parts = [
            *self._make_sources(),
            self._slot,
            self._badges,
            self._chooser,
            tools,
            self._copier,
        ]
        return w.VBox(parts, _dom_classes=["st-side"])

    def _make_stage(self) -> w.Widget:
        self._selector = FormSelector()
        self._selector.observe(self._form_chosen, "value")
        self._stage = Stage()
        return w.VBox([self._selector, self._stage], _dom_classes=["st-stage"])

    def _redraw(self, replaced: bool = False) -> None:
        system = self._drawn
        assert system is not None
        if replaced:
            self._stage.refit()
        if self.form is None and not isinstance(system, StateSpace):
            self.form = "controllable"  # Its observer draws.
            return
        with self._writing():
            self._shown = shown = self._realized(self.form)
            self._stage.present(shown, self.panels)
        self._badges.value = "".join(badge(*verdict) for verdict in shown.verdicts)
        self._sync_controls(shown)
        self._write_code()
        self.set_trait("model", shown.model)

    def _sync_controls(self, shown: Shown) -> None:
        dt = shown.model.dt
        self._sample_time = self._sample_time if dt is None else dt
        with self._quietly():
            self._selector._display(self.form, isinstance(shown.system, StateSpace), shown.excuse)
            self._time.value = "continuous" if dt is None else "discrete"
        self._chooser.tick(self.panels)

    def _write_code(self) -> None:
        with self._writing():
            self._copier.update(self._shown)

    @validate("form")
    def _named(self, proposal: Any) -> str | None:
        return self._form_name(proposal.value)

    @validate("panels")
    def _read_panels(self, proposal: Any) -> tuple[str, ...]:
        return read_panels(proposal.value)

    @observe("form", "panels")
    def _view_changed(self, change: Any) -> None:
        if not self._syncing:
            if change.name == "form":
                self._stage.plotter.refit_states()
            self._redraw()

    def _form_chosen(self, change: Any) -> None:
        if not self._syncing:
            self.form = change.new

    def _text_entered(self, _change: object = None) -> None:
        if self._syncing:
            return
        if self._typed.value.strip():
            self._preset.value = _NO_PRESET
            self._take(self._typed.value, as_start=True)
        else:
            self._message.value = ""

    def _enter_pressed(self, _box: object, content: Mapping[str, object], _buffers: object) -> None:
        """Enter on the same text changes no value, but asks for that system again."""
        if content.get("event") == "submit":
            self._text_entered()

    def _preset_chosen(self, change: Any) -> None:
        if change.new != _NO_PRESET:
            preset = self._presets[change.new]
            with self._quietly():
                self._typed.value = preset if isinstance(preset, str) else ""
            self._take(preset, as_start=True)

    def _time_chosen(self, change: Any) -> None:
        if not self._syncing:
            self._controls._retime(None if change.new == "continuous" else self._sample_time)

    def _still(self) -> Still:
        return explorer_still(
            self._shown, self._controls._knobs.in_use, self.panels, self._stage.charts()
        )
