"""Slow work, one job at a time, away from the thread that draws the window."""

import gc
import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from lotdesk.solvers import OnProgress, Progress, StopRule

Value = TypeVar("Value")
Work = Callable[[StopRule, OnProgress], Value]


@dataclass(eq=False)
class Job:
    title: str
    work: Work[Any]
    then: Callable[[Future[Any]], None]
    can_stop: bool
    time_limit: float | None  # For the progress bar
    stopping: threading.Event = field(default_factory=threading.Event)
    progress: Progress | None = None
    started: float = 0
    future: Future[Any] | None = None

    def run(self) -> Any:
        return self.work(self.stopping.is_set, lambda progress: setattr(self, "progress", progress))


class Worker(QObject):
    """The thread never touches Qt: a timer collects its progress and its result."""

    ticked = Signal()
    busy_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._jobs: deque[Job] = deque()
        self._thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="lotdesk")
        self._timer = QTimer(self, interval=40)
        self._timer.timeout.connect(self._tick)

    @property
    def job(self) -> Job | None:
        return self._jobs[0] if self._jobs else None

    def start(
        self,
        title: str,
        work: Work[Value],
        then: Callable[[Future[Value]], None],
        *,
        can_stop: bool = False,
        time_limit: float | None = None,
    ) -> None:
        """Queue `work`. `then` gets its finished future, in the window's thread."""
        self._jobs.append(Job(title, work, then, can_stop, time_limit))
        self._advance()

    def stop(self) -> None:
        """Ask for the best result so far."""
        for job in self._jobs:
            job.stopping.set()

    def shut_down(self) -> None:
        """Wait for the running job, so that none of its processes outlives the window."""
        self.stop()
        self._timer.stop()
        self._thread.shutdown()
        self._jobs.clear()
        gc.enable()

    def _advance(self) -> None:
        if (job := self.job) is None:
            self._timer.stop()
            gc.enable()
        elif job.future is None:
            gc.disable()  # Qt objects crash if another thread collects them; `_tick` does it
            job.started, job.future = time.monotonic(), self._thread.submit(job.run)
            self._timer.start()
        self.busy_changed.emit()

    def _tick(self) -> None:
        due = [n for n, count in enumerate(gc.get_count()) if count > (5000, 10, 100)[n]]
        if due:
            gc.collect(due[-1])
        job = self.job
        if job and job.future and job.future.done():
            self._jobs.popleft()
            try:
                job.then(job.future)
            finally:
                self._advance()
        else:
            self.ticked.emit()
