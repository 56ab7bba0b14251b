"""`certify recheck PATH...`: confirm a stored report with the kernel alone."""

from __future__ import annotations

import sys
from collections import Counter

from certify.commands.options import add_output_folder, new_parser
from certify.report import github
from certify.report.console import Console
from certify.report.terminal import say_problems
from certify.report.text import counted
from certify.results import DECIDED
from certify.runner.inputs import read_inputs
from certify.runner.recheck import Recheck, recheck
from certify.runner.settings import Settings

DESCRIPTION = """\
Hold the certificates in DIR against the claim files, with the kernel alone.
Nothing is searched for and nothing is written."""
EPILOG = """\
example:
  certify recheck claims/ --out reports

exit status: 0, every proved, refuted and vacuous verdict in DIR/report.json is confirmed and
every claim of the files is in that report; 1, not so; 2, bad input or usage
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
        _say_outcome(output, outcome)
        problems += outcome.problems
    if github.in_actions():
        output.write("".join(f"{line}\n" for line in github.annotate_problems(problems)))
    return 2 if inputs.errors else 1 if problems else 0


def _say_outcome(output: Console, outcome: Recheck) -> None:
    say_problems(output, outcome.problems)
    counts = Counter(outcome.confirmed)
    details = ", ".join(f"{counts[verdict]} {verdict}" for verdict in DECIDED)
    output.say(f"The kernel confirmed {counted(len(outcome.confirmed), 'verdict')}: {details}.")
    if outcome.without_verdict:
        output.say(f"Undecided or unchecked, with nothing to confirm: {counted(outcome.without_verdict, 'claim')}.")
    if outcome.problems:
        output.say(label=f"The report does not stand: {counted(len(outcome.problems), 'problem')}.", style="red")
    else:
        output.say(label="The report stands.", style="green")
