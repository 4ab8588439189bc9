"""The list that `poles()` and `zeros()` return."""

from collections.abc import Sequence

import sympy as sp

from ssteach.algebra.roots import find_roots, with_repeats
from ssteach.text.formula import is_rounded
from ssteach.text.latex import write_latex
from ssteach.text.typeset import typeset

_SHOWN_DIGITS = 12


class RootList(list[sp.Expr]):
    """Roots with their repeats. Rounded ones keep all their digits, but show only the first."""

    def __repr__(self) -> str:
        return repr([root.evalf(_SHOWN_DIGITS) if root.has(sp.Float) else root for root in self])

    def _repr_latex_(self) -> str:
        shown = (
            (r"\approx " if is_rounded(x) else "") + write_latex(x) for x in map(typeset, self)
        )
        joined = r",\quad ".join(shown)
        return rf"$\displaystyle \left[{joined}\right]$"


def root_list(coefficients: Sequence[sp.Expr]) -> RootList:
    """Return the roots of a polynomial, each as often as it occurs."""
    return RootList(with_repeats(find_roots(coefficients)))
