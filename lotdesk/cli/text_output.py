"""The short summaries that a command ends with."""

from collections.abc import Iterator

from lotdesk.planning import Outcome, WeibullFit
from lotdesk.workbook.inputs import Inputs
from lotdesk.workbook.report import Answer, wording


def of_plan(answer: Answer, outcome: Outcome) -> Iterator[str]:
    yield wording.status(answer.result)
    yield from (f"  {label:<20}{text}" for label, text in _figures(answer, outcome))
    if answer.inputs.fit:
        yield wording.fit_used(answer.inputs.fit)
    if answer.saving_sentence:
        yield answer.saving_sentence


def of_inputs(inputs: Inputs) -> Iterator[str]:
    items, periods = inputs.problem.shape
    size = f"{wording.count(items, 'item')} over {wording.count(periods, 'period')}"
    yield f"The workbook has no input errors: {size}."
    if inputs.fit:
        yield wording.fit_used(inputs.fit)


def of_fit(fit: WeibullFit) -> Iterator[str]:
    yield f"Weibull fit of {wording.lives(fit)}, with 95% confidence intervals:"
    for name, value, (low, high) in (
        ("shape", fit.shape, fit.shape_interval),
        ("scale", fit.scale, fit.scale_interval),
    ):
        yield f"  Weibull {name}  {value:<12.6g}({low:.6g} to {high:.6g})"
    yield "Leave both blank on the Machine sheet, and each solve uses this fit."


def _figures(answer: Answer, outcome: Outcome) -> Iterator[tuple[str, str]]:
    result, machine, pms = answer.result, answer.inputs.problem.machine, answer.pm_periods
    total = wording.money(outcome.costs.total)
    yield "Total cost", total
    for label, cost in wording.cost_parts(outcome.costs).items():
        if cost:
            yield f"  {label}", wording.money(cost).rjust(len(total))
    if machine and outcome.reliability is not None:
        yield "PMs", f"{len(pms)}, at the start of {wording.listing(pms)}" if pms else "none"
        lowest = outcome.reliability.min()
        yield "Lowest reliability", f"{lowest:.2%} (minimum {machine.min_reliability:.2%})"
    if outcome.overtime.any():
        yield "Overtime", wording.quantity(outcome.overtime.sum())
    if short := answer.short_items:
        yield "Shortages", wording.count(short, "item")
    if answer.comparison and (calendar := answer.comparison.calendar.outcome):
        count = wording.count(int(calendar.plan.pm.sum()), "PM")
        yield "With calendar PM", f"{wording.money(calendar.costs.total)}, with {count}"
    yield "Method", f"{wording.method(result)}, {result.seconds:.1f} s"
