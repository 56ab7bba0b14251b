"""Which linear and semidefinite programmes each effort tries, cheapest first."""

from __future__ import annotations

from collections.abc import Iterator

from certify.search.sos.amgm import by_means
from certify.search.sos.ansatz import Ansatz, by_degree, by_support, multiplier_monomials
from certify.search.sos.problem import Problem, check_time
from certify.search.sos.products import Decomposition
from certify.search.sos.solvers import Limits

# For each effort, the shapes to try: the degree of the multiplier, how many inequalities are multiplied together,
# and how far the shape is widened. Each is tried by support and by degree.
LINEAR = {
    1: [(0, 1, 0), (0, 2, 0), (1, 2, 0), (0, 3, 1)],
    2: [(2, 2, 1), (1, 3, 1), (0, 4, 2)],
    3: [(3, 4, 1), (6, 2, 0)],
}
SEMIDEFINITE: dict[int, list[tuple[int, int, int]]] = {
    0: [],
    1: [(0, 1, 0), (0, 2, 1)],
    2: [(0, 1, 0), (0, 2, 1), (1, 1, 0), (2, 1, 0), (0, 2, 2), (2, 2, 1)],
    3: [(0, 1, 0), (0, 2, 1), (1, 1, 0), (2, 1, 0), (0, 2, 2), (2, 2, 1), (3, 1, 1), (4, 1, 0), (0, 3, 4), (6, 1, 0)],
}
MAX_COLUMNS = {1: 2500, 2: 8000, 3: 20000}
MAX_COST = {0: 0, 1: 300, 2: 800, 3: 1600}
MAX_LARGE_COST = 3600  # at the highest effort, by the second try; beyond it the exact arithmetic takes many seconds
MAX_VARIABLES = 40


def attempts(problem: Problem, effort: int) -> Iterator[Decomposition | None]:
    """The outcome of each programme that belongs to this effort. A solver is imported only when it is needed."""
    effort = min(effort, max(LINEAR))
    if problem.count > MAX_VARIABLES:
        return
    if problem.signed or problem.is_constrained:
        from certify.search.sos.handelman import by_products

        for ansatz in _shapes(problem, LINEAR[effort], MAX_COLUMNS[effort]):
            yield by_products(problem, ansatz)
    shapes = list(_shapes(problem, SEMIDEFINITE[effort], MAX_COST[effort]))
    if not shapes:
        return
    from certify.search.sos.semidefinite import by_squares
    from certify.search.sos.zeros import target_zeros

    zeros = target_zeros(problem)
    centres = [zero.point for zero in zeros if zero.exact and min(zero.point) > 0]
    if centres and effort == 1:
        yield by_means(problem, centres[0])
    earlier = list(_shapes(problem, SEMIDEFINITE[effort - 1], MAX_COST[effort - 1]))
    limits = Limits(MAX_COST[effort], MAX_LARGE_COST if effort == max(MAX_COST) else MAX_COST[effort])
    for ansatz in shapes:
        yield by_squares(problem, ansatz, zeros, MAX_COST[effort - 1] if ansatz in earlier else 0, limits)


def _shapes(problem: Problem, sizes: list[tuple[int, int, int]], limit: int) -> Iterator[Ansatz]:
    seen = []
    for degree, depth, width in sizes:
        multiplier = multiplier_monomials(problem, degree, limit)
        for build, extent in ((by_support, width + 1), (by_degree, width)):
            check_time(problem.deadline)
            ansatz = build(problem, multiplier, depth, extent, limit) if multiplier else None
            if ansatz is not None and ansatz not in seen:
                seen.append(ansatz)
                yield ansatz
