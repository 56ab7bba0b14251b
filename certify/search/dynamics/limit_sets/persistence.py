"""Showing that states stay positive in the limit: by inflow, or because the face on which they vanish repels."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, combinations, product
from operator import mul

from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.theorems.sets import BackwardInvariantSet, MadeOfLimitSets, OmegaLimitSet
from certify.search.dynamics.limit_sets.limit_set import Goal, LimitSet
from certify.search.formulas import spectra, symbolic
from certify.search.session import texts

Narrow = Callable[[LimitSet, Goal], bool]  # narrows a set until a goal is met


def persist(limit_set: LimitSet, names: Sequence[str], narrow: Narrow) -> bool:
    """Make as many of the states positive as can be. Returns whether there was progress."""
    count = len(limit_set.steps)
    for _ in names:
        before = len(limit_set.steps)
        _persist_once(limit_set, names, narrow)
        if len(limit_set.steps) == before:
            break
    return len(limit_set.steps) > count


def _persist_once(limit_set: LimitSet, names: Sequence[str], narrow: Narrow) -> None:
    """Each state that has an inflow, and then the first group that can invade."""
    settled = {*limit_set.positive, *limit_set.pins}
    doubtful = [x for x in names if x not in settled and x in limit_set.samples().one_signed]
    for x in doubtful:
        if limit_set.knows([rel(symbol(x), ">")]) or _by_inflow(limit_set, symbol(x)):
            limit_set.positive.add(x)
    if isinstance(limit_set.limit, MadeOfLimitSets):
        for group in _groups(limit_set, [x for x in doubtful if x not in limit_set.positive]):
            if _by_invasion(limit_set, group, narrow):
                return


def _by_inflow(limit_set: LimitSet, total: Term) -> bool:
    at_zero = dict.fromkeys(total.symbols, ZERO)
    inflow = limit_set.search.tries(symbolic.at, symbolic.simplify(limit_set.rate(total)), at_zero)
    return inflow is not None and inflow is not ZERO and limit_set.ceiling([-total], strict=True)


def _groups(limit_set: LimitSet, names: Sequence[str]) -> Iterator[Sequence[str]]:
    """The least sets of states that stay at zero once all are at zero."""
    found: list[set[str]] = []
    for group in (g for size in range(1, min(len(names), 4) + 1) for g in combinations(names, size)):
        at_zero = dict.fromkeys(group, ZERO)
        tops = (symbolic.fraction(limit_set.rate(symbol(x)))[0] for x in group)
        if not any(old <= set(group) for old in found) and all(symbolic.at(top, at_zero) is ZERO for top in tops):
            found.append(set(group))
            yield group


def _face(limit_set: LimitSet, total: Term, group: Sequence[str]) -> LimitSet:
    """The part of the set on which a sum vanishes, and with it the states of the group."""
    face = LimitSet(limit_set.search, BackwardInvariantSet(limit_set.setting, (*limit_set.known, rel(total, "="))))
    face.low, face.high, face.positive = dict(limit_set.low), dict(limit_set.high), set(limit_set.positive)
    at_zero = dict.fromkeys(group, ZERO)
    face.pins |= {x: substitute(value, at_zero) for x, value in limit_set.pins.items()} | at_zero
    face.interest = limit_set.setting.lie(total).symbols
    face.forget_samples()
    return face


def _by_invasion(limit_set: LimitSet, group: Sequence[str], narrow: Narrow) -> bool:
    """Show that a weighted sum of the group grows when it is rare, and then that its members feed each other."""
    if len(group) == 1:
        return repel(limit_set, [symbol(group[0])], group, narrow)
    face = _face(limit_set, add(map(symbol, group)), group)
    narrow(face, lambda: not face.free)
    options = chain(invasion_weights(face, group), [[ONE] * len(group)])
    if not any(repel(limit_set, [*map(mul, weights, map(symbol, group))], group, narrow) for weights in options):
        return any(_grows_alone(face, x) and repel(limit_set, [symbol(x)], [x], narrow) for x in group)
    for size in range(len(group) - 1, 0, -1):
        for part in combinations(group, size):
            if _by_inflow(limit_set, add(map(symbol, part))) and size == 1:
                limit_set.positive.update(part)
    return True


def _grows_alone(face: LimitSet, name: str) -> bool:
    """Whether a state of a rare group is seen to grow without the help of the others."""
    return face.samples().signs(derivative(face.setting.lie(symbol(name)), name)) == POSITIVE


def invasion_weights(face: LimitSet, group: Sequence[str]) -> Iterator[list[Term]]:
    """Weights w for which w*J may be positive, J being the Jacobian of the group on the face. First, cofactors."""
    samples, rates = face.samples(), face.setting.place(face.setting.field)
    worst = {x: face.pins.get(x) or face.low.get(symbol(x), ZERO) for x in face.setting.states}
    entries = [
        [samples.worst_case(symbolic.at(-derivative(rates[x], y), face.pins), largest=True) for y in group]
        for x in group
    ]
    if any(entry is None for row in entries for entry in row):
        return
    matrix = [[symbolic.at(entry, worst) for entry in row if entry is not None] for row in entries]
    if len(spectra.blocks([[e is not ZERO for e in row] for row in matrix])) == 1:
        options = chain([spectra.left_weights(matrix)], *(_by_generation(matrix, k) for k in range(len(group))))
        yield from (weights for weights in options if all(map(samples.positive, weights)))


def _by_generation(loss: Sequence[Sequence[Term]], pivot: int) -> Iterator[list[Term]]:
    """Where every cycle passes one state: what each other state returns to it, a little less at every passage."""

    def worth(discount: Term) -> list[Term] | None:
        found = {pivot: ONE}
        for _, j in product(loss, range(len(loss))):
            targets = [k for k, row in enumerate(loss) if k != j and row[j] is not ZERO]
            if j not in found and loss[j][j] is not ZERO and found.keys() >= set(targets):
                found[j] = symbolic.simplify(-discount * add(found[k] * loss[k][j] for k in targets) / loss[j][j])
        return [found[j] for j in range(len(loss))] if len(found) == len(loss) else None

    if (plain := worth(ONE)) is not None:
        gain = -add(w * row[pivot] for k, (w, row) in enumerate(zip(plain, loss, strict=True)) if k != pivot)
        slack = (1 - loss[pivot][pivot] / gain) / len(loss)
        yield from filter(None, map(worth, (1 - slack, 1 / (1 + slack))))


def repel(limit_set: LimitSet, parts: Sequence[Term], group: Sequence[str], narrow: Narrow) -> bool:
    """Try the average Lyapunov function for a sum of parts, one for each state of the group."""
    parts = [limit_set.setting.read(text) for text in texts(parts)]
    total, rates = add(parts), _growth_rates(limit_set, parts, group)
    vanishes_with_group = symbolic.at(total, dict.fromkeys(group, ZERO)) is ZERO
    face = _face(limit_set, total, group if vanishes_with_group else ())
    time_scale = ONE
    if isinstance(limit_set.limit, OmegaLimitSet) and len(parts) == 1:
        time_scale, rates[0] = _rescale_time(parts[0], rates[0])
    if _cannot_repel(face, rates):
        return False
    if len(parts) > 2 and all(face.pins.get(x) is ZERO for x in group):
        face.have([rel(symbol(x), "=") for x in group])
    growing = [rel(rate, ">") for rate in rates]
    if not narrow(face, lambda: face.knows(growing)):
        return False
    step = {"rule": "repel", "parts": texts(parts), "rates": texts(rates), "steps": face.steps}
    return limit_set.take(step if time_scale is ONE else step | {"pace": write(time_scale)})


def _growth_rates(limit_set: LimitSet, parts: Sequence[Term], group: Sequence[str]) -> list[Term]:
    """Rates with lie(sum of parts) >= sum of rate*part. Each takes what the derivative loses as its part goes to 0."""
    slope, rates = limit_set.setting.lie(add(parts)), []
    for x, part in zip(group, parts, strict=True):
        boundary = symbolic.linear_roots(part, x)[0]
        has_inflow = len(group) == 1 and symbolic.at(symbolic.fraction(slope)[0], {x: boundary}) is not ZERO
        takes_all = x == group[-1] and boundary is ZERO and not has_inflow
        rest = ZERO if takes_all else symbolic.at(slope, {x: boundary})
        rates.append(limit_set.continuous((slope - rest) / part))
        slope = rest
    return rates


def _rescale_time(part: Term, rate: Term) -> tuple[Term, Term]:
    """The power of the part that divides its own growth rate, as under an Allee effect; and the rate without it."""
    time_scale = ONE
    while part in symbolic.factors(rate):
        time_scale, rate = time_scale * part, symbolic.simplify(rate / part)
    return time_scale, rate


def _cannot_repel(face: LimitSet, rates: Sequence[Term]) -> bool:
    """Whether the face is down to a point, at which no growth rate is seen to be positive."""
    samples = face.samples()
    return bool(samples.points) and all(samples.signs(rate) in (NEGATIVE, NULL) for rate in rates) and not face.free
