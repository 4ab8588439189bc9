"""From a figure to plain shapes, so that every format has the same dots, hops and arrowheads."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, pairwise
from typing import NamedTuple

from ssteach.diagrams.figure import Block, Bounds, Caption, Figure, Point, Wire

LINE_WIDTH = 1.4
THICK_WIDTH = 3.4
FAINT_OPACITY = 0.45
TINT_OPACITY = 0.1  # Of the fill of a coloured block.
HOP = 5  # The radius of the bridge on which a wire crosses another.
_MARGIN = 12

#: A step of a path: (x, y) for a straight line, or two control points and an end for a curve.
Step = tuple[float, ...]


class Line(NamedTuple):
    steps: list[Step]
    faint: bool
    thick: bool


class Arrowhead(NamedTuple):
    corners: tuple[Point, Point, Point]
    faint: bool


class Dot(NamedTuple):
    x: int
    y: int
    radius: float


@dataclass
class Shapes:
    """What to draw on a page whose top left corner is (0, 0)."""

    width: int
    height: int
    circles: list[Point]
    blocks: list[Block]
    captions: list[Caption]
    frames: list[Bounds]
    lines: list[Line] = field(default_factory=list)
    arrowheads: list[Arrowhead] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)


def shapes_of(figure: Figure) -> Shapes:
    """Move a figure onto its page, and mark where its wires branch, cross and end."""
    left, top, right, bottom = figure.bounds()
    page = Figure()
    page.add(figure, _MARGIN - left, _MARGIN - top)
    size = right - left + 2 * _MARGIN, bottom - top + 2 * _MARGIN
    shapes = Shapes(*size, page.junctions, page.blocks, page.captions, page.frames)
    net = _Net(page.wires)
    branches = {w.points[0]: w.thick for w in page.wires if net.arms(w.points[0]) > 2}
    shapes.dots = [Dot(x, y, 4.6 if thick else 3.0) for (x, y), thick in branches.items()]
    crossings = net.crossings(branches)
    for wire in _spliced(page.wires, branches):
        points = list(wire.points)
        # A signal that nothing uses still points somewhere.
        if wire.arrow or net.arms(points[-1]) == 1:
            head, points[-1] = _arrowhead(points[-2], points[-1], wire)
            shapes.arrowheads.append(head)
        steps: list[Step] = [points[0]]
        for (x, y), end in pairwise(points):
            if y == end[1] and y in crossings:
                steps += _hops(x, end[0], y, crossings[y])
            steps.append(end)
        shapes.lines.append(Line(steps, wire.faint, wire.thick))
    return shapes


def _spliced(wires: list[Wire], branches: Container[Point]) -> list[Wire]:
    """Join wires that merely continue one another, since a seam would show."""
    following = {wire.points[0]: wire for wire in wires if wire.points[0] not in branches}
    continued, spliced = set(), []
    for wire in wires:
        whole = wire
        while (rest := following.get(whole.points[-1])) and rest[2:] == whole[2:]:
            continued.add(rest.points[0])
            whole = Wire(whole.points + rest.points[1:], *rest[1:])
        spliced.append(whole)
    return [wire for wire in spliced if wire.points[0] not in continued]


class _Net:
    """The straight pieces of the wires, found by the row or the column that they lie in."""

    def __init__(self, wires: list[Wire]) -> None:
        self._rows: dict[int, list[Point]] = defaultdict(list)
        self._columns: dict[int, list[Point]] = defaultdict(list)
        pieces = [piece for wire in wires for piece in pairwise(wire.points)]
        self._ends = Counter(chain.from_iterable(pieces))
        for (x0, y0), (x1, y1) in pieces:
            if y0 == y1:
                self._rows[y0].append((x0, x1) if x0 < x1 else (x1, x0))
            else:
                self._columns[x0].append((y0, y1) if y0 < y1 else (y1, y0))

    def arms(self, point: Point) -> int:
        """How many ways there are to leave a point along a wire."""
        x, y = point
        passing = _passes(self._rows.get(y, ()), x) + _passes(self._columns.get(x, ()), y)
        return self._ends[point] + 2 * passing

    def crossings(self, branches: Container[Point]) -> dict[int, list[int]]:
        """For each row that has some, where a wire passes over another that it does not join."""
        found = defaultdict(list)
        for x, spans in self._columns.items():
            for low, high in spans:
                for y, pieces in self._rows.items():
                    if low < y < high and _passes(pieces, x) and (x, y) not in branches:
                        found[y].append(x)
        return found


def _passes(spans: Iterable[Point], at: int) -> bool:
    for low, high in spans:  # noqa: SIM110 (any() is slower, and sliders wait for this)
        if low < at < high:
            return True
    return False


def _hops(begin: int, end: int, y: int, crossings: list[int]) -> Iterator[Step]:
    half, crest = HOP if end > begin else -HOP, y - 1.4 * HOP
    for x in sorted(crossings, reverse=half < 0):
        if (x - begin) * (x - end) < 0:
            yield x - half, y
            yield x - half, crest, x + half, crest, x + half, y


def _arrowhead(before: Point, tip: Point, wire: Wire) -> tuple[Arrowhead, Point]:
    """The head at a wire's tip, and the point at which the line stops inside it."""
    x, y = tip
    dx, dy = (x > before[0]) - (x < before[0]), (y > before[1]) - (y < before[1])
    length, half = (14, 6) if wire.thick else (10, 4)
    a, b = x - dx * length, y - dy * length
    corners = (tip, (a + dy * half, b + dx * half), (a - dy * half, b - dx * half))
    return Arrowhead(corners, wire.faint), (a, b)
