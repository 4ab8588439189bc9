"""The lessons are saved so that they open with no kernel, and so that nbval checks every cell."""

import re

import nbformat
import pytest

from ssteach.server.lessons import FIRST_PAGE, lessons_folder, shipped_lessons

each_lesson = pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)


def test_the_course_has_its_first_page_and_first_lesson():
    assert (lessons_folder() / FIRST_PAGE).is_file()
    assert shipped_lessons()[0].name.startswith("01-")


def test_nbval_is_strict(pytestconfig):
    assert pytestconfig.option.nbval
    assert not pytestconfig.option.nbval_lax
    assert not pytestconfig.option.nbval_sanitize_with


@each_lesson
def test_no_cell_escapes_nbval(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not re.search(
        r"nbval|pytest_validate|raises-exception|skip-execution",
        path.read_text("utf-8"),
        re.IGNORECASE,
    )


@each_lesson
def test_nothing_saved_needs_a_kernel_or_a_certain_machine(path):
    text = path.read_text("utf-8")
    assert "vnd.jupyter.widget" not in text
    assert not re.search(r"site-packages|ipykernel_\d| at 0x[0-9a-f]", text)
