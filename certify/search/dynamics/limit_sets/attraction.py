"""LimitSet a limit set towards a goal: by comparison, block by block of the field, and towards an equilibrium."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE, UNEQUAL, equal, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, derivative, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.energy import read_energy
from certify.kernel.theorems.sets import BackwardInvariantSet, OmegaLimitSet
from certify.search.algebra.numbers import evaluate
from certify.search.dynamics.limit_sets import nullclines
from certify.search.dynamics.limit_sets.exclusion import by_exclusion
from certify.search.dynamics.limit_sets.lasalle import chain_to
from certify.search.dynamics.limit_sets.limit_set import Goal, LimitSet
from certify.search.dynamics.limit_sets.persistence import persist
from certify.search.dynamics.limit_sets.planar import by_dulac, by_dulac_within
from certify.search.dynamics.lyapunov.energies import Part, energies, log_linear, per_capita, shifts, turning_points
from certify.search.dynamics.orbits.balances import balances
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import solving, spectra, symbolic

ROUNDS = 3


def narrow(work: LimitSet, goal: Goal) -> bool:
    """Everything there is, for a goal that names no point."""
    if goal() or (by_stillness(work) and goal()) or any(by_exclusion(work, x) and goal() for x in work.free):
        return True
    if any(goal() for _ in comparisons(work, 1)) or any(by_exclusion(work, x) and goal() for x in work.free):
        return True
    if by_drift(work) or (by_levels(work) and goal()):
        return goal()
    if any(attract(work, point, goal) for point in islice(attractors(work), 2)):
        return True
    return any(goal() for _ in comparisons(work)) or (by_drift(work) and goal())


def comparisons(work: LimitSet, rounds: int = ROUNDS) -> Iterator[None]:
    """Tighten the bounds on states and sums, pausing after each success."""
    for _ in range(rounds):
        count = len(work.steps)
        for x in work.free:
            if x not in work.pins and nullclines.bound_above(work, symbol(x)):
                yield
        for total in _sums(work):
            for side in (nullclines.bound_above, nullclines.bound_below):
                if len(total.symbols & set(work.free)) > 1 and side(work, total):
                    yield
        if persist(work, work.free, narrow):
            yield
        for x in work.free:
            if x not in work.pins and nullclines.bound_below(work, symbol(x)):
                yield
        if len(work.steps) == count:
            return


def _sums(work: LimitSet) -> list[Term]:
    """Weighted sums of the free states. At the least effort, only those whose derivative is affine."""
    idle = set(work.setting.states) - set(work.free)
    sums = [total for total in balances(work.samples()) if total.symbols.isdisjoint(idle)] if work.free[1:] else []
    shapes = {ONE, *work.setting.state_terms}
    affine = [total for total in sums if symbolic.summands(work.rate(total), work.setting.states).keys() <= shapes]
    return sorted(sums, key=lambda total: total not in affine)[:5] if work.search.level else affine[:5]


def by_drift(work: LimitSet) -> bool:
    """Show that the set is empty, by a function that rises everywhere on it."""
    samples = work.samples()
    options = [side * symbol(x) for x in work.free for side in (1, -1)]
    strictly = (f for f in options if samples.signs(work.rate(f)) == POSITIVE)
    if any(work.take({"rule": "drift", "function": write(f)}) for f in strictly):
        return True
    falling = (f for f in islice(log_linear(samples, work.free), 6) if samples.signs(work.rate(f)) == NEGATIVE)
    return len(work.free) > 1 and any(work.take({"rule": "drift", "function": write(-f)}) for f in falling)


def by_stillness(work: LimitSet) -> bool:
    """A state that is pinned to a constant does not move, which may empty another."""
    count = len(work.steps)
    for x, value in list(work.pins.items()) if not work.setting.varying else ():
        rate = work.search.tries(symbolic.simplify, work.rate(symbol(x) - value)) or ZERO
        if not rate.symbols.isdisjoint(work.free) and work.take(
            {"rule": "have", "vanishing": [write(symbol(x) - value)]}
        ):
            any(work.have([rel(symbol(y), "=")]) for y in work.free if y in rate.symbols)
    return len(work.steps) > count


def by_levels(work: LimitSet) -> bool:
    """States and sums that are monotone along the solution are level in the limit, which may empty a state."""
    count, setting = len(work.steps), work.setting
    if isinstance(work.limit, OmegaLimitSet) and not setting.varying:
        samples = SamplePoints(work.search, setting, work.limit.orbit.always)
        for quantity in [*setting.state_terms, *balances(samples)[:6]]:
            trend = samples.signs(setting.lie(quantity))
            if trend in (POSITIVE, NEGATIVE) and work.samples().signs(work.rate(quantity)) != NULL:
                work.take({"rule": "level", "function": write(quantity if trend == NEGATIVE else -quantity)})
                any(work.have([rel(symbol(x), "=")]) for x in work.free if x in work.rate(quantity).symbols)
    return len(work.steps) > count


def attractors(work: LimitSet) -> Iterator[list[Term]]:
    """Equilibria with a formula that are seen to lie in the set and to be stable within it."""
    setting, samples, free = work.setting, work.samples(), work.free
    equations = [rel(work.rate(symbol(x)), "=") for x in free]
    signs = [rel(symbol(x), ">" if x in work.positive else ">=") for x in free if x in samples.one_signed]
    constants = [c[0] for layer in setting.facts.layers for c in layer if len(c) == 1 and c[0].term.op == "symbol"]
    for chain in solving.chains(equations + signs, free, constants) if free else ():
        options: list[dict[str, Term]] = [{}]
        for name, polynomial in chain:
            options = [
                {**v, name: r} for v in options for r in solving.formulas([symbolic.at(c, v) for c in polynomial]) or []
            ]
        for values in (
            v for v in options if len(v) == len(free) and all(t.symbols.isdisjoint(setting.moving) for t in v.values())
        ):
            point = [values[x] if x in values else symbolic.at(work.pins.get(x, ONE), values) for x in setting.states]
            matrix = [[substitute(derivative(work.rate(symbol(x)), y), values) for y in free] for x in free]
            places = [
                {**seed, **dict(zip(setting.states, evaluate(point, seed), strict=True))} for seed in samples.seeds
            ]
            if all(
                (len(free) + len(work.pins) < len(point) or not samples.violated(place))
                and spectra.abscissa(matrix, place) < 1e-7
                for place in places
            ):
                yield point


def attract(work: LimitSet, point: Sequence[Term], goal: Goal) -> bool:
    """Pin state after state to the point."""
    work.centre = point
    work.forget_samples()
    slow = comparisons(work)
    with work.search.centred(work.setting, point):
        while not goal():
            if not any(tactic() for tactic in _tactics(work, point)) and next(slow, False) is False:
                return False
    return True


def reaches(work: LimitSet, point: Sequence[Term]) -> Goal:
    there = equal(work.setting.state_terms, point)
    return lambda: (not work.free or not work.samples().points) and work.search.shows(work.facts, there)


def _tactics(work: LimitSet, point: Sequence[Term]) -> Iterator[Goal]:
    free, samples, centre = work.free, work.samples(), work.setting.place(point)
    depends = [[y in symbolic.simplify(work.rate(symbol(x))).symbols for y in free] for x in free]
    groups = [[free[k] for k in block] for block in spectra.blocks(depends)]
    inner = [x for x in free if x in samples.one_signed and samples.positive(centre[x])]
    dying = [x for x in free if x in samples.one_signed and centre[x] is ZERO]
    two_sided = not isinstance(work.limit, BackwardInvariantSet)
    for x in free:
        yield from (partial(work.bound, symbol(x), centre[x], above) for above in (True, False))
    yield from (
        partial(descend, work, [Part(symbol(x))], point)
        for x in dying
        if samples.signs(work.rate(symbol(x))) == NEGATIVE
    )
    yield from (partial(by_exclusion, work, x) for x in dying)
    sums = _sums(work) if len(free) > 2 or dying else []
    crossing = [] if dying else [s for s in sums if not any(s.symbols & set(free) <= set(group) for group in groups)]

    def by_sums(totals: Iterable[Term]) -> Iterator[Goal]:
        return (partial(work.bound, s, symbolic.at(s, centre), above) for s in totals for above in (True, False))

    yield from by_sums(s for s in sums if s not in crossing)
    for group in groups:
        gone = [x for x in group if x in dying]
        yield from [partial(_descend_any, work, gone, point)] if gone[1:] else []
        yield partial(persist, work, [x for x in group if x in inner], narrow)
        if group[1:] and all(x in work.positive for x in group if x in inner):
            kept = [x for x in group if x in inner]
            yield from [partial(_by_boxes, work, kept, centre, along_ray=True)] if gone and kept[1:] else []
            yield partial(_by_boxes, work, group, centre, along_ray=True)
            yield from [partial(by_dulac_within, work, group, point)] if len(group) == 2 and two_sided else []
            yield from (partial(_pass_turning_point, work, x, group, centre) for x in group if x in inner)
            yield from [partial(_descend_any, work, group, point)] if group != gone else []
            yield partial(_by_boxes, work, group, centre, along_ray=False)
            yield from [partial(_by_ratios, work, group, centre)] if set(group) <= set(inner) else []
    yield from by_sums(crossing)  # late, since a state pinned by such a sum ties the blocks of a cascade together
    if len(free) == 2 and two_sided and (groups[1:] or not all(x in work.positive for x in inner)):
        yield partial(by_dulac, work, point)
    if groups[1:] and all(x in work.positive for x in inner):
        yield partial(_descend_any, work, free, point)


def _pass_turning_point(work: LimitSet, name: str, group: Sequence[str], centre: dict[str, Term]) -> bool:
    """Keep a state above the level at which another's effect on it changes sign, so that an energy can start there."""
    samples, x = work.samples(), symbol(name)
    levels = (
        t for t in turning_points(samples, name, group) if samples.positive(t) and samples.positive(centre[name] - t)
    )
    return any(not work.knows([rel(x, ">", t)]) and work.ceiling([t - x], strict=True) for t in levels)


