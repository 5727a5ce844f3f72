"""Branch and bound over when the PMs take place, with the setups left relaxed."""

import heapq
import math
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from lotdesk.planning import Flags, Numbers, Plan
from lotdesk.planning.calendar_policy import pm_allowed
from lotdesk.solvers.board import Board
from lotdesk.solvers.mip.highs import WHOLE, LinearProgram
from lotdesk.solvers.mip.linear_model import ABSENT, values_of
from lotdesk.solvers.mip.machine import MachineModel


class Relaxation(Protocol):
    machine: MachineModel
    program: LinearProgram

    def solve(self, cutoff: float) -> tuple[float, float]:
        """An estimate of the least cost, and a lower bound. It may give up at `cutoff`."""


@dataclass(eq=False)
class Branch:
    """All plans whose count of PMs up to each period lies from `least` to `most`."""

    least: Numbers
    most: Numbers
    estimate: float
    bound: float
    basis: Any = None  # Where its last relaxation, or its parent's, ended
    split: tuple[int, int, float] | None = None  # The side, period and distance that made it

    def __lt__(self, other: "Branch") -> bool:
        return self.estimate < other.estimate


@dataclass(eq=False)
class Leaf:
    """A branch whose relaxation has whole PMs, and the best plan known in it."""

    least: Numbers
    most: Numbers
    bound: float
    pm: Flags
    plan: Plan | None = None
    cost: float = math.inf


class PmTree:
    """Splits all plans that could beat the board's into leaves."""

    def __init__(self, board: Board, relaxation: Relaxation) -> None:
        self.board, self.relaxation, self.program = board, relaxation, relaxation.program
        model, counts = relaxation.machine.model, relaxation.machine.pm_count
        self._counts = counts = counts[counts != ABSENT]
        self._open = [Branch(model.lower[counts], model.upper[counts], *relaxation.solve(math.inf))]
        self.root = self._open[0].estimate
        self._cut_off = math.inf  # The least bound of the branches that were dropped
        # By side and period: what branching there has added to the cost so far
        self._gains = np.zeros((2, len(counts)))
        self._trials = np.zeros_like(self._gains)

    @property
    def is_finished(self) -> bool:
        return not self._open

    @property
    def bound(self) -> float:
        """For all plans outside the leaves."""
        return min([self._cut_off, *(branch.bound for branch in self._open)])

    def plunge(self) -> Leaf | None:
        """From the most promising branch down, until it is a leaf or no longer promising."""
        branch = heapq.heappop(self._open)
        if branch.basis:
            self.program.basis = branch.basis
        ceiling = self._ceiling(branch.estimate)
        while self._is_below(branch, min(ceiling, self.board.cutoff)):
            solution = self.program.solution
            if (pm := self._whole_pm(solution)) is not None:
                return Leaf(branch.least, branch.most, branch.bound, pm)
            branch, other = self._children(branch, solution[self._counts])
            heapq.heappush(self._open, other)
        if branch.estimate < self.board.cutoff:
            heapq.heappush(self._open, branch)
        else:
            self._cut_off = min(self._cut_off, branch.bound)
        return None

    def _ceiling(self, estimate: float) -> float:
        """Without one, the simplex method can spend minutes on a hopeless branch."""
        scale, rise = abs(self.root) + 1, estimate - self.root
        return estimate + max(rise / 2, scale / 1000) if rise < 100 * scale else math.inf

    def _is_below(self, branch: Branch, cutoff: float) -> bool:
        if branch.estimate >= cutoff:
            return False
        self.program.limit(self._counts, branch.least, branch.most)
        estimate, bound = self.relaxation.solve(cutoff)
        if branch.split and estimate < math.inf:
            side, period, distance = branch.split
            self._gains[side, period] += max(estimate - branch.estimate, 0) / distance
            self._trials[side, period] += 1
        branch.estimate, branch.bound, branch.split = estimate, max(bound, branch.bound), None
        branch.basis = self.program.basis
        return estimate < cutoff

    def _children(self, branch: Branch, counts: Numbers) -> tuple[Branch, Branch]:
        """The one nearer to the relaxation's counts comes first."""
        excess = counts - np.floor(counts + WHOLE)
        excess[excess < WHOLE] = 0
        distances = np.array([excess, 1 - excess])
        if branch.least[-1] < branch.most[-1]:  # The number of PMs matters most
            period = len(counts) - 1
        else:
            usual = (self._gains.sum() + 1) / (self._trials.sum() + 1)
            gains = (self._gains + 0.1 * usual) / (self._trials + 0.1) * distances
            period = int((np.maximum(gains, 1e-3 * usual).prod(axis=0) * (excess > 0)).argmax())
        split = min(np.floor(counts[period] + WHOLE), branch.most[period] - 1)
        most, least = branch.most.copy(), branch.least.copy()
        most[period], least[period] = split, split + 1
        fewer, more = replace(branch, most=most), replace(branch, least=least)
        for side, child in enumerate((fewer, more)):
            child.split = (side, period, distances[side, period]) if excess[period] else None
        return (fewer, more) if counts[period] - split < 0.5 else (more, fewer)

    def _whole_pm(self, solution: Numbers) -> Flags | None:
        """Whole PMs that suit the relaxation's production as it stands, and cost no more."""
        model = self.relaxation.machine
        problem, counts = model.problem, values_of(model.pm_count, solution)
        shares = np.diff(counts, prepend=0)
        if problem.machine is None or (np.abs(counts - counts.round()) <= 2 * WHOLE).all():
            return shares > 0.5
        machine, pm, rows = problem.machine, problem.required_pm, model.capacity_rows
        spare = model.model.row_upper[rows] - self.program.row_values[rows]
        fits = pm_allowed(problem) & (spare > machine.pm_duration * (1 - shares) - WHOLE)
        run_time, wear, last = solution[model.run_time], machine.starting_wear or 0.0, -1
        for period, hours in enumerate(run_time):
            wear += hours
            if pm[period] or wear > machine.wear_limit + WHOLE:
                choices = np.flatnonzero(fits[last + 1 : period + 1])
                if not len(choices):
                    return None
                last += 1 + int(choices[-1])
                pm[last], wear = True, run_time[last : period + 1].sum()
                if wear > machine.wear_limit + WHOLE:
                    return None
        return pm if pm.sum() <= counts[-1] + WHOLE else None
