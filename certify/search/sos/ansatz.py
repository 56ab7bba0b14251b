"""The shape of a certificate: which monomials multiply the target and each product of hypotheses."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement
from math import comb

from flint import fmpq_mpoly

from certify.search.sos.bases import newton_points
from certify.search.sos.monomials import Monomial, graded, over, support, times, up_to
from certify.search.sos.problem import Problem
from certify.search.sos.products import Product, expand


@dataclass(frozen=True)
class Ansatz:
    """Monomials for the multiplier, for each product of inequalities, and for each equation.

    All but those for equations are nonnegative. A linear programme takes them as they are, and a semidefinite one as
    the diagonals of its Gram matrices.
    """

    multiplier: list[Monomial]
    weights: list[tuple[Product, list[Monomial]]]
    equations: list[tuple[fmpq_mpoly, list[Monomial]]]

    @property
    def size(self) -> int:
        return len(self.multiplier) + sum(len(monomials) for _, monomials in self.weights + self.equations)


def multiplier_monomials(problem: Problem, degree: int, limit: int) -> list[Monomial]:
    """The nonnegative monomials up to a degree; of that degree alone where everything is homogeneous."""
    if comb(problem.count + degree, degree) * len(problem.target) > 20 * limit:
        return []
    given = (problem.target, *problem.inequalities, *problem.zero)
    homogeneous = all(len({sum(m) for m in support(p)}) <= 1 for p in given)
    monomials = (m for m in up_to(problem.count, degree) if sum(m) == degree or not homogeneous)
    return graded(filter(problem.is_nonnegative, monomials))


def by_degree(problem: Problem, multiplier: list[Monomial], depth: int, extra: int, limit: int) -> Ansatz | None:
    """Everything up to a total degree, `extra` above the least that will do; or, without hypotheses, in the polytope.

    Inequalities are multiplied at most `depth` at a time.
    """
    if not problem.is_constrained:
        steps = [1 if i in problem.signed else 2 for i in range(problem.count)]
        points = newton_points(_reached(problem, multiplier), steps, limit)
        return None if points is None else Ansatz(multiplier, [([], points)], [])
    degree = max(int(p.total_degree()) for p in (problem.target, *problem.inequalities, *problem.zero))
    degree = max(degree, max(map(sum, _reached(problem, multiplier)))) + extra
    if comb(problem.count + degree, degree) > 8 * limit or comb(len(problem.inequalities) + depth, depth) > limit:
        return None
    monomials = list(up_to(problem.count, degree))
    signed = list(filter(problem.is_nonnegative, monomials))
    weights = []
    for product in _products(problem, depth):
        room = degree - sum(int(factor.total_degree()) for factor, _ in product)
        weights.append((product, [m for m in signed if sum(m) <= room]))
    equations = [(p, [m for m in monomials if sum(m) + p.total_degree() <= degree]) for p in problem.zero]
    ansatz = Ansatz(multiplier, weights, equations)
    return ansatz if ansatz.size <= limit else None


def by_support(problem: Problem, multiplier: list[Monomial], depth: int, rounds: int, limit: int) -> Ansatz | None:
    """Only multiples of hypotheses that share a term with the target, or with those of an earlier round."""
    if comb(len(problem.inequalities) + depth, depth) > limit:
        return None
    reached = _reached(problem, multiplier)
    products = [(product, support(expand(product, problem.ctx))) for product in _products(problem, depth) if product]
    weights: list[tuple[Product, list[Monomial]]] = []
    equations: list[tuple[fmpq_mpoly, list[Monomial]]] = []
    for _ in range(rounds):
        if len(reached) * sum(len(terms) for _, terms in products) > 100 * limit:
            return None
        weights = [(p, list(filter(problem.is_nonnegative, _quotients(reached, terms)))) for p, terms in products]
        equations = [(p, _quotients(reached, support(p))) for p in problem.zero]
        if Ansatz(multiplier, weights, equations).size > limit:
            return None
        supports = [terms for _, terms in products] + [support(p) for p in problem.zero]
        for terms, (_, monomials) in zip(supports, weights + equations, strict=True):
            reached |= {times(m, term) for m in monomials for term in terms}
    ansatz = Ansatz(multiplier, [([], graded(filter(problem.is_nonnegative, reached))), *weights], equations)
    return ansatz if ansatz.size <= limit else None


def _reached(problem: Problem, multiplier: list[Monomial]) -> set[Monomial]:
    terms = support(problem.target) or [(0,) * problem.count]
    return {times(m, term) for m in multiplier for term in terms}


def _quotients(monomials: set[Monomial], divisors: list[Monomial]) -> list[Monomial]:
    return graded(q for m in monomials for divisor in divisors if min(q := over(m, divisor)) >= 0)


def _products(problem: Problem, depth: int) -> Iterator[Product]:
    for size in range(depth + 1):
        for chosen in combinations_with_replacement(problem.inequalities, size):
            yield [(factor, 1) for factor in chosen]
