"""Series, parallel and feedback of transfer functions and matrices whose sizes fit."""

from functools import reduce

import sympy as sp

from ssteach.algebra import matrices, polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.functions import RationalFunction
from ssteach.algebra.polynomials import Polynomial, multiply
from ssteach.systems.transfer_function import (
    TransferFunction,
    Written,
    coefficients_of,
    is_constant,
    polynomials_of,
)
from ssteach.systems.transfer_matrix import (
    Transfer,
    entries_of,
    shared_sample_time,
    transfer_from_rows,
)


def series(second: Transfer, first: Transfer) -> Transfer:
    """Return the product, with nothing cancelled."""
    columns = list(zip(*first.rows, strict=True))
    rows = []
    for row in second.rows:
        paths = [list(map(_product, row, column)) for column in columns]
        # A path that carries nothing adds no poles to the others.
        live = [[G for G in path if G.num != (sp.S.Zero,)] or path for path in paths]
        rows.append([reduce(_sum, path) for path in live])
    return transfer_from_rows(rows)


def parallel(first: Transfer, second: Transfer) -> Transfer:
    """Return the sum, each entry over its least common denominator."""
    pairs = zip(first.rows, second.rows, strict=True)
    return transfer_from_rows([list(map(_sum, *pair)) for pair in pairs])


def feedback(forward: Transfer, back: Transfer, sign: int) -> Transfer | None:
    """Return (I - sign G H)^-1 G, or None if there is none. A matrix comes in lowest terms."""
    if isinstance(forward, TransferFunction) and isinstance(back, TransferFunction):
        field, (num, den, back_num, back_den) = _as_written(forward, back)
        loop = polynomials.scale(multiply(num, back_num), -sign)
        closed = polynomials.add(multiply(den, back_den), loop)
        return _function(field, multiply(num, back_den), closed, forward, back) if closed else None

    parts = entries_of(forward) + entries_of(back)
    field = Field(coefficients_of(*parts))
    G, H = (
        [[RationalFunction(*polynomials_of(field, entry)) for entry in row] for row in system.rows]
        for system in (forward, back)
    )
    one = RationalFunction([field.one], [field.one])
    identity = [[one * int(i == j) for j in range(len(G))] for i in range(len(G))]
    rows = matrices.solve(matrices.add(identity, matrices.multiply(G, H), -sign), G)
    if rows is None:
        return None
    return transfer_from_rows(
        [[_function(field, entry.num, entry.den, *parts) for entry in row] for row in rows]
    )


def _product(G: TransferFunction, H: TransferFunction) -> TransferFunction:
    field, (num, den, other_num, other_den) = _as_written(G, H)
    return _function(field, multiply(num, other_num), multiply(den, other_den), G, H)


def _sum(G: TransferFunction, H: TransferFunction) -> TransferFunction:
    field, (num, den, other_num, other_den) = _as_written(G, H)
    own, others = polynomials.cancel(den, other_den)
    top = polynomials.add(multiply(num, others), multiply(other_num, own))
    return _function(field, top, multiply(den, others), G, H)


def _as_written(G: TransferFunction, H: TransferFunction) -> tuple[Field, list[Polynomial]]:
    parts = G.written_num, G.written_den, H.written_num, H.written_den
    field = Field(value for part in parts for value in part)
    return field, [polynomials.trim(field.elements(part)) for part in parts]


def _function(
    field: Field, num: Polynomial, den: Polynomial, *sources: TransferFunction
) -> TransferFunction:
    """Return a result in the time base and the style of the functions that it came from."""
    styled = [G for G in sources if not is_constant(G)] or sources
    return TransferFunction(
        field.values(num),
        field.values(den),
        shared_sample_time(sources),
        written=Written(inverse_powers=all(G.written.inverse_powers for G in styled)),
        variable=styled[0].variable,
    )
