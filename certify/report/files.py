"""A report's text as the bytes of a file, and its digest."""

from __future__ import annotations

import hashlib


def encode(content: str | bytes) -> bytes:
    """UTF-8 with the line ends as given, on every system."""
    return content if isinstance(content, bytes) else content.encode("utf-8", "backslashreplace")


def digest(text: str) -> str:
    """Tells whether a page was edited. A checkout that changes its line ends does not change it."""
    return "sha256:" + hashlib.sha256(encode(text.replace("\r\n", "\n"))).hexdigest()[:32]
