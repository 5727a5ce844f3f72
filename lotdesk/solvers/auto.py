"""The `auto` method: an anytime search on two threads. docs/solving.md describes it."""

import math
import threading

from lotdesk.solvers.board import Board
from lotdesk.solvers.heuristic import first_plan
from lotdesk.solvers.mip.highs import SolverError
from lotdesk.solvers.mip.solving import Mip
from lotdesk.solvers.search.column_relaxation import ColumnRelaxation
from lotdesk.solvers.search.lot_relaxation import LotRelaxation
from lotdesk.solvers.search.neighbourhoods import Neighbourhoods
from lotdesk.solvers.search.pm_tree import PmTree
from lotdesk.solvers.search.pm_trials import PmTrials
from lotdesk.solvers.search.proof import Proof
from lotdesk.solvers.search.sketch import suggested_pm
from lotdesk.solvers.three_stage import STEPS

_LARGE = 8_000  # Item-periods, beyond which the whole formulation is too slow to be of use
_MEDIUM = 3_000  # Item-periods, beyond which columns are rounded several times faster than setups
_SMALL = 400  # Item-periods, up to which the MIP copes with minimum lots and multiples unaided
_SKETCH_SECONDS = 0.4  # Or as long as the first relaxation took
_FAR_FROM_PROOF = 0.01  # At a wider gap a better plan is worth more than a better bound


def run(board: Board) -> None:
    proof = Proof(board)
    threading.Thread(target=_improve, args=(board, proof), daemon=True).start()
    try:
        _explore(board, proof)
    except SolverError:  # The MIP's presolve copes with most of what troubles a relaxation
        Mip(board).solve_whole()
    board.finished.wait()


def _improve(board: Board, proof: Proof) -> None:
    """Find a first plan and improve it. Help with the proof while that yields nothing."""
    first_plan(board, share=0.25, steps=min(5 + board.problem.demand.size // 200, STEPS))
    board.tell(stage="Improving the plan")
    neighbourhoods = Neighbourhoods(board, seed=1)
    while board.time_left and board.plan:
        if neighbourhoods.are_promising or not proof.advance():
            neighbourhoods.search()


def _explore(board: Board, proof: Proof) -> None:
    """Split all plans by their PMs, round each good choice into a plan, and rule out the rest."""
    problem, size = board.problem, board.problem.demand.size
    relaxation = ColumnRelaxation(board) if size > _LARGE else LotRelaxation(board)
    tree = PmTree(board, relaxation)
    proof.post(outside=tree.bound)
    if tree.bound == math.inf:
        return
    least_cost, seconds = tree.root, max(_SKETCH_SECONDS, board.elapsed)
    has_lot_rules = problem.min_lot.any() or problem.lot_multiple.any()
    if (_SMALL if has_lot_rules else _MEDIUM) < size <= _LARGE:
        relaxation = ColumnRelaxation(board)
        least_cost, _ = relaxation.solve(math.inf)
    trials = PmTrials(board, relaxation, least_cost)
    for choices in suggested_pm(board, seconds):
        trials.try_best_of(choices)

    neighbourhoods = Neighbourhoods(board, seed=2)
    while board.time_left:
        is_far = board.cost * (1 - _FAR_FROM_PROOF) > board.bound
        if board.plan and is_far and neighbourhoods.are_promising:
            neighbourhoods.search()
        elif not tree.is_finished:
            if leaf := tree.plunge():
                leaf.plan = trials.attempt(leaf.pm)
                leaf.cost = board.offer(leaf.plan)
                proof.add(leaf)
            proof.post(outside=tree.bound)
        elif size <= _LARGE and proof.advance():
            continue
        elif board.plan:
            neighbourhoods.search()
        else:
            board.finished.wait(0.02)
