"""A claim's statement can be quoted alone: it has all that the verdict rests on, and nothing else of the model."""

from pathlib import Path

import pytest

from certify.report.wording import describe_claim, plain
from certify.spec.loader import load, load_text

MODELS = """
models:
  m:
    odes: {x: x*(r - growth), y: y*(x - d)}
    parameters: {positive: [r, d, a], real: [b, spare]}
    assume: gap > 0
    values: {d: 4/3}
    let: {growth: y/(1 + x), gap: r - a, R: S/d, S: a*Q.x, idle: 2*spare}
    points: {O: [0, 0], Q: [b, 1], E: {where: [x > 0]}}
  tied: {extends: m, assume: E.y > 1}
"""


def stated(statement, model="m"):
    claim = load_text(f"{MODELS}claims: [{{id: c, model: {model}, {statement}}}]").entries[0].claim
    return list(map(plain, describe_claim(claim)))


def test_algebra_has_its_definitions_at_any_depth_and_no_equations():
    assert stated("assume: b > 2, holds: R > 0") == [
        "Assume gap > 0, b > 2.",
        "For all values that meet the assumptions:",
        "R > 0",
        "This is stated for all allowed values of the parameters, in the model m:",
        "Positive parameters: r, a.",
        "Real parameters: b.",
        "Values: d = 4/3.",
        "gap = r - a",
        "R = S/d",
        "S = a*Q.x",
        "Q is the point (b, 1).",
    ]


@pytest.mark.parametrize(
    ("statement", "has_equations", "has_domain"),
    [
        ("holds: x > 0", False, True),
        ("holds: trace(O) < r", True, False),
        ("holds: E.x > 0", True, False),
        ("stability: {at: O, is: saddle}", True, False),
        ("invariant: x > 0", True, False),
        ("converges: {to: O, from: [1, 1]}", True, False),
        ("converges: {to: O}", True, True),
        ("equilibria: {count: 1}", True, True),
        ("bounded: true", True, True),
    ],
)
def test_equations_and_domain_are_given_where_they_matter(statement, has_equations, has_domain):
    lines = stated(statement)
    assert ("lie(x) = x*(r - growth)" in lines) == ("growth = y/(1 + x)" in lines) == has_equations
    assert ("Domain: x > 0, y > 0." in lines) == has_domain
    assert not any("idle" in line or "spare" in line for line in lines)


def test_a_where_point_that_only_the_model_assumes_is_not_said_to_exist():
    (line,) = [line for line in stated("holds: r > 0", "tied") if line.startswith("E is")]
    assert line.startswith("E is any equilibrium with x > 0.") and "does not say that there is one" in line


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("holds: x > 0", "all states of the domain"),
        ("bounded: true", "for as long as it exists and stays in the domain"),
        ("permanent: true", "stays there"),
        ("converges: {to: O}", "exists for all time"),
        ("globally_stable: O", "stable within the domain"),
        ("stability: {at: O, is: saddle}", "none of which is zero"),
        ("equilibria: {count: 1}", "among the states with x >= 0, y >= 0"),
        ("equilibria: {count: 1}", "undefined is no equilibrium"),
    ],
)
def test_the_small_print_of_a_kind_is_stated(statement, words):
    assert words in " ".join(stated(statement))


def test_the_equations_of_a_large_model_are_left_out_and_that_is_said():
    odes = ", ".join(f"x{k}: -x{k}" for k in range(13))
    claim = load_text(f"models: {{m: {{odes: {{{odes}}}}}}}\nclaims: [{{id: c, bounded: true}}]").entries[0].claim
    text = " ".join(map(plain, describe_claim(claim)))
    assert "13 equations" in text and "lie(" not in text


def test_a_theorem_whose_conditions_are_in_its_model_does_not_read_as_unconditional():
    paper = load(Path(__file__).parents[2] / "claims/wei-li-2013.yaml")
    lines = [plain(note) for entry in paper.entries if entry.id == "theorem-1" for note in describe_claim(entry.claim)]
    assert lines[0] == "Assume r1 > E*q, k1*b1 > a1, k2*b2 > a2, g1 > cross, g2 > cross."
    assert {"cross", "g1", "A", "D"} <= {line.split(" = ")[0] for line in lines}
