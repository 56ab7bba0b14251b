"""Gram matrices that can be read off the coefficients: quadratic forms, and sums of squares with few terms."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations

from flint import fmpq

from certify.search.sos.gram import squares
from certify.search.sos.monomials import Monomial, coefficients, graded, half, parity, times
from certify.search.sos.problem import Problem
from certify.search.sos.products import Decomposition, Product

MAX_DIAGONAL = 300

Midpoints = dict[Monomial, list[tuple[Monomial, Monomial]]]  # the pairs that each monomial is midway between


def by_inspection(problem: Problem) -> Decomposition | None:
    """Put the visibly nonnegative terms on the diagonal, and each other term between two of them.

    If that fails, positive terms that lie between two others are taken off the diagonal too.
    """
    terms = coefficients(problem.target)
    diagonal = graded(m for m, value in terms.items() if value > 0 and problem.is_nonnegative(m))
    if len(diagonal) == len(terms):
        return Decomposition([[]], [problem.product(m, value) for m, value in terms.items()])
    if len(diagonal) > MAX_DIAGONAL:
        return None
    between = _midpoints(diagonal)
    found = _read_off(problem, terms, diagonal, between)
    if found is None and any(m in between for m in diagonal):
        crossed = _midpoints([m for m in diagonal if m not in between])
        diagonal = [m for m in diagonal if m not in crossed]
        found = _read_off(problem, terms, diagonal, _midpoints(diagonal))
    return found


def _midpoints(monomials: list[Monomial]) -> Midpoints:
    pairs = defaultdict(list)
    for group in _by_parity(monomials).values():
        for a, b in combinations(group, 2):
            pairs[half(times(a, b))].append((a, b))
    return dict(pairs)


def _by_parity(monomials: list[Monomial]) -> dict[Monomial, list[Monomial]]:
    groups = defaultdict(list)
    for monomial in monomials:
        groups[parity(monomial)].append(monomial)
    return groups


def _read_off(
    problem: Problem, terms: dict[Monomial, fmpq], diagonal: list[Monomial], between: Midpoints
) -> Decomposition | None:
    entries = {(m, m): terms[m] for m in diagonal}
    for monomial, value in terms.items():
        if (monomial, monomial) not in entries:
            if monomial not in between:
                return None
            a, b = max(between[monomial], key=lambda pair: terms[pair[0]] * terms[pair[1]])
            entries[a, b] = entries[b, a] = value / 2
    result: list[Product] = []
    for odd, group in _by_parity(diagonal).items():
        matrix = [[entries.get((a, b), fmpq()) for b in group] for a in group]
        basis = [problem.ctx.term(exp_vec=half(m)) for m in group]
        found = squares(problem, problem.product(odd), basis, matrix, problem.strict)
        if found is None:
            return None
        result += found
    return Decomposition([[]], result)
