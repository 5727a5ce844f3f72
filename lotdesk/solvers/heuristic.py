"""The `heuristic` method: the three stages, and a repair where they find no valid plan."""

from lotdesk.solvers.board import Board
from lotdesk.solvers.mip.solving import Mip
from lotdesk.solvers.repair import repaired
from lotdesk.solvers.three_stage import STEPS, three_stage

_REPAIRED = (
    "The heuristic's own plan broke a rule, so a repair step changed it until it kept them all."
)
_NO_OVERTIME = "The heuristic uses overtime only where it has to. Other methods may find it pays."


def run(board: Board) -> None:
    board.tell(stage="Running the three-stage heuristic")
    was_repaired = first_plan(board, share=0.6)
    if was_repaired:
        board.tell(warning=_REPAIRED)
    elif board.plan and board.problem.overtime_limit.any():
        board.tell(warning=_NO_OVERTIME)


def first_plan(board: Board, share: float, steps: int = STEPS) -> bool:
    """Look until the board has a plan. Returns whether that took a repair."""
    attempt = three_stage(board, share, steps)
    if board.plan:
        return False
    board.offer(repaired(board, attempt, attempts=8))
    if not board.plan:
        Mip(board).solve_whole(until_first_plan=True)
    return board.plan is not None
