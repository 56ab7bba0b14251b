"""The moves open to a proof at one system, the most promising first.

Equations are solved for a variable in which they are linear. An inequality that is linear in a variable becomes the
sign of a new variable. What is left is read off coefficients, completed to a square, or split into cases.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import combinations, islice
from typing import NamedTuple

from flint import fmpq, fmpq_mat

from certify.kernel.polynomials import Factor, Poly, analyse, coefficients, indices, pseudo_remainder, variable
from certify.kernel.relations import ANY, AT_LEAST, AT_MOST, NEGATIVE, NULL, POSITIVE, TIMES, UNEQUAL, power_sign
from certify.kernel.systems import Powers, System, variables_in
from certify.search.algebra.cases import Case, Move, single, split

Lazy = Callable[[], Move | None]


class Loose(NamedTuple):
    """An inequality that is not evident, written as `poly > 0` or `poly >= 0`."""

    factor: Factor
    poly: Poly
    strict: bool


class Moves:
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

    def forced(self) -> Move | None:
        """A move that is never wrong: solving a trivial equation, or turning a negative variable round."""
        for factor in self.equations:
            if len(factor.poly) <= 2 and factor.poly.total_degree() == 1:
                return single(Case(self.system).eliminate(indices(factor.variables)[0], factor.poly))
        for factor, signs in self.system.signs.items():
            if len(factor.poly) == 1 and signs in (NEGATIVE, AT_MOST):
                return single(Case(self.system).change(indices(factor.variables)[0], -factor.poly))
        return self._gauss() or self._idle()

    def _gauss(self) -> Move | None:
        """Bring many linear equations with numbers for coefficients to echelon form at once."""
        linear = [f for f in self.equations if f.poly.total_degree() == 1]
        columns, ring = indices(variables_in(linear)), self.system.ring
        if len(linear) < 4 or sum(len(f.poly) for f in linear) < 4 * len(linear):
            return None
        slopes = [[f.poly.derivative(i).leading_coefficient() for i in columns] for f in linear]
        echelon = fmpq_mat([row + [int(k == j) for j in range(len(linear))] for k, row in enumerate(slopes)]).rref()[0]
        case = Case(self.system)
        for row in echelon.tolist():
            case = case.add_up(
                [
                    [(ring.constant(c), 1), (f.poly, 1)]
                    for c, f in zip(row[len(columns) :], linear, strict=True)
                    if c != 0
                ]
            )
        fresh = {f for f, _ in case.system.signs.items() if f not in self.system.signs}
        kept = {
            f
            for step in case.steps
            for f, _ in analyse(sum((c * p for (c, _), (p, _) in step[1]), ring.constant(0))).factors
        }
        return (
            single(case.forget([f for f in linear if f not in kept], lossy=False))
            if fresh or case.system.contradictory
            else None
        )

    def _idle(self) -> Move | None:
        """Drop each inequality that a variable of its own can satisfy."""
        users = {index: {f for f, _, _ in entries} for index, entries in self.users.items()}
        dropped: list[tuple[Factor, Poly, int]] = []
        for loose in self.loose * 3 if self.loose[2:] else ():
            for index in (i for i in self._linear(loose.factor) if users[i] == {loose.factor}):
                found = self._change(loose, index)
                if (
                    found
                    and found[0]
                    and not any(f == loose.factor for c in self.system.clauses for fact in c for f, _ in fact.factors)
                ):
                    dropped.append((loose.factor, loose.poly, index))
                    users = {i: factors - {loose.factor} for i, factors in users.items()}
                    break
        return single(Case(self.system).drop(dropped)) if dropped else None

    def eliminations(self) -> list[Lazy]:
        """Linear equations, those first that leave the variable's own sign evident and the rest small."""
        scored = []
        for factor in self.equations:
            for index in self._linear(factor):
                rest, lead = self.parts(factor, index)
                lead_sign = self.system.sign(lead)
                growth = self._growth(factor, index, len(factor.poly))
                if lead_sign & NULL or growth > self.limit:
                    continue
                own = self.sign_of_variable(index)
                evident = own == ANY or not TIMES[self.system.sign(-rest)][lead_sign] & ~own
                shared = sum(self.degrees[other][index] for other in self.equations if other in self.degrees) - 1
                penalty = (1 if evident else 6) * (1 + 2 * shared) * (1 if lead_sign != UNEQUAL else 4)
                scored.append(((growth + 10) * penalty, partial(self._eliminate, index, factor)))
        return [move for _, move in sorted(scored, key=lambda pair: pair[0])[:6]]

    def _eliminate(self, index: int, factor: Factor) -> Move:
        return single(Case(self.system).eliminate(index, factor.poly))

    def vanishing_products(self) -> list[Lazy]:
        products = [c[0] for c in self.system.clauses if len(c) == 1 and c[0].signs == NULL]
        factors = sorted(
            (f for fact in products for f, _ in fact.factors if self.system.factor_sign(f) & NULL),
            key=lambda f: len(f.poly),
        )
        return [partial(split, self.system, f.poly, (NULL, UNEQUAL)) for f in factors[:1]]

    def reductions(self, univariate: bool) -> list[Lazy]:
        """Equations of a higher degree, used to lower the degree of everything else."""
        found = []
        for factor in (f for f in self.equations if (f.variables.bit_count() == 1) == univariate):
            for index in reversed(indices(factor.variables) if factor in self.degrees else []):
                degree = self.degrees[factor][index]
                higher = [f for f, d in self.degrees.items() if f != factor and d[index] >= degree > 1]
                if higher and not self.system.sign(self.parts(factor, index)[-1]) & NULL:
                    growth = sum(
                        len(f.poly) * len(factor.poly) ** (self.degrees[f][index] - degree + 1) for f in higher
                    )
                    if growth <= 100 * self.limit:
                        found.append(
                            (degree, len(self.parts(factor, index)[-1]), partial(self._eliminate, index, factor))
                        )
        return [move for *_, move in sorted(found, key=lambda entry: entry[:2])[:2]]

    def conjugates(self) -> list[Lazy]:
        """An inequality that is linear in a square root, multiplied by its conjugate to be rid of the root."""
        found: list[Lazy] = []
        for equation in self.equations:
            for index in reversed(indices(equation.variables & self.system.nonnegative)):
                parts = self.parts(equation, index)
                if len(parts) == 3 and parts[1].is_zero() and self.system.sign(parts[2]) in (POSITIVE, NEGATIVE):
                    linear = [loose for loose in self.loose if self.degrees[loose.factor][index] == 1]
                    found += [
                        partial(self._conjugate, equation, index, loose)
                        for loose in linear[::-1]
                        if len(loose.poly) ** 2 < 20 * self.limit
                    ]
        return found[:2]

    def _conjugate(self, equation: Factor, index: int, loose: Loose) -> Move | None:
        system, s = self.system, self.system.ring.gen(index)
        (b, a), lead = coefficients(loose.poly, index), self.parts(equation, index)[2]
        if system.sign(a) & UNEQUAL == UNEQUAL:
            return self._split_factor(a, (POSITIVE, NEGATIVE, NULL))
        rising = bool(system.sign(a) & POSITIVE)
        if rising and system.sign(b) & POSITIVE:
            if system.sign(b) & NEGATIVE:
                return split(system, b, (AT_MOST, POSITIVE))
            return single(Case(system).forget([loose.factor])) if system.sign(b) == POSITIVE else None
        case, unit = Case(system), 1 if system.sign(lead) == POSITIVE else -1
        if rising:
            halves: list[Powers] = [[(a, 1), (s, 1)], [(-b, 1)]]
        else:
            case, halves = case.add_up([[(loose.poly, 1)], [(-a, 1), (s, 1)]]), [[(-a, 1), (s, 1)], [(b, 1)]]
        cancel = [(equation.poly, 1), (a, 2), (system.ring.constant(-unit if rising else unit), 1)]
        case = case.add_up([cancel, *([(unit * lead, 1), (loose.poly, 1), *half] for half in halves)])
        return single(case.forget([loose.factor]))

    def differences(self) -> list[Lazy]:
        """Two equations whose difference factorises, as when they are one equation at two points."""
        pairs = [(a, b) for a, b in combinations(self.equations, 2) if len(a.poly) == len(b.poly) > 1]
        return [partial(self._difference, a, b) for a, b in pairs[:4]]

    def _difference(self, first: Factor, second: Factor) -> Move | None:
        for other in (-second.poly, second.poly):
            if len(first.poly + other) < 2 * len(first.poly) and len(analyse(first.poly + other).factors) > 1:
                case = Case(self.system).add_up([[(first.poly, 1)], [(other, 1)]])
                return single(case, detour=True) if is_news(self.system, case.system) else None
        return None

    def uncertain_leads(self) -> list[Lazy]:
        """Split on a coefficient that must not vanish if an equation is to be solved."""
        leads = [self.parts(f, i)[-1] for f in self.equations for i in self._linear(f)]
        leads = leads or [self.parts(f, i)[-1] for f in self.equations for i in indices(f.variables)]
        unknown = sorted((lead for lead in leads if self.system.sign(lead) & NULL), key=len)
        return [partial(self._split_factor, lead, (UNEQUAL, NULL)) for lead in unknown[:2]]

    def _split_factor(self, poly: Poly, parts: tuple[int, ...]) -> Move | None:
        for factor, _ in sorted(analyse(poly).factors, key=lambda pair: len(pair[0].poly)):
            if sum(bool(self.system.factor_sign(factor) & signs) for signs in parts) > 1:
                return split(self.system, factor.poly, parts)
        return None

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
        if (
            len(rivals) == 1 and (bound.poly + rivals[0].poly).degrees()[index] < 1
        ):  # a range: keep that it is not empty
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

    def _clause_splits(self, clauses: list) -> list[Lazy]:  # type: ignore[type-arg]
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
                numbers = part.coeffs()
                if (
                    len(part) < 60
                    and not self.system.sign(part) & NEGATIVE
                    or min(numbers) > 0
                    and not self.system.sign(part) & NEGATIVE
                ):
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
            for index in (
                indices(factor.variables) if factor in self.degrees and len(poly) ** 2 < 20 * self.limit else []
            ):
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
        found = []
        for loose in self.loose[::-1][:1]:
            others = 0
            for factor in (*(other.factor for other in self.loose[:-1]), *self.equations):
                others |= factor.variables
            for index in indices(loose.factor.variables & self.system.nonnegative):
                parts = [p for p in coefficients(loose.poly, index) if not p.is_zero()]
                exact = len(parts) == 2 and not others >> index & 1
                found.append(
                    ((not exact, len(parts), others >> index & 1, len(parts[-1])), partial(self._peel, loose, index))
                )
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


def is_news(before: System, after: System) -> bool:
    return after.contradictory or before.signs != after.signs or set(before.clauses) != set(after.clauses)
