"""Cells and charts that several tabs share."""

import math
from datetime import date

from lotdesk.planning import Numbers
from lotdesk.workbook.report.answer import Answer
from lotdesk.workbook.report.layout import Cell, Chart, Series, Span, Tab
from lotdesk.workbook.report.styles import DATE, Style

ROUND_STEPS = [digit / 10**power for power in range(5, 0, -1) for digit in (1, 2, 5)]


def add_title(tab: Tab, title: str, answer: Answer) -> None:
    tab.add(Cell(title, Style.TITLE))
    tab.add(stamp(answer))


def stamp(answer: Answer) -> Cell:
    """Tells a printed page from that of another run."""
    what_if = " with what-if changes" if answer.overrides else ""
    made = f"Made by lotdesk{what_if} on {answer.when:%Y-%m-%d at %H:%M}."
    return Cell(f"{made} The next run replaces this tab.", Style.REMARK)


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
    # A round step below the minimum, so that the axis also has a mark at 100%
    step = next(s for s in ROUND_STEPS if allowed / s < 5.5)
    floor = max(1 - math.ceil(allowed / step + 0.25) * step, 0)
    y_format = "0%" if step >= 0.02 else "0.0%" if step >= 0.002 else "0.000%"
    x_axis, y_axis = ("Period", period_format(answer)), ("Reliability", y_format)
    return Chart(title, place, periods, series, *x_axis, *y_axis, round(floor, 9), 1)
