import os
import signal
from urllib.error import HTTPError

import nbformat
import pytest

from ssteach.cli import present
from ssteach.cli.main import main
from ssteach.server import presenter
from ssteach.server.lessons import find_lesson
from tests.servers import PATIENCE, SSTEACH, Server, free_port, listening


def write_notebook(path, code):
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), path)


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send SIGINT")
def test_it_serves_outputs_without_code_on_loopback_until_ctrl_c(tmp_path):
    write_notebook(tmp_path / "talk.ipynb", "hidden_name = 111 * 111\nprint(hidden_name)")
    write_notebook(tmp_path / "index.ipynb", "print(222 * 222)")
    write_notebook(tmp_path / "exam.ipynb", "print(333 * 333)")
    (tmp_path / "figure.svg").write_text("<svg/>")
    port = free_port()
    with Server([*SSTEACH, "present", "--port", port, "talk.ipynb", "--no-browser"], tmp_path) as s:
        assert listening(s.process) == {("127.0.0.1", port)}
        page = s.fetch("/")
        assert "12321" in page
        assert "hidden_name" not in page
        assert "49284" in s.fetch("/index.ipynb")
        assert s.fetch("/figure.svg") == "<svg/>"
        with pytest.raises(HTTPError, match="403"):
            s.fetch("/exam.ipynb")
        kernels = s.family()[1:]
        assert kernels
        s.process.send_signal(signal.SIGINT)
        assert s.process.wait(PATIENCE) == 0
        assert not any(kernel.is_running() for kernel in kernels)


@pytest.fixture
def presented(tmp_path, monkeypatch):
    """The path and content of each notebook that is handed to Voilà."""
    handed = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        presenter, "present", lambda path, _: handed.append((path.absolute(), path.read_bytes()))
    )
    return handed


def test_a_lesson_is_served_from_a_copy_that_is_then_removed(presented, tmp_path):
    assert main(["present", "1"]) == 0
    [(path, content)] = presented
    assert content == find_lesson("1").read_bytes()
    assert not path.exists()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("folder", [".", "ssteach-course"])
def test_the_lecturers_own_copy_comes_first(folder, presented, tmp_path):
    copy = tmp_path / folder / find_lesson("1").name
    copy.parent.mkdir(exist_ok=True)
    write_notebook(copy, "'edited'")
    assert main(["present", "01"]) == 0
    assert presented == [(copy, copy.read_bytes())]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("missing.ipynb", None, "no notebook or lesson 'missing.ipynb'"),
        ("~notes.ipynb", None, "no notebook or lesson"),
        ("99", None, "index"),
        ("notes.txt", b"{}", "not a notebook"),
        ("cut.ipynb", b'{"cells": [', "not a notebook"),
        ("binary.ipynb", b"\xff\xfe\xfd", "not a notebook"),
    ],
)
def test_what_is_not_a_notebook_is_refused(name, content, cause, presented, tmp_path, capsys):
    if content:
        (tmp_path / name).write_bytes(content)
    assert main(["present", name]) == 1
    assert cause in capsys.readouterr().err
    assert presented == []


def test_without_voila_it_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setattr(present, "find_spec", lambda name: None)
    assert main(["present", "1"]) == 1
    assert "pip install voila" in capsys.readouterr().err
