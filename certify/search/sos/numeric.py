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


@dataclass(frozen=True)
class Point:
    """A numerical solution whose least eigenvalue, `margin`, is as large as it can be while their mean is 1.

    Row and column `i` of block `k` are divided by `2**scales[k][i]`, and `values` has each free unknown, scaled
    likewise, with its exponent.
    """

    margin: float
    matrices: list[np.ndarray]
    duals: list[np.ndarray]
    scales: list[list[int]]
    values: dict[int, tuple[float, int]]

    def roundings(self) -> Iterator[Row]:
        """Rational values for the free unknowns, coarsest first."""
        if self.margin < 1e-9:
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
    diagonal = np.array([i == j for _, i, j in entries], dtype=float)
    stretch = np.where(diagonal, 1.0, math.sqrt(2))
    space = sparse.csc_matrix((values, (places, columns)), (len(entries), len(unknowns)))
    constraints = sparse.bmat(
        [[sparse.csc_matrix(space.T @ diagonal), None], [-sparse.diags(stretch) @ space, diagonal[:, None]]], "csc"
    )
    cones = [
        clarabel.PSDTriangleConeT(len(block)) if len(block) > 1 else clarabel.NonnegativeConeT(1)
        for block in scales
        if block
    ]
    width = len(unknowns) + 1
    solution = clarabel.DefaultSolver(
        sparse.csc_matrix((width, width)),
        np.r_[np.zeros(width - 1), -1.0],
        constraints,
        np.r_[diagonal.sum(), np.zeros(len(entries))],
        [clarabel.ZeroConeT(1), *cones],
        _settings(deadline),
    ).solve()
    check_time(deadline)
    x = np.array(solution.x)
    if "Infeasible" in str(solution.status) or not np.isfinite(x).all():
        return None
    matrices = _unpack(space @ x[:-1], entries, scales)
    margin = min(np.linalg.eigvalsh(matrix)[0] for matrix in matrices if len(matrix))
    if margin < -1e-4:
        return None
    duals = _unpack(np.array(solution.z)[1:] / stretch, entries, scales)
    return Point(margin, matrices, duals, scales, {u: (float(x[column[u]]), sizes[u]) for u in unknowns})


def _unpack(values: np.ndarray, entries: Sequence[Entry], scales: list[list[int]]) -> list[np.ndarray]:
    matrices = [np.zeros((len(block), len(block))) for block in scales]
    for (k, i, j), value in zip(entries, values, strict=True):
        matrices[k][i, j] = matrices[k][j, i] = value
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
