r"""LaTeX as people write it, brought down to plain text. Only \frac, \over and \sqrt are left."""

import re

from ssteach.text.names import GREEK
from ssteach.text.reading.characters import BAR
from ssteach.text.reading.names import LETTER
from ssteach.text.reading.source import Piece, Source

_WRAPPERS = "equation|align|aligned|gather|gathered|eqnarray|displaymath|split|multline|cases|math"
_FONTS = "math(?:rm|it|bf|sf|tt|cal)|text(?:rm|it|bf)?|operatorname|boldsymbol|bm|vec"
_UNSEEN = (
    r"\$|\\[()\[\]]"
    rf"|\\(?:begin|end)\{{(?:{_WRAPPERS})\*?\}}"
    r"|\\(?:label|tag|hspace|[hv]?phantom|textcolor|color)\*?(?:\[\w*\])?\{[^{}]*\}"
    r"|\\(?:left|right)\."
    r"|\\(?:left|right|[bB]igg?[lrm]?|displaystyle|textstyle|nonumber|notag|boxed|rm|it|bf)"
    r"(?![A-Za-z])"
    r"|\\!"
)
_COMMANDS = {
    **GREEK,
    **{f"var{word}": GREEK[word] for word in ("epsilon", "phi", "theta", "rho", "kappa")},
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("approx", "equiv", "triangleq", "coloneqq", "simeq"), "="),
    **dict.fromkeys(("dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"), r"\frac"),
    **dict.fromkeys(("quad", "qquad", "enspace", "thinspace"), " "),
    **dict.fromkeys(("cdots", "ldots", "dots", "vdots", "ddots"), "..."),
    "div": "/",
    "jmath": "j",
    "imath": "j",
    "partial": "d",
    "prime": "'",
    "pm": "±",
    "lbrack": "[",
    "rbrack": "]",
    "lbrace": "(",
    "rbrace": ")",
    "top": "T",
    "intercal": "T",
    "geq": "≥",
    "ge": "≥",
    "leq": "≤",
    "le": "≤",
    "neq": "≠",
    "ne": "≠",
    "cr": "\\\\",
    "hline": BAR,
}
_UPRIGHT = {"i": "j", "e": " exp(1)"}  # constants, where a slanted letter is a symbol
_ACCENT = re.compile(rf"\\(hat|bar|tilde) *(?:\{{({LETTER})\}}|({LETTER}))")
_BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_MATRIX = re.compile(
    r"(?s)(?P<bracket>[(\[]\s*)?"
    r"\\begin\{(?:[bpBv]?(?:small)?matrix\*?\}(?:\[[lcr]\])?|array\} *\{[^{}]*\})"
    r"(?P<body>(?:(?!\\begin).)*?)\\end\{[a-zB]+\*?\}(?(bracket)\s*[)\]])"
)
# A line end still parts two statements, where the second starts with a name and an equals sign.
_INNER_LINE_END = re.compile(r"\n(?![ $]*(?:\\\[ *)?\\?[A-Za-z][\w{}()\\]* *&?=)")
_MARKS = re.compile(r"\\[A-Za-z(\[]|\$")


def without_latex(source: Source) -> Source:
    """Rewrite LaTeX; other text passes unchanged. Line ends mean nothing there, and go."""
    if not _MARKS.search(source.text):
        return source.sub(r"(?<=[0-9])\{,\}", ",")
    source = source.sub(r"(?<!\\)%.*", "")
    if "\\" in source.text:
        source = source.sub(_INNER_LINE_END, " ")
    # Two backslashes end a row, and must not be taken for the start of a command.
    source = source.sub(r"\\\\(?:\[-?[0-9.]+ *[a-z]{2}\])?", ";")
    if ";" not in source.text and "matrix" in source.text:
        source = source.sub(r"\\(?=[ 0-9-])", ";")  # what is left of them without Python's r prefix
    source = source.sub(_UNSEEN, "")
    source = source.sub(r"(?<=[0-9])\\,(?=[0-9]{3}(?![0-9]))", "").sub(r"(?<=[0-9])\{,\}", ",")
    source = source.sub(r"\\[,;: >]|~", " ").sub(r"\\\{", "(").sub(r"\\\}", ")")
    source = source.sub(r"\\([A-Za-z]+)", lambda match: _command(source, match))
    for _ in range(2):
        source = _without_fonts(source)
    source = source.sub(r"\^ *(?:\{([' ]+)\}|('))", lambda m: (m[1] or m[2]).replace(" ", ""))
    source = source.sub(_ACCENT, lambda match: f" {match[2] or match[3]}_{{{match[1]}}}")
    source = _with_primes(source).sub(r"\{\}", "").sub(r"& *(?==)|(?<==) *&", " ")
    # In LaTeX an argument without braces is one character: \frac12 is a half.
    source = source.sub(r"\\frac *([^\s{\\])", lambda match: rf"\frac{{{match[1]}}}")
    one_below = re.compile(rf"(\\frac *{_BRACED}) *([^\s{{\\])")
    source = source.sub(one_below, lambda m: source.joined(source.group(m, 1), f"{{{m[2]}}}"))
    # Braces around a name with its index, as in {a_{1}}^{2}, group nothing.
    source = source.sub(rf"\{{({LETTER}'*)\}}(?=_)", lambda match: source.group(match, 1))
    source = source.sub(_MATRIX, lambda match: _matrix(source.group(match, "body")))
    return source.sub(r"(?:^|(?<=[;\n]))\s*&", "")


def _matrix(body: Source) -> Source:
    """Write the inside of a matrix as in MATLAB, with braces that hold each entry together."""
    pieces: list[Piece] = []
    for line in body.sub(BAR, f"{BAR};").split(";"):
        cells = [cell.strip() for cell in line.split("&")]
        if line.text.strip() == BAR:
            pieces += [";", BAR]
        elif line.text.strip():
            for column, cell in enumerate(cells):
                pieces += [",{" if column else ";{", cell, "}"]
    return body.joined("[", body.joined(*pieces)[1:], "]")


def _command(source: Source, match: re.Match[str]) -> Piece:
    plain = _COMMANDS.get(match[1])
    return source.group(match) if plain is None else plain.replace("\\\\", ";")


def _without_fonts(source: Source) -> Source:
    def content(match: re.Match[str]) -> Piece:
        inside = source.group(match, 2).strip()
        is_index = source.text.endswith(("_", "_{"), 0, match.start())
        if source.text.endswith("_", 0, match.start()):
            return source.joined("{", inside, "}")
        if match[1] == "mathit" and not is_index and re.fullmatch(rf"{LETTER}\w+", inside.text):
            return source.joined("⟨", inside, "⟩")  # one name, however many letters
        if match[1] == "mathrm" and not is_index and inside.text in _UPRIGHT:
            is_exponent = source.text[match.start() - 1 : match.start()].isdigit() and re.match(
                r"[-+]?[0-9]", source.text[match.end() :][:2]
            )
            return inside if is_exponent else _UPRIGHT[inside.text]
        return source.group(match, 2)

    return source.sub(rf"\\({_FONTS}) *\{{([^{{}}]*)\}}", content)


def _with_primes(source: Source) -> Source:
    def primed(match: re.Match[str]) -> Piece:
        name = source.group(match, 2 if match[2] else 3).strip()
        return source.joined(" ", name, "'" * len(match[1]))

    return source.sub(rf"\\(d{{1,4}})ot *(?:\{{((?:[^{{}}]|\{{\w*\}})*)\}}|({LETTER}))", primed)
