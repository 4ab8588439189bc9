"""Real Jupyter servers on loopback, each with settings of its own, for tests and benchmarks."""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import psutil

PATIENCE = 120  # seconds; only a failure waits this long
SSTEACH = [sys.executable, "-m", "ssteach"]
_ADDRESS = re.compile(r"(http://127\.0\.0\.1:[1-9]\d*)/[^\s?]*(?:\?token=(\w+))?\s")


def wait_until(condition, what):
    """Give the first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {PATIENCE} s for {what}.")
        time.sleep(0.1)
    return value


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def listening(process):
    """The addresses on which a process listens, as (host, port)."""
    return {tuple(c.laddr) for c in process.net_connections() if c.status == psutil.CONN_LISTEN}


def private_environment(home):
    """This process's environment, with Jupyter's settings and files moved under `home`."""
    inherited = {name: value for name, value in os.environ.items() if "JUPYTER" not in name}
    names = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    return inherited | {name: str(home / name.lower()) for name in names}


class Server:
    """Runs a command in `home`, and waits until the address that it prints answers."""

    def __init__(self, command, home, stdin=subprocess.DEVNULL):
        self.home = Path(home)
        self.home.mkdir(parents=True, exist_ok=True)
        self._log_file = self.home / "server.log"
        with self._log_file.open("wb") as log:
            self.process = psutil.Popen(
                [str(word) for word in command],
                cwd=self.home,
                env=private_environment(self.home),
                stdin=stdin,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        try:
            self.url, self.token = wait_until(self._address, "the server's address").groups("")
            wait_until(self._listens, "the server to listen")
        except BaseException:
            self.stop()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.stop()

    @property
    def log(self):
        return self._log_file.read_text(encoding="utf-8", errors="replace")

    def fetch(self, path, method="GET", body=None):
        """Ask the server, with its token, and give the answer's text."""
        request = Request(
            self.url + path,
            method=method,
            data=None if body is None else json.dumps(body).encode(),
            headers={"Authorization": f"token {self.token}"} if self.token else {},
        )
        with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as answer:
            return answer.read().decode()

    def api(self, path, method="GET", body=None):
        return json.loads(self.fetch(f"/api/{path}", method, body) or "null")

    def family(self):
        """The server's process and all that it has started."""
        return [self.process, *self.process.children(recursive=True)]

    def megabytes(self):
        """The resident memory of the server and its kernels. Shared pages count in each."""
        total = 0
        for process in self.family():
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
        return total / 1e6

    def stop(self):
        if self.process.poll() is not None:
            return
        family = self.family()
        self.process.terminate()
        with suppress(psutil.TimeoutExpired):
            self.process.wait(20)
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.kill()

    def _address(self):
        if self.process.poll() is not None:
            raise RuntimeError(f"The server ended before it was ready:\n{self.log}")
        return _ADDRESS.search(self.log)

    def _listens(self):
        with socket.socket() as probe:
            port = int(self.url.rpartition(":")[2])
            return self._address() and probe.connect_ex(("127.0.0.1", port)) == 0
