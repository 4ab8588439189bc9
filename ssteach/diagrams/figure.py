"""A laid-out diagram: its parts and where they are, in whole pixels."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ssteach.diagrams.lettering import Label

Point = tuple[int, int]

RADIUS = 10  # Of a summing junction.


class Bounds(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int


class Part(NamedTuple):
    """A block that is not yet placed. With no label it is a plain wire, of no size.

    A gain leaves its `sign` to the junction that it enters. It is `faint` if it is a zero that
    only keeps its place.
    """

    label: Label | None
    width: int = 0
    height: int = 0
    sign: int = 1
    faint: bool = False
    color: str | None = None


class Block(NamedTuple):
    x: int
    y: int
    part: Part

    @property
    def bounds(self) -> Bounds:
        return around(self.x, self.y, self.part.width, self.part.height)


class Wire(NamedTuple):
    """Corners in the order of the flow. A thick wire carries a vector."""

    points: tuple[Point, ...]
    arrow: bool
    faint: bool = False
    thick: bool = False


class Caption(NamedTuple):
    """A label outside any block, by its centre."""

    x: int
    y: int
    label: Label

    @property
    def bounds(self) -> Bounds:
        return around(self.x, self.y, self.label.width, self.label.height)


@dataclass
class Figure:
    """Everything that a layout places. A frame is the dashed outline of a section."""

    blocks: list[Block] = field(default_factory=list)
    junctions: list[Point] = field(default_factory=list)
    wires: list[Wire] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    frames: list[Bounds] = field(default_factory=list)

    def bounds(self) -> Bounds:
        """The smallest rectangle that holds it all."""
        sized = [(x, y, part.width, part.height) for x, y, part in self.blocks]
        sized += [(x, y, label.width + 1, label.height + 1) for x, y, label in self.captions]
        sized += [(x, y, 2 * RADIUS, 2 * RADIUS) for x, y in self.junctions]
        points = [point for wire in self.wires for point in wire.points]
        points += [(x - width // 2, y - height // 2) for x, y, width, height in sized]
        points += [(x + width // 2, y + height // 2) for x, y, width, height in sized]
        points += [corner for frame in self.frames for corner in (frame[:2], frame[2:])]
        xs, ys = zip(*points, strict=True)
        return Bounds(min(xs), min(ys), max(xs), max(ys))

    def add(self, other: "Figure", dx: int, dy: int) -> None:
        """Take in a copy of another figure, moved by so much."""
        self.blocks += [Block(x + dx, y + dy, part) for x, y, part in other.blocks]
        self.junctions += [(x + dx, y + dy) for x, y in other.junctions]
        self.captions += [Caption(x + dx, y + dy, label) for x, y, label in other.captions]
        self.frames += [Bounds(a + dx, b + dy, c + dx, d + dy) for a, b, c, d in other.frames]
        self.wires += [
            Wire(tuple([(x + dx, y + dy) for x, y in points]), arrow, faint, thick)
            for points, arrow, faint, thick in other.wires
        ]


def around(x: int, y: int, width: int, height: int) -> Bounds:
    """The rectangle of this size about a centre."""
    across, down = (width + 1) // 2, (height + 1) // 2
    return Bounds(x - across, y - down, x + across, y + down)
