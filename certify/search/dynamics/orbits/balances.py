"""Weighted sums of states in which gains cancel against losses."""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel.formulas.relations import NEGATIVE, POSITIVE
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, symbol
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import symbolic


def unsaturated(shape: Term, states: Sequence[str]) -> dict[Term, Term]:
    """A saturating shape with its denominator at its least, as one summand; nothing if that is zero."""
    top, bottom = symbolic.fraction(shape)
    least = symbolic.at(bottom, dict.fromkeys(states, ZERO))
    found = {} if least is ZERO else symbolic.summands(top / least, states)
    return found if len(found) == 1 else {}


def balances(samples: SamplePoints) -> list[Term]:
    """Weighted sums of states in which one state's gains cancel against another's losses."""
    setting = samples.setting
    free = [x for x in setting.states if x not in samples.pins and x in samples.one_signed]
    if len(free) > 8:
        return [add(map(symbol, free))]
    rates = samples.field()
    tables = {x: symbolic.summands(rates[x], setting.states) for x in free}
    found: list[Term] = []
    for margin in (1, 2):
        for first in free:
            weights = {first: ONE}
            while (donor := _donor(samples, tables, weights, margin)) is not None:
                name, weight = donor
                weights[name] = weight
                lead = next(weights[x] for x in free if x in weights)
                found.append(add(symbolic.simplify(weights[x] / lead) * symbol(x) for x in free if x in weights))
        found += [add(map(symbol, free))] if free[1:] else []
    return list(dict.fromkeys(found))


def _donor(
    samples: SamplePoints, tables: dict[str, dict[Term, Term]], weights: dict[str, Term], margin: int
) -> tuple[str, Term] | None:
    """A further state, with its weight, that loses what the sum still gains. `margin` outweighs a linear gain."""
    others = {x: table for x, table in tables.items() if x not in weights}
    shapes = dict.fromkeys(shape for x in weights for shape in tables[x] if shape.symbols)
    for shape in sorted(shapes, key=lambda shape: shape.op == "symbol"):
        gain = symbolic.simplify(add(w * tables[x].get(shape, ZERO) for x, w in weights.items()))
        if shape.partial and not any(shape in table for table in others.values()):
            shape, scale = next(iter(unsaturated(shape, samples.setting.states).items()), (shape, ONE))
            gain = gain * scale
        if samples.signs(gain * shape) & POSITIVE and (found := _cancelling(samples, others, shape, gain)):
            name, weight = found
            return name, weight * (margin if shape.op == "symbol" else 1)
    return None


def _cancelling(
    samples: SamplePoints, tables: dict[str, dict[Term, Term]], shape: Term, gain: Term
) -> tuple[str, Term] | None:
    """The first state that has a loss of this shape, and the weight at which that makes up for gain*shape."""
    for x, table in tables.items():
        if shape in table and samples.signs(table[shape] * shape) == NEGATIVE:
            weight = samples.worst_case(symbolic.simplify(-gain / table[shape]), largest=True)
            if weight is not None and samples.positive(weight):
                return x, weight
    return None
