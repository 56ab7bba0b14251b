from pathlib import Path

import pytest

import certify
from certify.kernel.verdict import Note
from certify.report.latex import typeset
from certify.report.wording import describe_claim, describe_model, describe_obstacle, describe_witness, plain
from certify.results import Obstacle, Simulation
from certify.spec.loader import load, load_text

MODEL = """
models:
  m:
    odes: {x: x*(r - y), y: y*(x - d)}
    parameters: {positive: [r, d]}
    values: {d: 4/3}
    points: {O: [0, 0], P: {where: [x > 0]}}
"""


def claim(text):
    return load_text(f"{MODEL}claims:\n  - {{id: c, {text}}}\n").entries[0].claim


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("assume: r > 1, holds: r^2 > 1", "Assume r > 1. For all values that meet the assumptions: r^2 > 1"),
        ("equilibria: {count: 0}", "in the domain or on its boundary is exactly 0."),
        ("equilibria: {where: x > 0, at_least: 1, at_most: 3}", "with x > 0 is at least 1 and at most 3."),
        ("equilibria: {are: [O]}", "are exactly O."),
        ("jacobian: {at: O, is: [[r, 0], [0, -d]]}", "at O has the rows: (r, 0) (0, -d)"),
        ("eigenvalues: {at: P, printed: [0.47i, -0.470i]}", "are 0.00 + 0.47i, 0.000 - 0.470i, to the digits"),
        ("eigenvalues: {at: P, printed: [0+0.47i, -i]}", "are 0 + 0.47i, 0 - 1i, to the digits"),
        ("eigenvalues: {at: P, printed: [-0.1+0.47i, -0.1-0.47i]}", "are -0.1 + 0.47i, -0.1 - 0.47i, to the digits"),
        ("stability: {at: O, is: saddle}", "O is a saddle."),
        ("lyapunov: {at: P, on: local}", "There is a strict Lyapunov function for the equilibrium P on the part"),
        ("lyapunov: {function: x, at: O, on: global, strict: false}", "and does not increase"),
        ("ultimate_bounds: {x + y: {max: r}}", "x + y has limit superior at most r."),
        ("converges: {to: P, from: [1, 2]}", "On the solution from (1, 2), the state tends to P."),
        ("extinct: {species: y, from: [x < 1]}", "where x < 1, y reaches zero"),
        ("converges: {to: P, from: [8 <= x <= 9, 9 > y]}", "where 8 <= x <= 9, 9 > y, the state"),
        ("holds: [r + 1 > r >= r/2 > 0, 0 = 0]", "assumptions: r + 1 > r >= r/2 > 0 0 = 0"),
        ("unchecked: 'A set {} of {0} braces'", "Not checked: A set {} of {0} braces"),
    ],
)
def test_statements(text, words):
    assert words in " ".join(map(plain, describe_claim(claim(text))))


def test_a_model_is_described_in_full():
    assert list(map(plain, describe_model(claim("bounded: true").model))) == [
        "Equations:",
        "lie(x) = x*(r - y)",
        "lie(y) = y*(x - d)",
        "Domain: x > 0, y > 0.",
        "Positive parameters: r.",
        "Values: d = 4/3.",
        "O is the point (0, 0).",
        "P is any equilibrium with x > 0.",
    ]


def test_the_remark_on_a_suspicious_run_is_shown_once():
    obstacle = Obstacle("no certificate", (), "Simulation disagrees. It grows.", Simulation((), (), "It grows."))
    assert list(map(plain, describe_obstacle(obstacle)))[1:] == [
        "Suggestion, not certified: Simulation disagrees.",
        "A suspicious simulation, which proves nothing: It grows.",
    ]


def test_a_value_without_an_exact_spelling_is_approximate(tmp_path):
    path = tmp_path / "paper.yaml"
    path.write_text("models: {m: {parameters: {real: [x]}}}\nclaims: [{id: c, holds: x^5 - x != 1}]")
    (note,) = describe_witness(certify.check(path, jobs=1)["c"])
    assert plain(note) == "Counterexample: x ~ 1.167304."


def test_a_note_with_too_few_or_too_many_formulas_is_still_shown():
    assert plain(Note("{} and {}", ("a",))) == "a and {}"
    assert plain(Note("only {}", ("a", "b"))) == "only a"


@pytest.mark.parametrize("path", sorted((Path(__file__).parents[2] / "claims").glob("*.yaml")), ids=lambda p: p.stem)
def test_every_formula_of_the_papers_is_typeset(path):
    file = load(path)
    notes = [note for entry in file.entries for note in describe_claim(entry.claim)]
    notes += [note for model in file.models for note in describe_model(model)]
    for note in notes:
        assert note.text.count("{}") == len(note.formulas)
        assert all(map(typeset, note.formulas)), note
