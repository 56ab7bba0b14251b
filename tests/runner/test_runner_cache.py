"""Stored certificates, and what a run keeps, replaces and removes in the output folder."""

import json
import os

import pytest


def numbered(count, **keys):
    return [{"id": f"c{number}", "holds": f"true > {number}", **keys} for number in range(count)]


def test_a_second_run_searches_nothing_and_changes_nothing(project):
    project.write("a.yaml", "true", "false", "empty", "unordered")
    project.run("a.yaml")
    before = project.outputs()
    project.run(str(project.root / "a.yaml"))
    assert not project.calls("find") and not project.calls("diagnose")
    assert len(project.calls("check")) == 4 and project.called("confirm") == ["false>0"]
    assert project.outputs() == before
    project.run("a.yaml", "--no-cache")
    assert len(project.calls("find")) == 4 and project.outputs() == before


def test_outputs_do_not_depend_on_the_number_of_jobs(project):
    project.write("a.yaml", "unordered", "false", "open", "raises", *numbered(9, model="n"))
    one = project.run("a.yaml", "--out", "one")
    three = project.run("a.yaml", "--out", "three", "--jobs", "3")
    assert len({call.pid for call in project.calls("find")}) == 3
    assert project.outputs("one") == project.outputs("three")
    assert one.out.splitlines()[:-3] == three.out.splitlines()[:-3]
    assert not any(str(project.root.parent).encode() in data for data in project.outputs("one").values())


def test_only_an_edited_claim_is_searched_again(project):
    claims = numbered(4)
    project.write("a.yaml", *claims)
    project.run("a.yaml")
    claims[2]["holds"] = "false > 7"
    project.write("a.yaml", *claims)
    assert project.run("a.yaml").status == 1
    assert project.called("find") == ["false>7"] and project.verdicts()["c2"] == "refuted"


def test_a_damaged_certificate_is_replaced(project):
    damage = [b"", b"{", b"\xff\xfe", b"\0" * 40, b"[" * 100_000, b'{"for":"true>0"}', b'{"poison":true}']
    project.write("a.yaml", *numbered(len(damage)))
    project.run("a.yaml")
    before = project.outputs()
    for number, data in enumerate(damage):
        (project.out / f"certificates/a/c{number}.json").write_bytes(data)
    (project.out / "report.json").write_text("[" * 100_000)
    assert project.run("a.yaml").status == 0
    assert project.outputs() == before


def test_only_keeps_the_results_of_the_other_claims(project):
    project.write("a.yaml", "true", "false", "open")
    project.write("b.yaml", "empty")
    project.run("a.yaml", "b.yaml")
    before = project.outputs()
    result = project.run("a.yaml", "--only", "true", "--no-cache")
    assert result.status == 0 and "false" not in result.out and "Case alpha^2 >= 0." in result.out
    assert project.called("find") == ["true>0"]
    assert project.outputs() == before


def test_only_does_not_keep_the_verdict_of_an_edited_claim(project):
    project.write("a.yaml", *numbered(2))
    project.run("a.yaml")
    project.write("a.yaml", *numbered(1), {"id": "c1", "holds": "false > 1"})
    project.run("a.yaml", "--only", "c0")
    assert project.verdicts() == {"c0": "proved", "c1": "undecided"} and not project.calls("find")
    assert "certificates/a/c1.json" not in project.outputs()


def test_a_failed_search_or_a_typo_does_not_cost_a_certificate(project, monkeypatch):
    project.write("a.yaml", "true")
    project.write("b.yaml", "noisy")
    project.run("a.yaml", "b.yaml")
    monkeypatch.setenv("FAKE_SEARCH", "open")
    project.write("b.yaml", "typo")
    project.run("a.yaml", "b.yaml", "--no-cache")
    assert project.verdicts() == {"true": "undecided", "noisy": "proved"}
    project.write("b.yaml", "noisy")
    assert project.run("a.yaml", "b.yaml").status == 0 and not project.calls("find")


