"""JupyterLab, set up for the course.

It runs in this process, so no signal has to be passed on and no child can be left behind.
"""

import os
import re
import secrets
from pathlib import Path

from jupyter_server.serverapp import ServerApp
from jupyterlab.labapp import LabApp
from traitlets.config import Config

from .lessons import FIRST_PAGE
from .stopping import cancel_requests, stop_on_signals


class CourseServer(ServerApp):
    """A server that only the command line, and no settings file, can open to other people."""

    def init_configurables(self) -> None:
        if not self._given("ip|sock"):
            self.ip = "127.0.0.1"
        super().init_configurables()
        if not self.identity_provider.auth_enabled and not self._given("token"):
            self.identity_provider.token = secrets.token_hex(24)
            self.identity_provider.token_generated = True

    def init_signal(self) -> None:
        super().init_signal()
        stop_on_signals(lambda: self.stop(from_signal=True))

    def _given(self, names: str) -> bool:
        return any(re.match(rf"--(\w+\.)?({names})(=|$)", word) for word in self.argv)


def serve_lab(folder: Path, options: list[str]) -> None:
    """Run JupyterLab in the folder until it is stopped. The options are JupyterLab's own."""
    os.chdir(folder)
    defaults = Config(
        ServerApp={"allow_root": True, "jpserver_extensions": {"ssteach.server": True}},
        LabApp={"default_url": f"/lab/tree/{FIRST_PAGE}"},
    )
    LabApp.serverapp_class = CourseServer
    server = LabApp.initialize_server(argv=[os.curdir, *options], config=defaults)
    server.start()
    cancel_requests(server.io_loop.asyncio_loop)
