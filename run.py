#!/usr/bin/env python3
"""Set up ssteach in .venv beside this file, and run it. This needs only Python.

python3 run.py              open the course in JupyterLab
python3 run.py test [...]   run the tests; the rest goes to pytest
python3 run.py [...]        anything else goes to the ssteach command
"""

from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON = (3, 11)
PIP_ZIPAPP = "https://bootstrap.pypa.io/pip/pip.pyz"


class SetupError(Exception):
    """Setting up cannot go on. The message says what to do."""


def python_in(environment: Path) -> Path:
    return environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def succeeds(*command: str | Path) -> bool:
    try:
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def is_recent(python: str | Path) -> bool:
    return succeeds(python, "-c", f"import sys; sys.exit(sys.version_info < {OLDEST_PYTHON})")


def recent_python() -> str:
    """Find a Python that is new enough. `python3` is often an older one, with a newer beside it."""
    for python in (sys.executable, *(f"python3.{minor}" for minor in range(11, 20))):
        if is_recent(python):
            return python
    raise SetupError("ssteach needs Python 3.11 or later: https://www.python.org/downloads/")


def create(environment: Path) -> None:
    """Make a virtual environment with pip in it, unless there is one."""
    python = python_in(environment)
    if not environment.exists():
        # With pip this fails on Debian and Ubuntu, which leave ensurepip out of Python.
        subprocess.run([recent_python(), "-m", "venv", "--without-pip", environment], check=True)
    if not is_recent(python):
        raise SetupError(f"{environment} has no working Python 3.11 or later. Delete it and retry.")
    if not succeeds(python, "-m", "pip", "--version"):
        add_pip(python)


def add_pip(python: Path) -> None:
    """Take pip from Python itself, else through a pip that is on the machine, else from the web."""
    if succeeds(python, "-m", "ensurepip"):
        return
    for pip in ([sys.executable, "-m", "pip"], ["pip3"]):
        if succeeds(*pip, "--python", python, "install", "pip"):
            return
    with tempfile.TemporaryDirectory() as folder:
        zipapp = Path(folder, "pip.pyz")
        try:
            with urllib.request.urlopen(PIP_ZIPAPP, timeout=60) as answer:
                zipapp.write_bytes(answer.read())
        except OSError as error:
            raise SetupError(
                f"This Python has no pip, and {PIP_ZIPAPP} cannot be fetched ({error}). "
                "Check the network. On Debian or Ubuntu this also works: apt install python3-venv"
            ) from None
        subprocess.run([python, zipapp, "install", "pip"], check=True)


def install(environment: Path, extra: str) -> None:
    """Install the project, unless that is done: a second start is quick, and needs no network."""
    done = environment / f"ssteach-{extra}.installed"
    recipe = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if python_in(environment).exists() and done.is_file() and done.read_text() == recipe:
        return
    print(f"Setting up {environment}. The first time takes a few minutes.", flush=True)
    create(environment)
    command = ["-m", "pip", "install", "--disable-pip-version-check", "--editable", f".[{extra}]"]
    subprocess.run([python_in(environment), *command], cwd=ROOT, check=True)
    done.write_text(recipe)


def hand_over(environment: Path, arguments: list[str]) -> int:
    """Run the environment's Python in place of this one, so that signals reach it."""
    python = python_in(environment)
    os.environ["PATH"] = f"{python.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    if os.name != "nt":
        os.execv(python, [str(python), *arguments])
    # Windows cannot replace a process. Ctrl-C reaches both, and this one waits for the other.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call([python, *arguments])


def main(words: list[str]) -> int:
    environment = ROOT / ".venv"
    testing = words[:1] == ["test"]
    try:
        install(environment, "test" if testing else "course")
    except (SetupError, OSError) as error:
        sys.exit(str(error))
    except subprocess.CalledProcessError:
        sys.exit("Setting up failed, for the reason above. Run this again to carry on.")
    except KeyboardInterrupt:
        sys.exit("Setting up was interrupted. Run this again to carry on.")
    if testing:
        os.chdir(ROOT)
        return hand_over(environment, ["-m", "pytest", "--nbval", *words[1:]])
    return hand_over(environment, ["-m", "ssteach", *words])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
