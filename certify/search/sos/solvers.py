"""Which solver takes a semidefinite programme. Nothing numerical is imported until there is one to solve.

Unless a solver is chosen, Clarabel is called `direct`ly, which is the fastest way. SCS, through cvxpy, is the second
try: where Clarabel breaks down, and for a programme that is too large for an interior-point method.
"""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TYPE_CHECKING

from certify.search.sos.problem import check_time

if TYPE_CHECKING:
    from certify.search.sos.pencil import Outcome, Pencil

SECOND_SOLVER = "SCS"
IMPORT_SECONDS, IMPORT_MEGABYTES = 1.0, 50  # to set aside for loading cvxpy
MEGABYTES_PER_COEFFICIENT = 5e-3  # of the pencil; over what SCS and cvxpy were seen to need


@dataclass(frozen=True)
class Limits:
    """The most that a programme may `cost` once it is reduced: for the direct call, and for the second try."""

    direct: int
    any_solver: int


@dataclass(frozen=True)
class Preference:
    solver: str | None = None  # cvxpy's name for it
    spare_megabytes: Callable[[], float] = lambda: math.inf


_preference = ContextVar("preference", default=Preference())  # noqa: B039 (it is frozen)


@contextmanager
def using(solver: str | None, spare_megabytes: Callable[[], float] = lambda: math.inf) -> Iterator[None]:
    """Give every programme to this solver, or with None to the usual ones, within the memory that is left."""
    token = _preference.set(Preference(solver, spare_megabytes))
    try:
        yield
    finally:
        _preference.reset(token)


def chosen() -> str | None:
    return _preference.get().solver


def maximise(pencil: Pencil, deadline: float, is_large: bool = False) -> Outcome:
    """The most definite matrices of a pencil. A solver that the user chose has no second."""
    from certify.search.sos import direct
    from certify.search.sos.pencil import BREAKDOWN

    if solver := chosen():
        return _through_cvxpy(pencil, solver, deadline)
    outcome = BREAKDOWN if is_large else direct.maximise(pencil, deadline)
    check_time(deadline)
    if outcome.broke_down and _can_afford_cvxpy(pencil, deadline):
        return _through_cvxpy(pencil, SECOND_SOLVER, deadline)
    return outcome


def _through_cvxpy(pencil: Pencil, solver: str, deadline: float) -> Outcome:
    from certify.search.sos import modelled

    outcome = modelled.maximise(pencil, solver, deadline)
    check_time(deadline)
    return outcome


def _can_afford_cvxpy(pencil: Pencil, deadline: float) -> bool:
    """A worker that passes its time or its memory is killed, and a second try must not cost the claim."""
    seconds, megabytes = (0.0, 0) if "cvxpy" in sys.modules else (IMPORT_SECONDS, IMPORT_MEGABYTES)
    megabytes_to_solve = MEGABYTES_PER_COEFFICIENT * pencil.space.nnz
    has_time = time.monotonic() + seconds < deadline
    return has_time and megabytes + megabytes_to_solve < _preference.get().spare_megabytes()
