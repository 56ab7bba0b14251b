"""What went wrong with a claim. `proposals` searches for findings, and the modules here confirm and word them.

A finding names a variant of the claim and holds a certificate for it. It is hostile input: the variant is built from
the claim itself, and the notes are worded from what the kernel accepted. So the confirming half runs in the kernel's
process, and imports neither `proposals` nor the search.
"""

from __future__ import annotations

from typing import Any

from certify.diagnosis.findings import FINDINGS
from certify.kernel.errors import Rejected, insist
from certify.kernel.verdict import Note, Verdict
from certify.spec.claims import Claim


def confirm(claim: Claim, verdict: Verdict, finding: object) -> tuple[Note, ...]:
    """What the finding establishes about a claim with this verdict. Raises `Rejected`, and nothing else."""
    insist(type(finding) is dict, "a finding is a mapping")
    parts: Any = finding
    try:
        status, establish = FINDINGS[parts["kind"]]
        insist(verdict.status == status, f"the finding is for a {status} claim")
        return tuple(establish(claim, parts))
    except (ArithmeticError, AttributeError, LookupError, RecursionError, RuntimeError, TypeError, ValueError) as error:
        raise Rejected(f"the finding is malformed ({type(error).__name__})") from error
