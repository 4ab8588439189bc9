"""Any model at all: states in rows, crossed by a bus for each signal that feeds other rows.

The gains stand much as the entries of B and A do, and those of C and D follow on the right.
"""

from collections.abc import Iterable, Mapping
from itertools import pairwise, zip_longest

from ssteach.diagrams.figure import Part
from ssteach.diagrams.graph import Signal, rate, state
from ssteach.diagrams.labels import Labels
from ssteach.diagrams.layouts.rows import ABOVE, BELOW, STEP, Loop, collect, spread
from ssteach.diagrams.patterns import find_runs
from ssteach.diagrams.pen import CLEAR, DOWN, REACH, RIGHT, RUN, Lead, Pen, start

_NAME_HEIGHT = 30  # The room that a name takes above its wire.
_RETURN_PITCH = 16
_OUTPUT_PITCH = 34


def lay_out_general(pen: Pen, labels: Labels) -> None:
    _GeneralDrawing(pen, labels).draw()


class _Band:
    """The gains of one row at one end. The first stands on the row, and the rest above it."""

    def __init__(self, parts: Iterable[Part], clearance: int) -> None:
        halves = [max(part.height // 2, 6) for part in parts]
        #: How far above the row the rest stand, and the room that all need on each side of it.
        self.rise = REACH + max(halves[1:]) if halves[1:] else 0
        self.below = max([clearance, *(max(half, RUN - 4) for half in halves[:1])])
        self.above = max(self.below, self.rise + max(RUN - 4, *halves[1:]) if self.rise else 0)


class _GeneralDrawing:
    def __init__(self, pen: Pen, labels: Labels) -> None:
        self.pen, self.labels = pen, labels
        graph = labels.graph
        self.inputs = [Signal("input", number) for number in range(graph.inputs)]
        self.outputs = [Signal("output", number) for number in range(graph.outputs)]
        self.runs = [[state(number) for number in run] for run in find_runs(graph)]
        # The first input and the first output are innermost, so that their wires cross no others.
        sources = [*self.inputs[::-1], *map(state, range(graph.order))]
        self.entering = {
            head: {
                source: labels.gain(edge)
                for source in sources
                if source != head and (edge := graph.edge(source, rate(head.number)))
            }
            for head, *_ in self.runs
        }
        self.leaving = {
            source: {
                target: labels.gain(edge)
                for target in self.outputs[::-1]
                if (edge := graph.edge(source, target))
            }
            for source in sources
        }
        used = [s for s in sources if any(s in gains for gains in self.entering.values())]
        side = ABOVE if any(source.kind == "state" for source in used) else BELOW
        self.loops = {own: Loop(labels, own.number, side) for run in self.runs for own in run}
        self.links = {
            own: labels.gain(graph.into(rate(own.number))[before])
            for run in self.runs
            for before, own in pairwise(run)
        }
        #: The states that feed only the start of their own row. They loop back with no bus.
        self.local = {
            own
            for run in self.runs
            for own in run[1:]
            if [head for head, gains in self.entering.items() if own in gains] == run[:1]
        }
        self._place_columns(used)
        #: The row at which each bus is fed, those at which it is tapped, and each output's terms.
        self.feeds: dict[Signal, int] = {}
        self.taps: dict[Signal, list[int]] = {source: [] for source in self.buses}
        self.terms: dict[Signal, list[Lead]] = {target: [] for target in self.outputs}

    def _place_columns(self, sources: list[Signal]) -> None:
        labels = self.labels
        self.buses: dict[Signal, int] = {}
        self.gains_x: dict[Signal, int] = {}
        margin = max([CLEAR + 4, *(labels.signal(source).width // 2 + 6 for source in sources)])
        x = 0
        for source in sources:
            if source in self.local:
                self.gains_x[source] = x + RUN
                x += RUN + REACH
                continue
            half = _widest(self.entering, source) // 2
            self.buses[source] = x
            self.gains_x[source] = x + max(max(RUN, margin) + half, REACH + 4)
            x = self.gains_x[source] + max(half, CLEAR) + margin
        x = self._place_stages(x + RUN) if self.runs else 0
        self.sums_x: dict[Signal, int] = {}
        for target in self.outputs[::-1]:
            half = _widest(self.leaving, target) // 2
            self.gains_x[target] = x + RUN + half
            x = self.sums_x[target] = self.gains_x[target] + half + REACH

    def _place_stages(self, x: int) -> int:
        """Align the first states of all rows, then the second, and so on. Give where they end."""
        #: For each place in a run, the x of its sum and the length of its loop.
        self.stages: list[tuple[int, int]] = []
        for place, column in enumerate(zip_longest(*self.runs)):
            states = [own for own in column if own]
            if place:
                widest = max(self.links[own].width for own in states)
                summed = any(self.loops[own].gain for own in states)
                x += STEP + (RUN + widest if widest else 0) + (REACH if summed else 0)
            self.stages.append((x, max(self.loops[own].length for own in states)))
            x += self.stages[-1][1]
        return x

    def draw(self) -> None:
        y = 0
        for source in self.inputs:
            if len(self.inputs) > 1 or self.leaving[source] or source not in self.buses:
                y = self._draw_input_row(source, y)
        for run in self.runs:
            y = self._draw_state_row(run, y)
        self._draw_buses()
        self._draw_outputs()

    def _draw_outputs(self) -> None:
        right = max(self.sums_x.values()) + RUN + 18
        free = 0  # The highest row that the columns further right have left clear.
        for target in self.outputs:
            terms = sorted(self.terms[target], key=lambda term: term.y)
            if not terms:
                outlet = max(free, self.feeds[self.inputs[0]])
            elif len(self.outputs) == 1:
                outlet = terms[len(terms) // 2].y
            else:
                last = terms[-1].y
                outlet = last if last >= free else max(free, last + _OUTPUT_PITCH)
            total = collect(self.pen, terms, self.sums_x[target], outlet)
            self.pen.sink(total, self.labels.signal(target), right)
            free = outlet + _OUTPUT_PITCH + 6

    def _draw_buses(self) -> None:
        for source, x in self.buses.items():
            taps, label = self.taps[source], self.labels.signal(source)
            if source not in self.feeds:
                self.feeds[source] = taps[(len(taps) - 1) // 2]
                self.pen.end(self.pen.source(label, x, self.feeds[source]))
            spread(self.pen, x, self.feeds[source], taps)
            if source.kind == "state":
                self.pen.write_above(label, x, min(self.feeds[source], *taps))

    def _outward(self, source: Signal, clearance: int) -> _Band:
        return _Band(reversed(list(self.leaving[source].values())), clearance)

    def _draw_input_row(self, source: Signal, top: int) -> int:
        band = self._outward(source, 10)
        y = self.feeds[source] = top + band.above
        wire = self.pen.source(self.labels.signal(source), -CLEAR, y, CLEAR + 4)
        self._leave(source, wire.across(self.buses.get(source, wire.x)), band)
        return y + band.below + CLEAR

    def _draw_state_row(self, run: list[Signal], top: int) -> int:
        """Draw a row below `top`, and give where the next may start."""
        pen, last = self.pen, run[-1]
        loops = [self.loops[own] for own in run]
        clearance = max([loops[0].clearance, *(self.links[own].height // 2 for own in run[1:])])
        terms = enumerate(self.entering[run[0]].items())
        inward = _Band((part for n, (s, part) in terms if not n or s not in self.local), clearance)
        outward = {own: self._outward(own, clearance) for own in run}
        reach = {loops[0].side: max(loop.reach for loop in loops)}
        # Only the last state can go straight on to the outputs. The others pass above it.
        rises, above = {}, max(outward[last].above, reach.get(ABOVE, 0))
        for own in reversed(run[:-1]):
            if self.leaving[own]:
                rises[own] = above + CLEAR + outward[own].below
                above = rises[own] + outward[own].above
        y = top + max(above, inward.above)
        lane = y + max(inward.below, outward[last].below, reach.get(BELOW, 0))
        wire = self._enter(run[0], y, inward)
        for own, (x, length) in zip(run, self.stages, strict=False):
            if wire and own in self.links:
                wire = pen.onward(wire.across(wire.x + STEP), self.links[own])
            wire = self.loops[own].draw(pen, [wire], x, y, length)
            lane = self._go_back(own, run[0], start(wire.x, y), lane)
            if own in rises:
                self._leave(own, start(wire.x + STEP, y).upright(y - rises[own]), outward[own])
            elif own == last:
                self._leave(own, wire, outward[own])
        return lane + _RETURN_PITCH

    def _go_back(self, own: Signal, head: Signal, wire: Lead, taken: int) -> int:
        """Lead a state to the left, on a lane below `taken`, and give what is taken then."""
        y = wire.y
        if own in self.local:
            part = self.entering[head][own]
            lane = max(taken + CLEAR + part.height // 2, y + REACH + CLEAR)
            x = min((self.stages[0][0] + wire.x) // 2, wire.x - RUN - part.width // 2)
            wire = self.pen.through(wire.upright(lane), part, x, lane)
            self.pen.end(wire.across(self.gains_x[own]).upright(y + REACH))
            return lane + part.height // 2
        if own not in self.buses:
            return taken
        # The name of a bus that starts here needs room above the lane.
        named = not self.taps[own] and taken > y + _NAME_HEIGHT
        lane = self.feeds[own] = taken + (_NAME_HEIGHT + 4 if named else _RETURN_PITCH)
        self.pen.end(wire.upright(lane).across(self.buses[own]))
        return lane

    def _enter(self, head: Signal, y: int, band: _Band) -> Lead | None:
        """Add up, along its row, what a state takes from the buses."""
        total = None
        for source, part in self.entering[head].items():
            x, tap = self.gains_x[source], y if total is None else y - band.rise
            if source in self.local:  # The last stretch of its loop, which comes from below.
                total = self.pen.join([total, Lead([(x, y + REACH)], part.sign)], x, y)
                continue
            self.taps[source].append(tap)
            out = RIGHT if total is None else DOWN
            term = self.pen.through(start(self.buses[source], tap), part, x, tap, out)
            total = term if total is None else self.pen.join([total, term], x, y)
        return total

    def _leave(self, source: Signal, wire: Lead, band: _Band) -> None:
        """Take a row's signal through its gains to the outputs' columns of sums."""
        gains, y = self.leaving[source], wire.y
        for place, (target, part) in enumerate(gains.items(), start=1):
            x = self.gains_x[target]
            if place < len(gains):
                term = self.pen.through(start(wire.across(x).x, y), part, x, y - band.rise, RIGHT)
            else:
                term = self.pen.through(start(wire.x, y), part, x, y)
            self.terms[target].append(term)
        self.pen.end(wire)


def _widest(rows: Mapping[Signal, Mapping[Signal, Part]], column: Signal) -> int:
    return max((row[column].width for row in rows.values() if column in row), default=0)
