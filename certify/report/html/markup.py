"""The parts that every page is made of. Text from a claim file enters a page through `text` or `formula` alone."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from pathlib import Path
from urllib.parse import quote

from certify import __version__
from certify.kernel.verdict import Note
from certify.report import wording
from certify.report.html.mathml import typeset
from certify.report.names import claim_name
from certify.report.text import one_line, shorten, spelt_out
from certify.results import SHOWN_AS, VERDICTS, ClaimResult, own_and_added, tally
from certify.spec.claims import Paper

MAX_CODE = 4000
POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' file: data:"


def text(plain: str) -> str:
    return escape(one_line(plain))


def formula(source: str) -> str:
    return typeset(source) or f"<code>{text(shorten(source, MAX_CODE))}</code>"


def sentence(note: Note) -> str:
    parts = (
        escape(spelt_out(re.sub(r"\s+", " ", words))) + ("" if source is None else formula(source))
        for words, source in wording.pieces(note)
    )
    # Browsers would start a line with the comma that follows a formula.
    return re.sub(r"(<math(?:(?!<math).)*?</math>)([,.:;)]+)", r'<span class="whole">\1\2</span>', "".join(parts))


def notes(items: Iterable[Note], tag: str = "ul") -> str:
    """A list, in which a deeper note is an item of the note before it."""
    html, depth = "", -1
    for note in items:
        level = min(note.depth, depth + 1)
        html += f"<{tag}>" if level > depth else f"</li></{tag}>" * (depth - level) + "</li>"
        html += f"\n<li><p>{sentence(note)}</p>"
        depth = level
    return html + f"</li></{tag}>" * (depth + 1)


def tone(result: ClaimResult) -> str:
    """The class that colours a result. What is as expected without being a proof is drawn in outline."""
    return SHOWN_AS[result.verdict].lower() + (" known" if result.label.endswith("(expected)") else "")


def badge(result: ClaimResult) -> str:
    return f'<span class="badge {tone(result)}">{result.label}</span>'


def anchor(result: ClaimResult) -> str:
    return f"claim-{claim_name(result.id)}"


def meter(claims: Sequence[ClaimResult]) -> str:
    """The count of each verdict, as a bar and in words. Added claims are counted apart."""
    own, added = own_and_added(claims)
    counts = Counter(claim.verdict for claim in own)
    bar = "".join(f'<i class="{SHOWN_AS[v].lower()}" style="flex:{counts[v]}"></i>' for v in VERDICTS if counts[v])
    apart = f'<p class="tally added">Added, and not the paper\'s: {tally(added)}</p>' if added else ""
    return f'<div class="meter" aria-hidden="true">{bar}</div><p class="tally">{tally(own)}</p>{apart}'


def citation(paper: Paper, file: str) -> str:
    """Only a DOI or a web address becomes a link."""
    parts = [text(paper.authors), text(paper.year)]
    if paper.doi:
        doi = re.sub(r"^(https?://(dx\.)?doi\.org/|doi:\s*)", "", one_line(paper.doi))
        parts.append(f'<a href="https://doi.org/{quote(doi)}" rel="noreferrer">doi:{text(doi)}</a>')
    if re.match("https?://", paper.url):
        address = escape(quote(one_line(paper.url), safe=":/?#&=%+,;@"))
        parts.append(f'<a href="{address}" rel="noreferrer">{text(paper.url)}</a>')
    else:
        parts.append(text(paper.url))
    return f'<p class="meta">{" · ".join(filter(None, [*parts, f"<code>{text(file)}</code>"]))}</p>'


def document(title: str, body: Iterable[str]) -> str:
    """A page that needs nothing but its pictures."""
    content = "\n".join(filter(None, body))
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{text(title)}</title>
<style>
{_style()}</style>
</head>
<body>
<main>
{content}
</main>
<footer>Written by certify {__version__}. A proof or a refutation rests on a certificate that the kernel accepted.
Pictures are simulations and prove nothing.</footer>
</body>
</html>
"""


@cache
def _style() -> str:
    return Path(__file__).with_name("style.css").read_text(encoding="utf-8")
