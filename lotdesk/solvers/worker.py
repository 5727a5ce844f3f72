"""The inside of the solving process. It ends when its input closes, so it cannot be orphaned."""

import importlib
import os
import pickle
import shutil
import sys
import threading
import traceback
from collections.abc import Callable
from pathlib import Path

from lotdesk.solvers.board import Board, News
from lotdesk.solvers.process import JOB_FILE, Job


def main() -> None:
    commands, reports = os.dup(0), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)  # What a library prints must not mix with the reports
    sys.setswitchinterval(2e-4)  # Threads come back from HiGHS often, and should not queue

    def publish(news: News) -> None:
        pickle.dump(news, reports)
        reports.flush()

    folder = Path.cwd()
    job: Job = pickle.loads((folder / JOB_FILE).read_bytes())
    # Before any thread waits on a pipe: on Windows that can block the loading of a DLL
    method = importlib.import_module(job.module)
    board = Board(job.problem, job.seconds, publish)

    def report(failure: threading.ExceptHookArgs) -> None:
        board.tell(failure="".join(traceback.format_exception(failure.exc_value)))

    def finish_after(work: Callable[[], object]) -> None:
        def run() -> None:
            try:
                work()
            except Exception:
                board.tell(failure=traceback.format_exc())
            finally:
                board.finished.set()

        threading.Thread(target=run, daemon=True).start()

    try:
        threading.excepthook = report
        board.tell(stage="Looking for a first plan")
        board.offer(job.start)
        finish_after(lambda: os.read(commands, 1))
        finish_after(lambda: method.run(board, **job.options))
        board.finished.wait(min(job.seconds, threading.TIMEOUT_MAX))
        board.finished.set()
        board.winding_up.acquire()
    finally:
        os.chdir(folder.parent)
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)  # Without waiting for threads that are deep inside a solver
