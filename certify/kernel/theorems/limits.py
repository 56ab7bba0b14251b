"""Reasoning about a compact set K in which solutions can be followed backwards, such as a limit set.

At each point of K where the field is smooth, a solution arrives from within K. Where parameters vary, it is a limit of
arcs of solutions, so its velocities are averages of the field over the values that the parameters may take.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from certify.kernel import reading
from certify.kernel.context.facts import Facts
from certify.kernel.context.setting import Setting
from certify.kernel.errors import Rejected, insist
from certify.kernel.formulas.relations import Rel, rel
from certify.kernel.formulas.terms import Term, add, derivative, ln
from certify.kernel.reading import Choice
from certify.kernel.rules.algebraic import at_rest
from certify.kernel.rules.equilibria import differ
from certify.kernel.theorems import planar, spectrum
from certify.kernel.theorems.energy import follow_chain, read_energy
from certify.kernel.theorems.orbits import Orbit, largest, listing, require_bounded, require_lasting

ONE_ORBIT = "the limit set of one solution"
ALL_ORBITS = "the closure of the limit sets of all solutions"
CYCLE = "a periodic orbit"
INVARIANT = "any set in which solutions can be followed both ways"
PART = "any set in which solutions can be followed backwards"


@dataclass(frozen=True)
class Limit:
    setting: Setting
    known: tuple[Rel, ...]  # true on all of K
    kind: str
    orbit: Orbit | None = None  # for the first two kinds

    @cached_property
    def here(self) -> Facts:
        return self.setting.facts.within(self.known)

    def smooth(self) -> Facts:
        self.here.require_defined(self.setting.smoothness(), "the field is smooth on the limit set")
        return self.here

    def knowing(self, relations: Iterable[Rel]) -> Limit:
        return replace(self, known=(*self.known, *relations))

    def solution(self, *kinds: str) -> Orbit:
        """The solution whose limit set this is, or one of those whose limit sets make it up."""
        if self.orbit is None or self.kind not in (kinds or (ONE_ORBIT, ALL_ORBITS)):
            raise Rejected("the set is not one solution's limit set" if kinds else "the set is not made of limit sets")
        return self.orbit

    def shared(self) -> list[Rel]:
        """What is known that does not depend on the solution."""
        private = self.orbit.private if self.orbit else frozenset()
        return [r for r in self.known if r.term.symbols.isdisjoint(private)]

    def follow(self, steps: object) -> Limit:
        limit = self
        for step in reading.items(steps):
            limit = STEPS[step["rule"]](limit, step)
        return limit


def settle(orbit: Orbit, choice: Choice) -> Limit:
    """A bounded solution that lasts for ever has a limit set, compact and not empty, which it approaches."""
    require_lasting(orbit, choice)
    return Limit(orbit.setting, tuple(orbit.closure()), ONE_ORBIT, orbit)


def have(limit: Limit, step: Choice) -> Limit:
    """A consequence of what is known. With `vanishing`, functions that vanish on K have vanishing derivatives."""
    setting = limit.setting
    relations = setting.read_relations(step.get("relations", []))
    limit.here.require(relations, "a relation holds on the limit set")
    if "vanishing" in step:
        follow_chain(setting, limit.smooth(), step["vanishing"])
        relations += [
            rel(t, "=") for text in step["vanishing"] for t in (setting.read(text), setting.lie(setting.read(text)))
        ]
    if step.get("relations"):
        setting.ledger.note(f"Hence in the limit {listing(len(relations))}.", *relations)
    return limit.knowing(relations)


def ceiling(limit: Limit, step: Choice) -> Limit:
    """If the largest of some functions falls wherever it is positive, all are <= 0 on K.

    Else, just before its maximum on K, it was larger still. With `strict`, read >= 0 for positive and < 0 for <= 0.
    Where the field is singular on limit sets, continuous `slopes` >= lie(g) serve instead (the fluctuation lemma).
    """
    functions = [limit.setting.read(text) for text in reading.items(step["functions"])]
    found = _require_falling(limit, functions, step)
    reason = "the largest of these" if functions[1:] else "it"
    text = f"In the limit {listing(len(found))}, since {reason} falls wherever that fails."
    limit.setting.ledger.note(text, *found, theorem="comparison principle")
    return limit.knowing(found)


def _require_falling(limit: Limit, functions: list[Term], step: Choice) -> list[Rel]:
    setting, strict = limit.setting, bool(step.get("strict"))
    slopes, smoothness = [setting.lie(g) for g in functions], setting.smoothness()
    limit.here.require_defined(functions)
    if "slopes" in step:
        above = [setting.read(text) for text in reading.items(step["slopes"])]
        bounds = [rel(slope, "<=", bound) for slope, bound in zip(slopes, above, strict=True)]
        limit.solution().region.require(bounds, "a slope is bounded along the solution")
        slopes, smoothness = above, []
    for index, g in enumerate(functions):
        top = largest(limit.here.suppose([rel(g, ">=" if strict else ">")]), functions, index)
        top.require_defined(smoothness, "the field is smooth where a function is largest")
        top.require([rel(slopes[index], "<")], "a function falls where it is positive")
    return [rel(g, "<" if strict else "<=") for g in functions]


def cap(limit: Limit, step: Choice) -> Limit:
    """A `ceiling` at a level that is the same for all solutions, of which only a name for a greater bound is kept.

    The functions fall above the level if lie(g) <= decay*(level - g), for a constant `decay` > 0.
    """
    setting = limit.setting
    functions = [setting.read(text) for text in reading.items(step["functions"])]
    level = setting.read_constant(step["level"])
    insist(
        all(t.symbols.isdisjoint(limit.solution().private) for t in (level, *functions)),
        "cap: it depends on the solution",
    )
    setting.facts.require_defined([level])
    if "decay" in step:
        decay = setting.read_constant(step["decay"])
        falling = [rel(setting.lie(g), "<=", decay * (level - g)) for g in functions]
        limit.smooth().require([rel(decay, ">"), *falling], "a function decays")
    else:
        _require_falling(limit, [g - level for g in functions], step)
    bound = setting.introduce(step["name"])
    text = f"In the limit some {{}} bounds {listing(len(functions))} for all solutions, by comparison."
    setting.ledger.note(text, bound, *functions, theorem="comparison principle")
    named = replace(limit, setting=setting.with_facts(setting.facts.suppose([rel(bound, ">")])))
    return named.knowing(rel(g, "<", bound) for g in functions)


def drift(limit: Limit, step: Choice) -> Limit:
    """A function that rises everywhere on K has no minimum there, so K is empty."""
    function = limit.setting.read(step["function"])
    limit.smooth().require([rel(limit.setting.lie(function), ">")], "a function rises on the whole limit set")
    limit.setting.ledger.note("But {} would rise everywhere on that compact set, which is impossible.", function)
    return limit.knowing([rel(0, ">")])


def level(limit: Limit, step: Choice) -> Limit:
    """LaSalle: a function that never rises along a solution is constant on its limit set, if it is continuous there."""
    setting, orbit = limit.setting, limit.solution(ONE_ORBIT)
    insist(not setting.varying, "level: the parameters vary")
    function = setting.read(step["function"])
    orbit.region.require([rel(setting.lie(function), "<=")], "the function does not rise")
    limit.smooth().require_defined([setting.lie(function)])
    text = "{} never rises, so in the limit it is level: {}."
    setting.ledger.note(text, function, rel(setting.lie(function), "="), theorem="LaSalle's invariance principle")
    return limit.knowing([rel(setting.lie(function), "=")])


def descent(limit: Limit, step: Choice) -> Limit:
    """LaSalle: an energy that does not rise on K is constant on the arc that arrives at its maximum.

    If the energy vanishes on every such arc, it vanishes on K.
    """
    setting, here = limit.setting, limit.smooth()
    energy = read_energy(setting, here, step["parts"])
    slope = setting.lie(energy.function)
    here.require([rel(slope, "<=")], "the function does not rise")
    arc = follow_chain(setting, here.suppose([rel(slope, ">=")]), step.get("chain", []))
    arc.require_together(energy.rest, "only the rest set is invariant where the function is level")
    text = f"In the limit {{}} does not rise, and it stays level only where {listing(len(energy.rest))}."
    setting.ledger.note(text, energy.function, *energy.rest, theorem="LaSalle's invariance principle")
    return limit.knowing(energy.rest)


def repel(limit: Limit, step: Choice) -> Limit:
    """An average Lyapunov function keeps K off the face on which u, a sum of `parts` v >= 0, vanishes.

    Along the solution u > 0 and lie(u) >= sum(rate*v), and on that face of K each rate + lie(offset) is positive. So
    u*exp(offset) rises whenever it is small. Solutions can be followed backwards in the face, so `steps` may narrow it.
    For one solution and no offset, the sum may be slowed by a `pace` >= 0: then u does not fall whenever it is small.
    """
    setting, orbit = limit.setting, limit.solution(ONE_ORBIT) if "pace" in step else limit.solution()
    insist("pace" not in step or "offset" not in step, "repel: an offset cannot go with a pace")
    parts, rates = ([setting.read(text) for text in reading.items(step[key])] for key in ("parts", "rates"))
    u, offset, pace = add(parts), setting.read(step.get("offset", "0")), setting.read(step.get("pace", "1"))
    growth = pace * add(rate * v for rate, v in zip(rates, parts, strict=True))
    signs = [rel(v, ">=") for v in (*parts, pace)] + [rel(u, ">"), rel(setting.lie(u), ">=", growth)]
    orbit.region.require(signs, "a quantity is positive and grows at least at the stated rates")
    limit.here.require_defined([u, pace, *rates, offset, *(derivative(offset, x) for x in setting.states)])
    setting.ledger.note("Consider the limit points with {}.", rel(u, "="))
    setting.ledger.depth += 1
    face = Limit(setting, (*limit.known, rel(u, "=")), PART).follow(step.get("steps", []))
    setting.ledger.depth -= 1
    face.here.require([rel(rate + setting.lie(offset), ">") for rate in rates], "the face repels")
    text = "There its growth rate is positive, so in the limit {}."
    setting.ledger.note(text, rel(u, ">"), theorem="average Lyapunov function")
    return limit.knowing([rel(u, ">")])


def exclude(limit: Limit, step: Choice) -> Limit:
    """A quantity u > 0 that loses ground to some `rivals` v > 0 at a steady rate vanishes on K.

    W = ln(u) - sum(weight*ln(v)) + offset tends to minus infinity if lie(W) < 0 on K, and only ln(u) can take it there.
    If W never rises along the solution, lie(W) < 0 is needed only where u > 0: W loses as much at each pass by there.
    """
    setting, orbit = limit.setting, limit.solution()
    u, offset, rate = (setting.read(step[key]) for key in ("quantity", "offset", "rate"))
    rivals = [(setting.read_constant(weight), setting.read(text)) for weight, text in reading.items(step["rivals"])]
    orbit.region.require(
        [rel(u, ">"), *(r for w, v in rivals for r in (rel(w, ">="), rel(v, ">")))], "all are positive"
    )
    ratio = add([ln(u), *(-weight * ln(v) for weight, v in rivals), offset])
    orbit.region.require([rel(setting.lie(ratio), "<=", rate)], "a ratio changes at most at the stated rate")
    falling = limit.smooth()
    falling.require_defined([u, offset, rate, *(v for _, v in rivals)])
    if step.get("never rises"):
        orbit.region.require([rel(rate, "<=")], "the ratio never rises")
        falling = falling.suppose([rel(u, ">")])
    falling.require([rel(rate, "<")], "the ratio falls in the limit")
    text = "{} falls without end unless {} dies out, and its other terms are bounded below. So in the limit {}."
    setting.ledger.note(text, ratio, u, rel(u, "="), theorem="competitive exclusion")
    return limit.knowing([rel(u, "=")])


def source(limit: Limit, step: Choice) -> Limit:
    """No solution but its own comes near an equilibrium whose eigenvalues all have positive real parts."""
    setting, orbit, point = limit.setting, limit.solution(ONE_ORBIT), limit.setting.read_point(step["point"])
    setting.facts.require(at_rest(setting, point), "the source is an equilibrium")
    spectrum.require_properties(setting, point, ["right"], step)
    orbit.outset.require_any(differ(setting.state_terms, point), "the solution does not start at the source")
    setting.ledger.note(f"So ({listing(len(point))}) is no limit point.", *point)
    return limit.knowing([rel(add((x - p) ** 2 for x, p in zip(setting.state_terms, point, strict=True)), ">")])


def uniform(limit: Limit, step: Choice) -> Limit:
    """If all limit sets lie within the same bounds, the closure of their union is a K on which closed facts hold."""
    setting = limit.setting.forgetting(limit.solution(ONE_ORBIT).private)
    require_bounded(setting, limit.here, step["bounds"])
    known = setting.facts.in_the_limit((r.relaxed() for r in limit.shared()), setting.moving)
    return Limit(setting, tuple(known), ALL_ORBITS, limit.orbit)


def dulac(limit: Limit, step: Choice) -> Limit:
    here = limit.smooth()
    insist(limit.kind != PART and not limit.setting.varying, "dulac: the set is not invariant both ways")
    return limit.knowing(planar.conclusion(limit.setting, here, limit.kind == CYCLE, step))


STEPS: dict[str, Callable[[Limit, Choice], Limit]] = {
    rule.__name__: rule for rule in (have, ceiling, cap, drift, level, descent, repel, exclude, source, uniform, dulac)
}
