import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

import ssteach
from ssteach.cli import lab
from ssteach.cli.main import main, parse
from ssteach.cli.parsing import SWITCHES
from tests.servers import SSTEACH


def exit_of(words):
    with pytest.raises(SystemExit) as ending:
        main(words)
    return ending.value.code


@pytest.mark.parametrize("words", [["--version"], ["lab", "--version"]])
def test_version(words, capsys):
    assert exit_of(words) == 0
    assert capsys.readouterr().out == f"ssteach {ssteach.__version__}\n"


def test_help_lists_every_command(capsys):
    assert exit_of(["--help"]) == 0
    first_words = {line.split()[0] for line in capsys.readouterr().out.splitlines() if line}
    assert first_words >= {"lab", "present", "links", "realize", "worksheet"}


@pytest.mark.parametrize("words", [["lab"], ["lab", "--no-browser"], ["present"], ["links"]])
def test_help_of_a_command_starts_nothing(words, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert exit_of([*words, "--help"]) == 0
    assert capsys.readouterr().out.startswith(f"usage: ssteach {words[0]}")
    assert not list(tmp_path.iterdir())


def test_a_misspelt_command_is_not_taken_for_a_folder(capsys):
    assert exit_of(["labb"]) == 2
    assert "invalid choice: 'labb'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("line", "folder", "options"),
    [
        ("", "ssteach-course", ""),
        ("lab", "ssteach-course", ""),
        ("--no-browser", "ssteach-course", "--no-browser"),
        ("--port 9000", "ssteach-course", "--port 9000"),
        ("lab --port 9000", "ssteach-course", "--port 9000"),
        ("lab --port 9000 week1", "week1", "--port 9000"),
        ("lab --port=9000 week1", "week1", "--port=9000"),
        ("lab --no-browser week1 --port 9000", "week1", "--no-browser --port 9000"),
        ("lab week1 --ServerApp.base_url /a", "week1", "--ServerApp.base_url /a"),
        ("lab lab", "lab", ""),
    ],
)
def test_lab_tells_its_folder_from_the_options(line, folder, options):
    arguments = parse(line.split())
    assert arguments.run is lab.run
    assert (arguments.folder, arguments.options) == (Path(folder), options.split())


def test_every_switch_of_jupyterlab_and_voila_is_known_to_take_no_value():
    from jupyterlab.labapp import LabApp
    from voila.app import Voila

    names = {*LabApp.flags, *Voila.flags}
    assert {f"-{name}" if len(name) == 1 else f"--{name}" for name in names} <= SWITCHES


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (ssteach.InputError("Too long."), 1, "ssteach: Too long.\n"),
        (OSError(errno.EACCES, "Permission denied", "a"), 1, "ssteach: Permission denied: a\n"),
        (KeyboardInterrupt(), 130, ""),
    ],
)
def test_an_error_is_one_line(error, status, message, capsys, monkeypatch):
    def fail(folder):
        raise error

    monkeypatch.setattr(lab, "copy_lessons", fail)
    assert main(["lab"]) == status
    assert capsys.readouterr() == ("", message)


def test_output_is_utf8_whatever_the_code_page():
    command = [*SSTEACH, "links", "https://github.com/o/r"]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert "Voilà" in printed.decode()


def test_a_closed_pipe_gives_no_traceback():
    command = [*SSTEACH, "links", "https://github.com/o/r"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_reading_the_arguments_loads_no_heavy_library():
    code = "import sys; from ssteach.cli.main import parse; parse([]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"sympy", "numpy", "matplotlib", "jupyter_server", "voila"} & set(loaded)
