"""Dulac functions: products of powers of the two states and of the field's denominators."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from certify.kernel.formulas.relations import ANY, NEGATIVE, NULL, POSITIVE, UNEQUAL, conditions, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, exp, ln, mul, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.theorems.invariance import is_affine
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.formulas import symbolic
from certify.search.session import texts


def by_dulac_within(work: LimitSet, pair: Sequence[str], point: Sequence[Term]) -> bool:
    """For two states on which the other free ones have no effect."""
    before, work.interest = work.interest, pair
    try:
        return len(work.free) == 2 and by_dulac(work, point)
    finally:
        work.interest = before


def by_dulac(work: LimitSet, point: Sequence[Term] = ()) -> bool:
    """With a point, show that the set is that point; without, that it is no cycle."""
    plane, samples = work.free, work.samples()
    graph = {x: value for x, value in work.pins.items() if value.symbols & set(work.setting.states) <= set(plane)}
    step: Choice = {"rule": "dulac", "graph": {x: write(value) for x, value in graph.items()}}
    step |= {"point": texts(point)} if point else {}
    if passive := [x for x in work.setting.states if x not in plane and x not in graph]:
        step["passive"] = passive
    if passive and not point:
        return False
    if len(plane) != 2 or work.setting.varying:
        return len(plane) == 1 and work.take(step)
    known = [r.at(work.pins) for r in work.known_uniformly() if r.signs not in (ANY, UNEQUAL, NULL)]
    known = [r for r in known if not r.term.symbols.isdisjoint(plane) and is_affine(r.term, work.setting)]
    known = [r for r in known if r.term.symbols.isdisjoint(passive)]
    signs = [rel(symbol(x), ">" if x in work.positive else ">=") for x in plane if x in samples.one_signed]
    beyond = [r for r in known if symbolic.factors(r.term) not in ([symbol(x)] for x in plane)]
    regions = [signs, signs + beyond] if beyond else [signs]
    edges = [x for x in plane if x in samples.one_signed and point and work.setting.place(point)[x] is ZERO]
    with work.search.harder():
        if any(work.take(step | {"edge": x, "region": texts(signs)}) for x in edges):
            return True
    for weight in _weights(work, point):
        seen = samples.signs(_divergence(work, weight))
        if seen not in (NEGATIVE, POSITIVE):
            continue
        step["weight"] = write(weight if seen == NEGATIVE else -weight)
        inner = {
            "somewhere": [
                write(work.setting.read("8/7") * p + work.setting.read("1/97"))
                for p in point or [ONE] * len(work.setting.states)
            ]
        }
        if any(work.take(step | {"region": texts(region)} | more) for more in ({}, inner) for region in regions):
            return True
    return False


def _divergence(work: LimitSet, weight: Term) -> Term:
    return add(derivative(weight * work.rate(symbol(x)), x) for x in work.free)


def _weights(work: LimitSet, point: Sequence[Term]) -> Iterator[Term]:
    rates = [work.rate(symbol(x)) for x in work.free]
    states = [symbol(x) for x in work.free if x in work.positive]
    divisors = [
        f for _, c in conditions(rates) for f in symbolic.factors(c.term) if not f.symbols.isdisjoint(work.free)
    ]
    divisors = [f for f in dict.fromkeys(divisors) if f.op != "symbol"][:3]
    plain = [
        mul(above) / mul(below)
        for count in range(len(divisors) + 1)
        for above in combinations(divisors, count)
        for size in range(len(states), -1, -1)
        for below in combinations(states, size)
    ]
    yield from plain
    yield from (weight / x for weight in plain[:1] + plain[4:5] for x in states)
    # Hsu's function: a real power of one state, chosen so that the divergence is level in the other at the point
    power, there = symbol("#power"), work.setting.place(point) if point else {}
    for weight in plain[:: 2 ** len(states)] if there and len(states) == 2 else ():
        for x, y in (states, states[::-1]):
            extra = power * weight * work.rate(y) / y
            numerator = symbolic.simplify((_divergence(work, weight) + extra) * x * y)
            for value in symbolic.linear_roots(substitute(derivative(numerator, x.data), there), power.data):
                yield weight * exp(value * ln(y))
