"""A relaxation in which each group of items makes a mix of whole plans (Dantzig-Wolfe).

Its size does not grow with the number of items, and its plans keep minimum lots and multiples.
"""

import math

import numpy as np

from lotdesk.planning import Indices, Numbers, Plan
from lotdesk.solvers.board import Board
from lotdesk.solvers.item_plans import ItemPlanner
from lotdesk.solvers.mip.highs import WHOLE, LinearProgram, SolverError
from lotdesk.solvers.mip.linear_model import LinearModel, values_of
from lotdesk.solvers.mip.machine import MachineModel
from lotdesk.solvers.needs import Needs
from lotdesk.solvers.repair import repaired

_GROUPS = 100
_TOLERANCE = 1e-4


class ColumnRelaxation:
    """A plan joins the mix only once the price of machine time makes it worth having."""

    def __init__(self, board: Board) -> None:
        self.board, self.problem, self.needs = board, board.problem, Needs(board.problem)
        self._planner = ItemPlanner(self.needs)
        has_lot_rules = self.needs.smallest_lot.any()
        self._bounder = ItemPlanner(self.needs, lot_rules=False) if has_lot_rules else None
        items, periods = self.problem.shape
        self._starts = np.linspace(0, items, min(items, _GROUPS) + 1).astype(np.intp)
        self._undecided = np.ones(len(self._starts) - 1, dtype=bool)

        model = LinearModel()
        self.machine = MachineModel(model, self.needs)
        self._overload = self.machine.allow_overload(cost=0)
        model.row_lower[self.machine.run_rows] = -math.inf  # So that no price is negative
        self._mix_rows = model.rows(self._undecided, lower=1, upper=1)
        self.program = LinearProgram(model, growing=True)

        # By column: its group and its lots
        self._groups: Indices = np.empty(0, dtype=np.intp)
        self._lots: list[Numbers] = []
        self._first_column = len(model.cost)
        free = np.zeros(periods)
        cost = self._add_plans(free, free, np.full(len(self._mix_rows), np.inf))
        if cost == math.inf:
            raise SolverError("an item has no plan among those that the planner tries")
        self._hourly_cost = (cost + 1) / (self.problem.available_time.sum() + 1)

    def solve(self, cutoff: float) -> tuple[float, float]:
        """Overload starts cheap and gets dearer, which keeps the prices from swinging wildly."""
        penalty = self._hourly_cost / 20
        self.program.charge(self._overload, penalty)
        while (cost := self.program.solve()) < math.inf:
            is_overloaded = self.program.solution[self._overload].sum() > WHOLE
            can_rise = is_overloaded and penalty < 1e4 * self._hourly_cost
            run_price, setup_price, worth = self._prices()
            machine_cost = cost - worth.sum()
            estimate = machine_cost + self._add_plans(run_price, setup_price, worth)
            if estimate >= cutoff or (estimate >= cost * (1 - _TOLERANCE) and not can_rise):
                self.program.solve()
                if not self._bounder:
                    return estimate, estimate
                return estimate, machine_cost + self._bounder.plan(run_price, setup_price)[1].sum()
            if can_rise and estimate >= cost * (1 - 10 * _TOLERANCE):
                penalty *= 3
                self.program.charge(self._overload, penalty)
        return math.inf, math.inf

    def rounded(self) -> Plan | None:
        """Settle the groups on their main plans, largest lots first, so that small ones fill up."""
        program, problem, lots = self.program, self.problem, self._main_lots()
        usual_lot = lots.sum(axis=1) / np.maximum((lots > 0).sum(axis=1), 1)
        hours = problem.setup_time + problem.run_time * usual_lot
        waiting = np.argsort(-np.add.reduceat(hours, self._starts[:-1]))
        program.charge(self._overload, 30 * self._hourly_cost)
        while len(waiting) and self.board.time_left:
            settled, waiting = np.split(waiting, [math.ceil(len(waiting) / 6)])
            program.limit(self._first_column + self._main_columns()[settled], 1, 1)
            self._undecided[settled] = False
            program.solve()
            for _ in range(2):
                self._add_plans(*self._prices())
                program.solve()
        pm = values_of(self.machine.pm, program.solution) > 0.5
        plan = Plan(self._main_lots() + self.needs.locked, pm)
        self._undecided[:] = True
        program.limit(self._first_column + np.arange(len(self._lots)), 0, math.inf)
        return repaired(self.board, plan, attempts=8)

    def _main_lots(self) -> Numbers:
        return np.vstack([self._lots[column] for column in self._main_columns()])

    def _main_columns(self) -> Indices:
        """By group: the plan with the largest share in its mix."""
        order = np.lexsort((-self.program.solution[self._first_column :], self._groups))
        return order[np.unique(self._groups[order], return_index=True)[1]]

    def _prices(self) -> tuple[Numbers, Numbers, Numbers]:
        """An hour of run time and of setup time by period, and what each group's mix is worth."""
        prices, machine = self.program.prices, self.machine
        run, setup = (
            np.maximum(-prices[rows], 0) for rows in (machine.run_rows, machine.capacity_rows)
        )
        return run, setup, prices[self._mix_rows]

    def _add_plans(self, run_price: Numbers, setup_price: Numbers, worth: Numbers) -> float:
        """Add each group's cheapest plan that costs less than its `worth`. Returns their sum."""
        problem, starts = self.problem, self._starts[:-1]
        lots, costs = self._planner.plan(run_price, setup_price)
        priced = np.add.reduceat(costs, starts)
        new = np.flatnonzero((priced * (1 + 1e-7) < worth) & self._undecided)
        run_time = np.add.reduceat(problem.run_time[:, None] * lots, starts)[new]
        setup_time = np.add.reduceat(problem.setup_time[:, None] * (lots > 0), starts)[new]
        self.program.add_variables(
            priced[new] - run_time @ run_price - setup_time @ setup_price,
            np.concatenate([self.machine.run_rows, self.machine.capacity_rows, self._mix_rows]),
            np.hstack([run_time, setup_time, np.eye(len(starts))[new]]),
        )
        self._groups = np.append(self._groups, new)
        self._lots += [lots[starts[group] : self._starts[group + 1]].copy() for group in new]
        return float(priced.sum())
