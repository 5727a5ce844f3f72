"""Each item's cheapest lots when machine time has a price but no limit: all items at once."""

from functools import cache

import numpy as np

from lotdesk.planning import Numbers
from lotdesk.solvers.needs import NEGLIGIBLE, Needs

_BATCH_SIZE = 20_000  # Levels worked on at a time: few enough to stay in the processor's cache
_KEPT_SIZE = 30_000_000  # Stock costs are worked out only once if there are no more than this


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
            levels += [needs.wanted + lots * smallest for lots in (-1, 1, 2)]
        all_levels = np.maximum(np.hstack(levels), 0)
        all_levels = np.sort(needs.rounded_up(all_levels) if lot_rules else all_levels, axis=1)
        least_lot = np.maximum(smallest - NEGLIGIBLE, NEGLIGIBLE)
        items, periods = problem.shape
        size = max(_BATCH_SIZE // all_levels.shape[1], 1)
        keep = all_levels.size * periods < _KEPT_SIZE
        batches = (slice(first, first + size) for first in range(0, items, size))
        self._batches = [_Batch(needs, at, all_levels[at], least_lot[at], keep) for at in batches]

    def plan(self, run_price: Numbers, setup_price: Numbers) -> tuple[Numbers, Numbers]:
        """The free lots, and by item their cost at these hourly prices; infinite without any."""
        problem, needs = self.needs.problem, self.needs
        unit = problem.unit_cost + np.outer(problem.run_time, run_price)
        setup = problem.setup_cost + np.outer(problem.setup_time, setup_price)
        setup[~needs.free] = np.inf
        plans = (batch.plan(unit[batch.items], setup[batch.items]) for batch in self._batches)
        lots, costs = zip(*plans, strict=True)
        return np.vstack(lots), np.concatenate(costs) + needs.locked_cost


class _Batch:
    """Some of the items. Arrays are by level and item."""

    def __init__(
        self, needs: Needs, items: slice, levels: Numbers, least_lot: Numbers, keep: bool
    ) -> None:
        self.needs, self.items, self._levels = needs, items, levels.T.copy()
        # How many levels lie far enough below each for a lot to bridge the distance
        pairs = zip(levels, least_lot, strict=True)
        self._below = np.array([np.searchsorted(row, row - lot) for row, lot in pairs]).T.copy()
        # By period: the lowest level that any item may be on
        pairs = zip(levels, needs.required[items] - NEGLIGIBLE, strict=True)
        self._lowest = np.min([np.searchsorted(row, least) for row, least in pairs], axis=0)
        self._lowest = np.minimum(self._lowest, len(self._levels) - 1)
        self._stock_cost = cache(self._cost_of_stock) if keep else self._cost_of_stock

    def plan(self, unit: Numbers, setup: Numbers) -> tuple[Numbers, Numbers]:
        levels, (count, items) = self._levels, self._levels.shape
        each = np.arange(items)
        sources = self._below * items + each
        cheapest = np.full((count + 1, items), np.inf)
        cost, low, tables = np.where(levels == 0, 0, np.inf), 0, []
        for period, lowest in enumerate(self._lowest):
            made = unit[:, period] * levels[low:]
            origins, kept = cost - made, slice(lowest - low, None)
            np.minimum.accumulate(origins, axis=0, out=cheapest[low + 1 :])
            with_lot = cheapest.take(sources[lowest:]) + made[kept] + setup[:, period]
            tables.append((low, lowest, origins, with_lot < cost[kept]))
            cost = np.minimum(cost[kept], with_lot) + self._stock_cost(period)
            cheapest[low : lowest + 1], low = np.inf, lowest

        lots, level = np.zeros(unit.shape), low + cost.argmin(axis=0)
        for period, (low, lowest, origins, has_lot) in reversed(list(enumerate(tables))):
            at = np.flatnonzero(has_lot[level - lowest, each])
            in_reach = np.arange(low, count)[:, None] < self._below[level[at], at]
            origin = low + np.where(in_reach, origins[:, at], np.inf).argmin(axis=0)
            lots[at, period], level[at] = levels[level[at], at] - levels[origin, at], origin
        return lots, cost.min(axis=0)

    def _cost_of_stock(self, period: int) -> Numbers:
        needs, problem, at = self.needs, self.needs.problem, (self.items, period)
        levels = self._levels[self._lowest[period] :]
        cost = problem.holding_cost[at] * np.maximum(levels - needs.empty[at], 0)
        if problem.may_be_short.any():
            short = np.maximum(needs.safe[at] - levels, 0)
            cost += np.nan_to_num(problem.shortage_cost[self.items]) * short
        cost[levels < needs.required[at] - NEGLIGIBLE] = np.inf
        return np.asarray(cost)
