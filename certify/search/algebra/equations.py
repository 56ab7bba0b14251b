"""Moves that use an equation: to solve for a variable, to lower degrees, or to be rid of a root."""

from __future__ import annotations

from functools import partial
from itertools import combinations

from flint import fmpq, fmpq_mat

from certify.kernel.arithmetic.polynomials import Factor, analyse, coefficients, indices
from certify.kernel.arithmetic.systems import Powers, variables_in
from certify.kernel.formulas.relations import ANY, AT_MOST, NEGATIVE, NULL, POSITIVE, TIMES, UNEQUAL
from certify.search.algebra.cases import Case, Move, single, split
from certify.search.algebra.survey import Lazy, Loose, Survey, is_news


def _echelon_weights(linear: list[Factor]) -> list[list[fmpq]]:
    """For each row of the echelon form of some linear equations, the weights with which they add up to it."""
    columns = indices(variables_in(linear))
    slopes = [[f.poly.derivative(i).leading_coefficient() for i in columns] for f in linear]
    augmented = fmpq_mat([row + [int(k == j) for j in range(len(linear))] for k, row in enumerate(slopes)])
    return [row[len(columns) :] for row in augmented.rref()[0].tolist()]


class EquationMoves(Survey):
    def _gauss(self) -> Move | None:
        """Bring many linear equations with numbers for coefficients to echelon form at once."""
        linear = [f for f in self.equations if f.poly.total_degree() == 1]
        if len(linear) < 4 or sum(len(f.poly) for f in linear) < 4 * len(linear):
            return None
        ring, case = self.system.ring, Case(self.system)
        for weights in _echelon_weights(linear):
            combination = [[(ring.constant(c), 1), (f.poly, 1)] for c, f in zip(weights, linear, strict=True) if c != 0]
            case = case.add_up(combination)
        has_news = any(f not in self.system.signs for f in case.system.signs)
        if not has_news and not case.system.contradictory:
            return None
        rows = [sum((c * p for (c, _), (p, _) in step[1]), ring.constant(0)) for step in case.steps]
        kept = {f for row in rows for f, _ in analyse(row).factors}
        return single(case.forget([f for f in linear if f not in kept], lossy=False))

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
