"""The functions that slips in copying G's coefficients produce.

Each is worked out for the denominator, the numerator and the feedthrough apart, because those
land in different matrices and a student may slip in one alone.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import product
from typing import Literal, NamedTuple, TypeAlias

from flint import acb, acb_poly

from ssteach.algebra.polynomials import pad
from ssteach.exercises.feedback import Mistake
from ssteach.exercises.rounding.balls import Point, alike, horner, may_equal
from ssteach.exercises.slips.probe import Function, Probe
from ssteach.systems.transfer_matrix import Transfer, entries_of, over_common_denominator

Part: TypeAlias = Literal["den", "num", "d"]
#: The slip in each part of G that has one.
Slips: TypeAlias = dict[Part, Mistake]

_ORDER: tuple[Mistake, ...] = ("feedthrough", "sign", "not-monic", "reversed")


@dataclass(frozen=True)
class Split:
    """d + b/(s^n + a), with the numerator before d was taken out, and the lead as written."""

    a: list[acb]
    raw: list[acb]
    d: acb
    lead: acb

    @cached_property
    def b(self) -> list[acb]:
        """The numerator that is left."""
        return self.less(self.d, self.a)

    def less(self, d: acb, a: list[acb]) -> list[acb]:
        """The numerator with d times a denominator taken out."""
        return [top - d * bottom for top, bottom in zip(self.raw, a, strict=True)]


def splits_of(G: Transfer) -> list[Split]:
    """Split each entry of a proper G, over the common denominator."""
    point = Point()
    field, nums, den = over_common_denominator(G)
    a = point.each(field.values(den[1:]))
    padded = [
        point.each(field.values(pad(num, len(den), field.zero))) for row in nums for num in row
    ]
    return [
        Split(a, num[1:], num[0], point(g.written_den[0]))
        for num, g in zip(padded, entries_of(G), strict=True)
    ]


def _times(factor: acb | int, coefficients: list[acb]) -> list[acb]:
    return [x * factor for x in coefficients]


def _reversed_after_zeros(coefficients: list[acb]) -> list[acb]:
    """Reverse a list as it was written, without its leading zeros."""
    first = next((i for i, x in enumerate(coefficients) if not x.contains(0)), 0)
    return coefficients[:first] + coefficients[first:][::-1]


_Den: TypeAlias = Callable[[Split], list[acb]]
_DENS: list[tuple[Mistake | None, _Den]] = [
    (None, lambda g: g.a),
    ("sign", lambda g: _times(-1, g.a)),
    ("sign", lambda g: [x * (-1) ** (i + 1) for i, x in enumerate(g.a)]),  # every pole mirrored
    ("not-monic", lambda g: _times(g.lead, g.a)),
    ("reversed", lambda g: g.a[::-1]),
    ("reversed", lambda g: [acb(1), *g.a][-2::-1]),  # with the leading 1 among them
]
# Each is given the denominator that the student has, which may have a slip of its own.
_Num: TypeAlias = Callable[[Split, list[acb]], list[acb]]
_NUMS: list[tuple[Mistake | None, _Num]] = [
    (None, lambda g, _: g.b),
    (None, lambda g, a: g.less(g.d, a)),
    ("feedthrough", lambda g, _: g.raw),
    ("feedthrough", lambda g, a: g.less(acb(1), a) if not g.d.contains(0) else g.b),
    ("sign", lambda g, _: _times(-1, g.b)),
    ("sign", lambda g, _: g.less(-g.d, g.a)),
    ("not-monic", lambda g, _: _times(g.lead, g.b)),
    ("not-monic", lambda g, a: _times(g.lead, g.less(g.d, a))),
    ("not-monic", lambda g, _: _times(g.lead, g.less(g.d / g.lead, g.a))),
    ("reversed", lambda g, _: g.b[::-1]),
    ("reversed", lambda g, a: g.less(g.d, a)[::-1]),
    ("reversed", lambda g, _: _reversed_after_zeros(g.b)),
    ("reversed", lambda g, a: Split(a, g.raw[::-1], g.d, g.lead).b),
]
_D: TypeAlias = Callable[[Split], acb]
_DS: list[tuple[Mistake | None, _D]] = [
    (None, lambda g: g.d),
    ("feedthrough", lambda _: acb(0)),
    ("sign", lambda g: -g.d),
    ("not-monic", lambda g: g.d * g.lead),
]


class _Recipe(NamedTuple):
    """A variant of each part, and the slips that they amount to."""

    slips: Slips
    den: _Den
    num: _Num
    d: _D


def _recipes() -> Iterator[_Recipe]:
    for (in_den, den), (in_num, num), (in_d, d) in product(_DENS, _NUMS, _DS):
        parts: dict[Part, Mistake | None] = {"den": in_den, "num": in_num, "d": in_d}
        yield _Recipe({part: slip for part, slip in parts.items() if slip}, den, num, d)


_SINGLE = [x for mistake in _ORDER for x in _recipes() if set(x.slips.values()) == {mistake}]
_DOUBLE = [x for x in _recipes() if len(set(x.slips.values())) > 1]


def single_slip(splits: list[Split], answer: Probe) -> Slips | None:
    """Find one slip, made in any of the parts, that gives the answer's function."""
    if slips := _first_match(_SINGLE, splits, answer):
        return slips
    ends: tuple[tuple[Part, ...], ...] = (("num",), ("den",), ("den", "num"))
    for parts in ends:
        if answer.matches(partial(_backwards, splits, parts)):
            return dict.fromkeys(parts, "reversed")
    return None


