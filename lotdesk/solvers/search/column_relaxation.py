"""A relaxation for large problems: each group of items makes a mix of whole plans (Dantzig-Wolfe).

Its size does not grow with the number of items, as new plans are only added when the price of
machine time makes them worth having.
"""

import math
from dataclasses import replace

import numpy as np

from lotdesk.planning import Numbers, Plan
from lotdesk.solvers.board import Board
from lotdesk.solvers.item_plans import ItemPlanner
from lotdesk.solvers.mip.highs import WHOLE, LinearProgram
from lotdesk.solvers.mip.linear_model import LinearModel, values_of
from lotdesk.solvers.mip.machine import MachineModel
from lotdesk.solvers.needs import Needs
from lotdesk.solvers.search.lot_relaxation import LotRelaxation
import os
E=os.environ.get

_GROUPS = int(E("G",100))
_TOLERANCE = float(E("TOL",1e-4))
_MARGIN = 3  # Periods around a mixed lot that are planned again in rounding


class ColumnRelaxation:
    def __init__(self, board: Board) -> None:
        self.board, self.problem, self.needs = board, board.problem, Needs(board.problem)
        self._planner = ItemPlanner(self.needs)
        has_lot_rules = self.needs.smallest_lot.any()
        self._bounder = ItemPlanner(self.needs, lot_rules=False) if has_lot_rules else None
        items, periods = self.problem.shape
        self._starts = np.linspace(0, items, min(items, _GROUPS) + 1).astype(np.intp)

        model = LinearModel()
        self.machine = MachineModel(model, self.needs)
        self.machine.allow_overload()
        model.row_lower[self.machine.run_rows] = -math.inf  # So that no price is negative
        self._mix_rows = model.rows(np.ones(len(self._starts) - 1, dtype=bool), lower=1, upper=1)
        self.program = LinearProgram(model)
        self._first_column = len(model.cost)
        self._columns: list[tuple[int, Numbers]] = []  # The group's first item, and its lots
        self._add_plans(np.zeros(periods), np.zeros(periods), np.full(len(self._mix_rows), np.inf))

    def solve(self, cutoff: float) -> tuple[float, float]:
        bound = -math.inf
        n=0;t=self.board.elapsed
        while (cost := self.program.solve()) < math.inf:
            prices = self.program.prices
            run, setup = -prices[self.machine.run_rows], -prices[self.machine.capacity_rows]
            worth = prices[self._mix_rows]
            best = self._add_plans(run.clip(0), setup.clip(0), worth)
            estimate = cost + best - worth.sum()
            n+=1
            if estimate >= min(cutoff, cost * (1 - _TOLERANCE)) or not self.board.time_left:
                if self._bounder:
                    best = self._bounder.plan(run.clip(0), setup.clip(0))[1].sum()
                bound = cost + best - worth.sum()
                if E("VV"): print(f"   {n} rounds {self.board.elapsed-t:.2f}s {cost:.0f} {estimate:.0f} {bound:.0f} cols {len(self._columns)}")
                return self.program.solve(), bound
        return math.inf, self._bound_without_plans()

    def rounded(self) -> Plan | None:
        """Keep the lots that all plans in the mix agree on, and dive on the others."""
        problem, solution = self.problem, self.program.solution
        shares = solution[self._first_column :]
        least, most = np.full(problem.shape, np.inf), np.zeros(problem.shape)
        for column in np.flatnonzero(shares > WHOLE):
            first, lots = self._columns[column]
            group = slice(first, first + len(lots))
            least[group], most[group] = np.minimum(least[group], lots), np.maximum(most[group], lots)
        time = np.arange(len(problem.periods))
        is_open = (most > least) @ (abs(time - time[:, None]) <= _MARGIN) & ~problem.is_locked
        pm = values_of(self.machine.pm, solution) > 0.5
        lots = np.where(is_open, np.nan, most + self.needs.locked)
        core = LotRelaxation(self.board, replace(problem, locked_lots=lots, must_pm=pm, never_pm=~pm))
        return core.rounded()

    def _add_plans(self, run_price: Numbers, setup_price: Numbers, worth: Numbers) -> float:
        """Add each group's cheapest plan that costs less than its `worth`. Returns their sum."""
        problem, starts = self.problem, self._starts[:-1]
        lots, costs = self._planner.plan(run_price, setup_price)
        priced = np.add.reduceat(costs, starts)
        new = np.flatnonzero(priced < worth - 1e-7 * abs(priced)) if priced.max() < np.inf else []
        run_time = np.add.reduceat(problem.run_time[:, None] * lots, starts)[new]
        setup_time = np.add.reduceat(problem.setup_time[:, None] * (lots > 0), starts)[new]
        self.program.add_variables(
            priced[new] - run_time @ run_price - setup_time @ setup_price,
            np.concatenate([self.machine.run_rows, self.machine.capacity_rows, self._mix_rows]),
            np.hstack([run_time, setup_time, np.eye(len(starts))[new]]),
        )
        self._columns += [(starts[k], lots[starts[k] : self._starts[k + 1]].copy()) for k in new]
        return float(priced.sum())

    def _bound_without_plans(self) -> float:
        """The branch's PMs are at fault, unless the planner found no plan for some item."""
        return math.inf if self._columns else -math.inf
