"""Changes many files of the output folder together, so that a full disk or Ctrl-C leaves the earlier reports whole."""

from __future__ import annotations

import os
import shutil
import signal
import stat
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from certify.report.files import encode
from certify.runner.errors import RunError

STAGING = ".certify-staging"


def commit(folder: Path, contents: Mapping[str, str], obsolete: Iterable[str]) -> None:
    """Write every changed file aside first. Only when all are there, move them in, in order, and remove the obsolete.

    Paths are relative to `folder`, whose lock the caller holds. The caller knows that the plain files among them are
    certify's own. A link never is.
    """
    staging = folder / STAGING
    insist_on_staging(folder)
    shutil.rmtree(staging, ignore_errors=True)  # what a killed run left
    staging.mkdir()
    try:
        moves: list[tuple[Path, Path]] = []
        for name, content in contents.items():
            target, data = folder / name, encode(content)
            if not _is_current(target, data):
                insist_on_place(folder, target)
                target.parent.mkdir(parents=True, exist_ok=True)
                draft = staging / str(len(moves))
                draft.write_bytes(data)
                moves.append((draft, target))
        with uninterrupted():
            for draft, target in moves:
                os.replace(draft, target)
            for name in obsolete:
                _remove(folder, folder / name)
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def is_inside(folder: Path, path: Path) -> bool:
    """Whether `path` lies in `folder` once links are followed."""
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))


def not_ours(path: Path) -> RunError:
    return RunError(f"{path} was not written by certify; move it, or choose another --out")


def insist_on_place(folder: Path, target: Path) -> None:
    """A plain file can be put at `target`, inside `folder`, and no link or folder has to give way."""
    if not is_inside(folder, target.parent):
        raise RunError(f"{target.parent} leads out of the output folder; remove the link")
    for step in target.relative_to(folder).parents:
        if os.path.lexists(folder / step) and not (folder / step).is_dir():
            raise not_ours(folder / step)
    if os.path.lexists(target) and not is_plain_file(target):
        raise not_ours(target)


def insist_on_staging(folder: Path) -> None:
    """The staging folder is absent, or holds only the numbered drafts of a run that was killed."""
    staging = folder / STAGING
    if not os.path.lexists(staging):
        return
    if staging.is_symlink() or not staging.is_dir():
        raise not_ours(staging)
    for path in staging.iterdir():
        if not path.name.isdecimal() or not is_plain_file(path):
            raise not_ours(path)


def is_plain_file(path: Path) -> bool:
    return os.path.isfile(path) and not os.path.islink(path)


def _is_current(path: Path, data: bytes) -> bool:
    """Whether `path` is a plain file that holds exactly `data`."""
    try:
        found = path.lstat()
        return stat.S_ISREG(found.st_mode) and found.st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def _remove(folder: Path, path: Path) -> None:
    if is_inside(folder, path.parent) and is_plain_file(path):
        with suppress(OSError):
            path.unlink()
            if path.parent != folder:
                path.parent.rmdir()  # fails unless it is empty


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C and termination until the block ends."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    numbers = [number for number in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(number) is not None]
    handlers = {number: signal.signal(number, lambda number, _: received.append(number)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])
