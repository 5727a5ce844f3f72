"""Runs in the installed pythonw.exe: probe.py BOOK REPORT

Starts the window as its shortcut does, solves BOOK there, and writes what happened to REPORT.
"""

import json
import os
import runpy
import sys
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer

from lotdesk.desktop.application import application
from lotdesk.desktop.window import MainWindow

book, report = sys.argv[1], Path(sys.argv[2])
app = application(["-platform", "offscreen"])


def fail(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    report.write_text(json.dumps({"error": traceback.format_exception(kind, error, trace)}))
    os._exit(0)


def solve_in_the_window() -> None:
    sys.excepthook = fail  # The app's own would wait in a dialog
    (window,) = (w for w in app.topLevelWidgets() if isinstance(w, MainWindow) and w.isVisible())
    session = window.session

    def finish() -> None:
        assert session.attempt
        result, drawn = session.attempt.answer.result, not window.grab().isNull()
        found = {"total_cost": result.total_cost, "warnings": result.warnings, "drawn": drawn}
        report.write_text(json.dumps(found))
        app.exit(0)

    session.was_read.connect(lambda: session.solve("auto", 10))
    session.was_solved.connect(lambda: QTimer.singleShot(500, finish))


QTimer.singleShot(0, solve_in_the_window)
sys.argv[1:] = [book]
runpy.run_module("lotdesk.desktop", run_name="__main__")
