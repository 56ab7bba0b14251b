"""A whole run: decide every claim of some files, and write the reports."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from certify.report.names import slug_choices
from certify.report.terminal.progress import Progress
from certify.report.text import counted
from certify.results import ClaimResult, FileResult, Run
from certify.runner.decide import Stored, decide
from certify.runner.errors import RunError
from certify.runner.folder.commit import uninterrupted
from certify.runner.folder.html import write_html
from certify.runner.folder.interruption import Found, termination_as_interruption
from certify.runner.folder.lock import locked
from certify.runner.inputs import Inputs
from certify.runner.pool import Task, perform_all
from certify.runner.settings import Settings
from certify.runner.store import Store
from certify.runner.workers.worker import Worker
from certify.spec.claims import Entry
from certify.spec.errors import quote, suggest


def run_claims(inputs: Inputs, out: Path | None, settings: Settings, progress: Progress) -> Run:
    """Without `out`, or without a claim to check, nothing is read from earlier runs and nothing is written."""
    if not inputs.files:
        return Run((), inputs.errors, settings.strict)
    insist_on_known_ids(inputs, settings.only)
    if out is None:
        return decide_all(inputs, None, settings, progress)
    with writing_to(out), termination_as_interruption():
        out.mkdir(parents=True, exist_ok=True)
        with locked(out, progress.tell):
            run = _decide_and_save(inputs, Store(out, inputs.files, settings), settings, progress)
            if settings.html:
                _write_html(run, out, settings, progress)
    return run


def _decide_and_save(inputs: Inputs, store: Store, settings: Settings, progress: Progress) -> Run:
    store.insist_on_room()
    found: Found = {}
    try:
        run = decide_all(inputs, store, settings, progress, found)
        outdated = store.save(run, inputs.folders)
    except (KeyboardInterrupt, SystemExit, RunError):
        _keep(found, store, progress)
        raise
    if outdated and not settings.html:
        progress.tell(f"removed {counted(len(outdated), 'HTML page')} that no longer agreed with the report")
    return run


def _keep(found: Found, store: Store, progress: Progress) -> None:
    """The run is over before its time. A fault here must not hide why."""
    with uninterrupted():
        try:
            if count := store.set_aside(found):
                progress.tell(f"kept {counted(count, 'new certificate')} in {store.folder} for the next run")
        except (OSError, RunError) as error:
            progress.tell(f"could not keep the certificates found so far: {error}")


def decide_all(
    inputs: Inputs, store: Store | None, settings: Settings, progress: Progress, found: Found | None = None
) -> Run:
    """`found` gets each verdict as soon as there is one, so that the caller has them if the run is cut short."""

    def is_selected(entry: Entry) -> bool:
        return not settings.only or entry.id in settings.only

    def perform(name: str, entry: Entry, worker: Worker) -> ClaimResult:
        stored = Stored() if store is None else store.stored(name, entry, worker)
        return decide(worker, entry, stored, settings, partial(note, name))

    def note(name: str, result: ClaimResult) -> None:
        if found is not None:
            found[name, result.id] = result

    def on_done(index: int, result: ClaimResult) -> None:
        name, _ = todo[index]
        note(name, result)
        progress.advance(index, name, result)

    started = time.perf_counter()
    todo = [
        (name, entry)
        for name, file in inputs.files.items()
        for entry in file.entries
        if is_selected(entry) or (store is not None and store.has_reported(name, entry.id))
    ]
    tasks = [Task(entry.claim.model, partial(perform, name, entry)) for name, entry in todo]
    progress.start(len(tasks))
    try:
        results = perform_all(tasks, settings, on_done)
    finally:
        progress.stop()

    claims: dict[str, list[ClaimResult]] = {name: [] for name in inputs.files}
    for (name, _), result in zip(todo, results, strict=True):
        claims[name].append(result)
    slugs = _fresh_slugs(inputs) if store is None else store.slugs
    files = tuple(
        FileResult(file, name, slugs[name], tuple(claims[name])) for name, file in inputs.files.items() if claims[name]
    )
    return Run(files, inputs.errors, settings.strict, time.perf_counter() - started)


def _fresh_slugs(inputs: Inputs) -> dict[str, str]:
    slugs: dict[str, str] = {}
    for name in inputs.files:
        slugs[name] = next(slug for slug in slug_choices(name) if slug not in slugs.values())
    return slugs


def insist_on_known_ids(inputs: Inputs, wanted: tuple[str, ...]) -> None:
    ids = {entry.id for file in inputs.files.values() for entry in file.entries}
    for id in wanted:
        if id not in ids:
            raise RunError(f"no claim has the id {quote(id)}{suggest(id, sorted(ids))}")


def _write_html(run: Run, out: Path, settings: Settings, progress: Progress) -> None:
    """The verdicts are stored by now, and a fault in drawing them does not change the exit status."""
    try:
        write_html(run, out, settings.pictures)
    except Exception as error:
        if settings.debug or isinstance(error, OSError):
            raise
        progress.tell(f"the HTML report is incomplete: {type(error).__name__}: {error} (--debug shows where)")


@contextmanager
def writing_to(out: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = "a file stands in place of a folder" if isinstance(error, FileExistsError) else error.strerror or error
        raise RunError(f"cannot write to {out}: {cause}") from error
