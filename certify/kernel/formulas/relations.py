"""Sets of signs, and relations: a term together with the signs that it may take."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from certify.kernel.formulas.definedness import PARTIAL_OPERATIONS, is_partial_operation
from certify.kernel.formulas.terms import ZERO, Term, Value, lift, substitute, subterms

# A set of signs is a bit mask.
NEGATIVE, NULL, POSITIVE = 1, 2, 4
AT_MOST, UNEQUAL, AT_LEAST, ANY = NEGATIVE | NULL, NEGATIVE | POSITIVE, NULL | POSITIVE, 7
SIGNS = {"<": NEGATIVE, "=": NULL, ">": POSITIVE, "<=": AT_MOST, "!=": UNEQUAL, ">=": AT_LEAST}
OPERATORS = {signs: op for op, signs in SIGNS.items()}
_SAMPLES = {NEGATIVE: (-2, -1), NULL: (0,), POSITIVE: (1, 2)}


def sign_of(value: Any) -> int:
    """The sign of any number that compares with 0."""
    return POSITIVE if value > 0 else NEGATIVE if value < 0 else NULL


def _members(signs: int) -> list[int]:
    return [value for sign, values in _SAMPLES.items() if signs & sign for value in values]


TIMES = [[sum({sign_of(x * y) for x in _members(a) for y in _members(b)}) for b in range(8)] for a in range(8)]
PLUS = [[sum({sign_of(x + y) for x in _members(a) for y in _members(b)}) for b in range(8)] for a in range(8)]


def power_sign(signs: int, exponent: int) -> int:
    """The signs of a power whose exponent is not zero."""
    return signs if exponent % 2 else signs & NULL | (POSITIVE if signs & UNEQUAL else 0)


@dataclass(frozen=True, slots=True)
class Rel:
    """`term` is defined and has one of `signs`. `right` is for display: `term + right` is compared with it."""

    term: Term
    signs: int
    left: Term = field(compare=False, default=ZERO)
    right: Term = field(compare=False, default=ZERO)

    def negated(self) -> Rel:
        return Rel(self.term, ANY ^ self.signs, self.left, self.right)

    def relaxed(self) -> Rel:
        """What is left of the relation in a limit."""
        return Rel(self.term, self.signs | NULL, self.left, self.right)

    def with_boundary(self) -> Rel:
        """A bound made non-strict. A `!=` bounds nothing, and stays."""
        return self if self.signs == UNEQUAL else self.relaxed()

    def at(self, values: Mapping[str, Term]) -> Rel:
        if self.term.symbols.isdisjoint(values):
            return self
        return Rel(
            substitute(self.term, values), self.signs, substitute(self.left, values), substitute(self.right, values)
        )


Clause = tuple[Rel, ...]  # every term in it is defined, and at least one of the relations holds


def rel(left: Value, op: str, right: Value = 0) -> Rel:
    left, right = lift(left), lift(right)
    return Rel(left if right is ZERO else left - right, SIGNS[op], left, right)


def equal(lefts: Sequence[Term], rights: Sequence[Term]) -> list[Rel]:
    return [rel(left, "=", right) for left, right in zip(lefts, rights, strict=True)]


def defined(terms: Iterable[Term]) -> list[Rel]:
    """Relations that say no more than that the terms are defined."""
    return [Rel(term, ANY, term) for term in terms]


def conditions(terms: Iterable[Term]) -> list[tuple[Term, Rel]]:
    """Each partial operation in the terms, innermost first, with the relation under which it has a value."""
    return list({op: need for term in terms if term.partial for op, need in _conditions(term)}.items())


@lru_cache(maxsize=2048)
def _conditions(whole: Term) -> list[tuple[Term, Rel]]:
    operations = filter(is_partial_operation, subterms([whole]))
    return [(operation, rel(operation.args[0], PARTIAL_OPERATIONS[operation.op][0])) for operation in operations]


def evident_signs(term: Term, known: Mapping[Term, int]) -> int:
    """The signs that a defined term can take, read from its shape and the `known` signs of its subterms."""
    found: dict[Term, int] = {}

    def signs_of(t: Term) -> int:
        if t.op == "symbol":
            return known.get(t, ANY)
        if t not in found:
            found[t] = by_shape(t) & known.get(t, ANY)
        return found[t]

    def by_shape(t: Term) -> int:
        if t.op in ("add", "mul"):
            table, signs = (PLUS, NULL) if t.op == "add" else (TIMES, POSITIVE)
            for arg in t.args:
                if (signs := table[signs][signs_of(arg)]) == ANY:
                    break
            return signs
        if t.op == "power":
            return power_sign(signs_of(t.args[0]), t.data) & (UNEQUAL if t.data < 0 else ANY)
        if t.op in ("root", "guard", "kink"):
            return signs_of(t.args[0]) & (AT_LEAST if t.op == "root" else ANY)
        return sign_of(t.data) if t.op == "number" else POSITIVE if t.op == "exp" else ANY

    return signs_of(term)
