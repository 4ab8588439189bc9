"""Keeping the kernels of many open lessons within a memory budget.

Time alone never stops a kernel, so a live widget outlasts any pause in a lecture. Kernels are
stopped only when they take too much memory together, those that will be missed least first.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import psutil
from jupyter_server.serverapp import ServerApp
from tornado.ioloop import PeriodicCallback
from tornado.web import HTTPError
from traitlets import Integer
from traitlets.config import LoggingConfigurable

# The kernels used last are those on the screen.
ALWAYS_KEPT = 3
# Below this a kernel has run no lesson, so it holds nothing to lose.
UNUSED_MEGABYTES = 90
# Above this a kernel holds somebody's own work and not a lesson. It is left out of the budget.
OWN_WORK_MEGABYTES = 450
CHECK_EVERY_MILLISECONDS = 1000


@dataclass(frozen=True)
class Kernel:
    """What decides whether a kernel may be stopped."""

    id: str
    megabytes: float
    last_used: float
    busy: bool
    connected: bool


def kernels_to_stop(kernels: Iterable[Kernel], budget: float) -> list[Kernel]:
    """Choose kernels to stop: those of closed notebooks, then unused ones, then the stalest."""
    lessons = [kernel for kernel in kernels if kernel.megabytes <= OWN_WORK_MEGABYTES]
    excess = sum(kernel.megabytes for kernel in lessons) - budget
    older = sorted(lessons, key=lambda kernel: kernel.last_used)[:-ALWAYS_KEPT]
    older.sort(key=lambda kernel: (kernel.connected, kernel.megabytes > UNUSED_MEGABYTES))
    chosen = []
    for kernel in older:
        if excess > 0 and not kernel.busy:
            chosen.append(kernel)
            excess -= kernel.megabytes
    return chosen


class KernelBudget(LoggingConfigurable):
    """Watches a server's kernels, and stops some when they are over budget."""

    megabytes = Integer(
        1400, min=0, help="The memory that the lessons' kernels may take together. 0 is no limit."
    ).tag(config=True)

    def __init__(self, server: ServerApp) -> None:
        super().__init__(parent=server)
        self._manager: Any = server.kernel_manager

    def start(self) -> None:
        if self.megabytes:
            PeriodicCallback(self._enforce, CHECK_EVERY_MILLISECONDS).start()

    async def _enforce(self) -> None:
        # One at a time: stopping takes a moment, in which another may come back into use.
        while chosen := kernels_to_stop(self._kernels(), self.megabytes):
            self.log.info(
                "Stopping kernel %s, to keep all kernels within %d MB (KernelBudget.megabytes).",
                chosen[0].id,
                self.megabytes,
            )
            await self._manager.shutdown_kernel(chosen[0].id)

    def _kernels(self) -> Iterator[Kernel]:
        for kernel_id in self._manager.list_kernel_ids():
            # A kernel may be starting, ending, or on another machine.
            with suppress(psutil.Error, HTTPError):
                kernel = self._manager.get_kernel(kernel_id)
                pid = getattr(kernel.provisioner, "pid", None)
                if pid and kernel.last_activity and not kernel.shutting_down:
                    model = self._manager.kernel_model(kernel_id)
                    yield Kernel(
                        id=kernel_id,
                        megabytes=_megabytes(psutil.Process(pid)),
                        last_used=kernel.last_activity.timestamp(),
                        busy=model["execution_state"] == "busy",
                        connected=model["connections"] > 0,
                    )


def _megabytes(process: psutil.Process) -> float:
    # In a virtual environment on Windows, python.exe only launches the real kernel.
    family = [process, *process.children()] if psutil.WINDOWS else [process]
    return sum(member.memory_info().rss for member in family) / 1e6
