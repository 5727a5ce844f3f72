"""A table with a row per item and a column per period. Its page may be turned."""

from dataclasses import replace
from itertools import takewhile

from lotdesk.workbook import schema
from lotdesk.workbook.reading.grids.entries import Entries
from lotdesk.workbook.reading.grids.frame import Frame
from lotdesk.workbook.reading.grids.period_columns import is_own_header, period_columns
from lotdesk.workbook.reading.headers import Heading
from lotdesk.workbook.reading.limits import check_size
from lotdesk.workbook.reading.lines import Role, read_lines
from lotdesk.workbook.reading.names import bracketed, name_field, stated_unit, words_of
from lotdesk.workbook.reading.numerals import is_figure
from lotdesk.workbook.reading.page import Spot
from lotdesk.workbook.reading.roster import report_twice
from lotdesk.workbook.reading.values import Values, sole_cell

SCALES = frozenset(("thousand", "thousands", "000s", "1000s", "million", "millions"))


def read_cross_table(frame: Frame, entries: Entries) -> None:
    page, columns = frame.page, period_columns(frame, entries)
    headings = [heading for heading, _ in columns]
    lines = read_lines(frame.last_row, frame.key, headings)
    check_size(sum(line.role is Role.DATA for line in lines), len(columns), page.name)
    _check_titles(frame, headings, entries)
    matches = entries.items.match(line.name.cell for line in lines)
    readers = _readers(frame, headings, entries)
    rows = []
    for line in lines:
        if page.is_turned and line.name.cell not in matches and _is_own_column(line.name):
            continue
        item = entries.item_of(line, matches)
        values = entries.values.setdefault(item, {}) if item else {}
        if line.is_empty or not (item or line.role is Role.DATA):
            continue
        if item and (first := entries.named_items.setdefault(item, line.name)) is not line.name:
            report_twice(line.name, first)
        rows.append(line.row)
        for (heading, period), reader in zip(columns, readers, strict=True):
            if (spot := sole_cell(heading, line.row)).cell is not None:
                value = reader.read(spot)
                if period:
                    values[period] = value
    page.warn_of_unseen(rows, [column for heading in headings for column in heading.columns])


def _readers(frame: Frame, headings: list[Heading], entries: Entries) -> list[Values]:
    """One for each unit, so that a warning is not repeated for every period."""
    by_unit: dict[tuple[str, ...], Values] = {}
    units = [stated_unit(" ".join(bracketed(heading.spot.cell))) for heading in headings]
    units = [unit or bracketed(frame.key.spot.cell) for unit in units]
    for heading, unit in zip(headings, units, strict=True):
        if unit not in by_unit:
            by_unit[unit] = entries.reader(replace(heading, unit=unit))
    return [by_unit[unit] for unit in units]


def _is_own_column(name: Spot) -> bool:
    """Beside periods that run down the side, such as their month or their capacity."""
    return is_own_header(name.cell) or name_field(name.cell, schema.PERIODS.fields) is not None


def _check_titles(frame: Frame, headings: list[Heading], entries: Entries) -> None:
    page = frame.page
    for row in takewhile(lambda row: row < min(frame.period_row, frame.key.spot.row), page.rows):
        name = page.at(row, frame.key.columns.start)
        has_figures = any(is_figure(heading.below(row).cell) for heading in headings)
        if has_figures and entries.items.match([name.cell]):
            name.error(f"{name.quoted} stands outside the table. Move it in, or delete it.")
        for column, cell in page.rows[row].items():
            if not SCALES.isdisjoint(words_of(cell)):
                title = page.at(row, column)
                title.warn(f"The numbers are read as they stand, whatever {title.quoted} says.")
