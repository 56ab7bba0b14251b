"""The list of what certify wrote in an output folder, and for which claim file. Nothing else there is ever removed."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path

from certify.report.names import SAFE_NAME
from certify.runner import jsontext
from certify.runner.errors import Unreadable

MANIFEST = "certify-files.json"


@dataclass(frozen=True)
class Outputs:
    file: str  # the claim file that they are for
    claims: frozenset[str]  # the names of those with a stored certificate
    location: str | None = None  # the way from the output folder to the claim file, whatever the working folder
    digest: str | None = None  # of the Markdown page


def read_manifest(folder: Path) -> dict[str, Outputs]:
    """By slug. A name that certify would not have made is dropped, so the list cannot point at other files."""
    try:
        data = jsontext.parse(jsontext.read_text(folder / MANIFEST))
    except Unreadable:
        return {}
    manifest = {}
    for slug, item in data.items() if isinstance(data, dict) else ():
        match item:
            case {"file": str(file), "certificates": list(names)} if is_safe(slug):
                claims = frozenset(filter(is_safe, names))
                manifest[slug] = Outputs(file, claims, _text(item.get("location")), _text(item.get("digest")))
    return manifest


def render_manifest(manifest: dict[str, Outputs]) -> str:
    return json.dumps({slug: _entry(item) for slug, item in sorted(manifest.items())}, indent=1) + "\n"


def _entry(item: Outputs) -> dict[str, object]:
    entry = {"file": item.file, "location": item.location, "digest": item.digest, "certificates": sorted(item.claims)}
    return {key: value for key, value in entry.items() if value is not None}


def _text(value: object) -> str | None:
    return value if isinstance(value, str) else None


def is_safe(name: object) -> bool:
    return isinstance(name, str) and SAFE_NAME.fullmatch(name) is not None
