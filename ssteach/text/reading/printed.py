"""What MATLAB, Octave, python-control and ssteach print around a system or a matrix."""

import re
from itertools import zip_longest

from ssteach.text.reading.numbers import NUMBER, exact_number, with_decimal_points
from ssteach.text.reading.source import Source

_COMMENT = re.compile(
    r"(?m)(?:^|(?<=[\s;]))[%#](?!DIV|N/A|N[AU]M|REF|VALUE|#{2})(?=[ \t]*(?:[A-Za-z%#-]|$)).*"
    r"|^[ \t]*(?:'''\w*$|>>>?|\.\.\. (?=\S)|octave:[0-9]+>|(?:In|Out) ?\[[0-9]*\]:)"
)
_SILENT_LINES = re.compile(
    r"""(?mix)^[ \t]*(?:
      <\w+>:.* | (?:Inputs|Outputs|States)\ \([0-9]+\):.* | Name:.* | Model\ Properties
    | Static\ gain\.? | Continuous[- ]time\b[a-z/ -]*\.? | dt\ =\ None
    | (?:import|from\ [\w.]+\ import|pkg\ load)\ .* | (?:clc|clear|close\ all)(?:\ all)?;?
    | from\ .*=.*
    )[ \t]*$
    | ^[ \t]*(?:Transfer\ function|Zero/pole/gain):
    | \(no\ states\)
    | (?:,|\bfor\b|\bROC:?)\ *(?:t|[kn]|\|z\||Re\ ?[({]?s[)}]?)\ *(?:>=?|≥)[^=\n;]*$
    | \bwhere\ [^=\n]*[≠<>≤≥][^=\n]*$"""
)
_DISCRETE = re.compile(r"(?mi)^[ \t]*Discrete[- ]time\b[a-z/ -]*\.?[ \t]*$")
_SAMPLE_TIME = re.compile(
    r"(?mi)(?:\bsampl(?:e|ing) (?:time|period)[ \t]*[:=]?|^[ \t]*dt *=(?!(?s:.*)\bdt\b))"
    rf"[ \t]*(?P<time>-1|[0-9]+,[0-9]+|{NUMBER}|unspecified|True)"
    r"[ \t]*(?P<unit>[a-zμ]*)\.?[ \t]*(?=$|[,;])"
)
_UNITS = ("", "s", "sec", "second", "seconds", "ms")
_CHANNEL = re.compile(
    r"(?m)^[ \t]*(?:Input (?P<column>[0-9]{1,3}) to output (?P<row>[0-9]{1,3}):"
    r"|(?:Transfer function '.*' from|From) input .*to output.*)"
)
_OUTPUT_NAME = re.compile(r"(?m)^[ \t]*#?\w+:")
_MATRIX_HEADINGS = re.compile(
    r"(?i)Diagonal Matrix|sep=.|[0-9]+ ?[*x] ?[0-9]+ (?:Matrix|Array|double).*"
)
_COLUMNS = re.compile(r"Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?")
_HEADING = re.compile(r"(?:[xu][0-9]+[\s,;]*)+")


def without_comments(source: Source) -> Source:
    """Drop comments, prompts, Markdown's code fences and MATLAB's continuations."""
    return source.sub(_COMMENT, "").sub(r"(?<=\S)[ \t]*\.\.\.[ \t]*\n", " ")


def without_notes(source: Source) -> tuple[Source, float | bool | None]:
    """Drop header and footer lines. Return what is left, and the sample time that they gave."""
    if delay := re.search(r"(?mi)^.*\b(?:input|output|internal|I/O) delays?\b.*", source.text):
        raise source.group(delay).error("This system has a delay, which is not rational.")
    source = source.sub(r"(?m)(?<=to output) ?\.\.\.[ \t]*$", "")
    source = without_comments(source).sub(_SILENT_LINES, "")
    dt: float | bool | None = True if _DISCRETE.search(source.text) else None
    # Inside a call such as StateSpace(..., dt=True), the sample time is an argument.
    notes = [m for m in _SAMPLE_TIME.finditer(source.text) if not _is_argument(m)]
    for note in notes:
        dt = _sample_time(source.group(note, "time"), source.group(note, "unit")) or dt
    source = source.sub(_SAMPLE_TIME, lambda m: source.group(m) if _is_argument(m) else "")
    return source.sub(_DISCRETE, ""), dt


