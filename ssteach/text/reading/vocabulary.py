"""What each number and name in a text stands for."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
import sympy as sp

from ssteach.algebra.survey import name_key
from ssteach.errors import InputError
from ssteach.text.names import GREEK
from ssteach.text.reading import tree
from ssteach.text.reading.names import DOUBTFUL, LETTER, spelled_out
from ssteach.text.reading.numbers import DecimalLiteral, decimal_literal, exact_number
from ssteach.text.reading.source import shortened
from ssteach.text.reading.tokens import Token

_FLATTENED = re.compile(r"([szSZ])0*([2-9]|[1-9][0-9]+)")


@dataclass(frozen=True)
class Vocabulary:
    """What the caller knows about a text, beyond the general rules."""

    whole: tuple[str, ...] = ()  # further names that are one symbol
    known: Mapping[str, sp.Expr] = field(default_factory=dict)  # by key: what a name stands for
    # Gives the value to use for each decimal; the marker widens them to intervals this way.
    on_decimal: Callable[[DecimalLiteral], sp.Expr] | None = None

    @staticmethod
    def of(symbols: str | Iterable[str | sp.Symbol] | None) -> "Vocabulary":
        """Read the `symbols` keyword: "mass drag", or a list of names or SymPy symbols."""
        if symbols is None:
            return PLAIN
        if isinstance(symbols, str):
            symbols = symbols.replace(",", " ").split()
        return PLAIN.with_names(symbols if np.iterable(symbols) else [symbols])

    def with_names(self, symbols: Iterable[object]) -> "Vocabulary":
        """Add names, or SymPy symbols, that are to stay whole."""
        known, whole = dict(self.known), list(self.whole)
        for symbol in symbols:
            name = symbol.name if isinstance(symbol, sp.Symbol) else symbol
            if not isinstance(name, str) or not re.fullmatch(rf"{LETTER}\w*", name):
                if isinstance(symbol, sp.Symbol):
                    continue  # nobody can type its name
                raise InputError(
                    f"symbols= takes names such as 'mass', and {shortened(repr(name))} is not one."
                )
            if name in ("s", "z") or name in whole:
                continue
            word = spelled_out(name)
            known[name_key(word)] = symbol if isinstance(symbol, sp.Symbol) else sp.Symbol(word)
            whole.append(name)
        return Vocabulary(tuple(whole), known, self.on_decimal)


PLAIN = Vocabulary()


def variable_in(tokens: list[Token], vocabulary: Vocabulary, label: str | None) -> str | None:
    """Find the letter of the variable: s or z, else the letter in the label, else S or Z."""
    names = {token.text: token for token in reversed(tokens) if token.kind == "NAME"}
    present = [letter for letter in "sz" if letter in names or letter == label]
    if len(present) == 2:
        raise names["z" if "z" in names else "s"].place.error(
            "The text has both s and z, but a system is either continuous (s) or discrete (z). "
            "If one of them is a parameter, give it an index, as in z_1."
        )
    likely = present[0] + present[0].upper() if present else (label or "") + "SZ"
    return next((x for x in likely if x in names and x not in vocabulary.known), None)


class Leaves:
    """Turns the numbers and names of one text into the leaves of its tree."""

    def __init__(self, tokens: list[Token], vocabulary: Vocabulary, variable: str | None) -> None:
        self._vocabulary = vocabulary
        self._variable = variable
        self._names = {token.text for token in tokens if token.kind == "NAME"}
        self._symbols = dict(vocabulary.known)

    def leaf(self, token: Token, before: Token | None) -> tree.Node:
        """Say what a token stands for, given the one before it."""
        if token.kind == "SIGNAL":
            return tree.Signal(token.place, token.text, token.order)
        if token.kind == "NUMBER":
            return tree.Constant(token.place, self._number(token))
        if token.text == self._variable:
            return tree.Variable(token.place)
        self._refuse_flattened(token)
        if name_key(token.text) not in self._symbols:
            if constant := _constant(token, before):
                return tree.Constant(token.place, constant)
            self._refuse_doubtful(token)
            self._symbols[name_key(token.text)] = sp.Symbol(token.text)
        return tree.Constant(token.place, self._symbols[name_key(token.text)])

    def _number(self, token: Token) -> sp.Expr:
        on_decimal = self._vocabulary.on_decimal
        if on_decimal and (literal := decimal_literal(token.place)):
            return on_decimal(literal)
        return exact_number(token.place)

    def _refuse_flattened(self, token: Token) -> None:
        match = _FLATTENED.fullmatch(token.text)
        if not match or "_" in token.place.text:
            return
        letter, power = match.groups()
        if letter.islower() or self._variable == letter:
            raise token.place.error(
                f"{token.text} looks like a power that was flattened in pasting. Write "
                f"{letter.lower()}^{power} for the power, or {letter}_{power} for a parameter."
            )

    def _refuse_doubtful(self, token: Token) -> None:
        name = token.text
        if name in ("s", "z"):
            raise token.place.error(
                f"{name} is the variable of a transfer function, and cannot be part of a "
                "coefficient or a matrix entry."
            )
        if name in DOUBTFUL and name[1] in self._names and "_" not in token.place.text:
            raise token.place.error(
                f"{name} is ambiguous, because {name[1]} is a symbol here too. Write "
                f"{name[0]}*{name[1]} for the product, or {name[0]}_{name[1]} for one symbol."
            )
        if not all(letter.isascii() or letter in GREEK.values() for letter in name):
            raise token.place.error(
                f"{name} is neither a Latin nor a Greek letter, though it may look like one. "
                f"Type it again, or pass symbols=[{name!r}]."
            )


def _constant(token: Token, before: Token | None) -> sp.Expr | None:
    if token.text == "i" and (token.gap or before is None or before.kind != "NUMBER"):
        raise token.place.error(
            "A lone i is ambiguous. Write j or 1i for the imaginary unit; for a parameter, write "
            "i_1 or pass symbols=['i']. Letters in a row are a product, unless symbols= names them."
        )
    return {"pi": sp.pi, "j": sp.I, "i": sp.I}.get(token.text)
