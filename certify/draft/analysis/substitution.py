"""The value of a term at a point or on a face, where roots, logarithms and powers may collapse or be undefined."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache

from certify.kernel.formulas.terms import ZERO, Term, add, exp, kink, ln, mul, root, subterms
from certify.search.formulas.symbolic import simplify

IsPositive = Callable[[Term], bool]


class _Undefined(Exception):
    """A subterm has no value, whatever the remaining symbols are."""


def value_at(term: Term, place: Mapping[str, Term], is_positive: IsPositive) -> Term | None:
    """None if the term is nowhere defined there. `0^p` is 0 if `is_positive(p)`."""

    @cache
    def value(part: Term) -> Term:
        if part.symbols.isdisjoint(place):
            return part
        if part.op == "symbol":
            return place[part.data]
        if (power := _symbolic_power(part)) and simplify(value(power[0])) is ZERO and is_positive(value(power[1])):
            return ZERO
        return _operation(part, list(map(value, part.args)), is_positive)

    try:
        return simplify(value(term))
    except _Undefined:
        return None


def _symbolic_power(term: Term) -> tuple[Term, Term] | None:
    """The base and the exponent, if this is the kernel's `exp(exponent*ln(base))` for a power."""
    if term.op != "exp" or term.args[0].op != "mul":
        return None
    *exponent, logarithm = term.args[0].args
    is_power = logarithm.op == "ln" and logarithm.args[0].op == "kink"
    return (logarithm.args[0].args[0], mul(exponent)) if is_power else None


def _operation(term: Term, args: Sequence[Term], is_positive: IsPositive) -> Term:
    match term.op:
        case "add":
            return add(args)
        case "mul":
            return mul(args)
        case "guard":
            return args[0]
        case "power" if term.data > 0:
            return args[0] ** term.data
    argument = simplify(args[0])
    if argument is ZERO and term.op in ("power", "ln", "kink"):
        raise _Undefined
    if argument.op == "number" and argument.data < 0 and term.op in ("root", "ln", "kink"):
        raise _Undefined
    match term.op:
        case "power":
            return argument**term.data
        case "root" if is_absolute(term):
            inner = simplify(args[0].args[0]) if args[0].op == "power" and args[0].data == 2 else ZERO
            return next((x for x in (inner, -inner) if x is not ZERO and is_positive(x)), root(argument))
        case "root":
            return root(argument, term.data)
    return {"ln": ln, "exp": exp, "kink": kink}[term.op](argument)


def is_absolute(term: Term) -> bool:
    """The kernel writes `abs`, `min` and `max` with the root of a square."""
    return term.op == "root" and term.data == 2 and term.args[0].op == "power" and term.args[0].data == 2


def irrational_parts(terms: Iterable[Term], states: Iterable[str]) -> list[Term]:
    """The roots, logarithms and exponentials that depend on these states, each after those inside it."""
    names = frozenset(states)
    return [t for t in subterms(terms) if t.op in ("root", "ln", "exp") and not t.symbols.isdisjoint(names)]
