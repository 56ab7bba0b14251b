"""What is proposed for a model, and the command from end to end."""

from dataclasses import replace
from pathlib import Path

import pytest

from certify.cli import main
from certify.commands import draft as command
from certify.draft.compose import compose
from certify.draft.sentences import sentence
from certify.draft.sheet import Proposal, Sheet, Source, first_of
from certify.draft.sifting import sift, where_points
from certify.draft.survey import steps, survey
from certify.draft.writing import write_draft
from certify.kernel.check import check
from certify.runner.settings import Settings
from certify.search.find import find
from certify.spec.claims import Claim, Holds, Paper
from certify.spec.loader import load, load_text
from certify.spec.parser import parse_relations
from certify.spec.writer import write_relation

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


@pytest.mark.parametrize(
    "incidence, slope",
    [
        ("S*I*exp(-s*I)", "a/m"),
        ("S*I*exp(-s*S)", "a/m*exp(-s*a/m)"),
        ("S*(1 - exp(-s*I))", "s*a/m"),
        ("S*I/(S + I)*exp(-I/(S + I))", "1"),
        ("S*ln(1 + s*I)", "s*a/m"),
        ("S*I/(1 + sqrt(I))", "a/m"),
        ("S*I/(1 + I^s)", "a/m"),
        ("sqrt(S)*I", "sqrt(a/m)"),
        ("S^s*I", "(a/m)^s"),
        ("S*min(I, s)", "a/m"),
    ],
)
def test_no_function_of_a_state_hides_the_infection_free_point(incidence, slope):
    odes = f'S: "a - b*{incidence} - m*S", I: "b*{incidence} - (m + g)*I"'
    sheet = surveyed(odes, "a, b, m, s, g", ["I"])
    assert holds(sheet, "E0.S = a/m") and holds(sheet, "E0.I = 0")
    assert holds(sheet, f"R0 = b*{slope}/(m + g)")
    assert "E0-stable" not in proposed(sheet) or proposed(sheet)["E0-stable"].assume == ["R0 < 1"]


def test_real_states_have_their_infection_free_point_too():
    sheet = surveyed("S: a - S*I*exp(-I) - S, I: S*I*exp(-I) - I", "a", ["I"], "domain: real")
    assert holds(sheet, "E0.S = a") and holds(sheet, "R0 = a")


@pytest.mark.parametrize("incidence", ["S*sqrt(I)", "S*I^s"])
def test_there_is_no_reproduction_number_without_a_derivative(incidence):
    sheet = surveyed(f"S: a - {incidence} - S, I: {incidence} - I", "a, s", ["I"])
    assert holds(sheet, "E0.S = a") and not sheet.threshold and "E0-jacobian" not in proposed(sheet)
    assert "may have no derivative at E0" in sheet.remarks[0]


def test_an_infection_free_point_without_a_formula_is_a_where_point():
    sheet = surveyed("S: S*ln(K/S) - b*S*I, I: b*S*I - I", "K, b", ["I"])
    assert sheet.model.points[0].where == parse_relations("S > 0") + parse_relations("I = 0")
    assert holds(sheet, "R0 = b*E0.S")


def drafted(text, infected=(), timeout=5):
    source = Source(Paper(), load_text(text, require_claims=False).models)
    return {entry.id: entry for entry in load_text(compose(source, infected, Settings(timeout, 1), print)[0]).entries}


def test_a_hurwitz_condition_that_always_holds_is_dropped():
    odes = "Sh: Lh - b*Sh*Iv - mh*Sh, Ih: b*Sh*Iv - (mh + g)*Ih, Sv: Lv - c*Sv*Ih - mv*Sv, Iv: c*Sv*Ih - mv*Iv"
    sheet = surveyed(odes, "Lh, Lv, b, c, mh, mv, g", ["Ih", "Iv"])
    stable = proposed(sheet)["E1-stable"]
    sheet.proposals = [replace(stable, then=[replace(stable.then[0], then=())])]
    outcomes = sift([sheet], Settings(20, 1), print)
    assert [(outcome.verdict, outcome.proposal.assume) for outcome in outcomes] == [("proved", ["R0 > 1"])] * 2


def test_just_the_needless_hypotheses_are_dropped():
    sheet = Sheet(load_text(SIS, require_claims=False).models[0])
    sheet.proposals = [
        Proposal("doubted", "", "holds", "mu > 1", ["mu > 2", "beta > 1"], doubted=["mu > 2", "beta > 1"]),
        Proposal("implied", "", "holds", "mu > 1", ["mu > 2", "mu > 3"]),
        Proposal("context", "", "holds", "mu > 1", ["mu > 2", "beta > 1"]),
    ]
    kept = [outcome.proposal.assume for outcome in sift([sheet], Settings(jobs=1), print)]
    assert kept == [["mu > 2"], ["mu > 3"], ["mu > 2", "beta > 1"]]


def test_every_says_has_its_hypotheses():
    model = "odes: {x: x*(a*exp(-x) - h)}, parameters: {positive: [a], nonnegative: [h]}, assume: h < 5*a"
    entries = drafted(f"models: {{m: {{{model}}}}}", timeout=1)
    for id, entry in entries.items():
        assert "a is positive" in entry.says and "h is nonnegative" in entry.says and "h < 5*a" in entry.says
        assert all(write_relation(relation) in entry.says for relation in entry.claim.assume)
        assert ("does not say that E1 exists" in entry.says) == (id.startswith("E1") and "one" not in entry.says)
    assert entries["E0-stable"].claim.assume and "E1 is an equilibrium with x > 0" in entries["E1-stable"].says


def test_a_where_point_behind_a_let_is_named():
    model = "odes: {x: 1 - x - x^5}, points: {p: {where: x > 0}, q: [1]}, let: {R: p.x}"
    sheet = Sheet(load_text(f"models: {{m: {{{model}}}}}", require_claims=False).models[0])
    plain = Proposal("a", "q is a point", "holds", "q.x = 1")
    through_let = replace(plain, assume=["R < 1"])
    assert [sentence(p, sheet.model, where_points(sheet, p)) for p in (plain, through_let)] == [
        "q is a point.",
        "If p is an equilibrium with x > 0, and R < 1, then q is a point. This does not say that p exists.",
    ]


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
