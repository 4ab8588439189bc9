"""Derivations as Markdown, HTML and LaTeX, in a notebook and in files."""

import os
import re
import shutil
import subprocess
import sys
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
import sympy as sp

import ssteach as st
from ssteach.derivations.document import latex_document

G = "(s+5)/(s^3+2s^2+4s+3)"
AWKWARD = r"<b>$_{#}%&\input{f}^~é语"


def compiled(source):
    """Run pdflatex, and give its log."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", source.name]
    run = subprocess.run(command, cwd=source.parent, capture_output=True, check=False)
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0, log[-2000:]
    return log


def test_a_saved_document_compiles_with_its_diagrams(tmp_path):
    st.derive(G).save(tmp_path / "notes.tex")
    assert (tmp_path / "notes.tex").read_text().count(r"\begin{tikzpicture}") == 2
    compiled(tmp_path / "notes.tex")


def test_every_route_compiles_and_fits_the_page(tmp_path):
    large, model = st.tf([1, 2], [1, *range(2, 14)]), st.realize("(s+1)/(s^3+2s^2+4s+3)")
    derivations = [st.derive("(2z^3+z)/(3z^3+z+1)", form) for form in st.FORMS]
    derivations += [st.derive(large, "modal"), st.derive(model, initial_state=True)]
    derivations += [st.derive(model, form) for form in ("minimal", "controllable-top", "modal")]
    derivations.append(st.derive([["1/(s+1)", "s/(s+C)"]], "markov"))
    with st.notation(state=AWKWARD, function="Xi_1", layout="packed"):
        awkward = st.derive(1 / (st.s + sp.Symbol(AWKWARD + "!")))
        derivations += [awkward, st.derive(awkward.result, "jordan")]
    body = [st.latex(one) for one in derivations]
    body += [rf"\[ {step.latex} \]" for step in st.derive(G).steps]
    (tmp_path / "all.tex").write_text(latex_document("\n\n".join(body), AWKWARD), "utf-8")
    log = compiled(tmp_path / "all.tex")
    assert not re.findall(r"Overfull \\hbox \(\d\d+\.", log)


def test_markdown_is_saved_with_its_figures_beside_it(tmp_path):
    derivation = st.derive(G, "cascade")
    derivation.save(tmp_path / "my (1) notes.md")
    text = (tmp_path / "my (1) notes.md").read_text("utf-8")
    figures = [
        (tmp_path / unquote(name)).read_text("utf-8") for name in re.findall(r"\]\((.*)\)", text)
    ]
    assert figures == [step.figure.svg for step in derivation.steps if step.figure]
    assert len(figures) == 2 and all(step.title in text for step in derivation.steps)


def test_a_failed_save_leaves_nothing_behind(tmp_path):
    derivation = st.derive(G)
    with pytest.raises(st.InputError, match=r"\.tex or \.md"):
        derivation.save(tmp_path / "notes.docx")
    with pytest.raises(st.InputError, match="no folder"):
        derivation.save(tmp_path / "missing" / "notes.tex")
    (tmp_path / "notes.md").write_text("mine")
    (tmp_path / "notes-figure-2.svg").mkdir()
    with pytest.raises(st.InputError, match="folder"):
        derivation.save(tmp_path / "notes.md")
    assert sorted(os.listdir(tmp_path)) == ["notes-figure-2.svg", "notes.md"]
    assert (tmp_path / "notes.md").read_text() == "mine"


def test_users_names_stay_text_in_html_and_markdown():
    with st.notation(state="<img src=x>"):
        derivation = st.derive(1 / (st.s + sp.Symbol("<script>")), "observable")
    tags = {node.tag for node in ElementTree.fromstring(f"<p>{derivation.html()}</p>").iter()}
    assert "math" in tags and not any(tag.endswith(("script", "img")) for tag in tags)
    assert not re.search("<[a-z]", derivation._repr_markdown_())


def test_output_is_the_same_in_every_run_and_loads_no_plotting():
    script = (
        "import sys, ssteach as st\n"
        "for d in st.derive('K/((s+a)(s^2+bs+c))', 'jordan'), st.derive(st.realize('a/(s+b)^2')):\n"
        "    print(ascii((d._repr_markdown_(), repr(d), d.latex(), d.html())))\n"
        "assert not {'matplotlib', 'scipy', 'ipywidgets'} & set(sys.modules)"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second
