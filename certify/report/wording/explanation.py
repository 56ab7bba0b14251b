"""A result in lines of plain text, for the terminal, JUnit and annotations."""

from __future__ import annotations

from collections.abc import Iterable

from certify.kernel.verdict import Note
from certify.report import wording
from certify.report.text import one_line, shorten
from certify.results import ClaimResult

MAX_LINE = 400
MAX_STATEMENT_LINE = 10_000
NOT_THE_PAPERS = Note("The paper does not make this claim: it was added.")


def headline(result: ClaimResult, strict: bool) -> str:
    """The verdict, and why it fails the gate if it does."""
    if result.as_expected and not result.passes(strict):
        return f"{result.verdict}, which --strict does not accept"
    return wording.describe_verdict(result)


def explanation(result: ClaimResult) -> list[str]:
    """The statement gets more room than a step of the argument, since all of it matters."""
    statement = [*([NOT_THE_PAPERS] if result.added else []), *wording.describe_claim(result.entry.claim)]
    argument: list[Note] = []
    if result.accepted is not None:
        argument += [*result.accepted.outline, *wording.describe_witness(result), *result.diagnoses]
    if result.obstacle is not None:
        argument += wording.describe_obstacle(result.obstacle)
    return lines(statement, MAX_STATEMENT_LINE) + lines(argument)


def lines(notes: Iterable[Note], length: int = MAX_LINE) -> list[str]:
    return ["  " * note.depth + shorten(one_line(wording.plain(note)), length) for note in notes]
