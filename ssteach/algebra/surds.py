"""Square roots, j among them, adjoined to a field one on top of another.

SymPy's algebraic fields search for a primitive element, which takes seconds for a few roots and
does not handle roots of symbols. A tower of quadratic steps does both at once.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import sympy as sp

from ssteach.algebra.elements import Arithmetic, Budget, Element

_PRODUCT_COST = 100


@dataclass(frozen=True, eq=False)
class Radical:
    """One step of the tower: a root whose square lies in the steps below."""

    height: int
    square: Element
    value: sp.Expr
    budget: Budget | None

    def element(self, plain: Element, multiple: Element) -> Element:
        """Return plain + multiple * root."""
        return Surd(plain, multiple, self) if multiple else plain


class Surd(Arithmetic):
    """plain + multiple * radical, where both parts lie lower and the multiple is not zero."""

    __slots__ = ("multiple", "plain", "radical")

    def __init__(self, plain: Element, multiple: Element, radical: Radical) -> None:
        self.plain, self.multiple, self.radical = plain, multiple, radical

    def __add__(self, other: Element) -> Element:
        radical = self.radical
        if height(other) < radical.height:
            return Surd(self.plain + other, self.multiple, radical)
        if other.radical is not radical:
            return other + self
        return radical.element(self.plain + other.plain, self.multiple + other.multiple)

    def __mul__(self, other: Element) -> Element:
        radical = self.radical
        if radical.budget:
            radical.budget.spend(_PRODUCT_COST)
        if height(other) < radical.height:
            return (
                radical.element(self.plain * other, self.multiple * other)
                if other
                else (self.plain * other)
            )
        if other.radical is not radical:
            return other * self
        return radical.element(
            self.plain * other.plain + self.multiple * other.multiple * radical.square,
            self.plain * other.multiple + self.multiple * other.plain,
        )

    def __neg__(self) -> Self:
        return type(self)(-self.plain, -self.multiple, self.radical)

    def __bool__(self) -> bool:
        return True

    def norm(self) -> Element:
        """Return the product with the conjugate, which lies one step lower."""
        return self.plain * self.plain - self.multiple * self.multiple * self.radical.square

    def inverse(self) -> Self:
        """Return 1/self."""
        scale = 1 / self.norm()
        return type(self)(self.plain * scale, -self.multiple * scale, self.radical)


def height(element: Element) -> int:
    """Return the highest step of the tower that an element uses, or -1 for none."""
    return element.radical.height if type(element) is Surd else -1


def flip(element: Element, radical: Radical) -> Element:
    """Change the sign of one radical throughout an element."""
    if height(element) < radical.height:
        return element
    if element.radical is radical:
        return Surd(element.plain, -element.multiple, radical)
    return Surd(flip(element.plain, radical), flip(element.multiple, radical), element.radical)


def terms(element: Element) -> list[tuple[Element, tuple[Radical, ...]]]:
    """Write an element as a sum of terms, each a ground element times a product of radicals."""
    if type(element) is not Surd:
        return [(element, ())] if element else []
    multiples = [(part, (*roots, element.radical)) for part, roots in terms(element.multiple)]
    return terms(element.plain) + multiples


def square_root(
    element: Element, tower: Sequence[Radical], ground_root: Callable[[Element], Element | None]
) -> Element | None:
    """Return a square root of either sign that lies in the tower, or None if there is none."""
    if not element:
        return element
    if not tower:
        return ground_root(element)
    *lower, top = tower
    if top.budget:
        top.budget.spend(_PRODUCT_COST)
    if height(element) < top.height:
        root = square_root(element, lower, ground_root)
        if root is not None:
            return root
        root = square_root(element / top.square, lower, ground_root)
        return None if root is None else top.element(root * 0, root)
    # (x + y r)^2 = a + b r needs x^2 = (a ± sqrt(norm)) / 2 and y = b / 2x.
    size = square_root(element.norm(), lower, ground_root)
    if size is not None:
        for twice_square in (element.plain + size, element.plain - size):
            plain = square_root(twice_square / 2, lower, ground_root)
            if plain:
                return top.element(plain, element.multiple / (plain * 2))
    return None
