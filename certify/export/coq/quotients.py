"""From the statement's expressions to the kernel's polynomials, with a reason for every cancellation."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from functools import cache, reduce
from math import gcd, lcm, prod
from operator import add, or_
from typing import NamedTuple

from flint import fmpq

from certify.export.coq.derivations import (
    ZERO,
    Node,
    assume,
    both,
    derive,
    exhaust,
    gap_of_products,
    integer,
    product_of,
    refute,
    sum_of,
)
from certify.export.coq.premises import Premises, is_reciprocal
from certify.export.coq.products import UNIT, Product, Variables, factored, factored_powers, multiplied
from certify.export.coq.systems import Contradiction, Reason
from certify.export.expressions import Clause, Expr, minus
from certify.export.lemmas import Steps, congruence, twins
from certify.kernel.arithmetic.polynomials import Factor, Poly
from certify.kernel.arithmetic.translation import ATOMS, terms_of, translate
from certify.kernel.formulas.relations import UNEQUAL, Rel
from certify.kernel.formulas.terms import subterms


class Quotient(NamedTuple):
    """`gap` shows that `expression * bottom - top` is zero. Both numbers are whole."""

    top: Product
    bottom: Product
    gap: Node


class Quotients:
    def __init__(self, steps: Steps, premises: Premises, shown: Mapping[Clause, Node]) -> None:
        self.read, self.premises, self.shown = steps.read, premises, shown
        self.translation = translate(steps.obligation)[0]
        nodes = [premises.node(self.read(term)) for term in self.translation.meanings]
        self.variables = Variables(nodes + [ZERO] * (self.translation.ring.nvars() - len(nodes)))
        opaque = [term for term in subterms(terms_of(steps.obligation)) if term.op in ("symbol", *ATOMS)]
        self._polys = {self.read(term): self.translation.quotient(term)[0] for term in opaque}
        self._twins = {self.read(atom): self.read(first) for atom, first in twins(steps.obligation, self.read)}
        self._nonzero: dict[Factor, Node] = {}
        self.quotient = cache(self._quotient)

    def reason(self, relation: Rel, fact: Node) -> Reason:
        """From a fact about the relation's expression to one about the product that the kernel makes of it."""
        expr, powers = self.read(relation.term), self.translation.powers(relation.term)
        top, bottom, gap = self.quotient(expr)
        below = self._signed(bottom)
        equals = below**2 * self.premises.about(expr, fact) - below.plain * gap
        uncancelled = factored_powers(powers).powers - (top * bottom).powers
        equals *= product_of(self._nonzero[factor] ** count for factor, count in uncancelled.items())
        return Reason(powers, relation.signs, integer(top.number * bottom.number), equals)

    def _signed(self, bottom: Product) -> Node:
        return product_of([integer(bottom.number), *(self._nonzero[f] ** k for f, k in bottom.powers.items())])

    def _quotient(self, expr: Expr) -> Quotient:
        if expr in self._polys:
            return Quotient(factored(self._polys[expr]), UNIT, self._twin_gap(expr) if expr in self._twins else ZERO)
        if expr.op == "int":
            return Quotient(Product(fmpq(expr.data), Counter()), UNIT, ZERO)
        if is_reciprocal(expr):
            return Quotient(UNIT, self.quotient(expr.args[0]).top, ZERO)
        if expr.op == "inv":
            return self._inverse(expr)
        if expr.op == "neg":
            top, bottom, gap = self.quotient(expr.args[0])
            return Quotient(Product(-top.number, top.powers), bottom, -gap)
        args = [(self.premises.node(arg), self.quotient(arg)) for arg in expr.args]
        top, bottom, gap = self._sum(args) if expr.op == "add" else self._product(args, expr.data or 1)
        if self.premises.has_variable(expr):
            gap += self.premises.variable(expr)[1] * self.variables.product(bottom)
        elif not self._twins:
            gap = ZERO
        shared = bottom.powers if top.number == 0 else top.powers & bottom.powers
        common = Product(fmpq(gcd(int(top.number), int(bottom.number))), shared)
        return self._concluded(expr, top / common, bottom / common, self._signed(common), gap)

    def _concluded(self, expr: Expr, top: Product, bottom: Product, times: Node, equals: Node) -> Quotient:
        node, write = self.premises.node(expr), self.variables.product
        if equals is ZERO and not bottom.powers and all(len(factor.poly) == 1 for factor in top.powers):
            return Quotient(top, bottom, ZERO)  # a monomial, which needs no line
        return Quotient(top, bottom, derive(node * write(bottom) - write(top), times, equals))

    def _sum(self, args: list[tuple[Node, Quotient]]) -> Quotient:
        bottoms = [quotient.bottom for _, quotient in args]
        bottom = Product(fmpq(lcm(*(int(b.number) for b in bottoms))), reduce(or_, (b.powers for b in bottoms)))
        top = factored(reduce(add, (self._expanded(q.top * (bottom / q.bottom)) for _, q in args)))
        gaps = (q.gap * self.variables.product(bottom / q.bottom) for _, q in args)
        return Quotient(top, bottom, sum_of(gaps))

    def _expanded(self, product: Product) -> Poly:
        start = self.translation.ring.constant(product.number)
        return prod((factor.poly**count for factor, count in product.powers.items()), start=start)

    def _product(self, args: list[tuple[Node, Quotient]], k: int) -> Quotient:
        """The k-th power of the product."""
        write = self.variables.product
        factors = [(node * write(q.bottom), write(q.top), q.gap) for node, q in args]
        a, b = (product_of(factor[side] for factor in factors) for side in (0, 1))
        gap = gap_of_products(factors) * sum_of(a**j * b ** (k - 1 - j) for j in range(k))
        return Quotient(multiplied(q.top for _, q in args) ** k, multiplied(q.bottom for _, q in args) ** k, gap)

    def _inverse(self, expr: Expr) -> Quotient:
        divisor, (top, bottom, gap) = self._divisor(expr.args[0]), self.quotient(expr.args[0])
        nonzero = derive(self.variables.factors(top.powers), integer(top.number), divisor * self._signed(bottom) - gap)
        if top.number == 0:
            raise Contradiction(nonzero)
        for factor, count in top.powers.items():
            others = self.variables.factors({f: k for f, k in top.powers.items() if f != factor})
            self._nonzero.setdefault(factor, derive(self.variables.factor(factor), others, nonzero, count))
        equals = self.variables.product(top) * self.premises.variable(expr)[1] - divisor.plain * gap
        return self._concluded(expr, bottom, top, divisor**2, equals)

    def _divisor(self, expr: Expr) -> Node:
        """That it is not zero. Of a power, the statement may say so of the base."""
        clause = ((expr.whole, UNEQUAL),)
        if expr.op == "pow" and clause not in self.premises.statement.hypotheses:
            power = self._divisor(expr.args[0]) ** expr.data
            return power + self.premises.variable(expr)[1] if self.premises.has_variable(expr) else power
        return self.premises.about(expr, self.premises.choice(clause, self.shown).cases[0])

    def _twin_gap(self, atom: Expr) -> Node:
        """That the atom equals the earlier one whose variable it has."""
        first = self._twins[atom]
        choice = self.premises.choice(congruence(atom, first), {})
        assert choice.hypothesis is not None
        reasons: list[Node] = []
        for left, right in zip(atom.args, first.args, strict=True):
            if left.whole is not right.whole:
                case, difference = choice.cases[len(reasons)], minus(left, right)
                _, bottom, gap = self.quotient(difference)
                equal = derive(self.premises.node(difference), self._signed(bottom), gap)
                reasons.append(refute(case, both(self.premises.about(difference, case), equal)))
        unequal = assume(choice.cases[-1], UNEQUAL)
        return refute(unequal, exhaust(choice.hypothesis, [*reasons, unequal]))
