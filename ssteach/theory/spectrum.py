"""The poles that the factored forms are built on, and the errors where they do not serve."""

from collections.abc import Iterable, Sequence

import sympy as sp

from ssteach.algebra import values
from ssteach.algebra.roots import Root
from ssteach.errors import FormError
from ssteach.text.plain import write_plain
from ssteach.text.typeset import typeset


def spoken(value: sp.Expr) -> str:
    """Return a value as it should stand in a sentence."""
    return write_plain(typeset(value))


def require_real(coefficients: Iterable[sp.Expr], form: str) -> None:
    """Refuse a real form for a system with complex coefficients."""
    if not values.is_real(coefficients):
        raise FormError(
            f"The {form} form has real entries, but this system has complex coefficients. "
            'Use the form "jordan", which allows them.'
        )


def require_settled(roots: Iterable[Root], form: str, what: str = "poles") -> None:
    """Ask for typical values where the layout depends on whether some roots are real."""
    for root in roots:
        if root.open_sign is not None:
            names = [symbol.name for symbol in values.symbols_of([root.open_sign])]
            example = ", ".join(f'"{name}": ...' for name in names)
            raise FormError(
                f"The layout of the {form} form depends on whether two {what} are real or "
                f"complex, and so on the sign of {spoken(root.open_sign)}. Give typical values "
                f"that make it positive or negative, as near={{{example}}}. They only choose the "
                "layout, and the result keeps its symbols."
            )


def require_simple(poles: Iterable[Root]) -> None:
    """Refuse the diagonal form for a repeated pole."""
    for pole in poles:
        if pole.multiplicity > 1:
            raise FormError(
                f"The diagonal form needs distinct poles, but the pole at {spoken(pole.value)} "
                f'is repeated {pole.multiplicity} times. Use the form "jordan", which gives it a '
                "chain of states."
            )


def conditions_of(roots: Sequence[Root]) -> list[sp.Basic]:
    """Return what the symbols must satisfy for some roots to be as they were found."""
    return [root.condition for root in roots if root.condition is not None]
