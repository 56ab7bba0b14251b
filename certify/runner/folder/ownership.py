"""Tells the files that certify wrote from a user's, by what they hold: a name proves nothing.

Each kind of file opens in its own way, in every version. That opening survives a cut and a merge conflict.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from certify.runner import jsontext
from certify.runner.errors import Unreadable
from certify.runner.folder.commit import is_plain_file

HEAD_BYTES = 4096
CONFLICT_MARKER = re.compile(r"^(<{7}|\|{7}|={7}|>{7})( .*)?\n", re.M)


@dataclass(frozen=True)
class Kind:
    openings: tuple[str, ...]
    has_shape: Callable[[object], bool] | None = None  # for JSON that a formatter has laid out anew


def _is_report(data: object) -> bool:
    match data:
        case {"format": 1, "claims": [_, *_] as rows}:
            return all(isinstance(row, dict) and {"file", "id", "verdict"} <= row.keys() for row in rows)
    return False


def _is_manifest(data: object) -> bool:
    entries = list(data.values()) if isinstance(data, dict) else []
    return any(isinstance(entry, dict) and {"file", "certificates"} <= entry.keys() for entry in entries)


XML = '<?xml version="1.0" encoding="utf-8"?>\n'
MARK = "<!-- Written by certify;"
REPORT_FILE = Kind(('{"format": 1, "claims": [\n {"file": "',), _is_report)
MANIFEST_FILE = Kind(('{\n "PAPER": {\n  "file": "',), _is_manifest)
JUNIT_FILE = Kind((XML + MARK, XML + '<testsuites name="certify" tests="'))
PAGE_FILE = Kind((MARK,))
CERTIFICATE_FILE = Kind(('{"argument":{', '{"format":1,"proofs":[', '{"claim":"DIGEST","findings":['))


def is_ours(path: Path, kind: Kind, is_expected: bool = False) -> bool:
    """`is_expected` says that certify did write a file here. Then a cut opening counts too, and so does broken JSON."""
    head = _head(path)
    if head is None:
        return False
    if head.startswith(kind.openings):
        return True
    if is_expected and any(opening.startswith(head) for opening in kind.openings):
        return True
    if kind.has_shape is None:
        return False
    data = _parsed(read_stored(path) or "")
    if data is None:
        return is_expected and _parsed(head.partition("\n")[0]) is None  # else it is a log with a document on each line
    return kind.has_shape(data)


def is_our_certificate(path: Path, is_listed: bool) -> bool:
    """A plain file that the manifest lists is ours, however damaged."""
    return is_plain_file(path) if is_listed else is_ours(path, CERTIFICATE_FILE)


def read_stored(path: Path) -> str | None:
    try:
        return jsontext.read_text(path)
    except Unreadable:
        return None


def _head(path: Path) -> str | None:
    """How a plain file opens, without the traces of a checkout, a merge or a crash, and without the parts that vary."""
    if not is_plain_file(path):
        return None
    try:
        with path.open("rb") as stream:
            head = stream.read(HEAD_BYTES).decode("utf-8-sig", "replace")
    except OSError:
        return None
    head = CONFLICT_MARKER.sub("", head.replace("\r\n", "\n")).rstrip("\0")
    head = re.sub(r'\A\{\n "[a-z0-9_-]+', '{\n "PAPER', head)
    return re.sub(r'\A\{"claim":"[0-9a-f]+', '{"claim":"DIGEST', head)


def _parsed(text: str) -> object:
    try:
        return jsontext.parse(text, floats=True)
    except Unreadable:
        return None
