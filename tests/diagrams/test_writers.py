"""The files that a diagram is saved as, and how it shows in a notebook."""

import io
import os
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
import sympy as sp
from IPython.core.formatters import DisplayFormatter
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.ft2font import FT2Font
from matplotlib.image import imread

import ssteach as st
from ssteach.diagrams.font_metrics import text_width
from ssteach.text.names import GREEK
from tools.gallery import DOCS, gallery

SVG = "{http://www.w3.org/2000/svg}"
G = "(s+5)/(s^3+2s^2+4s+3)"
HOSTILE = '</text><script>&"$\\input{x}%#^~\x07'
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def pixels(png):
    return imread(io.BytesIO(png))[:, :, :3]


def hostile_diagram():
    with st.notation(state="<q>_&"):
        return st.diagram(st.ss(-sp.Symbol(HOSTILE), 1, 1), title=HOSTILE)


def pdflatex(folder, name):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
    run = subprocess.run(command, cwd=folder, capture_output=True, timeout=120, check=False)
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0, log[-1500:]
    return log


def test_svg_has_real_text_a_title_and_a_description():
    diagram = st.diagram(G)
    root = ElementTree.fromstring(diagram.svg)
    assert root.get("role") == "img"
    assert root[0].text == "Block diagram of a model of order 3: Controllable canonical form"
    assert root[1].text.endswith("x2' = x3; x3' = -3 x1 - 4 x2 - 2 x3 + u; y = 5 x1 + x2.")
    assert {"u", "y", "x1", "x2", "x3", "2", "3", "4", "5"} <= set(texts(diagram.svg))


def test_inline_svg_has_no_colour_and_no_id_of_its_own():
    svg = st.diagram(G, "modal", steady=True).inline_svg
    assert set(re.findall(r'(?:fill|stroke|color)="([^"]*)"', svg)) == {"none", "currentColor"}
    assert not re.search(r"\bid=|url\(|<style", svg)


def test_a_title_of_ones_own_gives_nothing_away():
    diagram = st.diagram("77/(s+88)", "observable", title="Problem 1")
    assert repr(diagram) == "Problem 1. Gains and sums join 1 integrator, 1 input and 1 output."
    assert not re.search("77|88|bservable", diagram.svg.split("</desc>")[0])


def test_users_text_stays_text_in_svg_png_and_pdf(tmp_path):
    diagram = hostile_diagram()
    root = ElementTree.fromstring(diagram.svg)
    assert not list(root.iter(f"{SVG}script"))
    assert root[0].text.strip() == HOSTILE[:-1]
    assert any(HOSTILE[:-1] in text for text in texts(diagram.svg))
    diagram.save(tmp_path / "a.pdf")
    assert pixels(diagram.png()).min() == 0


def test_the_same_bytes_in_any_process_and_no_heavy_import():
    code = (
        "import sys, ssteach as st\n"
        "figures = [st.diagram('(s+a)/((s+b)^2 (s^2+4))', form) for form in st.FORMS[-3:]]\n"
        "print(ascii([(figure.svg, figure.tikz) for figure in figures]))\n"
        "assert not {'matplotlib', 'scipy', 'ipywidgets'} & set(sys.modules)"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": n}
        )
        for n in "12"
    )
    assert first == second


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.svg", b"<svg"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF"), ("a.tex", b"% To use")],
)
def test_saving_twice_gives_the_same_file_whatever_matplotlibs_style(tmp_path, name, start):
    st.diagram(G).save(tmp_path / name)
    first = (tmp_path / name).read_bytes()
    style = {"savefig.facecolor": "black", "text.usetex": True, "savefig.bbox": "tight"}
    with matplotlib.rc_context(style):
        st.diagram(G).save(str(tmp_path / name))
        assert matplotlib.rcParams["text.usetex"]
    assert first.startswith(start)
    assert first == (tmp_path / name).read_bytes()
    assert b"CreationDate" not in first


