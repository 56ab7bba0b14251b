"""Exact solutions of largest rank to `sum(image(basis^T Q basis)) + sum(c * free) == 0`, each `Q` semidefinite.

A solution on the boundary of the cone does not survive rounding. So the bases shrink (facial reduction) until the
matrices can be definite: exactly where the equations force a kernel, and otherwise by recognising a numerical one.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from flint import fmpq, fmpq_mpoly

from certify.search.sos import faces, numeric
from certify.search.sos.gram import Matrix, Row, ldl
from certify.search.sos.linear import eliminate, evaluate
from certify.search.sos.monomials import Monomial, coefficients
from certify.search.sos.pencil import cost
from certify.search.sos.problem import check_time
from certify.search.sos.solvers import Limits

MAX_SOLVES = 12


@dataclass(frozen=True)
class Block:
    """A sum of squares over a basis, and the linear map that takes it into the identity."""

    basis: Sequence[fmpq_mpoly]
    image: Callable[[fmpq_mpoly], fmpq_mpoly]


@dataclass(frozen=True)
class Solution:
    blocks: list[Block]
    matrices: list[Matrix]
    coefficients: list[fmpq]


def solve(
    blocks: Sequence[Block],
    free: Sequence[fmpq_mpoly],
    useful: Callable[[Sequence[Block]], bool],
    limits: Limits,
    deadline: float,
) -> Solution | None:
    """Solve, giving up once the blocks are no longer `useful` or if they `cost` more than the `limits` allow."""
    blocks = list(blocks)
    solves = 0
    while useful(blocks) and solves < MAX_SOLVES:
        entries = [(k, i, j) for k, block in enumerate(blocks) for j in range(len(block.basis)) for i in range(j + 1)]
        equations = _equations(blocks, entries, free, deadline)
        if vanishing := faces.forced_by_signs(equations, entries):
            blocks = _shrink(blocks, faces.without(vanishing, _sizes(blocks)))
            continue
        if cost(_sizes(blocks)) > limits.any_solver:
            return None
        scales = numeric.balance(equations, entries, _sizes(blocks), len(free))
        sizes = [scales[k][i] + scales[k][j] for k, i, j in entries]
        general = eliminate(equations, sizes + [10**6] * len(free), deadline)
        if ranges := faces.forced_by_equations(general, entries, _sizes(blocks)):
            blocks = _shrink(blocks, ranges)
            continue
        solves += 1
        is_large = cost(_sizes(blocks)) > limits.direct
        point = numeric.centre(general[: len(entries)], entries, scales, is_large, deadline)
        if point is None:
            return None
        for values in point.roundings():
            check_time(deadline)
            exact = [evaluate(row, values) for row in general]
            matrices = _matrices(exact, entries, _sizes(blocks))
            if all(len(ldl(matrix) or ()) == len(matrix) for matrix in matrices):
                return Solution(blocks, matrices, exact[len(entries) :])
        ranges = faces.suggested(point)
        if not ranges:
            return None
        blocks = _shrink(blocks, ranges)
    return None


def _sizes(blocks: Sequence[Block]) -> list[int]:
    return [len(block.basis) for block in blocks]


def _equations(
    blocks: Sequence[Block], entries: Sequence[faces.Entry], free: Sequence[fmpq_mpoly], deadline: float
) -> list[Row]:
    """One equation per monomial. The unknowns are the `entries`, and then the coefficients of `free`."""
    images = [blocks[k].image(blocks[k].basis[i] * blocks[k].basis[j]) * (1 if i == j else 2) for k, i, j in entries]
    check_time(deadline)
    rows: dict[Monomial, Row] = defaultdict(dict)
    for unknown, image in enumerate([*images, *free]):
        for monomial, value in coefficients(image).items():
            rows[monomial][unknown] = value
    return list(rows.values())


def _matrices(values: Sequence[fmpq], entries: Sequence[faces.Entry], sizes: Sequence[int]) -> list[Matrix]:
    matrices = [[[fmpq()] * size for _ in range(size)] for size in sizes]
    for (k, i, j), value in zip(entries, values, strict=False):
        matrices[k][i][j] = matrices[k][j][i] = value
    return matrices


def _shrink(blocks: Sequence[Block], ranges: faces.Ranges) -> list[Block]:
    return [replace(b, basis=faces.combine(b.basis, ranges[k])) if k in ranges else b for k, b in enumerate(blocks)]
