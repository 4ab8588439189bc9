"""A rough measure of formulas, to decide where lines break."""

from ssteach.text import formula as f
from ssteach.text.formula import Formula


def width(formula: Formula) -> float:
    """About how wide the formula is when it is set, in ems."""
    inner = [width(child) for child in f.children(formula) if not isinstance(formula, f.Grid)]
    match formula:
        case f.Number(text) | f.Name(text) | f.Text(text):
            return 0.55 * len(text)
        case f.Operator():
            return 1.2
        case f.Space(size):
            return size
        case f.Fraction():
            return max(inner) + 0.3
        case f.Scripts():
            return inner[0] + 0.75 * max(inner[1:], default=0)
        case f.Grid(rows):
            return 0.3 + sum(1 + max(map(width, column)) for column in zip(*rows, strict=True))
        case f.Lines():
            return max(inner[::2]) + max(inner[1::2])
        case f.Brackets() | f.Root():
            return inner[0] + 0.85
    return sum(inner)
