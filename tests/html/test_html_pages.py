"""What the pages say, that a user's text stays text, and which files a run touches."""

import pickle
import re
import subprocess
import sys
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

from certify.kernel.verdict import Note, Verdict
from certify.report.html.markup import notes
from certify.report.html.mathml import typeset
from certify.results import ClaimResult, Obstacle, Problem
from certify.runner.errors import RunError
from certify.runner.folder.html import write_html
from certify.spec.claims import Paper

NASTY = '<img src="pictures/x.svg"></title><script>a</script>"\' onclick=b $c$ {} &amp; \x1b\x00\u202e\ud800 -->'


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found, self.open = [], []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))
        if tag not in ("meta", "img", "wbr"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag


def read(out, name="paper"):
    return (out / "html" / f"{name}.html").read_text(encoding="utf-8")


def cards(out):
    return dict(re.findall(r'<article [^>]*id="claim-(.*?)">(.*?)</article>', read(out), re.S))


def words(html):
    return re.sub("<[^>]*>", "", html)


def state(out):
    return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in out.rglob("*") if path.is_file()}


def test_failures_come_first_and_an_erratum_never_passes(checked):
    found = cards(checked[1])
    assert list(found)[:2] == ["surprise", "erratum"] and list(found)[-1] == "skipped"
    labels = {id: re.search('class="badge[^>]*>(.*?)<', card)[1] for id, card in found.items()}
    assert [labels[id] for id in ("surprise", "erratum", "stable", "skipped")] == [
        "FAIL",
        "FAIL (expected)",
        "PASS",
        "SKIP",
    ]
    assert re.findall('href="paper.html#claim-(.*?)"', read(checked[1], "index")) == ["surprise", "erratum"]


def test_each_verdict_has_its_whole_argument(checked):
    run, out = checked
    found = cards(out)
    for claim in run.claims:
        if claim.accepted is not None:
            assert notes(claim.accepted.outline)[4:-5] in found[claim.id] and notes(claim.diagnoses) in found[claim.id]
            assert all(name in found[claim.id].replace("&#x27;", "'") for name in claim.accepted.theorems)
    assert f"Counterexample: x={run['erratum'].witness['x'].replace('/', '')}" in words(found["erratum"])
    assert found["matrix"].count("<mtd>") == 4
    assert "As model general, and also:\nValues: r=1, α=1." in words(read(out))


def test_pages_are_well_formed_and_every_link_leads_somewhere(checked):
    folder = checked[1] / "html"
    pages = {path.name: Tags(path.read_text(encoding="utf-8")) for path in folder.glob("*.html")}
    assert set(pages) == {"index.html", "paper.html"}
    for name, page in pages.items():
        assert not page.open and not {"script", "link"} & {tag for tag, _ in page.found}
        for address in (value for _, given in page.found for key, value in given.items() if key in ("href", "src")):
            path, _, place = address.partition("#")
            assert address == "https://doi.org/10.1000/xyz" or (folder / (path or name)).is_file()
            assert not place or place in [given.get("id") for _, given in pages[path or name].found]


def test_text_stays_text(part, tmp_path):
    run = part("surprise")
    (file,) = run.files
    entry = file.claims[0].entry
    claim = replace(entry.claim, model=replace(entry.claim.model, name=NASTY))
    entry = replace(entry, id=NASTY, source=NASTY, says=NASTY, note=NASTY, claim=claim)
    result = ClaimResult(entry, obstacle=Obstacle(NASTY, (NASTY,), NASTY), diagnoses=(Note("{}", (NASTY,)),))
    source = replace(file.source, paper=Paper(NASTY, NASTY, NASTY, NASTY, "javascript:alert(1)"))
    file = replace(file, source=source, name=NASTY, claims=(result,))
    write_html(replace(run, files=(file,), errors=(Problem(NASTY, 1, NASTY),)), tmp_path, True)
    for page in (read(tmp_path), read(tmp_path, "index")):
        tags = Tags(page)
        assert not tags.open and page.replace("\n", "").isprintable() and "&lt;script&gt;" in page
        assert not {"script", "img"} & {tag for tag, _ in tags.found}
        assert not any("onclick" in given or "javascript" in given.get("href", "") for _, given in tags.found)
    assert "1 input could not be read" in read(tmp_path, "index")


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ("a - (b - c) < -(a + b)*c", "a−(b−c)<−(a+b)c"),
        ("(a + b)^2*(-c)", "(a+b)2(−c)"),
        ("(-a)^2 + (a^b)^c", "(−a)2+(ab)c"),
        ("2*3*lambda_max - -x", "2⋅3λmax−(−x)"),
        ("0 < Gamma1 <= 1e-3", "0<Γ1≤1×10−3"),
        ("1e3^2", "(1×103)2"),
        ("lie(x*y) = at(diff(f, x), P)*abs(P.x)", "ddt(xy)=(∂f∂x)|P|xP|"),
        ("trace(P) != min(inf(p), det(P))", "trJ(P)≠min(inf(p),detJ(P))"),
        ("x ~ 1.414214", "x≈1.414214"),
    ],
)
def test_mathml_keeps_the_meaning(formula, shown):
    assert "".join(ElementTree.fromstring(f"<p>{typeset(formula).replace('<wbr>', '')}</p>").itertext()) == shown


