"""`certify recheck PATH...`: confirm a stored report with the kernel alone."""

from __future__ import annotations

import sys

from certify.commands.options import add_output_folder, new_parser
from certify.report.names import page_path
from certify.report.terminal import github
from certify.report.terminal.console import Console
from certify.report.terminal.summary import say_problems
from certify.report.text import counted
from certify.results import DECIDED
from certify.runner.inputs import read_inputs
from certify.runner.pages import Pages
from certify.runner.recheck import Recheck, recheck
from certify.runner.settings import Settings

DESCRIPTION = """\
Hold the certificates in DIR against the claim files, with the kernel alone,
and the pages in DIR against the verdicts.
Nothing is searched for and nothing is written."""
EPILOG = """\
example:
  certify recheck claims/ --out reports

exit status: 0, every claim of the files is in DIR/report.json, each that is proved, refuted or
vacuous there is confirmed, and the pages agree; 1, not so; 2, bad input or usage
"""


def main(argv: list[str]) -> int:
    parser = new_parser("certify recheck", DESCRIPTION, EPILOG)
    add_output_folder(parser)
    arguments = parser.parse_intermixed_args(argv)
    settings = Settings(arguments.timeout, arguments.jobs, arguments.memory, debug=arguments.debug)
    output, messages = Console(sys.stdout), Console(sys.stderr)
    inputs = read_inputs(arguments.paths)
    say_problems(messages, inputs.errors)

    problems = inputs.errors
    if inputs.files:
        outcome = recheck(inputs, arguments.out, settings, lambda message: messages.say(f"certify: {message}"))
        _say_outcome(output, outcome, has_read_all=not inputs.errors)
        problems += outcome.problems
    if github.in_actions():
        output.write("".join(f"{line}\n" for line in github.annotate_problems(problems)))
    return 2 if inputs.errors else 1 if problems else 0


def _say_outcome(output: Console, outcome: Recheck, has_read_all: bool) -> None:
    for name, record in outcome.matches.items():
        if record.file != name:
            output.say(f"{name} was held against the report's rows for {record.file}.")
    say_problems(output, outcome.problems)
    if outcome.cautions:
        say_problems(output, outcome.cautions)
        output.say("Run certify on the files to write the report anew, before it is quoted.")
    verdicts = [verdict for _, verdict in outcome.confirmed]
    output.say(f"The kernel confirmed {counted(len(verdicts), 'verdict')}: {_details(verdicts)}.")
    if added := [verdict for entry, verdict in outcome.confirmed if entry.added]:
        output.say(f"Of these, for added claims and not the paper's: {_details(added)}.")
    if outcome.without_verdict:
        output.say(f"Undecided or unchecked, with nothing to confirm: {counted(outcome.without_verdict, 'claim')}.")
    _say_pages(output, outcome.pages)
    for record in outcome.not_checked:
        page = f", page {page_path(record.slug)}" if record.slug else ""
        output.say(f"Not checked: {record.file} ({counted(len(record.rows), 'claim')} in the report{page}).")
    if outcome.problems:
        output.say(label=f"The report does not stand: {counted(len(outcome.problems), 'problem')}.", style="red")
    elif outcome.not_checked or not has_read_all:
        output.say(label=f"The report stands for the {counted(len(outcome.matches), 'file')} checked.", style="green")
    else:
        output.say(label="The report stands.", style="green")


def _details(verdicts: list[str]) -> str:
    return ", ".join(f"{verdicts.count(verdict)} {verdict}" for verdict in DECIDED)


def _say_pages(output: Console, pages: Pages) -> None:
    output.say(f"Held against the report: {counted(len(pages.held), 'page')}.")
    if pages.without_digest:
        names = ", ".join(pages.without_digest)
        output.say(f"Without a digest, so only labels, verdicts and tallies were read: {names}.")
    if pages.passed_over:
        output.say(f"Not checked, as the report has no rows for them: {', '.join(pages.passed_over)}.")
