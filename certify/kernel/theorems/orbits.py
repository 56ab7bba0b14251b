"""Steps along one solution, over its whole interval of existence forwards in time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from certify.kernel import reading
from certify.kernel.argument import Terms
from certify.kernel.argument.long_run import BoundedAbove, BoundedEnergy, ExponentialGrowth, Invariance, LongRun
from certify.kernel.context.facts import Facts
from certify.kernel.context.models import theorem
from certify.kernel.context.scopes import Scope
from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import claimed_states
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import conditions, rel
from certify.kernel.formulas.terms import ZERO, Term, symbol
from certify.kernel.reading import Choice
from certify.kernel.theorems import invariance
from certify.kernel.theorems.basins import basin
from certify.kernel.theorems.energy import read_energy
from certify.kernel.theorems.sets import Orbit, OrbitOfFiniteLife


def largest(facts: Facts, functions: Sequence[Term], index: int) -> Facts:
    """Where this function is the first of the largest."""
    return facts.suppose(
        rel(functions[index], ">" if j < index else ">=", g) for j, g in enumerate(functions) if j != index
    )


def have(orbit: Orbit, step: Choice) -> Orbit:
    relations = orbit.setting.read_relations(step["relations"])
    orbit.region.require(relations, "a relation holds along the solution")
    return orbit.knowing(relations)


def invariant(orbit: Orbit, step: Choice) -> Orbit:
    """A solution that starts in an invariant set stays in it. The default set is the start's own."""
    setting = orbit.setting
    relations = setting.read_relations(step["set"]) if "set" in step else list(orbit.start)
    if "set" in step:
        orbit.outset.require(relations, "the solution starts in the set")
    if "rates" in step:
        invariance.require_barriers_hold(setting, orbit.region, relations, step["rates"])
    else:
        invariance.require_polyhedron_invariant(setting, setting.facts, relations)
    if relations:
        by_gronwall = "rates" in step  # which rests on what is known of the solution so far
        setting.ledger.record(Invariance(tuple(relations), by_gronwall, not (by_gronwall and orbit.always)))
    return orbit.knowing(relations)


def cap(orbit: Orbit, step: Choice) -> Orbit:
    """Comparison: if the largest of some functions cannot rise while it is above a level, all are bounded above.

    That follows if lie(g) <= decay*(level - g) for a constant `decay` >= 0.
    """
    functions, slopes, level = _require_capped(orbit, step, ZERO)
    orbit.setting.ledger.record(BoundedAbove(functions, slopes, level, symbol(reading.text(step["name"]))))
    return orbit.below(functions, step["name"], level)


def cap_with_rate(orbit: OrbitOfFiniteLife, step: Choice) -> Orbit:
    """On a finite interval of time the largest function may even rise, at a constant exponential `rate`."""
    rate = orbit.setting.read_constant(step["rate"])
    functions, slopes, level = _require_capped(orbit, step, rate)
    orbit.setting.ledger.record(ExponentialGrowth(functions, slopes, rate))
    return orbit.below(functions, step["name"], level)


def _require_capped(orbit: Orbit, step: Choice, rate: Term) -> tuple[Terms, Terms, Term]:
    """Returns the functions, their derivatives and the level."""
    setting, region = orbit.setting, orbit.region
    functions, level = setting.read_all(step["functions"]), setting.read_constant(step["level"])
    setting.facts.require_defined([level, rate])
    slopes = tuple(map(setting.lie, functions))
    region.require_defined([*functions, *slopes])
    for index, (g, slope) in enumerate(zip(functions, slopes, strict=True)):
        if "decay" in step:
            decay = setting.read_constant(step["decay"])
            region.require([rel(decay, ">="), rel(slope, "<=", decay * (level - g))], "a function decays")
        else:
            high = largest(region.suppose([rel(g, ">", level)]), functions, index)
            high.require([rel(slope, "<=", rate * g)], "a function cannot rise above its level")
    return functions, slopes, level


def energy(orbit: Orbit, step: Choice) -> Orbit:
    """An energy that does not rise bounds each of its parts."""
    setting = orbit.setting
    found = read_energy(setting, orbit.region, step["parts"])
    slope = setting.lie(found.function)
    orbit.region.require([rel(slope, "<=")], "the function does not rise")
    setting.ledger.record(BoundedEnergy(found.function, slope))
    return orbit.below(found.bounded, step["name"]).with_limit_facts(rel(u, ">") for u in found.positive)


OrbitStep = Callable[[Any, Choice], Orbit]
_ON_ANY_ORBIT: dict[str, OrbitStep] = {
    "have": have,
    "invariant": invariant,
    "cap": cap,
    "energy": energy,
    "basin": basin,
}

# The steps for each kind of orbit. No other can reach it. `integrate` restarts the clock, so it stands in no list.
STEPS: dict[type[Orbit], dict[str, OrbitStep]] = {
    Orbit: _ON_ANY_ORBIT,
    OrbitOfFiniteLife: {**_ON_ANY_ORBIT, "cap with rate": cap_with_rate},
}


def follow(orbit: Orbit, steps: object) -> Orbit:
    for step in reading.items(steps):
        name = reading.step_name(step, {"cap": "rate"})
        insist(name in STEPS[type(orbit)], f"`{name}` is not allowed on {orbit.description}")
        orbit.setting.kind.require(name, orbit.setting.kind.orbit_steps)
        orbit = STEPS[type(orbit)][name](orbit, step)
    return orbit


def require_bounded(setting: Setting, facts: Facts, bounds: object) -> None:
    """Each state lies between a constant and its negative."""
    for x, bound in zip(setting.state_terms, setting.read_point(bounds), strict=True):
        facts.require([rel(x, "<=", bound), rel(x, ">=", -bound)], "a state is bounded")


@theorem("continuation")
def require_global_existence(setting: Setting, orbit: Orbit, choice: Choice) -> None:
    """The solution is bounded and exists for all time: in finite time it nears no point where f is not smooth."""
    require_bounded(setting, orbit.region, choice["bounds"])
    ending = follow(orbit.supposed_to_end(), choice.get("briefly", []))
    ending.setting.facts.within(ending.closure()).require_defined(setting.smoothness(), "the field stays smooth")
    _require_parameters_keep_the_field_defined(setting)
    setting.ledger.record(LongRun.GLOBAL_EXISTENCE)


def _require_parameters_keep_the_field_defined(setting: Setting) -> None:
    """A solution also ends if a varying parameter leaves the field's domain, as p may in sqrt(p - 1).

    The field is defined at every start. That rules it out, unless the starts restrict p, which they do at time 0 only.
    """
    starts = claimed_states(setting) if setting.varying else None
    if starts and not setting.free_of(Scope.VARYING_PARAMETER, (r.term for r in starts)):
        of_parameters = [op for op, _ in conditions(setting.field) if setting.free_of(Scope.STATE, [op])]
        setting.facts.within(setting.passing).require_defined(of_parameters, "the field is defined at all times")
