"""Any model at all: a row for each state, crossed by a bus for each signal that feeds others.

The gains stand much as the entries of B and A do, and those of C and D follow on the right.
"""

from collections.abc import Mapping

from ssteach.diagrams.figure import Part
from ssteach.diagrams.graph import Signal, rate, state
from ssteach.diagrams.labels import Labels
from ssteach.diagrams.layouts.rows import ABOVE, BELOW, Loop, collect, spread
from ssteach.diagrams.pen import CLEAR, DOWN, REACH, RIGHT, RUN, Lead, Pen, start

_NAME_HEIGHT = 30  # The room that a name takes above its wire.
_LANE_PITCH = 34


def lay_out_general(pen: Pen, labels: Labels) -> None:
    _GeneralDrawing(pen, labels).draw()


class _GeneralDrawing:
    """Where a row has several gains, one stands on the row and the rest in a band above it."""

    def __init__(self, pen: Pen, labels: Labels) -> None:
        self.pen, self.labels = pen, labels
        graph = labels.graph
        self.inputs = [Signal("input", number) for number in range(graph.inputs)]
        self.outputs = [Signal("output", number) for number in range(graph.outputs)]
        self.states = [state(number) for number in range(graph.order)]
        # The first input and the first output are innermost, so that their wires cross no others.
        sources, targets = [*self.inputs[::-1], *self.states], self.outputs[::-1]
        self.entering = {
            own: {
                source: labels.gain(edge)
                for source in sources
                if source != own and (edge := graph.edge(source, rate(own.number)))
            }
            for own in self.states
        }
        self.leaving = {
            source: {
                target: labels.gain(edge)
                for target in targets
                if (edge := graph.edge(source, target))
            }
            for source in sources
        }
        used = {source for gains in self.entering.values() for source in gains}
        side = ABOVE if used.intersection(self.states) else BELOW
        self.loops = {own: Loop(labels, own.number, side) for own in self.states}
        self._place_columns([source for source in sources if source in used], targets)
        #: The rows at which each bus is tapped, and the wires that each output adds up.
        self.taps: dict[Signal, list[int]] = {source: [] for source in self.buses}
        self.terms: dict[Signal, list[Lead]] = {target: [] for target in targets}

    def _place_columns(self, sources: list[Signal], targets: list[Signal]) -> None:
        self.buses: dict[Signal, int] = {}
        self.gains_x: dict[Signal, int] = {}
        margin = max([CLEAR + 4, *(self.labels.signal(s).width // 2 + 6 for s in sources)])
        x = 0
        for source in sources:
            half = _widest(self.entering, source) // 2
            self.buses[source] = x
            self.gains_x[source] = x + max(max(RUN, margin) + half, REACH + 4)
            x = self.gains_x[source] + max(half, CLEAR) + margin
        self.sum_x = x + RUN
        self.length = max((loop.length for loop in self.loops.values()), default=0)
        x = self.sum_x + self.length if self.states else 0
        self.sums_x: dict[Signal, int] = {}
        for target in targets:
            half = _widest(self.leaving, target) // 2
            self.gains_x[target] = x + RUN + half
            x = self.sums_x[target] = self.gains_x[target] + half + REACH

    def draw(self) -> None:
        pen, labels = self.pen, self.labels
        y = 0
        feeds: dict[Signal, int] = {}
        for source in self.inputs:
            if len(self.inputs) > 1 or self.leaving[source] or source not in self.buses:
                y = self._draw_input_row(source, y, feeds)
        for own in self.states:
            y = self._draw_state_row(own, y, feeds)
        for source, x in self.buses.items():
            taps = self.taps[source]
            if source not in feeds:
                feeds[source] = taps[(len(taps) - 1) // 2]
                pen.end(pen.source(labels.signal(source), x, feeds[source], RUN + 8))
            spread(pen, x, feeds[source], taps)
            if source.kind == "state":
                pen.write_above(labels.signal(source), x, min(feeds[source], *taps))
        right = max(self.sums_x.values()) + RUN + 18
        for target in self.outputs:
            terms = self.terms[target]
            outlet = terms[len(terms) // 2].y if len(self.outputs) == 1 and terms else y + 4
            total = collect(pen, terms, self.sums_x[target], outlet)
            pen.sink(total, labels.signal(target), right)
            y += _LANE_PITCH

    def _draw_input_row(self, source: Signal, top: int, feeds: dict[Signal, int]) -> int:
        band, above, below = _band(list(self.leaving[source].values())[::-1], 10)
        y = feeds[source] = top + above
        wire = self.pen.source(self.labels.signal(source), 0, y, RUN + 8)
        self._leave(source, wire.across(self.buses.get(source, 0)), band)
        return y + below + CLEAR

    def _draw_state_row(self, own: Signal, top: int, feeds: dict[Signal, int]) -> int:
        pen, loop = self.pen, self.loops[own]
        band, above, below = _band(list(self.entering[own].values()), loop.clearance)
        out_band, out_above, out_below = _band(list(self.leaving[own].values())[::-1], 0)
        above = max(above, out_above, loop.reach if loop.side == ABOVE else 0)
        below = max(below, out_below, loop.reach if loop.side == BELOW else 0)
        if len(self.entering[own]) > 1:
            above = max(above, band + _NAME_HEIGHT - CLEAR)
        y = top + above
        total = None
        for source, part in self.entering[own].items():
            x, tap = self.gains_x[source], y if total is None else y - band
            self.taps[source].append(tap)
            out = RIGHT if total is None else DOWN
            term = pen.through(start(self.buses[source], tap), part, x, tap, out)
            total = term if total is None else pen.join([total, term], x, y)
        wire = loop.draw(pen, [total], self.sum_x, y, self.length)
        if own in self.buses:
            feeds[own] = y + below + CLEAR + 2
            pen.end(start(wire.x, y).upright(feeds[own]).across(self.buses[own]))
        self._leave(own, wire, out_band)
        return feeds.get(own, y + below) + CLEAR + 2

    def _leave(self, source: Signal, wire: Lead, band: int) -> None:
        """Take a row's signal through its gains to the outputs' columns of sums."""
        gains, y = self.leaving[source], wire.y
        for place, (target, part) in enumerate(gains.items(), start=1):
            x = self.gains_x[target]
            if place < len(gains):
                term = self.pen.through(start(wire.across(x).x, y), part, x, y - band, RIGHT)
            else:
                term = self.pen.through(start(wire.x, y), part, x, y)
            self.terms[target].append(term)
        self.pen.end(wire)


def _widest(rows: Mapping[Signal, Mapping[Signal, Part]], column: Signal) -> int:
    return max((row[column].width for row in rows.values() if column in row), default=0)


def _band(parts: list[Part], clearance: int) -> tuple[int, int, int]:
    """For a row's gains, the one on the row first: the band's height, and the room each side."""
    on_row = max([clearance, *(max(part.height // 2, RUN - 4) for part in parts[:1])])
    if len(parts) < 2:
        return 0, on_row, on_row
    half = max(max(part.height for part in parts[1:]) // 2, 6)
    band = REACH + half
    return band, max(band + max(half, RUN - 4), on_row), on_row
