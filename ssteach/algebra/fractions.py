"""Partial fractions."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.elements import Element
from ssteach.algebra.field import Field
from ssteach.algebra.roots import Root


@dataclass(frozen=True)
class PoleTerms:
    """The terms k/(s - p)^m, ..., k/(s - p) of one pole."""

    pole: Root
    field: Field
    elements: list[Element]

    @property
    def coefficients(self) -> tuple[sp.Expr, ...]:
        """The k of each term, from the highest power down to the residue."""
        return self.field.values(self.elements)


def partial_fractions(
    num: Sequence[sp.Expr], den: Sequence[sp.Expr], poles: Sequence[Root]
) -> list[PoleTerms]:
    """Return the terms of num/den at some of its poles. A polynomial part changes none of them.

    >>> from ssteach.algebra.roots import find_roots
    >>> G = st.tf("(s+3)/((s+1)(s+2)^2)")
    >>> [terms.coefficients for terms in partial_fractions(G.num, G.den, find_roots(G.den))]
    [(2,), (-1, -2)]
    """
    found = []
    for pole in poles:
        # A field for each pole keeps exact ones exact, and their square roots apart.
        field = Field([*num, *den, pole.value])
        point, count = field.element(pole.value), pole.multiplicity
        top = polynomials.taylor(field.elements(num), point, count)
        bottom = polynomials.taylor(field.elements(den), point, 2 * count)[count:]
        found.append(PoleTerms(pole, field, polynomials.series_quotient(top, bottom)))
    return found
