"""How often marking names a slip that was planted in a random problem.

The slips are planted by tests/exercises/planting.py, which shares no code with the marker.
"""

from collections import Counter
from itertools import product

from tqdm import tqdm

import ssteach as st
from tests.exercises.planting import planted

SEEDS = range(1000, 1010)  # none of those that the tests use
GOAL = 0.95


def main() -> None:
    counts: Counter[tuple[str, bool, bool]] = Counter()
    problems = list(product(st.TOPICS, (1, 2, 3), SEEDS))
    for topic, level, seed in tqdm(problems, unit="problem", disable=None, leave=False):
        problem = st.problem(topic, level, seed)
        for slip, answer in planted(problem):
            counts[slip, False, problem.check(answer).mistake == slip] += 1
            if problem.form and slip not in ("other-form", "residue"):
                counts[slip, True, st.check(st.tf(problem.given), answer).mistake == slip] += 1

    print(f"Slips planted in {len(problems):,} problems. The goal is {GOAL:.0%} for each.\n")
    print("| slip | planted | named | named with no form asked for |\n|---|--:|--:|--:|")
    slips = sorted({slip for slip, _, _ in counts})
    for label, chosen in [*((f"`{slip}`", [slip]) for slip in slips), ("all", slips)]:
        cells = []
        for formless in (False, True):
            named, missed = (sum(counts[x, formless, hit] for x in chosen) for hit in (True, False))
            cells += [f"{named + missed:,}"] * (not formless)
            cells.append(f"{named / (named + missed):.1%}" if named + missed else "")
        print(f"| {label} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
