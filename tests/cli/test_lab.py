"""`ssteach lab`, run for real. CI runs these as root."""

import json
import os
import signal
from contextlib import suppress
from http.client import HTTPException
from threading import Thread
from urllib.error import HTTPError

import psutil
import pytest

from ssteach.cli import lab
from ssteach.cli.main import main
from ssteach.server import lab as lab_server
from ssteach.server.lessons import lessons_folder, shipped_lessons
from tests.servers import PATIENCE, SSTEACH, Server, free_port, listening, wait_until


@pytest.fixture(scope="module")
def port():
    return free_port()


@pytest.fixture(scope="module")
def server(tmp_path_factory, port):
    """A bare `ssteach`, for a user who has edited a lesson and has lax settings of their own."""
    home = tmp_path_factory.mktemp("home")
    (home / "ssteach-course").mkdir()
    (home / "ssteach-course" / shipped_lessons()[0].name).write_text("my answers")
    (home / "jupyter_config_dir").mkdir()
    settings = {
        "ServerApp": {"ip": "127.0.0.2", "root_dir": str(home)},
        "IdentityProvider": {"token": ""},
    }
    (home / "jupyter_config_dir" / "jupyter_server_config.json").write_text(json.dumps(settings))
    with Server([*SSTEACH, "--no-browser", "--port", port], home) as running:
        yield running


def test_it_serves_the_lessons_straight_from_the_folder(server):
    served = sorted(entry["name"] for entry in server.api("contents")["content"])
    assert served == sorted(path.name for path in lessons_folder().glob("[!.]*.*"))


def test_it_keeps_an_edited_lesson(server):
    assert (server.home / "ssteach-course" / shipped_lessons()[0].name).read_text() == "my answers"


def test_it_opens_jupyterlab_at_the_first_page(server):
    address = f"/lab/tree/index.ipynb?token={server.token}"
    assert server.url + address in server.log
    page = server.fetch(address)
    assert "<title>JupyterLab</title>" in page
    assert '"buildCheck": false' in page


def test_it_listens_only_on_loopback_at_the_port_given(server, port):
    assert listening(server.process) == {("127.0.0.1", port)}


def test_it_needs_the_token(server, monkeypatch):
    assert len(server.token) >= 32
    monkeypatch.setattr(server, "token", "")
    with pytest.raises(HTTPError, match="403"):
        server.api("contents")


def test_it_trusts_the_lessons_so_that_every_still_shows(server):
    cells = server.api(f"contents/{shipped_lessons()[1].name}")["content"]["cells"]
    assert {cell["metadata"]["trusted"] for cell in cells if cell["cell_type"] == "code"} == {True}


def test_it_does_not_trust_a_changed_lesson(server):
    notebook = json.loads(shipped_lessons()[1].read_bytes())
    notebook["cells"][0]["source"] = "Changed by somebody else."
    changed = server.home / "ssteach-course" / "changed.ipynb"
    changed.write_text(json.dumps(notebook))
    cells = server.api("contents/changed.ipynb")["content"]["cells"]
    changed.unlink()
    assert {cell["metadata"]["trusted"] for cell in cells if cell["cell_type"] == "code"} == {False}


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send these signals")
@pytest.mark.parametrize(
    ("name", "terminal"), [("SIGINT", True), ("SIGINT", False), ("SIGTERM", False)]
)
def test_one_signal_ends_it_with_nothing_left_running(name, terminal, tmp_path):
    keyboard, screen = os.openpty()
    command = [*SSTEACH, "lab", "week 1", "--no-browser", f"--port={free_port()}"]
    with (
        open(keyboard),
        open(screen) as tty,
        open(os.devnull) as nothing,
        Server(command, tmp_path, stdin=tty if terminal else nothing) as server,
    ):
        server.api("kernels", "POST", {})
        server.api("terminals", "POST", {})
        family = server.family()
        assert len(family) >= 3
        keep_asking(server)
        server.process.send_signal(getattr(signal, name))
        assert server.process.wait(PATIENCE) == 0
        wait_until(lambda: not any(map(is_alive, family)), "the kernel and the terminal to end")
    assert not list(tmp_path.glob("jupyter_runtime_dir/*.json"))


def keep_asking(server):
    """Keep requests under way until the server ends, as an open browser does."""
    answers = []

    def ask():
        with suppress(OSError, HTTPException):
            while True:
                answers.append(server.api("contents"))

    for _ in range(8):
        Thread(target=ask, daemon=True).start()
    wait_until(lambda: answers, "an answer")


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_the_command_line_can_set_the_token(tmp_path):
    command = [*SSTEACH, "lab", "--no-browser", f"--port={free_port()}"]
    with Server([*command, "--IdentityProvider.token="], tmp_path) as server:
        assert server.token == ""
        assert server.api("kernels") == []


def test_a_file_in_the_way_is_one_line(tmp_path, capsys):
    (tmp_path / "notes").write_text("mine")
    assert main(["lab", str(tmp_path / "notes")]) == 1
    assert "a file is in the way" in capsys.readouterr().err
    assert (tmp_path / "notes").read_text() == "mine"


@pytest.mark.skipif(os.name == "nt", reason="Windows takes any ~name for a user")
def test_a_tilde_that_names_no_user_is_a_plain_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lab_server, "serve_lab", lambda folder, options: None)
    assert main(["lab", "~notes"]) == 0
    assert (tmp_path / "~notes" / "index.ipynb").is_file()


@pytest.mark.parametrize("installed", [True, False])
def test_it_says_when_python_control_is_missing(installed, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(lab, "find_spec", lambda name: installed)
    monkeypatch.setattr(lab_server, "serve_lab", lambda folder, options: None)
    assert main(["lab", str(tmp_path)]) == 0
    assert ("pip install control" in capsys.readouterr().out) is not installed
