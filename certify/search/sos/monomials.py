"""Monomials as tuples of exponents."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations_with_replacement

from flint import fmpq, fmpq_mpoly

Monomial = tuple[int, ...]


def coefficients(polynomial: fmpq_mpoly) -> dict[Monomial, fmpq]:
    return {tuple(map(int, monomial)): value for monomial, value in polynomial.terms()}


def support(polynomial: fmpq_mpoly) -> list[Monomial]:
    return [tuple(map(int, monomial)) for monomial in polynomial.monoms()]


def variables_of(polynomial: fmpq_mpoly) -> set[int]:
    return {index for index, degree in enumerate(polynomial.degrees()) if degree > 0}


def times(a: Monomial, b: Monomial) -> Monomial:
    return tuple(map(operator.add, a, b))


def over(a: Monomial, b: Monomial) -> Monomial:
    return tuple(map(operator.sub, a, b))


def half(monomial: Monomial) -> Monomial:
    return tuple(exponent // 2 for exponent in monomial)


def parity(monomial: Monomial) -> Monomial:
    return tuple(exponent % 2 for exponent in monomial)


def power(count: int, variable: int, exponent: int) -> Monomial:
    return tuple(exponent if index == variable else 0 for index in range(count))


def up_to(count: int, degree: int, variables: Sequence[int] | None = None) -> Iterator[Monomial]:
    """Every monomial of at most this degree in some of `count` variables, lowest first."""
    for total in range(degree + 1):
        for chosen in combinations_with_replacement(range(count) if variables is None else variables, total):
            yield tuple(chosen.count(index) for index in range(count))


def graded(monomials: Iterable[Monomial]) -> list[Monomial]:
    """The distinct monomials, highest degree first."""
    return sorted(set(monomials), key=lambda monomial: (sum(monomial), monomial), reverse=True)
