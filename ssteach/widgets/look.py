"""The shared look: colours, and the small pieces of HTML that style.css dresses."""

import re
from html import escape
from importlib.resources import files
from typing import Literal, TypeAlias, TypeVar

import ipywidgets as w

from ssteach.text.formula import Formula
from ssteach.text.mathml import write_mathml

Tone: TypeAlias = Literal["good", "bad", "warning", "info"]
_Widget = TypeVar("_Widget", bound=w.DOMWidget)

# For the light theme and the dark. Each has a contrast of 4.5 or more with its background.
# Cool and warm take turns: one kind for a denominator, the other for a numerator.
PALETTE = (
    ("#0b62c4", "#6cb4ff"),
    ("#c2410c", "#ff9b5e"),
    ("#0a7d4b", "#4fd69a"),
    ("#a21caf", "#ec8cf5"),
    ("#5b3fd1", "#b3a4ff"),
    ("#8a6a00", "#ecd04c"),
    ("#0e7490", "#4fd8ee"),
    ("#be123c", "#ff8aa0"),
)
_SIGNS = {"good": "✓", "bad": "✗", "warning": "!", "info": "i"}


def color(number: int) -> str:
    """Return a CSS colour that follows the theme. The palette repeats."""
    place = number % len(PALETTE)
    return f"var(--st-{place},{PALETTE[place][0]})"


def color_class(number: int) -> str:
    """Return the class that gives a control the colour of this number."""
    return f"st-color-{number % len(PALETTE)}"


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _squeezed(source: str) -> str:
    """Drop comments and line breaks, since each widget carries its own copy."""
    return re.sub(r"(?s)(/\*.*?\*/|\s)+", " ", source)


def _style_sheet() -> str:
    light, dark = (
        "".join(f"--st-{place}:{pair[theme]};" for place, pair in enumerate(PALETTE))
        for theme in (0, 1)
    )
    tints = "".join(f".{color_class(n)}{{--st-tint:var(--st-{n})}}" for n in range(len(PALETTE)))
    rules = _source("style.css")
    rules = rules.replace("/* light palette */", light).replace("/* dark palette */", dark)
    # A <script> that is set as HTML never runs, but a handler does.
    script = f"if (!customElements.get('st-live')) {{{_squeezed(_source('page.js'))}}}"
    return f'<style>{_squeezed(rules)}{tints}</style><style onload="{escape(script)}"></style>'


STYLE = _style_sheet()


def styled(widget: _Widget, *classes: str) -> _Widget:
    """Give a widget some classes of the style sheet, and return it."""
    widget._dom_classes = (*widget._dom_classes, *classes)
    return widget


def row(*children: w.Widget) -> w.HBox:
    """Put widgets side by side. They wrap where the page is narrow."""
    return w.HBox(children, _dom_classes=["st-row"])


def show(widget: w.DOMWidget, shown: bool) -> None:
    """Show or hide a widget, which keeps its state."""
    widget.layout.display = None if shown else "none"


def live(html: str) -> str:
    """Mark a widget's HTML as changing at every move, so that the page redoes only what differs."""
    return html and f"<st-live>{html}</st-live>"


def sentence(text: str, tone: Tone = "bad") -> str:
    """Return HTML for plain text to be said in place; nothing for no text."""
    first, _, quoted = escape(text, quote=False).partition("\n")
    # Further lines quote the input, with a caret that must stay under its letter.
    return notice(first + (quoted and f"<pre>{quoted}</pre>"), tone) if text else ""


def notice(html: str, tone: Tone) -> str:
    """Return trusted HTML in a box whose sign, and not only its colour, gives the tone."""
    sign = f'<span class="st-sign" aria-hidden="true">{_SIGNS[tone]}</span>'
    return f'<div class="st-notice st-{tone}" role="status">{sign}<div>{html}</div></div>'


def badge(text: str, tone: Tone) -> str:
    """Return HTML for a word or two in a pill."""
    return f'<span class="st-badge st-{tone}">{_SIGNS[tone]} {escape(text)}</span>'


def maths(formula: Formula) -> str:
    """Return HTML for a formula on a line of its own, which scrolls if it is too wide."""
    return f'<div class="st-maths">{write_mathml(formula)}</div>'
