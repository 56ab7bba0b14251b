"""The Python interface."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from certify.report.terminal.console import Console
from certify.report.terminal.progress import Progress
from certify.results import Run
from certify.runner.errors import RunError
from certify.runner.inputs import read_inputs
from certify.runner.run import run_claims
from certify.runner.settings import Settings


def check(
    path: str | os.PathLike[str],
    *more_paths: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    only: str | Iterable[str] = (),
    timeout: float = Settings.timeout,
    jobs: int | None = None,
    memory: int = Settings.memory,
    cache: bool = True,
    strict: bool = False,
    minimize: bool = False,
    html: bool = True,
    pictures: bool = True,
) -> Run:
    """Check claim files and folders of them, as the command line does. The keywords are its flags.

    Nothing is written unless `out` names a folder; then its certificates are reused and its reports replaced.
    If the run is interrupted, the certificates found so far are kept there.
    A bad file among good ones is listed in `Run.errors`. Raises `RunError` if there is no claim to check, an
    argument is out of range, or `out` cannot be written without harm to a file that certify did not write.
    """
    settings = Settings(
        timeout=timeout,
        jobs=jobs,
        memory=memory,
        cache=cache,
        only=(only,) if isinstance(only, str) else tuple(only),
        strict=strict,
        minimize=minimize,
        html=html,
        pictures=pictures,
    )
    inputs = read_inputs((path, *more_paths))
    if not inputs.files:
        raise RunError("\n".join(map(str, inputs.errors)))
    return run_claims(inputs, None if out is None else Path(out), settings, Progress(Console(sys.stderr)))
