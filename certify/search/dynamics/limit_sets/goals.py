"""Confining a limit set until a goal is met, such as a bound or a contradiction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE, equal, rel
from certify.kernel.formulas.terms import ZERO, Term, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.sets import OmegaLimitSet
from certify.search.dynamics.limit_sets.attraction import attract
from certify.search.dynamics.limit_sets.attractors import attractors
from certify.search.dynamics.limit_sets.exclusion import by_exclusion, has_rivals
from certify.search.dynamics.limit_sets.limit_set import Goal, LimitSet
from certify.search.dynamics.limit_sets.steps import comparisons
from certify.search.dynamics.lyapunov.energies import log_linear
from certify.search.dynamics.orbits.balances import balances
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic
from certify.search.methods import (
    AUTONOMOUS,
    ODES,
    Circumstances,
    Example,
    Family,
    Method,
    Table,
    When,
)


class GoalTask(NamedTuple):
    """Each method says whether the goal is met. What it has shown is kept even if it is not."""

    limit_set: LimitSet
    goal: Goal

    @property
    def circumstances(self) -> Circumstances:
        return self.limit_set.circumstances


def narrow(limit_set: LimitSet, goal: Goal) -> bool:
    """Everything there is, for a goal that names no point."""
    return goal() or any(TOWARDS_A_GOAL.results(GoalTask(limit_set, goal)))


def reduce_to(limit_set: LimitSet, point: Sequence[Term]) -> bool:
    """Show that the set is the point."""
    there = equal(limit_set.setting.state_terms, point)

    def is_point() -> bool:
        seems_so = not limit_set.free or not limit_set.samples().points
        return seems_so and limit_set.search.shows(limit_set.facts, there)

    return attract(limit_set, point, is_point, narrow)


def _by_exclusion(task: GoalTask) -> bool:
    return any(by_exclusion(task.limit_set, x) and task.goal() for x in task.limit_set.free)


def _by_comparisons(task: GoalTask, rounds: int) -> bool:
    return any(task.goal() for _ in comparisons(task.limit_set, narrow, rounds))


def _by_attractor(task: GoalTask) -> bool:
    limit_set, goal = task
    return any(attract(limit_set, point, goal, narrow) for point in islice(attractors(limit_set), 2))


def _by_drift(task: GoalTask) -> bool:
    """Show that the set is empty, by a function that rises everywhere on it."""
    rising = _rising_functions(task.limit_set)
    return any(task.limit_set.take({"rule": "drift", "function": write(f)}) for f in rising) and task.goal()


def _rising_functions(limit_set: LimitSet) -> Iterator[Term]:
    samples, free = limit_set.samples(), limit_set.free
    states = [side * symbol(x) for x in free for side in (1, -1)]
    yield from (f for f in states if samples.signs(limit_set.rate(f)) == POSITIVE)
    if len(free) > 1:
        yield from (-f for f in islice(log_linear(samples, free), 6) if samples.signs(limit_set.rate(f)) == NEGATIVE)


def _by_constant_states(task: GoalTask) -> bool:
    """A state that is pinned to a constant has the rate zero, which may make another state zero."""
    limit_set = task.limit_set
    count = len(limit_set.steps)
    for x, value in list(limit_set.pins.items()):
        gap = symbol(x) - value
        rate = limit_set.search.tries(symbolic.simplify, limit_set.rate(gap)) or ZERO
        if not rate.symbols.isdisjoint(limit_set.free) and limit_set.take({"rule": "have", "vanishing": [write(gap)]}):
            _find_zero_state(limit_set, rate)
    return len(limit_set.steps) > count and task.goal()


def _by_monotone_quantities(task: GoalTask) -> bool:
    """States and sums that are monotone along the solution are level in the limit, which may make a state zero."""
    limit_set, setting = task.limit_set, task.limit_set.setting
    assert isinstance(limit_set.limit, OmegaLimitSet)
    count = len(limit_set.steps)
    along = SamplePoints(limit_set.search, setting, limit_set.limit.orbit.always)
    for quantity in [*setting.state_terms, *balances(along)[:6]]:
        trend = along.signs(setting.lie(quantity))
        if trend in (POSITIVE, NEGATIVE) and limit_set.samples().signs(limit_set.rate(quantity)) != NULL:
            limit_set.take({"rule": "level", "function": write(quantity if trend == NEGATIVE else -quantity)})
            _find_zero_state(limit_set, limit_set.rate(quantity))
    return len(limit_set.steps) > count and task.goal()


def _find_zero_state(limit_set: LimitSet, vanishing_rate: Term) -> None:
    any(limit_set.have([rel(symbol(x), "=")]) for x in limit_set.free if x in vanishing_rate.symbols)


FREE: When[GoalTask] = When("Some state is free.", lambda task: task.limit_set.free)

EXCLUSION: Method[GoalTask, bool] = Method(
    name="competitive exclusion",
    run=_by_exclusion,
    family=Family.EXCLUSION,
    when=When("Two free states grow in proportion to themselves.", lambda task: has_rivals(task.limit_set)),
    models=ODES,
    example=Example("odes: {x: x*(2 - x - y), y: y*(1 - x - y)}", "extinct: {species: y}"),
)

DRIFT = Method(
    name="a function that rises on the whole set",
    run=_by_drift,
    family=Family.MONOTONE,
    when=FREE,
    models=ODES,
    example=Example("odes: {x: x^2}", "bounded: true"),
)

TOWARDS_A_GOAL: Table[GoalTask, bool] = Table(
    Method(
        name="the vanishing rate of a constant state",
        run=_by_constant_states,
        family=None,
        when=When("Some state is pinned.", lambda task: task.limit_set.pins),
        models=AUTONOMOUS,
        example=Example(
            "odes: {x: x*((1 - x)*(x - 1/2) - y), y: y*(x - 3/4)}, points: {O: [0, 0]}",
            "converges: {to: O, from: x < 1/2}",
        ),
    ),
    EXCLUSION,
    Method(
        name="one round of chained comparison",
        run=partial(_by_comparisons, rounds=1),
        family=Family.COMPARISON,
        when=FREE,
        models=ODES,
        example=Example("odes: {x: x*(1 - x), y: y*(x - 2 - y)}", "extinct: {species: y}"),
    ),
    EXCLUSION,
    DRIFT,
    Method(
        name="quantities that are monotone along the solution",
        run=_by_monotone_quantities,
        family=Family.MONOTONE,
        when=When("The set is one solution's limit set.", lambda task: isinstance(task.limit_set.limit, OmegaLimitSet)),
        models=AUTONOMOUS,
        example=Example("odes: {S: -S*I, I: S*I - I}", "extinct: {species: I}"),
    ),
    Method(
        name="convergence to a stable equilibrium in the set",
        run=_by_attractor,
        family=None,
        when=FREE,
        models=ODES,
        example=Example("odes: {x: 3 + x*y/(1 + y) - x*y - x, y: y*(1 - y) - x*y}", "extinct: {species: y}"),
    ),
    Method(
        name="three more rounds of chained comparison",
        run=partial(_by_comparisons, rounds=3),
        family=Family.COMPARISON,
        when=FREE,
        models=ODES,
        example=Example("odes: {x: x*(1 - x/(1 + y)), y: y*(1 - y/(1 + x))}", "bounded: true"),
    ),
    DRIFT,
)
