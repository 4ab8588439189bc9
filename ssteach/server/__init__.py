"""Serving the course, and the Jupyter Server extension that makes a server fit for it.

`ssteach lab` turns the extension on. Elsewhere: `jupyter server extension enable ssteach.server`.
"""


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": "ssteach.server.extension"}]
