import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools.refresh_lessons import main

CELLS = [
    "import ipywidgets\nprint('a', flush=True)\nprint('b')\nopen('saved.txt', 'w').close()",
    "ipywidgets.IntSlider(7)",
    "import ssteach as st\nst.realize('(s+5)/(s^2+2s+3)')",
]


def write(path, cells):
    cells = [new_markdown_cell("# A lesson"), *map(new_code_cell, cells)]
    nbformat.write(new_notebook(cells=cells), path)
    return path


@pytest.fixture(scope="module")
def lesson(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("course") / "lesson.ipynb", CELLS)
    assert main([str(path)]) == 0
    return path


def test_a_lesson_is_saved_executed_with_stills_and_nothing_beside_it(lesson):
    notebook = nbformat.read(lesson, as_version=4)
    assert [cell.execution_count for cell in notebook.cells[1:]] == [1, 2, 3]
    assert [output.text for output in notebook.cells[1].outputs] == ["a\nb\n"]
    assert notebook.cells[2].outputs[0].data == {"text/plain": "IntSlider(value=7)"}
    assert "widgets" not in notebook.metadata
    assert list(lesson.parent.iterdir()) == [lesson]


def test_a_second_run_changes_no_byte(lesson, capsys):
    before = lesson.read_bytes()
    assert main([str(lesson)]) == 0
    assert lesson.read_bytes() == before
    assert capsys.readouterr().out == "lesson.ipynb: unchanged\n"


def test_strict_nbval_passes_what_was_saved_and_fails_one_wrong_sign(
    lesson, tmp_path, pytestconfig
):
    notebook = nbformat.read(lesson, as_version=4)
    data = notebook.cells[3].outputs[0].data
    data["text/latex"] = data["text/latex"].replace("-", "+", 1)
    nbformat.write(notebook, tmp_path / "wrong.ipynb")
    command = [sys.executable, "-m", "pytest", "-q", "-c", pytestconfig.inipath, "wrong.ipynb"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "1 failed, 2 passed" in result.stdout


@pytest.mark.parametrize(
    ("options", "code", "report"),
    [
        ([], "1 / 0", "ZeroDivisionError"),
        ([], "import warnings\nwarnings.warn('deprecated')", "This cell warned"),
        (["--check"], "1 + 1", "out of date"),
    ],
)
def test_a_fault_is_reported_and_nothing_is_saved(options, code, report, tmp_path, capsys):
    path = write(tmp_path / "lesson.ipynb", [code])
    before = path.read_bytes()
    assert main([*options, str(path)]) == 1
    assert report in capsys.readouterr().out
    assert path.read_bytes() == before
