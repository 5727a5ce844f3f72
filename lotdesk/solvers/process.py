"""Solving runs in a process of its own, so that a stop or a time limit always holds."""

import contextlib
import json
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Generator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from lotdesk.planning import Plan, Problem
from lotdesk.solvers.board import News

JOB_FILE = "job.pickle"
GRACE = 0.9  # Seconds that the process gets to hand in its last plan
NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_TICK = 0.02
_START = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[1]); "
    "from lotdesk.solvers.worker import main; main()"
)


@dataclass(frozen=True)
class Job:
    """A call of `run(board, **options)` in `module`."""

    module: str
    options: dict[str, str]
    problem: Problem
    seconds: float
    start: Plan | None


def news_of(job: Job, stop: Callable[[], bool]) -> Generator[News, None, None]:
    """Run the job and yield what it posts; while it is silent, empty news many times a second."""
    with tempfile.TemporaryDirectory(prefix="lotdesk-", ignore_cleanup_errors=True) as folder:
        Path(folder, JOB_FILE).write_bytes(pickle.dumps(job))
        with _launch(folder) as process:
            assert process.stdin and process.stdout
            inbox: queue.SimpleQueue[News | None] = queue.SimpleQueue()
            reader = threading.Thread(target=_read, args=(process.stdout, inbox), daemon=True)
            reader.start()
            try:
                yield from _follow(process, inbox, job.seconds, stop)
            finally:
                process.stdin.close()
                _end(process, patience=GRACE)
                reader.join()


def _launch(folder: str) -> "subprocess.Popen[bytes]":
    search_path = [str(Path(entry).absolute()) for entry in sys.path]
    return subprocess.Popen(
        [sys.executable, "-c", _START, json.dumps(search_path)],
        cwd=folder,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,  # Ctrl-C in a terminal is for the caller to handle
        creationflags=NO_CONSOLE,
    )


def _follow(
    process: "subprocess.Popen[bytes]",
    inbox: "queue.SimpleQueue[News | None]",
    seconds: float,
    stop: Callable[[], bool],
) -> Generator[News, None, None]:
    assert process.stdin
    deadline = None  # The clock starts with the first news, as a cold start may be slow
    while True:
        try:
            news = inbox.get(timeout=_TICK)
        except queue.Empty:
            news = {}
        now = time.monotonic()
        if news is None:
            if not process.stdin.closed and process.wait():
                yield {"failure": f"the solving process ended with code {process.returncode}"}
            return
        yield news
        if news and deadline is None:
            deadline = now + seconds
        if not process.stdin.closed and (stop() or (deadline is not None and now > deadline)):
            process.stdin.close()
            deadline = now
        if deadline is not None and now > deadline + GRACE:
            _end(process, patience=0)


def _read(reports: IO[bytes], inbox: "queue.SimpleQueue[News | None]") -> None:
    try:
        with contextlib.suppress(EOFError, pickle.UnpicklingError):  # It may end mid-report
            while True:
                inbox.put(pickle.load(reports))
    finally:
        inbox.put(None)


def _end(process: "subprocess.Popen[bytes]", patience: float) -> None:
    """End the process together with any CBC that it started."""
    with contextlib.suppress(subprocess.TimeoutExpired):
        if process.wait(patience) == 0:
            return
    with contextlib.suppress(OSError):
        if sys.platform == "win32":
            command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            if process.poll() is None:
                subprocess.run(command, capture_output=True, creationflags=NO_CONSOLE, check=False)
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
