"""`recheck` believes nothing in the output folder."""

import json
import shutil

import pytest


@pytest.fixture
def checked(project):
    project.write("claims/a.yaml", "true", "false", "open", {"id": "skipped", "unchecked": "Loose wording."})
    project.run("claims")
    return project


def test_an_honest_report_stands_and_nothing_is_searched_or_written(checked):
    before = checked.outputs()
    result = checked.command("recheck", "claims")
    assert result.status == 0 and "confirmed 2 verdicts" in result.out
    assert checked.called("check") == ["false>0", "true>0"] and not checked.calls("find")
    assert checked.outputs() == before


def test_a_report_stands_when_seen_from_another_folder(checked, monkeypatch):
    shutil.copytree(checked.root / "claims", checked.root / "copy")
    monkeypatch.chdir(checked.root.parent)
    assert checked.command("recheck", str(checked.root / "copy"), "--out", str(checked.out)).status == 0


@pytest.mark.parametrize(
    ("index", "change", "objection"),
    [
        (1, {"verdict": "proved"}, "its certificate shows that it is refuted"),
        (1, {"witness": {"b": "1/3"}}, "its witness is not the one"),
        (2, {"verdict": "proved"}, "it has no certificate"),
        (2, {"verdict": "proved", "certificate": "certificates/a/true.json"}, "the kernel rejects"),
        (2, {"verdict": "unchecked"}, "its kind is `holds`"),
        (3, {"verdict": "proved"}, "its kind is `unchecked`"),
        (0, {"certificate": "certificates/a/gone.json"}, "is missing"),
        (0, {"certificate": "certificates"}, "is not a plain file"),
        (0, {"certificate": "../claims/a.yaml"}, "outside the output folder"),
        (0, {"certificate": "a\0b"}, "outside the output folder"),
        (0, {"id": "invented"}, "have no such claim"),
        (0, {"file": "other.yaml"}, "true: not in the report"),
    ],
)
def test_an_edited_report_does_not_stand(checked, index, change, objection):
    rows = checked.rows()
    rows[index] |= change
    (checked.out / "report.json").write_text(json.dumps({"format": 1, "claims": rows}))
    result = checked.command("recheck", "claims", "--jobs", "1")
    assert result.status == 1 and objection in result.out


def test_an_edited_or_added_claim_is_noticed(checked):
    checked.write("claims/a.yaml", {"id": "true", "holds": "true > 1"}, "false", "open", "empty")
    result = checked.command("recheck", "claims")
    assert result.status == 1
    assert "claims/a.yaml:4: true: reported as proved, but the kernel rejects" in result.out
    assert "claims/a.yaml:7: empty: not in the report" in result.out


@pytest.mark.parametrize("report", [None, "", "[]", '{"format": 1, "claims": [{"file": "a", "id": []}]}', "[" * 9999])
def test_a_missing_or_malformed_report_is_bad_input(project, report):
    project.write("a.yaml", "true")
    if report is not None:
        project.out.mkdir()
        (project.out / "report.json").write_text(report)
    result = project.command("recheck", "a.yaml")
    assert result.status == 2 and "report.json" in result.err
