from lotdesk.solvers import exact
from lotdesk.solvers.board import Board


def run(board: Board) -> None:
    exact.run(board, "highs")
