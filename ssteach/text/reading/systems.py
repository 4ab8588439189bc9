"""A whole system as text: which kind it is, and its sample time."""

import re
from dataclasses import dataclass

from ssteach.errors import InputError
from ssteach.text.reading.calls import is_call, read_call
from ssteach.text.reading.characters import plain_characters, spell_scripts
from ssteach.text.reading.coefficients import from_lists
from ssteach.text.reading.definitions import Definitions
from ssteach.text.reading.equations import read_equation
from ssteach.text.reading.functions import Rows, read_formula, read_function
from ssteach.text.reading.kinds import is_equation, is_function, is_restated
from ssteach.text.reading.latex import without_latex
from ssteach.text.reading.model_text import (
    ModelText,
    model_in,
)
from ssteach.text.reading.names import LETTER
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
    functions = [each for each in everything if is_function(each, definitions.vocabulary)]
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
    if any(map(is_equation, everything)) and not functions:
        return [[_equation(everything, definitions, None, None)]]
    main = (functions or [each for each in everything if not each.name] or everything)[-1]
    for each in everything:
        if each is not main and not (is_restated(main) and is_equation(each)):
            definitions.add(each)
    return read_function(main, definitions.vocabulary, letter)


def _equation(
    everything: list[Statement], definitions: Definitions, output: str | None, input: str | None
) -> Ratio:
    main = next(filter(is_equation, everything), everything[0])
    text = main.whole
    for each in everything:
        if each is main or is_restated(each):
            continue
        if each.name and not is_equation(each):
            definitions.add(each)
        else:  # initial values, or one equation too many
            text = text.joined(text, ";", each.whole)
    return read_equation(text, definitions.vocabulary, output, input)
