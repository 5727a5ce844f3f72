"""The machine's side of the model: capacity, overtime, wear and PM."""

import numpy as np

from lotdesk.planning import Indices, Machine, Numbers
from lotdesk.planning.calendar_policy import pm_allowed
from lotdesk.solvers.mip.linear_model import LinearModel, shifted
from lotdesk.solvers.needs import Needs


class MachineModel:
    """The items add their run time to `run_rows`, and their setup time to `capacity_rows`."""

    def __init__(self, model: LinearModel, needs: Needs) -> None:
        self.model, self.needs, self.problem = model, needs, needs.problem
        problem, machine = self.problem, self.problem.machine
        self.every = np.ones(len(problem.periods), dtype=bool)
        self.run_time = model.variables(self.every)
        locked = -needs.locked_run_time
        self.run_rows = model.rows(self.every, (-1, self.run_time), lower=locked, upper=locked)
        self.pm = model.variables(
            self.every & (machine is not None),
            cost=machine.pm_cost if machine else 0,
            upper=1,
            integer=True,
        )
        self.capacity_rows = self._capacity_and_overtime()
        self.pm_count = self._pm_counts(machine)
        if machine:
            self._pm_rules()
            self._reliability(machine)

    def reserve(self, hours: float, worth: float) -> None:
        """Keep up to `hours` of run time unused in each period, where that is worth the cost."""
        unused = self.model.variables(self.every, cost=-worth, upper=hours)
        self.model.add_to(self.run_rows, (1, unused))

    def allow_overload(self, cost: float) -> Indices:
        """Let hours go beyond every limit, so that a search can find its way. Returns them."""
        run_time, other = (self.model.variables(self.every, cost=cost) for _ in range(2))
        self.model.add_to(self.run_rows, (-1, run_time))
        self.model.add_to(self.capacity_rows, (-1, other))
        return np.concatenate([run_time, other])

    def _capacity_and_overtime(self) -> Indices:
        problem = self.problem
        limit = problem.overtime_limit
        overtime = self.model.variables(limit > 0, cost=problem.overtime_cost, upper=limit)
        return self.model.rows(
            self.every,
            (1, self.run_time),
            (problem.machine.pm_duration if problem.machine else 0, self.pm),
            (-1, overtime),
            upper=problem.capacity - self.needs.locked_setup_time,
        )

    def _pm_rules(self) -> None:
        required, allowed = self.problem.required_pm, pm_allowed(self.problem)
        self.model.lower[self.pm] = required
        self.model.upper[self.pm] = allowed | required
        self.model.rows(required & ~allowed, (1, self.pm), upper=0)  # The rules contradict

    def _reliability(self, machine: Machine) -> None:
        """Wear is at least the period's run time, plus the wear before it unless a PM resets it."""
        start = machine.starting_wear or 0
        most = np.minimum(machine.wear_limit, start + self.problem.available_time.cumsum())
        wear = self.model.variables(self.every, upper=most)
        own = (1, wear), (-1, self.run_time)
        self.model.rows(self.every, *own, lower=0)
        before = np.append(start, np.zeros(len(most) - 1))
        reset = np.append(start, most[:-1])
        self.model.rows(self.every, *own, (-1, shifted(wear)), (reset, self.pm), lower=before)

    def _pm_counts(self, machine: Machine | None) -> Indices:
        """The PMs up to each period: a far better thing to branch on than a single PM."""
        where = self.every & (machine is not None)
        most = np.arange(len(where)) + 1
        least = np.minimum(least_pm_counts(self.needs), most)
        count = self.model.variables(where, lower=least, upper=most, integer=True)
        self.model.rows(where, (1, count), (-1, shifted(count)), (-1, self.pm), lower=0, upper=0)
        return count


def least_pm_counts(needs: Needs) -> Numbers:
    """By period: the PMs that any plan has had by then, as each allows one wear limit of work."""
    machine = needs.problem.machine
    if machine is None:
        return np.zeros_like(needs.run_time_due)
    limit, wear = max(machine.wear_limit, 1e-9), machine.starting_wear
    before_any_pm = 0 if wear is None else max(limit - wear, 0)
    counts = np.ceil((needs.run_time_due * (1 - 1e-6) - before_any_pm) / limit - 1e-6)
    return np.asarray(np.maximum(counts, needs.problem.required_pm.cumsum()))
