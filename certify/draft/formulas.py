"""Terms as formulas for a reader, and how long those are."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from certify.kernel.formulas.terms import Term, subterms
from certify.kernel.formulas.writing import TooLong, write
from certify.spec.parser import parse_expression
from certify.spec.syntax import Expr
from certify.spec.writer import write_expression

SHORT = 100  # characters of a formula that is written in place
LONG = 500  # and of one that is written at all


def show(term: Term) -> str:
    """With `1 - p` for `-p + 1`."""

    def tidy(expr: Expr) -> Expr:
        args = list(map(tidy, expr.args))
        if expr.op == "sum" and (lead := next((k for k, arg in enumerate(args) if arg.op != "negative"), 0)):
            args.insert(0, args.pop(lead))
        return replace(expr, args=tuple(args))

    return write_expression(tidy(parse_expression(write(term))))


def length(*terms: Term) -> int:
    """That of the longest term, written out."""
    with suppress(TooLong):
        return max((len(write(term, limit=20 * LONG)) for term in terms), default=0)
    return 20 * LONG


def nodes(expr: Expr) -> Iterator[Expr]:
    pending = [expr]
    while pending:
        yield (node := pending.pop())
        pending += reversed(node.args)


def is_rational(term: Term) -> bool:
    return not any(part.op in ("root", "ln", "exp") for part in subterms([term]))
