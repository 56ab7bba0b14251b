"""The choices that a user makes for a run."""

from __future__ import annotations

import os
from dataclasses import dataclass

from certify.runner.errors import RunError
from certify.runner.workers.solver_check import objection_to
from certify.spec.errors import quote

MAX_TIMEOUT = 1_000_000
MIN_MEMORY = 100


@dataclass(frozen=True)
class Settings:
    timeout: float = 30.0  # seconds for the search of one claim
    jobs: int | None = None  # None is one for each core
    memory: int = 2000  # megabytes for one worker
    cache: bool = True
    only: tuple[str, ...] = ()
    strict: bool = False
    minimize: bool = False
    diagnose: bool = True
    html: bool = True
    pictures: bool = True
    debug: bool = False  # let the workers' output and tracebacks through
    sdp_solver: str | None = None  # one of cvxpy's, in place of the direct call to Clarabel

    def __post_init__(self) -> None:
        if not 0 < self.timeout <= MAX_TIMEOUT:
            raise RunError(f"the timeout must be above 0 and at most {MAX_TIMEOUT} seconds, not {self.timeout:g}")
        if self.jobs is not None and self.jobs < 1:
            raise RunError(f"the number of jobs must be at least 1, not {self.jobs}")
        if self.memory < MIN_MEMORY:
            raise RunError(f"the memory limit must be at least {MIN_MEMORY} MB, not {self.memory}")
        if self.sdp_solver is not None:
            object.__setattr__(self, "sdp_solver", _usable_solver(str(self.sdp_solver)))

    @property
    def workers(self) -> int:
        if self.jobs is not None:
            return self.jobs
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

    @property
    def kernel_timeout(self) -> float:
        """A short time for the search does not cost a certificate that is there already."""
        return max(self.timeout, 30.0)


def _usable_solver(typed: str) -> str:
    """cvxpy's name for the solver. One that cannot work is refused now, since it would only leave claims undecided."""
    if objection := objection_to(typed.upper()):
        raise RunError(f"the SDP solver {quote(typed)} {objection}")
    return typed.upper()
