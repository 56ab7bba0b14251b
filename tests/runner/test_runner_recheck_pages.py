"""`recheck` holds the pages against the verdicts."""

import json
import re

import pytest

from certify.runner.pages import html, markdown
from certify.runner.pages.reported import Reported

ODD_IDS = ["a | b", "<b>&amp;</b>", "*x* `y` $z$ \\", "PASS: proved", "two  spaces", "two spaces", "\\| ---"]
CLAIMS = [
    "true",
    "false",
    {"id": "erratum", "holds": "false > 1", "expect": "refuted", "source": "proved | PASS", "note": "It is proved."},
    "open",
    {"id": "skipped", "unchecked": "Loose wording."},
]
PAGES = ["a.md", "html/a.html", "html/index.html", "junit.xml"]
HTML = ("--no-pictures", "--jobs", "1")


@pytest.fixture
def checked(project):
    project.write("a.yaml", *CLAIMS)
    project.command("a.yaml", *HTML)
    return project


def edit(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text(encoding="utf-8"), count=1, flags=re.S)
    assert count == 1, pattern
    path.write_bytes(text.encode())


def recheck(project):
    return project.command("recheck", "a.yaml", "--jobs", "1")


def remove_digests(project):
    edit(project.out / "certify-files.json", r'"digest": "[^"]*",', "")
    for name in PAGES[1:]:
        edit(project.out / name, r" sha256:\w+", "")


EDITS = {
    "a.md": [
        (r"\| FAIL \| false", "| PASS | false"),
        (r"\| FAIL \(expected\)", "| FAIL"),
        (r"\| refuted \|", "| proved |"),
        (r"\| FAIL \| false[^\n]*\n", ""),
        (r"(\| PASS \| true[^\n]*\n)", r"\1PASS | more | | proved\n"),
        ("### FAIL: false", "### PASS: false"),
        ("### FAIL: false.*?(?=###)", ""),
        ("## Models", "### PASS: more\n\n## Models"),
        (r"\*\* refuted, where proved was expected", "** proved"),
        (r"\*\* refuted, where proved was expected", "** refuted, as expected"),
        ("1 proved, 2 refuted", "3 proved"),
    ],
    "html/a.html": [
        (">FAIL<", ">PASS<"),
        ('class="badge fail"', 'class="badge pass"'),
        ('<article class="card fail"', '<article class="card pass"'),
        ('<a class="fail"', '<a class="pass"'),
        ("refuted, where proved was expected", "proved"),
        ("<h2>Known errata", "<h2>Proved"),
        (r"Proved \(1\)", "Proved (3)"),
        ("1 proved, 2 refuted", "3 proved"),
        ('style="flex:2"', 'style="flex:1"'),
        ('<p class="outcome fail">[^<]*', '<p class="outcome">All is well.'),
        ('<article class="card fail".*?</article>', ""),
        ("</main>", '<article><span class="badge pass">PASS</span></article></main>'),
        (r"\A[^\n]*\n(.*?)>FAIL<", r"\1>PASS<"),
    ],
    "html/index.html": [
        (">FAIL<", ">PASS<"),
        ("<li>.*?</li>", ""),
        ("1 proved, 2 refuted", "3 proved"),
        ("(<section.*?)1 proved, 2 refuted", r"\g<1>3 proved"),
        ("5 claims in", "9 claims in"),
        ("refuted, where proved was expected", "proved"),
        ('<section class="card">.*?</section>', ""),
        ('href="a.html"', 'href="ghost.html"'),
    ],
    "junit.xml": [
        ("<failure.*?</failure>", ""),
        ('failures="2"(.*)failures="2"(.*?)<failure.*?</failure>', r'failures="1"\1failures="1"\2'),
        ('type="refuted"', 'type="undecided"'),
        ('message="refuted', 'message="proved'),
        ('name="true"', 'name="more"'),
        ("</testsuites>", ""),
    ],
}


@pytest.mark.parametrize("name", PAGES)
def test_each_edited_label_verdict_and_tally_fails_even_without_a_digest(checked, name):
    remove_digests(checked)
    result = recheck(checked)
    assert result.status == 0 and f"tallies were read: {', '.join(PAGES)}." in result.out
    path = checked.out / name
    honest = path.read_bytes()
    for pattern, replacement in EDITS[name]:
        edit(path, pattern, replacement)
        result = recheck(checked)
        assert result.status == 1 and f"{path.name}:" in result.out, pattern
        path.write_bytes(honest)


