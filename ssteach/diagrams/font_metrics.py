"""The widths of characters in Times, so that labels are sized without loading a font.

Each is the wider of STIX General and Liberation Serif, to the nearest 0.04 em.
"""

import unicodedata

_UPRIGHT = {
    0.20: "'|",
    0.24: " ,.·",
    0.28: "/:;\\ijltι′",
    0.32: "!()-I[]`fr",
    0.40: '"Js',
    0.44: "?acezεζνξ",
    0.50: "#$*0123456789^_bdghknopquvxy{}γδθλρτχβηκμοπυ",
    0.56: "FPS~ασ",
    0.60: "ELTZΓ",
    0.64: "φωΞΣ×",
    0.68: "+<=>BCRψ−≈≠",
    0.72: "ADGHKNOQUVXYwΔΘΛΠ",
    0.76: "&mΦΨΩ",
    0.88: "%M",
}
_ITALIC = {
    0.28: "fijltι",
    0.32: "I",
    0.40: "rszγτ",
    0.44: "Jcekvxyεζλξςχ",
    0.50: "Sbdghnoquδηθκνοσυapβμπρ",
    0.56: "LTYZα",
    0.60: "ABEFPRVX",
    0.64: "φψ",
    0.68: "CKNw",
    0.72: "DGHOQUmω",
    0.84: "MW",
}
_UPRIGHT_WIDTHS = {letter: width for width, letters in _UPRIGHT.items() for letter in letters}
_ITALIC_WIDTHS = _UPRIGHT_WIDTHS | {
    letter: width for width, letters in _ITALIC.items() for letter in letters
}
_SHORT_LETTERS = frozenset("acegmnopqrsuvwxyzαγεηικμνοπρστυχω")


def text_width(text: str, italic: bool) -> float:
    """The advance of some text, in ems."""
    widths = _ITALIC_WIDTHS if italic else _UPRIGHT_WIDTHS
    return sum(widths.get(letter) or _unlisted_width(letter) for letter in text)


def text_height(text: str) -> float:
    """How far some text rises above its baseline, in ems."""
    return 0.47 if _SHORT_LETTERS.issuperset(text) else 0.70


def _unlisted_width(letter: str) -> float:
    if unicodedata.combining(letter):
        return 0.0
    unaccented = unicodedata.normalize("NFD", letter)[0]
    return _UPRIGHT_WIDTHS.get(unaccented, 1.0)
