"""Reads the `report.json` of an earlier run. It may have been edited, so its shape is checked."""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from certify.report.jsonreport import FORMAT, REPORT, Row
from certify.results import VERDICTS, Obstacle, Simulation
from certify.runner import jsontext
from certify.runner.errors import Unreadable


def read_rows(folder: Path) -> list[Row]:
    data = jsontext.parse(jsontext.read_text(folder / REPORT), floats=True)
    if not isinstance(data, dict) or data.get("format") != FORMAT or not isinstance(data.get("claims"), list):
        raise Unreadable(f"is not a report of format {FORMAT}")
    for number, row in enumerate(data["claims"], start=1):
        if not isinstance(row, dict) or not all(isinstance(row.get(key), str) for key in ("file", "id")):
            raise Unreadable(f"has no file and id for claim number {number}")
        if row.get("verdict") not in VERDICTS:
            raise Unreadable(f"has no known verdict for claim number {number}")
        if not _is_finite(row):
            raise Unreadable(f"has a number out of range for claim number {number}")
    return list(data["claims"])


def obstacle_of(row: Row) -> Obstacle | None:
    """Why the claim of this row was undecided, if the row says so."""
    match row:
        case {"verdict": "undecided", "reason": str(reason), "tried": list(tried), "suggestion": str(suggestion)}:
            simulation, left_open = _simulation(row.get("simulation")), tuple(_left_open(row.get("left_open")))
            advice = tuple(map(str, _items(row.get("advice"))))
            return Obstacle(reason, tuple(map(str, tried)), suggestion, simulation, left_open, advice)
    return None


def _items(data: Any) -> list[Any]:
    return data if isinstance(data, list) else []


def _left_open(data: Any) -> Iterator[tuple[str, str]]:
    for item in _items(data):
        match item:
            case {"purpose": str(purpose), "relation": str(relation)}:
                yield purpose, relation


def _is_finite(row: Row) -> bool:
    """A run may write the row again, and JSON has no spelling for the infinity that `1e999` is read as."""
    try:
        jsontext.compact(row)
    except ValueError:
        return False
    return True


def _simulation(data: Any) -> Simulation | None:
    match data:
        case {"values": dict(values), "start": dict(start), "remark": str(remark)}:
            if all(isinstance(value, float) and math.isfinite(value) for value in (*values.values(), *start.values())):
                return Simulation(tuple(values.items()), tuple(start.items()), remark)
    return None
