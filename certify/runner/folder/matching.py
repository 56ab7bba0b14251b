"""Which stored record belongs to which of the claim files given, though files are renamed, moved and named alike."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath

from certify.report.names import certificate_path, claim_name
from certify.runner.folder.ownership import read_stored
from certify.runner.folder.records import Record, place_of
from certify.runner.settings import Settings
from certify.runner.verify import accepts_each
from certify.spec.claims import ClaimFile

Files = Mapping[str, ClaimFile]
Matches = dict[str, Record]  # by the name of the file given


def match_for_run(folder: Path, records: Sequence[Record], files: Files, settings: Settings) -> Matches:
    """A run replaces the record that it matches. So it never takes one whose claim file is known to be elsewhere."""
    matches = _by_place(records, files)
    movable = [record for record in records if record.is_gone or not record.is_place_known or _is_given(record, files)]
    _add_best(matches, _by_certificates(folder, _free_pairs(matches, movable, files), files, settings))
    return matches


def match_for_recheck(folder: Path, records: Sequence[Record], files: Files, settings: Settings) -> Matches:
    """A copy of a claim file will do as well. A wrong match confirms nothing false: the kernel has the last word."""
    matches = _by_place(records, files)
    _add_best(matches, _evident(_free_pairs(matches, records, files), files))
    _add_best(matches, _by_certificates(folder, _free_pairs(matches, records, files), files, settings))
    _add_best(matches, _by_ending(_free_pairs(matches, records, files)))
    return matches


def is_missing_from(record: Record, folders: Iterable[str]) -> bool:
    """Whether the record's claim file lay in one of these folders, and is there no more."""
    return record.is_gone and any(record.place.is_relative_to(os.path.realpath(folder)) for folder in folders)


def is_missing_from_copy(record: Record, folder: str, matches: Matches) -> bool:
    """Whether `folder` is the record's own folder, copied or moved as its other files show, and lacks the file."""
    here = Path(os.path.realpath(folder))
    for name, other in matches.items():
        if not place_of(name).is_relative_to(here):
            continue
        depth = len(place_of(name).relative_to(here).parts)
        original = Path(*other.place.parts[:-depth])
        has_moved_alone = other.is_gone and os.path.isdir(original) and other.is_place_known
        if has_moved_alone:
            continue
        frames = [(record.place, original)]
        if record.outputs.location is None:
            frames.append((Path(record.file), Path(*Path(other.file).parts[:-depth])))
        if any(_lacks(here, path, root) for path, root in frames):
            return True
    return False


def _lacks(folder: Path, path: Path, root: Path) -> bool:
    """Whether `path` lies under `root`, and `folder` has nothing in the same place."""
    return path.is_relative_to(root) and not os.path.lexists(folder / path.relative_to(root))


def _is_given(record: Record, files: Files) -> bool:
    return os.path.realpath(record.place) in map(os.path.realpath, files)


def _by_place(records: Sequence[Record], files: Files) -> Matches:
    at_place: dict[str, list[Record]] = {}
    for record in records:
        if record.is_place_known:
            at_place.setdefault(os.path.realpath(record.place), []).append(record)
    matches = {}
    for name in files:
        candidates = at_place.get(os.path.realpath(name), [])
        best = max(map(_firmness, candidates), default=None)
        candidates = [record for record in candidates if _firmness(record) == best]
        if len(candidates) == 1:
            matches[name] = candidates[0]
    return matches


def _firmness(record: Record) -> tuple[bool, ...]:
    return record.outputs.location is not None, record.is_listed, bool(record.rows)


Pair = tuple[str, Record]
Scored = tuple[int, str, Record]


def _free_pairs(matches: Matches, records: Sequence[Record], files: Files) -> list[Pair]:
    free = [record for record in records if record not in matches.values()]
    return [(name, record) for name in files if name not in matches for record in free]


def _add_best(matches: Matches, scored: Iterable[Scored]) -> None:
    """The highest scores first, and among equals the paths that end most alike."""
    ranked = sorted(scored, key=lambda item: (-item[0], -_common_ending(item[1], item[2])))
    for _, name, record in ranked:
        if name not in matches and record not in matches.values():
            matches[name] = record


def _evident(pairs: Sequence[Pair], files: Files) -> Iterator[Scored]:
    """The only record with a file's name and ids, as when a report is read on another machine."""
    alike = [(name, record) for name, record in pairs if _has_same_ids(files[name], record)]
    for name, record in alike:
        rivals = [pair for pair in alike if pair[0] == name or pair[1] is record]
        if len(rivals) == 1 and _common_ending(name, record):
            yield 1, name, record


def _by_certificates(folder: Path, pairs: Sequence[Pair], files: Files, settings: Settings) -> Iterator[Scored]:
    """Papers share ids such as `theorem-1`. So a file is a record's if at least half of its certificates fit."""
    for name, record in pairs:
        stored = record.outputs.claims
        claims = {claim_name(entry.id): entry.claim for entry in files[name].entries}
        shared = sorted(stored & claims.keys())
        if not stored and _has_same_ids(files[name], record):
            yield 0, name, record
        elif shared and 2 * len(shared) >= len(stored):
            trials = [(claims[key], read_stored(folder / certificate_path(record.slug, key))) for key in shared]
            fitting = sum(accepts_each(trials, settings))
            if 2 * fitting >= len(stored):
                yield fitting, name, record


def _by_ending(pairs: Sequence[Pair]) -> Iterator[Scored]:
    return ((0, name, record) for name, record in pairs if _common_ending(name, record))


def _has_same_ids(file: ClaimFile, record: Record) -> bool:
    return {entry.id for entry in file.entries} == {row["id"] for row in record.rows}


def _common_ending(name: str, record: Record) -> int:
    backwards = [PurePosixPath(record.file).parts[::-1], place_of(name).parts[::-1]]
    return len(os.path.commonprefix(backwards))
