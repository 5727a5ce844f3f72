"""Where a running method posts its plans and bounds, and learns when to end."""

import math
import threading
import time
from collections.abc import Callable
from typing import Any

from lotdesk.planning import Plan, Problem, audit, evaluate
from lotdesk.solvers.result import OPTIMALITY_GAP

AIMED_GAP = 0.99 * OPTIMALITY_GAP  # So that rounding cannot undo a proof

News = dict[str, Any]


class Board:
    """Keeps the best audited plan and the best bound, for any number of threads."""

    def __init__(
        self, problem: Problem, seconds: float, publish: Callable[[News], None] = lambda _: None
    ) -> None:
        self.problem = problem
        self.plan: Plan | None = None
        self.cost = math.inf
        self.bound = -math.inf
        self.finished = threading.Event()
        self.winding_up = threading.Lock()  # Held by whoever has a plan to fetch after the end
        self._started, self._seconds = time.monotonic(), seconds
        self._publish = publish
        self._lock = threading.Lock()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def time_left(self) -> float:
        return 0 if self.finished.is_set() else max(self._seconds - self.elapsed, 0)

    @property
    def cutoff(self) -> float:
        """Only plans below this cost stand in the way of a proof."""
        return self.cost * (1 - AIMED_GAP)

    def offer(self, plan: Plan | None) -> float:
        """Keep the plan if it is the best yet. Returns its cost; infinite if it breaks a rule."""
        outcome = plan and evaluate(self.problem, plan)
        if not outcome or audit(self.problem, outcome):
            return math.inf
        cost = outcome.costs.total
        with self._lock:
            if cost < self.cost * (1 - 1e-10):
                self.plan, self.cost = plan, cost
                self._post(plan=plan)
        return cost

    def prove(self, bound: float) -> None:
        """No plan costs less than `bound`. Infinite means that there is no plan."""
        with self._lock:
            if bound > self.bound:
                self.bound = bound
                self._post(bound=bound)

    def tell(self, **news: str) -> None:
        """Pass on a `stage`, a `warning`, a `failure` or the `engine` in use."""
        with self._lock:
            self._post(**news)

    def _post(self, **news: object) -> None:
        self._publish(news)
        if self.bound >= self.cost * (1 - OPTIMALITY_GAP) or self.cost == 0:
            self.finished.set()
