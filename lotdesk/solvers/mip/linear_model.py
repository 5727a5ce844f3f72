"""A mixed-integer linear model, stated in whole arrays so that large ones build quickly."""

import numpy as np
from numpy.typing import ArrayLike

from lotdesk.planning import Indices, Numbers

ABSENT = -1  # In an array of variables or rows: there is none here, and its terms are left out

Term = tuple[ArrayLike, Indices]  # Coefficients and their variables


class LinearModel:
    """Minimise `cost @ x + offset`. Variables and rows are arrays of their indices."""

    def __init__(self) -> None:
        self.offset = 0.0
        self.cost: Numbers = np.empty(0)
        self.lower: Numbers = np.empty(0)
        self.upper: Numbers = np.empty(0)
        self.integer = np.empty(0, dtype=bool)
        self.row_lower: Numbers = np.empty(0)
        self.row_upper: Numbers = np.empty(0)
        self._entries: list[tuple[Indices, Indices, Numbers]] = []

    def variables(
        self,
        where: ArrayLike,
        cost: ArrayLike = 0,
        lower: ArrayLike = 0,
        upper: ArrayLike = np.inf,
        integer: ArrayLike = False,
    ) -> Indices:
        """A new variable wherever `where` holds, and ABSENT elsewhere."""
        variables = _numbered(where, len(self.cost))
        self.cost = _extended(self.cost, cost, variables)
        self.lower = _extended(self.lower, lower, variables)
        self.upper = _extended(self.upper, upper, variables)
        self.integer = _extended(self.integer, integer, variables) > 0
        return variables

    def rows(
        self, where: ArrayLike, *terms: Term, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
    ) -> Indices:
        """A new row `lower <= sum of terms <= upper` wherever `where` holds."""
        rows = _numbered(where, len(self.row_lower))
        self.row_lower = _extended(self.row_lower, lower, rows)
        self.row_upper = _extended(self.row_upper, upper, rows)
        self.add_to(rows, *terms)
        return rows

    def add_to(self, rows: Indices, *terms: Term) -> None:
        """Terms broadcast against the rows, so a term's extra leading axes are summed over.

        A variable may stand only once in a row.
        """
        for coefficients, variables in terms:
            row, column, factor = np.broadcast_arrays(rows, variables, coefficients)
            present = (row != ABSENT) & (column != ABSENT) & (factor != 0)
            self._entries.append((row[present], column[present], factor[present].astype(float)))

    def matrix(self) -> tuple[Indices, Indices, Numbers]:
        """Row by row: where each row starts, the variables, and their coefficients."""
        row, column, factor = (np.concatenate(part) for part in zip(*self._entries, strict=True))
        order = np.argsort(row, kind="stable")
        starts = np.searchsorted(row[order], np.arange(len(self.row_lower) + 1))
        return starts, column[order], factor[order]


def shifted(indices: Indices, steps: int = 1) -> Indices:
    """Along the last axis: the variables or rows of `steps` earlier, or later if negative."""
    source = np.arange(indices.shape[-1]) - steps
    inside = (source >= 0) & (source < indices.shape[-1])
    return np.where(inside, indices[..., np.where(inside, source, 0)], ABSENT)


def values_of(indices: Indices, values: Numbers) -> Numbers:
    """The values of these variables or rows, with 0 for the absent."""
    return np.append(values, 0)[indices]


def _numbered(where: ArrayLike, first: int) -> Indices:
    mask = np.asarray(where, dtype=bool)
    indices = np.full(mask.shape, ABSENT, dtype=np.intp)
    indices[mask] = first + np.arange(mask.sum())
    return indices


def _extended(values: ArrayLike, more: ArrayLike, indices: Indices) -> Numbers:
    chosen = np.broadcast_to(more, indices.shape)[indices != ABSENT]
    return np.concatenate([values, chosen], dtype=float)
