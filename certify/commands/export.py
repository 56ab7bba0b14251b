"""`certify export PATH...`: write the arithmetic of the certificates for Coq or an SMT solver."""

from __future__ import annotations

import sys
from argparse import ArgumentParser

from certify.commands.options import add_output_folder, add_sdp_solver, new_parser
from certify.export.folder import decided, save
from certify.export.papers import Export, add_coq, add_smtlib, read_paper
from certify.report.terminal.console import Console
from certify.report.terminal.progress import Bar, Progress
from certify.report.terminal.summary import say_problems
from certify.report.text import counted
from certify.results import FileResult, Problem
from certify.runner.folder.lock import locked
from certify.runner.inputs import read_inputs
from certify.runner.run import insist_on_known_ids, writing_to
from certify.runner.settings import Settings

DESCRIPTION = """\
Write the arithmetic obligations of each decided claim for another prover. The certificates in
DIR are used, and a claim without one is searched for. The reports in DIR are left as they are."""
EPILOG = """\
examples:
  certify export --coq claims/
  cd reports/coq && coqc Certify.v && coqc paper_toaha.v

  certify export --smtlib claims/toaha.yaml --only lemma-1
  z3 reports/smtlib/toaha/lemma-1.smt2

exit status: 0, all is written; 1, some obligation could not be; 2, bad input or usage
"""
FORMATS = {"coq": (add_coq, "Coq lemma"), "smtlib": (add_smtlib, "SMT-LIB problem")}


def main(argv: list[str]) -> int:
    parser = _parser()
    arguments = parser.parse_intermixed_args(argv)
    exports = {name: Export() for name in FORMATS if getattr(arguments, name)}
    if not exports:
        parser.error("say what to write: --coq, --smtlib or both")
    only, out = tuple(arguments.only), arguments.out
    settings = Settings(
        arguments.timeout,
        arguments.jobs,
        arguments.memory,
        only=only,
        diagnose=False,
        debug=arguments.debug,
        sdp_solver=arguments.sdp_solver,
    )
    output, messages = Console(sys.stdout), Console(sys.stderr)
    inputs = read_inputs(arguments.paths)
    say_problems(messages, inputs.errors)
    if not inputs.files:
        return 2
    insist_on_known_ids(inputs, only)

    progress = Bar(messages) if messages.is_terminal else Progress(messages)
    failures: list[Problem] = []
    with writing_to(out):
        out.mkdir(parents=True, exist_ok=True)
        with locked(out, progress.tell):
            files = decided(inputs, out, settings, progress)
            for file in files:
                paper = read_paper(file, failures)
                for name, export in exports.items():
                    FORMATS[name][0](paper, export)
            save(exports.values(), out)

    _say_claims(output, files)
    for name, export in exports.items():
        say_problems(output, export.left)
        kept = f", {len(export.left)} left to the kernel" if export.left else ""
        output.say(f"{out / name}: {counted(export.written, FORMATS[name][1])}{kept}")
        failures += export.failures
    say_problems(messages, failures)
    return 2 if inputs.errors else 1 if failures else 0


def _say_claims(output: Console, files: list[FileResult]) -> None:
    for file in files:
        for claim in file.claims:
            if claim.obstacle is not None:
                message = f"{claim.id}: undecided, so there is nothing to export: {claim.obstacle.reason}"
                say_problems(output, [Problem(file.name, claim.entry.line, message)])
    if searched := sum(claim.searched and claim.accepted is not None for file in files for claim in file.claims):
        output.say(f"Searched anew for {counted(searched, 'certificate')}, which `certify check` would store.")


def _parser() -> ArgumentParser:
    parser = new_parser("certify export", DESCRIPTION, EPILOG)
    add_output_folder(parser)
    add_sdp_solver(parser)
    add = parser.add_argument
    add("--coq", action="store_true", help="write lemmas with their proofs to DIR/coq")
    add("--smtlib", action="store_true", help="write problems that are unsatisfiable to DIR/smtlib")
    add("--only", action="append", default=[], metavar="ID", help="export this claim alone; may be repeated")
    return parser
