"""A rough model that suggests good PM periods in a moment, however many items there are."""

import math
from collections.abc import Iterator

import numpy as np

from lotdesk.planning import Flags
from lotdesk.solvers.board import Board
from lotdesk.solvers.item_plans import ItemPlanner
from lotdesk.solvers.mip.highs import LinearProgram
from lotdesk.solvers.mip.linear_model import LinearModel, shifted
from lotdesk.solvers.mip.machine import MachineModel
from lotdesk.solvers.needs import Needs
from lotdesk.solvers.search.pm_tree import PmTree

_CHOICES = 8

# Work that is moved costs more by the hour, as the items that are cheap to move run out
_STEP_WIDTHS = np.array([0.1, 0.1, 0.2, 0.4, 0.8, np.inf])[:, None]  # In periods of work
_STEP_COSTS = np.array([0.1, 0.15, 0.25, 0.4, 0.7, 1.3])[:, None]  # In average holding costs


def suggested_pm(board: Board, seconds: float) -> Iterator[list[Flags]]:
    """Ways to place the PMs: one as soon as can be, then a few more. Each list takes `seconds`."""
    # A board of its own, as the real plans' costs must not cut the rough model's branches
    tree = PmTree(Board(board.problem, math.inf), _Sketch(Needs(board.problem)))
    for count in 1, _CHOICES:
        found: dict[bytes, Flags] = {}
        started = board.elapsed
        while len(found) < count and not tree.is_finished and board.elapsed < started + seconds:
            if leaf := tree.plunge():
                found[leaf.pm.tobytes()] = leaf.pm
        yield list(found.values())


class _Sketch:
    """All items as one flow of work, which costs more the further it is from its ideal timing."""

    def __init__(self, needs: Needs) -> None:
        problem, model = needs.problem, LinearModel()
        self.machine = machine = MachineModel(model, needs)
        every = machine.every
        lots, costs = ItemPlanner(needs).plan(0.0 * every, 0.0 * every)
        ideal = problem.run_time @ lots
        hours = max(ideal.sum(), 1e-6)
        work = model.variables(every)
        model.add_to(machine.run_rows, (1, work))
        model.add_to(machine.capacity_rows, ((problem.setup_time @ (lots > 0)).sum() / hours, work))
        done = model.variables(every, lower=problem.run_time @ needs.required)
        model.rows(every, (1, done), (-1, shifted(done)), (-1, work), lower=0, upper=0)

        holding = problem.holding_cost.mean(axis=1) @ lots.sum(axis=1) / hours
        steps, widths = every & (_STEP_WIDTHS > 0), _STEP_WIDTHS * hours / len(every)
        ahead, behind = (model.variables(steps, holding * _STEP_COSTS, 0, widths) for _ in range(2))
        target = ideal.cumsum()
        model.rows(every, (1, done), (-1, ahead), (1, behind), lower=target, upper=target)
        model.offset = float(costs[np.isfinite(costs)].sum())
        self.program = LinearProgram(model)

    def solve(self, cutoff: float) -> tuple[float, float]:
        return self.program.solve(cutoff), -np.inf
