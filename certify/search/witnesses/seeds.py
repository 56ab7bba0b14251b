"""Sample values of a model's constants, at which guesses are tested before any proof is tried."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from math import isfinite, log10

from certify.kernel.arithmetic.translation import Obligation
from certify.search.algebra.numbers import Point, floats, is_solution
from certify.search.budget import check_clock
from certify.search.witnesses import models

COUNT = 8
_found: dict[Obligation, list[Point]] = {}


def of(facts: Obligation, moving: frozenset[str], deadline: float) -> Sequence[Point]:
    """At least one point, which is empty if none is found. It leaves out the `moving` symbols."""
    if facts not in _found:
        guesses = islice(models.approximate(facts, 0, deadline, COUNT), 2 * COUNT)
        points = {str(point): point for point in guesses if is_solution(facts, point)}
        check_clock(deadline)
        if len(_found) > 200:
            _found.clear()
        _found[facts] = sorted(points.values(), key=_awkwardness)[:COUNT] or [{}]
    return [{name: value for name, value in point.items() if name not in moving} for point in _found[facts]]


def _awkwardness(point: Point) -> float:
    """Values of very different sizes make poor samples, and so do values that are zero or all the same."""
    sizes = [abs(log10(abs(x))) for x in floats(point).values() if x and isfinite(x)]
    has_repeats = len(set(sizes)) < min(len(sizes), 4)
    has_zero = len(sizes) < len(point)
    return round(max(sizes, default=0.0) / 1.5) + 2 * has_repeats + has_zero
