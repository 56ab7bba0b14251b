"""`report.json`: the verdicts, for programs and for `recheck`. It holds no times."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from certify.report.names import certificate_path, claim_name
from certify.results import ClaimResult, FileResult, Problem, Run

REPORT = "report.json"
FORMAT = 1

Row = dict[str, Any]


def rows(run: Run) -> list[Row]:
    return [_row(file, claim) for file in run.files for claim in file.claims]


def render(claims: Sequence[Row], errors: Sequence[Problem] = ()) -> str:
    """One claim a line, so that a diff shows which claims changed."""
    text = f'{{"format": {FORMAT}, "claims": {_lines(claims)}'
    if errors:
        text += f', "errors": {_lines([asdict(error) for error in errors])}'
    return text + "}\n"


def _row(file: FileResult, claim: ClaimResult) -> Row:
    row: Row = {
        "file": file.name,
        "id": claim.id,
        "verdict": claim.verdict,
        "expected": claim.entry.expect,
        "certificate": None if claim.certificate is None else certificate_path(file.slug, claim_name(claim.id)),
    }
    if claim.added:
        row["added"] = True
    if claim.witness:
        row["witness"] = claim.witness
    if obstacle := claim.obstacle:
        row |= {"reason": obstacle.reason, "tried": obstacle.tried, "suggestion": obstacle.suggestion}
        if obstacle.left_open:
            row["left_open"] = [{"purpose": purpose, "relation": relation} for purpose, relation in obstacle.left_open]
        if obstacle.advice:
            row["advice"] = obstacle.advice
        if run := obstacle.simulation:
            row["simulation"] = {"values": dict(run.values), "start": dict(run.start), "remark": run.remark}
    return row


def _lines(items: Sequence[Row]) -> str:
    return "[" + ",".join("\n " + json.dumps(item) for item in items) + "\n]"
