"""A transfer function from its numerator and denominator, or from its zeros, poles and gain."""

import re
from dataclasses import replace

import numpy as np
import sympy as sp

from ssteach.errors import MAX_ORDER, InputError
from ssteach.text.reading import tree
from ssteach.text.reading.brackets import outline, split_outside
from ssteach.text.reading.expressions import plain_text, read_ratio
from ssteach.text.reading.folding import order_error
from ssteach.text.reading.from_sympy import sympy_ratio
from ssteach.text.reading.matrices import grids_of, read_coefficients
from ssteach.text.reading.rational import Ratio, product, quotient, ratio_of
from ssteach.text.reading.source import NOWHERE, Source
from ssteach.text.reading.tokens import names_in
from ssteach.text.reading.values import own_symbols
from ssteach.text.reading.vocabulary import Vocabulary

_CALL = re.compile(r"(?:\w+\.)?(conv|convolve|polymul|poly)\((\x00*)\)")
_ONE = (sp.S.One,)


def has_variable(source: Source, vocabulary: Vocabulary, letter: str | None = None) -> bool:
    """Tell whether s or z is among the names of a text, which need not be one expression."""
    letters = {"s", "z", "S", "Z", letter} - set(vocabulary.known)
    return any(name in letters for name in names_in(source, vocabulary.whole))


def from_lists(num: object, den: object, vocabulary: Vocabulary, *, inverse: bool = False) -> Ratio:
    """Read two lists in falling powers or, if `inverse`, in rising powers of z^-1.

    Either may also be a polynomial, as text or from SymPy or NumPy.
    """
    top = _side(num, "The numerator", vocabulary, inverse)
    bottom = _side(den, "The denominator", vocabulary, inverse)
    if top.variable is None and bottom.variable is None:
        same = own_symbols(top.num + bottom.num)
        num, den = (tuple(value.xreplace(same) for value in side.num) for side in (top, bottom))
        return Ratio(num, den)
    ratio = quotient(top, bottom)
    is_inverse = all(
        side.inverse_powers or len(side.num) == len(side.den) == 1 for side in (top, bottom)
    )
    return replace(
        ratio,
        inverse_powers=is_inverse and (inverse or top.inverse_powers or bottom.inverse_powers),
    )


def _side(thing: object, name: str, vocabulary: Vocabulary, inverse: bool) -> Ratio:
    if isinstance(thing, str):
        thing = plain_text(thing)
    if isinstance(thing, Source) and has_variable(thing, vocabulary):
        return read_ratio(thing, vocabulary)
    if isinstance(thing, Source) and (call := _CALL.fullmatch(outline(thing.text))):
        return _called(call[1], thing.group(call, 2), name, vocabulary, inverse)
    is_formula = isinstance(thing, sp.Poly) or (isinstance(thing, sp.Expr) and not thing.is_Matrix)
    if is_formula and (ratio := sympy_ratio(thing)).variable is not None:
        return ratio
    if isinstance(thing, np.poly1d):
        thing = thing.coeffs
    elif str(type(thing).__module__).startswith("numpy.polynomial"):
        thing = thing.convert(kind=np.polynomial.Polynomial).coef[:: 1 if inverse else -1]  # type: ignore[attr-defined]
    values = read_coefficients(thing, name, vocabulary)
    if not inverse:
        return Ratio(tuple(values), _ONE)
    while len(values) > 1 and values[-1] == 0:
        values.pop()
    if len(values) > MAX_ORDER + 1:
        raise order_error(NOWHERE)
    return Ratio(tuple(values), _ONE + (sp.S.Zero,) * (len(values) - 1), sp.Symbol("z"), True)


def _called(
    function: str, inside: Source, name: str, vocabulary: Vocabulary, inverse: bool
) -> Ratio:
    """Read MATLAB's poly(roots) or conv(first, second)."""
    if function == "poly":
        return _side(list(from_roots(inside, [], 1, vocabulary).num), name, vocabulary, inverse)
    factors = [_side(part, name, vocabulary, inverse) for part in split_outside(inside, ",")]
    if len(factors) != 2:
        raise inside.error(f"{function} takes two lists of coefficients.")
    return replace(product(*factors), inverse_powers=inverse)


def from_roots(zeros: object, poles: object, gain: object, vocabulary: Vocabulary) -> Ratio:
    """Read gain (s - zero)... / (s - pole)..., where the variable is left open."""
    gains = read_coefficients(gain, "The gain", vocabulary)
    if len(gains) != 1:
        raise InputError(f"The gain must be one number, but there are {len(gains)}.")
    factors: list[tuple[bool, tree.Node]] = [(False, tree.Constant(NOWHERE, gains[0]))]
    for divides, roots, name in (
        (False, zeros, "The list of zeros"),
        (True, poles, "The list of poles"),
    ):
        if 0 not in grids_of(roots, name)[0].shape:
            for root in read_coefficients(roots, name, vocabulary):
                terms = [(False, tree.Variable(NOWHERE)), (True, tree.Constant(NOWHERE, root))]
                factors.append((divides, tree.Sum(NOWHERE, terms)))  # type: ignore[arg-type]
    return ratio_of(tree.Product(NOWHERE, factors), None)
