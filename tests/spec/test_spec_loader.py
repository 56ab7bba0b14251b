"""What the loader makes of good files, however they were saved."""

import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import yaml

from certify.spec import claims, document
from certify.spec.errors import InputError
from certify.spec.loader import load, load_text
from certify.spec.parser import parse_expression as expr
from certify.spec.parser import parse_relations as relations

PAPERS = sorted((Path(__file__).parents[2] / "claims").glob("*.yaml"))

MODEL = """\
paper: {title: Müller à Åbo’s model, authors: [A. One, B. Two], year: 2020}
models:
  base:
    odes:
      x: x*(r − x²) + µ·y
      y: -y
    parameters: {positive: [r, µ], varying: [k]}
    assume: r > 1
    let: {V: u^2, u: x - E.x}
    points: {O: [0, 0], E: {where: [x > 0]}}
"""


def entry(text):
    return load_text(f"{MODEL}claims:\n  - {{id: a, {text}}}\n").entries[0]


def child(text):
    return load_text(f"{MODEL}  child: {{extends: base, {text}}}\n", require_claims=False).models[1]


def test_a_model():
    file = load_text(MODEL, require_claims=False)
    assert file.paper == claims.Paper("Müller à Åbo’s model", "A. One, B. Two", "2020")
    assert file.models == (
        claims.Model(
            name="base",
            states=("x", "y"),
            odes=(expr("x*(r - x^2) + μ*y"), expr("-y")),
            domain=relations("x > 0") + relations("y > 0"),
            parameters=(("r", "positive"), ("μ", "positive"), ("k", "varying")),
            assume=relations("r > 1"),
            lets=(("V", expr("u^2")), ("u", expr("x - E.x"))),
            points=(claims.Point("O", (expr("0"), expr("0"))), claims.Point("E", None, relations("x > 0"))),
            values=(),
        ),
    )


@pytest.mark.parametrize(
    ("text", "statement"),
    [
        ("holds: [0 < r < 2]", claims.Holds(relations("0 < r < 2"))),
        ("equilibrium: O", claims.Equilibrium("O")),
        ("equilibria: {count: 2}", claims.Equilibria(None, 2, 2, None)),
        ("equilibria: {at_most: 0, where: []}", claims.Equilibria((), None, 0, None)),
        ("equilibria: {are: [O], where: x >= 0}", claims.Equilibria(relations("x >= 0"), None, None, ("O",))),
        ("jacobian: {is: [[x, r], [r, y]]}", claims.Jacobian(None, ((expr("x"), expr("r")), (expr("r"), expr("y"))))),
        ("eigenvalues: {at: O, are: [r, -1]}", claims.Eigenvalues("O", (expr("r"), expr("-1")), None)),
        ("stability: {at: E, is: Stable  Node}", claims.Stability("E", "stable node")),
        ("lyapunov: {at: E}", claims.Lyapunov("E", None, False, (), True)),
        ("lyapunov: {at: E, function: V, on: local, strict: No}", claims.Lyapunov("E", expr("V"), True, (), False)),
        ("lyapunov: {at: E, on: x < 1}", claims.Lyapunov("E", None, False, relations("x < 1"), True)),
        ("globally_stable: E", claims.GloballyStable("E")),
        ("invariant: x <= r", claims.Invariant(relations("x <= r"))),
        ("bounded: True", claims.Bounded()),
        ("permanent: yes", claims.Permanent()),
        ("no_cycles: TRUE", claims.NoCycles()),
        ("solutions_merge: true", claims.SolutionsMerge()),
        ("periodic_attractor: true", claims.PeriodicAttractor()),
        (
            "ultimate_bounds: {x + y: {max: sup(k)}}",
            claims.UltimateBounds((claims.Bound(expr("x + y"), None, expr("sup(k)")),)),
        ),
        ("converges: {to: E}", claims.Converges("E", claims.Start())),
        ("converges: {to: E, from: [1,2]}", claims.Converges("E", claims.Start((expr("1"), expr("2"))))),
        ("extinct: {species: y, from: x ≤ 1}", claims.Extinct("y", claims.Start(None, relations("x <= 1")))),
        ("unchecked: Only in a figure.", claims.Unchecked("Only in a figure.")),
    ],
)
def test_each_kind(text, statement):
    loaded = entry(text)
    assert (loaded.kind, loaded.claim.statement, loaded.line) == (text.split(":")[0], statement, 12)
    assert loaded.expect == ("unchecked" if loaded.kind == "unchecked" else "proved")


