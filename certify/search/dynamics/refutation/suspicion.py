"""Simulation: solutions that seem to contradict a claim. They guide the search and prove nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from math import dist, hypot, log10
from typing import NamedTuple

from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import claimed_states
from certify.kernel.formulas.relations import NULL
from certify.kernel.formulas.terms import Term, number
from certify.kernel.rules.long_run import ultimate_relations
from certify.search.algebra.lines import near
from certify.search.algebra.numbers import evaluate, evaluator, violations
from certify.search.budget import check_clock
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.session import Search
from certify.search.witnesses.models import Model, satisfies
from certify.simulation.floats import compile_terms
from certify.simulation.solutions import Solution, simulate
from certify.spec import claims


class Run(NamedTuple):
    model: Model  # the parameters and the start
    solution: Solution
    remark: str  # a first impression, which is not for a report; empty if the solution behaves as claimed


def _starts(search: Search, setting: Setting, sample: Sequence[Term]) -> list[Sequence[Term]]:
    region = claimed_states(setting) or []
    found = [[number(k)] * len(sample) for k in (2, 10)]
    if all(r.signs != NULL for r in region):
        points = SamplePoints(search, setting, region, centre=sample, spreads=(1.0, 2.5, 4.0)).points
        found += [[number(near(point[x], 1)) for x in setting.states] for point in points[: 3 + 4 * search.level]]
    return [sample, *(start for start in found if satisfies([(r,) for r in region], setting.place(start)))]


def runs(search: Search, model: Model) -> Iterator[Run]:
    """Solutions at some values, from several starts."""
    setting, sample = search.bound(model)
    field, stop, first = compile_terms(setting.field, setting.states), leaving(setting), None
    for start in _starts(search, setting, sample):
        solution = simulate(field, evaluate(start, {}), 600.0, max_steps=500, stop=stop)
        first = first or solution
        check_clock(search.deadline)
        yield Run({**model, **setting.place(start)}, solution, _remark(setting, solution, first))


def leaving(setting: Setting) -> Callable[[Sequence[float]], bool]:
    """Whether a state is clearly outside the claim's invariant set, or else the domain."""
    claim = setting.claim.statement
    kept = setting.relations(claim.relations) if isinstance(claim, claims.Invariant) else setting.domain
    outside = violations([(r.relaxed(),) for r in kept])

    def is_outside(state: Sequence[float]) -> bool:
        there = dict(zip(setting.states, state, strict=True))
        return any(abs(evaluate([kept[k].term], there)[0]) > 1e-5 for k in outside(there))

    return is_outside


def _remark(setting: Setting, solution: Solution, first: Solution) -> str:
    claim, last = setting.claim.statement, solution.states[-1]
    tail = [
        state for time, state in zip(solution.times, solution.states, strict=True) if time >= solution.times[-1] / 2
    ]
    size = hypot(*last)
    runs_off = solution.ended == "blow-up" or (
        size > 50 + 5 * hypot(*solution.states[0]) and size > 1.3 * hypot(*tail[0])
    )
    if solution.ended == "stopped":
        leaves = isinstance(claim, claims.Bounded | claims.Extinct | claims.NoCycles)
        return "" if leaves else "The solution leaves the set."
    if isinstance(claim, claims.Extinct):
        place = setting.states.index(claim.species)
        return "The species seems to persist." if abs(last[place]) > max(1e-3, 0.8 * abs(tail[0][place])) else ""
    if isinstance(claim, claims.NoCycles):
        swings = [
            max(dist(state, last) for state in half) for half in (tail[: len(tail) // 2 + 1], tail[len(tail) // 2 :])
        ]
        return "The solution seems to cycle." if not runs_off and swings[1] > max(1e-2 * size, 0.9 * swings[0]) else ""
    if isinstance(claim, claims.UltimateBounds):
        wanted = ultimate_relations(setting, claim)
        failing, values = violations([(r,) for r in wanted]), evaluator(tuple(r.term for r in wanted))
        places = (dict(zip(setting.states, state, strict=True)) for state in tail[len(tail) // 2 :])
        return "A bound seems to fail." if any(abs(values(p)[k]) > 1e-4 for p in places for k in failing(p)) else ""
    if runs_off and not isinstance(claim, claims.Invariant):
        return "The solution seems to grow without bound."
    if isinstance(claim, claims.Permanent):
        fading = any(x < 1e-6 or (x < 1e-2 and x < 0.6 * y) for x, y in zip(last, tail[0], strict=True))
        return "A species seems to die out." if fading or min(last) < 1e-6 else ""
    if isinstance(claim, claims.GloballyStable | claims.Converges):
        point = evaluate(setting.point(claim.point), {})
        far = not max(dist(state, point) for state in tail[len(tail) // 2 :]) < max(
            1e-3, 0.9 * max(dist(s, point) for s in tail[: len(tail) // 2 + 1])
        )
        return "The solution does not seem to tend to the point." if far else ""
    if isinstance(claim, claims.SolutionsMerge | claims.PeriodicAttractor):
        return "Two solutions seem to stay apart." if dist(last, first.states[-1]) > 1e-2 * (1 + size) else ""
    return ""


def moderate_values(search: Search, count: int) -> Iterator[Model]:
    """Sample values, those of moderate size first."""

    def size(model: Model) -> float:
        return max((abs(log10(abs(x) or 1)) for x in evaluate(list(model.values()), {})), default=0) // 1.5

    yield from sorted(islice(search.models(count=count), 2 * count), key=size)[:count]


def suspects(search: Search, count: int, first: Iterable[Model] = ()) -> Iterator[Run]:
    """Runs at the `first` values, and then at sample values."""
    for model in chain(first, moderate_values(search, count)):
        yield from (run for run in search.survive(runs(search, model)) if run.remark)