def _by_ratios(work: LimitSet, group: Sequence[str], centre: dict[str, Term]) -> bool:
    """Shrinking boxes on both sides at once: the largest ratio of a state to its limit, either way up, falls."""
    pairs = [[symbol(x) / centre[x] - 1, centre[x] / symbol(x) - 1] for x in group]
    families = ([g for pair in pairs[k:] + pairs[:k] for g in pair] for k in range(len(pairs)))
    return any(map(work.ceiling, families)) and work.have([rel(symbol(x), "=", centre[x]) for x in group])


def _descend_any(work: LimitSet, block: Sequence[str], point: Sequence[Term]) -> bool:
    return any(descend(work, parts, point) for parts in energies(work.search, work.samples(), block, point))


def descend(work: LimitSet, parts: Sequence[Part], point: Sequence[Term]) -> bool:
    """LaSalle's principle with one energy; then pin the states that it speaks of."""
    with work.search.centred(work.setting, point, shifts(parts, work.setting.states)):
        return _descend(work, parts, point)


def _descend(work: LimitSet, parts: Sequence[Part], point: Sequence[Term]) -> bool:
    search, setting, written = work.search, work.setting, [part.written() for part in parts]
    energy = search.tries(read_energy, setting, work.facts, written)
    if energy is None or not search.shows(work.facts, [rel(slope := setting.lie(energy.function), "<=")]):
        return False
    chain = chain_to(search, setting, work.facts.suppose([rel(slope, ">=")]), slope, point, energy.rest)
    if chain is None or not work.take({"rule": "descent", "parts": written, "chain": chain}):
        return False
    rest = [
        rel(symbol(x), "=", p)
        for x, p in setting.place(point).items()
        if x in energy.function.symbols and x in work.free
    ]
    return not rest or work.have(rest)


