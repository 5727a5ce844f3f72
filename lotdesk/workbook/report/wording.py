"""Numbers and results in a planner's words, the same on the tabs, the terminal and the window."""

import math
from collections.abc import Sequence

from lotdesk.planning import Costs, WeibullFit
from lotdesk.solvers import Result, Status

METHOD_NAMES = {"auto": "Best plan", "exact": "Exact", "heuristic": "Quick heuristic"}
ENGINE_NAMES = {"cbc": "CBC", "highs": "HiGHS"}


def quantity(value: float) -> str:
    """With at most two decimals, and none that are zero."""
    return f"{round(value, 2) + 0:,.2f}".rstrip("0").rstrip(".")


def money(value: float) -> str:
    return f"{round(value, 2) + 0:,.2f}"


def rounded_up(share: float | None) -> float | None:
    """To a hundredth of a percent, for a share that follows the words "at most"."""
    return None if share is None else math.ceil(share * 10_000 - 1e-6) / 10_000


def gap(share: float) -> str:
    return f"{rounded_up(share):.2%}"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def listing(names: Sequence[str], most: int = 8) -> str:
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def cost_parts(costs: Costs) -> dict[str, float]:
    return {
        "Setup cost": costs.setup,
        "Production cost": costs.production,
        "Holding cost": costs.holding,
        "Shortage cost": costs.shortage,
        "Overtime cost": costs.overtime,
        "PM cost": costs.pm,
    }


def status(result: Result) -> str:
    if result.status is Status.INFEASIBLE:
        return "No plan exists: the workbook's rules cannot all be kept."
    if result.status is Status.NO_PLAN:
        when = " before the search was stopped" if result.stopped else ""
        return f"No plan was found{when}, though one may exist."
    if result.status is Status.OPTIMAL:
        return "Optimal plan: it keeps every rule, and is proven the cheapest to within 0.01%."
    opening = "Feasible plan, stopped early" if result.stopped else "Feasible plan"
    if result.gap is None:
        return f"{opening}: it keeps every rule, but a cheaper one may exist."
    return f"{opening}: it keeps every rule, and is at most {gap(result.gap)} from optimal."


def method(result: Result) -> str:
    name = METHOD_NAMES[result.method]
    return f"{name} ({ENGINE_NAMES[result.engine]})" if result.engine else name


def fit_used(fit: WeibullFit) -> str:
    return (
        f"The plan uses a Weibull fit of the Failures sheet: shape {fit.shape:.3g} and scale "
        f"{quantity(fit.scale)}, from {lives(fit)}."
    )


def lives(fit: WeibullFit) -> str:
    failures = int(fit.failed.sum())
    return f"{count(failures, 'failure')} in {len(fit.failed):,} observed lives"
