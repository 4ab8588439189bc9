"""Whether a model has the structure of a form, with the freedoms that textbooks differ on."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise, product
from typing import TypeAlias

import sympy as sp
from flint import acb

from ssteach.algebra.values import is_real
from ssteach.exercises.answers import Tables
from ssteach.exercises.rounding.balls import Point, may_equal
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import Transfer
from ssteach.theory.companion import Pattern, Place, block_width
from ssteach.theory.forms import FORMS, Form, get_form

#: What a structure demands of some entries: a fixed number, or to be ± another entry.
Demands: TypeAlias = dict[Place, int | tuple[int, Place]]
_Balls: TypeAlias = list[list[acb]]


@dataclass(frozen=True)
class Model:
    """An answer's matrices, and a ball around each entry."""

    tables: Tables
    balls: dict[str, _Balls]

    @staticmethod
    def at(tables: Tables, point: Point) -> "Model":
        """Evaluate the entries."""
        return Model(tables, {name: list(map(point.each, rows)) for name, rows in tables.items()})

    @property
    def order(self) -> int:
        """The number of states."""
        return len(self.tables["A"])

    def ball(self, place: Place) -> acb:
        """Return the ball of an entry."""
        name, i, j = place
        return self.balls[name][i][j]

    def is_real(self) -> bool:
        """Whether no entry has an imaginary part."""
        return is_real(x for rows in self.tables.values() for row in rows for x in row)

    def meets(self, place: Place, demand: int | tuple[int, Place]) -> bool:
        """Whether an entry can be what a structure demands."""
        wanted = demand if isinstance(demand, int) else self.ball(demand[1]) * demand[0]
        return may_equal(self.ball(place), wanted)

    def pinned(self, demands: Demands) -> Tables:
        """Return the matrices with the demands put in, so that 1.00 is 1 and not 1.004."""
        tables = {name: [list(row) for row in rows] for name, rows in self.tables.items()}
        for (name, i, j), demand in demands.items():
            if isinstance(demand, int):
                tables[name][i][j] = sp.Integer(demand)
                continue
            sign, (other, k, m) = demand
            # Of two roundings of one number, the longer says more.
            if self.ball((name, i, j)).rad() < self.ball((other, k, m)).rad():
                tables[other][k][m] = tables[name][i][j] * sign
            tables[name][i][j] = tables[other][k][m] * sign
        return tables


def structure(model: Model, form: Form, G: Transfer) -> Demands | None:
    """Return what a form demands of a model that can meet it all, and None for any other."""
    if not model.order:
        return {}
    if form.family == "series":
        return {} if _is_cascade(model, G) else None
    if form.name == "modal" and not model.is_real():
        return None
    demands = demands_of(model, form, G)
    fits = demands is not None and all(map(model.meets, demands, demands.values()))
    return demands if fits else None


def forms_of(model: Model, G: Transfer) -> Iterator[Form]:
    """Yield the forms whose structure a model has, the most telling name first."""
    # Phase variables are the Markov form's states where the numerator is a constant.
    names = sorted(FORMS, key=lambda name: name == "markov")
    return (form for form in map(get_form, names) if structure(model, form, G) is not None)


