"""A Markdown page for each paper. It holds no times, so that it changes only when a result does."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote

from certify.kernel.verdict import Note
from certify.report import wording
from certify.report.latex import typeset
from certify.report.names import certificate_path, claim_name
from certify.report.text import one_line, shorten
from certify.results import ClaimResult, FileResult, Run, own_and_added, tally
from certify.spec.claims import Paper

MARK = "<!-- Written by certify; the next run replaces this page. -->"
MAX_CODE = 4000
ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "$": "<span>\\$</span>"}


@dataclass(frozen=True)
class Markdown:
    math: str  # a formula, with `%s` for its LaTeX
    is_stored: bool  # whether the page lies in the output folder, beside the certificates

    def page(self, file: FileResult) -> str:
        own, added = own_and_added(file.failures_first)
        models = {claim.entry.claim.model.name: claim.entry.claim.model for claim in file.claims}
        blocks = [
            MARK if self.is_stored else "",
            f"# {escape(file.title)}",
            _citation(file.source.paper),
            f"Claim file {code(file.name)}: {tally(own)}.",
        ]
        if own:
            blocks += [_table(own), "## Claims", *(self.claim(claim, file.slug) for claim in own)]
        if added:
            blocks += ["## Added claims", *_added(added), *(self.claim(claim, file.slug) for claim in added)]
        blocks.append("## Models")
        for name, model in models.items():
            blocks += [f"### Model {escape(name)}", self._list(wording.describe_model(model))]
        return _paragraphs(blocks) + "\n"

    def overview(self, run: Run) -> str:
        blocks = [f"**Error:** {escape(str(error))}" for error in run.errors]
        for file in run.files:
            own, added = own_and_added(claim for claim in file.failures_first if claim.selected)
            blocks += [f"**{escape(file.title)}**: {tally(own)}.", _table(own) if own else ""]
            blocks += _added(added) if added else []
        return _paragraphs(blocks)

    def claim(self, result: ClaimResult, slug: str = "") -> str:
        entry = result.entry
        facts = [("Verdict", wording.describe_verdict(result)), ("Method", wording.describe_method(result))]
        facts += [("Source", wording.describe_source(entry)), ("Model", entry.claim.model.name)]
        facts += [(wording.heading_of_says(entry), entry.says), ("Note", entry.note)]
        lines = [f"- **{heading}:** {escape(text)}" for heading, text in facts if text]
        if self.is_stored and result.certificate is not None:
            path = certificate_path(slug, claim_name(result.id))
            lines.append(f"- **Certificate:** [{code(path)}]({path})")
        argument = (*result.accepted.outline, *wording.describe_witness(result)) if result.accepted else ()
        sections = [
            ("Statement", wording.describe_claim(entry.claim)),
            (wording.ARGUMENTS.get(result.verdict, ""), argument),
            ("Diagnosis", result.diagnoses),
            ("Why it is open", wording.describe_obstacle(result.obstacle) if result.obstacle else ()),
        ]
        blocks = [f"**{heading}**\n\n{self._list(notes)}" for heading, notes in sections if notes]
        return _paragraphs([f"### {result.label}: {escape(result.id)}", "\n".join(lines), *blocks])

    def _list(self, notes: Iterable[Note]) -> str:
        lines, depth = [], -1
        for note in notes:
            depth = min(note.depth, depth + 1)  # a deeper step would turn the line into code
            lines.append("  " * depth + "- " + self._sentence(note))
        return "\n".join(lines)

    def _sentence(self, note: Note) -> str:
        sentence = ""
        for text, formula in wording.pieces(note):
            # `escape` trims, and the spaces round a formula are wanted
            sentence += escape(f".{text}.")[1:-1] + ("" if formula is None else self._formula(formula))
        return sentence.strip()

    def _formula(self, formula: str) -> str:
        latex = typeset(formula)
        return code(shorten(formula, MAX_CODE)) if latex is None else self.math % latex.strip()


GITHUB = Markdown("$`%s`$", is_stored=True)
NOTEBOOK = Markdown("$%s$", is_stored=False)


def escape(text: str) -> str:
    """Text that stays text on one line: no markup, mathematics, HTML or table cell comes of it."""
    return re.sub(r"[\\`*_\[\]#|~&<>$]", lambda found: ENTITIES.get(found[0], "\\" + found[0]), one_line(text))


def code(text: str) -> str:
    text = one_line(text)
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"`{text}`" if fence == "`" else f"{fence} {text} {fence}"


def _citation(paper: Paper) -> str:
    parts = [f"By {escape(paper.authors)}" if paper.authors else "", f"({escape(paper.year)})" if paper.year else ""]
    if paper.doi:
        doi = re.sub(r"^(https?://(dx\.)?doi\.org/|doi:\s*)", "", one_line(paper.doi))
        parts.append(f"[doi:{escape(doi)}](https://doi.org/{quote(doi)})")
    if re.match("https?://", paper.url):
        parts.append(f"[{escape(paper.url)}]({quote(one_line(paper.url), safe=':/?#&=%+,;@')})")
    elif paper.url:
        parts.append(code(paper.url))
    return " ".join(filter(None, parts))


def _added(claims: list[ClaimResult]) -> list[str]:
    return [f"The paper does not make these claims: {tally(claims)}.", _table(claims)]


def _table(claims: Iterable[ClaimResult]) -> str:
    rows = [("Result", "Claim", "Source", "Verdict"), ("---",) * 4]
    rows += [(claim.label, claim.id, wording.describe_source(claim.entry), claim.verdict) for claim in claims]
    return "\n".join("| " + " | ".join(map(escape, row)) + " |" for row in rows)


def _paragraphs(blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, blocks))
