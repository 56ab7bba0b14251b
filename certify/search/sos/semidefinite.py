"""Certificates by semidefinite programming."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq_mpoly

from certify.search.sos import bases, program
from certify.search.sos.ansatz import Ansatz
from certify.search.sos.gram import squares
from certify.search.sos.monomials import Monomial, support, times
from certify.search.sos.pencil import cost
from certify.search.sos.problem import Problem
from certify.search.sos.products import Decomposition, Product, expand
from certify.search.sos.solvers import Limits
from certify.search.sos.zeros import Zero, vanishing_basis

Layout = list[tuple[Product, list[Monomial]]]  # for each Gram matrix, its weight and its basis


def layouts(problem: Problem, ansatz: Ansatz) -> list[tuple[Layout, Layout]]:
    """The Gram matrices of the multiplier and of the terms: split by sparsity, and then by symmetry alone."""
    label = bases.sign_classes(m for p in (problem.target, *problem.inequalities, *problem.zero) for m in support(p))
    multiplier = [(problem.product(odd), roots) for odd, roots in bases.blocks(ansatz.multiplier, label)]
    whole = [
        (weight + problem.product(odd), roots)
        for weight, diagonal in ansatz.weights
        for odd, roots in bases.blocks(diagonal, label)
    ]
    if problem.is_constrained or len(ansatz.multiplier) > 1:
        return [(multiplier, whole)]
    present = set(support(problem.target * problem.ctx.term(exp_vec=ansatz.multiplier[0])))
    sparse = []
    for weight, roots in whole:
        (odd,) = support(expand(weight, problem.ctx))
        linked = {product for a in roots for b in roots if times(odd, product := times(a, b)) in present}
        sparse += [(weight, group) for group in bases.components(roots, linked.__contains__)]
    return [(multiplier, sparse), (multiplier, whole)] if len(sparse) > len(whole) else [(multiplier, whole)]


def by_squares(
    problem: Problem, ansatz: Ansatz, zeros: Sequence[Zero], done: int, limits: Limits
) -> Decomposition | None:
    """A certificate of this shape, by a programme that costs more than `done` and can be reduced to the `limits`."""
    for multiplier, terms in layouts(problem, ansatz):
        if done < cost([len(roots) for _, roots in multiplier + terms]) <= 4 * limits.direct:
            found = _solve(problem, multiplier, terms, ansatz.equations, zeros, limits)
            if found is not None:
                return found
    return None


def _solve(
    problem: Problem,
    multiplier: Layout,
    terms: Layout,
    equations: Sequence[tuple[fmpq_mpoly, list[Monomial]]],
    zeros: Sequence[Zero],
    limits: Limits,
) -> Decomposition | None:
    ctx, count = problem.ctx, len(multiplier)
    blocks = [_block(-problem.target * expand(weight, ctx), roots, ()) for weight, roots in multiplier]
    blocks += [_block(expand(weight, ctx), roots, zeros) for weight, roots in terms]
    multiples = [(index, ctx.term(exp_vec=m)) for index, (_, monomials) in enumerate(equations) for m in monomials]
    free = [equations[index][0] * monomial for index, monomial in multiples]
    solution = program.solve(blocks, free, lambda now: any(b.basis for b in now[:count]), limits, problem.deadline)
    if solution is None:
        return None
    parts = [
        squares(problem, weight, block.basis, matrix, problem.strict or k < count) or []
        for k, ((weight, _), block, matrix) in enumerate(
            zip(multiplier + terms, solution.blocks, solution.matrices, strict=True)
        )
    ]
    cofactors = [ctx.constant(0) for _ in equations]
    for (index, monomial), value in zip(multiples, solution.coefficients, strict=True):
        cofactors[index] += monomial * value
    vanishing = [[(p, 1), (cofactor, 1)] for (p, _), cofactor in zip(equations, cofactors, strict=True) if cofactor]
    return Decomposition(
        [product for part in parts[:count] for product in part],
        [product for part in parts[count:] for product in part] + vanishing,
    )


def _block(weight: fmpq_mpoly, roots: Sequence[Monomial], zeros: Sequence[Zero]) -> program.Block:
    inside = [zero for zero in zeros if zero.sign(weight) > 0]
    return program.Block(vanishing_basis(weight.context(), roots, inside), weight.__mul__)
