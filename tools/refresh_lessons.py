"""Run the lessons and save their outputs: python -m tools.refresh_lessons [--check] [LESSON ...]

A lesson is saved with stills where its widgets were, and with nothing that differs from one run
to the next, so a second run changes no file. A lesson that fails or warns is left as it was.
"""

import argparse
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from ssteach.errors import InputError
from ssteach.files import write_file
from ssteach.server.lessons import copy_lessons, find_lesson, shipped_lessons
from ssteach.server.stills import keep_stills

SECONDS_FOR_A_CELL = 300
KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}


class LessonError(Exception):
    """A lesson did not run cleanly."""


def executed(path: Path) -> str:
    """Give the notebook's text as it should be saved, after running it in a new kernel."""
    notebook = nbformat.read(path, as_version=4)
    notebook.metadata.kernelspec = KERNEL
    # In a copy of the course, so that the files a lesson saves do not join the lessons.
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy_lessons(Path(folder))
        _run(notebook, folder)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    keep_stills(notebook)
    for cell in notebook.cells:
        for key in ("execution", "trusted"):
            cell.metadata.pop(key, None)
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                raise LessonError(f"This cell warned:\n{cell.source}\n\n{output.text}")
    return f"{nbformat.writes(notebook)}\n"


def _run(notebook: nbformat.NotebookNode, folder: str) -> None:
    client = NotebookClient(
        notebook,
        timeout=SECONDS_FOR_A_CELL,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR"],
    )
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    try:
        client.execute(cwd=folder, env=environment)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        raise LessonError(str(error)) from None


def refresh(path: Path, check: bool) -> bool:
    """Run one lesson, report on it, and say whether all is well."""
    try:
        text = executed(path)
    except LessonError as error:
        print(f"{path.name}: failed\n{error}", flush=True)
        return False
    if text == path.read_text(encoding="utf-8"):
        print(f"{path.name}: unchanged", flush=True)
        return True
    if not check:
        write_file(path, text)
    print(f"{path.name}: {'out of date' if check else 'updated'}", flush=True)
    return not check


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.refresh_lessons", description=__doc__)
    parser.add_argument("lessons", nargs="*", metavar="LESSON", help="a path, number or name")
    parser.add_argument("--check", action="store_true", help="save nothing; fail on a difference")
    arguments = parser.parse_args(argv)
    try:
        paths = [
            Path(name) if Path(name).is_file() else find_lesson(name) for name in arguments.lessons
        ]
    except InputError as error:
        parser.error(str(error))
    results = [refresh(path, arguments.check) for path in paths or shipped_lessons()]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
