"""The arguments that several commands share."""

from __future__ import annotations

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from pathlib import Path

from certify.runner.settings import Settings


def new_parser(program: str, description: str, epilog: str) -> ArgumentParser:
    """A parser for a command that runs the claims of some paths in workers."""
    parser = ArgumentParser(
        program, description=description, epilog=epilog, formatter_class=RawDescriptionHelpFormatter, allow_abbrev=False
    )
    add = parser.add_argument
    add("paths", nargs="+", metavar="PATH", help="a claim file, or a folder of .yaml and .yml files")
    add("--timeout", type=float, default=Settings.timeout, metavar="SECONDS", help="for each claim (default: 30)")
    add("-j", "--jobs", type=int, metavar="N", help="worker processes (default: one for each core)")
    add("--memory", type=int, default=Settings.memory, metavar="MB", help="for each worker (default: %(default)s)")
    add("--debug", action="store_true", help="show what the workers print, and their tracebacks")
    return parser


def add_output_folder(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--out", type=Path, default="reports", metavar="DIR", help="reports and certificates (default: %(default)s)"
    )


def add_sdp_solver(parser: ArgumentParser) -> None:
    """For a command that searches."""
    parser.add_argument(
        "--sdp-solver",
        metavar="NAME",
        help="cvxpy's solver for semidefinite programmes, such as SCS (default: Clarabel, with SCS as a second try)",
    )
