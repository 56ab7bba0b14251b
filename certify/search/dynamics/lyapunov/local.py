"""Arguments near an equilibrium: that it is stable, or that solutions escape from it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from certify.kernel.context.setting import Setting
from certify.kernel.formulas.matrices import determinant, quadratic_form
from certify.kernel.formulas.relations import Rel, equal, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, number, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.theorems.nearby import neighbourhood
from certify.kernel.theorems.points import at_rest
from certify.kernel.theorems.sets import BackwardInvariantSet
from certify.search.algebra.numbers import evaluate
from certify.search.dynamics.limit_sets.attraction import attract, descend, reaches
from certify.search.dynamics.limit_sets.lasalle import chain_to
from certify.search.dynamics.limit_sets.limit_set import LimitSet
from certify.search.dynamics.lyapunov.energies import Part, energies, log_linear
from certify.search.dynamics.lyapunov.polynomial import polynomial_energies, whole
from certify.search.dynamics.orbits.basins import lyapunov_matrix
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import solving, spectra, symbolic
from certify.search.session import Search, texts

HESSIAN: Choice = {"hessian": True}


def rates(search: Search, setting: Setting, point: Sequence[Term]) -> list[float]:
    """The relative spectral abscissa at each seed."""
    return [spectra.abscissa(setting.jacobian(point), seed) for seed in search.float_seeds(setting)]


def neighbourhoods(search: Search, setting: Setting, point: Sequence[Term], boxes: bool = True) -> Iterator[list[Rel]]:
    """The states that are positive at the point staying so; then smaller and smaller boxes."""
    gaps = [x - p for x, p in zip(setting.state_terms, point, strict=True)]
    inner = [
        rel(x, ">")
        for x, p in zip(setting.state_terms, point, strict=True)
        if search.shows(setting.facts, [rel(p, ">")])
    ]
    yield inner
    for size in (2, 16, 256)[: 2 + search.level] if boxes else ():
        yield inner + [r for gap in gaps for r in (rel(gap, "<", ONE / size), rel(gap, ">", -ONE / size))]


def stabilities(
    search: Search, setting: Setting, point: Sequence[Term], within: Sequence[Rel], known: Sequence[Part] = ()
) -> Iterator[Choice]:
    """Arguments for asymptotic stability within a set. `known` is an energy that has worked on the whole set."""
    seen = [0.0] if setting.varying else rates(search, setting, point)
    linear = max(seen) < -1e-9
    cheap = len(point) <= 2 or not known or not any(entry.symbols for row in setting.jacobian(point) for entry in row)
    if linear and cheap:
        yield {"rule": "eigenvalues", **spectra.factor_choice(setting, point)}
    if max(seen) > 1e-7 and not within:
        return
    closure = setting.facts.in_the_limit((r.relaxed() for r in (*setting.passing, *within)), setting.moving)
    for near in neighbourhoods(search, setting, point, boxes=not linear):
        choice: Choice = {"rule": "limit", "near": texts(near)}
        work = LimitSet(
            search, BackwardInvariantSet(setting, (*closure, *neighbourhood(setting, point, choice))), point
        )
        with search.centred(setting, point):
            if known:
                descend(work, known, point)
            done = attract(work, point, reaches(work, point))
            options = polynomial_energies(search, setting, point, work.known, True, True) if search.level else iter(())
            if done or any(descend(work, parts, point) for parts in islice(options, 3)):
                yield choice | {"steps": work.steps}
    if linear and not cheap:
        yield {"rule": "eigenvalues", **spectra.factor_choice(setting, point)}


def local_functions(search: Search, setting: Setting, point: Sequence[Term], region: Sequence[Rel]) -> Iterator[Term]:
    """Functions that may be Lyapunov functions near the point."""
    gaps, seeds = [x - p for x, p in zip(setting.state_terms, point, strict=True)], search.float_seeds(setting)
    matrix = setting.jacobian(point)
    if max(rates(search, setting, point)) < -1e-9:
        if len(seeds) == 1 and (form := lyapunov_matrix(spectra.numeric_matrix(matrix, seeds[0]), 6)) is not None:
            yield quadratic_form(form, gaps)
        elif len(gaps) == 2:  # det*|u|^2 + |adj(J) u|^2 solves Lyapunov's equation
            (a, b), (c, d) = ([symbolic.simplify(entry) for entry in row] for row in matrix)
            u, v = gaps
            yield symbolic.simplify(a * d - b * c) * (u**2 + v**2) + (d * u - b * v) ** 2 + (a * v - c * u) ** 2
    for near in neighbourhoods(search, setting, point):
        samples = SamplePoints(search, setting, [*region, *near], centre=point, spreads=(0.003, 0.03, 0.3))
        yield from map(whole, energies(search, samples, setting.states, point))
        if search.level:
            yield from map(whole, islice(polynomial_energies(search, setting, point, [*region, *near], True, False), 2))


def sign_arguments(search: Search, setting: Setting, point: Sequence[Term]) -> list[Choice]:
    """The ways to show the sign of a function near the point."""
    return [HESSIAN, *({"near": texts(near)} for near in neighbourhoods(search, setting, point))]


def line(search: Search, point: Sequence[Term], direction: Sequence[Term], length: str = "1/1000") -> Choice:
    s = search.name("s")
    return {
        "name": s,
        "length": length,
        "points": [write(p + d * symbol(s)) for p, d in zip(point, direction, strict=True)],
    }


def directions(size: int) -> Iterator[list[Term]]:
    units = sorted(product((0, 1, -1), repeat=min(size, 5)), key=lambda d: sum(map(abs, d)))[1:]
    return ([number(k) for k in (*unit, *[0] * (size - len(unit)))] for unit in units)


def escapes(search: Search, setting: Setting, point: Sequence[Term], unstable: bool) -> Iterator[Choice]:
    """Arguments that the equilibrium does not attract, or is `unstable`."""
    seen = rates(search, setting, point)
    if min(seen) > 1e-9:
        yield {"rule": "eigenvalues", **spectra.factor_choice(setting, point)}
    if min(seen) < -1e-7:
        return
    if not unstable:
        yield from _curves_of_equilibria(search, setting, point)
    yield from _on_centre_direction(search, setting, point)
    gaps = [x - p for x, p in zip(setting.state_terms, point, strict=True)]
    for near in neighbourhoods(search, setting, point):
        samples = SamplePoints(search, setting, near, centre=point, spreads=(0.003, 0.03, 0.3))
        simple = [*gaps, *(-gap for gap in gaps), add(gap**2 for gap in gaps), *(gap**2 for gap in gaps)]
        cones = [2 * gap**2 - add(other**2 for other in gaps) for gap in gaps]
        for function in [*(-f for f in islice(log_linear(samples, setting.states), 6)), *simple, *cones]:
            if choice := search.tries(_chetaev, search, samples, setting.read(write(function)), point, near, unstable):
                yield choice


def _chetaev(
    search: Search, samples: SamplePoints, function: Term, point: Sequence[Term], near: Sequence[Rel], unstable: bool
) -> Choice | None:
    setting = samples.setting
    height, slope = function - substitute(function, setting.place(point)), setting.lie(function)
    if any(h > 1e-12 and s < -1e-11 for h, s in samples.table([height, slope])):
        return None

    def rises(direction: Sequence[Term]) -> bool:
        there = setting.place([p + d / 1000 for p, d in zip(point, direction, strict=True)])
        return all(evaluate([substitute(height, there)], seed)[0] > 1e-13 for seed in samples.seeds)

    linear = [d for d in directions(len(point)) if rises(d)]
    direction = min(
        linear[:4],
        key=lambda d: any(
            k is not ZERO and symbolic.simplify(derivative(derivative(function, x), x)) is not ZERO
            for k, x in zip(d, setting.states, strict=True)
        ),
        default=None,
    )
    choice: Choice = {"rule": "function", "function": write(function), "near": texts(near)}
    above = setting.facts.within(neighbourhood(setting, point, choice)).suppose([rel(height, ">")])
    if direction is None or not search.shows(above, [rel(slope, ">=")]):
        return None
    goal = equal(setting.state_terms, point)
    chain = chain_to(search, setting, above.suppose([rel(slope, "<=")]), slope, point, goal) if unstable else []
    return None if chain is None else choice | {"chain": chain, "curve": line(search, point, direction)}


def _curves_of_equilibria(search: Search, setting: Setting, point: Sequence[Term]) -> Iterator[Choice]:
    s = search.name("s")
    for chain in solving.chains(at_rest(setting, setting.state_terms), setting.states):
        free = [x for x in setting.states if x not in dict(chain)]
        for side in (1, -1) if free and all(len(polynomial) == 2 for _, polynomial in chain) else ():
            values = {x: setting.place(point)[x] + (side * symbol(s) if x == free[0] else 0) for x in free}
            for name, (c, lead) in chain:
                values[name] = symbolic.at(-c / lead, values)
            yield {
                "rule": "equilibria",
                "curve": {"name": s, "length": "1/1000", "points": texts(values[x] for x in setting.states)},
            }


def _on_centre_direction(search: Search, setting: Setting, point: Sequence[Term]) -> Iterator[Choice]:
    """At a simple zero eigenvalue with w' = c*w^2 + ... along its direction, c*w less a form in the rest rises."""
    size, seeds = len(point), search.float_seeds(setting)
    matrix = [[symbolic.simplify(entry) for entry in row] for row in setting.jacobian(point)]
    if size > 6 or any(abs(evaluate([determinant(matrix)], seed)[0]) > 1e-9 for seed in seeds):
        return
    adjugate = spectra.adjugate(matrix)
    k = max(range(size), key=lambda k: abs(evaluate([adjugate[k][k]], seeds[0])[0]))
    trace = add(adjugate[i][i] for i in range(size))
    if not abs(evaluate([trace], seeds[0])[0]) > 1e-9:
        return
    right = [symbolic.simplify(row[k] / adjugate[k][k]) for row in adjugate]
    left = [symbolic.simplify(entry / trace) for entry in adjugate[k]]
    gaps, there = [x - p for x, p in zip(setting.state_terms, point, strict=True)], setting.place(point)
    w = add(a * gap for a, gap in zip(left, gaps, strict=True))
    rest = [gap - r * w for gap, r in zip(gaps, right, strict=True)]

    def curvature(u: Sequence[Term], v: Sequence[Term]) -> Term:
        pairs = product(zip(setting.states, u, strict=True), zip(setting.states, v, strict=True))
        return symbolic.at(
            add(a * b * derivative(derivative(setting.lie(w), x), y) for (x, a), (y, b) in pairs) / 2, there
        )

    c = curvature(right, right)
    if c is ZERO:
        return
    forms: list[Term] = [ZERO]
    if size == 2:
        across = [-left[1] / left[k], left[0] / left[k]] if k == 0 else [ONE, -left[0] / left[1]]
        need = curvature(right, across) ** 2 - c * curvature(across, across) + 1
        forms = [symbolic.simplify(need / (2 * (matrix[0][0] + matrix[1][1]))) * rest[1 - k] ** 2]
    elif size > 2:
        shifted = [
            [entry - r * a for entry, a in zip(row, left, strict=True)] for row, r in zip(matrix, right, strict=True)
        ]
        form = lyapunov_matrix(spectra.numeric_matrix(shifted, seeds[0]), 4)
        forms = [] if form is None else [-(100**power) * quadratic_form(form, rest) for power in range(4)]
    for form_ in forms:
        curve = line(search, point, [c * r for r in right])
        yield {"rule": "function", "function": write(c * w + form_), "hessian": True, "curve": curve}
