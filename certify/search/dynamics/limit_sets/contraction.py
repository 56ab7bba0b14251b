"""Arguments that two solutions approach each other."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from operator import mul
from typing import NamedTuple

from certify.kernel.formulas.relations import NEGATIVE, POSITIVE, Rel, rel
from certify.kernel.formulas.terms import ONE, Term, add, derivative, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.theorems.contraction import require_dominant_columns
from certify.kernel.theorems.sets import BackwardInvariantSet
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.limit_sets.nullclines import by_named_constants
from certify.search.dynamics.lyapunov.families import per_capita
from certify.search.formulas import spectra, symbolic
from certify.search.methods import (
    ODES,
    Circumstances,
    Example,
    Family,
    Method,
    Table,
    When,
    proposals,
)
from certify.search.session import texts


class MergingTask(NamedTuple):
    """To show that any two solutions near the limit set approach each other."""

    limit_set: LimitSet
    is_cooperative: bool

    @property
    def circumstances(self) -> Circumstances:
        return self.limit_set.circumstances


def contractions(limit_set: LimitSet) -> Iterator[Choice]:
    """Largest distances suit states that help each other, and sums of distances suit the rest."""
    return proposals(CONTRACTIONS, MergingTask(limit_set, limit_set.samples().cooperative()))


def _by_pairs(limit_set: LimitSet) -> Iterator[Choice]:
    """Distances between two solutions that shrink: the largest ratio, or the largest difference."""
    setting, twins = limit_set.setting, list[str]()
    for name in setting.states:
        twins.append(limit_set.search.name(f"{name}_2", twins))
    pair, known = setting.doubled(twins), limit_set.known_uniformly()
    second = pair.state_terms[len(twins) :]
    known += [r.at(setting.place(second)) for r in known]
    both = LimitSet(limit_set.search, BackwardInvariantSet(pair, tuple(known)))
    couples = list(zip(setting.state_terms, second, strict=True))

    def ratio(x: Term, y: Term) -> Term:
        return x / y - 1 if x.data in limit_set.positive or y.data in limit_set.positive else x - y

    for distance in (ratio, Term.__sub__):
        if _coincide(both, couples, distance):
            yield {"twins": twins, "pair": both.steps}


def _coincide(both: LimitSet, couples: list[tuple[Term, Term]], distance: Callable[[Term, Term], Term]) -> bool:
    """Show each state equal to its twin: one at a time, and then the rest together."""

    def are_free(x: Term, y: Term) -> bool:
        return x.data in both.free and y.data in both.free

    for x, y in couples * 2:
        if are_free(x, y) and both.ceiling([distance(x, y)]) and both.ceiling([distance(y, x)]):
            both.have([rel(x, "=", y)])
    rest = [(x, y) for x, y in couples if are_free(x, y)]
    forth, back = [distance(x, y) for x, y in rest], [distance(y, x) for x, y in rest]
    turns = (both.ceiling(forth[k:] + forth[:k]) and both.ceiling(back[k:] + back[:k]) for k in range(len(rest)))
    return not rest or any(turns) or both.ceiling(forth + back)


def _by_columns(limit_set: LimitSet) -> Iterator[Choice]:
    by_named_constants(limit_set)
    for choice in _dominant_columns(limit_set):
        with limit_set.search.harder():
            passes = limit_set.search.passes(require_dominant_columns, limit_set.setting, limit_set.limit, choice)
        if passes:
            yield {"columns": choice}


def _dominant_columns(limit_set: LimitSet) -> Iterator[Choice]:
    """Weights for the distances in each state or its logarithm, on the box of the bounds that are known."""
    setting, samples, names = limit_set.setting, limit_set.samples(), limit_set.setting.abbreviations()
    states = limit_set.free
    if len(states) < max(2, len(setting.states)) or len(states) > 6:
        return
    logarithms = [x for x in states if _grows_per_capita(limit_set, x)]
    box = [write(side, names) for side in _known_box(limit_set)]
    rates = [f / (x if x.data in logarithms else 1) for f, x in zip(setting.field, setting.state_terms, strict=True)]
    columns = [[symbolic.simplify(derivative(rate, x)) for rate in rates] for x in states]
    sizes = [[-e if samples.signs(e) == NEGATIVE else e for e in column] for column in columns]
    others = [texts(column[:j] + column[j + 1 :]) for j, column in enumerate(sizes)]
    for weights in _column_weights(limit_set, states):
        totals = [add(map(mul, weights, [*c[:j], columns[j][j], *c[j + 1 :]])) for j, c in enumerate(sizes)]
        if all(samples.signs(total) == NEGATIVE for total in totals):
            yield {"box": box, "weights": texts(weights), "logarithms": logarithms, "sizes": others}


def _known_box(limit_set: LimitSet) -> list[Rel]:
    states = limit_set.setting.state_terms
    box = [rel(x, ">") for x in states if x.data in limit_set.positive]
    for x in states:
        box += [rel(x, op, side[x]) for op, side in ((">=", limit_set.low), ("<=", limit_set.high)) if x in side]
    return box


def _grows_per_capita(limit_set: LimitSet, name: str) -> bool:
    """Whether the state is positive and grows in proportion to itself."""
    return name in limit_set.positive and per_capita(limit_set.rate(symbol(name)), name) is not None


def _column_weights(limit_set: LimitSet, names: Sequence[str]) -> Iterator[list[Term]]:
    """Weights with which each state's effect on its own growth per capita outweighs its effects on the others."""
    samples = limit_set.samples()
    yield [ONE] * len(names)

    def entry(x: str, y: str) -> Term | None:
        growth = limit_set.rate(symbol(x)) / (symbol(x) if _grows_per_capita(limit_set, x) else 1)
        effect = symbolic.simplify(derivative(growth, y))
        term = samples.worst_case(effect if x == y or samples.signs(effect) == POSITIVE else -effect, largest=True)
        for z in names:
            if term is not None and z in term.symbols:
                ends = limit_set.high if samples.signs(derivative(term, z)) == POSITIVE else limit_set.low
                end = ends.get(symbol(z))
                term = end and symbolic.at(term, {z: end})
        return term and -term

    matrix = [[e for y in names if (e := entry(x, y)) is not None] for x in names]
    if all(len(row) == len(names) for row in matrix):
        weights = spectra.left_weights(matrix)
        if all(map(samples.positive, weights)):
            yield weights


LARGEST_DISTANCE: Method[MergingTask, Iterator[Choice]] = Method(
    name="the largest ratio or difference between two solutions",
    run=lambda task: _by_pairs(task.limit_set),
    family=Family.CONTRACTION,
    models=ODES,
    example=Example("odes: {x: x*(r - x)}, parameters: {varying: [r]}", "solutions_merge: true"),
)

CONTRACTIONS: Table[MergingTask, Iterator[Choice]] = Table(
    LARGEST_DISTANCE.only(When("The states help each other.", lambda task: task.is_cooperative)),
    Method(
        name="a weighted sum of distances, by dominant columns of the Jacobian",
        run=lambda task: _by_columns(task.limit_set),
        family=Family.CONTRACTION,
        models=ODES,
        example=Example(
            "odes: {x: x*(r - a*x - b*y), y: y*(s - c*x - d*y)}, parameters: {varying: [r, s], positive: [a, b, c, d]}",
            "assume: [inf(r)*d > b*sup(s), inf(s)*a > c*sup(r)], solutions_merge: true",
        ),
    ),
    LARGEST_DISTANCE.only(When("The states do not all help each other.", lambda task: not task.is_cooperative)),
)