def double_slip(splits: list[Split], answer: Probe) -> Slips | None:
    """Find different slips in different parts that together give the answer's function."""
    return _first_match(_DOUBLE, splits, answer)


def _first_match(recipes: list[_Recipe], splits: list[Split], answer: Probe) -> Slips | None:
    # Nearly all fail on the first entry at the first point, where many share their fraction.
    first, point, value = splits[0], answer.points[0], answer.values[0][0]
    left = cache(lambda den, num: value - _fraction(first, den, num, point))
    for slips, den, num, d in recipes:
        if left(den, num).overlaps(d(first)) and answer.matches(_function(splits, den, num, d)):
            return slips
    return None


def _fraction(g: Split, den: _Den, num: _Num, s: acb) -> acb:
    a = den(g)
    value: acb = acb_poly(num(g, a)[::-1])(s) / acb_poly([*a[::-1], 1])(s)
    return value


def _function(splits: list[Split], den: _Den, num: _Num, d: _D) -> Function:
    return lambda s: [d(g) + _fraction(g, den, num, s) for g in splits]


def _backwards(splits: list[Split], parts: tuple[Part, ...], s: acb) -> Iterator[acb]:
    """The function whose whole lists of coefficients, leading ones too, were read backwards."""
    for g in splits:
        num, den = [g.d, *g.raw], [acb(1), *g.a]
        top = horner(_reversed_after_zeros(num) if "num" in parts else num, s)
        yield top / horner(den[::-1] if "den" in parts else den, s)


def entry_by_entry(true: Split, a: list[acb], b: list[acb], d: acb) -> Slips | None:
    """Explain coefficients of which only some have a wrong sign, or were left undivided."""
    pairs: dict[Part, tuple[list[acb], list[acb]]] = {
        "den": (a, true.a),
        "num": (b, true.b),
        "d": ([d], [true.d]),
    }
    wrong = {part: pair for part, pair in pairs.items() if not alike(*pair)}
    factors: dict[Mistake, acb] = {"sign": acb(-1), "not-monic": true.lead}
    for mistake, factor in factors.items():
        if wrong and all(
            may_equal(given, right) or may_equal(given, right * factor)
            for pair in wrong.values()
            for given, right in zip(*pair, strict=True)
        ):
            return dict.fromkeys(wrong, mistake)
    return None


def slip_in_denominator(true: Split, a: list[acb], points: list[acb]) -> Mistake | None:
    """Name the slip in a wrong denominator, whatever the numerator is."""
    named = (mistake for mistake, den in _DENS if mistake and alike(den(true), a))
    mirrored = has_mirrored_roots([acb(1), *a], [acb(1), *true.a], points)
    return next(named, "sign" if mirrored else None)


def has_mirrored_roots(given: list[acb], right: list[acb], points: list[acb]) -> bool:
    """Whether two polynomials differ only in the signs of some roots: p(s) p(-s) is the same."""
    return all(
        may_equal(ours, theirs) or may_equal(ours, -theirs)
        for s in points
        for ours, theirs in [[horner(p, s) * horner(p, -s) for p in (given, right)]]
    )
