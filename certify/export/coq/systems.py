"""The kernel's `System`, keeping a reason for everything that it sees at sight."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from typing import NamedTuple

from certify.export.coq.derivations import (
    ONE,
    Node,
    Unexported,
    assume,
    both,
    derive,
    exhaust,
    product_of,
    refute,
)
from certify.export.coq.products import Product, Variables, factored, factored_powers
from certify.kernel.arithmetic.polynomials import Factor, Poly, indices, variable, variables_of
from certify.kernel.arithmetic.systems import Fact, Powers, System
from certify.kernel.formulas.relations import ANY, AT_LEAST, NULL, POSITIVE


class Contradiction(Exception):
    """Its argument is a node without any sign."""


class Reason(NamedTuple):
    """The product of `powers` has one of `signs`, since `times` its irreducible factors is the same as `equals`."""

    powers: Powers
    signs: int
    times: Node
    equals: Node


class Clause(NamedTuple):
    """With a `hypothesis`, the reason for each alternative rests on its case, and `failed` denies the other cases."""

    alternatives: Sequence[tuple[Reason, Node | None]]
    hypothesis: Node | None = None
    cases: Sequence[Node] = ()
    failed: Mapping[Node, Node] = {}


class Held(NamedTuple):
    """A clause as the kernel holds it: each open fact with its node and its case."""

    facts: list[tuple[Fact, Node, Node | None]]
    origin: Clause


def unit(reason: Reason) -> Clause:
    return Clause([(reason, None)])


class Reasoned:
    """Goes the kernel's way, in the kernel's order. `system` is the kernel's state, and the rest its reasons.

    Where the kernel's system would be contradictory, `Contradiction` is raised.
    """

    def __init__(self, size: int, variables: Variables) -> None:
        self.system, self.variables = System(size), variables
        self.reasons: dict[Factor, Node] = {}
        self.held: list[Held] = []

    def defining(self, index: int, node: Node) -> Reasoned:
        new = copy(self)
        new.variables = self.variables.defining(index, node)
        return new

    def assuming(self, clauses: Iterable[Clause], forgetting: Iterable[Factor] = ()) -> Reasoned:
        new, forgotten = copy(self), set(forgetting)
        system = new.system = copy(self.system)
        system.signs = {factor: signs for factor, signs in system.signs.items() if factor not in forgotten}
        kept = ~sum(factor.variables for factor in forgotten if len(factor.poly) == 1)
        system.nonnegative, system.nonzero = system.nonnegative & kept, system.nonzero & kept
        new.reasons = {factor: self.reasons[factor] for factor in system.signs}
        new.held = [held for held in self.held if not speaks_of(held, forgotten)]
        for clause in clauses:
            new._absorb(Held([(*new._fact(reason), case) for reason, case in clause.alternatives], clause))
        new._propagate()
        return new

    def sign(self, poly: Poly) -> tuple[Product, Node]:
        """The polynomial, and what is known of the product of its factors."""
        product = factored(poly)
        if self._is_plain(poly):
            return product, self._plain(poly)
        rest = self.system._cancelled(self.system._fact([(poly, 1)], POSITIVE)).factors
        powers = Counter({factor: product.powers[factor] for factor, _ in rest})
        node = self._known(powers)
        for held in self.held:
            if len(held.facts) == 1 and held.facts[0][0].factors == rest:
                node = both(node, held.facts[0][1] * self._known(powers - Counter(dict(rest))))
        return product, node * self._known(product.powers - powers)

    def _known(self, powers: Mapping[Factor, int]) -> Node:
        return product_of(self._factor_sign(factor) ** count for factor, count in powers.items())

    def _factor_sign(self, factor: Factor) -> Node:
        node, evident = self.variables.factor(factor), self.system.evident_sign(factor)
        if evident != ANY and len(factor.poly) > 1:
            node = self._evident(node, factor.variables, evident)
        return both(self.reasons[factor], node) if factor in self.reasons else node

    def _evident(self, entry: Node, mask: int, signs: int) -> Node:
        variables = (variable(self.system.size, index) for index in indices(mask))
        return Node("Evident", tuple(self.reasons[v] for v in variables if v in self.reasons), None, signs, entry)

    def _is_plain(self, poly: Poly) -> bool:
        """Whether the kernel takes the polynomial for a constant, by its coefficients."""
        return not poly.is_constant() and not self.system._fact([(poly, 1)], ANY).factors

    def _plain(self, poly: Poly) -> Node:
        product = factored(poly)
        if all(factor.plain for factor in product.powers):
            return self._known(product.powers)
        whole = self._evident(self.variables.entry(poly / product.number), variables_of(poly), POSITIVE)
        return derive(self.variables.factors(product.powers), ONE, whole)

    def _fact(self, reason: Reason) -> tuple[Fact, Node]:
        fact = self.system._fact(reason.powers, reason.signs)
        times, equals, powers = reason.times, reason.equals, factored_powers(reason.powers).powers
        for poly, exponent in reason.powers:
            if powers and self._is_plain(poly):
                times, powers = times * self._plain(poly) ** exponent, powers - (factored(poly) ** exponent).powers
        reduced, write = Counter(dict(fact.factors)), self.variables.factors
        exponent = 1
        if fact.signs & NULL and powers != reduced:  # the product may vanish, so its square part cannot be cancelled
            exponent = max(powers.values()) | 1
            equals *= write({factor: count * exponent - powers[factor] for factor, count in reduced.items()})
        else:
            times *= write(powers - reduced)
        node = derive(write(reduced), times, equals, exponent)
        if node.signs & ~fact.signs:
            raise Unexported("a sign was not confirmed")
        return fact, node

    def _absorb(self, held: Held) -> None:
        origin, open_facts = held.origin, []
        for before, node, case in held.facts:
            fact = self.system._cancelled(before)
            if len(fact.factors) < len(before.factors):
                cancelled = self._known(Counter(dict(before.factors)) - Counter(dict(fact.factors)))
                node = derive(self.variables.factors(dict(fact.factors)), cancelled, node)
            possible = self.system._product(fact.factors)
            if possible and not possible & ~fact.signs:
                return
            if possible & fact.signs:
                open_facts.append((fact, node, case))
                continue
            absurd = both(node, self._known(dict(fact.factors)))
            if case is None:
                raise Contradiction(absurd)
            origin = origin._replace(failed={**origin.failed, case: refute(case, absurd)})
        if not open_facts:
            raise Contradiction(_exhausted(origin, {}))
        if len(open_facts) == 1:
            fact, node, case = open_facts[0]
            if case is not None:
                denial = assume(node, ANY ^ node.signs)
                node = refute(denial, _exhausted(origin, {case: refute(case, both(node, denial))}))
            open_facts, origin = [(fact, node, None)], Clause(())
            self._narrow(fact, node)
        if len(open_facts) > 1 or len(open_facts[0][0].factors) > 1:
            self.held.append(Held(open_facts, origin))

    def _narrow(self, fact: Fact, node: Node) -> None:
        after = copy(self.system)
        after.signs = dict(after.signs)
        after._narrow(fact)
        for factor, count in fact.factors:
            if after.signs.get(factor) != self.system.signs.get(factor):
                self._learn(factor, count, fact, node, after.signs[factor])

    def _learn(self, factor: Factor, count: int, fact: Fact, node: Node, signs: int) -> None:
        entry, others = self.variables.factor(factor), self._known({f: k for f, k in fact.factors if f != factor})
        reason = both(derive(entry, others, node, count), self._factor_sign(factor))
        if not reason.signs:
            raise Contradiction(reason)
        self.system.signs[factor], self.reasons[factor] = signs, reason
        if len(factor.poly) == 1:
            self.reasons[factor] = derive(entry, ONE, reason)  # `Evident` cites facts, and only those about variables
            self.system.nonnegative |= 0 if signs & ~AT_LEAST else factor.variables
            self.system.nonzero |= 0 if signs & NULL else factor.variables

    def _propagate(self) -> None:
        before = None
        while before != self.system.signs:
            before = dict(self.system.signs)
            clauses: dict[tuple[Fact, ...], Held] = {}
            for held in self.held:
                clauses.setdefault(tuple(fact for fact, _, _ in held.facts), held)
            self.held = []
            for held in clauses.values():
                self._absorb(held)
            for factor in self.system.signs:
                if not self.system.factor_sign(factor):
                    raise Contradiction(self._factor_sign(factor))
        self.system.clauses = [tuple(fact for fact, _, _ in held.facts) for held in self.held]


def speaks_of(held: Held, factors: set[Factor]) -> bool:
    return any(factor in factors for fact, _, _ in held.facts for factor, _ in fact.factors)


def _exhausted(origin: Clause, last: Mapping[Node, Node]) -> Node:
    assert origin.hypothesis is not None
    return exhaust(origin.hypothesis, (last.get(case) or origin.failed[case] for case in origin.cases))
