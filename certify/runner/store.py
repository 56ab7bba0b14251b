"""The output folder: what earlier runs left there, and what this run leaves."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable
from contextlib import suppress
from itertools import chain
from pathlib import Path

from certify.report import jsonreport, junit, markdown
from certify.report.jsonreport import Row
from certify.report.names import certificate_path, claim_name, findings_path, page_path, slug_choices
from certify.results import FileResult, Run
from certify.runner import jsontext
from certify.runner.commit import commit
from certify.runner.decide import Stored
from certify.runner.errors import Unreadable
from certify.runner.manifest import MANIFEST, Outputs, read_manifest, render_manifest
from certify.runner.storedreport import obstacle_of, read_rows


class Store:
    """The caller holds the folder's lock for as long as it uses this."""

    def __init__(self, folder: Path, names: Collection[str]) -> None:
        """`names` are the claim files of this run."""
        self.folder = folder
        self._manifest = read_manifest(folder)
        self._rows: list[Row] = []
        with suppress(Unreadable):
            self._rows = read_rows(folder)
        self.slugs = self._choose_slugs(names)
        self._row_of = {(row["file"], row["id"]): row for row in self._rows}

    def stored(self, name: str, id: str) -> Stored:
        slug, claim = self.slugs[name], claim_name(id)
        row = self._earlier_row(name, id)
        certificate, findings = self._read(certificate_path(slug, claim)), self._read(findings_path(slug, claim))
        return Stored(certificate, findings, None if row is None else obstacle_of(row))

    def has_reported(self, name: str, id: str) -> bool:
        return self._earlier_row(name, id) is not None

    def save(self, run: Run, keep_other_rows: bool) -> None:
        """Replace the outputs of this run's files. Those of other files stay, for their next run."""
        contents: dict[str, str] = {}
        obsolete: list[str] = []
        manifest = dict(self._manifest)
        for file in run.files:
            manifest[file.slug] = self._gather(file, contents, obsolete)
        for slug in self._orphans(run):
            obsolete += _certificate_files(slug, manifest.pop(slug).claims)
            if self._is_our_page(slug):
                obsolete.append(page_path(slug))

        rows = jsonreport.rows(run)
        if keep_other_rows:
            rows = self._with_other_rows(rows, {item.file for item in manifest.values()} - set(self.slugs))
        contents[MANIFEST] = render_manifest(manifest)
        contents[junit.JUNIT] = junit.render(run)
        contents[jsonreport.REPORT] = jsonreport.render(rows, run.errors)
        commit(self.folder, contents, obsolete)

    def _gather(self, file: FileResult, contents: dict[str, str], obsolete: list[str]) -> Outputs:
        """Add one file's page and certificates to `contents`, and those that it no longer has to `obsolete`."""
        earlier = self._manifest[file.slug].claims if file.slug in self._manifest else frozenset()
        kept = set()
        for claim in file.claims:
            name = claim_name(claim.id)
            if claim.certificate is not None:
                kept.add(name)
                contents[certificate_path(file.slug, name)] = claim.certificate
                if claim.findings is not None:
                    contents[findings_path(file.slug, name)] = claim.findings
                elif name in earlier:
                    obsolete.append(findings_path(file.slug, name))
            elif name in earlier and claim.verdict == "undecided" and not claim.outdated:
                kept.add(name)  # a time-out or a crash says nothing against the stored certificate
        obsolete += _certificate_files(file.slug, earlier - kept)
        contents[page_path(file.slug)] = markdown.GITHUB.page(file)
        return Outputs(file.name, frozenset(kept))

    def _orphans(self, run: Run) -> list[str]:
        """The slugs of claim files that were deleted or renamed, in a folder that this run read from."""
        folders = {os.path.dirname(file.name) for file in run.files}
        return [
            slug
            for slug, item in self._manifest.items()
            if slug not in self.slugs.values()
            and os.path.dirname(item.file) in folders
            and not os.path.lexists(item.file)
        ]

    def _with_other_rows(self, rows: list[Row], others: Collection[str]) -> list[Row]:
        """Add the earlier rows of the files `others`, and keep the files in their earlier order."""
        files = dict.fromkeys(row["file"] for row in chain(self._rows, rows))
        place = {file: index for index, file in enumerate(files)}
        return sorted(rows + [row for row in self._rows if row["file"] in others], key=lambda row: place[row["file"]])

    def _choose_slugs(self, names: Collection[str]) -> dict[str, str]:
        """A file keeps its slug from run to run. A new one takes the first that no living file or foreign page has."""
        living = {slug: item.file for slug, item in self._manifest.items() if os.path.exists(item.file)}
        earlier = {os.path.realpath(file): slug for slug, file in living.items()}
        slugs: dict[str, str] = {}
        taken = set(living)
        for name in names:
            slug = earlier.pop(os.path.realpath(name), None)
            if slug is None or not self._may_write_page(slug):
                slug = next(slug for slug in slug_choices(name) if slug not in taken and self._may_write_page(slug))
            slugs[name] = slug
            taken.add(slug)
        return slugs

    def _earlier_row(self, name: str, id: str) -> Row | None:
        outputs = self._manifest.get(self.slugs[name])
        return self._row_of.get((name if outputs is None else outputs.file, id))

    def _may_write_page(self, slug: str) -> bool:
        return not os.path.lexists(self.folder / page_path(slug)) or self._is_our_page(slug)

    def _is_our_page(self, slug: str) -> bool:
        return markdown.MARK in (self._read(page_path(slug)) or "")

    def _read(self, name: str) -> str | None:
        try:
            return jsontext.read_text(self.folder / name)
        except Unreadable:
            return None


def _certificate_files(slug: str, names: Iterable[str]) -> list[str]:
    return [path(slug, name) for name in names for path in (findings_path, certificate_path)]
