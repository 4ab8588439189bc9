"""The blackboard: the names in use, and the steps written so far."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from string import Formatter
from typing import TypeAlias

import sympy as sp

from ssteach.derivations import layout
from ssteach.derivations.layout import Chain
from ssteach.derivations.printing import formula_of
from ssteach.derivations.step import Display, Equation, Part, Prose, Step
from ssteach.derivations.written import (
    FIRST_SAMPLE,
    SAMPLE,
    TIME,
    Expression,
    Label,
    column,
    times,
    total,
)
from ssteach.diagrams.block_diagram import BlockDiagram
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import TransferMatrix
from ssteach.text import formula as f
from ssteach.text.names import BOLD, capital, name
from ssteach.text.notation import current

System: TypeAlias = StateSpace | TransferFunction | TransferMatrix
#: What may fill a gap in a sentence. A tuple is a chain, and a list is set with commas and "and".
Filling: TypeAlias = object


class Board:
    """Hands out names that clash with none of the user's, and collects the steps."""

    def __init__(self, system: System, symbols: Iterable[sp.Symbol] = ()) -> None:
        notation = current()
        self.steps: list[Step] = []
        self.discrete = system.dt is not None
        self.outputs, self.inputs = system.shape
        self.state = notation.state
        used = [*system.symbols, *symbols]
        names = [notation.state, notation.function, *(symbol.name for symbol in used)]
        self._taken = {*map(_letter, names), _letter(notation.state).lower()}
        #: Whether every signal that is named from now on is a vector.
        self.in_blocks = False
        self._bare = {symbol.name for symbol in used}
        self.s = variable_of(system)
        self.G = _function(notation.function, system.shape != (1, 1))(self.s)
        self.function = notation.function

    def pick(self, continuous: str, discrete: str) -> str:
        """The words that suit this system's kind of time."""
        return discrete if self.discrete else continuous

    def fresh(self, *wishes: str) -> str:
        """The first of these letters that is not in use yet."""
        spare = [*wishes, *"wvrcefgmnpq", *(wishes[0] * count for count in range(2, 99))]
        letter = next(letter for letter in spare if _letter(letter) not in self._taken)
        self._taken.add(_letter(letter))
        return letter

    def is_taken(self, letter: str) -> bool:
        """Whether a symbol, the notation or an earlier step has this letter."""
        return _letter(letter) in self._taken

    def matrix(self, letter: str, mark: str = "") -> Expression:
        """The name of a matrix. It is bold if the system has a symbol of that name."""
        if letter in self._bare or letter in (self.function, self.state):
            letter = BOLD[letter]
        return Label(letter + mark, commutative=False)

    def matrices(self, mark: str = "") -> list[Expression]:
        """A, B, C and D."""
        return [self.matrix(letter, mark) for letter in "ABCD"]

    def signal(self, letter: str, steps: int = 0, *, vector: bool = False) -> Expression:
        """A signal, differentiated so many times or so many samples ahead."""
        vector = self._is_vector(letter, vector)
        if self.discrete:
            return _function(letter, vector)(SAMPLE + steps)
        plain = _function(letter, vector)(TIME)
        return sp.Derivative(plain, (TIME, steps), evaluate=False) if steps else plain

    def transform(self, letter: str, *, vector: bool = False) -> Expression:
        """The transform of a signal: X(s) for x."""
        return self.function_of_s(capital(letter), matrix=self._is_vector(letter, vector))

    def _is_vector(self, letter: str, asked: bool) -> bool:
        ports = {"u": self.inputs, "y": self.outputs}
        return ports[letter] > 1 if letter in ports else asked or self.in_blocks

    def function_of_s(self, letter: str, *, matrix: bool = False) -> Expression:
        """A named function, such as Φ(s)."""
        return _function(letter, matrix)(self.s)

    def initial(self, letter: str, *, vector: bool = False) -> Expression:
        """A signal's value at the start."""
        return _function(letter, vector)(FIRST_SAMPLE if self.discrete else sp.S.Zero)

    def u(self, steps: int = 0) -> Expression:
        """The input, as one signal or as a vector."""
        return self.signal("u", steps)

    def y(self, steps: int = 0) -> Expression:
        """The output, as one signal or as a vector."""
        return self.signal("y", steps)

    @property
    def U(self) -> Expression:
        """The transform of the input."""
        return self.transform("u")

    @property
    def Y(self) -> Expression:
        """The transform of the output."""
        return self.transform("y")

    def states(self, count: int, letter: str | None = None) -> list[str]:
        """The names of the states, x_1 to x_n."""
        return [f"{letter or self.state}_{index}" for index in range(1, count + 1)]

    def stack(self, names: Sequence[str], steps: int = 0) -> Expression:
        """A column of signals."""
        return column(self.signal(one, steps) for one in names)

    def general_model(self, letter: str | None = None, mark: str = "") -> list[Chain]:
        """The two equations of a model, in letters."""
        A, B, C, D = self.matrices(mark)
        x, rate = (self.signal(letter or self.state, steps, vector=True) for steps in (0, 1))
        return [
            (rate, total(times(A, x), times(B, self.u()))),
            (self.y(), total(times(C, x), times(D, self.u()))),
        ]

    def say(self, template: str, **fillings: Filling) -> Prose:
        """A paragraph. Its gaps may also name s, G, u, y, U, Y, x, X, A, B, C, D and I."""
        parts: list[str | f.Formula] = []
        for words, gap, _, _ in Formatter().parse(template):
            parts.append(words)
            if gap is not None:
                parts += _filled(fillings[gap] if gap in fillings else self._standard(gap))
        return Prose(tuple(parts))

    def _standard(self, gap: str) -> Expression:
        if gap in ("A", "B", "C", "D", "I"):
            return self.matrix(gap)
        if gap in ("x", "X"):
            return (self.signal if gap == "x" else self.transform)(self.state, vector=True)
        return {"s": self.s, "G": self.G, "u": self.u(), "y": self.y(), "U": self.U, "Y": self.Y}[
            gap
        ]

    def step(self, title: str, *parts: Part | None, figure: BlockDiagram | None = None) -> None:
        """Write a step, from the parts that are not None."""
        self.steps.append(Step(title, tuple(part for part in parts if part is not None), figure))


