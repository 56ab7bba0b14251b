"""Certificates of nonnegativity: the entry point, and the reductions that come before any method."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from certify.search.sos import sampling
from certify.search.sos.amgm import by_means
from certify.search.sos.gram import square
from certify.search.sos.inspection import by_inspection
from certify.search.sos.monomials import Monomial, power, times, variables_of
from certify.search.sos.problem import OutOfTime, Problem, check_time
from certify.search.sos.products import Decomposition, Product, add, distribute, tidy

__all__ = ["Decomposition", "Product", "decompose"]

MAX_TERMS = 3000
MAX_SAMPLED = 30000  # terms times points


def decompose(
    target: fmpq_mpoly,
    positive: Sequence[fmpq_mpoly],
    nonnegative: Sequence[fmpq_mpoly],
    zero: Sequence[fmpq_mpoly],
    strict: bool,
    effort: int,
    deadline: float,
) -> Decomposition | None:
    """An exact identity that shows `target >= 0` where the hypotheses are `> 0`, `>= 0` and `= 0`, or None.

    With `strict` it has a positive term if one is found, and otherwise as many simple squares as possible. Effort 0
    is exact and imports nothing numerical, and 1 to 3 are ever larger linear and semidefinite programmes; try them in
    that order. The result does not depend on the `deadline`, a `time.monotonic()` after which it is None.
    """
    problem = Problem(target, tuple(positive), tuple(nonnegative), tuple(zero), strict, deadline)
    try:
        found = _search(problem, effort) if len(target) <= MAX_TERMS else None
    except (OutOfTime, OverflowError):
        return None
    if found is None:
        return None
    unit = 1 / tidy(found.multiplier[0], problem.ctx)[0][0] if found.multiplier else problem.ctx.constant(1)
    found = _mapped(found, lambda product: tidy([(unit, 1), *product], problem.ctx))
    return found if problem.accepts(found) else None


def _search(problem: Problem, effort: int) -> Decomposition | None:
    """Solve the problem in a ring of only the variables that matter."""
    check_time(problem.deadline)
    used = _connected(problem)
    if not used:
        return by_inspection(problem)
    small = fmpq_mpoly_ctx.get(tuple(problem.ctx.name(i) for i in sorted(used)), "degrevlex")

    def kept(hypotheses: tuple[fmpq_mpoly, ...]) -> tuple[fmpq_mpoly, ...]:
        return tuple(p.project_to_context(small) for p in hypotheses if variables_of(p) & used)

    target = problem.target.project_to_context(small)
    given = kept(problem.positive), kept(problem.nonnegative), kept(problem.zero)
    found = _best(Problem(target, *given, problem.strict, problem.deadline), effort)
    return found and _mapped(found, lambda product: [(f.project_to_context(problem.ctx), e) for f, e in product])


def _connected(problem: Problem) -> set[int]:
    """The variables of the target and those that hypotheses tie to them; for a constant, those of all hypotheses."""
    groups = [variables_of(p) for p in problem.inequalities + problem.zero]
    used = variables_of(problem.target) or set().union(*groups)
    while linked := [group for group in groups if group & used and not group <= used]:
        used = used.union(*linked)
    return used


def _mapped(found: Decomposition, change: Callable[[Product], Product]) -> Decomposition:
    return Decomposition([change(p) for p in found.multiplier], [change(p) for p in found.terms])


def _best(problem: Problem, effort: int) -> Decomposition | None:
    """The first certificate, or with `strict` the first with a positive term if there is one."""
    weak = None
    for found in _attempts(problem, effort):
        if found is not None:
            if not problem.strict or any(map(problem.is_positive, found.terms)):
                return found
            weak = weak or found
            if not problem.is_constrained or sampling.zeros(problem, 30):
                break
    return weak


def _attempts(problem: Problem, effort: int) -> Iterator[Decomposition | None]:
    if effort == 0:
        yield by_inspection(problem)
    count = min(16 if effort == 0 else 300, MAX_SAMPLED // (len(problem.target) + 1))
    if sampling.is_negative(problem.target, sampling.points(problem, count)):
        return
    known, rest = _known_factors(problem)
    if known:
        found = _search(replace(problem, target=rest), effort)
        yield found and Decomposition(found.multiplier, distribute([known], found.terms))
        if not problem.is_constrained:
            return
    if parts := _grouping(problem):
        yield _by_parts(problem, parts, effort)
    if effort == 0:
        yield by_means(problem, (fmpq(1),) * problem.count)
        return
    if problem.is_constrained and problem.target:
        yield _search(problem.unconstrained(), effort)
    from certify.search.sos import schedule  # It imports NumPy, which effort 0 does without.

    yield from schedule.attempts(problem, effort)


def _known_factors(problem: Problem) -> tuple[Product, fmpq_mpoly]:
    """The factors of the target that are squares or hypotheses, and what is left."""
    known: Product = []
    rest = problem.target
    if rest.is_constant():
        return known, rest
    for given in problem.positive + problem.nonnegative:
        while not given.is_constant() and not (division := divmod(rest, given))[1]:
            known.append((given, 1))
            rest = division[0]
    for factor, exponent in rest.factor_squarefree()[1]:
        if exponent > 1:
            known += square(problem, factor) * (exponent // 2)
            rest /= factor ** (exponent // 2 * 2)
    return known, rest


def _grouping(problem: Problem) -> list[tuple[Monomial, fmpq_mpoly]]:
    """The target as a polynomial in some signed variables, with coefficients that all seem to be nonnegative."""
    loose = problem.signed.difference(*map(variables_of, problem.inequalities + problem.zero))
    points = list(sampling.points(problem, 16)) if loose else []
    degrees = problem.target.degrees()
    parts = [((0,) * problem.count, problem.target)]
    for variable in sorted(loose, key=lambda i: (degrees[i], i)):
        split = [(times(m, factor), piece) for m, part in parts for factor, piece in _collect(problem, part, variable)]
        if not any(sampling.is_negative(part, points) for _, part in split):
            parts = split
    return parts if len(parts) > 1 else []


def _collect(problem: Problem, polynomial: fmpq_mpoly, variable: int) -> Iterator[tuple[Monomial, fmpq_mpoly]]:
    """The powers of one variable in a polynomial, each with its coefficient."""
    exponent = 0
    while polynomial:
        polynomial, coefficient = divmod(polynomial, problem.gens[variable])
        if coefficient:
            yield power(problem.count, variable, exponent), coefficient
        exponent += 1


def _by_parts(problem: Problem, parts: list[tuple[Monomial, fmpq_mpoly]], effort: int) -> Decomposition | None:
    done = []
    for monomial, part in parts:
        found = next(filter(None, (_search(replace(problem, target=part), e) for e in range(effort + 1))), None)
        if found is None:
            return None
        done.append(Decomposition(found.multiplier, distribute([problem.product(monomial)], found.terms)))
    return add(done, problem.ctx)
