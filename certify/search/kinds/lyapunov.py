"""Lyapunov functions, given or sought."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from certify.kernel.context.setting import Setting
from certify.kernel.context.witness import claimed_states
from certify.kernel.formulas.relations import defined
from certify.kernel.formulas.terms import Term, number
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.rules import lyapunov
from certify.kernel.theorems.points import at_rest, differ
from certify.search import journal
from certify.search.algebra.lines import near
from certify.search.algebra.numbers import evaluate, violations
from certify.search.dynamics.lyapunov import local
from certify.search.dynamics.lyapunov.energies import energies
from certify.search.dynamics.lyapunov.polynomial import polynomial_energies, whole
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import spectra
from certify.search.kinds.algebraic import failures, no_equilibrium
from certify.search.kinds.preparing import after, preparations
from certify.search.kinds.stability import definite_near, spectral_suspects
from certify.search.session import Search
from certify.search.witnesses.models import Model


def proofs(search: Search, setting: Setting) -> Iterator[Choice]:
    claim = search.statement
    options = [(setting, [])] if claim.function is not None else preparations(search, setting, claim.point)
    for prepared, steps in options:
        point, region = prepared.point(claim.point), claimed_states(prepared) or []
        with search.guessing(prepared), search.centred(prepared, point):
            for function in (
                [prepared.term(claim.function)] if claim.function is not None else _sought(search, prepared)
            ):
                choice: Choice = {} if claim.function is not None else {"function": write(function)}
                function = function if claim.function is not None else prepared.read(choice["function"])
                if not claim.local:
                    yield after(steps, choice)
                elif found := definite_near(search, prepared, function, point, ">" if claim.strict else ">=", region):
                    yield after(steps, choice | found)
        if claim.function is None and claim.local and not prepared.varying:
            yield after(steps, spectra.factor_choice(prepared, point))


def _sought(search: Search, setting: Setting) -> Iterator[Term]:
    claim = search.statement
    point, region = setting.point(claim.point), claimed_states(setting) or []
    if search.claim.hint is not None:
        journal.record(journal.Method.HINT)
        yield setting.term(search.claim.hint)
    if claim.local:
        yield from local.local_functions(search, setting, point, region)
        return
    yield from map(
        whole,
        energies(search, SamplePoints(search, setting, region + setting.passing, centre=point), setting.states, point),
    )
    if search.level:
        yield from map(whole, polynomial_energies(search, setting, point, region, claim.strict, False))
        yield from islice(local.local_functions(search, setting, point, region), 1)


def glances(search: Search) -> Iterator[tuple[Model, Choice]]:
    """Refutations of a given function at the simplest values."""
    for model in islice(search.models(), 2 if search.statement.function is not None else 0):
        yield from search.survive(islice(_at_values(search, model), 4))


def refutations(search: Search) -> Iterator[tuple[Model, Choice]]:
    claim, base = search.statement, search.base
    point = base.point(claim.point)
    yield from no_equilibrium(search, claim.point)
    elsewhere = tuple(differ(base.state_terms, point))
    if claim.function is None:
        if claim.strict and not claim.local:
            resting = search.models([*((r,) for r in at_rest(base, base.state_terms)), elsewhere])
            yield from ((model, {"rule": "rest"}) for model in islice(resting, 2))
        for model in spectral_suspects(search, point):
            setting = search.bound(model)[0]
            yield from (
                (model, way) for way in local.escapes(search, setting, setting.point(claim.point), not claim.strict)
            )
        return
    demands = lyapunov.demands(base, claim, base.term(claim.function))
    for model in failures(search, defined([demands[0].right])):
        there = search.bound(model)[0].point(claim.point)
        yield from (
            (model, {"rule": "no value", "curve": local.line(search, there, d)})
            for d in islice(local.directions(len(there)), 30)
        )
    for model in islice(search.models(count=3), 5 * 3**search.level):
        yield from search.survive(islice(_at_values(search, model), 4))
    for rises in (True, False) if not claim.local else ():
        for model in failures(search, [demands[rises]], [elsewhere]):
            yield model, {"rule": "state", "rises": rises}


def _at_values(search: Search, model: Model) -> Iterator[tuple[Model, Choice]]:
    """At fixed parameters: a state, or for a local claim a line from the point, on which the function fails."""
    claim, setting = search.statement, search.bound(model)[0]
    point, region = setting.point(claim.point), claimed_states(setting) or []
    demands = lyapunov.demands(setting, claim, setting.term(claim.function))
    failing, outside = violations([(r,) for r in demands]), violations([(r,) for r in region])
    if not claim.local:
        for state in SamplePoints(search, setting, region, centre=point).points:
            for place, digits in ((place, digits) for place in failing(state) for digits in (1, 3)):
                rounded = {x: near(state[x], digits) for x in setting.states}
                if place in failing(floated := {x: float(v) for x, v in rounded.items()}) and not outside(floated):
                    yield (
                        {**model, **{x: number(v) for x, v in rounded.items()}},
                        {"rule": "state", "rises": bool(place)},
                    )
        return
    slanted = (
        [[number(a), number(b)] for a in (1, -1, 2, -2, 5, -5, 20, -20) for b in (1, -1, 2, -2, 5, -5, 20, -20)]
        if len(point) == 2
        else []
    )
    for direction in [*local.directions(len(point)), *slanted]:
        state = dict(
            zip(
                setting.states,
                evaluate([p + d / 10**4 for p, d in zip(point, direction, strict=True)], {}),
                strict=True,
            )
        )
        for place in failing(state) if not outside(state) else ():
            yield model, {"rule": "curve", "rises": bool(place), "curve": local.line(search, point, direction)}
