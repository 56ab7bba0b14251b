"""Verdicts, exit status and what the command line prints."""

import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import certify

ERRATUM = {"id": "erratum", "holds": "false > 1", "expect": "refuted"}
SKIPPED = {"id": "skipped", "unchecked": "Loose wording."}


def test_each_verdict_reaches_every_report(project):
    project.write("claims/a.yaml", "true", "false", "empty", "open", ERRATUM, SKIPPED)
    result = project.run("claims")
    assert result.status == 1
    assert result.out.splitlines()[:6] == [
        "PASS              claims/a.yaml:4: true",
        "FAIL              claims/a.yaml:5: false",
        "FAIL              claims/a.yaml:6: empty",
        "OPEN              claims/a.yaml:7: open",
        "FAIL (expected)   claims/a.yaml:8: erratum",
        "SKIP              claims/a.yaml:9: skipped",
    ]
    assert "3 claims not as expected" in result.out and "\x1b" not in result.out
    true, false, empty, open_, _, skipped = project.rows()
    assert false == {
        "file": "claims/a.yaml",
        "id": "false",
        "verdict": "refuted",
        "expected": "proved",
        "certificate": "certificates/a/false.json",
        "witness": {"b": "1/2"},
    }
    assert (project.out / false["certificate"]).read_text() == '{"for":"false>0"}\n'
    assert "witness" not in true and empty["verdict"] == "vacuous"
    assert open_["certificate"] is None and open_["tried"] == ["signs", "squares"]
    assert (skipped["verdict"], skipped["expected"], skipped["certificate"]) == ("unchecked", "unchecked", None)
    cases = ElementTree.parse(project.out / "junit.xml").iter("testcase")
    assert {case.get("name"): [child.tag for child in case] for case in cases} == {
        "true": [],
        "false": ["failure"],
        "empty": ["failure"],
        "open": ["failure"],
        "erratum": [],
        "skipped": ["skipped"],
    }
    assert len(project.calls("find")) == 5


@pytest.mark.parametrize(
    ("behaviour", "expect", "status", "strict_status"),
    [
        ("true", "undecided", 0, 0),
        ("true", "refuted", 1, 1),
        ("false", "refuted", 0, 1),
        ("false", "undecided", 1, 1),
        ("empty", "refuted", 1, 1),
        ("open", "undecided", 0, 1),
    ],
)
def test_exit_status(project, behaviour, expect, status, strict_status):
    project.write("a.yaml", {"id": "c", "holds": f"{behaviour} > 0", "expect": expect}, SKIPPED)
    assert project.run("a.yaml").status == status
    assert project.run("a.yaml", "--strict").status == strict_status


def test_a_bad_file_does_not_stop_the_good_ones(project):
    project.write("claims/good.YAML", "true")
    project.write("claims/bad.yml", {"id": "c", "holds": "nonsense > 0"})
    project.write("claims/.hidden/other.yaml", "false")
    result = project.run("claims", "missing.yaml", "claims/../claims/good.YAML")
    assert result.status == 2
    assert "claims/bad.yml:4: " in result.err and "missing.yaml: no such file" in result.err
    assert [(row["file"], row["verdict"]) for row in project.rows()] == [("claims/good.YAML", "proved")]
    assert ElementTree.parse(project.out / "junit.xml").getroot().get("errors") == "2"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["empty"], "no claims found"),
        (["a.yaml", "--only", "ture"], "did you mean `true`"),
        (["a.yaml", "--timeout", "nan"], "timeout must be above 0"),
        (["a.yaml", "--timeout", "0"], "timeout must be above 0"),
        (["a.yaml", "--jobs", "0"], "at least 1"),
        (["a.yaml", "--out", "a.yaml"], "cannot write to a.yaml"),
    ],
)
def test_bad_usage_is_explained_and_writes_nothing(project, arguments, message):
    project.write("a.yaml", "true")
    (project.root / "empty").mkdir()
    result = project.run(*arguments)
    assert result.status == 2 and message in result.err
    assert not project.out.exists()


def test_github_annotations_mark_failures_and_bad_files(project, monkeypatch):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    project.write("a,b.yaml", "true", {"id": "::warning::100% ##[error]", "holds": "false > 0"}, ERRATUM)
    project.write("bad.yaml", {"id": "c", "holds": "nonsense > 0"})
    lines = project.run("a,b.yaml", "bad.yaml").out.splitlines()
    bad, failure = [line for line in lines if line.lstrip().startswith("::")]
    assert bad.startswith("::error file=bad.yaml,line=4,title=certify::")
    assert failure.startswith("::error file=a%2Cb.yaml,line=5,title=FAIL%3A %3A%3Awarning%3A%3A100%25 ##[error]::ref")
    assert not any("##[" in line for line in lines if line != failure)


def test_benchmark_counts_and_writes_nothing(project):
    unknown = {"id": "unknown", "holds": "false > 2", "expect": "undecided"}
    project.write("set/a.yaml", "true", "open", ERRATUM, SKIPPED, unknown)
    project.write("set/b.yaml", "false")
    result = project.command("benchmark", "set")
    table = [line.split()[:5] for line in result.out.splitlines()[1:4]]
    assert table == [
        ["set/a.yaml", "4", "3", "1", "0"],
        ["set/b.yaml", "1", "1", "0", "1"],
        ["all", "5", "4", "1", "1"],
    ]
    assert "undecided  set/a.yaml:5: open" in result.out and "WRONG      set/b.yaml:4: false" in result.out
    assert result.status == 1 and not project.out.exists() and not project.calls("diagnose")


def test_api_returns_results_and_writes_only_when_asked(project):
    project.write("a.yaml", "true", ERRATUM, title="A <b> paper")
    run = certify.check(project.root / "a.yaml", jobs=1)
    assert run.ok and not project.out.exists()
    assert (run["erratum"].verdict, run["erratum"].witness) == ("refuted", {"b": "1/2"})
    assert json.loads(run["true"].certificate) == {"for": "true>0"}
    assert "A &lt;b&gt; paper" in run._repr_markdown_() and "FAIL (expected)" in run.files[0]._repr_markdown_()
    assert r"${\alpha}^{2} \ge 0$" in run["true"]._repr_markdown_()
    assert not certify.check("a.yaml", out="reports", only="erratum", strict=True, html=False).ok
    assert project.verdicts() == {"erratum": "refuted"}
    with pytest.raises(certify.RunError, match="no such file"):
        certify.check("missing.yaml")


def test_importing_the_package_loads_only_what_it_gives_a_display():
    program = "import certify, sys; print(*[name for name in sys.modules if name.startswith(('certify.', 'yaml'))])"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert set(loaded) == {"certify.kernel", "certify.kernel.errors", "certify.kernel.verdict", "certify.notebook"}


@pytest.mark.parametrize(
    ("flag", "text"), [("--version", f"certify {certify.__version__}"), ("--help", "certify recheck claims/")]
)
def test_version_and_help(flag, text):
    assert text in subprocess.check_output([sys.executable, "-m", "certify", flag], text=True)
