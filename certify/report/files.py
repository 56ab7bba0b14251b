"""Writing a file so that a reader sees the old content or the new, and never a part."""

from __future__ import annotations

import hashlib
import os
import stat
from pathlib import Path


def encode(content: str | bytes) -> bytes:
    """UTF-8 with the line ends as given, on every system."""
    return content if isinstance(content, bytes) else content.encode("utf-8", "backslashreplace")


def is_current(path: Path, data: bytes) -> bool:
    """Whether `path` is a plain file that holds exactly `data`."""
    try:
        found = path.lstat()
        return stat.S_ISREG(found.st_mode) and found.st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path`, making its folder if need be. A file that has this content already is left untouched."""
    data = encode(content)
    if is_current(path, data):
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".certify-{os.urandom(8).hex()}.tmp")
    try:
        draft.write_bytes(data)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def digest(text: str) -> str:
    """Tells whether a page was edited. A checkout that changes its line ends does not change it."""
    return "sha256:" + hashlib.sha256(encode(text.replace("\r\n", "\n"))).hexdigest()[:32]
