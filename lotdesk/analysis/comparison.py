"""Run-based PM beside the calendar policy, on the planner's own data."""

from dataclasses import dataclass

from lotdesk.planning import Problem
from lotdesk.solvers import DEFAULT_TIME_LIMIT, OnProgress, Result, StopRule


@dataclass(frozen=True)
class LoadPoint:
    """Both policies with all demand scaled by `demand_factor`."""

    demand_factor: float
    load: float  # The demand's run time as a share of all capacity
    run_based: Result
    calendar: Result


@dataclass(frozen=True)
class ThresholdPoint:
    """Both policies at another minimum reliability."""

    min_reliability: float
    run_based: Result
    calendar: Result


@dataclass(frozen=True)
class Comparison:
    """The calendar results' status and bound speak of plans with the calendar's PMs.

    The sweeps are in rising order, include the problem itself, and are cut short by a stop.
    """

    run_based: Result
    calendar: Result
    by_load: tuple[LoadPoint, ...]
    by_threshold: tuple[ThresholdPoint, ...]

    @property
    def saving(self) -> float | None:
        ours, theirs = self.run_based.total_cost, self.calendar.total_cost
        return None if ours is None or theirs is None else theirs - ours


def calendar_problem(problem: Problem) -> Problem:
    """The problem with its PMs fixed where the calendar policy puts them."""
    raise NotImplementedError


def compare(
    problem: Problem,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    stop: StopRule | None = None,
    on_progress: OnProgress | None = None,
) -> Comparison:
    """`time_limit` is for each of the two main plans. The problem must have a machine."""
    raise NotImplementedError
