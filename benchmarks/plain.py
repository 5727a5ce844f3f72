"""The peer: the plain big-M model, handed cold to an engine with its default settings."""

import math
import time

import numpy as np

from lotdesk import Problem
from lotdesk.planning import Numbers
from lotdesk.solvers.board import Board
from lotdesk.solvers.mip import cbc, highs
from lotdesk.solvers.mip.linear_model import LinearModel, shifted


def plain_model(problem: Problem) -> LinearModel:
    model, machine = LinearModel(), problem.machine
    cells, periods = np.ones(problem.shape, dtype=bool), np.ones(len(problem.periods), dtype=bool)
    rate, multiple = problem.run_time[:, None], problem.lot_multiple[:, None]
    still_due = problem.demand[:, ::-1].cumsum(axis=1)[:, ::-1]
    useful = np.where(problem.may_be_short[:, None], still_due[:, :1], still_due)
    useful = useful + problem.safety_stock.max(axis=1, keepdims=True) + multiple
    big = np.minimum(
        np.maximum(useful, problem.min_lot[:, None] + multiple), problem.available_time / rate
    )
    locked = np.nan_to_num(problem.locked_lots)
    big = np.where(problem.is_locked, locked, big)
    lot = model.variables(cells, problem.unit_cost, locked, big)
    setup = model.variables(cells, problem.setup_cost, upper=1, integer=True)
    model.rows(cells, (1, lot), (-big, setup), upper=0)
    minimum = problem.min_lot[:, None] * ~problem.is_locked
    model.rows(minimum > 0, (1, lot), (-minimum, setup), lower=0)
    counted = (multiple > 0) & ~problem.is_locked
    count = model.variables(counted, integer=True)
    model.rows(counted, (1, lot), (-multiple, count), lower=0, upper=0)

    lenient = cells & problem.may_be_short[:, None]
    lenient[:, -1] = False
    stock = model.variables(cells, problem.holding_cost, np.where(lenient, 0, problem.safety_stock))
    late = model.variables(lenient)
    short = model.variables(lenient, problem.shortage_cost[:, None])
    model.rows(lenient, (1, stock), (-1, late), (1, short), lower=problem.safety_stock)
    due = problem.demand.copy()
    due[:, 0] -= problem.opening_stock
    change = (1, shifted(stock)), (-1, shifted(late)), (-1, stock), (1, late)
    model.rows(cells, (1, lot), *change, lower=due, upper=due)

    limit = problem.overtime_limit
    overtime = model.variables(limit > 0, problem.overtime_cost, upper=limit)
    load = (rate, lot), (problem.setup_time[:, None], setup), (-1, overtime)
    capacity = model.rows(periods, *load, upper=problem.capacity)
    if machine:
        pm = model.variables(periods, machine.pm_cost, problem.required_pm, ~problem.never_pm, True)
        model.add_to(capacity, (machine.pm_duration, pm))
        wear = model.variables(periods, upper=machine.wear_limit)
        start = np.append(machine.starting_wear or 0, np.zeros(len(periods) - 1))
        reset = np.maximum(start, machine.wear_limit)
        model.rows(periods, (1, wear), (-rate, lot), lower=0)
        model.rows(periods, (1, wear), (-rate, lot), (-1, shifted(wear)), (reset, pm), lower=start)
    return model


def solve_plain(problem: Problem, engine: str, seconds: float) -> tuple[float, float, float]:
    """The cost (infinite without a plan), the bound and the time taken."""
    started, model, costs = time.monotonic(), plain_model(problem), [math.inf]

    def on_solution(solution: Numbers) -> None:
        costs.append(float(model.cost @ solution))

    if engine == "cbc":
        bound = cbc.solve_mip(model, Board(problem, seconds), on_solution)
    else:
        bound = highs.solve_mip(model, seconds, on_solution)
    return min(costs), bound, time.monotonic() - started
