"""Obligations at points, in floating point: which clauses a point violates, and quick counterexamples."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from math import isnan
from random import Random

from flint import arb, fmpq

from certify.kernel.balls import enclose, ends, precision
from certify.kernel.relations import NULL, Clause, sign_of
from certify.kernel.terms import Term
from certify.kernel.translation import Obligation, Translation, transcendentals, translate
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
    """A function that gives the places of the clauses that fail at a point, up to rounding."""
    parts = [r.term.args if r.term.op == "add" else (r.term,) for clause in clauses for r in clause]
    function = evaluator(tuple(part for group in parts for part in group))

    def violated(point: Mapping[str, float]) -> list[int]:
        values, sizes = iter(function(point)), iter(map(len, parts))

        def signs() -> int:
            group = [next(values) for _ in range(next(sizes))]
            return (
                0
                if isnan(total := sum(group))
                else NULL
                if abs(total) <= 1e-11 * sum(map(abs, group))
                else sign_of(total)
            )

        return [place for place, clause in enumerate(clauses) if not sum(signs() & r.signs for r in clause)]

    return violated


def named(translation: Translation, values: Values) -> Point:
    return {t.data: value for t, value in zip(translation.meanings, values, strict=False) if t.op == "symbol"}


def is_solution(obligation: Obligation, point: Point) -> bool:
    """Whether a solution of the polynomial system survives giving logarithms and exponentials their true values."""
    return not transcendentals(obligation) or not violations(flat(obligation))(floats(point))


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
