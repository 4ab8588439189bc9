"""How much room a formula takes in a browser, near enough to choose its font."""

from ssteach.text import formula as f
from ssteach.text.formula import Formula

NARROWEST_CELL = 2.5  # ems, as in style.css: room for -2.5, so that columns stay put
_COLUMN_GAP = 0.4  # likewise
_LETTER = 0.74  # A line of MathML is only as high as its ink.


def extent(formula: Formula) -> tuple[float, float]:
    """Estimate the width and the height of a formula in a browser, in ems."""
    match formula:
        case f.Number(text) | f.Name(text) | f.Text(text):
            return 0.52 * len(text) - 0.25 * text.count("."), _LETTER
        case f.Operator():
            return 1.05, _LETTER
        case f.Space(width):
            return width, 0
        case f.Grid(rows):
            return _table_extent([[extent(entry) for entry in row] for row in rows], matrix=True)
        case f.Lines(lines):
            return _table_extent([[extent(part) for part in line] for line in lines], matrix=False)
    sizes = [extent(part) for part in f.children(formula)] or [(0, 0)]
    widths, heights = zip(*sizes, strict=True)
    if isinstance(formula, f.Fraction):
        small = f.is_number_fraction(formula)
        return max(widths) + 0.4, 0.8 * sum(heights) + 0.35 if small else sum(heights) + 0.75
    if isinstance(formula, f.Scripts):
        return widths[0] + 0.75 * max(widths[1:], default=0), heights[0] + 0.3
    extra = 0.75 if isinstance(formula, f.Root | f.Brackets) else 0
    return sum(widths) + extra, max(heights) + 0.4 * extra


def _table_extent(cells: list[list[tuple[float, float]]], matrix: bool) -> tuple[float, float]:
    columns = [max(width for width, _ in column) for column in zip(*cells, strict=True)]
    height = sum(max(height for _, height in row) + (0.42 if matrix else 0.6) for row in cells)
    if matrix:
        cells_width = sum(max(width + 0.5, NARROWEST_CELL) for width in columns)
        return cells_width + _COLUMN_GAP * (len(columns) - 1) + 0.8, height + 0.2
    return sum(columns), height
