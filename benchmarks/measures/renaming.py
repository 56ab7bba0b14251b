"""Rewrites a claim file into one that says the same, with other names or with its states in reverse order."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

Document = dict[str, Any]  # a claim file as plain YAML data, with every scalar as text

NAME = re.compile(r"(?<!\w)[^\W\d]\w*+(?!\s*\()")  # neither a function nor a part of a number
NAMED_KEYS = ("odes", "let", "points", "values", "ultimate_bounds")
PROSE = ("id", "model", "extends", "source", "says", "note", "expect", "unchecked", "printed")


def read(path: Path) -> Document:
    return yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)


def write(document: Document, path: Path) -> None:
    path.write_text(yaml.safe_dump(document, sort_keys=False, allow_unicode=True, width=10**6), encoding="utf-8")


def symbols(document: Document) -> list[str]:
    """The states, parameters, abbreviations and points of every model."""
    found: set[str] = set()
    for model in document["models"].values():
        found.update(*(model.get(key, ()) for key in ("odes", "let", "points")), *model.get("parameters", {}).values())
    return sorted(found)


def renamed(document: Document, names: Mapping[str, str]) -> Document:
    def visit(node: Any, named_keys: bool = False) -> Any:
        if isinstance(node, str):
            return NAME.sub(lambda match: names.get(match[0], match[0]), node)
        if isinstance(node, list):
            return [visit(item) for item in node]
        if named_keys:
            return {visit(key): visit(value) for key, value in node.items()}
        return {key: value if key in PROSE else visit(value, key in NAMED_KEYS) for key, value in node.items()}

    models = {name: visit(model) for name, model in document["models"].items()}
    return document | {"models": models, "claims": visit(document["claims"])}


def with_states_reversed(document: Document) -> Document:
    models = {name: _reversed_model(model) for name, model in document["models"].items()}
    return document | {"models": models, "claims": [_reversed_claim(claim) for claim in document["claims"]]}


def _reversed_model(model: Document) -> Document:
    model = dict(model)
    if "odes" in model:
        model["odes"] = dict(reversed(model["odes"].items()))
    if "points" in model:
        model["points"] = {name: p[::-1] if isinstance(p, list) else p for name, p in model["points"].items()}
    return model


def _reversed_claim(claim: Document) -> Document:
    if "jacobian" in claim:
        return claim | {"jacobian": claim["jacobian"] | {"is": [row[::-1] for row in claim["jacobian"]["is"][::-1]]}}
    for kind in ("converges", "extinct"):
        if isinstance(start := claim.get(kind, {}).get("from"), list):  # for relations the order means nothing
            return claim | {kind: claim[kind] | {"from": start[::-1]}}
    return claim
