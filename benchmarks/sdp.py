"""Processor time of the ways to solve a semidefinite programme: `python benchmarks/sdp.py FILE...`.

It searches for the claims, keeps the programmes that arise, and solves each again in every way.
"""

from __future__ import annotations

import math
import sys
import time
from argparse import ArgumentParser
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from unittest.mock import patch

from certify.search.find import certificate_for
from certify.search.sos import direct, solvers
from certify.search.sos.pencil import Outcome, Pencil
from certify.spec.claims import Unchecked
from certify.spec.errors import InputError
from certify.spec.loader import load


def programmes(paths: Sequence[str], only: Sequence[str], seconds: float) -> list[Pencil]:
    entries = [entry for path in paths for entry in load(path).entries if not only or entry.id in only]
    no_second_try = solvers.using(None, spare_megabytes=lambda: 0)  # so that cvxpy is not imported yet
    with no_second_try, patch.object(solvers, "maximise", wraps=solvers.maximise) as calls:
        for entry in entries:
            if not isinstance(entry.claim.statement, Unchecked):
                certificate_for(entry.claim, seconds)
    return [call.args[0] for call in calls.call_args_list]


def main() -> int:
    parser = ArgumentParser(description="Time Clarabel, called directly, beside Clarabel and SCS through cvxpy.")
    parser.add_argument("paths", nargs="+", metavar="FILE")
    parser.add_argument("--only", action="append", default=[], metavar="ID", help="this claim alone; may be repeated")
    parser.add_argument("--timeout", type=float, default=30, metavar="SECONDS", help="for each claim (default: 30)")
    arguments = parser.parse_args()
    try:
        pencils = programmes(arguments.paths, arguments.only, arguments.timeout)
    except InputError as error:
        parser.error(str(error))
    started = time.process_time()
    modelled = import_module("certify.search.sos.modelled")
    print(f"{len(pencils)} programmes. Importing cvxpy: {time.process_time() - started:.2f} s")
    ways: dict[str, Callable[..., Outcome]] = {
        "Clarabel, directly": direct.maximise,
        "Clarabel through cvxpy": partial(modelled.maximise, solver="CLARABEL"),
        "SCS through cvxpy": partial(modelled.maximise, solver="SCS"),
    }
    for name, way in ways.items():
        started = time.process_time()
        for pencil in pencils:
            way(pencil, deadline=math.inf)
        print(f"{name:<24}{time.process_time() - started:6.2f} s")
    return 0


if __name__ == "__main__":
    sys.exit(main())
