"""What a pasted script settles before it gives its system: parameters and the sample time."""

import re
from dataclasses import replace

import sympy as sp

from ssteach.algebra.survey import name_key
from ssteach.text.reading.coefficients import has_variable
from ssteach.text.reading.expressions import read_constant
from ssteach.text.reading.names import name_at
from ssteach.text.reading.source import Source
from ssteach.text.reading.statements import Statement
from ssteach.text.reading.vocabulary import Vocabulary

SAMPLE_TIMES = ("Ts", "dt", "T_s", "T_{s}")


class Definitions:
    """The values that a text gives to names, as in "m = 2; G = 1/(m s + 1)"."""

    def __init__(self, vocabulary: Vocabulary, dt: object) -> None:
        self.vocabulary = vocabulary
        self.dt = dt  # None, True or a number
        self._left_open: set[str] = set()  # the symbols in the values so far

    def add(self, assignment: Statement) -> None:
        """Take in one assignment, and refuse any other statement."""
        left, right = assignment.sides[0], assignment.sides[-1]
        if assignment.name in SAMPLE_TIMES:
            self.dt = self.sample_time(right)
            if isinstance(self.dt, sp.Expr):
                self._define(re.sub("[{}]", "", left.text), self.dt)
            return
        if assignment.name is None or has_variable(right, self.vocabulary.with_names(["Ts"])):
            raise assignment.whole.error("There is more than one system in the text. Give one.")
        value = read_constant(right, self.vocabulary)
        name, end = name_at(left, 0, [left.text] if left.text.isalnum() else [])
        if name in ("s", "z") or end < len(left.text):
            raise left.error(f"{left.text} is not a parameter, so it cannot be given a value.")
        self._left_open |= {name_key(symbol.name) for symbol in value.free_symbols}
        if name_key(name) in self._left_open:
            raise left.error(f"{name} is used before it has its value. Put this assignment first.")
        self._define(name, value)

    def _define(self, name: str, value: sp.Expr) -> None:
        vocabulary = self.vocabulary.with_names([name])
        self.vocabulary = replace(vocabulary, known={**vocabulary.known, name_key(name): value})

    def sample_time(self, source: Source) -> object:
        """Read a sample time in MATLAB's or Python's spelling."""
        text = source.text.strip()
        if text in ("-1", "True", "true", "[]"):
            return True
        if text in ("None", "False"):
            return None
        if text in SAMPLE_TIMES:
            return self.dt or True
        number = source.sub(r"(?<=[0-9.]) *(?:s|sec|seconds)\.?\s*$", "")
        return read_constant(number, replace(self.vocabulary, on_decimal=None))
