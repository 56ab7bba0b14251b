"""Proofs about whole solutions: keep them in a set, bound them, and narrow down their limit sets."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice

from certify.kernel.arithmetic.translation import ATOMS
from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import NULL, POSITIVE, defined, rel
from certify.kernel.formulas.terms import ZERO, Term, subterms, symbol
from certify.kernel.reading import Choice
from certify.kernel.rules import long_run
from certify.kernel.theorems.invariance import constraints
from certify.kernel.theorems.points import at_rest
from certify.kernel.theorems.sets import BackwardInvariantSet, PeriodicOrbit
from certify.search.dynamics.limit_sets.attraction import attract, attractors, descend, narrow, reaches
from certify.search.dynamics.limit_sets.contraction import contractions
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.limit_sets.persistence import persist, repel
from certify.search.dynamics.limit_sets.planar import by_dulac
from certify.search.dynamics.limit_sets.routes import Route, in_domain, narrowed, routes
from certify.search.dynamics.lyapunov import local
from certify.search.dynamics.lyapunov.energies import Part
from certify.search.dynamics.lyapunov.polynomial import rational_functions
from certify.search.dynamics.orbits import basins
from certify.search.dynamics.orbits.bounding import bound_all
from certify.search.dynamics.orbits.trajectory import Trajectory, positivity
from certify.search.dynamics.orbits.traps import trap_in_ellipsoid
from certify.search.dynamics.refutation.counterexamples import glances, refutations
from certify.search.dynamics.refutation.observations import suggestion
from certify.search.dynamics.refutation.suspicion import suspects
from certify.search.formulas import symbolic
from certify.search.kinds.preparing import (
    after,
    at_bifurcations,
    at_kinks,
    at_thresholds,
    enclosed,
    in_general,
    preparations,
)
from certify.search.session import Search, texts
from certify.spec import claims

__all__ = ["glances", "proofs", "refutations", "suggestion"]


def proofs(search: Search, setting: Setting) -> Iterator[Choice]:
    def strategy(search: Search, setting: Setting) -> Iterator[Choice]:
        on_boundary = name is not None and ZERO in setting.point(name) and not irrational
        for prepared, steps in preparations(search, setting, None if on_boundary else name):
            with search.guessing(prepared):
                yield from (after(steps, found) for found in STRATEGIES[type(search.statement)](search, prepared))

    irrational = (
        any(t.op in ATOMS for t in subterms(setting.point(name)))
        if (name := getattr(search.statement, "point", None))
        else False
    )
    early = irrational or name in setting.where_points
    if isinstance(search.statement, claims.UltimateBounds):
        yield from at_kinks(
            search, setting, strategy, [r.term for r in long_run.ultimate_relations(setting, search.statement)]
        )
    if _is_a_figure(setting, search.statement):
        yield from (
            enclosed(search, setting, _by_integration) if setting.where_points else _by_integration(search, setting)
        )
        if not search.level and next(suspects(search, 1), None):
            return
    if early:
        yield from in_general(search, setting, strategy, name)
    yield from strategy(search, setting)
    if not early and search.level:
        yield from in_general(search, setting, strategy, name)
    if search.level:
        yield from at_thresholds(search, setting, strategy)
        yield from at_bifurcations(search, setting, strategy)


def _is_a_figure(setting: Setting, claim: object) -> bool:
    """Whether the claim is about one solution with numbers, where a theorem for all solutions is hard to come by."""
    numeric = all(f.symbols <= set(setting.states) for f in setting.field)
    return isinstance(claim, claims.Converges) and claim.start.point is not None and numeric and len(setting.states) > 2


def _by_integration(search: Search, setting: Setting) -> Iterator[Choice]:
    return basins.basins(search, long_run.start(setting), setting.point(search.statement.point))


def _converged(ways: Iterator[Route], point: Sequence[Term]) -> Iterator[tuple[Choice, Sequence[Part]]]:
    for choice, work, parts in ways:
        if parts:
            descend(work, parts, point)
        if attract(work, point, reaches(work, point)):
            yield choice | {"limit": work.steps}, parts if len(work.steps) <= 2 else ()


def globally_stable(search: Search, setting: Setting) -> Iterator[Choice]:
    point = setting.point(search.statement.point)
    if not search.shows(setting.facts.within(setting.passing), at_rest(setting, point)):
        return
    if (
        not setting.varying
        and setting.domain
        and max(local.rates(search, setting, point)) > 1e-7
        and all(r.signs != NULL for r in setting.domain)
    ):
        return
    if search.level and not setting.domain:
        yield from islice(rational_functions(search, setting, point), 2)
    for choice, parts in islice(_converged(routes(in_domain(search, setting), point), point), 2):
        planar = [step for step in choice["limit"] if step["rule"] == "dulac" and "passive" not in step]
        yield from (choice | {"stability": {"rule": "no loop", "steps": [step]}} for step in planar)
        yield from (
            choice | {"stability": way} for way in local.stabilities(search, setting, point, setting.domain, parts)
        )


def converges(search: Search, setting: Setting) -> Iterator[Choice]:
    point, orbit = setting.point(search.statement.point), long_run.start(setting)
    trajectory = Trajectory(search, orbit)
    trajectory.keep_what_holds(setting.domain)
    if all(r in trajectory.known for r in setting.domain):
        yield from (choice for choice, _ in _converged(routes(trajectory, point), point))
    own = [r for r in orbit.start if r not in trajectory.known and r.signs != NULL]
    count = len(trajectory.steps)
    trajectory.keep_what_holds(own + positivity(setting))
    for choice, work, parts in routes(trajectory, point) if len(trajectory.steps) > count else ():
        for side in constraints([r for r in own if r in trajectory.known or not r.signs & NULL]):
            names = sorted(side.term.symbols & set(setting.states))
            open_ = side.signs == POSITIVE and names and not work.ceiling([-side.term], strict=True)
            if open_ and symbolic.linear_roots(side.term, names[0]):
                repel(work, [side.term], names[:1], narrow)
        yield from (found for found, _ in _converged(iter([(choice, work, parts)]), point))
    yield from basins.basins(search, orbit, point)


def ultimate_bounds(search: Search, setting: Setting) -> Iterator[Choice]:
    wanted = sorted(long_run.ultimate_relations(setting, search.statement), key=lambda r: r.signs & POSITIVE)
    for route in routes(in_domain(search, setting)):
        work = route[1]
        work.interest = frozenset().union(*(r.left.symbols for r in wanted))

        def goal(work: LimitSet = work) -> bool:
            """Each bound is put to the comparison rule as it stands, and then the upper bounds together."""
            for _ in range(2):
                for r in (r for r in wanted if not work.knows([r])):
                    if r.signs & POSITIVE and r.left.op == "symbol":
                        persist(work, [r.left.data], narrow)
                    work.bound(r.left, r.right, above=not r.signs & POSITIVE)
            open_ = [r for r in wanted if not r.signs & POSITIVE and r.left.op == "symbol" and not work.knows([r])]
            ratios = [r.left / r.right - 1 for r in open_ if work.samples().positive(r.right)]
            if ratios[1:] and any(work.ceiling(ratios[k:] + ratios[:k]) for k in range(len(ratios))):
                return goal()
            return work.knows(wanted)

        if narrowed(route, goal):
            yield route[0] | {"limit": work.steps}


def _uniform(work: LimitSet) -> LimitSet | None:
    """The union of all limit sets, once bounds that are the same for all solutions are found."""
    if not bound_all(work, work.centre, work.private):
        return None
    if not work.take({"rule": "uniform", "bounds": texts(work.bounds[x] for x in work.setting.states)}):
        return None
    return LimitSet(work.search, work.limit, work.centre, work.steps)


def permanent(search: Search, setting: Setting) -> Iterator[Choice]:
    for choice, work, parts in routes(in_domain(search, setting)):
        if parts:
            descend(work, parts, work.centre)
        for own_first in (False, True):  # some arguments hold for one solution at a time
            single = work.fork()
            if own_first and not narrow(single, partial(_has_floors, single)):
                break
            if (union := _uniform(single)) is not None and _all_positive(union):
                yield choice | {"limit": union.steps}


def _has_floors(work: LimitSet) -> bool:
    floors = [work.pins.get(x) or work.low.get(symbol(x), ZERO) for x in work.setting.states]
    return all(work.samples().signs(floor) == POSITIVE for floor in floors)


def _all_positive(work: LimitSet) -> bool:
    persist(work, work.free, narrow)
    return narrow(work, lambda: work.knows(positivity(work.setting)))


def extinct(search: Search, setting: Setting) -> Iterator[Choice]:
    species, orbit = symbol(search.statement.species), long_run.start(setting)
    survives = search.shows(orbit.outset, [rel(species, ">")])
    orbit = orbit.knowing([rel(species, ">")]) if survives else orbit
    crossing = survives and symbolic.at(symbolic.fraction(setting.lie(species))[0], {species.data: ZERO}) is not ZERO
    if crossing and (step := basins.carry(search, orbit, [rel(species, "<")], 600 * 4**search.level)):
        yield {"survives": True, "integrate": step}
    trajectory = Trajectory(search, orbit)
    trajectory.keep_what_holds(setting.domain)
    trajectory.keep_what_holds([r for r in orbit.start if r.signs != NULL])
    for route in routes(trajectory):
        route[1].interest = [species.data]
        if narrowed(route, partial(route[1].knows, [rel(species, "<="), rel(species, "=")])):
            yield route[0] | {"survives": survives, "limit": route[1].steps}
    closed = LimitSet(search, BackwardInvariantSet(setting, tuple(r.relaxed() for r in setting.domain)))
    for point in (p for p in attractors(closed) if setting.place(p)[species.data] is ZERO):
        yield from basins.basins(search, long_run.start(setting), point)


def invariant(search: Search, setting: Setting) -> Iterator[Choice]:
    trajectory = Trajectory(search, long_run.start(setting))
    if not trajectory.keep_within(trajectory.orbit.start):
        trajectory.keep_what_holds(
            [*positivity(setting), *(r.relaxed() for r in positivity(setting)), *trajectory.orbit.start]
        )
        trajectory.keep_within([r for r in trajectory.orbit.start if r not in trajectory.known])
    yield {"orbit": trajectory.steps}


def bounded(search: Search, setting: Setting) -> Iterator[Choice]:
    trajectory = Trajectory(search, long_run.start(setting).knowing(setting.domain))
    trial = trajectory.fork()
    if bound_all(trial) or search.tries(trap_in_ellipsoid, trial):
        yield {"orbit": trial.steps, "bounds": texts(trial.bounds[x] for x in setting.states)}
    yield from (choice for choice, _, _ in routes(trajectory))


def no_cycles(search: Search, setting: Setting) -> Iterator[Choice]:
    work = LimitSet(search, PeriodicOrbit(setting, (*setting.domain, *defined(setting.field))))
    resting = at_rest(setting, setting.state_terms)
    if narrow(work, lambda: by_dulac(work) or (not work.free or not work.samples().points) and work.knows(resting)):
        yield {"limit": work.steps}


def merging(search: Search, setting: Setting) -> Iterator[Choice]:
    for route in routes(in_domain(search, setting)):
        work, found = route[1], list[Choice]()

        def goal(work: LimitSet = work, found: list[Choice] = found) -> bool:
            persist(work, work.free, narrow)
            found.extend(islice(contractions(work), 1))
            return bool(found)

        if narrowed(route, goal):
            yield route[0] | {"limit": work.steps} | found[0]


STRATEGIES: dict[type, Callable[[Search, Setting], Iterator[Choice]]] = {
    claims.GloballyStable: globally_stable,
    claims.Converges: converges,
    claims.UltimateBounds: ultimate_bounds,
    claims.Permanent: permanent,
    claims.Extinct: extinct,
    claims.Invariant: invariant,
    claims.Bounded: bounded,
    claims.NoCycles: no_cycles,
    claims.SolutionsMerge: merging,
    claims.PeriodicAttractor: merging,
}
