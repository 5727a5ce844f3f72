"""The limits that a planner can ease, each with a search for the least easing that gives a plan."""

from lotdesk.analysis.levers.capacity import Capacity
from lotdesk.analysis.levers.lever import Change, Lever
from lotdesk.analysis.levers.rules import DueDates, LockedLots, LotSizes, PmRules
from lotdesk.analysis.levers.threshold import Threshold
from lotdesk.planning import Problem

__all__ = ["Capacity", "Change", "DueDates", "Lever", "Threshold", "levers_of"]


def levers_of(problem: Problem, period: int) -> list[Lever]:
    """Those that the problem has, the likeliest first. `period` is where the trouble is."""
    rules = [kind(problem, period) for kind in (LockedLots, PmRules, LotSizes, DueDates)]
    locks, pm_rules, *item_rules = ([lever] if lever.rules else [] for lever in rules)
    threshold = [Threshold()] if problem.machine else []
    return [Capacity(), *locks, *pm_rules, *threshold, *item_rules[0], *item_rules[1]]
