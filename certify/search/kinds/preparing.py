"""Preparations that make a proof easier: values that the assumptions fix, names for coordinates, and cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial

from flint import fmpq

from certify.kernel.arithmetic import constants
from certify.kernel.arithmetic.balls import ends, precision
from certify.kernel.context.setting import Setting
from certify.kernel.errors import Rejected
from certify.kernel.formulas.relations import AT_LEAST, AT_MOST, NEGATIVE, NULL, POSITIVE, rel
from certify.kernel.formulas.terms import ZERO, Term, number, substitute, subterms, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.rules.table import show_holds
from certify.kernel.theorems.points import at_rest
from certify.kernel.theorems.preparation import prepare
from certify.search.algebra.lines import near, simplest_between
from certify.search.algebra.numbers import Point, evaluate
from certify.search.formulas import solving, spectra, symbolic
from certify.search.session import Search, texts

Strategy = Callable[[Search, Setting], Iterator[Choice]]


def after(steps: Sequence[Choice], argument: Choice) -> Choice:
    every = [*steps, *argument.get("prepare", [])]
    return {**argument, "prepare": every} if every else argument


def fix_values(search: Search, setting: Setting, points: bool = True) -> tuple[Setting, list[Choice]]:
    """Solve the assumed equations: for parameters where they give a number, and for `where` points with one formula."""
    steps: list[Choice] = []
    known = [clause[0] for layer in setting.facts.layers for clause in layer if len(clause) == 1]
    groups = [sorted(r.term.symbols) for r in known if r.signs == NULL and len(r.term.symbols) == 1]
    groups += [[f"{name}.{x}" for x in setting.states] for name in setting.where_points if points]
    for unknowns in groups:
        known = [clause[0] for layer in setting.facts.layers for clause in layer if len(clause) == 1]
        own = [
            r for r in known if not r.term.symbols.isdisjoint(unknowns) and (unknowns[1:] or len(r.term.symbols) == 1)
        ]
        found = solving.chains(own, unknowns, [r for r in known if r.signs != NULL])
        values: dict[str, Term] = {}
        for name, polynomial in found[0] if len(found) == 1 else []:
            polynomial = [symbolic.at(c, values) for c in polynomial]
            if len(polynomial) == 2 and not any(c.symbols for c in polynomial):
                values[name] = symbolic.simplify(-polynomial[0] / polynomial[1])
        step = {"rule": "fix", "values": {name: write(value) for name, value in values.items()}}
        with search.harder():
            if values and (fixed := search.tries(prepare, setting, step)):
                setting, steps = fixed, [*steps, step]
    return setting, steps


def name_point(search: Search, setting: Setting, name: str) -> tuple[Setting, list[Choice]] | None:
    """Replace long formulas of an equilibrium by names, of which it is known only that they solve the equations."""
    point = setting.point(name)
    long = [x for x, value in zip(setting.states, point, strict=True) if value.symbols and value.op != "symbol"]
    names: dict[str, str] = {}
    for x in long:
        names[x] = search.name(f"{x}_e", names.values())
    there = {x: symbol(names[x]) if x in names else value for x, value in setting.place(point).items()}
    rates = [rate for rate in (substitute(f, there) for f in setting.field) if symbolic.simplify(rate) is not ZERO]
    signs = [
        rel(symbol(names[x]), ">") for x in long if search.shows(setting.facts, [rel(setting.place(point)[x], ">")])
    ]
    step = {"rule": "name", "point": name, "names": names, "relations": texts([*signs, *(rel(r, "=") for r in rates)])}
    named = search.tries(prepare, setting, step) if any(len(subterms([x])) > 4 for x in point) and long else None
    if named is None:
        return None
    search.spare_seeds = [*_with_formulas(search.seeds_for(setting), {names[x]: setting.place(point)[x] for x in long})]
    return named, [step]


def _with_formulas(seeds: Iterable[Point], formulas: Mapping[str, Term]) -> Iterator[Point]:
    """The seeds at which all the formulas are rational, with their values."""
    for seed in seeds:
        with suppress(Rejected, ZeroDivisionError):
            values = {name: substitute(t, {x: number(v) for x, v in seed.items()}) for name, t in formulas.items()}
            if all(value.op == "number" for value in values.values()):
                yield {**seed, **{name: value.data for name, value in values.items()}}


def by_cases(search: Search, setting: Setting, strategies: Mapping[str, Strategy], term: Term) -> Choice | None:
    """`strategies` has one for each way of comparing the term with zero."""
    cases: dict[str, Choice] = {}
    for op, strategy in strategies.items():
        branch = setting.with_facts(setting.facts.suppose([rel(term, op)]))
        found = next((a for a in strategy(search, branch) if search.passes(show_holds, branch, a)), None)
        if found is None:
            return None
        cases[op] = found
    return {"on": write(term), "cases": cases}


def at_thresholds(search: Search, setting: Setting, strategy: Strategy) -> Iterator[Choice]:
    """Treat apart the values at which an assumption that is not strict is an equality."""
    weak = [
        r for r in setting.assumptions() if r.signs in (AT_LEAST, AT_MOST) and r.term.symbols.isdisjoint(setting.moving)
    ]
    for relation in [r for r in weak if r.term.symbols][-2:]:
        term = relation.term if relation.signs == AT_LEAST else -relation.term
        if found := by_cases(search, setting, {">": strategy, "<=": strategy}, term):
            yield found


def solve_for_parameters(search: Search, setting: Setting) -> tuple[Setting, list[Choice]]:
    """Let the equilibrium be free: solve its equations for parameters, if these then are evidently positive.

    An equation with a coordinate that no other names is solved for that.
    """
    known = [clause[0] for layer in setting.facts.layers for clause in layer if len(clause) == 1]
    parameters = [name for name, kind in setting.claim.model.parameters if kind == "positive"]
    positive = {r.term.data for r in known if r.term.op == "symbol" and r.signs == POSITIVE}
    signed = {r.term.data for r in known if r.term.op == "symbol" and not r.signs & NEGATIVE}
    equations = [r.term for r in known if r.signs == NULL and not r.term.symbols <= set(parameters)]
    coordinates = sorted(positive - set(dict(setting.claim.model.parameters)))
    unknowns = [x for x in coordinates if sum(x in term.symbols for term in equations) == 1] + parameters
    equations.sort(key=lambda term: term.symbols.isdisjoint(set(unknowns) - set(parameters)))
    tries = iter(range(60))

    def solve(rest: list[Term], values: dict[str, Term]) -> dict[str, Term] | None:
        rest = [term for equation in rest if (term := symbolic.at(equation, values)) is not ZERO]
        if not rest:
            return values
        options = [
            (name, root)
            for name in unknowns
            if name in rest[0].symbols
            for root in symbolic.linear_roots(rest[0], name)
        ]
        options.sort(key=lambda o: (o[0] in parameters, sum(o[0] in t.symbols for t in rest), len(subterms([o[1]]))))
        for name, root in options:
            if symbolic.is_plainly_positive(root, positive, signed) and next(tries, None) is not None:
                known_values = {other: symbolic.at(value, {name: root}) for other, value in values.items()}
                if (found := solve(rest[1:], known_values | {name: root})) is not None:
                    return found
        return None

    values = search.tries(solve, equations, {}) or search.tries(solve, equations[::-1], {})
    step = {"rule": "fix", "values": {name: write(value) for name, value in (values or {}).items()}}
    fixed = search.tries(prepare, setting, step) if values else None
    return (setting, []) if fixed is None else (fixed, [step])


def preparations(search: Search, setting: Setting, name: str | None) -> Iterator[tuple[Setting, list[Choice]]]:
    """The setting with fixed values put in: first with the point as free as can be, then as the claim gives it."""
    setting, steps = fix_values(search, setting)
    if name is not None and not setting.varying:
        named, naming = name_point(search, setting, name) or (setting, [])
        free, freeing = solve_for_parameters(search, named)
        if naming or freeing:
            yield free, steps + naming + freeing
    yield setting, steps


def in_general(search: Search, setting: Setting, strategy: Strategy, name: str | None) -> Iterator[Choice]:
    """Arguments that keep of the model's values only the signs that they give a point's coordinates and eigenvalues.

    Elimination is easier with parameters than with irrational numbers.
    """
    values, terms = setting.meaning.values, []
    if not values:
        return
    if name is not None and name not in setting.where_points:
        general = setting.unfixed()
        terms = [
            *general.point(name),
            *(
                part[0]
                for part in spectra.factors(general.jacobian(general.point(name)))
                if len(part) == 1 and ZERO in general.point(name)
            ),
        ]
    lemmas = [rel(t, ">") for t in terms if t.symbols and t.symbols <= values.keys()]
    step = {"rule": "general", "relations": texts(r for r in lemmas if search.shows(setting.facts, [r.at(values)]))}
    if (prepared := search.tries(prepare, setting, step)) is not None:
        yield from (after([step], argument) for argument in search.survive(strategy(search, prepared)))


def enclosed(search: Search, setting: Setting, strategy: Strategy) -> Iterator[Choice]:
    """With numbers for the parameters: each equilibrium that a `where` point can be is a case, with a narrow box."""
    names = [f"{point}.{x}" for point in setting.where_points[:1] for x in setting.states]
    known = [
        clause[0] for layer in setting.facts.layers for clause in layer if len(clause) == 1 and clause[0].term.symbols
    ]
    if not names or setting.varying or setting.facts.box or not all(r.term.symbols <= set(names) for r in known):
        return
    solutions = solving.exact_solutions(known, names, solving.Zeros(set()))
    with precision(200):
        points = [[ends(constants.value(values[name]).mid())[0] for name in names] for values in solutions]

    def among(search: Search, setting: Setting, points: list[list[fmpq]]) -> Iterator[Choice]:
        if len(points) > 1:
            k = max(range(len(names)), key=lambda k: max(p[k] for p in points) - min(p[k] for p in points))
            cut = simplest_between(*sorted({near(p[k], 15) for p in points})[:2])
            sides = {"<": [p for p in points if p[k] < cut], ">=": [p for p in points if p[k] >= cut]}
            cases = {op: partial(among, points=part) for op, part in sides.items()}
            yield from filter(None, [by_cases(search, setting, cases, symbol(names[k]) - cut)])
            return
        slack = [abs(x) / 10**22 + fmpq(1, 10**30) for x in points[0]]
        box = [
            [str(simplest_between(x - 2 * e, x - e)), str(simplest_between(x + e, x + 2 * e))]
            for x, e in zip(points[0], slack, strict=True)
        ]
        step = {"rule": "enclose", "point": setting.where_points[0], "box": box}
        with search.harder():
            prepared = search.tries(prepare, setting, step)
        yield from (after([step], argument) for argument in (strategy(search, prepared) if prepared else ()))

    yield from among(search, setting, points) if points else ()


def at_kinks(search: Search, setting: Setting, strategy: Strategy, terms: Iterable[Term]) -> Iterator[Choice]:
    """Treat apart the cases of each `min`, `max` and `abs` of parameters."""
    inside = [
        t.args[0].args[0] for t in subterms(terms) if t.op == "root" and t.args[0].op == "power" and t.args[0].data == 2
    ]
    yield from _by_signs(
        search, setting, strategy, [t for t in inside if t.symbols and t.symbols.isdisjoint(setting.moving)][:3]
    )


def at_bifurcations(search: Search, setting: Setting, strategy: Strategy) -> Iterator[Choice]:
    """Treat apart the two sides of a threshold at which an equilibrium crosses the boundary."""
    seeds, thresholds = search.float_seeds(setting), []
    for values in solving.rational_solutions(at_rest(setting, setting.state_terms), setting.states):
        for factor in (
            f for value in values.values() for f in symbolic.factors(value) if f.symbols.isdisjoint(setting.moving)
        ):
            if len({evaluate([factor], seed)[0] > 0 for seed in seeds}) > 1:
                thresholds.append(factor)
    for threshold in list(dict.fromkeys(thresholds))[:2]:
        yield from filter(None, [by_cases(search, setting, dict.fromkeys((">", "<", "="), strategy), threshold)])


def _by_signs(search: Search, setting: Setting, strategy: Strategy, terms: Sequence[Term]) -> Iterator[Choice]:
    for term in reversed(terms):
        strategy = partial(_either_sign, term=term, strategy=strategy)
    yield from strategy(search, setting) if terms else ()


def _either_sign(search: Search, setting: Setting, term: Term, strategy: Strategy) -> Iterator[Choice]:
    yield from filter(None, [by_cases(search, setting, {">=": strategy, "<": strategy}, term)])
