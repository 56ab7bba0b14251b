"""The searching half of diagnosis: it looks for variants of a decided claim that say what went wrong.

It runs in the search's process and is not trusted. A finding is shown only once `certify.diagnosis.confirm` accepts it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress

from certify.diagnosis.proposals import assumptions, differences, misprints, transcriptions
from certify.diagnosis.proposals.case import Case
from certify.diagnosis.variants import weakened
from certify.kernel.errors import Rejected
from certify.kernel.reading import Choice
from certify.kernel.verdict import Verdict
from certify.search.algebra.numbers import violations
from certify.search.budget import OutOfTime
from certify.spec import claims

Method = Callable[[Case], Iterator[Choice]]


def diagnose(claim: claims.Claim, verdict: Verdict, seconds: float, minimize: bool) -> list[Choice]:
    """Findings, each with the certificates for its variant. A proved claim has some only with `minimize`."""
    case, findings = Case(claim, verdict, seconds), list[Choice]()
    for method in METHODS[verdict.status] if minimize or verdict.status != "proved" else ():
        if method in DISCREPANCIES and any(finding["kind"] in transcriptions.ROUNDING for finding in findings):
            continue
        with suppress(Rejected, OutOfTime):
            for finding in method(case):
                findings.append(finding)
    return findings


def weaker_lyapunov(case: Case) -> Iterator[Choice]:
    """The function may do near the point, or with a derivative that may vanish, or failing these with both."""
    asked = case.claim.statement
    if not isinstance(asked, claims.Lyapunov):
        return
    found, is_outside = False, _is_outside_the_domain(case, asked.point)
    for local, strict in dict.fromkeys([(True, asked.strict), (asked.local, False), (True, False)]):
        if (local, strict) != (asked.local, asked.strict) and not (local and (found or is_outside)):
            for finding in case.finding("lyapunov", weakened(case.claim, local, strict), local=local, strict=strict):
                found = True
                yield finding


def _is_outside_the_domain(case: Case, name: str) -> bool:
    """Then no state of the domain is near the point, and any function would pass for a local Lyapunov function."""
    there = case.setting.place(case.setting.point(name))
    return bool(violations([(r.relaxed().at(there),) for r in case.setting.domain])(case.witness))


DISCREPANCIES = (misprints.slips, differences.factored)  # where rounding explains a claim, these would mislead
METHODS: dict[str, list[Method]] = {
    "refuted": [
        misprints.true_values,
        transcriptions.rounded,
        transcriptions.rounded_points,
        *DISCREPANCIES,
        weaker_lyapunov,
        transcriptions.undefined,
        transcriptions.real_roots,
        transcriptions.signs,
    ],
    "vacuous": [assumptions.no_value, assumptions.clash, transcriptions.rounded_premise, transcriptions.false_anyway],
    "proved": [assumptions.spare],
}
