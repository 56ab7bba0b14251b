"""Which tangent inequalities of the logarithm an obligation needs."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

from certify.kernel.arithmetic.polynomials import Poly, coefficients
from certify.kernel.arithmetic.translation import Obligation, transcendentals, translate
from certify.kernel.formulas.terms import Term
from certify.search.algebra.lines import near
from certify.search.algebra.numbers import evaluate, flat, live_atoms
from certify.search.algebra.optimise import least_violation

Instance = list[list[Any]]


def instance_sets(obligation: Obligation) -> Iterator[list[Instance]]:
    """Atoms that come as a difference are taken together; each is bounded from one side, then the other, then both."""
    atoms = transcendentals(obligation)
    places, weights = _places_and_weights(obligation, atoms)
    differences, alone = _differences(weights) if weights else ([], places)
    groups = differences + [[[place, 1]] for place in alone]
    both = groups + _reversed(groups)
    tied = any(atom in live_atoms(obligation[:-1]) for atom in atoms) and weights
    yield from _laws(atoms, places) if tied and len(places) <= 4 else ()
    yield from (groups, _reversed(groups), both) if weights else (both, groups)
    if len(groups) == 2:
        yield groups[:1] + _reversed(groups[1:])
        yield _reversed(groups[:1]) + groups[1:]
    if len(places) <= 4:
        every = [[[place, 1]] for place in places]
        yield every + _reversed(every)
        yield from () if tied else _laws(atoms, places)
        yield from _tangents(obligation, atoms, alone)


def _places_and_weights(obligation: Obligation, atoms: list[Term]) -> tuple[list[int], dict[int, Poly]]:
    """The places among `atoms` of those that matter, and the coefficient of each one that occurs in the goal."""
    translation = translate(obligation)[0]
    last = flat(obligation)[-1]
    goal = translation.quotient(last[0].term)[0] if last else translation.one
    places = {
        translation.meanings.index(atom): place
        for place, atom in enumerate(atoms)
        if atom in translation.meanings and atom in live_atoms(obligation)
    }
    weights = {place: parts[1] for index, place in places.items() if len(parts := coefficients(goal, index)) > 1}
    return list(places.values()), weights


def _differences(weights: dict[int, Poly]) -> tuple[list[Instance], list[int]]:
    """Pairs of atoms with opposite coefficients, and the atoms that are left alone."""
    pairs: list[Instance] = []
    alone = list(weights)
    for first, second in combinations(weights, 2):
        if first in alone and second in alone and (weights[first] + weights[second]).is_zero():
            pairs.append([[first, 1], [second, -1]])
            alone = [place for place in alone if place not in (first, second)]
    return pairs, alone


def _reversed(groups: list[Instance]) -> list[Instance]:
    return [[[base, -k] for base, k in group] for group in groups]


def _argument(atom: Term) -> Term:
    return atom if atom.op == "exp" else atom.args[0]


def _laws(atoms: list[Term], places: list[int]) -> Iterator[list[Instance]]:
    """Products of the arguments that are identically one, such as x*y/(x*y), and ratios of two arguments."""
    names = sorted(frozenset().union(*(atom.symbols for atom in atoms)))
    values = evaluate([_argument(atoms[place]) for place in places], {x: 1.3 + 0.37 * k for k, x in enumerate(names)})
    laws = []
    for powers in product(range(-3, 4), repeat=len(places)):
        if any(powers) and all(value > 0 for value in values):
            total = 1.0
            for value, k in zip(values, powers, strict=True):
                total *= value**k
            if abs(total - 1) < 1e-10:
                laws.append([[place, k] for place, k in zip(places, powers, strict=True) if k])
    if laws:
        yield sorted(laws, key=lambda law: sum(abs(k) for _, k in law))[:4]
    if 1 < len(places) <= 3:
        for side in (-1, 1):
            pairs = [[[a, 1], [b, side]] for a, b in combinations(places, 2)]
            yield pairs + _reversed(pairs)


def _tangents(obligation: Obligation, atoms: list[Term], places: list[int]) -> Iterator[list[Instance]]:
    """Tangents at the point where the clauses come closest to a solution."""
    point = least_violation(flat(obligation), 0)[0]
    values = evaluate([_argument(atoms[place]) for place in places], point)
    if all(1e-9 < value < 1e9 for value in values):
        for digits in (1, 4):
            groups: list[Instance] = [
                [[place, 1], [str(near(value, digits)), -1]] for place, value in zip(places, values, strict=True)
            ]
            yield groups
            yield _reversed(groups)
