"""`certify export` from the command line: what it reads, writes, removes and says."""

import pytest

from certify.cli import main
from certify.export.coq import source as coq
from certify.export.coq.derivations import Unexported


@pytest.fixture
def run(tmp_path, monkeypatch, capsys, paper):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.yaml").write_text(paper, encoding="utf-8")

    def run(*arguments):
        status = main([*arguments, "-j1"])
        return status, "".join(capsys.readouterr())

    return run


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_statements_use_the_models_names_and_stay_in_the_folder(exported):
    text = (exported / "coq/paper_my_paper.v").read_text(encoding="utf-8")
    assert "let R_ := a * beta - b * c in" in text and "root1 stands for sqrt(a * b)" in text
    assert "Claim wrong is refuted. It has no arithmetic obligation." in text
    assert sorted(path.name for path in exported.parent.iterdir()) == ["my paper.yaml", "out"]
    assert {name.rpartition("/")[0] for name in files(exported)} == {"coq", "smtlib/my-paper"}


def test_stored_certificates_are_used_and_reports_are_left_alone(run, tmp_path):
    assert run("a.yaml", "--no-html")[0] == 0
    before = files(tmp_path / "reports")
    status, said = run("export", "--coq", "--smtlib", "a.yaml")
    after = files(tmp_path / "reports")
    assert status == 0 and "Searched" not in said and before.items() < after.items()

    (tmp_path / "reports/certificates/a/means.json").write_text('{"format": 1}')
    status, said = run("export", "--coq", "--smtlib", "a.yaml")
    assert status == 0 and "Searched anew for 1 certificate," in said
    assert files(tmp_path / "reports/coq") == {n[4:]: data for n, data in after.items() if n.startswith("coq/")}


def test_only_our_own_files_are_replaced_or_removed(run, tmp_path):
    folder = tmp_path / "reports/smtlib/a"
    run("export", "--smtlib", "a.yaml", "--only", "determinant")
    (folder / "mine.smt2").write_text("(check-sat)")
    assert run("export", "--smtlib", "a.yaml", "--only", "equilibrium")[0] == 0
    assert set(files(folder)) == {"equilibrium.smt2", "mine.smt2"}

    (folder / "determinant.smt2").write_text("(check-sat)")
    status, said = run("export", "--smtlib", "a.yaml", "--only", "determinant")
    assert status == 2 and "was not written by certify export" in said
    assert (folder / "determinant.smt2").read_text() == "(check-sat)"


def test_an_obligation_that_cannot_be_written_is_named(run, monkeypatch, tmp_path):
    def fail(*arguments):
        raise Unexported("a sign was not confirmed")

    monkeypatch.setattr(coq, "replay", fail)
    status, said = run("export", "--coq", "a.yaml", "--only", "determinant")
    assert status == 1 and "a.yaml:13: determinant: obligation 1 (" in said and "is not exported" in said
    assert "Lemma" not in (tmp_path / "reports/coq/paper_a.v").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.yaml"], "no such file"),
        (["a.yaml", "--only", "mean"], "no claim has the id"),
        (["a.yaml", "--out", "a.yaml"], "cannot write to a.yaml"),
    ],
)
def test_bad_input_is_explained(run, arguments, message):
    status, said = run("export", "--coq", *arguments)
    assert status == 2 and message in said


def test_a_format_must_be_chosen(run, capsys):
    with pytest.raises(SystemExit, match="2"):
        run("export", "a.yaml")
    assert "--coq, --smtlib or both" in capsys.readouterr().err
