"""Why a solve ended without a plan, and what would make one possible."""

from dataclasses import dataclass

from lotdesk.planning import Problem
from lotdesk.solvers import DEFAULT_TIME_LIMIT, OnProgress, Result, StopRule


@dataclass(frozen=True)
class Explanation:
    """Whole sentences for a planner. Each remedy alone gives a plan; the smallest is first."""

    reasons: tuple[str, ...]
    remedies: tuple[str, ...] = ()

    @property
    def messages(self) -> tuple[str, ...]:
        return self.reasons + self.remedies


def explain(
    problem: Problem,
    result: Result,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    stop: StopRule | None = None,
    on_progress: OnProgress | None = None,
) -> Explanation:
    """Explain a `result` that has no plan, whether none exists or none was found."""
    raise NotImplementedError
