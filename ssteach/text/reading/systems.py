"""A whole system as text: what kind it is, and its sample time."""

import re
from dataclasses import dataclass, replace

import sympy as sp

from ssteach.errors import InputError
from ssteach.text.reading.brackets import outline, split_outside
from ssteach.text.reading.characters import plain_characters, spell_scripts
from ssteach.text.reading.coefficients import from_lists, from_roots, has_variable
from ssteach.text.reading.derivatives import EQUATION_MARKS
from ssteach.text.reading.equations import read_equation
from ssteach.text.reading.expressions import read_constant, trimmed
from ssteach.text.reading.functions import Rows, formulas_of, read_formula, read_function
from ssteach.text.reading.latex import without_latex
from ssteach.text.reading.model_text import ModelText, is_heading, model_in
from ssteach.text.reading.names import key, name_at
from ssteach.text.reading.numbers import DecimalLiteral
from ssteach.text.reading.printed import channels, without_notes
from ssteach.text.reading.rational import Ratio
from ssteach.text.reading.source import Source
from ssteach.text.reading.stacked import unstacked
from ssteach.text.reading.statements import CALL, Statement, statements
from ssteach.text.reading.vocabulary import PLAIN, Vocabulary

_DECLARATION = re.compile(r"(?m)(?:^|(?<=;))[ \t]*syms ((?:[ \t]*\w+)+)")
_SHIFT_OPERATOR = re.compile(r"""(?:\w+\.)*(?:tf|zpk)\( *['"]([sz])['"] *(?:,(.*))?\)""")
_SAMPLE_TIMES = ("Ts", "dt", "T_s", "T_{s}")


@dataclass(frozen=True)
class SystemText:
    """What a text gave: transfer functions, or the matrices of a model, which are not read yet."""

    content: Rows | ModelText
    dt: object = None  # as the text gave it: True, or a number
    vocabulary: Vocabulary = PLAIN  # with the names that the text declared


def read_system_text(
    typed: str, vocabulary: Vocabulary = PLAIN, letter: str | None = None
) -> SystemText:
    """Read a transfer function, a transfer matrix, an equation or a model."""
    source, dt, vocabulary = _prepared(typed, vocabulary)
    if table := channels(source):
        cells = [[spell_scripts(unstacked(cell)) for cell in row] for row in table]
        rows = [
            [read_formula(c, vocabulary, letter, is_labelled=True)[0][0] for c in row]
            for row in cells
        ]
        return SystemText(rows, dt)
    found = _Script(spell_scripts(unstacked(source)), vocabulary, letter).system()
    return found if dt is None or found.dt not in (None, True) else replace(found, dt=dt)


def read_equation_text(
    typed: str, vocabulary: Vocabulary, output: str | None, input: str | None
) -> SystemText:
    """Read a differential or difference equation."""
    source, dt, vocabulary = _prepared(typed, vocabulary)
    script = _Script(spell_scripts(unstacked(source)), vocabulary, None)
    return SystemText([[script.equation(output, input)]], script.dt or dt)


def decimal_literals(typed: str) -> list[DecimalLiteral]:
    """List the numbers in a formula that were typed with a point or an exponent.

    >>> [(number.value, number.digits) for number in decimal_literals("0.333/(s + 1,50)")]
    [(333/1000, 3), (3/2, 3)]
    """
    found: dict[tuple[int, int], DecimalLiteral] = {}

    def note(number: DecimalLiteral) -> sp.Expr:
        found[number.span] = number
        return number.value

    read_system_text(typed, Vocabulary(on_decimal=note))
    return [found[span] for span in sorted(found)]


def _prepared(typed: str, vocabulary: Vocabulary) -> tuple[Source, object, Vocabulary]:
    source, dt = without_notes(without_latex(plain_characters(Source.of(typed))))
    for declaration in _DECLARATION.finditer(source.text):
        names = [name for name in declaration[1].split() if name not in ("real", "positive")]
        vocabulary = vocabulary.with_names(names)
    source = source.sub(_DECLARATION, "")
    if not source.text.strip(" \t\n;,."):
        raise InputError("The text is empty. Type a system, such as (s+5)/(s^2+2s+4).")
    return source, dt, vocabulary


