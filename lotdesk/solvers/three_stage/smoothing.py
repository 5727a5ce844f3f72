"""The smoothing procedure: shifting production out of overloaded periods."""

import math

import numpy as np

from lotdesk.planning import Indices, Numbers
from lotdesk.solvers.needs import NEGLIGIBLE, Needs


class Schedule:
    """Free lots, changed in place, and by period the hours that they leave spare."""

    def __init__(self, needs: Needs, lots: Numbers, room: Numbers, price: Numbers) -> None:
        self.needs, self.problem, self.lots = needs, needs.problem, lots
        problem = self.problem
        self.spare = room - problem.run_time @ lots - problem.setup_time @ (lots > 0)
        held_before = problem.holding_cost.cumsum(axis=1) - problem.holding_cost
        # A difference of two is the dual cost of moving a unit between their periods
        self._unit_cost = problem.unit_cost + np.outer(problem.run_time, price) - held_before
        self._setup_cost = problem.setup_cost + np.outer(problem.setup_time, price)

    def smooth(self) -> bool:
        """One pass through the periods. Returns whether all overload is gone."""
        for period in range(len(self.spare)):
            while self.spare[period] < -NEGLIGIBLE:
                fits_earlier = self.spare[: period + 1].sum() > -NEGLIGIBLE
                if not (fits_earlier and self.shift_backward(period)) and not self._shift_forward(
                    period
                ):
                    return False
        return True

    def shift_backward(self, period: int, first: int = 0, most_hours: float = math.inf) -> bool:
        """Make the cheapest move to an earlier period, from `first` on, that has time to spare."""
        problem, needs = self.problem, self.needs
        items = np.flatnonzero(self.lots[:, period])[:, None]
        targets = first + np.flatnonzero(self.spare[first:period] > NEGLIGIBLE)
        lot, there = self.lots[items, period], self.lots[items, targets]
        rate = np.maximum(problem.run_time[items], 1e-12)
        multiple, smallest = problem.lot_multiple[items], needs.smallest_lot[items, 0]
        room = np.minimum(
            self.spare[targets] - problem.setup_time[items] * (there == 0), most_hours
        )
        fits = -_rounded_up(-room / rate, multiple)
        wanted = np.maximum(_rounded_up(-self.spare[period] / rate, multiple), smallest - there)
        quantity = np.minimum(fits, np.where(lot - wanted < smallest, lot, wanted))
        return self._make_cheapest(items, np.array(period), targets, quantity, -self.spare[period])

    def _shift_forward(self, period: int) -> bool:
        """Postpone a lot's extra volume, which only later periods need."""
        if period + 1 == len(self.spare):
            return False
        items = np.arange(len(self.lots))
        sources = period - (self.lots[:, period::-1] > 0).argmax(axis=1)
        targets = period + 1 + self.needs.free[:, period + 1 :].argmax(axis=1)
        extra = self.lots[:, : period + 1].sum(axis=1) - self.needs.required[items, targets - 1]
        quantity = np.minimum(self.lots[items, sources], extra)
        return self._make_cheapest(items, sources, targets, quantity, math.inf)

    def _make_cheapest(
        self, items: Indices, sources: Indices, targets: Indices, quantity: Numbers, wanted: float
    ) -> bool:
        """Of these moves, make the one of least dual cost per hour freed, up to `wanted` hours."""
        problem, smallest = self.problem, self.needs.smallest_lot[items, 0] - NEGLIGIBLE
        left, there = self.lots[items, sources] - quantity, self.lots[items, targets]
        emptied, opened = left < NEGLIGIBLE, there == 0
        run_time, setup_time = problem.run_time[items] * quantity, problem.setup_time[items]
        freed = run_time + setup_time * emptied
        allowed = (quantity > NEGLIGIBLE) & (freed > 0) & self.needs.free[items, targets]
        allowed &= (emptied | (left >= smallest)) & (there + quantity >= smallest)
        if not allowed.any():
            return False
        cost = quantity * (self._unit_cost[items, targets] - self._unit_cost[items, sources])
        cost += (
            opened * self._setup_cost[items, targets] - emptied * self._setup_cost[items, sources]
        )
        best = np.where(allowed, cost / np.clip(freed, 1e-12, wanted), np.inf).argmin()
        item, source, target, taken = (
            np.broadcast_to(values, allowed.shape).flat[best]
            for values in (items, sources, targets, run_time + setup_time * opened)
        )
        self.lots[item, source] = 0 if emptied.flat[best] else left.flat[best]
        self.lots[item, target] += quantity.flat[best]
        self.spare[source] += freed.flat[best]
        self.spare[target] -= taken
        return True


def _rounded_up(quantity: Numbers, multiple: Numbers) -> Numbers:
    whole = np.ceil(quantity / np.where(multiple > 0, multiple, 1) - 1e-9) * multiple
    return np.where(multiple > 0, whole, quantity)
