"""The page of one paper: its claims with their arguments, failures first, and then its models."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby

from certify.report import wording
from certify.report.html import mathml
from certify.report.html.index import ADDED_GROUP, outcome
from certify.report.html.markup import anchor, badge, citation, document, meter, notes, sentence, text, tone
from certify.report.html.models import model_link, render_model
from certify.report.names import certificate_path, claim_name
from certify.report.text import counted
from certify.report.wording.background import describe_background, equations
from certify.report.wording.explanation import headline
from certify.results import ClaimResult, FileResult
from certify.spec.claims import Jacobian, Model

GROUPS = {
    "refuted": "Known errata",
    "vacuous": "Known errata",
    "undecided": "Known to be open",
    "proved": "Proved",
    "unchecked": "Not checked",
}
MAX_STATES_IN_HEADER = 5


def render_paper(file: FileResult, strict: bool, figures: Callable[[ClaimResult], str]) -> str:
    groups = [(heading, list(claims)) for heading, claims in groupby(file.failures_first, _group)]
    models = _models(file)
    body = [
        '<header><p class="brand"><a href="index.html">certify · all papers</a></p>',
        f"<h1>{text(file.title)}</h1>",
        citation(file.source.paper, file.name),
        meter(file.claims),
        outcome(file.claims, strict),
        "</header>",
        _system(models[0]),
        _contents(groups),
    ]
    for heading, claims in groups:
        body += [f"<h2>{heading}</h2>", *(_claim(claim, file, strict, figures(claim)) for claim in claims)]
    body += ['<h2 id="models">Models</h2>', *(render_model(model, models[:k]) for k, model in enumerate(models))]
    return document(file.title, body)


def _models(file: FileResult) -> list[Model]:
    """Those that a claim speaks of, in the order of the file."""
    used = {claim.entry.claim.model.name: claim.entry.claim.model for claim in file.claims}
    places = {model.name: place for place, model in enumerate(file.source.models)}
    return sorted(used.values(), key=lambda model: places.get(model.name, 0))


def _group(result: ClaimResult) -> str:
    if result.added:
        return ADDED_GROUP
    return GROUPS[result.verdict] if result.as_expected else "Not as expected"


def _system(model: Model) -> str:
    if not 0 < len(model.states) <= MAX_STATES_IN_HEADER:
        return ""
    label = f'<p class="meta">Model {model_link(model)} · <a href="#models">all models</a></p>'
    return f'<section class="system">{notes(equations(model))}{label}</section>'


def _contents(groups: Sequence[tuple[str, Sequence[ClaimResult]]]) -> str:
    """A long list of proofs is folded, so that the failures stay near the top."""
    parts = []
    for heading, claims in groups:
        links = " ".join(f'<a class="{tone(claim)}" href="#{anchor(claim)}">{text(claim.id)}</a>' for claim in claims)
        state = "" if heading == "Proved" and len(claims) > 12 else " open"
        parts.append(f"<details{state}><summary>{heading} ({len(claims)})</summary><p>{links}</p></details>")
    return f'<nav aria-label="Claims">{"".join(parts)}</nav>'


def _claim(result: ClaimResult, file: FileResult, strict: bool, figures: str) -> str:
    entry = result.entry
    source = wording.describe_source(entry)
    facts = [text(source), f"model {model_link(entry.claim.model)}", text(headline(result, strict))]
    parts = [
        f'<header><h3>{badge(result)} <a href="#{anchor(result)}">{text(result.id)}</a></h3>',
        f'<p class="meta">{" · ".join(filter(None, facts))}</p></header>',
        _section(wording.heading_of_says(entry), entry.says and f"<blockquote>{text(entry.says)}</blockquote>"),
        _section("Claim", _statement(result)),
        _section(wording.ARGUMENTS.get(result.verdict, ""), _argument(result)),
        _section("Diagnosis", notes(result.diagnoses), "diagnosis"),
        _section("Why it is open", notes(wording.describe_obstacle(result.obstacle)) if result.obstacle else ""),
        _section("Note", entry.note and f"<p>{text(entry.note)}</p>"),
        _section("Simulation", figures),
        _provenance(result, file),
    ]
    return f'<article class="card {tone(result)}" id="{anchor(result)}">\n{"".join(parts)}\n</article>'


def _section(heading: str, content: str, style: str = "") -> str:
    opening = f'<div class="{style}">' if style else "<div>"
    return f"\n<section><h4>{heading}</h4>{opening}{content}</div></section>" if content else ""


def _statement(result: ClaimResult) -> str:
    claim = result.entry.claim
    described = wording.describe_theorem(claim)
    html = notes(described)
    if isinstance(claim.statement, Jacobian):
        html = notes(note for note in described if not note.depth) + f"<p>{mathml.matrix(claim.statement.rows)}</p>"
    used = notes(describe_background(claim))
    return html + (used and f'<div class="notation">{used}</div>')


def _argument(result: ClaimResult) -> str:
    verdict = result.accepted
    if verdict is None:
        return ""
    theorems = " ".join(f"<span>{text(name)}</span>" for name in dict.fromkeys(verdict.theorems))
    used = theorems and f'<p class="theorems">{theorems}</p>'
    steps = notes(verdict.outline, "ol" if len(verdict.outline) > 1 else "ul")
    values = "".join(map(sentence, wording.describe_witness(result)))
    if result.verdict == "refuted":
        return used + (values and f'<p class="counterexample">{values}</p>') + steps
    steps = steps or "<p>It follows from the assumptions by arithmetic, which the certificate spells out.</p>"
    return used + steps + (values and f'<p class="meta">{values}</p>')


def _provenance(result: ClaimResult, file: FileResult) -> str:
    parts = [f"<code>{text(file.name)}:{result.entry.line}</code>"]
    if (verdict := result.accepted) is not None:
        parts.append(f"arithmetic: {text(', '.join(verdict.methods))}")
        if verdict.obligations:
            parts.append(f"{counted(verdict.obligations, 'obligation')} checked")
    if result.certificate is not None:
        parts.append(f'<a href="../{certificate_path(file.slug, claim_name(result.id))}">certificate</a>')
    return f'\n<p class="provenance">{" · ".join(parts)}</p>'
