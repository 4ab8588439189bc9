"""Which letters belong together as one name, and which are a product."""

import re
from collections.abc import Collection

from ssteach.errors import InputError
from ssteach.text.names import GREEK
from ssteach.text.reading.source import Source

LETTER = r"[^\W\d_]"

CUSTOMARY = frozenset(
    {
        *("Kp", "Ki", "Kd", "Kc", "Ku", "Kv", "Ka", "Kt", "Kb", "Ke", "Km", "Kf", "Kg", "Kdc"),
        *("kp", "ki", "kd", "kv", "kt", "ke", "KP", "KI", "KD"),
        *("Ti", "Td", "Tf", "Tp", "Tu", "Tm", "Te", "Tc"),
        *("wn", "wd", "wc", "Wn", "Ra", "La", "Rf", "Lf", "Jm", "Bm", "eps", "dt"),
        *("Ko", "wo", "Vi", "Vo", "Vin", "Vout", "vo", "vin", "vout"),
    }
)
# These are also common as products, as in Ka/(s+a).
DOUBTFUL = frozenset({"Ka", "Km", "Kc", "Kg", "Tc", "KI", "KD", "KP"})

_WORDS = {word: word for word in GREEK if word not in ("omicron", "varsigma")}
_WORDS |= {letter: word for word, letter in GREEK.items()}
_WORDS |= {"lamda": "lambda", "ς": "sigma", "Pi": "pi"}
_GREEK_INDICES = {"omega": "ndco", "tau": "idp", "Delta": "tT"}  # as in ωn, without an underscore


def any_of(words: Collection[str]) -> str:
    """Make a regular expression for the longest of some words."""
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True)))


_GREEK = re.compile(any_of(_WORDS))
_CUSTOMARY = re.compile(any_of(CUSTOMARY))
_COEFFICIENT = re.compile(r"[abcm][0-9]")
_DIGITS = re.compile(r"[0-9]+")
_BRACED_INDEX = re.compile(r"_ ?(?:\{ *([^\W_]+(?: +[^\W_]+)*) *\}|\(([^\W_]+)\))")
_BARE_INDEX = re.compile(rf"_([0-9]+|[a-z]+[0-9]*|[A-Z]+[0-9]*|{LETTER})")
# T_is and K_pu end in the variable or a signal, but k_ss and I_zz do not.
_TIMES_VARIABLE = re.compile(r"(?!ss|mu|nu)[a-w][szyu][0-9]*|[x-z]s|[A-Z]S")


def spelled_out(letters: str) -> str:
    """Write Greek letters as words: τ is tau."""
    return "".join(_WORDS.get(letter, letter) for letter in letters)


def name_at(source: Source, start: int, whole: Collection[str]) -> tuple[str, int]:
    """Read the one name that starts at a letter; return it and where it ends."""
    text = source.text
    base, end = _base(text, start)
    declared = max((name for name in whole if text.startswith(name, start)), key=len, default="")
    if base in CUSTOMARY and base not in whole and all(letter in whole for letter in base):
        base, end = base[0], start + 1  # with K and p declared, Kp is their product
    if declared and start + len(declared) >= end:
        base, end = spelled_out(declared), start + len(declared)
    elif base in ("j", "pi") and not text.startswith("_", end):
        return base, end  # j2 is a number
    if digits := _DIGITS.match(text, end):
        base, end = base + digits[0], digits.end()
    return with_index(source, base, end)


def _base(text: str, start: int) -> tuple[str, int]:
    if greek := _GREEK.match(text, start):
        word, end = _WORDS[greek[0]], greek.end()
        index = text[end : end + 1]
        if index and index in _GREEK_INDICES.get(word, "") and _ends_name(text, end):
            return f"{word}_{index}", end + 1
        return word, end
    if (known := _CUSTOMARY.match(text, start)) and _ends_name(text, known.end() - 1):
        return known[0], known.end()
    return text[start], start + 1


def _ends_name(text: str, position: int) -> bool:
    """Tell that a letter is an index, and does not start the next name as in Ktau or Ka0."""
    word = _GREEK.match(text, position)
    is_coefficient = _COEFFICIENT.match(text, position)
    return not word and not is_coefficient and not text.startswith("_", position + 1)


def with_index(source: Source, base: str, end: int) -> tuple[str, int]:
    """Add the underscore index, if one follows."""
    text = source.text
    if not text.startswith("_", end):
        return base, end
    if braced := _BRACED_INDEX.match(text, end):
        index = spelled_out((braced[1] or braced[2]).replace(" ", ""))
        # LaTeX cannot tell a1 from a_1, so take the usual spelling, unless that is a power.
        is_usual = index.isdigit() and base not in ("s", "z", "S", "Z", "j", "pi")
        joined = is_usual or base + index in CUSTOMARY
        return (base + index if joined else f"{base}_{index}"), braced.end()
    if bare := _BARE_INDEX.match(text, end):
        index = bare[1]
        if _TIMES_VARIABLE.fullmatch(index):  # T_is
            index = index[0]
        elif len(index) > 1 and index.isalpha() and text.startswith("_", bare.end()):  # k_pk_i
            index = index[:-1]
        return f"{base}_{spelled_out(index)}", end + 1 + len(index)
    raise source.place(end, end + 1).error("An index must be letters or digits, as in a_1 or K_p.")


def stays_whole(name: str) -> bool:
    """Tell whether typing a name gives one symbol of that name, with no need to declare it.

    >>> stays_whole("Kp"), stays_whole("Cd"), stays_whole("C_d")
    (True, False, True)
    """
    if name in ("i", "j", "pi") or not re.fullmatch(rf"{LETTER}\w*", name):
        return False
    try:
        return name_at(Source.of(name), 0, ()) == (name, len(name))
    except InputError:
        return False
