"""Reach a running Excel through xlwings, without ever hanging on it."""

import atexit
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any, TypeVar

Value = TypeVar("Value")

WINDOWS = sys.platform == "win32"
PATIENCE_SECONDS = 15.0
# RPC_E_CALL_REJECTED, RPC_E_SERVERCALL_RETRYLATER, and Excel's own code for "not now"
BUSY_CODES = {0x80010001, 0x8001010A, 0x800AC472}


class ExcelError(Exception):
    """Excel did not do what was asked. The message is for the planner."""


class ExcelBusy(ExcelError):
    def __init__(self) -> None:
        super().__init__(
            "Excel does not answer. If a cell is being edited, press Enter or Esc there; "
            "if a dialog is open, close it. Then try again."
        )


def load_xlwings() -> Any:
    import xlwings

    if not hasattr(xlwings, "_xlwindows"):
        raise ExcelError("lotdesk cannot talk to Excel without pywin32. Install lotdesk again.")
    # Left alone, it repeats a rejected call for ever, and on exit it kills every Excel
    # process in which it sees no workbook window
    xlwings._xlwindows.N_COM_ATTEMPTS = 20
    atexit.unregister(xlwings._xlwindows.cleanup)
    return xlwings


def patiently(action: Callable[[], Value]) -> Value:
    """Do something with Excel, starting it over for a while as long as Excel is busy."""
    engine = load_xlwings()._xlwindows
    deadline = None
    while True:
        try:
            return action()
        except engine.pywintypes.com_error as error:
            code, text, details, _ = error.args
            codes = (code, details[5]) if details else (code,)
            if BUSY_CODES.isdisjoint(code & 0xFFFFFFFF for code in codes):
                reason = (details and details[2]) or text
                raise ExcelError(f"Excel reported: {reason}") from error
        except engine.ExcelBusyError:
            pass
        deadline = deadline or time.monotonic() + PATIENCE_SECONDS
        if time.monotonic() > deadline:
            raise ExcelBusy
        time.sleep(0.1)


@contextmanager
def held_still(app: Any) -> Iterator[None]:
    """No typing, redrawing, event macros or calculating. Each is put back whatever happens."""
    still = {
        "interactive": False,  # A cell edit begun meanwhile would keep us from putting them back
        "screen_updating": False,
        "enable_events": False,
        "calculation": "manual",
    }
    with ExitStack() as restoring:
        for setting, value in still.items():
            before = patiently(partial(getattr, app, setting))
            restoring.callback(patiently, partial(setattr, app, setting, before))
            patiently(partial(setattr, app, setting, value))
        yield
