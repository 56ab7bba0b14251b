"""Claim files on which a verdict or a report could mislead, from the command line to every output."""

import html
import json
import re
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

import certify
from certify.cli import main
from certify.report import markdown
from certify.report.pictures.plans import plans_for
from certify.report.terminal import github
from certify.report.wording.explanation import explanation

INPUTS = Path(__file__).with_name("inputs")


def checked(name, **options):
    return certify.check(INPUTS / f"{name}.yaml", jobs=1, **options)


def outputs(path, out):
    """The text of each output for the file's first claim, without markup or spaces."""
    run = certify.check(path, out=out, jobs=1, pictures=False, strict=True)
    claim, slug = run.claims[0], run.files[0].slug
    page = (out / f"{slug}.md").read_text(encoding="utf-8")
    card = re.search(f'id="claim-{claim.id}">(.*?)</article>', (out / f"html/{slug}.html").read_text("utf-8"), re.S)[1]
    return SimpleNamespace(
        run=run,
        terminal="\n".join(explanation(claim)),
        markdown=re.search(f"### [^\n]*: {claim.id}\n(.*?)\n##", page, re.S)[1],
        notebook=markdown.NOTEBOOK.claim(claim),
        html=html.unescape(re.sub("<[^>]*>", "", card)),
    )


def test_an_unknown_derivative_refutes_nothing():
    verdicts = {claim.id: claim.verdict for claim in checked("corner-eigenvalue").claims}
    assert verdicts.pop("field-is-x") == "proved" and set(verdicts.values()) == {"undecided"}


def test_a_moving_point_is_no_equilibrium():
    assert {claim.verdict for claim in checked("moving-count").claims} == {"undecided"}


def test_the_conventions_give_their_verdicts_and_are_named():
    run = checked("conventions")
    assert run.ok
    for id, words in {
        "two-equilibria": "even an odd root, is undefined where its base is negative",
        "three-equilibria": "The claim holds if an odd root of a negative number is its real root.",
        "quadratic-formula": "The claim holds where a^2 - 4*b >= 0",
        "zero-to-zero": "The zeroth power of any number, zero too, is 1.",
        "false-but-vacuous": "1 > 2 is refuted",
    }.items():
        assert words in "\n".join(explanation(run[id]))


@pytest.mark.parametrize(
    ("name", "mend"),
    [
        ("equals-decimal", "R0 ~ 4.17"),
        ("rounded-point", "{where: [S ~ 24, I ~ 12.67]}"),
        ("feasible-region", "S >= 0 and I >= 0"),
    ],
)
def test_an_ordinary_transcription_is_refuted_with_its_mend(name, mend):
    (claim,) = checked(name).claims
    assert claim.verdict == "refuted" and mend in "\n".join(explanation(claim))


@pytest.mark.parametrize("name", ["counterexample-start", "invariant-start"])
def test_a_state_that_is_no_counterexample_is_shown_nowhere(name, tmp_path):
    run = checked(name, out=tmp_path, pictures=False)
    assert all(claim.verdict == "refuted" and claim.witness == {} for claim in run.claims)
    assert not any("witness" in row for row in json.loads((tmp_path / "report.json").read_text())["claims"])
    assert not any(plan.mark for claim in run.claims for plan in plans_for(claim))
    for page in (tmp_path / f"{name}.md", tmp_path / f"html/{name}.html"):
        assert "Counterexample" not in page.read_text(encoding="utf-8")


def test_a_statement_has_the_assumptions_of_its_model(tmp_path):
    shown = outputs(INPUTS / "hidden-assumption.yaml", tmp_path)
    assert "Assume r < h." in shown.terminal and "Assume r<h." in shown.html
    assert r"r \lt h" in shown.markdown and r"r \lt h" in shown.notebook


def test_invariance_is_stated_only_while_the_solution_exists(tmp_path):
    shown = outputs(INPUTS / "pole.yaml", tmp_path)
    assert shown.run.ok
    for text in (shown.terminal, shown.markdown, shown.notebook, shown.html):
        assert "stays in it while the solution exists" in text


