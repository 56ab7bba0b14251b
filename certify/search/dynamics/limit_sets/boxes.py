"""Shrinking boxes about an equilibrium, for states that each help or each hinder the others."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import permutations

from certify.kernel.formulas.relations import NULL, POSITIVE, UNEQUAL, rel
from certify.kernel.formulas.terms import Term, derivative, symbol
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.lyapunov.families import per_capita
from certify.search.formulas import symbolic

Centre = dict[str, Term]


def along_a_ray(limit_set: LimitSet, group: Sequence[str], centre: Centre) -> bool:
    """Boxes whose corners are multiples of the point."""
    if (sides := _orthant_order(limit_set, group)) is None:
        return False
    if not all(limit_set.samples().positive(centre[x]) for x in group):
        return False
    gaps = _gaps(sides, centre)
    ratios = [gaps[x] / centre[x] for x in group]
    return _shrink(limit_set, gaps, [ratios[k:] + ratios[:k] for k in range(len(ratios))], centre)


def along_nullclines(limit_set: LimitSet, pair: Sequence[str], centre: Centre) -> bool:
    """Boxes whose corners lie on the tangent of a nullcline."""
    if (sides := _orthant_order(limit_set, pair)) is None:
        return False
    gaps, moving, families = _gaps(sides, centre), limit_set.setting.moving, []
    for x, y in (pair, pair[::-1]):
        rate = limit_set.rate(symbol(y))
        rate = per_capita(rate, y) or rate
        tangent = -sides[x] * sides[y] * derivative(rate, x) / derivative(rate, y)
        slope = limit_set.search.tries(symbolic.at, tangent, centre)
        if slope is not None and slope.symbols.isdisjoint(moving) and limit_set.samples().positive(slope):
            families.append([gaps[x], gaps[y] / slope])
    return _shrink(limit_set, gaps, families, centre)


def in_ratios(limit_set: LimitSet, group: Sequence[str], centre: Centre) -> bool:
    """Both sides at once: the largest ratio of a state to its limit, either way up, falls."""
    pairs = [[symbol(x) / centre[x] - 1, centre[x] / symbol(x) - 1] for x in group]
    families = ([g for pair in pairs[k:] + pairs[:k] for g in pair] for k in range(len(pairs)))
    return any(map(limit_set.ceiling, families)) and limit_set.have([rel(symbol(x), "=", centre[x]) for x in group])


def _orthant_order(limit_set: LimitSet, group: Sequence[str]) -> dict[str, int] | None:
    """A sign for each state, so that those of like sign help each other. None if some effect changes sign."""
    samples, rates = limit_set.samples(), {x: limit_set.rate(symbol(x)) for x in group}
    effects = {(x, y): samples.signs(derivative(rates[x], y)) for x, y in permutations(group, 2)}
    if UNEQUAL in effects.values():
        return None
    sides = {group[0]: 1}
    for _ in group:
        for (x, y), effect in effects.items():
            if effect != NULL and (x in sides) != (y in sides):
                old, new = (x, y) if x in sides else (y, x)
                sides[new] = sides[old] if effect == POSITIVE else -sides[old]
    return {x: sides.get(x, 1) for x in group}


def _gaps(sides: Mapping[str, int], centre: Centre) -> dict[str, Term]:
    return {x: side * (symbol(x) - centre[x]) for x, side in sides.items()}


def _shrink(limit_set: LimitSet, gaps: Mapping[str, Term], families: list[list[Term]], centre: Centre) -> bool:
    """Bring each of the two corners to the point, by a family of functions whose largest falls while it is positive."""
    count = len(limit_set.steps)
    for side in (1, -1):
        corner = [rel(side * gap, "<=") for gap in gaps.values()]
        if families and not limit_set.knows(corner):
            any(limit_set.ceiling([side * g for g in family]) for family in families)
    if len(limit_set.steps) > count:
        limit_set.have([rel(symbol(x), "=", centre[x]) for x in gaps])
    return len(limit_set.steps) > count
