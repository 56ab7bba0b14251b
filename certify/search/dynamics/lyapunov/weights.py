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
from typing import NamedTuple

from certify.kernel.formulas.matrices import determinant
from certify.kernel.formulas.terms import MINUS_ONE, ONE, ZERO, Term
from certify.search.algebra.numbers import evaluate, evaluator
from certify.search.dynamics.sample_points import SamplePoints, Values
from certify.search.formulas import symbolic

Row = list[Term]  # the coefficients of a homogeneous linear equation in the weights
Numbers = list[list[float]]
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


class _Weighting(NamedTuple):
    """Equations whose solution passes on the samples. It is scaled so that the weight at `lead` is `side`."""

    equations: list[Row]
    lead: int
    side: int
    cancelled: int  # how many of all the equations it meets


def weightings(
    samples: SamplePoints, slopes: Sequence[Term], rows: Sequence[Row], positive: bool = True
) -> Iterator[list[Term]]:
    """Weights with which the sum of the slopes is seen to be <= 0, those first that cancel most.

    Unless `positive`, they may have any signs.
    """
    found = _weightings(samples, slopes, rows, positive)
    while batch := list(islice(found, 5)):
        for weighting in sorted(batch, key=lambda weighting: -weighting.cancelled):
            yield _solve(weighting.equations, len(slopes), weighting.lead, weighting.side)


def _weightings(
    samples: SamplePoints, slopes: Sequence[Term], rows: Sequence[Row], positive: bool
) -> Iterator[_Weighting]:
    """Each choice of one equation fewer than there are weights, if it gives new weights that pass at every seed."""
    size = len(slopes)
    if size > MAX_FUNCTIONS:
        return
    rows, matrices = _distinct([*rows, *(_equal_weights(size) if positive else _zero_weights(size))], samples, positive)
    tables = [_finite_values(slopes, group) for group in samples.groups]
    sides, seen = (1,) if positive else (1, -1), set()
    for chosen in islice(_choices(len(rows), size - 1), MAX_CHOICES):
        for side in sides:
            vectors = _passing_vectors(matrices, tables, chosen, side, positive)
            if vectors is None or (key := _rounded(vectors)) in seen:
                continue
            seen.add(key)
            if all(_falls_widely(samples, slopes, *pair) for pair in zip(vectors, samples.groups, strict=True)):
                lead = next(j for j, x in enumerate(vectors[0]) if x)
                cancelled = sum(_meets(vectors[0], row) for row in matrices[0])
                yield _Weighting([rows[k] for k in chosen], lead, side, cancelled)


def _equal_weights(size: int) -> list[Row]:
    """For each pair of weights, the equation that makes them equal."""
    pairs = combinations(range(size), 2)
    return [[ONE if k == i else MINUS_ONE if k == j else ZERO for k in range(size)] for i, j in pairs]


def _zero_weights(size: int) -> list[Row]:
    """For each weight, the equation that makes it zero."""
    return [[ONE if j == i else ZERO for j in range(size)] for i in range(size)]


def _finite_values(slopes: Sequence[Term], points: Sequence[Values]) -> Numbers:
    return [values for point in points if all(map(isfinite, values := evaluate(slopes, point)))]


def _passing_vectors(
    matrices: Sequence[Numbers], tables: Sequence[Numbers], chosen: Sequence[int], side: int, positive: bool
) -> Numbers | None:
    """The weights that the chosen equations give at each seed, unless the sum rises at one of that seed's points.

    For each seed, `matrices` has the values of all the equations, and `tables` those of the slopes at each point.
    """
    vectors = []
    for matrix, table in zip(matrices, tables, strict=True):
        vector = _null_vector([matrix[k] for k in chosen], len(chosen) + 1)
        if vector is None:
            return None
        lead = side * next(x for x in vector if x)
        vector = [x / lead for x in vector]
        if (positive and min(vector) <= 0) or not all(_falls(vector, values) for values in table):
            return None
        vectors.append(vector)
    return vectors


def _rounded(vectors: Numbers) -> tuple[str, ...]:
    return tuple(f"{x:.6g}" for vector in vectors for x in vector)


def _meets(vector: Sequence[float], equation: Sequence[float]) -> bool:
    return _falls(vector, equation) and _falls(vector, [-x for x in equation])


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
        return
    for last in range(size - 1, count):
        yield from ((*rest, last) for rest in combinations(range(last), size - 1))


def _falls(vector: Sequence[float], values: Sequence[float]) -> bool:
    parts = list(map(mul, vector, values))
    return sum(parts) <= 1e-9 * sum(map(abs, parts)) + 1e-13


def _distinct(rows: Sequence[Row], samples: SamplePoints, positive: bool) -> tuple[list[Row], list[Numbers]]:
    """The rows that can be met, each direction once, and their values at each seed."""
    kept: dict[tuple[str, ...], tuple[Row, Numbers]] = {}
    for row in rows:
        values = [evaluate(row, seed) for seed in samples.seeds]
        is_constant = all(entry.symbols.isdisjoint(samples.setting.moving) for entry in row)
        if is_constant and all(_can_be_met(equation, positive) for equation in values):
            kept.setdefault(_rounded([_direction(equation) for equation in values]), (row, values))
    matrices = [[values[k] for _, values in kept.values()] for k in range(len(samples.seeds))]
    return [row for row, _ in kept.values()], matrices


def _can_be_met(equation: Sequence[float], positive: bool) -> bool:
    """Positive weights need coefficients of both signs."""
    return all(map(isfinite, equation)) and any(equation) and (not positive or min(equation) < 0 < max(equation))


def _direction(equation: Sequence[float]) -> list[float]:
    lead = next(x for x in equation if x)
    return [x / lead + 0 for x in equation]  # adding 0 turns -0.0 into 0.0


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
