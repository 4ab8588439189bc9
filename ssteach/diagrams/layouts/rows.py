"""Pieces shared by the layouts that give states rows of their own."""

from collections.abc import Sequence

from ssteach.diagrams.figure import RADIUS, Part
from ssteach.diagrams.graph import Signal, rate, state
from ssteach.diagrams.labels import Labels
from ssteach.diagrams.pen import BESIDE_NAME, DOWN, RIGHT, RUN, UP, Lead, Pen, start

ABOVE, BELOW = -1, 1
STEP = 20  # Between neighbouring branch points on one wire.
SUM_PITCH = 56  # The least between the rows of a column of sums, so that their signs stay apart.


def gain_between(labels: Labels, source: Signal, target: Signal) -> Part | None:
    edge = labels.graph.edge(source, target)
    return None if edge is None else labels.gain(edge)


class Loop:
    """A sum, an integrator and the state's name, with the state's own feedback on one side."""

    def __init__(self, labels: Labels, number: int, side: int) -> None:
        self.side = side
        self.integrator, self.label = labels.integrator, labels.signal(state(number))
        self.gain = gain_between(labels, state(number), rate(number))
        self.clearance = self.integrator.height // 2 + 3
        height = self.gain.height if self.gain else 0
        #: How far the feedback's wire is from the row, and how far all of it reaches.
        self.lane = self.clearance + max(10 + height // 2, 18)
        self.reach = self.lane + height // 2 if self.gain else self.clearance
        #: From the sum to the branch point.
        self.length = max(
            self.integrator.width + 2 * max(RADIUS + RUN, self.label.width + 2 * BESIDE_NAME),
            self.gain.width + 2 * RUN if self.gain else 0,
        )

    def draw(self, pen: Pen, arriving: Sequence[Lead | None], x: int, y: int, length: int) -> Lead:
        """Draw it from the sum at (x, y), and give the state's wire at the branch point."""
        middle, point, lane = x + length // 2, x + length, y + self.side * self.lane
        feedback = None
        if self.gain:
            feedback = pen.through(start(point, y).upright(lane), self.gain, middle, lane).across(x)
        total = pen.join([*arriving, feedback], x, y)
        total.faint = False
        return pen.name(pen.through(total, self.integrator, middle, y), self.label).across(point)


def spread(pen: Pen, x: int, y: int, rows: Sequence[int]) -> None:
    """Run a vertical bus from (x, y) to the farthest of some rows each way."""
    for end in (min([y, *rows]), max([y, *rows])):
        pen.end(start(x, y).upright(end))


def collect(pen: Pen, leads: Sequence[Lead], x: int, outlet: int) -> Lead:
    """Add up wires, given from the top, in a column of sums that flows to the row `outlet`."""
    from_above = from_below = level = None
    for lead in leads:
        if lead.y < outlet:
            from_above = pen.join([lead, from_above], x, lead.y, DOWN)
        elif lead.y == outlet:
            level = lead
    for lead in reversed(leads):
        if lead.y > outlet:
            from_below = pen.join([lead, from_below], x, lead.y, UP)
    return pen.join([level, from_above, from_below], x, outlet, RIGHT)