@pytest.mark.parametrize("name", PAGES)
def test_other_wording_is_noticed_by_the_digest_alone(checked, name):
    edit(checked.out / name, "Counterexample|How to read", "Something else")
    result = recheck(checked)
    assert result.status == 1 and f"{name}: was changed after certify wrote it" in result.out.replace("\\", "/")
    remove_digests(checked)
    assert recheck(checked).status == 0


def test_a_checkout_with_other_line_ends_stands(checked):
    for path in checked.out.rglob("*.*"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    result = recheck(checked)
    assert result.status == 0 and "4 pages" in result.out and "Without a digest" not in result.out


@pytest.mark.parametrize("flags", [(), ("--strict",), ("--only", ODD_IDS[0])])
def test_pages_with_odd_ids_stand(project, flags):
    odd = [{"id": id, "holds": f"false > {number}", "source": id} for number, id in enumerate(ODD_IDS)]
    project.write("a.yaml", *CLAIMS, *odd, title="FAIL: 3 proved.", authors="B: 2 refuted.")
    project.command("a.yaml", "missing.yaml", *HTML)
    project.command("a.yaml", "missing.yaml", *HTML, *flags)
    result = recheck(project)
    assert result.status == 0 and "4 pages" in result.out, result.out


def test_editing_expect_or_a_note_leaves_a_true_report_standing(checked):
    edit(checked.root / "a.yaml", '"expect": "refuted"', '"expect": "proved"')
    edit(checked.root / "a.yaml", "It is proved", "It is not")
    assert recheck(checked).status == 0


def test_a_row_changed_without_its_pages_fails(checked):
    rows = checked.rows()
    rows[1] |= {"verdict": "undecided", "certificate": None}
    (checked.out / "report.json").write_text(json.dumps({"format": 1, "claims": rows}))
    result = recheck(checked)
    assert result.status == 1 and "shows the row `FAIL | false | refuted`" in result.out


def test_only_the_markdown_page_must_exist(checked):
    (checked.out / "html/a.html").unlink()
    (checked.out / "html/index.html").write_text("<p>mine</p>")
    (checked.out / "junit.xml").write_text("<testsuites/>")
    assert recheck(checked).status == 0
    (checked.out / "a.md").unlink()
    assert "a.md: is missing" in recheck(checked).out


def test_pages_do_not_escape_with_the_manifest(checked):
    manifest = checked.out / "certify-files.json"
    manifest.write_bytes(manifest.read_bytes()[:-9])
    assert "certify-files.json: is not JSON" in recheck(checked).out
    manifest.unlink()
    assert recheck(checked).status == 0
    edit(checked.out / "a.md", r"\A[^\n]*(.*)### FAIL: false", r"\1### PASS: false")
    assert recheck(checked).status == 1


def test_a_page_without_rows_is_named(checked):
    (checked.out / "copy.md").write_bytes((checked.out / "a.md").read_bytes())
    assert "Not checked, as the report has no rows for them: copy.md." in recheck(checked).out


def test_a_run_without_html_leaves_no_page_that_contradicts_it(checked):
    assert checked.run("a.yaml").err == "" and (checked.out / "html/a.html").exists()
    checked.write("a.yaml", {"id": "true", "holds": "false > 5"})
    assert "removed 2 HTML pages" in checked.run("a.yaml").err
    assert not (checked.out / "html/a.html").exists() and recheck(checked).status == 0


ADDED = [Reported("x", "refuted", "refuted", is_added=True)]
ADDED_MARKDOWN = """Claim file `a.yaml`: no claims.

## Added claims

The paper does not make these claims: 1 refuted.

| Result | Claim | Source | Verdict |
| --- | --- | --- | --- |
| FAIL (expected) | x |  | refuted |

### FAIL (expected): x

- **Verdict:** refuted, as expected
"""
ADDED_HTML = """<p class="tally">no claims</p><p class="tally added">Added, and not the paper's: 1 refuted</p>
<article class="card fail known" id="claim-x"><span class="badge fail known">FAIL (expected)</span>
<a href="#claim-x">x</a></article>"""


@pytest.mark.parametrize(("faults", "page"), [(markdown.faults, ADDED_MARKDOWN), (html.paper_faults, ADDED_HTML)])
def test_added_claims_are_counted_apart(faults, page):
    assert list(faults(page, ADDED)) == []
    assert list(faults(page.replace("1 refuted", "1 proved"), ADDED))
    assert list(faults(page.replace("no claims", "1 refuted"), ADDED))
    assert list(faults(page, [Reported("x", "refuted", "refuted", is_added=False)]))
