"""`ssteach lab`: copy the lessons to a folder, and open JupyterLab there."""

import argparse
import os
from importlib.util import find_spec
from pathlib import Path

from ..server.lessons import DEFAULT_FOLDER, copy_lessons
from .parsing import Commands


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "lab",
        help="open the course in JupyterLab (the default)",
        description="Copy the lessons into FOLDER, and open JupyterLab there at the first page. "
        "Missing lessons are added, and no file is ever overwritten. Ctrl-C ends it.",
        epilog="Other options, such as --no-browser and --port N, go on to JupyterLab.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "folder",
        metavar="FOLDER",
        nargs="?",
        type=Path,
        default=DEFAULT_FOLDER,
        help="where your copy of the lessons is kept (default: %(default)s)",
    )
    parser.set_defaults(run=run, options=[])


def run(arguments: argparse.Namespace) -> int:
    # Windows leaves ~ to the program. Path.expanduser would raise on a name such as ~notes.
    folder = Path(os.path.expanduser(arguments.folder)).absolute()
    added = copy_lessons(folder)
    print(f"The lessons are in {folder} ({len(added)} added). Ctrl-C ends JupyterLab.", flush=True)
    if not find_spec("control"):
        print("Lesson 14 needs python-control. To add it: pip install control", flush=True)

    from ..server.lab import serve_lab  # JupyterLab is slow to import

    serve_lab(folder, arguments.options)
    return 0
