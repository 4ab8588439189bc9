"""Photograph the explorer in real JupyterLab, for the README: python -m tools.screenshot"""

import io
from importlib import import_module
from pathlib import Path

from PIL import Image

TARGET = Path(__file__).parent.parent / "docs" / "images" / "explorer.png"
CELL = 'import ssteach as st\nst.explore(st.tf("(s+5)/(s^3+2s^2+4s+3)"))'


def main() -> None:
    # By name, because the tests' harness has no types for mypy to follow.
    with import_module("tests.browser.harness").jupyter("lab", scale=2) as lab:
        notebook = lab.open([CELL], size=(1366, 860))
        if errors := notebook.errors():
            raise SystemExit("\n".join(errors))
        picture = Image.open(io.BytesIO(notebook.cell(0).screenshot()))
    TARGET.parent.mkdir(exist_ok=True)
    picture.save(TARGET, optimize=True)


if __name__ == "__main__":
    main()
