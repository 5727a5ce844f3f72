"""Numbers, periods and lists as they stand in a sentence."""

from collections.abc import Sequence

import numpy as np

from lotdesk.planning import Numbers, Problem


def number(value: float, decimals: int = 2) -> str:
    """Without trailing zeros, and never a small amount as 0."""
    if 1e-6 < abs(value) < 10**-decimals:
        decimals = 6
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")


def hours(value: float) -> str:
    return f"{number(value)} hour{'s' * (number(value) != '1')}"


def percent(share: float) -> str:
    return f"{number(100 * share, 4)}%"


def period_name(problem: Problem, period: int) -> str:
    name = problem.periods[period]
    return f"period {name}" if name.isdecimal() else name


def joined(parts: Sequence[str], most: int | None = None) -> str:
    if most is not None and len(parts) > most + 1:
        parts = [*parts[:most], f"{len(parts) - most:,} more"]
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def items_by_hours(problem: Problem, item_hours: Numbers) -> str:
    """The items that take the most time, each with its hours."""
    order = np.argsort(-item_hours, kind="stable")[: np.count_nonzero(item_hours > 0)]
    return joined([f"{problem.items[item]} ({hours(item_hours[item])})" for item in order], most=5)


def sentence(clause: str) -> str:
    """For a clause that starts with a word of ours: a planner's names keep their case."""
    return f"{clause[0].upper()}{clause[1:]}."
