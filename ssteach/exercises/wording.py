"""Sentences with mathematics in them, and the few phrases that many of them share."""

from collections.abc import Iterable
from string import Formatter

from ssteach.derivations.step import Prose
from ssteach.systems.base import System
from ssteach.text import formula as f
from ssteach.text.formula import Formula
from ssteach.text.names import name
from ssteach.text.notation import current
from ssteach.text.terms import power

INVERSE_OF_T = power(f.Name("T"), -1)
_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def say(template: str, **fillings: str | Formula | Prose) -> Prose:
    """Fill the gaps of a sentence. A gap with no filling is a letter, set as mathematics.

    >>> from ssteach.text.plain import write_plain
    >>> say("Look at {A} in {form}.", form="this form").written(str, write_plain)
    'Look at A in this form.'
    """
    parts: list[str | Formula] = []
    for words, gap, _, _ in Formatter().parse(template):
        parts.append(words)
        if gap is not None:
            filling = fillings[gap] if gap in fillings else letter(gap)
            parts += filling.parts if isinstance(filling, Prose) else [filling]
    return Prose(tuple(parts))


def letter(spelling: str) -> Formula:
    """A name as the course writes it: G and x follow the notation in force."""
    notation = current()
    return name({"G": notation.function, "x": notation.state}.get(spelling, spelling))


def together(*sentences: Prose | None) -> Prose:
    """Join sentences into one paragraph, leaving out any that are None."""
    parts = [part for sentence in sentences if sentence for part in (" ", *sentence.parts)]
    return Prose(tuple(parts[1:]))


def listed(items: Iterable[str | Formula]) -> Prose:
    """Such as "A, B and C"."""
    things = list(items)
    gaps = ["", *[", "] * (len(things) - 2), " and "]
    return Prose(tuple(part for pair in zip(gaps, things, strict=False) for part in pair))


def count(number: int, noun: str) -> str:
    """Such as "one state" and "12 states"."""
    shown = _COUNTS[number] if number < len(_COUNTS) else str(number)
    return f"{shown} {noun}{'' if number == 1 else 's'}"


def variable(system: System) -> Formula:
    """The s or z of a system."""
    return f.Name("s" if system.dt is None else "z")


def terms(system: System, powers: Iterable[int]) -> Prose:
    """Name some terms of a polynomial, as in "the s² term and the constant term"."""
    present = sorted(powers, reverse=True)
    named = [power(variable(system), exponent) for exponent in present if exponent]
    if not named:
        return say("the constant term")
    everything = listed([*named, *["constant"] * (0 in present)])
    return say("the {which} term" + "s" * (len(present) > 1), which=everything)


def new_state() -> Formula:
    """The x̄ of x = T x̄."""
    return f.Accent(letter("x"), "bar")
