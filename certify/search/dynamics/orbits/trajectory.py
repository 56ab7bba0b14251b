"""Following one solution: the sets that it cannot leave, and why it lasts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

from certify.kernel.context.facts import Facts
from certify.kernel.context.scopes import Scope
from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import NULL, POSITIVE, Rel, conditions, rel
from certify.kernel.formulas.terms import ZERO, Term, add, derivative, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.theorems import limits, orbits
from certify.kernel.theorems.invariance import constraints, is_affine
from certify.kernel.theorems.sets import CompactSet, Orbit
from certify.search import journal
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic
from certify.search.session import Search, texts


class Trajectory:
    """An orbit, with the steps that led to it and a bound for each state that is known to have one."""

    def __init__(self, search: Search, orbit: Orbit) -> None:
        self.search, self.orbit = search, orbit
        self.steps: list[Choice] = []
        self.bounds: dict[str, Term] = {}

    def fork(self) -> Trajectory:
        other = Trajectory(self.search, self.orbit)
        other.steps, other.bounds = list(self.steps), dict(self.bounds)
        return other

    @property
    def setting(self) -> Setting:
        return self.orbit.setting

    @property
    def facts(self) -> Facts:
        return self.orbit.region

    @property
    def known(self) -> Sequence[Rel]:
        return self.orbit.always

    def samples(self, centre: Sequence[Term] = ()) -> SamplePoints:
        return SamplePoints(self.search, self.setting, [*self.setting.passing, *self.known], centre=centre)

    def take(self, step: Choice) -> bool:
        journal.record_step(step["rule"])
        orbit = self.search.tries(orbits.follow, self.orbit, [step])
        if orbit is not None:
            self.orbit = orbit
            self.steps.append(step)
        return orbit is not None

    def new_constant(self) -> str:
        return self.search.name("K", self.setting.introduced_as(Scope.SOLUTION_CONSTANT))

    def cap(self, functions: Sequence[Term], level: Term, **more: str) -> bool:
        step = {"rule": "cap", "functions": texts(functions), "level": write(level), "name": self.new_constant()}
        with self.search.harder():
            return self.take(step | more)

    def keep_within(self, relations: Sequence[Rel]) -> bool:
        """Show that the solution stays in a set: as a polyhedron, alone or with the walls known so far, or by rates."""
        if all(r in self.known for r in relations):
            return True
        step: Choice = {"rule": "invariant"} | (
            {} if tuple(relations) == self.orbit.start else {"set": texts(relations)}
        )
        if all(is_affine(r.term, self.setting) for r in relations):
            earlier = [r for r in self.known if is_affine(r.term, self.setting) and r not in relations]
            if self.take(step) or (earlier and self.take(step | {"set": texts([*earlier, *relations])})):
                return True
        options = [list(self._rates(side)) for side in constraints(relations)]
        choices = zip(range(8 if len(options) <= 2 else 3), product(*options), strict=False)
        return any(self.take(step | {"rates": list(rates)}) for _, rates in choices)

    def _rates(self, side: Rel) -> Iterator[str | None]:
        """Guesses at h with lie(g) >= h*g, and None for a strictly inward flow."""
        g, slope = side.term, self.setting.lie(side.term)
        quotient = symbolic.simplify(slope / g)
        if not set(symbolic.factors(symbolic.fraction(quotient)[1])) & set(symbolic.factors(g)):
            yield write(quotient)
            return
        yield None
        if side.signs == POSITIVE:
            yield "0"
        for x in sorted(g.symbols & set(self.setting.states))[:2]:
            for value in symbolic.linear_roots(g, x)[:1]:
                if (rest := self.search.tries(symbolic.at, slope, {x: value})) is not None:
                    yield write(symbolic.simplify((slope - rest) / g))

    def keep_what_holds(self, relations: Sequence[Rel]) -> None:
        """As many of the relations as are invariant: together, or else one by one."""
        relations = [r for r in relations if r not in self.known and self.search.shows(self.orbit.outset, [r])]
        if not self.keep_within(relations):
            for _ in range(2):
                for relation in relations:
                    self.keep_within([relation])

    def settled(self) -> tuple[Choice, CompactSet] | None:
        """The limit set of a bounded solution. A state that divides must not reach zero in finite time."""
        if len(self.bounds) < len(self.setting.states):
            return None
        choice: Choice = {"orbit": self.steps, "bounds": texts(self.bounds[x] for x in self.setting.states)}
        if (limit := self.search.tries(limits.omega_limit_set, self.orbit, choice)) is not None:
            return choice, limit
        brief = Trajectory(self.search, self.orbit.supposed_to_end())
        divisors = (f for _, c in conditions(self.setting.field) for f in symbolic.factors(c.term))
        states, origin = self.setting.state_terms, dict.fromkeys(self.setting.states, ZERO)
        totals = [f for f in divisors if f.op == "add" and symbolic.at(f, origin) is ZERO]
        for quantity in dict.fromkeys([*totals, *states]):
            if brief._stays_off_zero(quantity, self.bounds):
                choice["briefly"] = brief.steps
                if (limit := self.search.tries(limits.omega_limit_set, self.orbit, choice)) is not None:
                    return choice, limit
        return None

    def _stays_off_zero(self, total: Term, bounds: dict[str, Term]) -> bool:
        """The inverse of a state or a sum grows at most exponentially, if the losses per head are bounded."""
        samples, losses = self.samples(), []
        for shape, coefficient in symbolic.summands(self.setting.lie(total), self.setting.states).items():
            if samples.signs(coefficient * shape) != POSITIVE:
                heads = [x for x in self.setting.states if x in total.symbols and x in shape.symbols]
                share = derivative(total, heads[0]) * symbol(heads[0]) if heads else total
                losses.append(greatest(samples, symbolic.simplify(-coefficient * shape / share), bounds))
        known = [loss for loss in losses if loss is not None]
        name = self.new_constant()
        if len(known) < len(losses) or not self.cap([1 / total], ZERO, rate=write(add(known))):
            return False
        return self.take({"rule": "have", "relations": texts([rel(symbol(name) * total, ">", 1)])})


def greatest(samples: SamplePoints, term: Term, bounds: dict[str, Term]) -> Term | None:
    """An upper bound of a term that is monotone in each of the positive states."""
    term_ = samples.worst_case(term, largest=True)
    for x in sorted(term.symbols & set(samples.setting.states), key=lambda x: samples.signs(derivative(term, x))):
        if term_ is not None and x in term_.symbols:
            trend = samples.signs(derivative(term_, x))
            if trend == POSITIVE:
                term_ = symbolic.at_infinity(term_, x) or (symbolic.at(term_, {x: bounds[x]}) if x in bounds else None)
            else:
                term_ = symbolic.at(term_, {x: ZERO}) if not trend & POSITIVE or trend == NULL else None
    return term_


def positivity(setting: Setting) -> list[Rel]:
    return [rel(x, ">") for x in setting.state_terms]
