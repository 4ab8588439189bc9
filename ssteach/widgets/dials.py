"""What the sliders stand for: the coefficients of G, or the symbols of any system."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import sympy as sp

from ssteach.algebra.roots import find_roots
from ssteach.algebra.survey import name_key
from ssteach.algebra.values import Assignment
from ssteach.errors import SsteachError
from ssteach.systems.display import fraction_formula
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import TransferMatrix
from ssteach.text import formula as f
from ssteach.text.formula import Formula
from ssteach.text.names import name
from ssteach.text.notation import current
from ssteach.text.terms import ONE, add, power, scaled
from ssteach.theory.arguments import require_proper
from ssteach.widgets.look import color

System: TypeAlias = TransferFunction | TransferMatrix | StateSpace
#: Roots, each with a CSS colour.
Tinted: TypeAlias = Sequence[tuple[complex, str]]

_TYPICAL = {"zeta": sp.S.Half, "g": sp.Rational("9.81")}


class Dial(NamedTuple):
    """One number that a slider moves."""

    name: str
    value: sp.Expr
    #: Words for a tooltip and for a screen reader.
    meaning: str
    color: int | None = None


class Group(NamedTuple):
    """Dials under one heading, beside which a formula may show where they go."""

    title: str
    dials: Sequence[Dial]
    formula: Formula | None = None


class Factored(NamedTuple):
    """G as a product, in the colours of the dials of its roots."""

    formula: Formula
    poles: Tinted
    zeros: Tinted


@dataclass(frozen=True)
class Dials:
    """Groups of dials, and the system that a value for each of them makes."""

    groups: Sequence[Group]
    build: Callable[[Sequence[sp.Expr]], System]
    factor: Callable[[Sequence[sp.Expr]], Factored] | None = None

    @property
    def all(self) -> list[Dial]:
        """The dials of every group, in order."""
        return [dial for group in self.groups for dial in group.dials]


def coefficient_color(letter: str, exponent: int) -> int:
    """Return the number of the colour that follows the coefficient a or b of a power."""
    return 2 * exponent + (letter == "b")


def coefficient_dials(G: TransferFunction) -> Dials:
    """Return a dial for each coefficient but the denominator's leading 1."""
    size = max(len(G.num), G.order)
    num = (sp.S.Zero,) * (size - len(G.num)) + G.num
    variable = f.Name(G.variable.name)

    def group(title: str, letter: str, values: Sequence[sp.Expr], lead: list[Formula]) -> Group:
        dials, terms = [], lead
        for exponent, value in zip(reversed(range(len(values))), values, strict=True):
            label = f"{letter}{current().coefficient_index(exponent, G.order)}"
            tint = coefficient_color(letter, exponent)
            meaning = f"coefficient of {G.variable}^{exponent} in the {title.lower()}"
            dials.append(Dial(label, value, meaning, tint))
            thing = power(variable, exponent) if exponent else None
            terms.append(scaled(name(label), thing, color(tint)))
        return Group(
            title, dials, add(terms if len(terms) <= 4 else [*terms[:2], f.DOTS, terms[-1]])
        )

    def build(values: Sequence[sp.Expr]) -> TransferFunction:
        return TransferFunction(
            values[:size], (sp.S.One, *values[size:]), G.dt, variable=G.variable
        )

    leading = power(variable, G.order) if G.order else ONE
    groups = [group("Numerator", "b", num, []), group("Denominator", "a", G.den[1:], [leading])]
    return Dials(groups, build)


def symbol_dials(system: System, values: Assignment) -> Dials:
    """Return a dial for each symbol. Those with no value start at a typical one."""
    names = [symbol.name for symbol in system.symbols]
    start = starting_values(system, values)
    dials = [Dial(symbol, start[name_key(symbol)], f"value of {symbol}") for symbol in names]
    formula = fraction_formula(system) if isinstance(system, TransferFunction) else None

    def build(chosen: Sequence[sp.Expr]) -> System:
        return system.subs(dict(zip(names, chosen, strict=True))) if names else system

    return Dials([Group("Symbols", dials, formula)], build)


def starting_values(system: System, values: Assignment) -> Assignment:
    """Return a value for each symbol: 1, unless that makes poles or zeros meet by chance.

    A user who has chosen some of the values gets no such surprise in the others.
    """
    keys = [name_key(symbol.name) for symbol in system.symbols]
    plain = {key: values.get(key, _TYPICAL.get(key, sp.S.One)) for key in keys}
    if not keys or values.keys() & set(keys):
        return plain
    rising = {key: sp.Integer(place) for place, key in enumerate(keys, 1)}
    trials = [plain, rising, {key: value**2 + 1 for key, value in rising.items()}]
    if system.dt is not None:  # There 1 would put a pole on the circle.
        trials.insert(0, {key: sp.Rational(max(6 - n, 1), 10) for key, n in rising.items()})
    return min(trials, key=lambda trial: _coincidences(system, trial))


def _coincidences(system: System, values: Assignment) -> float:
    try:
        numeric = system.subs(values)
        G = numeric.transfer() if isinstance(numeric, StateSpace) else numeric
        require_proper(G)
    except SsteachError:
        return float("inf")
    reduced = lowest_terms(G) if isinstance(G, TransferFunction) else G
    return -len(find_roots(reduced.den))
