"""Reads back the tallies, tables, headings and verdict lines of a Markdown page."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import unescape

from certify.runner.pages.reported import LABEL, Fault, Reported, added, compare, own, tally_of, verdict_words

OWN_TALLY = "Claim file "
ADDED_TALLY = "The paper does not make these claims"
HEADING = re.compile(rf"#{{2,6}} +({LABEL}[^:]*): ?(.*)")
VERDICT_LINE = re.compile(r"[-*+] +\*\*Verdict:\*\*(.*)")
RULE = re.compile(r"[-:| ]+")

Lines = Sequence[tuple[int, str]]


def faults(page: str, claims: Sequence[Reported]) -> Iterator[Fault]:
    lines = [(number, line.strip(" \t\r")) for number, line in enumerate(page.split("\n"), start=1)]
    border = next((number for number, line in lines if line.startswith(ADDED_TALLY)), len(lines))
    rows = list(_table_rows(lines))
    yield from compare("tally", _tallies(lines, OWN_TALLY), [tally_of(own(claims))])
    yield from compare("row", [row for row in rows if row[0] <= border], map(_row, own(claims)))
    added_tallies = [tally_of(added(claims))] if added(claims) else []
    yield from compare("tally of added claims", _tallies(lines, ADDED_TALLY), added_tallies)
    yield from compare("row of an added claim", [row for row in rows if row[0] > border], map(_row, added(claims)))
    wanted = [_section(claim.label, claim.shown_id, [claim.verdict_words]) for claim in claims]
    yield from compare("heading and verdict", list(_sections(lines)), wanted)


def _tallies(lines: Lines, opening: str) -> Lines:
    return [(number, line.rpartition(": ")[2].removesuffix(".")) for number, line in lines if line.startswith(opening)]


def _table_rows(lines: Lines) -> Iterator[tuple[int, str]]:
    """A table runs from the rule under its head to the next empty line."""
    is_in_table = False
    for number, line in lines:
        if not line:
            is_in_table = False
        elif is_in_table:
            cells = [_plain(cell) for cell in re.findall(r"(?:\\.|[^\\|])+", line)]
            yield number, " | ".join(cells[:2] + cells[3:])
        elif "|" in line and RULE.fullmatch(line):
            is_in_table = True


def _row(claim: Reported) -> str:
    return f"{claim.label} | {claim.shown_id} | {claim.verdict}"


def _sections(lines: Lines) -> Iterator[tuple[int, str]]:
    """Each heading of a claim, with the verdict lines that follow it."""
    sections: list[tuple[int, str, str, list[tuple[str, ...]]]] = []
    for number, line in lines:
        if heading := HEADING.fullmatch(line):
            sections.append((number, heading[1], _plain(heading[2]), []))
        elif verdict := VERDICT_LINE.fullmatch(line):
            if not sections:
                sections.append((number, "no heading", "", []))
            sections[-1][3].append(verdict_words(verdict[1]))
    return ((number, _section(label, id, verdicts)) for number, label, id, verdicts in sections)


def _section(label: str, id: str, verdicts: Sequence[Sequence[str]]) -> str:
    stated = "; ".join(", expected ".join(words) for words in verdicts)
    return f"{label}: {id} ({stated or 'no verdict'})"


def _plain(markup: str) -> str:
    """The user's text, from the escapes that keep it text."""
    text = markup.strip(" ").replace("<span>\\$</span>", "$")
    return re.sub(r"\\(.)|&\w+;", lambda found: found[1] or unescape(found[0]), text)
