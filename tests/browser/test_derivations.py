"""Systems and derivations in real JupyterLab: run, and as saved outputs that are not trusted."""

import nbformat

import ssteach as st

G = "(2s^2+s+5)/(2s^2+2s+6)"


def figures_are_drawn(output):
    widths = output.locator("img").evaluate_all("images => images.map(one => one.naturalWidth)")
    return bool(widths) and all(widths)


def test_every_kind_of_formula_is_typeset(lab):
    cells = [
        "import ssteach as st, sympy as sp",
        f"st.derive({G!r}, 'modal')",
        (
            "with st.notation(layout='packed', state='xi'):\n"
            "    display(st.derive(st.realize('(z+1)/(C z^3+C)'), 'minimal'), st.realize('1/s^12'))"
        ),
        "st.derive(st.realize('1/(s^3+s+1)'), initial_state=True)",
        "st.derive(1 / (st.s + sp.Symbol('<img src=x>$_%')), 'cascade').steps[0]",
    ]
    notebook = lab.open(cells)
    notebook.read_through()
    assert notebook.errors() == notebook.raw_latex() == []
    assert "Complete the square" in notebook.output(1).inner_text()
    assert figures_are_drawn(notebook.output(1))
    assert all(notebook.output(i).locator("mjx-container").count() > 2 for i in range(1, 5))
    assert notebook.output(4).locator("img").count() == 0


def test_a_saved_derivation_reads_without_trust_or_a_run(lab):
    derivation = st.derive(G)
    data = {"text/markdown": derivation._repr_markdown_(), "text/plain": repr(derivation)}
    output = nbformat.v4.new_output("display_data", data)
    notebook = lab.open([nbformat.v4.new_code_cell("derivation", outputs=[output])], run=False)
    notebook.read_through()
    assert notebook.errors() == notebook.raw_latex() == []
    assert notebook.output(0).locator("mjx-container").count() > len(derivation.steps)
    assert figures_are_drawn(notebook.output(0))
