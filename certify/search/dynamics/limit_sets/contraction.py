"""Arguments that two solutions approach each other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import mul

from certify.kernel.formulas.relations import NEGATIVE, POSITIVE, rel
from certify.kernel.formulas.terms import ONE, Term, add, derivative, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.theorems.contraction import require_dominant_columns
from certify.kernel.theorems.sets import BackwardInvariantSet
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.limit_sets.nullclines import by_named_constants
from certify.search.dynamics.lyapunov.energies import per_capita
from certify.search.formulas import spectra, symbolic
from certify.search.session import texts


def contractions(work: LimitSet) -> Iterator[Choice]:
    """Largest distances suit states that help each other, and sums of distances suit the rest."""
    for way in (_by_pairs, _by_columns)[:: 1 if work.samples().cooperative() else -1]:
        yield from way(work)


def _by_pairs(work: LimitSet) -> Iterator[Choice]:
    """Distances between two solutions that shrink: the largest ratio, or the largest difference."""
    setting, count, twins = work.setting, len(work.setting.states), list[str]()
    for name in setting.states:
        twins.append(work.search.name(f"{name}_2", twins))
    pair = setting.doubled(twins)
    known = [*work.known_uniformly(), *(r.at(setting.place(pair.state_terms[count:])) for r in work.known_uniformly())]
    both = LimitSet(work.search, BackwardInvariantSet(pair, tuple(known)))
    couples = list(zip(setting.state_terms, pair.state_terms[count:], strict=True))

    def ratio(x: Term, y: Term) -> Term:
        return x / y - 1 if x.data in work.positive or y.data in work.positive else x - y

    for measure in (ratio, Term.__sub__):
        for x, y in couples * 2:
            free = x.data in both.free and y.data in both.free
            if free and both.ceiling([measure(x, y)]) and both.ceiling([measure(y, x)]):
                both.have([rel(x, "=", y)])
        rest = [(x, y) for x, y in couples if x.data in both.free and y.data in both.free]
        forth, back = [measure(x, y) for x, y in rest], [measure(y, x) for x, y in rest]
        turns = (both.ceiling(forth[k:] + forth[:k]) and both.ceiling(back[k:] + back[:k]) for k in range(len(rest)))
        if not rest or any(turns) or both.ceiling(forth + back):
            yield {"twins": twins, "pair": both.steps}


def _by_columns(work: LimitSet) -> Iterator[Choice]:
    by_named_constants(work)
    for choice in _dominant_columns(work):
        with work.search.harder():
            passes = work.search.passes(require_dominant_columns, work.setting, work.limit, choice)
        if passes:
            yield {"columns": choice}


def _dominant_columns(work: LimitSet) -> Iterator[Choice]:
    """Weights for the distances in each state or its logarithm, on the box of the bounds that are known."""
    setting, samples, names = work.setting, work.samples(), work.setting.abbreviations()
    states = [x for x in setting.states if x in work.free]
    if len(states) < max(2, len(setting.states)) or len(states) > 6:
        return
    logarithms = [x for x in states if _by_head(work, x)]
    box = [rel(x, ">") for x in setting.state_terms if x.data in work.positive]
    for x in setting.state_terms:
        box += [rel(x, op, side[x]) for op, side in ((">=", work.low), ("<=", work.high)) if x in side]
    rates = [f / (x if x.data in logarithms else 1) for f, x in zip(setting.field, setting.state_terms, strict=True)]
    columns = [[symbolic.simplify(derivative(rate, x)) for rate in rates] for x in states]
    sizes = [[-e if samples.signs(e) == NEGATIVE else e for e in column] for column in columns]
    others = [texts(column[:j] + column[j + 1 :]) for j, column in enumerate(sizes)]
    for weights in _column_weights(work, states):
        totals = [add(map(mul, weights, [*c[:j], columns[j][j], *c[j + 1 :]])) for j, c in enumerate(sizes)]
        if all(samples.signs(total) == NEGATIVE for total in totals):
            walls = [write(side, names) for side in box]
            yield {"box": walls, "weights": texts(weights), "logarithms": logarithms, "sizes": others}


def _by_head(work: LimitSet, name: str) -> bool:
    """Whether the state is positive and grows in proportion to itself."""
    return name in work.positive and per_capita(work.rate(symbol(name)), name) is not None


def _column_weights(work: LimitSet, names: Sequence[str]) -> Iterator[list[Term]]:
    """Weights with which each state's effect on its own growth per head outweighs its effects on the others."""
    samples = work.samples()
    yield [ONE] * len(names)

    def entry(x: str, y: str) -> Term | None:
        effect = symbolic.simplify(derivative(work.rate(symbol(x)) / (symbol(x) if _by_head(work, x) else 1), y))
        term = samples.worst_case(effect if x == y or samples.signs(effect) == POSITIVE else -effect, largest=True)
        for z in names:
            if term is not None and z in term.symbols:
                end = (work.high if samples.signs(derivative(term, z)) == POSITIVE else work.low).get(symbol(z))
                term = end and symbolic.at(term, {z: end})
        return term and -term

    matrix = [[e for y in names if (e := entry(x, y)) is not None] for x in names]
    if all(len(row) == len(names) for row in matrix) and all(
        map(samples.positive, found := spectra.left_weights(matrix))
    ):
        yield found
