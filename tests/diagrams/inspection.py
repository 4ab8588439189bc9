"""Reading a diagram as a student does: from its lines, dots, arrowheads and labels alone."""

import re
from collections import defaultdict
from itertools import combinations, pairwise

from ssteach.diagrams.figure import RADIUS, around

SIGNS = {"+": 1, "-": -1}


def span(a, b):
    return (min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))


def meet(a, b, gap=0):
    """Whether two rectangles, which may be lines or points, are within `gap` of each other."""
    return a[0] - gap <= b[2] and b[0] - gap <= a[2] and a[1] - gap <= b[3] and b[1] - gap <= a[3]


def inside(inner, outer, gap=0):
    return all(outer[i] + gap <= inner[i] and inner[i + 2] <= outer[i + 2] - gap for i in (0, 1))


def distance(box, point):
    x, y = point
    return abs(complex(max(box[0] - x, x - box[2], 0), max(box[1] - y, y - box[3], 0)))


class Picture:
    def __init__(self, diagram):
        self.shapes = shapes = diagram._shapes
        self.dots = {(dot.x, dot.y) for dot in shapes.dots}
        tips = {}
        for (tip, left, right), _ in shapes.arrowheads:
            tips[(left[0] + right[0]) // 2, (left[1] + right[1]) // 2] = tip
        self.tips = set(tips.values())
        self.hops, self.wires = set(), []
        for line in shapes.lines:
            self.hops |= {((s[0] + s[4]) // 2, s[5]) for s in line.steps if len(s) == 6}
            points = [step[-2:] for step in line.steps]
            self.wires.append(
                without_straight_joints([*points[:-1], tips.get(points[-1], points[-1])])
            )
        self.pieces = [
            (number, span(a, b))
            for number, wire in enumerate(self.wires)
            for a, b in pairwise(wire)
        ]
        self.blocks = {block.bounds: block.part.label for block in shapes.blocks}
        self.circles = [around(x, y, 2 * RADIUS, 2 * RADIUS) for x, y in shapes.circles]
        self.captions = [(caption.bounds, caption.label) for caption in shapes.captions]
        self.heads = [
            (*map(min, zip(*head.corners, strict=True)), *map(max, zip(*head.corners, strict=True)))
            for head in shapes.arrowheads
        ]

    def arms(self, point):
        here = [box for _, box in self.pieces if meet(box, point * 2)]
        return sum(1 if point in (box[:2], box[2:]) else 2 for box in here)

    def part_at(self, point):
        return next((box for box in [*self.blocks, *self.circles] if meet(box, point * 2)), None)


def without_straight_joints(points):
    corners = [
        b
        for a, b, c in zip(points, points[1:], points[2:], strict=False)
        if not (a[0] == b[0] == c[0] or a[1] == b[1] == c[1]) or not meet(span(a, c), b * 2)
    ]
    return [points[0], *corners, points[-1]]


def faults(picture):
    """Every breach of the rules of a clean figure, in words."""
    checks = (_crowding, _wires_and_parts, _wires_and_wires, _marks)
    return [fault for check in checks for fault in check(picture)]


def _crowding(picture):
    shapes = picture.shapes
    captions = [box for box, _ in picture.captions]
    solids = [*picture.blocks, *picture.circles]
    for box in [*solids, *captions, *(box for _, box in picture.pieces), *shapes.frames]:
        if not inside(box, (0, 0, shapes.width, shapes.height), gap=4):
            yield f"{box} is on the edge"
    for block in shapes.blocks:
        label = block.part.label
        if not inside(around(block.x, block.y, label.width, label.height), block.bounds, gap=2):
            yield f"{label.text} does not fit its block"
    yield from (f"{a} crowds {b}" for a, b in combinations(solids, 2) if meet(a, b, 7))
    yield from (f"label {a} is on label {b}" for a, b in combinations(captions, 2) if meet(a, b, 1))
    marks = [*picture.heads, *(around(*point, 10, 10) for point in picture.hops)]
    marks += [around(*point, 6, 6) for point in picture.dots]
    for box, label in picture.captions:
        if any(meet(box, other, 2) for other in [*solids, *(box for _, box in picture.pieces)]):
            yield f"{label.text} at {box} is on a block or a wire"
        if any(meet(box, mark, -1) for mark in marks):
            yield f"{label.text} at {box} is on an arrowhead, a dot or a hop"
    yield from (f"marks {a} and {b} touch" for a, b in combinations(marks, 2) if meet(a, b, 1))
    for frame in shapes.frames:
        cut = [
            box for box in [*solids, *captions] if meet(box, frame) and not inside(box, frame, 2)
        ]
        yield from (f"a frame cuts {box}" for box in cut)


def _wires_and_parts(picture):
    for number, piece in picture.pieces:
        if (piece[0] == piece[2]) == (piece[1] == piece[3]):
            yield f"{piece} is not horizontal or vertical"
        ends = picture.wires[number][0], picture.wires[number][-1]
        for box in [*picture.blocks, *picture.circles]:
            attached = any(meet(box, end * 2) for end in ends)
            if meet(piece, box, -1 if attached else 5):
                yield f"wire {piece} runs through or grazes {box}"
    for wire in picture.wires:
        if picture.arms(wire[-1]) == 1 and wire[-1] not in picture.tips:
            yield f"no arrowhead at {wire[-1]}"
        if wire[-1] in picture.tips and distance(wire[-2] * 2, wire[-1]) < 14:
            yield f"no room for the arrowhead at {wire[-1]}"


def _wires_and_wires(picture):
    crossings = set()
    for (_, a), (_, b) in combinations(picture.pieces, 2):
        if not meet(a, b, 7):
            continue
        shared = max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])
        point = shared[:2]
        if not meet(a, b):
            yield f"wires {a} and {b} nearly touch"
        elif point != shared[2:]:
            yield f"wires {a} and {b} lie on each other"
        elif point not in (a[:2], a[2:], b[:2], b[2:]) and picture.arms(point) == 4:
            crossings.add(point)
    yield from (f"no hop at {point}" for point in crossings - picture.hops)
    yield from (f"a hop over nothing at {point}" for point in picture.hops - crossings)


def _marks(picture):
    ends = {end for wire in picture.wires for end in (wire[0], wire[-1])}
    branches = {point for point in ends if picture.arms(point) > 2}
    yield from (f"a dot is missing or stray at {point}" for point in branches ^ picture.dots)
    for circle in picture.circles:
        if sum(meet(circle, tip * 2) for tip in picture.tips) < 2:
            yield f"the junction {circle} adds nothing"


class Circuit:
    """The equations that a picture shows. `read` turns the text of a label into its value."""

    def __init__(self, picture, read):
        self.picture, self.read = picture, read
        foot = max(box[3] for box in [*picture.blocks, *(box for _, box in picture.pieces)])
        below = " ".join(label.text for box, label in picture.captions if box[1] > foot + 14)
        _, *parts = re.split(r"(\w+) [=≈] ", below.removesuffix("Gains are rounded."))
        self.legend = dict(zip(parts[::2], parts[1::2], strict=True))
        self.stores = [
            box for box, label in picture.blocks.items() if label.text in ("1/s", "z^-1")
        ]
        self.names = defaultdict(set)
        for box, label in picture.captions:
            if label.text not in SIGNS and (wire := self._named_wire(box)) is not None:
                self.names[self.origin(wire)].add(label.text.replace("[k]", ""))

    def _named_wire(self, box):
        middle = (box[0] + box[2]) // 2, (box[1] + box[3]) // 2
        if any(inside(box, (f[0], f[1] - 90, f[2], f[1])) for f in self.picture.shapes.frames):
            return None
        for number, wire in enumerate(self.picture.wires):
            if any(end[1] == middle[1] and distance(box, end) < 9 for end in (wire[0], wire[-1])):
                return number
        below = (middle[0], box[3], middle[0], box[3] + 12)
        return next((number for number, piece in self.picture.pieces if meet(piece, below)), None)

    def origin(self, number):
        """The point at which the signal on a wire is made."""
        start = self.picture.wires[number][0]
        feeding = {
            other
            for other, piece in self.picture.pieces
            if meet(piece, start * 2) and self.picture.wires[other][0] != start
        }
        assert len(feeding) <= 1, f"two signals meet at {start}"
        return self.origin(feeding.pop()) if feeding else start

    def entering(self, box):
        return [n for n, wire in enumerate(self.picture.wires) if meet(box, wire[-1] * 2)]

    def terms(self, number):
        """The signal on a wire, as a factor for each input and state."""
        origin = self.origin(number)
        part = self.picture.part_at(origin)
        if part is None or part in self.stores:
            [name] = {
                name for name in self.names[origin] if name[0] != "y" and name[-1] not in "']"
            }
            return {} if name == "0" else {name: 1}
        if part in self.picture.blocks:
            [wire] = self.entering(part)
            text = self.picture.blocks[part].text
            gain = self.read(self.legend.get(text, text))
            return {name: gain * factor for name, factor in self.terms(wire).items()}
        total = defaultdict(int)
        for wire, sign in self._signs(part).items():
            for name, factor in self.terms(wire).items():
                total[name] += sign * factor
        return total

    def _signs(self, circle):
        """Each sign about a junction belongs to the arrowhead that is nearest to it."""
        wires, signs = self.entering(circle), {}
        for box, label in self.picture.captions:
            middle = (box[0] + box[2]) // 2, (box[1] + box[3]) // 2
            if label.text in SIGNS and distance(circle, middle) < 12:
                wire = min(wires, key=lambda n: distance(self.picture.wires[n][-1] * 2, middle))
                assert wire not in signs, f"two signs for one wire at {circle}"
                signs[wire] = SIGNS[label.text]
        assert len(signs) == len(wires), f"a sign is missing at {circle}"
        return signs

    def equations(self):
        """For each state the terms of its rate, and for each output its terms."""
        found = {}
        for number, wire in enumerate(self.picture.wires):
            if self.picture.part_at(wire[0]) in self.stores:
                [name] = self.terms(number)
                [feed] = self.entering(self.picture.part_at(wire[0]))
                rates = {n for n in self.names[self.origin(feed)] if n.endswith(("'", "1]"))}
                assert rates <= {f"{name}'", f"{name}[k + 1]"}
                found[name] = self.terms(feed)
        for box, label in self.picture.captions:
            if label.text.startswith("y"):
                wire = self._named_wire(box)
                assert self.picture.wires[wire][-1] in self.picture.tips
                found[label.text.replace("[k]", "")] = self.terms(wire)
        return found
