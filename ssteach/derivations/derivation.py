"""A worked derivation: its steps, its result, and the files that it is saved as."""

import html
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from ssteach.derivations.document import latex_document
from ssteach.derivations.step import Step
from ssteach.files import PathLike, suffix_of, write_file, write_files
from ssteach.systems.state_space import StateSpace
from ssteach.systems.transfer_function import TransferFunction
from ssteach.systems.transfer_matrix import TransferMatrix


@dataclass(frozen=True, repr=False)
class Derivation:
    """The steps from a system to a result, in the notation that held when they were derived.

    >>> derivation = st.derive("1/(s^2 + 3s + 2)", "diagonal")
    >>> derivation.steps[1].title
    'Factor the denominator'
    >>> derivation.result.C
    Matrix([[1, -1]])
    """

    title: str
    steps: tuple[Step, ...]
    result: StateSpace | TransferFunction | TransferMatrix

    def html(self) -> str:
        """The derivation as HTML with MathML, which needs no script."""
        steps = "".join(step.html(number) for number, step in enumerate(self.steps, 1))
        return f"<h3>{html.escape(self.title)}</h3>{steps}"

    def markdown(self, level: int = 3) -> str:
        """The derivation as Markdown with its figures embedded, under a heading of this level."""
        return self._markdown(level, {})

    def latex(self) -> str:
        """The steps for the body of a LaTeX document that loads amsmath and tikz."""
        return "\n\n".join(step.tex(number) for number, step in enumerate(self.steps, 1))

    def save(self, path: PathLike) -> None:
        """Write a whole LaTeX document (.tex) or Markdown (.md).

        LaTeX holds its figures as TikZ. Markdown has them beside it, as NAME-figure-1.svg and so
        on. Either every file is written or none is.

        >>> st.derive("1/(s+1)").save("lag.md")
        """
        if suffix_of(path, (".tex", ".md"), "A derivation") == ".tex":
            write_file(path, latex_document(self.latex(), self.title))
            return
        target = Path(path).expanduser()
        figures: dict[PathLike, str | bytes] = {}
        images = {}
        for number, step in enumerate(self.steps, 1):
            if step.figure is not None:
                file_name = f"{target.stem}-figure-{len(figures) + 1}.svg"
                figures[target.with_name(file_name)] = step.figure.svg
                images[number] = quote(file_name)
        write_files({target: self._markdown(1, images) + "\n", **figures})

    def _markdown(self, level: int, images: dict[int, str]) -> str:
        steps = [
            step.markdown(number, level=level + 1, image=images.get(number))
            for number, step in enumerate(self.steps, 1)
        ]
        return "\n\n".join([f"{'#' * level} {self.title}", *steps])

    def _as_latex(self) -> str:
        return self.latex()

    # Markdown, because an untrusted notebook strips MathML and inline SVG out of HTML.
    def _repr_markdown_(self) -> str:
        return self.markdown()

    def __repr__(self) -> str:
        steps = [step.plain(number) for number, step in enumerate(self.steps, 1)]
        return "\n\n".join([f"{self.title}\n{'=' * len(self.title)}", *steps])
