"""Drives real JupyterLab, Notebook 7 and Voilà with Chromium, on loopback and no other network.

Tests use the fixtures in conftest.py. A script or a benchmark does this:

    with jupyter("lab") as lab:
        notebook = lab.open(["import ssteach as st", "st.explore('1/(s+1)')"])
        notebook.output(1).screenshot(path="explorer.png")
"""

import shutil
import sys
from contextlib import ExitStack, contextmanager, suppress
from importlib.metadata import version
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.error import HTTPError

import nbformat
from packaging.version import Version
from playwright.sync_api import expect, sync_playwright

from ssteach.server.lessons import copy_lessons
from tests.browser.pages import LabPage, VoilaPage
from tests.servers import PATIENCE, SSTEACH, Server, free_port

FRONTENDS = ("lab", "notebook", "voila")
LAPTOP = (1366, 768)
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
NO_CHROMIUM = "There is no chromium on PATH. On Debian: apt-get install chromium"
_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
_numbers = count(1)


@contextmanager
def chromium(scale=1):
    """Give a Playwright browser context that can reach 127.0.0.1 and nothing else."""
    if not CHROMIUM:
        raise RuntimeError(NO_CHROMIUM)
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=_FLAGS)
        context = browser.new_context(device_scale_factor=scale)
        context.set_default_timeout(PATIENCE * 1000)
        try:
            yield context
        finally:
            browser.close()


@contextmanager
def jupyter(frontend="lab", scale=1):
    """Start a server and a browser, and end both. `scale=2` gives sharper screenshots."""
    with (
        TemporaryDirectory(prefix="ssteach-browser-") as home,
        Site(frontend, Path(home)) as site,
        chromium(scale) as browser,
        site.visit(browser),
    ):
        yield site


def _keep_cells_on_the_page(home):
    """Before 4.5, JupyterLab takes the cells that are out of view off the page."""
    if Version(version("jupyterlab")) < Version("4.5"):
        folder = home / "jupyter_config_dir/lab/user-settings/@jupyterlab/notebook-extension"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')


class Site:
    """One front end serving a copy of the course, in `folder`, to which notebooks can be added."""

    def __init__(self, frontend, home, options=()):
        assert frontend in FRONTENDS, f"Choose one of {FRONTENDS}."
        self.frontend = frontend
        self.home = home
        self.folder = home / "course"
        self.server = None
        _keep_cells_on_the_page(home)
        if frontend == "lab":
            self._serve([*SSTEACH, "lab", self.folder, "--expose-app-in-browser", *options])
        else:
            copy_lessons(self.folder)
        if frontend == "notebook":
            command = [sys.executable, "-m", "notebook", self.folder, "--allow-root"]
            self._serve([*command, "--ip=127.0.0.1", "--expose-app-in-browser", *options])

    def __enter__(self):
        return self

    def __exit__(self, *error):
        if self.server:
            self.server.stop()

    @contextmanager
    def visit(self, browser):
        """Let `open` use this browser. Afterwards, close its pages and stop their kernels."""
        self._browser = browser
        with ExitStack() as self._cleanup:
            self._cleanup.callback(self.stop_kernels)
            yield self

    def open(self, notebook, *, run=True, theme="light", size=LAPTOP):
        """Open a notebook and run it. Voilà always runs it.

        `notebook` is a list of cells (code as text, or nbformat cells), the name of a file in
        `folder`, such as a lesson, or the Path of a notebook to copy there.
        """
        name = self.add(notebook)
        page = self._browser.new_page()
        self._cleanup.callback(page.close)
        page.set_viewport_size({"width": size[0], "height": size[1]})
        if self.frontend == "voila":
            self.stop_kernels()
            self._serve([*SSTEACH, "present", self.folder / name])
            return VoilaPage(page, self.server.url, theme)
        # A workspace of its own keeps the tabs of earlier visits from opening again.
        route = f"lab/workspaces/w{next(_numbers)}/tree" if self.frontend == "lab" else "notebooks"
        opened = LabPage(page, f"{self.server.url}/{route}/{name}?token={self.server.token}")
        opened.set_theme(theme)
        if run:
            opened.run()
        return opened

    def add(self, notebook):
        """Put a notebook, given as for `open`, in the served folder, and give its name."""
        if isinstance(notebook, str):
            return notebook
        if isinstance(notebook, Path):
            return Path(shutil.copy(notebook, self.folder)).name
        name = f"notebook-{next(_numbers)}.ipynb"
        cells = [nbformat.v4.new_code_cell(c) if isinstance(c, str) else c for c in notebook]
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        content = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(content, self.folder / name)
        return name

    def stop_kernels(self):
        if self.frontend != "voila":
            for session in self.server.api("sessions"):
                with suppress(HTTPError):
                    self.server.api(f"sessions/{session['id']}", "DELETE")
        elif self.server:
            self.server.stop()

    def _serve(self, command):
        self.server = Server([*command, "--no-browser", f"--port={free_port()}"], self.home)
