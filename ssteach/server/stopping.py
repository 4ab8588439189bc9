"""Ending a server in good order, however it is asked to end."""

import asyncio
import logging
import signal
from collections.abc import Callable


def stop_on_signals(stop: Callable[[], None]) -> None:
    """Call `stop` once on Ctrl-C, Ctrl-Break, SIGTERM or a closed terminal."""
    asked = False

    def handle(number: int, frame: object) -> None:
        nonlocal asked
        # An impatient second Ctrl-C must not cut short the ending of the kernels.
        if not asked:
            asked = True
            stop()

    signal.signal(signal.SIGINT, handle)
    signal.signal(signal.SIGTERM, handle)
    for name in ("SIGHUP", "SIGBREAK"):
        # Windows lacks the first and only Windows has the second. Under nohup, SIGHUP is ignored.
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, handle)


def cancel_requests(loop: asyncio.AbstractEventLoop) -> None:
    """Cancel what a stopped server left half done.

    A request that was reading a file holds a worker thread, and Python would wait for it for ever.
    """
    logging.disable()  # or each would be logged as a failure
    tasks = asyncio.all_tasks(loop)
    for task in tasks:
        task.cancel()
    loop.run_until_complete(asyncio.wait([*tasks, loop.create_task(asyncio.sleep(0))], timeout=5))
