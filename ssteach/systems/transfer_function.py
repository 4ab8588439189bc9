"""The transfer function of a system with one input and one output."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import sympy as sp

from ssteach.algebra import polynomials, values
from ssteach.algebra.field import Field
from ssteach.algebra.functions import polynomial_expression
from ssteach.algebra.polynomials import Polynomial
from ssteach.algebra.values import Assignment
from ssteach.errors import MAX_ORDER, InputError
from ssteach.systems.base import System
from ssteach.systems.root_list import root_list
from ssteach.systems.sample_time import SampleTime


@dataclass(frozen=True)
class Written:
    """How a transfer function was given. It changes what is shown, and not what the system is."""

    inverse_powers: bool = False
    #: The letters of the output and the input, if it was given as an equation.
    equation: tuple[str, str] | None = None


_PLAINLY = Written()


class TransferFunction(System):
    """A ratio of polynomials in s or z, with nothing cancelled. Make one with `st.tf` or `st.ode`.

    >>> G = st.tf("(2s+2)/(2s^2+6s+4)")
    >>> G.num, G.den, G.poles()
    ((1, 1), (1, 3, 2), [-1, -2])
    """

    #: Coefficients from the highest power down, scaled so that den starts with 1.
    num: tuple[sp.Expr, ...]
    den: tuple[sp.Expr, ...]
    #: The same before that scaling.
    written_num: tuple[sp.Expr, ...]
    written_den: tuple[sp.Expr, ...]
    written: Written
    variable: sp.Symbol

    def __init__(
        self,
        num: Sequence[sp.Expr],
        den: Sequence[sp.Expr],
        dt: SampleTime = None,
        *,
        written: Written = _PLAINLY,
        variable: sp.Symbol | None = None,
    ) -> None:
        if not all(isinstance(value, sp.Expr) for value in (*num, *den)):
            raise InputError("Make a transfer function with st.tf(num, den).")
        num, den = _trimmed(num) or (sp.S.Zero,), _trimmed(den)
        if not den:
            raise InputError("The denominator is zero. At least one coefficient must not be.")
        if max(len(num), len(den)) - 1 > MAX_ORDER:
            degree = max(len(num), len(den)) - 1
            raise InputError(f"The order would be {degree}, past the limit of {MAX_ORDER}.")
        usual = values.s if dt is None else values.z
        own = variable is not None and variable.name == usual.name
        self.__dict__.update(
            dt=dt,
            written=written if dt is not None else Written(equation=written.equation),
            written_num=num,
            written_den=den,
            variable=variable if own else usual,
        )
        if den[0] is not sp.S.One:
            field = Field([*num, *den])
            scale = 1 / field.element(den[0])
            num = field.values(entry * scale for entry in field.elements(num))
            den = (sp.S.One, *field.values(entry * scale for entry in field.elements(den[1:])))
        self.__dict__.update(num=num, den=den)

    @property
    def shape(self) -> tuple[int, int]:
        """One output and one input."""
        return 1, 1

    @property
    def rows(self) -> tuple[tuple[Self]]:
        """The function as the one entry of a transfer matrix."""
        return ((self,),)

    def __getitem__(self, place: tuple[int, int]) -> Self:
        if not (isinstance(place, tuple) and len(place) == 2 and set(place) <= {0, -1}):
            raise IndexError("G has one input and one output, so its only entry is G[0, 0].")
        return self

    @property
    def order(self) -> int:
        """The degree of the denominator."""
        return len(self.den) - 1

    @property
    def proper(self) -> bool:
        """Whether the degree of the numerator is at most that of the denominator."""
        return len(self.num) <= len(self.den)

    @cached_property
    def expr(self) -> sp.Expr:
        """The function as a SymPy expression."""
        num = polynomial_expression(self.written_num, self.variable)
        return num / polynomial_expression(self.written_den, self.variable)

    def poles(self) -> list[sp.Expr]:
        """Return the roots of the denominator, repeats included."""
        return root_list(self.den)

    def zeros(self) -> list[sp.Expr]:
        """Return the roots of the numerator, repeats included."""
        return root_list(self.num)

    def _parts(self) -> tuple[tuple[sp.Expr, ...], ...]:
        return self.num, self.den

    def _values(self) -> list[sp.Expr]:
        return [*self.written_num, *self.written_den]

    def _substituted(self, assignment: Assignment) -> Self:
        # As written, so that m = 0 in 1/(ms^2 + bs + k) gives 1/(bs + k).
        num = [values.substitute(value, assignment) for value in self.written_num]
        den = [values.substitute(value, assignment) for value in self.written_den]
        return type(self)(num, den, self.dt, written=self.written, variable=self.variable)

    def __reduce__(self) -> tuple[Any, ...]:
        written = self.written.inverse_powers, self.written.equation
        return _restore, (self.written_num, self.written_den, self.dt, written, self.variable)


def _restore(num: Any, den: Any, dt: SampleTime, written: Any, variable: Any) -> TransferFunction:
    """Unpickle. Stored files name this function, so its place and arguments are fixed."""
    return TransferFunction(num, den, dt, written=Written(*written), variable=variable)


def _trimmed(coefficients: Sequence[sp.Expr]) -> tuple[sp.Expr, ...]:
    for index, value in enumerate(coefficients):
        if value.p if value.is_Rational else not values.is_zero(value):
            return tuple(coefficients[index:])
    return ()


def coefficients_of(*functions: TransferFunction) -> list[sp.Expr]:
    """Return all the coefficients of some functions."""
    return [value for function in functions for value in (*function.num, *function.den)]


def polynomials_of(field: Field, function: TransferFunction) -> tuple[Polynomial, Polynomial]:
    """Return the numerator and the monic denominator, over a field that holds them."""
    return polynomials.trim(field.elements(function.num)), field.elements(function.den)


def lowest_terms(function: TransferFunction) -> TransferFunction:
    """Return a function with its common factors cancelled, or itself if it has none."""
    field = Field(coefficients_of(function))
    num, den = polynomials.cancel(*polynomials_of(field, function))
    if len(den) == len(function.den):
        return function
    return TransferFunction(
        field.values(num),
        field.values(den),
        function.dt,
        written=Written(function.written.inverse_powers),
        variable=function.variable,
    )


def with_sample_time(function: TransferFunction, dt: SampleTime) -> TransferFunction:
    """Return the same coefficients in another time base."""
    if dt is function.dt:
        return function
    return TransferFunction(
        function.written_num,
        function.written_den,
        dt,
        written=function.written,
        variable=function.variable,
    )


def is_constant(function: TransferFunction) -> bool:
    """Say whether a function is a plain gain, which fits any time base."""
    return len(function.num) == len(function.den) == 1
