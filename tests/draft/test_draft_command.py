"""What is proposed for a model, and the command from end to end."""

from pathlib import Path

import pytest

from certify.cli import main
from certify.commands import draft as command
from certify.draft.sheet import Proposal, Sheet, first_of
from certify.draft.sifting import sift
from certify.draft.survey import steps, survey
from certify.draft.writing import write_draft
from certify.kernel.check import check
from certify.runner.settings import Settings
from certify.search.find import find
from certify.spec.claims import Claim, Holds, Paper
from certify.spec.loader import load, load_text
from certify.spec.parser import parse_relations

SIS = """
paper: {title: "Births: and #deaths"}
models:
  sis:
    odes: {S: Λ - beta*S*I - mu*S, I: beta*S*I - (mu + gamma)*I}
    parameters: {positive: [Λ, beta, mu, gamma]}
    points: {Free: [Λ/mu, 0]}
  town: {extends: sis, values: {Λ: 2, beta: 0.5, mu: 0.25, gamma: 1}}
"""


def surveyed(odes, parameters="", infected=(), more=""):
    text = f"models: {{m: {{odes: {{{odes}}}, parameters: {{positive: [{parameters}]}}, {more}}}}}"
    sheet = Sheet(load_text(text, require_claims=False).models[0])
    for _, step in steps(sheet, infected, ()):
        step()
    return sheet


def proposed(sheet):
    pending, found = list(sheet.proposals), {}
    while pending:
        proposal = pending.pop()
        found[proposal.id] = proposal
        pending += proposal.then
    return found


def holds(sheet, text):
    claim = Claim(sheet.model, (), Holds(parse_relations(text)))
    return check(claim, find(claim, 20).certificate).status == "proved"


@pytest.mark.parametrize(
    "odes, infected, value",
    [
        ("S: a - b*S*I - m*S, E: b*S*I - (s + m)*E, I: s*E - (g + m)*I", "EI", "a*b*s/(m*(s + m)*(g + m))"),
        ("I: b*I*(a - I) - g*I", "I", "a*b/g"),
        ("H: a*V*(1 - H) - g*H, V: b*H*(1 - V) - m*V", "HV", "sqrt(a*b/(g*m))"),
        ("S: a - b*S*I/(S + I) - m*S, I: b*S*I/(S + I) - g*I", "I", "b/g"),
        ("S: a - b*S*I - s*S*J - m*S, I: b*S*I - g*I, J: s*S*J - m*J", "IJ", "max(a*b/(m*g), a*s/m^2)"),
    ],
)
def test_the_reproduction_number_is_the_textbook_one(odes, infected, value):
    assert holds(surveyed(odes, "a, b, m, s, g", list(infected)), f"R0 = {value}")


def test_conditions_are_those_of_the_textbook():
    sheet = surveyed("x: x*(1 - x/K) - x*y/(1 + x), y: 2*x*y/(1 + x) - y", "K")
    found = proposed(sheet)
    assert holds(sheet, "E2.x = 1") and found["E1-stable"].assume == ["K < 1"]
    assert found["E2-stable"].assume == ["K > 1", "K < 3"] and found["E2-unstable"].assume == ["K > 1", "K > 3"]
    assert "E0-saddle" in found and found["bound-x"].body == {"x": {"max": "K"}}


def test_an_equilibrium_without_a_formula_is_a_where_point():
    sheet = surveyed("x: a - x - x^5", "a")
    assert [point.coordinates for point in sheet.model.points] == [None]
    assert proposed(sheet)["E0-stable"].assume == []


def test_equilibria_of_one_kind_are_told_apart():
    found = proposed(surveyed("x: 1 - 5*x + x^5"))
    coordinates = sorted(p.body[0].split("~ ")[1] for id, p in found.items() if id.endswith("coordinates"))
    assert coordinates == ["0.20006", "1.4405"] and found["equilibria"].body == {"count": 2}


def test_an_undefined_origin_is_no_equilibrium_and_taken_names_are_avoided():
    sheet = surveyed("x: E0*x*ln(K/x)", "E0, K")
    assert [(point.name, point.coordinates) for point in sheet.model.points] == [("E1", None)]


def test_a_survey_that_runs_out_of_time_says_so():
    sheet = survey(Sheet(load_text(SIS, require_claims=False).models[0]), (), (), 0, print)
    assert "did not finish" in sheet.remarks[0]


