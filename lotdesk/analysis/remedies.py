"""The smallest changes found that give a plan, each checked by solving with it."""

from collections.abc import Sequence
from functools import reduce

from lotdesk.analysis.levers import Change, DueDates, Lever, Threshold
from lotdesk.analysis.phrases import sentence
from lotdesk.analysis.trials import Trials
from lotdesk.planning import Problem

MOST_REMEDIES = 4


def checked_change(problem: Problem, lever: Lever, trials: Trials) -> Change | None:
    trials.errand.stage = f"Looking for a remedy in {lever.name}"
    change = lever.least_change(problem, trials)
    return change if change and trials.confirms(change.apply(problem)) else None


def worded(changes: Sequence[Change | None]) -> tuple[str, ...]:
    """As alternatives, the smallest first."""
    ranked = sorted(filter(None, changes), key=lambda change: change.size)[:MOST_REMEDIES]
    return tuple(sentence("or " * bool(rank) + change.clause) for rank, change in enumerate(ranked))


def combined_changes(problem: Problem, levers: Sequence[Lever], trials: Trials) -> list[Change]:
    """Mixes that keep the due dates: with the threshold, and without it if that asks a lot."""
    trials.errand.stage = "Looking for a remedy in several changes"
    levers = [lever for lever in levers if not isinstance(lever, DueDates)]
    found = [first] if (first := _mix(problem, levers, trials)) else []
    if first and not first.is_modest and first.apply(problem).machine != problem.machine:
        others = [lever for lever in levers if not isinstance(lever, Threshold)]
        found += filter(None, [_mix(problem, others, trials)])
    return found


def _mix(problem: Problem, levers: Sequence[Lever], trials: Trials) -> Change | None:
    """Ease as few limits as possible, each as little as possible."""
    needed = list(levers)
    if not trials.has_plan(_released(problem, needed)):
        return None
    for lever in reversed(levers):
        others = [other for other in needed if other is not lever]
        if len(others) > 1 and trials.has_plan(_released(problem, others)):
            needed = others
    changes: list[Change] = []

    def apply(to: Problem) -> Problem:
        return reduce(lambda changed, change: change.apply(changed), changes, to)

    while needed:
        if change := needed.pop().least_change(_released(apply(problem), needed), trials):
            changes.append(change)
    if len(changes) < 2 or not trials.confirms(apply(problem)):
        return None
    clauses = "; ".join(change.clause for change in changes)
    opening = f"make these {len(changes)} changes together: "
    return Change(opening + clauses, sum(change.size for change in changes), apply)


def _released(problem: Problem, levers: Sequence[Lever]) -> Problem:
    """Capacity comes last, as the hours that it takes depend on the other limits."""
    return reduce(lambda eased, lever: lever.released(eased), reversed(levers), problem)
