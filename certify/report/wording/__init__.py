"""Claims and results as sentences with formulas, for any report to typeset.

Everything here is a `Note`, like the kernel's outlines: plain text, still to be escaped, with a `{}` for each formula.
"""

from __future__ import annotations

from itertools import starmap

from certify.kernel.verdict import Note
from certify.report.wording.background import describe_background
from certify.report.wording.background import describe_model as describe_model
from certify.report.wording.sentences import conditions, formula, formulas, say
from certify.report.wording.sentences import pieces as pieces
from certify.report.wording.sentences import plain as plain
from certify.report.wording.statements import describe_statement
from certify.results import ClaimResult, Obstacle
from certify.spec.claims import Claim, Entry, Unchecked

ADDED = "added, not the paper's claim"
ARGUMENTS = {"proved": "Proof", "refuted": "Why it fails", "vacuous": "Why it says nothing"}


def assignment(name: str, value: str) -> str:
    """One value of a witness as a formula. The kernel puts `≈` before a value that has no exact spelling."""
    return f"{name} ~{value[1:]}" if value.startswith("≈") else f"{name} = {value}"


def describe_claim(claim: Claim) -> tuple[Note, ...]:
    """The claim with all that it rests on, so that it can be quoted alone."""
    return (*describe_theorem(claim), *describe_background(claim))


def describe_theorem(claim: Claim) -> tuple[Note, ...]:
    """What the claim and its model assume, and what it states. Notes of depth 1 are items of the one before."""
    of_model = () if isinstance(claim.statement, Unchecked) else claim.model.assume
    assumed = tuple(dict.fromkeys(of_model + claim.assume))
    return (*([say("Assume ", conditions(assumed), ".")] if assumed else []), *describe_statement(claim))


def describe_source(entry: Entry) -> str:
    """Where the paper says it, or that it does not."""
    if not entry.added:
        return entry.source
    return ADDED if entry.source.strip().lower() in ("", "added") else f"{ADDED}; beside {entry.source}"


def heading_of_says(entry: Entry) -> str:
    return "In words" if entry.added else "The paper says"


def describe_verdict(result: ClaimResult) -> str:
    """Such as `refuted, as expected`."""
    if not result.as_expected:
        return f"{result.verdict}, where {result.entry.expect} was expected"
    return f"{result.verdict}, as expected" if result.label.endswith("(expected)") else result.verdict


def describe_method(result: ClaimResult) -> str:
    """The theorems that the kernel applied, and its kinds of arithmetic."""
    if result.accepted is None:
        return ""
    theorems, methods = (", ".join(dict.fromkeys(part)) for part in (result.accepted.theorems, result.accepted.methods))
    return f"{theorems} ({methods})" if theorems and methods else theorems or methods


def describe_witness(result: ClaimResult) -> tuple[Note, ...]:
    if result.accepted is None or not result.accepted.witness:
        return ()
    heading = "Counterexample: " if result.verdict == "refuted" else "The assumptions can be met, as by "
    return (say(heading, formulas(starmap(assignment, result.accepted.witness)), "."),)


def describe_obstacle(obstacle: Obstacle) -> tuple[Note, ...]:
    notes = [Note(f"Undecided: {obstacle.reason}.")]
    if obstacle.tried:
        notes.append(Note(f"Tried: {'; '.join(obstacle.tried)}."))
    for purpose, relation in obstacle.left_open:
        use = f", to show that {purpose}" if purpose else ""
        notes.append(say("Left open: ", formula(relation), f". One attempt needed this{use}."))
    run = obstacle.simulation
    if suggestion := obstacle.suggestion.removesuffix(run.remark if run else "").strip():
        notes.append(Note(f"Suggestion, not certified: {suggestion}"))
    if run:
        notes.append(Note(f"A suspicious simulation, which proves nothing: {run.remark}"))
        for heading, values in (("Parameters: ", run.values), ("Start: ", run.start)):
            if values:
                notes.append(say(heading, formulas(f"{name} = {value:g}" for name, value in values), ".", depth=1))
    if obstacle.advice:
        notes += [Note("What may help:"), *(Note(step, depth=1) for step in obstacle.advice)]
    return tuple(notes)
