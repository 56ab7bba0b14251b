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
    """A certificate for the kernel, if one was found; otherwise what was tried and what simulation suggests."""

    certificate: dict[str, Any] | None
    tried: tuple[str, ...] = ()
    suggestion: str = ""
    run: SuspiciousRun | None = None
