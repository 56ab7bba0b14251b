"""`certify benchmark PATH...`: how many claims are decided, and whether any is decided wrongly."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from certify.commands.options import add_sdp_solver, new_parser
from certify.report.terminal.console import Console
from certify.report.terminal.progress import Bar, Progress
from certify.report.terminal.summary import say_problems
from certify.results import DECIDED, ClaimResult, Run
from certify.runner.inputs import read_inputs
from certify.runner.run import run_claims
from certify.runner.settings import Settings

DESCRIPTION = """\
Search for every claim anew, write nothing, and count the verdicts. A decided claim is wrong if
its verdict contradicts its `expect`. Unchecked claims are not counted. A row's time is the sum
over its claims."""
EPILOG = """\
example:
  certify benchmark claims/ --timeout 10

exit status: 0, no verdict is wrong; 1, some verdict is; 2, bad input or usage
"""


def main(argv: list[str]) -> int:
    parser = new_parser("certify benchmark", DESCRIPTION, EPILOG)
    add_sdp_solver(parser)
    arguments = parser.parse_intermixed_args(argv)
    settings = Settings(
        arguments.timeout,
        arguments.jobs,
        arguments.memory,
        diagnose=False,
        debug=arguments.debug,
        sdp_solver=arguments.sdp_solver,
    )
    output, messages = Console(sys.stdout), Console(sys.stderr)
    inputs = read_inputs(arguments.paths)
    say_problems(messages, inputs.errors)
    run = run_claims(inputs, None, settings, Bar(messages) if messages.is_terminal else Progress(messages))
    if run.files:
        _say_table(output, run)
        _say_exceptions(output, run)
    return 2 if run.errors else 1 if any(map(is_wrong, run.claims)) else 0


def is_wrong(claim: ClaimResult) -> bool:
    """`expect: undecided` says nothing of the truth, so no verdict contradicts it."""
    return claim.verdict in DECIDED and claim.entry.expect in DECIDED and claim.verdict != claim.entry.expect


def _say_table(output: Console, run: Run) -> None:
    rows = [("file", "claims", "decided", "undecided", "wrong", "seconds")]
    rows += [_row(file.name, file.claims) for file in run.files]
    rows.append(_row("all", run.claims))
    width = max(len(row[0]) for row in rows)
    for name, *figures in rows:
        output.say(name.ljust(width) + "".join(figure.rjust(11) for figure in figures))
    output.say(f"Elapsed: {run.seconds:.2f} s")


def _row(name: str, claims: Sequence[ClaimResult]) -> tuple[str, str, str, str, str, str]:
    decided = sum(claim.verdict in DECIDED for claim in claims)
    undecided = sum(claim.verdict == "undecided" for claim in claims)
    wrong, seconds = sum(map(is_wrong, claims)), sum(claim.seconds for claim in claims)
    return name, str(decided + undecided), str(decided), str(undecided), str(wrong), f"{seconds:.2f}"


def _say_exceptions(output: Console, run: Run) -> None:
    for file in run.files:
        for claim in file.claims:
            place = f"{file.name}:{claim.entry.line}: {claim.id}"
            if claim.obstacle is not None:
                output.say(
                    f"{place} ({claim.entry.kind}, {claim.seconds:.1f} s): {claim.obstacle.reason}", "undecided  "
                )
            elif is_wrong(claim):
                output.say(f"{place}: {claim.verdict}, where {claim.entry.expect} was expected", "WRONG      ", "red")
