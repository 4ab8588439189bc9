"""Anything of the library's as LaTeX, to paste into slides and handouts."""

from numbers import Number

import numpy as np
import sympy as sp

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
    G(s) = \frac{1}{\tau s + 1}...
    >>> print(st.latex(st.realize("1/(s^2 + 3s + 2)").A))
    \begin{bmatrix} 0 & 1 \\ -2 & -3 \end{bmatrix}
    """
    # The layers above this one offer their own LaTeX.
    if callable(offered := getattr(thing, "_as_latex", None)):
        return str(offered())
    if isinstance(tikz := getattr(thing, "tikz", None), str):
        return tikz
    if isinstance(thing, sp.Basic | sp.MatrixBase):
        return write_latex(typeset(thing))
    if isinstance(thing, Number):
        return write_latex(typeset(read_value(thing)))
    if isinstance(thing, list | np.ndarray):
        return write_latex(typeset(read_matrix(thing)))
    return to_latex(as_system(thing), elide=False)
