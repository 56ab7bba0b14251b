"""The output folder in an export: its certificates are read, and only the export's own files are written."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from certify.export.naming import MARK
from certify.export.papers import Export
from certify.report.terminal.progress import Progress
from certify.results import FileResult
from certify.runner.errors import RunError
from certify.runner.folder.commit import commit
from certify.runner.inputs import Inputs
from certify.runner.run import decide_all
from certify.runner.settings import Settings
from certify.runner.store import Store


def decided(inputs: Inputs, out: Path, settings: Settings, progress: Progress) -> list[FileResult]:
    """Each selected claim, with the stored certificate if the kernel accepts it, and otherwise with a new one."""
    files = decide_all(inputs, Store(out, inputs.files, settings), settings, progress).files
    selected = (replace(file, claims=tuple(claim for claim in file.claims if claim.selected)) for file in files)
    return [file for file in selected if file.claims]


def save(exports: Iterable[Export], out: Path) -> None:
    """Replace the earlier export of the same claim files. The caller holds the folder's lock."""
    contents: dict[str, str] = {}
    earlier: list[str] = []
    for export in exports:
        contents |= export.contents
        earlier += (path.relative_to(out).as_posix() for pattern in export.owned for path in out.glob(pattern))
    for name in contents:
        if os.path.lexists(out / name) and not _is_ours(out / name):
            raise RunError(f"{out / name} was not written by certify export; move it, or choose another --out")
    commit(out, contents, [name for name in earlier if name not in contents and _is_ours(out / name)])


def _is_ours(path: Path) -> bool:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return MARK.encode() in file.readline(100)
    return False
