"""Drawing a figure by following its signals: a wire is led through blocks and into sums."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ssteach.diagrams.figure import RADIUS, Block, Caption, Figure, Part, Point, Wire
from ssteach.diagrams.lettering import Label, set_label
from ssteach.text.formula import MINUS, PLUS
from ssteach.text.terms import ZERO

RIGHT, LEFT, UP, DOWN = (1, 0), (-1, 0), (0, -1), (0, 1)

RUN = 24  # The shortest wire with an arrowhead.
REACH = RADIUS + 28  # From a junction's centre to whatever feeds it, leaving room for a sign.
CLEAR = 14  # Between things that have nothing to do with each other.
BESIDE_NAME = 9

_SIGNS = {1: set_label(PLUS), -1: set_label(MINUS)}
# Each side has its own corner of the junction, and the sign stands nearer its own wire.
_SIGN_PLACES = {LEFT: (-21, -12), UP: (11, -21), RIGHT: (21, 12), DOWN: (-11, 21)}


@dataclass(slots=True)
class Lead:
    """A wire with a loose end. `sign` is owed to the next junction that it enters."""

    points: list[Point]
    sign: int = 1
    faint: bool = False
    thick: bool = False

    @property
    def x(self) -> int:
        return self.points[-1][0]

    @property
    def y(self) -> int:
        return self.points[-1][1]

    def to(self, x: int, y: int) -> Lead:
        """Go straight on to a point in line with the end."""
        points = self.points
        if len(points) > 1 and (points[-2][0] == x == self.x or points[-2][1] == y == self.y):
            points[-1] = (x, y)
        elif points[-1] != (x, y):
            points.append((x, y))
        return self

    def across(self, x: int) -> Lead:
        return self.to(x, self.y)

    def upright(self, y: int) -> Lead:
        return self.to(self.x, y)

    def heading(self, x: int, y: int) -> Point:
        """The unit step from the end towards a point."""
        return (x > self.x) - (x < self.x), (y > self.y) - (y < self.y)


def start(x: int, y: int) -> Lead:
    """A new wire. One that starts on another branches from it."""
    return Lead([(x, y)])


class Pen:
    """Adds parts to a figure. Each lead is used once, by one of these methods."""

    def __init__(self) -> None:
        self.figure = Figure()

    def end(self, lead: Lead, arrow: bool = False) -> None:
        """Leave a wire where it is, for others to branch from."""
        if len(lead.points) > 1:
            self.figure.wires.append(Wire(tuple(lead.points), arrow, lead.faint, lead.thick))

    def through(self, lead: Lead, part: Part, x: int, y: int, out: Point | None = None) -> Lead:
        """Pass through a block centred here, straight on unless `out` gives a direction."""
        if part.label is None:
            lead.sign *= part.sign
            return lead.to(x, y)
        across, down = part.width // 2, part.height // 2
        dx, dy = lead.heading(x, y)
        lead.faint |= part.faint and len(lead.points) <= 2
        self.end(lead.to(x - dx * across, y - dy * down), arrow=True)
        self.figure.blocks.append(Block(x, y, part))
        dx, dy = out or (dx, dy)
        return Lead([(x + dx * across, y + dy * down)], lead.sign * part.sign, part.faint)

    def onward(self, lead: Lead, part: Part) -> Lead:
        """Pass through a block that stands next on the right."""
        gap = 0 if part.label is None else RUN + part.width // 2
        return self.through(lead, part, lead.x + gap, lead.y)

    def join(self, leads: Iterable[Lead | None], x: int, y: int, out: Point = RIGHT) -> Lead:
        """Add up wires that are in line with a point. One alone needs no junction."""
        arriving = [lead for lead in leads if lead is not None]
        if not arriving:
            return self.source(set_label(ZERO), x + RADIUS, y, 0)
        if len(arriving) == 1:
            return arriving[0].to(x, y)
        for lead in arriving:
            dx, dy = lead.heading(x, y)
            self.end(lead.to(x - dx * RADIUS, y - dy * RADIUS), arrow=True)
            right, down = _SIGN_PLACES[-dx, -dy]
            spread = 1.2 if lead.thick else 1  # A vector's arrowhead is larger.
            self.write(_SIGNS[lead.sign], x + round(spread * right), y + round(spread * down))
        self.figure.junctions.append((x, y))
        faint = all(lead.faint for lead in arriving)
        return Lead([(x + out[0] * RADIUS, y + out[1] * RADIUS)], faint=faint)

    def write(self, label: Label, x: int, y: int) -> None:
        self.figure.captions.append(Caption(x, y, label))

    def write_above(self, label: Label, x: int, y: int) -> None:
        """Name the wire that runs through a point."""
        self.write(label, x, y - max(10 + round(label.baseline), 5 + label.height // 2))

    def name(self, lead: Lead, label: Label, before: int = BESIDE_NAME) -> Lead:
        """Run on to the right for as long as it takes to name the wire."""
        self.write_above(label, lead.x + before + label.width // 2, lead.y)
        return lead.across(lead.x + before + label.width + BESIDE_NAME)

    def source(self, label: Label, x: int, y: int, length: int = RUN) -> Lead:
        """A named wire that comes from the left as far as a point."""
        self.write(label, x - length - 7 - label.width // 2, y)
        return start(x - length, y).across(x)

    def sink(self, lead: Lead, label: Label, x: int) -> None:
        """End a wire on the right with an arrowhead and its name."""
        self.end(lead.across(x), arrow=True)
        self.write(label, x + 7 + label.width // 2, lead.y)
