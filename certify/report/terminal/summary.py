"""The summary at the end of a run."""

from __future__ import annotations

from collections.abc import Iterable

from certify.report import wording
from certify.report.terminal.console import Console
from certify.report.text import counted, one_line
from certify.report.wording.explanation import explanation, headline, lines
from certify.results import SHOWN_AS, ClaimResult, Problem, Run, own_and_added, tally, tally_apart

LABEL_WIDTH = 18


def say_claim(console: Console, file: str, result: ClaimResult, remark: str = "") -> None:
    source = one_line(wording.describe_source(result.entry))
    text = f"{file}:{result.entry.line}: {result.id}{source and f' ({source})'}{remark and ': ' + remark}"
    console.say(text, result.label.ljust(LABEL_WIDTH), _style(result))


def say_problems(console: Console, problems: Iterable[Problem]) -> None:
    for problem in problems:
        for number, line in enumerate(str(problem).split("\n")):
            console.say(f"    {line}" if number else line)


def say_summary(console: Console, run: Run, explain_all: bool, list_exceptions: bool, minimize: bool = False) -> None:
    """Explain each claim that fails the gate, and count the verdicts.

    `list_exceptions` adds a line for each known erratum and each claim that is known to be open. `minimize` adds the
    assumptions that proved claims do not need.
    """
    for file in run.files:
        for claim in filter(lambda claim: claim.selected, file.failures_first):
            if explain_all or not claim.passes(run.strict):
                _explain(console, file.name, claim, run.strict)
            elif minimize and _has_spare_assumptions(claim):
                _say_spare_assumptions(console, file.name, claim)
            elif list_exceptions and claim.verdict not in ("proved", "unchecked"):
                say_claim(console, file.name, claim)
    console.say()
    if minimize and not any(map(_has_spare_assumptions, run.claims)):
        console.say("--minimize found no assumption that a proved claim can do without.")
    _say_totals(console, run)


def _has_spare_assumptions(claim: ClaimResult) -> bool:
    return claim.verdict == "proved" and bool(claim.diagnoses)


def _say_spare_assumptions(console: Console, file: str, claim: ClaimResult) -> None:
    console.say()
    say_claim(console, file, claim)
    for line in lines(claim.diagnoses):
        console.say(f"    {line}")


def _say_totals(console: Console, run: Run) -> None:
    for file in run.files:
        if claims := [claim for claim in file.claims if claim.selected]:
            console.say(f"{file.name}: {tally_apart(claims)}")
    own, added = own_and_added(run.claims)
    totals = f"{counted(len(own), 'claim')}: {tally(own)}" if own else "No claim of a paper"
    totals += f"; {len(added)} added: {tally(added)}" if added else ""
    searched = sum(claim.searched for claim in run.claims)
    console.say(f"{totals} ({searched} searched, {run.seconds:.1f} s)")
    if run.errors:
        console.say(label=f"{counted(len(run.errors), 'input')} could not be read.", style="red")
    if run.failures:
        outcome = "not accepted by --strict" if run.strict else "not as expected"
        console.say(label=f"{counted(len(run.failures), 'claim')} {outcome}.", style="red")
    elif not run.errors:
        console.say(label="Every claim is as expected.", style="green")


def _explain(console: Console, file: str, claim: ClaimResult, strict: bool) -> None:
    console.say()
    say_claim(console, file, claim, headline(claim, strict))
    for line in explanation(claim):
        console.say(f"    {line}")
    if method := wording.describe_method(claim):
        console.say(f"    Method: {method}")


def _style(result: ClaimResult) -> str:
    if not result.as_expected:
        return "red"
    return {"PASS": "green", "SKIP": "cyan"}.get(SHOWN_AS[result.verdict], "yellow")
