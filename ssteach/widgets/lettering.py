"""Setting a formula with matrices and colours, for a picture. Lengths are in pixels, y down."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ssteach.diagrams.lettering import Run, Stroke, set_label
from ssteach.text import formula as f
from ssteach.text.formula import Formula

_AXIS = 0.25  # The height of a minus sign, in ems.


@dataclass
class Setting:
    """Runs of text and strokes, each with its CSS colour, from the left end of a baseline."""

    width: float = 0
    ascent: float = 0
    descent: float = 0
    runs: list[tuple[Run, str | None]] = field(default_factory=list)
    strokes: list[tuple[Stroke, str | None]] = field(default_factory=list)

    @property
    def height(self) -> float:
        """From the top to the bottom."""
        return self.ascent + self.descent

    def put(self, other: "Setting", x: float, y: float = 0) -> "Setting":
        """Add another setting at a place."""
        self.runs += [(run._replace(x=run.x + x, y=run.y + y), ink) for run, ink in other.runs]
        self.strokes += [
            (Stroke(tuple((a + x, b + y) for a, b in stroke.points), stroke.width), ink)
            for stroke, ink in other.strokes
        ]
        self.width = max(self.width, x + other.width)
        self.ascent = max(self.ascent, other.ascent - y)
        self.descent = max(self.descent, other.descent + y)
        return self

    def rule(self, *points: tuple[float, float]) -> None:
        """Draw a line through some points."""
        self.strokes.append((Stroke(points, 1.1), None))


def set_formula(formula: Formula, size: float, ink: str | None = None) -> Setting:
    """Set any formula. What holds no matrix and no colour is set as a diagram's label is."""
    match formula:
        case f.Colored(body, color):
            return set_formula(body, size, color)
        case f.Grid():
            return _grid(formula, size)
        case f.Lines(lines):
            return _lines(lines, size)
        case f.Row(items):
            return _row(items, size, ink)
        case f.Fraction(above, below) if not f.is_number_fraction(formula):
            return _fraction(set_formula(above, size, ink), set_formula(below, size, ink), size)
    label = set_label(formula, size)
    ascent = label.height / 2 + label.baseline
    runs, strokes = [(run, ink) for run in label.runs], [(one, ink) for one in label.strokes]
    placed = Setting().put(Setting(0, 0, 0, runs, strokes), label.width / 2, -label.baseline)
    return Setting(label.width, ascent, label.height - ascent, placed.runs, placed.strokes)


def _row(items: Sequence[Formula], size: float, ink: str | None) -> Setting:
    setting = Setting()
    for place, item in enumerate(items):
        infix = isinstance(item, f.Operator) and (
            item.text in f.RELATIONS or (place > 0 and not isinstance(items[place - 1], f.Operator))
        )
        gap = 0.22 * size * infix
        setting.put(set_formula(item, size, ink), setting.width + gap)
        setting.width += gap
    return setting


def _fraction(top: Setting, bottom: Setting, size: float) -> Setting:
    width, bar = max(top.width, bottom.width) + 0.4 * size, -_AXIS * size
    setting = Setting(width)
    setting.put(top, (width - top.width) / 2, bar - 0.25 * size - top.descent)
    setting.put(bottom, (width - bottom.width) / 2, bar + 0.25 * size + bottom.ascent)
    setting.rule((0.05 * size, bar), (width - 0.05 * size, bar))
    return setting


def _lines(lines: Sequence[tuple[Formula, Formula]], size: float) -> Setting:
    pairs = [(set_formula(left, size), set_formula(right, size)) for left, right in lines]
    meeting, stack, y = max(left.width for left, _ in pairs), Setting(), 0.0
    for left, right in pairs:
        line = Setting().put(left, meeting - left.width).put(right, meeting)
        stack.put(line, 0, y + line.ascent)
        y += line.height + 0.5 * size
    return _on_axis(stack, size)


def _grid(grid: f.Grid, size: float) -> Setting:
    cells = [[set_formula(entry, size) for entry in row] for row in grid.rows]
    widths = [
        max(cell.width for cell in column) + 0.9 * size for column in zip(*cells, strict=True)
    ]
    table, tops, left = Setting(), [0.0], 0.2 * size
    for row in cells:
        ascent, descent = max(c.ascent for c in row), max(c.descent for c in row)
        for j, cell in enumerate(row):
            x = left + sum(widths[:j]) + (widths[j] - cell.width) / 2
            table.put(cell, x, tops[-1] + ascent + 0.25 * size)
        tops.append(tops[-1] + ascent + descent + 0.5 * size)
    right, bottom, serif = left + sum(widths), tops[-1], 0.25 * size
    table.rule((left + serif, 0), (left, 0), (left, bottom), (left + serif, bottom))
    table.rule((right - serif, 0), (right, 0), (right, bottom), (right - serif, bottom))
    if grid.rules:
        y, x = tops[grid.rules[0]], left + sum(widths[: grid.rules[1]])
        table.rule((left + serif, y), (right - serif, y))
        table.rule((x, 0), (x, bottom))
    table.width, table.descent = right + left, bottom
    return _on_axis(table, size)


def _on_axis(hanging: Setting, size: float) -> Setting:
    """Centre something that hangs from y = 0 on the height of a minus sign."""
    return Setting().put(hanging, 0, -hanging.descent / 2 - _AXIS * size)
