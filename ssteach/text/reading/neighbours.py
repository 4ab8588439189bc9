"""Factors side by side that are unlikely to be meant as a product."""

import re
from itertools import pairwise

from ssteach.errors import InputError
from ssteach.text.reading.ambiguity import either
from ssteach.text.reading.source import Place, Source
from ssteach.text.reading.tokens import Token

_ENDS_FACTOR = ("NUMBER", "NAME", "SIGNAL", "CLOSE")
_STARTS_FACTOR = ("NUMBER", "NAME", "SIGNAL", "OPEN", "FUNCTION", "FRAC", "ROOT")
_MARGIN = re.compile(
    r"^\([a-h]\) +(?=[\w(\\])"
    r"|(?:(?<=[)}])|(?<=[\w)}] )) +\([0-9]+(?:[.-][0-9]+)*\)$"
    r"|(?<=[\w)}]) +(?:\[[A-Za-zΩ°]+(?:[/*][A-Za-z]+)*\]|rad/\w+|dB|Hz)$"
)
_PROPER_FRACTION = re.compile(r"\\frac\{([0-9])\}\{([0-9])\}")
_POWER_OF_TEN = re.compile(r"10(-[0-9]+|[1-9][0-9]?)(?![0-9.^])")
_SPACED_EXPONENT = re.compile(r"[eE]([+-]?[0-9]+)(?![\w.])")
_RAISED_EXPONENT = re.compile(r"[eE]\^(-[0-9]+|\(-[0-9]+\)|\{-[0-9]+\})(?![0-9.]|[ *]*s)")


def check_neighbours(tokens: list[Token], variable: str | None) -> None:
    """Refuse what a paste or a slip of the finger makes look like a product."""
    depth = 0
    for index, (left, right) in enumerate(pairwise(tokens)):
        depth += (left.kind == "OPEN") - (left.kind == "CLOSE")
        before = tokens[index - 1] if index else None
        if left.kind == "TIMES" and before and before.kind == "NUMBER":
            _check_power_of_ten(left, right)
        if left.kind not in _ENDS_FACTOR or right.kind not in _STARTS_FACTOR:
            continue
        if "\n" in right.gap and depth == 0:
            raise _lost_bar(tokens[0].place.to(left.place), right.place.to(tokens[-1].place))
        if right.kind == "NUMBER":
            _check_number_after(left, right, variable)
        elif before and before.kind == "FUNCTION":
            _check_argument(before, left, right, variable)
        elif left.kind == "NAME":
            _check_call(left, tokens[index + 1 : index + 4], variable)
        elif left.kind == "NUMBER" and not (before and before.kind == "CARET"):
            _check_exponent(left, right)
            _check_mixed_number(left, right)


def _lost_bar(top: Place, bottom: Place) -> InputError:
    return either(
        top.to(bottom),
        "the line break may be a fraction bar that was lost in pasting",
        f"({top.text})/({bottom.text})",
        f"{top.text} {bottom.text}",
    )


def _check_number_after(left: Token, number: Token, variable: str | None) -> None:
    both = left.place.to(number.place)
    if left.kind == "NUMBER" or (number.text.startswith(".") and not number.gap):
        raise both.error(f"An operator is missing between {left.place.text} and {number.text}.")
    is_small = re.fullmatch("[2-9]", number.text) and left.text not in ("j", "}")
    if is_small or (left.text == variable and number.text.isdigit()):
        raise either(
            both,
            f"{number.text} may be a power that was flattened in pasting",
            f"{left.place.text}^{number.text}",
            f"{left.place.text}*{number.text}",
        )


def _check_power_of_ten(times: Token, right: Token) -> None:
    source = right.place.source
    power = _POWER_OF_TEN.match(source.text, right.place.start)
    if power and source.typed[times.place.typed_span[0]] in "×·⋅":
        raise either(
            Place(source, *power.span()),
            f"{power[0]} may be a power of ten that was flattened in pasting",
            f"10^{power[1]}",
            power[0].replace("-", " - "),
        )


def _check_exponent(number: Token, right: Token) -> None:
    source = right.place.source
    pattern = _SPACED_EXPONENT if right.gap else _RAISED_EXPONENT
    if power := pattern.match(source.text, right.place.start):
        raise either(
            Place(source, number.place.start, power.end()),
            f"{right.place.text} may start a power of ten",
            f"{number.text}e{power[1].strip('({})')}",
            f"{number.text}*{power[0]}",
        )


def _check_mixed_number(number: Token, right: Token) -> None:
    source = right.place.source
    fraction = _PROPER_FRACTION.match(source.text, right.place.start)
    if fraction and number.text.isdigit() and fraction[1] < fraction[2]:
        raise either(
            Place(source, number.place.start, fraction.end()),
            "it may be a mixed number or a product",
            f"({number.text}+{fraction[0]})",
            f"({number.text}*{fraction[0]})",
        )


def check_margins(source: Source) -> None:
    """Refuse an exercise's letter, an equation's number or a unit, which would pass for factors."""
    if remark := _MARGIN.search(source.text):
        found = source.group(remark).strip()
        raise found.error(
            f"{found.text} is ambiguous: it looks like a label or a unit. Leave it out, or put * "
            "beside it if it is a factor."
        )


def _check_call(name: Token, following: list[Token], variable: str | None) -> None:
    is_call = [token.text for token in following] == ["(", variable, ")"] and not following[0].gap
    if is_call and name.text != variable and name.place.text[0] not in "KkTjτ":
        call = name.place.to(following[-1].place)
        raise call.error(
            f"{call.text} looks like a function that is not given here. Write its formula in its "
            f"place, or {name.place.text}*{variable} for a product."
        )


def _check_argument(function: Token, argument: Token, right: Token, variable: str | None) -> None:
    """Refuse √LC and \\cos 2T, which do not show where the argument ends; √2s does."""
    if right.kind != "NAME" or right.text == variable:
        return
    if function.text != "sqrt" or (argument.kind == "NAME" and not right.gap):
        raise either(
            argument.place.to(right.place),
            f"{function.place.text} may or may not cover {right.place.text}",
            f"({argument.place.text} {right.place.text})",
            f"({argument.place.text}){right.place.text}",
        )
