"""The Book for a workbook that is open in Excel. Saving it is left to the planner."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from lotdesk.workbook.books import Saved, SaveError, save_alone
from lotdesk.workbook.inputs import Finding, InputError, Inputs
from lotdesk.workbook.live import connection, sheets
from lotdesk.workbook.live.com import SHEET_VISIBLE
from lotdesk.workbook.live.connection import ExcelError, held_still, load_xlwings, patiently
from lotdesk.workbook.live.source import LiveSource
from lotdesk.workbook.reading import read_inputs
from lotdesk.workbook.report import Report, renaming_notes

PROTECTED_STRUCTURE = (
    "The workbook's structure is protected, so no tab can be added. "
    "In Excel, turn off Review > Protect Workbook."
)


class LiveBook:
    """Use it only in the thread that made it."""

    def __init__(self, book: Any) -> None:
        self._book, self._app = book, book.app
        # Asked now, because they are needed when Excel no longer answers
        self._stem, folder = Path(book.name).stem, book.api.Path
        self._folders = [Path(folder)] if folder and "://" not in folder else []

    def read(self) -> Inputs:
        def read() -> Inputs:
            if self._app.calculation == "manual":
                self._app.calculate()
            return read_inputs(LiveSource(self._book))

        try:
            return patiently(read)
        except ExcelError as error:
            raise InputError([Finding(str(error))]) from error

    def obstacle(self) -> str | None:
        def protected() -> bool:
            return self._book.api.ProtectStructure and not any(sheets.marks(self._book).values())

        try:
            return PROTECTED_STRUCTURE if patiently(protected) else None
        except ExcelError as error:
            return str(error)

    def write(self, report: Report) -> Saved:
        try:
            with held_still(self._app):
                return patiently(lambda: self._write(report))
        except SaveError:
            raise
        except Exception as error:  # Whatever Excel does, the plan must get to write_elsewhere
            raise SaveError(f"The results could not be written in Excel. {error}") from error

    def write_elsewhere(self, report: Report) -> Saved:
        return save_alone(report, self._stem, *self._folders)

    def point_at(self, findings: Sequence[Finding]) -> None:
        """Select the first of these cells that is not on a hidden sheet."""

        def select() -> None:
            visible = {s.name: s.api for s in self._book.sheets if s.api.Visible == SHEET_VISIBLE}
            for finding in findings:
                if finding.cell and finding.sheet in visible:
                    self._app.api.Goto(visible[finding.sheet].Range(finding.cell))
                    return

        with suppress(ExcelError):  # The list of findings names the cell too
            patiently(select)

    def _write(self, report: Report) -> Saved:
        book, marks = self._book, sheets.marks(self._book)
        placed = report.placed(marks)
        for name in placed:
            if name not in marks and book.api.ProtectStructure:
                raise SaveError(PROTECTED_STRUCTURE)
            if name in marks and book.sheets[name].api.ProtectContents:
                raise SaveError(f'"{name}" is protected. There, choose Review > Unprotect Sheet.')
        sheets.activate(book)
        # All are emptied first, so that a failure leaves no mixture of two plans
        for name in placed:
            sheets.empty(book.sheets[name].api if name in marks else sheets.add(book, name, report))
        for name, tab in reversed(placed.items()):
            sheets.fill(book.sheets[name], tab, report)
        sheets.show(book.sheets[next(n for n, tab in placed.items() if tab.name == report.front)])
        return Saved(None, notes=renaming_notes(placed))


def calling_book() -> LiveBook:
    """The workbook whose button started this process. Raises ExcelError."""
    try:
        return patiently(lambda: LiveBook(load_xlwings().Book.caller()))
    except (KeyError, OSError) as error:
        raise ExcelError(
            "lotdesk cannot reach the workbook in Excel. If its name holds = or %, rename it. "
            "Otherwise save it and open it in the lotdesk app."
        ) from error


def open_in_excel(path: Path) -> LiveBook | None:
    """The workbook at `path`, if an Excel has it open for editing. Raises ExcelError."""
    if not connection.WINDOWS or not _in_use(path):
        return None

    def find() -> LiveBook | None:
        for app in load_xlwings().apps:
            with suppress(OSError):  # An Excel that cannot be reached, or is just closing
                for book in app.books:
                    if not book.api.ReadOnly and _is_at(book, path):
                        return LiveBook(book)
        return None

    return patiently(find)


def _in_use(path: Path) -> bool:
    """Spares the start of xlwings, and the wait for an Excel that is busy with other work."""
    try:
        with path.open("r+b"):
            return path.with_name(f"~${path.name}").exists()
    except OSError:
        return True


def _is_at(book: Any, path: Path) -> bool:
    if book.name.casefold() != path.name.casefold():
        return False
    try:
        return path.samefile(book.fullname)  # xlwings finds the synced file behind a OneDrive URL
    except (OSError, load_xlwings().XlwingsError):
        return False
