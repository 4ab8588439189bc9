"""Spellings with two likely readings. Each error shows both, ready to copy."""

import re
from dataclasses import dataclass
from itertools import pairwise, takewhile

import sympy as sp

from ssteach.errors import InputError
from ssteach.text.reading import tree
from ssteach.text.reading.folding import not_rational
from ssteach.text.reading.source import Place
from ssteach.text.reading.tree import Node

_LONGEST_REPEATED = 200  # characters; of a longer text, only the doubtful part is shown again


def either(place: Place, cause: str, first: str, second: str) -> InputError:
    """Make the error for a place that could be rewritten in two ways."""
    text = place.source.text
    before, after = text[: place.start], text[place.end :]
    if len(text) > _LONGEST_REPEATED:
        before = after = ""
    one, other = (" ".join(f"{before}{way}{after}".split()) for way in (first, second))
    error = place.error(f"This is ambiguous: {cause}.")
    return InputError(f"{error}\nWrite one of these:\n    {one}\n    {other}")


@dataclass(slots=True)
class Run:
    """Factors with no operator between them, such as -2 k s."""

    place: Place
    negative: bool
    factors: list[Node]


@dataclass(slots=True)
class Term:
    """Runs joined by * and /, each with whether it divides."""

    place: Place
    runs: list[tuple[bool, Run]]

    def node(self, *, in_sum: bool) -> Node:
        """Settle what each slash covers."""
        factors: list[tuple[bool, Node]] = []
        self._check_exponentials()
        self._check_side_by_side()
        for divides, run in self.runs:
            covered = len(run.factors)
            if divides and covered > 1:
                # A signal below the bar would be nonlinear, so b/m y' has one reading.
                signals = (i for i, f in enumerate(run.factors) if tree.holds(f, tree.Signal))
                covered = next(signals, covered) or covered
                if in_sum:
                    self._check_slash(run, run.factors[:covered])
            factors.append((divides, _product(run.factors[:covered])))
            factors += [(False, factor) for factor in run.factors[covered:]]
        node = factors[0][1] if len(factors) == 1 else tree.Product(self.place, factors)
        if sum(run.negative for _, run in self.runs) % 2:
            return tree.Sum(self.place, [(True, node)])
        return node

    def _check_exponentials(self) -> None:
        """Refuse e^-2s, where only the 2 would be in the exponent."""
        factors = [(d and f is run.factors[0], f) for d, run in self.runs for f in run.factors]
        for index, (_, call) in enumerate(factors):
            if not isinstance(call, tree.Call | tree.Power) or not _is_bare_exponential(call):
                continue
            rest = [f for _, f in takewhile(lambda pair: not pair[0], factors[index + 1 :])]
            rest = list(takewhile(lambda f: isinstance(f, tree.Constant | tree.Variable), rest))
            if not rest:
                continue
            whole, tail = call.place.to(rest[-1].place), rest[0].place.to(rest[-1].place)
            if re.search("[sS]", whole.text) and any(
                tree.holds(f, tree.Variable) for f in (call, *rest)
            ):
                raise not_rational(whole, is_delay=True)
            raise either(
                whole,
                f"{tail.text} may or may not be in the exponent",
                f"exp({whole.text[2:]})",
                f"exp({call.place.text[2:]}) {tail.text}",
            )

    def _check_side_by_side(self) -> None:
        """Refuse 1/s 2/(s+1), which looks like the product of two fractions."""
        text = self.place.source.text
        for (divides, run), (divides_again, last) in pairwise(self.runs):
            gaps = [(a, b) for a, b in pairwise(run.factors) if a.place.end < b.place.start]
            if not (divides and divides_again and gaps) or tree.holds(gaps[-1][1], tree.Signal):
                continue
            before, after = gaps[0]
            first = text[run.place.start : before.place.end]
            second, rest = after.place.to(run.place).text, text[run.place.end : last.place.end]
            raise either(
                run.place.to(last.place),
                f"{second} may be below the first fraction bar or above the second",
                f"({first})*{second}{rest}",
                f"({run.place.text}){rest}",
            )

    def _check_slash(self, run: Run, below: list[Node]) -> None:
        moving = next((i for i, f in enumerate(below) if tree.holds(f, tree.Variable)), None)
        if moving is None:
            moving = next((i for i, f in enumerate(below) if _is_imaginary(f)), None)
        if not moving:
            return
        text, rest = self.place.source.text, below[moving].place.to(run.place)
        above = text[self.place.start : run.place.start]
        constant = text[run.place.start : rest.start].rstrip()
        raise either(
            self.place.to(run.place),
            f"{rest.text} may be above the fraction bar or below it",
            f"({above}{constant}){rest.text}",
            f"{above}({run.place.text})",
        )


def _is_bare_exponential(node: Node) -> bool:
    place = node.place
    is_plain = isinstance(node, tree.Call) or place.source.text.startswith("s", place.end)
    return (
        is_plain and place.source.text.startswith("e^", place.start) and place.text[2] not in "({"
    )


def _is_imaginary(node: Node) -> bool:
    return isinstance(node, tree.Constant) and node.value is sp.I


def _product(factors: list[Node]) -> Node:
    if len(factors) == 1:
        return factors[0]
    return tree.Product(factors[0].place.to(factors[-1].place), [(False, f) for f in factors])


def check_flattened_delays(total: tree.Sum) -> None:
    """Refuse 1 - 0.5z-1, which is what a paste makes of a power of z^-1."""
    suspects = [
        (index, last.place.to(number.place))
        for index, ((_, term), (subtracted, number)) in enumerate(pairwise(total.terms))
        if subtracted
        and isinstance(last := _last_factor(term), tree.Variable)
        and re.fullmatch(r"[zZ]-[0-9]+", last.place.to(number.place).text)
    ]
    if not suspects:
        return
    index, place = suspects[0]
    earlier = (term for _, term in total.terms[:index])
    if len(suspects) > 1 or any(not tree.holds(term, tree.Variable) for term in earlier):
        raise either(
            place,
            f"{place.text} may be a power that was flattened in pasting",
            place.text.replace("-", "^-"),
            place.text.replace("-", " - "),
        )


def _last_factor(node: Node) -> Node:
    return node.factors[-1][1] if isinstance(node, tree.Product) else node
