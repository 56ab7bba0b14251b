"""Points that satisfy the hypotheses: one with a negative target ends the search, and zeros shrink it."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator
from itertools import islice, product

from flint import fmpq, fmpq_mpoly

from certify.search.sos.problem import Problem

Values = tuple[fmpq, ...]

SMALL = (fmpq(1), fmpq(1, 2), fmpq(2), fmpq(0), fmpq(3), fmpq(1, 3))
REACHES = (0, 2, 12, 80)  # the binary logarithms up to which coordinates are drawn in turn; 0 draws from SMALL


def points(problem: Problem, count: int) -> Iterator[Values]:
    """Those of about `count` seeded points, simple ones first, at which the hypotheses hold."""
    solvable = _solvable(problem.zero)
    for drawn in _draws(problem, count):
        point = list(drawn)
        for equation, variable, slope in solvable:
            if rate := slope(*point):
                point[variable] -= equation(*point) / rate
        if (
            all(p(*point) > 0 for p in problem.positive)
            and all(p(*point) >= 0 for p in problem.nonnegative)
            and all(p(*point) == 0 for p in problem.zero)
        ):
            yield tuple(point)


def is_negative(polynomial: fmpq_mpoly, somewhere: Iterable[Values]) -> bool:
    return any(polynomial(*point) < 0 for point in somewhere)


def zeros(problem: Problem, count: int) -> list[Values]:
    return [point for point in dict.fromkeys(points(problem, count)) if problem.target(*point) == 0]


def _solvable(equations: Iterable[fmpq_mpoly]) -> list[tuple[fmpq_mpoly, int, fmpq_mpoly]]:
    """Equations with a variable in which they are linear, and its slope. No earlier one has that variable."""
    left = list(equations)
    order = []
    while choices := [
        (p, i)
        for p in left
        for i, degree in enumerate(p.degrees())
        if degree == 1 and sum(other.degrees()[i] > 0 for other in left) == 1
    ]:
        equation, variable = choices[0]
        left.remove(equation)
        order.append((equation, variable, equation.derivative(variable)))
    return order[::-1]


def _draws(problem: Problem, count: int) -> Iterator[Values]:
    signs = [(1,) if i in problem.signed else (1, -1) for i in range(problem.count)]
    for corner in islice(product(*signs), count // 4):
        yield tuple(map(fmpq, corner))
    draw = random.Random(0)

    def size(reach: int) -> fmpq:
        return fmpq(draw.randint(8, 16), 11) * fmpq(2) ** draw.randint(-reach, reach) if reach else draw.choice(SMALL)

    for turn in range(count):
        yield tuple(draw.choice(sign) * size(REACHES[turn % len(REACHES)]) for sign in signs)
