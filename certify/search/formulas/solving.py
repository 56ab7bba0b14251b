"""Solving equations for some unknowns by elimination, for generic values of the other symbols."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from flint import acb, acb_poly, arb, fmpq

from certify.kernel.arithmetic import constants
from certify.kernel.arithmetic.balls import ends, precision
from certify.kernel.arithmetic.polynomials import (
    Factor,
    Poly,
    analyse,
    coefficients,
    indices,
    pseudo_remainder,
    variables_of,
)
from certify.kernel.arithmetic.translation import atom_facts, translate
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import ANY, NEGATIVE, NULL, Rel
from certify.kernel.formulas.terms import Term, isolated_zero, number, root, substitute, subterms
from certify.kernel.formulas.writing import write
from certify.search.algebra.lines import simplest_between
from certify.search.formulas import symbolic

Chain = list[tuple[str, list[Term]]]  # each unknown is a root of a polynomial in the unknowns before it
MAX_TERMS = 3000


def chains(
    relations: Sequence[Rel], unknowns: Sequence[str], known: Sequence[Rel] = (), special: list[Term] | None = None
) -> list[Chain]:
    """Triangular systems that cover the solutions of the equations. The other relations only rule some out.

    `special` collects the terms in the other symbols at whose zeros there may be more solutions.
    """
    translation, system = translate((tuple((r,) for r in (*known, *relations)),))
    space = symbolic.Space([], translation)
    signs = translate((tuple((Rel(r.term, ANY if r.signs == NULL else r.signs),) for r in (*known, *relations)),))[1]
    sought = [
        i for i, t in enumerate(space.meanings) if not t.symbols.isdisjoint(unknowns) and t.op in ("symbol", "root")
    ]
    mask = sum(1 << index for index in sought)
    equations = [space.translation.quotient(r.term)[0] for r in relations if r.signs == NULL]
    equations += [
        space.translation.quotient(atom_facts(space.meanings[i])[0].term)[0]
        for i in sought
        if space.meanings[i].op == "root"
    ]

    def solve(polys: list[Poly], nonzero: frozenset[Factor], chain: list[tuple[int, list[Poly]]]) -> Iterator[Any]:
        groups: list[tuple[Factor, ...]] = []
        for poly in (p for p in polys if not p.is_zero()):
            if len(poly) > MAX_TERMS:
                return
            open_factors = [f for f, _ in analyse(poly).factors if f.variables & mask and f not in nonzero]
            if special is not None:
                special.extend(space.expanded(f.poly) for f, _ in analyse(poly).factors if not f.variables & mask)
            groups.append(tuple(f for f in open_factors if signs.factor_sign(f) & NULL))
        if not groups:
            yield chain
            return
        groups = sorted(set(groups), key=lambda g: (len(g) == 1, len(g), g))
        if len(groups[0]) != 1:
            rest = [_product(group) for group in groups[1:]]
            for place, factor in enumerate(groups[0]):
                yield from solve([factor.poly, *rest], nonzero | set(groups[0][:place]), chain)
            return
        factors = [group[0] for group in groups]

        def cost(pair: tuple[Factor, int]) -> tuple[int, ...]:
            parts = coefficients(pair[0].poly, pair[1])
            alone = (pair[0].variables & mask).bit_count() == 1 and any(
                f.variables & mask & ~pair[0].variables for f in factors
            )
            return (
                len(parts) + 10 * (alone and len(parts) > 2),
                bool(variables_of(parts[-1]) & mask),
                len(pair[0].poly),
                -pair[1],
            )

        few = factors if len(factors) <= 8 else [min(factors, key=lambda f: (f.poly.total_degree(), len(f.poly)))]
        chosen, index = min(((f, i) for f in few for i in indices(f.variables & mask)), key=cost)
        parts, others = coefficients(chosen.poly, index), [f.poly for f in factors if f != chosen]
        lead = frozenset(f for f, _ in analyse(parts[-1]).factors)
        reduced = [pseudo_remainder(p, parts, index)[0] for p in others]
        if len(parts) == 2 or not any(p.degrees()[index] > 0 for p in reduced):
            yield from solve(reduced, nonzero | lead, [(index, parts), *chain])
        elif reduced != others:
            yield from solve([chosen.poly, *reduced], nonzero | lead, chain)
        else:
            other = next(p for p in others if p.degrees()[index] > 0)
            lower = coefficients(other, index)
            yield from solve([pseudo_remainder(chosen.poly, lower, index)[0], *others], nonzero, chain)
        if any(f.variables & mask for f in lead - nonzero):
            tail = chosen.poly - parts[-1] * space.ring.gen(index) ** (len(parts) - 1)
            yield from solve([parts[-1], tail, *others], nonzero, chain)

    found: list[Chain] = []
    with suppress(RecursionError):
        for chain in islice(solve(equations, frozenset(), []), 0 if system.contradictory else 64):
            found.append(
                [
                    (space.meanings[i].data, [space.factored(c) for c in parts])
                    for i, parts in chain
                    if space.meanings[i].op == "symbol"
                ]
            )
    return found


def _product(factors: Sequence[Factor]) -> Poly:
    return factors[0].poly * _product(factors[1:]) if factors[1:] else factors[0].poly


def rational_solutions(relations: Sequence[Rel], unknowns: Sequence[str]) -> Iterator[dict[str, Term]]:
    """The isolated solutions that are rational functions of the other symbols."""
    for chain in chains(relations, unknowns):
        if len(chain) == len(unknowns) and all(len(polynomial) == 2 for _, polynomial in chain):
            values: dict[str, Term] = {}
            for name, (constant, lead) in chain:
                values[name] = symbolic.at(-constant / lead, values)
            yield values


def formulas(polynomial: Sequence[Term]) -> list[Term] | None:
    """The roots of a linear or quadratic polynomial, which may turn out not to be real."""
    if len(polynomial) == 2:
        return [symbolic.simplify(-polynomial[0] / polynomial[1])]
    if len(polynomial) != 3:
        return None
    c, b, a = polynomial
    radical = root(symbolic.simplify(b * b - 4 * a * c))
    return [symbolic.simplify((side * radical - b) / (2 * a)) for side in (1, -1)]


class Zeros:
    """The algebraic numbers that a search has named."""

    def __init__(self, taken: set[str]) -> None:
        self.taken = taken
        self.terms: dict[str, Term] = {}

    def roots(self, polynomial: Sequence[Term]) -> list[Term]:
        """The real roots of a polynomial with constant coefficients. Multiple roots of a high degree are missed."""
        polynomial = list(polynomial)
        while polynomial and constants.sign(polynomial[-1]) == NULL:
            polynomial.pop()
        if len(polynomial) == 3:
            c, b, a = polynomial
            if (sign := constants.sign(b * b - 4 * a * c)) in (NEGATIVE, NULL):
                return [symbolic.simplify(-b / (2 * a))] if sign == NULL else []
        if len(polynomial) <= 3:
            return formulas(polynomial) or []
        depth = len({t for t in subterms(polynomial) if t.op == "zero"})
        bits = max(130 - 45 * depth, 30)
        with precision(400), suppress(ValueError):
            balls = acb_poly([acb(constants.value(c).mid()) for c in polynomial]).roots(tol=arb(2) ** -200)
            centres = sorted(ends(z.real.mid())[0] for z in balls if abs(z.imag) < arb(2) ** -150)
            slack = [(abs(x) or 1) * fmpq(1, 2**bits) for x in centres]
            return [
                self._named(simplest_between(x - 2 * e, x - e), simplest_between(x + e, x + 2 * e), polynomial)
                for x, e in zip(centres, slack, strict=True)
            ]
        return []

    def _named(self, low: fmpq, high: fmpq, polynomial: Sequence[Term]) -> Term:
        for term in self.terms.values():
            if term.args == (number(low), number(high), *polynomial):
                return term
        name = next(name for k in range(1, 10**6) if (name := f"root_{k}") not in self.taken and name not in self.terms)
        self.terms[name] = isolated_zero(name, number(low), number(high), polynomial)
        return self.terms[name]

    def written(self, texts: str) -> list[list[Any]]:
        """The definitions that some text needs, each after those that it uses."""
        entries: list[list[Any]] = []
        for name, term in reversed(self.terms.items()):
            if re.search(rf"\b{name}\b", texts + str(entries)):
                entries.insert(
                    0, [name, str(term.args[0].data), str(term.args[1].data), [write(c) for c in term.args[2:]]]
                )
        return entries


def exact_solutions(
    relations: Sequence[Rel], unknowns: Sequence[str], zeros: Zeros, defaults: Mapping[str, Term] | None = None
) -> list[dict[str, Term]]:
    """Exact solutions, where the unknowns are the only symbols. One that is left free takes its default, or 1."""
    found: list[dict[str, Term]] = []
    for chain in chains(relations, unknowns):
        free = [name for name in unknowns if name not in dict(chain)]
        for values in _extend(chain, {name: (defaults or {}).get(name, number(1)) for name in free}, zeros):
            with suppress(Rejected):
                new = all(any(constants.sign(values[x] - old[x]) != NULL for x in unknowns) for old in found)
                if new and all(constants.holds(r.at(values)) for r in sorted(relations, key=lambda r: r.signs == NULL)):
                    found.append(values)
    return found


def _extend(chain: Chain, values: dict[str, Term], zeros: Zeros) -> Iterator[dict[str, Term]]:
    if not chain:
        yield values
        return
    name, polynomial = chain[0]
    roots: list[Term] = []
    with suppress(Rejected):
        roots = zeros.roots([symbolic.simplify(substitute(c, values)) for c in polynomial])
    for value in roots:
        yield from _extend(chain[1:], {**values, name: value}, zeros)
