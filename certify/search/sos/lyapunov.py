"""Lyapunov functions for a polynomial field with an equilibrium at the origin."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from math import comb, prod

from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_mpoly_ctx

from certify.search.sos import family
from certify.search.sos.decompose import decompose
from certify.search.sos.linear import magnitude
from certify.search.sos.monomials import support, up_to, variables_of
from certify.search.sos.problem import OutOfTime
from certify.search.sos.solvers import Limits
from certify.search.sos.templates import MAX_MONOMIALS, Template, templates
from certify.search.sos.zeros import Zero, real_zeros

LIMITS = Limits(direct=1100, any_solver=2200)
PATIENCE = 8  # how many templates a search for a definite decrease tries before it settles for less

Floor = list[tuple[fmpq, int, int]]


@dataclass(frozen=True)
class Candidate:
    """The function `function / denominator + sum(w * ln(1 + q) for w, q in logarithms)`.

    `function - sum(eps * x_i^exponent for eps, i, exponent in floor)` is a sum of squares. A denominator is a power
    of the sum of the squares of the states, of lower degree than every exponent of the floor. Each `w` is positive
    and each `q` is a sum of squares of states. In a proper candidate every state is in the floor or in some `q`.
    """

    function: fmpq_mpoly
    floor: Floor
    denominator: fmpq_mpoly | None = None
    logarithms: list[tuple[fmpq, fmpq_mpoly]] = field(default_factory=list)


def candidates(
    field: Sequence[fmpq_mpoly],
    variables: Sequence[int],
    strict: bool,
    proper: bool,
    deadline: float,
    region: Sequence[fmpq_mpoly] = (),
) -> Iterator[Candidate]:
    """Positive definite functions that do not increase where every polynomial of `region` is nonnegative.

    `variables` are the indices of the states, and no other variable may occur. The derivative of each function
    vanishes on as small a set as its template allows. With `strict`, functions whose derivative is visibly definite
    go ahead of the others from the cheap templates.
    """
    if not any(field) or any(variables_of(p) - set(variables) for p in (*field, *region)):
        return
    ctx = field[0].context()
    states = fmpq_mpoly_ctx.get(tuple(ctx.name(i) for i in variables), "degrevlex")
    flow, bounds = ([p.project_to_context(states) for p in given] for given in (field, region))
    seen: list[Candidate] = []
    waiting: list[Candidate] = []
    try:
        equilibria = [] if region else real_zeros(flow, frozenset(), False, deadline)
        for turn, template in enumerate(templates(flow, bounds)):
            if turn >= PATIENCE:
                yield from waiting
                waiting = []
            found = _search(flow, bounds, equilibria, template, proper, deadline)
            if found is not None and (candidate := _embed(found[0], ctx, variables)) not in seen:
                seen.append(candidate)
                if found[1] or not strict:
                    yield candidate
                else:
                    waiting.append(candidate)
    except (OutOfTime, OverflowError):
        pass
    yield from waiting


def _search(
    flow: Sequence[fmpq_mpoly],
    region: Sequence[fmpq_mpoly],
    equilibria: Sequence[Zero],
    template: Template,
    proper: bool,
    deadline: float,
) -> tuple[Candidate, bool] | None:
    """The function that this template holds, and whether its derivative is visibly definite."""
    ctx = flow[0].context()
    arguments = [_norm(ctx, group) for group in template.groups]
    norm = _norm(ctx, range(len(flow)))
    members = _on_region(_members(flow, template, arguments, norm), region)
    if len(members) > 2 * MAX_MONOMIALS:
        return None
    found = family.find(members, _has_powers if proper else _is_definite, equilibria, LIMITS, deadline)
    if found is None:
        return None
    function, floor, logarithms = _in_lowest_terms(found, arguments)
    covered = {i for _, i, _ in floor}.union(*(variables_of(q) for _, q in logarithms))
    if (proper or arguments) and len(covered) < len(flow):
        return None
    rest = function - sum(eps * ctx.gen(i) ** exponent for eps, i, exponent in floor)
    decrease = _decrease(flow, function, norm, template.pole, logarithms)
    if not (_is_certified(rest, (), deadline) and _is_certified(decrease, region, deadline)):
        return None
    candidate = Candidate(function, floor, norm**template.pole if template.pole else None, logarithms)
    return candidate, _is_definite([b for basis, _ in found.grams[1] for b in basis])


def _in_lowest_terms(
    found: family.Found, arguments: Sequence[fmpq_mpoly]
) -> tuple[fmpq_mpoly, Floor, list[tuple[fmpq, fmpq_mpoly]]]:
    """The polynomial part of the function, its floor and its logarithms, scaled to coprime whole coefficients."""
    own = 2 if arguments else 0
    weights = [w.leading_coefficient() for w in found.polynomials[3 : 3 + len(arguments)]]
    unit = fmpq()
    for value in found.polynomials[own].coeffs() + weights:
        unit = unit.gcd(value)
    logarithms = [(w / unit, q) for w, q in zip(weights, arguments, strict=True) if w]
    return found.polynomials[own] / unit, _floor(found.grams[own], unit), logarithms


def _norm(ctx: fmpq_mpoly_ctx, variables: Sequence[int]) -> fmpq_mpoly:
    return sum((ctx.gen(i) ** 2 for i in variables), ctx.constant(0))


def _decrease(
    flow: Sequence[fmpq_mpoly],
    function: fmpq_mpoly,
    norm: fmpq_mpoly,
    pole: int,
    logarithms: Sequence[tuple[fmpq, fmpq_mpoly]],
) -> fmpq_mpoly:
    """Minus the derivative of `function / norm^pole + sum(w * ln(1 + q))`, with its denominators cleared."""

    def lie(polynomial: fmpq_mpoly) -> fmpq_mpoly:
        return sum((polynomial.derivative(i) * component for i, component in enumerate(flow)), 0 * norm)

    if pole:
        return pole * function * lie(norm) - norm * lie(function)
    common = prod(1 + q for _, q in logarithms)
    return -common * lie(function) - sum(w * lie(q) * (common / (1 + q)) for w, q in logarithms)


def _members(
    flow: Sequence[fmpq_mpoly], template: Template, arguments: Sequence[fmpq_mpoly], norm: fmpq_mpoly
) -> list[list[fmpq_mpoly]]:
    """For each unknown coefficient, its share in the polynomials that must be sums of squares.

    These are the function, with `q` for each `ln(1 + q)`, and its decrease; and where there are logarithms, the
    function without them, and their weights.
    """
    ctx = norm.context()
    zero = ctx.constant(0)
    choices = [(ctx.term(exp_vec=m), -1) for m in template.monomials] + [(zero, k) for k in range(len(arguments))]
    members = []
    for term, chosen in choices:
        logarithms = [(fmpq(int(k == chosen)), q) for k, q in enumerate(arguments)]
        member = [term + sum(w * q for w, q in logarithms), _decrease(flow, term, norm, template.pole, logarithms)]
        members.append(member + ([term, *(zero + w for w, _ in logarithms)] if arguments else []))
    return members


def _on_region(members: list[list[fmpq_mpoly]], region: Sequence[fmpq_mpoly]) -> list[list[fmpq_mpoly]]:
    """Let the decrease hold a sum of squares times each bound, and times each product of two linear bounds."""
    zero = members[0][0] * 0
    ctx = zero.context()
    degree = max(int(member[1].total_degree()) for member in members)
    linear = [bound for bound in region if bound.total_degree() == 1]
    for bound in [*region, *(a * b for a, b in combinations(linear, 2))]:
        room = max((degree + degree % 2 - int(bound.total_degree())) // 2 * 2, 2)
        while comb(ctx.nvars() + room, room) > MAX_MONOMIALS and room:
            room -= 2
        padding = [zero] * (len(members[0]) - 2)
        terms = [ctx.term(exp_vec=m) for m in up_to(ctx.nvars(), room)]
        members = [[*member, zero] for member in members] + [[zero, -bound * t, *padding, t] for t in terms]
    return members


def _has_powers(basis: Sequence[fmpq_mpoly]) -> bool:
    return bool(basis) and len(_powers(basis)) == basis[0].context().nvars()


def _powers(basis: Sequence[fmpq_mpoly]) -> set[int]:
    """The variables of which some element is a power."""
    return {min(used) for b in basis if len(b) == 1 and len(used := variables_of(b)) == 1}


def _is_definite(basis: Sequence[fmpq_mpoly]) -> bool:
    """Whether setting the elements to zero forces one variable after another to vanish."""
    left = basis[0].context().nvars() if basis else 1
    while vanishing := _powers(basis):
        left -= len(vanishing)
        basis = [b.subs(dict.fromkeys(vanishing, 0)) for b in basis]
    return left == 0


def _floor(grams: Sequence[family.Gram], unit: fmpq) -> Floor:
    """The highest power of each variable that the squares can spare, with a weight that leaves them definite.

    A definite `Q` can spare `1 / inverse(Q)[j, j]` at one place `j` of its diagonal, and so a share of it at several.
    """
    spare: dict[int, tuple[int, fmpq]] = {}
    for basis, matrix in grams:
        inverse = fmpq_mat(matrix).inv()
        for j, element in enumerate(basis):
            for i in _powers([element]):
                room = element.leading_coefficient() ** 2 / inverse[j, j] / unit
                spare[i] = max(spare.get(i, (0, room)), (2 * support(element)[0][i], room))
    return [
        (fmpq(2) ** (magnitude(room / len(spare)) - 2), i, exponent) for i, (exponent, room) in sorted(spare.items())
    ]


def _is_certified(target: fmpq_mpoly, region: Sequence[fmpq_mpoly], deadline: float) -> bool:
    return any(decompose(target, (), region, (), False, effort, deadline) for effort in range(4))


def _embed(candidate: Candidate, ctx: fmpq_mpoly_ctx, variables: Sequence[int]) -> Candidate:
    return Candidate(
        candidate.function.project_to_context(ctx),
        [(eps, variables[i], exponent) for eps, i, exponent in candidate.floor],
        candidate.denominator and candidate.denominator.project_to_context(ctx),
        [(w, q.project_to_context(ctx)) for w, q in candidate.logarithms],
    )
