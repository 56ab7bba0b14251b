"""Which clauses and subterms of an obligation are likely to matter, judged by their shapes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable

from certify.kernel.arithmetic.translation import Obligation, terms_of
from certify.kernel.formulas.relations import NULL, Clause, Rel
from certify.kernel.formulas.terms import MINUS_ONE, Term, subterms
from certify.search.algebra.numbers import (
    flat,
    live_atoms,
)


def bounds_in(obligation: Obligation, among: Collection[Term] | None = None) -> list[Term]:
    """The formulas with which a hypothesis compares a symbol."""
    pairs = ((r.left, r.right) for clause in flat(obligation[:-1]) for r in clause if r.signs != NULL)
    found = (other for pair in pairs for one, other in (pair, pair[::-1]) if one.op == "symbol" and other.args)
    return [term for term in dict.fromkeys(found) if term.symbols and (among is None or term in among)]


def pinned_in_an_atom(obligation: Obligation) -> int | None:
    """A clause that gives the value of a symbol inside a logarithm or an exponential, out of elimination's reach."""
    inside = frozenset().union(*(atom.symbols for atom in live_atoms(obligation)))
    for place, clause in enumerate(flat(obligation) if inside else ()):
        if len(clause) == 1 and clause[0].signs == NULL:
            x, *rest = clause[0].term.args if clause[0].term.op == "add" else [clause[0].term]
            if x.op == "symbol" and x.data in inside and not any(x.data in t.symbols for t in rest):
                return place
    return None


def earlier_bounds(obligation: Obligation) -> list[Term]:
    """The formulas b in hypotheses on x - b or b - x that the goal is built from, as in a chain of comparisons."""
    recent, found = set(subterms(terms_of(obligation[-2:]))), []
    for term in (t for t in terms_of(obligation[:-2]) if t.op == "add" and len(t.args) == 2):
        sides = [t.args[1] if t.op == "mul" and t.args[:-1] == (MINUS_ONE,) else t for t in term.args]
        found += [
            b
            for x, b in (sides, sides[::-1])
            if x.op == "symbol" and b in recent and b.symbols and len(subterms([b])) > 8
        ]
    return list(dict.fromkeys(found))


def repeated(obligation: Obligation) -> set[Term]:
    """The subterms of the clauses that are no mere bounds."""
    return set(subterms(r.term for clause in flat(obligation) if not _is_bound(clause) for r in clause))


def nucleus(obligation: Obligation) -> set[int]:
    """The signs of symbols, the goal, and what was supposed just before it."""
    clauses = flat(obligation)
    recent = sum(map(len, obligation[-2:] if len(obligation) > 2 and len(obligation[-2]) <= 2 else obligation[-1:]))
    return {place for place, clause in enumerate(clauses) if place >= len(clauses) - recent or is_simple(clause)}


def connected(obligation: Obligation) -> list[int]:
    """The clauses that are left when an inequality is dropped as soon as one of its symbols occurs in no other."""
    clauses = flat(obligation)
    goal = len(clauses) - len(obligation[-1])
    symbols = {
        p: frozenset().union(*(r.term.symbols for r in c))
        for p, c in enumerate(clauses)
        if p >= goal or not is_simple(c)
    }
    dropped: set[int] = set()
    while len(symbols) > 5:
        counts = Counter(name for names in symbols.values() for name in names)
        idle = [
            p
            for p, names in symbols.items()
            if p < goal and any(counts[x] == 1 for x in names) and _is_bound(clauses[p])
        ]
        if not idle:
            break
        dropped.update(idle)
        symbols = {p: names for p, names in symbols.items() if p not in dropped}
    return [place for place in range(len(clauses)) if place not in dropped]


def is_range(clause: Clause) -> bool:
    return len(clause) == 1 and clause[0].left.op == clause[0].right.op == "symbol"


def _is_bound(clause: Clause) -> bool:
    return len(clause) == 1 and clause[0].signs != NULL and "symbol" in (clause[0].left.op, clause[0].right.op)


def symbols_in(clauses: Iterable[Clause]) -> frozenset[str]:
    return frozenset().union(*(r.term.symbols for clause in clauses for r in clause))


def is_simple(clause: Clause) -> bool:
    return len(clause) == 1 and clause[0].term.op in ("symbol", "number")


def promise(clause: tuple[Rel, ...], count: int, seen: frozenset[str], place: int) -> tuple[object, ...]:
    symbols = symbols_in([clause])
    equation = all(r.signs == NULL for r in clause)
    return (
        bool(symbols & seen),
        count,
        not equation,
        -len(symbols - seen),
        -len(subterms(r.term for r in clause)),
        place,
    )
