"""What the elements of every field share: the operators, and a budget of work."""

from typing import Any, Self, TypeAlias

from ssteach.errors import InputError

#: A flint rational or an `Arithmetic`. Elements of one field combine with each other and with ints.
Element: TypeAlias = Any

# A unit is about one product of two monomials. The whole budget is spent in a second or two.
_WORK_LIMIT = 40_000_000


class Budget:
    """Counts the work of one computation, so that one that explodes stops early and says why."""

    def __init__(self, symbols: int) -> None:
        # A monomial holds an exponent for every symbol, so more of them slow each step.
        self._left = _WORK_LIMIT // (1 + symbols // 50) ** 2

    def spend(self, units: int) -> None:
        """Pay for a step before taking it."""
        self._left -= units
        if self._left < 0:
            raise InputError(
                "The exact result would grow past the limit on symbolic work: there are too many "
                "different symbols or square roots for a system of this size. Give some of them "
                "values, as in .subs(m=1), or use a smaller system."
            )

    def spend_on_output(self, terms: int) -> None:
        """Pay for building SymPy terms, which is far slower than computing them."""
        self.spend(3_000 * terms)


class Arithmetic:
    """The operators that follow from +, *, negation, `inverse` and the test for zero."""

    __slots__ = ()

    def __add__(self, other: Element) -> Element:
        raise NotImplementedError

    def __mul__(self, other: Element) -> Element:
        raise NotImplementedError

    def __neg__(self) -> Self:
        raise NotImplementedError

    def inverse(self) -> Element:
        """Return 1/self, or raise ZeroDivisionError."""
        raise NotImplementedError

    def __radd__(self, other: Element) -> Element:
        return self.__add__(other)

    def __rmul__(self, other: Element) -> Element:
        return self.__mul__(other)

    def __sub__(self, other: Element) -> Element:
        return self + -other

    def __rsub__(self, other: Element) -> Element:
        return -self + other

    def __truediv__(self, other: Element) -> Element:
        return self * (1 / (self * 0 + other))

    def __rtruediv__(self, other: Element) -> Element:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Element:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent <= 1:
            return self if exponent else self * 0 + 1
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __eq__(self, other: object) -> bool:
        return not self - other

    __hash__ = None  # type: ignore[assignment]
