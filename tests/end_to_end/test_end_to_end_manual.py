"""The manual: the tutorial is followed block by block, and every link leads somewhere."""

import json
import re
import shlex
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)


def text_of(page):
    return page.read_text(encoding="utf-8")


def run_session(block, folder):
    """Each line shown must be printed, in order. `...` stands for any text, and `echo $?` shows the exit status."""
    status = None
    for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
        command, *shown = entry.splitlines()
        if command == "echo $?":
            assert shown == [str(status)]
            continue
        arguments = [sys.executable, "-m", *shlex.split(command)]
        result = subprocess.run(arguments, cwd=folder, capture_output=True, text=True)
        status, printed = result.returncode, iter(result.stdout.splitlines())
        assert status in (0, 1), result.stderr
        for line in shown:
            pattern = ".*".join(map(re.escape, line.split("...")))
            assert line == "..." or any(re.fullmatch(pattern, other) for other in printed), (line, result.stdout)


def test_the_tutorial_does_what_it_shows(tmp_path):
    file, text = tmp_path / "sir.yaml", ""
    blocks = BLOCK.findall(text_of(ROOT / "docs/tutorial.md"))
    assert {language for language, _ in blocks} == {"yaml", "diff", "console"}
    for language, block in blocks:
        if language == "yaml":
            text += block
        elif language == "diff":
            old, new = ("".join(line[1:] for line in block.splitlines(True) if line[0] != sign) for sign in "+-")
            assert old in text
            text = text.replace(old, new)
        else:
            file.write_text(text, encoding="utf-8")
            run_session(block, tmp_path)
    assert (tmp_path / "reports/sir.md").exists() and (tmp_path / "reports/html/index.html").exists()
    assert list((tmp_path / "reports/html/pictures").rglob("*.*"))


def test_the_run_in_the_readme_is_real(tmp_path):
    (session,) = [block for language, block in BLOCK.findall(text_of(PAGES[0])) if language == "console"]
    (tmp_path / "claims").mkdir()
    (tmp_path / "claims/toaha.yaml").write_bytes((ROOT / "claims/toaha.yaml").read_bytes())
    run_session(session, tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    prose = re.sub("`[^`]*`", "", BLOCK.sub("", text_of(page)))
    for path, heading in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if heading:
            titles = re.findall(r"^#+ (.*)", text_of(target), re.M)
            assert heading in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"](docs/{page.name})" not in text_of(PAGES[0])] == []


def test_the_readme_counts_the_papers_own_claims():
    rows = json.loads(text_of(ROOT / "reports/report.json"))["claims"]
    own = Counter(row["verdict"] for row in rows if not row.get("added"))
    proved, refuted, added = own["proved"], own["refuted"], sum(bool(row.get("added")) for row in rows)
    figures = f"All {proved + refuted} checkable claims of the four papers are decided: {proved} are proved and"
    assert f"{figures} {refuted} refuted. So are {added} claims that we added." in text_of(PAGES[0])
