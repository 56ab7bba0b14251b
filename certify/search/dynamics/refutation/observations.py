"""What simulation shows of a claim that stays undecided, in sentences that say no more than was seen.

A short run that seems to contradict a claim is often only slow. So it is followed much further, and is reported only if
what is wrong with it does not shrink.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from math import dist, hypot
from typing import NamedTuple

from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import AT_MOST, Rel
from certify.kernel.formulas.writing import write
from certify.kernel.rules.long_run import ultimate_relations
from certify.search.algebra.numbers import evaluate
from certify.search.attempt import SuspiciousRun
from certify.search.budget import OutOfTime, check_clock
from certify.search.dynamics.refutation.suspicion import Run, leaving, moderate_values, runs
from certify.search.session import Search
from certify.search.witnesses.models import Model
from certify.simulation.floats import Function, compile_terms
from certify.simulation.solutions import Solution, simulate
from certify.spec import claims

LEAST_DURATION, DURATION, MAX_STEPS = 50.0, 1e5, 4000
NOTICEABLE = 1e-4
NEED_INVARIANCE = (claims.Invariant, claims.GloballyStable, claims.UltimateBounds, claims.Permanent)
NEED_GLOBAL_EXISTENCE = (claims.Converges, claims.GloballyStable, claims.UltimateBounds, claims.Permanent)
COMPARE_SOLUTIONS = (claims.SolutionsMerge, claims.PeriodicAttractor)

State = Sequence[float]


class Observation(NamedTuple):
    remark: str = ""  # what is at odds with the claim
    is_unsettled: bool = False  # whether the solution is still on its way


def suggestion(search: Search) -> tuple[str, SuspiciousRun | None]:
    """Nothing is said if there was no time for a simulation."""
    search.level = 0
    count = unsettled = 0
    with suppress(OutOfTime):
        for run, first in _different_runs(search):
            seen = _observe(search.bound(run.model)[0], run, first, search.deadline)
            if seen.remark:
                return seen.remark, _suspicious(search, run, seen.remark)
            count, unsettled = count + 1, unsettled + seen.is_unsettled
    return _summary(count, unsettled, bool(search.base.varying)), None


def _different_runs(search: Search) -> Iterator[tuple[Run, Run]]:
    """Each run that got anywhere, with the first one at the same values."""
    known: list[Model] = []
    for model in moderate_values(search, 6):
        first: Run | None = None
        for run in search.survive(runs(search, model)):
            first = first or run
            if run.model not in known and len(run.solution.times) > 1:
                known.append(run.model)
                yield run, first


def _summary(count: int, unsettled: int, varying: bool) -> str:
    if not count:
        return ""
    simulated = "1 solution was simulated" if count == 1 else f"{count} solutions were simulated"
    held = ", with the varying parameters held constant" if varying else ""
    slow = f" When the simulation ended, {unsettled} had not yet settled." if unsettled else ""
    return f"{simulated}{held}, and none was seen to contradict the claim.{slow}"


def _suspicious(search: Search, run: Run, remark: str) -> SuspiciousRun:
    values = dict(zip(run.model, evaluate(list(run.model.values()), {}), strict=True))
    start = {x: values.pop(x) for x in search.base.states}
    return SuspiciousRun(values, start, remark)


def _observe(setting: Setting, run: Run, first: Run, deadline: float) -> Observation:
    claim, start = setting.claim.statement, run.solution.states[0]
    if isinstance(claim, NEED_GLOBAL_EXISTENCE) and _breaks_down(run.solution):
        return Observation(_breakdown(run.solution))
    if not run.remark:
        return Observation(is_unsettled=run.solution.ended != "stopped" and run.solution.times[-1] < LEAST_DURATION)
    if isinstance(claim, COMPARE_SOLUTIONS):
        return _apart(setting, start, first.solution.states[0], deadline)
    field = compile_terms(setting.field, setting.states)
    stop = None if isinstance(claim, claims.Converges | claims.Extinct) else leaving(setting)
    solution = _followed(field, start, deadline, stop)
    if solution.ended == "stopped" and isinstance(claim, NEED_INVARIANCE):
        place = "set" if isinstance(claim, claims.Invariant) else "domain"
        return Observation(f"At t = {solution.times[-1]:.4g} the simulated solution is outside the {place}.")
    if solution.ended == "stopped" or isinstance(claim, claims.Invariant):
        return Observation()
    if isinstance(claim, NEED_GLOBAL_EXISTENCE) and _breaks_down(solution):
        return Observation(_breakdown(solution))
    if _is_too_short(solution):
        return Observation(is_unsettled=True)
    return _in_the_long_run(setting, solution)


def _followed(field: Function, start: State, deadline: float, stop: Callable[[State], bool] | None = None) -> Solution:
    def is_over(state: State) -> bool:
        check_clock(deadline)
        return stop is not None and stop(state)

    return simulate(field, start, DURATION, max_steps=MAX_STEPS, stop=is_over)


def _breaks_down(solution: Solution) -> bool:
    """Whether the steps shrink to nothing, as where a solution ends. Mere exponential growth keeps them long."""
    before, last = ([0.0, *solution.times])[-2:]
    return solution.ended in ("blow-up", "undefined", "exhausted") and last - before < 1e-8 * last


def _breakdown(solution: Solution) -> str:
    state = ", ".join(f"{x:.4g}" for x in solution.states[-1])
    return f"The simulation cannot be continued beyond t = {solution.times[-1]:.4g}, where the state is ({state})."


def _is_too_short(solution: Solution) -> bool:
    """Stiff equations use up the steps while the solution is still in its transient."""
    return len(solution.times) < 8 or (solution.ended == "exhausted" and solution.times[-1] < LEAST_DURATION)


def _in_the_long_run(setting: Setting, solution: Solution) -> Observation:
    match setting.claim.statement:
        case claims.UltimateBounds() as claim:
            seen = [_beyond(setting, solution, bound) for bound in ultimate_relations(setting, claim)]
            return max(seen, key=lambda observation: (bool(observation.remark), observation.is_unsettled))
        case claims.GloballyStable(name) | claims.Converges(name):
            point = evaluate(setting.point(name), {})
            return _persisting(solution, lambda state: dist(state, point), f"the distance from {name}")
        case claims.Extinct(species):
            place = setting.states.index(species)
            if any(state[place] * solution.states[0][place] <= 0 for state in solution.states):
                return Observation()
            return _persisting(solution, lambda state: abs(state[place]), f"the size of {species}")
        case claims.NoCycles():
            if _growth(solution).remark:
                return Observation()
            last = solution.states[-1]
            return _persisting(solution, lambda state: dist(state, last), "the swing of the solution")
        case claims.Permanent():
            return _fading(setting, solution) or _growth(solution)
    return _growth(solution)


def _beyond(setting: Setting, solution: Solution, bound: Rel) -> Observation:
    excess = compile_terms([bound.term if bound.signs == AT_MOST else -bound.term], setting.states)
    side = "excess of {} over" if bound.signs == AT_MOST else "shortfall of {} below"
    subject = f"the {side.format(write(bound.left))} the bound {evaluate([bound.right], {})[0]:.6g}"
    return _persisting(solution, lambda state: excess(state)[0], subject)


def _apart(setting: Setting, start: State, other: State, deadline: float) -> Observation:
    field, size = compile_terms(setting.field, setting.states), len(start)
    pair = _followed(lambda x: field(x[:size]) + field(x[size:]), [*start, *other], deadline)
    if _is_too_short(pair) or _growth(pair).remark:
        return Observation(is_unsettled=True)  # the difference of two large numbers says little
    subject = f"the distance from the solution that starts at ({', '.join(f'{x:g}' for x in other)})"
    return _persisting(pair, lambda state: dist(state[:size], state[size:]), subject)


def _persisting(solution: Solution, gap: Callable[[State], float], subject: str) -> Observation:
    """A gap that the claim says will close."""
    early, late = ([gap(state) for state in part] for part in _last_quarters(solution))
    if not max(late) > NOTICEABLE:
        return Observation()
    is_falling = all(a >= b for a, b in pairwise(late)) and late[-1] < late[0] * (1 - 1e-7)
    if is_falling or max(late) < 0.97 * max(early):
        return Observation(is_unsettled=True)
    seen = f"{_period(solution)} {subject} reaches {max(late):.4g}, and is not seen to shrink."
    return Observation(f"{seen} A very slow approach would look the same.")


def _growth(solution: Solution) -> Observation:
    early, late = (max(hypot(*state) for state in part) for part in _last_quarters(solution))
    if solution.ended == "blow-up" or late > 1.3 * early + NOTICEABLE:
        return Observation(f"By t = {solution.times[-1]:.4g} the state has the size {late:.4g}, and is still growing.")
    return Observation(is_unsettled=late > 1.03 * early + NOTICEABLE)


def _fading(setting: Setting, solution: Solution) -> Observation | None:
    early, late = _last_quarters(solution)
    for place, name in enumerate(setting.states):
        before, after = (min(state[place] for state in part) for part in (early, late))
        if after < 1e-9 or (after < NOTICEABLE and after < 0.8 * before):
            shown = "below 1e-09" if after < 1e-9 else f"to {after:.4g}"
            return Observation(f"{_period(solution)} {name} falls {shown}.")
    return None


def _last_quarters(solution: Solution) -> tuple[list[list[float]], list[list[float]]]:
    """The states from a quarter to half of the time, and those from then on. Each has the state at the divide."""
    first, middle = (sum(t < solution.times[-1] / k for t in solution.times) - 1 for k in (4, 2))
    return solution.states[first : middle + 1], solution.states[middle:]


def _period(solution: Solution) -> str:
    start = solution.times[len(solution.times) - len(_last_quarters(solution)[1])]
    return f"Between t = {start:.4g} and t = {solution.times[-1]:.4g}"
