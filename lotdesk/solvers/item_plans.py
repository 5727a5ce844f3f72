"""Each item's cheapest lots when machine time has a price but no limit: all items at once."""

import numpy as np

from lotdesk.planning import Numbers
from lotdesk.solvers.needs import NEGLIGIBLE, Needs

_TABLE_SIZE = 4_000_000  # Numbers held at a time; more items than fit are planned in batches


class ItemPlanner:
    """Wagner and Whitin's recursion, over the running total of production.

    Some cheapest plan keeps that total on levels where the cost of stock bends, so only those
    are tried. With `lot_rules` the plans keep minimum lots and multiples, but may then miss
    the cheapest; without, their cost is a lower bound.
    """

    def __init__(self, needs: Needs, lot_rules: bool = True) -> None:
        self.needs = needs
        problem = needs.problem
        smallest = needs.smallest_lot * lot_rules
        has_minimum = bool((smallest[:, 0] > problem.lot_multiple).any())
        levels = [np.zeros_like(smallest), needs.wanted]
        if problem.may_be_short.any():
            levels += [needs.safe, needs.required[:, -1:]]
            levels += [needs.empty] if problem.safety_stock.any() else []
        if has_minimum:
            levels += [needs.wanted + smallest]
        all_levels = np.maximum(np.hstack(levels), 0)
        self._levels = np.sort(needs.rounded_up(all_levels) if lot_rules else all_levels, axis=1)
        # By level: how many levels lie far enough below it for a lot to bridge the distance
        least = np.maximum(smallest - NEGLIGIBLE, NEGLIGIBLE)
        self._below = np.array(
            [np.searchsorted(row, row - gap) for row, gap in zip(self._levels, least, strict=True)]
        )

    def plan(self, run_price: Numbers, setup_price: Numbers) -> tuple[Numbers, Numbers]:
        """The free lots, and by item their cost at these prices per hour; infinite if it has none."""
        problem, needs = self.needs.problem, self.needs
        unit = problem.unit_cost + np.outer(problem.run_time, run_price)
        setup = problem.setup_cost + np.outer(problem.setup_time, setup_price)
        setup[~needs.free] = np.inf
        items, periods = problem.shape
        size = max(_TABLE_SIZE // (periods * self._levels.shape[1]), 1)
        batches = [slice(first, first + size) for first in range(0, items, size)]
        lots, costs = zip(*(self._plan(batch, unit, setup) for batch in batches), strict=True)
        return np.vstack(lots), np.concatenate(costs) + needs.locked_cost

    def _plan(self, batch: slice, unit: Numbers, setup: Numbers) -> tuple[Numbers, Numbers]:
        levels, below, unit, setup = self._levels[batch], self._below[batch], unit[batch], setup[batch]
        (items, count), periods = levels.shape, unit.shape[1]
        rows = np.arange(items)
        sources = below + rows[:, None] * (count + 1)
        cheapest = np.full((items, count + 1), np.inf)
        cost = np.where(levels == 0, 0, np.inf)
        tables = []
        for period in range(periods):
            made = unit[:, period, None] * levels
            np.minimum.accumulate(cost - made, axis=1, out=cheapest[:, 1:])
            with_lot = cheapest.take(sources) + made + setup[:, period, None]
            tables.append((cost, with_lot < cost))
            cost = np.minimum(cost, with_lot) + self._stock_cost(batch, period)

        lots, level = np.zeros(unit.shape), cost.argmin(axis=1)
        for period, (before, has_lot) in reversed(list(enumerate(tables))):
            origins = before - unit[:, period, None] * levels
            origins[np.arange(count) >= below[rows, level, None]] = np.inf
            origin = np.where(has_lot[rows, level], origins.argmin(axis=1), level)
            lots[:, period], level = levels[rows, level] - levels[rows, origin], origin
        return lots, cost.min(axis=1)

    def _stock_cost(self, batch: slice, period: int) -> Numbers:
        needs, problem, levels = self.needs, self.needs.problem, self._levels[batch]
        at = batch, period, None
        cost = problem.holding_cost[at] * np.maximum(levels - needs.empty[at], 0)
        if problem.may_be_short.any():
            short = np.maximum(needs.safe[at] - levels, 0)
            cost += np.nan_to_num(problem.shortage_cost[batch, None]) * short
        cost[levels < needs.required[at] - NEGLIGIBLE] = np.inf
        return np.asarray(cost)
