"""What a press of a button does. Excel waits until this process ends."""

import sys
from collections.abc import Callable

from lotdesk import jobs
from lotdesk.button.notice import leave_on_screen
from lotdesk.solvers import DEFAULT_TIME_LIMIT
from lotdesk.workbook.inputs import InputError, Inputs
from lotdesk.workbook.live import ExcelError, calling_book
from lotdesk.workbook.report import Answer


def solve() -> None:
    _press("Solving", jobs.solve, DEFAULT_TIME_LIMIT)


def compare() -> None:
    _press("Comparing", jobs.compare, None)


def _press(title: str, job: Callable[..., Answer], expected_seconds: float | None) -> None:
    def work(inputs: Inputs) -> Answer:
        from lotdesk.desktop.progress_window import run_with_progress

        return run_with_progress(
            title,
            lambda stop, on_progress: job(inputs, stop=stop, on_progress=on_progress),
            expected_seconds,
        )

    try:
        book = calling_book()
    except ExcelError as error:
        sys.exit(str(error))  # xlwings shows it in a dialog
    try:
        _, saved = jobs.run(book, work)
    except InputError as error:
        book.point_at(error.problems)
        leave_on_screen("Mend this, then press the button again", list(map(str, error.problems)))
    except jobs.NotSaved as error:
        leave_on_screen("The results could not be saved", [str(error)])
    else:
        if saved and saved.obstacle:
            leave_on_screen("The results are in another file", saved.messages)
        elif saved and saved.notes:
            leave_on_screen("The results are in the workbook", saved.notes)
