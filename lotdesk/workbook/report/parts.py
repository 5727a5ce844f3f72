"""Cells and charts that several tabs share."""

import math
from datetime import date

from lotdesk.planning import Numbers
from lotdesk.workbook.report.answer import Answer
from lotdesk.workbook.report.layout import Cell, Chart, Series, Span, Tab
from lotdesk.workbook.report.styles import DATE, Style


def add_title(tab: Tab, title: str, answer: Answer) -> None:
    """Two rows. The second tells a printed page from that of another run."""
    what_if = " with what-if changes" if answer.overrides else ""
    tab.add(Cell(title, Style.TITLE))
    remark = f"Made by lotdesk{what_if} on {answer.when:%Y-%m-%d at %H:%M}."
    tab.add(Cell(f"{remark} The next run replaces this tab.", Style.REMARK))


def period_cell(answer: Answer, period: int, style: Style, date_style: Style) -> Cell:
    """The period as the planner typed it."""
    value = answer.inputs.period_cells[period]
    return Cell(value, date_style if isinstance(value, date) else style)


def period_format(answer: Answer) -> str:
    return DATE if isinstance(answer.inputs.period_cells[0], date) else "General"


def number_width(values: Numbers, decimals: int = 2) -> float:
    """Wide enough for a sign and a mark too: Excel shows #### where a number does not fit."""
    return len(f"{abs(values).max():,.{decimals}f}") + 3.5


def reliability_chart(
    answer: Answer, title: str, place: Span, periods: Span, series: tuple[Series, ...]
) -> Chart:
    machine = answer.inputs.problem.machine
    assert machine
    allowed = 1 - machine.min_reliability
    step = 10 ** math.floor(math.log10(allowed * 0.99))
    floor = max(1 - math.ceil(allowed * 1.1 / step) * step, 0)
    y_format = "0%" if allowed > 0.075 else "0.0%" if allowed > 0.0075 else "0.000%"
    x_axis, y_axis = ("Period", period_format(answer)), ("Reliability", y_format)
    return Chart(title, place, periods, series, *x_axis, *y_axis, round(floor, 9), 1)
