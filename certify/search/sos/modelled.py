"""A pencil's programme as a cvxpy model, for any solver that cvxpy knows. It is slow to import."""

from __future__ import annotations

import math
import warnings
from typing import Any

import cvxpy
import numpy as np
from scipy import sparse

from certify.search.sos import direct
from certify.search.sos.pencil import BREAKDOWN, INFEASIBLE, Outcome, Pencil, unpack
from certify.search.sos.problem import check_time

# Iterations are counted, so that a result does not depend on the machine. Any other solver keeps its own defaults.
OPTIONS: dict[str, dict[str, Any]] = {
    "CLARABEL": direct.OPTIONS,
    "SCS": {"eps_abs": 1e-10, "eps_rel": 1e-10, "max_iters": 2500},
}
TIME_LIMITS = {"CLARABEL": "time_limit", "SCS": "time_limit_secs"}


def maximise(pencil: Pencil, solver: str, deadline: float) -> Outcome:
    problem, x = _model(pencil)
    try:
        _solve(problem, solver, deadline)
    except BaseException as error:  # each solver has exceptions of its own
        check_time(deadline)
        if isinstance(error, MemoryError) or not (isinstance(error, Exception) or direct.is_panic(error)):
            raise
        return BREAKDOWN
    if problem.status in (cvxpy.INFEASIBLE, cvxpy.INFEASIBLE_INACCURATE):
        return INFEASIBLE
    return BREAKDOWN if x.value is None else pencil.judge(x.value, problem.status != cvxpy.OPTIMAL)


def _model(pencil: Pencil) -> tuple[cvxpy.Problem, cvxpy.Variable]:
    x, margin = cvxpy.Variable(pencil.space.shape[1]), cvxpy.Variable()
    space = pencil.space.tocsr()
    blocks = unpack(np.arange(space.shape[0]), pencil.orders)  # for each entry of each matrix, its row of the space
    constraints = [pencil.trace @ x == sum(pencil.orders)]
    if scalars := [rows.item() for rows in blocks if len(rows) == 1]:
        constraints.append(space[scalars] @ x >= margin)
    for rows in (rows for rows in blocks if len(rows) > 1):
        matrix = cvxpy.reshape(space[rows.ravel()] @ x, rows.shape, order="C")
        constraints.append(matrix >> margin * np.eye(len(rows)))
    return cvxpy.Problem(cvxpy.Maximize(margin), constraints), x


def _solve(problem: cvxpy.Problem, solver: str, deadline: float) -> None:
    """In steps, so that the solver gets only the time that compiling the model has left."""
    options = dict(OPTIONS.get(solver, {}))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that a solution may be inaccurate, which the exact rounding finds out
        data, chain, inverse = problem.get_problem_data(solver, solver_opts=options)
        check_time(deadline)
        if solver in TIME_LIMITS and deadline < math.inf:
            options[TIME_LIMITS[solver]] = direct.seconds_left(deadline)
        problem.unpack_results(chain.solve_via_data(problem, data, solver_opts=options), chain, inverse)


def objection(solver: str) -> str | None:
    """Why a solver cannot be used, if it cannot. It is tried on a small programme, as it may lack a licence."""
    if solver not in cvxpy.installed_solvers():
        is_known = solver in cvxpy.settings.SOLVERS or getattr(cvxpy, solver, None) == solver
        return "is not installed" if is_known else "is unknown to cvxpy"
    every_matrix = Pencil(sparse.identity(6, format="csc"), [3])
    try:
        _model(every_matrix)[0].get_problem_data(solver)
    except cvxpy.SolverError:
        return "does not solve semidefinite programmes"
    if maximise(every_matrix, solver, math.inf).margin < 0.9:
        return "is installed, but fails on a small semidefinite programme"
    return None


def usable_solvers() -> list[str]:
    return sorted(solver for solver in cvxpy.installed_solvers() if objection(solver) is None)
