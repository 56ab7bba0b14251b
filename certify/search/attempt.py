"""What a search hands back."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class SuspiciousRun:
    """A simulated solution that seems to contradict a claim. It is a hint and proves nothing."""

    values: dict[str, float]
    start: dict[str, float]
    remark: str


@dataclass(frozen=True)
class Attempt:
    """A certificate for the kernel, if one was found; otherwise why not, and what was tried and seen."""

    certificate: dict[str, Any] | None
    tried: tuple[str, ...] = ()
    suggestion: str = ""
    run: SuspiciousRun | None = None
    reason: str = "the search found no certificate"
    left_open: tuple[tuple[str, str], ...] = ()  # what an attempt had to show, and the relation that it could not
    out_of_time: bool = False
    has_values: bool = True  # whether some were found that meet the assumptions; no proof is tried before that
