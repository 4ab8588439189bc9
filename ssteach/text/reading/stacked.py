"""Fractions printed on several lines, with a bar of dashes, brought onto one line."""

import re
from itertools import pairwise

from ssteach.text.reading.characters import BAR
from ssteach.text.reading.source import Piece, Source

_BAR = re.compile(rf"-{{2,}}|{BAR}+|_{{2,}}|(?<!\S)-(?=\s*$| [-+] )")
_ONLY_BAR = re.compile(rf"(?:[^=]*=)?\s*(?:-+|{BAR}+|_+)[\s;.]*")
_LONG_BAR = re.compile(rf"---|{BAR}|(?<!\S)--(?!\S)|(?<!\S)-(?=\s*[-+] +-{{2}})")
_EXPONENTS = re.compile(r"(?:\s+-?[0-9]+)+\s*")
_CONTINUES = re.compile(r"\s*[-+*] ")


def unstacked(source: Source) -> Source:
    """Replace each stacked fraction by (top)/(bottom). Other lines stay as they are."""
    if "\n" not in source.text:
        return source
    lines = source.split("\n")
    if not any(_is_bar(lines, index) for index in range(len(lines))):
        return source
    lines = _with_exponents(lines)
    done: list[Source] = []
    last_fraction = None
    index = 0
    while index < len(lines):
        if not _is_bar(lines, index, done):
            done.append(lines[index])
            index += 1
            continue
        above, below = _take_above(done), _take_below(lines[index + 1 :])
        if any(line is last_fraction for line in above) or _has_bar(below[0].text):
            raise lines[index].error(
                "Fractions are stacked inside each other, so it is ambiguous which bar is the main "
                "one. Write them on one line, as in 1/(s + 1/(s+1))."
            )
        done.append(last_fraction := _one_line(above, lines[index], below))
        index += 1 + len(below)
    return source.joined(*(piece for line in done for piece in (line, "\n")))


def _has_bar(line: str) -> bool:
    return bool(_ONLY_BAR.fullmatch(line) or _LONG_BAR.search(line)) and "|" not in line


def _is_bar(lines: list[Source], index: int, before: list[Source] | None = None) -> bool:
    text = lines[index].text
    if not _has_bar(text):
        return False
    if (text.lstrip().startswith("[") and text.rstrip().endswith("-]")) or f";{BAR};" in text:
        return False  # the rule inside a packed model
    earlier = lines[max(0, index - 2) : index] if before is None else before[-2:]
    return all(
        any(x.text.strip() for x in side) for side in (earlier, lines[index + 1 : index + 3])
    )


def _take_above(done: list[Source]) -> list[Source]:
    """Take the numerator off the end; a long one goes on over lines that start with a sign."""
    taken: list[Source] = []
    while done:
        line = done.pop()
        if line.text.strip():
            taken.insert(0, line)
            if not _CONTINUES.match(line.text) or not _goes_on_from(done):
                break
    return taken


def _goes_on_from(done: list[Source]) -> bool:
    last = next((line.text for line in reversed(done) if line.text.strip()), "=")
    return "=" not in last


def _take_below(lines: list[Source]) -> list[Source]:
    count = 0
    for index, line in enumerate(lines):
        if line.text.strip():
            if count and (not _CONTINUES.match(line.text) or _BAR.search(line.text)):
                break
            count = index + 1
    return lines[:count]


def _one_line(above: list[Source], middle: Source, below: list[Source]) -> Source:
    bars = list(_BAR.finditer(middle.text)) or list(re.finditer(r"[-_](?=[\s;.]*$)", middle.text))
    # With several fractions on a line, each owns the columns up to halfway to the next.
    edges = [0, *((left.end() + right.start()) // 2 for left, right in pairwise(bars)), None]
    pieces: list[Piece] = []
    if len(bars) == 1 and (label := re.match(r".*=", above[0].text)):  # beside the numerator
        pieces.append(above[0].group(label))
        above = [above[0][label.end() :], *above[1:]]
    end = 0
    for bar, (left, right) in zip(bars, pairwise(edges), strict=True):
        top, bottom = (_columns(side, left or 0, right, middle, bar) for side in (above, below))
        pieces += [middle[end : bar.start()], "((", top, ")/(", bottom, "))"]
        end = bar.end()
    return middle.joined(*pieces, middle[end:])


def _columns(
    lines: list[Source], left: int, right: int | None, middle: Source, span: re.Match[str]
) -> Source:
    """Take what stands over or under one bar."""
    bar = middle.group(span)
    if left or right:
        for line in lines:
            before, after = (
                line.text[left : max(0, span.start() - 1)],
                line.text[span.end() + 1 : right],
            )
            if (before + after).strip():
                raise line.error(
                    "The fractions do not line up with their bars, so it is ambiguous what belongs "
                    "to which. Write them on one line, as in 1/(s+1) + 2/(s+3)."
                )
    part = bar.joined(*(piece for line in lines for piece in (line[left:right], " ")))
    part = part.strip().sub(r"[;.,]$", "")
    if not part.text:
        raise bar.error("This fraction bar has nothing on one of its sides.")
    return part


def _with_exponents(lines: list[Source]) -> list[Source]:
    """Bring down exponents that SymPy or Scilab print on a line of their own."""
    merged: list[Source] = []
    for line in lines:
        spots = list(re.finditer(r"\S+", merged[-1].text)) if merged else []
        is_raised = (
            spots
            and _EXPONENTS.fullmatch(merged[-1].text)
            and all(_is_free(line.text, spot) for spot in spots)
        )
        if not is_raised:
            merged.append(line)
            continue
        raised = merged.pop()
        pieces: list[Piece] = []
        end = 0
        for spot in spots:
            # A superscript takes the same columns, so the fractions still line up.
            pieces += [line[end : spot.start()], raised.group(spot).sub(".", _superscript)]
            end = spot.end()
        merged.append(line.joined(*pieces, line[end:]))
    return merged


def _is_free(line: str, spot: re.Match[str]) -> bool:
    base = line[spot.start() - 1 : spot.start()]
    return not line[spot.start() : spot.end()].strip() and (base.isalpha() or base == ")")


def _superscript(character: re.Match[str]) -> str:
    return "⁻" if character[0] == "-" else "⁰¹²³⁴⁵⁶⁷⁸⁹"[int(character[0])]
