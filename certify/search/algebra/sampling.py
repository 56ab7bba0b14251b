"""Looking for a solution of a system: variables are set one by one, each to suit the clauses that it completes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from random import Random

from flint import fmpq

from certify.kernel.polynomials import Factor, indices, variable
from certify.kernel.relations import NEGATIVE, NULL, POSITIVE, TIMES, power_sign, sign_of
from certify.kernel.systems import Fact, System
from certify.search.algebra.lines import as_univariate, is_approximate, real_roots, simplest_between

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
    return NULL if abs(value) < _NOISE and is_approximate(value) else sign_of(value)


def _satisfied(clause: Sequence[Fact], signs: Mapping[Factor, int]) -> bool:
    for fact in clause:
        product = POSITIVE
        for factor, count in fact.factors:
            product = TIMES[product][power_sign(signs[factor], count)]
        if product & fact.signs:
            return True
    return False


class Sampler:
    """Irrational roots come out as long approximations. The first `symbols` variables are set before the others."""

    def __init__(self, system: System, symbols: int = 0) -> None:
        self.system, self.symbols = system, symbols or system.size
        self.clauses = [(Fact(((factor, 1),), signs),) for factor, signs in system.signs.items()] + system.clauses
        self.masks = [_variables(factor for fact in clause for factor, _ in fact.factors) for clause in self.clauses]
        self.own = [system.factor_sign(variable(system.size, index)) for index in range(system.size)]
        self.places = {factor: indices(factor.variables) for factor in system.factors()}

    def sample(self, rng: Random, round_: int, fixed: Mapping[int, fmpq] | None = None) -> Values | None:
        fixed = fixed or {}
        values = [fixed[i] if i in fixed else draw(rng, signs, round_) for i, signs in enumerate(self.own)]
        order = [index for index in range(self.symbols) if index not in fixed]
        if round_:
            rng.shuffle(order)
        order += [index for index in range(self.symbols, self.system.size) if index not in fixed]
        unset = sum(1 << index for index in order)
        for index in order:
            unset ^= 1 << index
            due = [
                c for c, mask in zip(self.clauses, self.masks, strict=True) if mask >> index & 1 and not mask & unset
            ]
            if any(len(c) > 1 or c[0].factors[1:] or len(c[0].factors[0][0].poly) > 1 for c in due):
                values[index] = self._best(index, due, values, rng)[0]
        return self._repaired(values, fixed, rng)

    def _violated(self, values: Values) -> list[int]:
        signs = {factor: _sign(factor.poly(*values)) for factor in self.places}
        return [place for place, clause in enumerate(self.clauses) if not _satisfied(clause, signs)]

    def _repaired(self, values: Values, fixed: Mapping[int, fmpq], rng: Random) -> Values | None:
        """Move one variable at a time for as long as that leaves fewer clauses false."""
        while violated := self._violated(values):
            movable = [index for index in indices(self.masks[rng.choice(violated)]) if index not in fixed]
            for index in rng.sample(movable, min(len(movable), 4)):
                touched = [place for place, mask in enumerate(self.masks) if mask >> index & 1]
                value, misses = self._best(index, [self.clauses[place] for place in touched], values, rng)
                if misses < len(set(violated) & set(touched)):
                    values[index] = value
                    break
            else:
                return None
        return values

    def _best(self, index: int, clauses: Sequence[Sequence[Fact]], values: Values, rng: Random) -> tuple[fmpq, int]:
        """The value for one variable at which the fewest of the clauses fail, and how many do."""
        factors = dict.fromkeys(factor for clause in clauses for fact in clause for factor, _ in fact.factors)
        lines = {
            f: as_univariate(f.poly.subs({i: values[i] for i in self.places[f] if i != index}), index) for f in factors
        }

        def misses(value: fmpq) -> int:
            if not sign_of(value) & self.own[index]:
                return len(clauses) + 1
            signs = {factor: _sign(line(value)) for factor, line in lines.items()}
            return sum(not _satisfied(clause, signs) for clause in clauses)

        best = values[index], misses(values[index])
        if best[1]:
            roots = sorted(root for line in lines.values() for root in real_roots(line))
            gaps = [
                (a, b)
                for a, b in zip([None, *roots], [*roots, None], strict=True)
                if a is None or b is None or b - a > _NOISE
            ]
            rng.shuffle(gaps)
            rng.shuffle(roots)
            for candidate in [*(simplest_between(*gap) for gap in gaps), *sorted(roots, key=is_approximate)]:
                if best[1] and (count := misses(candidate)) < best[1]:
                    best = candidate, count
        return best


def _variables(factors: Iterable[Factor]) -> int:
    mask = 0
    for factor in factors:
        mask |= factor.variables
    return mask
