"""The joint model as a MIP. docs/model.md derives it."""

import numpy as np

from lotdesk.planning import Flags, Indices, Numbers, Plan, Problem
from lotdesk.solvers.mip.linear_model import ABSENT, LinearModel, shifted, values_of
from lotdesk.solvers.mip.machine import MachineModel
from lotdesk.solvers.mip.slots import Slots
from lotdesk.solvers.needs import NEGLIGIBLE, Needs

LONGEST_REACH = 12
LATE_REACH = 2


class Formulation:
    """Lots are split by the slot whose need they serve, which makes the relaxation tight.

    Needs within an item's reach have a variable for each lot that may serve them. All others
    are served through a pool of stock, so no plan is excluded.
    `forced` marks the periods, by item, whose setup is taken as given.
    """

    def __init__(self, problem: Problem, forced: Flags | None = None) -> None:
        self.problem, self.model = problem, LinearModel()
        self.needs = needs = Needs(problem)
        self.slots = slots = Slots(needs.free)
        self.machine = MachineModel(self.model, needs)
        self._wanted = slots.last(needs.wanted)
        self._need = np.diff(self._wanted, axis=1, prepend=0)
        self._unit_cost = slots.first(problem.unit_cost)
        self._holding = slots.total(problem.holding_cost)
        self._free = slots.first(needs.free) > 0
        given = self._free & (forced is not None and slots.first(forced) > 0)
        self._chosen = self._free & ~given

        self.setup = self.model.variables(
            slots.used, slots.first(problem.setup_cost), given, self._free, integer=True
        )
        self._served = self.model.rows(self._need > 0, lower=self._need, upper=self._need)
        self._parts: list[Indices] = []  # They add up to the lot
        self._reach = self._typical_reach()
        self._stock()
        self._shortages()
        self._lot_sizes()
        self._machine_time()
        held = problem.holding_cost * (self._by_period(self._wanted) - needs.empty)
        self.model.offset = float(held.sum() + needs.locked_cost.sum())

    def plan(self, solution: Numbers) -> Plan:
        """The plan that a solution stands for, without the solver's rounding errors."""
        multiple = self.problem.lot_multiple[:, None]
        lots = self.lots(solution) * (self.setups(solution) > 0.5)
        # Rounding the running total up keeps the stock, also where a relaxation splits multiples
        counts = np.ceil(lots.cumsum(axis=1) / np.where(multiple > 0, multiple, 1) - 1e-4)
        lots = np.where(multiple > 0, np.diff(counts, axis=1, prepend=0) * multiple, lots).round(9)
        lots = np.where(lots > NEGLIGIBLE, lots, 0) + self.needs.locked
        return Plan(lots, values_of(self.machine.pm, solution) > 0.5)

    def lots(self, solution: Numbers) -> Numbers:
        """By item and period: the free lots."""
        parts = [values_of(part, solution) for part in self._parts]
        return self.slots.by_period(np.sum(parts, axis=0))

    def setups(self, solution: Numbers) -> Numbers:
        """By item and period: the setups of the free lots, which a relaxation may split."""
        return self.slots.by_period(values_of(self.setup, solution))

    def decisions(self, plan: Plan) -> tuple[Indices, Numbers]:
        """The integer variables, and their values in a plan."""
        lots = self.slots.first(plan.lots) * self._free
        multiple = self.problem.lot_multiple[:, None]
        pairs = [
            (self.setup, lots > 0),
            (self.multiples, np.round(lots / np.where(multiple > 0, multiple, 1))),
            (self.machine.pm, plan.pm),
            (self.machine.pm_count, plan.pm.cumsum()),
        ]
        variables = np.concatenate([variables.ravel() for variables, _ in pairs])
        values = np.concatenate([values.ravel() for _, values in pairs], dtype=float)
        return variables[variables != ABSENT], values[variables != ABSENT]

    def _stock(self) -> None:
        """Needs served in time, at the cost of holding the stock until then."""
        held = np.zeros_like(self._holding)
        pool = self._pool(self.slots.used & self._free.any(axis=1, keepdims=True), self._holding)
        entry, entry_cost = np.full_like(pool, ABSENT), np.zeros_like(held)
        for ahead in range(self._reach.max() + 1):
            self._serve(ahead, (ahead < self._reach) & (self._free | (ahead == 0)), held)
            entry = np.where(ahead == self._reach, shifted(pool, -ahead), entry)
            entry_cost = np.where(ahead == self._reach, held, entry_cost)
            held = held + _later(self._holding, ahead)
        far = self._wanted[:, -1:] - self._wanted + self.needs.smallest_lot
        wanted = self._free & ((entry != ABSENT) | (self.needs.smallest_lot > 0))
        self.model.add_to(entry, (1, self._part(wanted, far, entry_cost)))
        drawn = self.model.variables((self._need > 0) & (pool != ABSENT))
        self.model.add_to(pool, (-1, drawn))
        self.model.add_to(self._served, (1, drawn))

    def _shortages(self) -> None:
        """Needs served late: the backlog is how far production is behind what is wanted."""
        problem, model, needs = self.problem, self.model, self.needs
        most = self._wanted - self.slots.last(needs.required)
        late = problem.may_be_short[:, None] & self.slots.used
        backlog = model.variables(late, cost=-self._holding, upper=np.maximum(most, 0))
        balance = model.rows(late, (1, backlog), (-1, shifted(backlog)), lower=0, upper=0)
        pool = self._pool(late, 0)
        for behind in range(1, LATE_REACH + 1):
            part = self._serve(-behind, late & self._free, 0)
            model.add_to(balance, (1, part), (-1, shifted(part, -behind)))
        postponed = model.variables(late & (self._need > 0))
        caught_up = self._part(late & self._free, self._wanted - self._need, 0)
        model.add_to(self._served, (1, postponed))
        model.add_to(pool, (1, shifted(postponed, LATE_REACH + 1)), (-1, caught_up))
        model.add_to(balance, (1, caught_up), (-1, postponed))

        # A backlog first eats into stock that was held anyway, and costs only beyond that
        shortage_cost = np.nan_to_num(problem.shortage_cost)[:, None]
        for level, cost in ((needs.safe, shortage_cost), (needs.empty, problem.holding_cost)):
            spare = self._by_period(self._wanted) - level
            where = problem.may_be_short[:, None] & (self._by_period(most) > spare)
            below = model.variables(where, cost=cost)
            behind_then = np.take_along_axis(backlog, self.slots.of_period, axis=1)
            model.rows(where, (1, behind_then), (-1, below), upper=spare)

    def _lot_sizes(self) -> None:
        model, multiple = self.model, self.problem.lot_multiple[:, None]
        smallest = self.needs.smallest_lot
        largest = self.slots.first(self.needs.largest_lot)
        useful = self._wanted[:, -1:] + smallest
        lot = [(1, part) for part in self._parts]
        model.rows(self._free & (smallest > multiple), *lot, (-smallest, self.setup), lower=0)
        near = sum(_later(self._need, ahead) for ahead in range(int(self._reach.max())))
        model.rows(self._chosen & (largest < near), *lot, (-largest, self.setup), upper=0)
        counted = self._free & (multiple > 0)
        most = np.floor(np.minimum(largest, useful) / np.where(counted, multiple, 1) + 1e-6)
        self.multiples = model.variables(counted, upper=most, integer=True)
        model.rows(counted, *lot, (-multiple, self.multiples), lower=0, upper=0)

    def _machine_time(self) -> None:
        period, rate = self.slots.period, self.problem.run_time[:, None]
        run_time = [(rate, part) for part in self._parts]
        self.model.add_to(self.machine.run_rows[period], *run_time)
        setup_time = self.problem.setup_time[:, None], self.setup
        self.model.add_to(self.machine.capacity_rows[period], setup_time)

    def _serve(self, ahead: int, where: Flags, cost: Numbers | float) -> Indices:
        """The part of each lot that serves the need `ahead` slots later."""
        need = _later(self._need, ahead)
        part = self._part(where & (need > 0), need, cost)
        self.model.add_to(shifted(self._served, -ahead), (1, part))
        return part

    def _part(self, where: Flags, most: Numbers, cost: Numbers | float) -> Indices:
        """A part of each lot, which needs the setup."""
        most = np.minimum(most, self.slots.first(self.needs.largest_lot)) * self._free
        part = self.model.variables(where, cost=self._unit_cost + cost, upper=most)
        self.model.rows(where & self._chosen, (1, part), (-most, self.setup), upper=0)
        self._parts.append(part)
        return part

    def _pool(self, where: Flags, cost: Numbers | float) -> Indices:
        """The balance rows of a stock that carries over from slot to slot."""
        level = self.model.variables(where, cost=cost)
        return self.model.rows(where, (1, shifted(level)), (-1, level), lower=0, upper=0)

    def _typical_reach(self) -> Indices:
        """By item: about twice the slots that an economic lot lasts."""
        problem, slots = self.problem, self.slots
        count = slots.used.sum(axis=1)
        holding = self._holding.sum(axis=1) * self._wanted[:, -1] / count**2
        setup = problem.setup_cost.mean(axis=1)
        lasts = np.sqrt(2 * setup / np.maximum(holding, 1e-9))
        reach = np.clip(np.ceil(1.5 * lasts + 1), 1, LONGEST_REACH)
        return np.where(self._chosen.any(axis=1), reach, 1).astype(np.intp)[:, None]

    def _by_period(self, by_slot: Numbers) -> Numbers:
        return np.take_along_axis(by_slot, self.slots.of_period, axis=1)


def _later(values: Numbers, slots: int) -> Numbers:
    """The values of `slots` later, or earlier if negative, and 0 beyond the ends."""
    source = shifted(np.arange(values.shape[1]), -slots)
    return np.where(source != ABSENT, values[:, source], 0.0)
