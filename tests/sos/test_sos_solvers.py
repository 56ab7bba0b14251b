"""The direct call to Clarabel, the second try through cvxpy, and a solver of the user's choice."""

import math
import random
import subprocess
import sys
import time
from types import SimpleNamespace

import numpy as np
import pytest
from flint import fmpq, fmpq_mpoly_ctx
from scipy import sparse

from certify.search.sos import direct, modelled, solvers
from certify.search.sos.decompose import decompose
from certify.search.sos.lyapunov import candidates
from certify.search.sos.monomials import up_to
from certify.search.sos.pencil import Pencil
from certify.search.sos.problem import OutOfTime

x, y = fmpq_mpoly_ctx.get(("x", "y"), "lex").gens()
TIGHT = x**4 + y**4 - x * y + fmpq(1, 8)


class PanicException(BaseException):
    """Named as the exception that a panic in Rust raises."""


def pencil(rows, orders):
    return Pencil(sparse.csc_matrix(np.array(rows, dtype=float)), orders)


# [[a, b], [b, a + b]] and [2a]: with a trace of 3, the least eigenvalue is largest at b = 0.
DEFINITE = pencil([[1, 0], [0, 1], [1, 1], [2, 0]], [2, 0, 1])
INDEFINITE = pencil([[1], [2], [1]], [2])
TRACELESS = pencil([[1], [0], [-1]], [2])


def is_identity(found, target):
    def total(products):
        return sum(math.prod(f**e for f, e in product) for product in products)

    return total(found.multiplier) != 0 and total(found.multiplier) * target == total(found.terms)


@pytest.fixture
def through_cvxpy(monkeypatch):
    """The solver and the largest order of each programme that goes to cvxpy."""
    calls, maximise = [], modelled.maximise

    def watched(pencil, solver, deadline):
        calls.append((solver, max(pencil.orders)))
        return maximise(pencil, solver, deadline)

    monkeypatch.setattr(modelled, "maximise", watched)
    return calls


def make_clarabel(monkeypatch, solve):
    monkeypatch.setattr(direct, "_solver", lambda pencil, deadline: SimpleNamespace(solve=solve))


def panic():
    raise PanicException


def numerical_error():
    return SimpleNamespace(status=direct.clarabel.SolverStatus.NumericalError, x=[math.nan] * 3)


@pytest.mark.parametrize("solver", [None, "CLARABEL", "SCS"])
def test_every_way_solves_the_same_programme(solver, through_cvxpy):
    with solvers.using(solver):
        definite, indefinite, traceless = (solvers.maximise(p, math.inf) for p in (DEFINITE, INDEFINITE, TRACELESS))
    assert definite.margin == pytest.approx(0.75) and definite.x == pytest.approx([0.75, 0], abs=1e-5)
    assert indefinite.margin == pytest.approx(-1) and traceless.margin == -math.inf
    assert not indefinite.broke_down and not traceless.broke_down
    assert [name for name, _ in through_cvxpy] == ([solver] * 3 if solver else [])
    assert solvers.chosen() is None


def test_scs_reaches_the_boundary_of_the_cone_and_no_further(monkeypatch):
    monkeypatch.delattr(direct, "maximise")
    with solvers.using("SCS"):
        assert is_identity(decompose(TIGHT, [], [], [], False, 1, math.inf), TIGHT)
        assert decompose(TIGHT - fmpq(1, 10**10), [], [], [], False, 1, math.inf) is None


@pytest.mark.parametrize("failure", [panic, numerical_error])
def test_a_breakdown_gets_a_second_try(failure, monkeypatch, through_cvxpy):
    make_clarabel(monkeypatch, failure)
    assert is_identity(decompose(TIGHT, [], [], [], False, 1, math.inf), TIGHT)
    assert {name for name, _ in through_cvxpy} == {"SCS"}