def demands_of(model: Model, form: Form, G: Transfer) -> Demands | None:
    """Return the demands of a companion or a parallel form; None if it cannot have this size."""
    if form.pattern is None:
        return _parallel(model, chains=form.name != "diagonal", pairs=form.name == "modal")
    width = block_width(pattern_at(form, G, 2), G.shape)
    if model.order % width:
        return None
    return _companion(model, pattern_at(form, G, model.order // width), width)


def pattern_at(form: Form, G: Transfer, order: int) -> Pattern:
    """Return a companion form's pattern at another order than G's, since factors may cancel."""
    assert form.pattern is not None
    is_constant = isinstance(G, TransferFunction) and len(G.num) == 1
    one = sp.S.One
    return form.pattern(TransferFunction([one] * (2 - is_constant), [one] * (order + 1)))


def _companion(model: Model, pattern: Pattern, width: int) -> Demands:
    demands: Demands = {}
    for name in "ABC":
        for i, row in enumerate(model.tables[name]):
            for j in range(len(row)):
                block = (i // width if name in "AB" else 0, j // width if name in "AC" else 0)
                slot = pattern.get((name, *block))
                if slot is None or (slot.kind in ("a", "one") and i % width != j % width):
                    demands[name, i, j] = 0
                elif slot.kind == "one":
                    demands[name, i, j] = 1
                elif slot.kind == "a" and i % width:
                    demands[name, i, j] = (1, (name, i - i % width, j - j % width))
    return demands


def _parallel(model: Model, *, chains: bool, pairs: bool) -> Demands:
    """Demand a block diagonal A, in any order. B and C may share the residues in any way."""
    A, order = model.balls["A"], model.order
    blocks, start = [], 0
    while start < order:
        size = 1 + (pairs and start + 1 < order and not A[start + 1][start].contains(0))
        blocks.append((start, size))
        start += size
    demands: Demands = {("A", i, j): 0 for i, j in product(range(order), repeat=2)}
    for (before, last_size), (start, size) in pairwise([(0, 0), *blocks]):
        is_chained = chains and size == last_size and not A[before][start].contains(0)
        for i, j in product(range(size), repeat=2):
            if is_chained:
                demands["A", start + i, start + j] = (1, ("A", before + i, before + j))
                demands["A", before + i, start + j] = int(i == j)
            elif i == 0:
                del demands["A", start, start + j]
            else:
                demands["A", start + 1, start + j] = (2 * j - 1, ("A", start, start + 1 - j))
    return demands


def _is_cascade(model: Model, G: Transfer) -> bool:
    """Accept any order and pairing, with the gain anywhere, and numbered from either end."""
    if not (isinstance(G, TransferFunction) and model.is_real()):
        return False
    A, B, C, D = (model.balls[name] for name in "ABCD")
    if model.order == 2 and not A[0][1].contains(0) and not A[1][0].contains(0):
        return _is_lone_section(A, G)
    backwards = [row[::-1] for row in A[::-1]], B[::-1], [C[0][::-1]], D
    return _is_series(A, B, C, D) or _is_series(*backwards)


def _is_lone_section(A: _Balls, G: TransferFunction) -> bool:
    """One section is a cascade only where complex roots keep it from being split."""

    def may_be_complex(coefficients: tuple[sp.Expr, ...]) -> bool:
        if len(coefficients) != 3:
            return False
        a, b, c = coefficients
        return bool((b * b - 4 * a * c).expand().is_nonnegative is not True)

    is_controllable = A[0][0].contains(0) and may_equal(A[0][1], 1)
    return is_controllable and (may_be_complex(G.den) or may_be_complex(G.num))


def _is_series(A: _Balls, B: _Balls, C: _Balls, D: _Balls) -> bool:
    order = len(A)
    cuts = [
        cut for cut in range(order + 1) if all(x.contains(0) for row in A[:cut] for x in row[cut:])
    ]
    for start, end in pairwise(cuts):
        if end - start > 2 or (end - start == 2 and not _is_companion(A, start)):
            return False
    # One signal crosses from each section to the next, so all that crosses has rank one.
    rows = [a + b for a, b in zip(A + C, B + D, strict=True)]
    return all(_has_rank_one([row[:cut] + row[-1:] for row in rows[cut:]]) for cut in cuts[1:-1])


def _is_companion(A: _Balls, start: int) -> bool:
    (a, b), (c, d) = (row[start : start + 2] for row in A[start : start + 2])
    return (a.contains(0) or d.contains(0)) and (may_equal(b, 1) or may_equal(c, 1))


def _has_rank_one(rows: _Balls) -> bool:
    present = [row for row in rows if not all(x.contains(0) for x in row)]
    return all(
        may_equal(first[i] * second[j], first[j] * second[i])
        for first, second in pairwise(present)
        for i, j in combinations(range(len(first)), 2)
    )
