"""Refutations of claims about whole solutions: first by algebra, then by following a suspicious run."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from math import dist, hypot

from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import claimed_states
from certify.kernel.formulas.matrices import characteristic_where_defined
from certify.kernel.formulas.relations import AT_LEAST, AT_MOST, Clause, Rel, defined, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, number, substitute, subterms, symbol
from certify.kernel.reading import Choice
from certify.kernel.rules import counterexamples
from certify.kernel.rules.long_run import ultimate_relations
from certify.kernel.theorems.invariance import constraints
from certify.kernel.theorems.points import at_rest, differ
from certify.kernel.theorems.sets import Orbit
from certify.kernel.theorems.spectrum import left_conditions, mirrored
from certify.search.algebra.lines import near
from certify.search.algebra.numbers import evaluate, violations
from certify.search.dynamics.lyapunov import local
from certify.search.dynamics.orbits import basins
from certify.search.dynamics.refutation import barriers, cycles
from certify.search.dynamics.refutation.suspicion import Run, suspects
from certify.search.formulas import solving, spectra, symbolic
from certify.search.kinds.algebraic import failures, no_equilibrium
from certify.search.kinds.stability import spectral_suspects
from certify.search.session import Search, texts
from certify.search.witnesses.models import Model
from certify.simulation.floats import compile_terms
from certify.simulation.solutions import simulate
from certify.spec import claims

Refutation = tuple[Model, Choice]
STAYING = (claims.GloballyStable, claims.UltimateBounds, claims.Permanent)
MERGING = (claims.SolutionsMerge, claims.PeriodicAttractor)


def refutations(search: Search) -> Iterator[Refutation]:
    yield from search.survive(_by_algebra(search))
    if isinstance(search.statement, claims.Invariant) and any(t.op == "root" for t in subterms(search.base.field)):
        yield from search.survive(_by_formula(search))
    likely = chain(search.survive(_with_a_rival(search)), search.survive(_with_a_source(search)), _on_an_edge(search))
    for run in islice(suspects(search, 5 * 3**search.level, likely), 2 + 4 * search.level):
        setting, sample = search.bound(run.model)
        with search.guessing(setting):
            yield from ((run.model, argument) for argument in search.survive(_following(search, setting, sample, run)))


def glances(search: Search) -> Iterator[Refutation]:
    """An equilibrium among the starts that contradicts the claim."""
    resting = _units(at_rest(search.base, search.base.state_terms))
    for failing in _failing_limits(search.base):
        yield from ((model, {"rule": "rest"}) for model in islice(search.models([*resting, failing]), 2))


def _with_a_rival(search: Search) -> Iterator[Model]:
    """Values at which an equilibrium on the boundary that contradicts the claim is stable."""
    base, failing = search.base, _failing_limits(search.base)
    closed = [r.relaxed() for r in base.domain]
    for values in (
        solving.rational_solutions(closed + at_rest(base, base.state_terms), base.states)
        if failing and len(base.states) <= 6
        else ()
    ):
        if ZERO in values.values():
            parts = spectra.factors(base.jacobian([values[x] for x in base.states]))
            stable = [r for part in parts for r in left_conditions([ONE, *part])] + [r.at(values) for r in closed]
            against = tuple(r.at(values) for clause in failing for r in clause)
            yield from islice(search.models([*_units(stable), against]), 1)


def _with_a_source(search: Search) -> Iterator[Model]:
    """Values at which an equilibrium in the plane repels, as one inside a limit cycle does."""
    base = search.base
    if isinstance(search.statement, claims.NoCycles) and len(base.states) == 2:
        repels = left_conditions(mirrored(characteristic_where_defined(base.jacobian())))
        yield from islice(search.models(_units([*at_rest(base, base.state_terms), *repels]), 3), 3)


def _on_an_edge(search: Search) -> Iterator[Model]:
    """Values at which an assumption that is not strict is an equality."""
    for relation in (r for r in search.base.assumptions() if r.signs in (AT_LEAST, AT_MOST)):
        yield from islice(search.models([(rel(relation.term, "="),)]), 1)


def _units(relations: Sequence[Rel]) -> list[Clause]:
    return [(r,) for r in relations]


def _by_algebra(search: Search) -> Iterator[Refutation]:
    claim, base = search.statement, search.base
    resting, other = _units(at_rest(base, base.state_terms)), [symbol(f"{x}#") for x in base.states]
    if isinstance(claim, claims.GloballyStable | claims.Converges):
        yield from ((model, {"rule": "no point"}) for model in failures(search, defined(base.point(claim.point))))
        yield from no_equilibrium(search, claim.point)
    if isinstance(claim, claims.UltimateBounds):
        ends = defined(r.right for r in ultimate_relations(base, claim))
        yield from ((model, {"rule": "no bound"}) for model in failures(search, ends))
    if isinstance(claim, (*STAYING, claims.Converges)):
        yield from ((model, {"rule": "undefined"}) for model in failures(search, defined(base.field)))
    yield from glances(search) if search.level else ()
    if isinstance(claim, (*STAYING, claims.Invariant)):
        sides = [side.at(base.place(other)) for side in constraints(claimed_states(base) or [])]
        for side, original in zip(sides, constraints(claimed_states(base) or []), strict=True):
            crossing = [rel(side.term, "="), rel(substitute(base.lie(original.term), base.place(other)), "<")]
            for model in islice(
                search.models(_units([*defined(other), *(s for s in sides if s != side), *crossing])), 2
            ):
                yield model, {"rule": "exit", "point": texts(model[x.data] for x in other)}
    if isinstance(claim, MERGING):
        second = [r.at(base.place(other)) for r in (*base.domain, *at_rest(base, base.state_terms))]
        for model in islice(search.models([*resting, *_units(second), tuple(differ(base.state_terms, other))]), 2):
            yield model, {"other": texts(model[x.data] for x in other), "solutions": [{"rest": True}] * 2}
    if isinstance(claim, claims.GloballyStable | claims.Converges):
        for model in search.survive(spectral_suspects(search, base.point(claim.point))):
            setting = search.bound(model)[0]
            for way in search.survive(islice(local.escapes(search, setting, setting.point(claim.point), False), 3)):
                yield (
                    model,
                    way | {"rule": "unstable"}
                    if way["rule"] == "eigenvalues"
                    else {"rule": "not stable", "escape": way},
                )


def _failing_limits(setting: Setting) -> list[Clause]:
    """Clauses, each of which makes an equilibrium contradict the claim."""
    claim = setting.claim.statement
    if isinstance(claim, claims.GloballyStable | claims.Converges):
        return [tuple(differ(setting.state_terms, setting.point(claim.point)))]
    if isinstance(claim, claims.Extinct):
        return [(rel(symbol(claim.species), "!="),)]
    return [(r.negated(),) for r in barriers.supposed(setting)[1]]


def _following(search: Search, setting: Setting, sample: Sequence[Term], run: Run) -> Iterator[Choice]:
    claim = search.statement
    orbit = counterexamples.solution_from(setting, tuple(sample))
    if run.solution.ended == "stopped" and isinstance(claim, (*STAYING, claims.Invariant)):
        kept, last = claimed_states(setting) or [], dict(zip(setting.states, run.solution.states[-1], strict=True))
        for place in violations(_units(kept))(last)[:1]:
            if step := basins.carry(search, orbit, [kept[place].negated()], 2 * run.solution.times[-1] + 1):
                yield {"rule": "solution", "integrate": step}
    elif isinstance(claim, claims.NoCycles):
        yield from barriers.cycling(search, orbit)
        yield from cycles.returning_boxes(search, setting, run.solution.states[-1]) if len(sample) == 2 else ()
    elif isinstance(claim, MERGING):
        yield from _apart(search, setting, sample, run)
    elif not isinstance(claim, claims.Invariant):
        yield from _trapped(search, orbit, run) if len(sample) > 2 else ()
        yield from barriers.contradictions(search, orbit, sample, _limit_point(search, setting, run))


def _trapped(search: Search, orbit: Orbit, run: Run) -> Iterator[Choice]:
    """The run comes to rest where the claim fails. The equilibrium need not be known exactly to keep it near."""
    setting = orbit.setting
    field = compile_terms(setting.field, setting.states)
    last = simulate(field, run.solution.states[-1], 1e5, tolerance=1e-11, max_steps=1500).states[-1]
    point = [number(near(x, 11)) for x in last]
    clear = min(map(abs, last)) > 1e-4 and hypot(*field(last)) < 1e-8 * hypot(*last)
    wanted, there = barriers.supposed(setting)[1], dict(zip(setting.states, last, strict=True))
    if clear and any(abs(evaluate([wanted[k].term], there)[0]) > 1e-4 for k in violations(_units(wanted))(there)):
        yield from barriers.in_a_basin(search, orbit, point, exact=False)


def _equilibria(search: Search, setting: Setting, region: Sequence[Rel] = ()) -> list[list[Term]]:
    found = solving.exact_solutions([*region, *at_rest(setting, setting.state_terms)], setting.states, search.zeros)
    search.admit_zeros(setting)
    return [[values[x] for x in setting.states] for values in found]


def _limit_point(search: Search, setting: Setting, run: Run) -> list[Term]:
    """The equilibrium to which the run seems to tend, if any."""
    last = run.solution.states[-1]
    close = (p for p in _equilibria(search, setting) if dist(evaluate(p, {}), last) < 0.02 * (1 + max(map(abs, last))))
    return next(close, [])


def _apart(search: Search, setting: Setting, sample: Sequence[Term], run: Run) -> Iterator[Choice]:
    """The run stays away from an equilibrium in the domain."""
    limit = _limit_point(search, setting, run)
    for point in _equilibria(search, setting, setting.domain):
        orbit = counterexamples.solution_from(setting, tuple(sample))
        for argument in barriers.avoiding(search, orbit, sample, point, limit):
            yield {"other": texts(point), "solutions": [argument, {"rest": True}]}


def _by_formula(search: Search) -> Iterator[Refutation]:
    """Where the field is not smooth, a power of time may lead out of the set from a point on its wall."""
    base, t = search.base, search.name("t")
    for side in constraints(claimed_states(base) or []):
        for model in islice(search.models([(rel(side.term, "="),)]), 2):
            setting, sample = search.bound(model)
            for x, power in ((x, power) for x in setting.states for power in (2, 3)):
                for sign in (1, -1):
                    speed = substitute(setting.place(setting.field)[x], setting.place(sample) | {x: model[x] + sign})
                    scale = symbolic.simplify(sign * (sign * speed / power) ** power)
                    path = [p + scale * symbol(t) ** power if y == x else p for y, p in setting.place(sample).items()]
                    yield model, {"rule": "formula", "name": t, "end": "1", "path": texts(path)}
