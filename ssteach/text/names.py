"""How a name looks: Greek letters, indices, and the letters of the chosen notation."""

import re
from functools import lru_cache
from string import ascii_uppercase

from ssteach.text.formula import Formula, Name, Number, Scripts
from ssteach.text.notation import current

_LOWER_CASE = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_UPPER_CASE = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
GREEK = {word: chr(ord("α") + place) for place, word in enumerate(_LOWER_CASE.split())}
GREEK |= {word: GREEK[word.lower()].upper() for word in _UPPER_CASE.split()}
BOLD = {letter: chr(ord("𝐀") + place) for place, letter in enumerate(ascii_uppercase)}

_LETTER = "|".join(sorted(GREEK, key=len, reverse=True))
_INDEXED = (
    re.compile(r"([^\W_]+)_\{?([^\W_]+)\}?"),  # omega_n, a_{12}
    re.compile(r"([^\W\d_]+)([0-9]+)"),  # R1
    re.compile(rf"({_LETTER}|[A-Zα-ω])([a-z])"),  # Kp, omegan
    re.compile(r"(w)([ncd])"),
)


@lru_cache(maxsize=1024)
def name(spelling: str) -> Formula:
    """A symbol's name as a textbook sets it: zeta as ζ, and R1, Kp and omega_n with an index.

    >>> name("zeta").text, name("R1").sub
    ('ζ', Number(text='1', rounded=False))
    """
    if spelling not in GREEK and spelling != "lamda":
        for pattern in _INDEXED:
            if match := pattern.fullmatch(spelling):
                base, index = match.groups()
                sub = Number(index) if index.isascii() and index.isdigit() else _letter(index)
                return Scripts(_letter(base), sub, spelling=spelling)
    return _letter(spelling)


def _letter(spelling: str) -> Name:
    # "lamda" is SymPy's way around Python's keyword.
    greek = GREEK.get("lambda" if spelling == "lamda" else spelling)
    return Name(greek, spelling) if greek else Name(spelling)


def indexed(letter: str, index: int | str) -> Scripts:
    """A letter with a number below it, such as a_2."""
    base = name(letter)
    if isinstance(base, Scripts):  # A second subscript would be an error in LaTeX.
        base = _letter(letter)
    return Scripts(base, Number(str(index)))


def state_name(index: int | None = None) -> Formula:
    """The state with this number, counted from 1, or the whole state vector."""
    letter = current().state
    return name(letter) if index is None else indexed(letter, index)


def capital(letter: str) -> str:
    """The letter of a signal's transform: X for x, and Xi for xi."""
    return letter[0].upper() + letter[1:]
