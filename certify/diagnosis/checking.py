"""What all findings share: the kernel's word on a variant, and places and lists in a sentence."""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel import reading
from certify.kernel.check import check
from certify.kernel.errors import insist
from certify.kernel.verdict import Verdict
from certify.spec.claims import Claim


def require(variant: Claim, certificate: object, status: str = "proved") -> Verdict:
    verdict = check(variant, certificate)
    insist(verdict.status == status, f"the variant is not {status}")
    return verdict


def read_places(value: object, among: Sequence[object]) -> list[int]:
    places = [reading.integer(place, 0, len(among) - 1) for place in reading.items(value)]
    insist(places and len(set(places)) == len(places), "distinct places were expected")
    return places


def gaps(formulas: Sequence[object]) -> str:
    return listed(["{}"] * len(formulas))


def listed(items: Sequence[str]) -> str:
    """As in "a, b and c"."""
    return f"{', '.join(items[:-1])} and {items[-1]}" if items[1:] else "".join(items)
