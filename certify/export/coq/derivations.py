"""Signs with their reasons, in the calculus of `Certify.v`.

A node is a polynomial expression together with the signs that the checker will infer for it. Arithmetic on nodes
builds both. Nothing here checks an identity: Coq does.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import count
from operator import add, mul
from typing import Any

from certify.kernel.formulas.relations import ANY, NEGATIVE, NULL, PLUS, POSITIVE, TIMES, power_sign, sign_of

OPERATIONS = ("+", "-", "*", "neg", "^")
LINES = ("Derive", "Refute", "Exhaust")
GIVEN = ("definition", "hypothesis", "goal")
FACTS = (*LINES, *GIVEN, "assumed")

_serials = count()
_NOTHING: frozenset[Node] = frozenset()


class Unexported(Exception):
    """The replay did not reach what the kernel did."""


class Node:
    """`plain` is the expression alone, `args` are what the node rests on, and `assumes` its open assumptions."""

    __slots__ = ("op", "args", "data", "signs", "plain", "assumes", "serial")

    def __init__(
        self, op: str, args: tuple[Node, ...] = (), data: Any = None, signs: int = ANY, plain: Node | None = None
    ) -> None:
        self.op, self.args, self.data, self.signs, self.serial = op, args, data, signs, next(_serials)
        self.assumes: frozenset[Node] = _NOTHING
        for arg in args:
            if arg.assumes:
                self.assumes |= arg.assumes
        if op in OPERATIONS and (args[0].plain is not args[0] or args[-1].plain is not args[-1]):
            plain = Node(op, tuple(arg.plain for arg in args), data)
        self.plain: Node = plain or self

    def __add__(self, other: Node) -> Node:
        if self is ZERO or other is ZERO:
            return other if self is ZERO else self
        return operation("+", self, other)

    def __sub__(self, other: Node) -> Node:
        return self if other is ZERO else operation("-", self, other)

    def __neg__(self) -> Node:
        return self if self is ZERO else operation("neg", self)

    def __mul__(self, other: Node) -> Node:
        if self is ONE or other is ZERO:
            return other
        return self if other is ONE or self is ZERO else operation("*", self, other)

    def __pow__(self, exponent: int) -> Node:
        if exponent == 0:
            return ONE
        return self if exponent == 1 or self is ONE else Node("^", (self,), exponent, power_sign(self.signs, exponent))


ZERO, ONE = Node("C", data=0, signs=NULL), Node("C", data=1, signs=POSITIVE)


def operation(op: str, *args: Node) -> Node:
    """Unlike the operators, this leaves out no 0 or 1. For Coq `a - b` is `a + -b` by definition."""
    if op == "+" and args[1].op == "neg":
        return operation("-", args[0], args[1].args[0])
    first, last = args[0].signs, args[-1].signs
    opposite = TIMES[NEGATIVE][last]
    signs = {"+": PLUS[first][last], "-": PLUS[first][opposite], "*": TIMES[first][last], "neg": opposite}
    return Node(op, args, signs=signs[op])


def integer(value: Any) -> Node:
    return ZERO if value == 0 else ONE if value == 1 else Node("C", data=int(value), signs=sign_of(value))


def product_of(nodes: Iterable[Node]) -> Node:
    return reduce(mul, nodes, ONE)


def sum_of(nodes: Iterable[Node]) -> Node:
    return balanced(list(nodes) or [ZERO], add)


def balanced(items: Sequence[Any], join: Callable[[Any, Any], Any]) -> Any:
    """Short runs are joined from the left. Long ones are halved, since Coq's stack is limited."""
    if len(items) <= 32:
        return reduce(join, items)
    return join(balanced(items[: len(items) // 2], join), balanced(items[len(items) // 2 :], join))


def gap_of_products(factors: Sequence[tuple[Node, Node, Node]]) -> Node:
    """The product of all `a` less that of all `b`, with the sign zero, from triples `(a, b, a - b)` that have it."""
    return sum_of(
        product_of([*(b for _, b, _ in factors[:place]), gap, *(a for a, _, _ in factors[place + 1 :])])
        for place, (_, _, gap) in enumerate(factors)
        if gap is not ZERO
    )


def derive(goal: Node, times: Node, equals: Node, exponent: int = 1) -> Node:
    """The signs of `goal`, from the identity `times * goal^exponent = equals`."""
    if exponent == 1 and times is ONE and equals.plain is goal.plain and equals.op in FACTS:
        return equals
    signs = sum(s for s in (NEGATIVE, NULL, POSITIVE) if TIMES[times.signs][power_sign(s, exponent)] & equals.signs)
    return Node("Derive", (times, equals), exponent, signs, goal.plain)


def both(first: Node, second: Node) -> Node:
    """The two are equal as polynomials. One is dropped if the other says as much."""
    if not first.signs & ~second.signs:
        return first
    if not second.signs & ~first.signs:
        return second
    return Node("Both", (first, second), signs=first.signs & second.signs, plain=first.plain)


def assume(node: Node, signs: int) -> Node:
    assumption = Node("assumed", signs=signs, plain=node.plain)
    assumption.assumes = frozenset([assumption])
    return assumption


def refute(assumption: Node, absurd: Node) -> Node:
    """The opposite of an assumption that led to a node without any sign."""
    node = Node("Refute", (as_fact(absurd),), assumption, ANY ^ assumption.signs, assumption.plain)
    node.assumes -= {assumption}
    return node


def exhaust(hypothesis: Node, reasons: Iterable[Node]) -> Node:
    """A contradiction, from the opposite of each alternative of a hypothesis."""
    return Node("Exhaust", (hypothesis, *reasons), signs=0, plain=ZERO)


def as_fact(absurd: Node) -> Node:
    if absurd.signs:
        raise Unexported("a contradiction was not reached")
    return absurd if absurd.op in FACTS else Node("Derive", (ONE, absurd), 1, 0, absurd.plain)
