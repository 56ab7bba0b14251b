"""Load a claim file. Whatever is wrong with it, the only exception is `InputError`."""

from __future__ import annotations

import os

from certify.spec import limits
from certify.spec.claims import Claim, ClaimFile, Entry, Model, Paper
from certify.spec.decoding import clean_text, read_file
from certify.spec.document import read_document
from certify.spec.errors import listing, quote, suggest
from certify.spec.model_reader import read_models
from certify.spec.nodes import Node
from certify.spec.scope import Scope
from certify.spec.statements import KINDS

FILE_KEYS = ("format", "paper", "models", "claims")
PAPER_KEYS = ("title", "authors", "year", "doi", "url")
CLAIM_KEYS = ("id", "model", "assume", "source", "says", "note", "added", "expect", "hint", *KINDS)
VERDICTS = ("proved", "refuted", "vacuous", "undecided", "unchecked")

_Models = dict[str, tuple[Model, Scope]]


def load(path: str | os.PathLike[str], require_claims: bool = True) -> ClaimFile:
    """Read the file at `path`. Without `require_claims`, it may have models alone."""
    name = os.fspath(path)
    return load_text(read_file(name), name, require_claims)


def load_text(text: str, path: str = "<text>", require_claims: bool = True) -> ClaimFile:
    root = read_document(clean_text(text, path), path)
    _check_format(root)
    fields = root.fields("a claim file", FILE_KEYS, required=("models",))
    paper = _read_paper(fields["paper"]) if "paper" in fields else Paper()
    models = read_models(fields["models"])
    entries = _read_entries(fields["claims"], models) if "claims" in fields else ()
    if require_claims and not entries:
        raise fields.get("claims", root).error("the file has no claims: list them under `claims`")
    return ClaimFile(path, paper, tuple(model for model, _ in models.values()), entries)


def _check_format(root: Node) -> None:
    """Look at `format` before the other keys, which a later format may have changed."""
    for key, value in root.pairs("a claim file"):
        if key.text == "format" and value.string("`format`") not in ("1", "1.0"):
            raise value.error(f"this version of certify reads format 1, not {quote(value.text)}")


def _read_paper(node: Node) -> Paper:
    texts = {}
    for key, value in node.fields("`paper`", PAPER_KEYS).items():
        parts = value.items("`authors`") if key == "authors" else [value]
        texts[key] = ", ".join(part.string(f"`{key}`") for part in parts)
    return Paper(**texts)


def _read_entries(node: Node, models: _Models) -> tuple[Entry, ...]:
    if node.shape == "mapping":
        raise node.error("`claims` must be a list: start each claim with `- id: ...`")
    items = [] if node.is_empty() else node.sequence("`claims`")
    if len(items) > limits.MAX_CLAIMS:
        raise node.error(f"there are more claims than the limit of {limits.MAX_CLAIMS:,}")
    entries: dict[str, Entry] = {}
    for item in items:
        fields = item.fields("a claim", CLAIM_KEYS, required=("id",))
        entry = _read_entry(item, fields, models)
        if entry.id in entries:
            raise fields["id"].error(f"the id {quote(entry.id)} is repeated (first on line {entries[entry.id].line})")
        entries[entry.id] = entry
    return tuple(entries.values())


def _read_entry(node: Node, fields: dict[str, Node], models: _Models) -> Entry:
    claim_id = _read_id(fields["id"])
    what = f"claim {quote(claim_id)}"
    kinds = [key for key in fields if key in KINDS]
    if not kinds:
        raise node.error(f"{what} states nothing: it needs one of {listing(KINDS)}")
    if len(kinds) > 1:
        raise fields[kinds[1]].error(f"{what} has several kinds ({listing(kinds)}): make one claim of each")
    kind = kinds[0]
    model, scope = _choose_model(node, fields.get("model"), what, models)
    if not model.states and kind not in ("holds", "unchecked"):
        raise fields[kind].error(f"`{kind}` needs `odes`, and model {quote(model.name)} has none")
    statement = KINDS[kind](fields[kind], scope)
    assume = (
        scope.relations(fields["assume"], "a claim's `assume`", states=kind == "holds") if "assume" in fields else ()
    )
    hint = scope.expression(fields["hint"], "`hint`") if "hint" in fields else None
    expect = "unchecked" if kind == "unchecked" else "proved"
    if "expect" in fields:
        expect = fields["expect"].word("`expect`", VERDICTS)
    texts = {key: fields[key].string(f"`{key}`") for key in ("source", "says", "note") if key in fields}
    added = _is_added(fields.get("added"), texts.get("source", ""))
    return Entry(claim_id, kind, Claim(model, assume, statement, hint), expect, node.line + 1, added=added, **texts)


def _is_added(node: Node | None, source: str) -> bool:
    by_source = source.strip().lower() == "added"
    if node is None:
        return by_source
    added = node.boolean("`added`")
    if by_source and not added:
        raise node.error("`added: false` contradicts `source: added`: give the place in the paper as the source")
    return added


def _read_id(node: Node) -> str:
    claim_id = node.filled_string("`id`")
    if len(claim_id) > limits.MAX_ID_LENGTH:
        raise node.error(f"the id is longer than the limit of {limits.MAX_ID_LENGTH} characters")
    if not claim_id.isprintable():
        raise node.error(f"the id {quote(claim_id)} holds a line break or an invisible character")
    return claim_id


def _choose_model(claim: Node, node: Node | None, what: str, models: _Models) -> tuple[Model, Scope]:
    if node is None:
        if len(models) > 1:
            raise claim.error(f"{what} needs the key `model`, since the file has several: {listing(models)}")
        return next(iter(models.values()))
    name = node.filled_string("`model`")
    if name not in models:
        raise node.error(f"there is no model {quote(name)}{suggest(name, models) or '; there are ' + listing(models)}")
    return models[name]
