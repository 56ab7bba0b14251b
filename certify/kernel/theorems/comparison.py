"""Comparison on a compact set K: a function that falls wherever it is positive is nowhere positive."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from certify.kernel.argument import Terms
from certify.kernel.argument.long_run import Comparison, UniformBound
from certify.kernel.context.scopes import Scope
from certify.kernel.errors import insist
from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import Term
from certify.kernel.reading import Choice
from certify.kernel.theorems.orbits import largest
from certify.kernel.theorems.sets import CompactSet, MadeOfLimitSets


def ceiling(limit: CompactSet, step: Choice) -> CompactSet:
    """If the largest of some functions falls wherever it is positive, all are <= 0 on K.

    Else, just before its maximum on K, it was larger still. With `strict`, read >= 0 for positive and < 0 for <= 0.
    """
    functions = limit.setting.read_all(step["functions"])
    return _concluding(limit, functions, _require_falling(limit, functions, step), step)


def fluctuation(limit: MadeOfLimitSets, step: Choice) -> CompactSet:
    """A `ceiling` where the field may be singular on K. Continuous `slopes` >= lie(g) along the solution serve."""
    functions = limit.setting.read_all(step["functions"])
    return _concluding(limit, functions, _require_slopes_negative(limit, functions, step), step)


def cap(limit: MadeOfLimitSets, step: Choice) -> CompactSet:
    """A `ceiling` at a level that is the same for all solutions, of which only a name for a greater bound is kept.

    The functions fall above the level if lie(g) <= decay*(level - g), for a constant `decay` > 0.
    """
    setting = limit.setting
    functions, level = setting.read_all(step["functions"]), setting.read_constant(step["level"])
    insist(setting.free_of(Scope.SOLUTION_CONSTANT, [level, *functions]), "cap: it depends on the solution")
    setting.facts.require_defined([level])
    excesses = [g - level for g in functions]
    if "decay" in step:
        slopes = _require_decay(limit, functions, level, setting.read_constant(step["decay"]))
    elif "slopes" in step:
        slopes = _require_slopes_negative(limit, excesses, step)
    else:
        slopes = _require_falling(limit, excesses, step)
    setting, bound = setting.introduce(step["name"], Scope.UNIFORM_CONSTANT)
    setting.ledger.record(UniformBound(functions, slopes, level, bound))
    named = replace(limit, setting=setting.with_facts(setting.facts.suppose([rel(bound, ">")])))
    return named.knowing(rel(g, "<", bound) for g in functions)


def _concluding(limit: CompactSet, functions: Terms, slopes: Terms, step: Choice) -> CompactSet:
    bounds = tuple(rel(g, "<" if step.get("strict") else "<=") for g in functions)
    limit.setting.ledger.record(Comparison(bounds, slopes))
    return limit.knowing(bounds)


# Each of the next three returns the derivatives of the functions.


def _require_decay(limit: CompactSet, functions: Terms, level: Term, decay: Term) -> Terms:
    slopes = tuple(map(limit.setting.lie, functions))
    falling = [rel(slope, "<=", decay * (level - g)) for g, slope in zip(functions, slopes, strict=True)]
    limit.smooth().require([rel(decay, ">"), *falling], "a function decays")
    return slopes


def _require_falling(limit: CompactSet, functions: Sequence[Term], step: Choice) -> Terms:
    slopes = tuple(map(limit.setting.lie, functions))
    limit.here.require_defined(functions)
    _require_negative_at_the_top(limit, functions, slopes, limit.setting.smoothness(), step)
    return slopes


def _require_slopes_negative(limit: MadeOfLimitSets, functions: Sequence[Term], step: Choice) -> Terms:
    slopes = tuple(map(limit.setting.lie, functions))
    limit.here.require_defined(functions)
    majorants = limit.setting.read_all(step["slopes"])
    bounded = [rel(slope, "<=", majorant) for slope, majorant in zip(slopes, majorants, strict=True)]
    limit.orbit.region.require(bounded, "a slope is bounded along the solution")
    _require_negative_at_the_top(limit, functions, majorants, [], step)
    return slopes


def _require_negative_at_the_top(
    limit: CompactSet, functions: Sequence[Term], slopes: Terms, smoothness: Sequence[Term], step: Choice
) -> None:
    for index, g in enumerate(functions):
        top = largest(limit.here.suppose([rel(g, ">=" if step.get("strict") else ">")]), functions, index)
        top.require_defined(smoothness, "the field is smooth where a function is largest")
        top.require([rel(slopes[index], "<")], "a function falls where it is positive")
