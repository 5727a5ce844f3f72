"""The planning problem, its plans and their audit. Depends on NumPy alone."""

from lotdesk.planning.audit import audit
from lotdesk.planning.calendar_policy import calendar_pm
from lotdesk.planning.plan import Costs, Outcome, Plan, evaluate
from lotdesk.planning.problem import Flags, Indices, Machine, Numbers, Problem
from lotdesk.planning.weibull import FitError, WeibullFit, fit_weibull

__all__ = [
    "Costs",
    "FitError",
    "Flags",
    "Indices",
    "Machine",
    "Numbers",
    "Outcome",
    "Plan",
    "Problem",
    "WeibullFit",
    "audit",
    "calendar_pm",
    "evaluate",
    "fit_weibull",
]
