"""A plan's decisions, and the one place where everything else is derived from them."""

from dataclasses import astuple, dataclass

import numpy as np

from lotdesk.planning.problem import Flags, Numbers, Problem


@dataclass(frozen=True, eq=False)
class Plan:
    """Lots by item and period, and by period whether it starts with a PM."""

    lots: Numbers
    pm: Flags


@dataclass(frozen=True)
class Costs:
    setup: float
    production: float
    holding: float
    shortage: float
    overtime: float
    pm: float

    @property
    def total(self) -> float:
        return float(sum(astuple(self)))


@dataclass(frozen=True, eq=False)
class Outcome:
    """What follows from a plan. Values are those at the end of each period."""

    plan: Plan
    costs: Costs

    # By item and period
    stock: Numbers  # Net: below zero is late delivery
    shortage: Numbers  # How far the stock is below the safety stock

    # By period
    run_time: Numbers
    setup_time: Numbers
    pm_time: Numbers
    overtime: Numbers
    wear: Numbers
    reliability: Numbers | None  # None without a machine

    @property
    def load(self) -> Numbers:
        """By period: all the machine time used."""
        return self.run_time + self.setup_time + self.pm_time


def evaluate(problem: Problem, plan: Plan) -> Outcome:
    """Derive stock, load, wear and cost, whether or not the plan keeps the rules."""
    machine, setups = problem.machine, plan.lots > 0
    stock = _denoised(problem.opening_stock[:, None] + (plan.lots - problem.demand).cumsum(axis=1))
    shortage = _denoised(np.maximum(problem.safety_stock - stock, 0))
    run_time = problem.run_time @ plan.lots
    setup_time = problem.setup_time @ setups
    pm_time = plan.pm * float(machine.pm_duration if machine else 0)
    overtime = _denoised(np.maximum(run_time + setup_time + pm_time - problem.capacity, 0))
    wear = wear_after(run_time, plan.pm, (machine.starting_wear or 0) if machine else 0)
    costs = Costs(
        setup=float(problem.setup_cost[setups].sum()),
        production=float((problem.unit_cost * plan.lots).sum()),
        holding=float((problem.holding_cost * np.maximum(stock, 0)).sum()),
        shortage=float(np.nan_to_num(problem.shortage_cost) @ shortage.sum(axis=1)),
        overtime=float(problem.overtime_cost @ overtime),
        pm=float(machine.pm_cost * plan.pm.sum()) if machine else 0.0,
    )
    return Outcome(
        plan=plan,
        costs=costs,
        stock=stock,
        shortage=shortage,
        run_time=run_time,
        setup_time=setup_time,
        pm_time=pm_time,
        overtime=overtime,
        wear=wear,
        reliability=machine.reliability(wear) if machine else None,
    )


def wear_after(run_time: Numbers, pm: Flags, starting_wear: float) -> Numbers:
    """By period: the run time since the last PM."""
    wear, so_far = np.empty(len(run_time)), starting_wear
    for period, hours in enumerate(run_time):
        wear[period] = so_far = hours if pm[period] else so_far + hours
    return wear


def _denoised(values: Numbers) -> Numbers:
    """Rounding error must not show as a stock of -0.00 or as a shortage."""
    return np.where(np.abs(values) < 1e-6, 0.0, values)
