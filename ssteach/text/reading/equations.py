"""Differential and difference equations with one input and one output."""

import re
from dataclasses import replace

import sympy as sp

from ssteach.algebra.survey import name_key
from ssteach.errors import InputError
from ssteach.text.reading import tree
from ssteach.text.reading.brackets import split_outside
from ssteach.text.reading.derivatives import OPERATOR, with_primes
from ssteach.text.reading.expressions import tokens_of, trimmed
from ssteach.text.reading.grammar import parse
from ssteach.text.reading.marks import Marked, marked
from ssteach.text.reading.rational import Expansion, Ratio
from ssteach.text.reading.source import Source
from ssteach.text.reading.tokens import Token
from ssteach.text.reading.vocabulary import Vocabulary

_USUAL_OUTPUTS = ("y", "Y")
_USUAL_INPUTS = ("u", "U", "f", "F", "r", "R")
_OTHER_INPUTS = ("x", "v", "e", "w", "i", "p", "q", "V", "T", "tau", "Vi", "Vin", "vin")
_MOST_CANDIDATES = 12
_ASK = "Name them, as in st.ode(text, output='y', input='u')."


def read_equation(
    source: Source, vocabulary: Vocabulary, output: str | None = None, input: str | None = None
) -> Ratio:
    """Read a linear equation with constant coefficients as its transfer function."""
    source = with_primes(_without_initial_values(trimmed(source)))
    equation = marked(tokens_of(source, vocabulary))
    tokens = equation.tokens
    equals = [token for token in tokens if token.kind == "EQUALS"]
    if len(equals) != 1 or equals[0] in (tokens[0], tokens[-1]):
        place = equals[-1].place if equals else source.place()
        raise place.error(
            "An equation needs one equals sign with something on each side, as in y' + 2y = u."
        )
    reader = _Reader(equation, vocabulary, source)
    result, cause = reader.roles(*(reader.name_for(name) for name in (output, input)))
    expansion = Expansion(reader.linear_tree((result, cause)))
    below = expansion.fraction(result)
    if not below.num:
        raise source.error(f"The output {result} cancels out, so the denominator is zero.")
    num, den = expansion.coefficients(expansion.quotient(expansion.fraction(cause), below))
    # Both signals are on one side now. The output's first coefficient is kept positive.
    if den[0].could_extract_minus_sign():
        den = tuple(-value for value in den)
    else:
        num = tuple(-value for value in num)
    is_discrete = equation.is_discrete or reader.operator == "z"
    is_inverse = is_discrete and expansion.has_only_inverse_powers()
    letters = None if equation.time in "sz" else (result, cause)
    return Ratio(num, den, sp.Symbol("z" if is_discrete else "s"), is_inverse, letters)


def _without_initial_values(source: Source) -> Source:
    """Drop y(0) = 0 and its like after the equation."""
    equation, *others = split_outside(
        source, r";|(?:\n|,(?![0-9]))(?=[^=,;\n]*[(\[]\x00{1,3}[)\]] *=)"
    )
    for other in others:
        *names, value = other.split("=")
        if not names or not all(
            re.search(r"[(\[](?:0[-+]?|-?[0-9])[)\]]", name.text) for name in names
        ):
            raise other.error("There is more than one equation. Give one, or a model with st.ss.")
        if not re.fullmatch(r"0+\.?0*", value.text.strip()):
            raise other.error(
                "A transfer function starts from rest, so leave the initial values out. "
                "st.initial gives the response to them."
            )
    return equation


