"""Obligations at points, in floating point: which clauses a point violates, and quick counterexamples."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from math import isnan, sqrt
from random import Random

from flint import arb, fmpq

from certify.kernel.arithmetic.balls import enclose, ends, precision
from certify.kernel.arithmetic.translation import Obligation, Translation, transcendentals, translate
from certify.kernel.formulas.relations import ANY, Clause, sign_of
from certify.kernel.formulas.terms import Term
from certify.search.algebra.sampling import Sampler, Values
from certify.simulation.floats import compile_terms, to_float

Point = dict[str, fmpq]  # by symbol; irrational values are long approximations


def flat(obligation: Obligation) -> list[Clause]:
    return [clause for layer in obligation for clause in layer]


def floats(point: Mapping[str, fmpq]) -> dict[str, float]:
    return {name: to_float(value) for name, value in point.items()}


@lru_cache(maxsize=256)
def evaluator(terms: tuple[Term, ...]) -> Callable[[Mapping[str, float]], list[float]]:
    """A missing symbol counts as 1."""
    names = sorted(frozenset().union(*(term.symbols for term in terms)))
    function = compile_terms(terms, names)
    return lambda point: function([point.get(name, 1.0) for name in names])


def evaluate(terms: Sequence[Term], point: Mapping[str, float]) -> list[float]:
    return evaluator(tuple(terms))(point)


def violations(clauses: Sequence[Clause]) -> Callable[[Mapping[str, float]], list[int]]:
    """A function that gives the places of the clauses that fail at a point.

    A value counts as zero if it is small beside the change that a tiny move of the point makes.
    """
    function = evaluator(tuple(r.term for clause in clauses for r in clause))

    def violated(point: Mapping[str, float]) -> list[int]:
        values = function(point)
        if any(0 < abs(value) < 1e-7 for value in values):
            moved = function({name: x * (1 + 1e-7 * sqrt(k)) for k, (name, x) in enumerate(point.items(), 2)})
            values = [0.0 if abs(a) < 1e-3 * abs(a - b) + 1e-15 else a for a, b in zip(values, moved, strict=True)]
        signs = iter([0 if isnan(value) else sign_of(value) for value in values])
        return [place for place, clause in enumerate(clauses) if not sum([next(signs) & r.signs for r in clause])]

    return violated


@lru_cache(maxsize=256)
def live_atoms(obligation: Obligation, outermost: bool = False) -> list[Term]:
    """The logarithms and exponentials on whose values the clauses depend."""
    atoms = transcendentals(obligation)
    seen: set[Term] = set()
    pending = [r.term for clause in flat(obligation) for r in clause if r.signs != ANY] if atoms else []
    while pending:
        if (term := pending.pop()) not in seen:
            seen.add(term)
            pending += term.args[:1] if term.op == "guard" else () if outermost and term in atoms else term.args
    return [atom for atom in atoms if atom in seen]


def named(translation: Translation, values: Values) -> Point:
    return {t.data: value for t, value in zip(translation.meanings, values, strict=False) if t.op == "symbol"}


def is_solution(obligation: Obligation, point: Point) -> bool:
    """Whether a solution of the polynomial system survives giving logarithms and exponentials their true values."""
    return not live_atoms(obligation) or not violations(flat(obligation))(floats(point))


def samples(obligation: Obligation, count: int, seeds: Sequence[Point] = (), offset: int = 0) -> Iterator[Point]:
    """Solutions of the polynomial system from `count` tries, each keeping the values of one of the `seeds`."""
    translation, system = translate(obligation)
    if system.contradictory:
        return
    symbols = sum(term.op == "symbol" for term in translation.meanings)
    sampler, rng = Sampler(system, symbols), Random(offset)
    for round_ in range(offset, offset + count):
        fixed = _seeded(translation, seeds[round_ % len(seeds)]) if seeds else {}
        if (values := sampler.sample(rng, round_ + bool(seeds), fixed)) is not None:
            yield named(translation, values)


def _seeded(translation: Translation, seed: Point) -> dict[int, fmpq]:
    fixed = {}
    for index, term in enumerate(translation.meanings):
        if term.op == "symbol" and term.data in seed:
            fixed[index] = seed[term.data]
        elif term.op in ("ln", "exp") and term.symbols <= seed.keys():
            with precision(300):
                value = enclose(term, {name: arb(seed[name]) for name in term.symbols})
                if abs(value) < 10**100 and abs(value) * 10**100 > 1:
                    fixed[index] = ends(value.mid())[0]
    return fixed
