"""Facial reduction: subspaces that hold the range of every feasible Gram matrix.

Nothing here needs to be right. A subspace that is too small only loses solutions.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpz, fmpz_mat

from certify.search.sos.gram import Row
from certify.search.sos.numeric import Entry, Point

Ranges = dict[int, list[Row]]  # for each block that shrinks, vectors that span what is left


def combine(basis: Sequence[fmpq_mpoly], vectors: Sequence[Row]) -> list[fmpq_mpoly]:
    zero = basis[0] * 0
    return [sum((basis[i] * value for i, value in vector.items()), zero) for vector in vectors]


def without(vanishing: Iterable[tuple[int, int]], sizes: Sequence[int]) -> Ranges:
    """The ranges once these elements, each a block and a row, are dropped."""
    gone = set(vanishing)
    return {k: [{i: fmpq(1)} for i in range(sizes[k]) if (k, i) not in gone] for k in {k for k, _ in gone}}


def span(vectors: Sequence[Sequence[int | fmpz]]) -> list[Row]:
    """The echelon basis of what independent vectors span."""
    echelon = fmpq_mat(vectors).rref()[0].tolist() if vectors else []
    return [{j: value for j, value in enumerate(row) if value} for row in echelon]


def orthogonal(vectors: Sequence[Sequence[fmpq]]) -> list[Row]:
    """A sparse basis of the vectors at right angles to these."""
    echelon, rank = fmpq_mat(vectors).rref()
    rows = {next(j for j, value in enumerate(row) if value): row for row in echelon.tolist()[:rank]}
    others = [j for j in range(echelon.ncols()) if j not in rows]
    return [{j: fmpq(1)} | {pivot: -row[j] for pivot, row in rows.items() if row[j]} for j in others]


def forced_by_signs(equations: Sequence[Row], entries: Sequence[Entry]) -> set[tuple[int, int]]:
    """The elements whose squares must vanish because an equation adds up nothing but squares of one sign."""
    gone: set[tuple[int, int]] = set()
    rows = [[(entries[u], value > 0) for u, value in row.items()] for row in equations if max(row) < len(entries)]
    while True:
        before = len(gone)
        for row in rows:
            if all(i == j for (_, i, j), _ in row) and len({sign for _, sign in row}) == 1:
                gone.update((k, i) for (k, i, _), _ in row)
        if len(gone) == before:
            return gone
        rows = [[((k, i, j), s) for (k, i, j), s in row if (k, i) not in gone and (k, j) not in gone] for row in rows]


def forced_by_equations(general: Sequence[Row], entries: Sequence[Entry], sizes: Sequence[int]) -> Ranges:
    """Kernels that the solved equations show: a zero diagonal, or a singular minor that is known up to a factor."""
    signs = [
        {place: fmpq(1)} | {u: -v for u, v in row.items()} for place, row in enumerate(general) if place not in row
    ]
    if vanishing := forced_by_signs(signs, entries):
        return without(vanishing, sizes)
    direction = {entry: _direction(row) for entry, row in zip(entries, general, strict=False)}
    kernels = defaultdict(list)
    for k, size in enumerate(sizes):
        for minor in _fixed_minors(k, size, direction):
            matrix = [[direction[k, min(i, j), max(i, j)][1] for j in minor] for i in minor]
            for vector in orthogonal(matrix):
                placed = {minor[i]: value for i, value in vector.items()}
                kernels[k].append([placed.get(i, fmpq()) for i in range(size)])
    return {k: orthogonal(vectors) for k, vectors in kernels.items()}


Direction = tuple[frozenset[tuple[int, fmpq]], fmpq]


def _direction(row: Row) -> Direction:
    """A linear form as a normalised one and a factor."""
    factor = row[min(row)] if row else fmpq()
    return frozenset((unknown, value / factor) for unknown, value in row.items()), factor


def _fixed_minors(k: int, size: int, direction: dict[Entry, Direction]) -> set[tuple[int, ...]]:
    """Sets of rows of block `k` among which all entries are multiples of one linear form."""

    def fixed(i: int, j: int) -> bool:
        form, factor = direction[k, min(i, j), max(i, j)]
        return direction[k, i, i][0] == direction[k, j, j][0] and (not factor or form == direction[k, i, i][0])

    neighbours = [{j for j in range(size) if fixed(i, j)} for i in range(size)]
    minors = set()
    for i in range(size):
        for j in (j for j in neighbours[i] if j > i and direction[k, i, j][1]):
            minor = {i, j}
            for other in sorted(neighbours[i] & neighbours[j]):
                if minor <= neighbours[other]:
                    minor.add(other)
            minors.add(tuple(sorted(minor)))
    return minors


def suggested(point: Point) -> Ranges:
    """The ranges that a singular numerical solution points to, the most evident kind first."""
    sizes = [len(matrix) for matrix in point.matrices]
    diagonal = [(m[i, i], k, i) for k, m in enumerate(point.matrices) for i in range(len(m))]
    noise = point.noise
    if vanishing := [(k, i) for value, k, i in diagonal if value < min(100 * noise, 1e-6)]:
        return without(vanishing, sizes)
    ranges = {}
    for k, matrix in enumerate(point.matrices):
        if len(matrix) > 1 and (vectors := _rational_range(matrix, point.scales[k], noise)) is not None:
            ranges[k] = vectors
    return ranges or without([(k, i) for value, k, i in diagonal if value < 1e-4], sizes)


def _rational_range(matrix: np.ndarray, scales: Sequence[int], noise: float) -> list[Row] | None:
    """The rational vectors in the range of a nearly singular matrix, as the short vectors of a lattice."""
    values, vectors = np.linalg.eigh(matrix)
    values = np.maximum(values, noise)
    gaps = [(values[k] / values[k - 1], k) for k in range(1, len(values)) if values[k - 1] < 1e-4]
    for gap, nullity in sorted(gaps, reverse=True)[:3]:
        if gap < 100:
            break
        for accuracy in (gap**0.75, gap**0.5):
            found = _relations(vectors[:, :nullity], scales, accuracy)
            if found is not None:
                return found
    return None


def _relations(kernel: np.ndarray, scales: Sequence[int], accuracy: float) -> list[Row] | None:
    """A basis of the integer vectors at right angles to the scaled `kernel`, if they stand out as short."""
    size, nullity = kernel.shape
    stretch = 2.0 ** (min(scales) - np.array(scales))
    plain, _ = np.linalg.qr(kernel * stretch[:, None])
    unit = 16
    lattice = fmpz_mat(
        [[unit * (i == j) for j in range(size)] + [round(v * accuracy * unit) for v in plain[i]] for i in range(size)]
    ).lll()
    rows = sorted(([int(v) for v in row] for row in lattice.tolist()), key=lambda row: math.hypot(*row))
    lengths = [math.hypot(*row) for row in rows]
    for rank in range(size - nullity, 0, -1):
        if lengths[rank] > 8 * lengths[rank - 1]:
            return span([row[:size] for row in rows[:rank]])
    return None