class _Reader:
    """One equation, while it is open which names are its signals."""

    def __init__(self, equation: Marked, vocabulary: Vocabulary, source: Source) -> None:
        self._equation = equation
        self._vocabulary = vocabulary
        self._source = source
        self._tokens = equation.tokens
        self._middle = next(i for i, token in enumerate(self._tokens) if token.kind == "EQUALS")
        self._marked = self._names("SIGNAL")
        self.operator = self._operator()

    def _names(self, kind: str) -> list[str]:
        spellings = {name_key(t.text): t.text for t in reversed(self._tokens) if t.kind == kind}
        return list(reversed(spellings.values()))

    def _operator(self) -> str | None:
        """Find the name that differentiates or shifts, as D does in (D + 1)y = u."""
        equation = self._equation
        if equation.has_derivatives:
            return OPERATOR
        letters = "z" + "q" * ("q^" in self._source.text) if equation.is_discrete else "szD"
        return next(
            (x for x in letters if x in self._names("NAME") and x not in self._marked), None
        )

    def name_for(self, given: str | None) -> str | None:
        """Find the name that a keyword means."""
        if given is None:
            return None
        for name in (*self._marked, *self._names("NAME")):
            if name_key(name) == name_key(given):
                return name
        raise self._source.error(f"The equation has no signal named {given}.")

    def roles(self, output: str | None, input: str | None) -> tuple[str, str]:
        """Return the output and the input."""
        if output is not None and output == input:
            raise InputError(f"{output} cannot be both the output and the input.")
        signals = list(dict.fromkeys(filter(None, (output, input, *self._marked))))
        if not signals:
            signals = [name for name in _USUAL_OUTPUTS if name in self._names("NAME")][:1]
        if not signals:
            raise self._source.error(
                "The equation has no derivative such as y' and no sample such as y[k-1], so its "
                f"output and input are not clear. {_ASK}"
            )
        if len(signals) > 2:
            self.linear_tree(tuple(signals))
            raise self._source.error(
                f"The equation has the signals {', '.join(signals[:8])}, but it can have only one "
                "input and one output. Give a model with st.ss, or a transfer matrix with st.tf."
            )
        first, second = signals if len(signals) == 2 else (signals[0], self._partner(signals[0]))
        if output or input:
            return (first, second) if output else (second, first)
        return (first, second) if self._is_output(first, second) else (second, first)

    def _partner(self, signal: str) -> str:
        """Find the one name without a mark that makes the equation linear."""
        names = [name for name in self._names("NAME") if name not in (signal, self.operator)]
        names = [name for name in names if name != self._equation.time]
        for certain in ("u", "y"):
            if certain in names:
                return certain
        liked = (*_USUAL_INPUTS, *_OTHER_INPUTS)
        names.sort(key=lambda name: name not in liked)
        fitting = [name for name in names[:_MOST_CANDIDATES] if self._is_linear((signal, name))]
        likely = [
            name
            for name in fitting
            if name in liked or name.split("_")[0].rstrip("0123456789") in "ufFvV"
        ]
        for group in (likely, fitting):
            if len(group) == 1:
                return group[0]
        if fitting:
            raise self._source.error(
                f"The input is ambiguous: it may be {' or '.join(fitting)}. "
                f"Name it, as in st.ode(text, input={fitting[-1]!r})."
            )
        usual = next((name for name in names if name in _USUAL_INPUTS), None)
        self.linear_tree((signal, usual) if usual else (signal,))
        raise self._source.error(
            f"The equation has no input. Add one, as in {signal}' + {signal} = u."
        )

    def _is_output(self, first: str, second: str) -> bool:
        """Say whether the first is the output: by custom, by its order, or by its side."""
        pair = (first, second)
        has_y = [name in _USUAL_OUTPUTS for name in pair]
        is_transform = self._equation.time in "sz"
        if any(has_y) and (
            self._equation.is_discrete or is_transform or set(pair) & set(_USUAL_INPUTS)
        ):
            return has_y[0]
        left, right = self._tokens[: self._middle], self._tokens[self._middle :]
        orders = [
            max(t.order for t in self._tokens if name_key(t.text) == name_key(name))
            for name in pair
        ]
        on_left, on_right = ([_has(side, name) for name in pair] for side in (left, right))
        is_usual_input = [name in _USUAL_INPUTS for name in pair]
        if len(left) == 1 and any(on_left) and not is_usual_input[on_left[1]]:
            alone = on_left.index(True)
            if orders[alone] < orders[1 - alone] and pair[alone] in _USUAL_OUTPUTS:
                raise self._source.error(f"It is ambiguous which is the output. {_ASK}")
        only_left = [here and not there for here, there in zip(on_left, on_right, strict=True)]
        for clues in (orders, has_y, on_left, only_left, [not usual for usual in is_usual_input]):
            if clues[0] != clues[1]:
                return clues[0] > clues[1]
        raise self._source.error(
            f"It is ambiguous whether {first} or {second} is the output. {_ASK}"
        )

    def _is_linear(self, signals: tuple[str, ...]) -> bool:
        try:
            self.linear_tree(signals)
        except InputError:
            return False
        return True

    def linear_tree(self, signals: tuple[str, ...]) -> tree.Node:
        """Parse left side minus right side, and check that each term has one signal once."""
        by_key = {name_key(name): name for name in signals}
        tokens = [
            replace(token, kind="SIGNAL", text=by_key[name_key(token.text)])
            if token.kind in ("NAME", "SIGNAL") and name_key(token.text) in by_key
            else token
            for token in self._tokens
        ]
        for token in tokens:
            if token.kind == "NAME" and token.text == self._equation.time != self.operator:
                raise token.place.error(
                    f"The equation depends on {token.text} itself, so it is time-varying and has "
                    "no transfer function. Coefficients must be constant; write u for the input."
                )
        sides = (tokens[: self._middle], tokens[self._middle + 1 :])
        left, right = (parse(side, self._vocabulary, self.operator) for side in sides)
        whole = tree.Sum(self._source.place(), [(False, left), (True, right)])
        _has_signal(whole, signals)
        return whole


def _has(tokens: list[Token], name: str) -> bool:
    return any(name_key(token.text) == name_key(name) for token in tokens)


def _has_signal(node: tree.Node, signals: tuple[str, ...]) -> bool:
    """Tell a linear term from a constant, and refuse anything else."""
    parts = tree.children(node)
    found = []
    for part in parts:
        found.append(_has_signal(part, signals))
    if not any(found):
        return isinstance(node, tree.Signal)
    if isinstance(node, tree.Sum):
        for part, has_one in zip(parts, found, strict=True):
            if not has_one and not (isinstance(part, tree.Constant) and part.value == 0):
                raise part.place.error(
                    f"This term has no {' and no '.join(signals)}, so the equation is not linear "
                    "in one input and one output. Write u for the input, and leave constant "
                    "terms out."
                )
    elif not isinstance(node, tree.Product) or sum(found) > 1 or node.factors[found.index(True)][0]:
        raise node.place.error(
            "This term is nonlinear, so the equation has no transfer function. Each term must be "
            "a constant times the input, the output, or one of their derivatives or samples."
        )
    return True