def test_a_long_formula_can_break_and_keeps_its_brackets():
    total = " + ".join(f"a{k}*b" for k in range(30))
    html = typeset(f"c*({total})/({total})")
    assert html.count("<wbr>") > 5 and re.sub("a\\d+b\\+?", "", words(html)) == "(c())/()"
    assert typeset("x +") is None


def test_a_run_with_nothing_changed_touches_nothing_and_imports_no_numerics(checked, part, tmp_path):
    run, out = checked
    before = state(out)
    (tmp_path / "runs").write_bytes(pickle.dumps([(run, out), (part("surprise"), tmp_path)]))
    script = (
        "import pickle, sys; from certify.runner.folder.html import write_html\n"
        "for run, out in pickle.load(open(sys.argv[1], 'rb')): write_html(run, out, True)\n"
        "print({'numpy', 'matplotlib', 'certify.search'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", script, tmp_path / "runs"], capture_output=True, text=True)
    assert result.stdout == "set()\n", result.stderr
    assert state(out) == before and "surprise" in cards(tmp_path)


def test_a_change_rewrites_the_page_alone_and_damage_is_mended(part, tmp_path):
    run = part("node")
    write_html(run, tmp_path, True)
    (picture,), page = tmp_path.rglob("*.svg"), read(tmp_path)
    before, image = state(tmp_path), picture.read_bytes()
    noted = replace(run["node"], entry=replace(run["node"].entry, note="A new note."))
    write_html(replace(run, files=(replace(run.files[0], claims=(noted,)),)), tmp_path, True)
    assert "A new note." in read(tmp_path) and state(tmp_path)[picture] == before[picture]
    write_html(run, tmp_path, True)
    picture.unlink()
    write_html(run, tmp_path, True)
    assert picture.read_bytes() == image
    (tmp_path / "html/paper.html").write_bytes(page.replace("PASS", "FAIL").encode())
    write_html(run, tmp_path, True)
    assert read(tmp_path) == page


def test_a_page_is_rewritten_when_only_the_wording_of_an_argument_changes(part, tmp_path, monkeypatch):
    run = part("stable")
    write_html(run, tmp_path, False)
    monkeypatch.setattr(Verdict, "outline", (Note("In other words."),))
    write_html(run, tmp_path, False)
    assert "In other words." in read(tmp_path)


def test_only_our_own_files_are_removed_or_replaced(part, tmp_path):
    run = part("node")
    write_html(run, tmp_path, True)
    theirs = [tmp_path / "html/mine.html", tmp_path / "html/pictures/paper/mine.svg"]
    for path in theirs:
        path.write_text("mine")
    write_html(replace(run, files=(replace(run.files[0], slug="renamed"),)), tmp_path, False)
    assert set(state(tmp_path)) == {*theirs, tmp_path / "html/index.html", tmp_path / "html/renamed.html"}
    assert "<img" not in read(tmp_path, "renamed")
    with pytest.raises(RunError, match="mine.html was not written by certify"):
        write_html(replace(run, files=(replace(run.files[0], slug="mine"),)), tmp_path, False)
    assert all(path.read_text() == "mine" for path in theirs)
