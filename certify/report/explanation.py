"""A result in lines of plain text, for the terminal, JUnit and annotations."""

from __future__ import annotations

from certify.report import wording
from certify.report.text import one_line, shorten
from certify.results import ClaimResult

MAX_LINE = 400


def headline(result: ClaimResult, strict: bool) -> str:
    """The verdict, and why it fails the gate if it does."""
    if result.as_expected and not result.passes(strict):
        return f"{result.verdict}, which --strict does not accept"
    return wording.describe_verdict(result)


def explanation(result: ClaimResult) -> list[str]:
    notes = list(wording.describe_claim(result.entry.claim))
    if result.accepted is not None:
        notes += [*result.accepted.outline, *wording.describe_witness(result), *result.diagnoses]
    if result.obstacle is not None:
        notes += wording.describe_obstacle(result.obstacle)
    return ["  " * note.depth + shorten(one_line(wording.plain(note)), MAX_LINE) for note in notes]
