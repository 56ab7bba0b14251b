"""One generated claim, taken through the reader, the search, the kernel and the oracle."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from dataclasses import dataclass, field
from unittest import mock

from oracle_cases import Case
from oracle_judgement import opinion

from certify.kernel.check import check
from certify.kernel.errors import Rejected
from certify.search.find import find
from certify.spec.loader import load_text

DECIDED = ("proved", "refuted", "vacuous")


@dataclass(frozen=True)
class Trial:
    """`status` is a verdict, `undecided`, `crashed` (the search did) or `rejected` (its certificate was)."""

    case: Case
    status: str
    opinion: str = ""  # agreed, abstained, disagreed, or broke (the oracle raised an exception)
    witness: dict[str, str] = field(default_factory=dict)
    traceback: str = ""

    @property
    def failed(self) -> bool:
        return bool(self.traceback) or self.opinion == "disagreed"

    def reproduction(self) -> str:
        """A claim file, with what went wrong in its comments."""
        lines = [f"{self.status} {self.opinion} {self.witness}", *self.traceback.splitlines()]
        return "".join(f"# {line}\n" for line in lines) + self.case.text()


def trial(case: Case, seconds: float, clock: Callable[[], float]) -> Trial:
    """The search's `seconds` pass on `clock`."""
    claim = load_text(case.text()).entries[0].claim
    try:
        with mock.patch("time.monotonic", clock):
            certificate = find(claim, seconds).certificate
    except Exception:
        return Trial(case, "crashed", traceback=traceback.format_exc())
    if certificate is None:
        return Trial(case, "undecided")
    try:
        verdict = check(claim, certificate)
    except Rejected:
        return Trial(case, "rejected", traceback=traceback.format_exc())
    witness = dict(verdict.witness)
    try:
        return Trial(case, verdict.status, opinion(case, verdict.status, witness), witness)
    except Exception:
        return Trial(case, verdict.status, "broke", witness, traceback.format_exc())
