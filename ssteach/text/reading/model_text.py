"""A whole model as text: four assignments, two matrix equations, or one packed matrix."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ssteach.text.reading.brackets import is_enclosed, outline, split_outside
from ssteach.text.reading.characters import BAR
from ssteach.text.reading.names import LETTER
from ssteach.text.reading.source import Source
from ssteach.text.reading.statements import Statement

_MATRIX_NAME = re.compile(r"(?:\w+\.)?([A-Da-d])")
_SIGNAL = rf"(?:⟨\w+⟩|{LETTER}(?:[0-9]+|_\w+|_\{{\x00*\}})?)(?: ?\(\x00*\)|\[\x00*\])?"
_VECTOR = rf"(?:{_SIGNAL}|\[\x00*\])"
_FACTOR = r"[^\[\]+]{0,200}?\[\x00*\](?:'|\^T)?"
_RIGHT_SIDE = re.compile(
    rf"(?P<first>{_FACTOR})[\s*]*(?P<state>{_VECTOR})"
    rf"(?:\s*(?P<sign>[-+])\s*(?P<second>{_FACTOR}|[0-9./]*)[\s*]*(?P<input>{_VECTOR}))?"
)
_HEADING = re.compile(r"(?:[AC] ?\*? ?[^+]+\+ ?)?[BD] ?\*? ?u(?:[(\[][tkn][)\]])?|C ?\*? ?[xq]\S*")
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
    rest = [each for each in statements if not is_heading(each)]
    equations = _Equations()
    matrices: dict[str, object] = {}
    others = []
    for each in rest:
        found = _named(each, rest) or _packed(each) or _tuple(each) or equations.read(each)
        if twice := set(found) & set(matrices):
            raise each.whole.error(f"{min(twice)} is given twice.")
        matrices |= found
        if not found:
            others.append(each)
    is_discrete = any(_NEXT_SAMPLE.search(each.sides[0].text) for each in statements)
    if set(matrices) == {"D"} and not others:
        return ModelText([], [], [], matrices["D"], is_discrete)
    if len(matrices) < 2 or "A" not in matrices:
        return None
    if missing := [name for name in "BC" if name not in matrices]:
        raise rest[-1].whole.error(
            f"The model has no {' and no '.join(missing)}. Give A, B and C, and D unless it is 0."
        )
    for each in others:
        if each.name in ("E", "F") and not _is_used(each, rest):
            raise each.whole.error(f"A model has A, B, C and D, and no {each.name}.")
    A, B, C = (matrices[name] for name in "ABC")
    return ModelText(A, B, C, matrices.get("D", 0), is_discrete, tuple(others))


def _is_matrix_name(name: str) -> bool:
    """Tell A, b or sys.c."""
    return bool(_MATRIX_NAME.fullmatch(name))


def is_heading(statement: Statement) -> bool:
    """Tell x' = Ax + Bu and y = Cx + Du, which only name the matrices."""
    if len(statement.sides) != 2 or _is_matrix_name(statement.sides[0].text):
        return False
    return bool(_HEADING.fullmatch(" ".join(statement.sides[1].text.split())))


def is_part_of_model(statement: Statement) -> bool:
    """Tell what gives or names matrices. It is no formula in z even if the state is called z."""
    left, right = statement.sides[0].text, statement.sides[-1].strip(" \n.").text
    if _is_matrix_name(statement.name or "") or is_heading(statement) or _tuple(statement):
        return True
    has_matrix = bool(_RIGHT_SIDE.fullmatch(outline(right)) or _RULE.search(right))
    is_equation = len(statement.sides) == 2 and not left.endswith(("(s)", "(z)"))
    return is_equation and has_matrix and right.startswith("[")


