"""The way of one claim: the stored certificate, then the search, then the diagnosis.

Each step is a call of its own to a worker, so a step that fails cannot take back what an earlier one established.
"""

from __future__ import annotations

import hashlib
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from certify.kernel.verdict import Note, Verdict
from certify.report.advice import next_steps
from certify.results import ClaimResult, Obstacle
from certify.runner import jsontext
from certify.runner.errors import StepFailed, TimedOut, Unreadable
from certify.runner.settings import Settings
from certify.runner.workers.worker import Worker
from certify.spec.claims import Claim, Entry, Unchecked

NOT_SEARCHED = Obstacle("no stored certificate fits the claim, and --only left it out of the search")


@dataclass(frozen=True)
class Stored:
    """What an earlier run left for a claim. None of it is trusted."""

    certificate: str | None = None
    findings: str | None = None
    obstacle: Obstacle | None = None


def decide(
    worker: Worker,
    entry: Entry,
    stored: Stored,
    settings: Settings,
    on_verdict: Callable[[ClaimResult], None] = lambda result: None,
) -> ClaimResult:
    """A claim that `--only` leaves out goes to the kernel, and never to the search.

    `on_verdict` hears of a verdict as soon as the kernel gives it, since the diagnosis may be interrupted.
    """
    result = ClaimResult(entry, selected=not settings.only or entry.id in settings.only)
    if isinstance(entry.claim.statement, Unchecked):
        return result
    started = time.perf_counter()
    if result.selected and not settings.cache:
        stored = Stored()
    if stored.certificate is not None:
        result = _reuse(worker, result, stored.certificate, settings)
    if result.accepted is None and result.selected:
        result = _search(worker, result, settings)
    elif result.accepted is None:
        result = replace(result, obstacle=stored.obstacle or NOT_SEARCHED)
    if result.accepted is not None:
        on_verdict(result)
    if result.accepted is not None and settings.diagnose:
        result = _explain(worker, result, result.accepted, stored.findings, settings)
    return replace(result, seconds=time.perf_counter() - started)


def _reuse(worker: Worker, result: ClaimResult, certificate: str, settings: Settings) -> ClaimResult:
    try:
        answer = worker.call("verify", settings.kernel_timeout, result.entry.claim, certificate)
    except StepFailed:
        return result
    if isinstance(answer, Verdict):
        return replace(result, accepted=answer, certificate=certificate)
    return replace(result, outdated=True)


def _search(worker: Worker, result: ClaimResult, settings: Settings) -> ClaimResult:
    claim, result = result.entry.claim, replace(result, searched=True)
    try:
        certificate, obstacle = worker.call(
            "search", settings.timeout, claim, settings.timeout, settings.sdp_solver, settings.memory
        )
    except StepFailed as failure:
        advice = next_steps(claim, settings.timeout, isinstance(failure, TimedOut))
        return replace(result, obstacle=Obstacle(f"the search {failure}", advice=advice))
    if certificate is None:
        return replace(result, obstacle=obstacle)
    try:
        answer = worker.call("verify", settings.kernel_timeout, claim, certificate)
    except StepFailed as failure:
        advice = next_steps(claim, settings.kernel_timeout, isinstance(failure, TimedOut))
        return replace(result, obstacle=Obstacle(f"the kernel {failure}", advice=advice))
    if isinstance(answer, Verdict):
        return replace(result, accepted=answer, certificate=certificate)
    return replace(result, obstacle=Obstacle(f"the kernel rejected the certificate found: {answer}"))


def _explain(
    worker: Worker, result: ClaimResult, verdict: Verdict, stored: str | None, settings: Settings
) -> ClaimResult:
    """Add diagnoses: the stored ones if the kernel confirms them all, and otherwise new ones if they are wanted."""
    claim = result.entry.claim
    findings = None if stored is None else _unpack(claim, stored)
    if findings is not None:
        confirmed = _confirm(worker, claim, verdict, findings, settings)
        if len(confirmed) == len(findings):
            return replace(result, diagnoses=sum(confirmed.values(), ()), findings=stored)
    if not result.selected or (verdict.status == "proved" and not settings.minimize):
        return result
    arguments = (verdict, settings.timeout, settings.minimize, settings.sdp_solver, settings.memory)
    try:
        findings = worker.call("diagnose", settings.timeout, claim, *arguments)
    except StepFailed:
        return result
    confirmed = _confirm(worker, claim, verdict, findings, settings)
    return replace(result, diagnoses=sum(confirmed.values(), ()), findings=_pack(claim, list(confirmed)))


def _confirm(
    worker: Worker, claim: Claim, verdict: Verdict, findings: list[str], settings: Settings
) -> dict[str, tuple[Note, ...]]:
    """The findings that the kernel accepts, each with its notes."""
    confirmed = {}
    for finding in findings:
        try:
            notes = worker.call("confirm", settings.kernel_timeout, claim, verdict, finding)
        except StepFailed:
            break
        if notes is not None:
            confirmed[finding] = notes
    return confirmed


def _pack(claim: Claim, findings: list[str]) -> str:
    return jsontext.compact({"claim": _fingerprint(claim), "findings": [jsontext.parse(text) for text in findings]})


def _unpack(claim: Claim, text: str) -> list[str] | None:
    try:
        data = jsontext.parse(text)
    except Unreadable:
        return None
    if isinstance(data, dict) and isinstance(data.get("findings"), list) and data.get("claim") == _fingerprint(claim):
        return [jsontext.compact(finding) for finding in data["findings"]]
    return None


def _fingerprint(claim: Claim) -> str:
    """Tells that a claim was edited, and may have findings that it had not before. It establishes nothing."""
    return hashlib.sha256(ascii(claim).encode()).hexdigest()[:16]
