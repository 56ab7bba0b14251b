"""What an output folder holds for each claim file: its rows of the report, joined with its entry in the manifest."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from certify.report.jsonreport import Row
from certify.report.names import certificate_path, claim_name, slug_choices
from certify.runner.errors import Unreadable
from certify.runner.folder.manifest import Outputs, is_safe, read_manifest
from certify.runner.folder.storedreport import read_rows

PAGE = "page"  # the key that tells rows apart where two claim files have one name


@dataclass(frozen=True, eq=False)
class Record:
    slug: str  # empty if the folder has rows for the file, and no outputs that could be its own
    outputs: Outputs
    rows: tuple[Row, ...]
    is_listed: bool  # false if `outputs` was pieced together from the rows, as the manifest has no entry
    place: Path  # where the claim file was when it was checked
    is_place_known: bool  # false if `place` is a guess from the working folder

    @property
    def file(self) -> str:
        return self.outputs.file

    @property
    def is_gone(self) -> bool:
        return not os.path.lexists(self.place)


def read_records(folder: Path) -> list[Record]:
    """For a run, to which a missing or damaged report is one without rows."""
    rows: list[Row] = []
    with suppress(Unreadable):
        rows = read_rows(folder)
    return join_records(folder, rows)


def join_records(folder: Path, rows: Sequence[Row]) -> list[Record]:
    """In the order of the report. Files that only the manifest has come last."""
    unclaimed = read_manifest(folder)
    taken = set(unclaimed)
    records = []
    for file, group in _by_file(rows):
        hints = list(_slugs_named(group))
        listed = [slug for slug, item in unclaimed.items() if item.file == file]
        if listed:
            slug = next((hint for hint in hints if hint in listed), listed[-1])
            records.append(_record(folder, slug, unclaimed.pop(slug), group, is_listed=True))
        else:
            slug = next((hint for hint in hints or [next(slug_choices(file))] if hint not in taken), "")
            taken.add(slug)
            records.append(_record(folder, slug, _outputs_of(file, slug, group), group, is_listed=False))
    return records + [_record(folder, slug, item, [], is_listed=True) for slug, item in unclaimed.items()]


def place_of(name: str | Path) -> Path:
    """An absolute path. A claim file that is itself a link lies where the link does."""
    parent, last = os.path.split(name)
    return Path(os.path.realpath(parent), last)


def location_of(name: str, folder: Path) -> str:
    """The way from the output folder to a claim file. It stays the same when a project is moved or cloned."""
    try:
        return Path(os.path.relpath(place_of(name), os.path.realpath(folder))).as_posix()
    except ValueError:  # on another drive
        return place_of(name).as_posix()


def _by_file(rows: Sequence[Row]) -> Iterator[tuple[str, list[Row]]]:
    groups: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        groups.setdefault((row["file"], str(row.get(PAGE))), []).append(row)
    return ((file, group) for (file, _), group in groups.items())


def _slugs_named(rows: Sequence[Row]) -> Iterator[str]:
    for key, pattern in ((PAGE, r"(.*)\.md"), ("certificate", r"certificates/(.*)/.*")):
        for row in rows:
            found = re.fullmatch(pattern, str(row.get(key)))
            if found and is_safe(found[1]):
                yield found[1]


def _outputs_of(file: str, slug: str, rows: Sequence[Row]) -> Outputs:
    paths = {claim_name(row["id"]): row.get("certificate") for row in rows}
    return Outputs(file, frozenset(name for name, path in paths.items() if path == certificate_path(slug, name)))


def _record(folder: Path, slug: str, outputs: Outputs, rows: Sequence[Row], is_listed: bool) -> Record:
    return Record(slug, outputs, tuple(rows), is_listed, *_find(Path(os.path.realpath(folder)), outputs))


def _find(folder: Path, outputs: Outputs) -> tuple[Path, bool]:
    """Without a location there is only the file's name, which is relative to a working folder that is not recorded."""
    if outputs.location is not None:
        return place_of(folder / _as_path(outputs.location)), True
    name = _as_path(outputs.file)
    if os.path.isabs(name) or os.path.exists(folder.parent / name):
        return place_of(folder.parent / name), True
    return place_of(name), folder.is_relative_to(Path.cwd())


def _as_path(text: str) -> str:
    """Stored text may hold characters that the system refuses in a path."""
    with suppress(UnicodeError):
        if b"\0" not in os.fsencode(text):
            return text
    return ascii(text)
