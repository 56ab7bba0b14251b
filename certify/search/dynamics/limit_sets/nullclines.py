"""Chained comparison: a quantity is bounded by the zero of its own rate, taken at the worst values of the others."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, product

from certify.kernel.formulas.relations import NEGATIVE, NULL, POSITIVE, UNEQUAL
from certify.kernel.formulas.terms import ZERO, Term, add, derivative, mul, substitute, subterms, symbol
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.formulas import solving, symbolic

MAX_SIZE = 60  # subterms in a bound


def levels(work: LimitSet, quantity: Term, above: bool) -> Iterator[Term]:
    """Candidates for a bound on a state or on a weighted sum of states."""
    yield from _unique(_levels(work, quantity, above))


def _unique(terms: Iterator[Term]) -> Iterator[Term]:
    seen: set[Term] = set()
    for term in terms:
        if term not in seen:
            seen.add(term)
            yield term


def _levels(work: LimitSet, quantity: Term, above: bool) -> Iterator[Term]:
    samples, level = work.samples(), symbol("#level")
    names = [x for x in work.free if x in quantity.symbols]
    slope = _sign_bearing(work, work.rate(quantity))
    slope = samples.worst_case(slope, above) or slope
    for lead, termwise in product(names[::-1][:2], (False, True) if quantity.op == "symbol" else (False,)):
        weight = derivative(quantity, lead)
        rest = symbolic.at(quantity - weight * symbol(lead), work.pins)
        rate: Term | None = symbolic.at(slope, {lead: (level - rest) / weight})
        for other in (x for x in (*work.free, *sorted(work.setting.varying)) if x != lead):
            if rate is not None and other in rate.symbols:
                rate = work.search.tries(
                    _termwise if termwise else _at_worst, work, rate, other, {level.data: quantity}, above
                )
        if rate is None:
            continue
        roots = symbolic.linear_roots(rate, level.data)
        for factor in symbolic.factors(rate) if quantity.op == "symbol" else ():
            if len(parts := symbolic.coefficients(factor, level.data) or []) == 3:
                roots += solving.formulas(parts) or []
        roots = [root for root in roots if root is not ZERO and len(subterms([root])) <= MAX_SIZE]
        yield from (root for root in roots if samples.positive(root) or lead not in samples.one_signed)
        if above:
            yield from (symbolic.positive_part(root) for root in roots if samples.signs(root) == UNEQUAL)


def _termwise(work: LimitSet, rate: Term, name: str, back: dict[str, Term], above: bool) -> Term | None:
    """As `_at_worst`, for each term of the rate on its own."""
    terms = symbolic.in_partial_fractions(whole := symbolic.summands(rate, [name]), [name]) or whole
    parts = [
        _at_worst(work, c * shape, name, back, above) if name in shape.symbols else c * shape
        for shape, c in terms.items()
    ]
    return None if None in parts else add(filter(None, parts))


def _sign_bearing(work: LimitSet, rate: Term) -> Term:
    """The rate without its factors that are varying parameters, which are positive."""
    varying = [f for f in symbolic.factors(rate) if f.op == "symbol" and f.data in work.setting.varying]
    return symbolic.simplify(rate / mul(varying))


def _at_worst(work: LimitSet, rate: Term, name: str, back: dict[str, Term], above: bool) -> Term | None:
    """The rate at that value of another state which is worst for the bound."""
    slope = derivative(rate, name)
    trend = work.samples().signs(substitute(slope, back))
    if trend == UNEQUAL:
        vertices = [
            root
            for root in symbolic.linear_roots(slope, name)
            if root.symbols.isdisjoint({*work.setting.moving, *back})
        ]
        return symbolic.at(rate, {name: vertices[-1]}) if vertices else _leading(rate, name)
    if name in work.setting.varying:
        return symbolic.at(rate, {name: symbol(f"{'sup' if (trend == POSITIVE) == above else 'inf'}({name})")})
    if trend == NULL or (trend == POSITIVE) != above:
        return symbolic.at(rate, {name: work.low[symbol(name)]}) if symbol(name) in work.low else None
    end = work.high.get(symbol(name))
    if end is not None:
        return symbolic.at(rate, {name: end})
    return symbolic.at_infinity(rate, name) or _leading(rate, name)


def _leading(rate: Term, name: str) -> Term | None:
    parts = symbolic.coefficients(rate, name)
    return parts[-1] if parts else None


def bound_above(work: LimitSet, quantity: Term) -> bool:
    one_signed = quantity.symbols & set(work.setting.states) <= work.samples().one_signed
    if one_signed and work.bound(quantity, ZERO, above=True):
        if quantity.op != "symbol":
            work.have(
                [r for x in work.free if x in quantity.symbols for r in work.setting.read_relations([f"{x} = 0"])]
            )
        return True
    found = any(work.bound(quantity, end, above=True) for end in levels(work, quantity, above=True))
    for x in (x for x in work.free if found and one_signed and x in quantity.symbols):
        work.high.setdefault(symbol(x), symbolic.simplify(work.high[quantity] / derivative(quantity, x)))
    return found


def bound_below(work: LimitSet, quantity: Term) -> bool:
    return any(work.bound(quantity, end, above=False) for end in chain(levels(work, quantity, above=False), [ZERO]))


def by_named_constants(work: LimitSet) -> None:
    """Try the constants that the claim names as bounds on each state, in the order of their definitions."""
    setting = work.setting
    constants = [setting.read(name) for name in setting.meaning.lets if name in setting.used]
    for end in (t for t in constants if t.symbols.isdisjoint(setting.moving) and work.samples().positive(t)):
        for x, above in product(work.free, (True, False)):
            if _settles_at(work, symbol(x), end, above):
                work.bound(symbol(x), end, above)


def _settles_at(work: LimitSet, x: Term, end: Term, above: bool) -> bool:
    """Whether the state is seen not to move outwards at the constant, which shares a parameter with its rate."""
    rate = work.rate(x)
    own = {name[4:-1] if name.endswith(")") else name for name in end.symbols}
    seen = work.samples().signs(substitute(rate, {x.data: end}))
    return not own.isdisjoint(rate.symbols) and not seen & (POSITIVE if above else NEGATIVE)
