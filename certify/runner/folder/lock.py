"""One run at a time in an output folder. The system releases the lock when its holder ends, however it ends."""

from __future__ import annotations

import errno
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

if sys.platform == "win32":
    import hashlib
    import msvcrt
    import tempfile

    def _open(folder: Path) -> int:
        """Windows cannot lock a folder, so a temporary file stands for it."""
        digest = hashlib.sha256(os.fsencode(os.path.normcase(folder.resolve()))).hexdigest()[:16]
        return os.open(Path(tempfile.gettempdir(), f"certify-{digest}.lock"), os.O_RDWR | os.O_CREAT)

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _open(folder: Path) -> int:
        return os.open(folder, os.O_RDONLY)

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locked(folder: Path, tell: Callable[[str], None]) -> Iterator[None]:
    descriptor = _open(folder)
    try:
        if _is_taken(descriptor):
            tell(f"waiting for another run to finish with {folder}")
            while _is_taken(descriptor):
                time.sleep(0.05)
        yield
    finally:
        os.close(descriptor)


def _is_taken(descriptor: int) -> bool:
    """Try to take the lock. On a file system without locks the run goes ahead: each file is still written whole."""
    try:
        _lock(descriptor)
    except OSError as error:
        return error.errno in (errno.EAGAIN, errno.EACCES)
    return False
