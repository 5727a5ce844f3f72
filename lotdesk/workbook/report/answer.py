"""Everything that one solve or comparison has to say."""

from dataclasses import dataclass, field
from datetime import datetime
from itertools import compress

from lotdesk.analysis import Comparison, Explanation
from lotdesk.solvers import Result, Status
from lotdesk.workbook.inputs import Inputs
from lotdesk.workbook.report import wording

NO_MACHINE = (
    "No maintenance is planned and reliability is not checked, "
    "because the workbook has no Machine sheet."
)


def input_warnings(inputs: Inputs) -> tuple[str, ...]:
    return *([] if inputs.problem.machine else [NO_MACHINE]), *map(str, inputs.warnings)


@dataclass(frozen=True, eq=False)
class Answer:
    inputs: Inputs  # Its problem is the one that was solved, overrides included
    result: Result  # Of a comparison, the run-based one
    explanation: Explanation | None = None  # Where the result has no plan
    comparison: Comparison | None = None
    overrides: tuple[str, ...] = ()  # What-if changes, as sentences
    when: datetime = field(default_factory=lambda: datetime.now().replace(microsecond=0))

    @property
    def warnings(self) -> tuple[str, ...]:
        """From reading and solving, each once."""
        return tuple(dict.fromkeys(input_warnings(self.inputs) + self.result.warnings))

    @property
    def pm_periods(self) -> list[str]:
        outcome = self.result.outcome
        return list(compress(self.inputs.problem.periods, outcome.plan.pm)) if outcome else []

    @property
    def short_items(self) -> int:
        outcome = self.result.outcome
        return int(outcome.shortage.any(axis=1).sum()) if outcome else 0

    @property
    def saving_sentence(self) -> str | None:
        """What run-based PM is worth, where a comparison found a run-based plan."""
        if self.comparison is None or self.result.outcome is None:
            return None
        saving, calendar = self.comparison.saving, self.comparison.calendar
        if saving is None:
            return f"Only run-based PM gave a plan. Under calendar PM: {wording.status(calendar)}"
        if abs(saving) < 0.005 and self.result.status is not Status.OPTIMAL:
            return "No run-based plan was found that beats calendar PM. A longer search might."
        if abs(saving) < 0.005:
            return "Run-based PM and calendar PM cost the same here."
        share = f" ({abs(saving) / calendar.total_cost:.1%})" if calendar.total_cost else ""
        verb, than = ("saves", "against") if saving > 0 else ("costs", "more than")
        return f"Run-based PM {verb} {wording.money(abs(saving))}{share} {than} calendar PM."
