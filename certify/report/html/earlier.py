"""The part of the index for papers that the folder holds and this run did not check. It is made from their rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from certify.report.html.markup import text
from certify.report.html.stamps import is_ours
from certify.report.jsonreport import Row
from certify.report.names import page_path
from certify.results import VERDICTS

HEADING = """<h2>From earlier runs</h2>
<p>The run that wrote this page did not check these files, and the figures above leave them out.</p>
"""


class EarlierFile(NamedTuple):
    name: str
    slug: str
    rows: Sequence[Row]


def render_earlier(files: Sequence[EarlierFile], folder: Path) -> str:
    cards = [_card(file, folder) for file in files if file.rows]
    return HEADING + "".join(cards) if cards else ""


def _card(file: EarlierFile, folder: Path) -> str:
    page = f"{file.slug}.html"
    link = page if is_ours(folder / page) else f"../{page_path(file.slug)}"
    own = [row for row in file.rows if not row.get("added")]
    added = [row for row in file.rows if row.get("added")]
    parts = [f'<h2><a href="{link}">{text(file.name)}</a></h2>', f'<p class="tally">{_tally(own)}</p>']
    if added:
        parts.append(f'<p class="tally added">Added, and not the paper\'s: {_tally(added)}</p>')
    return f'<section class="card earlier">{"".join(parts)}</section>\n'


def _tally(rows: Sequence[Row]) -> str:
    counts = Counter(row["verdict"] for row in rows)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict]) or "no claims"
