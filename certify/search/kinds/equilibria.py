"""Counting equilibria: formulas where elimination gives them, and otherwise a sign change of the last polynomial."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from math import inf, isnan

from flint import fmpq_poly

from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import NEGATIVE, NULL, Rel, defined, rel, sign_of
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, number, polynomial_at, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.rules import equilibria
from certify.kernel.theorems.points import differ
from certify.kernel.theorems.preparation import prepare
from certify.search import journal
from certify.search.algebra.lines import near, real_roots, simplest_between
from certify.search.algebra.numbers import evaluate
from certify.search.formulas import solving, symbolic
from certify.search.kinds.algebraic import failures
from certify.search.kinds.preparing import after, fix_values
from certify.search.session import Search, texts
from certify.search.witnesses.models import Model
from certify.simulation.floats import to_float

Point = list[Term]


class Census:
    """The equilibria whose existence is shown for all values, and the preparations that name them."""

    def __init__(self, search: Search, setting: Setting, counted: Sequence[Rel], wanted: int = 64) -> None:
        self.search, self.setting, self.counted = search, setting, counted
        self.steps: list[Choice] = []
        self.points: list[Point] = []
        self.possible: list[Point] = []  # formulas that are equilibria in the set for some values only
        self.equations: dict[str, list[str]] = {}  # for each named root with numbers, the triangular system
        self.branches: list[Choice] = []  # for each polynomial that is not linear: its zeros, and the points among them
        journal.record(journal.Method.COUNTING)
        known = [clause[0] for layer in setting.facts.layers for clause in layer if len(clause) == 1]
        for chain in solving.chains(counted, setting.states, [r for r in known if r.signs != NULL]):
            free = [x for x in setting.states if x not in dict(chain)]
            for trial in (1, 2, 3, "1/2", "1/3", "1/4") if free else (1,):
                if len(self.points) < wanted:
                    self._extend(chain, dict.fromkeys(free, setting.read(str(trial))))

    def _extend(self, chain: solving.Chain, values: dict[str, Term]) -> None:
        if not chain:
            self._consider([values[x] for x in self.setting.states])
            return
        name, polynomial = chain[0][0], [symbolic.at(c, values) for c in chain[0][1]]
        before = len(self.points)
        if len(polynomial) > 2 and all(len(p) == 2 for _, p in chain[1:]):
            self._by_sign_change(chain, values, polynomial)
        for value in (solving.formulas(polynomial) or []) if len(self.points) == before else []:
            self._extend(chain[1:], {**values, name: value})
        if len(polynomial) > 2 and not values and len(self.points) > before:
            zeros = rel(polynomial_at(polynomial, symbol(name)), "=")
            self.branches.append({"where": texts([zeros]), "room": len(self.points) - before})

    def _consider(self, point: Point, setting: Setting | None = None) -> bool:
        facts = (setting or self.setting).facts
        members = [r.at(self.setting.place(point)) for r in self.counted]
        if not self.search.shows(facts, members):
            self.possible += [point] if setting is None else []
            return False
        if all(self.search.passes(facts.require_any, differ(point, old), "they differ") for old in self.points):
            self.points.append(point)
            return True
        self.possible += [point] if setting is None else []
        return False

    def _by_sign_change(self, chain: solving.Chain, values: dict[str, Term], polynomial: list[Term]) -> None:
        """Isolate each root, at sample values, between changes of sign of the slope or a relation of the set."""
        seed = self.search.float_seeds(self.setting)[0]
        numbers = evaluate(polynomial, seed)
        exact = all(c.op == "number" for c in polynomial)
        line = (
            [c.data for c in polynomial]
            if exact
            else []
            if any(map(isnan, numbers))
            else [near(c, 12) for c in numbers]
        )
        roots = real_roots(fmpq_poly(line))
        for root in roots:
            name = self.search.name("s", [step["name"] for step in self.steps])
            there = {**values, chain[0][0]: symbol(name)}
            for unknown, (c, lead) in chain[1:]:
                there[unknown] = symbolic.at(-c / lead, there)
            point, function = [there[x] for x in self.setting.states], polynomial_at(polynomial, symbol(name))
            members = [r.at(there) for r in self.counted if r.signs != NULL]
            signs = evaluate([r.term for r in members], {**seed, name: to_float(root)})
            if not all(r.signs & sign_of(v) for r, v in zip(members, signs, strict=True)):
                continue
            if exact:
                slack = abs(root) / 10**6
                intervals = [
                    (number(simplest_between(root - slack, root)), number(simplest_between(root, root + slack)))
                ]
            else:
                intervals = _intervals(self.setting, {**seed, name: to_float(root)}, name, polynomial, members)
            for low, high in intervals:
                rising = evaluate([derivative(function, name)], {**seed, name: to_float(root)})[0] > 0
                step = {"rule": "root", "name": name, "function": write(function if rising else -function)}
                step |= {"low": write(low), "high": write(high)}
                rooted = self.search.tries(prepare, self.setting, step)
                if rooted and self._consider(point, rooted):
                    self.setting, self.steps = rooted, [*self.steps, step]
                    solved = [rel(substitute(polynomial_at(p, symbol(x)), values), "=") for x, p in chain]
                    self.equations[name] = texts(solved) if exact else []
                    break

    def coverings(self, room: int) -> Iterator[list[Choice]]:
        """Ways to cover the equilibria by cells with this much room in all."""
        roots = {step["name"]: step for step in self.steps}
        plain = [p for p in self.points if all(x.symbols.isdisjoint(roots) for x in p)]
        cells: list[Choice] = [{"point": texts(point)} for point in plain]
        if not roots and len(cells) <= room:
            yield cells
        if len(self.points) + len(self.possible) <= room and not roots:
            yield cells + [{"point": texts(point)} for point in self.possible]
        between = []
        for point in (p for p in self.points if p not in plain):
            x, value = next(
                (x, v) for x, v in self.setting.place(point).items() if v.op == "symbol" and v.data in roots
            )
            interval = f"{roots[value.data]['low']} < {x} < {roots[value.data]['high']}"
            own = self.equations[value.data]
            between.append({"where": [interval, *own], "room": 1} | ({"alone": True} if own else {}))
        if self.branches[1:] and sum(cell["room"] for cell in self.branches) == len(self.points) <= room:
            yield self.branches
        if 0 < room <= 2:
            yield [{"where": [], "room": room}]
        zero = {x for point in plain for x, value in self.setting.place(point).items() if value is ZERO}
        inner = [f"{x} != 0" for x in self.setting.states if x in zero]
        maybe = [{"point": texts(p)} for p in self.possible if any(x is ZERO for x in p)]
        for listed in (cells, cells + maybe) if maybe else (cells,):
            if 0 < room - len(listed) <= 3 and listed:
                yield [*listed, {"where": inner, "room": room - len(listed)}]
        if between and len(cells) + len(between) <= room:
            yield cells + between
        if room == 3:
            yield [{"where": [], "room": room}]


def _intervals(
    setting: Setting, seed: dict[str, float], name: str, polynomial: list[Term], members: list[Rel]
) -> list[tuple[Term, Term]]:
    """Ends for a root, which `seed` gives as a float with the parameters at which it was found."""
    function, root = polynomial_at(polynomial, symbol(name)), seed[name]
    pieces = [part for r in members for part in symbolic.fraction(r.term)] + [derivative(function, name)]
    marks = list(dict.fromkeys([*(x for piece in pieces for x in symbolic.linear_roots(piece, name)), ZERO, ONE]))
    lead = polynomial[-1] if evaluate([polynomial[-1]], seed)[0] > 0 else -polynomial[-1]
    far = symbolic.simplify(1 + add(map(symbolic.sum_of_magnitudes, polynomial[:-1])) / lead)
    signed = {r.term.data for r in setting.declarations() if r.term.op == "symbol" and not r.signs & NEGATIVE}
    if not function.symbols - {name} <= signed:
        far = len(polynomial) + add((c / lead) ** 2 for c in polynomial[:-1])
    placed = sorted(zip(evaluate(marks, seed), range(len(marks)), strict=True))
    below = [marks[k] for value, k in reversed(placed) if -inf < value < root][:3] + [-far]
    above = [marks[k] for value, k in placed if root < value < inf][:3] + [far]
    order = sorted(((i, j) for i in range(len(below)) for j in range(len(above))), key=sum)
    return [(below[i], above[j]) for i, j in order]


def proofs(search: Search, setting: Setting) -> Iterator[Choice]:
    claim = search.statement
    if claim.at_most is None and not claim.at_least or claim.at_most == 0:
        yield {"cells": []}
        return
    setting, steps = fix_values(search, setting, points=False)
    with search.guessing(setting):
        wanted = claim.at_least if claim.at_most is None else 64
        census = Census(search, setting, equilibria.sought(setting, claim), wanted)
    if len(census.points) >= (claim.at_least or 0):
        argument = after(
            steps + census.steps, {"points": [texts(point) for point in census.points[: claim.at_least or 0]]}
        )
        if claim.at_most is None:
            yield argument
        else:
            yield from (argument | {"cells": cells} for cells in census.coverings(claim.at_most))


def glances(search: Search) -> Iterator[tuple[Model, Choice]]:
    """A miscount at the simplest values."""
    for model in islice(search.models(), search.statement.are is None):
        yield from ((model, argument) for argument in search.survive(_miscounts(search, model)))


def refutations(search: Search) -> Iterator[tuple[Model, Choice]]:
    claim, base = search.statement, search.base
    counted = equilibria.sought(base, claim)
    listed = [base.point(name) for name in claim.are or []]
    for point in listed:
        members = defined(point) + [r.at(base.place(point)) for r in counted]
        yield from ((model, {"rule": "listed"}) for model in failures(search, members))
    if claim.are is not None:
        elsewhere = [tuple(differ(base.state_terms, point)) for point in listed]
        for model in islice(search.models([*((r,) for r in defined(base.state_terms) + counted), *elsewhere]), 2):
            yield model, {"rule": "unlisted", "point": texts(model[x] for x in base.states)}
    if claim.at_most is not None or claim.at_least:
        for model in _suspects(search, counted):
            yield from ((model, argument) for argument in _miscounts(search, model))


def _suspects(search: Search, counted: Sequence[Rel]) -> Iterator[Model]:
    """Sample values; values with too many equilibria; and values at which equilibria merge, leave or run off."""
    claim, base = search.statement, search.base
    yield from islice(search.models(count=4), 6 * 3**search.level)
    if claim.at_most is not None and claim.at_most <= 2:
        copies = [[symbol(f"{x}#{k}") for x in base.states] for k in range(claim.at_most + 1)]
        clauses = [(r.at(base.place(copy)),) for copy in copies for r in counted]
        yield from islice(search.models([*clauses, *(tuple(differ(*pair)) for pair in combinations(copies, 2))]), 2)
    edges: list[Term] = []
    for chain in solving.chains(counted, base.states, special=edges):
        values: dict[str, Term] = {}
        for name, polynomial in chain:
            polynomial = [symbolic.at(c, values) for c in polynomial]
            edges += [polynomial[0], polynomial[-1]]
            if len(polynomial) == 3:
                edges.append(polynomial[1] ** 2 - 4 * polynomial[0] * polynomial[2])
            if len(polynomial) > 2:
                break
            values[name] = symbolic.simplify(-polynomial[0] / polynomial[1])
        edges += [substitute(r.term, values) for r in counted if r.signs != NULL]
    walls = dict.fromkeys(
        f for edge in edges for f in symbolic.factors(edge) if f.args and f.symbols.isdisjoint(base.states)
    )
    for wall in list(walls)[:12]:
        for op in "=<>":
            yield from islice(search.models([(rel(wall, op),)], 3), 4 if op == "=" else 1)


def _miscounts(search: Search, model: Model) -> Iterator[Choice]:
    claim, setting = search.statement, search.bound(model)[0]
    counted = equilibria.sought(setting, claim)
    points: list[Point] = []
    for trial in ("1", "1/2", "1/3", "1/4", "1/10", "1/100", "1/1000", "2", "3", "4", "0", "-1"):
        defaults = dict.fromkeys(setting.states, setting.read(trial))
        found = solving.exact_solutions(counted, setting.states, search.zeros, defaults)
        points += [point for values in found if (point := [values[x] for x in setting.states]) not in points]
        if all(len(chain) == len(setting.states) for chain in solving.chains(counted, setting.states)):
            break
    if claim.at_most is not None and len(points) > claim.at_most:
        yield {"rule": "too many", "points": [texts(point) for point in points[: claim.at_most + 1]]}
    if len(points) < (claim.at_least or 0):
        if len(points) in (1, 2):
            yield {"rule": "too few", "cells": [{"where": [], "room": len(points)}]}
        yield {"rule": "too few", "cells": [{"point": texts(point)} for point in points]}
