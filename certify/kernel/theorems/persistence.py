"""What a solution stays away from in the long run, and what dies out: repelling faces, sources, and exclusion."""

from __future__ import annotations

from collections.abc import Callable

from certify.kernel import reading
from certify.kernel.argument.long_run import Exclusion, FaceRepels, OnTheFace, SourceIsNoLimitPoint
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, ln
from certify.kernel.reading import Choice
from certify.kernel.theorems import spectrum
from certify.kernel.theorems.points import at_rest, differ, squared_distance
from certify.kernel.theorems.sets import BackwardInvariantSet, CompactSet, MadeOfLimitSets, OmegaLimitSet

Narrow = Callable[[CompactSet, object], CompactSet]  # follows a list of steps


def repel(limit: MadeOfLimitSets, step: Choice, narrow: Narrow) -> CompactSet:
    """An average Lyapunov function keeps K off the face on which u, a sum of `parts` v >= 0, vanishes.

    Along the solution u > 0 and lie(u) >= sum(rate*v), and on that face of K each rate + lie(offset) is positive. So
    u*exp(offset) rises whenever it is small. The face is backward invariant, so `steps` may narrow it.
    """
    return _require_repelling(limit, step, narrow, limit.setting.read(step.get("offset", "0")), time_scale=ONE)


def repel_in_rescaled_time(limit: OmegaLimitSet, step: Choice, narrow: Narrow) -> CompactSet:
    """With no offset, the sum may be slowed by a factor `pace` >= 0. Then u does not fall whenever it is small."""
    insist("offset" not in step, "repel: an offset cannot go with a pace")
    return _require_repelling(limit, step, narrow, offset=ZERO, time_scale=limit.setting.read(step["pace"]))


def _require_repelling(
    limit: MadeOfLimitSets, step: Choice, narrow: Narrow, offset: Term, time_scale: Term
) -> CompactSet:
    setting = limit.setting
    parts, rates = setting.read_all(step["parts"]), setting.read_all(step["rates"])
    u = add(parts)
    growth = time_scale * add(rate * v for rate, v in zip(rates, parts, strict=True))
    signs = [rel(v, ">=") for v in (*parts, time_scale)] + [rel(u, ">"), rel(setting.lie(u), ">=", growth)]
    limit.orbit.region.require(signs, "a quantity is positive and grows at least at the stated rates")
    limit.here.require_defined([u, time_scale, *rates, offset, *(derivative(offset, x) for x in setting.states)])
    setting.ledger.record(OnTheFace(u))
    with setting.ledger.nested():
        face = narrow(BackwardInvariantSet(setting, (*limit.known, rel(u, "="))), step.get("steps", []))
    growth_rates = tuple(rate + setting.lie(offset) for rate in rates)
    face.here.require([rel(rate, ">") for rate in growth_rates], "the face repels")
    setting.ledger.record(FaceRepels(u, growth_rates))
    return limit.knowing([rel(u, ">")])


def exclude(limit: MadeOfLimitSets, step: Choice) -> CompactSet:
    """A quantity u > 0 that loses ground to some `rivals` v > 0 at a steady rate vanishes on K.

    W = ln(u) - sum(weight*ln(v)) + offset tends to minus infinity if lie(W) < 0 on K, and only ln(u) can take it there.
    If W never rises along the solution, lie(W) < 0 is needed only where u > 0: W loses as much at each pass by there.
    """
    setting, region = limit.setting, limit.orbit.region
    u, offset, rate = (setting.read(step[key]) for key in ("quantity", "offset", "rate"))
    rivals = [(setting.read_constant(weight), setting.read(text)) for weight, text in reading.items(step["rivals"])]
    of_rivals = [sign for weight, v in rivals for sign in (rel(weight, ">="), rel(v, ">"))]
    region.require([rel(u, ">"), *of_rivals], "all are positive")
    log_ratio = add([ln(u), *(-weight * ln(v) for weight, v in rivals), offset])
    slope = setting.lie(log_ratio)
    region.require([rel(slope, "<=", rate)], "a ratio changes at most at the stated rate")
    falling = limit.smooth()
    falling.require_defined([u, offset, rate, *(v for _, v in rivals)])
    if step.get("never rises"):
        region.require([rel(rate, "<=")], "the ratio never rises")
        falling = falling.suppose([rel(u, ">")])
    falling.require([rel(rate, "<")], "the ratio falls in the limit")
    setting.ledger.record(Exclusion(u, log_ratio, slope))
    return limit.knowing([rel(u, "=")])


def source(limit: OmegaLimitSet, step: Choice) -> CompactSet:
    """No solution but its own comes near an equilibrium whose eigenvalues all have positive real parts."""
    setting, point = limit.setting, limit.setting.read_point(step["point"])
    setting.facts.require(at_rest(setting, point), "the source is an equilibrium")
    spectrum.require_properties(setting, point, ["right"], step)
    limit.orbit.outset.require_any(differ(setting.state_terms, point), "the solution does not start at the source")
    setting.ledger.record(SourceIsNoLimitPoint(point))
    return limit.knowing([rel(squared_distance(setting.state_terms, point), ">")])