def _by_boxes(work: LimitSet, group: Sequence[str], centre: dict[str, Term], along_ray: bool) -> bool:
    """Shrinking boxes, for states that each help or each hinder the others: along a ray, or along the nullclines."""
    samples, first = work.samples(), group[0]
    rates = {x: work.rate(symbol(x)) for x in group}
    trends = {(x, y): samples.signs(derivative(rates[x], y)) for x in group for y in group if x != y}
    if UNEQUAL in trends.values():
        return False
    sides = {first: 1}
    for _ in group:
        for (x, y), trend in trends.items():
            if trend != NULL and (x in sides) != (y in sides):
                sides[y if x in sides else x] = sides.get(x, sides.get(y, 1)) * (1 if trend == POSITIVE else -1)
    sides = {x: sides.get(x, 1) for x in group}
    gaps = {x: sides[x] * (symbol(x) - centre[x]) for x in group}
    ratios = (
        [gaps[x] / centre[x] for x in group] if along_ray and all(samples.positive(centre[x]) for x in group) else []
    )
    families = [ratios[k:] + ratios[:k] for k in range(len(ratios))]
    for x, y in (group, group[::-1]) if len(group) == 2 and not along_ray else ():
        rate = per_capita(rates[y], y) or rates[y]
        slope = work.search.tries(symbolic.at, -sides[x] * sides[y] * derivative(rate, x) / derivative(rate, y), centre)
        if slope is not None and slope.symbols.isdisjoint(work.setting.moving) and samples.positive(slope):
            families.append([gaps[x], gaps[y] / slope])
    count = len(work.steps)
    for side in (1, -1):
        corner = [rel(side * gap, "<=") for gap in gaps.values()]
        if families and not work.knows(corner):
            any(work.ceiling([side * g for g in family]) for family in families)
    if len(work.steps) > count:
        work.have([rel(symbol(x), "=", centre[x]) for x in group])
    return len(work.steps) > count
