"""The roots of a polynomial: in closed form where that is short, and in the order of the blocks."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, cmp_to_key
from math import prod

import sympy as sp
from flint import fmpq, fmpz

from ssteach.algebra import polynomials, surds, values
from ssteach.algebra.elements import Element
from ssteach.algebra.factoring import factor
from ssteach.algebra.field import Field, complex_value, integer_root
from ssteach.algebra.grounds import Ratios
from ssteach.algebra.numeric_roots import digits_for, numeric_roots
from ssteach.algebra.polynomials import Polynomial
from ssteach.algebra.values import Assignment, canonical
from ssteach.errors import FormError


@dataclass(frozen=True)
class Root:
    """A root, real + j imag, and how often it occurs."""

    value: sp.Expr
    multiplicity: int
    real: sp.Expr
    imag: sp.Expr
    #: True for the member of a complex pair that has -j. It comes right after the other.
    lower: bool = False
    #: The expression under a square root, where its unknown sign leaves it open whether the
    #: root is real. `real` is then the whole value.
    open_sign: sp.Expr | None = None
    #: What the symbols must satisfy, such as b^2 < 4km.
    condition: sp.Basic | None = None
    #: The exact quadratic that it solves, if any.
    quadratic: tuple[sp.Expr, ...] | None = None

    @property
    def is_complex(self) -> bool:
        """Whether the root is known to have an imaginary part."""
        return self.imag is not sp.S.Zero

    @cached_property
    def place(self) -> complex | None:
        """The root in floating point, or None if it has symbols."""
        if not (self.real.is_number and self.imag.is_number):
            return None
        return complex(values.to_complex(self.real).real, values.to_complex(self.imag).real)


def find_roots(
    coefficients: Sequence[sp.Expr], near: Assignment | None = None, digits: int = 0
) -> list[Root]:
    """Return the distinct roots: real ones from right to left, and then complex ones likewise.

    `near` gives typical values that decide whether symbolic roots are real. `digits` asks for at
    least that many in the roots that must be rounded.

    >>> [(root.value, root.multiplicity) for root in find_roots(sp.sympify([1, 2, 2, 2, 1]))]
    [(-1, 2), (I, 1), (-I, 1)]
    """
    if not values.is_exact(coefficients) and values.symbols_of(coefficients):
        # Rounded symbolic polynomials cannot be factored, but most are fractions in disguise.
        coefficients = [values.unrounded(value) for value in coefficients]
    field = Field(coefficients)
    digits = max(digits, digits_for(coefficients, len(coefficients) - 1))
    roots = []
    for part, count in factor(field, polynomials.trim(field.elements(coefficients))):
        if len(part) == 2:
            roots.append(_root(field, -part[1], count))
        elif len(part) == 3 and _has_closed_form(field, part):
            roots += _quadratic_roots(field, part, count, near)
        else:
            roots += _rounded_roots(field.values(part), count, digits)
    return sorted(roots, key=block_order)


def with_repeats(roots: Iterable[Root]) -> list[sp.Expr]:
    """Return the values of some roots, each as often as it occurs."""
    return [root.value for root in roots for _ in range(root.multiplicity)]


def _root(field: Field, element: Element, count: int) -> Root:
    real, imag = field.values(field.parts(element))
    lower = imag.could_extract_minus_sign() if imag.free_symbols else values.sign(imag) == -1
    return Root(field.value(element), count, real, imag, lower)


def _has_closed_form(field: Field, quadratic: Polynomial) -> bool:
    if not field.tower and field.exact:
        return True
    coefficients = field.values(quadratic)
    if values.symbols_of(coefficients):
        return True
    return field.exact and values.is_real([field.value(quadratic[1] ** 2 - quadratic[2] * 4)])


def _rounded_roots(coefficients: Sequence[sp.Expr], count: int, digits: int) -> list[Root]:
    names = [symbol.name for symbol in values.symbols_of(coefficients)]
    if names:
        raise FormError(
            f"A factor of degree {len(coefficients) - 1} depends on {', '.join(names)} and does "
            "not split, so its roots have no formula worth showing. Give values, as in "
            f".subs({values.example_assignment(names)}), or write it "
            "with named poles, as in (s-p1)(s-p2)(s-p3)."
        )
    return [
        Root(complex_value(real, imag), count, real, imag, imag.is_Float and imag._mpf_[0] == 1)
        for real, imag in numeric_roots(coefficients, digits)
    ]


def _quadratic_roots(
    field: Field, quadratic: Polynomial, count: int, near: Assignment | None
) -> list[Root]:
    middle = -quadratic[1] / 2
    outside, radicand = _take_out_squares(field, middle * middle - quadratic[2])
    centre = field.value(middle)
    sign = values.sign(radicand) if values.is_real([radicand]) else None
    condition = None
    if sign is None:
        sign = _sign_near(radicand, near)
        left, right = values.sides(sp.numer(radicand) * sp.denom(radicand))
        relation = {1: sp.Gt, -1: sp.Lt}.get(sign or 0)
        condition = relation(left, right, evaluate=False) if relation else None
        if condition is not None and left.is_number:
            condition = condition.reversed
        if condition is None and sp.numer(radicand).free_symbols:
            condition = values.not_zero(sp.numer(radicand))
    if _sign_near(outside, near) == -1:
        outside = -outside
    factors = [outside, *([sp.I, _sqrt(-radicand)] if sign == -1 else [_sqrt(radicand)])]

    wider = Field([centre, *factors])
    offset = prod(wider.elements(factors))
    roots, coefficients = [], field.values(quadratic)
    for direction in (1, -1):
        element = wider.element(centre) + offset * direction
        real, imag = wider.values(wider.parts(element))
        lower = sign == -1 and direction == -1
        open_sign = radicand if sign is None else None
        value = wider.value(element) if imag is not sp.S.Zero else real
        roots.append(Root(value, count, real, imag, lower, open_sign, condition, coefficients))
    return roots


def _sqrt(radicand: sp.Expr) -> sp.Expr:
    """Take a root. An integer has had its squares taken out, so SymPy need not search again."""
    return integer_root(radicand) if radicand.is_Integer and radicand > 1 else sp.sqrt(radicand)


def _take_out_squares(field: Field, element: Element) -> tuple[sp.Expr, sp.Expr]:
    """Write an element as outside^2 * radicand, with as little as can be in the radicand."""
    if isinstance(element, fmpq) and element:
        whole, rest = _split_square(element.p * element.q)
        return sp.Rational(whole, int(element.q)), sp.Integer(rest)
    if not isinstance(field.ground, Ratios) or surds.height(element) >= 0:
        return sp.S.One, field.value(element)
    outside = radicand = constant = sp.S.One
    for multinomial, direction in ((element.top, 1), (element.bottom, -1)):
        scale, factors = multinomial.factor()
        constant *= sp.Rational(int(scale.p), int(scale.q)) ** direction
        for part, count in factors:
            value = field.ground.multinomial(part)
            outside *= value ** (direction * (count // 2))
            radicand *= value ** (direction * (count % 2))
    whole, surd = sp.sqrt(abs(constant)).as_coeff_Mul()
    return outside * whole, canonical(radicand * surd**2 * sp.sign(constant))


def _split_square(number: fmpz) -> tuple[int, int]:
    """Return k and n with number = k^2 n. Only small primes are tried, as in SymPy."""
    whole = fmpz(1)
    for part, count in abs(number).factor_smooth(15):
        whole *= part ** (count // 2)
    return int(whole), int(number // whole**2)


def _sign_near(value: sp.Expr, near: Assignment | None) -> int | None:
    if not near or value.is_number:
        return None
    typical = values.substitute(value, near)
    return (values.sign(typical) or None) if values.is_real([typical]) else None


def _compare(first: Root, second: Root) -> int:
    kinds = [(root.is_complex, root.place is None) for root in (first, second)]
    if kinds[0] != kinds[1]:
        return -1 if kinds[0] < kinds[1] else 1
    if first.place is None or second.place is None:
        return -1 if _symbolic_key(first) < _symbolic_key(second) else 1
    if _far_apart(first.place.real, second.place.real):
        return -1 if first.place.real > second.place.real else 1
    if order := _difference_sign(second.real, first.real):
        return order
    if not _are_conjugates(first, second):
        order = _difference_sign(*(-r.imag if r.lower else r.imag for r in (first, second)))
    return order or first.lower - second.lower


def _are_conjugates(first: Root, second: Root) -> bool:
    """Spot the two roots of one real quadratic, which need no arithmetic to be ordered."""
    quadratic = first.quadratic
    return quadratic is not None and quadratic is second.quadratic and values.is_real(quadratic)


def _far_apart(first: float, second: float) -> bool:
    return abs(first - second) > 1e-12 * abs(first)


def _difference_sign(first: sp.Expr, second: sp.Expr) -> int:
    if first == second:
        return 0
    field = Field([first, second])
    return values.sign(field.value(field.element(first) - field.element(second))) or 0


def _symbolic_key(root: Root) -> tuple[object, ...]:
    names = [(len(symbol.name), symbol.name) for symbol in values.symbols_of([root.value])]
    if root.is_complex:
        return names, str(root.real), str(canonical(root.imag**2)), root.lower
    # Of -b ± sqrt(...), the one with the plus sign lies to the right.
    terms = sp.Add.make_args(root.value)
    return names, sum(term.could_extract_minus_sign() for term in terms), str(root.value)


#: A sort key that puts roots in the order in which their blocks stand in A.
block_order = cmp_to_key(_compare)
