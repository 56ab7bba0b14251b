"""A target, and whether a measurement meets it."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Target:
    text: str
    met: bool

    def __str__(self) -> str:
        return f"{'met' if self.met else 'missed':<8}{self.text}"


def at_most(what: str, value: float, limit: float, unit: str) -> Target:
    return Target(f"{what}: {value:.2f} {unit} (at most {limit:.4g})", value <= limit)
