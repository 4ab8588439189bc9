"""Rebuild the gallery of diagrams in docs/: python -m tools.gallery"""

from pathlib import Path

import ssteach as st
from ssteach.files import write_files
from ssteach.theory.forms import get_form

DOCS = Path(__file__).parent.parent / "docs"
LEAD = """\
# Gallery of diagrams

Each figure is drawn by the line above it, after `import ssteach as st`.
[Block diagrams](diagrams.md) says how to read and save them. `python -m tools.gallery` rebuilds
this page.
"""
_COMPANION = {
    "order-1": "(2s+11)/(s+3)",
    "order-3": "(2s^2+7s+5)/(s^3+6s^2+4s+3)",
    "order-6": "(s^4+3s+7)/((s+1)^2 (s^2+2s+5)^2)",
    "symbolic": "(b2 s^2+b1 s+b0)/(s^3+a2 s^2+a1 s+a0)",
    "discrete": "(2 + 3z^-1 + 2z^-2)/(1 - 0.5z^-1 + 0.25z^-2)",
}
_OWN = {
    "phase-variable": {"order-3": "24/(s^3+9s^2+26s+24)", "symbolic": "1/(m s^2+b s+k)"},
    "diagonal": {
        "order-3": "(s+8)/((s+2)(s+3)(s+5))",
        "order-6": "60/(s(s+1)(s+2)(s+3)(s^2+2s+2))",
        "symbolic": "1/(m s^2+b s+k)",
    },
    "jordan": {"order-3": "(s+8)/((s+2)(s+3)^2)", "symbolic": "K/(s(s+a)^2)"},
    "modal": {"order-3": "(s+8)/((s+3)(s^2+4s+13))", "symbolic": "(s+a)/((s+sigma)^2+omega^2)"},
    "cascade": {"order-3": "5(s+8)/((s+3)(s^2+4s+13))", "symbolic": "K(s+a)/((s+b)(s+c))"},
}
_MODELS = {
    "dense": ("[-2 3 4; 5 -1 2; -3 6 -7]", "[1; 2; 3]", "[4 0 5]", "2"),
    "motor": ("[0 1 0; 0 -b/J K/J; 0 -K/L -R/L]", "[0; 0; 1/L]", "[1 0 0]", "0"),
    "two-masses": ("[0 1 0 0; -4 -2 3 0; 0 0 0 1; 3 0 -5 -2]", "[0; 1; 0; 0]", "[0 0 1 0]", "0"),
    "hidden-modes": ("[-2 0 0; 0 -3 0; 0 0 -4]", "[1; 1; 0]", "[5 0 6]", "0"),
    "two-by-two": ("[-2 4; 3 -5]", "[1 2; 0 3]", "[1 0; 6 7]", "0"),
}


def gallery() -> dict[Path, str]:
    """The page and its figures, by their paths."""
    page, files = [LEAD], {}

    def show(name: str, code: str, diagram: st.BlockDiagram) -> None:
        files[DOCS / "gallery" / f"{name}.svg"] = diagram.svg
        page.append(f"`st.diagram({code})`\n\n![{diagram.title}](gallery/{name}.svg)\n")

    for form in st.FORMS:
        page.append(f"## {get_form(form).title}\n")
        for name, text in (_COMPANION | _OWN.get(form, {})).items():
            show(f"{form}-{name}", f'"{text}", "{form}"', st.diagram(text, form))
    page.append("## Models in no form\n")
    for name, matrices in _MODELS.items():
        code = ", ".join(f'"{matrix}"' for matrix in matrices)
        show(name, f"st.ss({code})", st.diagram(st.ss(*matrices)))
    page.append("## The vector diagram\n")
    for name in ("order-3", "discrete"):
        text = _COMPANION[name]
        show(f"vector-{name}", f'"{text}", vector=True', st.diagram(text, vector=True))
    return files | {DOCS / "gallery.md": "\n".join(page)}


def main() -> None:
    files = gallery()
    (DOCS / "gallery").mkdir(parents=True, exist_ok=True)
    write_files(dict(files.items()))
    for stale in set((DOCS / "gallery").glob("*.svg")) - set(files):
        stale.unlink()


if __name__ == "__main__":
    main()
