"""`ssteach present`: serve a lesson with its code hidden."""

import argparse
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from ..errors import InputError
from ..server.lessons import DEFAULT_FOLDER, copy_lessons, find_lesson
from .parsing import Commands


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "present",
        help="serve a lesson with its code hidden",
        description="Run a lesson, and show its text and live widgets without the code. "
        "Ctrl-C ends it.",
        epilog="Other options, such as --theme dark, --no-browser and --port N, go on to Voila.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "lesson",
        metavar="LESSON",
        help="a notebook's path, or a lesson's number or name; "
        f"your copy in {DEFAULT_FOLDER} is used if there is one",
    )
    parser.set_defaults(run=run, options=[])


def run(arguments: argparse.Namespace) -> int:
    with _notebook(arguments.lesson) as notebook:
        if not find_spec("voila"):
            raise InputError("Presenting needs Voila. To add it: pip install voila")
        print(f"Presenting {notebook}. Ctrl-C ends it.", flush=True)

        from ..server.presenter import present  # Voilà is an extra

        present(notebook, arguments.options)
    return 0


@contextmanager
def _notebook(lesson: str) -> Iterator[Path]:
    path = Path(os.path.expanduser(lesson))
    if path.is_file():
        yield _checked(path)
        return
    name = find_lesson(lesson).name
    for copy in (Path(name), DEFAULT_FOLDER / name):
        if copy.is_file():
            yield _checked(copy)
            return
    # A lesson may save files, which do not belong in the installed package.
    with TemporaryDirectory(prefix="ssteach-", ignore_cleanup_errors=True) as folder:
        copy_lessons(Path(folder))
        yield Path(folder, name)


def _checked(path: Path) -> Path:
    """Refuse now what would otherwise be an error page in front of the class."""
    try:
        content = json.loads(path.read_bytes())
    except ValueError:
        content = None
    if path.suffix != ".ipynb" or not isinstance(content, dict) or "cells" not in content:
        raise InputError(f"{path} is not a notebook. Give an .ipynb file, or a lesson's number.")
    return path
