"""Workbook packages to write results into, and ways to look at them afterwards."""

import io
import warnings
import zipfile

import openpyxl
import xlsxwriter

from lotdesk.workbook.report import describe
from lotdesk.workbook.writing import graft, standalone

INPUT_SHEETS = {
    "Items": [
        ["Item", "Run time per unit", "Setup cost", "Holding cost"],
        ["Bolt", 1, 100, 1],
        ["Nut", 1, 100, 1],
    ],
    "Demand": [["Item", "W1", "W2", "W3"], ["Bolt", 10, 20, 30], ["Nut", 5, 0, 15]],
    "Periods": [["Period", "Capacity"], ["W1", 50], ["W2", 50], ["W3", 50]],
    "Machine": [
        ["Setting", "Value"],
        ["Weibull shape", 2],
        ["Weibull scale", 200],
        ["Minimum reliability", 0.9],
        ["PM duration", 2],
        ["PM cost", 50],
    ],
}


def planners_workbook(options=None, **sheets):
    """The inputs of `answers.shop`, and a sheet of what openpyxl loses. None drops a sheet."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"strings_to_formulas": False, **(options or {})}) as book:
        for name, rows in (INPUT_SHEETS | sheets).items():
            if rows is not None:
                sheet = book.add_worksheet(name)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        own = book.add_worksheet("Own")
        own.write_row("A1", [1, 2, 3], book.add_format({"num_format": "0.000", "italic": True}))
        own.write_formula("D1", "=SUM(A1:C1)", None, 6)
        own.add_sparkline("E1", {"range": "A1:C1"})
        own.data_validation("A2", {"validate": "list", "source": "=Items!$A$2:$A$3"})
        own.insert_textbox("A4", "Mind the gap")
        chart = book.add_chart({"type": "pie"})
        chart.add_series({"values": "=Own!$A$1:$C$1"})
        own.insert_chart("G1", chart)
    return content.getvalue()


def with_results(content, *answers):
    for answer in answers:
        content, _ = graft(content, describe(answer))
    return content


def tabs_of(answer):
    return opened(standalone(describe(answer)))


def opened(content):
    with warnings.catch_warnings(action="ignore"):  # Of the sparkline
        return openpyxl.load_workbook(io.BytesIO(content))


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def rows(sheet):
    return [list(row) for row in sheet.iter_rows(values_only=True)]


def text_of(sheet):
    return "\n".join(cell for row in rows(sheet) for cell in row if isinstance(cell, str))


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        assert len(set(package.namelist())) == len(package.namelist())
        return {name: package.read(name) for name in package.namelist()}


def packed(named_parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as package:
        for name, data in named_parts.items():
            package.writestr(name, data)
    return content.getvalue()


def edited(content, part, old, new):
    found = parts(content)
    assert old in found[part]
    return packed(found | {part: found[part].replace(old, new, 1)})
