"""A pencil's programme in Clarabel's own conic form."""

from __future__ import annotations

import math
import time
from typing import Any

import clarabel
import numpy as np
from scipy import sparse

from certify.search.sos.pencil import BREAKDOWN, INFEASIBLE, Outcome, Pencil

OPTIONS = {
    "max_threads": 1,
    "max_iter": 60,
    "chordal_decomposition_enable": False,
    "tol_feas": 1e-12,
    "tol_gap_abs": 1e-12,
    "tol_gap_rel": 1e-12,
}
SOLVED_STATUSES = (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved)
INFEASIBLE_STATUSES = (clarabel.SolverStatus.PrimalInfeasible, clarabel.SolverStatus.AlmostPrimalInfeasible)


def maximise(pencil: Pencil, deadline: float) -> Outcome:
    try:
        solution = _solver(pencil, deadline).solve()
    except BaseException as error:
        if not is_panic(error):
            raise
        return BREAKDOWN
    if solution.status in INFEASIBLE_STATUSES:
        return INFEASIBLE
    return pencil.judge(np.array(solution.x[:-1]), is_doubtful=solution.status not in SOLVED_STATUSES)


def is_panic(error: BaseException) -> bool:
    """Clarabel panics when an eigenvalue routine fails. A panic is no Exception, and its class cannot be imported."""
    return type(error).__name__ == "PanicException"


def seconds_left(deadline: float) -> float:
    """A time limit for a solver, which is never 0, since to some that means none."""
    return max(deadline - time.monotonic(), 0.0) + 0.01


def _solver(pencil: Pencil, deadline: float) -> Any:
    """The unknowns are `x` and then the margin. The first row fixes the trace, and the others lie in the cones."""
    identity = pencil.identity
    stretch = sparse.diags(np.where(identity, 1.0, math.sqrt(2)))
    rows = [[sparse.csc_matrix(pencil.trace), None], [-stretch @ pencil.space, sparse.csc_matrix(identity[:, None])]]
    cones = [clarabel.PSDTriangleConeT(n) if n > 1 else clarabel.NonnegativeConeT(1) for n in pencil.orders if n]
    settings = clarabel.DefaultSettings()
    for name, value in {**OPTIONS, "verbose": False, "time_limit": seconds_left(deadline)}.items():
        setattr(settings, name, value)
    width = pencil.space.shape[1] + 1
    return clarabel.DefaultSolver(
        sparse.csc_matrix((width, width)),
        np.r_[np.zeros(width - 1), -1.0],
        sparse.bmat(rows, "csc"),
        np.r_[identity.sum(), np.zeros(len(identity))],
        [clarabel.ZeroConeT(1), *cones],
        settings,
    )
