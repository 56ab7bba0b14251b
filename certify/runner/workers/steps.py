"""The steps that run inside a worker: `verify` and `confirm` in the kernel's process, and the others in the search's.

The search is imported only by the steps that need it, so the kernel's process never loads it.
"""

from __future__ import annotations

import gc
import math
import os
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from typing import Any

from certify.kernel.check import check
from certify.kernel.errors import Rejected
from certify.kernel.verdict import Note, Verdict
from certify.report.advice import next_steps
from certify.results import Obstacle, Simulation
from certify.runner import jsontext
from certify.runner.errors import Unreadable
from certify.runner.workers.memory import resident_megabytes
from certify.spec.claims import Claim


def verify(claim: Claim, certificate: str) -> Verdict | str:
    """The kernel's verdict, or why there is none."""
    try:
        return check(claim, jsontext.parse(certificate))
    except Unreadable as error:
        return f"it {error}"
    except Rejected as error:
        return str(error)


def prepare_process() -> None:
    """Collect garbage rarely: terms and polynomials form no cycles, and the caches that hold them are large."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)


def search(claim: Claim, seconds: float, sdp_solver: str | None, megabytes: int) -> tuple[str | None, Obstacle]:
    """A certificate as JSON text, if one was found, and what to say if the claim stays undecided."""
    from certify.search.find import find

    with _solving_with(sdp_solver, megabytes):
        attempt = find(claim, seconds)
    run = attempt.run
    simulation = None if run is None else Simulation(_rounded(run.values), _rounded(run.start), str(run.remark))
    tried = tuple(map(str, attempt.tried))
    is_open = attempt.certificate is None
    advice = next_steps(claim, seconds, attempt.out_of_time, attempt.has_values) if is_open else ()
    obstacle = Obstacle(attempt.reason, tried, str(attempt.suggestion), simulation, attempt.left_open, advice)
    return None if is_open else jsontext.compact(attempt.certificate), obstacle


def diagnose(
    claim: Claim, verdict: Verdict, seconds: float, minimize: bool, sdp_solver: str | None, megabytes: int
) -> list[str]:
    """Findings about what went wrong, each as JSON text."""
    from certify.diagnosis.proposals import diagnose

    with _solving_with(sdp_solver, megabytes):
        return [jsontext.compact(finding) for finding in diagnose(claim, verdict, seconds, minimize)]


def confirm(claim: Claim, verdict: Verdict, finding: str) -> tuple[Note, ...] | None:
    """What a finding establishes, or None if the kernel rejects it."""
    from certify.diagnosis import confirm

    try:
        return tuple(confirm(claim, verdict, jsontext.parse(finding)))
    except (Rejected, Unreadable):
        return None


def try_solver(name: str) -> str | None:
    """What is wrong with a solver for semidefinite programmes, and which to use instead. It needs no claim."""
    from certify.search.sos import modelled

    objection = modelled.objection(name)
    return objection and f"{objection}; usable here: {', '.join(modelled.usable_solvers()) or 'none'}"


def _solving_with(sdp_solver: str | None, megabytes: int) -> AbstractContextManager[None]:
    """The choice of solver for semidefinite programmes, in a process that is killed beyond so many megabytes."""
    from certify.search.sos import solvers

    return solvers.using(sdp_solver, lambda: megabytes - resident_megabytes(os.getpid()))


def _rounded(values: Mapping[str, float]) -> tuple[tuple[str, float], ...]:
    """Plain floats, without the last digits, which differ between machines."""
    return tuple((str(name), float(f"{value:.10g}")) for name, value in values.items() if math.isfinite(value))


STEPS: dict[str, Callable[..., Any]] = {"verify": verify, "search": search, "diagnose": diagnose, "confirm": confirm}
