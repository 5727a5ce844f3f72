"""Reads the input sheets together, as one problem."""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

import numpy as np

from lotdesk.planning import Numbers, Problem, WeibullFit
from lotdesk.workbook import schema
from lotdesk.workbook.inputs import Inputs
from lotdesk.workbook.reading import plausibility
from lotdesk.workbook.reading.axes import Axes, read_axes
from lotdesk.workbook.reading.failures import fit_lives, read_lives
from lotdesk.workbook.reading.findings import Findings, listing
from lotdesk.workbook.reading.grids import Entries, fill
from lotdesk.workbook.reading.horizon import period_cell
from lotdesk.workbook.reading.lines import Line
from lotdesk.workbook.reading.machine import read_machine
from lotdesk.workbook.reading.sheets import Sheets
from lotdesk.workbook.reading.source import Source
from lotdesk.workbook.reading.values import Conventions
from lotdesk.workbook.schema import Field

Read = TypeVar("Read")


def read_inputs(source: Source) -> Inputs:
    """Raises InputError with every problem that was found."""
    return _read(source, _inputs)


def read_fit(source: Source) -> WeibullFit:
    """The fit of the Failures sheet alone. Raises InputError."""
    return _read(source, _fit)


def _read(source: Source, reader: Callable[[Sheets, Conventions, Findings], Read | None]) -> Read:
    """Text such as 1,234 needs a second pass, once the other numbers have shown their mark."""
    fetch, conventions = cache(source.grid), Conventions()
    while True:
        findings = Findings()
        result = reader(Sheets(source.sheet_names, fetch, findings), conventions, findings)
        if not (conventions.needs_mark and len(conventions.marks_seen) == 1):
            break
        conventions = Conventions(decimal_mark=conventions.marks_seen.pop())
    if result is None:
        raise findings.refusal()
    return result


def _fit(sheets: Sheets, conventions: Conventions, _: Findings) -> WeibullFit | None:
    page = sheets.page(schema.FAILURES, required=True)
    lives = read_lives(page, conventions, alone=True) if page else None
    return fit_lives(page, lives) if page and lives is not None else None


def _inputs(sheets: Sheets, conventions: Conventions, findings: Findings) -> Inputs | None:
    axes = read_axes(sheets, conventions)
    values = _item_values(axes, sheets, conventions) | _period_values(axes, conventions)
    page = sheets.page(schema.MACHINE)
    given = read_machine(page, sheets, conventions) if page else None
    sheets.report_others()
    if not page:
        for period in np.flatnonzero(values[schema.PM_RULE] == 1)[:1]:
            axes.locate(schema.PM_RULE, period).error(
                "A PM is required here, and there is no sheet Machine. Add it, or clear this cell."
            )
    if findings.errors:
        return None
    filled = {of: np.nan_to_num(numbers) for of, numbers in values.items()}
    problem = Problem(
        items=[item.name.label for item in axes.items],
        periods=[name.label for name in axes.periods.values()],
        machine=given.machine if given else None,
        demand=filled[schema.QUANTITY],
        run_time=filled[schema.RUN_TIME],
        setup_cost=filled[schema.SETUP_COST],
        holding_cost=filled[schema.HOLDING_COST],
        unit_cost=filled[schema.UNIT_COST],
        setup_time=filled[schema.SETUP_TIME],
        opening_stock=filled[schema.OPENING_STOCK],
        safety_stock=filled[schema.SAFETY_STOCK],
        min_lot=filled[schema.MIN_LOT],
        lot_multiple=filled[schema.LOT_MULTIPLE],
        shortage_cost=values[schema.SHORTAGE_COST],
        locked_lots=values[schema.LOCKED_LOT],
        capacity=filled[schema.CAPACITY],
        overtime_limit=filled[schema.OVERTIME_LIMIT],
        overtime_cost=filled[schema.OVERTIME_COST],
        must_pm=values[schema.PM_RULE] == 1,
        never_pm=values[schema.PM_RULE] == 0,
    )
    plausibility.check_items(problem, axes.locate)
    plausibility.check_periods(problem, axes.locate)
    if given:
        plausibility.check_machine(problem, given.machine, given.spots)
    cells = tuple(map(period_cell, axes.periods.values()))
    return Inputs(problem, cells, findings.warnings.in_order(), given.fit if given else None)


def _period_values(axes: Axes, conventions: Conventions) -> dict[Field, Numbers]:
    table, lines = axes.period_table, list(axes.periods)
    if not table or not lines:
        return {schema.PM_RULE: np.zeros(0)}
    table.require(schema.CAPACITY, lines)
    table.warn_of_unseen([line.row for line in lines])
    return {of: table.read(of, lines, conventions) for of in schema.PERIODS.fields[1:]}


def _item_values(axes: Axes, sheets: Sheets, conventions: Conventions) -> dict[Field, Numbers]:
    """NaN for a blank. A field with a sheet of its own comes by item and period."""
    table, items = axes.item_table, axes.items
    values = {schema.QUANTITY: _matrix(axes.demand, axes)}
    needed = dict.fromkeys((of for of in schema.ITEMS.fields[1:] if of.required), items)
    for of in schema.ITEMS.fields[1:]:
        values[of] = table.read(of, items, conventions) if table else np.zeros(0)
    values[schema.LOCKED_LOT] = np.full(len(items), np.nan)
    for sheet in (schema.LOCKED_LOTS, *schema.VARYING):
        if not (page := sheets.page(sheet)):
            continue
        (of,) = sheet.fields
        overrides = bool(np.nan_to_num(values[of]).any())
        entries = Entries(sheet, axes.item_roster, axes.demand.periods, conventions, overrides)
        fill(entries, page)
        _warn_of_unplanned(entries, axes)
        matrix = _matrix(entries, axes)
        values[of] = np.where(np.isnan(matrix), values[of][:, None], matrix)
        if of in needed:
            needed[of] = _with_gaps(entries, axes)
    if table and items:
        for of, lines in needed.items():
            if lines:
                table.require(of, lines)
        table.warn_of_unseen([item.row for item in items])
        table.check_unit_columns(conventions.units.time or "hour")
    return values


def _matrix(entries: Entries, axes: Axes) -> Numbers:
    rows = (entries.values.get(item, {}) for item in axes.items)
    matrix = np.array([[row.get(period, np.nan) for period in axes.periods] for row in rows])
    return matrix.reshape(len(axes.items), len(axes.periods))


def _with_gaps(entries: Entries, axes: Axes) -> list[Line]:
    """The items that need a value on Items. Without the column there, the gaps are errors."""
    (of,) = entries.sheet.fields
    gaps = {
        item: [period for period in axes.periods if period not in entries.values.get(item, {})]
        for item in axes.items
    }
    lines = [item for item, periods in gaps.items() if periods]
    if not entries.values or (axes.item_table and of in axes.item_table.columns):
        return lines
    for item in lines:
        periods = listing([period.name.quoted for period in gaps[item]])
        entries.place(item, gaps[item][0]).error(
            f"{item.name.quoted} has no {of.name} for {periods}. Fill in the sheet "
            f"{entries.sheet.name}, or add that column to {axes.item_roster.sheet}."
        )
    return []


def _warn_of_unplanned(entries: Entries, axes: Axes) -> None:
    names = [name for line, name in entries.named_periods.items() if line not in axes.periods]
    if names and entries.sheet is schema.LOCKED_LOTS:
        periods = listing([name.quoted for name in names])
        names[0].warn(f"These lots are not read, because Demand does not list {periods}.")
