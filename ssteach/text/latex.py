"""Writing a formula as LaTeX that both MathJax and pdflatex (with amsmath) accept."""

import re
from itertools import groupby

from ssteach.text import formula as f
from ssteach.text.formula import Formula
from ssteach.text.names import BOLD, GREEK

_SIGNS = {
    "−": "-",
    "≈": r"\approx",
    "≠": r"\neq",
    "≤": r"\leq",
    "≥": r"\geq",
    "·": r"\cdot",
    "×": r"\times",
    "±": r"\pm",
    "⋯": r"\cdots",
    "⋮": r"\vdots",
    "⋱": r"\ddots",
    "→": r"\to",
    "⇒": r"\Rightarrow",
    "∞": r"\infty",
    "′": r"\prime",
    "…": r"\ldots",
    "𝒞": r"\mathcal{C}",
    "𝒪": r"\mathcal{O}",
}
_SIGNS |= {letter: "o" if word == "omicron" else "\\" + word for word, letter in GREEK.items()}
_SIGNS |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
_SIGNS |= {bold: rf"\mathbf{{{letter}}}" for letter, bold in BOLD.items()}
_SIGNS |= {"µ": r"\mu", "ϕ": r"\phi", "ϵ": r"\epsilon", "ϑ": r"\vartheta"}

# MathJax does not read commands inside \text, so these are always written in maths mode. None
# leaves a character that HTML or Markdown would act on.
_SPECIAL_IN_MATHS = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\backslash",
    "^": r"{\wedge}",
    "~": r"{\sim}",
    "<": "{<}",
    ">": "{>}",
    "|": r"\vert",
    "'": r"{}^{\prime}",
    "`": r"\grave{}",
    "[": "{[}",
    "]": "{]}",
}
_SPECIAL_IN_TEXT = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "²": "$^2$",
    "³": "$^3$",
}
_IN_MATHS = _SIGNS | _SPECIAL_IN_MATHS
_IN_TEXT = str.maketrans({sign: f"${code}$" for sign, code in _SIGNS.items()} | _SPECIAL_IN_TEXT)
_FUNCTIONS = frozenset(
    ["adj", "rank", "det", "lim", "exp", "sin", "cos", "tan", "log", "sinh", "cosh"]
)
_SLASH = f.Operator("/")
_HEX_COLOR = re.compile(r"#[0-9a-fA-F]{6}")


def write_latex(formula: Formula) -> str:  # noqa: C901 (one case for each kind of node)
    r"""The formula as LaTeX, without dollar signs.

    >>> print(write_latex(f.Fraction(f.Number("1"), f.Name("τ"))))
    \frac{1}{\tau}
    """
    match formula:
        case f.Number(text):
            return text
        case f.Name(text):
            return _name(text)
        case f.Text(text):
            return _words(text)
        case f.Operator(text):
            return text if text in "<>" else "".join(_IN_MATHS.get(sign, sign) for sign in text)
        case f.Space(width):
            return r"\qquad" if width >= 2 else r"\quad" if width >= 1 else r"\,"
        case f.Row(items):
            return _row(items)
        case f.Fraction(numerator, denominator):
            return rf"\frac{{{write_latex(numerator)}}}{{{write_latex(denominator)}}}"
        case f.Root(radicand):
            return rf"\sqrt{{{write_latex(radicand)}}}"
        case f.Scripts():
            return _scripts(formula)
        case f.Accent(base, mark):
            return rf"\{mark}{{{write_latex(base)}}}"
        case f.Brackets(body, pair):
            if f.is_tall(body):
                return rf"\left{pair[0]}{write_latex(body)}\right{pair[1]}"
            return f"{pair[0]}{write_latex(body)}{pair[1]}"
        case f.Grid():
            return _grid(formula)
        case f.Lines(lines):
            rows = [f"{write_latex(left)} &{write_latex(right)}" for left, right in lines]
            gap = r" \\[6pt] " if any(map(f.is_tall, f.children(formula))) else r" \\ "
            return rf"\begin{{aligned}} {gap.join(map(_guarded, rows))} \end{{aligned}}"
        case f.Colored(body, color):
            if not _HEX_COLOR.fullmatch(color):
                return write_latex(body)
            channels = ",".join(str(channel) for channel in bytes.fromhex(color[1:]))
            return rf"{{\color[RGB]{{{channels}}} {write_latex(body)}}}"


