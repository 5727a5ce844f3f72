"""The check that every plan passes before anyone sees it: one function for each rule."""

from collections.abc import Iterator

import numpy as np

from lotdesk.planning.plan import Outcome
from lotdesk.planning.problem import Flags, Numbers, Problem

# Room for a solver's rounding, far below anything a shop floor can measure
ABSOLUTE_TOLERANCE = 1e-5
RELATIVE_TOLERANCE = 1e-7


def audit(problem: Problem, outcome: Outcome) -> list[str]:
    """Each rule that the plan breaks, with the first place where it does. Empty if none."""
    checks = (_lots, _stock, _lot_sizes, _locked_lots, _capacity, _reliability, _pm_rules)
    return [
        f"{fault}: {_first_place(problem, where)}"
        for check in checks
        for fault, where in check(problem, outcome)
        if where.any()
    ]


def exceeds(value: Numbers | float, limit: Numbers | float) -> Flags:
    """Whether `value` is above `limit` by more than rounding."""
    return np.greater(value, limit + ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * np.abs(limit))


Faults = Iterator[tuple[str, Flags]]


def _lots(problem: Problem, outcome: Outcome) -> Faults:
    lots = outcome.plan.lots
    yield "negative or missing lot", ~(np.isfinite(lots) & (lots >= 0))


def _stock(problem: Problem, outcome: Outcome) -> Faults:
    summing_error = 1e-13 * problem.demand.sum(axis=1, keepdims=True)
    short = exceeds(outcome.shortage, summing_error)
    short[problem.may_be_short, :-1] = False
    yield "demand or safety stock not met", short


def _lot_sizes(problem: Problem, outcome: Outcome) -> Faults:
    lots, multiple = outcome.plan.lots, problem.lot_multiple[:, None]
    chosen = (lots > 0) & ~problem.is_locked
    yield "below the minimum lot", chosen & exceeds(problem.min_lot[:, None], lots)
    nearest = np.round(lots / np.where(multiple > 0, multiple, 1)) * multiple
    yield "not a lot multiple", chosen & (multiple > 0) & exceeds(abs(lots - nearest), 1e-13 * lots)


def _locked_lots(problem: Problem, outcome: Outcome) -> Faults:
    yield "locked lot changed", problem.is_locked & (outcome.plan.lots != problem.locked_lots)


def _capacity(problem: Problem, outcome: Outcome) -> Faults:
    yield "over capacity", exceeds(outcome.load, problem.available_time)


def _reliability(problem: Problem, outcome: Outcome) -> Faults:
    if (machine := problem.machine) and outcome.reliability is not None:
        too_low = outcome.reliability < machine.min_reliability - 5e-7
        yield "reliability below the minimum", too_low | exceeds(outcome.wear, machine.wear_limit)


def _pm_rules(problem: Problem, outcome: Outcome) -> Faults:
    pm = outcome.plan.pm
    yield "required PM missing", problem.required_pm & ~pm
    yield "PM not allowed", pm & (problem.never_pm | (problem.machine is None))


def _first_place(problem: Problem, where: Flags) -> str:
    *item, period = np.argwhere(where)[0]
    return " in ".join([*(problem.items[i] for i in item), problem.periods[period]])