def _named(statement: Statement, everything: list[Statement]) -> Mapping[str, object]:
    name = _MATRIX_NAME.fullmatch(statement.name or "")
    if not name:
        return {}
    letter = name[1].upper()
    # Beside A and C, the letter b may be the matrix B or a parameter.
    names = {each.name for each in everything}
    if name[1].islower() and "A" in names and (letter in names or _is_used(statement, everything)):
        return {}
    return {letter: statement.sides[1]}


def _is_used(assignment: Statement, everything: list[Statement]) -> bool:
    name = assignment.name or ""
    return any(name in each.sides[-1].text for each in everything if each is not assignment)


def _tuple(statement: Statement) -> Mapping[str, object]:
    """Cut (A, B, C, D) as Python prints it."""
    right = statement.sides[-1]
    if not is_enclosed(right, "(") or not re.match(
        r"\(\s*(?:\[\s*\[|array\(|Matrix\()", right.text
    ):
        return {}
    parts = split_outside(right[1:-1], ",")
    return dict(zip("ABCD", parts, strict=True)) if len(parts) == 4 else {}


def _packed(statement: Statement) -> Mapping[str, object]:
    """Cut [A B; C D] along its rules."""
    right = statement.sides[-1]
    rule = _RULE.search(right.text)
    packed = re.match(r"\[(\x00*)\]", outline(right.text))
    if not rule or not packed:
        return {}
    if BAR in rule[0]:  # from LaTeX, where the rows above the rule count the states
        halves = (right[1 : rule.start()], right[rule.end() : packed.end(1)])
        top, bottom = ([split_outside(row, ",") for row in split_outside(x, ";")] for x in halves)
        blocks = [
            [right.joined(*(x for cell in row[side] for x in (cell, ","))) for row in rows]
            for rows in (top, bottom)
            for side in (slice(len(top)), slice(len(top), None))
        ]
    else:
        halves = (right[: rule.start()], right[rule.end() :])
        top, bottom = (
            [line.strip()[1:-1].split(r"\|") for line in x.strip().split("\n")] for x in halves
        )
        if any(len(row) != 2 for row in top + bottom):
            raise right.error("Each row of a packed model needs one | before the inputs' columns.")
        blocks = [[row[side] for row in rows] for rows in (top, bottom) for side in (0, 1)]
    return {
        name: right.joined("[", *(x for row in rows for x in ("[", row, "]")), "]")
        for name, rows in zip("ABCD", blocks, strict=True)
    }


class _Equations:
    """Reads x' = [A] x + [B] u and y = [C] x + [D] u, which must agree on what x and u are."""

    def __init__(self) -> None:
        self._names: dict[str, list[str]] = {}

    def read(self, statement: Statement) -> Mapping[str, object]:
        """Return the matrices that a statement gives, if it is one of the two equations."""
        left, right = statement.sides[0], statement.sides[-1].strip(" \n.")
        match = _RIGHT_SIDE.fullmatch(outline(right.text))
        if len(statement.sides) != 2 or not match:
            return {}
        first, state = right.group(match, "first"), right.group(match, "state")
        is_rate = re.search(r"'|dot|d *t\b|\+", left.text)
        if not is_rate and not match["sign"] and state.text in ("u", "u[k]"):
            return {"D": first}
        self._agree("states", state)
        if is_rate and is_enclosed(left, "[") and "d" not in left.text:
            self._agree("states", left)
        if not match["sign"]:
            return {"A" if is_rate else "C": first}
        self._agree("inputs", right.group(match, "input"))
        second = right.group(match, "second") if match["second"] else right.joined("1")
        if match["sign"] == "-":
            second = right.joined("-", second)
        return dict(zip("AB" if is_rate else "CD", (first, second), strict=True))

    def _agree(self, what: str, vector: Source) -> None:
        names = re.findall(
            r"\w+", re.sub(r"[(\[] *[knt] *(?:\+ *1 *)?[)\]]|[_{}']", "", vector.text)
        )
        earlier = self._names.setdefault(f"{what} {len(names)}", names)
        if names != earlier:
            raise vector.error(f"The {what} must be the same, and in the same order, throughout.")
