"""The claim under diagnosis, and the time that its variants may take."""

from __future__ import annotations

import time
from collections.abc import Iterator
from functools import cached_property

from certify.diagnosis.variants import setting_of
from certify.kernel.context.setting import Setting
from certify.kernel.reading import Choice
from certify.kernel.verdict import Verdict
from certify.search.algebra.numbers import evaluate
from certify.search.budget import check_clock
from certify.search.find import certificate_for
from certify.spec.claims import Claim

PATIENCE = 3.0  # seconds for one variant: the search spends all that it is given on a claim that it cannot decide


class Case:
    def __init__(self, claim: Claim, verdict: Verdict, seconds: float) -> None:
        self.claim, self.verdict, self.deadline = claim, verdict, time.monotonic() + seconds

    @cached_property
    def setting(self) -> Setting:
        return setting_of(self.claim)

    @cached_property
    def witness(self) -> dict[str, float]:
        """The counterexample, in floats."""
        terms = [self.setting.read(text.removeprefix("≈ ")) for _, text in self.verdict.witness]
        return dict(zip(dict(self.verdict.witness), evaluate(terms, {}), strict=True))

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    def certificate(self, variant: Claim, status: str = "proved", seconds: float = PATIENCE) -> Choice | None:
        """One that gives the variant this verdict."""
        if self.seconds_left <= 0:
            return None
        found = certificate_for(variant, min(seconds, self.seconds_left))
        return found if found is not None and found["verdict"] == status else None

    def finding(self, kind: str, variant: Claim, **description: object) -> Iterator[Choice]:
        """The finding, if its variant can be proved."""
        check_clock(self.deadline)
        if certificate := self.certificate(variant):
            yield {"kind": kind, **description, "certificate": certificate}
