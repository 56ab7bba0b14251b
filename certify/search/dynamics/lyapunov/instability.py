"""Arguments that solutions escape from an equilibrium, or are not attracted to it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product

from certify.kernel.context.setting import Setting
from certify.kernel.formulas.matrices import determinant, quadratic_form
from certify.kernel.formulas.relations import Rel, equal, rel
from certify.kernel.formulas.terms import ONE, ZERO, Term, add, derivative, substitute, symbol
from certify.kernel.formulas.writing import write
from certify.kernel.reading import Choice
from certify.kernel.theorems.nearby import neighbourhood
from certify.kernel.theorems.points import at_rest
from certify.search.algebra.numbers import evaluate
from certify.search.dynamics.limit_sets.lasalle import chain_to
from certify.search.dynamics.lyapunov.energies import log_linear
from certify.search.dynamics.lyapunov.local import LocalTask, by_eigenvalues, directions, line, neighbourhoods
from certify.search.dynamics.orbits.basins import lyapunov_matrix
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.formulas import solving, spectra, symbolic
from certify.search.methods import (
    AUTONOMOUS,
    Example,
    Family,
    Method,
    Table,
    When,
    proposals,
)
from certify.search.session import Search, texts


@dataclass(frozen=True)
class EscapeTask(LocalTask):
    """To show that the equilibrium does not attract or, which is more, that it is `unstable`."""

    unstable: bool = False


def escapes(search: Search, setting: Setting, point: Sequence[Term], unstable: bool) -> Iterator[Choice]:
    return proposals(INSTABILITY, EscapeTask(search, setting, point, unstable=unstable))


def _by_chetaev(task: EscapeTask) -> Iterator[Choice]:
    search, setting, gaps = task.search, task.setting, task.gaps
    simple = [*gaps, *(-gap for gap in gaps), add(gap**2 for gap in gaps), *(gap**2 for gap in gaps)]
    cones = [2 * gap**2 - add(other**2 for other in gaps) for gap in gaps]
    for near in neighbourhoods(search, setting, task.point):
        samples = task.samples(near)
        for function in [*(-f for f in islice(log_linear(samples, setting.states), 6)), *simple, *cones]:
            if choice := search.tries(_chetaev, task, samples, setting.read(write(function)), near):
                yield choice


def _chetaev(task: EscapeTask, samples: SamplePoints, function: Term, near: Sequence[Rel]) -> Choice | None:
    search, setting, point = task.search, task.setting, task.point
    height, slope = function - substitute(function, setting.place(point)), setting.lie(function)
    if any(h > 1e-12 and s < -1e-11 for h, s in samples.table([height, slope])):
        return None

    def rises(direction: Sequence[Term]) -> bool:
        there = setting.place([p + d / 1000 for p, d in zip(point, direction, strict=True)])
        return all(evaluate([substitute(height, there)], seed)[0] > 1e-13 for seed in samples.seeds)

    def is_curved(direction: Sequence[Term]) -> bool:
        moved = (x for k, x in zip(direction, setting.states, strict=True) if k is not ZERO)
        return any(symbolic.simplify(derivative(derivative(function, x), x)) is not ZERO for x in moved)

    direction = min([d for d in directions(len(point)) if rises(d)][:4], key=is_curved, default=None)
    choice: Choice = {"rule": "function", "function": write(function), "near": texts(near)}
    above = setting.facts.within(neighbourhood(setting, point, choice)).suppose([rel(height, ">")])
    if direction is None or not search.shows(above, [rel(slope, ">=")]):
        return None
    level, goal = above.suppose([rel(slope, "<=")]), equal(setting.state_terms, point)
    chain = chain_to(search, setting, level, slope, point, goal) if task.unstable else []
    return None if chain is None else choice | {"chain": chain, "curve": line(search, point, direction)}


def _curves_of_equilibria(task: EscapeTask) -> Iterator[Choice]:
    setting, point, s = task.setting, task.point, task.search.name("s")
    for chain in solving.chains(at_rest(setting, setting.state_terms), setting.states):
        free = [x for x in setting.states if x not in dict(chain)]
        for side in (1, -1) if free and all(len(polynomial) == 2 for _, polynomial in chain) else ():
            values = {x: setting.place(point)[x] + (side * symbol(s) if x == free[0] else 0) for x in free}
            for name, (c, lead) in chain:
                values[name] = symbolic.at(-c / lead, values)
            curve = {"name": s, "length": "1/1000", "points": texts(values[x] for x in setting.states)}
            yield {"rule": "equilibria", "curve": curve}


class CentreDirection:
    """A simple zero eigenvalue, with its right and left eigenvectors, and the coordinate w along it."""

    def __init__(self, task: LocalTask, matrix: list[list[Term]], adjugate: Sequence[Sequence[Term]], k: int) -> None:
        self.task, self.matrix, self.k = task, matrix, k
        trace = add(row[i] for i, row in enumerate(adjugate))
        self.right = [symbolic.simplify(row[k] / adjugate[k][k]) for row in adjugate]
        self.left = [symbolic.simplify(entry / trace) for entry in adjugate[k]]
        self.w = add(a * gap for a, gap in zip(self.left, task.gaps, strict=True))

    def curvature(self, u: Sequence[Term], v: Sequence[Term]) -> Term:
        """The quadratic part of w', as a bilinear form."""
        setting = self.task.setting
        pairs = product(zip(setting.states, u, strict=True), zip(setting.states, v, strict=True))
        form = add(a * b * derivative(derivative(setting.lie(self.w), x), y) for (x, a), (y, b) in pairs)
        return symbolic.at(form / 2, setting.place(self.task.point))

    def transverse_forms(self, c: Term, seed: dict[str, float]) -> list[Term]:
        """Negative quadratic forms in the other directions, whose growth may outweigh the mixed terms of c*w'."""
        matrix, left, right, k = self.matrix, self.left, self.right, self.k
        rest = [gap - r * self.w for gap, r in zip(self.task.gaps, right, strict=True)]
        if len(matrix) == 1:
            return [ZERO]
        if len(matrix) == 2:
            across = [-left[1] / left[k], left[0] / left[k]] if k == 0 else [ONE, -left[0] / left[1]]
            need = self.curvature(right, across) ** 2 - c * self.curvature(across, across) + 1
            return [symbolic.simplify(need / (2 * (matrix[0][0] + matrix[1][1]))) * rest[1 - k] ** 2]
        shifted = [[e - r * a for e, a in zip(row, left, strict=True)] for row, r in zip(matrix, right, strict=True)]
        form = lyapunov_matrix(spectra.numeric_matrix(shifted, seed), 4)
        return [] if form is None else [-(100**power) * quadratic_form(form, rest) for power in range(4)]


