"""Anything of the library's as LaTeX, to paste into slides and handouts."""

from contextlib import suppress
from numbers import Number

import numpy as np
import sympy as sp
from sympy.core.relational import Relational

from ssteach.errors import InputError
from ssteach.systems.building import as_system
from ssteach.systems.display import to_latex
from ssteach.text.latex import write_latex
from ssteach.text.reading.matrices import read_matrix
from ssteach.text.reading.values import read_value
from ssteach.text.typeset import typeset


def latex(thing: object) -> str:
    r"""The LaTeX of a system, a matrix, a value, a derivation, a step or a diagram.

    Systems, matrices and values come as mathematics with no dollar signs, in the notation in
    force and with nothing elided. A derivation or a step comes as paragraphs for the body of a
    document, and a diagram as a tikzpicture.

    >>> print(st.latex(st.tf("1/(tau s + 1)")))
    G(s) = \frac{1}{\tau s + 1}
    >>> print(st.latex(st.realize("1/(s^2 + 3s + 2)").A))
    \begin{bmatrix} 0 & 1 \\ -2 & -3 \end{bmatrix}
    """
    # The layers above this one offer their own LaTeX.
    if callable(offered := getattr(thing, "_as_latex", None)):
        return str(offered())
    if isinstance(tikz := getattr(thing, "tikz", None), str):
        return tikz
    if isinstance(thing, sp.Basic | sp.MatrixBase) and not _is_foreign_system(thing):
        return write_latex(typeset(thing)) if _is_value(thing) else _by_sympy(thing)
    if isinstance(thing, Number):
        return write_latex(typeset(read_value(thing)))
    is_table = type(thing).__module__.startswith("ssteach.theory")
    if is_table and callable(shown := getattr(thing, "_repr_latex_", None)):
        return str(shown()).strip("$").removeprefix(r"\displaystyle ")
    if isinstance(thing, list | np.ndarray):
        with suppress(InputError):  # With s in it, it may still be a transfer matrix.
            return write_latex(typeset(read_matrix(thing)))
    return to_latex(as_system(thing), elide=False)


def _is_foreign_system(thing: object) -> bool:
    return type(thing).__module__.startswith("sympy.physics.control")


def _is_value(thing: sp.Basic | sp.MatrixBase) -> bool:
    if isinstance(thing, sp.MatrixBase):
        return all(map(_is_value, thing.flat()))
    if isinstance(thing, Relational) or thing.is_Add or thing.is_Mul or thing.is_Pow:
        return all(map(_is_value, thing.args))
    if isinstance(thing, sp.exp | sp.sin | sp.cos):
        return _is_value(thing.args[0])
    return bool(thing.is_Atom and thing.is_commutative)


def _by_sympy(thing: sp.Basic | sp.MatrixBase) -> str:
    """Integrals, products of matrices and the like, which are none of the library's values."""
    names = {symbol: write_latex(typeset(symbol)) for symbol in thing.atoms(sp.Symbol)}
    return str(sp.latex(thing, symbol_names=names, imaginary_unit="j"))
