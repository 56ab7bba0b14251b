"""Sparse homogeneous linear equations over the rationals."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from flint import fmpq

from certify.search.sos.gram import Row
from certify.search.sos.problem import check_time


def magnitude(value: fmpq) -> int:
    """The binary logarithm of a nonzero number, to within one."""
    return value.p.bit_length() - value.q.bit_length()


def eliminate(equations: Iterable[Row], sizes: Sequence[int], deadline: float) -> list[Row]:
    """Each unknown as a combination of those that the equations leave free.

    `sizes` are the expected binary logarithms of the unknowns. A pivot is among the largest terms of its equation,
    so that rounding the free unknowns moves the others little.
    """
    rows = sorted(equations, key=len)
    occurrences = Counter(unknown for row in rows for unknown in row)
    solved: dict[int, Row] = {}
    users: dict[int, set[int]] = defaultdict(set)
    for equation in rows:
        check_time(deadline)
        row: Row = {}
        for unknown, value in equation.items():
            accumulate(row, solved.get(unknown, {unknown: fmpq(1)}), value)
        if not row:
            continue
        weights = {unknown: magnitude(value) + sizes[unknown] for unknown, value in row.items()}
        least = max(weights.values()) - 3
        pivot = min((u for u in row if weights[u] >= least), key=lambda u: (occurrences[u] + len(users[u]), u))
        factor = -1 / row.pop(pivot)
        solved[pivot] = {unknown: value * factor for unknown, value in row.items()}
        changed = {user for user in users.pop(pivot) if pivot in solved[user]}
        for user in changed:
            accumulate(solved[user], solved[pivot], solved[user].pop(pivot))
        changed.add(pivot)
        for unknown in row:
            users[unknown] |= changed
    return [solved.get(unknown, {unknown: fmpq(1)}) for unknown in range(len(sizes))]


def evaluate(row: Row, values: Row) -> fmpq:
    return sum((value * values[unknown] for unknown, value in row.items() if unknown in values), fmpq())


def accumulate(row: Row, other: Row, factor: fmpq) -> None:
    for unknown, value in other.items():
        row[unknown] = row.get(unknown, 0) + factor * value
        if not row[unknown]:
            del row[unknown]
