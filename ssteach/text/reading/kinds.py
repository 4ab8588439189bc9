"""Telling a statement that gives a transfer function from one that gives an equation."""

import re

from ssteach.text.reading.coefficients import has_variable
from ssteach.text.reading.definitions import SAMPLE_TIMES
from ssteach.text.reading.derivatives import EQUATION_MARKS
from ssteach.text.reading.functions import formulas_of, is_label
from ssteach.text.reading.model_text import is_part_of_model
from ssteach.text.reading.statements import Statement
from ssteach.text.reading.vocabulary import PLAIN, Vocabulary

_TRANSFORM = re.compile(r"[\w}]\([sz]\)")
_TRANSFORM_OF_INPUT = re.compile(r"(?<![A-Za-z])[UXRFEV]\w*\([sz]\)")


def is_function(statement: Statement, vocabulary: Vocabulary) -> bool:
    """Tell a formula in s or z from a matrix, a parameter or an equation."""
    name = statement.name or ""
    if name.lower() in ("num", "den") or name in SAMPLE_TIMES or is_part_of_model(statement):
        return False
    shows_variable = has_variable(statement.sides[-1], vocabulary.with_names("SZ")) or any(
        _TRANSFORM.search(side.text) for side in statement.sides
    )
    return shows_variable and not is_equation(statement)


def is_restated(statement: Statement) -> bool:
    """Tell the G(s) = Y(s)/U(s) = ... that ssteach prints under an equation."""
    return len(statement.sides) == 3 and all(map(is_label, statement.sides[:2]))


def is_equation(statement: Statement) -> bool:
    """Tell an equation between signals from a formula with a label."""
    if len(statement.sides) != 2:
        return False
    left, right = statement.sides
    if len(formulas_of(statement)[0]) == 2:  # neither side is a label
        text = statement.whole.text
        return bool(
            re.search("[yY]", text) or EQUATION_MARKS.search(text) or _TRANSFORM.search(text)
        )
    if _TRANSFORM.search(left.text):
        return bool(_TRANSFORM_OF_INPUT.search(right.text)) and not is_label(right)
    if right.text.startswith("[") or not is_label(left):
        return False
    if has_variable(right, PLAIN) and "'" not in right.text:
        return False
    is_gain = left.text == "y" and re.search(r"u\b", right.text)
    return bool(is_gain or EQUATION_MARKS.search(right.text))
