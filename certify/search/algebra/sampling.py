"""Looking for a solution of a system: variables are set one by one, each to suit the clauses that it completes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from random import Random

from flint import fmpq, fmpq_poly

from certify.kernel.arithmetic.polynomials import Factor, indices, variable
from certify.kernel.arithmetic.systems import Fact, System, variables_in
from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE, TIMES, UNEQUAL, power_sign, sign_of
from certify.search.algebra.ascent import ascend
from certify.search.algebra.lines import (
    as_univariate,
    float_roots,
    float_sign,
    from_float,
    is_approximate,
    near,
    real_roots,
    scaled_floats,
    simplest_between,
)
from certify.simulation.floats import to_float

Values = list[fmpq]
_SMALL = [fmpq(p, q) for p, q in ((1, 1), (1, 1), (2, 1), (1, 2), (3, 1), (1, 3), (4, 1), (1, 4), (3, 2), (5, 1))]
_NOISE = fmpq(1, 2**170)


def draw(rng: Random, signs: int, round_: int) -> fmpq:
    """All ones at first, then small fractions, then numbers of very different sizes."""
    if round_ == 0:
        size = fmpq(1)
    else:
        size = rng.choice(_SMALL) * fmpq(10) ** rng.randint(-(spread := [0, 0, 1, 0, 2, 1, 0, 4][round_ % 8]), spread)
    if signs == NULL or (signs & NULL and round_ and rng.random() < 0.2):
        return fmpq(0)
    return -size if not signs & POSITIVE or (signs & NEGATIVE and round_ and rng.random() < 0.5) else size


def _sign(value: fmpq) -> int:
    return NULL if is_approximate(value) and abs(value) < _NOISE else sign_of(value)


def satisfied(clause: Sequence[Fact], signs: Mapping[Factor, int]) -> bool:
    for fact in clause:
        product = POSITIVE
        for factor, count in fact.factors:
            product = TIMES[product][power_sign(signs[factor], count)]
        if product & fact.signs:
            return True
    return False


def _gaps(roots: Sequence[float], signs: int) -> list[tuple[float, float]]:
    """The intervals into which the roots and zero cut the line, where they have one of the signs and some width."""
    marks = sorted({0.0, *roots})
    reach = 2 + abs(marks[0]) + abs(marks[-1])
    return [(a, b) for a, b in pairwise([-reach, *marks, reach]) if b - a > 1e-10 * abs(b) and sign_of(a + b) & signs]


class Sampler:
    """Irrational roots come out as long approximations. The first `symbols` variables are set before the others."""

    def __init__(self, system: System, symbols: int = 0) -> None:
        self.system, self.symbols = system, symbols or system.size
        facts = [(f, s) for f, s in system.signs.items() if len(f.poly) > 1 and system.evident_sign(f) & ~s]
        self.clauses = [(Fact(((factor, 1),), signs),) for factor, signs in facts] + system.clauses
        self.masks = [variables_in(factor for fact in clause for factor, _ in fact.factors) for clause in self.clauses]
        self.own = [system.factor_sign(variable(system.size, index)) for index in range(system.size)]
        self.places = {
            factor: indices(factor.variables) for c in self.clauses for fact in c for factor, _ in fact.factors
        }

    def sample(self, rng: Random, round_: int, fixed: Mapping[int, fmpq] | None = None) -> Values | None:
        fixed = fixed or {}
        if any(not _sign(value) & self.own[index] for index, value in fixed.items()):
            return None
        values = [fixed[i] if i in fixed else draw(rng, signs, round_) for i, signs in enumerate(self.own)]
        order = [index for index in range(self.symbols) if index not in fixed]
        if round_:
            rng.shuffle(order)
        order += [index for index in range(self.symbols, self.system.size) if index not in fixed]
        unset = sum(1 << index for index in order)
        for index in order:
            unset ^= 1 << index
            due = [place for place, mask in enumerate(self.masks) if mask >> index & 1 and not mask & unset]
            if due:
                values[index] = self._best(index, due, values, rng)
        return self._repaired(values, fixed, rng)

    def climb(self, rng: Random, spread: float, limit: int = 1500) -> Values | None:
        """For inequalities in nonnegative variables: ascent, and then rounding to as few digits as will do."""
        facts = [c[0] for c in self.clauses if len(c) == 1 and c[0].signs != UNEQUAL]
        if any(fact.signs == NULL for fact in facts) or variables_in(self.places) & ~self.system.nonnegative:
            return None
        polys = [
            f.poly if fact.signs & POSITIVE else -f.poly
            for fact in facts
            for f, _ in fact.factors
            if not fact.factors[1:]
        ]
        found = ascend(polys, self.system.size, rng, spread) if 0 < sum(map(len, polys)) < limit else None
        return self._rounded(found, rng) if found else None

    def _rounded(self, point: Sequence[float], rng: Random) -> Values | None:
        """The coarsest rounding of a point that satisfies the clauses."""
        for digits in (1, 2, 4, 9):
            values = [
                near(x, digits) if own & POSITIVE else draw(rng, own, 0) for x, own in zip(point, self.own, strict=True)
            ]
            if not self._violated(values):
                return values
        return None

    def _violated(self, values: Values) -> list[int]:
        signs = {factor: _sign(factor.poly(*values)) for factor in self.places}
        return [place for place, clause in enumerate(self.clauses) if not satisfied(clause, signs)]

    def _repaired(self, values: Values, fixed: Mapping[int, fmpq], rng: Random) -> Values | None:
        """Move one variable at a time for as long as that leaves fewer clauses false."""
        while violated := self._violated(values):
            movable = [index for index in indices(self.masks[rng.choice(violated)]) if index not in fixed]
            for index in rng.sample(movable, min(len(movable), 2)):
                touched = [place for place, mask in enumerate(self.masks) if mask >> index & 1]
                before = values[index]
                values[index] = self._best(index, touched, values, rng)
                if values[index] != before and len(self._violated(values)) < len(violated):
                    break
                values[index] = before
            else:
                return None
        return values

    def _restricted(self, clauses: Sequence[Sequence[Fact]], index: int, values: Values) -> dict[Factor, fmpq_poly]:
        """Each factor of the clauses as a polynomial in one variable, the others keeping their values."""
        factors = dict.fromkeys(factor for clause in clauses for fact in clause for factor, _ in fact.factors)
        return {
            f: as_univariate(f.poly.subs({i: values[i] for i in self.places[f] if i != index}), index) for f in factors
        }

    def _best(self, index: int, places: Sequence[int], values: Values, rng: Random) -> fmpq:
        """The value for one variable at which the fewest of the clauses fail, as far as floating point can tell."""
        clauses, own = [self.clauses[place] for place in places], self.own[index]
        exact = self._restricted(clauses, index, values)
        lines = {factor: scaled_floats(line) for factor, line in exact.items()}

        def misses(x: float) -> int:
            signs = {factor: float_sign(line, x) for factor, line in lines.items()}
            return sum(not satisfied(clause, signs) for clause in clauses)

        best, fewest = values[index], misses(to_float(values[index]))
        if not fewest:
            return best
        found = [(x, f) for f, line in lines.items() for x in float_roots(line, not own & NEGATIVE)]
        gaps = _gaps([x for x, _ in found], own)
        rng.shuffle(gaps)
        rng.shuffle(found)
        for a, b in gaps:
            if fewest and (count := misses((a + b) / 2)) < fewest:
                margin = (b - a) / 1000
                best, fewest = simplest_between(from_float(a + margin), from_float(b - margin)), count
        for x, factor in sorted(found, key=lambda pair: len(lines[pair[1]])):
            if fewest and sign_of(x) & own and (count := misses(x)) < fewest:
                roots = real_roots(exact[factor])
                best, fewest = min(roots, key=lambda root: abs(to_float(root) - x), default=best), count
        return fmpq(0) if fewest and own & NULL and misses(0.0) < fewest else best
