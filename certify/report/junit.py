"""`junit.xml`: the gate as a test run. It is the only report with times."""

from __future__ import annotations

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from certify.report.text import one_line, spelt_out
from certify.report.wording.explanation import explanation, headline
from certify.results import ClaimResult, Problem, Run

JUNIT = "junit.xml"


def render(run: Run) -> str:
    root = Element("testsuites", name="certify")
    for file in run.files:
        if cases := [_case(file.name, claim, run.strict) for claim in file.claims if claim.selected]:
            root.append(_suite(file.name, cases))
    root.extend([_suite(error.file, [_bad_file(error)]) for error in run.errors])
    _add_totals(root)
    indent(root)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + tostring(root, encoding="unicode") + "\n"


def _suite(file: str, cases: Iterable[Element]) -> Element:
    suite = Element("testsuite", name=one_line(file))
    suite.extend(cases)
    _add_totals(suite)
    return suite


def _case(file: str, claim: ClaimResult, strict: bool) -> Element:
    case = _testcase(claim.id, file, claim.entry.line, claim.seconds)
    if claim.added:
        SubElement(SubElement(case, "properties"), "property", name="added", value="true")
    if not claim.passes(strict):
        failure = SubElement(case, "failure", type=claim.verdict, message=headline(claim, strict))
        failure.text = "\n".join(explanation(claim))
    elif claim.verdict == "unchecked":
        SubElement(case, "skipped", message=" ".join(explanation(claim)))
    return case


def _bad_file(error: Problem) -> Element:
    case = _testcase(error.file, error.file, error.line, 0.0)
    SubElement(case, "error", type="input", message=one_line(str(error)))
    return case


def _testcase(name: str, file: str, line: int, seconds: float) -> Element:
    file = spelt_out(file)
    return Element("testcase", name=spelt_out(name), classname=file, file=file, line=str(line), time=f"{seconds:.4f}")


def _add_totals(parent: Element) -> None:
    for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        parent.set(attribute, str(len(list(parent.iter(tag)))))
    parent.set("time", f"{sum(float(case.attrib['time']) for case in parent.iter('testcase')):.4f}")
