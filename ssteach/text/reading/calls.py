"""Calls that make a system in MATLAB or Python, such as tf([1 5], [1 2 4]) or ss(A, B, C, D)."""

import re

from ssteach.text.reading.brackets import outline, split_outside
from ssteach.text.reading.coefficients import from_lists, from_roots
from ssteach.text.reading.definitions import SAMPLE_TIMES, Definitions
from ssteach.text.reading.expressions import trimmed
from ssteach.text.reading.functions import Rows, read_formula
from ssteach.text.reading.grid import ShapeError
from ssteach.text.reading.model_text import ModelText, is_heading
from ssteach.text.reading.source import Source
from ssteach.text.reading.statements import CALL, Statement
from ssteach.text.reading.vocabulary import Vocabulary


def is_call(statement: Statement) -> bool:
    """Tell whether a statement ends in a call that makes a system."""
    return bool(CALL.fullmatch(outline(trimmed(statement.sides[-1]).text)))


def read_call(
    main: Statement, others: list[Statement], definitions: Definitions
) -> Rows | ModelText:
    """Read a call, whose arguments the other statements may assign. `definitions` gets its dt."""
    source = trimmed(main.sides[-1])
    call = CALL.fullmatch(outline(source.text))
    assert call is not None, "is_call has matched it"
    function = call[1].lower()
    arguments, options = _arguments(source.group(call, 2))
    arguments = _looked_up(arguments, others, definitions)
    count = _argument_count(function, len(arguments))
    parts, extra = arguments[:count], arguments[count:]
    if len(extra) > 1 or len(parts) not in {2: (1, 2), 3: (3,), 4: (1, 3, 4)}[count]:
        raise source.error(
            f"{call[1]} takes {count} arguments and a sample time, but has {len(arguments)}."
        )
    times = [*extra, *(options[name] for name in ("dt", "ts") if name in options)]
    if times:
        definitions.dt = definitions.sample_time(times[0])
    elif function in ("filt", "dlti"):
        definitions.dt = definitions.dt or True
    vocabulary = definitions.vocabulary
    if count == 4:
        A, B, C, D = ([], [], [], *parts) if len(parts) == 1 else (*parts, 0)[:4]
        return ModelText(A, B, C, D)
    if count == 3:
        return [[from_roots(parts[0], parts[1], parts[2], vocabulary)]]
    if len(parts) == 1:
        return read_formula(parts[0], vocabulary, None, is_labelled=False)
    inverse = function == "filt" or ("variable" in options and "-1" in options["variable"].text)
    return _from_tables(parts[0], parts[1], vocabulary, inverse)


def _argument_count(function: str, given: int) -> int:
    if function.endswith("lti"):  # SciPy tells the three kinds by their counts
        return min(max(given, 2), 4)
    return 4 if function.startswith(("ss", "state")) else 3 if function.startswith("z") else 2


def _arguments(inside: Source) -> tuple[list[Source], dict[str, Source]]:
    """Sort arguments into plain ones and options, which are dt=0.1, dt: 0.1 or 'Ts', 0.1."""
    plain, options = [], {}
    waiting = [part for part in reversed(split_outside(inside, ",")) if part.text]
    while waiting:
        part = waiting.pop()
        if keyword := re.match(r"(\w+) *[=:]\s*", part.text):
            name, value = keyword[1].lower(), part[keyword.end() :]
        elif (quoted := re.fullmatch(r"""['"]([A-Za-z]{2,})['"]""", part.text)) and waiting:
            name, value = quoted[1].lower(), waiting.pop()
        else:
            plain.append(part)
            continue
        if "delay" in name:
            raise part.error("This system has a delay, which is not rational.")
        options[name] = value
    by_keyword = [options[name] for name in ("num", "den", *"abcd") if name in options]
    return plain + by_keyword, options


def _looked_up(
    arguments: list[Source], others: list[Statement], definitions: Definitions
) -> list[Source]:
    """Put what was assigned to an argument in its place, and define all the other names."""
    wanted = {argument.text for argument in arguments} - set(SAMPLE_TIMES)
    assigned = {}
    for statement in others:
        if statement.name in wanted:
            assigned[statement.name] = statement.sides[1]
        # A number may be an argument and a parameter of another argument as well.
        is_number = re.fullmatch(r"-?[0-9.]+", statement.sides[-1].text)
        is_parameter = statement.name not in wanted or (is_number and statement.name != "z")
        if is_parameter and not is_heading(statement):
            definitions.add(statement)
    return [assigned.get(argument.text, argument) for argument in arguments]


def _from_tables(num: Source, den: Source, vocabulary: Vocabulary, inverse: bool) -> Rows:
    tops, bottoms = _table(num), _table(den)
    if len(bottoms) == len(bottoms[0]) == 1:
        bottoms = [bottoms[0] * len(row) for row in tops]
    if list(map(len, tops)) != list(map(len, bottoms)) or not all(tops):
        raise ShapeError(
            str(den.error("The sizes do not fit: each numerator needs a denominator."))
        )
    return [
        [
            from_lists(top, bottom, vocabulary, inverse=inverse)
            for top, bottom in zip(*rows, strict=True)
        ]
        for rows in zip(tops, bottoms, strict=True)
    ]


def _table(source: Source) -> list[list[Source]]:
    """Cut one of MATLAB's cell arrays, or Python's lists of lists of lists, into its lists."""
    if source.text.startswith("{"):
        rows = [row for row in split_outside(source[1:-1], r"[;\n]") if row.text]
    elif re.match(r"\[\s*\[\s*(?:\[|(?:np\.)?array\()", source.text):
        rows = [row[1:-1] for row in split_outside(source[1:-1], ",") if row.text]
    else:
        rows = []
    cells = [split_outside(row, r",|\s+(?=\[)|(?<=\])\s+") for row in rows]
    return [[cell for cell in row if cell.text] for row in cells] or [[source]]