def escape_text(text: str) -> str:
    r"""Words for the body of a LaTeX document, with nothing left that LaTeX would act on.

    >>> print(escape_text("50% of ζ"))
    50\% of $\zeta$
    """
    return text.translate(_IN_TEXT)


def _name(text: str) -> str:
    if len(text) == 1 and (text in _SIGNS or (text.isascii() and text.isalpha())):
        return _SIGNS.get(text, text)
    return rf"\mathit{{{''.join(map(_character, text))}}}"


def _character(character: str) -> str:
    if character in _IN_MATHS:
        return f"{{{_IN_MATHS[character]}}}"
    if character.isspace() or not character.isprintable():
        return r"\ "
    return character if character.isascii() else rf"\text{{{character}}}"


def _words(text: str) -> str:
    if not text:
        return "{}"
    if text in _FUNCTIONS:
        # GitHub refuses \operatorname.
        return rf"\mathop{{\mathrm{{{text}}}}}" if text in ("adj", "rank") else "\\" + text
    runs = groupby(
        text, key=lambda character: character.isprintable() and character not in _IN_MATHS
    )
    return "".join(
        rf"\text{{{''.join(run)}}}" if is_plain else "".join(map(_character, run))
        for is_plain, run in runs
    )


def _row(items: tuple[Formula, ...]) -> str:
    parts = []
    glued = True
    for place, item in enumerate(items):
        if not (
            glued or item in (f.COMMA, _SLASH) or (isinstance(item, f.Brackets) and item.tight)
        ):
            parts.append(" ")
        parts.append(write_latex(item))
        is_prefix = item == f.MINUS and (place == 0 or isinstance(items[place - 1], f.Operator))
        glued = is_prefix or item == _SLASH
    return "".join(parts)


def _scripts(scripts: f.Scripts) -> str:
    text = write_latex(scripts.base)
    if isinstance(scripts.base, f.Scripts | f.Row | f.Fraction):
        text = f"{{{text}}}"
    if scripts.sub is not None:
        text += f"_{{{write_latex(scripts.sub)}}}"
    if scripts.sup is not None:
        text += f"^{{{write_latex(scripts.sup)}}}"
    return text


def _guarded(line: str) -> str:
    """A line that LaTeX will not take for the option of the line break before it."""
    return "{}" + line if line.startswith(("[", "*")) else line


def _grid(grid: f.Grid) -> str:
    if not grid.rows or not grid.rows[0]:
        return r"[\,]"
    large = f.has_large_fraction(grid)
    tall = any(map(f.is_tall, f.children(grid)))
    gap = r" \\[10pt] " if large else r" \\[3pt] " if tall else r" \\ "
    lines = [
        _guarded(" & ".join(_entry(entry, large) for entry in entries)) for entries in grid.rows
    ]
    width = len(grid.rows[0])
    if grid.rules is not None:
        above, left = grid.rules
        if 0 < above < len(lines):
            lines[above] = r"\hline " + lines[above]
        columns = "|".join(filter(None, ("c" * left, "c" * (width - left))))
    elif width > 10:  # The most columns that bmatrix takes.
        columns = "c" * width
    else:
        return rf"\begin{{bmatrix}} {gap.join(lines)} \end{{bmatrix}}"
    return rf"\left[\begin{{array}}{{{columns}}} {gap.join(lines)} \end{{array}}\right]"


def _entry(entry: Formula, large: bool) -> str:
    return (r"\displaystyle " if large and f.is_tall(entry) else "") + write_latex(entry)
