"""The explorer's peer: `interact`, python-control, schemdraw and inline matplotlib.

It shows what the default explorer shows, in the way that a course notebook usually does.
"""

import control
import matplotlib.pyplot as plt
import schemdraw
from IPython.display import Math, display
from ipywidgets import FloatSlider, interact
from schemdraw import dsp


def usual_notebook(with_diagram):
    @interact(a0=FloatSlider(3, min=-5, max=10, step=0.1))
    def show(a0):
        G = control.tf([1, 5], [1, 2, 4, a0])
        model = control.tf2ss(G)
        top = rf"G(s) = \frac{{s + 5}}{{s^3 + 2s^2 + 4s + {a0:g}}}"
        A, B, C, D = map(_matrix, (model.A, model.B, model.C, model.D))
        display(Math(rf"{top} \quad \dot x = {A} x + {B} u \quad y = {C} x + {D} u"))

        layout = "dd;ps" if with_diagram else "ps"
        _, axes = plt.subplot_mosaic(layout, figsize=(6.4, 4.2 if with_diagram else 2))
        if with_diagram:
            _draw_diagram(axes["d"], [2, 4, a0], [0, 1, 5])
        axes["p"].plot(G.poles().real, G.poles().imag, "x", G.zeros().real, G.zeros().imag, "o")
        response = control.step_response(model, 15)
        axes["s"].plot(response.time, response.outputs)
        for key, title in (("p", "Poles and zeros"), ("s", "Step response")):
            axes[key].set_title(title)
            axes[key].grid()
        plt.show()


def _matrix(array):
    rows = (" & ".join(f"{entry:g}" for entry in row) for row in array)
    return r"\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}"


def _draw_diagram(axes, feedback, feedforward):
    """The controllable form: a chain of integrators, with a gain above and below each state."""
    drawing = schemdraw.Drawing(canvas=axes, show=False)

    def arrow(start, end):
        drawing.add(dsp.Arrow().at(start).to(end))

    def box(x, y, label):
        drawing.add(dsp.Box(w=1.2, h=1).right().anchor("center").at((x, y)).label(label))

    def junction(x, y):
        drawing.add(dsp.Circle(radius=0.3).right().anchor("center").at((x, y)).label("+"))

    arrow((-1.5, 0), (-0.3, 0))
    junction(0, 0)
    for place, (a, b) in enumerate(zip(feedback, feedforward, strict=True)):
        x = 3 * place + 3
        arrow((x - 3 + 0.3 * (not place), 0), (x - 2.1, 0))
        box(x - 1.5, 0, "$1/s$")
        drawing.add(dsp.Line().at((x - 0.9, 0)).to((x, 0)).label(f"$x_{3 - place}$").dot())
        for side, gain in ((-1, -a), (1, b)):
            arrow((x, 0), (x, side))
            box(x, 1.5 * side, f"{gain:g}")
            arrow((x, 2 * side), (x, 2.7 * side))
            junction(x, 3 * side)
            arrow((x + 0.3 * side, 3 * side), (x + 2.7 * side, 3 * side))
    arrow((0.3, -3), (0, -0.3))
    drawing.draw(show=False)
    axes.set_axis_off()
