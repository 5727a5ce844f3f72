"""The `heuristic` method: the three stages, and a repair where they find no valid plan."""

from lotdesk.solvers.board import Board
from lotdesk.solvers.mip.solving import Mip
from lotdesk.solvers.three_stage import three_stage


def run(board: Board) -> None:
    board.tell(stage="Running the three-stage heuristic")
    three_stage(board, share=0.8)
    if not board.plan:
        Mip(board).solve_whole(until_first_plan=True)
