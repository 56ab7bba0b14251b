"""Terms as other provers see them: total functions, in which a root, a logarithm or an exponential is a variable."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from math import prod
from typing import Any
from weakref import WeakValueDictionary

from flint import fmpq

from certify.kernel.arithmetic.translation import ATOMS
from certify.kernel.formulas.relations import Clause as KernelClause
from certify.kernel.formulas.terms import Term

VARIABLES = ("symbol", "gap", *ATOMS)


class Expr:
    """Equal expressions are one object.

    `op` is `int`, `add`, `mul`, `neg`, `inv`, `pow`, one of `VARIABLES`, or `part`: its argument, which a proof treats
    as a variable. `whole` is the same expression without `part`s, and `value` is set if it is a rational number.
    """

    __slots__ = ("op", "args", "data", "whole", "value", "__weakref__")
    op: str
    args: tuple[Expr, ...]
    data: Any
    whole: Expr
    value: fmpq | None


Clause = tuple[tuple[Expr, int], ...]  # at least one of the expressions has one of its signs

_made: WeakValueDictionary[tuple[Any, ...], Expr] = WeakValueDictionary()


def make(op: str, args: Iterable[Expr] = (), data: Any = None) -> Expr:
    args = tuple(args)
    expr = _made.get(key := (op, data, *map(id, args)))
    if expr is None:
        expr = _made[key] = Expr()
        expr.op, expr.args, expr.data, expr.value = op, args, data, None
        wholes = tuple(arg.whole for arg in args)
        expr.whole = wholes[0] if op == "part" else expr if wholes == args else make(op, wholes, data)
    return expr


def constant(value: fmpq) -> Expr:
    if value < 0:
        expr = make("neg", [constant(-value)])
    elif value.q == 1:
        expr = make("int", data=int(value.p))
    else:
        expr = make("mul", [constant(fmpq(value.p)), make("inv", [constant(fmpq(value.q))])])
    expr.value = value
    return expr


ZERO = constant(fmpq(0))


def total(args: Iterable[Expr]) -> Expr:
    numbers, rest = _apart(args)
    number = sum(numbers, fmpq(0))
    return joined("add", [*rest, constant(number)] if number != 0 or not rest else rest)


def product(args: Iterable[Expr]) -> Expr:
    numbers, rest = _apart(args)
    number = prod(numbers, start=fmpq(1))
    if number == 0 or not rest:
        return constant(number)
    size = joined("mul", rest if abs(number) == 1 else [constant(abs(number)), *rest])
    return size if number > 0 else make("neg", [size])


def power(base: Expr, exponent: int) -> Expr:
    if base.value is not None and (base.value != 0 or exponent > 0):
        return constant(base.value**exponent)
    size = base if abs(exponent) == 1 else make("pow", [base], abs(exponent))
    return size if exponent > 0 else make("inv", [size])


def minus(left: Expr, right: Expr) -> Expr:
    return make("add", [left, make("neg", [right])])


def joined(op: str, args: Iterable[Expr]) -> Expr:
    first, *rest = args
    return make(op, [first, *rest]) if rest else first


def _apart(args: Iterable[Expr]) -> tuple[list[fmpq], list[Expr]]:
    args = list(args)
    return [arg.value for arg in args if arg.value is not None], [arg for arg in args if arg.value is None]


def below(exprs: Iterable[Expr]) -> list[Expr]:
    """Every subexpression once, each after its arguments."""
    seen: dict[Expr, None] = {}

    def visit(expr: Expr) -> None:
        if expr not in seen:
            for arg in expr.args:
                visit(arg)
            seen[expr] = None

    for expr in exprs:
        visit(expr)
    return list(seen)


class Reader:
    """Reads the kernel's terms. `symbols` has the meanings of those that a proof introduced."""

    def __init__(self, symbols: Mapping[str, Expr] | None = None) -> None:
        self.symbols = dict(symbols or {})
        self._read: dict[Term, Expr] = {}

    def __call__(self, term: Term) -> Expr:
        if term not in self._read:
            self._read[term] = self._expr(term)
        return self._read[term]

    def clause(self, clause: KernelClause) -> Clause:
        return tuple((self(relation.term).whole, relation.signs) for relation in clause)

    def _expr(self, term: Term) -> Expr:
        match term.op:
            case "number":
                return constant(term.data)
            case "symbol":
                return self.symbols.get(term.data) or make("symbol", data=term.data)
            case "guard" | "kink":
                return self(term.args[0])
            case "add":
                return total(map(self, term.args))
            case "mul":
                return product(map(self, term.args))
            case "power":
                return power(self(term.args[0]), term.data)
        return make(term.op, map(self, term.args), term.data)
