"""The ways from a start to a limit set, in the order in which they are worth trying."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from certify.kernel.reading import Choice
from certify.kernel.rules import long_run
from certify.kernel.rules.limits import PART, Limit
from certify.kernel.setting import Setting
from certify.kernel.terms import ZERO, Term
from certify.search import spectra
from certify.search.dynamics.attraction import attractors, descend, narrow
from certify.search.dynamics.bounding import bound_all
from certify.search.dynamics.energies import Part, energies, shifts
from certify.search.dynamics.hints import hinted, stated
from certify.search.dynamics.journeys import Journey
from certify.search.dynamics.narrowing import Narrowing
from certify.search.dynamics.polynomial import polynomial_energies
from certify.search.dynamics.scenes import Scene
from certify.search.dynamics.traps import trap_in_ellipsoid, trap_in_energy
from certify.search.session import Search

Route = tuple[Choice, Narrowing, Sequence[Part]]  # the argument so far, its limit set, and the energy used if any


def in_domain(search: Search, setting: Setting) -> Journey | None:
    journey = Journey(search, long_run.start(setting))
    if not journey.keep_within(setting.domain):
        journey.keep_what_holds(setting.domain)
    return journey if search.shows(journey.facts, setting.domain) else None


def routes(journey: Journey | None, point: Sequence[Term] = ()) -> Iterator[Route]:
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
    settled = trial.settled() if bound_all(trial, point) or search.tries(trap_in_ellipsoid, trial) else None
    if settled:
        yield settled[0], Narrowing(search, settled[1], point), ()
    if not point and (search.level or not settled):
        origin = [] if scene.one_signed else [[ZERO] * len(setting.states)]
        for centre in chain(attractors(Narrowing(search, Limit(setting, tuple(journey.known), PART))), origin):
            yield from trapped(energies(search, journey.scene(centre), setting.states, centre), centre)
            point = centre
    if late:
        yield from trapped(energies(search, scene, setting.states, point), point)
    if point:
        yield from trapped(stated(search, scene, point), point)
    if point and (search.level or not journey.known):
        yield from trapped(
            islice(polynomial_energies(search, setting, point, journey.known, True, True), 2 + search.level), point
        )


def _suits_comparison(scene: Scene, point: Sequence[Term]) -> bool:
    """Whether the point is on the boundary, the field is a cascade, or it is cooperative and no polynomial."""
    setting = scene.setting
    if len(point) > 6 or len(scene.one_signed) < len(point):
        return False
    cascade = len(spectra.blocks([[x in f.symbols for x in setting.states] for f in setting.field])) > 1
    return cascade or ZERO in point or (any(f.partial for f in setting.field) and scene.cooperative())


def narrowed(route: Route, goal: Callable[[], bool]) -> bool:
    _, work, parts = route
    if parts:
        descend(work, parts, work.centre)
    return narrow(work, goal)
