"""The three-stage heuristic of Lu, Zhang and Han (2013)."""

from lotdesk.planning import Plan, calendar_pm
from lotdesk.solvers.board import Board
from lotdesk.solvers.needs import Needs
from lotdesk.solvers.three_stage.lagrangian import STEPS, calendar_capacity, plan_lots
from lotdesk.solvers.three_stage.reinsertion import with_run_based_pm

__all__ = ["STEPS", "three_stage"]


def three_stage(board: Board, share: float, steps: int = STEPS) -> Plan:
    """Offer each plan found within `share` of the time left.

    Returns the last attempt, which may break a rule.
    """
    needs = Needs(board.problem)
    pm = calendar_pm(board.problem)
    attempt = Plan(needs.locked, pm)
    capacity = calendar_capacity(board.problem, pm)
    for lots in plan_lots(needs, capacity, steps, share * board.time_left):
        attempt = Plan(lots + needs.locked, pm)
        board.offer(attempt)  # Stage 3 can fail, or cost more than it saves
        board.offer(with_run_based_pm(needs, lots))
    return attempt