def test_only_our_own_files_are_removed(project):
    project.write("claims/a.yaml", "true", "false")
    project.write("claims/b.yaml", "true")
    project.run("claims")
    for name in ("notes.md", "certificates/a/mine.json"):
        (project.out / name).write_text("mine")
    project.write("claims/a.yaml", "true")
    (project.root / "claims/b.yaml").unlink()
    project.run("claims")
    ours = {"a.md", "report.json", "certify-files.json", "certificates/a/true.json"}
    assert set(project.outputs()) == ours | {"notes.md", "certificates/a/mine.json"}
    assert not (project.out / "certificates/b").exists()


def test_a_page_that_is_not_ours_is_not_overwritten(project):
    project.write("a.yaml", "true")
    (project.root / "a.md").write_text("my notes")
    project.run("a.yaml", "--out", ".")
    assert (project.root / "a.md").read_text() == "my notes" and "PASS" in (project.root / "a-2.md").read_text()


def test_an_edited_manifest_cannot_point_at_other_files(project):
    project.write("a.yaml", "true")
    project.run("a.yaml")
    (project.root / "precious.json").write_text("{}")
    manifest = {
        "a": {"file": "a.yaml", "certificates": ["true", "../../../precious", 7]},
        "../..": {"file": "gone.yaml", "certificates": ["precious"]},
        "b": {"file": "nul\0.yaml", "certificates": []},
    }
    (project.out / "certify-files.json").write_text(json.dumps(manifest))
    assert project.run("a.yaml").status == 0 and (project.root / "precious.json").exists()


@pytest.mark.skipif(os.name != "posix", reason="needs symbolic links")
def test_a_link_does_not_lead_writes_out_of_the_folder(project):
    project.write("a.yaml", "true")
    (project.root / "elsewhere").mkdir()
    project.out.mkdir()
    (project.out / "certificates").symlink_to(project.root / "elsewhere")
    result = project.run("a.yaml")
    assert result.status == 2 and "leads out of the output folder" in result.err
    assert not list((project.root / "elsewhere").iterdir())


def test_odd_ids_and_file_names_neither_escape_nor_collide(project):
    ids = ["../../up", "/root", "a/b", "a\\b", "a-b", "T1", "t1", "con", "t1.findings", "..", "é", "e", "x" * 200]
    claims = [{"id": id, "holds": f"true > {number}"} for number, id in enumerate(ids)]
    files = ["x/a.yaml", "y/a.yaml", "y/a.yml", "z/A.yaml", "z/index.yaml"]
    for name in files:
        project.write(name, *claims)
    project.run("x", "y", "z")
    paths = [row["certificate"] for row in project.rows()]
    assert len({path.casefold() for path in paths}) == len(ids) * len(files)
    assert all((project.out / path).resolve().parent.parent == project.out / "certificates" for path in paths)
    assert sorted(path.name for path in project.root.iterdir()) == ["reports", "x", "y", "z"]
    project.run("y/a.yml")
    assert not project.calls("find") and [row["certificate"] for row in project.rows()] == paths


def test_findings_are_confirmed_before_they_are_shown(project):
    project.write("a.yaml", "true", "false", "diagnosis_lies")
    project.run("a.yaml")
    assert project.called("diagnose") == ["diagnosis_lies>0", "false>0"]
    assert (project.out / "a.md").read_text().count("A finding about a refuted claim") == 1
    before = project.outputs()
    findings = project.out / "certificates/a/false.findings.json"
    findings.write_text(findings.read_text().replace("false>0", "forged"))
    project.run("a.yaml")
    assert project.called("diagnose") == ["false>0"] and project.outputs() == before
    project.run("a.yaml", "--minimize")
    assert project.called("diagnose") == ["true>0"]
    assert "A finding about a proved claim" in (project.out / "a.md").read_text()


def test_html_is_written_on_request_and_cannot_cost_the_verdicts(project, monkeypatch):
    calls = []

    def write_html(run, out, pictures):
        calls.append((len(run.claims), out.name, pictures))
        raise ValueError("no such colour")

    monkeypatch.setattr("certify.runner.run.write_html", write_html)
    project.write("a.yaml", "true")
    result = project.command("a.yaml")
    assert result.status == 0 and "HTML report is incomplete" in result.err
    project.command("a.yaml", "--no-pictures")
    project.command("a.yaml", "--no-html")
    assert calls == [(1, "reports", True), (1, "reports", False)]
