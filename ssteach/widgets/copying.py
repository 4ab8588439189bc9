"""The system on the screen as code, to be copied out."""

import ipywidgets as w

from ssteach.convert.export import to_matlab, to_python
from ssteach.errors import SsteachError
from ssteach.systems.display import to_latex
from ssteach.systems.state_space import StateSpace
from ssteach.widgets.look import show
from ssteach.widgets.realizing import Shown

_HIDDEN = "—"
# The kernel cannot reach the clipboard. execCommand also works on a page served without HTTPS.
_COPY = (
    '<button class="jupyter-button" onclick="'
    "this.closest('.st-copier').querySelector('textarea').select();"
    "document.execCommand('copy')\">Copy to clipboard</button>"
)


def code_in(language: str, shown: Shown) -> str:
    """Return G and the model in "Python", "MATLAB" or "LaTeX"."""
    if language == "Python":
        given = "model" if isinstance(shown.system, StateSpace) else "G"
        source = to_python(shown.system)
        lines = ["import ssteach as st", *["import sympy as sp"] * ("sp." in source)]
        lines.append(f"{given} = {source}")
        if shown.form:
            lines.append(f'model = st.realize({given}, "{shown.form}")')
        return "\n".join(lines)
    if language == "MATLAB":
        return f"{to_matlab(shown.G)}\n{to_matlab(shown.model)}"
    return "\n".join(rf"\[ {to_latex(one, elide=False)} \]" for one in (shown.G, shown.model))


class Copier(w.VBox):
    """A choice of language and, only once one is chosen, the code."""

    def __init__(self) -> None:
        self.language = w.Dropdown(
            description="Copy as", options=[_HIDDEN, "Python", "MATLAB", "LaTeX"]
        )
        self._code = w.Textarea(description="Code", rows=4, _dom_classes=["st-unlabelled"])
        super().__init__([self._code, w.HTML(_COPY)], _dom_classes=["st-copier"])
        show(self, False)

    def update(self, shown: Shown) -> None:
        """Write the code, if it is on view."""
        show(self, self.language.value != _HIDDEN)
        if self.language.value != _HIDDEN:
            try:
                self._code.value = code_in(self.language.value, shown)
            except SsteachError as error:
                self._code.value = str(error)
