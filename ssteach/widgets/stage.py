"""The explorer's equations, diagram and plots."""

from ssteach.widgets.chart_svg import charts_html
from ssteach.widgets.charts import Chart
from ssteach.widgets.diagram_view import DiagramBox, DiagramView
from ssteach.widgets.equations import boxes_html, function_box, model_box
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
        self.plotter = Plotter()
        self._box = DiagramBox()
        self._panels: tuple[str, ...] = ()
        super().__init__("1/s")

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
            equations = boxes_html(function_box(shown), model_box(shown))
        self._picture.value = live(equations + self._figures_html())

    def _figures_html(self) -> str:
        charts = self.charts()
        plots = f'<div class="st-plots">{charts_html(charts)}</div>' if charts else ""
        if "diagram" in self._panels:
            figures = self._box.html(self._shown) + plots
            arrangement = "st-tall" if self._box.is_tall else "st-wide"
        else:  # One row of plots may take the diagram's room.
            figures, arrangement = plots, "st-roomy" if len(charts) <= 2 else "st-wide"
        return figures and f'<div class="st-figures {arrangement}">{figures}</div>'
