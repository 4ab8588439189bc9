"""Cutting an expression into numbers, names, operators and brackets."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from ssteach.errors import InputError
from ssteach.text.names import GREEK
from ssteach.text.reading.brackets import check_brackets
from ssteach.text.reading.names import CUSTOMARY, LETTER, any_of, name_at, spelled_out, with_index
from ssteach.text.reading.numbers import NUMBER
from ssteach.text.reading.source import Place, Source

Kind: TypeAlias = Literal[
    "NUMBER", "NAME", "SIGNAL", "FUNCTION", "PLUS", "MINUS", "TIMES", "SLASH", "CARET",
    "OPEN", "CLOSE", "FRAC", "OVER", "ROOT", "EQUALS", "PRIMES",
]  # fmt: skip

_TOKEN = re.compile(
    rf"""(?P<gap>\s*)(?:
      (?P<NUMBER>{NUMBER})
    | (?P<CARET>\.?\^|\*\*)
    | (?P<TIMES>\.?\*|\.(?=\s*[\w(\[{{\\√⟨])|(?<=[0-9])\s*[xX](?=\s*10\s*\^))
    | (?P<SLASH>\.?/)
    | (?P<PLUS>\+) | (?P<MINUS>[-─])
    | (?P<OPEN>[(\[{{]) | (?P<CLOSE>[)\]}}])
    | (?P<FRAC>\\frac) | (?P<OVER>\\over(?![a-z]))
    | (?P<ROOT>\\sqrt(?=\s*\[))
    | (?P<FUNCTION>\\?[sS]qrt|√|\\(?:exp|sinh?|cosh?|tanh?|log|ln)(?![a-z])
        | (?:exp|Exp|sinh?|cosh?|tanh?|log|log10|ln|abs|atan|arctan)(?=\s*[(\[{{]))
    | (?P<EQUALS>==?)
    | (?P<PRIMES>['"]+)
    | (?P<INFINITE>(?<!{LETTER})(?i:nan|infinity|inf|z?oo)(?!\w)|∞|\\infty)
    | ⟨(?P<WHOLE>{LETTER}\w*)⟩
    | (?P<NAME>{LETTER})
    | (?P<OTHER>\S)
    )""",
    re.VERBOSE,
)
_FUNCTIONS = {"exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "log", "ln", "sqrt", "abs"}
_KNOWN_WORDS = re.compile(any_of({*GREEK, *CUSTOMARY, *_FUNCTIONS, "omegao", "ωo"}))
_WORD = re.compile(rf"{LETTER}+")
_THEN_S = re.compile(r"[ *]+s\b")
_HINTS = {
    ",": "A comma cannot stand here. Write a decimal as 0.5, or a list as [1, 2, 3].",
    ";": "A semicolon cannot stand inside an expression.",
    "±": "± stands for two values. Write a factor for each, as in (s+1+2j)(s+1-2j).",
    "|": "An absolute value is nonlinear, and not rational.",
    "_": "An index must follow a letter, as in a_1.",
    ".": "A point cannot stand here. If it is part of '...', write the missing terms out.",
}


@dataclass(slots=True)
class Token:
    """One word of an expression. `gap` is the white space before it."""

    kind: Kind
    text: str
    place: Place
    gap: str
    order: int = 0  # of a signal's derivative or shift


def tokenize(source: Source, whole: Collection[str] = ()) -> list[Token]:
    """Cut plain text into tokens; `whole` lists further names that are not products."""
    tokens = list(_scan(source, whole))
    check_brackets(source)
    return tokens


def _scan(source: Source, whole: Collection[str]) -> Iterator[Token]:
    position = 0
    while match := _TOKEN.match(source.text, position):
        start, position = match.end("gap"), match.end()
        kind: str = match.lastgroup or ""
        text = match[kind]
        if kind == "NAME" or (kind == "FUNCTION" and _is_declared(source, start, len(text), whole)):
            _refuse_words(source, start, whole)
            kind, (text, position) = "NAME", name_at(source, start, whole)
        elif kind == "WHOLE":
            kind, (text, position) = "NAME", with_index(source, spelled_out(text), position)
        place = source.place(start, position)
        if kind == "FUNCTION":
            text = _function(place)
        elif kind == "INFINITE":
            raise place.error("NaN and infinity are not allowed: every number must be finite.")
        elif kind == "OTHER":
            raise _stray(place)
        yield Token(kind, text, place, match["gap"])  # type: ignore[arg-type]


def _is_declared(source: Source, start: int, length: int, whole: Collection[str]) -> bool:
    return any(len(name) >= length and source.text.startswith(name, start) for name in whole)


def _function(place: Place) -> str:
    name = place.text.lstrip("\\").lower().replace("√", "sqrt")
    if name not in _FUNCTIONS:
        raise place.error(
            f"The function {place.text} is not known. A transfer function must be rational: "
            "one polynomial over another."
        )
    return {"ln": "log", "abs": "Abs"}.get(name, name)


def _refuse_words(source: Source, start: int, whole: Collection[str]) -> None:
    """Nobody writes a product with an o or a doubled letter: "load" and "mass" are words."""
    if start and source.text[start - 1].isalpha():
        return
    word = _WORD.match(source.text, start)
    if not word or len(word[0]) < 3 or any(name in word[0] for name in whole):
        return
    if word[0] in _FUNCTIONS:
        raise source.group(word).error(f"Put brackets after {word[0]}, as in {word[0]}(2).")
    if re.search(r"([a-z])\1|o", _KNOWN_WORDS.sub(" ", word[0])):
        raise source.group(word).error(
            f"{word[0]} is not a known name, and letters in a row are a product. "
            f"To keep it as one symbol, pass symbols=[{word[0]!r}]."
        )


def _stray(place: Place) -> InputError:
    character = place.text
    if character in _HINTS:
        return place.error(_HINTS[character])
    if command := re.compile(r"\\[A-Za-z]+").match(place.source.text, place.start):
        return place.source.group(command).error(f"The command {command[0]} is not known here.")
    name = unicodedata.name(character, f"U+{ord(character):04X}").lower()
    shown = f"{character} ({name})" if character.isprintable() else name
    return place.error(f"The character {shown} has no meaning in a formula.")


def with_sample_times(tokens: list[Token], variable: str | None) -> list[Token]:
    """Join T and s into the sample time Ts, where s is not the variable or another s follows."""
    joined: list[Token] = []
    for token in tokens:
        place = token.place
        is_pair = token.text == "s" and joined and joined[-1].text == "T" and not token.gap
        if is_pair and (variable != "s" or _THEN_S.match(place.source.text, place.end)):
            joined[-1] = replace(joined[-1], text="Ts", place=joined[-1].place.to(place))
        else:
            joined.append(token)
    return joined


def names_in(source: Source, whole: Collection[str]) -> Iterator[str]:
    """Yield the names in a text that may hold anything else as well, such as commas."""
    position = 0
    while match := _TOKEN.match(source.text, position):
        position = match.end()
        if match.lastgroup == "NAME":
            with suppress(InputError):  # such as y_{k-1}, which only an equation can read
                name, position = name_at(source, match.end("gap"), whole)
                yield name
        elif match[0].endswith("\\") and (command := _WORD.match(source.text, position)):
            position = command.end()
