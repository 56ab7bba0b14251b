"""`certify PATH...`: check claim files and write the reports."""

from __future__ import annotations

import sys
from argparse import ArgumentParser

from certify import __version__
from certify.commands import COMMANDS
from certify.commands.options import add_output_folder, add_sdp_solver, new_parser
from certify.report.terminal import github
from certify.report.terminal.console import Console
from certify.report.terminal.progress import Bar, Lines, Progress
from certify.report.terminal.summary import say_problems, say_summary
from certify.runner.inputs import read_inputs
from certify.runner.run import run_claims
from certify.runner.settings import Settings

DESCRIPTION = "Check what papers claim about ODE models. Every verdict rests on a certificate that the kernel accepted."
EPILOG = """\
commands, each with its own --help:
{commands}

examples:
  certify claims/                       check every paper, and write reports/
  certify paper.yaml --only theorem-1   check one claim, and print its proof or counterexample
  certify paper.yaml --minimize         also list the assumptions that a proof does not need
  certify claims/ --strict --no-html    a gate that accepts no erratum and no open claim
  certify recheck claims/               confirm reports/ without any search

exit status: 0, every claim is as expected; 1, some claim is not; 2, bad input or usage
"""


def main(argv: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(argv)
    settings = Settings(
        timeout=arguments.timeout,
        jobs=arguments.jobs,
        memory=arguments.memory,
        cache=not arguments.no_cache,
        only=tuple(arguments.only),
        strict=arguments.strict,
        minimize=arguments.minimize,
        html=not arguments.no_html,
        pictures=not arguments.no_pictures,
        debug=arguments.debug,
        sdp_solver=arguments.sdp_solver,
    )
    output, messages = Console(sys.stdout), Console(sys.stderr)
    inputs = read_inputs(arguments.paths)
    say_problems(messages, inputs.errors)

    progress = Lines(messages, output) if not arguments.quiet else Progress(messages)
    if not arguments.quiet and output.is_terminal and messages.is_terminal:
        progress = Bar(messages)
    run = run_claims(inputs, arguments.out, settings, progress)

    if run.files:
        explain_all = arguments.verbose or bool(settings.only)
        say_summary(output, run, explain_all, isinstance(progress, Bar), settings.minimize)
        output.say(f"Reports are in {arguments.out}")
    if github.in_actions():
        output.write("".join(f"{line}\n" for line in github.annotate_run(run)))
    return run.exit_status


def _parser() -> ArgumentParser:
    commands = "\n".join(f"  {name:<11}{purpose}" for name, purpose in COMMANDS.items())
    parser = new_parser("certify", DESCRIPTION, EPILOG.format(commands=commands))
    parser.usage = "certify [COMMAND] PATH... [options]"
    add_output_folder(parser)
    add_sdp_solver(parser)
    add = parser.add_argument
    add("--strict", action="store_true", help="accept only proved and unchecked claims")
    add("--no-cache", action="store_true", help="search anew, even where DIR has a certificate")
    add("--only", action="append", default=[], metavar="ID", help="check this claim alone; may be repeated")
    add("--minimize", action="store_true", help="look for assumptions that a proved claim does not need")
    add("--no-html", action="store_true", help="do not write DIR/html")
    add("--no-pictures", action="store_true", help="write DIR/html without pictures, which take seconds")
    add("-v", "--verbose", action="store_true", help="print the argument for every claim")
    add("-q", "--quiet", action="store_true", help="print only failures and totals")
    add("--version", action="version", version=f"certify {__version__}")
    return parser
