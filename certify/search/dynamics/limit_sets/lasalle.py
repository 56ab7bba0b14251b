"""The chain of vanishing functions that LaSalle's principle needs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations

from certify.kernel.context.facts import Facts
from certify.kernel.context.setting import Setting
from certify.kernel.formulas.matrices import jacobian
from certify.kernel.formulas.relations import Rel, rel
from certify.kernel.formulas.terms import ZERO, Term, derivative
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.energy import follow_chain
from certify.search.algebra.numbers import evaluate
from certify.search.formulas import symbolic
from certify.search.session import Search


def chain_to(
    search: Search, setting: Setting, level: Facts, slope: Term, point: Sequence[Term], goal: Sequence[Rel]
) -> list[str] | None:
    """Functions that vanish, one after another, on an arc where `level` holds, until the goal follows."""
    named = frozenset().union(slope.symbols, *(r.term.symbols for r in goal))
    states = [(x, p) for x, p in zip(setting.state_terms, point, strict=True) if x.data in named]
    gaps = [x - p for x, p in states]
    options: list[Term] = []
    chain: list[str] = []

    def is_done() -> bool:
        return search.passes(level.require_together, goal, "only the rest set is left")

    def next_link(terms: Sequence[Term]) -> str | None:
        fresh = (text for text in map(write, terms) if text not in chain)
        return next((text for text in fresh if search.shows(level, [rel(setting.read(text), "=")])), None)

    while True:
        likely = _seems_to_vanish(search, setting, slope, point, [setting.read(text) for text in chain])
        early = all(likely(r.term) for r in goal)
        if early and is_done():
            return chain
        options = options or [*gaps, *_short_factors(slope, setting.states), *_ratios(states)]
        text = next_link([term for term in options if likely(term)])
        if text is None and not early and is_done():
            return chain
        text = text or next_link([term for term in options if not likely(term)])
        if text is None or setting.varying or len(chain) > 2 * len(setting.states):
            return None
        level = follow_chain(setting, level, [text])
        chain.append(text)
        rate = setting.lie(setting.read(text))
        options += [rate] if len(write(rate)) < 150 and setting.read(text) in gaps else []


def _short_factors(slope: Term, states: Sequence[str]) -> list[Term]:
    return [f for f in symbolic.factors(slope) if not f.symbols.isdisjoint(states) and len(write(f)) < 60]


def _ratios(states: Sequence[tuple[Term, Term]]) -> list[Term]:
    """Functions that vanish where two states are in the same proportion to their limits."""
    pairs = list(combinations(states, 2))[:10]
    return [x * q - y * p if ZERO not in (p, q) else (x - p) * (y - q) for (x, p), (y, q) in pairs]


def _seems_to_vanish(
    search: Search, setting: Setting, slope: Term, point: Sequence[Term], chain: Sequence[Term]
) -> Callable[[Term], bool]:
    """A test to first order at an inner point: a function is level in each direction in which the slope stays flat.

    It orders the guesses where each is dear, and passes everything elsewhere.
    """
    if not 3 <= len(point) <= 8 or ZERO in point or setting.varying:
        return lambda term: True
    import numpy as np

    seed = search.float_seeds(setting)[0]
    there = seed | dict(zip(setting.states, evaluate(point, seed), strict=True))

    def gradients(terms: Sequence[Term]) -> np.ndarray:
        rows = np.array([evaluate(row, there) for row in jacobian(terms, setting.states)]) * evaluate(point, seed)
        return rows / np.maximum(np.abs(rows).max(axis=1, keepdims=True), 1e-9)

    flat = gradients([*(derivative(slope, x) for x in setting.states), *chain, *map(setting.lie, chain)])
    if not np.isfinite(flat).all():
        return lambda term: True
    _, sizes, directions = np.linalg.svd(flat)
    free = directions[sizes < 1e-5]
    return lambda term: not (np.abs(gradients([term]) @ free.T) > 1e-4).any()
