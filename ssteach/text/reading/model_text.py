"""A whole model as text: four assignments, two matrix equations, or one packed matrix."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ssteach.text.reading.brackets import outline, split_outside
from ssteach.text.reading.characters import BAR
from ssteach.text.reading.names import LETTER
from ssteach.text.reading.statements import Statement

_MATRIX_NAME = re.compile(r"(?:\w+\.)?([A-Da-d])")
_SIGNAL = rf"(?:⟨\w+⟩|{LETTER}\w*)(?:\{{\w+\}})?'?(?: ?\(\x00*\)|\[\x00*\])?"
_VECTOR = rf"(?:{_SIGNAL}|\[\x00*\])"
_FACTOR = r"[^\[\]+]*?\[\x00*\](?:'|\^T)?"
_RIGHT_SIDE = re.compile(
    rf"(?s)(?P<first>{_FACTOR})[\s*]*{_VECTOR}"
    rf"(?:\s*(?P<sign>[-+])\s*(?P<second>{_FACTOR}|[^\[\]]*?)[\s*]*{_SIGNAL})?\s*"
)
_HEADING = re.compile(
    r"(?:[AC] ?\*? ?\S+ \+ ?|[AC] ?\*? ?[^\s+]+\+)?[BD] ?\*? ?u\S*|C ?\*? ?[^\s+-]+"
)
_NEXT_SAMPLE = re.compile(r"[(\[{] *[knt] *\+ *1 *[)\]}]|\[k\]")
_RULE = re.compile(rf";{BAR};|\n *\[-+\+-+\]")


@dataclass(frozen=True)
class ModelText:
    """The four matrices, not yet read, and whether the text shows that time is discrete."""

    A: object
    B: object
    C: object
    D: object
    is_discrete: bool = False
    others: tuple[Statement, ...] = ()  # statements that gave no matrix


def model_in(statements: list[Statement]) -> ModelText | None:
    """Find the model that some statements give, if they give one."""
    headings = [each for each in statements if is_heading(each)]
    rest = [each for each in statements if not is_heading(each)]
    is_discrete = any(_NEXT_SAMPLE.search(each.sides[0].text) for each in statements)
    matrices: dict[str, object] = {}
    others = []
    for each in rest:
        found = _named(each, rest) or _packed(each) or _equation(each, "A" in matrices, len(rest))
        if twice := set(found) & set(matrices):
            raise each.whole.error(f"{min(twice)} is given twice.")
        matrices |= found
        if not found:
            others.append(each)
    if set(matrices) == {"D"} and (
        headings or not rest[0].name or "." in rest[0].name or rest[0].name == "D"
    ):
        return ModelText([], [], [], matrices["D"], is_discrete, tuple(others))
    if len(matrices) < 2 or "A" not in matrices:
        return None
    if missing := [name for name in "BC" if name not in matrices]:
        raise rest[-1].whole.error(
            f"The model has no {' and no '.join(missing)}. Give A, B and C, and D unless it is 0."
        )
    A, B, C = (matrices[name] for name in "ABC")
    return ModelText(A, B, C, matrices.get("D", 0), is_discrete, tuple(others))


def is_heading(statement: Statement) -> bool:
    """Tell x' = Ax + Bu and y = Cx + Du, which only name the matrices."""
    if len(statement.sides) != 2 or _MATRIX_NAME.fullmatch(statement.sides[0].text):
        return False
    return bool(_HEADING.fullmatch(" ".join(statement.sides[1].text.split())))


def _named(statement: Statement, everything: list[Statement]) -> Mapping[str, object]:
    name = _MATRIX_NAME.fullmatch(statement.name or "")
    if not name or (name[1].islower() and any(each.name == "A" for each in everything)):
        return {}  # beside A, the letter b is a parameter
    return {name[1].upper(): statement.sides[1]}


def _packed(statement: Statement) -> Mapping[str, object]:
    """Cut [A B; C D] along its rules."""
    right = statement.sides[-1]
    rule = _RULE.search(right.text)
    if not rule:
        return {}
    if BAR in rule[0]:
        packed = re.match(r"\[(\x00*)\]", outline(right.text))
        if not packed:
            return {}
        above, _, below = right.group(packed, 1).text.partition(rule[0])
        halves = (right[1 : 1 + len(above)], right[packed.end(1) - len(below) : packed.end(1)])
        top, bottom = ([split_outside(row, ",") for row in split_outside(x, ";")] for x in halves)
        order = len(top)
        blocks = [
            [right.joined(*(x for cell in row[side] for x in (cell, ","))) for row in rows]
            for rows in (top, bottom)
            for side in (slice(order), slice(order, None))
        ]
    else:
        halves = (right[: rule.start()], right[rule.end() :])
        top, bottom = (
            [line.strip()[1:-1].split(r"\|") for line in half.strip().split("\n")]
            for half in halves
        )
        blocks = [[row[side] for row in rows] for rows in (top, bottom) for side in (0, -1)]
    return {
        name: right.joined("[", *(x for row in rows for x in ("[", row, "]")), "]")
        for name, rows in zip("ABCD", blocks, strict=True)
    }


def _equation(statement: Statement, has_states: bool, count: int) -> Mapping[str, object]:
    """Read x' = [A] x + [B] u, and then y = [C] x + [D] u."""
    right = statement.sides[-1].strip(" \n.")
    match = _RIGHT_SIDE.fullmatch(outline(right.text))
    if len(statement.sides) != 2 or not match:
        return {}
    first = right.group(match, "first")
    if not match["sign"]:
        is_gain = count == 1 and re.fullmatch(r"y(?:\[k\])?", statement.sides[0].text)
        return {"C": first} if has_states else {"D": first} if is_gain else {}
    second = right.group(match, "second") if match["second"] else right.joined("1")
    if match["sign"] == "-":
        second = right.joined("-", second)
    return dict(zip("CD" if has_states else "AB", (first, second), strict=True))
