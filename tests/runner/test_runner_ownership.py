"""Nothing that certify did not write is replaced or removed, and what it did write is known even when damaged."""

import json
import os
from pathlib import Path

import pytest

from certify.runner import run as runner

PYTEST_XML = '<?xml version="1.0" encoding="utf-8"?><testsuites><testsuite name="certify" tests="1" /></testsuites>'
THEIRS = [
    ("report.json", '{"tests": 3}'),
    ("report.json", '{"format": 1, "claims": ["We are first."]}'),
    ("report.json", '{"line": 1}\n{"line": 2}\n'),
    ("junit.xml", PYTEST_XML),
    ("certify-files.json", '["a.yaml"]'),
    (".certify-staging/notes.txt", "my notes"),
    (".certify-staging", "my notes"),
    ("html/index.html", "<p>mine</p>"),
    ("html/a.html", "<p>mine</p>"),
    (f"html/pictures/a/{'0' * 20}.svg", "<svg/>"),
]
OURS = ["report.json", "certify-files.json", "junit.xml", "a.md", "certificates/a/false.json"]
OURS += ["certificates/a/false.findings.json"]
DAMAGE = {
    "emptied": lambda text: "",
    "cut early": lambda text: text[:5],
    "cut late": lambda text: text[:-9],
    "conflict": lambda text: f"<<<<<<< HEAD\n{text}=======\n{text}>>>>>>> other\n",
    "crlf": lambda text: text.replace("\n", "\r\n")[:-9],
}
needs_links = pytest.mark.skipif(os.name != "posix", reason="needs symbolic links")


def put(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def assert_refused(project, name, *flags):
    before = snapshot(project.root)
    result = project.command("a.yaml", *flags)
    assert result.status == 2 and f"{Path('reports', name)} was not written by certify" in result.err
    assert snapshot(project.root) == before and not project.calls("find")


@pytest.mark.parametrize("is_later", [False, True], ids=["before ours", "over ours"])
@pytest.mark.parametrize(("name", "text"), THEIRS)
def test_a_users_file_stops_the_run_before_any_search(project, name, text, is_later):
    project.write("a.yaml", "false")
    if is_later:
        project.run("a.yaml")
    put(project.out / name, text)
    assert_refused(project, name, "--no-cache")


@pytest.mark.parametrize("text", ['{"mine": true}', "my notes"])
@pytest.mark.parametrize("name", ["certificates/a/false.json", "certificates/a/false.findings.json"])
def test_a_users_file_where_a_new_certificate_would_go_stops_the_run(project, name, text):
    project.write("a.yaml", "true")
    project.run("a.yaml")
    project.write("a.yaml", "true", "false")
    put(project.out / name, text)
    assert_refused(project, name, "--no-cache")


@pytest.mark.parametrize("name", ["report.json", "junit.xml", "certificates", "certificates/a", "html"])
def test_an_empty_file_in_a_folder_that_certify_never_used_is_the_users(project, name):
    project.write("a.yaml", "true")
    put(project.out / name, "")
    assert_refused(project, name)


@needs_links
@pytest.mark.parametrize("name", ["report.json", "junit.xml", "certificates/a/false.json", ".certify-staging"])
def test_a_link_is_the_users_even_if_it_leads_to_a_file_of_ours(project, name):
    project.write("a.yaml", "false")
    project.run("a.yaml", "--out", "other")
    link = project.out / name
    link.parent.mkdir(parents=True, exist_ok=True)
    link.symlink_to(project.root / "other" / name)
    assert_refused(project, name)
    assert link.is_symlink()


@pytest.mark.parametrize("damage", DAMAGE)
def test_our_own_damaged_files_are_written_anew(project, damage):
    project.write("a.yaml", "false")
    project.run("a.yaml")
    before = project.outputs()
    for names in (OURS[1:], OURS[:1]):
        for name in names:
            put(project.out / name, DAMAGE[damage]((project.out / name).read_text(encoding="utf-8")))
        assert project.run("a.yaml").status == 1 and project.outputs() == before
    assert project.command("recheck", "a.yaml").status == 0


def test_a_formatter_does_not_make_our_files_the_users(project):
    project.write("a.yaml", "true")
    project.run("a.yaml")
    for name in ("report.json", "certify-files.json"):
        put(project.out / name, json.dumps(json.loads((project.out / name).read_text()), indent=4, sort_keys=True))
    assert project.run("a.yaml").status == 0 and not project.calls("find")


def test_a_users_files_among_obsolete_ones_are_not_removed(project):
    project.write("claims/a.yaml", "true", "false")
    project.write("claims/b.yaml", "true")
    project.run("claims")
    theirs = ["b.md", "certificates/b/notes.json", "certificates/a/notes.findings.json"]
    for name in theirs:
        put(project.out / name, "mine")
    project.write("claims/a.yaml", "true")
    (project.root / "claims/b.yaml").unlink()
    assert project.run("claims").status == 0
    assert [project.outputs()[name] for name in theirs] == [b"mine"] * 3


def test_a_users_page_over_ours_moves_our_results_to_another_name(project):
    project.write("a.yaml", "true")
    project.run("a.yaml")
    notes = "It opens with <!-- Written by certify; the next run replaces this page. -->"
    put(project.out / "a.md", notes)
    assert project.run("a.yaml").status == 0 and not project.calls("find")
    assert (project.out / "a.md").read_text() == notes
    assert [row["certificate"] for row in project.rows()] == ["certificates/a-2/true.json"]


def test_a_certificate_of_the_users_is_used_and_stays_theirs(project):
    project.write("a.yaml", "true")
    put(project.out / "certificates/a/true.json", '{ "for": "true>0" }')
    assert project.run("a.yaml").status == 0 and not project.calls("find")
    assert project.command("recheck", "a.yaml").status == 0
    project.write("a.yaml", {"id": "true", "holds": "true > 1"})
    assert_refused(project, "certificates/a/true.json")


def test_the_drafts_of_a_killed_run_are_cleared(project):
    project.write("a.yaml", "true")
    put(project.out / ".certify-staging/0", "{")
    assert project.run("a.yaml").status == 0 and not (project.out / ".certify-staging").exists()


def test_a_file_that_arrives_during_the_search_is_kept_and_so_is_the_search(project, monkeypatch):
    project.write("a.yaml", "true")
    perform_all = runner.perform_all

    def with_pytest_beside(*arguments):
        put(project.out / "junit.xml", PYTEST_XML)
        return perform_all(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(runner, "perform_all", with_pytest_beside)
        assert project.run("a.yaml").status == 2
    assert (project.out / "junit.xml").read_text() == PYTEST_XML
    (project.out / "junit.xml").unlink()
    assert project.run("a.yaml").status == 0 and not project.calls("find")
