"""What every move needs to know of a system."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from flint import fmpq

from certify.kernel.arithmetic.polynomials import Factor, Poly, analyse, coefficients, indices, variable
from certify.kernel.arithmetic.systems import System
from certify.kernel.formulas.relations import NULL, POSITIVE, UNEQUAL
from certify.search.algebra.cases import Move, split

Lazy = Callable[[], Move | None]


class Loose(NamedTuple):
    """An inequality that is not evident, written as `poly > 0` or `poly >= 0`."""

    factor: Factor
    poly: Poly
    strict: bool


class Survey:
    """The equations and the open inequalities of a system, and where each variable occurs."""

    def __init__(self, system: System, limit: int) -> None:
        """`limit` bounds the estimated number of terms after a substitution."""
        self.system, self.limit = system, limit
        facts = sorted(((f, s) for f, s in system.signs.items()), key=lambda pair: len(pair[0].poly))
        self.equations = [f for f, signs in facts if signs == NULL]
        self.loose = [
            Loose(f, f.poly if signs & POSITIVE else -f.poly, not signs & NULL)
            for f, signs in facts
            if signs not in (NULL, UNEQUAL) and len(f.poly) > 1 and system.evident_sign(f) & ~signs
        ]
        self.degrees = {f: [int(d) for d in f.poly.degrees()] for f in system.factors() if len(f.poly) > 1}
        self.users: dict[int, list[tuple[Factor, int, int]]] = {}  # by variable: a factor, its size and its degree
        for factor, degrees in self.degrees.items():
            for index in indices(factor.variables):
                self.users.setdefault(index, []).append((factor, len(factor.poly), degrees[index]))
        self.probe = [fmpq(2 + index * 7 % 11, 5) for index in range(system.size)]  # a point at which to test signs
        self.parts = cache(lambda factor, index: coefficients(factor.poly, index))

    def sign_of_variable(self, index: int) -> int:
        return self.system.factor_sign(variable(self.system.size, index))

    def _linear(self, factor: Factor) -> list[int]:
        return [i for i in indices(factor.variables) if len(factor.poly) == 1 or self.degrees[factor][i] == 1]

    def _growth(self, source: Factor, index: int, size: int) -> int:
        """Roughly, the terms that come of putting a quotient with `size` terms in place of a variable."""
        return sum(terms * min(size**d, size * d**3) for f, terms, d in self.users.get(index, ()) if f != source)

    def _split_factor(self, poly: Poly, parts: tuple[int, ...]) -> Move | None:
        for factor, _ in sorted(analyse(poly).factors, key=lambda pair: len(pair[0].poly)):
            if sum(bool(self.system.factor_sign(factor) & signs) for signs in parts) > 1:
                return split(self.system, factor.poly, parts)
        return None


def is_news(before: System, after: System) -> bool:
    return after.contradictory or before.signs != after.signs or set(before.clauses) != set(after.clauses)
