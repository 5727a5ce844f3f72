"""Mending a plan that asks too much of the machine."""

import math

import numpy as np
from numpy.random import Generator, default_rng

from lotdesk.planning import Numbers, Plan, Problem, audit, evaluate
from lotdesk.solvers.board import Board
from lotdesk.solvers.mip import highs
from lotdesk.solvers.mip.parts import around, part
from lotdesk.solvers.mip.solving import Mip

_SECONDS = 0.1  # For each part
_FINE = 1e-3  # Of a period: a lot multiple that takes less time is almost as good as none
_RESIZED_ITEMS = 100


def repaired(board: Board, plan: Plan, attempts: int) -> Plan | None:
    """A plan nearby that keeps all rules, unless `attempts` in a row bring it no closer."""
    problem, random, failures = board.problem, default_rng(0), 0
    penalty = 30 * (evaluate(problem, plan).costs.total + 1) / (problem.available_time.sum() + 1)
    resize = True
    while (excess := _excess(problem, plan)).any() and failures < attempts and board.time_left:
        if resize:
            mended = _resized(board, plan, penalty, random)
        else:
            # Too much wear is cured where a PM interval starts or ends, which may be some way off
            period = int(excess.nonzero()[0][0] - random.integers(3))
            mip = around(board, plan, period, 30 + 5 * failures, random)
            mended = _replanned(mip, plan, penalty * 2**failures)
        if _excess(problem, mended).sum() < excess.sum() - 1e-6:
            plan, failures = mended, 0
        else:
            failures += 1
        resize = not resize
    return None if audit(problem, evaluate(problem, plan)) else plan


def _resized(board: Board, plan: Plan, penalty: float, random: Generator) -> Plan:
    """The same setups and PMs, with new sizes for lots that can be divided finely."""
    problem = board.problem
    step = problem.run_time * problem.lot_multiple
    is_fine = step <= _FINE * problem.available_time.max()
    chosen = is_fine & (random.random(len(step)) * is_fine.sum() < _RESIZED_ITEMS)
    nothing = np.zeros(problem.shape, dtype=bool)
    mip = part(board, plan, setups=nothing, sizes=nothing | chosen[:, None], pm=nothing[0])
    machine = mip.formulation.machine
    machine.allow_overload(penalty)
    # Room to round the few lots that end up between two multiples
    machine.reserve(2 * step[chosen].max(initial=0), worth=penalty / 10)
    program = highs.LinearProgram(mip.model)
    return mip.formulation.plan(program.solution) if program.solve() < math.inf else plan


def _replanned(mip: Mip, plan: Plan, penalty: float) -> Plan:
    mip.formulation.machine.allow_overload(penalty)
    found: list[Numbers] = []
    highs.solve_mip(mip.model, _SECONDS, found.append, mip.solution_of(plan), options=highs.QUICK)
    return mip.formulation.plan(found[-1]) if found else plan


def _excess(problem: Problem, plan: Plan) -> Numbers:
    """By period: the hours beyond the time available, and those run beyond the wear limit."""
    outcome = evaluate(problem, plan)
    limit = problem.machine.wear_limit if problem.machine else math.inf
    worn = np.clip(outcome.wear - limit, 0, outcome.run_time)
    excess = np.maximum(outcome.load - problem.available_time, 0) + worn
    return np.where(excess > 1e-6, excess, 0)
