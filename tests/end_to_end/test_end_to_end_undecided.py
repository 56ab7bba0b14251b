"""The report on an undecided claim says only what happened."""

import json
import math
from pathlib import Path

import pytest

import certify
from certify.report.advice import next_steps
from certify.report.wording.explanation import explanation
from certify.search import find as finding
from certify.search.dynamics.refutation.observations import suggestion
from certify.search.session import Search
from certify.search.witnesses.probing import Probe
from certify.spec.loader import load, load_text

INPUTS = Path(__file__).with_name("inputs")
VAN_DER_POL = "odes: {x: y, y: (1 - x^2)*y - x}, domain: real, points: {O: [0, 0]}"
TRANSCENDENTAL = ("parameters: {positive: [a]}", "holds: exp(exp(a)) > exp(a)^2")


def claim_of(model, statement):
    return load_text(f"models: {{m: {{{model}}}}}\nclaims: [{{id: c, {statement}}}]").entries[0].claim


def simulated(model, statement):
    return suggestion(Search(claim_of(model, statement), math.inf))


@pytest.fixture
def one_round(monkeypatch):
    """The later rounds only take longer."""
    monkeypatch.setattr(finding, "EFFORTS", finding.EFFORTS[:2])


def test_a_claim_that_is_false_at_many_points_is_refuted_whatever_its_degree():
    (claim,) = certify.check(INPUTS / "sampling.yaml", jobs=1).claims
    assert claim.verdict == "refuted"


def test_a_search_without_time_claims_no_method_and_no_sample():
    attempt = finding.find(claim_of(*TRANSCENDENTAL), 1e-9)
    assert attempt.out_of_time and "ran out of time" in attempt.reason
    assert (attempt.tried, attempt.suggestion, attempt.left_open) == ((), "", ())


def test_the_inequality_left_open_and_the_number_of_samples_are_given(one_round):
    attempt = finding.find(claim_of(*TRANSCENDENTAL), math.inf)
    assert attempt.certificate is None and not attempt.out_of_time and "time to spare" in attempt.reason
    assert attempt.left_open == (("the relation holds", "exp(exp(a)) > exp(a)^2"),)
    assert 10 < int(attempt.suggestion.split("evaluated at ")[1].split()[0]) <= 200
    assert "elimination and the rules of signs" in attempt.tried and "comparison" not in attempt.tried


def test_only_the_methods_that_suit_the_model_are_listed(monkeypatch):
    monkeypatch.setattr(finding, "EFFORTS", finding.EFFORTS[:1])
    model = "odes: {x: p*(x + 2*y), y: -2*p*(x + y)}, domain: real, parameters: {varying: [p]}, points: {O: [0, 0]}"
    attempt = finding.find(claim_of(model, "converges: {to: O}"), math.inf)
    assert attempt.certificate is None and len(set(attempt.tried)) == len(attempt.tried)
    tried = "; ".join(attempt.tried)
    assert "Lyapunov functions of Volterra's" in tried and "simulation" in tried
    assert not any(word in tried for word in ("Dulac", "polynomial", "hint", "exclusion", "persistence"))


def test_a_limit_on_size_is_named(one_round):
    claim = claim_of("parameters: {real: [a, b, c, d, e, f]}", "holds: (a + b + c + d + e - f)^40 - 2*a^20 + a^40 > -2")
    assert "at one step a polynomial is too large" in finding.find(claim, math.inf).reason


def test_points_at_which_nothing_is_known_are_not_counted():
    search, probe = Search(claim_of("parameters: {positive: [a, n]}", "holds: (-a)^n > 0"), math.inf), Probe()
    assert list(probe.counterexamples(search, search.base.relations(search.statement.relations))) == []
    assert probe.summary(varying=False) == ""


def test_a_search_that_finds_no_values_says_so_and_asks_for_no_hint(one_round):
    claim = load(INPUTS / "garbled-undecided.yaml").entries[0].claim
    attempt = finding.find(claim, math.inf)
    assert "found neither values that meet the assumptions nor a proof that there are none" in attempt.reason
    assert not any("neither" in method or "Lyapunov" in method for method in attempt.tried)
    advice = " ".join(next_steps(claim, 30, attempt.out_of_time, attempt.has_values))
    assert "formulas for P" in advice and "hint" not in advice and "--timeout" not in advice


