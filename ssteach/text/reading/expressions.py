"""From the text of one expression to its tree."""

import re

import sympy as sp

from ssteach.errors import InputError
from ssteach.text.reading import tree
from ssteach.text.reading.characters import plain_characters, spell_scripts
from ssteach.text.reading.grammar import parse
from ssteach.text.reading.latex import without_latex
from ssteach.text.reading.neighbours import check_margins
from ssteach.text.reading.numbers import NUMBER, exact_number, with_decimal_points
from ssteach.text.reading.rational import Ratio, ratio_of, value_of
from ssteach.text.reading.source import Source
from ssteach.text.reading.tokens import Token, tokenize, with_sample_times
from ssteach.text.reading.vocabulary import Vocabulary, variable_in

_MODULE = re.compile(r"\b(?:np|numpy|sp|sympy|math|cmath)\.(?=[a-z])")
_SIGNED_NUMBER = re.compile(rf"-?{NUMBER}")


def plain_text(typed: str) -> Source:
    """Bring text that has no two-dimensional layout to plain characters, without LaTeX."""
    return without_latex(spell_scripts(plain_characters(Source.of(typed))))


def trimmed(source: Source) -> Source:
    """Drop the white space, quotes and final punctuation around an expression."""
    source = source.strip()
    if source.text.endswith("..."):
        return source
    source = source[: len(source.text.rstrip(" \t\n;,."))]
    if quoted := re.fullmatch(r"""(?s)(['"])\1*([^'"].*?)\1+""", source.text):
        return source.group(quoted, 2).strip()
    return source


def tokens_of(source: Source, vocabulary: Vocabulary) -> list[Token]:
    """Cut one expression into tokens; there is at least one."""
    source = with_decimal_points(trimmed(source)).sub(_MODULE, "")
    check_margins(source)
    tokens = tokenize(source, vocabulary.whole)
    if not tokens:
        message = "The text is empty, where a number or a formula is needed."
        raise source.error(message) if source.text else InputError(message)
    return tokens


def constant_tree(source: Source, vocabulary: Vocabulary) -> tree.Node:
    """Parse a coefficient or a matrix entry."""
    return parse(with_sample_times(tokens_of(source, vocabulary), None), vocabulary, None)


def read_constant(source: Source, vocabulary: Vocabulary) -> sp.Expr:
    """Read a coefficient or a matrix entry."""
    if vocabulary.on_decimal is None and _SIGNED_NUMBER.fullmatch(source.text):
        return exact_number(source.place())
    return value_of(constant_tree(source, vocabulary))


def read_ratio(source: Source, vocabulary: Vocabulary, label: str | None = None) -> Ratio:
    """Read a rational function; `label` is the letter in the G(s) before it, if there was one."""
    if label == "p":  # then Tp is a product, and not one of the customary names
        source = source.sub("(?<=[KkTτ])p", " p")
    tokens = tokens_of(source, vocabulary)
    is_discrete = label == "z" or any(token.text == "z" for token in tokens)
    tokens = with_sample_times(tokens, None if is_discrete else "s")
    if label is None and re.search(r"q *\^ *[({]? *-", source.text):
        label = "q"  # the shift operator, unless s or z is there too
    letter = variable_in(tokens, vocabulary, label) or label
    variable = None if letter is None else sp.Symbol("z" if letter in "zZq" else "s")
    return ratio_of(parse(tokens, vocabulary, letter), variable)
