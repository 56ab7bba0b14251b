"""Find, in a linear family of tuples of polynomials, a tuple of sums of squares."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import starmap

from flint import fmpq_mpoly

from certify.search.sos import bases, faces, program
from certify.search.sos.gram import Matrix
from certify.search.sos.monomials import Monomial, parity, support
from certify.search.sos.pencil import cost
from certify.search.sos.pruning import prune
from certify.search.sos.solvers import Limits
from certify.search.sos.zeros import Zero, vanishing_basis

MAX_SQUARES = 600

Member = Sequence[fmpq_mpoly]
Gram = tuple[Sequence[fmpq_mpoly], Matrix]


@dataclass(frozen=True)
class Found:
    """Sums of squares, and for each the definite Gram matrices that add up to it."""

    polynomials: list[fmpq_mpoly]
    grams: list[list[Gram]]


def find(
    members: Sequence[Member],
    useful: Callable[[list[fmpq_mpoly]], bool],
    zeros: Sequence[Zero],
    limits: Limits,
    deadline: float,
) -> Found | None:
    """A combination of `members` of largest rank, such that the basis of its first polynomial is `useful`.

    The second polynomial of every member vanishes at the `zeros`.
    The squares first use only halves of monomials that occur, and then the whole Newton polytope.
    """
    ctx = members[0][0].context()
    tried = []
    for wide in (False, True):
        spanning, roots = prune(members, [_squares(part, wide) for part in zip(*members, strict=True)], deadline)
        if not spanning or not useful([ctx.term(exp_vec=root) for root in roots[0]]):
            continue
        parts = [faces.combine(part, spanning) for part in zip(*members, strict=True)]
        layout = [(k, group) for k, part in enumerate(parts) for group in _groups(part, roots[k], wide)]
        if layout not in tried and cost([len(group) for _, group in layout]) <= 2 * limits.direct:
            tried.append(layout)
            if found := _solve(parts, layout, useful, zeros, limits, deadline):
                return found
    return None


def _squares(polynomials: Sequence[fmpq_mpoly], wide: bool) -> list[Monomial]:
    even = [m for m in _present(polynomials) if not any(parity(m))]
    return (wide and even and bases.newton_points(even, [2] * len(even[0]), MAX_SQUARES)) or even


def _groups(polynomials: Sequence[fmpq_mpoly], roots: list[Monomial], wide: bool) -> list[list[Monomial]]:
    present = _present(polynomials)
    label = bases.sign_classes(present)
    return bases.components(roots, (lambda m: not label(m)) if wide else present.__contains__)


def _present(polynomials: Sequence[fmpq_mpoly]) -> set[Monomial]:
    return {m for polynomial in polynomials for m in support(polynomial)}


def _solve(
    parts: Sequence[Sequence[fmpq_mpoly]],
    layout: Sequence[tuple[int, list[Monomial]]],
    useful: Callable[[list[fmpq_mpoly]], bool],
    zeros: Sequence[Zero],
    limits: Limits,
    deadline: float,
) -> Found | None:
    """Solve for all the polynomials in one identity, the powers of an extra variable keeping them apart."""
    ctx = parts[0][0].context()
    wide = ctx.append_gens("".join(ctx.names()) + "'")
    tag = wide.gens()[-1]

    def lift(part: int, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        return polynomial.project_to_context(wide) * tag**part

    def first_basis(blocks: Sequence[program.Block]) -> list[fmpq_mpoly]:
        return [b for (k, _), block in zip(layout, blocks, strict=True) if k == 0 for b in block.basis]

    blocks = [
        program.Block(vanishing_basis(ctx, roots, zeros if k == 1 else ()), partial(lift, k)) for k, roots in layout
    ]
    free = [-sum(starmap(lift, enumerate(member)), wide.constant(0)) for member in zip(*parts, strict=True)]
    solution = program.solve(blocks, free, lambda now: useful(first_basis(now)), limits, deadline)
    if solution is None:
        return None
    grams: list[list[Gram]] = [[] for _ in parts]
    for (k, _), block, matrix in zip(layout, solution.blocks, solution.matrices, strict=True):
        if block.basis:
            grams[k].append((block.basis, matrix))
    return Found([faces.combine(part, [dict(enumerate(solution.coefficients))])[0] for part in parts], grams)
