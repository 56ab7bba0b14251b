"""Before a run searches, and again before it writes: nothing of the user's stands where it would write."""

from __future__ import annotations

import os
from collections.abc import Collection
from pathlib import Path

from certify.report.jsonreport import REPORT
from certify.report.junit import JUNIT
from certify.report.names import certificate_path, claim_name, findings_path
from certify.runner.folder.commit import insist_on_place, insist_on_staging, not_ours
from certify.runner.folder.manifest import MANIFEST
from certify.runner.folder.ownership import (
    JUNIT_FILE,
    MANIFEST_FILE,
    REPORT_FILE,
    is_our_certificate,
    is_ours,
    read_stored,
)
from certify.runner.settings import Settings
from certify.runner.verify import accepts_each
from certify.spec.claims import Claim, ClaimFile, Unchecked

SHARED = {REPORT: REPORT_FILE, MANIFEST: MANIFEST_FILE, JUNIT: JUNIT_FILE}


def insist_on_shared_files(folder: Path) -> None:
    insist_on_staging(folder)
    has_been_used = any(is_ours(folder / name, kind) for name, kind in SHARED.items())
    for name, kind in SHARED.items():
        if os.path.lexists(folder / name) and not is_ours(folder / name, kind, is_expected=has_been_used):
            raise not_ours(folder / name)


def insist_on_certificates(
    folder: Path, slug: str, file: ClaimFile, listed: Collection[str], settings: Settings
) -> None:
    """A certificate that the user made may stay if the kernel accepts it, since the run then has none to write."""
    supplied: dict[Path, Claim] = {}
    for entry in file.entries:
        if isinstance(entry.claim.statement, Unchecked):
            continue
        name = claim_name(entry.id)
        certificate, findings = folder / certificate_path(slug, name), folder / findings_path(slug, name)
        if _is_foreign(folder, findings, name in listed):
            raise not_ours(findings)
        if _is_foreign(folder, certificate, name in listed):
            supplied[certificate] = entry.claim
    trials = [(claim, read_stored(path) if settings.cache else None) for path, claim in supplied.items()]
    for path, is_accepted in zip(supplied, accepts_each(trials, settings), strict=True):
        if not is_accepted:
            raise not_ours(path)


def _is_foreign(folder: Path, path: Path, is_listed: bool) -> bool:
    insist_on_place(folder, path)
    return os.path.lexists(path) and not is_our_certificate(path, is_listed)
