"""Stage 2: lots for a fixed PM plan, by Lagrangian relaxation of the capacity."""

import math
import time
from collections.abc import Iterator

import numpy as np

from lotdesk.planning import Flags, Numbers, Plan, Problem, evaluate
from lotdesk.solvers.item_plans import ItemPlanner
from lotdesk.solvers.needs import Needs
from lotdesk.solvers.three_stage.smoothing import Schedule

STEPS = 50


def calendar_capacity(problem: Problem, pm: Flags) -> Numbers:
    """The hours left beside these PMs, cut where using them all would pass the wear limit."""
    machine = problem.machine
    if machine is None:
        return problem.capacity
    hours = np.maximum(problem.capacity - pm * machine.pm_duration, 0)
    interval = pm.cumsum()
    limit = np.maximum(machine.wear_limit - (interval == 0) * (machine.starting_wear or 0), 0)
    total = np.bincount(interval, hours)[interval]
    return np.asarray(hours * np.minimum(limit / np.maximum(total, 1e-9), 1))


def plan_lots(needs: Needs, capacity: Numbers, steps: int, seconds: float) -> Iterator[Numbers]:
    """Ever cheaper free lots that fit the capacity; if none does, the last attempt.

    The relaxation's bound holds for this PM plan only, so it is not reported.
    """
    problem, planner = needs.problem, ItemPlanner(needs)
    room = capacity - needs.locked_run_time - needs.locked_setup_time
    no_pm = np.zeros(len(room), dtype=bool)
    price, direction = np.zeros(len(room)), np.zeros(len(room))
    best_cost, best_bound, step_size, smoothing_time = math.inf, -math.inf, 1.0, 0.0
    deadline = time.monotonic() + seconds
    for steps_left in range(steps, 0, -1):
        lots, costs = planner.plan(price, price)
        bound = costs.sum() - price @ room
        started = time.monotonic()
        if not math.isfinite(bound) or (started > deadline and steps_left < steps):
            return
        schedule = Schedule(needs, lots, room, price)
        overload = np.where(price > 0, -schedule.spare, np.maximum(-schedule.spare, 0))
        # Short of time, skip some smoothing: later prices deserve it more
        if steps_left == steps or steps_left * smoothing_time < deadline - started:
            if schedule.smooth():
                costs_now = evaluate(problem, Plan(lots + needs.locked, no_pm)).costs
                if costs_now.total < best_cost:
                    best_cost = costs_now.total
                    yield lots
            smoothing_time = time.monotonic() - started
        if best_cost <= bound * (1 + 1e-9) or not overload.any():
            break
        step_size *= 1 if bound > best_bound else 0.85
        best_bound = max(best_bound, bound)
        target = min(best_cost, best_bound * 1.05)
        direction = 0.7 * overload + 0.3 * direction
        step = step_size * (target - bound) / (overload @ overload)
        price = np.maximum(price + step * direction, 0)
    if best_cost == math.inf:
        yield lots
