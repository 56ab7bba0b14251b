"""A claim that the paper does not make is never listed or counted among the paper's."""

import io
import re
from xml.etree import ElementTree

import pytest

from certify.kernel.argument import Argument
from certify.kernel.verdict import SEAL, Verdict
from certify.report import jsonreport, junit, markdown
from certify.report.html.index import render_index
from certify.report.html.paper import render_paper
from certify.report.terminal import github
from certify.report.terminal.console import Console
from certify.report.terminal.summary import say_summary
from certify.results import ClaimResult, FileResult, Run
from certify.spec.errors import InputError
from certify.spec.loader import load_text

MODELS = "models: {m: {parameters: {positive: [r]}}}\n"
SOURCE = load_text(f"""{MODELS}
claims:
  - {{id: ours, source: added, says: It is large., holds: r > 2, expect: refuted}}
  - {{id: theirs, source: Theorem 1, holds: r > 1, expect: refuted}}
  - {{id: repaired, source: Theorem 1, added: true, holds: r > 3}}
  - {{id: lemma, source: Lemma 1, added: false, holds: r > 0}}
""")


def decided(entry, status):
    return ClaimResult(entry, Verdict(status, Argument(), ("symbolic",), (), 0, SEAL), "{}\n")


FILE = FileResult(SOURCE, "a.yaml", "a", tuple(map(decided, SOURCE.entries, ["refuted"] * 3 + ["proved"])))
RUN = Run((FILE,))


def test_both_spellings_are_read_and_may_not_contradict():
    assert [claim.added for claim in RUN.claims] == [True, False, True, False]
    assert load_text(MODELS + "claims: [{id: c, source: Added, holds: r > 0}]").entries[0].added
    with pytest.raises(InputError, match=":2: `added: false` contradicts `source: added`"):
        load_text(MODELS + "claims: [{id: c, source: added, added: false, holds: r > 0}]")


def test_an_added_claim_still_counts_for_the_gate():
    assert [claim.id for claim in RUN.failures] == ["repaired"]


def test_markdown_has_them_in_a_section_and_a_count_of_their_own():
    own, added = markdown.GITHUB.page(FILE).split("## Added claims")
    assert "`a.yaml`: 1 proved, 1 refuted." in own and "ours" not in own and "repaired" not in own
    assert "The paper does not make these claims: 2 refuted." in added and "The paper says" not in added
    assert added.count("- **Source:** added, not the paper's claim") == 2 and "beside Theorem 1" in added
    overview = markdown.NOTEBOOK.overview(RUN)
    assert overview.index("theirs") < overview.index("does not make these claims") < overview.index("ours")


def test_html_does_not_list_them_as_errata():
    page = render_paper(FILE, False, lambda result: "")
    groups = {part.split("<")[0]: re.findall('<article[^>]*id="claim-(\\w+)', part) for part in page.split("<h2>")[1:]}
    assert groups == {
        "Known errata": ["theirs"],
        "Proved": ["lemma"],
        "Added claims, which the paper does not make": ["repaired", "ours"],
    }
    index = render_index(RUN)
    assert "2 claims in 1 paper" in index
    assert index.index(">theirs<") < index.index("Added claims") < index.index(">ours<")
    for text in (page, index):
        assert '<p class="tally">1 proved, 1 refuted</p>' in text and "not the paper's: 2 refuted" in text


def test_the_terminal_counts_them_apart_and_marks_each():
    stream = io.StringIO()
    say_summary(Console(stream), RUN, explain_all=False, list_exceptions=True)
    assert "a.yaml: 1 proved, 1 refuted; added, and not the paper's: 2 refuted" in stream.getvalue()
    assert "2 claims: 1 proved, 1 refuted; 2 added: 2 refuted" in stream.getvalue()
    assert "ours (added, not the paper's claim)" in stream.getvalue() and "not the paper's" in repr(RUN)


def test_programs_can_tell_them():
    assert [row.get("added") for row in jsonreport.rows(RUN)] == [True, None, True, None]
    cases = ElementTree.fromstring(junit.render(RUN).encode()).iter("testcase")
    assert [case.get("name") for case in cases if case.find(".//property[@name='added']") is not None] == [
        "ours",
        "repaired",
    ]
    assert "The paper does not make this claim" in github.annotate_run(RUN)[0]
