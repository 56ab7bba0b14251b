"""The output folder: what earlier runs left there, and what this run leaves."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from certify.report import jsonreport, junit, markdown
from certify.report.files import digest
from certify.report.jsonreport import Row
from certify.report.names import certificate_path, claim_name, findings_path, page_path, slug_choices
from certify.results import ClaimResult, FileResult, Run
from certify.runner.decide import Stored
from certify.runner.folder import room
from certify.runner.folder.commit import commit, is_plain_file, not_ours
from certify.runner.folder.html import insist_on_room
from certify.runner.folder.interruption import Found, Waiting
from certify.runner.folder.manifest import MANIFEST, Outputs, render_manifest
from certify.runner.folder.matching import is_missing_from, match_for_run
from certify.runner.folder.ownership import MARK, PAGE_FILE, is_our_certificate, is_ours, read_stored
from certify.runner.folder.records import PAGE, Record, location_of, place_of, read_records
from certify.runner.folder.storedreport import obstacle_of
from certify.runner.pages import outdated_html
from certify.runner.settings import Settings
from certify.runner.verify import accepts
from certify.runner.workers.worker import Worker
from certify.spec.claims import ClaimFile, Entry


class Store:
    """The caller holds the folder's lock for as long as it uses this."""

    def __init__(self, folder: Path, files: Mapping[str, ClaimFile], settings: Settings) -> None:
        """`files` are the claim files of this run, by name."""
        self.folder = folder
        self._files, self._settings = files, settings
        self._waiting = Waiting(folder)
        self._records = [record for record in read_records(folder) if self._has_outputs(record)]
        self._record_of = match_for_run(folder, self._records, files, self._settings)
        self._row_of = {(name, row["id"]): row for name, record in self._record_of.items() for row in record.rows}
        self.slugs = self._choose_slugs()

    def stored(self, name: str, entry: Entry, worker: Worker) -> Stored:
        """The user's own certificate; or an interrupted run's, if it still fits; or the one in the report."""
        slug, key = self.slugs[name], claim_name(entry.id)
        if self._is_supplied(slug, key):
            return self._read(slug, key)
        waiting = self._waiting.stored(name, entry.id)
        if self._settings.cache and accepts(entry.claim, waiting.certificate, self._settings, worker):
            return waiting
        return self._reported(name, entry.id)

    def has_reported(self, name: str, id: str) -> bool:
        return (name, id) in self._row_of

    def insist_on_room(self) -> None:
        """Raise `RunError` if the run might have to write over something that certify did not write."""
        room.insist_on_shared_files(self.folder)
        for name, slug in self.slugs.items():
            if not self._may_write_page(slug):
                raise not_ours(self.folder / page_path(slug))
            room.insist_on_certificates(self.folder, slug, self._files[name], self._listed(slug), self._settings)
        if self._settings.html:
            insist_on_room(self.folder, list(self.slugs.values()), self._settings.pictures)

    def set_aside(self, found: Found) -> int:
        """Keep the certificates that the search found and the folder lacks. Returns how many they are."""
        new = {}
        for (name, id), result in found.items():
            in_place = read_stored(self.folder / certificate_path(self.slugs[name], claim_name(id)))
            if result.searched and result.certificate not in (None, in_place):
                new[name, id] = result
        if new:
            self._waiting.add(new)
        return len(new)

    def save(self, run: Run, folders: Sequence[str]) -> list[str]:
        """Replace the outputs of this run's files, and keep those of the others. `folders` were given whole.

        HTML pages that contradict the new report go with the old one. Returns their names.
        """
        self.insist_on_room()  # the search may have taken long
        contents: dict[str, str] = {}
        fresh = {file.name: self._gather(file, contents) for file in run.files}
        # A file that could not be read may be a missing one under its new name.
        records = self._merge(fresh, () if run.errors else folders)
        contents[MANIFEST] = render_manifest({record.slug: record.outputs for record in records})
        contents[junit.JUNIT] = _with_digest(junit.render(run))
        contents[jsonreport.REPORT] = jsonreport.render(_rows(records), run.errors)

        replaced = [record for record in self._records if record not in records]
        obsolete = [path for record in replaced for path in self._files_of(record) if path not in contents]
        spent = [path for file in run.files for path in self._waiting.spent(file.name, _open_ids(file))]
        is_unchanged = read_stored(self.folder / jsonreport.REPORT) == contents[jsonreport.REPORT]
        outdated = [] if is_unchanged and self._settings.html else outdated_html(self.folder, records)
        commit(self.folder, contents, [*obsolete, *spent, *outdated])
        if spent:
            self._waiting.remove_if_empty()
        return outdated

    def _reported(self, name: str, id: str) -> Stored:
        slug = self._record_of[name].slug if name in self._record_of else self.slugs[name]
        row = self._row_of.get((name, id))
        return replace(self._read(slug, claim_name(id)), obstacle=None if row is None else obstacle_of(row))

    def _read(self, slug: str, name: str) -> Stored:
        certificate, findings = (read_stored(self.folder / path) for path in _paths(slug, name))
        return Stored(certificate, findings)

    def _gather(self, file: FileResult, contents: dict[str, str]) -> Record:
        """Add one file's page and certificates to `contents`."""
        results = {claim.id: claim for claim in file.claims}
        listed = set()
        for entry in file.source.entries:
            name, kept = claim_name(entry.id), self._to_keep(file.name, entry.id, results.get(entry.id))
            certificate, findings = _paths(file.slug, name)
            if kept.certificate is None:
                continue
            if kept.findings is not None:
                contents[findings] = kept.findings
            if not self._is_supplied(file.slug, name):
                contents[certificate] = kept.certificate
                listed.add(name)
        page = contents[page_path(file.slug)] = markdown.GITHUB.page(file)
        outputs = Outputs(file.name, frozenset(listed), location_of(file.name, self.folder), digest(page))
        rows = tuple(jsonreport.rows(Run((file,))))
        return Record(file.slug, outputs, rows, is_listed=True, place=place_of(file.name), is_place_known=True)

    def _to_keep(self, name: str, id: str, result: ClaimResult | None) -> Stored:
        """A time-out, a crash or `--only` says nothing against a stored certificate."""
        if result is not None and result.certificate is not None:
            return Stored(result.certificate, result.findings)
        is_in_doubt = result is None or (result.verdict == "undecided" and not result.outdated)
        was_stored = name in self._record_of and claim_name(id) in self._record_of[name].outputs.claims
        return self._reported(name, id) if is_in_doubt and was_stored else Stored()

    def _merge(self, fresh: Mapping[str, Record], folders: Sequence[str]) -> list[Record]:
        """The records of the new report. Among those of earlier runs, a file keeps its place."""
        successors = {self._record_of[name]: record for name, record in fresh.items() if name in self._record_of}
        merged = [
            successors.get(record, record)
            for record in self._records
            if record in self._record_of.values() or not self._is_withdrawn(record, folders)
        ]
        merged += [record for record in fresh.values() if record not in merged]
        return list(fresh.values()) if len(merged) == len(fresh) else merged

    def _is_withdrawn(self, record: Record, folders: Sequence[str]) -> bool:
        """The claim file is gone, and either its folder was given whole or its page was deleted too."""
        has_page = os.path.lexists(self.folder / page_path(record.slug))
        return (record.is_place_known and is_missing_from(record, folders)) or (record.is_gone and not has_page)

    def _files_of(self, record: Record) -> list[str]:
        """A record's certificates, and its page unless the user has put another in its place."""
        paths = [path for name in sorted(record.outputs.claims) for path in _paths(record.slug, name)]
        ours = [path for path in paths if is_plain_file(self.folder / path)]
        return [*ours, page_path(record.slug)] if self._is_our_page(record.slug) else ours

    def _choose_slugs(self) -> dict[str, str]:
        """A file keeps its slug until it is renamed. A new one takes the first that no record or foreign page has."""
        taken = {record.slug for record in self._records}
        slugs = {}
        for name in self._files:
            record = self._record_of.get(name)
            own = "" if record is None else record.slug
            choices = (slug for slug in slug_choices(name) if slug == own or slug not in taken)
            is_renamed = record is None or next(slug_choices(name)) != next(slug_choices(record.file))
            keeps_slug = not is_renamed and self._may_write_page(own)
            slugs[name] = own if keeps_slug else next(filter(self._may_write_page, choices))
            taken.add(slugs[name])
        return slugs

    def _has_outputs(self, record: Record) -> bool:
        if not record.slug:
            return False
        has_page = is_ours(self.folder / page_path(record.slug), PAGE_FILE, is_expected=True)
        return record.is_listed or has_page or bool(record.outputs.claims)

    def _listed(self, slug: str) -> frozenset[str]:
        return next((record.outputs.claims for record in self._records if record.slug == slug), frozenset())

    def _is_supplied(self, slug: str, name: str) -> bool:
        """Whether the user put a certificate there. It is used, and stays the user's."""
        path = self.folder / certificate_path(slug, name)
        return os.path.lexists(path) and not is_our_certificate(path, name in self._listed(slug))

    def _may_write_page(self, slug: str) -> bool:
        return not os.path.lexists(self.folder / page_path(slug)) or self._is_our_page(slug)

    def _is_our_page(self, slug: str) -> bool:
        is_expected = any(record.slug == slug for record in self._records)
        return is_ours(self.folder / page_path(slug), PAGE_FILE, is_expected)


def _paths(slug: str, name: str) -> tuple[str, str]:
    return certificate_path(slug, name), findings_path(slug, name)


def _open_ids(file: FileResult) -> list[str]:
    decided = {claim.id for claim in file.claims if claim.accepted is not None}
    return [entry.id for entry in file.source.entries if entry.id not in decided]


def _rows(records: Sequence[Record]) -> list[Row]:
    """A row names its page where the name of its file does not tell."""
    uses = Counter(record.file for record in records)
    rows = []
    for record in records:
        page = {PAGE: page_path(record.slug)} if uses[record.file] > 1 else {}
        rows += [{key: value for key, value in row.items() if key != PAGE} | page for row in record.rows]
    return rows


def _with_digest(xml: str) -> str:
    declaration, _, body = xml.partition("\n")
    return f"{declaration}\n{MARK} the next run replaces this file. {digest(body)} -->\n{body}"
