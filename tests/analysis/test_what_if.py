import numpy as np

from lotdesk.analysis.what_if import (
    Difference,
    LockedLot,
    PmRule,
    Threshold,
    overridden,
    sentences,
    with_override,
)
from lotdesk.planning import Machine, Plan, Problem, evaluate

PROBLEM = Problem(
    items=["Nut", "Bolt"],
    periods=["May", "June"],
    demand=10,
    run_time=1,
    setup_cost=30,
    holding_cost=2,
    capacity=50,
    locked_lots=[[None, 5], [None, None]],
    never_pm=[False, True],
    machine=Machine(shape=2, scale=300, min_reliability=0.9, pm_duration=1, pm_cost=50),
)
CHANGES = frozenset(
    {
        LockedLot("Bolt", "May", 0),
        LockedLot("Nut", "June", 7.5),
        PmRule("June", True),
        Threshold(0.95),
    }
)


def test_overrides_replace_the_workbooks_rules_in_a_copy():
    changed = overridden(PROBLEM, CHANGES)
    np.testing.assert_array_equal(changed.locked_lots, [[np.nan, 7.5], [0, np.nan]])
    assert (changed.must_pm[1], changed.never_pm[1]) == (True, False)
    assert changed.machine.min_reliability == 0.95
    assert (PROBLEM.locked_lots[0, 1], PROBLEM.machine.min_reliability) == (5, 0.9)


def test_sentences_name_each_rule_that_is_overruled():
    assert sentences(CHANGES, PROBLEM) == (
        "Keep reliability at 95% or more (the workbook says 90%).",
        "Force a PM in June (the workbook says never).",
        "Make no Bolt in May.",
        "Make exactly 7.5 of Nut in June (the workbook locks 5).",
    )


def test_a_second_override_of_one_thing_replaces_the_first():
    for new in (LockedLot("Bolt", "May", 3), PmRule("June", False), Threshold(0.8)):
        changes = with_override(CHANGES, new)
        assert new in changes
        assert len(changes) == len(CHANGES)


def test_a_difference_gives_the_cost_and_the_moves_beyond_rounding():
    before = Plan(np.array([[10.0, 10], [10, 10]]), np.array([True, False]))
    after = Plan(np.array([[10 + 1e-9, 10], [20, 0]]), np.array([True, True]))
    difference = Difference(PROBLEM, evaluate(PROBLEM, before), evaluate(PROBLEM, after))
    assert difference.extra_cost == 50 - 30 + 20
    assert difference.moves(most=1) == ["PM added in June", "Bolt, May: 10 → 20", "and 1 more"]
