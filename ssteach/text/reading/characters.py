"""The many characters that mean the same thing, each brought to one spelling."""

import re
import unicodedata
from fractions import Fraction

from ssteach.text.reading.source import Source

BAR = "─"  # a fraction bar; any other dash is a minus sign

_SAME = {
    "-": "\u2212\u2010\u2011\u2012\u2013\u2014\u2015\u02d7\u2796\ufe58\ufe63",
    "*": "\u00b7\u00d7\u2217\u2219\u22c5\u2022\u22c6\u2715\u2716\u2a2f\u30fb\u2062",
    "/": "\u00f7\u2044\u2215\u29f8",
    "^": "\u02c6\u2227",
    "'": "\u2032\u2018\u2019\u02b9\u02bc\u00b4`",
    '"': "\u2033\u201c\u201d\u02ba",
    "'''": "\u2034",
    "''''": "\u2057",
    "=": "\u2254\u225c\u2261\u2248\u2243\u2245",
    "(": "\u27ee",
    ")": "\u27ef",
    "[": "\u3010\u27e6",
    "]": "\u3011\u27e7",
    ".": "\u3002",
    ",": "\u3001",
    "j": "\u2148\u2149\u0237",
    "d": "\u2202",
    "Δ": "\u2206",
    BAR: "\u2501\u2550\u23af",
    "\n": "\r\u2028\u2029\x85\x0b\x0c",
    "": "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u00ad\u202a\u202c\ufe0f",
}
_PLAIN = {odd: plain for plain, odds in _SAME.items() for odd in odds}

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵀᵃᵇᵏˢᵗᐟ"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ"
_DOTS = {"\u0307": 1, "\u0308": 2, "\u20db": 3, "\u20dc": 4, "˙": 1, "¨": 2}
_VULGAR = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_KEPT = frozenset(_SUPERSCRIPTS + _SUBSCRIPTS + "".join(_DOTS) + _VULGAR)

# What Python makes of LaTeX in a string without the r prefix: "\frac" starts with a form feed.
_ESCAPES = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}
_ESCAPED_COMMAND = re.compile(
    "\a(?=lpha|pprox|st)|\b(?=egin|eta|ig|oxed|old|ar|m)|\f(?=rac)|\v(?=ar|ec)|\r(?=ight|ho)"
    "|\t(?=au|heta|imes|ext|frac)|\n(?=onumber)"
)


def plain_characters(source: Source) -> Source:
    """Give dashes, primes, spaces, line ends and full-width forms their ASCII spelling.

    Scripts and accents stay, so that the columns of a stacked fraction still line up.
    """
    source = source.sub(_ESCAPED_COMMAND, lambda match: "\\" + _ESCAPES[match[0]])
    # A thin space between groups of three digits is a thousands separator.
    source = source.sub(r"(?<=\d)[\u2009\u202f](?=\d{3}(?!\d))|\r(?=\n)", "")
    source = source.sub(r"[^\t\n -_a-~]", lambda match: _plain(match[0]))
    # Patterns that skip white space would take quadratic time on a very long stretch of it.
    return source.sub(r"(?<=[ \t]{150})[ \t]+|(?<=\s{300})\s+", "")


def _plain(character: str) -> str:
    if character in _KEPT:
        return character
    if character in _PLAIN:
        return _PLAIN[character]
    if character.isspace():
        return " "
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    if unicodedata.decomposition(character).startswith(("<super>", "<sub>", "<circle>")):
        return character  # flattening it would change its meaning
    return "".join(_PLAIN.get(part, part) for part in unicodedata.normalize("NFKC", character))


def spell_scripts(source: Source) -> Source:
    """Write superscripts with ^, subscripts with _, dots over a letter as primes, and ½ as 1/2."""
    if source.text.isascii():
        return source
    source = source.sub(f"[{_SUPERSCRIPTS}]+", _superscript)
    source = source.sub(f"[{_SUBSCRIPTS}]+", lambda match: f"_{{{_flat(match[0])}}}")
    source = source.sub(rf"(\d{{1,9}} ?)?([{_VULGAR}])", _mixed_number)
    source = source.sub("[À-ɏḀ-ỿ]", lambda match: _dotted(match[0]))
    # Copied from a PDF, the dot comes just before its letter, or else after it.
    source = source.sub(r"([˙¨])([^\W\d_])", lambda match: match[2] + "'" * _DOTS[match[1]])
    return source.sub(f"[{''.join(_DOTS)}]", lambda match: "'" * _DOTS[match[0]])


def _flat(script: str) -> str:
    return unicodedata.normalize("NFKC", script).replace("\u2212", "-").replace("ᐟ", "/")


def _superscript(match: re.Match[str]) -> str:
    flat = _flat(match[0])
    runs_on = re.match(r"[\d.,eEij]", match.string[match.end() : match.end() + 1])
    if flat.startswith("(") or (re.fullmatch(r"\d+|T", flat) and not runs_on):
        return f"^{flat}"
    return f"^{{{flat}}}"


def _mixed_number(match: re.Match[str]) -> str:
    return f"({int(match[1] or 0) + Fraction(_flat(match[2]).replace(chr(0x2044), '/'))})"


def _dotted(letter: str) -> str:
    parts = unicodedata.normalize("NFD", letter)
    return parts if parts[-1] in _DOTS else letter