def test_the_other_keys_of_a_claim():
    loaded = entry("holds: x > 0, assume: x > r, hint: V, expect: Refuted, source: 1.10, says: no, note: 'a, b'")
    assert (loaded.claim.assume, loaded.claim.hint) == (relations("x > r"), expr("V"))
    assert (loaded.expect, loaded.source, loaded.says, loaded.note) == ("refuted", "1.10", "no", "a, b")


def test_a_printed_pair_counts_as_two_eigenvalues():
    printed = entry("eigenvalues: {at: O, printed: [-0.10 ± 0.5i]}").claim.statement.printed
    assert [(real.unit, imaginary.value) for real, imaginary in printed] == [
        (Fraction(1, 100), Fraction(1, 2)),
        (Fraction(1, 100), Fraction(-1, 2)),
    ]


@pytest.mark.parametrize("text", ["at(lie(V), E)", "trace(E)*det(O)", "E.x", "diff(r^2, x)", "inf(k)"])
def test_what_is_free_of_states(text):
    assert entry(f"bounded: true, assume: '{text} > 0'").claim.assume == relations(f"{text} > 0")


def test_words_of_yaml_are_names():
    file = load_text("models: {m: {parameters: {real: [y, n, no, on, null]}}}\nclaims: [{id: 1.0, holds: no < null}]")
    assert [name for name, _ in file.models[0].parameters] == ["y", "n", "no", "on", "null"]
    assert file.entries[0].id == "1.0"


def test_extends_adds():
    model = child("assume: r < 2, let: {W: 2*V}, points: {P: [r, 0]}, values: {r: 3/2}, parameters: {real: c}")
    assert model.assume == relations("r > 1") + relations("r < 2")
    assert [name for name, _ in model.lets] == ["V", "u", "W"]
    assert [point.name for point in model.points] == ["O", "E", "P"]
    assert (model.values, model.parameters[-1]) == ((("r", expr("3/2")),), ("c", "real"))


def test_a_child_restates_odes_domain_and_signs():
    model = child("odes: {x: -x, y: -r*y}, domain: real, parameters: {positive: [k]}")
    assert (model.odes, model.domain) == ((expr("-x"), expr("-r*y")), ())
    assert dict(model.parameters)["k"] == "positive"


def test_a_child_replaces_a_value_and_leaves_its_parent_alone():
    text = """models:
      c: {extends: b, values: {p: 3}}
      b: {extends: a, values: {p: 1, q: 2}}
      a: {parameters: {real: [p, q]}}"""
    values = [
        (model.name, {name: value.value for name, value in model.values})
        for model in load_text(text, require_claims=False).models
    ]
    assert values == [("c", {"p": 3, "q": 2}), ("b", {"p": 1, "q": 2}), ("a", {})]


def test_a_relation_may_run_over_lines():
    assert entry("holds: r\n  - 1 < r +\n  2 <\n  -r\n  + 9").claim.statement.relations == relations("r-1 < r+2 < -r+9")


def test_aliases():
    text = MODEL + "claims:\n- {id: a, assume: &small [r < 2], bounded: true}\n- {id: b, holds: *small}"
    first, second = load_text(text).entries
    assert first.claim.assume == second.claim.statement.relations == relations("r < 2")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    text = MODEL.replace("−", "–") + "claims:\n  - {id: a, bounded: true}\n"
    path = tmp_path / "PAPER.YAML"
    path.write_bytes(text.replace("\n", newline).encode(encoding))
    assert load(path) == load_text(text, str(path))


def test_non_breaking_spaces_even_as_indentation():
    assert load_text(MODEL.replace(" ", "\u00a0"), require_claims=False) == load_text(MODEL, require_claims=False)


@pytest.mark.parametrize("path", PAPERS, ids=lambda path: path.stem)
def test_the_papers_load_alike_without_libyaml(path, monkeypatch):
    file = load(path)
    monkeypatch.setattr(document, "_READER", yaml.BaseLoader)
    assert file.entries and load(path) == file == pickle.loads(pickle.dumps(file))


def test_errors_cross_processes():
    error = pickle.loads(pickle.dumps(InputError("a.yaml", 3, "the cause", 7)))
    assert (str(error), error.column) == ("a.yaml:3: the cause", 7)


def test_the_parser_imports_no_yaml():
    code = "import sys, certify.spec.parser, certify.spec.writer; sys.exit('yaml' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
