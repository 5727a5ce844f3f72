"""Tells a cross table's periods from its totals and the planner's own columns."""

from lotdesk.workbook.reading.columns import misplaced
from lotdesk.workbook.reading.grids.entries import Entries
from lotdesk.workbook.reading.grids.frame import Frame
from lotdesk.workbook.reading.headers import Heading, headings
from lotdesk.workbook.reading.labels import is_serial, pattern_of
from lotdesk.workbook.reading.lines import Line, Role
from lotdesk.workbook.reading.names import words_of
from lotdesk.workbook.reading.numerals import is_figure, rough_value
from lotdesk.workbook.reading.page import Spot
from lotdesk.workbook.reading.roster import Matches, report_twice
from lotdesk.workbook.reading.source import Cell, Unusable
from lotdesk.workbook.reading.totals import Sums, figures, may_name_total
from lotdesk.workbook.reading.vocabulary import OWN_HEADERS


def is_own_header(cell: Cell | None) -> bool:
    return not OWN_HEADERS.isdisjoint(words_of(cell))


def period_columns(frame: Frame, entries: Entries) -> list[tuple[Heading, Line | None]]:
    """Each column that is meant as a period, and that period if it is known."""
    candidates = _headings(frame)
    matches = entries.periods.match(heading.spot.cell for heading in candidates)
    columns, others = [], []
    for heading in candidates:
        name = heading.spot
        if isinstance(name.cell, Unusable):
            name.error(name.cell.message)
        elif not _is_period(heading, frame, entries, matches):
            others.append(heading)
        elif entries.is_demand or heading.is_filled():
            period = entries.period_of(name, matches)
            if period and (first := entries.named_periods.setdefault(period, name)) is not name:
                report_twice(name, first)
            columns.append((heading, period))
    if entries.periods.lines:
        _report_others(frame, [heading for heading, _ in columns], others, entries)
    if not columns and entries.periods.lines and entries.is_demand:
        frame.key.spot.error(
            f"There is no period beside this header. Add them as {entries.periods.sheet} has them."
        )
    return columns


def _headings(frame: Frame) -> list[Heading]:
    """With a blank heading for each column that has cells and no header."""
    page, row = frame.page, frame.period_row
    found = headings(page, row)
    taken = {column for heading in found for column in heading.columns}
    filled = set().union(*(cells for number, cells in page.rows.items() if number > frame.last_row))
    for column in filled - taken:
        other_row = page.shown_at(frame.last_row if frame.last_row > row else row - 1, column)
        is_named = may_name_total(other_row.cell) or is_own_header(other_row.cell)
        spot = other_row if is_named else page.at(row, column)
        found.append(Heading(spot, range(column, column + 1)))
    found.sort(key=lambda heading: heading.columns.start)
    return [heading for heading in found if frame.key.columns.start not in heading.columns]


def _is_period(heading: Heading, frame: Frame, entries: Entries, matches: Matches) -> bool:
    cell = heading.spot.cell
    if not entries.periods.lines:
        return is_serial(cell) and not may_name_total(cell) and heading.has_figures()
    is_like_the_others = is_serial(cell) and pattern_of(cell) in entries.periods.patterns
    return cell in matches or (is_like_the_others and heading.spot.column > frame.key.spot.column)


def _report_others(
    frame: Frame, periods: list[Heading], others: list[Heading], entries: Entries
) -> None:
    """Numbers beside the periods could be demand that the plan would miss."""
    page, starts = frame.page, [heading.columns.start for heading in periods]
    known = entries.items.match(frame.key.cells())
    rows = [row for row in page.rows if row > frame.last_row and frame.key.below(row).cell in known]
    has_unused = any(
        line.role is Role.DATA and line not in entries.named_periods
        for line in entries.periods.lines
    )
    sums, end = None, max(heading.columns.stop for heading in [frame.key, *periods])
    for heading in others:
        name, column = heading.spot, heading.columns.start
        is_apart, end = column > end, max(end, heading.columns.stop if column <= end else 0)
        cells = [heading.below(row).cell for row in rows]
        if column < frame.key.columns.start or may_name_total(name.cell):
            continue
        if not any(is_figure(cell) and rough_value(cell) != 0 for cell in cells):
            continue
        if message := misplaced(name.label, None):
            if not is_own_header(name.cell):
                name.warn(message)
            continue
        if is_own_header(name.cell) and periods:
            continue
        sums = sums or Sums(
            [figures(p.below(row).cell for row in rows) for p in periods], len(rows)
        )
        here, total = sum(start < column for start in starts), figures(cells)
        runs = [(0, len(periods)), *((first, here) for first in range(here - 1))]
        if any(sums.give(total, *run) for run in runs):
            continue
        if 0 < here < len(periods) or (has_unused and not is_apart) or not periods:
            _refuse(name, entries)
        elif not is_apart or (name.cell is not None and is_serial(name.cell)):
            name.warn(f"{_subject(name)} is not read: it is no period on {entries.periods.sheet}.")


def _refuse(name: Spot, entries: Entries) -> None:
    if name.cell is None:
        name.error(f"{_subject(name)} has numbers. Type its period, or clear them.")
    else:
        name.error(
            f"{name.quoted} has numbers, and no row on {entries.periods.sheet}. If it is a period, "
            f"add it there or correct it here. If not, move this {name.page.column_word} away "
            "from the periods."
        )


def _subject(name: Spot) -> str:
    word = name.page.column_word
    return f"This {word} without a header" if name.cell is None else name.quoted
