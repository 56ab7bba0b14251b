"""The lets and points that a claim names, directly or through its model's equations and assumptions."""

from __future__ import annotations

from dataclasses import is_dataclass
from functools import lru_cache
from typing import Any

from certify.kernel.meaning import Meaning
from certify.spec.claims import Claim
from certify.spec.syntax import Expr


def used_names(claim: Claim, meaning: Meaning) -> frozenset[str]:
    return _used(meaning, (claim.statement, claim.assume)) | _used_by_model(meaning)


@lru_cache(maxsize=16)
def _used(meaning: Meaning, pieces: tuple[Any, ...]) -> frozenset[str]:
    return _reached(meaning, list(pieces))


@lru_cache(maxsize=16)
def _used_by_model(meaning: Meaning) -> frozenset[str]:
    return _reached(meaning, [meaning.model.odes, meaning.model.domain, meaning.model.assume])


def _reached(meaning: Meaning, pending: list[Any]) -> frozenset[str]:
    """`pending` holds pieces of a claim or model, and names."""
    used: set[str] = set()
    while pending:
        item = pending.pop()
        if isinstance(item, Expr):
            pending += item.args
            pending += [item.text] if item.op in ("name", "coordinate", "at", "trace", "det") else []
        elif isinstance(item, str) and item not in used:
            used.add(item)
            pending.append(meaning.points.get(item) or meaning.lets.get(item))
        elif isinstance(item, tuple):
            pending += item
        elif is_dataclass(item):
            pending += [part for name, part in vars(item).items() if name == "point" or not isinstance(part, str)]
    return frozenset(used)
