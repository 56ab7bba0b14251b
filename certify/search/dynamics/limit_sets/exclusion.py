"""Competitive exclusion: a state dies out because its ratio to a power of a rival falls."""

from __future__ import annotations

from collections.abc import Iterator

from certify.kernel.formulas.relations import NEGATIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.sets import OmegaLimitSet
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.lyapunov.energies import per_capita
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic


def by_exclusion(work: LimitSet, name: str) -> bool:
    """Try each rival of the state, with each power that cancels one term in the rate of their ratio."""
    if not isinstance(work.limit, OmegaLimitSet) or name in work.positive or name not in work.free:
        return False
    setting, orbit = work.setting, work.limit.orbit
    living = [x for x in work.free if rel(symbol(x), ">") in orbit.always]
    growth = {x: rate for x in living if (rate := per_capita(setting.lie(symbol(x)), x)) is not None}
    if name not in growth or len(growth) < 2:
        return False
    along = SamplePoints(work.search, setting, [*setting.passing, *orbit.always])
    feedback = [x for x in work.free if x not in growth]
    for rival in (x for x in growth if x != name):
        for power in _powers(along, growth[name], growth[rival]):
            offset, rate = _without_feedback(along, growth[name] - power * growth[rival], feedback)
            never_rises = along.signs(rate) == NEGATIVE
            step = {"rule": "exclude", "quantity": name, "rivals": [[write(power), rival]]}
            more = {"offset": write(offset), "rate": write(rate), "never rises": never_rises}
            if work.samples().signs(rate) == NEGATIVE and work.take(step | more):
                return True
    return False


def _powers(samples: SamplePoints, own: Term, other: Term) -> Iterator[Term]:
    """The ratios of like terms in two rates per head, each at its worst for the first species' rival."""
    tables, seen = [symbolic.summands(rate, samples.setting.states) for rate in (own, other)], set[Term]()
    for shape in sorted((shape for shape in tables[0] if shape in tables[1]), key=lambda shape: shape is not ONE):
        top, bottom = (
            samples.worst_case(table[shape], largest) for table, largest in zip(tables, (True, False), strict=True)
        )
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
