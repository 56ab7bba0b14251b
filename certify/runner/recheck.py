"""Holds a stored report against the claim files, with the kernel alone. Nothing is searched for or written."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from certify.kernel.verdict import Verdict
from certify.report.jsonreport import REPORT, Row
from certify.results import DECIDED, Problem
from certify.runner import jsontext
from certify.runner.errors import RunError, Unreadable
from certify.runner.folder.commit import is_inside
from certify.runner.folder.lock import locked
from certify.runner.folder.manifest import MANIFEST
from certify.runner.folder.matching import Matches, is_missing_from, is_missing_from_copy, match_for_recheck
from certify.runner.folder.ownership import MANIFEST_FILE, is_ours
from certify.runner.folder.records import Record, join_records
from certify.runner.folder.storedreport import read_rows
from certify.runner.inputs import Inputs
from certify.runner.pages import Pages, hold_pages
from certify.runner.pool import Task, perform_all
from certify.runner.settings import Settings
from certify.runner.verify import verify
from certify.runner.workers.worker import Worker
from certify.spec.claims import ClaimFile, Entry, Unchecked

Paired = tuple[str, Entry, Row]  # a claim with the name of its file and its row


@dataclass(frozen=True)
class Recheck:
    confirmed: tuple[tuple[Entry, str], ...]  # the claims whose verdicts the kernel gave again, with those
    without_verdict: int  # claims that the report has as undecided or unchecked
    problems: tuple[Problem, ...]
    matches: Matches
    not_checked: tuple[Record, ...]  # the files of the report that were not given
    pages: Pages
    cautions: tuple[Problem, ...]  # where a verdict stands, and the report should not be quoted as it is


def recheck(inputs: Inputs, out: Path, settings: Settings, tell: Callable[[str], None]) -> Recheck:
    try:
        with locked(out, tell):
            return _compare(inputs, join_records(out, read_rows(out)), out, settings)
    except Unreadable as error:
        raise RunError(f"{out / REPORT} {error}") from None
    except OSError as error:
        raise RunError(f"cannot read {out / REPORT}: {error.strerror}") from None


def _compare(inputs: Inputs, records: Sequence[Record], out: Path, settings: Settings) -> Recheck:
    reported = [record for record in records if record.rows]
    matches = match_for_recheck(out, reported, inputs.files, settings)
    problems = list(_manifest_problems(out))
    paired: list[Paired] = []
    for name, file in inputs.files.items():
        paired += _pair(name, file, matches[name].rows if name in matches else (), out, problems)

    not_checked = []
    for record in (record for record in reported if record not in matches.values()):
        decided = [row for row in record.rows if row["verdict"] in DECIDED]
        if decided and _is_stale(record, inputs, matches):
            problems += [_no_such_claim(row, out) for row in decided]
        else:
            not_checked.append(record)

    todo = [(name, entry, row) for name, entry, row in paired if row["verdict"] in DECIDED]
    cautions: list[Problem] = []
    confirmed = _confirm(todo, out, settings, problems, cautions)
    pages = hold_pages(out, list(matches.values()), records)
    problems += pages.problems
    without_verdict = len(paired) - len(todo)
    return Recheck(confirmed, without_verdict, tuple(problems), matches, tuple(not_checked), pages, tuple(cautions))


def _manifest_problems(out: Path) -> Iterator[Problem]:
    """A report can do without the manifest. A damaged one would hide the digests of the pages."""
    if is_ours(out / MANIFEST, MANIFEST_FILE, is_expected=True):
        try:
            jsontext.parse(jsontext.read_text(out / MANIFEST))
        except Unreadable as error:
            yield Problem(str(out / MANIFEST), 0, str(error))


def _pair(name: str, file: ClaimFile, rows: Sequence[Row], out: Path, problems: list[Problem]) -> list[Paired]:
    """The claims of a file with their rows. What does not pair off is added to `problems`."""
    entries = {entry.id: entry for entry in file.entries}
    unreported = dict(entries)
    paired = []
    for row in rows:
        id, verdict = row["id"], row["verdict"]
        entry = entries.get(id)
        if entry is None:
            problems += [_no_such_claim(row, out)] if verdict in DECIDED else []
        elif unreported.pop(id, None) is None:
            problems.append(Problem(name, entry.line, f"{id}: in the report more than once"))
        elif isinstance(entry.claim.statement, Unchecked) != (verdict == "unchecked"):
            problems.append(Problem(name, entry.line, f"{id}: reported as {verdict}, but its kind is `{entry.kind}`"))
        else:
            paired.append((name, entry, row))
    problems += [Problem(name, entry.line, f"{id}: not in the report") for id, entry in unreported.items()]
    return paired


def _is_stale(record: Record, inputs: Inputs, matches: Matches) -> bool:
    """Whether rows that match no file speak of what was given all the same, and so cannot be left unchecked."""
    given = {os.path.realpath(name) for name in inputs.files}
    names = {other.file for other in matches.values()}
    if not record.is_listed and (os.path.realpath(record.place) in given or record.file in names):
        return True
    if (record.is_place_known or not record.is_listed) and is_missing_from(record, inputs.folders):
        return True
    return any(is_missing_from_copy(record, folder, matches) for folder in inputs.folders)


def _no_such_claim(row: Row, out: Path) -> Problem:
    message = f"{row['id']}: reported as {row['verdict']} in {row['file']}, but the files given have no such claim"
    return Problem(str(out / REPORT), 0, message)


def _confirm(
    todo: Sequence[Paired], out: Path, settings: Settings, problems: list[Problem], cautions: list[Problem]
) -> tuple[tuple[Entry, str], ...]:
    tasks = [Task(entry.claim.model, partial(_verdict_of, entry, row, out, settings)) for _, entry, row in todo]
    confirmed = []
    for (name, entry, row), answer in zip(todo, perform_all(tasks, settings), strict=True):
        if isinstance(answer, Verdict):
            confirmed.append((entry, row["verdict"]))
            cautions += [Problem(name, entry.line, f"{entry.id}: {text}") for text in _cautions(entry, row, answer)]
        else:
            problems.append(Problem(name, entry.line, f"{entry.id}: reported as {row['verdict']}, but {answer}"))
    return tuple(confirmed)


def _verdict_of(entry: Entry, row: Row, out: Path, settings: Settings, worker: Worker) -> Verdict | str:
    """The kernel's verdict if it confirms the row, and otherwise why the row does not stand."""
    path = row.get("certificate")
    if not isinstance(path, str):
        return "it has no certificate"
    if not path.isprintable() or not is_inside(out, out / path):
        return "its certificate lies outside the output folder"
    try:
        answer = verify(entry.claim, jsontext.read_text(out / path), settings, worker)
    except Unreadable as error:
        return f"{path} {error}"
    if not isinstance(answer, Verdict):
        return answer
    if answer.status != row["verdict"]:
        return f"its certificate shows that it is {answer.status}"
    if not _has_same_witness(row, answer):
        return "its witness is not the one in the certificate"
    return answer


def _has_same_witness(row: Row, verdict: Verdict) -> bool:
    """Earlier versions listed the certificate's sample, whether or not it was a counterexample."""
    return not row.get("witness") or row["witness"] in (dict(verdict.witness), dict(verdict.witness + verdict.sample))


def _cautions(entry: Entry, row: Row, verdict: Verdict) -> Iterator[str]:
    if row.get("witness") and row["witness"] != dict(verdict.witness):
        yield "the verdict stands, but the state in its witness is not shown to be a counterexample"
    if entry.added and not row.get("added"):
        yield "the verdict stands, but the report counts this added claim among the paper's"
    if row.get("added") and not entry.added:
        yield "the verdict stands, but the report calls this claim added, and the claim file does not"
