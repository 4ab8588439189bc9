import ast
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    [wheel] = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder)
    return folder


def files_in(folder):
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path for path in found if not re.search(r"__pycache__|(^|/)\.", path.as_posix())}


def test_the_wheel_holds_the_whole_package_and_the_lessons(unpacked):
    lessons = {"notebooks" / path for path in files_in(ROOT / "notebooks")}
    assert Path("notebooks/index.ipynb") in lessons
    assert files_in(unpacked / "ssteach") == files_in(ROOT / "ssteach") | lessons
    assert (unpacked / "ssteach" / "py.typed").is_file()


def test_an_installed_wheel_finds_its_own_lessons(unpacked):
    code = "from ssteach.server.lessons import lessons_folder; print(lessons_folder())"
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=unpacked, text=True)
    assert Path(printed.strip()).samefile(unpacked / "ssteach" / "notebooks")


def is_for_type_checking(node):
    return isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"


def imported_modules(folder):
    for path in folder.rglob("*.py"):
        tree = ast.parse(path.read_bytes())
        tree.body = [node for node in tree.body if not is_for_type_checking(node)]
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.level == 0:
                yield node.module.partition(".")[0]


def test_every_library_that_the_package_imports_is_declared():
    lines = [*PROJECT["dependencies"], *EXTRAS["control"], *EXTRAS["voila"]]
    declared = {canonicalize_name(Requirement(line).name) for line in lines}
    providers = packages_distributions()
    outside = set(imported_modules(ROOT / "ssteach")) - sys.stdlib_module_names - {"ssteach"}
    assert {canonicalize_name(providers[module][0]) for module in outside} <= declared


def test_every_dependency_has_a_lower_bound():
    lines = [*PROJECT["dependencies"], *(line for extra in EXTRAS.values() for line in extra)]
    assert [line for line in lines if not re.search(r"[>~]=|^ssteach\[", line)] == []
