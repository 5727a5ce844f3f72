"""Random planning problems: those of Lu, Zhang and Han (2013, Section 6), and shop floors."""

import math
from dataclasses import replace
from itertools import product

import numpy as np

from lotdesk import Machine, Problem

PAPER_CLASSES = list(product((10, 20), (12, 24, 48), (0.95, 0.85, 0.75)))  # Items, periods, load


def paper_case(items: int, periods: int, load: float, draw: int) -> Problem:
    """The paper checks capacity without PM time, so that some of its draws have no plan.

    Here demand is drawn again until it also fits beside a PM in every fourth period.
    """
    random = np.random.default_rng([items, periods, round(100 * load), draw])
    grid = items, periods
    run_time = random.integers(1, 21, items)
    pm_share = 0.05 * (np.arange(periods) % 4 == 0)
    while True:
        demand = random.integers(10, 151, grid)
        work = run_time @ demand
        capacity = work.sum() / (load * periods)
        if (work.cumsum() <= capacity * (1 - pm_share).cumsum()).all():
            break
    return Problem(
        items=[f"Item {k + 1}" for k in range(items)],
        periods=[f"W{k + 1}" for k in range(periods)],
        demand=demand,
        run_time=run_time,
        unit_cost=random.integers(5, 11, grid),
        holding_cost=random.integers(1, 6, grid),
        setup_cost=random.integers(50, 201, grid),
        capacity=capacity,
        machine=_machine(4 * capacity, 0.05 * capacity, 200 * items),
    )


def shop_floor_case(items: int, periods: int, load: float, draw: int) -> Problem:
    """Whole units or boxes, minimum lots, setup times, stocks, holidays and a worn machine.

    Even draws add overtime, shortages and locked lots. `load` counts the run time, and a setup
    of each item in every third period.
    """
    random = np.random.default_rng([items, periods, round(100 * load), draw, 1])
    typical = random.integers(20, 200, items)
    demand = np.round(typical[:, None] * random.uniform(0.3, 1.7, (items, periods)))
    demand *= random.random((items, periods)) > 0.2
    run_time = random.uniform(0.01, 0.06, items).round(3)
    setup_time = random.choice([0.25, 0.5, 1, 1.5], items)
    holding_cost = random.uniform(0.2, 1.5, items).round(2)
    is_open = np.arange(periods) % 17 != 14
    hours = ((run_time @ demand).sum() + setup_time.sum() * periods / 3) / (load * is_open.sum())
    safety_stock = np.round(typical * random.choice([0, 0.25, 0.5], items))
    problem = Problem(
        items=[f"Item {k + 1}" for k in range(items)],
        periods=[f"W{k + 1}" for k in range(periods)],
        demand=demand,
        run_time=run_time,
        setup_time=setup_time,
        setup_cost=random.integers(60, 400, items),
        holding_cost=holding_cost,
        opening_stock=safety_stock + np.round(typical * random.uniform(0.5, 3, items)),
        safety_stock=safety_stock,
        min_lot=np.round(typical * random.choice([0, 1, 2, 3], items), -1),
        lot_multiple=random.choice([1, 1, 1, 10, 25], items),
        capacity=round(hours) * is_open,
        machine=replace(_machine(3.5 * hours, 0.06 * hours, 40 * items), starting_wear=hours),
    )
    if draw % 2:
        return problem
    locked = np.full((items, periods), np.nan)
    locked[::10, 1] = 2 * typical[::10]
    return replace(
        problem,
        overtime_limit=round(0.1 * hours) * is_open,
        overtime_cost=60,
        shortage_cost=np.where(random.random(items) < 0.3, 6 * holding_cost, np.nan),
        locked_lots=locked,
    )


def _machine(wear_limit: float, pm_duration: float, pm_cost: float) -> Machine:
    return Machine(
        shape=2,
        scale=wear_limit / math.sqrt(-math.log(0.9)),
        min_reliability=0.9,
        pm_duration=pm_duration,
        pm_cost=pm_cost,
    )
