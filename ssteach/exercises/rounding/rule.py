"""Judging an answer with decimals: can they be roundings of a right one?"""

import math
from collections.abc import Callable, Sequence
from enum import Enum
from types import SimpleNamespace
from typing import TypeAlias, cast

import sympy as sp
from flint import acb, arb

from ssteach.algebra import polynomials
from ssteach.algebra.adjugate import transfer_polynomials
from ssteach.algebra.elements import Element
from ssteach.algebra.field import Field
from ssteach.exercises.answers import Ratios, Tables
from ssteach.exercises.rounding.affine import Affine
from ssteach.exercises.rounding.balls import Point, horner, root_sizes
from ssteach.exercises.rounding.decimals import Box
from ssteach.exercises.rounding.search import has_solution
from ssteach.systems.transfer_function import lowest_terms
from ssteach.systems.transfer_matrix import Transfer, entries_of

#: The numerator and the denominator of each entry of the function that an answer gives.
_Functions: TypeAlias = list[tuple[list[Affine], list[Affine]]]

#: In a general basis, rounding may move a numerator or a denominator by this share of its size.
_LOOSEST = 0.1
#: A form's entries are G's own numbers, and are too loose only where they cancel one another out.
_LOOSEST_IN_A_FORM = 0.5
_TRIALS = 4  # sets of generic values, where there are symbols
_MOST_WORK = 3_000_000  # about the products of numbers in one pass over a model: a few seconds


class Verdict(Enum):
    """What the rounding rule makes of an answer."""

    RIGHT = "some numbers that round to the decimals are right"
    WRONG = "none are"
    LOOSE = "the intervals are too wide to tell"


def judge_model(tables: Tables, G: Transfer, box: Box, *, in_a_form: bool) -> Verdict:
    """Judge a realization."""
    filled = sum(x is not sp.S.Zero for row in tables["A"] for x in row)
    if filled * len(tables["A"]) * max(len(tables["A"]), len(box) // 20) > _MOST_WORK // 10:
        return Verdict.LOOSE

    def functions(point: Point) -> _Functions:
        A, B, C, D = ([_affine(point, row) for row in tables[name]] for name in "ABCD")
        field = cast(Field, SimpleNamespace(one=Affine(acb(1)), zero=Affine(acb(0))))
        nums, den = transfer_polynomials(field, A, B, C, D)
        return [(num, den) for row in nums for num in row]

    values = [x for rows in tables.values() for row in rows for x in row]
    verdict, found = _judge(functions, values, G, box)
    if verdict is not Verdict.RIGHT:
        return verdict
    shares = [_looseness(found, G, radius) for radius in root_sizes(Point().each(G.den))]
    is_tight = min(shares) <= _LOOSEST_IN_A_FORM if in_a_form else max(shares) <= _LOOSEST
    return Verdict.RIGHT if is_tight else Verdict.LOOSE


def judge_function(ratios: Ratios, G: Transfer, box: Box) -> Verdict:
    """Judge a transfer function or matrix."""

    def functions(point: Point) -> _Functions:
        return [(_affine(point, num), _affine(point, den)) for num, den in ratios]

    values = [x for num, den in ratios for x in (*num, *den)]
    return _judge(functions, values, G, box)[0]


def _judge(
    functions: Callable[[Point], _Functions],
    values: Sequence[sp.Expr],
    G: Transfer,
    box: Box,
) -> tuple[Verdict, _Functions]:
    """Return the verdict, and the functions as they vary over the box."""
    used = {symbol for value in values for symbol in value.free_symbols}
    box = {symbol: interval for symbol, interval in box.items() if symbol in used}
    trials = range(_TRIALS if G.symbols or len(used) > len(box) else 1)
    targets = [lowest_terms(g) for g in entries_of(G)]
    passes: list[_Functions] = []

    def equations(decimals: dict[sp.Symbol, Element]) -> list[Affine]:
        found = []
        for trial in trials:
            point = Point(decimals, trial)
            passes.append(functions(point))
            for (num, den), g in zip(passes[-1], targets, strict=True):
                found += _differences(num, den, _affine(point, g.num), _affine(point, g.den))
        return found

    solved = has_solution(equations, box)
    # Any numbers at all would solve the equations if they could make a denominator vanish.
    if solved and not all(any(map(_is_never_zero, den)) for _, den in passes[0]):
        solved = None
    return {True: Verdict.RIGHT, False: Verdict.WRONG, None: Verdict.LOOSE}[solved], passes[0]


def _affine(point: Point, values: Sequence[sp.Expr]) -> list[Affine]:
    return [x if isinstance(x, Affine) else Affine(x) for x in point.each(values)]


def _differences(
    num: list[Affine], den: list[Affine], true_num: list[Affine], true_den: list[Affine]
) -> list[Affine]:
    """Return what vanishes just when num/den is the true function, which is in lowest terms."""
    if len(den) != len(true_den):
        left, right = polynomials.multiply(num, true_den), polynomials.multiply(true_num, den)
        return polynomials.subtract(left, right)
    # Nothing can cancel, so the coefficients themselves must agree, which bounds more sharply.
    return [
        *polynomials.subtract(num, polynomials.scale(true_num, den[0])),
        *polynomials.subtract(den[1:], polynomials.scale(true_den[1:], den[0])),
    ]


def _is_never_zero(quantity: Affine) -> bool:
    return bool(abs(quantity.centre) > quantity.reach())


def _looseness(functions: _Functions, G: Transfer, radius: arb) -> float:
    """The largest share of its size that rounding moves a polynomial by, at this size of s."""
    everything = [functions[0][1], *(num for num, _ in functions)]
    sizes = [_size(polynomial, radius) for polynomial in everything]
    # An entry that should be zero is measured against the largest.
    for index, g in enumerate(entries_of(G), 1):
        sizes[index] = max(sizes[1:]) if g.num == (0,) else sizes[index]
    reaches = [horner([x.reach() for x in polynomial], radius).mid() for polynomial in everything]
    return max(
        (0.0 if reach.is_zero() else math.inf if size.is_zero() else float(reach / size))
        for reach, size in zip(reaches, sizes, strict=True)
    )


def _size(polynomial: list[Affine], radius: arb) -> arb:
    size: arb = horner([abs(x.centre) for x in polynomial], radius)
    return size.mid()
