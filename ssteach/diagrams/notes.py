"""What is written around a figure: the captions of sections, and the legend under it."""

from collections.abc import Iterator

from ssteach.algebra.field import Field
from ssteach.diagrams.graph import rate, state
from ssteach.diagrams.labels import Labels
from ssteach.diagrams.lettering import Label, set_label
from ssteach.diagrams.patterns import Chain
from ssteach.diagrams.pen import CLEAR, Pen
from ssteach.text import formula as f
from ssteach.text.formula import Formula
from ssteach.text.terms import add
from ssteach.text.typeset import polynomial_terms

_WIDEST_CAPTION = 340
_SHORTEST_LINE = 640
_INDENT = 40
_OPEN, _CLOSE, _OVER = f.Text("("), f.Text(")"), f.Operator("/")


def section_caption(labels: Labels, section: Chain) -> Label | None:
    """A section's transfer function, unless it is long or would change width under a slider."""
    graph = labels.graph
    links = [graph.into(rate(number)).values() for number in section.states[1:]]
    if labels.steady or not all(edge.is_wire for edges in links for edge in edges):
        return None
    sources = [section.source, *map(state, section.states)]
    targets = rate(section.states[0]), section.target
    numbers = Field([edge.gain for target in targets for edge in graph.into(target).values()])
    feedback, forward = (
        [
            numbers.element(edge.gain) if (edge := graph.edge(source, target)) else numbers.zero
            for source in sources
        ]
        for target in targets
    )
    den = [numbers.one, *(-gain for gain in feedback[1:])]
    num = [forward[0], *(c + forward[0] * a for c, a in zip(forward[1:], den[1:], strict=True))]
    variable = f.Name("z" if labels.discrete else "s")
    top, bottom = (add(polynomial_terms(numbers.values(p), variable)) for p in (num, den))
    label = set_label(f.Fraction(top, bottom))
    return label if label.width <= _WIDEST_CAPTION else None


def write_legend(pen: Pen, labels: Labels) -> None:
    """Under the figure, say what the named gains are, and whether any gain is rounded."""
    blocks = () if labels.steady else pen.figure.blocks  # Under a slider it would come and go.
    rounded = any(part.label and part.label.rounded for _, _, part in blocks)
    if not (labels.legend or rounded):
        return
    left, _, right, y = pen.figure.bounds()
    width = max(right - left, _SHORTEST_LINE)
    lines = [
        (left + (_INDENT if place else 0), line)
        for named in labels.legend.values()
        for place, line in enumerate(_broken(f.equation(*named), width))
    ]
    if rounded:
        lines.append((left, set_label(f.Text("Gains are rounded."), 14.0)))
    y += CLEAR // 2
    for x, line in lines:
        pen.write(line, x + line.width // 2, y + CLEAR + line.height // 2)
        y += CLEAR + line.height


def _broken(formula: Formula, width: int) -> Iterator[Label]:
    """The formula on lines of about this width, each broken after a plus or a minus."""
    line: list[Formula] = []
    term: list[Formula] = []
    for item in [*_pieces(formula, width - 2 * _INDENT), f.EMPTY]:
        term.append(item)
        if item in (f.PLUS, f.MINUS, f.EMPTY):
            if len(line) > 3 and set_label(f.row(*line, *term)).width > width - _INDENT:
                yield set_label(f.row(*line))
                line = []
            line, term = line + term, []
    yield set_label(f.row(*line))


def _pieces(formula: Formula, width: int) -> list[Formula]:
    """The items of a formula, with any fraction or bracket too wide for a line opened up."""
    if isinstance(formula, f.Row):
        pieces: list[Formula] = []
        for item in formula.items:
            # A factor after an opened fraction must not seem to be part of its denominator.
            if pieces[-1:] == [_CLOSE] and not isinstance(item, f.Operator):
                pieces.append(f.DOT)
            pieces += _pieces(item, width)
        return pieces
    if isinstance(formula, f.Fraction | f.Brackets) and set_label(formula).width > width:
        first, *rest = ([_OPEN, *_pieces(part, width), _CLOSE] for part in f.children(formula))
        return [*first, _OVER, *rest[0]] if rest else first
    return [formula]
