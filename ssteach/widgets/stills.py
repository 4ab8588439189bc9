"""The still that a widget's output carries, for a reader who has no kernel."""

import base64
from dataclasses import dataclass


@dataclass(frozen=True)
class Still:
    """A widget's state in types that need no kernel. A page shows the first that it has of
    `markdown`, `latex` (without dollar signs), `png` and `text`.

    nbval compares all but the picture, so `text` must hold every number that matters.
    """

    text: str
    markdown: str | None = None
    latex: str | None = None
    png: bytes | None = None

    def bundle(self) -> dict[str, str]:
        """Return the data of an output, by MIME type.

        >>> Still("G(s) = 2", latex="G(s) = 2").bundle()["text/latex"]
        '$\\\\displaystyle G(s) = 2$'
        """
        data = {
            "text/plain": self.text,
            "text/markdown": self.markdown,
            "text/latex": self.latex and f"$\\displaystyle {self.latex}$",
            "image/png": base64.b64encode(self.png or b"").decode(),
        }
        return {kind: content for kind, content in data.items() if content}