def test_a_failing_claim_has_its_whole_statement_in_junit_and_annotations(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_text(
        "models: {m: {parameters: {positive: [a, b]}, assume: a < b, let: {u: v + 1, v: 7*a}}}\n"
        "claims: [{id: c, holds: u > 2}]"
    )
    run = certify.check(path, out=tmp_path / "out", html=False, jobs=1)
    failure = ElementTree.parse(tmp_path / "out/junit.xml").find(".//failure").text
    for text in (failure, *github.annotate_run(run)):
        assert all(part in text for part in ("Assume a < b.", "u = v + 1", "v = 7*a", "Positive parameters: a, b."))


def test_minimize_prints_its_findings_unasked(tmp_path, capsys):
    arguments = [str(INPUTS / "minimize.yaml"), "--out", str(tmp_path), "--no-html", "--jobs", "1"]
    for more in ([], ["--quiet"]):
        assert main([*arguments, "--minimize", *more]) == 0
        findings = re.findall(r": (t\d)\n +The claim holds without.*:\n((?: +.*\n)+)", capsys.readouterr().out)
        assert [id for id, _ in findings] == ["t1", "t2"] and all("b > a" in spare for _, spare in findings)
    main(arguments)
    assert "holds without" not in capsys.readouterr().out


def test_minimize_says_when_it_found_nothing(tmp_path, capsys):
    main([str(INPUTS / "pole.yaml"), "--out", str(tmp_path), "--no-html", "--minimize"])
    assert "--minimize found no assumption" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("model", "statement", "said", "not_said"),
    [
        (
            "odes: {x: r*x^2 - b*x^n}, parameters: {positive: [r, b, n]}, values: {r: 2, b: 3, n: 3}, "
            "points: {E: {where: x > 0}}",
            "globally_stable: E",
            "for all values of the parameters with n = 3",
            "for all values of the parameters.",
        ),
        (
            "odes: {x: 1 - h*x}, parameters: {varying: [h]}, values: {h: 0}",
            "bounded: true",
            "can never be met: h > 0, given h = 0.",
            "met: x > 0",
        ),
        (
            "parameters: {real: [a], positive: [b]}, values: {a: sqrt(-1)}",
            "holds: b > 0",
            "The value of a, sqrt(-1), is no real number.",
            "can never be met",
        ),
        (
            "parameters: {positive: [a]}",
            "holds: [0 < a < a + 1, (a + 1)^2 = a^2 + 1, 2*a = a + a]",
            "Relation 2 fails",
            "elation 3",
        ),
        ("parameters: {varying: [p]}", "assume: p >= 1, holds: inf(p) >= 1", "It need not come near them.", "proved"),
        (
            "odes: {x: -x*(1 + x)}, points: {E: [-1]}",
            "lyapunov: {function: -(x + 1)^2, at: E}",
            "Counterexample",
            "is a Lyapunov function, but",
        ),
        (
            "odes: {x: -x*(1 + x)}, points: {E: [-1]}",
            "lyapunov: {function: -(x + 1)^2, at: E, on: local}",
            "that asks nothing of the function",
            "Away from",
        ),
        ("odes: {x: -x^2}, points: {O: [0]}", "globally_stable: O", "stable within the domain.", "stable.\n"),
        ("odes: {x: -x}, domain: [x != 0]", "equilibria: {count: 0}", "is exactly 0", "on its boundary"),
    ],
)
def test_no_sentence_says_more_than_was_shown(tmp_path, model, statement, said, not_said):
    path = tmp_path / "a.yaml"
    path.write_text(f"models: {{m: {{{model}}}}}\nclaims: [{{id: c, {statement}}}]")
    text = "\n".join(explanation(certify.check(path, jobs=1)["c"]))
    assert said in text and not_said not in text


def test_a_picture_marks_the_kernels_counterexample_whatever_else_the_certificate_holds(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_text("models: {m: {odes: {x: x - 1, y: -y}, domain: real}}\nclaims: [{id: c, bounded: true}]")
    result = certify.check(path, jobs=1)["c"]
    certificate = json.loads(result.certificate)
    certificate["argument"] |= {"rule": "exit", "point": ["1", "0"]}
    (plan,) = plans_for(replace(result, certificate=json.dumps(certificate)))
    assert plan.mark == (result.witness["x"], result.witness["y"]) != ("1", "0")
