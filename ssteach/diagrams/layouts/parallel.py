"""The diagonal, Jordan and modal forms: a branch for each block, side by side."""

from collections.abc import Sequence

from ssteach.diagrams.figure import Part
from ssteach.diagrams.graph import INPUT, OUTPUT, rate, state
from ssteach.diagrams.labels import Labels
from ssteach.diagrams.layouts.rows import (
    ABOVE,
    BELOW,
    STEP,
    SUM_PITCH,
    Loop,
    collect,
    gain_between,
    spread,
)
from ssteach.diagrams.patterns import Branch, Stage
from ssteach.diagrams.pen import CLEAR, REACH, RUN, Lead, Pen, start


def lay_out_parallel(pen: Pen, labels: Labels, branches: Sequence[Branch]) -> None:
    """Draw the branches between a bus for the input and a column of sums for the output."""
    drawings = [_BranchDrawing(labels, branch) for branch in branches]
    entering = [part for drawing in drawings for part in drawing.input_gains if part]
    widest = max((part.width for part in entering), default=0)
    first_sum = (RUN + widest if widest else 0) + REACH + 4
    length = max(drawing.length for drawing in drawings)  # One for all, to align the integrators.
    inlets: list[int] = []
    outlets: list[tuple[Lead, Part]] = []
    y = 0
    if direct := gain_between(labels, INPUT, OUTPUT):
        inlets.append(0)
        outlets.append((start(0, 0), direct))
        y = max(direct.height // 2 + CLEAR, SUM_PITCH // 2 + 4)
    for drawing in drawings:
        rows = [y + drawing.above + offset for offset in drawing.offsets]
        leads: list[Lead | None] = []
        for row, part in zip(rows, drawing.input_gains, strict=True):
            leads.append(part and pen.through(start(0, row), part, RUN + widest // 2, row))
            inlets += [row] if part else []
        outlets += drawing.draw(pen, leads, first_sum, rows, length)
        y = rows[-1] + drawing.below + CLEAR + 4
    widest = max(part.width for _, part in outlets)
    middle = pen.figure.bounds().right + (RUN + widest // 2 if widest else 0)
    outlets.sort(key=lambda outlet: outlet[0].y)
    terms = [pen.through(lead, part, middle, lead.y) for lead, part in outlets]
    centre = (terms[0].y + terms[-1].y) / 2
    outlet = min((lead.y for lead in terms), key=lambda row: abs(row - centre - 1))
    inlet = min(inlets, key=lambda row: abs(row - outlet))
    total = collect(pen, terms, middle + widest // 2 + REACH, outlet)
    pen.sink(total, labels.signal(OUTPUT), total.x + RUN + 8)
    pen.end(pen.source(labels.signal(INPUT), 0, inlet, RUN + 8))
    spread(pen, 0, inlet, inlets)


class _BranchDrawing:
    """Stages from left to right, on one row or, for pairs, on two.

    The last stage's states go straight on to the output. Those of earlier stages go round, on
    lanes outside the branch.
    """

    def __init__(self, labels: Labels, branch: Branch) -> None:
        self.labels, self.branch = labels, branch
        self.paired = len(branch[0]) == 2
        sides = (ABOVE, BELOW) if self.paired else (BELOW,)
        self.loops = {
            number: Loop(labels, number, side)
            for stage in branch
            for number, side in zip(stage, sides, strict=True)
        }
        self.input_gains = [gain_between(labels, INPUT, rate(number)) for number in branch[0]]
        self.output_gains = {n: gain_between(labels, state(n), OUTPUT) for n in self.loops}
        self.crossing = {stage: self._crossing_gains(stage) for stage in branch if self.paired}
        gains = [part for pair in self.crossing.values() for part in pair]
        lengths = [loop.length for loop in self.loops.values()]
        self.length = max([*lengths, *(part.width + 2 * RUN for part in gains)])
        tallest = max([CLEAR, *(part.height for part in gains)])
        self.inset = max(loop.clearance for loop in self.loops.values()) + 10 + tallest // 2
        self.offsets = [0, 2 * self.inset + tallest + 10] if self.paired else [0]
        #: For each state that goes round, how far its lane is from its row.
        self.lanes: dict[int, int] = {}
        self.above, self.below = self._extent(0, ABOVE), self._extent(-1, BELOW)

    def _crossing_gains(self, stage: Stage) -> tuple[Part, Part]:
        upper, lower = stage
        graph, gain = self.labels.graph, self.labels.gain
        rising, falling = graph.into(rate(upper)), graph.into(rate(lower))
        return gain(rising[state(lower)]), gain(falling[state(upper)])

    def _extent(self, row: int, side: int) -> int:
        """Place the lanes on one side, and give how far the branch reaches there."""
        *earlier, last = (stage[row] for stage in self.branch)
        loops = [self.loops[number] for number in (*earlier, last)]
        reach = max(loop.reach if loop.side == side else loop.clearance for loop in loops)
        if part := self.output_gains[last]:
            reach = max(reach, part.height // 2)
        lane = 0
        for number in reversed(earlier if self.paired or side == ABOVE else []):
            if part := self.output_gains[number]:
                half = part.height // 2
                lane = max(lane + SUM_PITCH, reach + CLEAR + half)
                self.lanes[number], reach = side * lane, lane + max(half, CLEAR)
        return max(reach, lane + SUM_PITCH // 2 - 9)

    def draw(
        self, pen: Pen, leads: Sequence[Lead | None], x: int, rows: Sequence[int], length: int
    ) -> list[tuple[Lead, Part]]:
        """Draw it from its first sum at `x`, and give the wires that go to the output."""
        outlets = []
        for place, stage in enumerate(self.branch):
            wires = self._draw_stage(pen, stage, leads, x, rows, length)
            following = self.branch[place + 1 : place + 2]
            leads = []
            for row, (number, wire) in enumerate(zip(stage, wires, strict=True)):
                if part := self.output_gains[number]:
                    if self.paired and following:
                        wire.across(wire.x + STEP)
                    lane = wire.y + self.lanes.get(number, 0)
                    outlets.append((start(wire.x, wire.y).upright(lane), part))
                pen.end(wire)
                for after in following:
                    link = self.labels.graph.into(rate(after[row]))[state(number)]
                    leads.append(pen.onward(start(wire.x, wire.y), self.labels.gain(link)))
            x = max((lead.x for lead in leads if lead), default=x) + REACH
        return outlets

    def _draw_stage(
        self,
        pen: Pen,
        stage: Stage,
        leads: Sequence[Lead | None],
        x: int,
        rows: Sequence[int],
        length: int,
    ) -> list[Lead]:
        crossing = self.crossing.get(stage)
        if not crossing:
            return [self.loops[stage[0]].draw(pen, leads, x, rows[0], length)]
        middle, point = x + length // 2, x + length
        upper, lower = rows[0] + self.inset, rows[1] - self.inset
        rising = start(point + STEP, rows[1]).upright(upper)
        falling = start(point, rows[0]).upright(lower)
        crossed = (
            pen.through(rising, crossing[0], middle, upper).across(x),
            pen.through(falling, crossing[1], middle, lower).across(x),
        )
        wires = [
            self.loops[number].draw(pen, [lead, other], x, y, length)
            for number, lead, other, y in zip(stage, leads, crossed, rows, strict=True)
        ]
        wires[1].across(point + STEP)
        return wires
