"""A mixed-integer linear model, stated in whole arrays so that large ones build quickly."""

import numpy as np
from numpy.typing import ArrayLike

from lotdesk.planning import Indices, Numbers

ABSENT = -1  # In an array of variables: there is none here, and its terms are left out

Term = tuple[ArrayLike, Indices]


class LinearModel:
    """Minimise `cost @ x + offset`. Variables are their indices; the matrix is held by row."""

    def __init__(self) -> None:
        self.offset = 0.0
        self.cost: Numbers = np.empty(0)
        self.lower: Numbers = np.empty(0)
        self.upper: Numbers = np.empty(0)
        self.integer = np.empty(0, dtype=bool)
        self.row_lower: Numbers = np.empty(0)
        self.row_upper: Numbers = np.empty(0)
        self.row_starts: Indices = np.zeros(1, dtype=np.intp)
        self.columns: Indices = np.empty(0, dtype=np.intp)
        self.coefficients: Numbers = np.empty(0)

    def variables(
        self,
        where: ArrayLike,
        cost: ArrayLike = 0,
        lower: ArrayLike = 0,
        upper: ArrayLike = np.inf,
        integer: ArrayLike = False,
    ) -> Indices:
        """A new variable wherever `where` holds, and ABSENT elsewhere."""
        mask = np.asarray(where, dtype=bool)
        indices = np.full(mask.shape, ABSENT, dtype=np.intp)
        indices[mask] = len(self.cost) + np.arange(mask.sum())
        self.cost = _extended(self.cost, cost, mask)
        self.lower = _extended(self.lower, lower, mask)
        self.upper = _extended(self.upper, upper, mask)
        self.integer = _extended(self.integer, integer, mask) > 0
        return indices

    def rows(
        self, where: ArrayLike, *terms: Term, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
    ) -> Indices:
        """`lower <= sum of coefficient * variable <= upper` wherever `where` holds.

        Variables with one more axis than `where` are summed over that last axis.
        A variable may stand only once in a row.
        """
        mask = np.asarray(where, dtype=bool)
        factors, columns = [], []
        for coefficient, variables in terms:
            factor = np.asarray(coefficient, dtype=float)
            if variables.ndim <= mask.ndim:
                factor, variables = factor[..., None], variables[..., None]
            shape = (*mask.shape, variables.shape[-1])
            factors.append(np.broadcast_to(factor, shape)[mask])
            columns.append(np.broadcast_to(variables, shape)[mask])
        factor, column = np.hstack(factors), np.hstack(columns)
        present = (column != ABSENT) & (factor != 0)
        indices = np.full(mask.shape, ABSENT, dtype=np.intp)
        indices[mask] = len(self.row_lower) + np.arange(len(column))
        ends = self.row_starts[-1] + present.sum(axis=1).cumsum()
        self.row_starts = np.concatenate([self.row_starts, ends])
        self.columns = np.concatenate([self.columns, column[present]])
        self.coefficients = np.concatenate([self.coefficients, factor[present]])
        self.row_lower = _extended(self.row_lower, lower, mask)
        self.row_upper = _extended(self.row_upper, upper, mask)
        return indices


def shifted(variables: Indices, periods: int = 1) -> Indices:
    """By period (the last axis): the variables of `periods` earlier, or later if negative."""
    source = np.arange(variables.shape[-1]) - periods
    inside = (source >= 0) & (source < variables.shape[-1])
    return np.where(inside, variables[..., np.where(inside, source, 0)], ABSENT)


def values_of(variables: Indices, solution: Numbers) -> Numbers:
    """Their values in a solution, with 0 for the absent."""
    return np.append(solution, 0)[variables]


def _extended(values: ArrayLike, more: ArrayLike, mask: ArrayLike) -> Numbers:
    chosen = np.broadcast_to(more, np.shape(mask))[np.asarray(mask)]
    return np.concatenate([values, chosen], dtype=float)
