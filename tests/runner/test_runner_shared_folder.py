"""Several claim files share an output folder, and are renamed, moved and removed."""

import json
import shutil

import pytest

HTML = ("--no-pictures", "--jobs", "1")


def claims(number):
    """The same ids in every manuscript."""
    return [{"id": "theorem-1", "holds": f"true > {number}"}, {"id": "theorem-2", "holds": f"false > {number}"}, "open"]


@pytest.fixture
def two(project):
    for number, name in enumerate(("claims/a.yaml", "claims/b.yaml")):
        project.write(name, *claims(number))
        project.command(name, *HTML)
    return project


def recheck(project, *arguments):
    return project.command("recheck", *arguments, "--jobs", "1")


def files(project):
    return list(dict.fromkeys(row["file"] for row in project.rows()))


def test_a_second_manuscript_leaves_the_first_standing(two):
    assert files(two) == ["claims/a.yaml", "claims/b.yaml"]
    result = recheck(two, "claims/a.yaml")
    assert result.status == 0 and two.called("check") == ["false>0", "true>0"]
    assert "Not checked: claims/b.yaml (3 claims in the report, page b.md)." in result.out
    assert result.out.endswith("The report stands for the 1 file checked.\n")
    assert recheck(two, "claims").out.endswith("The report stands.\n")
    earlier = (two.out / "html/index.html").read_text(encoding="utf-8").partition("From earlier runs")[2]
    assert '<a href="a.html">claims/a.yaml</a>' in earlier and "1 proved, 1 refuted, 1 undecided" in earlier


def test_the_committed_files_do_not_depend_on_which_file_ran_last(two):
    def committed():
        return {name: data for name, data in two.outputs().items() if not name.startswith("html/")}

    before = committed()
    for path in ("claims/a.yaml", "claims"):
        two.run(path)
        assert committed() == before


@pytest.mark.parametrize(("new", "slug"), [("claims/c.yaml", "c"), ("elsewhere/a.yaml", "a"), ("b.yaml", "b-2")])
def test_a_renamed_file_stands_and_keeps_its_certificates(two, new, slug):
    (two.root / "elsewhere").mkdir()
    (two.root / "claims/a.yaml").rename(two.root / new)
    result = recheck(two, new, "claims")
    assert result.status == 0 and f"{new} was held against the report's rows for claims/a.yaml" in result.out
    two.command("claims/b.yaml", *HTML)
    assert recheck(two, new).status == 0
    two.command(new, *HTML)
    assert two.called("find") == ["open>0"] and not two.calls("diagnose")
    assert files(two) == [new, "claims/b.yaml"] and recheck(two, new, "claims").status == 0
    for pattern in ("*.md", "certificates/*", "html/[!i]*.html"):
        assert {path.stem for path in two.out.glob(pattern)} == {slug, "b"}


def test_two_files_renamed_at_once_are_told_apart_by_their_certificates(two):
    (two.root / "claims/a.yaml").rename(two.root / "claims/z.yaml")
    (two.root / "claims/b.yaml").rename(two.root / "claims/y.yaml")
    assert recheck(two, "claims").status == 0
    two.run("claims")
    assert two.called("find") == ["open>0"] * 2 and recheck(two, "claims").status == 0


def test_a_renamed_file_with_a_typo_loses_nothing(two):
    (two.root / "claims/a.yaml").unlink()
    two.write("claims/c.yaml", "typo")
    assert two.run("claims").status == 2
    two.write("claims/c.yaml", *claims(0))
    two.run("claims/c.yaml")
    assert two.called("find") == ["open>0"]


def test_a_file_missing_from_a_folder_fails_until_the_folder_is_run(two):
    (two.root / "claims/b.yaml").unlink()
    result = recheck(two, "claims")
    assert result.status == 1 and "theorem-1: reported as proved in claims/b.yaml" in result.out
    assert recheck(two, "claims/a.yaml").status == 0
    two.run("claims")
    assert files(two) == ["claims/a.yaml"] and recheck(two, "claims").status == 0


