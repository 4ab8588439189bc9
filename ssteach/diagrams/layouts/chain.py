"""The companion forms: one line of integrators, feedforward above it and feedback below."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ssteach.diagrams.figure import RADIUS, Part
from ssteach.diagrams.graph import Edge, rate, state
from ssteach.diagrams.labels import Labels, looks_negative
from ssteach.diagrams.patterns import Chain
from ssteach.diagrams.pen import BESIDE_NAME, CLEAR, LEFT, REACH, RIGHT, RUN, Lead, Pen, start

_ABOVE, _BELOW = -1, 1
_WIRE = Part(None)


def lay_out_chain(pen: Pen, labels: Labels, chain: Chain) -> None:
    """Draw a model that is one chain."""
    drawing = ChainDrawing(labels, chain, names_rate=chain.gathers_output)
    y = 0 if chain.gathers_output else drawing.above.lane
    overhang = 0 if drawing.above.lone else drawing.above.parts.get(-1, _WIRE).width // 2
    end = drawing.draw(pen, pen.source(labels.signal(chain.source), 0, y, max(RUN, overhang)), 0)
    pen.sink(end, labels.signal(chain.target), end.x + RUN + 8)


@dataclass
class _Side:
    """The gains on one side of the line, each on its own rung between the line and a lane.

    A rung is known by its stop: 2k for the sum before the chain's kth integrator, and 2k + 1 for
    the branch point after it.
    """

    direction: int
    parts: Mapping[int, Part]
    clearance: int
    #: Where the rungs meet the line and where the integrators stand, once the line is laid out.
    xs: dict[int, int] = field(default_factory=dict)
    integrators: list[int] = field(default_factory=list)
    _edge: int | None = None

    def __post_init__(self) -> None:
        # A single gain lies along the lane, as in a plain feedback loop.
        self.lone = len(self.parts) == 1
        height = max((part.height for part in self.parts.values()), default=0)
        self.middle = self.direction * (self.clearance + CLEAR + height // 2)
        beyond = RUN // 2 if self.lone else RUN
        if height:
            beyond = 0 if self.lone else height // 2 + REACH
        self.lane = self.middle + self.direction * beyond

    def room(self, stop: int) -> int:
        """The least x at which a rung clears the one before it."""
        if self._edge is None:
            return -(10**9)
        return self._edge + self._half_width(stop)

    def place(self, stop: int, x: int) -> None:
        self.xs[stop] = x
        span = next(iter(self.parts.values())).width + 2 * RUN if self.lone else CLEAR
        self._edge = x + self._half_width(stop) + span

    def _half_width(self, stop: int) -> int:
        return 0 if self.lone else max(self.parts.get(stop, _WIRE).width // 2, RADIUS)

    def _spot(self, part: Part, ends: tuple[int, int]) -> int:
        """Where a lone gain lies: in line with the integrator if it spans one, or else midway."""
        left, right = sorted(ends)
        spanned = [x for x in self.integrators if left < x < right]
        room = part.width // 2 + RUN - 4
        fits = len(spanned) == 1 and left + room <= spanned[0] <= right - room
        return spanned[0] if fits else (left + right) // 2

    def gather(self, pen: Pen, y: int, to: int) -> Lead:
        """Add up the rungs along the lane, and give the sum where the lane reaches `to`."""
        heading = RIGHT if self.direction == _ABOVE else LEFT
        total = None
        for stop in sorted(self.parts, reverse=heading == LEFT):
            x, part = self.xs[stop], self.parts[stop]
            if self.lone:
                rung = start(x, y).upright(y + self.lane)
                return pen.through(rung, part, self._spot(part, (x, to)), y + self.lane).across(to)
            rung = pen.through(start(x, y), part, x, y + self.middle)
            total = pen.join([total, rung], x, y + self.lane, heading)
        assert total is not None
        return total.across(to)

    def scatter(self, pen: Pen, y: int, bus: Lead) -> dict[int, Lead]:
        """Run a bus along the lane, and give the rungs that leave it for the line."""
        farthest = max((self.xs[stop] for stop in self.parts), key=lambda x: abs(x - bus.x))
        if self.lone:
            [(stop, part)] = self.parts.items()
            x = self._spot(part, (bus.x, farthest))
            return {stop: pen.through(bus, part, x, bus.y).across(farthest)}
        pen.end(bus.across(farthest))
        return {
            stop: pen.through(start(self.xs[stop], bus.y), part, self.xs[stop], y + self.middle)
            for stop, part in self.parts.items()
        }


class ChainDrawing:
    """A chain on its own, or as a section of a cascade. It is drawn once."""

    def __init__(self, labels: Labels, chain: Chain, names_rate: bool = False) -> None:
        self.labels, self.chain, self.names_rate = labels, chain, names_rate
        self.last_stop = 2 * len(chain.states)
        sums = [*map(rate, chain.states), chain.target]
        points = [chain.source, *map(state, chain.states)]
        in_line: dict[int, Part] = {}
        forward: dict[int, Part] = {}
        back: dict[int, Edge] = {}
        for after, target in enumerate(sums):
            for before, source in enumerate(points):
                edge = labels.graph.edge(source, target)
                if edge is None:
                    continue
                leaves, enters = 2 * before - 1, 2 * after
                if before > after:
                    back[leaves if chain.gathers_feedback else enters] = edge
                elif before == after and (after or chain.gathers_output):
                    in_line[enters] = labels.gain(edge)
                else:
                    forward[leaves if chain.gathers_output else enters] = labels.gain(edge)
        self.in_line = in_line
        self.signs = {stop: self._feedback_sign(edge, back) for stop, edge in back.items()}
        feedback = {stop: labels.gain(edge, self.signs[stop]) for stop, edge in back.items()}
        clearance = max(part.height for part in [labels.integrator, *in_line.values()]) // 2
        clearance = max(clearance, REACH - CLEAR)
        self.above = _Side(_ABOVE, forward, clearance)
        self.below = _Side(_BELOW, feedback, clearance)

    def _feedback_sign(self, edge: Edge, feedback: Mapping[int, Edge]) -> int:
        """−1 if the junction on the line takes this feedback away, so that it shows a_i."""
        together = [other for other in feedback.values() if other.target == edge.target]
        has_junction = len(self.labels.graph.into(edge.target)) > len(together)
        negative = any(other.held or looks_negative(other.gain) for other in together)
        return -1 if has_junction and negative else 1

    def draw(self, pen: Pen, lead: Lead, y: int) -> Lead:
        """Draw the chain along `y`, to the right of its input, and give its output."""
        xs = self._place_stops(lead.x)
        integrators = [
            xs[2 * place + 1] - self._name_length(number) - self.labels.integrator.width // 2
            for place, number in enumerate(self.chain.states)
        ]
        self.above.integrators = self.below.integrators = integrators
        from_above: dict[int, Lead] = {}
        from_below: dict[int, Lead] = {}
        line: Lead | None = lead
        if not self.chain.gathers_output:
            from_above, line = self.above.scatter(pen, y, lead), None
        elif self.above.parts:
            from_above[self.last_stop] = self.above.gather(pen, y, xs[self.last_stop])
        if self.below.parts and self.chain.gathers_feedback:
            from_below[0] = self.below.gather(pen, y, xs[0])
            from_below[0].sign *= next(iter(self.signs.values()))
        elif self.below.parts:
            bus = start(xs[self.last_stop - 1], y).upright(y + self.below.lane)
            from_below = self.below.scatter(pen, y, bus)
            for stop, rung in from_below.items():
                rung.sign *= self.signs[stop]
        for place, number in enumerate(self.chain.states):
            stop = 2 * place
            arriving = [self._along(pen, line, stop), from_above.get(stop), from_below.get(stop)]
            line = self._integrate(pen, pen.join(arriving, xs[stop], y), number, integrators[place])
        line, upper = self._along(pen, line, self.last_stop), from_above.get(self.last_stop)
        if line is None and upper is not None:
            return upper
        return pen.join([line, upper], xs[self.last_stop], y)

    def _along(self, pen: Pen, line: Lead | None, stop: int) -> Lead | None:
        """Go from a branch point on the line through the gain, if any, before the next sum."""
        if line is None:
            return None
        pen.end(line)
        if stop not in self.in_line:
            return None
        return pen.onward(start(line.x, line.y), self.in_line[stop])

    def _integrate(self, pen: Pen, lead: Lead, number: int, x: int) -> Lead:
        integrator, label = self.labels.integrator, self.labels.signal(state(number))
        if self._names_rate(number):
            rate_label = self.labels.signal(rate(number))
            pen.write_above(rate_label, x - (integrator.width + rate_label.width) // 2 - 10, lead.y)
        lead.faint = False
        return pen.name(pen.through(lead, integrator, x, lead.y), label)

    def _name_length(self, number: int) -> int:
        return self.labels.signal(state(number)).width + 2 * BESIDE_NAME

    def _names_rate(self, number: int) -> bool:
        return self.names_rate and number == self.chain.states[0]

    def _place_stops(self, x: int) -> dict[int, int]:
        """Put each stop as far left as the line and the gains on both sides allow."""
        gathers_output, last = self.chain.gathers_output, self.last_stop
        anchors = (
            (self.above, last if gathers_output else -1),
            (self.below, 0 if self.chain.gathers_feedback else last - 1),
        )
        xs = {}
        for stop in range(-1, last + 1):
            sides = [side for side, end in anchors if side.parts and stop in (end, *side.parts)]
            if stop % 2 == 0:
                gain = self.in_line.get(stop, _WIRE)
                x += (gain.width + RUN if gain.width else 0) + (REACH if sides else 0)
            elif stop > 0:
                number = self.chain.states[stop // 2]
                x += RUN + self.labels.integrator.width + self._name_length(number)
                if self._names_rate(number):
                    x += self.labels.signal(rate(number)).width - 4
            x = xs[stop] = max([x, *(side.room(stop) for side in sides)])
            for side in sides:
                side.place(stop, x)
            if sides and stop % 2 == 0:
                x += RADIUS
        return xs
