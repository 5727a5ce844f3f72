"""One entry to every solving method."""

from lotdesk.planning import Plan, Problem
from lotdesk.solvers.result import OnProgress, Result, StopRule

METHODS = ("auto", "exact", "heuristic")
ENGINES = ("cbc", "highs")
DEFAULT_TIME_LIMIT = 10.0


def solve(
    problem: Problem,
    method: str = "auto",
    *,
    solver: str = "cbc",
    time_limit: float = DEFAULT_TIME_LIMIT,
    stop: StopRule | None = None,
    on_progress: OnProgress | None = None,
    start: Plan | None = None,
) -> Result:
    """Find the cheapest plan that `method` can within `time_limit` seconds.

    `stop` is asked many times a second; once it returns True, the best plan so far is returned.
    It and `on_progress` are called in the caller's thread. `solver` is the engine of `exact`.
    Where `start` keeps the rules, the result is never dearer than it.
    """
    raise NotImplementedError
