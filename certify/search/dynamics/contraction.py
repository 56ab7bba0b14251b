"""Arguments that two solutions approach each other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from operator import mul

from certify.kernel.reading import Choice
from certify.kernel.relations import POSITIVE, rel
from certify.kernel.rules.limits import PART, Limit
from certify.kernel.terms import ONE, Term, add, derivative, ln, symbol
from certify.search import spectra, symbolic
from certify.search.dynamics.energies import per_capita
from certify.search.dynamics.narrowing import Narrowing


def contractions(work: Narrowing, twins: Sequence[str]) -> Iterator[list[Choice]]:
    """Distances between two solutions that shrink: the largest ratio, or the largest weighted difference."""
    setting, count = work.setting, len(twins)
    pair = setting.doubled(list(twins))
    known = [*work.limit.shared(), *(r.at(setting.place(pair.state_terms[count:])) for r in work.limit.shared())]
    both = Narrowing(work.search, Limit(pair, tuple(known), PART))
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
            yield both.steps
        if measure is ratio and 1 < len(rest) <= 4:
            for weights in _column_weights(work, [x.data for x, _ in rest]):
                gaps = [ln(x / y) if _by_head(work, x.data) else x - y for x, y in rest]
                sides = product((1, -1), repeat=len(rest))
                if both.ceiling([add(map(mul, signs, map(mul, weights, gaps))) for signs in sides]):
                    both.have([rel(gap, "=") for gap in gaps])
                    yield both.steps


def _by_head(work: Narrowing, name: str) -> bool:
    """Whether the state is positive and grows in proportion to itself."""
    return name in work.positive and per_capita(work.rate(symbol(name)), name) is not None


def _column_weights(work: Narrowing, names: Sequence[str]) -> Iterator[list[Term]]:
    """Weights with which each state's effect on its own growth per head outweighs its effects on the others."""
    scene = work.scene()

    def entry(x: str, y: str) -> Term | None:
        effect = symbolic.simplify(derivative(work.rate(symbol(x)) / (symbol(x) if _by_head(work, x) else 1), y))
        term = scene.worst_case(effect if x == y or scene.signs(effect) == POSITIVE else -effect, largest=True)
        for z in names:
            if term is not None and z in term.symbols:
                end = (work.high if scene.signs(derivative(term, z)) == POSITIVE else work.low).get(symbol(z))
                term = end and symbolic.at(term, {z: end})
        return term and -term

    matrix = [[e for y in names if (e := entry(x, y)) is not None] for x in names]
    if all(len(row) == len(names) for row in matrix) and all(
        map(scene.positive, found := spectra.left_weights(matrix))
    ):
        yield found
    yield [ONE] * len(names)
