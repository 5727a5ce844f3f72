"""Improving the best plan by solving one small part of it exactly, again and again."""

import math
from dataclasses import replace

import numpy as np
from numpy.random import default_rng

from lotdesk.planning import Flags, Plan
from lotdesk.solvers.board import Board
from lotdesk.solvers.mip.highs import NO_HEURISTICS
from lotdesk.solvers.mip.solving import Mip
import os
E=os.environ.get

_WINDOWS = 4, 6, 10, 16  # Periods
_SECONDS = float(E("AIM",0.1))  # Parts grow or shrink so that they take about this long
_MARGIN = int(E("M",3))  # Periods beside the window in which lots may change their size
_RESIZED_ITEMS = int(E("Q",30))


class Neighbourhoods:
    """Each part is a few items over a window of periods, with the PMs in that window."""

    def __init__(self, board: Board, seed: int) -> None:
        self.board, self._random = board, default_rng(seed)
        self._size = 60.0  # Setups
        self._last_cost = math.inf
        self._searched = 0  # Setups freed since the plan last improved

    @property
    def are_promising(self) -> bool:
        improved = self.board.cost < self._last_cost
        return improved or self._searched < float(E("PA",2)) * self.board.problem.demand.size

    def search(self) -> None:
        board, started = self.board, self.board.elapsed
        if board.cost < self._last_cost:
            self._last_cost, self._searched = board.cost, 0
        plan = board.plan
        assert plan
        setups, quantities, window = self._draw()
        mip = around(board, plan, setups, quantities, window)
        patience = 1 + self._searched / setups.size / 4  # Where small parts fail, try larger ones
        seconds = _SECONDS * min(patience, 10)
        mip.solve(3 * seconds, plan, gap=1e-6, mip_allow_restart=False, **NO_HEURISTICS)
        if mip.plan and (now := board.plan) and now not in (plan, mip.plan):
            # The other thread has moved on meanwhile; both changes often go together
            lots = (now.lots + (mip.plan.lots - plan.lots)).round(9)
            board.offer(Plan(lots, now.pm ^ mip.plan.pm ^ plan.pm))
        self._searched += int(setups.sum())
        self._size *= 1.1 if board.elapsed - started < seconds else 0.85
        self._size = min(max(self._size, 20), setups.size)

    def _draw(self) -> tuple[Flags, Flags, Flags]:
        (items, periods), random = self.board.problem.shape, self._random
        count = int(np.clip(self._size / random.choice(_WINDOWS), 2, items))
        length = int(np.clip(self._size / count, 2, periods))
        middle = random.integers(periods)
        time = np.arange(periods) - np.clip(middle - length // 2, 0, periods - length)
        window = (time >= 0) & (time < length)
        beside = (time >= -_MARGIN) & (time < length + _MARGIN)
        rank = random.permutation(items)[:, None]
        return (rank < count) & window, (rank < max(count, _RESIZED_ITEMS)) & beside, window


def around(board: Board, plan: Plan, setups: Flags, quantities: Flags, pm: Flags) -> Mip:
    """The plans that differ from `plan` only in these setups, lot sizes and PMs."""
    problem, made = board.problem, plan.lots > 0
    movable = (setups | (quantities & made)) & ~problem.is_locked
    part = replace(
        problem,
        locked_lots=np.where(movable, math.nan, plan.lots),
        must_pm=problem.must_pm | (plan.pm & ~pm),
        never_pm=problem.never_pm | (~plan.pm & ~pm),
    )
    return Mip(board, part, forced=made & ~setups)
