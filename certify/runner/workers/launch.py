"""Starts worker processes.

A worker is a fresh interpreter on every system. It does not import the caller's script, inherits no threads, and has a
fixed hash seed, so that the order of a set cannot change a certificate.
"""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from certify.runner.workers.serve import serve; serve()"
ENVIRONMENT = {
    "PYTHONHASHSEED": "0",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
    "RAYON_NUM_THREADS": "1",
}

_started_early: list[subprocess.Popen[bytes]] = []


def launch(debug: bool) -> subprocess.Popen[bytes]:
    with suppress(IndexError):
        return _started_early.pop()
    return subprocess.Popen(
        [sys.executable, "-c", PROGRAM, *map(str, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=None if debug else subprocess.DEVNULL,
        env=os.environ | ENVIRONMENT,
    )


def end(process: subprocess.Popen[bytes]) -> int:
    """Kill the process if it still runs, close its pipes, and return its exit status."""
    process.kill()
    with suppress(OSError), process:
        pass
    return process.wait()


@contextmanager
def head_start(debug: bool) -> Iterator[None]:
    """Start the first worker now, so that it imports the kernel while this process reads the claim files."""
    with suppress(OSError):  # whoever needs a worker tries again, and reports the failure
        _started_early.append(launch(debug))
    try:
        yield
    finally:
        while _started_early:
            end(_started_early.pop())
