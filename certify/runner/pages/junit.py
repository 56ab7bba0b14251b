"""Reads back `junit.xml`. It has the claims that the latest run was asked for, which need not be all."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from xml.etree.ElementTree import Element, ParseError, fromstring

from certify.runner.pages.reported import Fault, Reported, quoted, verdict_words

TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}

Claims = Mapping[tuple[str, str], Sequence[Reported]]  # by file and id; two files may have one name


def faults(text: str, claims: Claims) -> Iterator[Fault]:
    if "<!DOCTYPE" in text:
        yield 0, "has a document type, which certify never writes"
        return
    try:
        root = fromstring(text)
    except ParseError as error:
        yield error.position[0], "is not well-formed XML"
        return
    for suite in (root, *root.findall("testsuite")):
        for attribute, tag in TOTALS.items():
            count = len(list(suite.iter(tag)))
            if suite.get(attribute) != str(count):
                yield 0, f"misstates `{attribute}` of {quoted(suite.get('name', ''))}, of which it lists {count}"
    for case in root.iter("testcase"):
        yield from _case(case, claims)


def _case(case: Element, claims: Claims) -> Iterator[Fault]:
    file, id = case.get("file", ""), case.get("name", "")
    candidates = claims.get((file, id), ())
    if case.find("error") is not None and id == file:  # a file that could not be read
        return
    if not candidates:
        yield 0, f"shows {quoted(id)} of {quoted(file)}, which the report does not have"
    elif not any(_agrees(case, claim) for claim in candidates):
        yield 0, f"shows another outcome for {quoted(id)} of {quoted(file)} than {candidates[0].label}"


def _agrees(case: Element, claim: Reported) -> bool:
    failure, is_skipped = case.find("failure"), case.find("skipped") is not None
    if failure is None:
        return claim.as_expected and is_skipped == (claim.verdict == "unchecked")
    says_verdict = verdict_words(failure.get("message", "")) in ((), claim.verdict_words)
    return not claim.passes_strictly and failure.get("type") == claim.verdict and says_verdict
