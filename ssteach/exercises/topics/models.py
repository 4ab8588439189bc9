"""Problems that start from a model or a diagram, and those with several inputs or outputs."""

import sympy as sp

from ssteach.exercises.chance import Chance
from ssteach.exercises.topics.drafts import (
    Draft,
    Number,
    are_coprime,
    are_telling,
    function,
    largest,
    model,
    numerator,
    with_roots,
)
from ssteach.systems.state_space import StateSpace, values_of
from ssteach.systems.transfer_matrix import TransferMatrix, entries_of
from ssteach.theory.realization import realize
from ssteach.theory.subspaces import is_minimal

_Rows = list[list[int]]


def _filled(chance: Chance, rows: int, columns: int, size: int, zeros: int = 0) -> _Rows:
    """Whole numbers, of which just so many are zero."""
    empty = chance.distinct(range(rows * columns), zeros)
    flat = [0 if place in empty else chance.nonzero(size) for place in range(rows * columns)]
    return [flat[start : start + columns] for start in range(0, len(flat), columns)]


def _state_matrix(chance: Chance, order: int) -> _Rows:
    """Negative on the diagonal, as most plants are; with three states, half empty off it."""
    A = [[0] * order for _ in range(order)]
    beside = [(i, j) for i in range(order) for j in range(order) if i != j]
    for i, j in chance.distinct(beside, 2 if order == 2 else chance.between(3, 4)):
        A[i][j] = chance.nonzero(4 if order == 2 else 3)
    for i, rate in enumerate(chance.distinct(range(6 if order == 2 else 5), order)):
        A[i][i] = -rate
    return A


def _general(chance: Chance, order: int, *, zeros: int, d: int = 0) -> StateSpace:
    B, C = _filled(chance, order, 1, 3, zeros), _filled(chance, 1, order, 3, zeros)
    return model(_state_matrix(chance, order), B, C, d)


def _is_good_to_invert(given: StateSpace) -> bool:
    """Whether G is small, loses no factor, and would show a transposed adjugate."""
    G = given.transfer()
    transposed = StateSpace(given.A.T, given.B, given.C, given.D)
    small = largest(*(part for g in entries_of(G) for part in (g.num, g.den))) <= 60
    return small and all(G.den) and is_minimal(given) and transposed.transfer() != G


def to_function(chance: Chance, level: int) -> Draft | None:
    """Two states; then full B and C and a feedthrough; then three states."""
    d = chance.nonzero(3) if level == 2 else chance.between(0, 2) if level == 3 else 0
    if level == 1:
        B, C = _filled(chance, 2, 1, 3, 1), _filled(chance, 1, 2, 4, chance.between(0, 1))
        given = model(_state_matrix(chance, 2), B, C)
    else:
        given = _general(chance, level, zeros=level - 2, d=d)
    return Draft(given, "function") if _is_good_to_invert(given) else None


def _change(chance: Chance, order: int, steps: int) -> sp.ImmutableMatrix:
    """A T of whole numbers whose inverse is whole too: some row operations on the identity."""
    T = sp.eye(order)
    for _ in range(steps):
        target, source = chance.distinct(range(order), 2)
        T[target, :] += chance.nonzero(2 if order == 2 else 1) * T[source, :]
    return sp.ImmutableMatrix(T)


def _moved(given: StateSpace, T: sp.ImmutableMatrix) -> StateSpace:
    inverse = T.adjugate()  # its determinant is 1
    return StateSpace(inverse * given.A * T, inverse * given.B, given.C * T, given.D)


def similarity(chance: Chance, level: int) -> Draft | None:
    """Apply a T to two states; then find the T that decouples them; then either, with three."""
    order = 3 if level == 3 else 2
    T = _change(chance, order, order)
    if T.is_symmetric() or largest(T) > 3:
        return None
    if level == 1 or (level == 3 and chance.between(0, 1)):
        given = _general(chance, order, zeros=order - 2, d=chance.between(0, 2))
        is_good = largest(values_of(_moved(given, T))) <= 20 and given.A * T != T * given.A
        return Draft(given, "transform", T=T) if is_good and is_minimal(given) else None
    poles = chance.distinct(range(-6, 0), order)
    residues = [chance.nonzero(5) for _ in poles]
    given = _moved(model(sp.diag(*poles).tolist(), [[1]] * order, [residues]), T)
    is_triangular = order == 2 and (given.A.is_upper or given.A.is_lower)
    if is_triangular or largest(values_of(given)) > 12 or not are_telling(residues):
        return None
    return Draft(given, form="diagonal")


