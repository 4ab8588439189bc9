import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output
from packaging.specifiers import SpecifierSet

from ssteach.server.stills import WIDGET_VIEW
from tests.servers import Server, free_port

ROOT = Path(__file__).parents[2]


def test_binder_installs_the_course_on_a_python_that_it_supports():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    version = re.fullmatch(r"python-(\d+\.\d+)\n", (ROOT / "binder/runtime.txt").read_text())[1]
    assert version in SpecifierSet(project["requires-python"])
    assert ".[course]" in (ROOT / "binder/requirements.txt").read_text().splitlines()
    assert project["optional-dependencies"]["course"] == ["ssteach[control,voila]"]


@pytest.mark.skipif(os.name == "nt", reason="postBuild is a Bash script")
def test_after_post_build_a_plain_jupyterlab_saves_stills(tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"NB_PYTHON_PREFIX": str(tmp_path), "PATH": path}
    subprocess.run(["bash", "binder/postBuild"], cwd=ROOT, env=environment, check=True)
    (tmp_path / "etc/jupyter").rename(tmp_path / "jupyter_config_dir")

    output = new_output("display_data", {WIDGET_VIEW: {"model_id": "1f"}, "text/plain": "still"})
    notebook = new_notebook(cells=[new_code_cell(outputs=[output])])
    options = ["--allow-root", "--no-browser", "--ip=127.0.0.1", f"--port={free_port()}"]
    with Server([sys.executable, "-m", "jupyterlab", *options], tmp_path) as server:
        server.api("contents/a.ipynb", "PUT", {"type": "notebook", "content": notebook})
        saved = server.api("contents/a.ipynb")["content"]
    assert saved["cells"][0]["outputs"][0]["data"] == {"text/plain": "still"}
