"""The kernel's steps once more, with reasons. The result is one contradiction, which cites only what it needs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import Any, NoReturn

from certify.export import expressions
from certify.export.coq.derivations import (
    ONE,
    ZERO,
    Node,
    Unexported,
    as_fact,
    assume,
    both,
    derive,
    gap_of_products,
    integer,
    product_of,
    refute,
    sum_of,
)
from certify.export.coq.premises import Premises, variable
from certify.export.coq.products import denominator, factored, factored_powers
from certify.export.coq.quotients import Quotients
from certify.export.coq.systems import Clause, Contradiction, Held, Reason, Reasoned, speaks_of, unit
from certify.export.lemmas import Outline, Steps
from certify.kernel import reading
from certify.kernel.arithmetic.polynomials import Factor, Poly, analyse, coefficients, pseudo_remainder
from certify.kernel.arithmetic.systems import Fact, Powers
from certify.kernel.arithmetic.translation import atom_facts, terms_of
from certify.kernel.formulas.relations import ANY, AT_LEAST, NULL, PLUS, POSITIVE, SIGNS, TIMES, conditions, power_sign
from certify.kernel.formulas.relations import Clause as KernelClause
from certify.kernel.formulas.terms import subterms

Shown = Mapping[expressions.Clause, Node]


def replay(outline: Outline, premises: Premises, shown: Shown) -> Node:
    """A fact without any sign. `shown` has the signs that the outline has established or assumes at this place."""
    if isinstance(outline, Steps):
        try:
            _run(translated(outline, premises, shown), outline.steps)
        except Contradiction as found:
            return as_fact(found.args[0])
    learnt = dict(shown)
    for part, signs, lemma in outline.signs:
        denial = assume(premises.node(part), ANY ^ signs)
        learnt[((part, signs),)] = refute(denial, replay(lemma, premises, {**shown, ((part, ANY ^ signs),): denial}))
    return replay(outline.rest, premises, learnt)


def translated(steps: Steps, premises: Premises, shown: Shown) -> Reasoned:
    """As `translation.translate`."""
    quotients = Quotients(steps, premises, shown)

    def reasoned(clause: KernelClause) -> Clause:
        choice = premises.choice(steps.read.clause(clause), shown)
        reasons = [quotients.reason(relation, case) for relation, case in zip(clause, choice.cases, strict=True)]
        if choice.hypothesis is None:
            return unit(reasons[0])
        return Clause(list(zip(reasons, choice.cases, strict=True)), choice.hypothesis, choice.cases)

    state = Reasoned(quotients.translation.ring.nvars(), quotients.variables)
    atoms = [term for term in quotients.translation.meanings if term.op != "symbol"]
    for layer in steps.obligation:
        terms = terms_of((layer,))
        met = set(subterms(terms))
        clauses: list[KernelClause] = [(condition,) for _, condition in conditions(terms)]
        clauses += [clause for clause in layer if all(relation.signs != ANY for relation in clause)]
        clauses += [(fact,) for atom in atoms if atom in met for fact in atom_facts(atom)]
        clauses.sort(key=lambda clause: clause[0].term.op != "symbol" if clause else False)
        state, atoms = state.assuming(map(reasoned, clauses)), [atom for atom in atoms if atom not in met]
    return state


def _run(state: Reasoned, steps: Sequence[Any]) -> NoReturn:
    for step in steps:
        if step[0] == "split":
            _split(state, reading.polynomial(step[1], state.system.ring), step[2])
        state = apply_step(state, step)
    raise Unexported("the steps end without a contradiction")


def apply_step(state: Reasoned, step: Any) -> Reasoned:
    def read(text: str) -> Poly:
        return reading.polynomial(text, state.system.ring)

    match step:
        case ["define", index, top, bottom]:
            return _define(state, index, read(top), read(bottom))
        case ["eliminate", index, equation]:
            return _eliminate(state, index, read(equation))
        case ["forget", polys]:
            return state.assuming([], [factor for poly in polys for factor, _ in analyse(read(poly)).factors])
        case ["sum", products]:
            return _add_up(state, [[(read(poly), k) for poly, k in product] for product in products])
    raise Unexported("a step is of an unknown kind")


def _split(state: Reasoned, poly: Poly, cases: Mapping[str, Sequence[Any]]) -> NoReturn:
    product, known = state.sign(poly)
    number = integer(product.number.p)
    denials = [number * known]
    for op, steps in cases.items():
        case = assume(number * state.variables.factors(product.powers), SIGNS[op])
        try:
            _run(state.assuming([unit(Reason([(poly, 1)], SIGNS[op], number, case))]), steps)
        except Contradiction as found:
            if case not in found.args[0].assumes:
                raise
            denials.append(refute(case, found.args[0]))
    raise Contradiction(reduce(both, denials))


def _signed(state: Reasoned, poly: Poly) -> Node:
    """What is known of a polynomial with whole coefficients."""
    product, known = state.sign(poly)
    return integer(product.number) * known


def _define(state: Reasoned, index: int, top: Poly, bottom: Poly) -> Reasoned:
    signs, generator = TIMES[state.system.sign(top)][state.system.sign(bottom)], state.system.ring.gen(index)
    scale = denominator([*top.coeffs(), *bottom.coeffs()])
    top, bottom = top * scale, bottom * scale
    above, below = _signed(state, top), _signed(state, bottom)
    if bottom.is_one():
        new, gap = variable("Equal", state.variables.written(top))
    else:
        inverse, inverts = variable("Inverse", state.variables.written(bottom))
        new, equals = variable("Equal", state.variables.written(top) * inverse)
        gap = derive(new * below - above, below, below.plain**2 * equals + above.plain * inverts)
    equation = generator * bottom - top
    reasons = [
        Reason([(generator, 1)], signs, below, above + gap),
        Reason([(equation, 1)], NULL, integer(factored(equation).number), gap),
    ]
    return state.defining(index, new).assuming(map(unit, reasons))


def _eliminate(state: Reasoned, index: int, equation: Poly) -> Reasoned:
    divisor, write = coefficients(equation, index), state.variables
    (zero, vanishes), (lead, leads) = state.sign(equation), state.sign(divisor[-1])
    reduced: dict[Factor, Powers] = {}
    identities: dict[Factor, tuple[Node, Node, Node, Node, Node]] = {}
    for factor in state.system.factors():
        if factor.variables >> index & 1 and factor.poly.degrees()[index] >= len(divisor) - 1:
            remainder, steps = pseudo_remainder(factor.poly, divisor, index)
            reduced[factor] = [(remainder, 1), (divisor[-1], steps)]
            multiple, rest = (
                (divisor[-1] ** steps * factor.poly - remainder) / equation * zero.number,
                factored(remainder),
            )
            scale = denominator([lead.number**steps, rest.number, *multiple.coeffs()])
            a, b = integer(scale * lead.number**steps), integer(scale * rest.number)
            power, left = leads**steps, write.factors(rest.powers)
            gap = derive(a * power * write.factor(factor) - b * left, ONE, write.entry(multiple * scale) * vanishes)
            identities[factor] = (a, power, b, left, gap)  # a * power * factor - b * left is zero

    def rewritten(fact: Fact, node: Node) -> Reason:
        powers = [(p, k * n) for f, n in fact.factors for p, k in reduced.get(f, [(f.poly, 1)])]
        entries = [(write.factor(f), identities.get(f)) for f, n in fact.factors for _ in range(n)]
        rows = [(entry, *(identity or (ONE, ONE, ONE, entry, ZERO))) for entry, identity in entries]
        a, power, b = (product_of(row[place] for row in rows) for place in (1, 2, 3))
        gap = gap_of_products([((a * p * entry).plain, b * left, gap) for entry, a, p, b, left, gap in rows])
        return Reason(powers, fact.signs, b, a * power**2 * node - power.plain * gap)

    def clauses() -> Iterator[Clause]:
        yield unit(Reason([(divisor[-1], 1)], state.system.sign(divisor[-1]), ONE, leads))
        if len(divisor) > 2:
            yield unit(Reason([(equation, 1)], NULL, ONE, vanishes))
        signs = state.system.signs.items()
        units = [Held([(Fact(((f, 1),), s), state.reasons[f], None)], Clause(())) for f, s in signs]
        for held in [*units, *state.held]:
            if speaks_of(held, set(reduced)):
                yield held.origin._replace(alternatives=[(rewritten(f, node), case) for f, node, case in held.facts])

    return state.assuming(clauses(), forgetting=reduced)


def _add_up(state: Reasoned, products: Sequence[Powers]) -> Reasoned:
    total, signs, all_nonnegative = state.system.ring.constant(0), NULL, True
    numbers, nodes = [], []
    for product in products:
        value, its_signs = state.system.ring.constant(1), POSITIVE
        for poly, k in product:
            value, its_signs = value * poly**k, TIMES[its_signs][power_sign(state.system.sign(poly), k)]
        total, signs = total + value, PLUS[signs][its_signs]
        all_nonnegative &= not its_signs & ~AT_LEAST
        numbers.append(factored_powers(product).number)
        nodes.append(product_of(state.sign(poly)[1] ** k for poly, k in product))
    scale = denominator([factored(total).number, *numbers])
    times, terms = integer(scale * factored(total).number), [integer(scale * number) for number in numbers]
    summands = [number * node for number, node in zip(terms, nodes, strict=True)]
    state = state.assuming([unit(Reason([(total, 1)], signs, times, sum_of(summands)))])
    if not all_nonnegative or state.system.sign(total) != NULL:
        return state
    facts = [derive(summand, ONE, summand) for summand in summands]  # cited by number, as each is cited often
    vanishes = derive(sum_of(facts), ONE, times * state.sign(total)[1])
    return state.assuming(
        unit(Reason(product, NULL, terms[k], both(facts[k], vanishes - sum_of(facts[:k] + facts[k + 1 :]))))
        for k, product in enumerate(products)
    )
