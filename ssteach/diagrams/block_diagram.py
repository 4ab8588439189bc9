"""Block diagrams of models, to show in a notebook or to save."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from ssteach.diagrams.arrangement import arrange, draw
from ssteach.diagrams.colors import checked_colors
from ssteach.diagrams.description import description_of, outline_of, title_of
from ssteach.diagrams.figure import Figure
from ssteach.diagrams.graph import Entry, signal_graph
from ssteach.diagrams.layouts.series import lay_out_blocks
from ssteach.diagrams.lettering import printable, set_label
from ssteach.diagrams.pen import Pen
from ssteach.diagrams.shapes import shapes_of
from ssteach.diagrams.writers.svg import write_svg
from ssteach.diagrams.writers.tikz import write_tikz, write_tikz_document
from ssteach.errors import InputError
from ssteach.files import PathLike, suffix_of, write_file
from ssteach.systems.building import as_system
from ssteach.systems.state_space import StateSpace
from ssteach.text.formula import Formula
from ssteach.theory.forms import get_form
from ssteach.theory.realization import realize

_SCREEN_DPI = 192
_PRINT_DPI = 300


class BlockDiagram:
    """A drawn diagram, as `diagram` gives it. It shows itself in a notebook.

    Attributes:
        title, description: The diagram in words, which a screen reader finds in the SVG.
        width, height: Its size in pixels.
    """

    def __init__(self, figure: Figure, title: str, description: str) -> None:
        self._shapes = shapes_of(figure)
        self.title, self.description = printable(title), printable(description)
        self.width, self.height = self._shapes.width, self._shapes.height

    @cached_property
    def svg(self) -> str:
        """The text of an SVG file, black on white.

        >>> st.diagram("1/(s+2)").svg[:4]
        '<svg'
        """
        return write_svg(self._shapes, self.title, self.description, inline=False)

    @cached_property
    def inline_svg(self) -> str:
        """SVG to put in HTML. It takes the colour of the text, and shrinks to fit its box."""
        return write_svg(self._shapes, self.title, self.description, inline=True)

    @cached_property
    def tikz(self) -> str:
        r"""A tikzpicture, for a document that loads the packages tikz and amsmath.

        >>> print(st.diagram("1/(s+2)").tikz)
        \begin{tikzpicture}...\end{tikzpicture}
        """
        return write_tikz(self._shapes)

    def png(self, dpi: float = _SCREEN_DPI) -> bytes:
        r"""The bytes of a PNG file. At 96 dpi it is `width` by `height` pixels.

        >>> st.diagram("1/(s+2)").png()[:4]
        b'\x89PNG'
        """
        if not (isinstance(dpi, int | float) and 24 <= dpi <= 2400):
            raise InputError(f"dpi must be a number from 24 to 2400, not {dpi!r:.60}.")
        from ssteach.diagrams.writers.printed import write_png

        return write_png(self._shapes, self.title, float(dpi))

    def save(self, path: PathLike, *, dpi: float = _PRINT_DPI) -> None:
        """Write the diagram as the suffix says: .svg, .png, .pdf, or .tex for TikZ.

        The .tex file is a whole document. `dpi` is for PNG only.

        >>> st.diagram("1/(s+2)").save("lag.svg")
        """
        content: str | bytes
        match suffix_of(path, (".svg", ".png", ".pdf", ".tex"), "A diagram"):
            case ".svg":
                content = self.svg
            case ".png":
                content = self.png(dpi)
            case ".tex":
                content = write_tikz_document(self._shapes)
            case _:
                from ssteach.diagrams.writers.printed import write_pdf

                content = write_pdf(self._shapes, self.title)
        write_file(path, content)

    def __repr__(self) -> str:
        return f"{self.title.removesuffix('.')}. {self.description}"

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        # An untrusted notebook hides SVG, and shows this instead.
        return self.png(), {"width": self.width, "height": self.height}


def diagram(
    system: object,
    form: str | None = None,
    *,
    near: Mapping[Any, Any] | None = None,
    vector: bool | None = None,
    title: str | None = None,
    colors: Mapping[Entry, str] | None = None,
    steady: bool = False,
) -> BlockDiagram:
    """Draw the block diagram of a model, or of a transfer function realized in `form`.

    Args:
        system: A model is drawn as it is. Anything else is realized first.
        form: The form whose layout to follow. With none, or if a model does not have its pattern,
            the pattern of the matrices decides.
        near: Typical values of the symbols, as for `realize`.
        vector: True for the diagram with A, B, C and D as blocks, and False for never. By default
            it is drawn for a model too large to read otherwise.
        title: A title of your own for screen readers. The description then leaves out the form
            and the equations, so that it gives nothing away in an exercise.
        colors: A CSS colour for the block of each entry named, as in {("A", 2, 0): "#d55e00"}.
        steady: For animation: blocks have one size, and a gain of `form` that is 0 or 1 keeps its
            place.

    >>> st.diagram("(s+5)/(s^2+3s+2)", "diagonal").description
    "Gains ... 2 parallel branches. x1' = -x1 + u; x2' = -2 x2 + u; y = 4 x1 - 3 x2."
    """
    if not (title is None or isinstance(title, str)):
        raise InputError(f"title must be text, not {type(title).__name__}.")
    if vector not in (None, True, False):
        raise InputError(f"vector must be True, False or None, not {vector!r:.60}.")
    chosen = None if form is None else get_form(form)
    model, named = as_system(system), None
    if not isinstance(model, StateSpace):
        chosen = chosen or get_form("controllable")
        model, named = realize(model, chosen.name, near=near), chosen.title
    graph, discrete = signal_graph(model), model.dt is not None
    arrangement = arrange(graph, chosen, vector, hold=steady)
    figure, labels = draw(arrangement, discrete, checked_colors(colors), steady)
    if title is not None:
        return BlockDiagram(figure, title, outline_of(arrangement, discrete))
    description = description_of(arrangement, graph, labels)
    return BlockDiagram(figure, title_of(graph, named, discrete), description)


def series_diagram(
    blocks: Sequence[Formula],
    signals: Sequence[Formula | None],
    title: str = "Blocks in series",
    description: str | None = None,
) -> BlockDiagram:
    """Draw blocks in series. `signals` names the wire before each block and the one at the end."""
    if not blocks or len(signals) != len(blocks) + 1:
        raise ValueError("Blocks in series need one more signal than there are blocks.")
    labels = [set_label(block) for block in blocks]
    pen = Pen()
    lay_out_blocks(pen, labels, [set_label(signal) if signal else None for signal in signals])
    if description is None:
        description = f"The signal passes through {', then '.join(x.text for x in labels)}."
    return BlockDiagram(pen.figure, title, description)
