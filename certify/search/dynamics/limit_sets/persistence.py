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


def persist(work: LimitSet, names: Sequence[str], narrow: Narrow) -> bool:
    """Make as many of the states positive as can be. Returns whether there was progress."""
    count = len(work.steps)
    for _ in names:
        open_ = [x for x in names if x not in work.positive and x not in work.pins and x in work.samples().one_signed]
        before = len(work.steps)
        for x in open_:
            if work.knows([rel(symbol(x), ">")]) or _by_inflow(work, symbol(x)):
                work.positive.add(x)
        open_ = [x for x in open_ if x not in work.positive]
        for group in _groups(work, open_) if isinstance(work.limit, MadeOfLimitSets) else ():
            if _by_invasion(work, group, narrow):
                break
        if len(work.steps) == before:
            break
    return len(work.steps) > count


def _by_inflow(work: LimitSet, total: Term) -> bool:
    at_zero = dict.fromkeys(total.symbols, ZERO)
    inflow = work.search.tries(symbolic.at, symbolic.simplify(work.rate(total)), at_zero)
    return inflow is not None and inflow is not ZERO and work.ceiling([-total], strict=True)


def _groups(work: LimitSet, names: Sequence[str]) -> Iterator[Sequence[str]]:
    """The least sets of states that stay at zero once all are at zero."""
    found: list[set[str]] = []
    for group in (g for size in range(1, min(len(names), 4) + 1) for g in combinations(names, size)):
        at_zero = dict.fromkeys(group, ZERO)
        tops = (symbolic.fraction(work.rate(symbol(x)))[0] for x in group)
        if not any(old <= set(group) for old in found) and all(symbolic.at(top, at_zero) is ZERO for top in tops):
            found.append(set(group))
            yield group


def _face(work: LimitSet, total: Term, group: Sequence[str]) -> LimitSet:
    face = LimitSet(work.search, BackwardInvariantSet(work.setting, (*work.known, rel(total, "="))))
    face.low, face.high, face.positive = dict(work.low), dict(work.high), set(work.positive)
    face.pins |= {x: substitute(value, dict.fromkeys(group, ZERO)) for x, value in work.pins.items()} | dict.fromkeys(
        group, ZERO
    )
    face.interest = work.setting.lie(total).symbols
    face.forget_samples()
    return face


def _by_invasion(work: LimitSet, group: Sequence[str], narrow: Narrow) -> bool:
    if len(group) == 1:
        return repel(work, [symbol(group[0])], group, narrow)
    face = _face(work, add(map(symbol, group)), group)
    narrow(face, lambda: not face.free)
    options = chain(invasion_weights(face, group), [[ONE] * len(group)])
    if not any(repel(work, [*map(mul, weights, map(symbol, group))], group, narrow) for weights in options):
        return any(_grows_alone(face, x) and repel(work, [symbol(x)], [x], narrow) for x in group)
    for size in range(len(group) - 1, 0, -1):
        for part in combinations(group, size):
            if _by_inflow(work, add(map(symbol, part))) and size == 1:
                work.positive.update(part)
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


def repel(work: LimitSet, parts: Sequence[Term], group: Sequence[str], narrow: Narrow) -> bool:
    """Try the average Lyapunov function for a sum of parts, one for each state of the group."""
    setting = work.setting
    parts = [setting.read(text) for text in texts(parts)]
    slope, rates = setting.lie(add(parts)), []
    for x, part in zip(group, parts, strict=True):
        wall = symbolic.linear_roots(part, x)[0]
        fed = not group[1:] and symbolic.at(symbolic.fraction(slope)[0], {x: wall}) is not ZERO
        rest = ZERO if x == group[-1] and wall is ZERO and not fed else symbolic.at(slope, {x: wall})
        rates.append(work.continuous((slope - rest) / part))
        slope = rest
    face = _face(work, add(parts), group if symbolic.at(add(parts), dict.fromkeys(group, ZERO)) is ZERO else ())
    pace = ONE
    while (
        isinstance(work.limit, OmegaLimitSet) and not parts[1:] and parts[0] in symbolic.factors(rates[0])
    ):  # an Allee effect
        pace, rates = pace * parts[0], [symbolic.simplify(rates[0] / parts[0])]
    growing = [rel(rate, ">") for rate in rates]
    if (
        face.samples().points
        and all(face.samples().signs(rate) in (NEGATIVE, NULL) for rate in rates)
        and not face.free
    ):
        return False
    if parts[2:] and all(face.pins.get(x) is ZERO for x in group):
        face.have([rel(symbol(x), "=") for x in group])
    if not narrow(face, lambda: face.knows(growing)):
        return False
    step = {"rule": "repel", "parts": texts(parts), "rates": texts(rates), "steps": face.steps}
    return work.take(step | ({} if pace is ONE else {"pace": write(pace)}))
