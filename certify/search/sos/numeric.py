"""The floating-point side of a semidefinite programme: scaling, the call to Clarabel, and rounding."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import clarabel
import numpy as np
from flint import fmpq
from scipy import sparse

from certify.search.sos.gram import Row
from certify.search.sos.linear import magnitude
from certify.search.sos.problem import check_time

Entry = tuple[int, int, int]  # a block, and a row and a column of its upper triangle
TWO = fmpq(2)
MAX_SHARPENED = 300


@dataclass(frozen=True)
class Point:
    """A numerical solution whose least eigenvalue, `margin`, is as large as it can be while their mean is 1.

    Row and column `i` of block `k` are divided by `2**scales[k][i]`, and `values` has each free unknown, scaled
    likewise, with its exponent. An eigenvalue near `noise` cannot be told from zero.
    """

    margin: float
    noise: float
    matrices: list[np.ndarray]
    scales: list[list[int]]
    values: dict[int, tuple[float, int]]

    def roundings(self) -> Iterator[Row]:
        """Rational values for the free unknowns, coarsest first."""
        if self.margin < 1e-14:
            return
        least = -math.floor(math.log2(self.margin))
        for bits in (least, least + 1, least + 2, least + 4, least + 7, least + 14):
            yield {u: round(value * 2.0**bits) * TWO ** (size - bits) for u, (value, size) in self.values.items()}


def balance(equations: Sequence[Row], entries: Sequence[Entry], sizes: Sequence[int], free: int) -> list[list[int]]:
    """For each element of each basis, an exponent of two that makes the terms of every equation alike in size."""
    starts = np.cumsum([0, *sizes])
    count = int(starts[-1]) + free
    owners = [(starts[k] + i, starts[k] + j) for k, i, j in entries] + [(u, u) for u in range(starts[-1], count)]
    terms = [(r, *owners[u], magnitude(value)) for r, row in enumerate(equations) for u, value in row.items()]
    scales = np.zeros(count)
    if terms:
        rows, left, right, logs = np.array(terms).T
        places = np.arange(len(terms))
        member = sparse.csr_matrix((np.ones(len(terms)), (places, rows)))
        uses = sparse.csr_matrix(
            (np.ones(2 * len(terms)), (np.tile(places, 2), np.r_[left, right])), (len(terms), count)
        )
        mean = sparse.diags(1 / np.bincount(rows)) @ member.T
        normal = (uses.T @ uses - (uses.T @ member) @ (mean @ uses)).toarray() + 1e-3 * np.eye(count)
        scales = np.linalg.solve(normal, uses.T @ (member @ (mean @ logs) - logs))
    return [[round(s) for s in scales[a:b]] for a, b in zip(starts, starts[1:], strict=False)]


def centre(general: Sequence[Row], entries: Sequence[Entry], scales: list[list[int]], deadline: float) -> Point | None:
    """The most definite of the matrices whose entries are the `general` combinations of free unknowns."""
    sizes = [scales[k][i] + scales[k][j] for k, i, j in entries]
    unknowns = sorted({unknown for row in general for unknown in row})
    column = {unknown: index for index, unknown in enumerate(unknowns)}
    terms = [
        (place, column[u], float(value * TWO ** (sizes[u] - sizes[place])))
        for place, row in enumerate(general)
        for u, value in row.items()
    ]
    if not terms:
        return None
    places, columns, values = zip(*terms, strict=True)
    space = sparse.csc_matrix((values, (places, columns)), (len(entries), len(unknowns)))
    orders = [len(block) for block in scales]
    x, margin = _maximise(space, orders, deadline)
    if margin < -1e-4:
        return None
    noise = 1e-10
    if margin < 1e-7 and len(entries) <= MAX_SHARPENED:
        sharper, stretched = _sharpen(space.toarray(), x, orders, deadline)
        if -math.inf < stretched < -1e-2:
            return None
        if stretched > -1e-2:
            x, noise = sharper, 1e-14
    matrices = _unpack(space @ x, orders)
    margin = _least(matrices)
    free = {u: (float(x[column[u]]), sizes[u]) for u in unknowns}
    return Point(margin, max(noise, abs(margin)), matrices, scales, free)


def _sharpen(space: np.ndarray, x: np.ndarray, orders: Sequence[int], deadline: float) -> tuple[np.ndarray, float]:
    """Solve again in coordinates that stretch the small eigenvalues of the solution `x`, which gains five digits."""
    stretched = []
    for matrix, stack in zip(_unpack(space @ x, orders), _unpack(space, orders), strict=True):
        values, vectors = np.linalg.eigh(matrix)
        change = vectors / np.sqrt(np.abs(values) + 1e-5)
        stretched.append((change.T @ stack.T @ change).T[np.tril_indices(len(matrix))])
    orthonormal, triangle = np.linalg.qr(np.concatenate(stretched))
    y, margin = _maximise(sparse.csc_matrix(orthonormal), orders, deadline)
    if margin == -math.inf:
        return x, margin
    x = np.linalg.solve(triangle, y)
    return x * sum(orders) / sum(np.trace(matrix) for matrix in _unpack(space @ x, orders)), margin


def _maximise(space: sparse.csc_matrix, orders: Sequence[int], deadline: float) -> tuple[np.ndarray, float]:
    """The `x` that maximises the least eigenvalue of the matrices `space @ x`, their mean being 1; and its value.

    The value is minus infinity if the solver failed, which says nothing about whether there is a solution.
    """
    diagonal = np.concatenate([np.eye(order)[np.tril_indices(order)] for order in orders])
    stretch = sparse.diags(np.where(diagonal, 1.0, math.sqrt(2)))
    rows = [[sparse.csc_matrix(space.T @ diagonal), None], [-stretch @ space, sparse.csc_matrix(diagonal[:, None])]]
    cones = [
        clarabel.PSDTriangleConeT(order) if order > 1 else clarabel.NonnegativeConeT(1) for order in orders if order
    ]
    width = space.shape[1] + 1
    solver = clarabel.DefaultSolver(
        sparse.csc_matrix((width, width)),
        np.r_[np.zeros(width - 1), -1.0],
        sparse.bmat(rows, "csc"),
        np.r_[diagonal.sum(), np.zeros(len(diagonal))],
        [clarabel.ZeroConeT(1), *cones],
        _settings(deadline),
    )
    try:
        solution = solver.solve()
        x, broke_down = np.array(solution.x[:-1]), solution.status == clarabel.SolverStatus.NumericalError
    except BaseException as error:  # Clarabel panics when an eigenvalue routine fails, and a panic is no Exception.
        if type(error).__name__ != "PanicException":
            raise
        x, broke_down = np.zeros(width - 1), True
    check_time(deadline)
    if not np.isfinite(x).all() or abs(diagonal @ (space @ x) / diagonal.sum() - 1) > 1e-3:
        return x, -math.inf
    margin = _least(_unpack(space @ x, orders))
    return x, -math.inf if broke_down and margin < -1e-4 else margin


def _least(matrices: Sequence[np.ndarray]) -> float:
    return float(min(np.linalg.eigvalsh(matrix)[0] for matrix in matrices if len(matrix)))


def _unpack(values: np.ndarray, orders: Sequence[int]) -> list[np.ndarray]:
    """Symmetric matrices from their triangles, laid end to end along the first axis."""
    matrices = []
    for order in orders:
        rows, columns = np.tril_indices(order)
        matrix = np.zeros((order, order, *values.shape[1:]))
        matrix[rows, columns] = matrix[columns, rows] = values[: len(rows)]
        matrices.append(matrix)
        values = values[len(rows) :]
    return matrices


def _settings(deadline: float) -> clarabel.DefaultSettings:
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.max_iter = 60
    settings.time_limit = max(deadline - time.monotonic(), 0.0) + 0.01
    settings.chordal_decomposition_enable = False
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = 1e-12
    return settings
