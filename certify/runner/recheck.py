"""Holds a stored report against the claim files, with the kernel alone. Nothing is searched for or written."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from certify.kernel.verdict import Verdict
from certify.report.jsonreport import REPORT, Row
from certify.results import DECIDED, Problem
from certify.runner import jsontext
from certify.runner.commit import is_inside
from certify.runner.errors import RunError, StepFailed, Unreadable
from certify.runner.inputs import Inputs
from certify.runner.lock import locked
from certify.runner.pool import Task, perform_all
from certify.runner.settings import Settings
from certify.runner.storedreport import read_rows
from certify.runner.worker import Worker
from certify.spec.claims import Entry, Unchecked


@dataclass(frozen=True)
class Recheck:
    confirmed: tuple[str, ...]  # the verdicts that the kernel gave again
    without_verdict: int  # claims that the report has as undecided or unchecked
    problems: tuple[Problem, ...]


def recheck(inputs: Inputs, out: Path, settings: Settings, tell: Callable[[str], None]) -> Recheck:
    try:
        with locked(out, tell):
            return _compare(inputs, read_rows(out), out, settings)
    except Unreadable as error:
        raise RunError(f"{out / REPORT} {error}") from None
    except OSError as error:
        raise RunError(f"cannot read {out / REPORT}: {error.strerror}") from None


def _compare(inputs: Inputs, rows: list[Row], out: Path, settings: Settings) -> Recheck:
    file_of = _match_files({row["file"] for row in rows}, inputs.files)
    entries = {(name, entry.id): entry for name, file in inputs.files.items() for entry in file.entries}
    unreported = dict(entries)
    problems: list[Problem] = []
    todo: list[tuple[str, Entry, Row]] = []
    without_verdict = 0
    for row in rows:
        name, id, verdict = file_of.get(row["file"], ""), row["id"], row["verdict"]
        entry = entries.get((name, id))
        unreported.pop((name, id), None)
        if entry is None:
            if verdict in DECIDED:
                message = f"{id}: reported as {verdict} in {row['file']}, but the files given have no such claim"
                problems.append(Problem(str(out / REPORT), 0, message))
        elif isinstance(entry.claim.statement, Unchecked) != (verdict == "unchecked"):
            problems.append(Problem(name, entry.line, f"{id}: reported as {verdict}, but its kind is `{entry.kind}`"))
        elif verdict in DECIDED:
            todo.append((name, entry, row))
        else:
            without_verdict += 1
    problems += [Problem(name, entry.line, f"{id}: not in the report") for (name, id), entry in unreported.items()]

    tasks = [Task(entry.claim.model, partial(_objection, entry, row, out, settings)) for _, entry, row in todo]
    confirmed = []
    for (name, entry, row), objection in zip(todo, perform_all(tasks, settings), strict=True):
        if objection is None:
            confirmed.append(row["verdict"])
        else:
            problems.append(Problem(name, entry.line, f"{entry.id}: reported as {row['verdict']}, but {objection}"))
    return Recheck(tuple(confirmed), without_verdict, tuple(problems))


def _objection(entry: Entry, row: Row, out: Path, settings: Settings, worker: Worker) -> str | None:
    """Why the row's verdict does not stand, or None if the kernel confirms it."""
    path = row.get("certificate")
    if not isinstance(path, str):
        return "it has no certificate"
    if not path.isprintable() or not is_inside(out, out / path):
        return "its certificate lies outside the output folder"
    try:
        answer = worker.call("verify", settings.kernel_timeout, entry.claim, jsontext.read_text(out / path))
    except Unreadable as error:
        return f"{path} {error}"
    except StepFailed as failure:
        return f"the kernel {failure}"
    if not isinstance(answer, Verdict):
        return f"the kernel rejects its certificate: {answer}"
    if answer.status != row["verdict"]:
        return f"its certificate shows that it is {answer.status}"
    if row.get("witness") and row["witness"] not in (dict(answer.witness), dict(answer.witness + answer.sample)):
        return "its witness is not the one in the certificate"
    return None


def _match_files(reported: Collection[str], given: Collection[str]) -> dict[str, str]:
    """For each file that the report names, the given file that it means.

    A report may have been made from another folder, so failing the same name it is the one whose path ends most alike.
    A wrong match is harmless: the kernel would reject the certificates.
    """
    matches = {name: name for name in reported if name in given}
    free = [name for name in given if name not in matches]
    pairs = [(_common_ending(old, new), old, new) for old in reported if old not in matches for new in free]
    for length, old, new in sorted(pairs, reverse=True):
        if length and old not in matches and new in free:
            matches[old] = new
            free.remove(new)
    return matches


def _common_ending(reported: str, given: str) -> int:
    backwards = [PurePosixPath(reported).parts[::-1], Path(os.path.abspath(given)).parts[::-1]]
    return len(os.path.commonprefix(backwards))
