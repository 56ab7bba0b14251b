"""Changes many files of the output folder together, so that a full disk or Ctrl-C leaves the earlier reports whole."""

from __future__ import annotations

import errno
import os
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from certify.report.files import encode, is_current
from certify.runner.errors import RunError

STAGING = ".certify-staging"


def commit(folder: Path, contents: Mapping[str, str], obsolete: Iterable[str]) -> None:
    """Write every changed file aside first. Only when all are there, move them in, in order, and remove the obsolete.

    Paths are relative to `folder`, whose lock the caller holds.
    """
    staging = folder / STAGING
    shutil.rmtree(staging, ignore_errors=True)  # what a killed run left
    staging.mkdir()
    try:
        moves: list[tuple[Path, Path]] = []
        for name, content in contents.items():
            target, data = folder / name, encode(content)
            if not is_current(target, data):
                _prepare(folder, target)
                draft = staging / str(len(moves))
                draft.write_bytes(data)
                moves.append((draft, target))
        with _uninterrupted():
            for draft, target in moves:
                os.replace(draft, target)
            for name in obsolete:
                _remove(folder, folder / name)
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def is_inside(folder: Path, path: Path) -> bool:
    """Whether `path` lies in `folder` once links are followed."""
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))


def _prepare(folder: Path, target: Path) -> None:
    if not is_inside(folder, target.parent):
        raise RunError(f"{target.parent} leads out of the output folder; remove the link")
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, f"{target} is a folder")
    target.parent.mkdir(parents=True, exist_ok=True)


def _remove(folder: Path, path: Path) -> None:
    if is_inside(folder, path.parent):
        with suppress(OSError):
            path.unlink()
            if path.parent != folder:
                path.parent.rmdir()  # fails unless it is empty


@contextmanager
def _uninterrupted() -> Iterator[None]:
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
