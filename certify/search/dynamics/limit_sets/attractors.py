"""The equilibria to which a limit set may reduce."""

from __future__ import annotations

from collections.abc import Iterator

from certify.kernel.formulas.relations import rel
from certify.kernel.formulas.terms import ONE, Term, derivative, substitute, symbol
from certify.search.algebra.numbers import evaluate
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import solving, spectra, symbolic
from certify.search.session import known_relations


def attractors(limit_set: LimitSet) -> Iterator[list[Term]]:
    """Equilibria with a formula that are seen to lie in the set and to be stable within it."""
    setting, samples, free = limit_set.setting, limit_set.samples(), limit_set.free
    for values in _equilibria(limit_set, samples, free) if free else ():
        fixed = {x: symbolic.at(limit_set.pins.get(x, ONE), values) for x in setting.states if x not in values}
        point = [values[x] if x in values else fixed[x] for x in setting.states]
        jacobian = [[substitute(derivative(limit_set.rate(symbol(x)), y), values) for y in free] for x in free]
        is_whole = len(free) + len(limit_set.pins) >= len(point)
        places = [{**seed, **dict(zip(setting.states, evaluate(point, seed), strict=True))} for seed in samples.seeds]
        is_outside = is_whole and any(map(samples.violated, places))
        if not is_outside and all(spectra.abscissa(jacobian, place) < 1e-7 for place in places):
            yield point


def _equilibria(limit_set: LimitSet, samples: SamplePoints, free: list[str]) -> Iterator[dict[str, Term]]:
    """Constant values of the free states at which they rest."""
    setting = limit_set.setting
    equations = [rel(limit_set.rate(symbol(x)), "=") for x in free]
    signs = [rel(symbol(x), ">" if x in limit_set.positive else ">=") for x in free if x in samples.one_signed]
    constants = [r for r in known_relations(setting) if r.term.op == "symbol"]
    for chain in solving.chains(equations + signs, free, constants):
        for values in _solved(chain):
            if len(values) == len(free) and all(t.symbols.isdisjoint(setting.moving) for t in values.values()):
                yield values


def _solved(chain: solving.Chain) -> list[dict[str, Term]]:
    """The solutions of a triangular system that have formulas."""
    solutions: list[dict[str, Term]] = [{}]
    for name, polynomial in chain:
        solutions = [
            {**values, name: root}
            for values in solutions
            for root in solving.formulas([symbolic.at(c, values) for c in polynomial]) or []
        ]
    return solutions
