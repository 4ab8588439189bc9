"""One check of an answer against one move of the explorer, both timed in the kernel.

Every check is of a fresh third-order problem, and includes reading the answer from text and
writing the feedback. The move is a slider of the default explorer, with all its panels redrawn.
"""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

import ipywidgets as w
import sympy as sp

import ssteach as st
from benchmarks.timing import medians, print_table

ROUNDS = 60
ABOUT = 1.5  # the goal is "no longer than about one move"
BASIS = sp.Matrix([[3, 1, 0], [-1, 3, 1], [1, 0, 3]])


def typed(model: st.StateSpace, digits: int | None = None) -> list[list[list[str]]]:
    """The cells of the grid, exact or rounded."""

    def cell(value: sp.Expr) -> str:
        return str(value) if digits is None or value.is_Integer else f"{float(value):#.{digits}g}"

    matrices = (model.A, model.B, model.C, model.D)
    return [[list(map(cell, row)) for row in matrix.tolist()] for matrix in matrices]


def cases(seed: int) -> dict[str, tuple[Any, Any, str | None, str | None]]:
    """For each kind of check: the system, the answer, the form, and the mistake to expect."""
    companion, modal, inverse = (
        st.problem(topic, level, seed)
        for topic, level in (("controllable", 2), ("modal", 2), ("model-to-tf", 3))
    )
    G, (A, B, C, D) = companion.given, typed(companion.answer)
    reversed_A, garbled_A = [*A[:2], A[2][::-1]], [*A[:2], [*A[2][:2], "41"]]
    general = st.transform(companion.answer, BASIS)
    irrational = st.tf([1, seed + 5], [1, 2, 3, seed + 7.5])
    model = inverse.given
    transposed = st.tf(st.ss(model.A.T, model.B, model.C, model.D))
    return {
        "right, controllable form": (G, (A, B, C, D), "controllable", None),
        "right, modal form": (modal.given, tuple(typed(modal.answer)), "modal", None),
        "right, any states": (G, tuple(typed(general)), None, None),
        "right, model to G": (st.ss(*typed(model)), str(inverse.answer), None, None),
        "a slip, controllable form": (G, (reversed_A, B, C, D), "controllable", "reversed"),
        "a slip, model to G": (st.ss(*typed(model)), str(transposed), None, "transposed"),
        "another form": (G, (A, B, C, D), "observable", "other-form"),
        "wrong, after trying every slip": (G, (garbled_A, B, C, D), "controllable", "other"),
        "rounded, modal form": (
            irrational,
            tuple(typed(st.realize(irrational, "modal"), 4)),
            "modal",
            None,
        ),
        "rounded, any states": (G, tuple(typed(general, 6)), None, None),
    }


def sliders(widget: w.Widget) -> Iterator[Any]:
    if type(widget).__name__.endswith("Slider"):
        yield widget
    for child in getattr(widget, "children", ()):
        yield from sliders(child)


def main() -> None:
    explorer = st.explore()
    slider, steps = list(sliders(explorer))[-1], count(1)
    start = slider.value

    def move(_: object) -> None:
        before = explorer.system
        slider.value = start + slider.step * (next(steps) % 21)
        assert explorer.system != before

    def checking(name: str) -> Callable[[Any], None]:
        def check(drawn: Any) -> None:
            system, answer, form, mistake = drawn[name]
            feedback = st.check(system, answer, form)
            assert feedback.message and feedback.mistake == mistake, (name, system, feedback)

        return check

    inputs = [cases(seed) for seed in range(ROUNDS)]
    one_move, *times = medians([move, *map(checking, inputs[0])], inputs)
    rows = [
        (
            name,
            f"{time:.1f}",
            f"{time / one_move:.2f}",
            f"≤ {ABOUT}",
            "met" if time <= ABOUT * one_move else "missed",
        )
        for name, time in zip(inputs[0], times, strict=True)
    ]
    print_table(
        ("check", "ms", "moves", "goal", "result"),
        [("one move of the explorer", f"{one_move:.1f}", "1", "", ""), *rows],
    )


if __name__ == "__main__":
    main()