def _is_argument(note: re.Match[str]) -> bool:
    return note.string.count("(", 0, note.start()) > note.string.count(")", 0, note.start())


def _sample_time(time: Source, unit: Source) -> float | bool:
    if time.text.lower() in ("unspecified", "true", "-1"):
        return True
    if unit.text.lower() not in _UNITS:
        raise unit.error("Give the sample time in seconds, or without a unit.")
    length = exact_number(with_decimal_points(time).place())
    return float(length / 1000 if unit.text.lower() == "ms" else length)


def rows_of_display(source: Source) -> list[Source]:
    """Return the lines of a printed matrix or a table, without headings and empty margins."""
    blocks: list[list[Source]] = [[]]
    for line in _without_size(source).split("\n"):
        text = line.text.strip()
        if text.startswith("|") and text.endswith("|"):  # a Markdown table
            if text.strip("|-: "):
                blocks[-1].append(line.strip()[1:-1].sub(r"\|", "\t"))
            continue
        if _COLUMNS.fullmatch(text):
            blocks.append([])
        elif text.strip(",;{} \t") and not _MATRIX_HEADINGS.fullmatch(text):
            blocks[-1].append(line)
    blocks = [_without_margin(_without_names(block)) for block in blocks if block]
    if len({len(block) for block in blocks}) > 1:
        raise source.error("The blocks of columns do not have the same number of rows.")
    # A wide matrix is printed in blocks of columns, which belong side by side.
    return [
        source.joined(*(piece for part in parts for piece in ("  ", part))).strip(" ")
        for parts in zip(*blocks, strict=True)
    ]


def _without_size(source: Source) -> Source:
    """Drop the 2×2 that MATLAB's Live Editor puts above a matrix."""
    size = re.match(r"\s*([0-9]+)\*[0-9]+ *\n", source.text)
    rest = source[size.end() :] if size else source
    return rest if size and str(len(rest.text.strip().splitlines())) == size[1] else source


def _without_names(lines: list[Source]) -> list[Source]:
    """Drop the x1, u1 and y1 that head the columns and rows of a printed model."""
    if len(lines) < 2 or not _HEADING.fullmatch(lines[0].text.strip(" \t,;")):
        return lines
    names = [re.match(r"\s*[xy][0-9]+(?:[\t,;]| +)", line.text) for line in lines[1:]]
    rows = [line[name.end() if name else 0 :] for line, name in zip(lines[1:], names, strict=True)]
    return lines if any(re.search("[xu][0-9]", row.text) for row in rows) else rows


def _without_margin(lines: list[Source]) -> list[Source]:
    """Drop columns on either side that are empty in every row."""
    left = min(len(line.text) - len(line.text.lstrip("\t,;")) for line in lines)
    lines = [line[left:].strip(" ") for line in lines]
    right = min(len(line.text) - len(line.text.rstrip("\t,;")) for line in lines)
    return [line[: len(line.text) - right] for line in lines]


def channels(source: Source) -> list[list[Source]]:
    """Cut a printed transfer matrix into its entries; the list is empty for any other text."""
    headings = list(_CHANNEL.finditer(source.text))
    entries: dict[tuple[int, int], Source] = {}
    for column, (heading, after) in enumerate(zip_longest(headings, headings[1:])):
        block = source[heading.end() : after.start() if after else None]
        if heading["row"]:
            entries[int(heading["row"]) - 1, int(heading["column"]) - 1] = block
        else:
            entries |= {(row, column): entry for row, entry in enumerate(_outputs(block))}
    rows, columns = ({place[axis] for place in entries} for axis in (0, 1))
    if len(entries) != len(rows) * len(columns):
        raise source.error("The transfer matrix has ragged rows: some entries are missing.")
    return [[entries[row, column] for column in sorted(columns)] for row in sorted(rows)]


def _outputs(block: Source) -> list[Source]:
    """Cut a block at the names of its outputs, which stand beside each fraction bar."""
    parts = [part for part in block.split(r"\n[ \t]*\n") if part.text.strip()]
    if not any(_OUTPUT_NAME.search(part.text) for part in parts):
        return [block]
    entries: list[Source] = []
    for part in parts:
        unnamed = part.sub(_OUTPUT_NAME, lambda name: " " * len(name[0]))
        if entries and not _OUTPUT_NAME.search(part.text):
            raise part.error(
                "It is not clear which output this belongs to. Paste it as tf(num, den)."
            )
        entries.append(unnamed)
    return entries
