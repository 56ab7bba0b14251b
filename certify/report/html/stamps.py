"""The comment that opens each of our files: it tells them from a user's, and says what a page was made from."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from certify import __version__
from certify.report import wording
from certify.report.files import digest, encode
from certify.results import FileResult

OPENING = "<!-- Written by certify; a later run replaces this file. "
STAMP = OPENING + "{} -->\n"


def picture_folder(slug: str) -> str:
    """Relative to the pages."""
    return f"pictures/{slug}"


def fingerprint(*parts: object) -> str:
    """It changes with the parts, and with the code that writes the reports."""
    return hashlib.sha256(_code() + encode(repr(parts))).hexdigest()[:20]


def page_origin(file: FileResult, strict: bool, pictures: bool) -> str:
    """The fingerprint of a paper's page."""
    return fingerprint(strict, pictures, *_ingredients(file))


def _ingredients(file: FileResult) -> Iterator[object]:
    """All that a page depends on. It is much quicker to list than to typeset."""
    yield file.name, file.slug, file.source.paper
    yield [(model.name, wording.describe_model(model)) for model in file.source.models]
    for result in file.claims:
        entry = result.entry
        yield entry.id, entry.expect, entry.line, entry.source, entry.says, entry.note, entry.added
        yield entry.claim.model.name, wording.describe_theorem(entry.claim)
        yield result.accepted, result.certificate, result.obstacle, result.diagnoses
        if result.accepted is not None:  # its words come from outside `report`, and are not in its `repr`
            yield result.accepted.outline, result.accepted.theorems


def stamped(page: str, origin: str) -> str:
    """The first word tells this version whether to write the page anew. The second tells any version of an edit."""
    made_from = hashlib.sha256(encode(origin + page)).hexdigest()[:20]
    return STAMP.format(f"{made_from} {digest(page)}") + page


def is_picture_name(name: str) -> bool:
    return re.fullmatch(r"[0-9a-f]{20}\.svg", name) is not None


def is_ours(path: Path) -> bool:
    try:
        if path.is_symlink() or not path.is_file():
            return False
        with path.open("rb") as stream:
            return stream.read(len(OPENING)) == OPENING.encode()
    except OSError:
        return False


def current_page(path: Path, origin: str) -> str | None:
    """The stored page, if it was made from `origin` and has not been changed since."""
    content = path.read_bytes().decode(errors="replace") if is_ours(path) else ""
    return content if content == stamped(content.partition("\n")[2], origin) else None


@cache
def _code() -> bytes:
    report = Path(__file__).parent.parent
    sources = sorted(path for pattern in ("*.py", "*/*.py", "*/*.css") for path in report.glob(pattern))
    return hashlib.sha256(b"".join([__version__.encode(), *(path.read_bytes() for path in sources)])).digest()
