"""The explorer's equations, diagram and plots."""

from collections.abc import Sequence

from ssteach.widgets.chart_svg import charts_html
from ssteach.widgets.charts import Chart
from ssteach.widgets.diagram_view import DiagramBox, DiagramView
from ssteach.widgets.equations import Room, boxes_html, function_box, model_box
from ssteach.widgets.look import live
from ssteach.widgets.panels import PLOTS
from ssteach.widgets.plotting import Plotter
from ssteach.widgets.realizing import Shown


class Stage(DiagramView):
    """A diagram with the other panels around it.

    They are one piece of HTML, so a move is one message, and no frame shows the matrices of one
    system beside the diagram of another.
    """

    def __init__(self) -> None:
        self.refit()
        self._box = DiagramBox()
        self._panels: tuple[str, ...] = ()
        super().__init__("1/s")

    def refit(self) -> None:
        """Let the axes and the room for the formulas suit the next system that is drawn."""
        self.plotter, self._room = Plotter(), Room()

    def present(self, shown: Shown, panels: tuple[str, ...]) -> None:
        """Draw these panels, in the notation in force."""
        self._panels = panels
        self._show(shown, shown.form)

    def charts(self) -> list[Chart]:
        """Return the charts on view."""
        panels = [panel for panel in PLOTS if panel in self._panels]
        return [chart for panel in panels for chart in self.plotter.charts(panel, self._shown)]

    def _draw(self, shown: Shown) -> None:
        self._shown = shown
        equations = ""
        if "equations" in self._panels:
            boxes = [function_box(shown), model_box(shown)]
            equations = boxes_html(*self._room.around(boxes, shown.kind))
        self._picture.value = live(equations + self._figures_html())

    def _figures_html(self) -> str:
        charts = self.charts()
        if "diagram" not in self._panels:
            # One row of plots may take the diagram's room.
            return _plots(charts, "st-plots st-roomy" if len(charts) <= 2 else "st-plots")
        diagram = self._box.html(self._shown)
        if not self._box.is_tall:
            return diagram + _plots(charts)
        # A tall diagram has room for two charts at its side. Gain and phase stay together.
        split = 2 if len(charts) <= 2 else min(2, sum(not c.x.logarithmic for c in charts))
        beside, below = _plots(charts[:split]), _plots(charts[split:])
        return f'<div class="st-tall">{diagram}{beside}</div>{below}'


def _plots(charts: Sequence[Chart], classes: str = "st-plots") -> str:
    return f'<div class="{classes}">{charts_html(charts)}</div>' if charts else ""