def variable_of(system: System) -> sp.Symbol:
    """s or z: the user's own symbol, if the system has one."""
    if isinstance(system, StateSpace):
        return sp.Symbol("s" if system.dt is None else "z")
    return system.variable


def show(*chains: Chain) -> Display:
    """Chains of equal expressions, below one another."""
    return Display(_equations(chains), layout.stacked(chains))


def show_abreast(*chains: Chain) -> Display:
    """Short chains, side by side if they fit."""
    return Display(_equations(chains), layout.abreast(chains))


def count_of(number: int, noun: str, plural: str | None = None) -> str:
    """Such as "one state" and "12 states"."""
    words = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
    shown = words[number] if number < len(words) else str(number)
    return f"{shown} {noun if number == 1 else plural or noun + 's'}"


def _equations(chains: Sequence[Chain]) -> tuple[sp.Eq, ...]:
    return tuple(Equation(*pair, evaluate=False) for chain in chains for pair in pairwise(chain))


def _filled(filling: Filling) -> list[str | f.Formula]:
    if isinstance(filling, str | int):
        return [str(filling)]
    if isinstance(filling, Prose):
        return list(filling.parts)
    if isinstance(filling, tuple):
        return [layout.stacked([filling])]
    if isinstance(filling, list):
        if len(filling) > 6:
            filling = [*filling[:3], "…", filling[-1]]
        gaps = [", "] * (len(filling) - 2) + [" and ", ""]
        pairs = zip(filling, gaps[-len(filling) :], strict=True)
        return [part for one, gap in pairs for part in (*_filled(one), gap)]
    return [filling if isinstance(filling, f.Formula) else formula_of(filling)]


def _letter(spelling: str) -> str:
    """The letter that a name is shown with: ω for omega_n."""
    shown = name(spelling)
    base = shown.base if isinstance(shown, f.Scripts) else shown
    return base.text if isinstance(base, f.Name) else spelling


@lru_cache(maxsize=1024)
def _function(letter: str, is_matrix: bool) -> sp.FunctionClass:
    return sp.Function(letter, commutative=False) if is_matrix else sp.Function(letter)
