"""Serving the course, and the Jupyter Server extension that makes a server fit for it.

`ssteach lab` turns the extension on. On Binder and JupyterHub, binder/ssteach.json does.
"""


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": "ssteach.server.extension"}]