class _Script:
    """Statements, of which one gives the system and the others give values to its names."""

    def __init__(self, source: Source, vocabulary: Vocabulary, letter: str | None) -> None:
        self._vocabulary = vocabulary
        self._letter = letter
        self.dt: object = None
        self._statements = []
        if re.fullmatch(r"""(['"])[^'"]+\1""", source.text.strip()):
            source = source.strip()[1:-1]
        for each in statements(source):
            operator = _SHIFT_OPERATOR.fullmatch(each.sides[-1].text)
            if operator and each.name == operator[1]:
                self.dt = (
                    self._sample_time(each.sides[-1].group(operator, 2)) if operator[2] else None
                )
            elif not re.fullmatch(r"(?:\w+\.)*(?:symbols|Symbol|sym)\(.*", each.sides[-1].text):
                self._statements.append(each)
        if not self._statements:
            raise source.error("The text is empty of any system. Type one, such as 1/(s+1).")

    def system(self) -> SystemText:
        """Find the statement that gives the system, and read it."""
        everything = self._statements
        calls = [
            each for each in everything if CALL.fullmatch(outline(trimmed(each.sides[-1]).text))
        ]
        if calls:
            return self._call(calls[-1])
        named = {each.name: each for each in everything}
        if model := model_in(everything) if not self._has_function() else None:
            self._define(list(model.others))
            return SystemText(model, self.dt or model.is_discrete or None, self._vocabulary)
        if "num" in named and "den" in named and not self._has_function():
            self._define([each for each in everything if each.name not in ("num", "den")])
            num, den = (named[name].sides[1] for name in ("num", "den"))
            return SystemText([[from_lists(num, den, self._vocabulary)]], self.dt)
        main = self._main()
        if _is_equation(main):
            return SystemText([[self.equation(None, None)]], self.dt)
        # Under an equation, ssteach prints G(s) = Y(s)/U(s) = ..., which says the same.
        is_restated = len(main.sides) > 2
        self._define(
            [s for s in everything if s is not main and not (is_restated and _is_equation(s))]
        )
        return SystemText(read_function(main, self._vocabulary, self._letter), self.dt)

    def equation(self, output: str | None, input: str | None) -> Ratio:
        """Read the statements as one equation, with values for its parameters."""
        everything = self._statements
        main = next((each for each in everything if _is_equation(each)), everything[0])
        rest = [each for each in everything if each is not main]
        self._define([each for each in rest if each.name])
        # What is left may be initial values, or the same system as a transfer function.
        later = [
            x
            for each in rest
            if not each.name and not _is_restated(each)
            for x in (";", each.whole)
        ]
        return read_equation(main.whole.joined(main.whole, *later), self._vocabulary, output, input)

    def _is_function(self, statement: Statement) -> bool:
        if statement.name in ("num", "den") or len(statement.sides) < 2:
            return False
        return (
            has_variable(statement.whole, PLAIN.with_names(["S", "Z", *self._vocabulary.whole]))
            and statement.name not in _SAMPLE_TIMES
            and not re.fullmatch(r"(?:\w+\.)?[A-Da-d]", statement.name or "")
            and not EQUATION_MARKS.search(statement.whole.text)
        )

    def _has_function(self) -> bool:
        return any(map(self._is_function, self._statements))

    def _main(self) -> Statement:
        everything = self._statements
        likely = [each for each in everything if self._is_function(each)]
        likely = likely or [each for each in everything if not each.name or _is_equation(each)][:1]
        return (likely or everything)[-1]

    def _define(self, assignments: list[Statement]) -> None:
        """Give each name the value that the text assigns to it."""
        defined: dict[str, sp.Expr] = {}
        for each in assignments:
            if each.name is None or has_variable(each.sides[1], self._vocabulary):
                raise each.whole.error("There is more than one system in the text. Give one.")
            if each.name in _SAMPLE_TIMES:
                self.dt = self._sample_time(each.sides[1])
                continue
            value = read_constant(each.sides[1], self._vocabulary)
            name, end = name_at(each.sides[0], 0, [each.name] if "{" not in each.name else [])
            used = {
                key(x.name) for earlier in (*defined.values(), value) for x in earlier.free_symbols
            }
            if name in ("s", "z") or end < len(each.name) or key(name) in used:
                raise each.whole.error(
                    f"{each.name} cannot be given a value here. Define it before it is used."
                )
            defined[name] = value
            vocabulary = self._vocabulary.with_names([name])
            self._vocabulary = replace(vocabulary, known={**vocabulary.known, key(name): value})

    def _sample_time(self, source: Source) -> object:
        text = source.text.strip()
        if text in ("-1", "True", "true", "[]"):
            return True
        if text in ("None", "False"):
            return None
        if text in _SAMPLE_TIMES:
            return self.dt or True
        quiet = replace(self._vocabulary, on_decimal=None)
        return read_constant(source.sub(r"(?<=[0-9.]) *(?:s|sec|seconds)\.?\s*$", ""), quiet)

    def _call(self, main: Statement) -> SystemText:
        """Read tf(num, den), zpk(z, p, k) or ss(A, B, C, D), from MATLAB or from Python."""
        source = trimmed(main.sides[-1])
        call = CALL.fullmatch(outline(source.text))
        assert call is not None
        arguments, options = _arguments(source.group(call, 2))
        named = {each.name: each for each in self._statements if each is not main}
        used = [named[a.text] for a in arguments if a.text in named and a.text not in _SAMPLE_TIMES]
        arguments = [named[a.text].sides[1] if named.get(a.text) in used else a for a in arguments]
        self._define(
            [
                each
                for each in self._statements
                if each is not main and each not in used and not is_heading(each)
            ]
        )
        function = call[1].lower()
        count = 4 if function.startswith(("ss", "state")) else 3 if function.startswith("z") else 2
        count = len(arguments) if function.endswith("lti") else count
        time = (
            options.pop("dt", None)
            or options.pop("ts", None)
            or next(iter(arguments[count:]), None)
        )
        dt = self._sample_time(time) if time else self.dt or function in ("filt", "dlti") or None
        parts = arguments[:count]
        if len(arguments) == 1 and count == 4:
            return SystemText(ModelText([], [], [], arguments[0]), dt, self._vocabulary)
        if len(arguments) == 1 and count == 2:
            return SystemText(
                read_formula(arguments[0], self._vocabulary, None, is_labelled=False), dt
            )
        if (
            not (count == len(parts) in (2, 3, 4) or (count, len(parts)) == (4, 3))
            or arguments[count + 1 :]
        ):
            raise source.error(
                f"{call[1]} takes {count} arguments and a sample time, but has {len(arguments)}."
            )
        if count == 4:
            return SystemText(ModelText(*parts[:3], (*parts, 0)[3]), dt, self._vocabulary)
        if count == 3:
            return SystemText([[from_roots(*parts, self._vocabulary)]], dt)
        inverse = function == "filt" or "-1" in (
            options["variable"].text if "variable" in options else ""
        )
        return SystemText(self._lists(*parts, inverse=inverse), dt)

    def _lists(self, num: Source, den: Source, *, inverse: bool) -> Rows:
        """Read two lists, or two tables of lists as MATLAB's cell arrays and Python's nested lists are."""
        tops, bottoms = _table(num), _table(den)
        if len(bottoms) == len(bottoms[0]) == 1:
            bottoms = [bottoms[0] * len(row) for row in tops]
        if list(map(len, tops)) != list(map(len, bottoms)):
            raise den.error("The sizes do not fit: there must be a denominator for each numerator.")
        return [
            [
                from_lists(*pair, self._vocabulary, inverse=inverse)
                for pair in zip(*rows, strict=True)
            ]
            for rows in zip(tops, bottoms, strict=True)
        ]


