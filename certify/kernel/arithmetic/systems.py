"""Systems of polynomial sign conditions, kept factored, and what follows from them at sight.

At sight means: the sign of a product from the signs of its factors and back, the sign of a factor whose coefficients
are all positive, and the last alternative of a clause whose others have failed.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from certify.kernel.arithmetic.polynomials import Factor, Factors, Poly, analyse, indices, ring_of
from certify.kernel.formulas.relations import ANY, AT_LEAST, NEGATIVE, NULL, POSITIVE, TIMES, power_sign

Powers = Sequence[tuple[Poly, int]]  # a product of polynomials, each to a power that is not zero


class Fact(NamedTuple):
    """The product of `factors` has one of `signs`. Only the parity of a multiplicity matters, so it is 1 or 2."""

    factors: Factors
    signs: int


def variables_in(factors: Iterable[Factor]) -> int:
    return reduce(or_, (factor.variables for factor in factors), 0)


class System:
    """What is known of a real point. Once built it never changes: `assuming` makes a new one."""

    def __init__(self, size: int) -> None:
        self.size, self.ring = size, ring_of(size)
        self.signs: dict[Factor, int] = {}
        self.clauses: list[tuple[Fact, ...]] = []  # in each, at least one fact holds
        self.contradictory = False
        self.nonnegative = self.nonzero = 0  # bit masks of variables

    def copy(self) -> System:
        new = System(self.size)
        new.signs, new.clauses, new.contradictory = dict(self.signs), list(self.clauses), self.contradictory
        new.nonnegative, new.nonzero = self.nonnegative, self.nonzero
        return new

    def assuming(self, clauses: Iterable[Iterable[tuple[Powers, int]]], forgetting: Iterable[Factor] = ()) -> System:
        """This system with more clauses, and without anything that speaks of the factors in `forgetting`."""
        new, forgotten = self.copy(), set(forgetting)
        if forgotten:
            new.signs = {factor: signs for factor, signs in self.signs.items() if factor not in forgotten}
            new.clauses = [c for c in self.clauses if not any(f in forgotten for fact in c for f, _ in fact.factors)]
        kept = ~sum(factor.variables for factor in forgotten if len(factor.poly) == 1)
        new.nonnegative, new.nonzero = self.nonnegative & kept, self.nonzero & kept
        for clause in clauses:
            if not new.contradictory:
                new._absorb(tuple([new._fact(powers, signs) for powers, signs in clause]))
        new._propagate()
        return new

    def factors(self) -> list[Factor]:
        return list(dict.fromkeys([*self.signs, *(f for c in self.clauses for fact in c for f, _ in fact.factors)]))

    def variables(self) -> int:
        return variables_in(self.factors())

    def sign(self, poly: Poly) -> int:
        """The signs that the polynomial can take."""
        factors, positive_if = self._cancelled(self._fact([(poly, 1)], POSITIVE))
        if not factors:
            return POSITIVE if positive_if & POSITIVE else NULL if poly.is_zero() else NEGATIVE
        signs = self._product(factors)
        for clause in self.clauses:
            if len(clause) == 1 and clause[0].factors == factors:
                signs &= clause[0].signs
        return TIMES[signs][positive_if]

    def factor_sign(self, factor: Factor) -> int:
        return self.signs.get(factor, ANY) & self.evident_sign(factor)

    def evident_sign(self, factor: Factor) -> int:
        if not factor.plain or (factor.variables & ~self.nonnegative and factor.odd_variables & ~self.nonnegative):
            return ANY
        may_vanish = factor.variables & ~self.nonzero
        vanishes = may_vanish and factor.poly.subs(dict.fromkeys(indices(may_vanish), 0)).is_zero()
        return AT_LEAST if vanishes else POSITIVE

    def _fact(self, powers: Powers, signs: int) -> Fact:
        counts: dict[Factor, int] = {}
        for poly, exponent in powers:
            found = analyse(poly)
            if found.sign == NULL:
                return Fact((), ANY if signs & NULL else 0)
            signs = TIMES[signs][power_sign(found.sign, exponent)]
            if not found.plain or found.variables & ~(self.nonnegative & self.nonzero):  # else it has the sign found
                for factor, count in found.factors:
                    counts[factor] = counts.get(factor, 0) + count * abs(exponent)
        return Fact(tuple(sorted([(factor, 2 - count % 2) for factor, count in counts.items()])), signs)

    def _cancelled(self, fact: Fact) -> Fact:
        signs, rest = fact.signs, []
        for factor, count in fact.factors:
            known = power_sign(self.factor_sign(factor), count)
            if known in (NEGATIVE, POSITIVE):
                signs = TIMES[signs][known]
            else:
                rest.append((factor, count))
        return Fact(tuple(rest), signs)

    def _product(self, factors: Factors) -> int:
        signs = POSITIVE
        for factor, count in factors:
            signs = TIMES[signs][power_sign(self.factor_sign(factor), count)]
        return signs

    def _absorb(self, clause: tuple[Fact, ...]) -> None:
        open_facts = []
        for fact in map(self._cancelled, clause):
            possible = self._product(fact.factors)
            if possible and not possible & ~fact.signs:
                return
            if possible & fact.signs:
                open_facts.append(fact)
        if not open_facts:
            self.contradictory = True
        elif len(open_facts) == 1:
            self._narrow(open_facts[0])
        if len(open_facts) > 1 or (open_facts and len(open_facts[0].factors) > 1):
            self.clauses.append(tuple(open_facts))

    def _narrow(self, fact: Fact) -> None:
        """Keep for each factor only the signs with which the fact can hold."""
        for place, (factor, count) in enumerate(fact.factors):
            others, before = self._product(fact.factors[:place] + fact.factors[place + 1 :]), self.factor_sign(factor)
            after = before & sum(
                s for s in (NEGATIVE, NULL, POSITIVE) if TIMES[power_sign(s, count)][others] & fact.signs
            )
            if after != before:
                self.signs[factor] = after
                if len(factor.poly) == 1:
                    self.nonnegative |= 0 if after & NEGATIVE else factor.variables
                    self.nonzero |= 0 if after & NULL else factor.variables

    def _propagate(self) -> None:
        before = None
        while not self.contradictory and before != self.signs:
            before, clauses, self.clauses = dict(self.signs), dict.fromkeys(self.clauses), []
            for clause in clauses:
                self._absorb(clause)
            self.contradictory |= not all(self.factor_sign(f) for f in self.signs if len(f.poly) > 1)
