"""The part of the index for papers that the folder holds and this run did not check. It is made from their rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from certify.report.html.markup import text
from certify.report.html.stamps import is_ours
from certify.report.jsonreport import Row
from certify.report.names import page_path
from certify.results import VERDICTS
from certify.runner.records import Record

HEADING = """<h2>From earlier runs</h2>
<p>The run that wrote this page did not check these files, and the figures above leave them out.</p>
"""


def render_earlier(records: Sequence[Record], folder: Path) -> str:
    cards = [_card(record, folder) for record in records if record.rows]
    return HEADING + "".join(cards) if cards else ""


def _card(record: Record, folder: Path) -> str:
    page = f"{record.slug}.html"
    link = page if is_ours(folder / page) else f"../{page_path(record.slug)}"
    own = [row for row in record.rows if not row.get("added")]
    added = [row for row in record.rows if row.get("added")]
    parts = [f'<h2><a href="{link}">{text(record.file)}</a></h2>', f'<p class="tally">{_tally(own)}</p>']
    if added:
        parts.append(f'<p class="tally added">Added, and not the paper\'s: {_tally(added)}</p>')
    return f'<section class="card earlier">{"".join(parts)}</section>\n'


def _tally(rows: Sequence[Row]) -> str:
    counts = Counter(row["verdict"] for row in rows)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict]) or "no claims"
