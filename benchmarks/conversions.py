"""Conversions against Lcapy and python-control, and how they grow with the order."""

import subprocess
import sys
import warnings
from functools import partial
from random import Random

import control
import lcapy
import numpy as np
import sympy as sp

import ssteach as st
from benchmarks.timing import medians, print_table

chance = Random(1)


def dense(order: int) -> list[list[list[int]]]:
    shapes = (order, order), (order, 1), (1, order), (1, 1)
    return [[[chance.randint(-9, 9) for _ in range(n)] for _ in range(m)] for m, n in shapes]


def model_to_G() -> None:
    def ours(matrices: list) -> object:
        return st.tf(st.ss(*matrices))

    def peer(matrices: list) -> object:
        return lcapy.StateSpace(*map(lcapy.Matrix, matrices)).G

    rows = []
    for order, goal, count in ((4, 10, 12), (10, 50, 4)):
        mine, theirs = medians([ours, peer], (dense(order) for _ in range(count)))
        rows.append([order, f"{mine:.2f}", f"{theirs:.0f}", f"{theirs / mine:.0f}×", f"≥ {goal}×"])
    print_table(["Model to G, order", "ssteach ms", "Lcapy ms", "faster by", "goal"], rows)


def tenths(count: int) -> list[int]:
    return [chance.randint(1, 99) for _ in range(count)]


def from_factors(*degrees: int) -> tuple[list[float], list[float]]:
    """Return a biproper G in slider steps, whose denominator has factors of these degrees."""
    s = sp.Symbol("s")
    while True:
        factors = [sp.Poly([10, *tenths(degree)], s) / 10 for degree in degrees]
        den = sp.Poly(sp.prod(factors), s)
        if den.is_sqf:
            num = [value / 10 for value in tenths(sum(degrees) + 1)]
            return num, [float(value) for value in den.all_coeffs()]


def forms() -> None:
    times = np.linspace(0, 10, 500)

    def ours(form: str, ratio: tuple) -> object:
        return st.realize(st.tf(*ratio), form)

    def peer(ratio: tuple) -> object:
        return control.step_response(control.tf2ss(*ratio), times)

    kinds = {"order 3": (3,), "order 6": (6,), "three quadratics": (2, 2, 2), "six real": (1,) * 6}
    rows = []
    for form in st.FORMS:
        # Each form gets inputs of its own, or SymPy's cache would answer for the later ones.
        runs = [partial(ours, form), peer]
        pairs = [medians(runs, [from_factors(*kind) for _ in range(40)]) for kind in kinds.values()]
        rows.append([f"`{form}`", *(f"{mine / theirs:.2f}" for mine, theirs in pairs)])
    rows.append(["python-control, ms", *(f"{theirs:.1f}" for _, theirs in pairs)])
    print_table(["G to a form, time ÷ python-control's (goal ≤ 2)", *kinds], rows)


_ONE_ORDER = """
import random, sys, time
import ssteach as st
order, chance, marks = int(sys.argv[1]), random.Random(1), []
st.realize("1/(s^3+s+1)", "modal")
shapes = (order, order), (order, 1), (1, order)
matrices = [[[chance.randint(-9, 9) for _ in range(n)] for _ in range(m)] for m, n in shapes]
def timed(work):
    start = time.perf_counter()
    result = work()
    marks.append(f"{time.perf_counter() - start:.3f}")
    return result
G = timed(lambda: st.tf(st.ss(*matrices)))
timed(lambda: st.realize(G))
modal = timed(lambda: st.realize(G, "modal"))
assert timed(lambda: st.tf(modal)).equivalent(G)
print(*marks, next(l for l in open("/proc/self/status") if "VmHWM" in l).split()[1])
"""


def growth() -> None:
    """Run each order in a process of its own, whose peak memory Linux reports."""
    rows = []
    for order in (5, 10, 20, 40, 80):
        command = [sys.executable, "-c", _ONE_ORDER, str(order)]
        *seconds, kilobytes = subprocess.check_output(command, text=True).split()
        rows.append([order, *seconds, round(int(kilobytes) / 1024)])
    steps = ["model to G, s", "G to `controllable`, s", "G to `modal`, s", "`modal` to G, s"]
    print_table(["Order", *steps, "peak MB (goal < 300 at 40)"], rows)


if __name__ == "__main__":
    warnings.filterwarnings("ignore", module="lcapy")
    model_to_G()
    forms()
    growth()
