"""The summary at the end of a run."""

from __future__ import annotations

from collections.abc import Iterable

from certify.report import wording
from certify.report.console import Console
from certify.report.explanation import explanation, headline
from certify.report.text import counted, one_line
from certify.results import SHOWN_AS, ClaimResult, Problem, Run, tally

LABEL_WIDTH = 18


def say_claim(console: Console, file: str, result: ClaimResult, remark: str = "") -> None:
    source = f" ({one_line(result.entry.source)})" if result.entry.source else ""
    text = f"{file}:{result.entry.line}: {result.id}{source}{remark and ': ' + remark}"
    console.say(text, result.label.ljust(LABEL_WIDTH), _style(result))


def say_problems(console: Console, problems: Iterable[Problem]) -> None:
    for problem in problems:
        for number, line in enumerate(str(problem).split("\n")):
            console.say(f"    {line}" if number else line)


def say_summary(console: Console, run: Run, explain_all: bool, list_exceptions: bool) -> None:
    """Explain each claim that fails the gate, and count the verdicts.

    `list_exceptions` adds a line for each known erratum and each claim that is known to be open.
    """
    for file in run.files:
        for claim in filter(lambda claim: claim.selected, file.failures_first):
            if explain_all or not claim.passes(run.strict):
                _explain(console, file.name, claim, run.strict)
            elif list_exceptions and claim.verdict not in ("proved", "unchecked"):
                say_claim(console, file.name, claim)
    console.say()
    for file in run.files:
        if claims := [claim for claim in file.claims if claim.selected]:
            console.say(f"{file.name}: {tally(claims)}")
    searched = sum(claim.searched for claim in run.claims)
    console.say(f"{counted(len(run.claims), 'claim')}: {tally(run.claims)} ({searched} searched, {run.seconds:.1f} s)")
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
