"""Where Lyapunov functions come from. Every argument that needs one asks here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from certify.kernel.arithmetic.translation import ATOMS
from certify.kernel.context.setting import Setting
from certify.kernel.formulas.relations import Rel
from certify.kernel.formulas.terms import Term, subterms
from certify.search.dynamics.lyapunov.energies import energies
from certify.search.dynamics.lyapunov.parts import Part
from certify.search.dynamics.lyapunov.polynomial import polynomial_energies
from certify.search.dynamics.lyapunov.separable import MAX_STATES, separable_energies
from certify.search.dynamics.sample_points import SamplePoints
from certify.search.methods import (
    AUTONOMOUS,
    ODES,
    Circumstances,
    Example,
    Family,
    Method,
    Table,
    When,
    proposals,
)
from certify.search.session import Search, has_numbers


class EnergyTask(NamedTuple):
    """To find a function of a block of states that is least at the point, and does not rise on the samples' set."""

    search: Search
    samples: SamplePoints
    block: Sequence[str]
    point: Sequence[Term]
    forms: int  # how many to try

    @property
    def circumstances(self) -> Circumstances:
        return self.search.circumstances(self.samples.setting)


class PolynomialTask(NamedTuple):
    """To find a polynomial that is least at the point and falls in the region. A `proper` one has compact sublevels."""

    search: Search
    setting: Setting
    point: Sequence[Term]
    region: Sequence[Rel]
    strict: bool = True
    proper: bool = True

    @property
    def circumstances(self) -> Circumstances:
        return self.search.circumstances(self.setting)


def energy_candidates(
    search: Search, samples: SamplePoints, block: Sequence[str], point: Sequence[Term], forms: int = 99
) -> Iterator[list[Part]]:
    return proposals(ENERGIES, EnergyTask(search, samples, block, point, forms))


def polynomial_candidates(task: PolynomialTask) -> Iterator[list[Part]]:
    return proposals(POLYNOMIAL, task)


def is_rational_with_numbers(setting: Setting, point: Sequence[Term]) -> bool:
    """Whether the field and the point suit a semidefinite programme."""
    is_rational = not any(term.op in ATOMS for term in subterms(setting.field))
    return is_rational and has_numbers(setting) and all(p.op == "number" for p in point)


def _from_templates(task: EnergyTask) -> Iterator[list[Part]]:
    return energies(task.search, task.samples, task.block, task.point, task.forms)


def _by_integration(task: EnergyTask) -> Iterator[list[Part]]:
    return separable_energies(task.search, task.samples, task.block, task.point)


def _by_sums_of_squares(task: PolynomialTask) -> Iterator[list[Part]]:
    return polynomial_energies(task.search, task.setting, task.point, task.region, task.strict, task.proper)


ENERGIES: Table[EnergyTask, Iterator[list[Part]]] = Table(
    Method(
        name="Volterra, linear and quadratic functions with weights",
        run=_from_templates,
        family=Family.LYAPUNOV,
        when=When("Sample points of the set were found.", lambda task: task.samples.points),
        models=ODES,
        example=Example("odes: {x: x*(2 - x - y), y: y*(x - 1)}, points: {E: [1, 1]}", "converges: {to: E}"),
    ),
    Method(
        name="separable functions by integration",
        run=_by_integration,
        family=Family.SEPARABLE,
        when=When(
            f"Sample points were found, the block has at most {MAX_STATES} states, and several forms are wanted.",
            lambda task: task.samples.points and len(task.block) <= MAX_STATES and task.forms > 1,
        ),
        from_level=1,
        models=AUTONOMOUS,
        example=Example(
            "odes: {x: y, y: 1 - exp(x) - y}, domain: real, points: {O: [0, 0]}", "lyapunov: {at: O, strict: false}"
        ),
    ),
)

POLYNOMIAL: Method[PolynomialTask, Iterator[list[Part]]] = Method(
    name="polynomials by semidefinite programming",
    run=_by_sums_of_squares,
    family=Family.POLYNOMIAL,
    when=When(
        "The field is rational, and the parameters and the point are rational numbers.",
        lambda task: is_rational_with_numbers(task.setting, task.point),
    ),
    models=AUTONOMOUS,
    example=Example("odes: {x: x*y - x, y: -y}, domain: real, points: {O: [0, 0]}", "converges: {to: O}"),
)
