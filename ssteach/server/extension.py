"""The Jupyter Server extension: a quiet start, trusted lessons, stills on saving, few kernels."""

import os
from pathlib import Path

import nbformat
from jupyter_server.serverapp import ServerApp

from .kernels import KernelBudget
from .lessons import shipped_lessons
from .stills import before_save


def _link_jupyter_server_extension(server: ServerApp) -> None:
    # JupyterLab reads default settings only from this path. The user's own settings still win.
    folders = [os.environ.get("JUPYTER_CONFIG_PATH"), str(Path(__file__).with_name("settings"))]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, folders))


def _load_jupyter_server_extension(server: ServerApp) -> None:
    server.contents_manager.register_pre_save_hook(before_save)
    KernelBudget(server).start()
    # An untrusted notebook hides its SVG and loses its styles. A signature covers the content
    # and not the path, so this trusts every unchanged copy of a lesson, and nothing else.
    for path in shipped_lessons():
        server.contents_manager.notary.sign(nbformat.read(path, as_version=4))
