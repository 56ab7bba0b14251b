"""What a script starts from: the statement's hypotheses, and a variable for each subexpression that needs one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial, reduce
from math import prod

from certify.export.coq.derivations import ONE, Node, Unexported, assume, integer, operation
from certify.export.expressions import VARIABLES, Clause, Expr
from certify.export.statements import Statement
from certify.kernel.formulas.relations import ANY, NULL, POSITIVE

MAX_INLINE_TERMS = 40


@dataclass(frozen=True)
class Choice:
    """A clause. If it has a `hypothesis`, its `cases` are assumptions; if not, its only case is a fact."""

    hypothesis: Node | None
    cases: list[Node]


def variable(kind: str, definition: Node, meaning: Expr | None = None) -> tuple[Node, Node]:
    """A variable that is `Equal` to the definition or is its `Inverse`, and the fact that says so."""
    new = Node("X", data=(meaning, kind, definition))
    return new, _definition(kind, new, definition)


def is_reciprocal(expr: Expr) -> bool:
    """Whether it is one over a positive whole number, which a script has as a coefficient."""
    return expr.op == "inv" and expr.args[0].op == "int" and expr.args[0].data > 0


def _definition(kind: str, left: Node, right: Node) -> Node:
    plain = left - right if kind == "Equal" else right * (left * right - ONE)
    return Node("definition", data=(kind, left, right), signs=NULL, plain=plain)


class Premises:
    def __init__(self, statement: Statement) -> None:
        self.statement = statement
        self.node, self.variable, self.terms = cache(self._node), cache(self._variable), cache(self._terms)
        self._given = cache(self._hypothesis)
        self._denied = {((expr, ANY ^ signs),): place for place, (expr, signs) in enumerate(statement.goal)}

    def _node(self, expr: Expr) -> Node:
        """The expression in a script. Coq converts the one into the other, so their shapes agree."""
        return self.variable(expr)[0] if self.has_variable(expr) else self._unfolded(expr)

    def has_variable(self, expr: Expr) -> bool:
        return expr.op in (*VARIABLES, "part") or not (expr.op == "neg" or self.is_small(expr))

    def is_small(self, expr: Expr) -> bool:
        """Whether it is a polynomial that Coq may multiply out at once."""
        return self.terms(expr) <= MAX_INLINE_TERMS

    def _terms(self, expr: Expr) -> int:
        """A bound on the number of monomials, or some number above the limit."""
        if expr.op in (*VARIABLES, "part", "int") or is_reciprocal(expr):
            return 1
        sizes, too_many = [self.terms(arg) for arg in expr.args], MAX_INLINE_TERMS + 1
        if expr.op == "inv":
            return too_many
        return min(too_many, sum(sizes) if expr.op == "add" else prod(sizes) ** min(expr.data or 1, too_many))

    def _variable(self, expr: Expr) -> tuple[Node, Node]:
        """The variable for an expression, and the fact that defines it."""
        if expr.op == "part" or (expr.op in VARIABLES and expr is not expr.whole):
            return self.variable(expr.whole)
        if expr.op in VARIABLES:
            return Node("X", data=(expr, "", None)), integer(0)
        if expr.op == "inv" and not is_reciprocal(expr):
            return variable("Inverse", self.node(expr.args[0]), expr)
        return variable("Equal", self._unfolded(expr), expr)

    def _unfolded(self, expr: Expr) -> Node:
        args = [self.node(arg) for arg in expr.args]
        match expr.op:
            case "int":
                return integer(expr.data)
            case "neg":
                return operation("neg", *args)
            case "inv":
                return Node("Over", data=expr.args[0].data, signs=POSITIVE)
            case "pow":
                return Node("^", (args[0],), expr.data)
        return reduce(partial(operation, "+" if expr.op == "add" else "*"), args)

    def sides(self, expr: Expr) -> tuple[Node, Node]:
        left, right = self.statement.sides(expr)
        return self.node(left), self.node(right)

    def choice(self, clause: Clause, shown: Mapping[Clause, Node]) -> Choice:
        """A clause that the statement gives, or that is `shown`."""
        whole = tuple((expr.whole, signs) for expr, signs in clause)
        return Choice(None, [shown[whole]]) if whole in shown else self._given(whole)

    def about(self, expr: Expr, fact: Node) -> Node:
        """A fact about `expr.whole`, in any of its forms, as one about the `node` of `expr`."""
        if (expr is expr.whole and self.is_small(expr)) or fact.plain is self.node(expr):
            return fact
        return fact + _definition("Equal", self.node(expr), fact.plain)

    def _hypothesis(self, clause: Clause) -> Choice:
        differences = [self._difference(expr) for expr, _ in clause]
        if clause in self.statement.hypotheses and len(clause) != 1:
            cases = [assume(node, signs) for node, (_, signs) in zip(differences, clause, strict=True)]
            return Choice(Node("hypothesis", data=clause), cases)
        if clause in self.statement.hypotheses:
            return Choice(None, [Node("hypothesis", (), clause, clause[0][1], differences[0])])
        if clause in self._denied:
            return Choice(None, [Node("goal", (), self._denied[clause], clause[0][1], differences[0])])
        raise Unexported("a clause is not in the statement")

    def _difference(self, expr: Expr) -> Node:
        left, right = self.sides(expr)
        return left if self.statement.sides(expr)[0] is expr else operation("-", left, right)