def _simplified_jacobian(task: LocalTask) -> list[list[Term]]:
    return [[symbolic.simplify(entry) for entry in row] for row in task.setting.jacobian(task.point)]


def _seems_singular(task: EscapeTask) -> bool:
    if len(task.point) > 6:
        return False
    det = determinant(_simplified_jacobian(task))
    return not any(abs(evaluate([det], seed)[0]) > 1e-9 for seed in task.search.float_seeds(task.setting))


def _on_centre_direction(task: EscapeTask) -> Iterator[Choice]:
    """At a simple zero eigenvalue with w' = c*w^2 + ... along its direction, c*w less a form in the rest rises."""
    matrix, seed = _simplified_jacobian(task), task.search.float_seeds(task.setting)[0]
    adjugate = spectra.adjugate(matrix)
    diagonal = [row[k] for k, row in enumerate(adjugate)]
    if not abs(evaluate([add(diagonal)], seed)[0]) > 1e-9:  # the eigenvalue is not simple
        return
    largest = max(range(len(matrix)), key=lambda k: abs(evaluate([diagonal[k]], seed)[0]))
    centre = CentreDirection(task, matrix, adjugate, largest)
    c = centre.curvature(centre.right, centre.right)
    for form in centre.transverse_forms(c, seed) if c is not ZERO else ():
        curve = line(task.search, task.point, [c * r for r in centre.right])
        yield {"rule": "function", "function": write(c * centre.w + form), "hessian": True, "curve": curve}


NOT_STABLE: When[EscapeTask] = When(
    "The Jacobian is not stable at any sample.", lambda task: not min(task.abscissae) < -1e-7
)

INSTABILITY: Table[EscapeTask, Iterator[Choice]] = Table(
    Method(
        name="an eigenvalue with positive real part",
        run=by_eigenvalues,
        family=Family.HURWITZ,
        when=When("There is one at every sample.", lambda task: min(task.abscissae) > 1e-9),
        models=AUTONOMOUS,
        example=Example("odes: {x: x*(1 - x)}, points: {O: [0]}", "stability: {at: O, is: stable}"),
    ),
    Method(
        name="a curve of equilibria through the point",
        run=_curves_of_equilibria,
        family=Family.EQUILIBRIA,
        when=NOT_STABLE & When("Only attraction is to be denied.", lambda task: not task.unstable),
        models=AUTONOMOUS,
        example=Example("odes: {x: y - x, y: x - y}, points: {P: [1, 1]}", "stability: {at: P, is: stable}"),
    ),
    Method(
        name="a quadratic term along the centre direction",
        run=_on_centre_direction,
        family=Family.CENTRE,
        when=NOT_STABLE & When("It is singular, with at most six states.", _seems_singular),
        models=AUTONOMOUS,
        example=Example("odes: {x: x^2 + x*y, y: -y}, points: {O: [0, 0]}", "stability: {at: O, is: unstable}"),
    ),
    Method(
        name="a Chetaev function",
        run=_by_chetaev,
        family=Family.CHETAEV,
        when=NOT_STABLE,
        models=AUTONOMOUS,
        example=Example("odes: {x: x^3}, points: {O: [0]}", "stability: {at: O, is: unstable}"),
    ),
)
