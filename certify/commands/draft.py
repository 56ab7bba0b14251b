"""`certify draft FILE`: write a claim file for a model."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from io import TextIOWrapper
from pathlib import Path

from certify.commands.options import add_sdp_solver
from certify.draft.compose import compose
from certify.draft.sheet import Source
from certify.draft.sources import read_source
from certify.report.terminal.console import Console
from certify.report.text import counted
from certify.runner.errors import RunError
from certify.runner.settings import Settings
from certify.spec.errors import InputError, listing, quote, suggest

DESCRIPTION = "Write a claim file for a model: its equilibria, their stability, and bounds, as far as they are proved."
EPILOG = """\
examples:
  certify draft model.yaml                 write model.claims.yaml
  certify draft seir.xml --infected E,I    from SBML, with the basic reproduction number
  certify draft model.yaml --output -      print the draft

exit status: 0, the draft is written; 2, bad input or usage, or the output file exists
"""
TIMEOUT = 5.0


def main(argv: list[str]) -> int:
    arguments = _parser().parse_args(argv)
    settings = Settings(arguments.timeout, arguments.jobs, diagnose=False, sdp_solver=arguments.sdp_solver)
    messages = Console(sys.stderr)
    try:
        source = read_source(arguments.file)
    except InputError as error:
        messages.say(str(error))
        return 2
    infected = _infected(arguments.infected, source)
    target = (
        None if arguments.output == "-" else Path(arguments.output or Path(arguments.file).with_suffix(".claims.yaml"))
    )
    if target is not None and os.path.lexists(target):
        raise _exists(target)
    if target is not None and not os.path.isdir(target.parent):
        raise RunError(f"cannot write {target}: there is no folder {target.parent}")

    text, count = compose(source, infected, settings, (lambda _: None) if arguments.quiet else messages.say)
    if target is None:
        if isinstance(sys.stdout, TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        Console(sys.stdout).write(text)
    else:
        _create(target, text)
        messages.say(f"Wrote {target}, with {counted(count, 'proved claim')}.")
    return 0


def _infected(typed: str, source: Source) -> list[str]:
    names = list(dict.fromkeys(typed.replace(",", " ").split()))
    states = list(dict.fromkeys(x for model in source.models for x in model.states))
    for name in names:
        if name not in states:
            advice = suggest(name, states) or f"; there are {listing(states)}"
            raise RunError(f"--infected: there is no state {quote(name)}{advice}")
    return names


def _create(target: Path, text: str) -> None:
    """Never replaces a file, not even one that appeared during the drafting, and leaves no part of one."""
    try:
        file = target.open("x", encoding="utf-8", newline="\n")
        try:
            with file:
                file.write(text)
        except BaseException:
            target.unlink()
            raise
    except FileExistsError:
        raise _exists(target) from None
    except OSError as error:
        raise RunError(f"cannot write {target}: {error.strerror or error}") from None


def _exists(target: Path) -> RunError:
    return RunError(f"{target} exists, and a draft never overwrites a file: name another with --output")


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        "certify draft",
        description=DESCRIPTION,
        epilog=EPILOG,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="a claim file that needs only `models`, or an SBML file")
    add(
        "-o",
        "--output",
        metavar="PATH",
        help="a new file, or - for standard output (default: NAME.claims.yaml beside FILE)",
    )
    add("--infected", default="", metavar="STATES", help="the infected states, as in E,I: also derive R0")
    add("--timeout", type=float, default=TIMEOUT, metavar="SECONDS", help="for each claim (default: %(default)g)")
    add("-j", "--jobs", type=int, metavar="N", help="worker processes (default: one for each core)")
    add("-q", "--quiet", action="store_true", help="show no progress")
    add_sdp_solver(parser)
    return parser
