"""Dials for the poles, the zeros and the gain, and the colours that follow the roots."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from ssteach.algebra import polynomials
from ssteach.algebra.field import Field
from ssteach.algebra.roots import Root, find_roots
from ssteach.algebra.values import is_real, to_complex
from ssteach.systems.transfer_function import TransferFunction
from ssteach.text import formula as f
from ssteach.text.formula import Formula
from ssteach.text.names import name
from ssteach.text.terms import ONE, add, multiply, power, scaled
from ssteach.text.typeset import typeset
from ssteach.widgets.dials import Dial, Dials, Factored, Group, Tinted, coefficient_color
from ssteach.widgets.look import color

_DIGITS = 3
_LETTERS = {"zero": ("z", "alpha", "beta"), "pole": ("p", "sigma", "omega")}


def root_dials(G: TransferFunction) -> Dials:
    """Return dials for the gain, each real root, and the two parts of each complex pair."""
    zeros, poles = _side(G.num, "zero"), _side(G.den, "pole")
    split = 1 + len(zeros.dials)

    def build(values: Sequence[sp.Expr]) -> TransferFunction:
        num = zeros.polynomial(values[1:split], values[0])
        den = poles.polynomial(values[split:], sp.S.One)
        return TransferFunction(num, den, G.dt, variable=G.variable)

    def factor(values: Sequence[sp.Expr]) -> Factored:
        variable = f.Name(G.variable.name)
        above, zero_tints = zeros.factors(values[1:split], variable)
        below, pole_tints = poles.factors(values[split:], variable)
        formula = f.Fraction(multiply([typeset(values[0]), *above]), multiply(below))
        return Factored(formula, pole_tints, zero_tints)

    gain = Group("Gain", [Dial("K", G.num[0], "leading coefficient of the numerator")])
    return Dials([gain, zeros.group(), poles.group()], build, factor)


@dataclass(frozen=True)
class _Side:
    """The roots of a numerator or a denominator: the single ones, and then the pairs."""

    coefficients: Sequence[sp.Expr]
    kind: str
    singles: int
    dials: Sequence[Dial]
    #: The dials' values before they were rounded.
    precise: Sequence[sp.Expr]

    def group(self) -> Group:
        single, real, imag = map(name, _LETTERS[self.kind])
        kinds = [single] * bool(self.singles)
        if len(self.dials) > self.singles:
            kinds.append(f.row(real, f.Operator("±"), f.Name("j"), imag))
        return Group(f"{self.kind.title()}s", self.dials, f.joined(kinds) if kinds else None)

    def _unmoved(self, values: Sequence[sp.Expr]) -> bool:
        return list(values) == [dial.value for dial in self.dials]

    def polynomial(self, values: Sequence[sp.Expr], gain: sp.Expr) -> Sequence[sp.Expr]:
        field = Field([gain, *values, *self.coefficients])
        if self._unmoved(values):  # The dials may be rounded, and the coefficients are not.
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

    def factors(self, values: Sequence[sp.Expr], variable: Formula) -> tuple[list[Formula], Tinted]:
        """Return a factor for each root or pair, and each root with its colour."""
        if self._unmoved(values):
            values = [x if x.is_Rational else x.evalf(30) for x in self.precise]
        factors, tints = [], []
        for place in (*range(self.singles), *range(self.singles, len(values), 2)):
            ink, centre = color(self.dials[place].color or 0), to_complex(values[place])
            shifted = add([variable, scaled(typeset(-values[place]), None, ink)])
            if place < self.singles:
                factors.append(shifted)
                tints.append((centre, ink))
            else:
                height = values[place + 1]
                height = -height if height.is_negative else height
                shown = f.Colored(power(typeset(height), 2), ink)
                factors.append(add([power(shifted, 2), shown]))
                tints += [(centre + sign * to_complex(height), ink) for sign in (1j, -1j)]
        return factors or [ONE] * (self.kind == "pole"), tints


def _side(coefficients: Sequence[sp.Expr], kind: str) -> _Side:
    roots = [root for root in find_roots(coefficients) for _ in range(root.multiplicity)]
    real = is_real(coefficients)
    singles = [root for root in roots if not (real and root.is_complex)]
    pairs = [root for root in roots if real and root.is_complex and not root.lower]
    letters, family = _LETTERS[kind], "a" if kind == "pole" else "b"
    dials = [
        Dial(f"{letters[0]}{n + 1}", _rounded(root), kind, coefficient_color(family, n))
        for n, root in enumerate(singles)
    ]
    for n, root in enumerate(pairs):
        tint = coefficient_color(family, len(singles) + n)
        dials += [
            Dial(f"{letters[1]}{n + 1}", _short(root.real), f"real part of two {kind}s", tint),
            Dial(f"{letters[2]}{n + 1}", _short(root.imag), f"imaginary part of two {kind}s", tint),
        ]
    precise = [root.value for root in singles] + [x for r in pairs for x in (r.real, r.imag)]
    return _Side(coefficients, kind, len(singles), dials, precise)


def _rounded(root: Root) -> sp.Expr:
    return _short(root.real) + _short(root.imag) * sp.I


def _short(value: sp.Expr) -> sp.Expr:
    return value if value.is_Rational else sp.Rational(str(value.evalf(_DIGITS)))
