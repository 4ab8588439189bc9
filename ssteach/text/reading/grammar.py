"""The grammar of an expression, from tokens to a tree."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import lark
import sympy as sp

from ssteach.errors import MAX_BRACKET_DEPTH
from ssteach.text.reading import ambiguity, tree
from ssteach.text.reading.neighbours import check_neighbours
from ssteach.text.reading.source import Place
from ssteach.text.reading.tokens import Token
from ssteach.text.reading.tree import Node
from ssteach.text.reading.vocabulary import Leaves, Vocabulary

# A run of implied factors binds more tightly than a slash, so 1/s(s+1) has both below the bar.
_GRAMMAR = """
sum: term ((PLUS | MINUS) term)*
term: run ((TIMES | SLASH) run)*
run: (PLUS | MINUS)* power+
?power: atom | atom CARET exponent -> raised
?exponent: power | (PLUS | MINUS)+ power -> signed
?atom: LEAF
     | OPEN sum CLOSE -> group
     | OPEN sum OVER sum CLOSE -> over
     | FRAC atom atom -> fraction
     | FUNCTION atom -> call
     | ROOT atom atom -> root
%declare LEAF PLUS MINUS TIMES SLASH CARET OPEN CLOSE OVER FRAC FUNCTION ROOT
"""
_TREE_LEVELS = 5 * MAX_BRACKET_DEPTH  # between two brackets: sum, term, sign, run and power


def parse(tokens: list[Token], vocabulary: Vocabulary, variable: str | None) -> Node:
    """Build the tree of an expression that is not empty; `variable` is the letter for s or z."""
    check_neighbours(tokens, variable)
    leaves = Leaves(tokens, vocabulary, variable)
    words = []
    for before, token in zip([None, *tokens], tokens, strict=False):
        is_leaf = token.kind in ("NUMBER", "NAME", "SIGNAL")
        word = lark.Token("LEAF" if is_leaf else token.kind, "")
        word.value = leaves.leaf(token, before) if is_leaf else token
        words.append(word)
    try:
        root: Node = _parser().parse(words)  # type: ignore[assignment]
    except lark.UnexpectedToken as surprise:
        if surprise.token.type == "$END":
            last = tokens[-1].place
            raise last.error(f"Something is missing after {last.text}.") from None
        raise _misplaced(surprise.token.value.place) from None
    if tree.depth(root) > _TREE_LEVELS + 5:
        raise root.place.error(f"This is nested past the limit of {MAX_BRACKET_DEPTH} levels.")
    return root


def _misplaced(place: Place) -> Exception:
    if place.text.startswith("="):
        return place.error("An equals sign cannot stand here.")
    if place.text[0] in "'\"":
        return place.error(
            "A prime marks a derivative in an equation, such as y'' + 3y' + 2y = u, "
            "and cannot stand here."
        )
    return place.error(f"A number, a name or a bracket is missing before {place.text}.")


class _Words(lark.lexer.Lexer):
    """Hands Lark the tokens that are already cut."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, words: list[lark.Token]) -> Iterator[lark.Token]:  # type: ignore[override]
        return iter(words)


def _parts(children: list[Any]) -> list[Any]:
    return [child.value if isinstance(child, lark.Token) else child for child in children]


def _span(parts: list[Any]) -> Place:
    place: Place = parts[0].place.to(parts[-1].place)
    return place


class _Builder(lark.Transformer[lark.Token, Node]):
    """Makes a node of each rule as it is recognised, so nothing here is recursive."""

    def sum(self, children: list[Any]) -> Node:
        first, *rest = _parts(children)
        terms: list[ambiguity.Term] = [first, *rest[1::2]]
        if not rest:
            return first.node(in_sum=False)  # type: ignore[no-any-return]
        subtracted = [False, *(sign.kind == "MINUS" for sign in rest[::2])]
        nodes = [term.node(in_sum=True) for term in terms]
        total = tree.Sum(_span(terms), list(zip(subtracted, nodes, strict=True)))
        ambiguity.check_flattened_delays(total)
        return total

    def term(self, children: list[Any]) -> ambiguity.Term:
        parts = _parts(children)
        divides = [False, *(operator.kind == "SLASH" for operator in parts[1::2])]
        return ambiguity.Term(_span(parts), list(zip(divides, parts[::2], strict=True)))

    def run(self, children: list[Any]) -> ambiguity.Run:
        parts = _parts(children)
        factors = [part for part in parts if not isinstance(part, Token)]
        return ambiguity.Run(_span(parts), _is_negative(parts), factors)

    def raised(self, children: list[Any]) -> Node:
        base, _, exponent = parts = _parts(children)
        # e^2 is the square of a symbol, but nobody means a symbol in e^-1 or e^(aT).
        is_symbol = exponent.place.text.strip("({ })").isdigit()
        if base.place.text == "exp(1)" or (base.place.text == "e" and not is_symbol):
            return tree.Call(_span(parts), "exp", exponent)
        return tree.Power(_span(parts), base, exponent)

    def signed(self, children: list[Any]) -> Node:
        parts = _parts(children)
        return tree.Sum(_span(parts), [(_is_negative(parts), parts[-1])])

    def group(self, children: list[Any]) -> Node:
        parts = _parts(children)
        inner: Node = parts[1]
        inner.place = _span(parts)
        return inner

    def over(self, children: list[Any]) -> Node:
        parts = _parts(children)
        return tree.Product(_span(parts), [(False, parts[1]), (True, parts[3])])

    def fraction(self, children: list[Any]) -> Node:
        parts = _parts(children)
        return tree.Product(_span(parts), [(False, parts[1]), (True, parts[2])])

    def call(self, children: list[Any]) -> Node:
        function, argument = parts = _parts(children)
        if function.text == "sqrt":
            return tree.Power(_span(parts), argument, tree.Constant(function.place, sp.S.Half))
        return tree.Call(_span(parts), function.text, argument)

    def root(self, children: list[Any]) -> Node:
        _, degree, radicand = parts = _parts(children)
        return tree.Power(_span(parts), radicand, tree.Product(degree.place, [(True, degree)]))


def _is_negative(parts: list[Any]) -> bool:
    return sum(isinstance(part, Token) and part.kind == "MINUS" for part in parts) % 2 == 1


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, start="sum", parser="lalr", lexer=_Words, transformer=_Builder())
