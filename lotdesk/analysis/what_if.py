"""A planner's overrides of the workbook, and what they move in the plan.

Overrides name their item and period, so they outlive a change in the workbook's order.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from lotdesk.planning import Flags, Outcome, Problem
from lotdesk.planning.audit import exceeds


@dataclass(frozen=True)
class LockedLot:
    """Make exactly `lot` of an item in a period."""

    item: str
    period: str
    lot: float

    @property
    def subject(self) -> tuple[str, ...]:
        return self.item, self.period

    def fits(self, problem: Problem) -> bool:
        return self.item in problem.items and self.period in problem.periods

    def applied_to(self, problem: Problem) -> Problem:
        lots = problem.locked_lots.copy()
        lots[self.place(problem)] = self.lot
        return replace(problem, locked_lots=lots)

    def sentence(self, problem: Problem) -> str:
        amount = f"exactly {_number(self.lot)} of" if self.lot else "no"
        own = problem.locked_lots[self.place(problem)]
        instead = "" if np.isnan(own) else f" (the workbook locks {_number(own)})"
        return f"Make {amount} {self.item} in {self.period}{instead}."

    def place(self, problem: Problem) -> tuple[int, int]:
        return problem.items.index(self.item), problem.periods.index(self.period)


@dataclass(frozen=True)
class PmRule:
    """Force a PM at the start of a period, or forbid one."""

    period: str
    forced: bool

    @property
    def subject(self) -> tuple[str, ...]:
        return (self.period,)

    def fits(self, problem: Problem) -> bool:
        return problem.machine is not None and self.period in problem.periods

    def applied_to(self, problem: Problem) -> Problem:
        must, never = problem.must_pm.copy(), problem.never_pm.copy()
        period = problem.periods.index(self.period)
        must[period], never[period] = self.forced, not self.forced
        return replace(problem, must_pm=must, never_pm=never)

    def sentence(self, problem: Problem) -> str:
        opposite, word = (problem.never_pm, "never") if self.forced else (problem.must_pm, "must")
        overruled = opposite[problem.periods.index(self.period)]
        instead = f" (the workbook says {word})" if overruled else ""
        return f"{'Force' if self.forced else 'Forbid'} a PM in {self.period}{instead}."


@dataclass(frozen=True)
class Threshold:
    """Plan to another minimum reliability."""

    min_reliability: float

    @property
    def subject(self) -> tuple[str, ...]:
        return ()

    def fits(self, problem: Problem) -> bool:
        return problem.machine is not None

    def applied_to(self, problem: Problem) -> Problem:
        assert problem.machine
        machine = replace(problem.machine, min_reliability=self.min_reliability)
        return replace(problem, machine=machine)

    def sentence(self, problem: Problem) -> str:
        assert problem.machine
        new, own = (_number(100 * x.min_reliability) for x in (self, problem.machine))
        return f"Keep reliability at {new}% or more (the workbook says {own}%)."


Override = LockedLot | PmRule | Threshold
Overrides = frozenset[Override]


def with_override(overrides: Overrides, new: Override) -> Overrides:
    """Add `new`, in place of any other override of the same lot, PM or threshold."""
    return frozenset(old for old in overrides if old.subject != new.subject) | {new}


def in_order(overrides: Overrides, problem: Problem) -> list[Override]:
    """The threshold, then the PMs, then the lots, each as the workbook orders them."""

    def rank(override: Override) -> tuple[int, ...]:
        names = zip(reversed(override.subject), (problem.periods, problem.items), strict=False)
        return len(override.subject), *(among.index(name) for name, among in names)

    return sorted(overrides, key=rank)


def sentences(overrides: Overrides, problem: Problem) -> tuple[str, ...]:
    """`problem` is the workbook's own, so that each sentence can name the rule it replaces."""
    return tuple(override.sentence(problem) for override in in_order(overrides, problem))


def overridden(problem: Problem, overrides: Iterable[Override]) -> Problem:
    for override in overrides:
        problem = override.applied_to(problem)
    return problem


@dataclass(frozen=True, eq=False)
class Difference:
    """How one plan differs from another for the same items and periods."""

    problem: Problem
    before: Outcome
    after: Outcome

    @property
    def extra_cost(self) -> float:
        return self.after.costs.total - self.before.costs.total

    @property
    def moved_lots(self) -> Flags:
        """By item and period: whether the lot differs by more than rounding."""
        before, after = self.before.plan.lots, self.after.plan.lots
        return exceeds(before, after) | exceeds(after, before)

    def moves(self, most: int) -> list[str]:
        """A line for each PM that came or went, then for the first `most` changed lots."""
        items, periods = self.problem.items, self.problem.periods
        before, after = self.before.plan, self.after.plan
        pms = [
            f"PM {'added' if after.pm[period] else 'dropped'} in {periods[period]}"
            for period in np.flatnonzero(before.pm != after.pm)
        ]
        moved = np.argwhere(self.moved_lots)
        lots = [
            f"{items[item]}, {periods[period]}: "
            f"{_number(before.lots[item, period], 2)} → {_number(after.lots[item, period], 2)}"
            for item, period in moved[:most].tolist()
        ]
        return pms + lots + [f"and {len(moved) - most:,} more"] * (len(moved) > most)


def _number(value: float, decimals: int = 4) -> str:
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")
