"""What a row of the report lets a page show.

Stored pages must stand in every later release. So the words here are those that releases have written, and do not
come from the code that words today's pages.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from certify.report.jsonreport import Row
from certify.report.names import claim_name
from certify.report.text import one_line, shorten

WORDS = {"proved": "PASS", "refuted": "FAIL", "vacuous": "FAIL", "undecided": "OPEN", "unchecked": "SKIP"}
VERDICT = "|".join(WORDS)
LABEL = "(?:PASS|FAIL|OPEN|SKIP)"
MAX_QUOTED = 200

Fault = tuple[int, str]  # a line of the page, or 0, and what is wrong there


@dataclass(frozen=True)
class Reported:
    id: str
    verdict: str
    expected: str
    is_added: bool

    @property
    def shown_id(self) -> str:
        return one_line(self.id)

    @property
    def anchor(self) -> str:
        return f"claim-{claim_name(self.id)}"

    @property
    def as_expected(self) -> bool:
        return self.verdict == self.expected or (self.verdict, self.expected) == ("proved", "undecided")

    @property
    def passes_strictly(self) -> bool:
        return self.as_expected and self.verdict in ("proved", "unchecked")

    @property
    def label(self) -> str:
        word = WORDS[self.verdict]
        if word in ("FAIL", "OPEN"):
            return f"{word} (expected)" if self.as_expected else word
        return word if self.as_expected else f"{word} (unexpected)"

    @property
    def verdict_words(self) -> tuple[str, ...]:
        """Those of a sentence such as `refuted, where proved was expected`."""
        return (self.verdict,) if self.as_expected else (self.verdict, self.expected)


def reported(rows: Iterable[Row]) -> list[Reported]:
    return [Reported(row["id"], row["verdict"], str(row.get("expected")), bool(row.get("added"))) for row in rows]


def own(claims: Iterable[Reported]) -> list[Reported]:
    return [claim for claim in claims if not claim.is_added]


def added(claims: Iterable[Reported]) -> list[Reported]:
    return [claim for claim in claims if claim.is_added]


def verdict_words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(rf"\b(?:{VERDICT})\b", text))


def tally_of(claims: Iterable[Reported]) -> str:
    counts = Counter(claim.verdict for claim in claims)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in WORDS if counts[verdict]) or "no claims"


def quoted(text: str) -> str:
    return f"`{shorten(one_line(text), MAX_QUOTED)}`"


def compare(what: str, shown: Sequence[tuple[int, str]], wanted: Iterable[str]) -> Iterator[Fault]:
    """`shown`, each with its line, are the same as `wanted`, in any order."""
    left = Counter(wanted)
    for line, item in shown:
        if left[item] > 0:
            left[item] -= 1
        else:
            yield line, f"shows the {what} {quoted(item)}, which the report does not bear out"
    for item in left.elements():
        yield 0, f"lacks the {what} {quoted(item)}"
