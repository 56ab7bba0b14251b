"""What the reports show, and that a user's text stays text in each."""

import io
import json
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from certify.kernel.argument import Argument
from certify.kernel.argument.algebra import Algebra, Equilibrium
from certify.kernel.formulas.terms import ONE
from certify.kernel.verdict import SEAL, Verdict
from certify.report import jsonreport, junit, markdown
from certify.report.terminal import github
from certify.report.terminal.console import Console
from certify.report.terminal.progress import Bar, Lines
from certify.report.terminal.summary import say_summary
from certify.results import ClaimResult, FileResult, Obstacle, Run
from certify.spec.claims import Paper
from certify.spec.loader import load_text

SOURCE = load_text("""
models: {m: {odes: {x: x*(r - x)}, parameters: {positive: [r]}}}
claims:
  - {id: fine, source: Lemma 1, holds: r > 0}
  - {id: erratum, holds: r > 1, expect: refuted}
  - {id: surprise, holds: r > 2}
""")
NASTY = "<img src=x>](x) `a` $b$ | *c*\n# d\r::error::e \x1b[2J\x00\u202e\ud800\uffff &amp; ]]>"


class Terminal(io.StringIO):
    def isatty(self):
        return True


def decided(entry, status):
    argument = Argument(((Equilibrium((ONE / 2,)), 0), (Algebra.NO_OTHER_EQUILIBRIUM, 3)))
    verdict = Verdict(status, argument, ("symbolic",), (("r", "1/2"),), 1, SEAL)
    return ClaimResult(entry, verdict, "{}\n")


@pytest.fixture
def file():
    claims = tuple(map(decided, SOURCE.entries, ("proved", "refuted", "refuted")))
    return FileResult(SOURCE, "a.yaml", "a", claims)


@pytest.fixture
def nasty():
    entry = replace(SOURCE.entries[0], id=NASTY, source=NASTY, says=NASTY, note=NASTY)
    source = replace(SOURCE, paper=Paper(NASTY, NASTY, NASTY, NASTY, "https://example.org/" + NASTY))
    claim = ClaimResult(entry, obstacle=Obstacle(NASTY, (NASTY,), NASTY))
    return Run((FileResult(source, "::a\n.yaml", "a", (claim,)),))


def test_a_page_puts_failures_first_and_never_passes_an_erratum(file):
    page = markdown.GITHUB.page(file)
    assert re.findall("^### (.*)", page, re.M) == [
        "FAIL: surprise",
        "FAIL (expected): erratum",
        "PASS: fine",
        "Model m",
    ]
    for text in (
        "**Source:** Lemma 1",
        "**Method:** elimination (symbolic)",
        r"$`r \gt 2`$",
        "- ($`\\frac{1}{2}`$) is an equilibrium in the set.\n  - Elimination in the equations leaves no other.",
        r"Counterexample: $`r = \frac{1}{2}`$",
        r"x = x\,\left(r - x\right)",
        "(certificates/a/fine.json)",
    ):
        assert text in page


def test_text_stays_text_in_markdown(nasty):
    page = markdown.GITHUB.page(nasty.files[0]).replace(markdown.MARK, "").replace("<span>\\$</span>", "")
    assert page.replace("\n", "").isprintable() and "\n# d" not in page
    bare = re.sub(r"\\.", "", page)
    assert not any(markup in bare for markup in ("<", "](x)", "`a`", "$b$", "*c*"))
    assert {line.count("|") for line in bare.splitlines() if "|" in line} == {5}


def test_text_stays_text_in_xml_and_json(nasty):
    (case,) = ElementTree.fromstring(junit.render(nasty).encode()).iter("testcase")
    assert case.get("name").startswith("<img src=x>") and [child.tag for child in case.iter()] == [
        "testcase",
        "failure",
    ]
    assert json.loads(jsonreport.render(jsonreport.rows(nasty)).encode())["claims"][0]["id"] == NASTY


def test_text_stays_text_in_the_terminal_and_in_annotations(nasty):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="ascii", newline="")
    say_summary(Console(stream), nasty, explain_all=True, list_exceptions=False)
    lines = stream.buffer.getvalue().decode().split("\n")
    assert all(line.isprintable() and not line.lstrip().startswith("::") for line in lines)
    (annotation,) = github.annotate_run(nasty)
    assert annotation.isprintable() and annotation.split("::")[1].count(",") == 2


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal_unless_no_color_is_set(file, monkeypatch, no_color, coloured):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    stream = Terminal()
    say_summary(Console(stream), Run((file,)), explain_all=False, list_exceptions=True)
    assert ("\x1b[31m" in stream.getvalue()) == coloured
    assert "FAIL (expected)" in stream.getvalue() and "Counterexample: r = 1/2" in stream.getvalue()


def test_progress_is_a_bar_or_lines_in_the_order_of_the_file(file):
    terminal, pipe = Terminal(), io.StringIO()
    for progress in (Bar(Console(terminal)), Lines(Console(pipe), Console(pipe))):
        progress.start(3)
        for index in (2, 0, 1):
            progress.advance(index, file.name, file.claims[index])
        progress.stop()
    assert re.findall(r"\d/3", terminal.getvalue()) == ["0/3", "1/3", "2/3", "3/3"] and "\n" not in terminal.getvalue()
    assert re.findall(r"\d: (\w+)", pipe.getvalue()) == ["fine", "erratum", "surprise"]
