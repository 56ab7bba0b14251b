"""File names for papers and claims: they stay in the output folder, and differ on every file system."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from collections.abc import Iterator
from itertools import count
from pathlib import PurePosixPath

SAFE_NAME = re.compile(r"[a-z0-9][a-z0-9_-]{0,79}(~[0-9a-f]{16})?")
WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


def claim_name(id: str) -> str:
    """The id itself if it is plain lower-case text. Otherwise what is left of it, and a hash of the whole."""
    name = _simplify(id) or "claim"
    if name == id and not WINDOWS_DEVICE.fullmatch(name):
        return name
    return f"{name}~{hashlib.sha256(id.encode('utf-8', 'surrogatepass')).hexdigest()[:16]}"


def slug_choices(file: str) -> Iterator[str]:
    """Names for a claim file's outputs, best first: `a`, `a-2`, `a-3` and so on for `claims/a.yaml`."""
    stem = _simplify(PurePosixPath(file).stem) or "paper"
    if stem != "index" and not WINDOWS_DEVICE.fullmatch(stem):
        yield stem
    for number in count(2):
        yield f"{stem}-{number}"


def page_path(slug: str) -> str:
    """Like the paths below, relative to the output folder."""
    return f"{slug}.md"


def certificate_path(slug: str, name: str) -> str:
    return f"certificates/{slug}/{name}.json"


def findings_path(slug: str, name: str) -> str:
    return f"certificates/{slug}/{name}.findings.json"


def _simplify(text: str) -> str:
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[^a-z0-9_]+", "-", letters.lower())[:64].strip("-_")
