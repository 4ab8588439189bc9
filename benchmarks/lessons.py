"""Each lesson's memory and run time in real JupyterLab: python -m benchmarks.lessons [LESSON ...]

Memory is the peak of the resident sizes of the server and its kernels, added up. Pages that they
share count in each, so the figure errs high. The peer for time is a notebook that only imports
python-control, which any course on the subject pays before its first line.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import perf_counter

from benchmarks.timing import print_table
from ssteach.server.lessons import find_lesson, shipped_lessons
from tests.browser.harness import Site, jupyter
from tests.browser.pages import LabPage

GUARANTEED_MEGABYTES = 450
BINDER_MEGABYTES = 2000


@contextmanager
def sampling(site: Site) -> Iterator[list[float]]:
    """Collect the server's memory, ten times a second."""
    samples = [site.server.megabytes()]
    done = Event()

    def sample() -> None:
        while not done.wait(0.1):
            samples.append(site.server.megabytes())

    Thread(target=sample, daemon=True).start()
    try:
        yield samples
    finally:
        done.set()


def seconds_to_run(window: LabPage, name: str) -> float:
    """Time "Run All Cells" in a new kernel, until the last cell's reply."""
    window.switch_to(name)
    start = perf_counter()
    window.command("notebook:run-all-cells")
    seconds = perf_counter() - start
    window.settle()
    if errors := window.errors():
        raise RuntimeError(f"{name} failed: {errors}")
    return seconds


def one_at_a_time(site: Site, names: list[str]) -> Iterator[list[str]]:
    window = site.open([""], run=False)
    peer = seconds_to_run(window, site.add(["import control"]))
    for name in names:
        site.stop_kernels()
        with sampling(site) as samples:
            seconds = seconds_to_run(window, name)
        window.close_tab()
        yield [
            name.removesuffix(".ipynb"),
            f"{seconds:.1f}",
            f"{seconds / peer:.1f}",
            *against(max(samples), GUARANTEED_MEGABYTES),
        ]


def one_sitting(site: Site, names: list[str]) -> list[str]:
    """Open and run every notebook, and close none."""
    window = site.open([""], run=False)
    with sampling(site) as samples:
        for name in names:
            seconds_to_run(window, name)
    kernels = len(site.server.api("kernels"))
    return [str(len(names)), str(kernels), *against(max(samples), BINDER_MEGABYTES)]


def against(megabytes: float, goal: int) -> list[str]:
    return [f"{megabytes:.0f}", f"under {goal}", "met" if megabytes < goal else "MISSED"]


def main() -> None:
    names = [path.name for path in list(map(find_lesson, sys.argv[1:])) or shipped_lessons()]
    memory = ["peak MB", "goal", "result"]
    with jupyter("lab") as site:
        print_table(
            ["notebook", "seconds", "times `import control`", *memory],
            list(one_at_a_time(site, names)),
        )
    with jupyter("lab") as site:
        print_table(["open at once", "kernels left", *memory], [one_sitting(site, names)])


if __name__ == "__main__":
    main()
