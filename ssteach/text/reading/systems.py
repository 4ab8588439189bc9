"""A whole system as text: which kind it is, and its sample time."""

import re
from dataclasses import dataclass

import sympy as sp

from ssteach.errors import InputError
from ssteach.text.reading.calls import is_call, read_call
from ssteach.text.reading.characters import plain_characters, spell_scripts
from ssteach.text.reading.coefficients import from_lists, has_variable
from ssteach.text.reading.definitions import SAMPLE_TIMES, Definitions
from ssteach.text.reading.derivatives import EQUATION_MARKS
from ssteach.text.reading.equations import read_equation
from ssteach.text.reading.functions import Rows, formulas_of, is_label, read_formula, read_function
from ssteach.text.reading.latex import without_latex
from ssteach.text.reading.model_text import (
    ModelText,
    is_heading,
    is_matrix_equation,
    is_matrix_name,
    model_in,
)
from ssteach.text.reading.names import LETTER
from ssteach.text.reading.numbers import DecimalLiteral
from ssteach.text.reading.printed import channels, without_notes
from ssteach.text.reading.rational import Ratio
from ssteach.text.reading.source import Source
from ssteach.text.reading.stacked import unstacked
from ssteach.text.reading.statements import Statement, statements
from ssteach.text.reading.vocabulary import PLAIN, Vocabulary

_DECLARATION = re.compile(
    r"(?m)(?:^|(?<=;))[ \t]*sym(?:bol)?s(?P<names>(?:,?[ \t]+\w+)+)"
    r"|(?<==) *@\((?P<parameters>[\w, ]*)\)"
)
_SETUP = re.compile(
    r"(?m)(?:^|(?<=;))[ \t]*\w+(?:, *\w+)* *= *(?:\w+\.)*"
    r"""(?:(?:tf|zpk)\( *['"][sz]['"] *(?:,(?P<dt>[^()]*))?\)|(?:symbols|Symbol)\([^()]*\)"""
    r"|TransferFunction\.s|%s|poly\(0, *'s'\))"
)
_TRANSFORM = re.compile(r"[^\W\d_][\w{}]*\([sz]\)")


@dataclass(frozen=True)
class SystemText:
    """What a text gave: transfer functions, or the matrices of a model, which are not read yet."""

    content: Rows | ModelText
    dt: object  # as the text gave it: None, True or a number
    vocabulary: Vocabulary  # with the names that the text declared


def read_system_text(
    typed: str, vocabulary: Vocabulary = PLAIN, letter: str | None = None
) -> SystemText:
    """Read a transfer function, a transfer matrix, an equation or a model."""
    source, definitions, setups = _prepared(typed, vocabulary)
    content: Rows | ModelText
    if table := channels(source):
        content = [[_channel(cell, vocabulary, letter) for cell in row] for row in table]
    else:
        content = _system(_statements(source), definitions, letter)
    for time in setups:
        definitions.dt = definitions.sample_time(time)
    return SystemText(content, definitions.dt, definitions.vocabulary)


def read_equation_text(
    typed: str, vocabulary: Vocabulary, output: str | None, input: str | None
) -> SystemText:
    """Read a differential or difference equation."""
    source, definitions, _ = _prepared(typed, vocabulary)
    ratio = _equation(_statements(source), definitions, output, input)
    return SystemText([[ratio]], definitions.dt, definitions.vocabulary)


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


def _prepared(typed: str, vocabulary: Vocabulary) -> tuple[Source, Definitions, list[Source]]:
    """Take out what is not the system. The list holds the Ts of any z = tf('z', Ts)."""
    source, dt = without_notes(without_latex(plain_characters(Source.of(typed))))
    for declaration in _DECLARATION.finditer(source.text):
        names = re.findall(rf"\b{LETTER}\w*", declaration["names"] or declaration["parameters"])
        vocabulary = vocabulary.with_names(x for x in names if x not in ("real", "positive"))
    times = [source.group(setup, "dt") for setup in _SETUP.finditer(source.text) if setup["dt"]]
    return source.sub(_SETUP, "").sub(_DECLARATION, ""), Definitions(vocabulary, dt), times