def test_only_what_is_proved_is_followed():
    def proposal(relation, then=()):
        return Proposal(relation, "", "holds", relation, (), then)

    sheet = Sheet(load_text(SIS, require_claims=False).models[0])
    sheet.proposals = [
        first_of(proposal("mu > 1", [proposal("mu > -3")]), proposal("mu > 0", [proposal("mu > -1")])),
        first_of(proposal("mu > 2"), proposal("mu > 3")),
    ]
    outcomes = [(outcome.proposal.id, outcome.verdict) for outcome in sift([sheet], Settings(jobs=1), print)]
    assert outcomes == [("mu > 0", "proved"), ("mu > -1", "proved"), ("mu > 2", "refuted")]


@pytest.mark.parametrize("path", sorted((Path(__file__).parents[2] / "claims").glob("*.yaml")), ids=lambda p: p.stem)
def test_models_are_written_as_they_were_read(path):
    file = load(path)
    paper = Paper(title='a: "b" #c, [d]', authors="null", year="- 1")
    text = write_draft(paper, [Sheet(model, remarks=["two\nlines"]) for model in file.models])
    again = load_text(text, require_claims=False)
    assert again.models == file.models and again.paper == paper


@pytest.fixture
def model(tmp_path):
    (tmp_path / "sis.yaml").write_text(SIS, encoding="utf-8")
    return tmp_path / "sis.yaml"


def test_a_draft_is_proved_whole(model, capsys):
    assert main(["draft", str(model), "--infected", "I", "-j", "1", "--timeout", "1"]) == 0
    assert "Free-stable: proved" in capsys.readouterr().err
    draft = model.with_name("sis.claims.yaml")
    file = load(draft)
    entries = {entry.id: entry for entry in file.entries}
    assert {"jacobian", "all-equilibria", "domain-invariant", "town-R0", "town-E0-coordinates"} <= entries.keys()
    assert entries["Free-stable"].claim.assume == parse_relations("R0 < 1")
    assert entries["town-R0"].claim.statement == Holds(parse_relations("R0 ~ 3.2000"))
    assert file.paper.title == "Births: and #deaths"
    assert main([str(draft), "--out", str(model.parent / "out"), "--no-html", "--strict", "-j", "1"]) == 0


def test_no_file_is_overwritten(model, monkeypatch, capsys):
    assert main(["draft", str(model), "--output", str(model)]) == 2
    assert "never overwrites" in capsys.readouterr().err and model.read_text(encoding="utf-8") == SIS

    late = model.with_name("late.yaml")
    monkeypatch.setattr(command, "compose", lambda *_: ("draft", late.write_text("mine")))
    assert main(["draft", str(model), "--output", str(late)]) == 2
    assert late.read_text() == "mine"


def test_standard_output_has_the_draft_alone(tmp_path, capsys):
    (tmp_path / "m.yaml").write_text("models: {m: {odes: {x: -x}, domain: real}}")
    assert main(["draft", str(tmp_path / "m.yaml"), "--output", "-", "-j", "1", "--timeout", "1"]) == 0
    assert "E0-stable-node" in [entry.id for entry in load_text(capsys.readouterr().out).entries]
    assert [path.name for path in tmp_path.iterdir()] == ["m.yaml"]


@pytest.mark.parametrize(
    "text, arguments, message",
    [
        (SIS, ["--infected", "I,X"], "no state `X`"),
        (SIS, ["--output", "nowhere/draft.yaml"], "there is no folder"),
        (SIS, ["--timeout", "0"], "timeout"),
        (SIS.replace("mu*S", "nu*S"), [], "sis.yaml:5: "),
        ("models: {m: {parameters: {real: [a]}}}", [], "sis.yaml:1: there is nothing to draft"),
        ("models: {m: {odes: {x: -a*x}, parameters: {positive: [a]}, assume: a < 0}}", [], "cannot be met"),
    ],
)
def test_bad_input_gets_a_message_and_no_file(model, capsys, text, arguments, message):
    model.write_text(text, encoding="utf-8")
    assert main(["draft", str(model), "-j", "1", *arguments]) == 2
    assert message in capsys.readouterr().err and list(model.parent.iterdir()) == [model]
