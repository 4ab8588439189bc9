"""Things in series: the sections of a cascade, or plain blocks. A long line is folded."""

from collections.abc import Sequence

from ssteach.diagrams.figure import Bounds, Figure
from ssteach.diagrams.graph import INPUT, OUTPUT
from ssteach.diagrams.labels import Labels, block
from ssteach.diagrams.layouts.chain import ChainDrawing
from ssteach.diagrams.lettering import Label
from ssteach.diagrams.patterns import Chain
from ssteach.diagrams.pen import CLEAR, RUN, Lead, Pen, start

_LONGEST_LINE = 1000
_MARGIN = 16  # Inside a section's frame.


def lay_out_cascade(
    pen: Pen, labels: Labels, sections: Sequence[Chain], captions: Sequence[Label | None]
) -> None:
    """Draw the gain, then each section in a frame under its caption."""
    drawn = [_draw_section(labels, section) for section in sections]
    sizes = [figure.bounds() for figure, _ in drawn]
    widths = [
        max(size.right - size.left, caption.width if caption else 0) + 2 * _MARGIN
        for size, caption in zip(sizes, captions, strict=True)
    ]
    gain = labels.gain(labels.graph.into(sections[0].source)[INPUT])
    lead = pen.onward(pen.source(labels.signal(INPUT), 0, 0, 0 if gain.label else 8), gain)
    left = x = lead.x + RUN
    for line in _fold([width + RUN for width in widths]):
        top = min(sizes[place].top for place in line) - _MARGIN + 4
        bottom = max(sizes[place].bottom for place in line) + _MARGIN - 4
        named = [caption.height for place in line if (caption := captions[place])]
        if line[0]:
            lead, x = _return(pen, lead, x, left - RUN, max(named, default=0) + 8 - top), left
        y = lead.y
        for place in line:
            size, width = sizes[place], widths[place]
            inlet = x + (width - size.right - size.left) // 2
            figure, length = drawn[place]
            pen.end(lead.across(inlet))
            pen.figure.add(figure, inlet, y)
            lead = start(inlet + length, y)
            pen.figure.frames.append(Bounds(x, y + top, x + width, y + bottom))
            if caption := captions[place]:
                pen.write(caption, x + width // 2, y + top - 8 - max(named) // 2)
            x += width + RUN
    pen.sink(lead, labels.signal(OUTPUT), x + 4)


def _draw_section(labels: Labels, section: Chain) -> tuple[Figure, int]:
    """A section that starts at the origin, and how far to the right of that it ends."""
    pen = Pen()
    end = ChainDrawing(labels, section).draw(pen, start(0, 0), 0).upright(0)
    pen.end(end)
    return pen.figure, end.x


def lay_out_blocks(pen: Pen, blocks: Sequence[Label], signals: Sequence[Label | None]) -> None:
    """Draw blocks one after another, with a name for the signal before and after each."""
    parts = [block(label) for label in blocks]
    height = max(part.height for part in parts) + 6
    runs = [max(2 * RUN, signal.width + 30 if signal else 0) for signal in signals]
    lead = start(0, 0)
    for line in _fold([run + part.width for run, part in zip(runs, parts, strict=False)]):
        if line[0]:
            lead = _return(pen, lead, lead.x + RUN, 0, height // 2)
        for place in line:
            part = parts[place]._replace(width=parts[place].width + 8, height=height)
            x = _named_run(pen, lead, signals[place], runs[place]) + part.width // 2
            lead = pen.through(lead, part, x, lead.y)
    pen.end(lead.across(_named_run(pen, lead, signals[-1], runs[-1])), arrow=True)


def _named_run(pen: Pen, lead: Lead, signal: Label | None, length: int) -> int:
    if signal:
        pen.write_above(signal, lead.x + length // 2 - 3, lead.y)
    return lead.x + length


def _return(pen: Pen, lead: Lead, right: int, left: int, headroom: int) -> Lead:
    """Go back under all that is drawn, to the start of a new line."""
    lane = pen.figure.bounds().bottom + CLEAR + 4
    return lead.across(right).upright(lane).across(left).upright(lane + CLEAR + headroom)


def _fold(widths: Sequence[int]) -> list[list[int]]:
    """Share items out, in order, between as few lines as will hold them, and evenly."""
    fewest = len(_fill(widths, _LONGEST_LINE))
    limit = sum(widths) // fewest
    while len(lines := _fill(widths, limit)) > fewest:
        limit += RUN
    return lines


def _fill(widths: Sequence[int], limit: int) -> list[list[int]]:
    lines: list[list[int]] = []
    used = 0
    for place, width in enumerate(widths):
        if not lines or used + width > limit:
            lines.append([])
            used = 0
        lines[-1].append(place)
        used += width
    return lines
