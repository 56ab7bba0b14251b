"""A draft as the text of a claim file."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict

from certify.draft.sheet import Proposal, Sheet, Value
from certify.report.text import one_line
from certify.spec.claims import Model, Paper
from certify.spec.model_reader import PARAMETER_KEYS
from certify.spec.writer import write_expression, write_relation

WIDTH = 120

_PLAIN = re.compile(r"(?:[\w(]|-\S)(?:[\w().,*/^+=<>~ -]|!=)*(?<! )")
_YAML_WORDS = ("null", "true", "false")


def write_draft(paper: Paper, sheets: Sequence[Sheet], heading: Sequence[str] = (), ending: Sequence[str] = ()) -> str:
    """The claims are the sheets' `proposals`, whatever follows from each aside."""
    lines = [*_comments(heading), "format: 1"]
    if details := {key: one_line(text) for key, text in asdict(paper).items() if text}:
        lines += _block("paper", details, "", flow=False)
    lines.append("models:")
    for sheet in sheets:
        lines += ["  " + line for line in _comments(sheet.remarks)]
        lines.append(f"  {_scalar(sheet.model.name)}:")
        for key, value in _model(sheet.model, sheet.parent).items():
            lines += _block(key, value, "    ", flow=key not in ("odes", "let", "points"))
    lines.append("claims:")
    for sheet in sheets:
        for proposal in sheet.proposals:
            fields = _claim(proposal, sheet.model.name if sheets[1:] else "")
            first, *rest = (line for key, value in fields.items() for line in _block(key, value, "    "))
            lines += ["  - " + first.lstrip(), *rest]
    return "\n".join([*lines, *_comments(ending), ""])


def _model(model: Model, parent: Model | None) -> dict[str, Value]:
    fields: dict[str, Value] = {}
    if parent is None:
        domain = list(map(write_relation, model.domain))
        kinds = {kind: [name for name, k in model.parameters if k == kind] for kind in PARAMETER_KEYS}
        fields["odes"] = dict(zip(model.states, map(write_expression, model.odes), strict=True))
        fields["domain"] = [] if domain == [f"{x} > 0" for x in model.states] else domain or "real"
        fields["parameters"] = {kind: names for kind, names in kinds.items() if names}
        fields["assume"] = list(map(write_relation, model.assume))
    else:
        fields["extends"] = parent.name
    inherited = (*parent.values, *parent.lets, *parent.points) if parent else ()
    for key, pairs in (("values", model.values), ("let", model.lets)):
        fields[key] = {name: write_expression(value) for name, value in pairs if (name, value) not in inherited}
    fields["points"] = {
        point.name: {"where": list(map(write_relation, point.where))}
        if point.coordinates is None
        else list(map(write_expression, point.coordinates))
        for point in model.points
        if point not in inherited
    }
    return {key: value for key, value in fields.items() if value}


def _claim(proposal: Proposal, model: str) -> dict[str, Value]:
    fields: dict[str, Value] = {"id": proposal.id, "says": proposal.says, "model": model, "assume": proposal.assume}
    note = {"note": proposal.note} if proposal.note else {}
    return {key: value for key, value in fields.items() if value} | {proposal.kind: proposal.body} | note


def _block(key: str, value: Value, indent: str, flow: bool = True) -> Iterator[str]:
    """On one line if `flow` allows it and it fits."""
    head = f"{indent}{_scalar(key)}:"
    if isinstance(value, str):
        yield f"{head} {_scalar(value)}"
    elif isinstance(value, int) or (flow and len(f"{head} {_flow(value)}") <= WIDTH):
        yield f"{head} {_flow(value)}"
    elif isinstance(value, Mapping):
        yield head
        yield from (line for name, item in value.items() for line in _block(name, item, indent + "  "))
    else:
        yield head
        yield from (f"{indent}  - {_scalar(item) if isinstance(item, str) else _flow(item)}" for item in value)


def _flow(value: Value) -> str:
    if isinstance(value, str):
        return _scalar(value, in_brackets=True)
    if isinstance(value, int):
        return json.dumps(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(item)}" for key, item in value.items()) + "}"
    return f"[{', '.join(map(_flow, value))}]"


def _scalar(text: str, in_brackets: bool = False) -> str:
    is_plain = _PLAIN.fullmatch(text) and text.lower() not in _YAML_WORDS and not (in_brackets and "," in text)
    return text if is_plain else json.dumps(text, ensure_ascii=not text.isprintable())


def _comments(lines: Sequence[str]) -> list[str]:
    return [f"# {'  ' * line.startswith(' ')}{one_line(line)}".rstrip() for line in lines]
