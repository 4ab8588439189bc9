"""A whole LaTeX file around some paragraphs."""

import unicodedata

from ssteach.text.latex import escape_text

_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath}
\usepackage{tikz}
\setlength{\parindent}{0pt}
\AtBeginDocument{\setlength{\abovedisplayshortskip}{8pt}}
\setlength{\emergencystretch}{3em}"""

# The accents that LaTeX's default fonts can put on a Latin letter.
_ACCENTS = frozenset("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327")


def latex_document(body: str, title: str) -> str:
    r"""A file that pdflatex compiles. The body is LaTeX, and the title is plain words.

    >>> print(latex_document("Hello.", "R&D"))
    \documentclass...
    \section*{R\&D}
    Hello.
    \end{document}
    """
    content = rf"\section*{{{escape_text(title)}}}" + "\n" + body
    # A symbol may be named in any script. Where pdflatex has no glyph, its code point is shown.
    stand_ins = [
        rf"\DeclareUnicodeCharacter{{{ord(character):04X}}}{{\mbox{{[U+{ord(character):04X}]}}}}"
        for character in sorted(set(content))
        if not _has_glyph(character)
    ]
    return "\n".join([_PREAMBLE, *stand_ins, r"\begin{document}", content, r"\end{document}", ""])


def _has_glyph(character: str) -> bool:
    if character.isascii() or character in "ßæÆøØœŒłŁ–—‘’“”…":
        return True
    parts = unicodedata.normalize("NFD", character)
    return ord(character) < 0x180 and parts[0].isascii() and _ACCENTS.issuperset(parts[1:])
