"""Voilà, set up to show one lesson with its code hidden."""

import re
from pathlib import Path
from typing import Any

from tornado.ioloop import IOLoop
from traitlets.config import Config
from voila.app import Voila

from .lessons import shipped_lessons
from .stopping import stop_on_signals

# Voilà's page waits for two stylesheets from the web that it does not need. On a lecture hall's
# network that can stall it, so the browser is told not to ask for them.
_HEADERS = {"Content-Security-Policy": "frame-ancestors 'self'; style-src 'self' 'unsafe-inline'"}


class Presenter(Voila):  # type: ignore[misc]
    """Serves a notebook at its root, and the lessons beside it, so that links between them work."""

    def init_handlers(self) -> list[Any]:
        *others, page = super().init_handlers()
        _, handler, settings = page
        neighbours = [
            (
                f"{self.server_url}{re.escape(lesson.name)}",
                handler,
                {**settings, "notebook_path": lesson.name},
            )
            for lesson in shipped_lessons()
            if Path(self.root_dir, lesson.name).is_file()
        ]
        return [*others, *neighbours, page]


def present(notebook: Path, options: list[str]) -> None:
    """Serve the notebook until it is stopped. The options are Voilà's own."""
    defaults = {"ip": "127.0.0.1", "tornado_settings": {"headers": _HEADERS}}
    presenter = Presenter.instance(config=Config(Voila=defaults))
    presenter.initialize([str(notebook.absolute()), *options])
    loop = IOLoop.current()
    stop_on_signals(lambda: loop.add_callback_from_signal(loop.stop))
    presenter.start()
