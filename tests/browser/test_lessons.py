"""Every notebook of the course, in JupyterLab, as saved and after running it."""

import nbformat
import pytest

from ssteach.server.lessons import FIRST_PAGE, shipped_lessons


@pytest.fixture(scope="module")
def site(browser, site_of):
    with site_of("lab").visit(browser) as visited:
        yield visited


@pytest.fixture(scope="module")
def window(site):
    """One JupyterLab window for the whole course, as a student has in one sitting."""
    return site.open([""], run=False)


def faults(window):
    window.read_through()
    return window.errors() + window.raw_latex() + window.refused


@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_a_lesson_has_no_error_and_no_raw_latex(path, site, window):
    cells = nbformat.read(site.folder / path.name, as_version=4).cells
    code = [cell for cell in cells if cell.cell_type == "code"]
    window.switch_to(path.name)
    try:
        assert faults(window) == []
        assert window.root.locator(".jp-Cell").count() == len(cells)
        saved_outputs = sum(len(cell.outputs) for cell in code)
        assert window.root.locator(".jp-OutputArea-output").count() == saved_outputs

        window.run()
        assert faults(window) == []
        if path.name != FIRST_PAGE:
            assert window.root.locator(".jupyter-widgets").count() > 0
        assert site.server.megabytes() < 2000
    finally:
        window.close_tab()