def test_the_advice_fits_the_claim():
    model = "odes: {x: a - b*x}, parameters: {positive: [a, b, unused]}, values: {b: 1}, points: {P: [a/b]}"
    time, hint, values = next_steps(claim_of(model, "globally_stable: P"), 30, out_of_time=True)
    assert "--timeout 120" in time and "`hint`" in hint and values.endswith("`values` for a.")
    assert next_steps(claim_of(model, "globally_stable: P, hint: x^2"), 30, False) == (values,)
    assert "expect: undecided" in next_steps(claim_of(model, "holds: b > 0"), 30, False)[0]


@pytest.mark.parametrize(
    ("model", "statement"),
    [
        ("odes: {x: -x^3*y/(1 + y), y: y/(1 + y)}", "ultimate_bounds: {x: {max: 0}}"),
        ("odes: {x: (1 - x)/5000}", "ultimate_bounds: {x: {min: 1, max: 1}}"),
        ("odes: {x: x}", "ultimate_bounds: {x: {min: 0}}"),
        ("odes: {x: -x^5}, points: {O: [0]}", "globally_stable: O"),
        ("odes: {x: -x/10000}", "extinct: {species: x}"),
        ("odes: {x: -x^3}", "solutions_merge: true"),
        ("odes: {x: (1000 - x)/2000}", "bounded: true"),
        ("odes: {x: y - x^3, y: -x - y^3}, domain: real", "no_cycles: true"),
        ("odes: {x: (-1 - x)/100}, points: {P: [-1]}", "converges: {to: P}"),
    ],
)
def test_a_slow_solution_does_not_speak_against_a_true_claim(model, statement):
    text, run = simulated(model, statement)
    assert run is None and "none was seen to contradict the claim" in text


@pytest.mark.parametrize(
    ("model", "statement", "words"),
    [
        (VAN_DER_POL, "ultimate_bounds: {x: {max: 1.9}}", "the excess of x over the bound 1.9 reaches 0.10"),
        ("odes: {x: 2 - x}", "ultimate_bounds: {x: {min: 3}}", "the shortfall of x below the bound 3 reaches 1,"),
        (VAN_DER_POL, "globally_stable: O", "the distance from O reaches 2.8"),
        (VAN_DER_POL, "no_cycles: true", "the swing of the solution"),
        (VAN_DER_POL, "solutions_merge: true", "the distance from the solution that starts at"),
        ("odes: {x: 1 - x}", "extinct: {species: x}", "the size of x reaches 1,"),
        ("odes: {x: -x}", "permanent: true", "x falls below"),
        ("odes: {x: x}", "bounded: true", "is still growing"),
        ("odes: {x: x^2}", "ultimate_bounds: {x: {min: 0}}", "cannot be continued beyond"),
        ("odes: {x: -1/(x - 1/7)}", "ultimate_bounds: {x: {min: 0}}", "cannot be continued beyond"),
        ("odes: {x: -1}", "invariant: x > 0", "is outside the set"),
    ],
)
def test_a_suspicious_solution_is_described_by_what_was_measured(model, statement, words):
    _, run = simulated(model, statement)
    assert words in run.remark and "t = " in run.remark


def test_nothing_is_said_of_simulations_that_did_not_run():
    assert suggestion(Search(claim_of(VAN_DER_POL, "bounded: true"), -math.inf)) == ("", None)


def test_the_account_is_stored_and_survives_a_run_on_another_claim(tmp_path):
    path, out = tmp_path / "a.yaml", tmp_path / "out"
    model, statement = TRANSCENDENTAL
    path.write_text(f"models: {{m: {{{model}}}}}\nclaims: [{{id: c, {statement}}}, {{id: d, holds: a > 0}}]")
    first = certify.check(path, out=out, timeout=2, html=False, jobs=1)["c"]
    row = json.loads((out / "report.json").read_text())["claims"][0]
    assert row["left_open"] == [{"purpose": "the relation holds", "relation": "exp(exp(a)) > exp(a)^2"}]
    assert "`values` for a" in " ".join(row["advice"]) and "What may help:" in explanation(first)
    again = certify.check(path, out=out, only="d", html=False, jobs=1).files[0].claims[0]
    assert again.obstacle == first.obstacle
