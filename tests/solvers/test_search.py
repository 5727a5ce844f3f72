"""The parts of `auto`, at sizes where a whole solve would hide their faults."""

import math
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.generator import paper_case, shop_floor_case
from lotdesk.planning import Plan, calendar_pm
from lotdesk.solvers.board import Board
from lotdesk.solvers.item_plans import ItemPlanner
from lotdesk.solvers.needs import Needs
from lotdesk.solvers.repair import repaired
from lotdesk.solvers.search.column_relaxation import ColumnRelaxation
from lotdesk.solvers.search.lot_relaxation import LotRelaxation
from lotdesk.solvers.search.pm_trials import PmTrials
from lotdesk.solvers.search.sketch import suggested_pm
from tests.solvers.brute_force import least_cost, tiny_problem


def test_item_planner_is_exact_where_the_machine_is_no_limit():
    for seed in range(40):
        free = {"machine": None, "must_pm": False, "capacity": 1000}
        problem = replace(tiny_problem(seed), min_lot=0, lot_multiple=0, **free)
        _, costs = ItemPlanner(Needs(problem)).plan(np.zeros(4), np.zeros(4))
        assert costs.sum() == pytest.approx(least_cost(problem)), seed


def test_both_relaxations_give_the_same_bound_on_the_papers_model():
    board = Board(paper_case(30, 24, 0.85, 0), 60)
    by_lots, by_columns = (
        kind(board).solve(math.inf)[1] for kind in (LotRelaxation, ColumnRelaxation)
    )
    assert by_columns == pytest.approx(by_lots, rel=3e-4)


@pytest.mark.parametrize(
    "kind, problem, most",
    [
        (LotRelaxation, paper_case(20, 24, 0.85, 0), 1.01),
        (LotRelaxation, replace(paper_case(20, 24, 0.85, 0), lot_multiple=1), 1.01),
        (ColumnRelaxation, paper_case(300, 24, 0.85, 0), 1.02),
        (ColumnRelaxation, shop_floor_case(40, 24, 0.8, 2), 1.03),
    ],
    ids=["lots", "whole units", "many items", "shop floor"],
)
def test_suggested_pms_round_to_a_good_plan(kind, problem, most):
    board = Board(problem, 600)
    relaxation = kind(board)
    estimate, _ = relaxation.solve(math.inf)
    trials = PmTrials(board, relaxation, estimate)
    for choices in suggested_pm(board, seconds=20):
        trials.try_best_of(choices)
    assert board.cost < most * estimate


def test_repair_removes_overload_and_keeps_lot_rules():
    problem = shop_floor_case(12, 12, 0.7, 1)
    lots, _ = ItemPlanner(Needs(problem)).plan(np.zeros(12), np.zeros(12))
    board, plan = Board(problem, 600), Plan(lots, calendar_pm(problem))
    assert board.offer(plan) == math.inf
    assert board.offer(repaired(board, plan, attempts=20)) < math.inf
