"""The Python interface."""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from certify.report.markdown import NOTEBOOK
from certify.report.names import slug_choices
from certify.report.terminal.console import Console
from certify.report.terminal.progress import Progress
from certify.results import ClaimResult, FileResult, Problem, Run
from certify.runner.errors import RunError
from certify.runner.folder.commit import commit, is_plain_file, not_ours
from certify.runner.folder.lock import locked
from certify.runner.inputs import Inputs, read_inputs, report_name
from certify.runner.run import insist_on_known_ids, run_claims, writing_to
from certify.runner.settings import Settings
from certify.sympy_bridge.errors import MappingError

if TYPE_CHECKING:
    from certify.sympy_bridge.mapping import LoadedMapping

MAPPINGS = "mappings"  # in the output folder: the claim files that mappings become

Source = str | os.PathLike[str] | Mapping[Any, Any]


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
    inputs, mappings = _read((path, *more_paths), folder)
    if not inputs.files:
        raise RunError("\n".join(map(str, inputs.errors)))
    insist_on_known_ids(inputs, settings.only)
    progress = Progress(Console(sys.stderr))
    if folder is not None and mappings:
        _store(mappings, folder, progress)
    run = run_claims(inputs, folder, settings, progress)
    return replace(run, files=tuple(_with_symbols(file, mappings) for file in run.files))


def in_markdown(result: ClaimResult | FileResult | Run) -> str:
    """As a notebook shows it."""
    if isinstance(result, ClaimResult):
        return NOTEBOOK.claim(result)
    return NOTEBOOK.page(result) if isinstance(result, FileResult) else NOTEBOOK.overview(result)


def _read(sources: Sequence[Source], out: Path | None) -> tuple[Inputs, dict[str, LoadedMapping]]:
    """With an output folder, a mapping has the name of the claim file that it is to become there."""
    read: list[Any] = list(sources)
    mappings = {}
    for index, source in enumerate(sources):
        if not isinstance(source, Mapping):
            continue
        from certify.sympy_bridge.mapping import load_mapping

        label = "<mapping>" if len(sources) == 1 else f"<mapping {index + 1}>"
        try:
            mapping = load_mapping(source, label)
        except MappingError as error:
            read[index] = Problem(label, 0, str(error))
            continue
        name = label if out is None else report_name(str(out / MAPPINGS / _file_name(mapping)))
        read[index], mappings[name] = replace(mapping.file, path=name), mapping
    return read_inputs(read), mappings


def _file_name(mapping: LoadedMapping) -> str:
    """By its content, since nothing else tells an edited mapping from another, whose report it must not replace."""
    title = mapping.file.paper.title.replace("/", " ") or "mapping"
    stem = next(slug_choices(f"{title}.yaml"))[:40].rstrip("-_")
    return f"{stem}-{hashlib.sha256(mapping.text.encode()).hexdigest()[:12]}.yaml"


def _store(mappings: Mapping[str, LoadedMapping], out: Path, progress: Progress) -> None:
    """Each becomes a claim file, so that its report can be rechecked. A file of that name is never changed."""
    texts = {f"{MAPPINGS}/{Path(name).name}": mapping.text for name, mapping in mappings.items()}
    with writing_to(out):
        out.mkdir(parents=True, exist_ok=True)
        with locked(out, progress.tell):
            for name, text in texts.items():
                if is_plain_file(out / name) and (out / name).read_text("utf-8", errors="replace") != text:
                    raise not_ours(out / name)
            commit(out, texts, obsolete=())


def _with_symbols(file: FileResult, mappings: Mapping[str, LoadedMapping]) -> FileResult:
    if file.name not in mappings:
        return file
    symbols = mappings[file.name].symbols
    return replace(file, symbols=symbols, claims=tuple(replace(claim, symbols=symbols) for claim in file.claims))
