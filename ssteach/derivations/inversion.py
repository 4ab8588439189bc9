"""Inverting sI − A by hand: its determinant, its adjugate, and the resolvent."""

from collections.abc import Sequence

import sympy as sp

from ssteach.algebra.roots import Root, find_roots, with_repeats
from ssteach.algebra.values import Assignment
from ssteach.derivations import factors
from ssteach.derivations import written as w
from ssteach.derivations.board import Board, show, show_abreast
from ssteach.derivations.models import pencil, through_adjugate
from ssteach.derivations.poles import is_unwieldy
from ssteach.derivations.step import Part
from ssteach.derivations.written import Expression, Label
from ssteach.errors import FormError
from ssteach.systems.state_space import StateSpace

LARGEST_ADJUGATE = 4


def invert(board: Board, model: StateSpace, Phi: Expression, near: Assignment) -> None:
    """Write sI − A, and work out its inverse."""
    n, s = model.order, board.s
    entries = [
        [w.linear(s, entry) if i == j else w.value(-entry) for j, entry in enumerate(row)]
        for i, row in enumerate(model.A.tolist())
    ]
    board.step(
        f"Write out {s}I − A",
        board.say("Change the sign of every entry of {A}, and add {s} along the diagonal."),
        show((pencil(board), w.table(entries))),
    )
    _determinant(board, model, entries, near)
    determinant = w.det(pencil(board))
    scale = w.over(sp.S.One, w.polynomial(model.transfer().den, s))
    if n == 1:
        why = "With one state the matrix is a single entry, and its inverse is one over that."
        board.step("Form the resolvent", board.say(why), show((Phi, scale)))
        return
    chain = [Phi, w.times(w.over(sp.S.One, determinant), w.adj(pencil(board)))]
    why = "The inverse of a matrix is its adjugate divided by its determinant."
    if n <= LARGEST_ADJUGATE:
        chain.append(w.times(scale, _adjugate(board, model, entries)))
        why += " So every entry of {Phi} has the characteristic polynomial below it."
    else:
        why += (
            " The adjugate is the transposed matrix of cofactors. Its {count} entries are too "
            "many to write out, and we need only its product with {B}."
        )
    board.step("Form the resolvent", board.say(why, Phi=Phi, count=n * n), show(chain))


def roots_if_known(coefficients: Sequence[sp.Expr], near: Assignment) -> list[Root] | None:
    """The roots, or None if they depend on symbols in a way that has no formula worth showing."""
    try:
        return find_roots(coefficients, near)
    except FormError:
        return None


def _minor(entries: Sequence[Sequence[Expression]], row: int, column: int) -> Expression:
    rows = (line for i, line in enumerate(entries) if i != row)
    return w.det(w.table([entry for j, entry in enumerate(line) if j != column] for line in rows))


def _determinant(
    board: Board, model: StateSpace, entries: Sequence[Sequence[Expression]], near: Assignment
) -> None:
    n, den = model.order, model.transfer().den
    chain = [w.det(pencil(board))]
    why = "An inverse starts with the determinant."
    if n == 2:
        (a, b), (c, d) = entries
        chain.append(w.total(w.product(a, d), w.minus(w.product(b, c))))
    elif n == 3:
        why += " Expand it along the first row."
        terms = [(entries[0][j], _minor(entries, 0, j)) for j in range(n)]
        first, second, third = (w.times(*term) for term in terms)
        if second != 0:
            second = sp.Mul(-1, *w.product(*terms[1]).args, evaluate=False)
        chain.append(w.total(first, second, third))
    chain.append(w.polynomial(den, board.s))
    roots = roots_if_known(den, near)
    after = (
        "Setting it to zero gives the characteristic equation, {equation}. Its roots are the "
        "eigenvalues of {A}, and every pole of {G} will be among them."
    )
    eigenvalues: list[Part | None] = []
    if roots is not None:
        if not any(is_unwieldy(root) or root.value.has(sp.Float) for root in roots):
            chain.append(factors.factored(board, den, roots))
        letter = board.fresh("lambda", "p")
        named = enumerate(with_repeats(roots), 1)
        eigenvalues = [
            show_abreast(*((Label(f"{letter}_{i}"), w.value(root)) for i, root in named)),
            factors.rounding_remark(board, den, roots),
        ]
    board.step(
        "Find the determinant",
        board.say(why),
        show(chain),
        board.say(after, equation=(w.det(pencil(board)), sp.S.Zero)),
        *eigenvalues,
    )


def _adjugate(
    board: Board, model: StateSpace, entries: Sequence[Sequence[Expression]]
) -> Expression:
    n = model.order
    adjugate = through_adjugate(board, model.A, sp.eye(n), sp.eye(n))
    name = w.adj(pencil(board))
    if n == 2:
        why = (
            "For two rows and columns, swap the entries on the diagonal, and change the signs of "
            "the other two."
        )
        board.step("Find the adjugate", board.say(why), show((name, adjugate)))
        return adjugate
    board.step(
        "Find the adjugate",
        board.say(
            "For each entry, strike out its row and column, take the determinant of what is left, "
            "and give it a sign as on a chessboard. That is its cofactor. Here is the one for "
            "the second entry of the first row."
        ),
        show((w.minus(_minor(entries, 0, 1)), adjugate[1, 0])),
        board.say("The adjugate is the matrix of all the cofactors, transposed."),
        show((name, sp.Transpose(w.table(zip(*adjugate.tolist(), strict=True))), adjugate)),
    )
    return adjugate
