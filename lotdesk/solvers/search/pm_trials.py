"""Turning a choice of PM periods into a plan."""

import math
from typing import Protocol

import numpy as np

from lotdesk.planning import Flags, Plan
from lotdesk.solvers.board import Board
from lotdesk.solvers.mip.linear_model import ABSENT
from lotdesk.solvers.search.pm_tree import Relaxation

_ROUNDED = 3  # Of the choices in a list


class Roundable(Relaxation, Protocol):
    def rounded(self) -> Plan | None:
        """A plan near the last solution, whose PMs are fixed."""


class PmTrials:
    """Rounds the relaxation for each choice once, if it may beat the board's plan."""

    def __init__(self, board: Board, relaxation: Roundable, least_cost: float) -> None:
        self.board, self.relaxation = board, relaxation
        self._ceiling = 1.1 * least_cost + 1  # The simplex method is slow on hopeless choices
        self._tried: set[bytes] = set()
        self._loss = math.inf  # The least that rounding has added to an estimate

    def try_best_of(self, choices: list[Flags]) -> None:
        estimates = [self._estimate(pm) for pm in choices]
        for rank in np.argsort(estimates)[:_ROUNDED]:
            if estimates[rank] < math.inf:
                self.attempt(choices[rank])

    def attempt(self, pm: Flags) -> Plan | None:
        if pm.tobytes() in self._tried:
            return None
        self._tried.add(pm.tobytes())
        if (estimate := self._estimate(pm)) == math.inf:
            return None
        plan = self.relaxation.rounded()
        cost = self.board.offer(plan)
        self._loss = min(self._loss, cost - estimate)
        return plan if cost < math.inf else None

    def _estimate(self, pm: Flags) -> float:
        """Infinite where rounding is not worth its time."""
        counts = self.relaxation.machine.pm_count
        so_far = pm.cumsum()[counts != ABSENT]
        self.relaxation.program.limit(counts[counts != ABSENT], so_far, so_far)
        loss = self._loss / 2 if self._loss < math.inf else 0
        cutoff = min(self.board.cost - loss, self._ceiling)
        estimate, _ = self.relaxation.solve(cutoff)
        return estimate if estimate < cutoff else math.inf
