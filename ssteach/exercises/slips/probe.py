"""Comparing functions by their values at a few points, which is quick and needs no common basis."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from flint import acb, acb_mat, arb

from ssteach.exercises.answers import Ratios
from ssteach.exercises.rounding.balls import Point, alike, horner, root_sizes
from ssteach.exercises.structure import Model
from ssteach.systems.transfer_matrix import Transfer, entries_of

#: Gives the entries of a transfer matrix at a point, row by row.
Function: TypeAlias = Callable[[acb], Iterable[acb]]


_MARGIN = 4


@dataclass(frozen=True)
class Matrices:
    """A model in balls."""

    A: acb_mat
    B: acb_mat
    C: acb_mat
    D: acb_mat

    @staticmethod
    def of(model: Model) -> "Matrices":
        """Take the balls of a model."""
        order, D = model.order, acb_mat(model.balls["D"])
        sizes = {"A": (order, order), "B": (order, D.ncols()), "C": (D.nrows(), order)}
        A, B, C = (acb_mat(*sizes[x], [y for row in model.balls[x] for y in row]) for x in "ABC")
        return Matrices(A, B, C, D)

    def __iter__(self) -> Iterator[acb_mat]:
        return iter((self.A, self.B, self.C, self.D))

    def __call__(self, point: acb) -> list[acb]:
        """Return the entries of C (sI - A)^-1 B + D."""
        if not self.A.nrows():
            return list(self.D.entries())
        return list((self.C * self.shifted(point).solve(self.B, nonstop=True) + self.D).entries())

    def shifted(self, point: acb) -> acb_mat:
        """Return sI - A."""
        return acb_mat(self.A.nrows(), self.A.nrows(), point) - self.A

    def polynomials(self) -> tuple[list[acb], list[acb]]:
        """Return the numerator less D's share, and det(sI - A), for one input and one output."""
        den = self.A.charpoly().coeffs()[::-1]
        num, column = [], self.B
        for coefficient in den[1:]:
            num.append((self.C * column)[0, 0])
            column = self.A * column + self.B * coefficient
        return num, den


def function_of(ratios: Ratios, point: Point) -> Function:
    """Return some ratios of polynomials as a function."""
    balls = [(point.each(num), point.each(den)) for num, den in ratios]
    return lambda s: [horner(num, s) / horner(den, s) for num, den in balls]


class Probe:
    """The values of one function at three points, spread over the sizes of G's poles."""

    def __init__(self, points: list[acb], function: Function) -> None:
        self.points = points
        self.values = [list(function(point)) for point in points]

    @staticmethod
    def of(G: Transfer) -> "Probe":
        """Probe G itself."""
        sizes = root_sizes(Point().each(G.den))
        radii: list[arb] = [(sizes[0] * sizes[-1]).sqrt(), sizes[0], sizes[-1]]
        turns = (acb(0.6171, 0.9323), acb(0.2113, 0.3719), acb(1.1437, -2.0741))
        points = [(turn * radius).mid() for turn, radius in zip(turns, radii, strict=True)]
        return Probe(points, function_of([(g.num, g.den) for g in entries_of(G)], Point()))

    def matches(self, function: Function) -> bool:
        """Whether a function may have the same values."""
        return all(alike(function(s), x) for s, x in zip(self.points, self.values, strict=True))

    def rules_out(self, function: Function, margin: int = 1) -> bool:
        """Whether a function certainly has other values, were its balls so many times as wide."""
        differences = (
            ours - theirs
            for s, values in zip(self.points, self.values, strict=True)
            for ours, theirs in zip(values, function(s), strict=True)
        )
        return any(abs(x.mid()) > x.rad() * margin for x in differences)

    def is_far_from(self, function: Function) -> bool:
        """Whether a function is so unlike this one that a slip will not seem to fit by rounding."""
        return self.rules_out(function, _MARGIN)
