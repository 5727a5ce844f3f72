"""Every method against brute force and against each other."""

import math
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.generator import paper_case, shop_floor_case
from lotdesk import Status, solve
from lotdesk.planning import audit, evaluate
from lotdesk.solvers.board import Board
from lotdesk.solvers.mip.highs import SolverError
from lotdesk.solvers.search.column_relaxation import ColumnRelaxation
from lotdesk.solvers.search.lot_relaxation import LotRelaxation
from tests.solvers.brute_force import least_cost, tiny_problem

PROVING = [("exact", "cbc"), ("exact", "highs"), ("auto", "cbc")]


def checked(problem, method, solver="cbc", time_limit=60):
    result = solve(problem, method, solver=solver, time_limit=time_limit)
    assert not any("error" in warning for warning in result.warnings)
    if result.outcome:
        assert audit(problem, evaluate(problem, result.outcome.plan)) == []
    return result


@pytest.mark.parametrize("seed", range(24))
def test_methods_agree_with_brute_force(seed):
    problem = tiny_problem(seed)
    optimum = least_cost(problem)
    for method, solver in PROVING:
        result = checked(problem, method, solver)
        if optimum == math.inf:
            assert result.status is Status.INFEASIBLE
        else:
            assert result.status is Status.OPTIMAL
            assert result.total_cost == pytest.approx(optimum, rel=1e-4, abs=1e-6)
            assert result.lower_bound <= optimum + 1e-6
    quick = checked(problem, "heuristic")
    assert (quick.outcome is None) == (optimum == math.inf)
    assert (quick.lower_bound or 0) <= optimum + 1e-6


@pytest.mark.parametrize("kind", [LotRelaxation, ColumnRelaxation])
def test_no_relaxation_exceeds_the_optimum(kind):
    tight = 0
    for seed in range(100, 180):
        problem = tiny_problem(seed)
        optimum = least_cost(problem)
        try:
            _, bound = kind(Board(problem, 60)).solve(math.inf)
        except SolverError:  # It declines, and claims nothing
            continue
        assert bound <= optimum + 1e-5, seed
        tight += bound > 0.8 * optimum
    assert tight > 20


@pytest.mark.parametrize(
    "problem",
    [paper_case(5, 10, 0.85, 0), shop_floor_case(4, 8, 0.7, 1), shop_floor_case(4, 8, 0.8, 2)],
    ids=["paper", "shop floor", "shop floor with overtime"],
)
def test_engines_agree_beyond_brute_force(problem):
    results = [checked(problem, method, solver) for method, solver in PROVING]
    assert {result.status for result in results} == {Status.OPTIMAL}
    costs = [result.total_cost for result in results]
    assert max(costs) <= min(costs) * (1 + 1e-4)
    assert max(result.lower_bound for result in results) <= min(costs) * (1 + 1e-7)


@pytest.mark.parametrize("hours, money", [(3600, 1), (1 / 168, 1), (1, 1e6), (1, 1e-4)])
def test_units_do_not_matter(hours, money):
    problem = shop_floor_case(4, 8, 0.7, 1)
    machine = problem.machine
    converted = replace(
        problem,
        **{name: getattr(problem, name) * hours for name in ("run_time", "setup_time", "capacity")},
        **{name: getattr(problem, name) * money for name in ("setup_cost", "holding_cost")},
        machine=replace(
            machine,
            scale=machine.scale * hours,
            pm_duration=machine.pm_duration * hours,
            starting_wear=machine.starting_wear * hours,
            pm_cost=machine.pm_cost * money,
        ),
    )
    expected = checked(problem, "auto").total_cost * money
    assert checked(converted, "auto").total_cost == pytest.approx(expected, rel=2e-4)


def test_stock_is_held_for_as_long_as_it_must_be():
    # The formulation lists a lot's uses only a few periods ahead; this one lasts for 29
    problem = paper_case(1, 30, 0.5, 0)
    only_first = np.where(np.arange(30) == 0, 1e6, 0)
    problem = replace(problem, machine=None, capacity=only_first, setup_cost=1)
    for method, solver in PROVING:
        lots = checked(problem, method, solver).outcome.plan.lots
        assert lots.tolist() == [[problem.demand.sum(), *[0] * 29]]
