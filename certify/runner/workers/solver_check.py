"""Whether a solver for semidefinite programmes can be used, asked of a process of its own.

So the caller never loads cvxpy, and is safe from a solver that prints, hangs or crashes.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
from functools import cache

from certify.runner.workers.launch import ENVIRONMENT

PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from certify.runner.workers.solver_check import answer; answer()"
SECONDS = 120


@cache
def objection_to(solver: str) -> str | None:
    """Why the solver that cvxpy calls so cannot be used, as the end of a sentence; or None if it can."""
    command = [sys.executable, "-c", PROGRAM, *map(str, sys.path)]
    try:
        process = subprocess.run(
            command,
            input=json.dumps(solver).encode(),
            capture_output=True,
            timeout=SECONDS,
            env=os.environ | ENVIRONMENT,
        )
    except subprocess.TimeoutExpired:
        return f"did not solve a small programme in {SECONDS} s"
    except OSError as error:
        return f"could not be tried: {error}"
    try:
        return json.loads(process.stdout)
    except ValueError:
        complaints = process.stderr.decode(errors="replace").strip().splitlines()
        return f"could not be tried: {complaints[-1] if complaints else f'exit status {process.returncode}'}"


def answer() -> None:
    """The other process: it reads the name and writes the objection, both as JSON."""
    from certify.runner.workers.steps import try_solver

    with os.fdopen(os.dup(1), "w") as reply:
        os.dup2(2, 1)  # what a solver prints must not reach the reply
        json.dump(try_solver(json.load(sys.stdin)), reply)
