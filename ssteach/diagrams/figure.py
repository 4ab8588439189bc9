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
        boxes = [
            *self.frames,
            *(block.bounds for block in self.blocks),
            *(caption.bounds for caption in self.captions),
            *(around(x, y, 2 * RADIUS, 2 * RADIUS) for x, y in self.junctions),
            *((x, y, x, y) for wire in self.wires for x, y in wire.points),
        ]
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return Bounds(min(lefts), min(tops), max(rights), max(bottoms))


def around(x: int, y: int, width: int, height: int) -> Bounds:
    """The rectangle of this size about a centre."""
    across, down = (width + 1) // 2, (height + 1) // 2
    return Bounds(x - across, y - down, x + across, y + down)
