"""Finding the slip in a transfer function that is not the model's."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple, TypeAlias

from flint import acb, acb_mat

from ssteach.exercises.answers import tables_of
from ssteach.exercises.feedback import Feedback, Mistake, wrong
from ssteach.exercises.rounding.balls import Point, alike
from ssteach.exercises.slips import coefficients
from ssteach.exercises.slips.probe import Function, Matrices, Probe
from ssteach.exercises.structure import Model
from ssteach.exercises.wording import say, together, variable
from ssteach.systems.state_space import StateSpace
from ssteach.text import formula as f
from ssteach.text.terms import call


class _Slip(NamedTuple):
    mistake: Mistake
    advice: str


_PLUS_A = _Slip(
    "sign",
    "It looks as if you worked with {plus} in place of {minus}. Every entry of {A} changes its "
    "sign, those off the diagonal too.",
)
_PLUS_A_BELOW = _Slip("sign", "Your denominator is {det_plus}, but it should be {det_minus}.")
_PLUS_A_ABOVE = _Slip(
    "sign", "The denominator is right, but the adjugate is that of {plus}, not of {minus}."
)
_NEGATED = _Slip(
    "sign", "This is the negative of {G}. Check that you inverted {minus}, and not its negative."
)
_COFACTORS = _Slip(
    "sign",
    "The denominator is right, but look at the signs in the adjugate. Cofactors alternate in sign "
    "like the squares of a chessboard.",
)
_OFF_DIAGONAL = _Slip(
    "sign", "Look at {minus} again: the entries of {A} off the diagonal change their signs too."
)
_UNTRANSPOSED = _Slip(
    "transposed",
    "The denominator is right, but the adjugate is the transpose of the matrix of cofactors, and "
    "yours was left untransposed. Exchanging {B} and {C} has the same effect, so check that too.",
)
_UNSWAPPED = _Slip(
    "other",
    "The denominator is right, but look at the adjugate. For a 2×2 matrix the two entries on the "
    "diagonal change places.",
)
_PLUS_PRODUCT = _Slip(
    "sign",
    "Look at the signs in the determinant. The product of the two entries off the diagonal of "
    "{minus} is subtracted.",
)
_DROPPED_D = _Slip(
    "feedthrough", "{D} is missing. It is added after {C}, the inverse and {B} are multiplied out."
)
_D_ON_TOP = _Slip(
    "feedthrough",
    "{D} is added to the whole fraction, not to its numerator. To put both over one denominator, "
    "multiply {D} by that denominator.",
)
_WRONG_D = _Slip("feedthrough", "Your answer is off by a constant, so look at how {D} enters it.")
_MINUS_D = _Slip("sign", "Look at the sign of {D}: it is added.")
_WHOLE_TRANSPOSE = _Slip(
    "transposed", "This is the transpose of {G}. Rows belong to outputs, and columns to inputs."
)

#: Gives the adjugate and the determinant from sI - A and sI + A.
_Inverse: TypeAlias = Callable[[acb_mat, acb_mat], tuple[acb_mat, acb]]


def _adjugate(matrix: acb_mat) -> acb_mat:
    return matrix.solve(acb_mat(matrix.nrows(), matrix.nrows(), matrix.det()), nonstop=True)


def _mapped(matrix: acb_mat, entry: Callable[[int, int], acb]) -> acb_mat:
    size = range(matrix.nrows())
    return acb_mat([[entry(i, j) for j in size] for i in size])


def _chessboard(matrix: acb_mat) -> acb_mat:
    return _mapped(matrix, lambda i, j: matrix[i, j] * (-1) ** (i + j))


def _diagonal_only(minus: acb_mat, plus: acb_mat) -> tuple[acb_mat, acb]:
    mixed = _mapped(minus, lambda i, j: (minus if i == j else plus)[i, j])
    return _adjugate(mixed), mixed.det()


def _unswapped(minus: acb_mat, _: acb_mat) -> tuple[acb_mat, acb]:
    return _chessboard(minus) if minus.nrows() == 2 else _adjugate(minus), minus.det()


def _product_added(minus: acb_mat, _: acb_mat) -> tuple[acb_mat, acb]:
    extra = 2 * minus[0, 1] * minus[1, 0] if minus.nrows() == 2 else 0
    return _adjugate(minus), minus.det() + extra


_INVERSES: list[tuple[_Slip | None, _Inverse]] = [
    (None, lambda minus, _: (_adjugate(minus), minus.det())),
    (_PLUS_A, lambda _, plus: (_adjugate(plus), plus.det())),
    (_PLUS_A_BELOW, lambda minus, plus: (_adjugate(minus), plus.det())),
    (_UNTRANSPOSED, lambda minus, _: (_adjugate(minus).transpose(), minus.det())),
    (_NEGATED, lambda minus, _: (-_adjugate(minus), minus.det())),
    (_COFACTORS, lambda minus, _: (_chessboard(_adjugate(minus)), minus.det())),
    (_OFF_DIAGONAL, _diagonal_only),
    (_PLUS_A_ABOVE, lambda minus, plus: (_adjugate(plus), minus.det())),
    (_UNSWAPPED, _unswapped),
    (_PLUS_PRODUCT, _product_added),
]
#: Each gives what is added in place of D, from D and the determinant.
_FEEDTHROUGHS: list[tuple[_Slip | None, Callable[[acb_mat, acb], acb_mat]]] = [
    (None, lambda D, _: D),
    (_DROPPED_D, lambda D, _: D * 0),
    (_D_ON_TOP, lambda D, determinant: D * (1 / determinant)),
    (_MINUS_D, lambda D, _: -D),
]


def _candidates(model: Matrices) -> Iterator[tuple[list[_Slip], Function]]:
    def function(inverse: _Inverse, added: Callable[[acb_mat, acb], acb_mat]) -> Function:
        def values(s: acb) -> list[acb]:
            adjugate, determinant = inverse(model.shifted(s), -model.shifted(-s))
            return list(
                (
                    model.C * adjugate * model.B * (1 / determinant) + added(model.D, determinant)
                ).entries()
            )

        return values

    both = product(_INVERSES, _FEEDTHROUGHS)
    found = [
        ([x for x in (first, second) if x], function(inverse, added))
        for (first, inverse), (second, added) in both
    ]
    yield from sorted(found[1:], key=lambda candidate: len(candidate[0]))


def slip_in_function(model: StateSpace, answer: Probe, shape: tuple[int, int]) -> Feedback | None:
    """Name the slip in working out C adj(sI - A) B / det(sI - A) + D, if one fits."""
    matrices = Matrices.of(Model.at(tables_of(model), Point()))
    dual = Matrices(*(x.transpose() for x in (matrices.A, matrices.C, matrices.B, matrices.D)))
    if shape == model.shape[::-1] and answer.matches(dual):
        return _advise(model, [_WHOLE_TRANSPOSE])
    if shape != model.shape or not model.order:
        return None
    for slips, function in _candidates(matrices):
        if answer.matches(function):
            return _advise(model, slips)
    offsets = [
        [x - y for x, y in zip(values, matrices(s), strict=True)]
        for s, values in zip(answer.points, answer.values, strict=True)
    ]
    if all(alike(offset, offsets[0]) for offset in offsets):
        return _advise(model, [_WRONG_D])
    splits = coefficients.splits_of(model.transfer())
    copied = coefficients.single_slip(splits, answer)
    if copied and "reversed" in copied.values():
        part = " and the ".join({"den": "denominator", "num": "numerator"}[x] for x in copied)
        text = (
            f"The coefficients of the {part} are in the opposite order. Check which power of "
            "{s} each one multiplies."
        )
        return _advise(model, [_Slip("reversed", text)])
    return None


def _advise(model: StateSpace, slips: list[_Slip]) -> Feedback:
    s = variable(model)
    minus, plus = (f.row(s, f.Name("I"), sign, f.Name("A")) for sign in (f.MINUS, f.PLUS))
    det_minus, det_plus = (call(f.Text("det"), x) for x in (minus, plus))
    fillings = {"s": s, "minus": minus, "plus": plus, "det_minus": det_minus, "det_plus": det_plus}
    first, *second = slips
    more = say("There is a second slip, to do with {D}.") if second else None
    return wrong(first.mistake, together(say(first.advice, **fillings), more))
