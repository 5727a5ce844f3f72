"""Small parts of a problem: all of a plan is kept but a few items over a window of periods."""

import math
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from lotdesk.planning import Flags, Plan
from lotdesk.solvers.board import Board
from lotdesk.solvers.mip.solving import Mip

_WINDOWS = 4, 6, 10, 16  # Periods
_MARGIN = 3  # Periods beside the window in which lots may change their size
_RESIZED_ITEMS = 30


def around(board: Board, plan: Plan, period: int, size: float, random: Generator) -> Mip:
    """The plans that differ from `plan` only near `period`, in about `size` setups and the PMs."""
    problem = board.problem
    items, periods = problem.shape
    count = int(np.clip(size / random.choice(_WINDOWS), min(2, items), items))
    length = int(np.clip(size / count, min(2, periods), periods))
    time = np.arange(periods) - np.clip(period - length // 2, 0, periods - length)
    window = (time >= 0) & (time < length)
    rank = random.permutation(items)[:, None]
    setups = (rank < count) & window
    # Lots in whole multiples are integers too, and would make the part too hard
    resized = (rank < count) | ((rank < _RESIZED_ITEMS) & (problem.lot_multiple[:, None] == 0))
    beside = (time >= -_MARGIN) & (time < length + _MARGIN)
    return part(board, plan, setups, resized & beside, window)


def part(board: Board, plan: Plan, setups: Flags, sizes: Flags, pm: Flags) -> Mip:
    """The plans that differ from `plan` only in these setups, lot sizes and PMs."""
    problem, made = board.problem, plan.lots > 0
    movable = (setups | (sizes & made)) & ~problem.is_locked
    narrowed = replace(
        problem,
        locked_lots=np.where(movable, math.nan, plan.lots),
        must_pm=problem.must_pm | (plan.pm & ~pm),
        never_pm=problem.never_pm | (~plan.pm & ~pm),
    )
    return Mip(board, narrowed, forced=made & ~setups)
