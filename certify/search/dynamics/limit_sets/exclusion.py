"""Competitive exclusion: a state dies out because its ratio to a power of a rival falls."""

from __future__ import annotations

from collections.abc import Iterator

from certify.kernel.formulas.relations import NEGATIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.sets import OmegaLimitSet
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.lyapunov.families import per_capita
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic


def has_rivals(limit_set: LimitSet) -> bool:
    return len(_growth_rates(limit_set)) > 1


def _growth_rates(limit_set: LimitSet) -> dict[str, Term]:
    """The rate per head of each free state that stays positive along the solution and grows in proportion to itself."""
    if not isinstance(limit_set.limit, OmegaLimitSet):
        return {}
    living = [x for x in limit_set.free if rel(symbol(x), ">") in limit_set.limit.orbit.always]
    return {x: rate for x in living if (rate := per_capita(limit_set.setting.lie(symbol(x)), x)) is not None}


def by_exclusion(limit_set: LimitSet, name: str) -> bool:
    """Try each rival of the state, with each power that cancels one term in the rate of their ratio."""
    if not isinstance(limit_set.limit, OmegaLimitSet) or name in limit_set.positive or name not in limit_set.free:
        return False
    setting, orbit = limit_set.setting, limit_set.limit.orbit
    growth = _growth_rates(limit_set)
    if name not in growth or len(growth) < 2:
        return False
    along = SamplePoints(limit_set.search, setting, [*setting.passing, *orbit.always])
    feedback = [x for x in limit_set.free if x not in growth]

    def excludes(rival: str, power: Term) -> bool:
        offset, rate = _without_feedback(along, growth[name] - power * growth[rival], feedback)
        step = {
            "rule": "exclude",
            "quantity": name,
            "rivals": [[write(power), rival]],
            "offset": write(offset),
            "rate": write(rate),
            "never rises": along.signs(rate) == NEGATIVE,
        }
        return limit_set.samples().signs(rate) == NEGATIVE and limit_set.take(step)

    rivals = [x for x in growth if x != name]
    return any(excludes(rival, power) for rival in rivals for power in _powers(along, growth[name], growth[rival]))


def _powers(samples: SamplePoints, own: Term, other: Term) -> Iterator[Term]:
    """The ratios of like terms in two rates per head, each at its worst for the first species' rival."""
    own_terms, other_terms = (symbolic.summands(rate, samples.setting.states) for rate in (own, other))
    seen: set[Term] = set()
    for shape in sorted((shape for shape in own_terms if shape in other_terms), key=lambda shape: shape is not ONE):
        top = samples.worst_case(own_terms[shape], largest=True)
        bottom = samples.worst_case(other_terms[shape], largest=False)
        if top is not None and bottom is not None and samples.positive(power := symbolic.simplify(top / bottom)):
            yield from {power} - seen
            seen.add(power)


def _without_feedback(samples: SamplePoints, rate: Term, names: list[str]) -> tuple[Term, Term]:
    """A multiple of each state that decays linearly, which takes that state out of the rate; and the new rate."""
    setting, parts = samples.setting, []
    for x in (x for x in names if x in rate.symbols):
        effect, decay = (symbolic.simplify(derivative(term, x)) for term in (rate, setting.lie(symbol(x))))
        if decay is not ZERO and (effect / decay).symbols.isdisjoint(setting.moving):
            parts.append(symbolic.simplify(-effect / decay) * symbol(x))
    return add(parts), symbolic.simplify(rate + setting.lie(add(parts)))
