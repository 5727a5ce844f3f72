"""The objects that --json prints. Their keys are a public contract: add, but never rename."""

from dataclasses import asdict

from lotdesk.planning import WeibullFit
from lotdesk.solvers import Result
from lotdesk.workbook.books import Saved
from lotdesk.workbook.inputs import InputError
from lotdesk.workbook.report import Answer, wording

Data = dict[str, object]


def of_answer(answer: Answer, saved: Saved | None) -> Data:
    where = {
        "saved_to": str(saved.path) if saved else None,
        "backup": str(saved.backup) if saved and saved.backup else None,
    }
    notes = [*filter(None, [saved.obstacle]), *saved.notes] if saved else []
    ours = _of_result(answer, answer.result, [*answer.warnings, *notes])
    if (comparison := answer.comparison) is None:
        return ours | where
    calendar = comparison.calendar
    return {
        **{key: ours[key] for key in ("status", "problems") if key in ours},
        "run_based": ours,
        "calendar": _of_result(answer, calendar, list(calendar.warnings)),
        "saving": comparison.saving,
        **where,
    }


def of_error(error: InputError) -> Data:
    return {
        "status": "invalid",
        "problems": list(map(str, error.problems)),
        "warnings": list(map(str, error.warnings)),
    }


def of_fit(fit: WeibullFit) -> Data:
    return {
        "shape": fit.shape,
        "scale": fit.scale,
        "shape_interval": fit.shape_interval,
        "scale_interval": fit.scale_interval,
        "warnings": fit.warnings,
    }


def _of_result(answer: Answer, result: Result, warnings: list[str]) -> Data:
    problem, outcome = answer.inputs.problem, result.outcome
    data: Data = {"status": result.status.value, "seconds": result.seconds, "warnings": warnings}
    if outcome is None:
        explanation = answer.explanation if result is answer.result else None
        return data | {
            "problems": explanation.messages if explanation else [wording.status(result)]
        }
    return data | {
        "total_cost": outcome.costs.total,
        "costs": asdict(outcome.costs),
        "lower_bound": result.lower_bound,
        "items": problem.items,
        "periods": problem.periods,
        "production": outcome.plan.lots.tolist(),
        "inventory": outcome.stock.tolist(),
        "pm": outcome.plan.pm.astype(int).tolist(),
        "reliability": None if outcome.reliability is None else outcome.reliability.tolist(),
    }