def test_deleting_the_page_of_a_removed_file_withdraws_its_results(two):
    (two.root / "claims/b.yaml").unlink()
    (two.out / "b.md").unlink()
    two.run("claims/a.yaml")
    assert files(two) == ["claims/a.yaml"] and not (two.out / "certificates/b").exists()


@pytest.mark.parametrize("copy", [shutil.copytree, shutil.move])
def test_a_file_missing_from_a_copy_of_the_folder_fails(two, copy):
    copy(two.root / "claims", two.root / "copy")
    assert recheck(two, "copy").status == 0
    (two.root / "copy/b.yaml").unlink()
    assert recheck(two, "copy").status == 1


@pytest.mark.parametrize(
    ("change", "given"),
    [
        ({"file": "claims/ghost.yaml"}, "claims"),
        ({"file": "claims/../claims/a.yaml"}, "claims/a.yaml"),
        ({"page": "ghost.md"}, "claims/a.yaml"),
        ({"id": "ghost"}, "claims/a.yaml"),
        ({}, "claims/a.yaml"),
    ],
)
def test_a_forged_row_fails_and_a_run_drops_it(two, change, given):
    rows = two.rows()
    (two.out / "report.json").write_text(json.dumps({"format": 1, "claims": [*rows, rows[0] | change]}))
    assert recheck(two, given).status == 1
    two.run(given)
    assert two.rows() == rows


@pytest.mark.parametrize("given", ["paper.yaml", "."])
@pytest.mark.parametrize("is_first_away", [False, True])
def test_manuscripts_of_one_name_from_two_working_folders_keep_their_results(
    project, monkeypatch, given, is_first_away
):
    out = ("--out", str(project.out))
    for number, folder in enumerate(("one", "two")):
        project.write(f"{folder}/paper.yaml", *claims(number))
        monkeypatch.chdir(project.root / folder)
        project.command(given, *out, *HTML)
        monkeypatch.chdir(project.root)
        if is_first_away and folder == "one":
            (project.root / "one").rename(project.root / "archive")
    assert [row["page"] for row in project.rows()] == ["paper.md"] * 3 + ["paper-2.md"] * 3
    for folder in ("archive" if is_first_away else "one", "two"):
        monkeypatch.chdir(project.root / folder)
        result = recheck(project, given, *out)
        assert result.status == 0 and "confirmed 2 verdicts" in result.out, result.out
        project.run(given, *out)
        assert project.called("find") == ["open>0"] and len(project.rows()) == 6


def test_a_file_is_the_same_from_any_working_folder(two, monkeypatch):
    monkeypatch.chdir(two.root / "claims")
    two.run("a.yaml", "--out", "../reports")
    assert two.called("find") == ["open>0"] and files(two) == ["a.yaml", "claims/b.yaml"]
    assert recheck(two, ".", "--out", "../reports").status == 0


def test_a_moved_output_folder_is_reused(two):
    shutil.move(two.out, two.root.parent / "moved")
    assert recheck(two, "claims", "--out", "../moved").status == 0
    two.run("claims", "--out", "../moved")
    assert two.called("find") == ["open>0"] * 2
    assert sorted(path.name for path in (two.root.parent / "moved").glob("*.md")) == ["a.md", "b.md"]


@pytest.mark.parametrize("odd", ["nul\0", "\ud800", "", "/", "x" * 5000])
def test_odd_stored_paths_cause_no_crash(two, odd):
    manifest = json.loads((two.out / "certify-files.json").read_text())
    manifest["b"]["location"] = odd
    (two.out / "certify-files.json").write_text(json.dumps(manifest))
    rows = [*two.rows(), {"file": odd, "id": odd, "verdict": "undecided", "page": odd, "certificate": odd}]
    (two.out / "report.json").write_text(json.dumps({"format": 1, "claims": rows}))
    assert "confirmed 2 verdicts" in recheck(two, "claims/a.yaml").out
    assert two.command("claims", *HTML).status == 1 and recheck(two, "claims").status == 0
