"""Certificates of nonnegativity: the entry point, and the order in which methods are tried."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq_mpoly

from certify.search.sos.inspection import by_inspection
from certify.search.sos.problem import OutOfTime, Problem
from certify.search.sos.products import Decomposition, Product, tidy

__all__ = ["Decomposition", "Product", "decompose"]


def decompose(
    target: fmpq_mpoly,
    positive: Sequence[fmpq_mpoly],
    nonnegative: Sequence[fmpq_mpoly],
    zero: Sequence[fmpq_mpoly],
    strict: bool,
    effort: int,
    deadline: float,
) -> Decomposition | None:
    """An exact identity that shows `target >= 0` where the hypotheses are `> 0`, `>= 0` and `= 0`."""
    problem = Problem(target, tuple(positive), tuple(nonnegative), tuple(zero), strict, deadline)
    try:
        found = by_inspection(problem) if effort == 0 else None
    except OutOfTime:
        return None
    if found is None:
        return None
    found = Decomposition(*([tidy(p, problem.ctx) for p in part] for part in (found.multiplier, found.terms)))
    return found if problem.accepts(found) else None
