"""A message in a process of its own, so that Excel is free while the planner works through it."""

import json
import subprocess
import sys
from collections.abc import Sequence


def leave_on_screen(headline: str, lines: Sequence[str]) -> None:
    notice = subprocess.Popen(
        [sys.executable, "-P", "-c", f"import {__name__}; {__name__}.show()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    assert notice.stdin
    with notice.stdin:
        notice.stdin.write(json.dumps([headline, lines]).encode())


def show() -> None:
    from lotdesk.desktop.progress_window import show_message

    show_message(*json.load(sys.stdin))