def minimal(chance: Chance, level: int) -> Draft | None:
    """One hidden mode of two; then one of three, in mixed states; then two of four."""
    if level == 1:
        kept, hidden = -chance.between(1, 9), chance.nonzero(9)
        gain = chance.between(1, 9)
        G = function([gain, -gain * hidden], with_roots([kept, hidden]))
        form = chance.pick(("controllable", "observable", "controllable-top", "observable-dual"))
        is_good = are_telling([kept, hidden]) and largest(G.num, G.den) <= 60
        return Draft(realize(G, form), "minimal") if is_good else None
    order = level + 1
    poles = chance.distinct((-5, -4, -3, -2, -1, 1), order)
    B, C = [chance.between(1, 2) for _ in poles], [chance.nonzero(3) for _ in poles]
    for state, vector in enumerate(chance.distinct((B, C), level - 1), 2):
        vector[state] = 0
    decoupled = model(sp.diag(*poles).tolist(), [[b] for b in B], [C])
    given = _moved(decoupled, _change(chance, order, 3))
    is_mixed = sum(x != 0 for x in given.A) >= order + 2
    return Draft(given, "minimal") if is_mixed and largest(values_of(given)) <= 9 else None


def diagram(chance: Chance, level: int) -> Draft | None:
    """A chain of two integrators; then of three, with a feedthrough; then no canonical form."""
    if level == 3:
        given = _general(chance, 3, zeros=1, d=chance.between(0, 3))
        return Draft(given, "diagram") if is_minimal(given) and not given.A.is_symmetric() else None
    a = chance.distinct(range(2, 10), level + 1)
    b = [chance.nonzero(9) for _ in a]
    d = chance.between(2, 5) if level == 2 else 0
    G = function(numerator([1, *a], [(b, [1, *a])], d), [1, *a])
    form = chance.pick(("controllable", "observable", "controllable-top", "observable-dual"))
    return (
        Draft(realize(G, form), "diagram") if are_telling(b) and are_coprime(b, [1, *a]) else None
    )


def several(chance: Chance, level: int) -> Draft | None:
    """The G of a model with two outputs; then a column to realize; then a 2×2 by its residues."""
    if level == 1:
        given = model(
            _state_matrix(chance, 2), _filled(chance, 2, 1, 3, 1), _filled(chance, 2, 2, 3, 1)
        )
        return Draft(given, "function") if _is_good_to_invert(given) else None
    poles = chance.distinct(range(-6, 0), 2)
    if level == 2:
        first, second = (
            ([chance.between(1, 9)], with_roots(poles[:1])),
            ([chance.between(1, 9), chance.nonzero(9)], with_roots(poles)),
        )
        column = TransferMatrix([[function(*first)], [function(*second)]])
        return Draft(column, form="controllable") if are_coprime(*second) else None
    # The first pole's residue has rank two and the second's rank one, so three states are needed.
    full = _filled(chance, 2, 2, 4, 1)
    (left,), (right,) = _filled(chance, 1, 2, 3), _filled(chance, 1, 2, 2, 1)
    if not full[0][0] * full[1][1] - full[0][1] * full[1][0]:
        return None
    rows = []
    for i in range(2):
        residues = [
            list(zip((full[i][j], left[i] * right[j]), poles, strict=True)) for j in range(2)
        ]
        rows.append([function(*_added([term for term in terms if term[0]])) for terms in residues])
    return Draft(TransferMatrix(rows), form="diagonal")


def _added(residues: list[tuple[int, int]]) -> tuple[list[Number], list[Number]]:
    den = with_roots(pole for _, pole in residues)
    return numerator(den, (([residue], [1, -pole]) for residue, pole in residues)), den