def test_a_badly_scaled_inequality_on_which_clarabel_breaks_down(through_cvxpy):
    bound = 2 * x * y - 300 * y**2 + 9
    target = (2 * y**2 + 8 * y) ** 2 + (3000000 * x**2 + 9000000 * y) ** 2 + bound * (-3 * x + 9000 * y) ** 2
    found = decompose(target, [], [bound], [], False, 1, math.inf)
    if not through_cvxpy:
        pytest.skip("Clarabel does not break down with this processor's rounding")
    assert is_identity(found, target)


def test_a_sum_of_squares_that_is_too_large_for_the_direct_call(through_cvxpy):
    ctx, draw = fmpq_mpoly_ctx.get(("x", "y", "z", "w"), "degrevlex"), random.Random(0)
    monomials = [ctx.term(exp_vec=exponents) for exponents in up_to(4, 4)]
    target = sum(sum(draw.randint(-3, 3) * m for m in draw.sample(monomials, 5)) ** 2 for _ in range(140))
    assert decompose(target, [], [], [], False, 2, math.inf) is None and not through_cvxpy
    assert is_identity(decompose(target, [], [], [], False, 3, math.inf), target)
    assert through_cvxpy == [("SCS", 70)]


def test_a_lyapunov_function_that_is_too_large_for_the_direct_call(through_cvxpy):
    u = fmpq_mpoly_ctx.get([f"u{i}" for i in range(9)], "lex").gens()
    norm, total = sum(v**2 for v in u), sum(u)
    field = [
        -u[i] * (1 + norm) + u[i - 8] * (20 + total**2) / 40 + u[i - 1] * u[i - 2] * u[i - 4] / 4 + total**2 / 50
        for i in range(9)
    ]
    assert next(candidates(field, range(9), False, True, math.inf)).function == norm
    assert through_cvxpy == [("SCS", 54)]


def test_no_second_try_without_memory_to_spare(monkeypatch, through_cvxpy):
    make_clarabel(monkeypatch, panic)
    with solvers.using(None, spare_megabytes=lambda: 0):
        assert solvers.maximise(DEFINITE, math.inf).broke_down
        assert solvers.maximise(DEFINITE, math.inf, is_large=True).broke_down
    assert not through_cvxpy


def test_no_second_try_without_time_to_import_cvxpy(monkeypatch, through_cvxpy):
    monkeypatch.delitem(sys.modules, "cvxpy")
    monkeypatch.setattr(solvers, "IMPORT_SECONDS", 2000)
    assert solvers.maximise(DEFINITE, time.monotonic() + 1000, is_large=True).broke_down
    assert not through_cvxpy


def test_scs_is_given_the_time_that_is_left(monkeypatch):
    import scs

    limits, solve = [], scs.solve

    def watched(*data, **options):
        limits.append(options["time_limit_secs"])
        return solve(*data, **options)

    monkeypatch.setattr(scs, "solve", watched)
    solvers.maximise(DEFINITE, time.monotonic() + 1000, is_large=True)
    with solvers.using("SCS"), pytest.raises(OutOfTime):
        solvers.maximise(DEFINITE, time.monotonic() - 1)
    assert len(limits) == 1 and 0 < limits[0] < 1001


def test_a_solver_that_raises_is_a_breakdown_and_is_not_usable(monkeypatch):
    def unlicensed(*data, **options):
        raise RuntimeError("no licence")

    monkeypatch.setattr("scs.solve", unlicensed)
    assert modelled.maximise(DEFINITE, "SCS", math.inf).broke_down
    assert "fails" in modelled.objection("SCS") and "SCS" not in modelled.usable_solvers()


def test_the_direct_call_does_not_import_cvxpy():
    script = """
import sys, flint
from certify.search.sos.decompose import decompose
x, y = flint.fmpq_mpoly_ctx.get(("x", "y"), "lex").gens()
assert decompose(x**4 + y**4 - x*y + 1, [], [], [], False, 1, float("inf"))
assert "clarabel" in sys.modules and "cvxpy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)
