"""The input sheets in their plain layout, as a problem."""

from typing import Any

from lotdesk.planning import FitError, Machine, Problem, WeibullFit, fit_weibull
from lotdesk.workbook import schema
from lotdesk.workbook.inputs import Finding, InputError, Inputs
from lotdesk.workbook.reading.source import Source, column_letters


def _table(source: Source, name: str, corner: str) -> list[dict[Any, Any]]:
    if name not in source.sheet_names:
        raise InputError([Finding(f"There is no sheet {name}. Add it.")])
    rows = source.grid(name, 10**7).rows
    top = next(r for r, row in rows.items() if row.get(1) == corner)
    for r, row in rows.items():
        for c, cell in row.items():
            words = ("PM", "Failed", "Unit", "Meaning")
            if (
                r > top
                and c > 1
                and rows[top][c] not in words
                and not (isinstance(cell, float) and cell >= 0)
            ):
                raise InputError(
                    [Finding("Type a number of at least 0.", name, f"{column_letters(c)}{r}")]
                )
    return [{h: row.get(c) for c, h in rows[top].items()} for r, row in rows.items() if r > top]


def read_fit(source: Source) -> WeibullFit:
    rows = _table(source, "Failures", "Run time")
    try:
        return fit_weibull([r["Run time"] for r in rows], [r["Failed"] in (1, "yes") for r in rows])
    except FitError as fault:
        raise InputError([Finding(str(fault), "Failures")]) from None


def read_inputs(source: Source) -> Inputs:
    items, by_period = _table(source, "Items", "Item"), _table(source, "Periods", "Period")
    periods = [row["Period"] for row in by_period]
    given: dict[str, Any] = {}
    keys = "run_time setup_cost holding_cost unit_cost setup_time opening_stock safety_stock min_lot lot_multiple"
    for key, field in zip(keys.split(), schema.ITEMS.fields[1:], strict=False):
        given[key] = [row.get(field.name) or 0 for row in items]
    for name in ("Capacity", "Overtime limit", "Overtime cost"):
        given[name.lower().replace(" ", "_")] = [row.get(name) or 0 for row in by_period]
    for sheet in (schema.DEMAND, schema.LOCKED_LOTS, *schema.VARYING):
        if sheet.required or sheet.name in source.sheet_names:
            rows = {row["Item"]: row for row in _table(source, sheet.name, "Item")}
            cells = [[rows.get(i["Item"], {}).get(p) for p in periods] for i in items]
            filled = [[cell or 0 for cell in row] for row in cells]
            given[sheet.name.lower().replace(" ", "_")] = (
                cells if sheet is schema.LOCKED_LOTS else filled
            )
    fit = None
    if "Machine" in source.sheet_names:
        values = {row["Setting"]: row["Value"] for row in _table(source, "Machine", "Setting")}
        keys = "shape scale min_reliability pm_duration pm_cost starting_wear"
        settings: dict[str, Any] = {
            k: values.get(f.name) for k, f in zip(keys.split(), schema.MACHINE.fields, strict=True)
        }
        if settings["shape"] is None:
            fit = read_fit(source)
            settings.update(shape=fit.shape, scale=fit.scale)
        given["machine"] = Machine(**settings)
    problem = Problem(
        items=[row["Item"] for row in items],
        periods=[str(period) for period in periods],
        shortage_cost=[row.get("Shortage cost") for row in items],
        must_pm=[row.get("PM") == "must" for row in by_period],
        never_pm=[row.get("PM") == "never" for row in by_period],
        **given,
    )
    return Inputs(problem, tuple(periods), (), fit)
