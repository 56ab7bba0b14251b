"""Clauses in one variable, decided by isolating roots. On each cell a Bernstein expansion gives a factor's sign."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq, fmpq_poly

from certify.kernel.arithmetic.polynomials import Factor, Poly
from certify.kernel.arithmetic.systems import Fact, Powers, System
from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE, TIMES, power_sign, sign_of
from certify.search.algebra.cases import Case, Proof, split
from certify.search.algebra.lines import as_univariate, is_approximate, real_roots, simplest_between

MAX_DEPTH = 60
End = fmpq | None


class Line:
    """What a system says of one variable alone."""

    def __init__(self, system: System, index: int) -> None:
        self.system, self.index = system, index
        every = [(Fact(((f, 1),), signs),) for f, signs in system.signs.items()] + system.clauses
        self.clauses = [c for c in every if all(f.variables == 1 << index for fact in c for f, _ in fact.factors)]
        factors = dict.fromkeys(f for clause in self.clauses for fact in clause for f, _ in fact.factors)
        self.lines = {factor: as_univariate(factor.poly, index) for factor in factors}
        self.roots = sorted(
            ((r, f) for f, line in self.lines.items() for r in real_roots(line)), key=lambda pair: pair[0]
        )

    def _holds(self, value: fmpq, vanishing: Factor | None = None) -> bool:
        def true(fact: Fact) -> bool:
            product = POSITIVE
            for f, count in fact.factors:
                product = TIMES[product][NULL if f == vanishing else power_sign(sign_of(self.lines[f](value)), count)]
            return bool(product & fact.signs)

        return all(any(map(true, clause)) for clause in self.clauses)

    def _gaps(self) -> list[fmpq]:
        values = [root for root, _ in self.roots]
        return [simplest_between(a, b) for a, b in zip([None, *values], [*values, None], strict=True)]

    def solutions(self) -> list[fmpq]:
        """A point of each cell on which the clauses hold."""
        return [r for r, f in self.roots if self._holds(r, f)] + [x for x in self._gaps() if self._holds(x)]

    def refutation(
        self, system: System | None = None, low: End = None, high: End = None, depth: int = 0
    ) -> Proof | None:
        """A proof, if the clauses have no solution strictly between two ends that the system knows to bound it."""
        system = system or self.system
        inside = [(r, f) for r, f in self.roots if (low is None or r > low) and (high is None or r < high)]
        rootless = [line for factor, line in self.lines.items() if all(f != factor for _, f in inside)]
        if (proof := self._by_expansions(system, rootless, low, high)) is not None:
            return proof
        if depth > MAX_DEPTH:
            return None
        cut = self._cut([root for root, _ in inside], low, high)
        offset = system.ring.gen(self.index) - cut
        move, proofs = split(system, offset), []
        for signs, part in move.cases.items():
            if signs == NULL:
                closed = part.eliminate(self.index, offset)
                proofs.append(closed.written() if closed.system.contradictory else None)
            else:
                left, right = (low, cut) if signs == NEGATIVE else (cut, high)
                proofs.append([] if part.system.contradictory else self.refutation(part.system, left, right, depth + 1))
            if proofs[-1] is None:
                return None
        return move.written(proofs)

    def _by_expansions(self, system: System, lines: Sequence[fmpq_poly], low: End, high: End) -> Proof | None:
        """A contradiction from the signs of polynomials between two ends: from one alone, or else from all."""
        case = Case(system)
        expansions = [products for line in lines if (products := self._expansion(line, low, high))]
        for products in expansions:
            if (alone := case.add_up(products)).system.contradictory:
                return alone.written()
        for products in expansions:
            case = case.add_up(products)
        return case.written() if case.system.contradictory else None

    @staticmethod
    def _cut(roots: Sequence[fmpq], low: End, high: End) -> fmpq:
        exact = [root for root in roots if not is_approximate(root)]
        if exact:
            return exact[len(exact) // 2]
        if len(roots) > 1:
            return simplest_between(roots[len(roots) // 2 - 1], roots[len(roots) // 2])
        if low is not None and high is not None:
            return simplest_between((2 * low + high) / 3, (low + 2 * high) / 3)
        return 2 * abs(low) + 1 if low is not None else -2 * abs(high) - 1 if high is not None else fmpq(0)

    def _expansion(self, line: fmpq_poly, low: End, high: End) -> list[Powers] | None:
        """The polynomial in powers of the distances to the ends, if all the coefficients then have one sign."""
        if low is None and high is None:
            return None
        x, ring, degree = self.system.ring.gen(self.index), self.system.ring, line.degree()
        bases: list[Poly]
        if low is None or high is None:
            end, direction = (low, 1) if low is not None else (high, -1)
            assert end is not None
            numbers, bases = line(fmpq_poly([end, direction])).coeffs(), [(x - end) * direction]
        else:
            top, bottom = fmpq_poly([low, high]), fmpq_poly([1, 1])
            total = sum((c * top**k * bottom ** (degree - k) for k, c in enumerate(line.coeffs())), fmpq_poly([]))
            numbers, bases = total.coeffs(), [x - low, high - x]
        if min(numbers) < 0 < max(numbers):
            return None
        return [
            [(ring.constant(c), 1), *((b, e) for b, e in zip(bases, (k, degree - k), strict=False) if e)]
            for k, c in enumerate(numbers)
            if c != 0
        ]
