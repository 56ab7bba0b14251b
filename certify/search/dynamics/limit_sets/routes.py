"""The ways from a start to a limit set, in the order in which they are worth trying."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from certify.kernel.context.setting import Setting
from certify.kernel.formulas.terms import ZERO, Term
from certify.kernel.reading import Choice
from certify.kernel.rules import long_run
from certify.kernel.theorems.sets import BackwardInvariantSet
from certify.search.dynamics.limit_sets.attraction import attractors, descend, narrow
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.lyapunov.energies import Part, energies, shifts
from certify.search.dynamics.lyapunov.hints import hinted, stated
from certify.search.dynamics.lyapunov.polynomial import polynomial_energies
from certify.search.dynamics.orbits.bounding import bound_all
from certify.search.dynamics.orbits.trajectory import Trajectory
from certify.search.dynamics.orbits.traps import trap_in_ellipsoid, trap_in_energy
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import spectra
from certify.search.session import Search

Route = tuple[Choice, LimitSet, Sequence[Part]]  # the argument so far, its limit set, and the energy used if any


def in_domain(search: Search, setting: Setting) -> Trajectory | None:
    trajectory = Trajectory(search, long_run.start(setting))
    if not trajectory.keep_within(setting.domain):
        trajectory.keep_what_holds(setting.domain)
    return trajectory if search.shows(trajectory.facts, setting.domain) else None


def routes(trajectory: Trajectory | None, point: Sequence[Term] = ()) -> Iterator[Route]:
    """Ways to a limit set: by an energy that is least at the point, by comparison, or by a polynomial energy."""
    if trajectory is None:
        return
    search, setting = trajectory.search, trajectory.setting

    def trapped(options: Iterator[list[Part]], centre: Sequence[Term]) -> Iterator[Route]:
        for parts in options:
            trial = trajectory.fork()
            with search.centred(setting, centre, shifts(parts, setting.states)):
                if trap_in_energy(trial, parts, centre) and (settled := trial.settled()):
                    yield settled[0], LimitSet(search, settled[1], centre), parts

    samples, trial = trajectory.samples(point), trajectory.fork()
    late = bool(point) and _suits_comparison(samples, point)
    if point:
        yield from trapped(hinted(search, samples, point), point)
    if point and not late:
        yield from trapped(energies(search, samples, setting.states, point), point)
    elif ZERO in point:
        yield from trapped(islice(energies(search, samples, setting.states, point, 1), 1), point)
    settled = trial.settled() if bound_all(trial, point) or search.tries(trap_in_ellipsoid, trial) else None
    if settled:
        yield settled[0], LimitSet(search, settled[1], point), ()
    if not point and (search.level or not settled):
        origin = [] if samples.one_signed else [[ZERO] * len(setting.states)]
        for centre in chain(
            attractors(LimitSet(search, BackwardInvariantSet(setting, tuple(trajectory.known)))), origin
        ):
            yield from trapped(energies(search, trajectory.samples(centre), setting.states, centre), centre)
            point = centre
    if late:
        yield from trapped(energies(search, samples, setting.states, point), point)
    if point:
        yield from trapped(stated(search, samples, point), point)
    if point and (search.level or not trajectory.known):
        yield from trapped(
            islice(polynomial_energies(search, setting, point, trajectory.known, True, True), 2 + search.level), point
        )


def _suits_comparison(samples: SamplePoints, point: Sequence[Term]) -> bool:
    """Whether the point is on the boundary, the field is a cascade, or it is cooperative and no polynomial."""
    setting = samples.setting
    if len(point) > 6 or len(samples.one_signed) < len(point):
        return False
    cascade = len(spectra.blocks([[x in f.symbols for x in setting.states] for f in setting.field])) > 1
    return cascade or ZERO in point or (any(f.partial for f in setting.field) and samples.cooperative())


def narrowed(route: Route, goal: Callable[[], bool]) -> bool:
    _, work, parts = route
    if parts:
        descend(work, parts, work.centre)
    return narrow(work, goal)
