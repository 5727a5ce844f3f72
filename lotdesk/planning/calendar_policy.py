"""The calendar policy: maintain as if every available hour wore the machine."""

import numpy as np

from lotdesk.planning.audit import exceeds
from lotdesk.planning.problem import Flags, Problem


def pm_allowed(problem: Problem) -> Flags:
    """By period: whether a PM is permitted there and fits into it."""
    if problem.machine is None:
        return np.zeros(len(problem.periods), dtype=bool)
    return ~problem.never_pm & ~exceeds(problem.machine.pm_duration, problem.available_time)


def calendar_pm(problem: Problem) -> Flags:
    """A PM whenever the capacity summed since the last one would pass the wear limit.

    One that is due where no PM is allowed moves to the latest earlier period that allows it,
    or failing that to the next.
    """
    pm, machine = problem.required_pm, problem.machine
    if machine is None:
        return pm
    allowed, last_pm, hours = pm_allowed(problem), -1, machine.starting_wear or 0.0
    for period, capacity in enumerate(problem.capacity):
        # A closed period adds no wear, so only a machine that starts worn out needs a PM there
        due = exceeds(hours + capacity, machine.wear_limit) and (capacity > 0 or last_pm < 0)
        choices = [t for t in range(last_pm + 1, period + 1) if allowed[t]] if due else []
        if pm[period] or choices:
            last_pm = period if pm[period] else choices[-1]
            pm[last_pm], hours = True, problem.capacity[last_pm:period].sum()
        hours += capacity
    return pm
