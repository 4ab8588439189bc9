"""What the sliders stand for: a system's coefficients, its symbols, or its poles, zeros and gain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.roots import find_roots
from ssteach.algebra.survey import name_key
from ssteach.algebra.values import Assignment, is_real
from ssteach.errors import SsteachError
from ssteach.systems.display import fraction_formula
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction, lowest_terms
from ssteach.systems.transfer_matrix import TransferMatrix
from ssteach.text import formula as f
from ssteach.text.elision import elided
from ssteach.text.formula import Formula
from ssteach.text.names import name
from ssteach.text.notation import current
from ssteach.text.terms import ONE, add, power, scaled
from ssteach.theory.arguments import require_proper
from ssteach.widgets.look import color

System: TypeAlias = TransferFunction | TransferMatrix | StateSpace

_ROOT_DIGITS = 3
_TERMS_IN_HEADING = 4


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


@dataclass(frozen=True)
class Dials:
    """Groups of dials, and the system that a value for each of them makes."""

    groups: Sequence[Group]
    build: Callable[[Sequence[sp.Expr]], System]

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
        return Group(title, dials, add(elided(terms, _TERMS_IN_HEADING, f.DOTS)))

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
    """Return a value for each symbol: 1, unless that makes poles or zeros meet by chance."""
    keys = [name_key(symbol.name) for symbol in system.symbols]
    trials = [
        {key: sp.S.Half if key == "zeta" else sp.S.One for key in keys},
        {key: sp.Integer(place) for place, key in enumerate(keys, 1)},
        {key: sp.Integer(place * place + 1) for place, key in enumerate(keys, 1)},
    ]
    if system.dt is not None:
        trials.insert(
            0, {key: sp.Rational(max(5 - place, 1), 10) for place, key in enumerate(keys)}
        )
    trials = [trial | {key: values[key] for key in keys if key in values} for trial in trials]
    if all(key in values for key in keys):
        return trials[0]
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


def root_dials(G: TransferFunction) -> Dials:
    """Return dials for the gain, each real root, and the two parts of each complex pair."""
    zeros = _Side.of(G.num, "zero", ("z", "alpha", "beta"))
    poles = _Side.of(G.den, "pole", ("p", "sigma", "omega"))

    def build(values: Sequence[sp.Expr]) -> TransferFunction:
        split = 1 + len(zeros.dials)
        num = zeros.polynomial(values[1:split], values[0])
        den = poles.polynomial(values[split:], sp.S.One)
        return TransferFunction(num, den, G.dt, variable=G.variable)

    gain = Group("Gain", [Dial("K", G.num[0], "leading coefficient of the numerator")])
    return Dials([gain, zeros.group("Zeros"), poles.group("Poles")], build)


@dataclass(frozen=True)
class _Side:
    """The roots of a numerator or a denominator: the single ones, and then the pairs."""

    coefficients: Sequence[sp.Expr]
    letters: tuple[str, str, str]
    singles: int
    dials: Sequence[Dial]

    @classmethod
    def of(
        cls, coefficients: Sequence[sp.Expr], kind: str, letters: tuple[str, str, str]
    ) -> "_Side":
        roots = [root for root in find_roots(coefficients) for _ in range(root.multiplicity)]
        real = is_real(coefficients)
        singles = [root for root in roots if not (real and root.is_complex)]
        pairs = [root for root in roots if real and root.is_complex and not root.lower]
        dials = [
            Dial(f"{letters[0]}{number}", _short(root.real) + _short(root.imag) * sp.I, kind)
            for number, root in enumerate(singles, 1)
        ]
        for number, root in enumerate(pairs, 1):
            dials += [
                Dial(f"{letters[1]}{number}", _short(root.real), f"real part of a pair of {kind}s"),
                Dial(f"{letters[2]}{number}", _short(root.imag), "imaginary part of the pair"),
            ]
        return cls(coefficients, letters, len(singles), dials)

    def group(self, title: str) -> Group:
        single, real, imag = map(name, self.letters)
        kinds = [single] * bool(self.singles)
        if len(self.dials) > self.singles:
            kinds.append(f.row(real, f.Operator("±"), f.Name("j"), imag))
        return Group(title, self.dials, f.joined(kinds) if kinds else None)

    def polynomial(self, values: Sequence[sp.Expr], gain: sp.Expr) -> Sequence[sp.Expr]:
        field = Field([gain, *values, *self.coefficients])
        if list(values) == [dial.value for dial in self.dials]:
            # The dials may be rounded, so a side that nobody moved keeps its own coefficients.
            product = polynomials.monic(polynomials.trim(field.elements(self.coefficients)))
        else:
            roots, product = field.elements(values), [field.one]
            for root in roots[: self.singles]:
                product = polynomials.multiply(product, [field.one, -root])
            parts = roots[self.singles :]
            for real, imag in zip(parts[::2], parts[1::2], strict=True):
                quadratic = [field.one, real * -2, real * real + imag * imag]
                product = polynomials.multiply(product, quadratic)
        return field.values(polynomials.scale(product or [field.one], field.element(gain)))


def _short(value: sp.Expr) -> sp.Expr:
    return value if value.is_Rational else sp.Rational(str(value.evalf(_ROOT_DIGITS)))
