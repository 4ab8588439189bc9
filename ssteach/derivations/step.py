"""One step of a derivation, and how it is written in each format."""

import base64
import html
import re
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import sympy as sp

from ssteach.derivations.layout import is_oversized, stacked
from ssteach.diagrams.block_diagram import BlockDiagram
from ssteach.text.formula import Formula
from ssteach.text.latex import escape_text, write_latex
from ssteach.text.mathml import write_inline_mathml, write_mathml
from ssteach.text.plain import write_page, write_plain


@dataclass(frozen=True)
class Prose:
    """A paragraph: words, with formulas among them."""

    parts: tuple[str | Formula, ...]

    def written(self, words: Callable[[str], str], maths: Callable[[Formula], str]) -> str:
        """The paragraph, with a writer for its words and one for its formulas."""
        return "".join(words(part) if isinstance(part, str) else maths(part) for part in self.parts)


class Equation(sp.Eq):  # type: ignore[misc]
    """An unevaluated equation, which shows itself as the derivation does."""

    def _as_latex(self) -> str:
        return write_latex(stacked([self.args]))

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._as_latex()}$"


@dataclass(frozen=True)
class Display:
    """Equations on lines of their own, and the formula that was made from them."""

    equations: tuple[sp.Eq, ...]
    formula: Formula


Part: TypeAlias = Prose | Display

_MARKDOWN_SIGNS = re.compile(r"[\\`*_\[\]<>$&]")
_TERMINAL_WIDTH = 88


@dataclass(frozen=True, repr=False)
class Step:
    r"""A title, why the step is taken, its mathematics, and perhaps a figure.

    >>> step = st.derive("1/(2s + 4)").steps[1]
    >>> step.title
    'Make the denominator monic'
    >>> print(step.latex)
    G(s) = \frac{1}{2 s + 4} = \frac{1/2}{s + 2}
    """

    title: str
    parts: tuple[Part, ...]
    figure: BlockDiagram | None = None

    @property
    def text(self) -> str:
        """The step's sentences as Markdown, with their mathematics between dollar signs."""
        return " ".join(_markdown(part) for part in self.parts if isinstance(part, Prose))

    @property
    def latex(self) -> str:
        """The step's equations as LaTeX, without dollar signs."""
        shown = [write_latex(part.formula) for part in self.parts if isinstance(part, Display)]
        if len(shown) == 1:
            return shown[0]
        return r"\begin{gathered} " + r" \\[8pt] {} ".join(shown) + r" \end{gathered}"

    @property
    def equations(self) -> tuple[sp.Eq, ...]:
        """The step's equations as unevaluated SymPy objects, with nothing rounded or elided."""
        displays = (part for part in self.parts if isinstance(part, Display))
        return tuple(equation for display in displays for equation in display.equations)

    def html(self, number: int | None = None) -> str:
        """The step as HTML with MathML, which needs no script."""
        blocks = [f"<h4>{html.escape(self._heading(number))}</h4>"]
        for part in self.parts:
            if isinstance(part, Prose):
                blocks.append(f"<p>{part.written(html.escape, write_inline_mathml)}</p>")
            else:
                style = "overflow:auto hidden;padding:0.4em 0;font-size:1.2em;line-height:normal"
                blocks.append(
                    f'<div style="{style}">{write_mathml(part.formula, block=True)}</div>'
                )
        if self.figure is not None:
            style = f"max-width:{self.figure.width:.0f}px;margin:0.4em auto"
            blocks.append(f'<div style="{style}">{self.figure.inline_svg}</div>')
        return f'<div class="ssteach-step">{"".join(blocks)}</div>'

    def markdown(
        self, number: int | None = None, *, level: int = 4, image: str | None = None
    ) -> str:
        """The step as Markdown. The figure is embedded, unless `image` is its file's address."""
        blocks = [f"{'#' * level} {_escape_markdown(self._heading(number))}"]
        blocks += [
            _markdown(part) if isinstance(part, Prose) else f"$$\n{write_latex(part.formula)}\n$$"
            for part in self.parts
        ]
        if self.figure is not None:
            data = base64.b64encode(self.figure.svg.encode()).decode()
            address = image or f"data:image/svg+xml;base64,{data}"
            blocks.append(f"![{_escape_markdown(self.figure.title)}]({address})")
        return "\n\n".join(blocks)

    def tex(self, number: int | None = None) -> str:
        """The step for the body of a LaTeX document that loads amsmath and tikz."""
        blocks = [rf"\subsubsection*{{{escape_text(self._heading(number))}}}"]
        blocks += [
            part.written(escape_text, _between_dollars)
            if isinstance(part, Prose)
            else _displayed(part.formula)
            for part in self.parts
        ]
        if self.figure is not None:
            blocks += [
                r"\begin{center}",
                _fitted(f"%\n{self.figure.tikz.strip()}"),
                r"\end{center}",
            ]
        return "\n".join(blocks)

    def plain(self, number: int | None = None) -> str:
        """The step for a terminal."""
        blocks = [
            _filled(part) if isinstance(part, Prose) else _indented(write_page(part.formula))
            for part in self.parts
        ]
        if self.figure is not None:
            blocks.append(f"[Figure: {self.figure.title}]")
        return f"{self._heading(number)}\n" + _indented("\n\n".join(blocks))

    def _heading(self, number: int | None) -> str:
        return self.title if number is None else f"{number}. {self.title}"

    def _as_latex(self) -> str:
        return self.tex()

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def __repr__(self) -> str:
        return self.plain()


def _displayed(formula: Formula) -> str:
    maths = write_latex(formula)
    if is_oversized(formula):
        maths = _fitted(rf"$\displaystyle {maths}$")
    return rf"\[ {maths} \]"


def _fitted(content: str) -> str:
    """The content, shrunk if it is wider than the page."""
    return rf"\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{{content}}}"


def _between_dollars(formula: Formula) -> str:
    return f"${write_latex(formula)}$"


def _escape_markdown(words: str) -> str:
    return _MARKDOWN_SIGNS.sub(lambda match: f"&#{ord(match[0])};", words)


def _markdown(prose: Prose) -> str:
    return prose.written(_escape_markdown, _between_dollars)


def _filled(prose: Prose) -> str:
    # A formula is never broken across lines.
    unbroken = prose.written(str, lambda formula: write_plain(formula).replace(" ", "\0"))
    lines = textwrap.wrap(unbroken, _TERMINAL_WIDTH, break_long_words=False, break_on_hyphens=False)
    return "\n".join(lines).replace("\0", " ")


def _indented(text: str) -> str:
    return textwrap.indent(text, "   ")
