"""The course's notebooks: reading them, and running their code without a kernel."""

import ast
import re
from contextlib import redirect_stdout
from functools import cache
from io import StringIO

import matplotlib.pyplot as plt
import nbformat

from ssteach.server.lessons import shipped_lessons

PATHS = {path.stem: path for path in shipped_lessons()}
LESSONS = [name for name in PATHS if name[0].isdigit()]
EXTRAS = ["practice", "playground", "demos"]
# An instructor's own unnumbered notebooks may stand beside these, in any style.
PAGES = ["index", *LESSONS, *EXTRAS]
LIVE_WIDGET = re.compile(r"st\.(explore|compare|walkthrough)\(")


@cache
def cells(name):
    return nbformat.read(PATHS[name], as_version=4).cells


def prose(name):
    return "\n\n".join(cell.source for cell in cells(name) if cell.cell_type == "markdown")


def code_cells(name):
    return [cell for cell in cells(name) if cell.cell_type == "code"]


def named(start):
    """The notebook whose name starts so, such as "07"."""
    (name,) = (name for name in PAGES if name.startswith(start))
    return name


def evaluate(source, namespace):
    """Run a cell, and give what a notebook would show: the value of its last expression."""
    body = ast.parse(source).body
    last = body.pop().value if isinstance(body[-1], ast.Expr) else ast.Constant(None)
    expression = ast.fix_missing_locations(ast.Expression(last))
    with redirect_stdout(StringIO()):
        exec(compile(ast.Module(body, []), "<cell>", "exec"), namespace)
        return eval(compile(expression, "<cell>", "eval"), namespace)


@cache
def run(name):
    """What each code cell shows, by the cell's id, and the names that the notebook defines."""
    namespace = {}
    shown = {cell.id: evaluate(cell.source, namespace) for cell in code_cells(name)}
    plt.close("all")
    return shown, namespace