def _table(source: Source) -> list[list[Source]]:
    if source.text.startswith("{"):
        rows = [
            row for row in split_outside(source[1:-1].sub(r"\.\.\. *\n", " "), r"[;\n]") if row.text
        ]
    elif re.match(r"\[\s*\[\s*(?:\[|(?:np\.)?array\()", source.text):
        rows = [row[1:-1] for row in split_outside(source[1:-1], ",") if row.text]
    else:
        return [[source]]
    return [[cell for cell in split_outside(row, r",|\s+(?=\[)") if cell.text] for row in rows] or [
        [source]
    ]


def _arguments(inside: Source) -> tuple[list[Source], dict[str, Source]]:
    """Sort arguments into plain ones and options, which are dt=0.1, dt: 0.1 or 'Ts', 0.1."""
    plain, options = [], {}
    waiting = [part for part in split_outside(inside.sub(r"\.\.\. *\n", " "), ",") if part.text]
    while waiting:
        part = waiting.pop(0)
        if keyword := re.match(r"(\w+) *[=:]\s*", part.text):
            name, value = keyword[1].lower(), part[keyword.end() :]
        elif (quoted := re.fullmatch(r"""['"]([A-Za-z]{2,})['"]""", part.text)) and waiting:
            name, value = quoted[1].lower(), waiting.pop(0)
        else:
            plain.append(part)
            continue
        if "delay" in name:
            raise part.error("This system has a delay, which is not rational.")
        if name in ("num", "den", "a", "b", "c", "d"):
            plain.append(value)
        options[name] = value
    return plain, options


def _is_restated(statement: Statement) -> bool:
    return len(statement.sides) > 2 and statement.sides[0].text.endswith(("(s)", "(z)"))


def _is_equation(statement: Statement) -> bool:
    if EQUATION_MARKS.search(statement.whole.text) and "'," not in statement.whole.text:
        return len(statement.sides) > 1 or not re.search(
            r"['\"]\s*\]|^\[|\([knti][-+)]", statement.whole.text.replace(" ", "")
        )
    if len(statement.sides) != 2:
        return False
    formulas, _ = formulas_of(statement)
    has_transform = re.search(r"(?<![A-Za-z])[UXRFEV]\w*\([sz]\)", formulas[-1].text)
    has_input = statement.name == "y" and re.search(r"u\b", formulas[-1].text)
    return bool(
        has_input
        or has_transform
        or (len(formulas) == 2 and re.search(r"[yY]|\([sz]\)", statement.whole.text))
    )
