"""Cutting a text into statements such as "A = [0 1; -2 -3]" or "G = tf(num, den)"."""

import re
from dataclasses import dataclass

from ssteach.text.reading.brackets import check_brackets, outline, split_outside
from ssteach.text.reading.names import LETTER
from ssteach.text.reading.source import Source

CALL = re.compile(
    r"(?:\w+\.)*(tf|zpk|filt|ss|d?lti|(?:TransferFunction|ZerosPolesGain|StateSpace)\w*)"
    r" *\((\x00*)\)"
)

_NAME = rf"{LETTER}[\w.]*"
_PLAIN_LEFT = rf"\s*(?!y\b){_NAME}(?:\{{\x00*\}})?"
_EQUALS = r":?==?"
_PARAMETER_BEFORE_FORMULA = re.compile(r"\b(?![A-Da-d] *=)\w+ *= *-?[0-9.]+ *;(?=[^=;]*/[^=;]*$)")
# A statement starts after a separator or, as in "A = [1] B = [2]", after a bracket and a space.
_BREAK = re.compile(
    rf"[;\n]|,(?![0-9])|(?<![0-9]),|\b(?:where|with|and)\b|(?<=[\]'])(?= *{_NAME} *$)"
    r"|(?<=[0-9]) (?= *[B-D] *$)"
)


@dataclass(frozen=True, eq=False)
class Statement:
    """The parts of a text between its equals signs."""

    whole: Source
    sides: list[Source]

    @property
    def name(self) -> str | None:
        """What is assigned to, if this is a plain assignment."""
        left = self.sides[0].text.strip()
        is_plain = len(self.sides) == 2 and re.fullmatch(rf"{_NAME}(?:\{{\w+\}})?", left)
        return left if is_plain else None


def statements(source: Source) -> list[Statement]:
    """Cut before each assignment and each call. A value may run over several lines."""
    check_brackets(source)
    source = source.sub(r"(?:(?<=\b[A-D])|(?<=\bnum|\bden|\([sz]\))):(?!=)", "=")
    shape = outline(source.text)
    starts = {0}
    previous = None
    for sign in re.finditer(_EQUALS, shape):
        start = previous or 0
        before = shape[start : sign.start()].rstrip()
        breaks = list(_BREAK.finditer(before))
        # An equation may run over several lines before its equals sign.
        if breaks and (
            previous is not None or re.fullmatch(_PLAIN_LEFT, before[breaks[-1].end() :])
        ):
            starts.add(start + breaks[-1].end())
        previous = sign.end()
    for call in re.finditer(rf"(?<=[;\n])[ \t]*(?={CALL.pattern})", shape):
        if not shape[max(0, call.start() - 20) : call.start()].rstrip().endswith("="):
            starts.add(call.start())
    starts |= {number.end() for number in _PARAMETER_BEFORE_FORMULA.finditer(shape)}
    edges = sorted(starts)
    parts = (source[start:end] for start, end in zip(edges, [*edges[1:], None], strict=True))
    wholes = [part.sub(r"\b(?:where|with|and)\s*$", "").strip(" \t\n;,") for part in parts]
    found = [Statement(whole, split_outside(whole, _EQUALS)) for whole in wholes if whole.text]
    # MATLAB prints "sys =" above the "A =" of a model.
    return [each for each in found[:-1] if each.sides[-1].text] + found[-1:]
