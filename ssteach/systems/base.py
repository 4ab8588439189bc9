"""What transfer functions, transfer matrices and models have in common."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
from importlib import import_module
from typing import Any, NoReturn, Self

import sympy as sp

from ssteach.algebra import values
from ssteach.algebra.survey import name_key
from ssteach.algebra.values import Assignment
from ssteach.errors import InputError
from ssteach.systems.assignments import read_assignment
from ssteach.systems.sample_time import SampleTime, sample_time_key


class System(ABC):
    """An immutable linear system."""

    #: None in continuous time; else the sample time, or True where that is left unsaid.
    dt: SampleTime

    # Makes NumPy leave `number * system` to us, and keeps `system[i, j]` from implying a sequence.
    __array_ufunc__ = None
    __iter__ = None

    @property
    @abstractmethod
    def shape(self) -> tuple[int, int]:
        """The numbers of outputs and of inputs."""

    @abstractmethod
    def _parts(self) -> tuple[tuple[sp.Expr, ...], ...]:
        """Return the values that make this system what it is."""

    @abstractmethod
    def _substituted(self, assignment: Assignment) -> Self:
        """Return the system with some symbols replaced."""

    def _values(self) -> list[sp.Expr]:
        return [value for part in self._parts() for value in part]

    @cached_property
    def exact(self) -> bool:
        """Whether no number in the system was rounded."""
        return values.is_exact(self._values())

    @cached_property
    def symbols(self) -> tuple[sp.Symbol, ...]:
        """The symbols that the system depends on, in the order of their names."""
        return values.symbols_of(self._values())

    @cached_property
    def conditions(self) -> tuple[sp.Basic, ...]:
        """What the symbols must satisfy, as SymPy relations such as Ne(m, 0)."""
        return tuple(values.nonzero_conditions(self._values()))

    def subs(self, given: Mapping[Any, object] | None = None, /, **named: object) -> Self:
        """Return the system with values for symbols, which are matched by name.

        >>> st.tf("K/(Ts+1)").subs(K=3, T=0.5).den
        (1, 2)
        """
        assignment = {**read_assignment(given), **read_assignment(named)}
        names = [symbol.name for symbol in self.symbols]
        if names and assignment and not assignment.keys() & map(name_key, names):
            raise InputError(
                f"The system has no symbol {', '.join(assignment)}. "
                f"Its symbols are {', '.join(names)}."
            )
        return self._substituted(assignment)

    def equivalent(self, other: object) -> bool:
        """Say whether both have the same transfer function, whatever cancels.

        Where either is inexact, the same to 12 digits.

        >>> st.tf("(s+1)/(s^2+3s+2)").equivalent("1/(s+2)")
        True
        """
        return bool(_module("evaluation").equivalent(self, other))

    def __call__(self, point: object) -> Any:
        """Evaluate the transfer function: in floats at a float or an array, and else exactly.

        >>> G = st.tf("1/(s+1)")
        >>> G(2), G(1j)
        (1/3, (0.5-0.5j))
        """
        return _module("evaluation").evaluate(self, point)

    def feedback(self, other: object = 1, sign: int = -1) -> Any:
        """Close the loop through `other`; the feedback is negative unless `sign` is 1.

        >>> st.tf("4/(s^2+s)").feedback().den
        (1, 1, 4)
        """
        return _module("connections").feedback(self, other, sign)

    def __mul__(self, other: object) -> Any:
        return _module("connections").series(self, other)

    def __rmul__(self, other: object) -> Any:
        return _module("connections").series(other, self)

    def __add__(self, other: object) -> Any:
        return _module("connections").parallel(self, other)

    def __radd__(self, other: object) -> Any:
        return _module("connections").parallel(other, self)

    def __neg__(self) -> Any:
        return _module("connections").series(-1, self)

    def __sub__(self, other: object) -> Any:
        return -_module("connections").parallel(-self, other)

    def __rsub__(self, other: object) -> Any:
        return _module("connections").parallel(other, -self)

    def __truediv__(self, other: object) -> Any:
        return _module("connections").series(self, _module("connections").reciprocal(other))

    def __rtruediv__(self, other: object) -> Any:
        return _module("connections").series(other, _module("connections").reciprocal(self))

    def __pow__(self, exponent: int) -> Any:
        return _module("connections").power(self, exponent)

    def _outline(self) -> tuple[object, ...]:
        return type(self), self.shape, sample_time_key(self.dt), tuple(map(len, self._parts()))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, System):
            return NotImplemented
        if self._outline() != other._outline():
            return False
        return all(map(values.equal, System._values(self), System._values(other)))

    def __hash__(self) -> int:
        return hash((self._outline(), *map(values.fingerprint, System._values(self))))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"A system cannot be changed. To get another {name}, make a new one.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"A system cannot be changed, so its {name} cannot be deleted.")

    def __repr__(self) -> str:
        return str(_module("display").to_text(self))

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {_module('display').to_latex(self)}$"


def _module(name: str) -> Any:
    """Import a module that builds the subclasses, and so cannot be loaded before them."""
    return import_module(f"ssteach.systems.{name}")
