"""Reads back the badges, colours, verdict words and tallies of the HTML pages, by their tags and classes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

from certify.runner.pages.elements import Element, parse
from certify.runner.pages.reported import (
    LABEL,
    WORDS,
    Fault,
    Reported,
    added,
    compare,
    own,
    quoted,
    tally_of,
    verdict_words,
)

TONES = ("pass", "fail", "open", "skip", "known")
GROUPS: dict[str, Callable[[Reported], bool]] = {
    "Not as expected": lambda claim: not claim.as_expected,
    "Known errata": lambda claim: claim.as_expected and claim.verdict in ("refuted", "vacuous"),
    "Known to be open": lambda claim: claim.as_expected and claim.verdict == "undecided",
    "Proved": lambda claim: claim.verdict == "proved",
    "Not checked": lambda claim: claim.verdict == "unchecked",
}  # the headings that say something of the claims under them

Anchors = Mapping[str, Reported]


def paper_faults(page: str, claims: Sequence[Reported]) -> Iterator[Fault]:
    root, by_anchor = parse(page), {claim.anchor: claim for claim in claims}
    yield from _figures(root, claims)
    cards = [card for card in root.all("article") if card["id"].startswith("claim-") or _badges(card)]
    yield from compare("card", [(card.line, card["id"]) for card in cards], list(by_anchor))
    heading = ""
    for element in root.all("h2", "article"):
        if element.tag == "h2":
            heading = element.text
        elif claim := by_anchor.get(element["id"]):
            yield from _card(element, claim)
            yield from _group(element, heading, claim)
    for contents in root.all("nav"):
        for group in contents.all("details"):
            yield from _contents(group, by_anchor)


def index_faults(page: str, papers: Mapping[str, Sequence[Reported]]) -> Iterator[Fault]:
    """`papers` has the claims of each slug. It has none for a paper with pages and no rows, which goes unchecked."""
    root = parse(page)
    latest: list[Sequence[Reported]] = []
    for section in root.all("section"):
        links = [link["href"] for heading in section.all("h2") for link in heading.all("a")]
        if not links and not section.of_class("tally") and not _badges(section):
            continue
        slug = re.sub(r"^\.\./|\.(html|md)$", "", links[0]) if links else ""
        if slug not in papers:
            yield section.line, f"shows the paper {quoted(slug)}, which the report does not have"
            continue
        is_earlier = "earlier" in section.classes
        if not is_earlier:
            latest.append(papers[slug])
        if papers[slug]:
            yield from _figures(section, papers[slug])
            yield from _listing(section, papers[slug], is_complete=not is_earlier)
    if all(latest):
        yield from _totals(root, latest)


def _totals(root: Element, papers: Sequence[Sequence[Reported]]) -> Iterator[Fault]:
    claims = [claim for paper in papers for claim in paper]
    headers = root.all("header")
    if not headers:
        yield 0, "lacks its totals"
    for header in headers:
        yield from _figures(header, claims)
        for title in header.all("h1"):
            shown = {noun: number for number, noun in re.findall(r"(\d+) (claim|paper)", title.text)}
            allowed = {"claim": (len(claims), len(own(claims))), "paper": (len(papers),)}
            if any(number not in map(str, allowed[noun]) for noun, number in shown.items()):
                yield _contradicts(title, "the totals")


def _figures(part: Element, claims: Sequence[Reported]) -> Iterator[Fault]:
    """The tallies, their bar, and the count of claims that fail the gate."""
    tallies = [(tally.line, _tally(tally)) for tally in part.of_class("tally")]
    wanted = [tally_of(own(claims))] + [f"added: {tally_of(added(claims))}"] * bool(added(claims))
    yield from compare("tally", tallies, wanted)
    for meter in part.of_class("meter"):
        bar = [(piece["class"], piece["style"]) for piece in meter.all("i")]
        if bar not in [_bar(counted) for counted in (own(claims), added(claims), claims)]:
            yield meter.line, "shows a bar of verdicts that the report does not bear out"
    for outcome in part.of_class("outcome"):
        numbers = re.findall(r"\d+", outcome.text) if "fail" in outcome.classes else ["0"]
        if numbers and numbers[0] not in map(str, _failure_counts(claims)):
            yield _contradicts(outcome, "the outcome")


def _tally(element: Element) -> str:
    return f"added: {element.text.rpartition(': ')[2]}" if "added" in element.classes else element.text


def _bar(claims: Sequence[Reported]) -> list[tuple[str, str]]:
    counts = Counter(claim.verdict for claim in claims)
    return [(word.lower(), f"flex:{counts[verdict]}") for verdict, word in WORDS.items() if counts[verdict]]


def _failure_counts(claims: Sequence[Reported]) -> Iterator[int]:
    """The report does not say whether the run was strict."""
    for counted in (claims, own(claims)):
        yield sum(not claim.as_expected for claim in counted)
        yield sum(not claim.passes_strictly for claim in counted)


def _card(card: Element, claim: Reported) -> Iterator[Fault]:
    yield from _colour(card, claim)
    yield from _labelled(card, claim)
    for header in card.all("header"):
        for facts in header.of_class("meta"):
            yield from _sentence(facts, facts.tail, claim)  # the user's own words come before the link to the model


def _listing(section: Element, claims: Sequence[Reported], is_complete: bool) -> Iterator[Fault]:
    """The index lists the claims of a paper that need attention."""
    by_anchor = {claim.anchor: claim for claim in claims}
    unlisted = {claim.anchor for claim in own(claims) if is_complete and not claim.passes_strictly}
    for item in section.all("li"):
        anchor = next((link["href"].partition("#")[2] for link in item.all("a")), "")
        if anchor not in by_anchor:
            yield _contradicts(item, "the claim")
            continue
        claim = by_anchor[anchor]
        unlisted.discard(anchor)
        yield from _labelled(item, claim)
        for remark in item.of_class("meta") if not claim.as_expected else ():  # otherwise it is the user's note
            yield from _sentence(remark, remark.text.rpartition(" · ")[2], claim)
    for anchor in sorted(unlisted):
        yield section.line, f"lacks the claim {quoted(by_anchor[anchor].id)}"


def _contents(group: Element, by_anchor: Anchors) -> Iterator[Fault]:
    links, heading = group.all("a"), ""
    for summary in group.all("summary"):
        heading, _, count = summary.text.removesuffix(")").rpartition(" (")
        if count.isdecimal() and count != str(len(links)):
            yield _contradicts(summary, "the heading")
    for link in links:
        claim = by_anchor.get(link["href"].removeprefix("#"))
        if claim is None or link.text != claim.shown_id:
            yield _contradicts(link, "a link to the claim")
        else:
            yield from _colour(link, claim)
            yield from _group(link, heading, claim)


def _labelled(part: Element, claim: Reported) -> Iterator[Fault]:
    """One badge with the claim's label, and a link that has its id."""
    badges = _badges(part)
    names = [link.text for link in part.all("a") if link["href"].endswith(f"#{claim.anchor}")]
    shown = [(badge.line, f"{badge.text}: {names[0] if names else ''}") for badge in badges]
    yield from compare("badge", shown, [f"{claim.label}: {claim.shown_id}"])
    for badge in badges:
        yield from _colour(badge, claim)


def _badges(part: Element) -> list[Element]:
    return [badge for badge in part.of_class("badge") if re.match(LABEL, badge.text)]


def _colour(element: Element, claim: Reported) -> Iterator[Fault]:
    wanted = {WORDS[claim.verdict].lower()} | ({"known"} if claim.label.endswith("(expected)") else set())
    if element.classes.intersection(TONES) != wanted:
        yield element.line, f"shows {quoted(claim.id)} in another colour than that of {claim.label}"


def _group(element: Element, heading: str, claim: Reported) -> Iterator[Fault]:
    if heading in GROUPS and not GROUPS[heading](claim):
        yield element.line, f"shows {quoted(claim.id)} under {quoted(heading)}, but the report has it as {claim.label}"


def _sentence(element: Element, text: str, claim: Reported) -> Iterator[Fault]:
    if verdict_words(text) not in ((), claim.verdict_words):
        yield element.line, f"says {quoted(text.strip(' ·'))} of {quoted(claim.id)}, which the report does not bear out"


def _contradicts(element: Element, what: str) -> Fault:
    return element.line, f"shows {what} {quoted(element.text)}, which the report does not bear out"
