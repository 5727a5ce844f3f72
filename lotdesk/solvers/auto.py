"""The `auto` method: an anytime search on two threads. docs/solving.md describes it."""

import math
import threading

from lotdesk.solvers.board import Board
from lotdesk.solvers.mip.highs import SolverError
from lotdesk.solvers.mip.solving import Mip
from lotdesk.solvers.search.column_relaxation import ColumnRelaxation
from lotdesk.solvers.search.lot_relaxation import LotRelaxation
from lotdesk.solvers.search.neighbourhoods import Neighbourhoods
from lotdesk.solvers.search.pm_tree import PmTree
from lotdesk.solvers.search.proof import Proof
from lotdesk.solvers.three_stage import three_stage
import os
E=os.environ.get

_FAR_FROM_PROOF = 0.01  # At a wider gap a better plan is worth more than a better bound


def run(board: Board) -> None:
    proof = Proof(board)
    improver = threading.Thread(target=_improve, args=(board, proof), daemon=True)
    improver.start()
    try:
        _bound(board, proof)
    except SolverError:  # Numbers that trouble a warm start often yield to the MIP's presolve
        Mip(board).solve_whole()
    board.finished.wait()


def _improve(board: Board, proof: Proof) -> None:
    """Find a first plan and improve it. Help with the proof while that yields nothing."""
    three_stage(board, share=0.25, steps=int(E("ST",15)))
    if not board.plan:
        Mip(board).solve_whole(until_first_plan=True)
    neighbourhoods = Neighbourhoods(board, seed=1)
    while board.time_left and board.plan:
        if neighbourhoods.are_promising or not proof.advance():
            neighbourhoods.search()


def _bound(board: Board, proof: Proof) -> None:
    """Split all plans by their PMs, round each good choice into a plan, and rule out the rest."""
    tree = PmTree(board, (ColumnRelaxation if E('CR') else LotRelaxation)(board))
    neighbourhoods = Neighbourhoods(board, seed=2)
    tried: set[bytes] = set()
    while board.time_left:
        proof.post(outside=tree.bound)
        is_far = board.cost * (1 - _FAR_FROM_PROOF) > board.bound
        if board.plan and tried and is_far and neighbourhoods.are_promising:
            neighbourhoods.search()
        elif not tree.is_finished:
            board.tell(stage="Choosing when to maintain")
            if leaf := tree.plunge():
                if leaf.pm.tobytes() not in tried and leaf.estimate < board.cost - float(E("DM",0))*(board.cost-board.bound):
                    tried.add(leaf.pm.tobytes())
                    leaf.plan = tree.plan_for(leaf)
                    leaf.cost = board.offer(leaf.plan)
                proof.add(leaf)
                if E("V"): print(f"{board.elapsed:.2f} leaf {leaf.pm.sum()} {leaf.estimate:.0f} {leaf.cost:.0f} best {board.cost:.0f} bound {board.bound:.0f}")
        elif not proof.advance():
            if board.plan:
                neighbourhoods.search()
            else:
                board.finished.wait(0.02)
