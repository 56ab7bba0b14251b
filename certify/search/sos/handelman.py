"""Certificates by linear programming: monomials and squared binomials times products of hypotheses."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

import numpy as np
from flint import fmpq, fmpq_mpoly
from scipy import sparse
from scipy.optimize import linprog

from certify.search.sos import bases
from certify.search.sos.ansatz import Ansatz
from certify.search.sos.gram import Row, square
from certify.search.sos.monomials import Monomial, coefficients, times
from certify.search.sos.problem import Problem, check_time
from certify.search.sos.products import Decomposition, Product, expand
from certify.search.sos.simplex import vertex

MAX_BINOMIALS = 1500


def by_products(problem: Problem, ansatz: Ansatz) -> Decomposition | None:
    """A certificate with few terms; if `strict`, one that has a positive term, or None."""
    multiplier = [problem.product(m) for m in ansatz.multiplier]
    terms = [weight + problem.product(m) for weight, monomials in ansatz.weights for m in monomials]
    binomials = list(_binomial_squares(problem, ansatz))
    terms += binomials if len(binomials) <= MAX_BINOMIALS else []
    wanted = terms if problem.strict else multiplier
    marked = [i for i, product in enumerate(wanted, len(multiplier) * problem.strict) if problem.is_positive(product)]
    if not marked:
        return None
    terms += _multiples_of_equations(problem, ansatz)
    columns = [-problem.target * expand(p, problem.ctx) for p in multiplier] + [expand(p, problem.ctx) for p in terms]
    weights = _combination(columns, marked, problem.deadline)
    if weights is None:
        return None
    scaled = {i: [(problem.ctx.constant(weights[i]), 1), *p] for i, p in enumerate(multiplier + terms) if i in weights}
    return Decomposition(
        [p for i, p in scaled.items() if i < len(multiplier)], [p for i, p in scaled.items() if i >= len(multiplier)]
    )


def _multiples_of_equations(problem: Problem, ansatz: Ansatz) -> Iterator[Product]:
    """Each comes with both signs, since its weight is free and those of the programme are nonnegative."""
    for equation, monomials in ansatz.equations:
        for monomial in monomials:
            for sign in (1, -1):
                yield [(equation, 1), (problem.ctx.term(sign, monomial), 1)]


def _binomial_squares(problem: Problem, ansatz: Ansatz) -> Iterator[Product]:
    """The squares `(a +- b)^2` whose cross term cancels a term of the target times a monomial of the multiplier."""
    present = {
        (times(m, term), value > 0) for m in ansatz.multiplier for term, value in coefficients(problem.target).items()
    }
    for odd, roots in bases.blocks(ansatz.weights[0][1], lambda _: 0):
        for a, b in combinations(roots, 2):
            cross = times(odd, times(a, b))
            for sign in (1, -1):
                if (cross, sign > 0) in present and (sign < 0 or not problem.is_nonnegative(cross)):
                    yield problem.product(odd) + square(problem, problem.ctx.from_dict({a: 1, b: sign}))


def _combination(columns: list[fmpq_mpoly], marked: list[int], deadline: float) -> Row | None:
    """Nonnegative weights that make the columns add up to zero, with total 1 on the marked ones.

    HiGHS picks the columns, and the exact simplex method finds their weights.
    """
    rows: dict[Monomial, Row] = defaultdict(dict)
    for index, column in enumerate(columns):
        for monomial, value in coefficients(column).items():
            rows[monomial][index] = value
    equations = [(row, fmpq()) for row in rows.values()] + [(dict.fromkeys(marked, fmpq(1)), fmpq(1))]
    check_time(deadline)
    places, indices, values = zip(
        *((r, u, float(value)) for r, (row, _) in enumerate(equations) for u, value in row.items()), strict=True
    )
    result = linprog(
        np.array([1.0 + len(column) for column in columns]),
        A_eq=sparse.csr_matrix((values, (places, indices)), (len(equations), len(columns))),
        b_eq=[float(right) for _, right in equations],
        method="highs-ds",
        options={"maxiter": 20000, "time_limit": max(deadline - time.monotonic(), 0.0) + 0.01},
    )
    check_time(deadline)
    if not result.success:
        return None
    chosen = set(np.flatnonzero(result.x > 0).tolist())
    return vertex([({u: value for u, value in row.items() if u in chosen}, right) for row, right in equations])
