"""The Python interface."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from certify.report.terminal.console import Console
from certify.report.terminal.progress import Progress
from certify.results import FileResult, Run
from certify.runner.errors import RunError
from certify.runner.folder.commit import commit, is_plain_file, not_ours
from certify.runner.folder.lock import locked
from certify.runner.inputs import MAPPINGS, Inputs, Source, read_inputs
from certify.runner.run import insist_on_known_ids, run_claims, writing_to
from certify.runner.settings import Settings


def check(
    path: Source,
    *more_paths: Source,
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
    sdp_solver: str | None = None,
) -> Run:
    """Check claim files and folders of them, as the command line does. The keywords are its flags.

    In place of a path may stand a mapping in the shape of a claim file, with SymPy objects in it.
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
        sdp_solver=sdp_solver,
    )
    folder = None if out is None else Path(out)
    inputs = read_inputs((path, *more_paths), folder)
    if not inputs.files:
        raise RunError("\n".join(map(str, inputs.errors)))
    insist_on_known_ids(inputs, settings.only)
    progress = Progress(Console(sys.stderr))
    if folder is not None and inputs.mappings:
        _store_mappings(inputs, folder, progress)
    run = run_claims(inputs, folder, settings, progress)
    return replace(run, files=tuple(_with_symbols(file, inputs) for file in run.files))


def _store_mappings(inputs: Inputs, out: Path, progress: Progress) -> None:
    """Each becomes a claim file, so that its report can be rechecked. A file of that name is never changed."""
    texts = {f"{MAPPINGS}/{Path(name).name}": mapping.text for name, mapping in inputs.mappings.items()}
    with writing_to(out):
        out.mkdir(parents=True, exist_ok=True)
        with locked(out, progress.tell):
            for name, text in texts.items():
                if is_plain_file(out / name) and (out / name).read_text("utf-8", errors="replace") != text:
                    raise not_ours(out / name)
            commit(out, texts, obsolete=())


def _with_symbols(file: FileResult, inputs: Inputs) -> FileResult:
    if file.name not in inputs.mappings:
        return file
    symbols = inputs.mappings[file.name].symbols
    return replace(file, symbols=symbols, claims=tuple(replace(claim, symbols=symbols) for claim in file.claims))
