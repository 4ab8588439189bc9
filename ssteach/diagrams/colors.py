"""The colours that a caller gives to entries: checked for SVG, and resolved for print."""

import re
from collections.abc import Mapping

from ssteach.diagrams.graph import Entry
from ssteach.errors import InputError

# Enough for names, #rrggbb and var(--name, #rrggbb), and too little to end a declaration.
_CSS = re.compile(r"(?!.*url\()[#\w(),.%\- ]{1,200}", re.ASCII | re.IGNORECASE)
_HEX = re.compile(r"#([0-9a-f]{6}|[0-9a-f]{3})\b", re.IGNORECASE)


def checked_colors(colors: Mapping[Entry, str] | None) -> Mapping[Entry, str]:
    if colors is None:
        return {}
    if not isinstance(colors, Mapping):
        raise InputError('colors must map entries to colours, as in {("A", 2, 0): "#d55e00"}.')
    for entry, color in colors.items():
        if not (isinstance(entry, tuple) and len(entry) == 3 and entry[0] in ("A", "B", "C", "D")):
            raise InputError(
                f'{entry!r:.60} is not an entry. Give matrix, row and column, as in ("A", 2, 0).'
            )
        if not (isinstance(color, str) and _CSS.fullmatch(color)):
            raise InputError(f'{color!r:.60} is not a colour. Give one such as "#d55e00" or "red".')
    return colors


def printed_color(color: str | None) -> str:
    """A CSS colour as #rrggbb. Of a colour that follows a theme, the first spelled out is taken."""
    if color is None:
        return "#000000"
    if found := _HEX.search(color):
        digits = found[1].lower()
        return "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))
    from matplotlib.colors import CSS4_COLORS

    if color.lower() not in CSS4_COLORS:
        raise InputError(f'Only SVG can show the colour {color!r}. Give it as "#rrggbb".')
    return str(CSS4_COLORS[color.lower()]).lower()
