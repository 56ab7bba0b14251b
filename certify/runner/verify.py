"""Questions to the kernel about stored certificates, outside the way of a claim through a run."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from certify.kernel.verdict import Verdict
from certify.runner.errors import StepFailed
from certify.runner.pool import Task, perform_all
from certify.runner.settings import Settings
from certify.runner.workers.worker import Worker
from certify.spec.claims import Claim


def verify(claim: Claim, certificate: str, settings: Settings, worker: Worker) -> Verdict | str:
    """The kernel's verdict, or a clause that says why there is none."""
    try:
        answer = worker.call("verify", settings.kernel_timeout, claim, certificate)
    except StepFailed as failure:
        return f"the kernel {failure}"
    return answer if isinstance(answer, Verdict) else f"the kernel rejects its certificate: {answer}"


def accepts(claim: Claim, certificate: str | None, settings: Settings, worker: Worker) -> bool:
    return certificate is not None and isinstance(verify(claim, certificate, settings, worker), Verdict)


def accepts_each(pairs: Sequence[tuple[Claim, str | None]], settings: Settings) -> list[bool]:
    tasks = [Task(claim.model, partial(accepts, claim, certificate, settings)) for claim, certificate in pairs]
    return perform_all(tasks, settings) if tasks else []
