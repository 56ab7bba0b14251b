"""Weights for a sum of functions, as formulas in the parameters, such that its derivative has one sign.

The weights solve linear equations, each of which cancels one kind of term in the derivative or makes a pair of
couplings symmetric. Every choice of equations is tried in floating point, and only those that pass are solved exactly.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from math import isfinite
from operator import mul
from random import Random

from certify.kernel.formulas.matrices import determinant
from certify.kernel.formulas.terms import MINUS_ONE, ONE, ZERO, Term
from certify.search.algebra.numbers import evaluate, evaluator
from certify.search.dynamics.sample_points import SamplePoints, Values
from certify.search.formulas import symbolic

Row = list[Term]
MAX_CHOICES = 2500
MAX_FUNCTIONS = 8


def cancellations(slopes: Sequence[Term], states: Sequence[str]) -> list[Row]:
    """For each kind of term that several slopes share, its coefficients; products of states first."""
    tables = [symbolic.summands(slope, states) for slope in slopes]
    rows = []
    for view in (tables, [symbolic.in_partial_fractions(table, states) for table in tables]):
        shapes = dict.fromkeys(shape for table in view for shape in table if shape.symbols)
        ordered = sorted(shapes, key=lambda shape: -len(shape.symbols & set(states)))
        rows += [[t.get(shape, ZERO) for t in view] for shape in ordered if sum(shape in t for t in view) > 1]
    return rows


def _null_vector(rows: Sequence[Sequence[float]], size: int) -> list[float] | None:
    """The one direction that `size - 1` independent rows leave."""
    rest, pivots = [list(row) for row in rows], []
    for k, row in enumerate(rest):
        column = max(range(size), key=lambda j: abs(row[j]))
        if not abs(row[column]) > 1e-9 * max(map(abs, rows[k])):
            return None
        row[:] = [x / row[column] for x in row]
        for other in rest:
            if other is not row and (factor := other[column]):
                other[:] = [x - factor * y for x, y in zip(other, row, strict=True)]
        pivots.append(column)
    free = next(j for j in range(size) if j not in pivots)
    vector = [1.0] * size
    for column, row in zip(pivots, rest, strict=True):
        vector[column] = -row[free] if abs(row[free]) > 1e-11 else 0.0
    return vector


def weightings(
    samples: SamplePoints, slopes: Sequence[Term], rows: Sequence[Row], positive: bool = True
) -> Iterator[list[Term]]:
    """Weights with which the sum of the slopes is seen to be <= 0, those first that cancel most.

    Unless `positive`, they may have any signs.
    """
    found = _weightings(samples, slopes, rows, positive)
    while batch := list(islice(found, 5)):
        for _, chosen, lead, side in sorted(batch, key=lambda entry: -entry[0]):
            yield _solve(chosen, len(slopes), lead, side)


def _weightings(
    samples: SamplePoints, slopes: Sequence[Term], rows: Sequence[Row], positive: bool
) -> Iterator[tuple[int, list[Row], int, int]]:
    size = len(slopes)
    if size > MAX_FUNCTIONS:
        return
    units = [[ONE if j == i else ZERO for j in range(size)] for i in range(size)]
    fillers = [
        [ONE if k == i else MINUS_ONE if k == j else ZERO for k in range(size)] for i, j in combinations(range(size), 2)
    ]
    rows, numbers = _distinct([*rows, *(fillers if positive else units)], samples, positive)
    tables = [
        [values for point in group if all(map(isfinite, values := evaluate(slopes, point)))] for group in samples.groups
    ]
    seen = set()
    for chosen in islice(_choices(len(rows), size - 1), MAX_CHOICES):
        for side in (1,) if positive else (1, -1):
            vectors = []
            for matrix, table in zip(numbers, tables, strict=True):
                vector = _null_vector([matrix[k] for k in chosen], size)
                if vector is None:
                    break
                lead = side * next(x for x in vector if x)
                vector = [x / lead for x in vector]
                if (positive and min(vector) <= 0) or not all(_falls(vector, values) for values in table):
                    break
                vectors.append(vector)
            else:
                key = tuple(f"{x:.6g}" for vector in vectors for x in vector)
                if key not in seen:
                    seen.add(key)
                    if all(_falls_widely(samples, slopes, *pair) for pair in zip(vectors, samples.groups, strict=True)):
                        lead_place = next(j for j, x in enumerate(vectors[0]) if x)
                        met = sum(
                            _falls(vectors[0], row) and _falls(vectors[0], [-x for x in row]) for row in numbers[0]
                        )
                        yield met, [rows[k] for k in chosen], lead_place, side


def _falls_widely(
    samples: SamplePoints, slopes: Sequence[Term], vector: Sequence[float], group: Sequence[Values]
) -> bool:
    """Climb from the points at which the sum falls least, in search of one at which it rises."""
    function, rng = evaluator(tuple(slopes)), Random(0)

    def share(point: Values) -> float:
        parts = list(map(mul, vector, function(point)))
        return sum(parts) / (sum(map(abs, parts)) + 1e-9)

    for point in sorted(group, key=share)[-2:]:
        best = share(point)
        for count in range(49):
            if (trial := samples.moved(point, rng, 2.0 ** (2 - count % 7))) and (value := share(trial)) > best:
                point, best = trial, value
        if best > 1e-6:
            return False
    return True


def _choices(count: int, size: int) -> Iterator[tuple[int, ...]]:
    """All subsets of a size, those of early members first."""
    if size == 0:
        yield ()
    for last in range(size - 1, count) if size else ():
        yield from ((*rest, last) for rest in combinations(range(last), size - 1))


def _falls(vector: Sequence[float], values: Sequence[float]) -> bool:
    parts = list(map(mul, vector, values))
    return sum(parts) <= 1e-9 * sum(map(abs, parts)) + 1e-13


def _distinct(rows: Sequence[Row], samples: SamplePoints, positive: bool) -> tuple[list[Row], list[list[list[float]]]]:
    """The rows that can be met, each direction once, and their values at each seed."""
    kept: dict[tuple[str, ...], tuple[Row, list[list[float]]]] = {}
    for row in rows:
        values = [evaluate(row, seed) for seed in samples.seeds]
        steady = all(entry.symbols.isdisjoint(samples.setting.moving) for entry in row)
        if steady and all(all(map(isfinite, v)) and any(v) and (not positive or min(v) < 0 < max(v)) for v in values):
            kept.setdefault(tuple(f"{x / next(y for y in v if y) + 0:.6g}" for v in values for x in v), (row, values))
    return [row for row, _ in kept.values()], [
        [values[k] for _, values in kept.values()] for k in range(len(samples.seeds))
    ]


def _solve(rows: Sequence[Row], size: int, lead: int, side: int) -> list[Term]:
    """By Cramer's rule, scaled so that the weight at `lead` is `side`."""
    minors = [(-1) ** j * determinant([row[:j] + row[j + 1 :] for row in rows]) for j in range(size)]
    return [symbolic.simplify(side * minor / minors[lead]) for minor in minors]


def diagonal_weights(matrix: Sequence[Sequence[float]]) -> list[float] | None:
    """A positive diagonal D that makes D*matrix + its transpose negative definite, by descent on a soft maximum."""
    import numpy as np

    a = np.array(matrix, dtype=float)
    if not np.isfinite(a).all() or (np.diag(a) >= 0).any():
        return None
    scale = np.sqrt(-np.diag(a))
    a = a / np.outer(scale, scale)
    logs, best, least = np.zeros(len(a)), None, 0.0
    for count in range(600):
        balanced = a * np.exp((logs[:, None] - logs[None, :]) / 2)
        values, vectors = np.linalg.eigh(balanced + balanced.T)
        if values[-1] < least:
            best, least = np.exp(logs), values[-1]
        if least < 0 and count > 60:
            break
        shares = np.exp((values - values[-1]) * (5 + count / 2))
        pull = (vectors * (shares / shares.sum())) @ vectors.T * balanced
        gradient = pull.sum(axis=1) - pull.sum(axis=0)
        logs -= gradient / (np.abs(gradient).max() + 1e-12) * 0.5 / (1 + count / 15)
    return None if best is None else [float(x) for x in best / best.max()]
