"""Setting chains of equal expressions in lines that fit a page."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from ssteach.derivations.printing import MOST_SHOWN, formula_of
from ssteach.derivations.written import Expression
from ssteach.text import formula as f
from ssteach.text.elision import VERTICAL_DOTS, elided
from ssteach.text.formula import Formula
from ssteach.text.widths import width

#: Expressions that are all equal: a = b = c.
Chain: TypeAlias = Sequence[Expression]

_PAGE = 40.0  # In ems, as are all widths here.
_SCRAP = 6.0
_MOST_ABREAST = 14
_GAP = f.row(f.COMMA, f.Space(2))


def stacked(chains: Sequence[Chain]) -> Formula:
    """The chains below one another, aligned at their first equals sign."""
    shown = [chain and list(map(formula_of, chain)) for chain in elided(chains, MOST_SHOWN, None)]
    room = _PAGE - min(max(width(members[0]) for members in shown if members), _PAGE / 2)
    lines: list[tuple[Formula, Formula]] = []
    for members in shown:
        if not members:
            lines.append((f.EMPTY, f.row(f.Space(0.2), VERTICAL_DOTS)))
            continue
        rights = _wrapped(_links(members), room)
        lines += zip([members[0]] + [f.EMPTY] * (len(rights) - 1), rights, strict=True)
    return f.row(*lines[0]) if len(lines) == 1 else f.Lines(tuple(lines))


def abreast(chains: Sequence[Chain]) -> Formula:
    """Chains side by side, in as few lines as they need. Long ones are stacked instead."""
    shown = [
        chain and list(map(formula_of, chain)) for chain in elided(chains, _MOST_ABREAST, None)
    ]
    items = [f.row(one[0], *_links(one)) if one else f.DOTS for one in shown]
    for count in range(1, (len(items) + 1) // 2 + 1):
        size = -(-len(items) // count)
        lines = [
            f.joined(items[start : start + size], _GAP) for start in range(0, len(items), size)
        ]
        if max(map(width, lines)) <= _PAGE:
            return lines[0] if count == 1 else f.Lines(tuple((f.EMPTY, line) for line in lines))
    return stacked(chains)


def is_oversized(formula: Formula) -> bool:
    """Whether the formula may not fit across a page."""
    return width(formula) > 0.7 * _PAGE


def _links(members: Sequence[Formula]) -> list[Formula]:
    """Each member after the first, with its sign. One that looks like the last adds nothing."""
    links: list[Formula] = []
    for place, (before, member) in enumerate(pairwise(members)):
        if member != before or (not links and place == len(members) - 2):
            links.append(f.row(f.equals_sign(before, member), member))
    return links


def _wrapped(links: Sequence[Formula], room: float) -> list[Formula]:
    lines: list[Formula] = []
    for link in links:
        if lines and _fits(lines[-1], link, room):
            lines[-1] = f.row(lines[-1], link)
        else:
            lines += _broken(link, room)
    return lines


def _fits(line: Formula, addition: Formula, room: float) -> bool:
    # A scrap such as "= G(s)" looks lost on a line of its own.
    return width(line) + width(addition) <= room + (_SCRAP if width(addition) < _SCRAP else 0)


def _broken(link: Formula, room: float) -> list[Formula]:
    """A long sum over several lines, each of which starts with a sign."""
    if not isinstance(link, f.Row) or width(link) <= room:
        return [link]
    parts: list[Formula] = []
    for place, item in enumerate(link.items):
        if place == 0 or (place > 1 and item in (f.PLUS, f.MINUS)):
            parts.append(item)
        else:
            parts[-1] = f.row(parts[-1], item)
    lines = parts[:1]
    for part in parts[1:]:
        if _fits(lines[-1], part, room):
            lines[-1] = f.row(lines[-1], part)
        else:
            lines.append(f.row(f.Space(1), f.Text(""), part))
    return lines
