"""Local optimisation towards a solution, for clauses that polynomials do not capture."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf, isnan
from random import Random

from certify.kernel.formulas.relations import ANY, NEGATIVE, POSITIVE, UNEQUAL, Clause
from certify.search.algebra.numbers import evaluator


def least_violation(clauses: Sequence[Clause], seed: int, steps: int = 600) -> tuple[dict[str, float], float]:
    """A point that a random descent reaches, and by how much its worst clause fails: a negative amount if none does."""
    function = evaluator(tuple(r.term for clause in clauses for r in clause))
    names = sorted(frozenset().union(*(r.term.symbols for clause in clauses for r in clause)))
    rng = Random(seed)

    def cost(point: dict[str, float]) -> float:
        values = iter(function(point))
        misses = [min((_miss(next(values), r.signs) for r in clause), default=inf) for clause in clauses]
        hard = sum(max(m, 0.0) for m in misses[:-1])
        return 1e6 * hard + max(misses[-1], 0.0) + 1e6 if hard else misses[-1]

    best = {name: 10 ** rng.uniform(-2, 2) if seed else 1.0 for name in names}
    least, spread = cost(best), 1.0
    for _ in range(steps if names else 0):
        if least < 0:
            break
        trial = _perturbed(best, spread, rng)
        if (value := cost(trial)) < least:
            best, least, spread = trial, value, min(2 * spread, 4.0)
        else:
            spread = spread * 0.93 if spread > 1e-6 else 2.0
    return best, least


def _miss(value: float, signs: int) -> float:
    """How far a value is from having one of the signs: a negative amount if it has one, with room to spare."""
    if isnan(value):
        return inf
    if signs in (ANY, UNEQUAL):
        return -1.0
    return -value if signs & POSITIVE else value if signs & NEGATIVE else abs(value)


def _perturbed(point: dict[str, float], spread: float, rng: Random) -> dict[str, float]:
    """The point with some coordinates moved: mostly by a factor, and at times by a shift, which can change a sign."""
    trial = dict(point)
    for name in rng.sample(list(point), rng.randint(1, len(point))):
        if rng.random() < 0.8:
            trial[name] *= 2 ** rng.gauss(0, spread)
        else:
            trial[name] += rng.gauss(0, spread)
    return trial
