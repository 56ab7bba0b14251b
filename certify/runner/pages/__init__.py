"""Holds the stored pages against the rows of the report.

Labels, verdict words and tallies are read back from any page. A digest, where there is one, tells of any other edit.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from certify.report.files import digest
from certify.report.html import FOLDER
from certify.report.html.stamps import is_ours as is_stamped
from certify.report.junit import JUNIT
from certify.report.names import page_path
from certify.report.text import spelt_out
from certify.results import Problem
from certify.runner import jsontext
from certify.runner.errors import Unreadable
from certify.runner.folder.ownership import JUNIT_FILE, MARK, PAGE_FILE, is_ours, read_stored
from certify.runner.folder.records import Record
from certify.runner.pages import html, junit, markdown
from certify.runner.pages.reported import Fault, Reported, reported

INDEX = f"{FOLDER}/index.html"
STAMP = re.compile(rf"{MARK}[^\n]* (sha256:\w+) -->\r?\n")
EDITED = "was changed after certify wrote it"

Reader = Callable[[str], Iterable[Fault]]


@dataclass
class Pages:
    """Each name is relative to the output folder."""

    folder: Path
    held: list[str] = field(default_factory=list)
    without_digest: list[str] = field(default_factory=list)  # of those held
    passed_over: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def hold(self, name: str, reader: Reader, listed_digest: str | None = None) -> None:
        self.held.append(name)
        try:
            text = jsontext.read_text(self.folder / name)
        except Unreadable as error:
            self.problems.append(Problem(str(self.folder / name), 0, str(error)))
            return
        faults = list(dict.fromkeys(reader(text)))
        is_intact = _is_intact(text, listed_digest)
        if is_intact is None:
            self.without_digest.append(name)
        elif not is_intact and not faults:
            faults = [(0, EDITED)]
        self.problems += [Problem(str(self.folder / name), line, message) for line, message in faults]


def hold_pages(folder: Path, checked: Sequence[Record], records: Sequence[Record]) -> Pages:
    """The pages of the records `checked`, and the index and `junit.xml`, which may show any of `records`."""
    pages = Pages(folder)
    for record in checked:
        name = page_path(record.slug)
        if record.slug and (record.is_listed or os.path.lexists(folder / name)):
            pages.hold(name, partial(markdown.faults, claims=reported(record.rows)), record.outputs.digest)
    for name, reader in _html_readers(checked, records):
        if _shows_verdicts(folder / name):
            pages.hold(name, reader)
    if is_ours(folder / JUNIT, JUNIT_FILE) or '<testsuites name="certify"' in (read_stored(folder / JUNIT) or ""):
        pages.hold(JUNIT, partial(junit.faults, claims=_by_file_and_id(records)))
    pages.passed_over = _without_rows(folder, records)
    return pages


def outdated_html(folder: Path, records: Sequence[Record]) -> list[str]:
    """Those of certify's HTML pages that would not stand beside a report of these records."""
    outdated = []
    for name, reader in _html_readers([record for record in records if record.rows], records):
        pages = Pages(folder)
        if is_stamped(folder / name):
            pages.hold(name, reader)
        if pages.problems:
            outdated.append(name)
    living = {"index", *(record.slug for record in records)}
    orphans = [path for path in sorted((folder / FOLDER).glob("*.html")) if path.stem not in living]
    return outdated + [f"{FOLDER}/{path.name}" for path in orphans if is_stamped(path)]


def _html_readers(checked: Sequence[Record], records: Sequence[Record]) -> Iterator[tuple[str, Reader]]:
    for record in checked:
        yield f"{FOLDER}/{record.slug}.html", partial(html.paper_faults, claims=reported(record.rows))
    papers = {record.slug: reported(record.rows) for record in records if record.slug}
    yield INDEX, partial(html.index_faults, papers=papers)


def _shows_verdicts(path: Path) -> bool:
    """A page does not escape by losing its stamp. A user's own page under the same name has no badges."""
    return is_stamped(path) or '<span class="badge ' in (read_stored(path) or "")


def _is_intact(text: str, listed_digest: str | None) -> bool | None:
    """None if there is no digest: neither in the manifest, nor in a stamp, where it is of all that follows."""
    if listed_digest is not None:
        return digest(text) == listed_digest
    start = text.find(MARK)
    stamp = STAMP.match(text, max(start, 0))
    if stamp is None:
        return None
    is_first = re.fullmatch(r"(<\?xml[^<>]*>\s*)?", text[:start]) is not None
    return is_first and digest(text[stamp.end() :]) == stamp[1]


def _by_file_and_id(records: Sequence[Record]) -> junit.Claims:
    claims: dict[tuple[str, str], list[Reported]] = {}
    for record in records:
        for claim in reported(record.rows):
            claims.setdefault((spelt_out(record.file), spelt_out(claim.id)), []).append(claim)
    return claims


def _without_rows(folder: Path, records: Sequence[Record]) -> list[str]:
    """Pages by certify that belong to no file of the report."""
    known = {"index", *(record.slug for record in records if record.rows)}
    paths = sorted([*folder.glob("*.md"), *(folder / FOLDER).glob("*.html")])
    strays = [path for path in paths if path.stem not in known and is_ours(path, PAGE_FILE)]
    return [path.relative_to(folder).as_posix() for path in strays]
