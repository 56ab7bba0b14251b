"""Proofs about whole solutions: keep them in a set, bound them, and narrow down their limit sets."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from operator import mul

from certify.kernel.reading import Choice
from certify.kernel.relations import NULL, POSITIVE, defined, rel
from certify.kernel.rules import long_run
from certify.kernel.rules.algebraic import at_rest
from certify.kernel.rules.invariance import walls
from certify.kernel.rules.limits import CYCLE, PART, Limit
from certify.kernel.setting import Setting
from certify.kernel.terms import ONE, ZERO, Term, add, derivative, ln, subterms, symbol
from certify.kernel.translation import ATOMS
from certify.search import spectra, symbolic
from certify.search.dynamics import basins, local
from certify.search.dynamics.attraction import attract, attractors, descend, narrow, reaches
from certify.search.dynamics.bounding import bound_all, trap_in_ellipsoid, trap_in_energy
from certify.search.dynamics.counterexamples import glances, refutations
from certify.search.dynamics.energies import Part, energies, hinted, per_capita, shifts
from certify.search.dynamics.journeys import Journey, positivity
from certify.search.dynamics.narrowing import Narrowing
from certify.search.dynamics.persistence import persist, repel
from certify.search.dynamics.planar import by_dulac
from certify.search.dynamics.polynomial import polynomial_energies
from certify.search.dynamics.scenes import Scene
from certify.search.dynamics.suspicion import suggestion
from certify.search.preparing import after, at_bifurcations, at_kinks, at_thresholds, in_general, preparations
from certify.search.session import Search, texts
from certify.spec import claims

__all__ = ["TRIED", "glances", "proofs", "refutations", "suggestion"]

TRIED = (
    "invariant sets, comparison and Lyapunov functions with LaSalle's principle",
    "persistence, shrinking boxes, Dulac functions and validated integration",
    "other equilibria, instability and barriers for a counterexample",
)

Route = tuple[Choice, Narrowing, Sequence[Part]]  # the argument so far, its limit set, and the energy used if any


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
    if early:
        yield from in_general(search, setting, strategy, name)
    yield from strategy(search, setting)
    if not early and search.level:
        yield from in_general(search, setting, strategy, name)
    if search.level:
        yield from at_thresholds(search, setting, strategy)
        yield from at_bifurcations(search, setting, strategy)


def _in_domain(search: Search, setting: Setting) -> Journey | None:
    journey = Journey(search, long_run.start(setting))
    if not journey.keep_within(setting.domain):
        journey.keep_what_holds(setting.domain)
    return journey if search.shows(journey.facts, setting.domain) else None


def _routes(journey: Journey | None, point: Sequence[Term] = ()) -> Iterator[Route]:
    """Ways to a limit set: by an energy that is least at the point, by comparison, or by a polynomial energy."""
    if journey is None:
        return
    search, setting = journey.search, journey.setting

    def trapped(options: Iterator[list[Part]], centre: Sequence[Term]) -> Iterator[Route]:
        for parts in options:
            trial = journey.fork()
            with search.centred(setting, centre, shifts(parts, setting.states)):
                if trap_in_energy(trial, parts, centre) and (settled := trial.settled()):
                    yield settled[0], Narrowing(search, settled[1], centre), parts

    scene, trial = journey.scene(point), journey.fork()
    late = bool(point) and _suits_comparison(scene, point)
    if point:
        yield from trapped(hinted(search, scene, point), point)
    if point and not late:
        yield from trapped(energies(search, scene, setting.states, point), point)
    elif ZERO in point:
        yield from trapped(islice(energies(search, scene, setting.states, point, 1), 1), point)
    if (bound_all(trial, point) or search.tries(trap_in_ellipsoid, trial)) and (settled := trial.settled()):
        yield settled[0], Narrowing(search, settled[1], point), ()
    elif not point:
        for centre in attractors(Narrowing(search, Limit(setting, tuple(journey.known), PART))):
            yield from trapped(energies(search, journey.scene(centre), setting.states, centre), centre)
            point = centre
    if late:
        yield from trapped(energies(search, scene, setting.states, point), point)
    if point and (search.level or not journey.known):
        yield from trapped(
            islice(polynomial_energies(search, setting, point, journey.known, True, True), 2 + search.level), point
        )


def _suits_comparison(scene: Scene, point: Sequence[Term]) -> bool:
    """Whether the point is on the boundary, the field is a cascade, or it is cooperative and no polynomial."""
    setting, matrix = scene.setting, scene.setting.jacobian()
    if len(point) > 6 or len(scene.one_signed) < len(point):
        return False
    couplings = [rel(entry, ">=") for i, row in enumerate(matrix) for j, entry in enumerate(row) if i != j]
    cascade = len(spectra.blocks([[x in f.symbols for x in setting.states] for f in setting.field])) > 1
    return cascade or ZERO in point or (any(f.partial for f in setting.field) and scene.always(couplings))


def _converged(routes: Iterator[Route], point: Sequence[Term]) -> Iterator[tuple[Choice, Sequence[Part]]]:
    for choice, work, parts in routes:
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
    for choice, parts in islice(_converged(_routes(_in_domain(search, setting), point), point), 2):
        planar = [step for step in choice["limit"] if step["rule"] == "dulac"]
        yield from (choice | {"stability": {"rule": "no loop", "steps": [step]}} for step in planar)
        yield from (
            choice | {"stability": way} for way in local.stabilities(search, setting, point, setting.domain, parts)
        )


def converges(search: Search, setting: Setting) -> Iterator[Choice]:
    point, orbit = setting.point(search.statement.point), long_run.start(setting)
    journey = Journey(search, orbit)
    journey.keep_what_holds(setting.domain)
    if all(r in journey.known for r in setting.domain):
        yield from (choice for choice, _ in _converged(_routes(journey, point), point))
    own = [r for r in orbit.start if r not in journey.known and r.signs != NULL]
    count = len(journey.steps)
    journey.keep_what_holds(own + positivity(setting))
    for choice, work, parts in _routes(journey, point) if len(journey.steps) > count else ():
        for side in walls([r for r in own if r in journey.known or not r.signs & NULL]):
            names = sorted(side.term.symbols & set(setting.states))
            if side.signs == POSITIVE and names and not work.ceiling([-side.term], strict=True):
                repel(work, [side.term], names[:1], narrow)
        yield from (found for found, _ in _converged(iter([(choice, work, parts)]), point))
    yield from basins.basins(search, orbit, point)


def _narrowed(route: Route, goal: Callable[[], bool]) -> bool:
    _, work, parts = route
    if parts:
        descend(work, parts, work.centre)
    return narrow(work, goal)


def ultimate_bounds(search: Search, setting: Setting) -> Iterator[Choice]:
    wanted = sorted(long_run.ultimate_relations(setting, search.statement), key=lambda r: r.signs & POSITIVE)
    for route in _routes(_in_domain(search, setting)):
        work = route[1]
        work.interest = frozenset().union(*(r.left.symbols for r in wanted))

        def goal(work: Narrowing = work) -> bool:
            """Each bound is put to the comparison rule as it stands, whenever something new is known."""
            for _ in range(2):
                for r in (r for r in wanted if not work.knows([r])):
                    if r.signs & POSITIVE and r.left.op == "symbol":
                        persist(work, [r.left.data], narrow)
                    work.bound(r.left, r.right, above=not r.signs & POSITIVE)
            return work.knows(wanted)

        if _narrowed(route, goal):
            yield route[0] | {"limit": work.steps}


def _uniform(route: Route) -> Narrowing | None:
    """The union of all limit sets, once bounds that are the same for all solutions are found."""
    _, work, parts = route
    if parts:
        descend(work, parts, work.centre)
    if not bound_all(work, work.centre, work.private):
        return None
    if not work.take({"rule": "uniform", "bounds": texts(work.bounds[x] for x in work.setting.states)}):
        return None
    union = Narrowing(work.search, work.limit, work.centre)
    union.steps = work.steps
    return union


def permanent(search: Search, setting: Setting) -> Iterator[Choice]:
    for route in _routes(_in_domain(search, setting)):
        if (work := _uniform(route)) is not None and _all_positive(work):
            yield route[0] | {"limit": work.steps}


def _all_positive(work: Narrowing) -> bool:
    persist(work, work.free, narrow)
    return narrow(work, lambda: work.knows(positivity(work.setting)))


def extinct(search: Search, setting: Setting) -> Iterator[Choice]:
    species, orbit = symbol(search.statement.species), long_run.start(setting)
    survives = search.shows(orbit.outset, [rel(species, ">")])
    orbit = orbit.knowing([rel(species, ">")]) if survives else orbit
    crossing = survives and symbolic.at(symbolic.fraction(setting.lie(species))[0], {species.data: ZERO}) is not ZERO
    if crossing and (step := basins.carry(search, orbit, [rel(species, "<")], 600 * 4**search.level)):
        yield {"survives": True, "integrate": step}
    journey = Journey(search, orbit)
    journey.keep_what_holds(setting.domain)
    journey.keep_what_holds([r for r in orbit.start if r.signs != NULL])
    for route in _routes(journey):
        route[1].interest = [species.data]
        if _narrowed(route, lambda work=route[1]: work.knows([rel(species, "<="), rel(species, "=")])):  # type: ignore[misc]
            yield route[0] | {"survives": survives, "limit": route[1].steps}
    closed = Narrowing(search, Limit(setting, tuple(r.relaxed() for r in setting.domain), PART))
    for point in (p for p in attractors(closed) if setting.place(p)[species.data] is ZERO):
        yield from basins.basins(search, long_run.start(setting), point)


def invariant(search: Search, setting: Setting) -> Iterator[Choice]:
    journey = Journey(search, long_run.start(setting))
    if not journey.keep_within(journey.orbit.start):
        journey.keep_what_holds(
            [*positivity(setting), *(r.relaxed() for r in positivity(setting)), *journey.orbit.start]
        )
        journey.keep_within([r for r in journey.orbit.start if r not in journey.known])
    yield {"orbit": journey.steps}


def bounded(search: Search, setting: Setting) -> Iterator[Choice]:
    journey = Journey(search, long_run.start(setting).knowing(setting.domain))
    trial = journey.fork()
    if bound_all(trial) or search.tries(trap_in_ellipsoid, trial):
        yield {"orbit": trial.steps, "bounds": texts(trial.bounds[x] for x in setting.states)}
    yield from (choice for choice, _, _ in _routes(journey))


def no_cycles(search: Search, setting: Setting) -> Iterator[Choice]:
    work = Narrowing(search, Limit(setting, (*setting.domain, *defined(setting.field)), CYCLE))
    resting = at_rest(setting, setting.state_terms)
    if narrow(work, lambda: by_dulac(work) or (not work.free or not work.scene().points) and work.knows(resting)):
        yield {"limit": work.steps}


def merging(search: Search, setting: Setting) -> Iterator[Choice]:
    twins: list[str] = []
    for x in setting.states:
        twins.append(search.name(f"{x}_2", twins))
    for route in _routes(_in_domain(search, setting)):
        work, found = route[1], list[list[Choice]]()

        def goal(work: Narrowing = work, found: list[list[Choice]] = found) -> bool:
            persist(work, work.free, narrow)
            found.extend(islice(_contractions(work, twins), 1))
            return bool(found)

        if _narrowed(route, goal):
            yield route[0] | {"limit": work.steps, "twins": twins, "pair": found[0]}


def _contractions(work: Narrowing, twins: Sequence[str]) -> Iterator[list[Choice]]:
    """Distances between two solutions that shrink: the largest ratio, or the largest weighted difference."""
    setting, count = work.setting, len(twins)
    pair = setting.doubled(list(twins))
    known = [*work.limit.shared(), *(r.at(setting.place(pair.state_terms[count:])) for r in work.limit.shared())]
    both = Narrowing(work.search, Limit(pair, tuple(known), PART))
    couples = list(zip(setting.state_terms, pair.state_terms[count:], strict=True))

    def ratio(x: Term, y: Term) -> Term:
        return x / y - 1 if x.data in work.positive or y.data in work.positive else x - y

    for measure in (ratio, Term.__sub__):
        for x, y in couples * 2:
            if x.data in both.free and y.data in both.free and both.ceiling([measure(x, y)]):
                both.ceiling([measure(y, x)]) and both.have([rel(x, "=", y)])  # noqa: B018
        rest = [(x, y) for x, y in couples if x.data in both.free and y.data in both.free]
        forth, back = [measure(x, y) for x, y in rest], [measure(y, x) for x, y in rest]
        turns = (both.ceiling(forth[k:] + forth[:k]) and both.ceiling(back[k:] + back[:k]) for k in range(len(rest)))
        if not rest or any(turns) or both.ceiling(forth + back):
            yield both.steps
        if measure is ratio and 1 < len(rest) <= 4:
            for weights in _column_weights(work, [x.data for x, _ in rest]):
                gaps = [
                    w * (ln(x / y) if _by_head(work, x.data) else x - y)
                    for w, (x, y) in zip(weights, rest, strict=True)
                ]
                sums = [add(map(mul, signs, gaps)) for signs in product((1, -1), repeat=len(rest))]
                if both.ceiling(sums):
                    yield both.steps


def _by_head(work: Narrowing, name: str) -> bool:
    """Whether the state is positive and grows in proportion to itself."""
    return name in work.positive and per_capita(work.rate(symbol(name)), name) is not None


def _column_weights(work: Narrowing, names: Sequence[str]) -> Iterator[list[Term]]:
    """Weights with which each state's effect on its own growth per head outweighs its effects on the others."""
    scene = work.scene()

    def entry(x: str, y: str) -> Term | None:
        effect = symbolic.simplify(derivative(work.rate(symbol(x)) / (symbol(x) if _by_head(work, x) else 1), y))
        term = scene.worst_case(effect if x == y or scene.signs(effect) == POSITIVE else -effect, largest=True)
        for z in names:
            if term is not None and z in term.symbols:
                end = (work.high if scene.signs(derivative(term, z)) == POSITIVE else work.low).get(symbol(z))
                term = end and symbolic.at(term, {z: end})
        return term and -term

    matrix = [[e for y in names if (e := entry(x, y)) is not None] for x in names]
    if all(len(row) == len(names) for row in matrix) and all(
        map(scene.positive, found := spectra.left_weights(matrix))
    ):
        yield found
    yield [ONE] * len(names)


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
