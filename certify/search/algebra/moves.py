"""The moves open to a proof at one system, the most promising first.

Equations are solved for a variable in which they are linear. An inequality that is linear in a variable becomes the
sign of a new variable. What is left is read off coefficients, completed to a square, or split into cases.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import islice

from certify.kernel.arithmetic.polynomials import Factor, Poly, analyse, coefficients, indices, pseudo_remainder
from certify.kernel.arithmetic.systems import Fact
from certify.kernel.formulas.relations import ANY, AT_LEAST, AT_MOST, NEGATIVE, NULL, POSITIVE, UNEQUAL, power_sign
from certify.search.algebra.cases import Case, Move, single, split
from certify.search.algebra.equations import EquationMoves
from certify.search.algebra.survey import Lazy, Loose, is_news


class Moves(EquationMoves):
    def forced(self) -> Move | None:
        """A move that is never wrong: solving a trivial equation, or turning a negative variable round."""
        for factor in self.equations:
            if len(factor.poly) <= 2 and factor.poly.total_degree() == 1:
                return single(Case(self.system).eliminate(indices(factor.variables)[0], factor.poly))
        for factor, signs in self.system.signs.items():
            if len(factor.poly) == 1 and signs in (NEGATIVE, AT_MOST):
                return single(Case(self.system).change(indices(factor.variables)[0], -factor.poly))
        return self._gauss() or self._idle()

    def _idle(self) -> Move | None:
        """Drop each inequality that a variable of its own can satisfy."""
        users = {index: {f for f, _, _ in entries} for index, entries in self.users.items()}
        dropped: list[tuple[Factor, Poly, int]] = []
        for loose in self.loose * 3 if self.loose[2:] else ():
            for index in (i for i in self._linear(loose.factor) if users[i] == {loose.factor}):
                found = self._change(loose, index)
                if found and found[0] and not self._is_in_a_clause(loose.factor):
                    dropped.append((loose.factor, loose.poly, index))
                    users = {i: factors - {loose.factor} for i, factors in users.items()}
                    break
        return single(Case(self.system).drop(dropped)) if dropped else None

    def _is_in_a_clause(self, factor: Factor) -> bool:
        return any(f == factor for clause in self.system.clauses for fact in clause for f, _ in fact.factors)

    def changes(self) -> tuple[Iterator[Lazy], Iterator[Lazy]]:
        """Inequalities made variables: those that leave no new inequality behind, and those that do."""
        hypotheses = [loose.factor for loose in self.loose[:-1]] + [f for f in self.equations if f in self.degrees]
        scored = []
        for rank, loose in enumerate(self.loose):
            last = rank == len(self.loose) - 1 and rank > 0 and len(loose.poly) > len(self.loose[-2].poly)
            for index in self._linear(loose.factor):
                growth = self._growth(loose.factor, index, len(loose.poly) + 1)
                if growth <= self.limit and (growth or self.loose[1:] or self.system.clauses):
                    shared = sum(self.degrees[f][index] for f in hypotheses if f != loose.factor)
                    upper = loose.poly.derivative(index).leading_coefficient() < 0
                    score = (growth + 10) * (1 + shared) * len(loose.poly) * (50 if last else 1) * (3 if upper else 1)
                    scored.append((score, rank, index))
        scored.sort()
        change = cache(lambda rank, index: self._change(self.loose[rank], index))

        def moves(clean: bool) -> Iterator[Lazy]:
            return islice((found[1] for _, *place in scored if (found := change(*place)) and found[0] == clean), 5)

        return moves(True), moves(False)

    def _change(self, loose: Loose, index: int) -> tuple[bool, Lazy] | None:
        rest, lead = coefficients(loose.poly, index)
        own, lead_sign = self.sign_of_variable(index), self.system.sign(lead)
        if lead_sign & NULL:
            return None
        if own == ANY or (lead_sign == POSITIVE and not self.system.sign(rest) & POSITIVE):
            return True, partial(self._shift, index, loose)
        if lead_sign == NEGATIVE and not own & NEGATIVE:
            return self.system.sign(rest) == POSITIVE, partial(self._between, index, loose, rest)
        return False, partial(self._shift, index, loose, detour=True)

    def worst_cases(self) -> tuple[list[Lazy], list[Lazy]]:
        """Put a variable at its bound in the hardest fact, which is monotone in it: first where no other fact minds."""
        safe: list[tuple[int, Lazy]] = []
        others: list[tuple[int, Lazy]] = []
        for target in self.loose[::-1][:1] if not self.equations else ():
            for bound in self.loose[:-1]:
                for index in (i for i in self._linear(bound.factor) if target.factor.variables >> i & 1):
                    rivals = [f for f, _, _ in self.users[index] if f not in (target.factor, bound.factor)]
                    harmless = all(len(f.poly) == 2 and f.poly.total_degree() == 1 for f in rivals)
                    simple = len(bound.poly) <= 2 or self.degrees[target.factor][index] == 1
                    if self._growth(bound.factor, index, len(bound.poly)) <= self.limit:
                        move = partial(self._worst_case, target, bound, index)
                        (safe if simple and harmless else others).append((-len(bound.poly), move))
        first, second = ([move for _, move in sorted(moves, key=lambda pair: pair[0])] for moves in (safe, others))
        return first, second[:8]

    def _worst_case(self, target: Loose, bound: Loose, index: int) -> Move | None:
        system, divisor = self.system, coefficients(bound.poly, index)
        if (lead_sign := system.sign(divisor[1])) not in (POSITIVE, NEGATIVE):
            return None
        remainder, count = pseudo_remainder(target.poly, divisor, index)
        unit = -1 if lead_sign == NEGATIVE and count % 2 else 1
        scale = unit * divisor[1] ** count
        excess = (unit * remainder - scale * target.poly) / bound.poly
        if (len(excess) > 12 and excess(*self.probe) < 0) or system.sign(excess) & NEGATIVE:
            return None
        if bound.strict and not target.strict and system.sign(excess) & NULL:
            return self._split_factor(excess, (UNEQUAL, NULL))
        case = Case(system).add_up([[(scale, 1), (target.poly, 1)], [(excess, 1), (bound.poly, 1)]])
        rivals = [o for o in self.loose if o not in (target, bound) and o.factor.variables >> index & 1]
        spent = [bound.factor] if not rivals or len(bound.poly) > 2 else []
        is_range = len(rivals) == 1 and (bound.poly + rivals[0].poly).degrees()[index] < 1
        if is_range:  # keep that it is not empty
            case, spent = case.add_up([[(bound.poly, 1)], [(rivals[0].poly, 1)]]), [bound.factor, rivals[0].factor]
        return single(case.forget([target.factor, *spent]))

    def focus(self) -> list[Lazy]:
        """Forget the inequalities that resist, all but the hardest."""
        rest = [loose.factor for loose in self.loose[:-1]]
        return [lambda: single(Case(self.system).forget(rest))] if rest and not self.equations else []

    def _shift(self, index: int, loose: Loose, detour: bool = False) -> Move:
        return single(Case(self.system).change(index, loose.poly), detour)

    def _between(self, index: int, loose: Loose, rest: Poly) -> Move:
        """A variable between zero and a bound becomes the ratio of its distances from the two."""
        x = self.system.ring.gen(index)
        case = Case(self.system)
        if self.system.sign(rest) != POSITIVE:
            case = case.add_up([[(loose.poly, 1)], [(rest - loose.poly, 1)]])
        if case.system.contradictory:
            return single(case)
        if case.system.sign(rest) & NULL:
            return split(self.system, rest, (UNEQUAL, NULL))
        if self.sign_of_variable(index) == POSITIVE:
            return single(case.change(index, loose.poly, x))
        return single(case.change(index, x, loose.poly)) if loose.strict else split(self.system, x, (UNEQUAL, NULL))

    def product_splits(self) -> list[Lazy]:
        return self._clause_splits([c for c in self.system.clauses if len(c) == 1])

    def alternatives(self) -> list[Lazy]:
        return self._clause_splits([c for c in self.system.clauses if len(c) > 1])

    def _clause_splits(self, clauses: Sequence[Sequence[Fact]]) -> list[Lazy]:
        found: list[Lazy] = []
        for clause in sorted(clauses, key=lambda c: sum(len(fact.factors) for fact in c))[:2]:
            pairs = [(f, count, fact) for fact in clause for f, count in fact.factors]
            factor, count, fact = min(pairs, key=lambda entry: len(entry[0].poly))
            if len(fact.factors) == 1:
                true = sum(s for s in (NEGATIVE, NULL, POSITIVE) if power_sign(s, count) & fact.signs)
                parts: tuple[int, ...] = (true, ANY ^ true)
            else:
                parts = (UNEQUAL, NULL) if count == 2 or fact.signs in (NULL, UNEQUAL) else (POSITIVE, NEGATIVE, NULL)
            found.append(partial(self._split_factor, factor.poly, parts))
        return found

    def targets(self) -> list[tuple[Factor, Poly]]:
        """The facts most likely to be the false one, each as a polynomial that is known to be >= 0."""
        found = [(loose.factor, loose.poly) for loose in self.loose[::-1][:2]]
        for factor in self.equations[::-1][:1]:
            found += [(factor, -factor.poly), (factor, factor.poly)]
        return sorted(found, key=lambda pair: -len(pair[1]))

    def coefficient_sums(self) -> Iterator[Lazy]:
        """Descartes: a polynomial in a nonnegative variable whose coefficients, or all but one, have a known sign."""
        for factor, poly in self.targets():
            for index in indices(factor.variables & self.system.nonnegative) if len(poly) < 80 else []:
                yield partial(self._coefficient_sum, poly, index)

    def _coefficient_sum(self, poly: Poly, index: int) -> Move | None:
        x, parts = self.system.ring.gen(index), coefficients(-poly, index)
        known, unknown = [], 0
        for k, part in enumerate(parts):
            if not part.is_zero():
                if (len(part) < 60 or min(part.coeffs()) > 0) and not self.system.sign(part) & NEGATIVE:
                    known.append([(part, 1), (x, k)] if k else [(part, 1)])
                else:
                    unknown += 1
            if unknown > 1:
                return None
        case = Case(self.system).add_up([[(poly, 1)], *known]) if known else None
        return single(case) if case and is_news(self.system, case.system) else None

    def completed_squares(self) -> list[Lazy]:
        """A concave quadratic that is >= 0 somewhere has a discriminant >= 0."""
        found = []
        for factor, poly in self.targets():
            is_small = factor in self.degrees and len(poly) ** 2 < 20 * self.limit
            for index in indices(factor.variables) if is_small else []:
                if self.degrees[factor][index] == 2:
                    c, b, a = coefficients(poly, index)
                    if self.system.sign(a) == NEGATIVE:
                        found.append((len(a), partial(self._complete_square, poly, index, a, b)))
        return [move for _, move in sorted(found, key=lambda pair: pair[0])[:3]]

    def _complete_square(self, poly: Poly, index: int, a: Poly, b: Poly) -> Move | None:
        case = Case(self.system).add_up([[(2 * a * self.system.ring.gen(index) + b, 2)], [(-4 * a, 1), (poly, 1)]])
        return single(case, detour=True) if is_news(self.system, case.system) else None

    def peelings(self) -> tuple[list[Lazy], list[Lazy]]:
        """Take the leading power of a nonnegative variable off the hardest fact, having shown its coefficient <= 0.

        First where that loses nothing: the fact is linear in the variable, and no other inequality names it.
        """
        found: list[tuple[tuple[int, ...], Lazy]] = []
        for loose in self.loose[::-1][:1]:
            others = 0
            for factor in (*(other.factor for other in self.loose[:-1]), *self.equations):
                others |= factor.variables
            for index in indices(loose.factor.variables & self.system.nonnegative):
                parts = [p for p in coefficients(loose.poly, index) if not p.is_zero()]
                exact = len(parts) == 2 and not others >> index & 1
                score = (not exact, len(parts), others >> index & 1, len(parts[-1]))
                found.append((score, partial(self._peel, loose, index)))
        found.sort(key=lambda pair: pair[0])
        return [move for score, move in found if not score[0]][:2], [move for score, move in found if score[0]][:4]

    def _peel(self, loose: Loose, index: int) -> Move | None:
        *lower, lead = coefficients(loose.poly, index)
        if not self.system.sign(lead) & AT_MOST:
            return None
        move = split(self.system, lead, (POSITIVE, AT_MOST) if loose.strict else (POSITIVE, NULL, NEGATIVE))
        for signs, case in move.cases.items():
            if signs & NEGATIVE:
                case = case.add_up([[(loose.poly, 1)], [(-lead, 1), (self.system.ring.gen(index), len(lower))]])
                spent = [f for f, _ in analyse(lead).factors if len(f.poly) > 1 and f not in self.degrees]
                rest = analyse(loose.poly - lead * self.system.ring.gen(index) ** len(lower)).factors
                move.cases[signs] = case.forget([loose.factor, *(f for f in spent if f not in dict(rest))])
            elif signs == POSITIVE:
                move.cases[signs] = case.forget([loose.factor])
        return move

    def sign_splits(self) -> list[Lazy]:
        """Split on a coefficient of a linear inequality, on a variable of unknown sign, or at one."""
        polys = [
            part
            for loose in self.loose[:-1] or self.loose
            for index in self._linear(loose.factor)
            for part in self.parts(loose.factor, index)[::-1]
            if self.system.sign(part) & UNEQUAL == UNEQUAL
        ]
        moves: list[Lazy] = [
            partial(self._split_factor, p, (POSITIVE, NEGATIVE, NULL)) for p in sorted(polys, key=len)[:2]
        ]
        used = indices(
            sum(loose.factor.variables for loose in self.loose[-1:]) | sum(f.variables for f in self.equations[-1:])
        )
        free = [i for i in used if self.sign_of_variable(i) & UNEQUAL == UNEQUAL]
        weak = [i for i in used if self.sign_of_variable(i) == AT_LEAST]
        moves += [partial(split, self.system, self.system.ring.gen(i)) for i in free[:1] + weak[:1]]
        if not free and len(used) <= 3 and self.loose:
            widest = max(used, key=lambda i: self.degrees[self.loose[-1].factor][i])
            moves.append(partial(split, self.system, self.system.ring.gen(widest) - 1, detour=True))
        return moves
