"""What is to be planned: items, periods, the machine and the shop-floor rules."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Numbers = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


@dataclass(frozen=True, kw_only=True)
class Machine:
    """How the machine wears, and what a preventive maintenance (PM) takes.

    With no `starting_wear`, the first period has a PM.
    """

    shape: float
    scale: float
    min_reliability: float
    pm_duration: float
    pm_cost: float
    starting_wear: float | None = None

    def __post_init__(self) -> None:
        if not (0 < self.shape < math.inf and 0 < self.scale < math.inf):
            raise ValueError("shape and scale must be finite and above 0")
        if not 0 < self.min_reliability < 1:
            raise ValueError("min_reliability must be above 0 and below 1")
        for name in ("pm_duration", "pm_cost", "starting_wear"):
            if not 0 <= (getattr(self, name) or 0) < math.inf:
                raise ValueError(f"{name} must be finite and at least 0")

    @property
    def wear_limit(self) -> float:
        """The run time after a PM at which reliability reaches its minimum."""
        exponent = math.log(-math.log(self.min_reliability)) / self.shape
        return self.scale * math.exp(min(exponent, 200))  # A tiny shape would overflow

    def reliability(self, wear: ArrayLike) -> Numbers:
        """The chance of running for `wear` after a PM without a failure."""
        with np.errstate(over="ignore"):
            return np.asarray(np.exp(-(np.divide(wear, self.scale) ** self.shape)))


@dataclass(frozen=True, eq=False, init=False)
class Problem:
    """A planning problem, held as read-only arrays.

    One number stands for every item and period, and a list per item for every period.
    In `shortage_cost` None or NaN forbids shortages; in `locked_lots` it leaves the lot free.
    A `lot_multiple` of 0 allows any quantity. Without a `machine` there is no PM.
    """

    items: tuple[str, ...]
    periods: tuple[str, ...]
    machine: Machine | None

    # By item and period
    demand: Numbers
    setup_cost: Numbers
    holding_cost: Numbers
    unit_cost: Numbers
    safety_stock: Numbers
    locked_lots: Numbers

    # By item
    run_time: Numbers
    setup_time: Numbers
    opening_stock: Numbers
    min_lot: Numbers
    lot_multiple: Numbers
    shortage_cost: Numbers

    # By period
    capacity: Numbers
    overtime_limit: Numbers
    overtime_cost: Numbers
    must_pm: Flags
    never_pm: Flags

    def __init__(
        self,
        *,
        items: Sequence[str],
        periods: Sequence[str],
        demand: ArrayLike,
        run_time: ArrayLike,
        setup_cost: ArrayLike,
        holding_cost: ArrayLike,
        capacity: ArrayLike,
        machine: Machine | None = None,
        unit_cost: ArrayLike = 0,
        setup_time: ArrayLike = 0,
        opening_stock: ArrayLike = 0,
        safety_stock: ArrayLike = 0,
        min_lot: ArrayLike = 0,
        lot_multiple: ArrayLike = 0,
        shortage_cost: ArrayLike = math.nan,
        locked_lots: ArrayLike = math.nan,
        overtime_limit: ArrayLike = 0,
        overtime_cost: ArrayLike = 0,
        must_pm: ArrayLike = False,
        never_pm: ArrayLike = False,
    ) -> None:
        if not len(items) or not len(periods):
            raise ValueError("a problem needs at least one item and one period")
        by_item, by_period = (len(items),), (len(periods),)
        grid = by_item + by_period
        vars(self).update(
            items=tuple(items),
            periods=tuple(periods),
            machine=machine,
            demand=_numbers("demand", demand, grid),
            setup_cost=_numbers("setup_cost", setup_cost, grid),
            holding_cost=_numbers("holding_cost", holding_cost, grid),
            unit_cost=_numbers("unit_cost", unit_cost, grid),
            safety_stock=_numbers("safety_stock", safety_stock, grid),
            locked_lots=_numbers("locked_lots", locked_lots, grid, blanks=True),
            run_time=_numbers("run_time", run_time, by_item),
            setup_time=_numbers("setup_time", setup_time, by_item),
            opening_stock=_numbers("opening_stock", opening_stock, by_item),
            min_lot=_numbers("min_lot", min_lot, by_item),
            lot_multiple=_numbers("lot_multiple", lot_multiple, by_item),
            shortage_cost=_numbers("shortage_cost", shortage_cost, by_item, blanks=True),
            capacity=_numbers("capacity", capacity, by_period),
            overtime_limit=_numbers("overtime_limit", overtime_limit, by_period),
            overtime_cost=_numbers("overtime_cost", overtime_cost, by_period),
            must_pm=_flags("must_pm", must_pm, by_period),
            never_pm=_flags("never_pm", never_pm, by_period),
        )
        if machine is None and self.must_pm.any():
            raise ValueError("must_pm needs a machine")

    @property
    def shape(self) -> tuple[int, int]:
        """The number of items and of periods."""
        return len(self.items), len(self.periods)

    @property
    def is_locked(self) -> Flags:
        """By item and period: whether the lot is given."""
        return ~np.isnan(self.locked_lots)

    @property
    def may_be_short(self) -> Flags:
        """By item: whether its stock may fall below the safety stock, at a cost."""
        return ~np.isnan(self.shortage_cost)

    @property
    def available_time(self) -> Numbers:
        """By period: capacity with all the overtime allowed."""
        return self.capacity + self.overtime_limit

    @property
    def required_pm(self) -> Flags:
        """By period: a `must` rule, or the first PM of a machine whose wear is not given."""
        required = self.must_pm.copy()
        required[0] |= self.machine is not None and self.machine.starting_wear is None
        return required


def _numbers(name: str, given: ArrayLike, shape: tuple[int, ...], blanks: bool = False) -> Numbers:
    values = np.array(given, dtype=float)
    if values.ndim == 1 and len(shape) == 2:
        values = values[:, None]
    try:
        values = np.broadcast_to(values, shape).copy()
    except ValueError:
        raise ValueError(f"{name} has shape {np.shape(given)}, and needs {shape}") from None
    filled = values[~np.isnan(values)] if blanks else values
    if not (np.isfinite(filled) & (filled >= 0)).all():
        raise ValueError(f"{name} must be finite and at least 0")
    values.flags.writeable = False
    return values


def _flags(name: str, given: ArrayLike, shape: tuple[int, ...]) -> Flags:
    flags = _numbers(name, given, shape) > 0
    flags.flags.writeable = False
    return flags
