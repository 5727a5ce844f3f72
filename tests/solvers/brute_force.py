"""Tiny random problems, and their optimum by trying every plan. Shares no code with the solvers.

Trying whole lots is enough: an item either has a lot multiple, or else all items take one hour a
unit, and then any choice of setups and PMs leaves a flow problem in whole numbers.
"""

import math
from itertools import product

import numpy as np

from lotdesk import Machine, Problem

PERIODS = 4


def tiny_problem(seed):
    """Two items over four periods, with each shop-floor rule switched on at random."""
    random = np.random.default_rng(seed)
    grid = 2, PERIODS

    def sometimes(values, otherwise=0, chance=0.35):
        return np.where(random.random(np.shape(values)) < chance, values, otherwise)

    counted = random.random() < 0.5
    wear_limit = random.integers(4, 14)
    machine = Machine(
        shape=1,
        scale=wear_limit / -math.log(0.9),
        min_reliability=0.9,
        pm_duration=random.integers(3),
        pm_cost=random.integers(30),
        starting_wear=random.integers(wear_limit + 3) if random.random() < 0.5 else None,
    )
    has_machine, rule = random.random() < 0.85, random.random(PERIODS)
    return Problem(
        items=["A", "B"],
        periods=[f"W{k + 1}" for k in range(PERIODS)],
        demand=random.integers(4, size=grid),
        run_time=random.choice([0.5, 1, 1.5], 2) if counted else 1,
        setup_cost=random.integers(25, size=grid),
        holding_cost=random.integers(5, size=grid),
        unit_cost=sometimes(random.integers(4, size=grid)),
        capacity=sometimes(np.zeros(PERIODS), random.integers(5, 13, PERIODS), 0.1),
        machine=machine if has_machine else None,
        setup_time=sometimes(random.integers(1, 3, 2)),
        opening_stock=sometimes(random.integers(1, 5, 2)),
        safety_stock=sometimes(random.integers(1, 3, grid), chance=0.15),
        min_lot=sometimes(random.integers(2, 5, 2)),
        lot_multiple=random.choice([1, 1, 2, 3], 2) * counted,
        shortage_cost=sometimes(random.integers(9, size=2), np.nan),
        locked_lots=sometimes(random.integers(4, size=grid), np.nan, 0.06),
        overtime_limit=sometimes(random.integers(1, 4, PERIODS)),
        overtime_cost=random.integers(6, size=PERIODS),
        must_pm=has_machine & (rule < 0.07),
        never_pm=rule > 0.9,
    )


def least_cost(problem):
    """Infinite if there is no plan."""
    first, (cost_b, run_b, setup_b) = (_item_plans(problem, k) for k in (0, 1))
    patterns = list(product([0, 1], repeat=PERIODS)) if problem.machine else [(0,) * PERIODS]
    best = math.inf
    for cost_a, run_a, setup_a in zip(*first, strict=True):  # All pairs at once take gigabytes
        cost, run, setup = cost_a + cost_b, run_a + run_b, setup_a + setup_b
        worth = (cost < best) & _fits(problem, run + setup)
        for pm in patterns if worth.any() else []:
            machine_cost = _machine_cost(problem, np.array(pm), run[worth], setup[worth])
            best = min(best, (cost[worth] + machine_cost).min())
    return best


def _fits(problem, hours):
    return (hours <= problem.capacity + problem.overtime_limit).all(axis=-1)


def _item_plans(problem, item):
    multiple, minimum = problem.lot_multiple[item] or 1, problem.min_lot[item]
    most = problem.demand[item].sum() + problem.safety_stock[item].max() + minimum + multiple
    sizes = [0, *(size for size in np.arange(multiple, most + 1, multiple) if size >= minimum)]
    choices = [sizes if np.isnan(lot) else [lot] for lot in problem.locked_lots[item]]
    lots = np.array(list(product(*choices)), dtype=float)
    lots = lots[lots.sum(axis=1) <= most + np.nansum(problem.locked_lots[item])]
    stock = problem.opening_stock[item] + (lots - problem.demand[item]).cumsum(axis=1)
    short = np.maximum(problem.safety_stock[item] - stock, 0)
    penalty = problem.shortage_cost[item]
    allowed = ~(short.any(axis=1) if np.isnan(penalty) else short[:, -1] > 0)
    cost = (lots > 0) @ problem.setup_cost[item] + lots @ problem.unit_cost[item]
    cost += np.maximum(stock, 0) @ problem.holding_cost[item]
    cost += np.nan_to_num(penalty) * short.sum(axis=1)
    run, setup = problem.run_time[item] * lots, problem.setup_time[item] * (lots > 0)
    allowed &= _fits(problem, run + setup)
    return cost[allowed], run[allowed], setup[allowed]


def _machine_cost(problem, pm, run, setup):
    machine = problem.machine
    overtime = np.maximum(
        run + setup + pm * (machine.pm_duration if machine else 0) - problem.capacity, 0
    )
    allowed = (overtime <= problem.overtime_limit).all(axis=1)
    allowed &= (pm >= problem.must_pm).all() and not (pm & problem.never_pm).any()
    cost = overtime @ problem.overtime_cost
    if machine:
        allowed &= bool(pm[0]) or machine.starting_wear is not None
        cost += machine.pm_cost * pm.sum()
        wear = machine.starting_wear or 0
        for period in range(PERIODS):
            wear = run[:, period] + (0 if pm[period] else wear)
            allowed &= wear <= machine.wear_limit + 1e-9
    return np.where(allowed, cost, math.inf)
