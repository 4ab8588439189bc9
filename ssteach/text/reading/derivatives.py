"""The notations for derivatives and shifts, brought to two: y'' and y[k-1]."""

import re

from ssteach.errors import MAX_ORDER
from ssteach.text.names import GREEK
from ssteach.text.reading.folding import order_error
from ssteach.text.reading.names import CUSTOMARY, LETTER, any_of
from ssteach.text.reading.source import Piece, Source

OPERATOR = "ddt"  # the name that d/dt gets where it applies to a whole bracket

_BASE = rf"(?:{any_of({*GREEK, *CUSTOMARY})}|⟨\w+⟩|{LETTER})"
_NAME = rf"{_BASE}(?:[0-9]+|_\{{\w+\}}|_[^\W_]+)?"
_SIGNAL = rf"(?P<name>{_NAME}'*)(?: *\( *t *\))?"
_TOP = r"d *(?:\^? *(?P<top>[0-9]+|\{[0-9]+\}|\([0-9]+\)))? *"
_BOTTOM = r"d *t(?:(?: *\^ *)?(?P<bottom>[0-9]+|\{[0-9]+\}|\([0-9]+\)))?"
_OF = rf"(?:{_SIGNAL}|(?P<group>\((?:[^()]|\([^()]*\))*\)))?"
_LEIBNIZ = [
    re.compile(rf"\\frac *\{{ *{_TOP}{_OF} *\}} *\{{ *{_BOTTOM} *\}}"),
    re.compile(rf"\( *{_TOP}{_OF} *\) */ *(?P<open>\( *)?{_BOTTOM}(?(open) *\))"),
    re.compile(rf"{_TOP}{_OF} */ *(?P<open>\( *)?{_BOTTOM}(?(open) *\))"),
    re.compile(rf"\b{_TOP}{_SIGNAL}(?P<group>)_?{_BOTTOM}\b"),  # dydt
]
_OTHER_TIME = re.compile(r"d[\w^{} ]{0,12}(?:/|\}\{) *d[a-su-zα-ω](?![A-Za-z])")
_APPLIED = re.compile(
    rf"(?P<open>\( *)?⟨{OPERATOR}⟩\^(?P<top>[0-9]+)(?(open) *\)) *{_SIGNAL}(?= *(?:[-+=)]|$))"
)
_CALLED = re.compile(
    rf"\b(?:diff|Derivative)\( *{_SIGNAL} *"
    r"(?:, *(?P<open>\()?t(?:, *(?P<top>[0-9]+))?(?(open)\)))?\)"
)
_DOTTED = re.compile(r"(?<=[^\W_])_?(d{1,4})ot(?![a-z])")
_RAISED = re.compile(rf"(?P<name>{_NAME}) *\^ *(?P<open>\{{)? *\((?P<top>[0-9]+)\)(?(open) *\}})")
_SHIFTED_INDEX = re.compile(r"_[{(] *([knti]) *[-+] *[0-9]+ *[})]")

EQUATION_MARKS = re.compile(
    rf"{LETTER}[\w}}]* ?['\"]|[/{{] *\(?d *t\b|dt[0-9]|\bd\w+dt\b"
    rf"|{LETTER}_?d+ot\b|\b(?:diff|Derivative)\("
    rf"|{LETTER}[\w}}]*[(\[] *\(?[knti] *(?:T|[-+] *[0-9]+ *[)\]]|[)\]])|{_SHIFTED_INDEX.pattern}"
)


def with_primes(source: Source) -> Source:
    """Write every derivative with primes after the whole name, and y_{k-1} as y[k-1]."""
    source = source.sub('"', "''").sub(_DOTTED, lambda match: "'" * len(match[1]))
    for pattern in (*_LEIBNIZ, _CALLED, _APPLIED):
        source = _replaced(source, pattern)
    if other := _OTHER_TIME.search(source.text):
        raise source.group(other).error("A derivative must be with respect to t, as in dy/dt.")
    source = _without_raised_orders(source)
    if "'" not in source.text:
        source = source.sub(rf"\bD([0-9])(?={LETTER})", lambda match: f"D^{match[1]} ")
    text = source
    source = source.sub(
        r"(?<!')('+)(_\{\w+\}|_[^\W_]+|[0-9]+)",
        lambda m: text.joined(text.group(m, 2), text.group(m, 1)),
    )
    if shifted := _SHIFTED_INDEX.search(source.text):
        index = shifted[1]
        spelling = rf"_(?:[{{(] *({index} *(?:[-+] *[0-9]+)?) *[}})]|({index})(?![a-z]))"
        source = source.sub(spelling, lambda match: f"[{match[1] or match[2]}]")
    return source


def _order(source: Source, match: re.Match[str], group: str) -> int:
    digits = (match[group] or "1").strip("({})")
    if len(digits) > 9 or int(digits) > MAX_ORDER:
        raise order_error(source.group(match).place())
    return int(digits)


def _replaced(source: Source, pattern: re.Pattern[str]) -> Source:
    def derivative(match: re.Match[str]) -> Piece:
        order = _order(source, match, "top")
        if "bottom" in pattern.groupindex and order != _order(source, match, "bottom"):
            raise source.group(match).error(
                "The orders above and below differ. Write a second derivative as d^2y/dt^2."
            )
        if match["name"]:
            return source.joined(" ", source.group(match, "name"), "'" * order, " ")
        operator = source.group(match).sub("(?s).+", f" ⟨{OPERATOR}⟩^{order} ")
        return operator.joined(operator, source.group(match, "group") if match["group"] else "")

    return source.sub(pattern, derivative)


def _without_raised_orders(source: Source) -> Source:
    """Read y^(4) as a derivative, where wn^(2) is a power."""
    has_others = re.search(r"'|\by", source.text)

    def derivative(match: re.Match[str]) -> Piece:
        name = match["name"]
        is_signal = (
            match["open"]
            or not has_others
            or name in ("y", "u")
            or f"{name}'" in source.text
            or source.text.startswith("(t)", match.end())
        )
        if not is_signal:
            return source.group(match)
        return source.joined(source.group(match, "name"), "'" * _order(source, match, "top"))

    return source.sub(_RAISED, derivative)
