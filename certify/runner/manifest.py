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


def read_manifest(folder: Path) -> dict[str, Outputs]:
    """By slug. A name that certify would not have made is dropped, so the list cannot point at other files."""
    try:
        data = jsontext.parse(jsontext.read_text(folder / MANIFEST))
    except Unreadable:
        return {}
    manifest = {}
    for slug, item in data.items() if isinstance(data, dict) else ():
        match item:
            case {"file": str(file), "certificates": list(names)} if _is_safe(slug):
                manifest[slug] = Outputs(file, frozenset(filter(_is_safe, names)))
    return manifest


def render_manifest(manifest: dict[str, Outputs]) -> str:
    data = {slug: {"file": item.file, "certificates": sorted(item.claims)} for slug, item in sorted(manifest.items())}
    return json.dumps(data, indent=1) + "\n"


def _is_safe(name: object) -> bool:
    return isinstance(name, str) and SAFE_NAME.fullmatch(name) is not None
