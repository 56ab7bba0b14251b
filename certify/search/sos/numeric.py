"""The floating-point side of a semidefinite programme: scaling, solving and rounding."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from flint import fmpq
from scipy import sparse

from certify.search.sos import solvers
from certify.search.sos.gram import Row
from certify.search.sos.linear import magnitude
from certify.search.sos.pencil import NEGATIVE_MARGIN, Outcome, Pencil, least_eigenvalue, unpack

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


def centre(
    general: Sequence[Row], entries: Sequence[Entry], scales: list[list[int]], is_large: bool, deadline: float
) -> Point | None:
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
    pencil = Pencil(space, [len(block) for block in scales])
    first = solvers.maximise(pencil, deadline, is_large)
    if first.margin < NEGATIVE_MARGIN:
        return None
    x, noise = first.x, 1e-10
    if first.margin < 1e-7 and len(entries) <= MAX_SHARPENED:
        sharper = _sharpen(pencil, x, deadline)
        if -math.inf < sharper.margin < -1e-2:
            return None
        if sharper.margin > -1e-2:
            x, noise = sharper.x, 1e-14
    matrices = pencil.matrices(x)
    margin = least_eigenvalue(matrices)
    free = {u: (float(x[column[u]]), sizes[u]) for u in unknowns}
    return Point(margin, max(noise, abs(margin)), matrices, scales, free)


def _sharpen(pencil: Pencil, x: np.ndarray, deadline: float) -> Outcome:
    """Solve again in coordinates that stretch the small eigenvalues of the solution `x`, which gains five digits.

    The margin is that in the stretched coordinates.
    """
    space, orders = pencil.space.toarray(), pencil.orders
    stretched = []
    for matrix, stack in zip(unpack(space @ x, orders), unpack(space, orders), strict=True):
        values, vectors = np.linalg.eigh(matrix)
        change = vectors / np.sqrt(np.abs(values) + 1e-5)
        stretched.append((change.T @ stack.T @ change).T[np.tril_indices(len(matrix))])
    orthonormal, triangle = np.linalg.qr(np.concatenate(stretched))
    outcome = solvers.maximise(Pencil(sparse.csc_matrix(orthonormal), orders), deadline)
    if outcome.margin == -math.inf:
        return outcome
    x = np.linalg.solve(triangle, outcome.x)
    return Outcome(x * sum(orders) / sum(np.trace(matrix) for matrix in unpack(space @ x, orders)), outcome.margin)
