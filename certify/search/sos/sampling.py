"""Points that satisfy the hypotheses: one with a negative target ends the search, and zeros shrink it."""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import product

from flint import fmpq

from certify.search.sos.problem import Problem

Values = tuple[fmpq, ...]

SMALL = (fmpq(1), fmpq(1, 2), fmpq(2), fmpq(0), fmpq(3), fmpq(1, 3))


def points(problem: Problem, count: int) -> Iterator[Values]:
    """Those of `count` seeded points, simple ones first, at which the hypotheses hold."""
    for point in _draws(problem, count):
        if (
            all(p(*point) > 0 for p in problem.positive)
            and all(p(*point) >= 0 for p in problem.nonnegative)
            and all(p(*point) == 0 for p in problem.zero)
        ):
            yield point


def is_false(problem: Problem, count: int) -> bool:
    return any(problem.target(*point) < 0 for point in points(problem, count))


def zeros(problem: Problem, count: int) -> list[Values]:
    return [point for point in dict.fromkeys(points(problem, count)) if problem.target(*point) == 0]


def _draws(problem: Problem, count: int) -> Iterator[Values]:
    signs = [(1,) if i in problem.signed else (1, -1) for i in range(problem.count)]
    for _, corner in zip(range(count // 4), product(*signs), strict=False):
        yield tuple(map(fmpq, corner))
    draw = random.Random(0)
    for turn in range(count):
        if turn % 3 == 0:
            yield tuple(draw.choice(sign) * draw.choice(SMALL) for sign in signs)
        else:
            reach = 2 if turn % 3 == 1 else 12
            yield tuple(
                fmpq(draw.choice(sign) * draw.randint(8, 16), 11) * fmpq(2) ** draw.randint(-reach, reach)
                for sign in signs
            )
