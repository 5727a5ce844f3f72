"""What is left to make, once stocks and locked lots are counted."""

import numpy as np

from lotdesk.planning import Numbers, Problem
from lotdesk.planning.audit import exceeds

NEGLIGIBLE = 1e-6  # A quantity this small is rounding error, and must not cause a setup


class Needs:
    """Levels, by item and period, that the running total of the free lots is measured against."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.locked = np.nan_to_num(problem.locked_lots)
        self.locked_run_time = problem.run_time @ self.locked
        self.locked_setup_time = problem.setup_time @ (self.locked > 0)
        self.smallest_lot = np.maximum(
            self.rounded_up(problem.min_lot[:, None]), problem.lot_multiple[:, None]
        )
        self.largest_lot = self._largest_lot()
        self.free = (self.largest_lot > 0) & ~problem.is_locked

        # At `empty` the net stock is zero, and at `safe` it equals the safety stock
        self.empty = (problem.demand - self.locked).cumsum(axis=1) - problem.opening_stock[:, None]
        self.safe = self.empty + problem.safety_stock

        # `wanted` is the least total that is never short; `required` is the least allowed
        self.wanted = self._reachable(self.safe)
        at_the_end = np.zeros_like(self.safe)
        at_the_end[:, -1] = self.safe[:, -1]
        self.required = np.where(
            problem.may_be_short[:, None], self._reachable(at_the_end), self.wanted
        )

    def rounded_up(self, quantity: Numbers) -> Numbers:
        """To each item's lot multiple."""
        multiple = self.problem.lot_multiple[:, None]
        count = np.ceil((quantity - NEGLIGIBLE) / np.where(multiple > 0, multiple, 1))
        return np.where(multiple > 0, count * multiple, quantity)

    @property
    def locked_cost(self) -> Numbers:
        """By item: the setup and unit costs of its locked lots."""
        problem = self.problem
        cost = problem.unit_cost * self.locked + problem.setup_cost * (self.locked > 0)
        return np.asarray(cost.sum(axis=1))

    @property
    def run_time_due(self) -> Numbers:
        """By period: the run time that every plan has done by its end."""
        return np.asarray(self.problem.run_time @ self.required + self.locked_run_time.cumsum())

    def _reachable(self, level: Numbers) -> Numbers:
        """The least running total that stays at or above `level` and that lots can add up to."""
        steps = np.diff(np.maximum.accumulate(np.maximum(level, 0), axis=1), axis=1, prepend=0)
        total = np.where(steps > NEGLIGIBLE, steps, 0).cumsum(axis=1)
        return np.where(total > 0, np.maximum(self.rounded_up(total), self.smallest_lot), 0)

    def _largest_lot(self) -> Numbers:
        """What fits into the period and between two PMs; 0 where no lot does."""
        problem, machine = self.problem, self.problem.machine
        pm_time = problem.required_pm * (machine.pm_duration if machine else 0)
        room = problem.available_time - pm_time - self.locked_run_time - self.locked_setup_time
        hours = room - problem.setup_time[:, None]
        if machine:
            hours = np.minimum(hours, machine.wear_limit - self.locked_run_time)
        rate = problem.run_time[:, None]
        lot = np.divide(hours, rate, out=np.full(hours.shape, np.inf), where=rate > 0)
        fits = ~exceeds(rate * self.smallest_lot, hours) & (lot > NEGLIGIBLE)
        return np.where(fits, np.maximum(lot, self.smallest_lot), 0)
