"""Exact values that satisfy some clauses: small rationals first, then elimination, optimisation and z3."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import isfinite

from flint import arb, fmpq

from certify.kernel.arithmetic import constants
from certify.kernel.arithmetic.balls import enclose, ends, precision
from certify.kernel.arithmetic.translation import Obligation, terms_of, translate
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import NULL, Clause, Rel
from certify.kernel.formulas.terms import ONE, Term, number, replace, symbol
from certify.search.algebra.lines import is_approximate, near
from certify.search.algebra.numbers import Point, flat, floats, live_atoms, named, samples, violations
from certify.search.algebra.optimise import least_violation
from certify.search.algebra.tree import Tree
from certify.search.budget import check_clock
from certify.search.formulas.solving import Zeros, exact_solutions
from certify.search.witnesses import smt

Model = dict[str, Term]


def approximate(obligation: Obligation, level: int, deadline: float, count: int = 1) -> Iterator[Point]:
    """Solutions of the polynomial system, about `count` from each method. It stops if there are provably none."""
    translation, system = translate(obligation)
    if system.contradictory:
        return
    yield from _with_narrow_ranges(obligation, level, deadline, count)
    yield from _with_fixed_exponentials(obligation, level, deadline, count)
    later = []
    for point in samples(obligation, (3 + count) * 3**level):
        if any(map(is_approximate, point.values())):
            later.append(point)
        else:
            yield point
        check_clock(deadline)
    if level and not live_atoms(obligation):
        from certify.search.algebra import balancing

        yield from (named(translation, values) for values in balancing.solutions(system, 8 * 2**level, deadline))
    for seed in range(1 + 2 * level):
        root = Tree(system, min(level + 1, 2) if seed == 0 and count > 1 else min(level, 1), deadline, seed).search(
            1 + level
        )
        if root.proof is not None:
            return
        if root.solution is not None:
            yield named(translation, root.solution)
            yield from (named(translation, values) for values in root.more_solutions(count + 2))
    yield from later
    if live_atoms(obligation):
        for seed in range(4 * 3**level):
            point_, miss = least_violation(flat(obligation), seed)
            if miss <= 0 and all(map(isfinite, point_.values())):
                yield from ({name: near(x, digits) for name, x in point_.items()} for digits in (1, 3, 8))
    if level and (values := smt.solution(system, 60_000 * 5**level, deadline)):
        yield named(translation, values)


def _with_narrow_ranges(obligation: Obligation, level: int, deadline: float, count: int) -> Iterator[Point]:
    """Where parameters vary: solutions in which they do not, with their ranges then widened as far as is allowed."""
    clauses = flat(obligation)
    ranges = {
        name: symbol(name[4:-1]) for c in clauses for r in c for name in sorted(r.term.symbols) if name.endswith(")")
    }
    if not ranges:
        return
    fixed = tuple(tuple(tuple(r.at(ranges) for r in clause) for clause in layer) for layer in obligation)
    violated = violations(clauses)
    for point in islice(approximate(fixed, level, deadline, count), count + 1):
        for ratio in (fmpq(2), fmpq(9, 8), fmpq(65, 64), fmpq(1)):
            wider = point | {
                name: point[p.data] * ratio ** (1 if name.startswith("sup") else -1) for name, p in ranges.items()
            }
            if not violated(floats(wider)):
                yield wider
                break


def _with_fixed_exponentials(obligation: Obligation, level: int, deadline: float, count: int) -> Iterator[Point]:
    """Give small values to the symbols inside exponentials, so that what is left is polynomial."""
    atoms = [atom for atom in live_atoms(obligation) if atom.op == "exp" and atom.symbols]
    names = sorted(frozenset().union(*(atom.symbols for atom in atoms)))
    for shift in range(2 + level if atoms else 0):
        given = {name: fmpq(1, 1 + (k + shift) % 3) if shift else fmpq(1) for k, name in enumerate(names)}
        with precision(300):
            balls = {atom: enclose(atom, {name: arb(value) for name, value in given.items()}) for atom in atoms}
            known = {atom: number(ends(x.mid())[0]) for atom, x in balls.items() if abs(x.log()) < 50}
        images = replace(terms_of(obligation), known | {symbol(name): number(value) for name, value in given.items()})
        fixed = tuple(tuple(tuple(Rel(images[r.term], r.signs) for r in c) for c in layer) for layer in obligation)
        if len(known) == len(atoms):
            yield from (point | given for point in islice(approximate(fixed, level, deadline, count), count // 2 + 1))


def exact(obligation: Obligation, zeros: Zeros, level: int, deadline: float, count: int = 1) -> Iterator[Model]:
    """Different solutions, each checked in exact arithmetic."""
    clauses, seen = flat(obligation), set()
    for point in approximate(obligation, level, deadline, count):
        if (key := str(point)) not in seen:
            seen.add(key)
            check_clock(deadline)
            yield from (model for model in made_exact(clauses, point, zeros) if satisfies(clauses, model))


def satisfies(clauses: Sequence[Clause], model: Model) -> bool:
    with suppress(Rejected):
        return all(any(constants.holds(r.at(model)) for r in clause) for clause in reversed(clauses))
    return False


def made_exact(clauses: Sequence[Clause], point: Point, zeros: Zeros) -> Iterator[Model]:
    """Keep the short rationals, and solve the equations for the rest. With `exp` or `ln`, solve for the points."""
    equations = [
        clause[0] for clause in clauses if len(clause) == 1 and clause[0].signs == NULL and clause[0].term.symbols
    ]
    inexact = [name for name, value in point.items() if is_approximate(value)]
    if not inexact or len(inexact) > 6:  # so many long numbers come from linear algebra, and are exact
        yield {name: number(value) for name, value in point.items()}
    if len(inexact) > 12:
        return
    if not inexact and equations and live_atoms((tuple(clauses),)):
        inexact = [name for name in point if "." in name] or sorted(equations[0].term.symbols)[:1]
    for digits in (3, 12) if inexact else ():
        model = {name: number(near(value, digits) if is_approximate(value) else value) for name, value in point.items()}
        fixed = {name: value for name, value in model.items() if name not in inexact}
        open_ = [r.at(fixed) for r in equations if not r.term.symbols.isdisjoint(inexact)]
        with suppress(Rejected):
            yield from ({**fixed, **values} for values in exact_solutions(open_, inexact, zeros, model))


def completed(model: Model, names: Sequence[str]) -> Model:
    """With the value 1 for each symbol that nothing constrains."""
    return {name: model.get(name, ONE) for name in names}