def _statements(source: Source) -> list[Statement]:
    source = spell_scripts(unstacked(source)).strip()
    if re.fullmatch(r"""'[^']+'|"[^"]+\"""", source.text):
        source = source[1:-1]
    if found := statements(source):
        return found
    raise InputError("The text is empty. Type a system, such as (s+5)/(s^2+2s+4) or y' + 2y = u.")


def _channel(cell: Source, vocabulary: Vocabulary, letter: str | None) -> Ratio:
    return read_formula(spell_scripts(unstacked(cell)), vocabulary, letter, is_labelled=True)[0][0]


def _system(
    everything: list[Statement], definitions: Definitions, letter: str | None
) -> Rows | ModelText:
    """Find the statement that gives the system, and read it with what the others define."""
    if calls := [each for each in everything if is_call(each)]:
        index = everything.index(call := calls[-1])
        # After the call may come what MATLAB printed for it.
        echoes = (call.name, "ans", *"ABCDabcd")
        later = [each for each in everything[index + 1 :] if (each.name or "") not in echoes]
        return read_call(call, everything[:index] + later, definitions)
    functions = [each for each in everything if _is_function(each, definitions.vocabulary)]
    named = {(each.name or "").lower(): each for each in everything}
    if not functions and (model := model_in(everything)):
        for each in model.others:
            definitions.add(each)
        definitions.dt = definitions.dt or model.is_discrete or None
        return model
    if not functions and "num" in named and "den" in named:
        for each in everything:
            if each is not named["num"] and each is not named["den"]:
                definitions.add(each)
        return [[from_lists(named["num"].sides[1], named["den"].sides[1], definitions.vocabulary)]]
    if any(map(_is_equation, everything)) and all(map(_is_restated, functions)):
        return [[_equation(everything, definitions, None, None)]]
    main = (functions or [each for each in everything if not each.name] or everything)[-1]
    for each in everything:
        if each is not main:
            definitions.add(each)
    return read_function(main, definitions.vocabulary, letter)


def _equation(
    everything: list[Statement], definitions: Definitions, output: str | None, input: str | None
) -> Ratio:
    main = next(filter(_is_equation, everything), everything[0])
    text = main.whole
    for each in everything:
        if each is main or _is_restated(each):
            continue
        if each.name and not _is_equation(each):
            definitions.add(each)
        else:  # initial values, or one equation too many
            text = text.joined(text, ";", each.whole)
    return read_equation(text, definitions.vocabulary, output, input)


def _is_function(statement: Statement, vocabulary: Vocabulary) -> bool:
    """Tell a formula in s or z from a matrix, a parameter or an equation."""
    name = statement.name or ""
    if is_matrix_equation(statement):
        return False
    if name.lower() in ("num", "den") or name in SAMPLE_TIMES or is_matrix_name(name):
        return False
    is_named = has_variable(statement.sides[-1], vocabulary.with_names("SZ")) or any(
        _TRANSFORM.search(side.text) for side in statement.sides
    )
    if is_heading(statement) or re.match(r"\(\s*(?:array|Matrix)\(", statement.sides[-1].text):
        return False
    return is_named and not _is_equation(statement)


def _is_restated(statement: Statement) -> bool:
    """Tell the G(s) = Y(s)/U(s) = ... that ssteach prints under an equation."""
    return len(statement.sides) == 3 and all(map(is_label, statement.sides[:2]))


def _is_equation(statement: Statement) -> bool:
    if len(statement.sides) != 2:
        return False
    left, right = (side.text for side in statement.sides)
    if len(formulas_of(statement)[0]) == 2:  # neither side is a label
        return bool(re.search(r"[yY]", left + right) or _marks(left + right))
    if _TRANSFORM.fullmatch(left):
        return bool(re.search(r"(?<![A-Za-z])[UXRFEV]\w*\([sz]\)", right)) and not is_label(
            statement.sides[1]
        )
    if right.startswith("[") or not is_label(statement.sides[0]):
        return False
    if has_variable(statement.sides[1], PLAIN) and "'" not in right:
        return False
    return bool(EQUATION_MARKS.search(right) or (left == "y" and re.search(r"u\b", right)))


def _marks(text: str) -> bool:
    return bool(EQUATION_MARKS.search(text) or _TRANSFORM.search(text))
