"""Ctrl-C as a stop rule."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from lotdesk.solvers import StopRule

SIGNALS = [getattr(signal, n) for n in ("SIGINT", "SIGTERM", "SIGBREAK") if hasattr(signal, n)]


@contextmanager
def stop_on_interrupt() -> Iterator[StopRule]:
    """While this lasts, a signal ends the search but never the saving of its best plan."""
    received: list[int] = []
    can_listen = threading.current_thread() is threading.main_thread()
    before = {
        number: signal.signal(number, lambda number, _: received.append(number))
        for number in (SIGNALS if can_listen else [])
    }
    try:
        yield lambda: bool(received)
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
