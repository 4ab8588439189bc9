"""A third-order block diagram as SVG, against the same figure drawn with schemdraw.

Run with `python -m benchmarks.diagrams`. Every diagram has coefficients not seen before.
"""

import random
from functools import partial

import matplotlib.pyplot as plt
import schemdraw
from schemdraw import dsp

import ssteach as st
from benchmarks.timing import medians, print_table

GOAL = 10
REPEATS = 40


def fresh_models(order, form, seed):
    """Models whose gains are all neither 0 nor 1, so that every block is drawn."""
    rng = random.Random(seed)
    for _ in range(REPEATS + 1):
        num, den = ([rng.randrange(2, 9999) for _ in range(order)] for _ in range(2))
        yield st.realize(st.tf(num, [1, *den]), form)


def with_ssteach(model):
    return st.diagram(model).svg


def with_schemdraw(model, canvas):
    """The controllable form, with the same blocks, sums, signs, dots and names."""
    drawing = schemdraw.Drawing(canvas=canvas, show=False)

    # On its own, schemdraw's SVG canvas sets no fractions or accents.
    integrator, rate = ("1/s", "ẋ₃") if canvas == "svg" else (r"$\frac{1}{s}$", r"$\dot{x}_3$")

    def wire(start, end, arrow=True):
        drawing.add((dsp.Arrow if arrow else dsp.Line)().at(start).to(end))

    def box(x, y, text):
        drawing.add(dsp.Box(w=1.2, h=1).right().anchor("center").at((x, y)).label(text))

    def write(x, y, text):
        drawing.add(schemdraw.elements.Label().at((x, y)).label(text))

    def junction(x, y, signs):
        drawing.add(dsp.Circle().right().scale(0.6).anchor("center").at((x, y)))
        for dx, dy, sign in signs:
            write(x + dx, y + dy, sign)

    write(-1.8, 0, "$u$")
    wire((-1.5, 0), (-0.3, 0))
    junction(0, 0, [(-0.6, 0.3, "+"), (-0.3, -0.6, "−")])
    write(0.7, 0.3, rate)
    for place, x in enumerate((3.5, 6.5, 9.5)):
        number = 2 - place
        wire((x - 3.2 if place == 0 else x - 3, 0), (x - 2.3, 0))
        box(x - 1.7, 0, integrator)
        wire((x - 1.1, 0), (x, 0), arrow=False)
        write(x - 0.6, 0.3, f"$x_{number + 1}$")
        drawing.add(dsp.Dot().at((x, 0)))
        rungs = [(-1, -model.A[2, number], place < 2)] + [(1, model.C[number], place)] * (place < 2)
        for side, gain, summed in rungs:
            wire((x, 0), (x, side))
            box(x, 1.5 * side, str(gain))
            wire((x, 2 * side), (x, (2.7 if summed else 3) * side), arrow=summed)
            if summed:
                junction(x, 3 * side, [(0.3, -0.6 * side, "+"), (-0.6 * side, 0.3 * side, "+")])
    for start, end in [((9.5, -3), (6.8, -3)), ((6.2, -3), (3.8, -3)), ((3.5, 3), (6.2, 3))]:
        wire(start, end)
    wire((3.2, -3), (0, -3), arrow=False)
    wire((0, -3), (0, -0.3))
    wire((6.8, 3), (12.5, 3), arrow=False)
    wire((12.5, 3), (12.5, 0.3))
    wire((9.5, 0), (10.2, 0))
    box(10.8, 0, str(model.C[0]))
    wire((11.4, 0), (12.2, 0))
    junction(12.5, 0, [(-0.6, 0.3, "+"), (0.3, 0.6, "+")])
    wire((12.8, 0), (13.8, 0))
    write(14.1, 0, "$y$")
    svg = drawing.get_imagedata("svg")
    plt.close("all")
    return svg


def main():
    plt.switch_backend("agg")
    canvases = ("svg", "matplotlib")
    peers = [partial(with_schemdraw, canvas=canvas) for canvas in canvases]
    ours, *theirs = medians([with_ssteach, *peers], fresh_models(3, "controllable", seed=0))
    print_table(
        ["order 3, against schemdraw's", "schemdraw ms", "ssteach ms", "times as fast", "goal"],
        [
            [f"{canvas} canvas", f"{ms:.1f}", f"{ours:.2f}", f"{ms / ours:.0f}", f"≥ {GOAL}"]
            for canvas, ms in zip(canvases, theirs, strict=True)
        ],
    )
    rows = []
    for form in ("controllable", "modal", "cascade"):

        def steady(model, form=form):
            return st.diagram(model, form, steady=True).inline_svg

        times = [medians([steady], fresh_models(order, form, seed=1))[0] for order in (3, 6)]
        rows.append([form, *(f"{ms:.2f}" for ms in times)])
    print_table(["as the widgets draw it", "order 3 ms", "order 6 ms"], rows)


if __name__ == "__main__":
    main()
