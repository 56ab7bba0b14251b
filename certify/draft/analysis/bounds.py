"""Invariance of the domain, conserved totals, and upper bounds by comparison with a linear or logistic equation."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from certify.draft.analysis.signs import Condition, Signs
from certify.draft.formulas import LONG, length, show
from certify.draft.sentences import every_solution
from certify.draft.sheet import Proposal, Sheet, Value
from certify.kernel.formulas.relations import AT_LEAST, POSITIVE, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, substitute, symbol
from certify.search.formulas import symbolic
from certify.spec.writer import write_relation

MAX_PAIRED_STATES = 8


def positive_states(signs: Signs) -> list[str]:
    domain = signs.setting.domain
    return [
        x for x in signs.setting.states if any(r.term is symbol(x) and r.signs in (POSITIVE, AT_LEAST) for r in domain)
    ]


def inward_conditions(signs: Signs) -> list[Condition]:
    """Conditions on parameters under which no state is used up where it is zero, unless it always is."""
    setting, found = signs.setting, []
    for x in positive_states(signs):
        inflow = substitute(setting.field[setting.states.index(x)], {x: ZERO})
        found += [Condition(c) for c in symbolic.summands(inflow, setting.states).values() if c.symbols]
    return [c for c in found if not signs.shows(rel(c.term, ">=")) and not signs.shows(rel(c.term, "<="))]


def propose_bounds(sheet: Sheet) -> None:
    signs = Signs(sheet)
    setting, given = signs.setting, signs.needed(inward_conditions(signs)) or []
    assume, total = signs.texts(given), add(setting.state_terms)
    solutions = every_solution(sheet.model)
    if setting.states[1:] and symbolic.simplify(setting.lie(total)) is ZERO:
        sheet.propose(
            "total-conserved", "the sum of the states is constant along solutions", "holds", f"lie({show(total)}) = 0"
        )
    bounded = Proposal("bounded", f"{solutions} is bounded", "bounded", True, assume)
    if not sheet.model.domain:
        sheet.proposals.append(bounded)
        return
    then = [bounded]
    if not setting.varying and len(positive_states(signs)) == len(setting.states):
        for quantity, bound in _upper_bounds(signs, given):
            id = "bound-" + (
                "total"
                if quantity is total and setting.states[1:]
                else "-".join(sorted(quantity.symbols & set(setting.states)))
            )
            body: Value = {show(quantity): {"max": bound}}
            says = f"along {solutions}, the limsup of {show(quantity)} is at most {bound}"
            then.append(Proposal(id, says, "ultimate_bounds", body, assume))
    domain = [write_relation(relation) for relation in sheet.model.domain]
    says = f"{solutions} stays so while it exists"
    sheet.proposals.append(Proposal("domain-invariant", says, "invariant", domain, assume, then, doubted=assume))


def _upper_bounds(signs: Signs, given: Sequence[Condition]) -> Iterator[tuple[Term, str]]:
    """On the sum of all states; on each state, given those bounded so far; and on sums of two that bound a new one."""
    setting, known = signs.setting, dict[str, Term]()
    states = setting.states
    groups: list[tuple[str, ...]] = [(x,) for x in states]
    if len(states) > 1:
        groups += [states, *(combinations(states, 2) if 2 < len(states) <= MAX_PAIRED_STATES else ())]
    while groups := [group for group in groups if not known.keys() >= set(group)]:
        for group in groups:
            if limit := _limit(signs, given, group, known):
                break
        else:
            return
        gain, rates = limit
        least = symbol(f"min({', '.join(map(show, rates))})") if rates[1:] else rates[0]
        bound = gain / least if rates[1:] else symbolic.simplify(gain / least)
        if length(bound) > LONG:
            return
        known = dict.fromkeys(group, bound) | known
        yield add(map(symbol, group)), show(bound)


def _limit(
    signs: Signs, given: Sequence[Condition], group: Sequence[str], known: Mapping[str, Term]
) -> tuple[Term, list[Term]] | None:
    """`gain` and `rates` such that the sum of the group ends below `gain/min(rates)`, if comparison suggests any."""
    others = {x: bound for x, bound in known.items() if x not in group}
    comparison = _linear_comparison(signs, given, group, _majorant(signs, given, group, others))
    if comparison is None:
        return None
    gain, rates = comparison
    if not all(signs.shows(rel(rate, ">"), given) for rate in rates):
        return None
    if not signs.shows(rel(gain, ">"), [*given, *map(Condition, others.values())]):
        gain = symbol(f"max({show(symbolic.simplify(gain))}, 0)")
    least = [a for a in rates if not any(b is not a and signs.shows(rel(b, "<=", a), given) for b in rates)]
    return symbolic.simplify(gain), least or rates


def _majorant(signs: Signs, given: Sequence[Condition], group: Sequence[str], others: Mapping[str, Term]) -> Term:
    """The rate of the group's sum, with other states at their bounds, and no losses but linear and logistic ones."""
    setting = signs.setting
    parts = symbolic.summands(setting.lie(add(map(symbol, group))), setting.states)
    positive = [*given, *(Condition(x) for x in setting.state_terms)]
    kept = []
    for shape, coefficient in parts.items():
        is_own = any(shape is symbol(x) or shape is symbol(x) ** 2 for x in group) or shape is ONE
        if is_own or not signs.shows(rel(shape * coefficient, "<="), positive):
            kept.append(coefficient * substitute(shape, others))
    return add(kept)


def _linear_comparison(
    signs: Signs, given: Sequence[Condition], group: Sequence[str], majorant: Term
) -> tuple[Term, list[Term]] | None:
    """The majorant as a constant gain, less each state at some rate. For one logistic state, that is per capita."""
    parts = symbolic.summands(majorant, signs.setting.states)
    gain, rates = parts.pop(ONE, ZERO), []
    for x in map(symbol, group):
        linear, square = parts.pop(x, ZERO), parts.pop(x**2, ZERO)
        if square is not ZERO and len(group) == 1 and gain is ZERO:
            gain, rates = linear, [-square]
        elif square is not ZERO:  # any rate will do for a logistic state, at the price of a larger gain
            gain -= (linear + 1) ** 2 / (4 * square)
            rates.append(ONE if signs.shows(rel(square, "<"), given) else ZERO)
        else:
            rates.append(-linear)
    if parts or gain is ZERO:
        return None
    return gain, list(dict.fromkeys(map(symbolic.simplify, rates)))
