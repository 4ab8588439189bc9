"""Finding the signals of an equation by their marks: y'', y(t), y[k-1] or Y(s)."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

from ssteach.errors import MAX_ORDER, InputError
from ssteach.text.reading.derivatives import OPERATOR
from ssteach.text.reading.folding import order_error
from ssteach.text.reading.names import CUSTOMARY
from ssteach.text.reading.source import Place
from ssteach.text.reading.tokens import Token, with_sample_times

_OPENING = re.compile(r"(?:\(| *\[| +\((?= *t *\))) *\(? *([kntimjlsz])(?=T|\b)")
_STEPS = r" *(?:(?P<sign>[-+]) *(?P<steps>[0-9]*))? *"
_ARGUMENTS = [
    re.compile(rf" *[(\[] *[a-z]{_STEPS}(?<![-+])(?<![-+] )[)\]]"),  # k-1
    re.compile(rf" *[(\[] *\([a-z]{_STEPS}\) *\*? *T *[)\]]"),  # (k-1)T
    re.compile(rf" *[(\[] *[a-z] *T{_STEPS}(?(sign)T) *[)\]]"),  # kT-2T
]
_GLUED = {name for name in CUSTOMARY if re.fullmatch("[^V][ufvie]", name)} | {"mu", "nu"}


@dataclass(frozen=True)
class Marked:
    """The tokens of an equation, where each name with a mark has become a signal."""

    tokens: list[Token]
    time: str  # t, the index of a sequence, or the s or z of a transform
    is_discrete: bool
    has_derivatives: bool


def marked(tokens: list[Token]) -> Marked:
    """Join each name with its primes and its argument."""
    has_derivatives = any(t.kind == "PRIMES" or t.text == OPERATOR for t in tokens)
    is_laplace = "(s)" in tokens[0].place.source.text
    tokens = _unglued(with_sample_times(tokens, "s" if is_laplace else None))
    openings = [_opening(token) for token in tokens if token.kind in ("NAME", "PRIMES")]
    letters = Counter(opening[1] for opening in openings if opening)
    time = "t" if has_derivatives or not letters else letters.most_common(1)[0][0]
    joined: list[Token] = []
    for token in tokens:
        last = joined[-1] if joined else None
        if last and token.place.start < last.place.end:
            continue  # part of the argument of a signal
        if token.kind == "PRIMES" and last and last.kind in ("NAME", "SIGNAL"):
            order = last.order + len(token.text)
            joined[-1] = replace(last, kind="SIGNAL", place=last.place.to(token.place), order=order)
        elif token.kind == "PRIMES" and last and last.kind == "CLOSE":
            joined += [replace(token, kind="NAME", text=OPERATOR)] * len(token.text)
        else:
            joined.append(token)
        if joined[-1].kind in ("NAME", "SIGNAL") and joined[-1].text != OPERATOR:
            joined[-1] = _with_argument(joined[-1], time, has_derivatives)
    signals = [token for token in joined if token.kind == "SIGNAL"]
    for signal in signals:
        if abs(signal.order) > MAX_ORDER:
            raise order_error(signal.place)
    is_shifted = any(signal.order or "[" in signal.place.text for signal in signals)
    is_discrete = not has_derivatives and (is_shifted or time not in "ts")
    for token, following in pairwise(joined):
        if is_discrete and token.text == "Delta" and following.kind == "SIGNAL":
            raise token.place.error(
                "A difference is ambiguous, since it may be forward or backward. "
                "Write it out, as y[k+1] - y[k] or as y[k] - y[k-1]."
            )
    return Marked(joined, time, is_discrete, has_derivatives)


def _opening(token: Token) -> re.Match[str] | None:
    return _OPENING.match(token.place.source.text, token.place.end)


def _with_argument(name: Token, time: str, has_derivatives: bool) -> Token:
    opening = _opening(name)
    source = name.place.source
    if not opening:
        if time not in "tsz" and re.match(rf"\[[^\]]*{time}", source.text[name.place.end :][:20]):
            raise _bad_shift(name.place, time)
        return name
    found = (pattern.match(source.text, name.place.end) for pattern in _ARGUMENTS)
    argument = next(filter(None, found), None)
    place = Place(source, name.place.start, (argument or opening).end())
    is_signal = name.kind == "SIGNAL" or name.text in ("y", "u")
    if opening[1] != time:
        if is_signal and argument:
            raise place.error(
                "The equation has both derivatives and samples, or two different indices. "
                "It must be either a differential equation or a difference equation."
            )
        return name
    if time in "sz":
        is_transform = argument and not argument["sign"] and name.text != time
        return replace(name, kind="SIGNAL", place=place) if is_transform else name
    if not argument or (argument["sign"] and has_derivatives):
        raise _bad_shift(place, time)
    steps = int(f"{argument['sign']}{argument['steps'][:9] or 1}") if argument["sign"] else 0
    return replace(name, kind="SIGNAL", place=place, order=name.order + steps)


def _bad_shift(place: Place, time: str) -> InputError:
    if time == "t":
        return place.error(
            "This is a delay, which is not rational: no model with finitely many states has one."
        )
    return place.error(f"A shift must be a whole number of samples, as in y[{time}-2].")


def _unglued(tokens: list[Token]) -> list[Token]:
    """Split Ku into K and u where it is a whole term, and so must hold a signal."""
    result: list[Token] = []
    depth = 0
    for index, token in enumerate(tokens):
        depth += (token.kind == "OPEN") - (token.kind == "CLOSE")
        before = tokens[index - 1].kind if index else "PLUS"
        after = tokens[index + 1].kind if index + 1 < len(tokens) else "PLUS"
        is_glued = token.kind == "NAME" and token.place.text in _GLUED
        is_term = not depth and before in ("PLUS", "MINUS", "EQUALS", "NUMBER")
        if is_glued and (
            after == "PRIMES"
            or _opening(token)
            or (is_term and after in ("PLUS", "MINUS", "EQUALS"))
        ):
            source, start = token.place.source, token.place.start
            result.append(replace(token, text=token.text[0], place=source.place(start, start + 1)))
            result.append(Token("NAME", token.text[1], source.place(start + 1, start + 2), ""))
        else:
            result.append(token)
    return result
