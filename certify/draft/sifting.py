"""Puts proposals to the search and the kernel, and keeps those that are proved."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from certify.draft.sheet import Proposal, Sheet
from certify.draft.writing import write_draft
from certify.runner.decide import Stored, decide
from certify.runner.pool import Task, perform_all
from certify.runner.settings import Settings
from certify.runner.worker import Worker
from certify.spec.claims import Paper
from certify.spec.errors import InputError
from certify.spec.loader import load_text


@dataclass(frozen=True)
class Outcome:
    sheet: int
    proposal: Proposal
    verdict: str


def sift(sheets: Sequence[Sheet], settings: Settings, tell: Callable[[str], None]) -> list[Outcome]:
    """Of several alternatives, only the one that is proved has an outcome, or else the first."""

    def verdict(worker: Worker, sheet: Sheet, proposal: Proposal) -> str:
        """That of the claim as it will be read from the file."""
        lineage = [Sheet(sheet.parent)] if sheet.parent else []
        try:
            entry = load_text(write_draft(Paper(), [*lineage, replace(sheet, proposals=[proposal])])).entries[0]
        except InputError:  # past a limit of the format
            return "undecided"
        return decide(worker, entry, Stored(), settings).verdict

    def follow(place: int, proposal: Proposal, worker: Worker) -> Iterator[Outcome]:
        outcome = Outcome(place, proposal, verdict(worker, sheets[place], proposal))
        if outcome.verdict == "proved":
            yield outcome
            yield from (later for sequel in proposal.then for later in follow(place, sequel, worker))
        else:
            instead = list(follow(place, proposal.otherwise, worker)) if proposal.otherwise else []
            yield from instead if instead and instead[0].verdict == "proved" else [outcome]

    def perform(place: int, proposal: Proposal, worker: Worker) -> list[Outcome]:
        return list(follow(place, proposal, worker))

    def advance(index: int, outcomes: list[Outcome]) -> None:
        done.append(index)
        for outcome in outcomes:
            name = sheets[outcome.sheet].model.name
            tell(f"[{len(done)}/{len(tasks)}] {name}: {outcome.proposal.id}: {outcome.verdict}")

    done: list[int] = []
    tasks = [Task(sheet.model, partial(perform, k, p)) for k, sheet in enumerate(sheets) for p in sheet.proposals]
    return [outcome for outcomes in perform_all(tasks, settings, advance) for outcome in outcomes]