def test_png_has_ink_where_the_layout_says():
    diagram = st.diagram(G, colors={("A", 2, 0): "var(--a0, #f00)", ("A", 2, 1): "Blue"})
    image = pixels(diagram.png(dpi=192))
    assert image.shape[:2] == (2 * diagram.height, 2 * diagram.width)
    assert all(image[2 * y, 2 * x].max() == 0 for x, y, _ in diagram._shapes.dots)
    assert all(image[2 * y, 2 * x].min() == 1 for x, y in diagram._shapes.circles)
    edges = {
        b.part.label.text: image[2 * b.bounds.top, 2 * b.x - 9] for b in diagram._shapes.blocks
    }
    np.testing.assert_allclose([edges[n] for n in "342"], [[1, 0, 0], [0, 0, 1], [0, 0, 0]])


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda folder: st.diagram(G).save(folder / "a.jpg"), r"\.svg, \.png, \.pdf or \.tex"),
        (lambda folder: st.diagram(G).save(folder / "no" / "a.png"), "no folder"),
        (lambda folder: st.diagram(G).save(folder / "a.png", dpi=0), "dpi"),
        (lambda folder: st.diagram(G, title=3), "title"),
        (lambda folder: st.diagram(G, vector="no"), "vector"),
        (lambda folder: st.diagram(G, colors=["red"]), "colors"),
        (lambda folder: st.diagram(G, colors={"a0": "red"}), "not an entry"),
        (lambda folder: st.diagram(G, colors={("A", 2, 0): 'red" onload="x'}), "not a colour"),
        (lambda folder: st.diagram(G, colors={("A", 2, 0): "x"}).save(folder / "a.pdf"), "SVG"),
    ],
)
def test_bad_input_is_named_and_leaves_no_file(tmp_path, attempt, message):
    with pytest.raises(st.InputError, match=message):
        attempt(tmp_path)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("text", "form"), [("s", None), ("1/s^2", "diagonal"), (G, "round")])
def test_what_cannot_be_realized_is_refused(text, form):
    with pytest.raises(st.FormError):
        st.diagram(text, form)


def test_a_notebook_gets_svg_a_png_of_the_same_size_and_words():
    diagram = st.diagram(G)
    data, metadata = DisplayFormatter().format(diagram)
    assert set(data) == {"image/svg+xml", "image/png", "text/plain"}
    assert metadata["image/png"] == {"width": diagram.width, "height": diagram.height}
    assert "y = 5 x1 + x2" in data["text/plain"]


@pytest.mark.parametrize("italic", [False, True])
def test_the_widths_are_those_of_the_printed_font(italic):
    style = FontProperties(family="STIXGeneral", style="italic" if italic else "normal")
    font = FT2Font(findfont(style, fallback_to_default=False))
    font.set_size(100, 72)
    letters = [*map(chr, range(65, 91)), *map(chr, range(97, 123))]
    letters += [x for x in GREEK.values() if x.islower()] if italic else "0123456789.+−×()[]"
    for letter in letters:
        advance = font.load_char(ord(letter)).linearHoriAdvance / 65536 / 100
        assert -0.03 < text_width(letter, italic) - advance < 0.12, letter


@needs_latex
def test_the_saved_tikz_compiles_to_one_page(tmp_path):
    st.diagram("(z+1)/(z^3+z^2+3)", "modal").save(tmp_path / "a.tex")
    log = pdflatex(tmp_path, "a.tex")
    assert "(1 page" in log
    assert "Overfull" not in log


@needs_latex
def test_every_kind_of_tikzpicture_compiles_and_its_labels_fit(tmp_path):
    diagrams = [
        *(st.diagram("(s+1/3)/((s+2)(s^2+s+1))", form) for form in st.FORMS),
        st.diagram("(c s + d)/((s + a)(m s^2 + b s + k))", "diagonal"),
        st.diagram("w^2/(s^2 + 2 zeta w s + w^2)", "modal", near={"zeta": 0.5, "w": 1}),
        st.diagram("1/(s^3+s^2+3)", "diagonal", steady=True, colors={("A", 0, 0): "teal"}),
        st.diagram("(z+1)/(z+2)^2", vector=True),
        hostile_diagram(),
    ]
    body = [diagram.tikz + r"\newpage" for diagram in diagrams]
    blocks = [block for diagram in diagrams for block in diagram._shapes.blocks]
    nodes = [n for d in diagrams for n in re.findall(r"rectangle \S+;\n  (\\node.*)", d.tikz)]
    for node in nodes:
        picture = rf"\tikz[x=1pt, y=1pt, every node/.style={{inner sep=0pt}}]{node}"
        body.append(rf"\sbox0{{{picture}}}\typeout{{size \the\wd0 \the\ht0}}")
    preamble = r"\documentclass{article}\usepackage{amsmath,tikz}\begin{document}"
    (tmp_path / "a.tex").write_text("\n".join([preamble, *body, r"\end{document}"]), "utf-8")
    sizes = re.findall(r"size ([\d.]+)pt ?([\d.]+)pt", pdflatex(tmp_path, "a.tex"))
    for block, (width, height) in zip(blocks, sizes, strict=True):
        assert float(width) < 0.62 * (block.part.width - 3), block.part.label.text
        assert float(height) < 0.62 * (block.part.height - 2), block.part.label.text


def test_the_gallery_is_up_to_date():
    files = gallery()
    stale = [path.name for path, text in files.items() if path.read_text("utf-8") != text]
    assert not stale, "Run python -m tools.gallery"
    assert set((DOCS / "gallery").iterdir()) <= set(files)
