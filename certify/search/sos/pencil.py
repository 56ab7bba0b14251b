"""The one shape of semidefinite programme: make the least eigenvalue of a linear pencil as large as it can be."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

NEGATIVE_MARGIN = -1e-4  # a least eigenvalue below this is no rounding error


@dataclass(frozen=True)
class Outcome:
    """The unknowns that a solver found, and their least eigenvalue: minus infinity if there are none.

    That says nothing about whether there is a solution if the solver `broke_down`.
    """

    x: np.ndarray
    margin: float
    broke_down: bool = False


INFEASIBLE = Outcome(np.zeros(0), -math.inf)
BREAKDOWN = Outcome(np.zeros(0), -math.inf, broke_down=True)


@dataclass(frozen=True)
class Pencil:
    """Symmetric matrices of these `orders`, whose lower triangles, laid end to end, are `space @ x`.

    The programme is to maximise their least eigenvalue while the mean of their eigenvalues is 1.
    """

    space: sparse.csc_matrix
    orders: Sequence[int]

    @cached_property
    def identity(self) -> np.ndarray:
        """The triangles of the identity matrices."""
        return np.concatenate([np.eye(order)[np.tril_indices(order)] for order in self.orders])

    @cached_property
    def trace(self) -> np.ndarray:
        """The sum of the traces, as a linear form in `x`."""
        return self.space.T @ self.identity

    def matrices(self, x: np.ndarray) -> list[np.ndarray]:
        return unpack(self.space @ x, self.orders)

    def judge(self, x: np.ndarray, is_doubtful: bool) -> Outcome:
        """What a solver's last iterate is worth. One that `is_doubtful` can show a solution, and cannot deny one."""
        if not np.isfinite(x).all() or abs(self.trace @ x / sum(self.orders) - 1) > 1e-3:
            return BREAKDOWN
        margin = least_eigenvalue(self.matrices(x))
        return BREAKDOWN if is_doubtful and margin < NEGATIVE_MARGIN else Outcome(x, margin)


def cost(orders: Sequence[int]) -> int:
    """The number of unknowns in one block that would take Clarabel as long as blocks of these orders together."""
    unknowns = [order * (order + 1) // 2 for order in orders]
    return round(sum(n**3 + 2000 * n for n in unknowns) ** (1 / 3))


def least_eigenvalue(matrices: Sequence[np.ndarray]) -> float:
    return float(min(np.linalg.eigvalsh(matrix)[0] for matrix in matrices if len(matrix)))


def unpack(values: np.ndarray, orders: Sequence[int]) -> list[np.ndarray]:
    """Symmetric matrices from their triangles, laid end to end along the first axis."""
    matrices = []
    for order in orders:
        rows, columns = np.tril_indices(order)
        matrix = np.zeros((order, order, *values.shape[1:]), dtype=values.dtype)
        matrix[rows, columns] = matrix[columns, rows] = values[: len(rows)]
        matrices.append(matrix)
        values = values[len(rows) :]
    return matrices
