"""The first page: what needs attention, then each paper."""

from __future__ import annotations

from collections.abc import Iterable

from certify.report import wording
from certify.report.html.markup import anchor, badge, citation, document, meter, text
from certify.report.text import counted
from certify.report.wording.explanation import headline
from certify.results import ClaimResult, FileResult, Run, own_and_added

ADDED_GROUP = "Added claims, which the paper does not make"
KEY = """<h2>How to read this report</h2>
<dl class="key">
<dt><span class="badge pass">PASS</span></dt>
<dd>Proved for all parameter values that meet the assumptions, and such values exist.</dd>
<dt><span class="badge fail">FAIL</span></dt>
<dd>Refuted by a counterexample, or vacuous: no values meet the assumptions.</dd>
<dt><span class="badge fail known">FAIL (expected)</span></dt>
<dd>The same, and the claim file expects that verdict.</dd>
<dt><span class="badge open">OPEN</span></dt>
<dd>Neither proved nor refuted. The claim may well be true.</dd>
<dt><span class="badge skip">SKIP</span></dt>
<dd>Listed, and not checked.</dd>
</dl>"""


def render_index(run: Run) -> str:
    claims = [claim for file in run.files for claim in file.claims]
    files = sorted(run.files, key=lambda file: all(claim.passes(run.strict) for claim in file.claims))
    body = [
        '<header><p class="brand">certify</p>',
        f"<h1>{counted(len(own_and_added(claims)[0]), 'claim')} in {counted(len(files), 'paper')}</h1>",
        meter(claims),
        outcome(claims, run.strict),
        "</header>",
    ]
    if run.errors:
        body.append(f'<section class="card fail"><h2>{counted(len(run.errors), "input")} could not be read</h2>')
        body += [*(f"<p><code>{text(str(error))}</code></p>" for error in run.errors), "</section>"]
    return document("certify report", [*body, *(_paper(file, run.strict) for file in files), KEY])


def outcome(claims: Iterable[ClaimResult], strict: bool) -> str:
    if failures := sum(not claim.passes(strict) for claim in claims):
        cause = "not accepted by --strict" if strict else "not as expected"
        return f'<p class="outcome fail">{counted(failures, "claim")} {cause}.</p>'
    return '<p class="outcome">Every verdict is the one that its claim file expects.</p>'


def _paper(file: FileResult, strict: bool) -> str:
    page = f"{file.slug}.html"
    notable = (c for c in file.failures_first if not c.as_expected or c.verdict not in ("proved", "unchecked"))
    own, added = (_rows(page, claims, strict) for claims in own_and_added(notable))
    listed = own + (added and f'<h4 class="added">{ADDED_GROUP}</h4>{added}')
    heading = f'<h2><a href="{page}">{text(file.title)}</a></h2>{citation(file.source.paper, file.name)}'
    return f'<section class="card">{heading}{meter(file.claims)}{listed}</section>'


def _rows(page: str, claims: Iterable[ClaimResult], strict: bool) -> str:
    rows = [
        f'<li>{badge(claim)}<span><a href="{page}#{anchor(claim)}">{text(claim.id)}</a> '
        f'<span class="meta">{text(_summary(claim, strict))}</span></span></li>'
        for claim in claims
    ]
    return f'<ul class="rows">{"".join(rows)}</ul>' if rows else ""


def _summary(claim: ClaimResult, strict: bool) -> str:
    remark = claim.entry.note if claim.passes(strict) else headline(claim, strict)
    return " · ".join(filter(None, (wording.describe_source(claim.entry), remark))) or wording.describe_verdict(claim)
