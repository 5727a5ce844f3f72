"""The whole way from the button to the tabs, where there is a real Excel."""

import sys

import openpyxl
import pytest

from lotdesk.button import write_button_workbook


@pytest.fixture
def app():
    if sys.platform != "win32":
        pytest.skip("needs Excel for Windows")
    from lotdesk.workbook.live.connection import load_xlwings

    xlwings = load_xlwings()
    try:
        app = xlwings.App(visible=True, add_book=False)
    except xlwings._xlwindows.pywintypes.com_error:
        pytest.skip("Excel is not installed")
    yield app
    app.api.DisplayAlerts = False
    app.api.Quit()  # Not xlwings' quit, which also kills every other Excel without a window


def test_the_solve_button_plans_from_unsaved_edits_and_keeps_formulas(app, tmp_path):
    path = tmp_path / "plans für Q1.xlsm"
    write_button_workbook(path, example=True)
    book = app.books.open(path)
    solve, own = book.macro("LotdeskSolve"), book.sheets["Instructions"].range("H1")
    solve()
    own.formula = "=COUNTIF('Plan Production'!A:A,\"007\")"
    for name in ("Items", "Demand"):
        book.sheets[name].range("A3").value = "'007"
    solve()
    assert own.value == 1
    assert book.sheets.active.name == "Plan Summary"
    assert (app.calculation, app.screen_updating, app.enable_events) == ("automatic", True, True)
    assert len(book.sheets["Plan Maintenance"].charts) == 2
    book.save()
    book.close()
    assert "007" in [cell.value for cell in openpyxl.load_workbook(path)["Plan Production"]["A"]]
