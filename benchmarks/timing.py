"""Timing that the benchmarks share."""

from collections.abc import Callable, Iterable, Sequence
from statistics import median
from time import perf_counter
from typing import TypeVar

Input = TypeVar("Input")


def medians(runs: Sequence[Callable[[Input], object]], inputs: Iterable[Input]) -> list[float]:
    """Return each run's median milliseconds over the inputs, of which the first only warms up.

    The runs take turns on each input, so that a busy spell slows them all alike.
    """
    times: list[list[float]] = [[] for _ in runs]
    for item in inputs:
        for run, record in zip(runs, times, strict=True):
            start = perf_counter()
            run(item)
            record.append(1000 * (perf_counter() - start))
    return [median(record[1:]) for record in times]


def print_table(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table."""
    for row in (heading, ["---"] * len(heading), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()
