"""Puts proposals to the search and the kernel, and keeps those that are proved, less their needless hypotheses."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from certify.draft.sheet import Proposal, Sheet
from certify.draft.writing import write_draft
from certify.runner.decide import Stored, decide
from certify.runner.pool import Task, perform_all
from certify.runner.settings import Settings
from certify.runner.workers.worker import Worker
from certify.spec import usage
from certify.spec.claims import Entry, Paper, Point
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
        entry = _entry(sheet, proposal)
        return decide(worker, entry, Stored(), settings).verdict if entry else "undecided"

    def follow(place: int, proposal: Proposal, worker: Worker) -> Iterator[Outcome]:
        outcome = Outcome(place, *_strongest(proposal, partial(verdict, worker, sheets[place])))
        if outcome.verdict == "proved":
            yield outcome
            yield from (later for sequel in outcome.proposal.then for later in follow(place, sequel, worker))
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


def where_points(sheet: Sheet, proposal: Proposal) -> list[Point]:
    """Those that the claim speaks of, also through a `let` or an assumption."""
    entry = _entry(sheet, proposal)
    used = usage.where_points(entry.claim) if entry else []
    return [point for point in sheet.model.points if point.name in used]


def _entry(sheet: Sheet, proposal: Proposal) -> Entry | None:
    """The claim as it will be read from the file; None if it is past a limit of the format."""
    lineage = [Sheet(sheet.parent)] if sheet.parent else []
    try:
        return load_text(write_draft(Paper(), [*lineage, replace(sheet, proposals=[proposal])])).entries[0]
    except InputError:
        return None


def _strongest(proposal: Proposal, verdict: Callable[[Proposal], str]) -> tuple[Proposal, str]:
    """The proposal with as few hypotheses as were found to suffice, and its verdict."""
    first = verdict(proposal)
    if first == "undecided" and proposal.doubted:  # a long hypothesis can itself be what stalls the search
        bare = _without(proposal, proposal.doubted)
        return (bare, "proved") if verdict(bare) == "proved" else (proposal, first)
    if first != "proved":
        return proposal, first
    unsettled = []
    for hypothesis in sorted(proposal.assume, key=len, reverse=True):
        stronger = _without(proposal, [hypothesis])
        implied = Proposal(proposal.id, "", "holds", hypothesis, stronger.assume)
        if hypothesis in proposal.doubted or (stronger.assume and verdict(implied) == "proved"):
            without_it = verdict(stronger)
            proposal = stronger if without_it == "proved" else proposal
            unsettled += [hypothesis] * (without_it == "undecided" and hypothesis in proposal.doubted)
    note = " ".join(f"Without {hypothesis}, the claim stayed undecided." for hypothesis in unsettled)
    return replace(proposal, note=note), first


def _without(proposal: Proposal, hypotheses: Collection[str]) -> Proposal:
    """Its sequels go without them too."""
    return replace(
        proposal,
        assume=[text for text in proposal.assume if text not in hypotheses],
        doubted=[text for text in proposal.doubted if text not in hypotheses],
        then=[_without(sequel, hypotheses) for sequel in proposal.then],
        otherwise=proposal.otherwise and _without(proposal.otherwise, hypotheses),
    )
