"""Paragraphs, formulas and figures, written out for a terminal, a notebook, a widget or paper."""

import base64
import html
import re
import textwrap
from dataclasses import dataclass
from typing import TypeAlias

from ssteach.derivations.step import Prose
from ssteach.diagrams.block_diagram import BlockDiagram
from ssteach.text.formula import Formula
from ssteach.text.latex import escape_text, write_latex
from ssteach.text.mathml import write_inline_mathml, write_mathml
from ssteach.text.plain import write_page, write_plain

#: A paragraph, a displayed formula, a figure, or text whose lines and spaces must stay.
Block: TypeAlias = Prose | Formula | BlockDiagram | str

_MARKDOWN_SIGNS = re.compile(r"[\\`*_\[\]<>$&~|]")


@dataclass(frozen=True)
class Passage:
    """Some blocks, below one another."""

    blocks: tuple[Block, ...]

    def plain(self) -> str:
        """The passage as plain text, with each paragraph on one line."""
        return "\n".join(map(_plain, self.blocks))

    def markdown(self) -> str:
        """The passage as Markdown, with its figures embedded."""
        return "\n\n".join(map(_markdown, self.blocks))

    def html(self, opening: str = "") -> str:
        """The passage as HTML with MathML. `opening` is HTML that starts the first paragraph."""
        return "".join(map(_html, self.blocks)).replace("<p>", f"<p>{opening}", 1)

    def latex(self) -> str:
        """The passage for the body of a LaTeX document that loads amsmath and tikz."""
        return "\n".join(map(_latex, self.blocks))


def escape_markdown(words: str) -> str:
    """Make words stay words in Markdown."""
    return _MARKDOWN_SIGNS.sub(lambda match: f"&#{ord(match[0])};", words)


def _plain(block: Block) -> str:
    if isinstance(block, Prose):
        return block.written(str, write_plain)
    if isinstance(block, BlockDiagram):
        return f"[Figure: {block.title}]"
    return textwrap.indent(block if isinstance(block, str) else write_page(block), "    ")


def _markdown(block: Block) -> str:
    if isinstance(block, Prose):
        return block.written(escape_markdown, _between_dollars)
    if isinstance(block, BlockDiagram):
        data = base64.b64encode(block.svg.encode()).decode()
        return f"![{escape_markdown(block.title)}](data:image/svg+xml;base64,{data})"
    if isinstance(block, str):
        return textwrap.indent(block, "    ")
    return f"$$\n{write_latex(block)}\n$$"


def _html(block: Block) -> str:
    if isinstance(block, Prose):
        return f"<p>{block.written(html.escape, write_inline_mathml)}</p>"
    if isinstance(block, BlockDiagram):
        return f'<div style="max-width:{block.width:.0f}px;margin:0.4em 0">{block.inline_svg}</div>'
    if isinstance(block, str):
        return f"<pre>{html.escape(block)}</pre>"
    return f'<div class="st-maths">{write_mathml(block)}</div>'


def _latex(block: Block) -> str:
    if isinstance(block, Prose):
        return block.written(escape_text, _between_dollars)
    if isinstance(block, BlockDiagram):
        fit = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"
        return f"\\begin{{center}}\n{fit}{{%\n{block.tikz.strip()}}}\n\\end{{center}}"
    return escape_text(block) if isinstance(block, str) else rf"\[ {write_latex(block)} \]"


def _between_dollars(formula: Formula) -> str:
    return f"${write_latex(formula)}$"
